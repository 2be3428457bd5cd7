"""Warnings for a draft that lacks something that its incident knows. They are quick enough for every keystroke."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from authoring.codes.alert import Level
from authoring.codes.times import utc_text
from authoring.derive.area_units import SEGMENTS
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Fix, warning
from authoring.events.alerts import NOTHING, alerts_in, in_words
from authoring.events.incident import Incident, Revision
from authoring.events.learning import prints, source_words
from authoring.geo.tables import Tables
from authoring.procedures.draft_edits import earthquake_of, with_source
from authoring.procedures.office_tables import usable

if TYPE_CHECKING:
    from authoring.events.level_changes import Due


def changes_left_out(sheet: Sheet, due: "Due", tables: Tables) -> Iterator[Finding]:
    """Only what raises: to keep an alert longer is the forecaster's right. One that was declined is told once."""
    bulletin, alerts = sheet.bulletin, alerts_in(sheet, usable(tables))
    said = []
    for change in (change for change in due.changes if change.raises and not change.is_passed_over):
        if bulletin.level is Level.CANCELLATION and not change.is_by_height:
            continue  # To cancel everything is to judge that the procedure's hours no longer matter.
        lacking = [ground for ground in change.grounds if alerts.get(ground, NOTHING).rank < change.after.rank]
        if lacking:
            said.append(f"{change.action}: {in_words(lacking)}. {change.reason}")
        elif not change.grounds and not (bulletin.is_evaluating or alerts):
            said.append(change.words)
    for words in said:
        yield warning(SEGMENTS, "change-due", f"This is due, and the draft leaves it out. {words}")


def lowered_too_far(sheet: Sheet, last: Sheet, due: "Due", tables: Tables) -> Iterator[Finding]:
    """A bulletin prints only each gauge's highest wave, so the draft itself may not show the latest."""
    now, before = alerts_in(sheet, usable(tables)), alerts_in(last, usable(tables))
    for ground, (floor, reading) in due.floors.items():
        if now.get(ground, NOTHING).step < min(floor.step, before.get(ground, NOTHING).step):
            message = f"{reading}. That still calls for the {floor.words} at {in_words([ground])}, which this lowers."
            yield warning(SEGMENTS, "lowered-early", message)


def _revising(sheet: Sheet, revision: Revision) -> Fix:
    before, after = sheet.document, with_source(sheet.document, revision.source, revision.scale)
    paths = dict.fromkeys(at.path for each in (before, after) for at in earthquake_of(each).walk())
    texts = ((path, after.at(path).node.text) for path in paths)
    return Fix("Use the revision", tuple((path, text) for path, text in texts if text != before.at(path).node.text))


def against_incident(sheet: Sheet, incident: Incident) -> Iterator[Finding]:
    """A source that is none of the incident's is a new revision, which the record's checks look at."""
    top, latest = sheet.document.top, incident.latest
    # A later message has this from the checks across its event.
    if sheet.mode is not incident.mode and (sheet.facts.number or 1) == 1 and incident.runs:
        message = f"The mode is {sheet.mode}, but {incident.runs[0].last.name} of this incident was {incident.mode}."
        yield warning(top.at("mode").path, "mode-changed", message)
    if not sheet.tsunami or not latest or prints(sheet.tsunami.source, latest) or sheet.facts.amendment:
        return
    if any(prints(sheet.tsunami.source, revision) for revision in incident.revisions):
        message = (
            f"The source was revised at {utc_text(latest.at)}, to {source_words(latest)}. This draft has the old one."
        )
        yield warning(earthquake_of(sheet.document).path, "source-outdated", message, _revising(sheet, latest))
