"""A long repeat as a table that takes a spreadsheet paste."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QVBoxLayout, QWidget

from authoring.derive import outline, repeat_table
from authoring.dictionary.entry import ValueType
from authoring.draft.findings import Finding
from authoring.draft.tree import Node, steps_of, within
from authoring.draft.values import TIME_TYPES, read
from authoring.errors import InputError
from ui.common.theme import colours, set_state
from ui.common.widgets import button, label, tell, tooltip
from ui.compose.form.editors import ChoiceEditor, LineEditor, for_the_eye
from ui.compose.form.messages import Messages, sentence, state_of
from ui.compose.form.name_strip import NameStrip
from ui.compose.form.rows import help_text
from ui.compose.form.table_report import TableReport
from ui.compose.session import Session

_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_ROW_HEIGHT = 24
_DIGITS_WIDE: dict[ValueType | None, int] = {ValueType.TEXT: 13, ValueType.LATITUDE: 11, ValueType.LONGITUDE: 12}


def _typed(row: Node, column: repeat_table.Column) -> str:
    for key, _ in steps_of(column.path):
        row = row.item(key)
    return row.text


def shown_columns(session: Session, member: outline.Member, *, rare: bool) -> list[repeat_table.Column]:
    rows = session.document.at(member.parent).node.children.get(member.entry.key, ())
    return [
        column
        for column in repeat_table.columns(member.entry)
        if rare
        or not column.is_rare
        or (column.entry.key != "@id" and any(_typed(row, column) not in ("", column.entry.default) for row in rows))
    ]


class TableModel(QAbstractTableModel):
    """Always ends in one blank row to type into."""

    def __init__(
        self, session: Session, member: outline.Member, columns: list[repeat_table.Column], parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.session, self.path, self.columns = session, member.path, columns
        self._rows = session.document.count(self.path) + 1
        self._findings: dict[str, Finding] = {}

    def refresh(self, findings: Sequence[Finding]) -> None:
        self._findings = {finding.path: finding for finding in reversed(findings)}
        rows = self.session.document.count(self.path) + 1
        if rows > self._rows:
            self.beginInsertRows(_ROOT, self._rows, rows - 1)
            self._rows = rows
            self.endInsertRows()
        elif rows < self._rows:
            self.beginRemoveRows(_ROOT, rows, self._rows - 1)
            self._rows = rows
            self.endRemoveRows()

    def cell_path(self, index: _Index) -> str:
        return f"{self.path}[{index.row() + 1}]/{self.columns[index.column()].path}"

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._rows

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: _Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation is Qt.Orientation.Vertical:
            return None if role != _Role.DisplayRole else "+" if section == self._rows - 1 else str(section + 1)
        column = self.columns[section]
        if role == _Role.DisplayRole:
            units = [child for child in column.entry.children if child.default]
            is_shown = any(other.path.startswith(f"{column.path}/") for other in self.columns)
            unit = units[0].choices.get(units[0].default, units[0].default) if units and not is_shown else ""
            return f"{column.label}\n({unit or column.entry.unit})" if unit or column.entry.unit else column.label
        return tooltip(help_text(column.entry)) if role == _Role.ToolTipRole else None

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        if role not in _ANSWERED:
            return None
        path = self.cell_path(index)
        finding = self._findings.get(path)
        if role == _Role.BackgroundRole:
            grounds = {"error": colours().error_ground, "warning": colours().warning_ground}
            return QColor(grounds[state_of(finding)]) if finding and state_of(finding) in grounds else None
        if role == _Role.ToolTipRole:
            return tooltip(sentence(finding)) if finding else None
        at = self.session.document.at(path)
        if role == _Role.ForegroundRole:
            return None if at.node.text else QColor(colours().accent if finding else colours().quiet)
        if role == _Role.EditRole:
            return for_the_eye(at.entry, at.node.text)
        text = for_the_eye(at.entry, at.node.text or self.session.sheet.derived.get(path, ""))
        text = at.entry.choices.get(read(at.entry, text).text, text)
        row = f"{self.path}[{index.row() + 1}]"
        if self.columns[index.column()].is_estimated and repeat_table.is_estimate(self.session.document.at(row)):
            text += " (est.)"
        return text if not finding else f"! {text}" if text else "to do"

    def setData(self, index: _Index, value: Any, role: int = _Role.EditRole) -> bool:
        if str(value) != self.data(index, _Role.EditRole):
            self._store(self.cell_path(index), str(value), self.columns[index.column()])
        return True

    def _store(self, path: str, text: str, column: repeat_table.Column) -> None:
        from authoring.procedures.site_cells import with_height  # The first window has no need of it.

        session, name = self.session, column.label.lower()
        if document := with_height(session.document, path, text):
            said = f"{text.strip()} is stored as {document.at(path).node.text} meters."
            TableReport.of(session).apply(f"edit {name}", document, path, said)
        else:
            session.store(path, session.settled(path, text), name)

    def name_of(self, row: int) -> str:
        node = self.session.document.at(f"{self.path}[{row + 1}]").node
        names = (_typed(node, column) for column in self.columns if column.is_name)
        return next(filter(None, names), "")


_ANSWERED = frozenset(
    (_Role.DisplayRole, _Role.EditRole, _Role.BackgroundRole, _Role.ForegroundRole, _Role.ToolTipRole)
)


class _Delegate(QStyledItemDelegate):
    def __init__(self, model: TableModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: _Index) -> QWidget:
        column = self._model.columns[index.column()]
        editor: ChoiceEditor | LineEditor
        if column.entry.type in (ValueType.CHOICE, ValueType.BOOLEAN):
            editor = ChoiceEditor(column.entry)
        else:
            editor = LineEditor(column.entry)
            editor.setMaximumWidth(1000)
            editor.suggest(outline.suggestions(self._model.session.sheet, column.entry))
        editor.setParent(parent)
        editor.setAccessibleName(column.label)
        return editor

    def setEditorData(self, editor: QWidget, index: _Index) -> None:
        assert isinstance(editor, ChoiceEditor | LineEditor)
        editor.display(index.data(_Role.EditRole))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: _Index) -> None:
        assert isinstance(editor, ChoiceEditor | LineEditor)
        model.setData(index, editor.shown())


class _View(QTableView):
    def __init__(self, table: "Table") -> None:
        super().__init__()
        self._table = table
        self.names: NameStrip | None = None

    def updateGeometries(self) -> None:
        super().updateGeometries()
        if self.names:
            self.names.place()

    def scrollTo(self, index: _Index, hint: QTableView.ScrollHint = QTableView.ScrollHint.EnsureVisible) -> None:
        """A cell under the names is not in view."""
        super().scrollTo(index, hint)
        if self.names and index.isValid():
            hidden = (self.names.covered if index.column() else 0) - self.columnViewportPosition(index.column())
            self.horizontalScrollBar().setValue(self.horizontalScrollBar().value() - max(0, hidden))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self._table.paste()
        elif event.matches(QKeySequence.StandardKey.Copy):
            self._table.copy()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._table.clear_cells()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.state() is not self.State.EditingState:
            self.edit(self.currentIndex())
        else:
            super().keyPressEvent(event)


class Table(QWidget):
    model_type = TableModel
    how = "Type in the last row, or paste from a spreadsheet."

    def __init__(self, session: Session, member: outline.Member, *, rare: bool, fills_page: bool) -> None:
        super().__init__()
        self._session, self._fills_page = session, fills_page
        self.paths = [member.path]
        self.model = self.model_type(session, member, shown_columns(session, member, rare=rare), self)
        self.view = _View(self)
        self.view.setModel(self.model)
        self.view.setItemDelegate(_Delegate(self.model, self))
        self.view.setObjectName(member.path)
        self.view.setAccessibleName(f"{member.label} table")
        self.view.setTabKeyNavigation(False)  # Or the keyboard could never leave the table.
        self.view.setWordWrap(False)
        self.view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.view.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
        self.view.horizontalHeader().setStretchLastSection(True)
        for at, column in enumerate(self.model.columns):
            wide = 20 if column.entry.type in TIME_TYPES else 16 if not at else _DIGITS_WIDE.get(column.entry.type, 5)
            wide += 5 if column.is_estimated else 0
            header = self.view.horizontalHeader().sectionSizeHint(at)
            self.view.setColumnWidth(at, max(header, self.fontMetrics().horizontalAdvance("0" * wide)))
        self._has_sites = self.model.columns[0].is_name
        if self._has_sites:
            self.view.names = NameStrip(self.view, self.model.name_of, "Name")
        self._messages, self.report = Messages(session), label(wrap=True)
        self.report.hide()
        self.tools = tools = QHBoxLayout()
        tools.addWidget(button("Paste rows", self.paste, "link"))
        tools.addWidget(button("Remove selected rows", self.remove_rows, "link"))
        tools.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        if fills_page:
            how = f"{member.entry.help} {self.how}"
            how += " Pasted rows go to the sites that they name. A height may have its unit: 2.5 ft." * self._has_sites
            layout.addWidget(label(how.strip(), "quiet", wrap=True))
        layout.addWidget(self.view, 1)
        layout.addLayout(tools)
        layout.addWidget(self.report)
        layout.addWidget(self._messages)

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self.model.refresh(findings)
        self.view.viewport().update()
        self._messages.display(findings)
        if self.view.names:
            self.view.names.update()
            said, needs_care = TableReport.of(self._session).shown()
            self.report.setText(said)
            self.report.setVisible(bool(said))
            set_state(self.report, "warning" if needs_care else "")
        if not self._fills_page:
            rows = min(self.model.rowCount(), 10)
            self.view.setFixedHeight(self.view.horizontalHeader().sizeHint().height() + rows * _ROW_HEIGHT + 20)

    def shows(self, path: str) -> bool:
        return path.partition("]/")[2].rpartition("]/")[2] in ("", *(column.path for column in self.model.columns))

    def reveal(self, path: str) -> QWidget:
        steps = steps_of(path)[len(steps_of(self.model.path)) - 1 :]
        row = min(steps[0][1], self.model.rowCount() - 1) if steps else 0
        cell = "/".join(key for key, _ in steps[1:])
        column = next((at for at, column in enumerate(self.model.columns) if within(column.path, cell)), 0)
        self.view.setCurrentIndex(self.model.index(row, column))
        return self.view

    def paste(self) -> None:
        at = self.view.currentIndex()
        row = at.row() if at.isValid() else self.model.rowCount() - 1
        try:
            self._paste(QGuiApplication.clipboard().text(), row, max(0, at.column()))
        except InputError as problem:
            tell(self, "That cannot be pasted here.", str(problem))

    def _paste(self, text: str, row: int, column: int) -> None:
        session, path, columns = self._session, self.model.path, self.model.columns
        if not self._has_sites:
            now = session.workplace.clock()
            session.apply(
                "paste rows", repeat_table.pasted(session.document, path, row, columns[column:], text, now), path
            )
            return
        from ui.compose.form.site_input import pasted  # It loads the readers and the tables of places.

        if result := pasted(self, session, path, text, columns, (row, column)):
            needs_care = bool(result.left or result.notes)
            TableReport.of(session).apply("paste rows", result.document, path, result.summary, needs_care=needs_care)

    def copy(self) -> None:
        from authoring.procedures.site_cells import is_height, with_its_unit

        rows: dict[int, list[str]] = {}
        for index in sorted(self.view.selectedIndexes(), key=lambda index: (index.row(), index.column())):
            text = index.data(_Role.EditRole)
            if is_height(self.model.columns[index.column()].entry):
                text = with_its_unit(self._session.document, self.model.cell_path(index))
            rows.setdefault(index.row(), []).append(text)
        QGuiApplication.clipboard().setText("\n".join("\t".join(cells) for cells in rows.values()))

    def clear_cells(self) -> None:
        paths = [self.model.cell_path(index) for index in self.view.selectedIndexes()]
        self._session.apply(
            "clear cells", self._session.document.set_all((path, "") for path in paths), self.model.path
        )

    def remove_rows(self) -> None:
        chosen = {index.row() for index in self.view.selectedIndexes()} - {self.model.rowCount() - 1}
        if chosen:
            self.view.clearSelection()
            document = self._session.document.with_items(
                self.model.path, lambda rows: [row for at, row in enumerate(rows) if at not in chosen]
            )
            self._session.apply("remove rows", document, self.model.path)
