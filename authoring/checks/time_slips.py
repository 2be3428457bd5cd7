"""The usual ways in which a time is typed wrong, and how soon after its source a bulletin is due."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from authoring.codes import timezones
from authoring.codes.times import iso, utc_text
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Fix, error, replacement, warning
from authoring.facts.tsunami import TsunamiBulletin
from authoring.messages import counted

MINUTE, HOUR, DAY = timedelta(minutes=1), timedelta(hours=1), timedelta(days=1)
#: A first bulletin usually follows its earthquake by this much.
USUAL_DELAY = 10 * MINUTE


@dataclass(frozen=True)
class TimeSlip:
    meant: datetime
    #: As a question to the person.
    cause: str
    is_of_zone: bool = False

    def fix(self, path: str) -> Fix:
        shown = f"{self.meant:%Y-%m-%d %H:%M %z}" if self.meant.utcoffset() else utc_text(self.meant)
        return replacement(path, iso(self.meant), f"Use {shown}")


def span(apart: timedelta) -> str:
    """A length of time, to the nearest unit that suits it."""
    apart = abs(apart)
    if apart < 100 * MINUTE:
        return counted(round(apart / MINUTE), "minute")
    if apart < 2 * DAY:
        return counted(round(2 * apart / HOUR) / 2, "hour")
    return counted(round(apart / DAY), "day")


def longest_delay(bulletin: TsunamiBulletin) -> timedelta:
    """From the origin to the issue. Only an earthquake announces itself at once."""
    if not bulletin.source.is_earthquake or bulletin.is_retraction or bulletin.amendment:
        return 3 * DAY
    if bulletin.number is None:
        return 20 * HOUR
    return 55 * MINUTE if bulletin.number == 1 else max(5, min(72, 3 + 2 * bulletin.number)) * HOUR


def local_zones(sheet: Sheet, *, with_centre: bool = True) -> tuple[str, ...]:
    """The clocks that a person composing this tsunami bulletin may have in view."""
    bulletin = sheet.bulletin
    position, area = bulletin.source.position, bulletin.product.area
    centre = "America/Anchorage" if bulletin.centre == "PAAQ" else "Pacific/Honolulu"
    there = sheet.geography.time_zone_at(position) if position else ""
    zones = (there, bulletin.time_zone, area.time_zone, *area.origin_time_zones, centre if with_centre else "")
    return tuple(zone for zone in dict.fromkeys(zones) if zone not in ("", "UTC"))


def _slips(typed: datetime, near: datetime, zones: Sequence[str]) -> Iterator[TimeSlip]:
    """The likeliest first."""
    if offset := typed.utcoffset():
        yield TimeSlip(typed + offset, "Is it UTC, typed as local time?", is_of_zone=True)
    else:
        for zone in zones:
            there = typed.replace(tzinfo=timezones.region(zone))
            clock = there.tzname() if (there.tzname() or "").isalpha() else "local time"
            yield TimeSlip(there.astimezone(UTC), f"Is it {clock}, typed as UTC?", is_of_zone=True)
    near = near.astimezone(typed.tzinfo)
    with suppress(ValueError):  # There is no such day in that month.
        yield TimeSlip(typed.replace(year=near.year), "Is the year right?")
    with suppress(ValueError):
        yield TimeSlip(typed.replace(month=near.month), "Is the month right?")
    yield TimeSlip(typed + round((near - typed) / DAY) * DAY, "Is the date right?")
    yield TimeSlip(typed + (12 if near > typed else -12) * HOUR, "Is it a 12-hour time?")
    if abs(near - typed) < DAY:
        yield TimeSlip(typed + round((near - typed) / HOUR) * HOUR, "Is the hour right?")


def time_slip(typed: datetime, near: datetime, within: timedelta, zones: Sequence[str] = ()) -> TimeSlip | None:
    """The likeliest slip that would have made ``typed`` of a time about ``near``."""
    return next((s for s in _slips(typed, near, zones) if s.meant != typed and abs(s.meant - near) <= within), None)


def asking(path: str, code: str, message: str, slip: TimeSlip | None, *, is_error: bool = False) -> Finding:
    """A finding about a time, with the question and the fix of its likely slip, if it has one."""
    report = error if is_error else warning
    return report(path, code, f"{message} {slip.cause}", slip.fix(path)) if slip else report(path, code, message)
