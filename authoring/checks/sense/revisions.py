"""What any bulletin is compared with the last one by: its time of issue and its position."""

from collections.abc import Iterator

from authoring.checks.fields import moving
from authoring.checks.time_slips import HOUR, MINUTE, asking, local_zones, span, time_slip
from authoring.codes.position import Position
from authoring.codes.times import utc_text
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Fix
from authoring.draft.tree import Cursor
from authoring.facts.hazards import Facts


def issue_time(sheet: Sheet, last: Facts, longest_hours: float) -> Iterator[Finding]:
    facts, the_last = sheet.facts, f"{sheet.hazard.message} {last.number}"
    now, then = facts.issued, last.issued
    if not now or not then or facts.number == last.number:
        return
    steps = min(100, max(1, (facts.number or 0) - (last.number or 0)))
    if now <= then - MINUTE:
        code, when = "issued-before-last", f"{span(then - now)} before {the_last}"
    elif now == then and not sheet.document.is_received:
        code, when = "issued-before-last", f"the very time of {the_last}"
    elif now - then > steps * longest_hours * HOUR:
        code, when = "issued-late", f"{span(now - then)} after {the_last}"
    else:
        return
    usual = longest_hours / 6 * HOUR
    slip = time_slip(now, then + usual, usual - MINUTE, local_zones(sheet) if sheet.tsunami else ())
    yield asking(sheet.document.issue_time_path, code, f"This is issued at {utc_text(now)}, {when}.", slip)


def back_to(lat: Cursor, lon: Cursor, now: Position, then: Position) -> tuple[str, Fix, str]:
    """The path to doubt, a fix, and a question if the position is a mirror image, which keeps its new figures."""
    mirror = next((each for each in now.mirrors if each.km_to(then) < 0.2 * now.km_to(then)), None)
    return *moving(lat, lon, now, mirror or then), " Which hemisphere is it in?" if mirror else ""
