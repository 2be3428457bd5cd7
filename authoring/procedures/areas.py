"""The areas that a rule alerts: how far each level reaches, and its zones and forecast points."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.dictionary.places import Place
from authoring.geo.coast import Stretch, joined, spanning
from authoring.geo.tables import Tables
from authoring.geo.territories import ForecastPoint, Territory
from authoring.geo.territories import site_at as site_at
from authoring.procedures.first_town import first_town
from authoring.procedures.rule_terms import Band, HoursFrom, Rule, Service
from authoring.procedures.situation import Situation
from authoring.procedures.wave import Wave


@dataclass(frozen=True)
class ProposedArea:
    """One segment of a bulletin."""

    level: Level
    #: In the centres' order. Both are ``None`` where the area is only ``names``.
    start: Place | None
    end: Place | None
    #: Countries, islands, counties or inland waters. Beside breakpoints, islands that their coast leaves out.
    names: tuple[str, ...]
    #: No zone is under two levels.
    zones: tuple[str, ...]
    #: Earliest first.
    sites: tuple[ForecastPoint, ...]
    #: The outer coast between the breakpoints, for a map.
    path: tuple[Position, ...] = ()


def _named(band: Band, territories: Sequence[Territory]) -> list[Territory]:
    """The band's places. Empty if the tables lack one of them, and the band then covers all that it could."""
    by_name = {each.name: each for each in territories}
    return [by_name[name] for name in band.places] if by_name.keys() >= set(band.places) else []


def _between(band: Band, stretches: Sequence[Stretch]) -> Sequence[Stretch]:
    """All of them if the tables lack either breakpoint."""
    ends = [stretches[0].start.name, *(stretch.end.name for stretch in stretches)]
    if not set(band.between) <= set(ends):
        return stretches
    first, last = sorted(map(ends.index, band.between))
    return stretches[first:last]


def _reached(band: Band, stretches: Sequence[Stretch], wave: Wave) -> Sequence[Stretch]:
    if band.between:
        return _between(band, stretches)
    return spanning(stretches, lambda stretch: wave.reaches(stretch, band))


def _is_too_far(rule: Rule, coasts: Sequence[Stretch | Territory], wave: Wave) -> bool:
    """The first wave comes too late for the rule to apply."""
    if rule.first_arrival_hours == math.inf:
        return False
    minutes = wave.minutes(rule.first_arrival_hours, HoursFrom.ORIGIN)
    return not any(wave.arrives(coast.shore, minutes) for coast in coasts)


def coast_areas(rule: Rule, service: Service, source: Situation, wave: Wave) -> tuple[ProposedArea, ...]:
    """Highest level first. Empty if the rule has areas and none reaches this coast."""
    coasts, territories = source.place.coasts, source.place.territories(service)
    stretches = coasts.section(rule.section or service.section)
    if _is_too_far(rule, stretches, wave):
        return ()
    levels: dict[Stretch, Level] = {}
    places: dict[Territory, Level] = {}
    for band in source.bands(rule, service):
        if named := _named(band, territories):
            places = places | {place: band.level for place in named if place not in places}
            continue
        reached = _reached(band, stretches, wave)
        if not reached and not levels and rule.at_least_nearest:
            reached = [min(stretches, key=wave.km_to)]
        levels = dict.fromkeys(reached, band.level) | levels
    if rule.areas and not levels and not places:
        return ()
    whole = coasts.section(service.section)
    if service.elsewhere:
        levels = dict.fromkeys(whole, service.elsewhere) | levels
    runs = [(level, joined(list(run))) for level, run in groupby(whole, _absorbed(levels).get) if level]
    islands = [each for each in territories if rule.section and each.section == rule.section and each not in places]
    return _segments(places, runs, islands, wave, source.place.tables)


def _segments(
    places: dict[Territory, Level],
    runs: list[tuple[Level, Stretch]],
    islands: list[Territory],
    wave: Wave,
    tables: Tables,
) -> tuple[ProposedArea, ...]:
    """An area for each level's named places, and one for each run of coast. ``islands`` go with the first run."""
    parts: list[tuple[Level, Stretch | None, list[Territory]]] = [
        (level, None, [place for place in places if places[place] is level]) for level in dict.fromkeys(places.values())
    ]
    ranked = sorted(runs, key=lambda run: -run[0].rank)
    parts += [(level, stretch, [] if index else islands) for index, (level, stretch) in enumerate(ranked)]
    areas: list[ProposedArea] = []
    for level, stretch, named in sorted(parts, key=lambda part: -part[0].rank):
        areas.append(_segment(level, stretch, named, areas, wave, tables))
    return tuple(areas)


