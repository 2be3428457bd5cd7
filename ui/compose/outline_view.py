"""The list of the form's pages, with how much is left on each."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from authoring.derive.outline import Page
from authoring.draft.findings import Finding
from ui.common.theme import colours
from ui.compose.form.messages import state_of, tally, worst

_SIGNS = {"error": "✖ {}", "todo": "○ {}", "warning": "▲ {}"}


class OutlineView(QTreeWidget):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("outline")
        self.setAccessibleName("Parts of the bulletin")
        self.setHeaderHidden(True)
        self.setColumnCount(2)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setIndentation(12)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().resizeSection(1, 42)
        self._items: dict[Page, QTreeWidgetItem] = {}
        self.currentItemChanged.connect(self._choose)

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        for page in [page for page, known in self._items.items() if known is item]:
            self.chosen.emit(page)

    def display(self, pages: Sequence[tuple[Page, str]], findings: Mapping[Page, list[Finding]], current: Page) -> None:
        self.blockSignals(True)
        if [page for page, _ in pages] != list(self._items):
            self.clear()
            self._items = {}
            for page, _ in pages:
                item = QTreeWidgetItem(self._items[Page(page.section)]) if page.item else QTreeWidgetItem(self)
                item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                self._items[page] = item
            self.expandAll()
        shades = {"error": colours().error, "todo": colours().accent, "warning": colours().warning}
        for page, title in pages:
            item, own = self._items[page], findings.get(page, [])
            state = worst(own)
            item.setText(0, title)
            item.setText(1, _SIGNS[state].format(sum(state_of(finding) == state for finding in own)) if state else "")
            item.setToolTip(1, tally(own))
            item.setData(0, Qt.ItemDataRole.AccessibleDescriptionRole, tally(own))
            if state:
                item.setForeground(1, QColor(shades[state]))
        self.setCurrentItem(self._items[current])
        self.blockSignals(False)
