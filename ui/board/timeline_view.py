"""An incident's revisions, readings and bulletins, the latest first."""

from datetime import UTC

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from authoring.events.incident import EnteredReading, Incident
from authoring.events.record import Issued
from authoring.events.timeline import Happening, timeline
from ui.common.widgets import button


class TimelineView(QTreeWidget):
    bulletin_wanted = Signal(object)
    withdrawal_wanted = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Timeline")
        self.setHeaderLabels(["UTC", "What", "Says"])
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self._happenings: list[Happening] = []
        #: For its owner to place. It shows while a reading is selected.
        self.withdraw = button("&Withdraw this figure…", self._withdraw, "link")
        self.currentItemChanged.connect(self._offer)
        self.itemActivated.connect(self._open)

    def display(self, incident: Incident | None) -> None:
        self.clear()
        self._happenings = timeline(incident) if incident else []
        rows = ([f"{each.at.astimezone(UTC):%d %H:%M}", each.what, each.words] for each in self._happenings)
        self.addTopLevelItems(list(map(QTreeWidgetItem, rows)))
        for column in range(2):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, self.columnWidth(column) + 14)
        self._offer()

    def _subject(self) -> Issued | EnteredReading | None:
        row = self.currentIndex().row()
        return self._happenings[row].subject if 0 <= row < len(self._happenings) else None

    def _offer(self) -> None:
        subject = self._subject()
        self.withdraw.setVisible(isinstance(subject, EnteredReading) and not subject.is_withdrawn)

    def _open(self) -> None:
        if isinstance(subject := self._subject(), Issued):
            self.bulletin_wanted.emit(subject)

    def _withdraw(self) -> None:
        if isinstance(subject := self._subject(), EnteredReading):
            self.withdrawal_wanted.emit(subject.reading)
