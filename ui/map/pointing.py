"""What lies under the pointer, and the words for it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol, TypeVar

from PySide6.QtCore import QPointF, QRectF

from authoring.codes.position import Position
from authoring.geo.outlines import Outline, key_of
from authoring.geo.tables import Tables
from authoring.geo.zone_names import named_zone
from authoring.procedures.ground import Ground
from authoring.products.chart import Chart, Mark, outlines_of
from ui.map.shapes import completed, detail_for, placements, shape_of
from ui.map.viewport import Viewport, projected_box


class _Placed(Protocol):
    @property
    def position(self) -> Position: ...


_P = TypeVar("_P", bound=_Placed)
#: The pointer may miss a narrow zone or a small island by this many pixels. The nearer wins.
_REACHES = (0.01, 3, 8)
_MARK_PIXELS = 7


@dataclass(frozen=True)
class Spot:
    """A ground, and the zone of it that was pointed at."""

    ground: Ground
    zone: Outline | None = None


def nearest(things: Iterable[_P], view: Viewport, point: QPointF, pixels: float = float("inf")) -> _P | None:
    def distance(thing: _P) -> float:
        apart = view.point(thing.position) - point
        return abs(complex(apart.x(), apart.y()))

    found = min(things, key=distance, default=None)
    return found if found and distance(found) <= pixels else None


def _is_under(outline: Outline, view: Viewport, around: QRectF) -> bool:
    for placement in placements(outline, view):
        box = placement.inverted()[0].mapRect(around)
        is_near = box.intersects(projected_box(*outline.bounds).adjusted(-0.02, -0.02, 0.02, 0.02))
        if is_near and completed(shape_of(outline, detail_for(view))).path.intersects(box):
            return True
    return False


def _near(chart: Chart, view: Viewport, around: QRectF) -> list[tuple[Ground, Outline]]:
    """A bulletin may list a zone that no ground has, such as a retired one. That goes with any of its area's."""
    owned = [(ground, each) for ground in chart.grounds for each in outlines_of(ground)]
    known = {each for _, each in owned}
    strays = [(area, each) for area in chart.areas for each in area.outlines if each not in known]
    near = [(ground, each) for ground, each in owned if _is_under(each, view, around)]
    for area, each in strays:
        if _is_under(each, view, around):
            near += [(ground, each) for ground in area.grounds or chart.grounds if ground in chart.grounds]
    return near


def spot_at(chart: Chart, view: Viewport, point: QPointF) -> Spot | None:
    """Land comes before water, a zone before the country that it lies in, and what is alerted before what is not."""
    boxes = [QRectF(point, point).adjusted(-reach, -reach, reach, reach) for reach in _REACHES]
    near, here = _near(chart, view, boxes[-1]), view.position(point)
    alerted = {each for area in chart.areas for each in area.outlines}
    for kind in ((True, False), (True, True), (False, False)):
        of_kind = [(ground, each) for ground, each in near if (bool(ground.zones), each.is_water) == kind]
        for around in boxes:
            if hits := [(ground, each) for ground, each in of_kind if _is_under(each, view, around)]:
                # A zone that straddles a breakpoint is in two stretches.
                ground, each = min(hits, key=lambda hit: (hit[1] not in alerted, hit[0].part.km_from(here)))
                return Spot(ground, None if each.key == key_of(ground.part) else each)
    bare = [ground for ground in chart.grounds if not outlines_of(ground)]
    shore = {Mark(at, ""): ground for ground in bare for at in ground.part.shore}
    mark = nearest(shore, view, point, _REACHES[-1])
    return Spot(shore[mark]) if mark else None


def mark_at(chart: Chart, view: Viewport, point: QPointF) -> Mark | None:
    fixes = (Mark(fix.position, fix.label) for fix in (chart.track.fixes if chart.track else ()))
    marks = (*chart.readings, *chart.sites, *fixes, *([chart.centre] if chart.centre else []))
    return nearest(marks, view, point, _MARK_PIXELS)


def spot_words(spot: Spot, chart: Chart, tables: Tables) -> list[str]:
    """Its zone, its ground and its level, a line each."""
    level = ", then ".join(area.words for area in chart.areas_on(spot.ground, spot.zone)) or "No alert"
    return [*([named_zone(spot.zone.key, tables)] if spot.zone else []), spot.ground.name, level]
