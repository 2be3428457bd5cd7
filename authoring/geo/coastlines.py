"""The world's land as rings, for drawing a map."""

import struct
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from itertools import accumulate

from authoring.geo.tables import shipped_bytes

UNITS_PER_DEGREE = 500


class Detail(StrEnum):
    #: Good to about 15 km: for a whole ocean.
    WORLD = "world"
    #: Good to about 2 km, with small islands: for one coast.
    REGION = "region"


@dataclass(frozen=True)
class Line:
    """Longitude and latitude pairs.

    Longitudes run on past 180 and never jump, so a map with no seam draws each line again every 360 degrees.
    """

    points: tuple[tuple[float, float], ...]
    west: float
    south: float
    east: float
    north: float

    @classmethod
    def through(cls, lons: list[float], lats: list[float]) -> "Line":
        return cls(tuple(zip(lons, lats, strict=True)), min(lons), min(lats), max(lons), max(lats))


def unpacked(packed: bytes) -> Iterator[Line]:
    at = 0
    while at < len(packed):
        # A line is its number of steps, its first point, and the steps.
        count, lon, lat = struct.unpack_from("<Iii", packed, at)
        steps = struct.unpack_from(f"<{2 * count}h", packed, at + 12)
        at += 12 + 4 * count
        lons = [units / UNITS_PER_DEGREE for units in accumulate(steps[::2], initial=lon)]
        lats = [units / UNITS_PER_DEGREE for units in accumulate(steps[1::2], initial=lat)]
        yield Line.through(lons, lats)


def each_coastline(detail: Detail) -> Iterator[Line]:
    """One at a time, for a reader that must not pause."""
    return unpacked(zlib.decompress(shipped_bytes(f"coastlines-{detail}.bin")))


@cache
def coastlines(detail: Detail = Detail.WORLD) -> tuple[Line, ...]:
    """Closed rings to fill as land, largest first."""
    return tuple(each_coastline(detail))
