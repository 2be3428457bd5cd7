"""Bringing a table of sites into a draft: asking what the table leaves open, and saying what became of it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

from PySide6.QtWidgets import QWidget

from authoring.codes.heights import UnitNeededError
from authoring.derive.repeat_table import Column as FormColumn
from authoring.procedures import site_cells, site_merging, site_rows
from authoring.procedures.site_merging import Merged
from authoring.readers.site_paste import read_paste
from authoring.readers.site_table import HeightKindNeededError, SiteTable, TableTerms, sites_in
from authoring.readers.table_headings import Column, FoundTable
from ui.common.height_unit import with_unit_asked
from ui.common.widgets import ask
from ui.compose.session import Session

_KINDS = {"Measured": Column.MEASURED, "Forecast": Column.FORECAST}


def _terms(session: Session, heights: Column | None) -> TableTerms:
    bulletin = session.sheet.bulletin
    now = bulletin.issued or session.workplace.clock()
    return TableTerms(bulletin.source.origin or now - timedelta(hours=12), heights, now=now)


def read_asking(
    parent: QWidget, session: Session, table: FoundTable, heights: Column | None = None
) -> SiteTable | None:
    """``None`` if the person cancels a question. Raises ``InputError``."""
    terms = _terms(session, heights)
    try:
        return with_unit_asked(parent, lambda unit: sites_in(table, replace(terms, unit=unit)))
    except HeightKindNeededError as doubt:
        answer = ask(parent, "Are the heights measured or forecast?", str(doubt), *_KINDS)
        return read_asking(parent, session, table, _KINDS[answer]) if answer else None


def _in_meters(session: Session, table: FoundTable, heights: Column | None) -> SiteTable:
    terms = _terms(session, heights)
    try:
        return sites_in(table, terms)
    except UnitNeededError:
        read = sites_in(table, replace(terms, unit="m"))
        return replace(read, notes=(*read.notes, site_cells.IN_METERS))


def pasted(
    parent: QWidget, session: Session, path: str, text: str, shown: Sequence[FormColumn], cursor: tuple[int, int]
) -> Merged | None:
    """``cursor`` is a row and a column. ``None`` if the person cancels a question. Raises ``InputError``."""
    sheet, workplace = session.sheet, session.workplace
    paste, tables = read_paste(text, sheet, path, shown, cursor[1]), workplace.station.tables
    if not paste.table:
        result = site_cells.with_pasted(sheet, path, cursor[0], paste.cells, workplace.clock(), tables)
        return replace(result, notes=(*paste.notes, *result.notes))
    heights = None
    if sheet.document.kind == "twml":
        heights = Column.FORECAST if path == site_rows.table_path(sheet.document) else Column.MEASURED
    table = (
        _in_meters(session, paste.table, heights)
        if paste.is_own
        else read_asking(parent, session, paste.table, heights)
    )
    return replace(site_merging.merged(sheet, table.sites, tables), notes=table.notes) if table else None
