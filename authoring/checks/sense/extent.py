"""A first bulletin's areas against the reach of its rule: far less coast than that gives, or far more."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache, partial
from typing import TYPE_CHECKING

from authoring.checks.departures import usual_for
from authoring.checks.fields import level_path, place_fields
from authoring.checks.sense.travel import trip_to
from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.derive.area_units import is_in_force
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, warning
from authoring.facts.tsunami import TsunamiBulletin
from authoring.geo.coast import Stretch, coasts, spanning
from authoring.geo.earthquake import furthest_km
from authoring.geo.tables import Tables
from authoring.geo.territories import Territory
from authoring.procedures.covered_ground import CoveredGround, served_by
from authoring.procedures.rule_terms import Band, HoursFrom
from authoring.procedures.thresholds import SURELY_WITHIN

if TYPE_CHECKING:
    from authoring.geo.travel import TravelTimes

#: A forecaster may well go this much beyond a rule's distance.
_FURTHER, _FURTHER_KM = 1.5, 150
#: The slowest that a wave's first hours are, over a shelf.
_SLOWEST_KMH = 100
#: These have products of their own, and a threat message need not name them.
_SERVED_APART = {"US", "GU", "MP", "AS", "PR", "VI", "VG", "UM"}


@lru_cache(maxsize=1024)
def _nearest(part: Stretch | Territory, position: Position) -> tuple[float, Position]:
    nearest = min(part.shore, key=position.km_to)
    return position.km_to(nearest), nearest


@dataclass(frozen=True)
class _Reach:
    """Whether a band of the rule takes in a part of the coast."""

    bulletin: TsunamiBulletin
    epicentre: Position
    times: "TravelTimes | None"

    def km(self, part: Stretch | Territory) -> float:
        return _nearest(part, self.epicentre)[0]

    def _minutes(self, band: Band) -> float:
        origin, issued = self.bulletin.source.origin, self.bulletin.issued
        is_from_issue = band.hours_from is HoursFrom.ISSUE and origin and issued
        delay = (issued - origin) / timedelta(minutes=1) if is_from_issue and origin and issued else 0
        return (band.hours or 0) * 60 + max(0, min(delay, 60))

    def surely(self, band: Band, part: Stretch | Territory) -> bool:
        if band.places:
            return isinstance(part, Territory) and part.name in band.places
        km, shore = _nearest(part, self.epicentre)
        if band.hours is None:
            return band.km is None or km <= band.km * SURELY_WITHIN
        if km <= band.hours * _SLOWEST_KMH or km > furthest_km(band.hours * 60 + 60):
            return km <= band.hours * _SLOWEST_KMH
        trip = trip_to(shore, self.bulletin.source, self.times)
        return bool(trip and trip.most <= self._minutes(band))

    def allows(self, bands: Sequence[Band], level: Level, part: Stretch | Territory) -> bool:
        return any(self._possibly(band, part) for band in bands if band.level.rank >= level.rank)

    def _possibly(self, band: Band, part: Stretch | Territory) -> bool:
        if band.places:
            return self.surely(band, part)
        km, shore = _nearest(part, self.epicentre)
        if band.hours is None:
            return band.km is None or km <= band.km * _FURTHER + _FURTHER_KM
        if km <= band.hours * _SLOWEST_KMH:
            return True
        # The nearest shore is not always the first to be reached.
        shores = (shore, *part.shore) if self.times else (shore,)
        trips = (trip_to(each, self.bulletin.source, self.times) for each in shores)
        minutes = 1.25 * self._minutes(band)
        return km <= 2 * furthest_km(minutes) and any(not trip or trip.least <= minutes for trip in trips)


def _within(band: Band) -> str:
    reach = f"{band.km:g} km" if band.km else f"{band.hours:g} hours" if band.hours else ""
    return f"is within {reach} but " if reach else ""


def check(
    sheet: Sheet,
    bulletin: TsunamiBulletin,
    covered: Sequence[CoveredGround],
    tables: Tables,
    times: "TravelTimes | None",
) -> Finding | None:
    usual, epicentre = usual_for(bulletin, tables), bulletin.source.position
    alerted = [ground for ground in covered if is_in_force(ground.segment.level)]
    # A forecast or a reading outweighs the rule.
    if not (usual and usual.rule and epicentre and alerted) or any(segment.height for segment in bulletin.segments):
        return None
    bands, reach = usual.rule.areas, _Reach(bulletin, epicentre, times)
    if not bands or any(band.between or band.waters for band in bands):
        return None
    if bulletin.level is not Level.THREAT and bulletin.level not in [band.level for band in bands]:
        return None
    if not usual.section:
        found = _of_places(sheet, alerted, bands, reach, tables)
    elif any(ground.unknown or not (ground.stretches or ground.territories) for ground in alerted) or sheet.as_tex:
        return None
    else:
        found = _of_coast(sheet, alerted, bands, reach, coasts(bulletin.product.edition, tables).section(usual.section))
    path, message = next(found, ("", ""))
    return (
        warning(path, "procedure-area", f"{message}, which departs from the procedure. {usual.reason}")
        if path
        else None
    )


def _span(parts: Sequence[Stretch]) -> str:
    """Of the first unbroken run among them."""
    end = parts[0].end
    for part in parts[1:]:
        end = part.end if part.start == end else end
    return f"The coast from {parts[0].start.label} to {end.label}"


def _end_beside(sheet: Sheet, grounds: Sequence[CoveredGround], part: Stretch) -> str:
    """The path of the typed breakpoint that is nearest to a stretch."""
    ends = []
    for segment in (ground.segment for ground in grounds):
        for typed, at in zip(segment.stretches, sheet.document.at(segment.path).each("breakPoint"), strict=True):
            for position, name in ((typed.start_position, "breakPointStart"), (typed.end_position, "breakPointEnd")):
                if position:
                    ends.append((part.km_from(position), at.at(f"{name}/bkptlocation").path))
    return min(ends)[1] if ends else level_path(sheet, grounds[0].segment)


def _zones(parts: Iterable[Stretch]) -> set[str]:
    return {zone for part in parts for zone in part.zones}


def _of_coast(
    sheet: Sheet, alerted: Sequence[CoveredGround], bands: Sequence[Band], reach: _Reach, coast: Sequence[Stretch]
) -> Iterator[tuple[str, str]]:
    """Coast is compared by its zones, since a rule's area takes in a stretch whose every zone it has."""
    for band in (band for band in bands if band.level.is_alert and not band.places):
        grounds = [ground for ground in alerted if ground.stretches and _level(ground).rank >= band.level.rank]
        zones = _zones(stretch for ground in grounds for stretch in ground.stretches)
        if lacking := [part for part in coast if not zones.issuperset(part.zones) and reach.surely(band, part)]:
            own = [ground for ground in grounds if _level(ground) is band.level]
            path = _end_beside(sheet, own, lacking[0]) if own else level_path(sheet, alerted[-1].segment)
            yield path, f"{_span(lacking)} {_within(band)}has no {band.level.lower()}"
    for ground in alerted:
        allows, typed = partial(reach.allows, bands, _level(ground)), _zones(ground.stretches)
        doubtful = [part for part in coast if typed.issuperset(part.zones) and not allows(part)]
        allowed = _zones(spanning(coast, allows)) if doubtful else set()
        if beyond := [part for part in doubtful if not allowed.issuperset(part.zones)]:
            furthest, level = max(beyond, key=reach.km), _level(ground).lower()
            is_all = typed <= _zones(beyond)
            path = level_path(sheet, ground.segment) if is_all else _end_beside(sheet, [ground], furthest)
            yield path, f"{_span(beyond)} is under the {level}, as far as {reach.km(furthest):,.0f} km from the source"


