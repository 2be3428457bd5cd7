"""Finding a table of sites in a text or a workbook, by its row of headings."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum
from itertools import islice
from pathlib import Path

from authoring.codes import timezones
from authoring.codes.heights import UNITS
from authoring.errors import InputError
from authoring.messages import listed
from authoring.readers.decoding import decode, file_content
from authoring.readers.workbook import Cells, is_workbook, read_workbook

#: A heading is looked for this far down, below any titles.
_MOST_TITLE_LINES = 30
#: A space stands for columns that are lined up with spaces.
DELIMITERS = "\t;,| "

#: A text, or a workbook's sheets.
Content = str | Mapping[str, Cells]
#: Each with the number of its line.
Rows = Iterator[tuple[int, list[str]]]


class Column(Enum):
    """Each with the headings that it goes by, once units and fillers are taken off."""

    NAME = (
        *("name", "site", "site name", "station name", "gauge name", "location", "gauge location", "place"),
        *("station", "gauge", "tide gauge", "town", "city", "point"),
    )
    LATITUDE = ("lat", "latitude")
    LONGITUDE = ("lon", "long", "lng", "longitude")
    ARRIVAL = ("arrival", "arrival time", "eta", "time of arrival", "first wave")
    MEASURED_AT = ("at", "time of measure", "time of measurement", "measurement time", "time of")
    #: Either of those two.
    TIME = ("time", "date time", "datetime", "date and time", "timestamp", "when")
    DATE = ("date",)
    STATE = ("state", "province", "state code", "region", "island", "state or island")
    COUNTRY = ("country",)
    FORECAST = ("forecast",)
    MEASURED = ("reading", "measurement", "observation")
    #: Either of those two.
    HEIGHT = ("height", "amplitude", "wave height", "wave amplitude", "tsunami height", "ampl", "amp")
    UNIT = ("unit", "units", "height unit", "height units")
    PERIOD = ("period", "wave period", "per")
    TIME_ZONE = ("time zone", "timezone", "tz")


_FILLERS = {"deg", "degrees", "decimal", "dd", "geo", "n", "e", "in", "max", "maximum", "peak", "pos"}
_MINUTES = {"min", "mins", "minutes"}
_FORECAST = {"predicted", "estimated", "forecast", "expected"}
_MEASURED = {"observed", "measured", "recorded", "obs"}
SIDES = {"s": "S", "south": "S", "w": "W", "west": "W"}


@dataclass(frozen=True)
class Heading:
    index: int
    #: The words beside its name, such as a unit or a time zone.
    marks: tuple[str, ...] = ()


@dataclass(frozen=True)
class FoundTable:
    headings: list[str]
    columns: dict[Column, Heading]
    #: Those below the headings.
    rows: Sequence[tuple[int, list[str]]]
    notes: tuple[str, ...] = ()


class NoHeadingsError(InputError):
    """No row names the columns that are needed."""


def table_in(path: Path) -> Content:
    content = file_content(path)
    return read_workbook(content) if is_workbook(content) else decode(content)


def _tidy(cells: Iterable[str]) -> list[str]:
    return [" ".join(unicodedata.normalize("NFC", cell).split()) for cell in cells]


def rows_of(text: str, delimiter: str) -> Rows:
    text = text.lstrip("\ufeff")
    if delimiter == " ":
        # A name may hold single spaces.
        text, delimiter = re.sub(r"(?m)^ +", "", text), "\t"
        text = re.sub(r" {2,}", "\t", text)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num, _tidy(cells)
    except csv.Error as problem:
        raise InputError(f"Line {reader.line_num} is not a row of a table: {problem}.") from None


def ways_to_read(content: Content) -> Iterator[tuple[Rows, tuple[str, ...]]]:
    """The rows by each delimiter, or of each sheet, with a note of what taking them would leave out."""
    if isinstance(content, str):
        yield from ((rows_of(content, delimiter), ()) for delimiter in DELIMITERS)
        return
    for name, cells in content.items():
        others = [f"“{other}”" for other in content if other != name and any(content[other])]
        note = f"The sheet “{name}” is read. Left out: {listed(others)}."
        yield enumerate(map(_tidy, cells), 1), (note,) if others else ()


def _words(cell: str) -> list[str]:
    return re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell).casefold())


def marks_in(cell: str) -> tuple[str, ...]:
    return tuple(
        word
        for word in _words(cell)
        if word in UNITS or word in SIDES or word in (*_MINUTES, "local") or word.upper() in timezones.ABBREVIATIONS
    )


def _column(cell: str) -> tuple[Column, int] | None:
    """The column that a heading names, and how far down its list of names."""
    if re.search(r"\d[.,:]?\d", cell.partition("(")[0]):
        return None  # “Station 21416” and “0105 UTC” are data.
    words, marks = _words(cell), marks_in(cell)
    is_forecast, is_measured = bool(_FORECAST & {*words}), bool(_MEASURED & {*words})
    name = " ".join(word for word in words if word not in {*marks, *_FILLERS, *_FORECAST, *_MEASURED})
    if not name and (is_forecast or is_measured):
        name = "height"
    column = next((column for column in Column if name in column.value), None)
    if not column or (column is Column.ARRIVAL and is_measured) or (name == "at" and not is_measured):
        return None
    rank = column.value.index(name)
    if column is Column.HEIGHT and (is_forecast or is_measured):
        return Column.FORECAST if is_forecast else Column.MEASURED, rank
    if column is Column.TIME and {"max", "maximum", "peak"} & {*words}:
        return None if is_forecast else (Column.MEASURED_AT, rank)
    if column is Column.TIME and (is_forecast or is_measured):
        return Column.ARRIVAL if is_forecast else Column.MEASURED_AT, rank
    return column, rank


def columns_in(cells: Sequence[str]) -> dict[Column, Heading]:
    """Of “Station” and “Name”, the plainer heading wins."""
    best: dict[Column, tuple[int, Heading]] = {}
    for index, cell in enumerate(cells):
        if named := _column(cell):
            column, rank = named
            if column not in best or rank < best[column][0]:
                best[column] = rank, Heading(index, marks_in(cell))
    return {column: heading for column, (_, heading) in best.items()}


def _opening(rows: Rows) -> Iterator[list[str]]:
    """The rows that may be the headings. By the wrong delimiter, they may be no rows at all."""
    with suppress(InputError):
        yield from (cells for _, cells in islice(rows, _MOST_TITLE_LINES))


def find_table(content: Content, needed: Sequence[Column], needs: str) -> FoundTable:
    """The delimiter is whichever makes a line into headings. ``needs`` opens the message if none does."""
    if not (content.strip("\ufeff \t\r\n") if isinstance(content, str) else any(map(any, content.values()))):
        raise InputError("There is nothing in it.")
    best: dict[Column, Heading] = {}
    for rows, notes in ways_to_read(content):
        for cells in _opening(rows):
            columns = columns_in(cells)
            if len(columns) > 1 and all(column in columns for column in needed):
                return FoundTable(cells, columns, list(rows), notes)
            best = max(best, columns, key=len)
    lacking = listed(column.value[0] for column in needed if column not in best)
    raise NoHeadingsError(f"{needs} " + (f"Its heading lacks {lacking}." if len(best) > 1 else "It has no such row."))
