"""The time in a table's cell, as people and spreadsheets write one."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from authoring.codes import times, timezones
from authoring.errors import InputError

#: A day-first or month-first date is the one that falls this soon after the earthquake.
_CROSSING = timedelta(days=3)
_MONTH = re.compile("|".join(rf"\b{month[:3]}[a-z]*" for month in times.MONTHS), re.IGNORECASE)
#: Letters other than AM and PM after a clock, or an offset.
_ZONED = re.compile(r"(?:\d|[AP]M) ?(?![AP]M\b)[A-Z]{1,4}\b|:\d\d(?:\.\d+)? ?[-+]\d", re.IGNORECASE)
#: Excel counts days from here, and shows the count in a cell that has lost its format.
_EXCEL_EPOCH = datetime(1899, 12, 30, tzinfo=UTC)
_EXCEL_DAYS = re.compile(r"\d{5}[.,]\d+|0[.,]\d{4,}")


def _from_day_count(text: str) -> str:
    if not _EXCEL_DAYS.fullmatch(text):
        return text
    days = float(text.replace(",", "."))
    instant = _EXCEL_EPOCH + timedelta(minutes=round(days * 24 * 60))
    return f"{instant:%Y-%m-%d %H:%M}" if days > 1 else f"{instant:%H:%M}"


def _dated(text: str, origin: datetime | None) -> str:
    """With a spreadsheet's ``5/12/2024`` or ``05.12.24`` put in ISO order."""
    found = re.search(r"(?<![\d/.:-])(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)\b", text)
    if not found:
        return text
    year, days = int(found[4]) + (2000 if len(found[4]) == 2 else 0), set()
    for month, day in ((found[1], found[3]), (found[3], found[1])):
        with suppress(ValueError):
            days.add(datetime(year, int(month), int(day), tzinfo=UTC))
    if len(days) > 1 and origin:
        days = {day for day in days if abs(day - origin) <= _CROSSING}
    if len(days) != 1:
        raise InputError(f"“{text}” could be day first or month first. Give the date as 2010-10-25.")
    return f"{text[: found.start()]}{days.pop():%Y-%m-%d}{text[found.end() :]}"


def has_zone(text: str, marks: Sequence[str]) -> bool:
    """In the cell, or among the marks of its heading."""
    return bool(_ZONED.search(_MONTH.sub("", text)) or zone_in(marks))


def zone_in(marks: Sequence[str]) -> str:
    return next((mark for mark in marks if mark.upper() in timezones.ABBREVIATIONS), "")


def read_time(text: str, marks: Sequence[str], origin: datetime | None, now: datetime | None = None) -> datetime:
    """A time with no zone is UTC. One with no date falls in the day after ``origin``, or the day before ``now``.

    Where that would be still to come, it is put on the day before if that is the smaller slip.
    """
    text = _dated(_from_day_count(text), origin)
    if not has_zone(text, ()):
        text = f"{text} {zone_in(marks) or 'UTC'}"
    if not origin:
        return times.parse_instant(text)
    earliest = origin.replace(second=0, microsecond=0)
    if now and now - origin < _CROSSING:
        earliest = max(earliest, now - timedelta(hours=23))
    instant = times.settle(text, now or origin, earliest)
    if now and instant > now:
        day_before = times.settle(text, now, earliest - timedelta(days=1))
        if day_before < origin and origin - day_before < instant - now:
            return day_before
    return instant
