"""A segment's typed VTEC must agree with its level, its centre and the issue time."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta

from authoring.codes.times import utc_text
from authoring.codes.vtec import Action, Vtec
from authoring.draft.findings import Finding, Fix, error, warning
from authoring.draft.tree import Cursor
from authoring.facts.tsunami import Segment, TsunamiBulletin

#: A centre's VTEC and its date line are stamped moments apart, which may be either side of a minute.
_STAMPING = timedelta(minutes=1)


def check(at: Cursor, segment: Segment, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    fields = at.each("VTECCode")
    lines: dict[str, Vtec] = {field.path: field.value() for field in fields if field.value()}
    if not lines:
        return
    fix = Fix("Reset", tuple((field.path, "") for field in fields))
    issued = bulletin.issued and bulletin.issued.replace(second=0, microsecond=0)
    for path, line in lines.items():
        if line.centre != bulletin.centre:
            message = f"The VTEC names {line.centre}, but the product is {bulletin.centre}'s."
            yield error(path, "vtec-mismatch", message, fix)
        for fault in _level_faults(line, lines.values(), segment):
            yield error(path, "vtec-mismatch", fault, fix)
        yield from _times(path, line, issued, fix)
    first = next(iter(lines))
    if segment.level and segment.is_alert and all(line.action.ends for line in lines.values()):
        message = f"The VTEC only ends an alert; nothing in it puts the {segment.level.lower()} in effect."
        yield error(first, "vtec-mismatch", message, fix)
    if not segment.ugc and not bulletin.product.has_ugc:
        yield warning(first, "vtec-mismatch", "There is VTEC but there are no zones for it to apply to.", fix)


def _level_faults(line: Vtec, lines: Iterable[Vtec], segment: Segment) -> Iterator[str]:
    if line.action.ends:
        # An alert may end under one number and go on under another.
        is_renumbered = any(other.level is line.level and other.event_number != line.event_number for other in lines)
        is_wrong = line.level is segment.level and not is_renumbered
    else:
        is_wrong = line.level is not segment.level
    if segment.level and is_wrong:
        yield f"The VTEC says {line.action} of a {line.level.lower()}, but the area's level is {segment.level}."
    if line.action.ends and segment.previous not in (None, line.level):
        yield f"The VTEC ends a {line.level.lower()}, but the level until now is {segment.previous}."


def _times(path: str, line: Vtec, issued: datetime | None, fix: Fix) -> Iterator[Finding]:
    if line.action is Action.NEW and not line.begins:
        yield error(path, "vtec-mismatch", "The VTEC is NEW but has no start time.", fix)
    if not issued:
        return
    if line.ends and line.ends < issued and not line.action.ends:
        yield error(path, "vtec-mismatch", "The VTEC ends before the bulletin is issued.", fix)
    if line.action is Action.NEW and line.begins and abs(line.begins - issued) > _STAMPING:
        message = f"The VTEC starts at {utc_text(line.begins)}, but the issue time is {utc_text(issued)}."
        yield warning(path, "vtec-time", message, fix)
