"""A cyclone's centre and heading against its bearings and the coast that is alerted."""

import re
from collections.abc import Iterator, Sequence

from authoring.checks.fields import moving
from authoring.checks.place_words import bearing_disagreement, bearings_in, disagreement
from authoring.checks.sense.cyclone_coasts import (
    FURTHEST_KM,
    HOURS,
    Coast,
    centre_field,
    centre_of,
    off_course,
    passing,
)
from authoring.checks.track_course import digit_slips
from authoring.codes.alert import Level
from authoring.codes.position import COMPASS, Position
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Fix, replacement, warning
from authoring.draft.tree import Cursor
from authoring.facts.cyclone import Bearing, CycloneAdvice
from authoring.geo.tables import Tables
from authoring.language.english import ENGLISH

#: How far gales may stand out from a centre, and the least speed that it may yet pick up.
_GALES_KM, _LEAST_KMH = 350, 15
_A_TURN = r"(?i)\b(?:turn|recurv|curv|loop|swing|away)"


def check(sheet: Sheet, advice: CycloneAdvice, coasts: Sequence[Coast], tables: Tables) -> Iterator[Finding]:
    if not (centre := centre_of(advice)):
        return
    current = [coast for coast in coasts if coast.alert.is_current]
    if finding := _centre(sheet, advice, centre, current, tables):
        yield finding
        return
    yield from _bearings(sheet, advice, centre, tables)
    for coast in (coast for coast in current if _is_beyond_reach(coast, centre, advice)):
        message = f"The centre is {coast.km_from(centre):,.0f} km from {coast}, too far for gales within "
        yield warning(coast.alert.path, "place-far", f"{message}{HOURS[coast.level]} hours.")
    yield from _watch_nearer(advice, centre, current)
    yield from _moving_away(sheet, advice, centre, current)
    yield from _ended_early(sheet, advice, centre, coasts)


def _is_beyond_reach(coast: Coast, centre: Position, advice: CycloneAdvice) -> bool:
    """A slow cyclone's gales reach less far in the time."""
    if any(coast.km_from(point) <= 2 * _GALES_KM for point in passing(advice, HOURS[coast.level] + 12)):
        return False
    speed = advice.details.speed_kmh if advice.details else None
    reach = FURTHEST_KM[coast.level]
    if speed is not None:
        reach = min(reach, round(_GALES_KM + HOURS[coast.level] * max(_LEAST_KMH, 1.2 * speed)))
    return coast.km_from(centre) > reach


def _bearing_rows(sheet: Sheet, advice: CycloneAdvice) -> list[tuple[Cursor, Bearing]]:
    rows = sheet.filled.top.at("Observation/centre/centreLocation").each("relativeLocation")
    bearings = advice.details.centre.bearings if advice.details and advice.details.centre else ()
    return [(row, bearing) for row, bearing in zip(rows, bearings, strict=False) if bearing.km is not None]


def _follows(sheet: Sheet, row: Cursor) -> bool:
    """Whether a bearing is just what the position gives. Another town may share the name of its own."""
    return all(row.text(name) == sheet.derived.get(row.at(name).path) for name in ("distance/measure", "CompassPoint"))


def _centre(
    sheet: Sheet, advice: CycloneAdvice, centre: Position, current: Sequence[Coast], tables: Tables
) -> Finding | None:
    """The centre is doubted where more than one thing is against it, or where its mirror image suits them all."""
    document = sheet.document
    typed = [each for row, each in _bearing_rows(sheet, advice) if document.at(row.path).text("distance/measure")]
    told = bearings_in(f"{document.top.at('Evaluation').child('description').text()}. {advice.threat}")
    highest = [coast for coast in current if coast.level is advice.level]

    def words_against(position: Position) -> list[str]:
        words = [ENGLISH.places.bearing(each) for each in typed if bearing_disagreement(each, position, tables)]
        words += [each for each in told if disagreement(each, position, tables)][:1]
        return [f"“{each}”" for each in words]

    def places_against(position: Position) -> list[str]:
        if highest and all(_is_beyond_reach(coast, position, advice) for coast in highest):
            far = [coast for coast in current if coast in highest or coast.km_from(position) > 2 * _GALES_KM]
            return [f"{coast}, {coast.km_from(position):,.0f} km away" for coast in far[:2]]
        return [] if current or 3 < abs(position.lat) < 45 else ["the latitudes where cyclones are"]

    def suits(position: Position) -> bool:
        return abs(position.lon) <= 180 and not (words_against(position) or places_against(position))

    words, places = words_against(centre), places_against(centre)
    if not (words or places):
        return None
    mirror = next(filter(suits, _mirrors(centre)), None)
    # One bearing may be the slip itself. So may one area, if a bearing vouches for the centre.
    if not mirror and len(words) + len(places) < 2 and (words or typed or len(current) != 1):
        return None
    meant = mirror or (next(filter(suits, digit_slips(centre)), None) if words else None)
    message = f"The centre, {centre}, does not fit {' or '.join([*words, *places[:1]])}."
    if meant:
        message += f" Which hemisphere is it in? {meant} would fit." if mirror else f" Is it at {meant}?"
    at = centre_field(sheet)
    code = "place-mismatch" if words else "hemisphere" if mirror else "position-unlikely"
    return warning(at.path, code, message, moving(at, at, centre, meant)[1] if meant else None)


