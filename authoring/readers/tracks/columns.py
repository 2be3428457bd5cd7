"""Which column of a track's table holds what: by its heading, or by a layout that needs none."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum
from itertools import chain

from authoring.errors import InputError
from authoring.messages import listed
from authoring.readers.table_headings import Content, ways_to_read

_MOST_TITLE_LINES = 30


class Column(Enum):
    """Each with the headings that it goes by, once its units are taken off."""

    TIME = (
        *("time", "date time", "datetime", "date and time", "timestamp", "iso time", "fix time", "valid time"),
        *("valid", "tm", "dtg", "yyyymmddhh", "hour"),
    )
    DATE = ("date", "day")
    LATITUDE = ("lat", "latitude")
    LONGITUDE = ("lon", "long", "lng", "longitude")
    WIND = ("wind", "winds", "wind speed", "wind spd", "windspeed", "vmax", "intensity")
    GUST = ("gust", "gusts", "wind gust")
    PRESSURE = ("pressure", "central pressure", "central pres", "pres", "mslp", "slp", "pmin")
    CATEGORY = ("category", "cat")
    KIND = ("kind", "type", "fix type", "status")
    LEAD = ("lead", "lead time", "tau", "forecast hour")
    GALES = ("gales to", "gale radius", "gales", "radius of gales", "gale")
    DESTRUCTIVE = ("destructive to", "destructive radius", "storm radius")
    VERY_DESTRUCTIVE = ("very destructive to", "very destructive radius", "hurricane radius")
    UNCERTAINTY = ("uncertainty", "accuracy", "position uncertainty", "location accuracy")
    NAME = ("name", "storm", "storm name", "cyclone", "cyclone name")
    BASIN = ("basin",)
    NUMBER = ("number", "cy", "storm number", "cyclone number", "disturbance id", "sid")
    TECHNIQUE = ("technique", "tech")
    #: ATCF has a row for each wind threshold, with four radii after a code for how they lie.
    THRESHOLD = ("rad",)


#: Words that qualify a heading, each as the reader knows it.
_MARKS = {
    **dict.fromkeys(("kt", "kts", "kn", "knot", "knots"), "knots"),
    **dict.fromkeys(("kmh", "kph"), "km/h"),
    **dict.fromkeys(("ms", "mps"), "m/s"),
    **dict.fromkeys(("nm", "nmi"), "nm"),
    **dict.fromkeys(("s", "south"), "S"),
    **dict.fromkeys(("w", "west"), "W"),
    **{word: word for word in ("mph", "km", "oneminute", "tenminute", "local")},
    **{zone: zone.upper() for zone in ("utc", "gmt", "z", "aest", "aedt", "acst", "acdt", "awst")},
}
_FILLERS = {"max", "maximum", "mean", "sustained", "min", "minimum", "deg", "degrees", "n", "e", "in", "hpa", "mb"}
_FILLERS |= {"h", "hr", "hrs", "hours"}
_NEEDED = (Column.LATITUDE, Column.LONGITUDE)
_STRENGTH = {Column.WIND, Column.PRESSURE, Column.CATEGORY}

_ATCF_START = {Column.BASIN: 0, Column.NUMBER: 1, Column.TIME: 2}
_ATCF_REST = (Column.TECHNIQUE, Column.LEAD, Column.LATITUDE, Column.LONGITUDE, Column.WIND, Column.PRESSURE)
_PLAIN = (Column.TIME, Column.LATITUDE, Column.LONGITUDE, Column.WIND, Column.PRESSURE)
_DATE = re.compile(r"(?:19|20)\d\d(?:\d{6}|[-/]\d\d?[-/]\d.*)")
_DEGREES = re.compile(r"(?i)[-+−]?\d{1,3}(?:[.,]\d+)? ?°? ?[NSEW]?")


@dataclass(frozen=True)
class TrackTable:
    columns: dict[Column, int]
    marks: dict[Column, tuple[str, ...]]
    #: Empty for a table that has none.
    headings: Sequence[str]
    #: Each with the number of its line.
    rows: Sequence[tuple[int, list[str]]]
    notes: tuple[str, ...] = ()


def _heading(cell: str) -> tuple[Column | None, tuple[str, ...]]:
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]{2})", " ", cell).casefold().replace("_", " ")
    for pattern, word in (
        (r"km[/ ]?hr?\b", "kmh"),
        (r"\bm[/ ]s\b", "ms"),
        (r"\b1[- ]?min\w*", "oneminute"),
        (r"\b10[- ]?min\w*", "tenminute"),
    ):
        text = re.sub(pattern, f" {word} ", text)
    words = re.findall(r"[a-z]+|\d+", text)
    name = " ".join(word for word in words if word not in _MARKS and word not in _FILLERS)
    marks = tuple(_MARKS[word] for word in words if word in _MARKS)
    if not name:  # Headed by its unit alone.
        name = "pressure" if {"hpa", "mb"} & {*words} else "wind" if "knots" in marks else ""
    return next((column for column in Column if name in column.value), None), marks


def _by_headings(cells: Sequence[str]) -> tuple[dict[Column, int], dict[Column, tuple[str, ...]]]:
    columns, marks = {}, {}
    for index, cell in enumerate(cells):
        column, its_marks = _heading(cell)
        if column and column not in columns:
            columns[column], marks[column] = index, its_marks
    if Column.DATE in columns and Column.TIME not in columns:
        columns[Column.TIME], marks[Column.TIME] = columns.pop(Column.DATE), marks.pop(Column.DATE)
    return columns, marks


def whole_number(cell: str) -> str:
    """Without the ".0" or the marks between thousands that a spreadsheet may give a time group such as 2011020200."""
    found = re.fullmatch(r"(\d+)[.,]0+|(\d(?:[., ]\d{3}){3})", cell)
    return re.sub(r"\D", "", found[1] or found[2]) if found else cell


def _by_layout(cells: Sequence[str]) -> dict[Column, int]:
    """ATCF, the same without its column of minutes, or a time and a position with perhaps wind and pressure."""
    if len(cells) > 6 and not cells[0][:1].isdigit() and re.fullmatch(r"(?:19|20)\d{8}", whole_number(cells[2])):
        is_short = cells[3][:1].isalpha()
        columns = _ATCF_START | {column: at for at, column in enumerate(_ATCF_REST, 3 if is_short else 4)}
        return columns if is_short else columns | {Column.THRESHOLD: 11, Column.NAME: 27}
    filled = [cell for cell in cells if cell]
    if 3 <= len(filled) <= len(_PLAIN) and _DATE.fullmatch(cells[0]) and all(map(_DEGREES.fullmatch, cells[1:3])):
        return {column: at for at, column in enumerate(_PLAIN)}
    return {}


def find_track_table(content: Content) -> TrackTable:
    """The delimiter is whichever makes a line into headings, or into a row of a known layout."""
    best: dict[Column, int] = {}
    for rows, notes in ways_to_read(content):
        passed: list[str] = []
        for _ in range(_MOST_TITLE_LINES):
            row = None
            with suppress(InputError):  # By the wrong delimiter, they may be no rows at all.
                row = next(rows, None)
            if not row:
                break
            columns, marks = _by_headings(row[1])
            if all(column in columns for column in (Column.TIME, *_NEEDED)):
                return TrackTable(columns, marks, row[1], list(rows), notes)
            # Under headings that lack a column, another would be taken for it.
            if len(best) < 2 and (layout := _by_layout(row[1])):
                return TrackTable(layout, {}, (), list(chain([row], rows)), (*notes, *passed))
            if sum(bool(re.search(r"\d", cell)) for cell in row[1]) > 2:
                passed.append(f"Left out: line {row[0]}, which is not laid out as the rows below it are.")
            best = max(best, columns, key=len)
    lacking = listed(column.value[0] for column in (Column.TIME, *_NEEDED) if column not in best)
    raise InputError(
        "A track's table needs the headings time, lat and lon, or rows as ATCF has them. "
        + (f"Its heading lacks {lacking}." if len(best) > 1 else "It has neither.")
    )


def is_track_table(text: str) -> bool:
    """A table of sites or of earthquakes has times and positions too, but says nothing of strength."""
    try:
        table = find_track_table(text)
    except InputError:
        return False
    is_bare = len([cell for cell in table.headings if cell]) == len(table.columns) and Column.NAME not in table.columns
    return is_bare or bool(_STRENGTH & table.columns.keys())
