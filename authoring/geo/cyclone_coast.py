"""The coast between the places that a cyclone advice names."""

import math
import re
from functools import lru_cache
from itertools import pairwise

from authoring.codes.position import Position
from authoring.facts.cyclone import CycloneArea
from authoring.geo.coastlines import Detail, Line, coastlines
from authoring.geo.gazetteer import gazetteer, plain
from authoring.geo.sphere import wrapped
from authoring.geo.tables import Tables

#: A place further than this from the cyclone is a namesake.
_NAMESAKE_KM = 3000
#: A town up a river still marks a place on the coast.
_INLAND_DEGREES = 1.0
#: A coast this many times longer than the straight line has gone round the wrong way, or round a gulf.
_MOST_WINDING = 12
_SPAN = re.compile(r"\b(?:between|from) (.+?) (?:and|to) (.+?)(?=[,.;]| and | including | in |$)", re.IGNORECASE)


@lru_cache(maxsize=4)
def coastal_mark_names(tables: Tables) -> dict[str, Position]:
    """The capes and small places that advices are bounded by, which a list of towns lacks."""
    return dict(tables.read("coastal-marks.csv", ("name", "lat", "lon"), lambda r: (r.text("name"), r.position())))


@lru_cache(maxsize=4)
def coastal_marks(tables: Tables) -> dict[tuple[str, ...], Position]:
    return {plain(name): position for name, position in coastal_mark_names(tables).items()}


def places_of(area: CycloneArea) -> tuple[str, ...]:
    found = _SPAN.search(area.words)
    return area.places or (found.groups() if found else ())


def locate(name: str, near: Position | None, tables: Tables) -> Position | None:
    """With nothing to be near, a name must be Australian or be the only one of its kind."""
    key = plain(name.partition(",")[0])
    mark, towns = coastal_marks(tables).get(key), gazetteer(tables).by_name.get(key, ())
    positions = [*([mark] if mark else []), *(town.position for town in towns)]
    if near:
        return min((each for each in positions if near.km_to(each) < _NAMESAKE_KM), key=near.km_to, default=None)
    australian = mark or next((town.position for town in towns if town.country == "AU"), None)
    return australian or (positions[0] if len(positions) == 1 else None)


def _nearest(ring: Line, position: Position) -> tuple[float, int]:
    """Roughly how many degrees off the nearest point of a ring is, and its index."""
    lon = ring.west - _INLAND_DEGREES + (position.lon - ring.west + _INLAND_DEGREES) % 360
    if lon > ring.east + _INLAND_DEGREES or not ring.south - 1 <= position.lat <= ring.north + 1:
        return math.inf, 0
    squeeze = math.cos(math.radians(position.lat))
    return min((math.hypot((x - lon) * squeeze, y - position.lat), at) for at, (x, y) in enumerate(ring.points))


def _km(path: list[Position]) -> float:
    return sum(one.km_to(other) for one, other in pairwise(path))


@lru_cache(maxsize=64)
def coast_between(start: Position, end: Position) -> tuple[Position, ...]:
    """Along the largest land that both lie on; straight, if they share none."""
    for ring in coastlines(Detail.REGION):
        (off_start, first), (off_end, last) = _nearest(ring, start), _nearest(ring, end)
        if max(off_start, off_end) > _INLAND_DEGREES or first == last:
            continue
        points = [Position(lat, wrapped(lon)) for lon, lat in ring.points]
        first, last = sorted((first, last))
        path = min(points[first : last + 1], points[last:] + points[: first + 1], key=_km)
        if _km(path) <= _MOST_WINDING * start.km_to(end):
            return tuple(path)
    return start, end
