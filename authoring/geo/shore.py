"""Australia's shore as one line of short steps, and the islands off it."""

from dataclasses import dataclass
from functools import cache, lru_cache

from authoring.codes.position import Position
from authoring.geo.coastlines import Detail, Line, each_coastline
from authoring.geo.sphere import Scatter, sampled

STEP_KM = 5
#: The line runs from Cape Leeuwin round the north to Cape Howe, which is past the first and last places.
_FIRST, _NORTH, _LAST = Position(-34.37, 115.13), Position(-10.69, 142.53), Position(-37.5, 149.98)
_WEST, _SOUTH, _EAST, _NORTHMOST = 95, -40, 170, -9


@dataclass(frozen=True, eq=False)
class Shore:
    points: tuple[Position, ...]
    scatter: Scatter

    def km_from(self, position: Position) -> float:
        return self.scatter.km_from(position)


def _shore(points: tuple[Position, ...]) -> Shore:
    return Shore(points, Scatter(points))


def _walked(ring: Line) -> Shore:
    return _shore(sampled([Position(lat, lon) for lon, lat in ring.points], STEP_KM))


@cache
def _rings() -> tuple[Line, ...]:
    """Of Australia and its islands, largest first."""
    return tuple(
        ring
        for ring in each_coastline(Detail.REGION)
        if ring.west > _WEST and ring.east < _EAST and ring.south > _SOUTH and ring.north < _NORTHMOST
    )


@cache
def mainland() -> Shore:
    """In order from the south-west."""
    ring = _walked(_rings()[0])
    first, north, last = (ring.scatter.around(position, 0)[0] for position in (_FIRST, _NORTH, _LAST))
    count = len(ring.points)
    way = 1 if (north - first) % count < (last - first) % count else -1
    steps = range(way * (last - first) % count + 1)
    return _shore(tuple(ring.points[(first + way * step) % count] for step in steps))


@lru_cache(maxsize=2048)
def step_at(position: Position) -> int:
    """The index of the mainland's nearest point."""
    return mainland().scatter.around(position, 0)[0]


@lru_cache(maxsize=256)
def island_at(position: Position, within_km: float) -> Shore | None:
    """The shore of the nearest island, if the map has one so near."""
    margin = within_km / 80
    near = (
        _walked(ring)
        for ring in _rings()[1:]
        if ring.west - margin < position.lon < ring.east + margin
        and ring.south - margin < position.lat < ring.north + margin
    )
    nearest = min(near, key=lambda shore: shore.km_from(position), default=None)
    return nearest if nearest and nearest.km_from(position) <= within_km else None
