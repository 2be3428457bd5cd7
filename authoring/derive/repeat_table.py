"""A repeated group as a table: its columns, and rows pasted from a spreadsheet."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from authoring.derive.outline import leaves
from authoring.derive.typed_times import settled
from authoring.dictionary.entry import Entry
from authoring.draft.document import Document
from authoring.draft.tree import Cursor, blank
from authoring.errors import InputError
from authoring.text import gist

_OTHER_HEADINGS = {"lat": "latitude", "lon": "longitude", "long": "longitude", "site": "name", "eta": "arrival"}
#: The keys of the cells that name a site, the one to go by first.
SITE_NAMES = ("siteName", "station", "city")
#: Ten times the longest real table.
_MOST_ROWS = 5000


@dataclass(frozen=True)
class Column:
    #: From a row to its cell.
    path: str
    entry: Entry
    label: str
    #: Shown only on request, or when some row has a value in it.
    is_rare: bool
    #: Whether its cells may have been computed: see ``is_estimate``.
    is_estimated: bool = False

    @property
    def is_name(self) -> bool:
        """Whether it names a site. A table of sites opens with such a column."""
        return self.entry.key in SITE_NAMES


def is_estimate(row: Cursor) -> bool:
    """Whether a row's time is still the one that was computed for it."""
    return any(
        (estimate := row.instant(child.key)) is not None and estimate == row.instant(child.estimate_of)
        for child in row.entry.children
        if child.estimate_of
    )


def columns(entry: Entry) -> list[Column]:
    """Those that the dictionary names come first, each followed by its unit."""
    found: list[Column] = []
    owner = ""
    estimates = {"/".join(entry.route(child.estimate_of)) for child in entry.children if child.estimate_of}
    for at, label, rare in leaves(Cursor(blank(entry)), entry.label):
        is_unit = at.entry.is_attribute and "/" in at.path
        owner = owner if is_unit else label
        name = f"{owner} unit" if is_unit else label
        found.append(Column(at.path, at.entry, name, rare or is_unit, at.path in estimates))
    first = ["/".join(entry.route(name)) for name in entry.columns]
    place = {path: at for at, path in enumerate(first)}
    return sorted(found, key=lambda column: place.get(column.path.partition("/@")[0], len(first)))


def named_columns(cells: Sequence[str], known: Sequence[Column]) -> list[Column | None]:
    """The column that each cell would be the heading of."""
    names = {gist(name): column for column in reversed(known) for name in (column.entry.key, column.label)}
    words = [gist(cell.partition("(")[0]) for cell in cells]
    return [names.get(word) or names.get(_OTHER_HEADINGS.get(word, "")) for word in words]


def _heading(cells: list[str], known: list[Column]) -> list[Column] | None:
    matched = named_columns(cells, known)
    if sum(map(bool, matched)) < min(2, len(cells)):
        return None
    if strays := [cell for cell, column in zip(cells, matched, strict=True) if not column]:
        offered = ", ".join(column.label for column in known if not column.is_rare)
        raise InputError(f"The table has no column “{strays[0]}”, so nothing was pasted. It has: {offered}.")
    return [column for column in matched if column]


def pasted(document: Document, path: str, row: int, shown: list[Column], text: str, now: datetime) -> Document:
    """Tab-separated text, from ``row`` down and across ``shown``. A first line of headings picks the columns."""
    try:
        rows = [cells for cells in csv.reader(io.StringIO(text), delimiter="\t") if any(map(str.strip, cells))]
    except csv.Error as problem:
        raise InputError(f"The pasted text is not a table: {problem}.") from None
    if len(rows) > _MOST_ROWS:
        raise InputError(f"That is {len(rows)} rows; at most {_MOST_ROWS} can be pasted.")
    while rows and all(len(cells) > 1 and not cells[-1].strip() for cells in rows):
        rows = [cells[:-1] for cells in rows]
    if rows and (named := _heading(rows[0], columns(document.at(path).entry))):
        shown, rows = named, rows[1:]
    if (widest := max(map(len, rows), default=0)) > len(shown):
        raise InputError(
            f"The pasted rows have {widest} columns and there is room for {len(shown)}. Nothing was pasted."
        )
    for number, cells in enumerate(rows, row + 1):
        for column, cell in zip(shown, cells, strict=False):
            cell_path = f"{path}[{number}]/{column.path}"
            document = document.set(cell_path, settled(document, cell_path, cell.strip(), now))
    return document
