"""What a track map shades: the cone, the winds and the alerted coast."""

import math
from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPen, QPolygonF

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.geo.sphere import travelled
from authoring.products.chart import AlertedCoast, Chart
from authoring.products.track_chart import NEAR_HOURS, PlottedFix, TrackChart
from ui.map import track_symbols as symbols
from ui.map.areas import Cover, stroke
from ui.map.colours import CASING, MapColours
from ui.map.shapes import ROUND, Steps, land_in
from ui.map.viewport import Viewport, unbroken

#: How far inland the alerted coast is coloured, in heights of a line of text. It is a symbol, and no distance.
_BAND = 0.95
#: An outline is widened by this many pixels, since its shore is not quite the map's.
_RIM = 2.2


def _hull(points: list[QPointF]) -> QPolygonF:
    """The convex hull, by Andrew's monotone chain."""

    def half(ordered: list[QPointF]) -> list[QPointF]:
        chain: list[QPointF] = []
        for point in ordered:
            while len(chain) > 1:
                one, other = chain[-1] - chain[-2], point - chain[-2]
                if one.x() * other.y() > one.y() * other.x():
                    break
                chain.pop()
            chain.append(point)
        return chain[:-1]

    points = sorted(points, key=lambda point: (point.x(), point.y()))
    return QPolygonF([*half(points), *half(points[::-1])])


def _path(polygon: QPolygonF) -> QPainterPath:
    path = QPainterPath()
    path.addPolygon(polygon)
    path.closeSubpath()
    return path


def cone_of(fixes: Sequence[PlottedFix], view: Viewport) -> Steps[QPainterPath]:
    """All that each position's circle of uncertainty sweeps on its way to the next."""
    circles = []
    for fix in fixes:
        middle = view.point(fix.position)
        edge = view.point(travelled(fix.position, 90, fix.uncertainty_km)) - middle
        radius, turns = math.hypot(edge.x(), edge.y()), (math.radians(degrees) for degrees in range(0, 360, 4))
        circles.append([middle + QPointF(math.cos(turn), math.sin(turn)) * radius for turn in turns])
    cone = QPainterPath()
    for one, other in pairwise(circles):
        cone = cone.united(_path(_hull([*one, *other])))
        yield
    return cone


def _layer(painter: QPainter, view: Viewport) -> QImage:
    ratio = painter.device().devicePixelRatioF()
    image = QImage(round(view.width * ratio), round(view.height * ratio), QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(0)
    return image


def _fill(painter: QPainter, view: Viewport, level: Level, shapes: Sequence[tuple[Position, ...]]) -> Steps[None]:
    brush = symbols.alert_brush(level)
    for outline in (placed for each in shapes for placed in view.on_screen(unbroken(each))):
        painter.setPen(QPen(brush, 2 * _RIM, *ROUND))
        painter.setBrush(brush)
        painter.drawPolygon(outline)
        yield


def _shade(painter: QPainter, view: Viewport, area: AlertedCoast, band: float) -> Steps[None]:
    yield from _fill(painter, view, area.level, area.polygons)
    brush = symbols.alert_brush(area.level)
    # Square ends, so that one area stops where the next begins.
    pen = QPen(brush, 2 * band, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)
    lines = [placed for line in area.lines for placed in view.on_screen(unbroken(line))]
    yield from stroke(painter, lines, pen)


def _alerted_land(painter: QPainter, view: Viewport, areas: Sequence[AlertedCoast]) -> Steps[QImage]:
    """A clear layer with the alerts on it, cut to the land."""
    band = painter.fontMetrics().height() * _BAND
    colour, land = _layer(painter, view), _layer(painter, view)
    rings = yield from land_in(view, is_fine=True)
    with QPainter(land) as mask:
        mask.setPen(Qt.PenStyle.NoPen)
        mask.setBrush(QColor(CASING))
        for ring in (placed for each in rings for placed in view.on_screen(each.ring)):
            mask.drawPolygon(ring)
            yield
    with QPainter(colour) as shading:
        shading.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        for area in reversed(areas):
            yield from _shade(shading, view, area, band)
        # Last, since the band of a coast at another level may reach across them.
        for area in reversed(areas):
            yield from _fill(shading, view, area.level, area.islands)
        shading.setCompositionMode(QPainter.CompositionMode.CompositionMode_DestinationIn)
        shading.drawImage(0, 0, land)
        yield
        shading.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceAtop)
        shores = (placed for each in rings for part in each.edge for placed in view.on_screen(part))
        yield from stroke(shading, shores, QPen(QColor(CASING), 0))
        _spots(shading, view, areas, band * symbols.SPOT / _BAND)
    return colour


def _spots(painter: QPainter, view: Viewport, areas: Sequence[AlertedCoast], radius: float) -> None:
    """Inland towns, and islands too small to show their colour."""
    painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceOver)
    painter.setPen(QPen(QColor(CASING), 0.8))
    for area in reversed(areas):
        painter.setBrush(symbols.alert_brush(area.level))
        points = [view.point(spot) for spot in area.spots]
        for shape in (placed for line in (*area.lines, *area.polygons) for placed in view.on_screen(unbroken(line))):
            box = shape.boundingRect()
            points += [box.center()] * (not area.polygons[1:] and max(box.width(), box.height()) < 1.5 * radius)
        for point in points:
            painter.drawEllipse(point, radius, radius)


def draw_track_ground(
    painter: QPainter, view: Viewport, chart: Chart, track: TrackChart, inks: MapColours
) -> Steps[Cover]:
    """The alerts lie over the shading, so that their colours stay those of the legend."""
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
    near = yield from cone_of([fix for fix in track.ahead if fix.hours <= NEAR_HOURS], view)
    whole = yield from cone_of(track.ahead if track.ahead and track.ahead[-1].hours > NEAR_HOURS else (), view)
    cones = ((whole.subtracted(near), True), (near, False))
    rings = [(placed, ring) for ring in track.rings for placed in view.on_screen(unbroken(ring.outline))]
    for cone, is_far in cones:
        symbols.fill_cone(painter, cone, inks, is_far=is_far)
        yield
    for outline, ring in rings:
        symbols.fill_ring(painter, outline, ring)
        yield
    cover = Cover(view)
    if chart.areas:
        alerts = yield from _alerted_land(painter, view, chart.areas)
        painter.drawImage(0, 0, alerts)
        cover.add_layer(alerts)
    for cone, is_far in cones:
        symbols.edge_cone(painter, cone, inks, is_far=is_far)
        yield
    for outline, ring in rings:
        symbols.edge_ring(painter, outline, ring, inks)
        yield
    return cover
