"""Works out, off the interface thread, what is due in the incidents that are in hand."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial

from PySide6.QtCore import QEventLoop, QObject, QTimer, Signal

from authoring.derive.sheet import Sheet
from authoring.draft.document import Document
from authoring.errors import InputError
from authoring.events.incident import Incident
from authoring.events.incidents import Key
from authoring.events.next_drafts import next_levels
from authoring.events.standings import Standing, standing_for, standing_of, standings
from authoring.events.summary import event_of
from authoring.station import Station
from ui.common.background import Background
from ui.common.workplace import Workplace

#: A review waits this long for what is due, and then goes ahead without it.
_PATIENCE_MS = 4000


@dataclass(frozen=True)
class Assessment:
    incident: Incident
    minute: datetime
    standings: Sequence[Standing] = ()
    #: By an area's key, its next bulletin's levels where a change is accepted.
    levels: Mapping[str, Sheet] = field(default_factory=dict)
    #: Why there are no standings.
    problem: str = ""


def _outline(standing: Standing) -> object:
    return standing.sheet, [(change.grounds, change.after) for change in standing.accepted]


def _assess(incident: Incident, station: Station, now: datetime, earlier: Assessment | None) -> Assessment:
    found, levels = standings(incident, station, now), {}
    for standing in (each for each in found if each.accepted):
        if earlier and standing.key in earlier.levels and _outline(standing) in map(_outline, earlier.standings):
            levels[standing.key] = earlier.levels[standing.key]
            continue
        with suppress(InputError):  # To draft it will say why.
            levels[standing.key] = next_levels(standing, station, now)
    return Assessment(incident, now.replace(second=0, microsecond=0), found, levels)


class Watch(QObject):
    assessed = Signal(Assessment)

    def __init__(self, workplace: Workplace, parent: QObject) -> None:
        super().__init__(parent)
        self._workplace, self._background = workplace, Background(self)
        self.latest: dict[Key, Assessment] = {}
        self._wanted: Sequence[Incident] = ()
        self._working_on: Incident | None = None
        self._is_held = False

    def _minute(self) -> datetime:
        return self._workplace.clock().replace(second=0, microsecond=0)

    def is_fresh(self, incident: Incident) -> bool:
        known = self.latest.get(incident.key)
        return known is not None and (known.incident, known.minute) == (incident, self._minute())

    def keep_up_with(self, incidents: Sequence[Incident]) -> None:
        """The first that has changed, or was last looked at in another minute, is worked out again."""
        self._wanted = incidents
        if self._is_held or self._working_on in incidents:
            return
        self._working_on = incident = next((each for each in incidents if not self.is_fresh(each)), None)
        if incident:
            now, minute = self._workplace.clock(), self._minute()
            self._background.run(
                partial(_assess, incident, self._workplace.station, now, self.latest.get(incident.key)),
                self._found,
                lambda problem: self._found(Assessment(incident, minute, problem=problem)),
            )

    def _found(self, assessment: Assessment) -> None:
        self._working_on, self.latest[assessment.incident.key] = None, assessment
        for standing in assessment.standings:
            self._note(assessment.incident, standing)
        self.assessed.emit(assessment)
        self.keep_up_with(self._wanted)

    def _note(self, incident: Incident, standing: Standing) -> None:
        if standing.run:
            for earlier in standing.run.bulletins:
                self._workplace.found_due.pop(earlier, None)
            self._workplace.found_due[standing.run.last] = standing.due
        elif standing.first and (service := standing.first.proposal.service):
            for product in (product for ids in service.products.values() for product in ids):
                self._workplace.found_due[incident.key, product] = standing.due

    def hold(self, document: Document) -> None:
        """For a review: it gets what is due now, and nothing new comes between it and the button that issues."""
        self._is_held, self._working_on = True, None
        self._background.cancel()
        with suppress(InputError):  # The review says what is wrong with the record.
            sheet = self._workplace.station.work_out(document)
            event = event_of(sheet)
            incident = self._workplace.issuer.incidents.of(event)
            run = next((run for run in incident.runs if run.event == event), None) if incident else None
            is_urgent = not sheet.tsunami or sheet.tsunami.is_retraction or sheet.facts.amendment
            if incident and not is_urgent and not self.is_fresh(incident):
                loop, station, now = QEventLoop(), self._workplace.station, self._workplace.clock()

                def job() -> Standing | None:
                    return (
                        standing_of(incident, run, station, now) if run else standing_for(sheet, incident, station, now)
                    )

                def found(standing: Standing | None) -> None:
                    if standing:
                        self._note(incident, standing)
                    loop.quit()

                self._background.run(job, found, lambda _: loop.quit())
                QTimer.singleShot(_PATIENCE_MS, loop, loop.quit)
                loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
                self._background.cancel()

    def release(self) -> None:
        self._is_held = False
