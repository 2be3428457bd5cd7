"""Estimated arrival times. Importing this loads NumPy, and solving takes a second: use a worker thread."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache

import numpy as np

from authoring.codes.position import Position
from authoring.geo import seafloor
from authoring.geo.earthquake import Earthquake
from authoring.geo.seafloor import COLUMNS, Cells, Grid
from authoring.geo.sphere import require_on_earth

#: An epicentre or a site further than this from the grid's sea has no travel time.
_REACH_KM = 250.0
#: A site takes the wave from the sea cells up to this much further off than its nearest.
_APPROACH_KM = 30.0
#: The grid is too coarse for the last stretch to a shore, which is taken as at least this deep.
_APPROACH_DEPTH_M = 150.0


def source_radius_km(magnitude: float) -> float:
    """The sea floor moves over an area, so the wave starts from its edge and not from the epicentre."""
    return 50 * math.pow(10, 0.3 * (magnitude - 8))


def _joined(rows: Cells, columns: Cells, starts: Cells) -> Cells:
    """Indexes of the cells that open water links to ``starts``, which leaves out a sea across an isthmus."""
    waiting = {cell: index for index, cell in enumerate(zip(rows.tolist(), columns.tolist(), strict=True))}
    found = [waiting.pop((rows[index], columns[index])) for index in starts]
    for index in found:
        row, column = int(rows[index]), int(columns[index])
        beside = [(row + up, column + along) for up in (-1, 0, 1) for along in (-1, 0, 1)]
        found += [waiting.pop(cell) for cell in beside if cell in waiting]
    return np.array(found, np.intp)


@dataclass(frozen=True, eq=False)
class TravelTimes:
    origin: datetime
    #: Minutes after the origin, laid out as ``seafloor`` says; infinite on land and where no wave comes.
    minutes: Grid

    def minutes_to(self, position: Position) -> float | None:
        """``None`` far inland, and on a sea that the wave cannot reach."""
        require_on_earth(position)
        rows, columns, km = seafloor.sea_around(position, _REACH_KM)
        if not len(km):
            return None
        near = km <= km.min() + _APPROACH_KM
        rows, columns, km = rows[near], columns[near], km[near]
        linked = _joined(rows, columns, np.array([km.argmin()]))
        cells, km = (rows[linked], columns[linked] % COLUMNS), km[linked]
        approach = np.minimum(seafloor.pace()[cells], 1000 / 60 / math.sqrt(9.81 * _APPROACH_DEPTH_M))
        minutes = float((self.minutes[cells] + km * approach).min())
        return minutes if math.isfinite(minutes) else None

    def arrival_at(self, position: Position) -> datetime | None:
        """Rounded down to the minute, since early is the safe side, but never before the origin."""
        minutes = self.minutes_to(position)
        if minutes is None:
            return None
        return max(self.origin, (self.origin + timedelta(minutes=minutes)).replace(second=0, microsecond=0))


def travel_times(quake: Earthquake) -> TravelTimes:
    """The last two sources are remembered, so a proposal and its map share one solution."""
    return TravelTimes(quake.origin, _solved(quake.position, source_radius_km(quake.magnitude)))


def travel_times_from(position: Position, origin: datetime) -> TravelTimes:
    """For a source with no magnitude, such as a volcano or a landslide. The wave starts at the nearest water."""
    require_on_earth(position)
    return TravelTimes(origin, _solved(position, 0.0))


@lru_cache(maxsize=2)
def _solved(epicentre: Position, radius: float) -> Grid:
    rows, columns, km = seafloor.sea_around(epicentre, _REACH_KM + radius)
    if len(km) and km.min() <= _REACH_KM:
        # Under land, the nearest water stands in for the epicentre.
        edge = max(radius, float(km.min()))
        near = km <= edge + seafloor.CELL_KM
        rows, columns, km = rows[near], columns[near], km[near]
        linked = _joined(rows, columns, np.array([km.argmin()]))
        rows, columns, km = rows[linked], columns[linked], km[linked]
        starts = np.maximum(km - edge, 0) * seafloor.pace()[rows, columns % COLUMNS]
        grid = seafloor.shortest_minutes(rows, columns, starts)
    else:
        grid = np.full_like(seafloor.pace(), np.inf)
    grid.flags.writeable = False
    return grid
