"""A cyclone's name, fix and strength against the last advice's."""

from collections.abc import Iterator

from authoring.checks.sense.cyclone_coasts import centre_field, centre_of, degrees_off
from authoring.checks.sense.revisions import back_to
from authoring.checks.time_slips import HOUR, span
from authoring.checks.track_course import FASTEST_KMH, FIX_KM
from authoring.codes.position import COMPASS, Position
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, replacement, warning
from authoring.draft.tree import Cursor
from authoring.facts.cyclone import CycloneAdvice
from authoring.geo.sphere import bearing, compass_point


def check(sheet: Sheet, advice: CycloneAdvice, last: CycloneAdvice) -> Iterator[Finding]:
    top = sheet.document.top
    yield from _name(top.at("SWEvent/name"), advice, last)
    if not (advice.observed and last.observed):
        return
    hours = (advice.observed - last.observed) / HOUR
    if hours < 0:
        message = f"The cyclone is observed {span(hours * HOUR)} earlier than in advice {last.number}."
        yield warning(top.at("SWEvent/timePosition").path, "observed-stale", message)
        return
    now, then = centre_of(advice), centre_of(last)
    if now and then:
        yield from _track(sheet, advice, last, (then, now), hours)
    yield from _strength(top, advice, last, hours)


def _name(at: Cursor, advice: CycloneAdvice, last: CycloneAdvice) -> Iterator[Finding]:
    name, old = (each.name.split()[-1] for each in (advice, last))
    was_named = old.isalpha() and old.title() not in ("Low", "Cyclone")
    if was_named and name.isalpha() and name.casefold() != old.casefold():
        fix = replacement(at.path, advice.name.replace(name, old), f"Say {old}")
        yield warning(at.path, "name-changed", f"The cyclone is {name}, but in advice {last.number} it was {old}.", fix)


def _track(
    sheet: Sheet, advice: CycloneAdvice, last: CycloneAdvice, fixes: tuple[Position, Position], hours: float
) -> Iterator[Finding]:
    (then, now), at, top = fixes, centre_field(sheet), sheet.document.top
    speeds = [each.details.speed_kmh or 0 for each in (advice, last) if each.details]
    km, speed, towards = now.km_to(then), speeds[0], advice.details.towards if advice.details else ""
    fastest = min(FASTEST_KMH, max(1.6 * max(speeds), 20)) if any(speeds) else FASTEST_KMH
    since = f"since advice {last.number}"
    if km > FIX_KM + hours * fastest:
        _, fix, question = back_to(at, at, now, then)
        message = f"The centre is {km:,.0f} km from advice {last.number}'s {then}, {span(hours * HOUR)} before."
        yield warning(at.path, "centre-jumped", message + question, fix if question else None)
    elif km < 1 and hours * min(speeds) > 25:
        yield warning(at.path, "centre-jumped", f"The centre has not moved {since}, though it makes {speed:g} km/h.")
    elif km > 35 and towards in COMPASS and degrees_off(towards, then, now) > 80:
        way, path = compass_point(bearing(then, now)), top.at("recentMovement/CompassPoint").path
        message = f"It is said to move towards the {COMPASS[towards]}, but {since} it has gone {COMPASS[way]}."
        yield warning(path, "movement-mismatch", message, replacement(path, way))
    elif hours >= 2 and speed > 15 + 1.7 * max(km / hours, min(speeds)):
        message = f"It is said to move at {speed:g} km/h, but {since} it has made {km / hours:.0f}."
        yield warning(top.at("recentMovement/measure").path, "movement-mismatch", message)


def _strength(top: Cursor, advice: CycloneAdvice, last: CycloneAdvice, hours: float) -> Iterator[Finding]:
    """Over land a cyclone can weaken by two categories between advices."""
    before = f"in advice {last.number}, {span(hours * HOUR)} before"
    change = advice.category - last.category if advice.category and last.category else 0
    if not -2.01 - hours / 6 < change < 1.5 + hours / 12:
        message = f"The category is {advice.category}; it was {last.category} {before}."
        yield warning(top.at("AUCategory").path, "strength-jumped", message)
    now, then = (each.details.pressure_hpa if each.details else None for each in (advice, last))
    if now and then and abs(now - then) > (12 + 2.5 * hours) * (2 if change * (now - then) < 0 else 1):
        message = f"The central pressure is {now:g} hPa; it was {then:g} {before}."
        yield warning(top.at("centralPressure/measure").path, "strength-jumped", message)
