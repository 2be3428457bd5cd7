"""What a paste into one of the form's site tables holds."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from authoring.codes.heights import UNITS
from authoring.derive import repeat_table
from authoring.derive.repeat_table import Column
from authoring.derive.sheet import Sheet
from authoring.dictionary.entry import ValueType
from authoring.draft.values import TIME_TYPES, read
from authoring.errors import InputError
from authoring.messages import listed
from authoring.procedures.site_cells import Cells, is_height, lacks_unit, names_a_site
from authoring.readers.readings_table import without_headings
from authoring.readers.site_table import NEEDS_NAMES, unused_headings
from authoring.readers.table_headings import Column as Headed
from authoring.readers.table_headings import FoundTable, NoHeadingsError, columns_in, find_table, marks_in, rows_of
from authoring.readers.table_times import has_zone, zone_in

_MOST_ROWS = 2000


@dataclass(frozen=True)
class Paste:
    """One of the two is given."""

    #: A table from elsewhere, for the reader of site tables.
    table: FoundTable | None = None
    #: Rows in the columns of the form's own table.
    cells: Sequence[Cells] = ()
    #: Whether that table's headings are the form's own, whose heights are in meters.
    is_own: bool = False
    notes: tuple[str, ...] = ()


def _rows(text: str) -> list[list[str]]:
    """An empty row among the others is kept: without it, the figures below would go to the wrong sites."""
    rows = [cells or [""] for _, cells in rows_of(text.rstrip(), "\t")]
    if not any(map(any, rows)):
        raise InputError("The clipboard holds no text.")
    if len(rows) > _MOST_ROWS:
        raise InputError(f"That is {len(rows)} rows; at most {_MOST_ROWS} can be pasted.")
    width = max(index for cells in rows for index, cell in enumerate(cells, 1) if cell)
    return [cells[:width] for cells in rows]


def _as_headed(text: str, column: Column, heading: str) -> str:
    """With the unit or the time zone that its heading gives."""
    mark = heading.partition("(")[2].strip(") ")
    if is_height(column.entry) and mark and lacks_unit(text):
        if mark.casefold() not in UNITS:
            raise InputError(f"“{mark}” is not a unit of height. Give m, ft or cm.")
        return f"{text} {mark}"
    if column.entry.type in TIME_TYPES and text and not has_zone(text, ()):
        return f"{text} {zone_in(marks_in(heading))}".strip()
    return text


def _in_columns(rows: list[list[str]], columns: Sequence[Column], headings: Sequence[str] = ()) -> list[Cells]:
    if (widest := max(map(len, rows), default=0)) > len(columns):
        raise InputError(f"The pasted rows have {widest} columns and there is room for {len(columns)}.")
    headed = list(zip(columns, headings or [""] * len(columns), strict=True))
    return [
        {column: _as_headed(text, column, heading) for (column, heading), text in zip(headed, cells, strict=False)}
        for cells in rows
    ]


def _fits(column: Column, text: str) -> bool:
    """Whether text is of the kind that a column holds, even if it has a mistake."""
    if not text:
        return True
    if column.entry.type in TIME_TYPES or is_height(column.entry):
        return bool(re.match(r"[-+<>.\d]|\w{3,9}\.? \d\d?,? \d|now$|(?:less|more) than", text, re.IGNORECASE))
    if column.entry.type is ValueType.TEXT:
        return not re.fullmatch(r"[<>]?[\d.,]+ ?(?:m|ft|cm)|\d*[.,]\d+|\d\d:?\d\d ?Z", text, re.IGNORECASE)
    return not read(column.entry, text).problem


def _without_headings(text: str, rows: list[list[str]], sheet: Sheet, shown: Sequence[Column], at: int) -> Paste:
    columns = list(shown[at:])
    top = next(cells for cells in rows if any(cells))
    firsts = [cells[0] for cells in rows if cells[0]]
    # Names go to the name column wherever the cursor is, so that no row's figures land beside another name.
    if not columns[0].is_name and top[1:] and firsts:
        is_words = not any(_fits(columns[0], first) for first in firsts) and all(first[0].isalpha() for first in firsts)
        is_place = columns[0].entry.type is ValueType.TEXT and len(columns) < len(top)
        if is_words or is_place or any(names_a_site(first, sheet) for first in firsts):
            after_name = [shown[0], *columns]
            fits = all(map(_fits, after_name, top)) and len(after_name) >= len(top)
            columns = after_name if fits else list(shown)
    is_misfit = not top[1:] or not all(map(_fits, columns, top))
    if is_misfit and (readings := without_headings(text)):
        return Paste(readings)
    cells = _in_columns(rows, columns)
    if not (columns[0].is_name and top[1:]):
        return Paste(cells=cells)
    for column, cell in zip(columns, top, strict=False):
        if not _fits(column, cell):
            raise InputError(
                f"“{cell}” would go under “{column.label}”. Paste a row of headings too, or put the cursor in the "
                "column for the first figure after the name."
            )
    taken = listed(column.label for column in columns[: max(map(len, rows))])
    return Paste(cells=cells, notes=(f"With no headings, the columns were taken as {taken}.",))


def read_paste(text: str, sheet: Sheet, path: str, shown: Sequence[Column], at: int) -> Paste:
    """``shown`` are the columns in view, and the cursor is in the one at ``at``."""
    rows, known = _rows(text), repeat_table.columns(sheet.document.at(path).entry)
    top = next(index for index, cells in enumerate(rows) if any(cells))
    headings = rows[top]
    named = repeat_table.named_columns(headings, known)
    with suppress(NoHeadingsError):
        table = find_table(text, (Headed.NAME,), NEEDS_NAMES)
        if not (all(named) and unused_headings(table)):
            return Paste(table, is_own=all(named) and not re.search(r"\((?!meters|minutes|UTC)", "".join(headings)))
    if all(named):
        return Paste(cells=_in_columns(rows[top + 1 :], list(filter(None, named)), headings))
    if max(sum(map(bool, named)), len(columns_in(headings))) > 1:
        stray = headings[named.index(None)]
        offered = ", ".join(column.label for column in known if not column.is_rare)
        raise InputError(f"The table has no column “{stray}”, and the paste has no column of names. It has: {offered}.")
    return _without_headings(text, rows, sheet, shown, at)
