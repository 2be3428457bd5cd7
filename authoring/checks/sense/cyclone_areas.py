"""A cyclone advice's areas: towns mistyped or far away, overlaps and gaps, and the clock that the coast keeps."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations

from authoring.checks.sense.cyclone_coasts import FURTHEST_KM, HOURS, SAME_KM, Coast, centre_of, course_of, passing
from authoring.checks.sense.names import nearest_name
from authoring.checks.time_slips import HOUR
from authoring.checks.track_course import strays
from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.codes.times import iso
from authoring.codes.timezones import region
from authoring.derive.sheet import Sheet
from authoring.derive.track import movement
from authoring.draft.findings import Finding, replacement, warning
from authoring.draft.tree import Cursor, within
from authoring.facts.cyclone import CycloneAdvice, CycloneArea
from authoring.facts.track import Track, TrackFix
from authoring.geo.coastal_places import PlaceKind, coastal_places, nearest_place
from authoring.geo.cyclone_coast import coastal_mark_names, locate
from authoring.geo.gazetteer import gazetteer
from authoring.geo.tables import Tables
from authoring.language.english import ENGLISH

#: No one area is longer, no hazard lies further from every area, and a wider gap is a coast left out on purpose.
_LONGEST_KM, _BESIDE_KM, _WIDEST_GAP_KM = 1100, 350, 400
#: Gales and the uncertainty of a forecast position may reach this far from it together.
_OFF_TRACK_KM = 600
#: Each warning centre's marks, and the longitudes of the coasts that it warns.
_OFFICES = {
    "Western Australia": (r"^IDW\d|Perth|Western Australia", 90, 131),
    "the Northern Territory": (r"^IDD\d|Darwin|Northern Territory", 124, 142),
    "Queensland": (r"^IDQ\d|Brisbane|Queensland", 136, 170),
}


def check(sheet: Sheet, advice: CycloneAdvice, coasts: Sequence[Coast], tables: Tables) -> Iterator[Finding]:
    centre, top, course = centre_of(advice), sheet.document.top, passing(advice, HOURS[Level.WATCH] + 24)
    for at in _town_fields(top):
        if not sheet.geography.coastal_place(at.text(), centre) and (meant := _nearest_town(at.text(), centre, tables)):
            message = f"“{at.text()}” is not a known place. Is it {meant}?"
            yield warning(at.path, "place-misspelt", message, replacement(at.path, meant))
    for area in (at for at in top.walk() if at.entry.key == "Location"):
        yield from _ends(sheet, _town_fields(area), centre, coasts, course)
    current = [coast for coast in coasts if coast.alert.is_current]
    between = [coast for coast in current if coast.is_whole and coast.alert.area and coast.alert.area.places[1:]]
    yield from _overlap(sheet, between)
    if len(between) == len(advice.current):
        yield from _gap(sheet, between)
    yield from _clock(sheet, advice, coasts)
    yield from _office(sheet, coasts)
    if centre and advice.track.latest and not (advice.track.stated or strays(advice.track)):
        yield from _unwarned(sheet, advice, tables)


@lru_cache(maxsize=8)
def _in_gales(ahead: tuple[TrackFix, ...], tables: Tables) -> frozenset[int | str]:
    """The shores that gales reach within a day of the latest fix, with no allowance for the track's uncertainty."""
    from authoring.procedures.cyclone_reach import Wind, arrivals

    exact = Track(tuple(replace(fix, uncertainty_km=0) for fix in ahead))
    reached = arrivals(exact, Wind.GALES, ahead[0].time, tables)
    inland = {place.name for place in coastal_places(tables) if place.kind is PlaceKind.INLAND}
    return frozenset(key for key, arrival in reached.items() if arrival.hours <= HOURS[Level.WARNING]) - inland


def _unwarned(sheet: Sheet, advice: CycloneAdvice, tables: Tables) -> Iterator[Finding]:
    """The track may have been changed since the areas were proposed."""
    warned = [alert.area or CycloneArea() for alert in advice.current if alert.level is Level.WARNING]
    grounds = [sheet.geography.area_ground(area) for area in warned]
    track, course = advice.track, course_of(advice)
    if course.forecast and all(grounds) and (left := _in_gales(course.ahead, tables).difference(*grounds)):
        from authoring.procedures.cyclone_naming import Naming

        if named := "; ".join(" to ".join(area.places) for area in Naming(warned, ENGLISH, tables).areas(left)):
            is_short = track.ahead[-1].time - track.ahead[0].time < HOURS[Level.WARNING] * HOUR
            cause = "Carried on as it is moving, the track" if is_short else "The track"
            message = f"{cause} brings gales to {named} within 24 hours, and no warning covers it all."
            yield warning("Warning", "gales-unwarned", message)
    elif course.forecast and not (track.forecast or advice.current or movement(Track(course.past))):
        here = track.ahead[0].position
        if (km := here.km_to((place := nearest_place(here, tables)).position)) < FURTHEST_KM[Level.WARNING]:
            message = f"The centre is {km:,.0f} km from {place.name}, with no alert, no forecast and no movement."
            yield warning("Warning", "gales-unwarned", f"{message} Give one, to tell whether gales can come.")


def _town_fields(start: Cursor) -> list[Cursor]:
    places = (at for at in start.walk() if at.entry.key in ("from", "to", "place"))
    fields = (place.at("station" if place.text("station") else "city") for place in places)
    return [at for at in fields if at.text()]


