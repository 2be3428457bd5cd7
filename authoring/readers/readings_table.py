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
from authoring.messages import some_of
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
#: As a person types one: ``Crescent City 3.6 ft 0939Z``.
_TYPED = re.compile(rf"(?i)(.{{1,128}}?),? ([<>]?[\d.,]+ ?(?:{'|'.join(UNITS)})),? (?:at )?(\d.*)")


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


def without_headings(content: Content) -> FoundTable | None:
    """Rows of a name, a height and a time, if that is what the first row holds."""
    columns = {Column.NAME: Heading(0), Column.HEIGHT: Heading(1), Column.TIME: Heading(2)}
    for rows, notes in ways_to_read(content):
        with suppress(InputError):
            filled = [
                (line, list(typed.groups()) if not cells[1:] and (typed := _TYPED.fullmatch(cells[0])) else cells)
                for line, cells in rows
                if any(cells)
            ]
            if filled and _is_reading(filled[0][1]):
                return FoundTable(["Name", "Height", "Time"], columns, filled, notes)
    return None


def find_any(content: Content, needs: str = NEEDS_NAMES) -> FoundTable:
    """A table with a column of names, or readings with no headings."""
    try:
        return find_table(content, (Column.NAME,), needs)
    except NoHeadingsError:
        if bare := without_headings(content):
            return bare
        raise


def _reading(site: Site, origin: datetime | None) -> GaugeReading:
    if site.measured_metres is not None and not site.measured_at:
        raise InputError(f"{site.name} has a height but no time. Give it in a column headed “Time”.")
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
    notes = (f"Left out, with no height: {some_of(silent)}.",) if silent else ()
    return ReadingsTable(tuple(readings), (*table.notes, *notes))


def read_readings_file(
    path: Path, origin: datetime | None, unit: str = "", now: datetime | None = None
) -> ReadingsTable:
    return read_readings(table_in(path), origin, unit, now)