def _ground(stretch: Stretch | None, named: list[Territory]) -> tuple[list[str], list[ForecastPoint]]:
    """The zones and the forecast points of a stretch of coast, and then those of the named places."""
    zones, sites = (list(stretch.zones), list(map(site_at, stretch.points))) if stretch else ([], [])
    for place in named:
        zones += place.zones
        sites += place.sites
    return zones, sites


def _segment(
    level: Level,
    stretch: Stretch | None,
    named: list[Territory],
    earlier: Sequence[ProposedArea],
    wave: Wave,
    tables: Tables,
) -> ProposedArea:
    """One area, less the zones and forecast points that ``earlier`` ones have taken."""
    zones, sites = _ground(stretch, named)
    if stretch and level.is_alert and not sites:
        sites = list(first_town(stretch, (), wave, tables))
    taken = {zone for area in earlier if area.level is not level or not area.start for zone in area.zones}
    listed = {site.position for area in earlier for site in area.sites}
    area = ProposedArea(
        level=level,
        start=None,
        end=None,
        names=tuple(place.name for place in named),
        zones=tuple(zone for zone in dict.fromkeys(zones) if zone not in taken),
        sites=wave.timed(site for site in sites if site.position not in listed),
    )
    return replace(area, start=stretch.start, end=stretch.end, path=stretch.path) if stretch else area


def _absorbed(levels: dict[Stretch, Level]) -> dict[Stretch, Level]:
    """A stretch whose every zone is under a higher level joins that level, or its segment would have none."""
    raised = dict(levels)
    for level in sorted(set(levels.values()), key=lambda each: -each.rank):
        covered = {zone for stretch, own in raised.items() if own.rank >= level.rank for zone in stretch.zones}
        raised |= {s: level for s, own in raised.items() if own.rank < level.rank and covered >= set(s.zones)}
    return raised


def _places_by_level(
    rule: Rule, service: Service, places: Sequence[Territory], wave: Wave
) -> dict[Level, list[Territory]]:
    """Each place under the first of the rule's areas to reach it."""
    as_one = service.as_one and not rule.in_parts
    waiting = sorted(places, key=wave.km_to)
    by_level: dict[Level, list[Territory]] = {}
    for band in rule.areas:
        reached = [place for place in _named(band, places) or waiting if place in waiting and wave.reaches(place, band)]
        if not reached and not by_level and rule.at_least_nearest:
            reached = waiting[:1]
        if reached and as_one and not _named(band, places):
            reached = [place for place in places if place in waiting]
        if reached:
            by_level.setdefault(Level.THREAT if service.threat else band.level, []).extend(reached)
            waiting = [place for place in waiting if place not in reached]
    return by_level


def named_areas(rule: Rule, service: Service, source: Situation, wave: Wave) -> tuple[ProposedArea, ...]:
    """Highest level first. Empty if no area of the rule reaches any of the service's territories."""
    places = source.place.territories(service)
    if not places or _is_too_far(rule, places, wave):
        return ()
    by_level = _places_by_level(rule, service, places, wave)

    def sites_of(place: Territory) -> Sequence[ForecastPoint]:
        """A country's far shores are left out, but none goes without a time."""
        if service.as_one:
            return place.sites
        near = [site for site in place.sites if any(wave.reaches_site(site, b) for b in rule.areas)]
        return (*first_town(place, place.sites, wave, source.place.tables), *(near or wave.timed(place.sites)[:1]))

    return tuple(
        ProposedArea(
            level=level,
            start=None,
            end=None,
            names=tuple(place.name for place in reached),
            zones=tuple(sorted({zone for place in reached for zone in place.zones})),
            sites=wave.timed(site for place in reached for site in sites_of(place)),
        )
        for level, reached in by_level.items()
    )


def first_reached(service: Service, source: Situation, wave: Wave, count: int) -> tuple[ForecastPoint, ...]:
    """The forecast points of the service's whole area that a wave would come to first."""
    coastal = (site_at(point) for stretch in source.place.coasts.section(service.section) for point in stretch.points)
    named = (site for place in source.place.territories(service) for site in place.sites)
    sites = {site.position: site for site in (*named, *coastal)}
    return tuple(site for site in wave.timed(sites.values())[:count] if site.arrival)
