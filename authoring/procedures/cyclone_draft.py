"""A cyclone advice from its track: the first, or the next once there is a new fix."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from authoring.codes.alert import Mode
from authoring.codes.times import iso, utc_text
from authoring.derive.track import FIXES, title, track_in, with_track
from authoring.draft.document import Document, new_draft
from authoring.draft.findings import warning
from authoring.draft.tree import steps_of
from authoring.errors import InputError
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.track import StatedArea, Track, TrackReport, usual_uncertainty_km
from authoring.geo.tables import SHIPPED, Tables
from authoring.language.base import Language
from authoring.language.english import ENGLISH
from authoring.messages import counted
from authoring.procedures.cyclone_proposal import AdviceProposal, propose_advice, with_proposal
from authoring.procedures.office_tables import usable

#: The Bureau's advices go out a little before the hour that follows their fix.
_USUAL_DELAY = timedelta(minutes=50)
#: A track whose latest fix is older than this is being replayed.
_FRESH = timedelta(hours=12)


@dataclass(frozen=True)
class AdviceDraft:
    document: Document
    proposal: AdviceProposal
    #: What was assumed or left out in reading the track, beyond the proposal's own assumptions.
    notes: tuple[str, ...] = ()

    @property
    def noted(self) -> Document:
        """For a draft that opens with nothing else to say what was assumed."""
        said = (*self.notes, *self.proposal.assumptions)
        return replace(self.document, notes=tuple(warning("track", "assumed", each) for each in said))


def advice_time(report: TrackReport, now: datetime) -> tuple[datetime, str]:
    """The usual issue time, and why it is that."""
    past = report.track.past
    if not past or past[0].time <= now <= past[-1].time + _FRESH:
        return now.replace(second=0, microsecond=0), "now"
    if report.issued:
        return report.issued.replace(second=0, microsecond=0), "as the file has it"
    return past[-1].time + _USUAL_DELAY, "soon after the latest fix"


def as_of(report: TrackReport, issued: datetime) -> TrackReport:
    """A finished track as it might have been forecast: its later fixes stand in for the forecast."""
    track = report.track
    if not (later := [fix for fix in track.past if fix.time > issued]):
        return report
    if len(later) == len(track.past):
        raise InputError(f"The track begins at {utc_text(later[0].time)}, after the issue at {utc_text(issued)}.")
    fixes = tuple(replace(fix, is_forecast=True) if fix in later else fix for fix in track.fixes)
    notes = [f"The forecast is the {counted(len(later), 'position')} observed after the issue time."]
    notes += ["The file's areas are for a later time, and are left out."] * bool(track.stated)
    earlier = replace(track, fixes=fixes, stated=(), was_cyclone=False)
    return replace(report, track=earlier, title="", notes=(*report.notes, *notes))


def _joined(known: Track, new: Track) -> Track:
    """A file brings the latest fixes. What came before it is kept, and so is the forecast unless it brings one."""
    times, latest = {fix.time for fix in new.past}, new.past[-1].time
    earlier = [fix for fix in known.past if fix.time < latest and fix.time not in times]
    later = [] if new.forecast else [fix for fix in known.forecast if fix.time > latest]
    return replace(
        new,
        fixes=tuple(sorted((*earlier, *new.fixes, *later), key=lambda fix: fix.time)),
        name=new.name or known.name,
        disturbance=new.disturbance or known.disturbance,
        was_cyclone=new.was_cyclone or known.was_cyclone,
    )


def with_report(document: Document, report: TrackReport) -> Document:
    """With a file's track added to the draft's own."""
    known, new = track_in(document.top), report.track
    if known.name and new.name and known.name.casefold() != new.name.casefold():
        raise InputError(f"It is the track of {new.name}, and this advice is for {known.name}.")
    if known.latest and new.latest and new.latest.time < known.latest.time:
        ours, theirs = utc_text(known.latest.time), utc_text(new.latest.time)
        raise InputError(f"Its latest fix is of {theirs}, and this advice already has one of {ours}.")
    track = _joined(known, new)
    document = with_track(document, track)
    # A system may reach cyclone strength before it is named, and then only the file says what to call it.
    is_unnamed = not title(track, track.past[-1].category, ENGLISH)
    return document.set_named(**{"SWEvent/name": report.title}) if is_unnamed and report.title else document


def _following_the_track(document: Document) -> Document:
    """Without what was typed about an earlier fix, and without the forecasts that the latest has overtaken."""
    track = track_in(document.top)
    stale = ("SWEvent/timePosition", "AUCategory", "Evaluation/description", "headline")
    document = document.set_named(**dict.fromkeys(stale, ""))
    document = document.with_items("Evaluation/Observation", lambda _: [])
    for fix in sorted(track.fixes, key=lambda fix: steps_of(fix.path), reverse=True):
        if fix.is_forecast and fix not in track.forecast:
            document = document.remove(fix.path)
    return document


def proposed_advice(
    document: Document,
    last: CycloneAdvice | None = None,
    language: Language = ENGLISH,
    tables: Tables = SHIPPED,
    chosen: Sequence[StatedArea] | None = None,
) -> AdviceDraft:
    """A draft with all that its track calls for. ``chosen`` are the forecaster's own areas, which may be none."""
    track, issued = track_in(document.top), document.at(document.issue_time_path).instant()
    if not issued:
        raise InputError("The advice has no issue time.")
    if last and track.latest and track.latest.time != last.observed:
        document = _following_the_track(document)
        track = track_in(document.top)
    document = replace(document, notes=tuple(note for note in document.notes if note.path != "track"))
    if track.name:
        document = document.set_named(**{"SWEvent/name": ""})
    proposal, notes = propose_advice(track, issued, last, language, usable(tables), chosen), []
    if track.latest and track.latest.uncertainty_km is None and not document.top.text("centre/circle/radius/measure"):
        km = usual_uncertainty_km(0)
        document = document.set(f"{track.latest.path}/uncertainty", f"{km:g}")
        notes.append(f"The latest fix has no uncertainty, so its position is taken as good to {km:g} km.")
    if last and track.forecast and set(track.forecast) <= set(last.track.forecast):
        notes.append(f"The forecast is still that of advice {last.number}. Change it if there is a newer one.")
    return AdviceDraft(with_proposal(document, proposal), proposal, tuple(notes))


