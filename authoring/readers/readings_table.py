"""A table of gauge readings: name, height and time, and perhaps a position, a period and a forecast height."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from authoring.codes.heights import UNITS, parse_height
from authoring.codes.times import utc_text
from authoring.errors import InputError
from authoring.facts.readings import GaugeReading
from authoring.facts.tsunami import Site
from authoring.messages import listed
from authoring.readers.site_table import NEEDS_NAMES, TableTerms, sites_in
from authoring.readers.table_headings import (
    Column,
    Content,
    FoundTable,
    Heading,
    NoHeadingsError,
    find_table,
    table_in,
    ways_to_read,
)

_NEEDS = "A table of readings needs a row of headings with name, height and time, or just those three in each row."
_HEIGHT = rf"[<>]?[\d.,]+ ?(?:{'|'.join(UNITS)})"
_CLOCK = r"\d\d?:?\d\d(?::\d\d)? ?(?:[a-z]{1,4}\b.*)?|\d{4}-\d\d-.*"
#: As a person types one, ``Crescent City 3.6 ft 0939Z``; then with the time first, or lacking a part.
_TYPED = tuple(
    re.compile(rf"(?i){pattern}")
    for pattern in (
        rf"(?P<height>{_HEIGHT})(?:,? (?:at )?(?P<time>\d.*))?",
        rf"(?P<name>.{{1,128}}?),? (?P<height>{_HEIGHT}),? (?:at )?(?P<time>\d.*)",
        rf"(?P<name>.{{1,128}}?),? (?:at )?(?P<time>\d\d?:?\d\d ?[a-z]{{1,4}}),? (?P<height>{_HEIGHT})",
        rf"(?P<name>.{{1,128}}?),? (?P<height>{_HEIGHT})(?:,? (?:at )?(?P<time>now))?[,.]?",
        rf"(?P<name>.{{1,128}}?),? (?P<height>[<>]?\d{{1,3}}(?:[.,]\d+)?)(?:,? (?:at )?(?P<time>{_CLOCK}))?",
        r"(?P<name>.{1,128}?),? (?:at )?(?P<time>\d\d?:?\d\d ?(?:Z|UTC))",
    )
)
_EXAMPLE = "as in “Crescent City 1.1 m 0939Z”"


@dataclass(frozen=True)
class ReadingsTable:
    readings: tuple[GaugeReading, ...]
    #: What was assumed or left out.
    notes: tuple[str, ...]


def _is_reading(cells: list[str]) -> bool:
    if len(cells) != 3 or not re.search(r"[^\W\d]", cells[0]) or not re.search(r"\d:?\d\d", cells[2]):
        return False
    with suppress(InputError):
        return bool(parse_height(cells[1], "m"))
    return False


def _parts(cells: list[str]) -> list[str]:
    """A line that was typed as one cell, as its name, height and time. A part that it lacks is empty."""
    typed = None if cells[1:] else next(filter(None, (form.fullmatch(cells[0]) for form in _TYPED)), None)
    return [typed.groupdict().get(part) or "" for part in ("name", "height", "time")] if typed else cells


def without_headings(content: Content) -> FoundTable | None:
    """Rows of a name, a height and a time, if that is what the first row holds."""
    columns = {Column.NAME: Heading(0), Column.HEIGHT: Heading(1), Column.TIME: Heading(2)}
    for rows, notes in ways_to_read(content):
        with suppress(InputError):
            filled = [(line, _parts(cells)) for line, cells in rows if any(cells)]
            if filled and _is_reading(filled[0][1]):
                return FoundTable(["Name", "Height", "Time"], columns, filled, notes)
    return None


def _lack_in_first_row(content: Content) -> str:
    """What the first row lacks, if it is part of a reading."""
    for rows, _ in ways_to_read(content):
        with suppress(InputError, StopIteration):
            line, cells = next((line, cells) for line, cells in rows if any(cells))
            parts = _parts([" ".join(filter(None, cells))])
            if len(parts) == 3 and not all(parts) and len(cells) <= 3 and not re.search(r"[\t;|]|, ?\d", parts[0]):
                lacking = [word for word, part in zip(("name", "height", "time"), parts, strict=True) if not part]
                who = parts[0] or "The reading"
                return f"Line {line}: {who} has no {listed(lacking, last=' or ')}. Give all three, {_EXAMPLE}."
    return ""


def find_any(content: Content, needs: str = NEEDS_NAMES) -> FoundTable:
    """A table with a column of names, or readings with no headings."""
    try:
        return find_table(content, (Column.NAME,), needs)
    except NoHeadingsError:
        if bare := without_headings(content):
            return bare
        if lack := _lack_in_first_row(content):
            raise InputError(lack) from None
        raise


def _reading(site: Site, origin: datetime | None) -> GaugeReading:
    if site.measured_metres is not None and not site.measured_at:
        raise InputError(f"{site.name} has a height but no time. Give it in a column headed “Time”, or {_EXAMPLE}.")
    if origin and site.measured_at and site.measured_at < origin.replace(second=0, microsecond=0):
        raise InputError(
            f"{site.name} is measured at {utc_text(site.measured_at)}, before the event began at {utc_text(origin)}."
        )
    return GaugeReading(
        name=site.name,
        metres=site.measured_metres,
        at=site.measured_at,
        position=site.position,
        period_minutes=site.period_minutes,
        forecast_metres=site.forecast_metres,
        state=site.state,
        bound=site.measured_bound,
        forecast_bound=site.forecast_bound,
        country=site.country,
    )


def read_readings(
    content: Content, origin: datetime | None, unit: str = "", now: datetime | None = None
) -> ReadingsTable:
    """``unit`` is that of heights that have none; without it they raise ``UnitNeededError``.

    A time with no date falls in the day after ``origin``, or in the day before ``now`` if that is later.
    """
    found = find_any(content, _NEEDS)
    if not {Column.HEIGHT, Column.MEASURED, Column.FORECAST} & found.columns.keys():
        raise InputError(f"{_NEEDS} Its heading lacks height.")
    table = sites_in(found, TableTerms(origin, Column.MEASURED, unit, now=now))
    readings, silent = [], []
    for site in table.sites:
        if site.measured_metres is None and not site.forecast_metres:
            silent.append(site.name)
        else:
            readings.append(_reading(site, origin))
    if not readings:
        raise InputError("No row of the table has a height.")
    notes = (f"Left out, with no height: {listed(silent)}.",) if silent else ()
    return ReadingsTable(tuple(readings), (*table.notes, *notes))


def read_readings_file(
    path: Path, origin: datetime | None, unit: str = "", now: datetime | None = None
) -> ReadingsTable:
    return read_readings(table_in(path), origin, unit, now)
