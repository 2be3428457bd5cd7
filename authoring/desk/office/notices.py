"""What a person should know before reading a script out. None of it withholds the script."""

from collections.abc import Sequence
from datetime import datetime

from authoring.desk.office.case import Case
from authoring.desk.office.coverage import Verdict
from authoring.desk.office.papers import stamp
from authoring.desk.office.record import Entry, Kind
from authoring.document.findings import Finding
from authoring.document.phrases import capital, counted, listed


def _numbered(title: str) -> tuple[str, int]:
    series, _, number = title.rpartition(" ")
    return (series, int(number)) if number.isdecimal() else (title, 0)


def _sequence(case: Case, entries: Sequence[Entry], now: datetime) -> str:
    bulletin = case.bulletin
    received = [entry for entry in entries if entry.kind is Kind.RECEIVED]
    series, number = _numbered(case.marked_title)
    others = [(entry, *_numbered(entry.subject)) for entry in received]
    # Within one series the numbers tell, for messages can come out of order.
    if later := [e for e, its, n in others if (n > number if its == series and n != number else e.id > case.entry)]:
        return f"There is a later product: {later[-1].subject}."
    if bulletin and bulletin.expires and bulletin.expires < now and case.script.alerts:
        issued = stamp(case.issued, case.settings.time_zone, dated=True)
        return f"This bulletin is old: it was issued at {issued}. Check for a later one."
    levels = [entry.level for entry in entries if entry.id < case.entry and entry.level]
    if (
        levels
        and levels[-1].is_alert
        and case.coverage.verdict in (Verdict.NOT_AFFECTED, Verdict.NO_ALERT)
        and bulletin
    ):
        return f"This product does not cancel the {levels[-1].lower()} that came earlier in this event."
    return ""


def notices(case: Case, entries: Sequence[Entry], findings: Sequence[Finding], now: datetime) -> list[str]:
    coverage = case.coverage
    unread = sum(finding.code == "not-understood" for finding in findings)
    errors = sum(finding.is_error and finding.code != "not-understood" for finding in findings)
    flaws = [
        *([f"{counted(unread, 'part')} not understood"] if unread else []),
        *([f"{counted(errors, 'error')} in the bulletin"] if errors else []),
    ]
    lines = (
        f"{coverage.reason} Tick every segment that covers your coast." if coverage.is_in_doubt else "",
        *(
            f"This does not cancel all of {title}, so the script says what continues. Untick it if that has ended."
            for title in dict.fromkeys(part.carried_from for part in coverage.ours if part.carried_from)
        ),
        _sequence(case, entries, now),
        f"{capital(listed(flaws))}: see As received (Ctrl+4)." if flaws else "",
        *(finding.message for finding in case.station.library.problems[:1]),
    )
    return [line for line in lines if line]
