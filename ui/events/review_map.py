"""The review's map. It is made after the dialog is up, so that issuing never waits for it."""

from concurrent.futures import Future, ThreadPoolExecutor

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QFrame, QVBoxLayout, QWidget

from authoring.derive.sheet import Sheet
from authoring.geo.tables import Tables
from ui.common.widgets import label
from ui.common.workplace import Workplace

_POLL_MS = 20
#: Not the solver's thread, which may be busy for seconds.
_READER = ThreadPoolExecutor(1, "review-map")


def _read_ahead(sheet: Sheet, tables: Tables) -> None:
    """Reading the outlines is the slow part of a first map, and what is read is remembered."""
    from authoring.products.chart import chart

    chart(sheet, tables)


class ReviewMap(QFrame):
    def __init__(self, workplace: Workplace, sheet: Sheet) -> None:
        super().__init__()
        self._workplace, self._sheet = workplace, sheet
        self._reading: Future[None] | None = None
        self.map: QWidget | None = None
        self.note = label("Drawing the map…", "quiet", wrap=True)
        self.note.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.addWidget(self.note)
        self.setMinimumHeight(160)
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._advance)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._reading:
            self._poll.start()

    def _advance(self) -> None:
        if not self._reading:
            self._reading = _READER.submit(_read_ahead, self._sheet, self._workplace.station.tables)
        elif self._reading.done():
            self._poll.stop()
            try:
                self._reading.result()
                self._draw()
            except Exception as problem:  # Whatever is wrong with the map, the bulletin must still go out.
                self.note.setText(f"The map cannot be drawn, which does not affect the bulletin.\n{problem}")

    def _draw(self) -> None:
        from ui.map.bulletin_map import BulletinMap

        made = BulletinMap(self._workplace)
        made.show_sheet(self._sheet)
        made.view.show_chart(made.view.chart, None)  # No wave front: solving for it would compete with issuing.
        self.map = made
        self.note.hide()
        self._column.addWidget(made)