def with_words_of(document: Document, own: Document) -> Document:
    """With the words of ``own`` in place of those that were proposed."""
    for path in ("headline", "Evaluation/description", "Evaluation/Threat"):
        document = document.replaced(path, own.at(path).node)
    return document.with_items("Evaluation/Precaution", lambda _: [at.node for at in own.top.each("Precaution")])


def with_new_row(document: Document, now: datetime) -> tuple[Document, int]:
    """With a row for the next fix, after the past and any forecasts that it overtakes, and that row's index.

    Its time is the last whole hour, unless the track has reached that.
    """
    track, rows = track_in(document.top), document.at("track").items("fix")
    latest, hour = track.latest, now - timedelta(seconds=now.timestamp() % 3600)
    before = {fix.path for fix in track.ahead if fix is latest or fix.time <= hour}
    index = max((at + 1 for at, row in enumerate(rows) if row.path in before), default=len(rows))
    is_new = latest is None or hour > latest.time
    time = iso(hour.astimezone(latest.time.tzinfo if latest else now.tzinfo).replace(microsecond=0)) if is_new else ""
    added = document.add(FIXES, {"time": time})
    return added.with_items(FIXES, lambda rows: [*rows[:index], rows[-1], *rows[index:-1]]), index


def first_advice(
    report: TrackReport,
    mode: Mode,
    now: datetime,
    issued: datetime | None = None,
    language: Language = ENGLISH,
    tables: Tables = SHIPPED,
) -> AdviceDraft:
    issued = issued or advice_time(report, now)[0]
    report = as_of(report, issued)
    drafted = proposed_advice(with_report(new_draft("cwml", mode, issued), report), None, language, tables)
    return replace(drafted, notes=(*report.notes, *drafted.notes))
