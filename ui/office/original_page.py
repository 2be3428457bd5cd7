"""The product as it came, beside what was not understood in it and its own mistakes."""

import re
from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QShowEvent, QTextCursor, QTextFormat
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QTextEdit, QWidget

from authoring.draft.findings import Finding
from ui.common.theme import colours
from ui.common.widgets import button, label
from ui.compose.form.messages import sentence
from ui.office.widgets import Reader, column, row

NOT_UNDERSTOOD = "not-understood"


def _lines(finding: Finding) -> range:
    """Counted from 0."""
    found = re.search(r"(?i)\blines? (\d{1,6})(?:(?:-| to )(\d{1,6}))?", finding.message)
    is_placed = found and finding.code == NOT_UNDERSTOOD
    return range(int(found[1]) - 1, int(found[2] or found[1])) if found and is_placed else range(0)


class OriginalPage(QWidget):
    def __init__(self, open_in_editor: Callable[[], object]) -> None:
        super().__init__()
        self._findings: list[Finding] = []
        self._waiting: tuple[str, Sequence[Finding]] | None = None
        self.view = Reader("The product as received", 10, fixed=True)
        self.view.setPlaceholderText("This was begun by hand, so nothing was received.")
        self.list = QListWidget()
        self.list.setWordWrap(True)
        self.list.setAccessibleName("What was not understood, and the bulletin's mistakes")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setSpacing(3)
        self.list.currentRowChanged.connect(self._go_to)
        self.editor_button = button("Open in the editor", open_in_editor)
        note = label("None of these keeps the script off the air.", "quiet")
        right = column(label("Not understood, and mistakes", "heading"), self.list, row(note, None, self.editor_button))
        layout = row(self.view, right)
        layout.setStretch(0, 1)
        layout.setStretch(1, 1)
        layout.setSpacing(16)
        self.setLayout(layout)
        self.setFocusProxy(self.list)

    def show_product(self, text: str, findings: Sequence[Finding]) -> None:
        """Laid out only once it is looked at."""
        self._waiting = (text, findings)
        if self.isVisible():
            self._fill()

    def showEvent(self, event: QShowEvent) -> None:
        self._fill()

    def _fill(self) -> None:
        if not self._waiting:
            return
        (text, findings), self._waiting = self._waiting, None
        self.view.setExtraSelections([])
        self.view.setPlainText(re.sub(r"\r*\n", "\n", text))
        self.editor_button.setEnabled(bool(text))
        self._findings = sorted(findings, key=lambda finding: (finding.code != NOT_UNDERSTOOD, not finding.is_error))
        self.list.clear()
        for finding in self._findings:
            is_unread = finding.code == NOT_UNDERSTOOD
            QListWidgetItem(f"Not understood: {finding.message}" if is_unread else sentence(finding), self.list)
        if text and not findings:
            self.list.addItem("Everything was understood, and no mistake was found.")
        self._mark()

    def _mark(self) -> None:
        marks, document = [], self.view.document()
        for line in sorted({line for each in self._findings for line in _lines(each)[: document.blockCount()]}):
            if (block := document.findBlockByNumber(line)).isValid():
                mark = QTextEdit.ExtraSelection()
                mark.cursor = QTextCursor(block)
                mark.format.setBackground(QColor(colours().warning_ground))
                mark.format.setProperty(QTextFormat.Property.FullWidthSelection, True)
                marks.append(mark)
        self.view.setExtraSelections(marks)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() is QEvent.Type.PaletteChange and hasattr(self, "view"):
            self._mark()

    def _go_to(self, place: int) -> None:
        if 0 <= place < len(self._findings) and (lines := _lines(self._findings[place])):
            self.view.setTextCursor(QTextCursor(self.view.document().findBlockByNumber(lines[0])))
            self.view.centerCursor()
