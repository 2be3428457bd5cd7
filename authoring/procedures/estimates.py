"""Computed arrival times in a draft. Each is marked, so that a typed or imported one is never replaced."""

from dataclasses import dataclass
from datetime import UTC, timedelta

from authoring.codes.position import parse_position, position_text
from authoring.codes.times import iso, parse_instant, utc_text
from authoring.derive.repeat_table import is_estimate
from authoring.derive.sheet import Sheet
from authoring.draft.document import Document
from authoring.draft.tree import Node
from authoring.errors import InputError
from authoring.facts import tsunami
from authoring.facts.source import Source, SourceKind
from authoring.geo.earthquake import Cause, Disturbance, Earthquake, parse_magnitude
from authoring.messages import listed
from authoring.procedures.site_rows import ESTIMATE, arrival_name, rows, table_path
from authoring.procedures.wave import times_of

#: A revision smaller than these moves an arrival by about two minutes, well within the method's error.
_MOVED_KM, _MOVED_TIME, _RESIZED = 25, timedelta(minutes=2), 0.35


@dataclass(frozen=True)
class Estimated:
    document: Document
    computed: int
    #: Times that were typed or imported.
    kept: int
    #: The names of sites with no position, or that the wave cannot be followed to.
    missed: tuple[str, ...]


def cause_in(source: Source) -> Cause:
    """Raises ``InputError`` while the draft lacks what a travel time needs. Depth plays no part in one."""
    if source.position and source.origin:
        if not source.is_earthquake:
            return Disturbance(source.kind, source.position, source.origin, source.name)
        if source.magnitude is not None:
            return Earthquake(source.magnitude, source.position, 0, source.origin)
    given: dict[str, object] = {"position": source.position}
    if source.is_earthquake:
        given = {"magnitude": source.magnitude, "epicentre": source.position}
    lacking = listed(name for name, value in {**given, "origin time": source.origin}.items() if value is None)
    raise InputError(f"Arrival times need the {'earthquake' if source.is_earthquake else 'source'}'s {lacking}.")


def with_estimates(sheet: Sheet) -> Estimated:
    """Fills empty arrival times and renews earlier estimates. Takes a second: use a worker thread."""
    document, cause = sheet.document, cause_in(sheet.bulletin.source)
    path = table_path(document)
    changed: dict[int, Node] = {}
    kept, missed = 0, []
    for row, site in rows(sheet).items():
        at = document.at(f"{path}[{row + 1}]")
        name = arrival_name(at)
        if at.at(name).node.text.strip() and not is_estimate(at):
            kept += 1
        # A gauge that has seen the wave needs no estimate of it.
        elif site.measured_metres is None or is_estimate(at):
            text = _arrival(cause, site)
            missed += [] if text else [site.name]
            changed[row] = _stamped(at.node, (name, ESTIMATE), text)
    if changed:
        document = document.with_items(path, lambda items: [changed.get(row, item) for row, item in enumerate(items)])
        size = f"{cause.magnitude:g}" if isinstance(cause, Earthquake) else cause.kind
        document = document.set_named(estimatedFor=f"{size}/{position_text(cause.position)}/{iso(cause.origin)}")
    return Estimated(document, len(changed) - len(missed), kept, tuple(missed))


def _arrival(cause: Cause, site: tsunami.Site) -> str:
    arrival = site.position and times_of(cause).arrival_at(site.position)
    return iso(arrival.astimezone(UTC)) if arrival else ""


def _stamped(row: Node, names: tuple[str, ...], text: str) -> Node:
    for name in names:
        row = row.changed(tuple((key, 0) for key in row.entry.route(name)), lambda cell: cell.with_text(text))
    return row


def _estimated_for(document: Document) -> Cause:
    size, position, origin = document.top.text("estimatedFor").split("/")
    if size.isalpha():
        return Disturbance(SourceKind(size), parse_position(position), parse_instant(origin))
    return Earthquake(parse_magnitude(size), parse_position(position), 0, parse_instant(origin))


def _magnitude(cause: Cause) -> float:
    """Any other source is a point, as the smallest earthquake is."""
    return cause.magnitude if isinstance(cause, Earthquake) else 0


def staleness(sheet: Sheet) -> str:
    """A sentence if the draft holds estimates for a source that it has since changed."""
    document = sheet.document
    try:
        then, now = _estimated_for(document), cause_in(sheet.bulletin.source)
    except ValueError:
        return ""
    is_close = (
        abs(_magnitude(now) - _magnitude(then)) < _RESIZED
        and now.position.km_to(then.position) < _MOVED_KM
        and abs(now.origin - then.origin) < _MOVED_TIME
    )
    path = table_path(document)
    if is_close or not any(is_estimate(document.at(f"{path}[{row + 1}]")) for row in rows(sheet)):
        return ""
    what = f"magnitude {then.magnitude:.1f}" if isinstance(then, Earthquake) else then.words.lower()
    return (
        f"The arrival times were estimated for {what} at {then.position}, "
        f"{utc_text(then.origin)}. Estimate them again, from the Edit menu."
    )
