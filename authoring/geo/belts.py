"""Coarse outlines of the belts where large earthquakes occur. They serve only to question a typed position."""

import math
from dataclasses import dataclass
from functools import cache, lru_cache

from authoring.codes.position import Position
from authoring.geo.sphere import Scatter, sampled
from authoring.geo.tables import SHIPPED, Row

_STEP_KM = 150


@dataclass(frozen=True)
class _Belt:
    axis: Scatter
    #: To either side of the axis.
    width_km: float
    deepest_km: float


def _belt(row: Row) -> _Belt:
    return _Belt(Scatter(sampled(row.positions("path"), _STEP_KM)), row.number("width_km"), row.number("deepest_km"))


@cache
def _belts() -> tuple[_Belt, ...]:
    return SHIPPED.read("belts.csv", ("width_km", "deepest_km", "path"), _belt)


@lru_cache(maxsize=256)
def _distances(position: Position) -> tuple[float, ...]:
    return tuple(max(0.0, belt.axis.km_from(position) - belt.width_km) for belt in _belts())


def km_from_belts(position: Position) -> float:
    """Zero within one."""
    return min(_distances(position))


def deepest_km(position: Position) -> float | None:
    """How deep the earthquakes about here go. ``None`` away from every belt."""
    return max((b.deepest_km for b, km in zip(_belts(), _distances(position), strict=True) if km < 100), default=None)


def rupture_km(magnitude: float) -> float:
    """About how long a fault breaks: 50 km at magnitude 7, 200 at 8 and 800 at 9."""
    return 50 * math.pow(4, min(magnitude, 9.3) - 7)
