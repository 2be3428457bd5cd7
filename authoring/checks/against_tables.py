"""Findings that need the reference tables. A table may be wrong and the forecaster right, so none makes an error.

This runs on every keystroke. Each answer is remembered, and a table is read only once a draft has something
to compare with it.
"""

from collections.abc import Iterator
from functools import lru_cache

from authoring.checks.sense.travel import Solutions
from authoring.checks.spelling import typed_fields
from authoring.codes.position import Position
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Fix, warning
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.hazards import by_hazard
from authoring.facts.tsunami import TsunamiBulletin
from authoring.geo.tables import Tables
from authoring.messages import some_of
from authoring.procedures.office_tables import problems, usable

_MOST_NAMED = 6


def check(sheet: Sheet, tables: Tables, solutions: Solutions | None = None) -> list[Finding]:
    found = [
        warning("", "office-table", f"{problem} Until it is mended, the shipped table is used.")
        for problem in problems(tables)
    ]
    if _is_begun(sheet.facts, sheet):
        from authoring.checks.sense import rules

        found += rules.check(sheet.facts, sheet, usable(tables), solutions or Solutions())
    if bulletin := sheet.tsunami:
        found += [*_all_clear(sheet, bulletin, usable(tables)), *_zones(sheet, bulletin, usable(tables))]
        found += _estimates(sheet)
    return found


def _tsunami_is_begun(bulletin: TsunamiBulletin, sheet: Sheet) -> bool:
    source, has_area = bulletin.source, any(segment.stretches or segment.places for segment in bulletin.segments)
    has_source = source.magnitude or source.position or source.origin or source.depth_km
    return bool(has_source or has_area or bulletin.sites or typed_fields(sheet))


def _cyclone_is_begun(advice: CycloneAdvice, sheet: Sheet) -> bool:
    return bool(advice.alerts or advice.details or advice.category or typed_fields(sheet))


#: An empty form opens without the checks of sense.
_is_begun = by_hazard(tsunami=_tsunami_is_begun, cyclone=_cyclone_is_begun)


def prepare(tables: Tables) -> None:
    """Reads what the first keystrokes would otherwise wait for."""
    from authoring.checks.place_words import disagreement
    from authoring.checks.sense import rules
    from authoring.geo.editions import EDITIONS
    from authoring.procedures.thresholds import expectation

    tables, anywhere = usable(tables), Position(40, -125)
    disagreement("100 km W of Tokyo", anywhere, tables)
    disagreement("Japan", anywhere, tables)
    expectation(7.5, anywhere, 10, EDITIONS[-1], "WEPA41", tables)
    rules.prepare(tables)


def _all_clear(sheet: Sheet, bulletin: TsunamiBulletin, tables: Tables) -> Iterator[Finding]:
    """A received bulletin's outlook is its centre's verdict, and no slip of the person who opened it."""
    if sheet.as_tex or sheet.document.is_received or not bulletin.source.is_earthquake:
        return
    if (at := sheet.document.top.at("outlook")).text():
        from authoring.checks.departures import early_all_clear

        if message := early_all_clear(bulletin, tables):
            yield warning(at.path, "procedure-outlook", message, Fix("Say still being evaluated", ((at.path, ""),)))


def _estimates(sheet: Sheet) -> Iterator[Finding]:
    if sheet.document.top.text("estimatedFor"):
        from authoring.procedures.estimates import staleness
        from authoring.procedures.site_rows import table_path

        if message := staleness(sheet):
            yield warning(table_path(sheet.document), "estimates-stale", message)


def _zones(sheet: Sheet, bulletin: TsunamiBulletin, tables: Tables) -> Iterator[Finding]:
    for segment in () if sheet.as_tex else bulletin.segments:
        at = sheet.document.at(segment.path).at("NWSPublicZones")
        if at.value() and (unknown := _unknown_zones(at.value().zones, tables)):
            message = f"No zone table has {some_of(unknown, _MOST_NAMED, ' or ')}. Check for a typing slip."
            yield warning(at.path, "zone-unknown", message)


@lru_cache(maxsize=256)
def _unknown_zones(zones: tuple[str, ...], tables: Tables) -> tuple[str, ...]:
    from authoring.geo.known_zones import unknown_zones

    return unknown_zones(zones, tables)