@lru_cache(maxsize=256)
def _nearest_town(name: str, centre: Position | None, tables: Tables) -> str | None:
    towns = (town.name for town in gazetteer(tables).towns if town.country == "AU")
    meant = nearest_name(name, (*coastal_mark_names(tables), *towns))
    there = locate(meant, None, tables) if meant else None
    return meant if there and (not centre or centre.km_to(there) < FURTHEST_KM[Level.WATCH]) else None


def _ends(
    sheet: Sheet, ends: Sequence[Cursor], centre: Position | None, coasts: Sequence[Coast], course: Sequence[Position]
) -> Iterator[Finding]:
    if len(ends) == 2 and ends[0].text().casefold() == ends[1].text().casefold():
        yield warning(ends[1].path, "empty-stretch", f"The area starts and ends at {ends[1].text()}.")
    for at in ends:
        position = sheet.geography.coastal_place(at.text(), centre)
        if position and any(point.km_to(position) < _OFF_TRACK_KM for point in course):
            continue
        if position and (how_far := _how_far(at, position, centre, coasts)):
            yield warning(at.path, "place-far", f"{at.text()} is {how_far}.")
            return


def _how_far(at: Cursor, position: Position, centre: Position | None, coasts: Sequence[Coast]) -> str:
    """Empty unless a town is too far from the rest of its alert or, in any other area, from every alert."""
    from_centre = centre.km_to(position) if centre else 0
    if own := next((coast for coast in coasts if within(at.path, coast.alert.path)), None):
        others = [end for end in own.ends if end != position]
        km = min(map(position.km_to, others), default=0)
        is_furthest = not centre or all(from_centre > centre.km_to(end) for end in others)
        longest = _LONGEST_KM * (0.6 if from_centre > FURTHEST_KM[own.level] else 1)
        return f"{km:,.0f} km from the rest of {own}" if is_furthest and km > longest else ""
    km = min((coast.km_from(position) for coast in coasts), default=0)
    is_far = km > _BESIDE_KM and (not centre or from_centre > _BESIDE_KM)
    return f"{km:,.0f} km from any coast that is under a warning or a watch" if is_far else ""


def _end_path(sheet: Sheet, coast: Coast, end: Position) -> str:
    fields = _town_fields(sheet.document.at(coast.alert.path))
    return fields[coast.ends.index(end)].path if len(fields) == len(coast.ends) else coast.alert.path


def _overlap(sheet: Sheet, coasts: Sequence[Coast]) -> Iterator[Finding]:
    for warned, watched in combinations(coasts, 2):
        grounds = [sheet.geography.area_ground(each.alert.area or CycloneArea()) for each in (warned, watched)]
        if warned.level is watched.level or (all(grounds) and grounds[0].isdisjoint(grounds[1])):
            continue
        for inner, outer in ((watched, warned), (warned, watched)):
            inside = [end for end in (inner.ends[0], inner.ends[-1]) if outer.surrounds(end)]
            if inside:
                # If one lies wholly within the other, it is the other that has been drawn too far.
                coast, end = (outer, min(outer.ends, key=inner.km_from)) if inside[1:] else (inner, inside[0])
                message = f"Part of the coast is under both {warned} and {watched}."
                yield warning(_end_path(sheet, coast, end), "areas-overlap", message)
                return


def _gap(sheet: Sheet, coasts: Sequence[Coast]) -> Iterator[Finding]:
    warned = [end for coast in coasts if coast.level is Level.WARNING for end in coast.ends]
    for watch in (coast for coast in coasts if coast.level is Level.WATCH and warned):
        end = min(watch.ends, key=lambda each: min(map(each.km_to, warned)))
        if SAME_KM < (km := min(map(end.km_to, warned))) < _WIDEST_GAP_KM:
            message = f"About {km:.0f} km of coast has no alert between the warning and {watch}."
            yield warning(_end_path(sheet, watch, end), "areas-gap", message)
            return


def _clock(sheet: Sheet, advice: CycloneAdvice, coasts: Sequence[Coast]) -> Iterator[Finding]:
    """Every time is told on the issue time's clock, which should be one that the alerted coast keeps."""
    issued = advice.issued
    zones = [zone for coast in coasts for end in coast.ends if (zone := sheet.geography.time_zone_at(end))]
    if not issued or not zones or not (offset := issued.utcoffset()):
        return
    local = [issued.astimezone(region(zone)) for zone in zones]
    apart = min(abs(offset - (there.utcoffset() or offset)) for there in local)
    # Further out than this, the rule that goes by the sun has already spoken.
    if apart and apart <= 3 * HOUR:
        message = f"The times have the offset {iso(issued)[-6:]}, but the alerted coast keeps {iso(local[0])[-6:]}."
        yield warning(sheet.document.issue_time_path, "offset-unlikely", message)


def _office(sheet: Sheet, coasts: Sequence[Coast]) -> Iterator[Finding]:
    """A product id or a signature that is another state's."""
    longitudes = [end.lon for coast in coasts for end in coast.ends if end.lat < 0 and end.lon > 0]
    for at in map(sheet.document.top.at, ("productID", "Source", "issuedBy")) if longitudes else ():
        named = [(state, span) for state, (pattern, *span) in _OFFICES.items() if re.search(pattern, at.text())]
        if named and not any(west <= lon <= east for _, (west, east) in named for lon in longitudes):
            yield warning(at.path, "stale-place", f"“{at.text()}” is {named[0][0]}'s, but the alerted coast is not.")
