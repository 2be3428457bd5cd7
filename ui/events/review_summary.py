"""The summary that the review opens on."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from authoring.events.briefing import Point
from ui.common.widgets import clear, label


class ReviewSummary(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shown: Sequence[Point] = ()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 6, 0)
        self._grid.setHorizontalSpacing(12)
        self._grid.setVerticalSpacing(7)
        self._grid.setColumnStretch(1, 1)

    def display(self, points: Sequence[Point]) -> None:
        if points == self._shown:
            return
        self._shown = points
        clear(self._grid)
        row = 0
        for point in points:
            heading = label(point.heading.upper(), "alerted") if point.stressed else label(point.heading, "topic")
            self._add(heading, row, 0)
            stressed, plain = point.lines[: point.stressed], point.lines[point.stressed :]
            for lines, role in ((stressed, "alerted"), (plain, "plain")):
                if lines:
                    self._add(label("\n".join(lines), role, wrap=True), row, 1)
                    row += 1
        self.setAccessibleDescription(" ".join(f"{point.heading}: {' '.join(point.lines)}" for point in points))

    def _add(self, text: QLabel, row: int, column: int) -> None:
        text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._grid.addWidget(text, row, column)