def _mirrors(centre: Position) -> tuple[Position, ...]:
    swapped = (Position(-abs(centre.lon), abs(centre.lat)),) if abs(centre.lon) <= 90 else ()
    return *centre.mirrors, *swapped


def _bearings(sheet: Sheet, advice: CycloneAdvice, centre: Position, tables: Tables) -> Iterator[Finding]:
    for row, bearing in _bearing_rows(sheet, advice):
        if not _follows(sheet, row) and (message := bearing_disagreement(bearing, centre, tables)):
            distance, direction = row.at("distance/measure"), row.at("CompassPoint")
            actual, typed = float(sheet.derived.get(distance.path) or 0), distance.number() or 0
            fix = Fix("Follow the position", ((distance.path, ""), (direction.path, ""))) if actual else None
            is_as_far = actual and abs(actual - typed) < 0.2 * typed + 20
            path = (direction if is_as_far else distance).path
            yield warning(path, "place-mismatch", f"{message} Check the position before you follow it.", fix)


def _watch_nearer(advice: CycloneAdvice, centre: Position, current: Sequence[Coast]) -> Iterator[Finding]:
    """It rightly is, where the cyclone is passing the watch on its way to the warning."""
    warnings = [coast for coast in current if coast.level is Level.WARNING]
    watches = [coast for coast in current if coast.level is Level.WATCH]
    if not watches or not warnings or len(warnings) < sum(each.level is Level.WARNING for each in advice.current):
        return
    warned, watched = (min(each, key=lambda coast: coast.km_from(centre)) for each in (warnings, watches))
    far, near = warned.km_from(centre), watched.km_from(centre)
    if near < 0.9 * far - 15 and off_course(advice, centre, warned) > off_course(advice, centre, watched) - 20:
        message = f"The centre is {near:,.0f} km from {watched}, but {far:,.0f} km from {warned}."
        yield warning(
            warned.alert.path, "watch-nearer", f"{message} Are they the right way round, and is the position right?"
        )


def _moving_away(sheet: Sheet, advice: CycloneAdvice, centre: Position, current: Sequence[Coast]) -> Iterator[Finding]:
    details = advice.details
    if not current or not details or (details.speed_kmh or 0) < 8 or len(current) < len(advice.current):
        return
    # A heading that the fixes give cannot be the wrong way round.
    if advice.track.fixes[1:] or re.search(_A_TURN, f"{advice.threat} {advice.description}"):
        return
    if all(coast.km_from(centre) > 80 and off_course(advice, centre, coast) > 110 for coast in current):
        path = sheet.document.top.at("recentMovement/CompassPoint").path
        opposite = list(COMPASS)[(list(COMPASS).index(details.towards) + 8) % 16]
        message = f"The cyclone moves towards the {COMPASS[details.towards]}, away from {current[0]}."
        yield warning(path, "moving-away", f"{message} Is that where it comes from?", replacement(path, opposite))


def _ended_early(sheet: Sheet, advice: CycloneAdvice, centre: Position, coasts: Sequence[Coast]) -> Iterator[Finding]:
    """A warning is ended on the coast that the cyclone is making for, or anything is ended in the first advice."""
    warned = [coast.km_from(centre) for coast in coasts if coast.alert.is_current and coast.level is Level.WARNING]
    for coast in (coast for coast in coasts if not coast.alert.is_current):
        km = coast.km_from(centre)
        is_ahead = off_course(advice, centre, coast) < 30 or km < 50
        is_nearest = km < min(warned, default=FURTHEST_KM[Level.WARNING]) - 10
        if coast.level is Level.WARNING and (advice.category or 0) > 1 and is_ahead and is_nearest:
            cause = f"the centre is {km:,.0f} km from it and is not moving away"
        elif advice.number == 1:
            cause = "this is the first advice"
        else:
            continue
        path = sheet.document.at(coast.alert.path).at("status").path
        yield warning(path, "ended-early", f"This ends {coast}, but {cause}.", replacement(path, "current", "Keep it"))
