"""Computed arrival times in a draft. Each is marked, so that a typed or imported one is never replaced."""

from dataclasses import dataclass
from datetime import UTC

from authoring.codes.times import iso, utc_text
from authoring.document import tsunami
from authoring.document.draft import Document
from authoring.document.phrases import listed
from authoring.document.sheet import Sheet
from authoring.document.tree import Cursor, Node
from authoring.errors import InputError
from authoring.procedures.earthquake import Earthquake
from authoring.procedures.site_rows import arrival_name, bulletin_of, rows, table_path


@dataclass(frozen=True)
class Estimated:
    document: Document
    computed: int
    #: Times that were typed or imported.
    kept: int
    #: The names of sites with no position, or that the wave cannot be followed to.
    missed: tuple[str, ...]


def source_of(quake: tsunami.Earthquake) -> Earthquake:
    """Raises ``InputError`` while the draft lacks what a travel time needs. Depth plays no part in one."""
    if quake.magnitude is None or not quake.position or not quake.origin:
        given = {"magnitude": quake.magnitude, "epicentre": quake.position, "origin time": quake.origin}
        lacking = listed(name for name, value in given.items() if value is None)
        raise InputError(f"Arrival times need the earthquake's {lacking}.")
    return Earthquake(quake.magnitude, quake.position, 0, quake.origin)


def with_estimates(sheet: Sheet) -> Estimated:
    """Fills empty arrival times and renews earlier estimates. Takes a second: use a worker thread."""
    from authoring.procedures.travel import travel_times

    document, quake, sites = sheet.document, source_of(bulletin_of(sheet).quake), rows(sheet)
    path, name = table_path(document), arrival_name(document)
    changed: dict[int, Node] = {}
    missed = []
    for row, site in sites.items():
        at = document.at(f"{path}[{row + 1}]")
        if at.at(name).node.text.strip():
            continue
        if site.position and (arrival := travel_times(quake).arrival_at(site.position)):
            changed[row] = at.node.having({name: iso(arrival.astimezone(UTC))})
        else:
            missed.append(site.name)
    if changed:
        document = document.with_items(path, lambda items: [changed.get(row, item) for row, item in enumerate(items)])
    return Estimated(document, len(changed), len(sites) - len(changed) - len(missed), tuple(missed))
