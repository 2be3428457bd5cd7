"""Zones and countries in their levels' colours."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath, QPen, QPolygonF

from authoring.codes.alert import Level
from authoring.geo.outlines import Outline
from authoring.procedures.ground import Ground
from authoring.products.chart import AlertedCoast, outlines_of
from ui.map.colours import CASING, MapColours, colour_of, paler
from ui.map.shapes import ROUND, Shape, Steps, detail_for, placements, shape_of
from ui.map.viewport import Viewport, unbroken

#: An island less than this many pixels across is drawn as a disc, or it would not be seen.
_TINY_PIXELS = 6
#: A zone or country with no land as wide as this is nothing but small islands.
_SMALL_PIXELS = 24
#: The radius of that disc: for an islet off a larger land, and for one of those.
_ISLET, _ISLAND = 2.0, 3.2
#: Pixels for a degree, from which a zone is wide enough to be seen without a heavy edge.
_CLOSE_SCALE = 30
#: Only a country's coast is under threat, and only the shore of a marine zone, so their insides are paler.
_COUNTRY_ALPHA, _WATER_ALPHA, _INFORMATION_OPACITY = 0.24, 0.18, 0.5
#: Pixels to a side of a cell of ``Cover``.
_CELL = 3


@dataclass
class Drawing:
    """Some outlines, in pixels."""

    zones: list[QPainterPath] = field(default_factory=list)
    countries: list[QPainterPath] = field(default_factory=list)
    waters: list[QPainterPath] = field(default_factory=list)
    zone_edges: list[QPolygonF] = field(default_factory=list)
    #: Of countries and waters.
    borders: list[QPolygonF] = field(default_factory=list)
    shores: list[QPolygonF] = field(default_factory=list)
    #: The radius at each pixel.
    discs: dict[tuple[int, int], float] = field(default_factory=dict)


class Cover:
    """Which parts of the picture show an alert, and so should not be hidden by a label."""

    def __init__(self, view: Viewport) -> None:
        self._mask = QImage(view.width // _CELL + 1, view.height // _CELL + 1, QImage.Format.Format_Grayscale8)
        self._mask.fill(0)

    def add(self, drawing: Drawing) -> Steps[None]:
        with QPainter(self._mask) as painter:
            painter.scale(1 / _CELL, 1 / _CELL)
            white = QColor(Qt.GlobalColor.white)
            yield from _fill(painter, drawing.zones, QBrush(white))
            yield from stroke(painter, (*drawing.zone_edges, *drawing.shores), QPen(white, 0))
            yield from _discs(painter, drawing, white, 1)

    def add_layer(self, layer: QImage) -> None:
        """Whatever is painted on a clear layer of the whole picture."""
        with QPainter(self._mask) as painter:
            painter.drawImage(QRectF(QPointF(), layer.deviceIndependentSize() / _CELL), layer)

    def lies_in(self, box: QRectF) -> bool:
        bits, width = self._mask.constBits(), self._mask.bytesPerLine()
        left, right = int(box.left()) // _CELL, int(box.right()) // _CELL
        rows = range(int(box.top()) // _CELL, int(box.bottom()) // _CELL + 1)
        return any(any(bits[row * width + left : row * width + right + 1]) for row in rows)


def _is_tiny(line: QPolygonF, view: Viewport, pixels: float = _TINY_PIXELS) -> bool:
    box = line.boundingRect()
    return max(box.width(), box.height()) * view.scale < pixels


def _add(drawing: Drawing, outline: Outline, shape: Shape, view: Viewport) -> Steps[None]:
    fills = drawing.waters if outline.is_water else drawing.countries if shape.shore else drawing.zones
    fills += [placement.map(shape.path) for placement in placements(outline, view)]
    edges = drawing.zone_edges if fills is drawing.zones else drawing.borders
    tiny = [ring.ring for ring in shape.rings if _is_tiny(ring.ring, view)]
    is_all_small = all(_is_tiny(ring.ring, view, _SMALL_PIXELS) for ring in shape.rings)
    yield
    for ring in shape.rings:
        if view.scale >= _CLOSE_SCALE or not _is_tiny(ring.ring, view):
            edges += [placed for piece in ring.edge for placed in view.on_screen(piece)]
        yield
    for piece in shape.shore:
        if not (piece.isClosed() and _is_tiny(piece, view)):
            drawing.shores += view.on_screen(piece)
        yield
    if not outline.is_water and (len(tiny) == len(shape.rings) or shape.shore or view.scale < _CLOSE_SCALE):
        # Beside a zone that can be seen, its rocks need no more than the least.
        is_large = is_all_small and (shape.shore or len(tiny) == len(shape.rings))
        for placed in (placed for island in tiny for placed in view.on_screen(island)):
            middle = placed.boundingRect().center()
            drawing.discs[round(middle.x()), round(middle.y())] = _ISLAND if is_large else _ISLET
            yield


def drawing_of(outlines: Iterable[Outline], view: Viewport) -> Steps[Drawing]:
    drawing = Drawing()
    for outline in outlines:
        if placements(outline, view):
            shape = yield from shape_of(outline, detail_for(view))
            yield from _add(drawing, outline, shape, view)
    return drawing


def stroke(painter: QPainter, lines: Iterable[QPolygonF], pen: QPen) -> Steps[None]:
    painter.setPen(pen)
    for line in lines:
        painter.drawPolyline(line)
        yield


def _fill(painter: QPainter, paths: Iterable[QPainterPath], brush: QBrush) -> Steps[None]:
    for path in paths:
        painter.fillPath(path, brush)
        yield


def _discs(painter: QPainter, drawing: Drawing, colour: QColor, more: float) -> Steps[None]:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    for (x, y), radius in drawing.discs.items():
        painter.drawEllipse(QPointF(x, y), radius + more, radius + more)
        yield


def _issued(painter: QPainter, drawing: Drawing, colour: QColor, view: Viewport) -> Steps[None]:
    yield from _fill(painter, drawing.waters, QBrush(paler(colour, _WATER_ALPHA)))
    yield from _fill(painter, drawing.countries, QBrush(paler(colour, _COUNTRY_ALPHA)))
    yield from stroke(painter, drawing.borders, QPen(paler(colour.darker(130), 0.8), 0))
    is_close = view.scale >= _CLOSE_SCALE
    for ink, more in ((QColor(CASING), 0.6), (colour, 0)):
        yield from stroke(painter, drawing.shores, QPen(ink, 2.0 + 2 * more, *ROUND))
        yield from stroke(painter, () if is_close else drawing.zone_edges, QPen(ink, 1.6 + 2 * more, *ROUND))
        yield from _discs(painter, drawing, ink, more)
    yield from _fill(painter, drawing.zones, QBrush(colour))
    yield from stroke(painter, drawing.zone_edges if is_close else (), QPen(QColor(CASING), 0))


def _proposed(painter: QPainter, drawing: Drawing, colour: QColor, inks: MapColours) -> Steps[None]:
    """Hatched, with hollow islands, so that what is issued shows through."""
    everything = (*drawing.waters, *drawing.countries, *drawing.zones)
    yield from _fill(painter, everything, QBrush(colour, Qt.BrushStyle.BDiagPattern))
    yield from stroke(painter, drawing.borders, QPen(colour.darker(130), 0))
    edges = (*drawing.shores, *drawing.zone_edges)
    yield from stroke(painter, edges, QPen(paler(CASING, 0.7), 2.2, *ROUND))
    yield from stroke(painter, edges, QPen(colour, 1.3, *ROUND))
    yield from _discs(painter, drawing, QColor(CASING), 0.9)
    yield from _discs(painter, drawing, colour, 0.3)
    yield from _discs(painter, drawing, QColor(inks.halo), -1.4)


def _without_outline(painter: QPainter, view: Viewport, area: AlertedCoast) -> list[QPolygonF]:
    lines = [placed for line in area.lines for placed in view.on_screen(unbroken(line))]
    for colour, width in ((CASING, 6.5), (colour_of(area), 5)):
        painter.setPen(QPen(QColor(colour), width, *ROUND))
        for line in lines:
            painter.drawPolyline(line)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colour))
        for spot in area.spots:
            painter.drawEllipse(view.point(spot), width * 0.8, width * 0.8)
    return lines


def draw_areas(
    painter: QPainter, view: Viewport, areas: Sequence[AlertedCoast], grounds: Sequence[Ground], inks: MapColours
) -> Steps[Cover]:
    """``areas`` has the most urgent first. The other ``grounds`` get a faint edge, to show what can be picked."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    alerted = {outline for area in areas for outline in area.outlines}
    others = {outline: None for ground in grounds for outline in outlines_of(ground) if outline not in alerted}
    quiet = yield from drawing_of((each for each in others if not each.is_water), view)
    yield from stroke(painter, (*quiet.zone_edges, *quiet.borders), QPen(paler(inks.shore, 0.7), 0))
    quiet.discs = {at: radius for at, radius in quiet.discs.items() if radius == _ISLAND}
    yield from _discs(painter, quiet, QColor(inks.shore), -1.8)
    cover = Cover(view)
    for area in reversed(areas):
        drawing, colour = (yield from drawing_of(area.outlines, view)), QColor(colour_of(area))
        painter.setOpacity(_INFORMATION_OPACITY if area.level is Level.INFORMATION else 1)
        if area.is_proposed:
            yield from _proposed(painter, drawing, colour, inks)
        else:
            yield from _issued(painter, drawing, colour, view)
        drawing.shores += _without_outline(painter, view, area)
        yield from cover.add(drawing)
    return cover


def draw_highlight(painter: QPainter, view: Viewport, outlines: Iterable[Outline], inks: MapColours) -> Steps[None]:
    """Round what the pointer or the keyboard is on."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    drawing = yield from drawing_of(outlines, view)
    yield from _fill(painter, (*drawing.zones, *drawing.countries, *drawing.waters), QBrush(paler(inks.text, 0.22)))
    yield from stroke(painter, (*drawing.zone_edges, *drawing.borders), QPen(QColor(inks.text), 1))
    painter.setPen(QPen(QColor(inks.text), 1.5))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for (x, y), radius in drawing.discs.items():
        if radius == _ISLAND:
            painter.drawEllipse(QPointF(x, y), radius + 2, radius + 2)
