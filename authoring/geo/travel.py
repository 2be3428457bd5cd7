"""Estimated arrival times. Importing this loads NumPy, and solving takes a second: use a worker thread."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache

import numpy as np

from authoring.codes.position import Position
from authoring.geo import seafloor, wavefront
from authoring.geo.earthquake import Earthquake
from authoring.geo.seafloor import FINE_KM, Grid
from authoring.geo.sphere import require_on_earth

#: A source or a site further than this from the sea has no travel time.
_REACH_KM = 250.0
#: Most sites have water this near, which saves a wider search.
_CLOSE_KM = 20.0
#: A site's place is known to a cell or so. It takes the wave from water up to this much further off than its nearest.
_APPROACH_KM = 20.0
#: The grid does not show the channel into a harbour, so that last stretch is taken as at least 60 m deep.
_APPROACH_PACE = 1000 / 60 / math.sqrt(seafloor.GRAVITY * 60)
#: Water over the source starts a wave if it joins the nearest water within this distance of the source's edge.
_DETOUR_KM = 100.0


def source_radius_km(magnitude: float) -> float:
    """The sea floor moves over an area, so the wave starts from its edge and not from the epicentre."""
    return 50 * math.pow(10, 0.3 * (magnitude - 8))


@dataclass(frozen=True, eq=False)
class TravelTimes:
    origin: datetime
    _fine_minutes: Grid

    @property
    def minutes(self) -> Grid:
        """After the origin, on ``seafloor``'s coarse grid; infinite on land and where no wave comes."""
        return self._fine_minutes[seafloor.MIDDLES]

    def minutes_to(self, position: Position) -> float | None:
        """At the nearest water that the wave reaches. ``None`` if that is more than 250 km off."""
        require_on_earth(position)
        for reach in (_CLOSE_KM, _REACH_KM):
            around = seafloor.surroundings(position, reach + _APPROACH_KM)
            minutes = self._fine_minutes.take(around.cells)
            km = np.where(np.isfinite(minutes), around.km, np.inf)
            nearest = km.min(initial=np.inf)
            if nearest <= reach:
                near = seafloor.linked(km == nearest, km <= nearest + _APPROACH_KM)
                pace = np.minimum(seafloor.pace().take(around.cells[near]), _APPROACH_PACE)
                return float((minutes[near] + (km[near] - nearest) * pace).min())
        return None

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
def _solved(centre: Position, radius_km: float) -> Grid:
    around = seafloor.surroundings(centre, max(_REACH_KM, radius_km) + _DETOUR_KM)
    nearest = around.km.min(initial=np.inf)
    if nearest <= _REACH_KM:
        # Under land, the nearest water stands in for the source.
        edge = max(radius_km, nearest)
        moved = seafloor.linked(around.km == nearest, around.km <= edge + _DETOUR_KM) & (around.km <= edge + FINE_KM)
        starts = around.cells[moved]
        grid = wavefront.shortest_minutes(starts, np.maximum(around.km[moved] - edge, 0) * seafloor.pace().take(starts))
    else:
        grid = np.full_like(seafloor.pace(), np.inf)
    grid.flags.writeable = False
    return grid
