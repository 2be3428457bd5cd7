"""Lines of equal travel time, by marching squares. Imports NumPy."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from authoring.errors import InputError
from authoring.geo.coastlines import Line
from authoring.geo.seafloor import CELLS_PER_DEGREE, COLUMNS, SOUTH, Grid
from authoring.geo.sphere import wrapped
from authoring.geo.travel import TravelTimes

#: A side of a grid square: the row and column of its south-west end, and whether it runs north.
_Side = tuple[int, int, bool]
#: The slowest wave crosses a square in less, so corners further apart than this have land between them.
_ACROSS_SQUARE_MINUTES = 60


@dataclass(frozen=True)
class Contour:
    minutes: int
    #: Each is a closed ring, or ends at land.
    lines: tuple[Line, ...]


def contours(times: TravelTimes, step_minutes: int = 60, last_minutes: int = 24 * 60) -> tuple[Contour, ...]:
    if step_minutes < 1:
        raise InputError("Contours must be at least a minute apart.")
    grid = times.minutes
    beside = np.roll(grid, -1, axis=1)
    corners = np.stack((grid[:-1], beside[:-1], beside[1:], grid[1:]))
    earliest, latest = corners.min(axis=0), corners.max(axis=0)
    is_open = np.isfinite(latest) & (latest <= earliest + _ACROSS_SQUARE_MINUTES)
    found = []
    for minutes in range(step_minutes, last_minutes + 1, step_minutes):
        squares = np.argwhere((earliest < minutes) & (minutes <= latest) & is_open).tolist()
        links = dict(link for row, column in squares for link in _links(grid, row, column, minutes))
        if links:
            found.append(Contour(minutes, tuple(_line(grid, sides, minutes) for sides in _chains(links))))
    return tuple(found)


def _links(grid: Grid, row: int, column: int, minutes: int) -> Iterator[tuple[_Side, _Side]]:
    """Where the contour enters and leaves one square, always with the earlier water on the same hand."""
    east = (column + 1) % COLUMNS
    passed = [grid[at] < minutes for at in ((row, column), (row, east), (row + 1, east), (row + 1, column))]
    sides = [(row, column, False), (row, east, True), (row + 1, column, False), (row, column, True)]
    for first in range(4):
        if passed[first] and not passed[(first + 1) % 4]:
            last = next(at % 4 for at in range(first + 1, first + 4) if passed[(at + 1) % 4])
            yield sides[first], sides[last]


def _chains(links: dict[_Side, _Side]) -> Iterator[list[_Side]]:
    # Open lines go first, so that none is started in its middle.
    for start in [*sorted(links.keys() - links.values()), *links]:
        chain = [start]
        while chain[-1] in links:
            chain.append(links.pop(chain[-1]))
        if len(chain) > 1:
            yield chain


def _line(grid: Grid, sides: list[_Side], minutes: int) -> Line:
    lons: list[float] = []
    lats = []
    for row, column, north in sides:
        near, far = grid[row, column], grid[row + 1, column] if north else grid[row, (column + 1) % COLUMNS]
        part = float((minutes - near) / (far - near))
        lon = (column + (0 if north else part)) / CELLS_PER_DEGREE
        lons.append(lon + 360 * round((lons[-1] - lon) / 360) if lons else wrapped(lon))
        lats.append(SOUTH + (row + (part if north else 0)) / CELLS_PER_DEGREE)
    return Line.through(lons, lats)
