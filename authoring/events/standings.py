"""Where each area of an incident stands, the most urgent first. It may need the solver: use a worker thread."""

from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import lru_cache

from authoring.codes.alert import Level, Mode
from authoring.derive.sheet import Sheet
from authoring.dictionary.catalogue import Edition, catalogue
from authoring.events.due import PROMPT, what_is_due
from authoring.events.follow_ups import in_force
from authoring.events.incident import Incident, Revision, Run
from authoring.events.level_changes import Change, Due
from authoring.events.procedure_now import expands
from authoring.procedures.drafting import FirstDraft, first_draft, usual_issue_time
from authoring.procedures.office_tables import usable
from authoring.procedures.proposal import USUAL_DELAY
from authoring.procedures.rule_terms import Kind, Service
from authoring.procedures.rules import procedures
from authoring.station import Station

#: No wave is still crossing an ocean after this, so such a source is being replayed.
_CROSSING = timedelta(hours=30)
_SOON = timedelta(minutes=5)


@dataclass(frozen=True)
class Standing:
    """One area: its bulletins or else its proposed first one, and what is due."""

    #: The name of its service. A run that no procedure governs goes by its event's id and area.
    key: str
    label: str
    run: Run | None
    #: Its last bulletin, or else its first draft.
    sheet: Sheet
    due: Due = field(default_factory=Due)
    first: FirstDraft | None = None
    #: It has no bulletin here, and a person has said that it is another desk's.
    is_left: bool = False

    @property
    def number(self) -> int:
        """Of its last bulletin; 0 before the first."""
        return self.run.last.number if self.run else 0

    def owns(self, draft: Sheet) -> bool:
        """Whether a draft of its incident is this area's next bulletin."""
        facts = draft.facts
        if self.first and self.first.proposal.service and self.first.proposal.service.issues(facts.product_id):
            return True  # A revision may have taken the proposal to another of the service's products.
        if self.due.product and facts.area_key == self.due.product.area.key != self.sheet.facts.area_key:
            return True
        return facts.area_key == self.sheet.facts.area_key and (facts.number or 1) > self.number

    @property
    def can_follow(self) -> bool:
        """False once everything is cancelled: only a change that raises can then lead to another bulletin."""
        return self.sheet.facts.level is not Level.CANCELLATION

    @property
    def raising(self) -> list[Change]:
        return [change for change in self.due.changes if change.raises]

    @property
    def accepted(self) -> list[Change]:
        return [change for change in self.due.changes if change.is_accepted]

    @property
    def is_wanted(self) -> bool:
        """False for an area that has no bulletin, and is due none."""
        return bool(self.run or self.due.changes or (self.first and self.first.proposal.product))

    @property
    def deadline(self) -> datetime | None:
        """For its next bulletin."""
        if self.run:
            return self.run.last.due
        if self.is_left:
            return None
        began = self.sheet.facts.began
        return began + USUAL_DELAY if began and self.sheet.facts.level is not Level.INFORMATION else None

    def counting_to(self, now: datetime) -> datetime | None:
        """Its deadline, unless that is a replay's or a statement's of long ago. An alert in effect never lapses."""
        if self.run:
            return self.deadline if self.run.is_open(now) or in_force(self.sheet) else None
        return self.deadline if self.deadline and now - self.deadline < _CROSSING else None

    def urgency(self, now: datetime) -> tuple[int, float, float]:
        """Least first: what cannot wait by its level, then what is counting down, then the rest."""
        levels = [self.sheet.facts.level, *(change.after.level for change in self.raising if change.is_accepted)]
        level = -max((level or Level.INFORMATION).rank for level in levels)
        deadline = self.counting_to(now)
        left = (deadline - now).total_seconds() if deadline else 0
        if self.is_left:
            return 4, level, 0
        is_first_alert = self.deadline and not self.run
        if len(levels) > 1 or self.due.too_near or is_first_alert or (deadline and deadline - now < _SOON):
            return 0, level, left
        if deadline:
            return 1, left, level
        return (3 if self.run else 2), level, 0