def _level(ground: CoveredGround) -> Level:
    return ground.segment.level or Level.INFORMATION


def _too_far(
    sheet: Sheet, named: Mapping[Territory, CoveredGround], bands: Sequence[Band], reach: _Reach
) -> Iterator[tuple[str, str]]:
    for part, ground in named.items():
        if not reach.allows(bands, _level(ground), part):
            fields = place_fields(sheet, ground.segment)
            paths = (at.path for at in fields if at.text().casefold() == part.name.casefold())
            message = (
                f"{part.name} is {reach.km(part):,.0f} km from the source, too far for the {_level(ground).lower()}"
            )
            yield next(paths, level_path(sheet, ground.segment)), message


def _of_places(
    sheet: Sheet, alerted: Sequence[CoveredGround], bands: Sequence[Band], reach: _Reach, tables: Tables
) -> Iterator[tuple[str, str]]:
    bulletin = reach.bulletin
    served, lists_countries = served_by(bulletin.product, tables), bulletin.product.area.lists_places
    named = {part: ground for ground in reversed(alerted) for part in ground.territories if part in served}
    if not named or not (fields := place_fields(sheet, alerted[0].segment)):
        return
    if lists_countries:
        yield from _too_far(sheet, named, bands, reach)
    # A name that the tables lack may be the very place, so then only the nearest are insisted on.
    has_unknown = any(ground.unknown for ground in alerted)
    furthest = max((reach.km(part) for part, ground in named.items() if _level(ground) is bulletin.level), default=0)
    needed_km = math.inf if bands[0].places and not has_unknown else max(100, furthest * (0.25 if has_unknown else 0.5))
    for part in sorted(served, key=reach.km):
        is_apart = lists_countries and all(site.country in _SERVED_APART for site in part.sites)
        if part not in named and not is_apart and reach.km(part) < needed_km and reach.surely(bands[0], part):
            yield (
                fields[0].path.rpartition("[")[0],
                f"{part.name}, {reach.km(part):,.0f} km from the source, is not named",
            )
