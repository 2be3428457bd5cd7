"""A table of sites, from a CSV file, a workbook or a spreadsheet paste as people really save them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from authoring.codes import timezones
from authoring.codes.heights import UNITS, Height, UnitNeededError, parse_height
from authoring.codes.position import LongitudeRangeError, Position, parse_latitude, parse_longitude
from authoring.codes.states import state_named
from authoring.errors import InputError
from authoring.facts.tsunami import Site
from authoring.messages import listed
from authoring.readers.table_headings import SIDES, Column, Content, FoundTable, find_table, marks_in, table_in
from authoring.readers.table_times import has_zone, read_time

_MOST_SITES = 2000
_NOTHING = frozenset({"", "-", "--", "–", "—", "n/a", "#n/a", "na", "nan", "none", "null", "?"})
_PLACED = (Column.NAME, Column.LATITUDE, Column.LONGITUDE)
#: A draft may have its sites already, so that names are enough.
NEEDS_NAMES = "A site table needs a row of headings: name, and others such as lat, lon, arrival, height or time."


class HeightKindNeededError(InputError):
    """A column of heights may hold forecasts or measurements."""


@dataclass(frozen=True)
class SiteTable:
    sites: tuple[Site, ...]
    #: What was assumed or left out.
    notes: tuple[str, ...]


@dataclass(frozen=True)
class TableTerms:
    """What is known of a table, beyond what it says itself."""

    #: Dates a bare time such as ``1910Z``.
    origin: datetime | None
    #: What a column headed only “Height” holds: ``Column.FORECAST`` or ``Column.MEASURED``.
    heights: Column | None = None
    #: Of heights that have none.
    unit: str = ""
    #: The columns that every row must fill.
    needed: tuple[Column, ...] = (Column.NAME,)
    #: Dates a bare time of measurement, once the event is over a day old.
    now: datetime | None = None


def read_site_file(path: Path, origin: datetime | None) -> SiteTable:
    return read_site_table(table_in(path), origin)


def read_site_table(content: Content, origin: datetime | None) -> SiteTable:
    """A table in which every site has its position, for a draft that has yet to be made."""
    needs = "A site table needs a row of headings with at least name, lat and lon."
    found, terms = find_table(content, _PLACED, needs), TableTerms(origin, Column.FORECAST, needed=_PLACED)
    try:
        return sites_in(found, terms)
    except UnitNeededError:
        table = sites_in(found, replace(terms, unit="m"))
        return replace(table, notes=(*table.notes, "The heights have no unit, and are read as metres."))


def _settled(table: FoundTable, heights: Column | None) -> FoundTable:
    """With the columns “Height” and “Time” taken for what they hold."""
    columns, notes = dict(table.columns), table.notes
    if height := columns.pop(Column.HEIGHT, None):
        if Column.MEASURED in columns:
            heights = heights or Column.FORECAST
        elif Column.MEASURED_AT in columns or (Column.FORECAST in columns and not heights):
            heights = Column.MEASURED
        if not heights:
            raise HeightKindNeededError(f"The column “{table.headings[height.index]}” may be forecast or measured.")
        columns.setdefault(heights, height)
    if time := columns.pop(Column.TIME, None):
        is_measured = Column.MEASURED in columns and Column.MEASURED_AT not in columns
        columns.setdefault(Column.MEASURED_AT if is_measured else Column.ARRIVAL, time)
        if columns.get(Column.ARRIVAL) is time and heights is not Column.FORECAST:
            notes = (*notes, f"The column “{table.headings[time.index]}” is read as arrival times.")
    return replace(table, columns=columns, notes=notes)


def unused_headings(table: FoundTable) -> list[str]:
    columns = dict(table.columns)
    if not {Column.HEIGHT, Column.MEASURED} & columns.keys():
        columns.pop(Column.MEASURED_AT, None)
    used = {each.index for each in columns.values()}
    return [cell for index, cell in enumerate(table.headings) if cell and index not in used]


def sites_in(table: FoundTable, terms: TableTerms) -> SiteTable:
    """One bad row refuses the table, so that no site is lost."""
    table = _settled(table, terms.heights)
    notes = dict.fromkeys(table.notes)
    if unused := [f"“{cell}”" for cell in unused_headings(table)]:
        notes[f"Left out: the column{'s' if unused[1:] else ''} {listed(unused)}."] = None
    sites: list[Site] = []
    for line, cells in table.rows:
        filled = [cell for cell in cells if cell]
        if not filled or cells == table.headings:
            continue
        row = _Row(cells, table, terms, notes)
        # A footnote has one cell, and so has a site that lacks its figures: either way, say so.
        if not sites and row.holds_only_units():
            table = row.table_with_its_units()
        elif len(filled) == 1:
            notes[f"Left out: line {line}, “{filled[0][:60]}”, which has no figures."] = None
        else:
            try:
                sites.append(row.site())
            except InputError as problem:
                kind = UnitNeededError if isinstance(problem, UnitNeededError) else InputError
                raise kind(f"Line {line}: {problem}") from None
        if len(sites) > _MOST_SITES:
            raise InputError(f"The table has more than {_MOST_SITES} sites.")
    if not sites:
        raise InputError(f"The table has 0 sites under its heading; it may have 1 to {_MOST_SITES}.")
    return SiteTable(tuple(sites), tuple(notes))


def _unit_in(marks: Sequence[str]) -> str:
    """Empty too for a heading such as “Height (m/ft)”."""
    units = {UNITS[mark] for mark in marks if mark in UNITS}
    return units.pop() if len(units) == 1 else ""


@dataclass(frozen=True)
class _Row:
    cells: list[str]
    table: FoundTable
    terms: TableTerms
    notes: dict[str, None] = field(repr=False)

    def _cell(self, column: Column) -> str:
        index = self.table.columns[column].index if column in self.table.columns else len(self.cells)
        # A spreadsheet keeps text from becoming a number with a leading apostrophe.
        text = self.cells[index].removeprefix("'") if index < len(self.cells) else ""
        return "" if text.casefold() in _NOTHING else text

    def holds_only_units(self) -> bool:
        """Whether it is a second line of headings."""
        if re.search(r"\d", "".join(self.cells)):
            return False
        places = (Column.NAME, Column.STATE, Column.COUNTRY, Column.TIME_ZONE, Column.UNIT)
        return any(self._cell(column) for column in self.table.columns if column not in places)

    def table_with_its_units(self) -> FoundTable:
        columns = {
            column: replace(heading, marks=(*heading.marks, *marks_in(self._cell(column))))
            for column, heading in self.table.columns.items()
        }
        return replace(self.table, columns=columns)

    def _angle(self, column: Column) -> str:
        side = next((SIDES[mark] for mark in self.table.columns[column].marks if mark in SIDES), "")
        text = self._cell(column)
        if re.fullmatch(r"[-+]?\d(?:[.,]\d+)?[eE][-+]\d\d?", text):
            text = f"{float(text.replace(',', '.')):f}"
        return text if re.search("[A-Za-z]", text) else text + side

    def _position(self) -> Position | None:
        if not self._cell(Column.LATITUDE):
            return None
        try:
            lon = parse_longitude(self._angle(Column.LONGITUDE))
        except LongitudeRangeError as problem:
            lon = parse_longitude(problem.meant)
            self.notes["Longitudes past 180 are read as counted eastward to 360."] = None
        return Position(parse_latitude(self._angle(Column.LATITUDE)), lon)

    def _height(self, column: Column) -> Height | None:
        if not (text := self._cell(column)):
            return None
        own = self._cell(Column.UNIT).casefold()
        if own and own not in UNITS:
            raise InputError(f"“{self._cell(Column.UNIT)}” is not a unit of height. Give m, ft or cm.")
        headed = _unit_in(self.table.columns[column].marks)
        if own and headed and UNITS[own] != headed:
            raise InputError(f"The row's unit is {UNITS[own]}, and the heading's is {headed}.")
        height = parse_height(text, own or headed or self.terms.unit)
        if column is Column.MEASURED and height.low != height.metres:
            raise InputError(f"“{text}” is a range, and a measured height is one figure.")
        return height

    def _time(self, column: Column) -> datetime | None:
        if not (text := self._cell(column)):
            return None
        marks = self.table.columns[column].marks
        if (day := self._cell(Column.DATE)) and not re.search(r"\d[-/.]\d+[-/.]\d", text):
            text = f"{day.removesuffix(' 00:00:00')} {text}"
        if not has_zone(text, marks):
            if "local" in marks or self._cell(Column.TIME_ZONE).upper() not in ("", "UTC", "GMT", "Z"):
                raise InputError(
                    f"“{text}” may be local time or UTC. Add its zone to it or to the heading, as in “Time (UTC)”."
                )
            which = "arrival times" if column is Column.ARRIVAL else "times of measurement"
            self.notes[f"The {which} have no time zone, and are read as UTC."] = None
        return read_time(text, marks, self.terms.origin, None if column is Column.ARRIVAL else self.terms.now)

    def _period(self) -> float | None:
        if not (text := self._cell(Column.PERIOD)):
            return None
        found = re.fullmatch(r"(\d{1,3}(?:[.,]\d+)?) ?(?:min|mins|minutes)?", text.casefold())
        minutes = float(found[1].replace(",", ".")) if found else 0
        if not minutes or "s" in self.table.columns[Column.PERIOD].marks:
            raise InputError(f"“{text}” is not a period in minutes, such as 22.")
        return minutes

    def site(self) -> Site:
        if any(self.cells[len(self.table.headings) :]):
            raise InputError("There are more cells than headings. Put quotes round a cell that holds a comma.")
        name = self._cell(Column.NAME)
        needed = _PLACED if self._cell(Column.LATITUDE) or self._cell(Column.LONGITUDE) else self.terms.needed
        if lacking := [column.name.lower() for column in needed if not self._cell(column)]:
            raise InputError(f"{name or 'The site'} has no {listed(lacking, last=' or ')}.")
        state, zone = state_named(self._cell(Column.STATE)), self._cell(Column.TIME_ZONE)
        if zone:
            timezones.region(zone)
        forecast, measured = self._height(Column.FORECAST), self._height(Column.MEASURED)
        return Site(
            name=name,
            state=state.code if state else "",
            region="" if state else self._cell(Column.STATE),
            country=self._cell(Column.COUNTRY),
            segment=0,
            position=self._position(),
            time_zone=zone,
            arrival=self._time(Column.ARRIVAL),
            duration_hours=None,
            forecast_metres=forecast.range_metres if forecast else None,
            measured_at=self._time(Column.MEASURED_AT) if measured else None,
            measured_metres=measured.metres if measured else None,
            period_minutes=self._period(),
            status="",
            measured_bound=measured.bound if measured else "",
            forecast_bound=forecast.bound if forecast and forecast.range_metres[0] else "",
        )
