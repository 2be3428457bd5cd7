"""A draft's own marks on the map, and their labels. The more important label wins a place."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from authoring.dictionary.places import Place
from authoring.products.chart import AlertedCoast, Chart
from authoring.products.track_chart import PlottedFix, Town
from ui.map.areas import Cover
from ui.map.backdrop import Isochrone
from ui.map.colours import MapColours, colour_of
from ui.map.labels import Labels
from ui.map.shapes import ROUND, Steps
from ui.map.viewport import Viewport

#: How many points of a line are tried for its label.
_TRIES, _MOST_ANCHORS = 24, 150
#: Pixels for a degree, from which sites are drawn.
_SITES_SCALE = 7
#: And from which a zone is so large that a site's name may lie on it.
_ROOMY_SCALE = 80


def spread(points: Sequence[QPointF]) -> list[QPointF]:
    """A few of the points, from the middle outward."""
    few = points[:: max(1, len(points) // _TRIES)]
    return [few[at] for at in sorted(range(len(few)), key=lambda at: abs(at - len(few) / 2))]


@dataclass(frozen=True, eq=False)
class Front:
    """Where the wave is estimated to be at one time."""

    at: datetime
    lines: tuple[QPolygonF, ...]

    @property
    def label(self) -> str:
        return f"Wave front {self.at.astimezone(UTC):%H%M}Z"


@dataclass(frozen=True)
class Handles:
    """What a person can take hold of."""

    #: Squares, to click.
    offered: tuple[Place, ...] = ()
    picked: Place | Town | None = None
    #: Diamonds, to drag.
    ends: tuple[Place, ...] = ()
    #: On a track map: the places to click, and the fixes and ends that can be put anywhere.
    places: tuple[Town, ...] = ()
    grips: tuple[PlottedFix | Town, ...] = ()


def _triangle(at: QPointF) -> QPolygonF:
    """It points at the gauge from below, and leaves a small island in view."""
    return QPolygonF([at, at + QPointF(5, 9), at + QPointF(-5, 9)])


def diamond(at: QPointF) -> QPolygonF:
    return QPolygonF([at + QPointF(0, -7), at + QPointF(7, 0), at + QPointF(0, 7), at + QPointF(-7, 0)])


class Overlay:
    def __init__(
        self, painter: QPainter, view: Viewport, colours: MapColours, cover: Cover, *, is_exported: bool
    ) -> None:
        self._is_exported = is_exported
        self._painter, self._view, self._colours = painter, view, colours
        self._frame = QRectF(0, 0, view.width, view.height)
        self.labels = Labels(painter, self._frame, colours, cover)
        self._label, self._taken = self.labels.label, self.labels.taken

    def draw(self, chart: Chart, isochrones: Sequence[Isochrone], front: Front | None, handles: Handles) -> Steps[None]:
        view = self._view
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._painter.setPen(QPen(QColor(self._colours.front), 2.5, *ROUND))
        for line in (placed for shape in (front.lines if front else ()) for placed in view.on_screen(shape)):
            self._painter.drawPolyline(line)
            yield
        self._marks(chart, handles)
        if chart.centre:
            self._centre(view.point(chart.centre.position))
        self._caption(chart, has_contours=bool(isochrones))
        yield
        yield from self._label_all(chart, isochrones, front, handles.offered)

    def _marks(self, chart: Chart, handles: Handles) -> None:
        view, colours, painter = self._view, self._colours, self._painter
        painter.setPen(QPen(QColor(colours.halo), 0.6))
        painter.setBrush(QColor(colours.text))
        # On a whole ocean, a dot for each site would hide the islands' own colours.
        sites = [view.point(site.position) for site in chart.sites if self._names_sites(chart)]
        for point in sites:
            painter.drawEllipse(point, 1.7, 1.7)
        painter.setPen(QPen(QColor(colours.text), 1.5))
        painter.setBrush(QColor(colours.halo))
        gauges = [view.point(mark.position) for mark in chart.readings]
        ends = [view.point(place.position) for place in handles.ends]
        for shape in (*map(_triangle, gauges), *map(diamond, ends)):
            painter.drawPolygon(shape)
        offered = [view.point(place.position) for place in handles.offered]
        for place, point in zip(handles.offered, offered, strict=True):
            painter.setBrush(QColor(colours.contour if place == handles.picked else colours.halo))
            painter.drawRect(QRectF(point - QPointF(4, 4), QSizeF(8, 8)))
        # No label may hide a mark that could be clicked or read.
        self._taken += [QRectF(point - QPointF(2, 2), QSizeF(4, 4)) for point in offered or sites]
        self._taken += [QRectF(point - QPointF(5, 5), QSizeF(10, 10)) for point in ends]
        self._taken += [_triangle(point).boundingRect() for point in gauges]

    def _centre(self, at: QPointF) -> None:
        self._painter.setPen(QPen(QColor(self._colours.text), 1.5))
        self._painter.setBrush(QColor(self._colours.halo))
        turns = ((math.pi * step / 5, 4.5 if step % 2 else 11) for step in range(10))
        self._painter.drawPolygon(QPolygonF([at + QPointF(math.sin(a) * r, -math.cos(a) * r) for a, r in turns]))
        self._taken.append(QRectF(at - QPointF(7, 7), QSizeF(14, 14)))

    def _caption(self, chart: Chart, *, has_contours: bool) -> None:
        """On the picture itself, so that an exported exercise still says that it is one."""
        keys = ["Lines: estimated travel time"] * has_contours
        keys += ["~ estimated arrival"] * any("~" in site.label for site in chart.sites) * self._names_sites(chart)
        keys += ["△ gauge reading"] * bool(chart.readings)
        keys += ["Hatched or hollow: proposed"] * any(area.is_proposed for area in chart.areas)
        metrics = self._painter.fontMetrics()
        for row, text in enumerate(filter(None, (chart.title, "    ".join(keys)))):
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, self._view.width - 20)
            size = self.labels.size(text)
            self.labels.write(
                QRectF(QPointF(4, 4 + row * size.height()), size), text, self._colours.text, self._colours.halo
            )

    def _names_sites(self, chart: Chart) -> bool:
        return self._view.scale >= _SITES_SCALE or not chart.areas

    def _label_all(
        self, chart: Chart, isochrones: Sequence[Isochrone], front: Front | None, offered: Sequence[Place]
    ) -> Steps[None]:
        view, colours = self._view, self._colours
        if chart.centre:
            self._label(chart.centre.label, [view.point(chart.centre.position)], gap=12)
        for area in chart.areas:
            self._label_area(area)
            yield
        if front:
            self._label(front.label, self._along(front.lines), colours.halo, colours.front, gap=0)
        for place in offered:
            self._label(place.name, [view.point(place.position)])
        for mark in chart.readings:
            self._label(mark.label, [view.point(mark.position) + QPointF(0, 4)], gap=7)
            yield
        for mark in chart.sites if self._names_sites(chart) and not offered else ():
            self._label(mark.label, [view.point(mark.position)], may_hide=view.scale >= _ROOMY_SCALE)
            # Nobody can point at a picture to learn a site's name.
            if self._is_exported and mark.label not in dict(self.labels.written):
                self.labels.lead_to(mark.label, view.point(mark.position))
            yield
        for isochrone in (each for each in isochrones if each.is_shown(view)):
            self._label(
                isochrone.label, self._along(isochrone.lines), colours.contour, colours.sea, gap=0, may_hide=False
            )
            yield

    def _label_area(self, area: AlertedCoast) -> None:
        ground = QColor(colour_of(area))
        ink = "#ffffff" if ground.lightness() < 130 and ground.green() < 100 else "#000000"
        few = area.positions[:: max(1, len(area.positions) // _MOST_ANCHORS)]
        points = [point for at in few if self._frame.contains(point := self._view.point(at))]
        if not points:
            points = [point for each in area.outlines if self._frame.contains(point := self._view.point(each.middle))]
        self._label(area.words, spread(points), ink, ground.name(), gap=10)

    def _along(self, lines: Sequence[QPolygonF]) -> list[QPointF]:
        """Points in view, on the longest lines first."""
        placed = [
            line for shape in sorted(lines, key=lambda each: -each.size())[:3] for line in self._view.on_screen(shape)
        ]
        along = (line.at(at) for line in placed for at in range(0, line.size(), 1 + line.size() // _MOST_ANCHORS))
        return spread([point for point in along if self._frame.contains(point)])
