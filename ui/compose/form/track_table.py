"""The table of a cyclone's fixes, which also takes a pasted track and knows a forecast by its time."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QAbstractItemDelegate, QWidget

from authoring.codes.timezones import australian_letters
from authoring.derive import outline, repeat_table
from authoring.derive.track import with_forecasts_marked
from authoring.facts.track import TrackReport
from ui.compose.form.table import Table, TableModel
from ui.compose.session import Session

#: In digits. The usual columns fit beside each other in half a window.
_WIDTHS = {"time": 21, "lat": 8, "long": 9, "kind": 10}


class _Model(TableModel):
    def data(self, index: QModelIndex | QPersistentModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        row = self.session.document.at(f"{self.path}[{index.row() + 1}]")
        if role == Qt.ItemDataRole.FontRole and row.text("kind") == "forecast":
            font = QFont()
            font.setItalic(True)
            return font
        shown, cell = super().data(index, role), self.columns[index.column()].path
        if role != Qt.ItemDataRole.DisplayRole:
            return shown
        if cell == "time" and (time := row.instant("time")):
            return f"{'! ' * shown.startswith('!')}{time:%Y-%m-%d %H%M} {australian_letters(time)}"
        return "Observed" if cell == "kind" and not shown and not row.node.is_empty else shown

    def _store(self, path: str, text: str, column: repeat_table.Column) -> None:
        session, row = self.session, path.rpartition("/")[0]
        document = session.document.set(path, session.settled(path, text))
        if column.path == "time":
            is_lead = text.strip().startswith("+")
            document = document.set(f"{row}/kind", "forecast") if is_lead else with_forecasts_marked(document, row)
        session.apply(f"edit {column.label.lower()}", document, path)


class TrackTable(Table):
    model_type = _Model
    how = "A time may be hours after the latest fix, such as +12. Tab goes across, and Enter to the next row."

    def __init__(self, session: Session, member: outline.Member, *, rare: bool, fills_page: bool) -> None:
        super().__init__(session, member, rare=rare, fills_page=True)
        self.view.setMinimumHeight(150)
        #: Takes a whole track that was pasted.
        self.takes_report: Callable[[TrackReport], object] = self._take
        for at, column in enumerate(self.model.columns):
            wide = self.fontMetrics().horizontalAdvance("0" * _WIDTHS.get(column.path, 5))
            self.view.setColumnWidth(at, max(wide, self.view.horizontalHeader().sectionSizeHint(at)))
        self.view.itemDelegate().closeEditor.connect(self._left_cell)

    def _left_cell(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        row = self.view.currentIndex().row()
        is_placed = self._session.document.at(f"{self.model.path}[{row + 1}]").position()
        if hint is QAbstractItemDelegate.EndEditHint.SubmitModelCache and is_placed:
            self.view.setCurrentIndex(self.model.index(row + 1, 0))

    @property
    def current_row(self) -> str:
        """Its path."""
        return f"{self.model.path}[{max(0, self.view.currentIndex().row()) + 1}]"

    def finish_editing(self) -> None:
        """Store the cell that is being typed in."""
        if editor := self.view.indexWidget(self.view.currentIndex()):
            self.view.commitData(editor)

    def _take(self, report: TrackReport) -> None:
        from authoring.procedures.cyclone_draft import advice_time, as_of, with_report

        session = self._session
        report = as_of(report, advice_time(report, session.workplace.clock())[0])
        session.apply("paste a track", with_report(session.document, report), self.model.path)
        self.report.setText(" ".join(report.notes))
        self.report.setVisible(bool(report.notes))

    def _paste(self, text: str, row: int, column: int) -> None:
        from authoring.readers import tracks

        session, path, columns = self._session, self.model.path, self.model.columns
        first = text.strip().partition("\n")[0].split("\t")
        # Rows copied from this table, or laid out like it, go where they are pasted.
        is_headed = any(repeat_table.named_columns(first, columns))
        if tracks.detect(text) and (is_headed or not first[1:] or not first[0][:1].isdigit()):
            self.takes_report(tracks.read_track(text))
            return
        document = repeat_table.pasted(session.document, path, row, columns[column:], text, session.workplace.clock())
        for number in range(row + 1, document.count(path) + 1):
            if document.at(f"{path}[{number}]").node is not session.document.at(f"{path}[{number}]").node:
                document = with_forecasts_marked(document, f"{path}[{number}]")
        session.apply("paste rows", document, path)
