"""The areas that a rule alerts: how far each level reaches, and its zones and forecast points."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.codes.states import STATES
from authoring.dictionary.places import Place
from authoring.procedures.coast import Coasts, Stretch, joined, spanning
from authoring.procedures.earthquake import Earthquake
from authoring.procedures.rules import Band, Rule, Service
from authoring.procedures.territories import Site, Territory

if TYPE_CHECKING:
    from authoring.procedures.travel import TravelTimes

#: No tsunami is faster, and no source wider, so further shores need not be timed.
_KM_PER_MINUTE, _SOURCE_KM = 17, 400
_COUNTRY_CODES = {"United States": "US", "Canada": "CA", "British Virgin Islands": "VG"}


@dataclass(frozen=True)
class Area:
    """One segment of a bulletin."""

    level: Level
    #: In the centres' order. Both are ``None`` where the area is only ``names``.
    start: Place | None
    end: Place | None
    #: Countries, islands or counties. Beside breakpoints, islands that the coast between them leaves out.
    names: tuple[str, ...]
    #: No zone is under two levels.
    zones: tuple[str, ...]
    #: Earliest first.
    sites: tuple[Site, ...]
    #: The outer coast between the breakpoints, for a map.
    path: tuple[Position, ...] = ()


def site_at(point: Place) -> Site:
    state = STATES[point.state]
    return Site(point.name, state.name, _COUNTRY_CODES[state.country], point.position, point.state)


@dataclass(frozen=True)
class Wave:
    """How far a tsunami gets. The solver is loaded only when a time is first asked for."""

    quake: Earthquake
    issued: datetime

    @cached_property
    def _times(self) -> "TravelTimes":
        from authoring.procedures.travel import travel_times

        return travel_times(self.quake)

    def km_to(self, shore: Iterable[Position]) -> float:
        return min(map(self.quake.position.km_to, shore))

    def arrives(self, shore: Iterable[Position], minutes_after_origin: float) -> bool:
        reach = minutes_after_origin * _KM_PER_MINUTE + _SOURCE_KM
        times = (self._times.minutes_to(each) for each in shore if self.quake.position.km_to(each) <= reach)
        return any(minutes is not None and minutes <= minutes_after_origin for minutes in times)

    def reaches(self, shore: Iterable[Position], band: Band) -> bool:
        if band.hours is not None:
            return self.arrives(shore, (self.issued - self.quake.origin).total_seconds() / 60 + band.hours * 60)
        return band.km is None or self.km_to(shore) <= band.km

    def timed(self, sites: Iterable[Site]) -> tuple[Site, ...]:
        """With their arrival times, earliest first."""
        timed = [replace(site, arrival=self._times.arrival_at(site.position)) for site in sites]
        return tuple(sorted(timed, key=lambda site: site.arrival.timestamp() if site.arrival else math.inf))


def coast_areas(
    rule: Rule, service: Service, wave: Wave, coasts: Coasts, islands: Sequence[Territory]
) -> tuple[Area, ...]:
    """Highest level first. Empty if the rule has areas and none reaches this coast."""
    stretches = coasts.section(rule.section or service.section)
    if rule.first_arrival_hours < math.inf and not any(
        wave.arrives(stretch.shore, rule.first_arrival_hours * 60) for stretch in stretches
    ):
        return ()
    levels: dict[Stretch, Level] = {}
    for band in rule.areas:
        reached = spanning(stretches, lambda stretch: wave.reaches(stretch.shore, band))  # noqa: B023
        if not reached and not levels and rule.at_least_nearest:
            reached = [min(stretches, key=lambda stretch: wave.km_to(stretch.shore))]
        levels = dict.fromkeys(reached, band.level) | levels
    if rule.areas and not levels:
        return ()
    whole = coasts.section(service.section)
    if service.elsewhere:
        levels = dict.fromkeys(whole, service.elsewhere) | levels
    runs = [(level, joined(list(run))) for level, run in groupby(whole, _absorbed(levels).get) if level]
    areas: list[Area] = []
    for level, stretch in sorted(runs, key=lambda run: -run[0].rank):
        offshore = [] if areas else [each for each in islands if rule.section and each.section == rule.section]
        higher = {zone for area in areas if area.level is not level for zone in area.zones}
        zones = dict.fromkeys((*stretch.zones, *(zone for island in offshore for zone in island.zones)))
        listed = {site.position for area in areas for site in area.sites}
        sites = (*map(site_at, stretch.points), *(site for island in offshore for site in island.sites))
        areas.append(
            Area(
                level=level,
                start=stretch.start,
                end=stretch.end,
                names=tuple(island.name for island in offshore),
                zones=tuple(zone for zone in zones if zone not in higher),
                sites=wave.timed(site for site in sites if site.position not in listed),
                path=stretch.path,
            )
        )
    return tuple(areas)


def _absorbed(levels: dict[Stretch, Level]) -> dict[Stretch, Level]:
    """A stretch whose every zone is under a higher level joins that level, or its segment would have none."""
    raised = dict(levels)
    for level in sorted(set(levels.values()), key=lambda each: -each.rank):
        covered = {zone for stretch, own in raised.items() if own.rank >= level.rank for zone in stretch.zones}
        raised |= {s: level for s, own in raised.items() if own.rank < level.rank and covered >= set(s.zones)}
    return raised


def named_areas(rule: Rule, service: Service, wave: Wave, places: Sequence[Territory]) -> tuple[Area, ...]:
    """Highest level first. Empty if no area of the rule reaches any of these territories."""
    shore = (position for place in places for position in place.shore)
    if not places or (rule.first_arrival_hours < math.inf and not wave.arrives(shore, rule.first_arrival_hours * 60)):
        return ()
    as_one = service.as_one and not rule.in_parts
    waiting = sorted(places, key=lambda place: wave.km_to(place.shore))
    by_level: dict[Level, list[Territory]] = {}
    for band in rule.areas:
        reached = [place for place in waiting if wave.reaches(place.shore, band)]
        if not reached and not by_level and rule.at_least_nearest:
            reached = waiting[:1]
        if reached:
            reached = list(places) if as_one else reached
            by_level.setdefault(Level.THREAT if service.threat else band.level, []).extend(reached)
            waiting = [place for place in waiting if place not in reached]

    def sites_of(place: Territory) -> Sequence[Site]:
        """A country's far shores are left out, but none goes without a time."""
        if service.as_one:
            return place.sites
        near = [site for site in place.sites if any(wave.reaches([site.position], b) for b in rule.areas)]
        return near or wave.timed(place.sites)[:1]

    return tuple(
        Area(
            level=level,
            start=None,
            end=None,
            names=tuple(place.name for place in reached),
            zones=tuple(sorted({zone for place in reached for zone in place.zones})),
            sites=wave.timed(site for place in reached for site in sites_of(place)),
        )
        for level, reached in by_level.items()
    )
