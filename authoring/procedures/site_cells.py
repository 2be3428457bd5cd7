"""Text typed or pasted into the cells of a site table. What cannot be read is kept as it came, for a finding."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime

from authoring.codes.heights import UNITS, Height, parse_height
from authoring.derive.repeat_table import SITE_NAMES, Column
from authoring.derive.sheet import Sheet
from authoring.derive.typed_times import settled
from authoring.dictionary.entry import Entry, ValueType
from authoring.draft.document import Document
from authoring.draft.values import number_text, read
from authoring.errors import InputError
from authoring.facts.tsunami import Site
from authoring.geo.tables import Tables
from authoring.messages import some_of
from authoring.procedures import site_merging, site_placing, site_rows
from authoring.procedures.site_merging import Merged
from authoring.procedures.site_names import is_same

#: The cell beside a height that says whether it is only a bound.
_QUALIFIERS = {"observedPosAmplitude": "measuredBound", "predictedPosAmplitude": "forecastBound", "measure": "operator"}
IN_METERS = "Heights with no unit were taken as meters."

Cells = Mapping[Column, str]


def _unit_of(entry: Entry) -> Entry | None:
    return next((child for child in entry.children if "feet" in child.choices.values()), None)


def is_height(entry: Entry) -> bool:
    return _unit_of(entry) is not None


def lacks_unit(text: str) -> bool:
    return bool(re.search(r"\d\.?$", text.strip()))


def with_its_unit(document: Document, path: str) -> str:
    """A height's text, with its unit unless that is meters."""
    at = document.at(path)
    unit = _unit_of(at.entry)
    symbol = UNITS.get(unit.choices.get(at.text(unit.key), ""), "m") if unit else "m"
    return f"{at.node.text} {symbol}" if symbol != "m" and at.node.text.strip() else at.node.text


def _height_text(entry: Entry, height: Height) -> tuple[str, str] | None:
    """The cell's text and its qualifier; ``None`` where the cell cannot hold such a height."""
    low, high = height.range_metres if entry.type is ValueType.RANGE else (height.low, height.metres)
    bound = "" if low != high else height.bound
    if (low != high and entry.type is not ValueType.RANGE) or (bound and entry.key not in _QUALIFIERS):
        return None
    return "-".join(dict.fromkeys(map(number_text, (low, high)))), bound


def with_height(document: Document, path: str, text: str, unit: str = "") -> Document | None:
    """With a height such as ``2.5 ft`` stored in meters. ``None`` if the cell or the text is no height with a unit."""
    entry, stored = document.at(path).entry, None
    if not (unit_entry := _unit_of(entry)):
        return None
    with suppress(InputError):
        stored = _height_text(entry, parse_height(text, unit))
    if not stored:
        return None
    document = document.set_all([(path, stored[0]), (f"{path}/{unit_entry.key}", "")])
    if entry.key not in _QUALIFIERS:
        return document
    qualifier = document.at(f"{path.rpartition('/')[0]}/{_QUALIFIERS[entry.key]}")
    return document.set(qualifier.path, read(qualifier.entry, stored[1]).text)


def _with_cells(document: Document, row_path: str, cells: Cells, now: datetime) -> Document:
    by_path = {column.path: text for column, text in cells.items()}
    converted = set()
    for column, text in cells.items():
        path, unit = f"{row_path}/{column.path}", _unit_of(column.entry)
        if unit:
            given = unit.choices.get(read(unit, by_path.get(f"{column.path}/{unit.key}") or unit.default).text, "")
            if changed := with_height(document, path, text, UNITS.get(given, "")):
                document = changed
                converted.add(f"{column.path}/{unit.key}")
                continue
        if column.path not in converted:
            document = document.set(path, settled(document, path, text, now))
    return document


def _notes(rows: Sequence[Cells]) -> tuple[str, ...]:
    def is_bare(column: Column, cells: Cells) -> bool:
        has_unit = any(other.path.startswith(f"{column.path}/@") and text for other, text in cells.items())
        return is_height(column.entry) and lacks_unit(cells[column]) and not has_unit

    return (IN_METERS,) if any(is_bare(column, cells) for cells in rows for column in cells) else ()


def site_in(cells: Cells) -> Site:
    """As much of a site as tells which one it is."""

    def text(*keys: str) -> str:
        return next((text for key in keys for column, text in cells.items() if column.entry.key == key and text), "")

    return site_rows.named_site(
        text(*SITE_NAMES),
        text("siteStateCode", "siteStateName", "state"),
        text("siteCountry", "country"),
        text("pos") or f"{text('lat')} {text('long')}",
    )


def _in_order(sheet: Sheet, path: str, start: int, rows: Sequence[Cells], now: datetime) -> Merged:
    document, known = sheet.document, site_rows.rows(sheet, path)
    for row, cells in enumerate(rows, start):
        document = _with_cells(document, f"{path}[{row + 1}]", cells, now)
    names = [known[row].name if row in known else f"row {row + 1}" for row in range(start, start + len(rows))]
    return Merged(
        document, notes=(f"The paste names no site, so it went down the rows: {some_of(names)}.", *_notes(rows))
    )


def with_pasted(sheet: Sheet, path: str, start: int, rows: Sequence[Cells], now: datetime, tables: Tables) -> Merged:
    """Rows with names go to the sites that they name, or to new rows. Others go down from the row ``start``."""
    if not any(column.is_name and text for cells in rows for column, text in cells.items()):
        return _in_order(sheet, path, start, rows, now)
    document, known = sheet.document, site_rows.rows(sheet, path)
    matched: dict[int, str] = {}
    new: list[tuple[Site, dict[Column, str]]] = []
    left = []
    for number, cells in enumerate(rows, 1):
        site, given = site_in(cells), {column: text for column, text in cells.items() if text}
        if not given:
            continue
        try:
            row = site_merging.row_for(site, known, [*matched], [other for other, _ in new])
        except InputError as doubt:
            left.append(f"{site.name or f'row {number}'} ({doubt})")
            continue
        if row is None:
            new.append((site, given))
        else:
            matched[row] = known[row].name
            figures = {column: text for column, text in given.items() if not column.is_name}
            document = _with_cells(document, f"{path}[{row + 1}]", figures, now)
    # Each new row starts with what the tables know of its place.
    sites = [site_placing.as_new(site, sheet, tables) for site, _ in new]
    document = site_rows.with_rows(document, [replace(site, name="") for site in sites], path)
    for row, (_, given) in enumerate(new, document.count(path) - len(new) + 1):
        document = _with_cells(document, f"{path}[{row}]", given, now)
    added = tuple(site.name for site in sites)
    return Merged(document, tuple(matched.values()), added, tuple(left), len(known) - len(matched), _notes(rows))


def names_a_site(text: str, sheet: Sheet) -> bool:
    site = site_rows.named_site(text)
    return any(is_same(known, site) for known in sheet.bulletin.sites)