def _services(incident: Incident, station: Station) -> list[Service]:
    return list(procedures(incident.edition, usable(station.tables)).services.values()) if incident.latest else []


def _label(sheet: Sheet) -> str:
    return sheet.tsunami.product.area.label if sheet.tsunami else sheet.facts.name


def _run_of(incident: Incident, service: Service) -> Run | None:
    """The latest, where a seismic statement for a smaller area came before the service's alerts."""
    own = [run for run in incident.runs if service.issues(run.last.product)]
    return max(own, key=lambda run: run.last.row, default=None)


def _ungoverned(run: Run) -> Standing:
    return Standing(f"{run.event.id}/{run.event.area}", _label(run.sheets[-1]), run, run.sheets[-1])


def standing_of(incident: Incident, run: Run, station: Station, now: datetime) -> Standing:
    for service in _services(incident, station):
        if _run_of(incident, service) == run:
            due = what_is_due(incident, service, run.sheets, usable(station.tables), now)
            return replace(_ungoverned(run), key=service.name, due=due)
    return _ungoverned(run)


@lru_cache(maxsize=32)
def _first(
    revision: Revision,
    edition: str,
    product: str,
    mode: Mode,
    answers: tuple[tuple[str, bool], ...],
    grown_to: datetime | None,
    station: Station,
) -> tuple[FirstDraft, Sheet]:
    drafted = first_draft(
        revision.source,
        edition,
        product,
        mode=mode,
        issued=grown_to,
        answers=dict(answers),
        scale=revision.scale,
        tables=station.tables,
        growing=grown_to is not None,
    )
    return drafted, station.work_out(drafted.document)


def first_issue_time(origin: datetime, now: datetime) -> datetime:
    return now.replace(microsecond=0) if timedelta() <= now - origin < _CROSSING else usual_issue_time(origin, now)[0]


def _unissued(incident: Incident, service: Service, station: Station, now: datetime) -> Standing | None:
    revision, wmo = incident.revisions[-1], service.products[Kind.ALERT][0]
    if not catalogue().product(wmo, Edition(incident.edition)):
        return None
    is_late = expands(revision.source) and PROMPT < now - revision.source.origin < _CROSSING
    grown_to = now.replace(second=0, microsecond=0) if is_late else None
    drafted, sheet = _first(revision, incident.edition, wmo, incident.mode, incident.answers, grown_to, station)
    due = what_is_due(incident, service, [sheet], usable(station.tables), now, is_issued=False)
    return Standing(service.name, _label(sheet), None, sheet, due, drafted, service.name in incident.left_to_others)


def standing_named(key: str, incident: Incident, station: Station, now: datetime) -> Standing | None:
    for service in (service for service in _services(incident, station) if service.name == key):
        run = _run_of(incident, service)
        return standing_of(incident, run, station, now) if run else _unissued(incident, service, station, now)
    return next((each for each in map(_ungoverned, incident.runs) if each.key == key), None)


def key_for(draft: Sheet, incident: Incident, station: Station) -> str:
    services = [each.name for each in _services(incident, station) if each.issues(draft.facts.product_id)]
    return services[0] if services else f"{draft.facts.event_id}/{draft.facts.area_key}"


def standing_for(draft: Sheet, incident: Incident, station: Station, now: datetime) -> Standing | None:
    """That of the area whose next bulletin this is."""
    standing = standing_named(key_for(draft, incident, station), incident, station, now)
    return standing if standing and standing.owns(draft) else None


def standings(incident: Incident, station: Station, now: datetime) -> list[Standing]:
    """Of every area, with those that are due no product."""
    found = [standing_of(incident, run, station, now) for run in incident.runs]
    unissued = (service for service in _services(incident, station) if not _run_of(incident, service))
    found += filter(None, (_unissued(incident, service, station, now) for service in unissued))
    return sorted(found, key=lambda standing: standing.urgency(now))
