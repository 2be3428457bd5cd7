"""The grid of wave speeds. Imports NumPy."""

import math
import zlib
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from authoring.codes.position import Position
from authoring.geo.sphere import KM_PER_DEGREE, RADIUS_KM
from authoring.geo.tables import shipped_bytes

#: The coarse grid. Row 0 is centred on ``SOUTH`` and column 0 on Greenwich; the last column adjoins the first.
SOUTH, ROWS, COLUMNS = -78, 521, 1200
CELLS_PER_DEGREE = COLUMNS / 360

#: The fine grid splits each coarse cell three ways in each direction. Its first and last rows are land.
SPLIT = 3
FINE_ROWS, FINE_COLUMNS = ROWS * SPLIT, COLUMNS * SPLIT
FINE_DEGREES = 360 / FINE_COLUMNS
FINE_SOUTH, FINE_WEST = SOUTH - FINE_DEGREES, -FINE_DEGREES
FINE_KM = KM_PER_DEGREE * FINE_DEGREES
#: Picks from the fine grid the middle of each coarse cell.
MIDDLES = np.s_[1::SPLIT, 1::SPLIT]

#: ``wave-speeds.bin`` has a byte for each fine cell, in this many metres a second, and 0 on land.
SPEED_UNIT = 1.3
GRAVITY = 9.81

Grid = NDArray[np.float32]
Cells = NDArray[np.intp]
Mask = NDArray[np.bool_]
Values = NDArray[np.floating[Any]]


@cache
def pace() -> Grid:
    """Minutes for a wave to go a kilometre in each fine cell, at the square root of g times depth; infinite on land."""
    units = np.frombuffer(zlib.decompress(shipped_bytes("wave-speeds.bin")), np.uint8)
    with np.errstate(divide="ignore"):
        grid: Grid = np.divide(1000 / 60 / SPEED_UNIT, units.reshape(FINE_ROWS, FINE_COLUMNS), dtype=np.float32)
    grid.flags.writeable = False
    return grid


def radians_north(fine_rows: Cells | Values) -> Values:
    return np.radians(FINE_SOUTH + fine_rows * FINE_DEGREES)


def parts(grid: NDArray[Any]) -> list[NDArray[Any]]:
    """A fine grid as nine coarse ones, which are views of it: one for each place within a coarse cell."""
    return [grid[up::SPLIT, along::SPLIT] for up in range(SPLIT) for along in range(SPLIT)]


@dataclass(frozen=True, eq=False)
class Surroundings:
    """The fine cells around a position, as small grids of one shape."""

    #: Indexes into the flattened fine grid.
    cells: Cells
    #: From the position; infinite on land.
    km: Values


def surroundings(position: Position, radius_km: float) -> Surroundings:
    """At least the cells within this distance. Near a pole there may be none."""
    row, column = round((position.lat - FINE_SOUTH) / FINE_DEGREES), round((position.lon - FINE_WEST) / FINE_DEGREES)
    tall = math.ceil(radius_km / FINE_KM)
    wide = math.ceil(tall / math.cos(math.radians(min(-SOUTH, abs(position.lat) + tall * FINE_DEGREES))))
    rows = np.arange(max(0, row - tall), min(FINE_ROWS, row + tall + 1))[:, None]
    columns = np.arange(column - wide, column + wide + 1)[None, :]
    here, there = math.radians(position.lat), radians_north(rows)
    across = np.radians(FINE_WEST + columns * FINE_DEGREES - position.lon)
    chord = np.sin((there - here) / 2) ** 2 + math.cos(here) * np.cos(there) * np.sin(across / 2) ** 2
    km = 2 * RADIUS_KM * np.arcsin(np.sqrt(chord))
    cells = rows * FINE_COLUMNS + columns % FINE_COLUMNS
    return Surroundings(cells, np.where(np.isfinite(pace().take(cells)), km, np.inf))


def linked(start: Mask, water: Mask) -> Mask:
    """The part of ``water`` that is joined to ``start``, which leaves out a sea across an isthmus."""
    found = start
    while True:
        grown = found.copy()
        grown[1:] |= found[:-1]
        grown[:-1] |= found[1:]
        grown[:, 1:] |= grown[:, :-1]
        grown[:, :-1] |= grown[:, 1:]
        grown &= water
        if np.array_equal(grown, found):
            return found
        found = grown
