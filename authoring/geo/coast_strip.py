"""A polygon round a stretch of coast, for software that alerts whoever is inside it."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations, pairwise

from authoring.codes.position import Position
from authoring.geo.sphere import KM_PER_DEGREE, sampled, wrapped

#: How far the strip reaches inland and out to sea.
REACH_KM = 50
#: It narrows to this at each end, so as to take in that place and little of the next area's coast.
#: An island or a single place has this all round.
END_KM = 20
_STEP_KM = 10
_CELL_DEGREES = 0.05

#: A grid square, or its south-west corner, counted east and north.
_Cell = tuple[int, int]


def _disc(centre: Position, km: float, first_lon: float) -> set[_Cell]:
    x, y = (first_lon + wrapped(centre.lon - first_lon)) / _CELL_DEGREES, centre.lat / _CELL_DEGREES
    tall = km / KM_PER_DEGREE / _CELL_DEGREES
    stretch = 1 / max(0.1, math.cos(math.radians(centre.lat)))
    cells: set[_Cell] = set()
    for row in range(round(y - tall), round(y + tall)):
        half = stretch * math.sqrt(max(0.0, tall**2 - (row + 0.5 - y) ** 2))
        cells.update((column, row) for column in range(round(x - half), round(x + half)))
    return cells


def _boundary(cells: set[_Cell]) -> list[_Cell]:
    """The corners round the outside, anticlockwise, ending where they began. A bay that is shut in is inside."""
    start = min(cells)
    ring, (east, north) = [start], (1, 0)
    while ring[-1] != start or len(ring) == 1:
        x, y = ring[-1][0] + east, ring[-1][1] + north
        ring.append((x, y))
        ahead_left = (x + (east - north - 1) // 2, y + (north + east - 1) // 2)
        ahead_right = (x + (east + north - 1) // 2, y + (north - east - 1) // 2)
        if ahead_right in cells:
            east, north = north, -east
        elif ahead_left not in cells:
            east, north = -north, east
    return ring


def _turn(a: _Cell, b: _Cell, c: _Cell) -> int:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _simplified(line: Sequence[_Cell], cells: float) -> list[_Cell]:
    """Douglas and Peucker's method: no corner is left more than ``cells`` from the new line."""
    first, last = line[0], line[-1]
    length = math.dist(first, last)
    away = [abs(_turn(first, last, point)) / length if length else math.dist(first, point) for point in line]
    furthest = away.index(max(away))
    if away[furthest] <= cells:
        return [first, last]
    return _simplified(line[: furthest + 1], cells)[:-1] + _simplified(line[furthest:], cells)


def _crosses_itself(ring: Sequence[_Cell]) -> bool:
    return any(
        _turn(a, b, c) * _turn(a, b, d) < 0 and _turn(c, d, a) * _turn(c, d, b) < 0
        for (a, b), (c, d) in combinations(pairwise(ring), 2)
    )


def _cells(line: Sequence[Position]) -> set[_Cell]:
    start, end = line[0], line[-1]
    cells: set[_Cell] = set()
    last = None
    for point in sampled(line, _STEP_KM):
        if last and point != end and last.km_to(point) < _STEP_KM / 2:
            continue
        from_end = 0 if start == end else min(point.km_to(start), point.km_to(end))
        cells |= _disc(point, min(REACH_KM, END_KM + from_end), start.lon)
        last = point
    return cells


@lru_cache(maxsize=64)
def strips_around(lines: tuple[tuple[Position, ...], ...]) -> tuple[tuple[Position, ...], ...]:
    """A closed ring round each line that no earlier ring holds. A line is a shore, an island's ring or one place."""
    if len(lines) > 1 and all(len(line) == 1 for line in lines):
        # Towns alone, as in "inland areas including ...", stand for the country between them too.
        lines = (tuple(town for pair in combinations(lines, 2) for (town,) in pair) + lines[0],)
    strips = []
    covered: set[_Cell] = set()
    for line in filter(None, lines):
        cells = _cells(line)
        if cells <= covered:
            continue
        covered |= cells
        boundary = _boundary(cells)
        rings = (_simplified(boundary, tolerance) for tolerance in (1.2, 0.75))
        ring = next((each for each in rings if not _crosses_itself(each)), boundary)
        strips.append(tuple(Position(y * _CELL_DEGREES, wrapped(x * _CELL_DEGREES)) for x, y in ring))
    return tuple(strips)
