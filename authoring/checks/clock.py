"""A draft against the clock. The issue time is stamped on issuing, so the times to doubt are the others."""

from dataclasses import replace
from datetime import datetime

from authoring.checks.echoes import without_echoes
from authoring.checks.fields import source_field
from authoring.checks.time_slips import HOUR, MINUTE, USUAL_DELAY, local_zones, longest_delay, span, time_slip
from authoring.codes.times import iso, utc_text
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Severity, warning
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.hazards import by_hazard
from authoring.facts.tsunami import TsunamiBulletin

#: Two clocks may differ by this much.
_DRIFT = MINUTE
_OLDEST_FIX = 3 * HOUR
_OF_A_TYPED_ISSUE_TIME = ("issued-late", "issued-before-last")


def _tsunami(bulletin: TsunamiBulletin, sheet: Sheet, now: datetime) -> Finding | None:
    origin, path = bulletin.source.origin, source_field(sheet, "originTime").path
    if not origin or bulletin.is_communications_test or -_DRIFT <= now - origin <= longest_delay(bulletin):
        return None
    is_first = (bulletin.number or 1) == 1
    if origin > now:
        code, message = (
            "issued-before-origin",
            f"The origin time, {utc_text(origin)}, is {span(origin - now)} from now.",
        )
    else:
        which = "a first bulletin" if is_first else f"message {bulletin.number}"
        code, message = "issued-late", f"The origin time, {utc_text(origin)}, was {span(now - origin)} ago"
        message += f", which is long for {which}."
    # A follow-up's origin time came from the message before it.
    slip = time_slip(origin, now - USUAL_DELAY, USUAL_DELAY, local_zones(sheet)) if is_first else None
    # Sites that suit the origin as it stands would all be put out by moving it.
    timed = [instant for site in bulletin.sites if (instant := site.arrival or site.measured_at)]
    if slip and not (timed and (min(timed) < slip.meant or origin <= min(timed) < origin + 3 * HOUR < slip.meant)):
        fix = slip.fix(path)
        if bulletin.issued and bulletin.issued < slip.meant:
            fix = replace(
                fix, changes=(*fix.changes, (sheet.document.issue_time_path, iso(now.replace(microsecond=0))))
            )
        return warning(path, code, f"{message} {slip.cause}", fix)
    cause = f" {slip.cause}" if slip and abs(slip.meant - origin) > HOUR else ""
    return warning(path, code, f"{message} The clock says {utc_text(now)}.{cause}")


def _cyclone(advice: CycloneAdvice, sheet: Sheet, now: datetime) -> Finding | None:
    observed, path = advice.observed, sheet.document.top.at("SWEvent/timePosition").path
    if not observed or -_DRIFT <= now - observed < _OLDEST_FIX:
        return None
    if observed > now:
        code, message = "observed-after-issue", f"The cyclone is observed {span(observed - now)} from now."
    else:
        code, message = "observed-stale", f"The observation is {span(now - observed)} old. Is there a newer one?"
    return warning(path, code, f"{message} The clock says {utc_text(now)}.")


_against_clock = by_hazard(tsunami=_tsunami, cyclone=_cyclone)


def with_clock(
    findings: list[Finding], sheet: Sheet, now: datetime, *, is_issuing: bool = False, is_origin_on_record: bool = False
) -> list[Finding]:
    """A draft's findings, errors first. Until it is issued, a rehearsal may be set at any time."""
    issued = sheet.facts.issued
    is_on_the_clock = is_issuing or bool(issued and abs(now - issued) < USUAL_DELAY and not sheet.document.is_received)
    is_live = is_on_the_clock or (sheet.mode.is_real and not sheet.document.is_received)
    finding = _against_clock(sheet.facts, sheet, now) if is_live else None
    if is_on_the_clock:
        # The issue time is the clock's, and the record has its own word on a clock that was set back.
        stamp = sheet.document.issue_time_path
        findings = [each for each in findings if each.path != stamp or each.code not in _OF_A_TYPED_ISSUE_TIME]
        # With both times vouched for, a long wait is no slip. A follow-up's origin is looked up at its review.
        if sheet.tsunami and (is_origin_on_record if is_issuing else (sheet.facts.number or 1) > 1):
            findings = [each for each in findings if each.code != "issued-late"]
            finding = finding if finding and finding.code != "issued-late" else None
    if not finding:
        return without_echoes(findings, sheet)
    if any(other.code == finding.code and other.is_error for other in findings):
        finding = replace(finding, severity=Severity.ERROR)
    return without_echoes([finding, *(other for other in findings if other.code != finding.code)], sheet)
