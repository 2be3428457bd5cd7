"""A rehearsal's mark, all over the picture, so that no part cut out of it passes for real."""

import math

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter, QPainterPath

from ui.map.colours import MapColours, paler
from ui.map.shapes import Steps
from ui.map.track_symbols import sized
from ui.map.viewport import Viewport

_TILT_DEGREES = -24


def draw_watermark(painter: QPainter, view: Viewport, mark: str, inks: MapColours) -> Steps[None]:
    if not mark:
        return
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setFont(sized(painter.font(), 1.45, bold=True))
    word, ink = QPainterPath(), paler(inks.text, 0.14)
    word.addText(QPointF(), painter.font(), mark)
    metrics, reach = painter.fontMetrics(), math.hypot(view.width, view.height) / 2
    across, down = metrics.horizontalAdvance(mark) + 2.5 * metrics.height(), 3.2 * metrics.height()
    painter.translate(view.width / 2, view.height / 2)
    painter.rotate(_TILT_DEGREES)
    columns, rows = math.ceil(reach / across) + 1, math.ceil(reach / down)
    for row in range(-rows, rows + 1):
        for column in range(-columns, columns):
            painter.fillPath(word.translated((column + row % 2 / 2) * across, row * down), ink)
        yield
    painter.restore()
