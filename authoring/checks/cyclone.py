"""Cross-field rules for a cyclone advice."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta

from authoring.checks import cyclone_track
from authoring.checks.time_slips import TimeSlip, time_slip
from authoring.codes.alert import Level
from authoring.codes.times import iso
from authoring.derive.cwml import HOURS_BETWEEN
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, error, reset, warning
from authoring.draft.tree import Cursor
from authoring.facts.cyclone import CycloneAdvice
from authoring.language.english import ENGLISH
from authoring.text import gist

_area = ENGLISH.places.cyclone_area
_HOUR = timedelta(hours=1)
_MID_AUSTRALIA_LONGITUDE = 134


def check(advice: CycloneAdvice, sheet: Sheet) -> Iterator[Finding]:
    of_track = list(cyclone_track.check(advice, sheet))
    yield from of_track
    for finding in _fields(advice, sheet):
        if not (finding.code == "observed-after-issue" and any(each.code == finding.code for each in of_track)):
            yield cyclone_track.in_track(finding, sheet.document.top, advice.track)


def _fields(advice: CycloneAdvice, sheet: Sheet) -> Iterator[Finding]:
    top = sheet.document.top
    yield from _times(top, advice)
    yield from _offsets(top, advice)
    details = advice.details
    inner, outer = (details.very_destructive_km, details.destructive_km) if details else (None, None)
    if inner is not None and outer is not None and inner >= outer:
        message = (
            f"Very destructive winds reach {inner:g} km, which must be less than the {outer:g} km of destructive winds."
        )
        yield error(top.at("veryDestructiveWind/measure").path, "wind-radii", message)
    if advice.uses_signal is False and advice.signal_area:
        message = f"The warning signal is off, yet it has an area ({_area(advice.signal_area)}). Clear one of them."
        yield error(top.at("warningSignal/applicableArea").path, "signal-area", message)
    seen: dict[str, object] = {}
    for alert in advice.current:
        if alert.area and seen.setdefault(gist(_area(alert.area)), alert.level) is not alert.level:
            yield error(alert.path, "zone-twice", f"The area {_area(alert.area)} is under both a warning and a watch.")
    priority = top.at("priority")
    if priority.text() == "Priority" and sheet.derived[priority.path] != "Priority":
        message = "A warning is current, which is usually Top Priority."
        yield warning(priority.path, "priority", message, reset(priority.path))


def _told(instant: datetime) -> str:
    return ENGLISH.time(instant, "%Y-%m-%d %-I:%M%P %N")


def _issue_time(top: Cursor, advice: CycloneAdvice, issued: datetime) -> Finding | None:
    """Where the fix and a typed next advice suit each other, and the issue time suits neither."""
    observed, due = advice.observed, top.instant("nextDateTime/timePosition")
    if not (observed and due and timedelta(0) < due - observed <= 8 * _HOUR):
        return None
    is_late = issued >= due and issued - observed >= HOURS_BETWEEN[Level.WARNING] * _HOUR
    if not is_late and not (issued < observed and due - issued > 7 * _HOUR):
        return None
    at = top.at("issuedDateTime/timePosition")
    message = f"The issue time, {_told(issued)}, is not between the fix, {_told(observed)}, and the next advice."
    typed = at.instant() or issued
    slip = time_slip(typed, observed + _HOUR, _HOUR)
    if not typed.utcoffset() and observed <= (local := typed.replace(tzinfo=observed.tzinfo)) < due:
        slip = TimeSlip(local, "Is it local time, typed as UTC?")
    code = "next-advice" if is_late else "observed-after-issue"
    return error(at.path, code, f"{message} {slip.cause}" if slip else message, slip.fix(at.path) if slip else None)


def _times(top: Cursor, advice: CycloneAdvice) -> Iterator[Finding]:
    if not advice.issued:
        return
    issued = _told(advice.issued)
    if finding := _issue_time(top, advice, advice.issued):
        yield finding
        return
    path, due = top.at("nextDateTime/timePosition").path, advice.next_advice
    if due and due <= advice.issued:
        message = f"The next advice, {_told(due)}, must be later than this one, {issued}."
        yield error(path, "next-advice", message, reset(path))
    # Advices fall due on the hour, so the wait runs a little over.
    elif due and advice.current and due - advice.issued > (HOURS_BETWEEN[advice.level] + 1) * _HOUR:
        message = (
            f"The next advice is {(due - advice.issued) / _HOUR:.0f} hours away; under a "
            f"{advice.level.lower()} one is due every {HOURS_BETWEEN[advice.level]}."
        )
        yield warning(path, "next-advice-late", message, reset(path))
    if advice.observed and advice.observed > advice.issued:
        message = f"The cyclone is observed at {_told(advice.observed)}, after the issue at {issued}."
        yield error(top.at("SWEvent/timePosition").path, "observed-after-issue", message)
    # A follow-up carries the last observation forward, and the text gives its time with no date.
    elif advice.observed and advice.issued - advice.observed >= HOURS_BETWEEN[Level.WARNING] * _HOUR:
        message = f"The observation of {_told(advice.observed)} is old for an advice of {issued}. Is there a newer one?"
        yield warning(top.at("SWEvent/timePosition").path, "observed-stale", message)


def _longitude(advice: CycloneAdvice) -> float | None:
    if advice.details and advice.details.centre and advice.details.centre.position:
        return advice.details.centre.position.lon
    if said := re.search(r"(?i)longitude\s+(\d+(?:\.\d+)?)\s*(?:degrees\s+)?([ew])", advice.description):
        return float(said[1]) * (1 if said[2] in "Ee" else -1)
    is_australian = re.search(r"(?i)australia|bureau of met", f"{advice.source} {advice.issued_by}")
    return _MID_AUSTRALIA_LONGITUDE if is_australian else None


def _offsets(top: Cursor, advice: CycloneAdvice) -> Iterator[Finding]:
    """UTC suits anywhere. Any other offset should be within a few hours of the sun's at the cyclone."""
    longitude, reported = _longitude(advice), set()
    for name in ("issuedDateTime", "nextDateTime", "SWEvent"):
        at = top.at(f"{name}/timePosition")
        instant = at.instant()
        offset = instant and instant.utcoffset()
        if instant and offset and longitude is not None and offset not in reported:
            reported.add(offset)
            if abs((offset / _HOUR - longitude / 15 + 12) % 24 - 12) > 3.5:
                message = (
                    f"The time has the offset {iso(instant)[-6:]}, but clocks near this cyclone are about "
                    f"{round(longitude / 15):+03}:00. It is written as given."
                )
                yield warning(at.path, "offset-unlikely", message)
