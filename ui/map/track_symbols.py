"""The track map's symbols, each drawn by one function for the map and for its legend.

None differs from another by colour alone: a watch is striped, a forecast hollow or dashed, a stronger wind darker.
"""

from collections.abc import Sequence
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QImage, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from authoring.codes.alert import Level
from authoring.products.track_chart import Stage, Wind, WindRing
from ui.map.colours import ALERTS, WINDS, MapColours, paler
from ui.map.shapes import ROUND

#: A symbol's radius, in heights of a line of text.
RADII = {Stage.PAST: 0.5, Stage.LATEST: 0.72, Stage.FORECAST: 0.6}
#: The latest fix's arms reach this many times as far.
ARMS = 1.75
#: And that of the disc on an alerted town or islet.
SPOT = 0.5
_WIND_ALPHAS = {Wind.GALES: 0.3, Wind.DESTRUCTIVE: 0.45, Wind.VERY_DESTRUCTIVE: 0.7}
_STRIPES = {Level.WATCH: "#6b5200", Level.CANCELLATION: "#ffffff"}
#: A pale edge keeps a line in sight where it crosses a warning.
_CASING_ALPHA = 0.7
_TILE, _TILE_DETAIL = 7, 4


def sized(font: QFont, times: float, *, bold: bool = False, italic: bool = False) -> QFont:
    made = QFont(font)
    made.setPointSizeF(font.pointSizeF() * times)
    made.setBold(bold)
    made.setItalic(italic)
    return made


@cache
def _tile(level: Level) -> QImage:
    side = _TILE * _TILE_DETAIL
    tile = QImage(side, side, QImage.Format.Format_RGB32)
    tile.fill(QColor(ALERTS[level]))
    with QPainter(tile) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(_STRIPES[level]), 1.1 * _TILE_DETAIL))
        for shift in (-side, 0, side):
            painter.drawLine(shift - side, 2 * side, shift + 2 * side, -side)
    return tile if level is Level.WATCH else tile.flipped(Qt.Orientation.Horizontal)


def alert_brush(level: Level) -> QBrush:
    if level not in _STRIPES:
        return QBrush(QColor(ALERTS[level]))
    brush = QBrush(_tile(level))
    brush.setTransform(QTransform.fromScale(1 / _TILE_DETAIL, 1 / _TILE_DETAIL))
    return brush


def _dashed(colour: QColor | str, width: float, pattern: Sequence[float]) -> QPen:
    pen = QPen(QColor(colour), width, *ROUND)
    pen.setDashPattern(pattern)
    return pen


def draw_line(painter: QPainter, line: QPolygonF, stage: Stage, inks: MapColours) -> None:
    painter.setPen(QPen(paler(inks.halo, 0.75), 4, *ROUND))
    painter.drawPolyline(line)
    painter.setPen(_dashed(inks.text, 2, (3, 2.5)) if stage is Stage.FORECAST else QPen(QColor(inks.text), 2, *ROUND))
    painter.drawPolyline(line)


def fill_cone(painter: QPainter, cone: QPainterPath, inks: MapColours, *, is_far: bool) -> None:
    painter.fillPath(cone, paler(inks.cone, 0.13 if is_far else 0.27))


def edge_cone(painter: QPainter, cone: QPainterPath, inks: MapColours, *, is_far: bool) -> None:
    painter.strokePath(cone, QPen(paler(inks.halo, _CASING_ALPHA), 2.6, *ROUND))
    painter.strokePath(cone, _dashed(inks.cone, 1.1, (1, 3)) if is_far else QPen(QColor(inks.cone), 1.1, *ROUND))


def fill_ring(painter: QPainter, outline: QPolygonF, ring: WindRing) -> None:
    if not ring.is_forecast:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(paler(WINDS[ring.wind], _WIND_ALPHAS[ring.wind]))
        painter.drawPolygon(outline)


def edge_ring(painter: QPainter, outline: QPolygonF, ring: WindRing, inks: MapColours) -> None:
    painter.setPen(QPen(paler(inks.halo, _CASING_ALPHA), 2.6, *ROUND))
    painter.drawPolyline(outline)
    is_known = not (ring.is_forecast or ring.is_assumed)
    painter.setPen(QPen(QColor(inks.wind), 1.1) if is_known else _dashed(inks.wind, 1.1, (5, 3.5)))
    painter.drawPolyline(outline)


def _arms(at: QPointF, radius: float, *, is_southern: bool) -> QPainterPath:
    """They trail behind the turning, which is clockwise south of the equator."""
    path = QPainterPath()
    for way in (1, -1):
        path.moveTo(way * 0.99, way * 0.1)
        path.cubicTo(way * 1.1, -way * 1.0, way * 0.3, -way * 1.72, -way * 0.85, -way * 1.62)
        path.cubicTo(-way * 0.35, -way * 1.45, -way * 0.1, -way * 1.2, -way * 0.1, -way * 0.9)
        path.closeSubpath()
    return QTransform(radius if is_southern else -radius, 0, 0, radius, at.x(), at.y()).map(path)


def draw_fix(
    painter: QPainter, at: QPointF, stage: Stage, symbol: str, inks: MapColours, *, is_southern: bool = True
) -> None:
    font, radius = painter.font(), painter.fontMetrics().height() * RADII[stage]
    grounds = {Stage.PAST: inks.past, Stage.LATEST: inks.text, Stage.FORECAST: inks.halo}
    shape = QPainterPath()
    shape.addEllipse(at, radius, radius)
    if stage is Stage.LATEST and symbol.isdigit():
        shape = shape.united(_arms(at, radius, is_southern=is_southern))
    is_hollow = stage is Stage.FORECAST
    painter.strokePath(shape, QPen(QColor(inks.text if is_hollow else inks.halo), 2.8, *ROUND))
    painter.fillPath(shape, QColor(grounds[stage]))
    painter.setFont(sized(font, RADII[stage] * 1.62, bold=True))
    painter.setPen(QColor(inks.text if is_hollow else inks.halo))
    painter.drawText(QRectF(at, at).adjusted(-radius, -radius, radius, radius), Qt.AlignmentFlag.AlignCenter, symbol)
    painter.setFont(font)


def draw_dot(painter: QPainter, at: QPointF, inks: MapColours, *, is_hollow: bool) -> None:
    """A fix that has no room for its symbol."""
    painter.setPen(QPen(QColor(inks.text), 1.2))
    painter.setBrush(QColor(inks.halo if is_hollow else inks.text))
    painter.drawEllipse(at, 2.6, 2.6)
