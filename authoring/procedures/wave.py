"""How far a tsunami gets, by distance or by time."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING

from authoring.codes.position import Position
from authoring.geo.coast import Stretch
from authoring.geo.earthquake import Cause, Earthquake, furthest_km
from authoring.geo.territories import ForecastPoint, Territory
from authoring.procedures.rule_terms import Band, HoursFrom

if TYPE_CHECKING:
    from authoring.geo.travel import TravelTimes


def times_of(cause: Cause) -> "TravelTimes":
    """Loads the solver and takes a second: use a worker thread."""
    from authoring.geo.travel import travel_times, travel_times_from

    return travel_times(cause) if isinstance(cause, Earthquake) else travel_times_from(cause.position, cause.origin)


@dataclass(frozen=True)
class Wave:
    """The solver is loaded only when a time is first asked for."""

    cause: Cause
    issued: datetime
    #: Every rule's hours count from the issue time, so that the areas grow with the wave.
    growing: bool = False

    @cached_property
    def _times(self) -> "TravelTimes":
        return times_of(self.cause)

    def km_to(self, coast: Stretch | Territory) -> float:
        return coast.km_from(self.cause.position)

    def arrives(self, shore: Iterable[Position], minutes_after_origin: float) -> bool:
        reach = furthest_km(minutes_after_origin)
        times = (self._times.minutes_to(each) for each in shore if self.cause.position.km_to(each) <= reach)
        return any(minutes is not None and minutes <= minutes_after_origin for minutes in times)

    def minutes(self, hours: float, start: HoursFrom) -> float:
        """After the origin."""
        delay = (self.issued - self.cause.origin).total_seconds() / 60
        return hours * 60 + (delay if self.growing or start is HoursFrom.ISSUE else 0)

    def reaches(self, coast: Stretch | Territory, band: Band) -> bool:
        if band.hours is None:
            return band.km is None or self.km_to(coast) <= band.km
        minutes = self.minutes(band.hours, band.hours_from)
        return self.km_to(coast) <= furthest_km(minutes) and self.arrives(coast.shore, minutes)

    def reaches_site(self, site: ForecastPoint, band: Band) -> bool:
        if band.hours is None:
            return band.km is None or self.cause.position.km_to(site.position) <= band.km
        return self.arrives([site.position], self.minutes(band.hours, band.hours_from))

    def timed(self, sites: Iterable[ForecastPoint]) -> tuple[ForecastPoint, ...]:
        """With their arrival times, earliest first."""
        timed = [replace(site, arrival=self._times.arrival_at(site.position)) for site in sites]
        return tuple(sorted(timed, key=lambda site: site.arrival.timestamp() if site.arrival else math.inf))
