"""Merging a table of sites into a draft's own, row by row and by name."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from authoring.derive.sheet import Sheet
from authoring.draft.document import Document
from authoring.draft.tree import Node
from authoring.errors import InputError
from authoring.facts.tsunami import Site
from authoring.geo.gazetteer import plain
from authoring.geo.tables import Tables
from authoring.messages import counted, listed, some_of
from authoring.procedures.site_names import are_one_place, is_same, rows_named
from authoring.procedures.site_placing import as_new, placing_in
from authoring.procedures.site_rows import readings_path, rows, table_path, updated_row, with_rows


@dataclass(frozen=True)
class Merged:
    """A draft with a table put into it, and what became of each of the table's rows."""

    document: Document
    matched: tuple[str, ...] = ()
    added: tuple[str, ...] = ()
    #: Rows that were not used, each a name with the reason.
    left: tuple[str, ...] = ()
    #: How many of the draft's sites the table did not name.
    untouched: int = 0
    notes: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        sentences = [
            f"{verb} {counted(len(names), 'site')}: {some_of(names)}."
            for verb, names in (("Matched", self.matched), ("Added", self.added))
            if names
        ]
        if self.left:
            sentences.append(f"Not used: {listed(self.left)}.")
        if self.untouched:
            sentences.append(f"Left {counted(self.untouched, 'other site')} unchanged.")
        return " ".join((*sentences, *self.notes))


def row_for(site: Site, known: Mapping[int, Site], taken: Collection[int], new: Iterable[Site]) -> int | None:
    """The row that a site's figures belong in; ``None`` for a new site.

    ``taken`` and ``new`` are what the earlier rows of the same table came to. The ``InputError`` says why the
    figures are not to be used.
    """
    if not site.name:
        raise InputError("it has no name")
    fitting = rows_named(site, known)
    if fitting and not are_one_place(fitting.values()):
        raise InputError("more than one site has that name; give its state or position")
    free = [row for row in fitting if row not in taken]
    if not free and (fitting or any(is_same(site, other) for other in new)):
        raise InputError("a second row for it")

    def misfit(row: int) -> tuple[bool, bool]:
        other = known[row]
        return plain(other.name) != plain(site.name), (other.measured_metres is None) != (site.measured_metres is None)

    return min(free, key=misfit, default=None)


def _is_outdone(site: Site, sites: Iterable[Site]) -> bool:
    """A bulletin gives the highest wave so far."""
    height = site.measured_metres
    return height is not None and any((other.measured_metres or 0) > height and is_same(site, other) for other in sites)


def _merged_into(path: str, sheet: Sheet, document: Document, sites: Sequence[Site], tables: Tables) -> Merged:
    known = rows(sheet, path)
    changed: dict[int, Node] = {}
    new: list[Site] = []
    left, notes = [], []
    sites = list(sites)
    for index, site in enumerate(sites):
        if site.name and not rows_named(site, known):
            place = placing_in(site, sheet, tables)
            sites[index] = place.site
            notes.append(f"{site.name} has no position: {place.doubt}." if place.namesakes else place.note)
    for site in sites:
        if _is_outdone(site, sites):
            left.append(f"{site.name} (the table has a higher reading for it)")
            continue
        try:
            row = row_for(site, known, changed, new)
        except InputError as doubt:
            left.append(f"{site.name} ({doubt})")
            continue
        if row is None:
            new.append(as_new(site, sheet, tables))
        else:
            changed[row] = updated_row(document.at(f"{path}[{row + 1}]").node, site, document, path)
    if changed:
        document = document.with_items(path, lambda items: [changed.get(row, item) for row, item in enumerate(items)])
    matched, added = tuple(known[row].name for row in changed), tuple(site.name for site in new)
    untouched, said = len(known) - len(changed), tuple(dict.fromkeys(filter(None, notes)))
    return Merged(with_rows(document, new, path), matched, added, tuple(left), untouched, said)


def merged(sheet: Sheet, sites: Sequence[Site], tables: Tables) -> Merged:
    """A site that the draft has already takes what the table gives for it, and keeps the rest. Others are added."""
    document = sheet.document
    if document.kind == "tex":
        return _merged_into(table_path(document), sheet, document, sites, tables)
    # TWML has one table for forecasts and another for readings.
    measured = [site for site in sites if site.measured_metres is not None]
    expected = [site for site in sites if site.measured_metres is None or site.arrival or site.forecast_metres]
    first = _merged_into(table_path(document), sheet, document, expected, tables)
    second = _merged_into(readings_path(document), sheet, first.document, measured, tables)
    return Merged(
        second.document,
        tuple(dict.fromkeys(first.matched + second.matched)),
        tuple(dict.fromkeys(first.added + second.added)),
        tuple(dict.fromkeys(first.left + second.left)),
        first.untouched + second.untouched,
        tuple(dict.fromkeys(first.notes + second.notes)),
    )


def with_imported(sheet: Sheet, sites: Sequence[Site], tables: Tables) -> Document:
    return merged(sheet, sites, tables).document
