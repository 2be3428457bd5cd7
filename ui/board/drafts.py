"""The open drafts of incidents: opening each area's, and keeping them up with what is entered on the board."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import TypeVar
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject, Signal

from authoring.derive.sheet import Sheet
from authoring.draft.document import Document
from authoring.draft.file import draft_text
from authoring.errors import InputError
from authoring.events.incident import Incident
from authoring.events.learning import prints
from authoring.events.level_changes import Change
from authoring.events.next_drafts import brought_up_to_date, brought_up_to_proposal, next_draft
from authoring.events.standings import Standing, standing_for, standing_named
from authoring.events.summary import event_of
from ui.common.background import Background
from ui.common.banner import bulletin_title
from ui.common.widgets import tell
from ui.compose.editor import Editor
from ui.compose.session import Session
from ui.interface import Shell

_Made = TypeVar("_Made")


@dataclass
class _Tie:
    """What is known of a draft that belongs to an incident."""

    #: The incident as it was when the draft last caught up with it.
    incident: Incident
    #: The draft as it was proposed. While it is still that, it can be proposed afresh with nothing lost.
    proposed: Document | None = None
    #: For a first draft, the proposal whose levels it last took. Where it has less than that, a person chose so.
    taken: Sheet | None = None
    #: Its card's button was pressed while it was still taking in something else.
    is_asked: bool = False


def _entries(incident: Incident) -> object:
    return incident.latest, incident.entered, incident.answers, incident.decisions


class IncidentDrafts(QObject):
    #: A job has begun or ended.
    changed = Signal()

    def __init__(self, shell: Shell, parent: QObject) -> None:
        super().__init__(parent)
        self._shell, self._workplace, self._station = shell, shell.workplace, shell.workplace.station
        self._ties: WeakKeyDictionary[Session, _Tie] = WeakKeyDictionary()
        #: Each is an area's key, or a session.
        self.busy: set[object] = set()

    def incident_of(self, sheet: Sheet) -> Incident | None:
        with suppress(InputError):  # The draft's findings say what is wrong with the record.
            return self._workplace.issuer.incidents.of(event_of(sheet)) if sheet.facts.event_id else None
        return None

    def editors_of(self, incident: Incident) -> list[Editor]:
        return [editor for editor in self._shell.editors if incident.holds(event_of(editor.session.sheet))]

    def editor_for(self, incident: Incident, standing: Standing) -> Editor | None:
        return next((each for each in reversed(self.editors_of(incident)) if standing.owns(each.session.sheet)), None)

    def _work(self, name: object, job: Callable[[], _Made], done: Callable[[_Made], object]) -> None:
        if name in self.busy:
            return
        background = Background(self)

        def end(then: Callable[[], object]) -> None:
            background.deleteLater()
            self.busy.discard(name)
            then()
            self.changed.emit()

        refuse = partial(tell, self._shell.widget, "That draft cannot be made.")
        self.busy.add(name)
        background.run(job, lambda made: end(partial(done, made)), lambda why: end(partial(refuse, why)))
        self.changed.emit()

    def _standing(self, incident: Incident, key: str) -> Standing:
        """For the worker. It is found afresh, since a change may have been ticked a moment ago."""
        if standing := standing_named(key, incident, self._station, self._workplace.clock()):
            return standing
        raise InputError("This area is no longer part of the incident.")

    def make(
        self, incident: Incident, key: str, done: Callable[[Document], object], changes: Sequence[Change] | None = None
    ) -> None:
        """An area's next draft, with these changes or else those that are accepted."""
        now = self._workplace.clock()

        def job() -> Document:
            standing = self._standing(incident, key)
            return next_draft(incident, standing, standing.accepted if changes is None else changes, self._station, now)

        self._work(key, job, done)

    def adopt(self, document: Document, incident: Incident, section: str = "") -> Session:
        session = self._shell.edit(document, section)
        self._ties[session] = _Tie(incident, session.document, session.sheet)
        return session

    def open(self, incident: Incident, standing: Standing) -> None:
        """A draft that is already open takes the accepted changes that it lacks, as one step that can be undone."""
        if editor := self.editor_for(incident, standing):
            self._shell.show_draft(editor)
            self._update(editor.session, incident, accepting=True)
        else:
            section = incident.hazard.changing_section if standing.run else ""
            self.make(incident, standing.key, lambda document: self.adopt(document, incident, section))

    def choose(self, incident: Incident, standing: Standing, change: Change, then: Callable[[], object]) -> None:
        """A level that a person picked goes into the area's draft, which is opened for it if need be."""
        if editor := self.editor_for(incident, standing):
            self._update(editor.session, incident, chosen=[change])
            return

        def opened(document: Document) -> None:
            self._update(self.adopt(document, incident, incident.hazard.changing_section), incident, chosen=[change])
            then()

        if not standing.can_follow:
            self.make(incident, standing.key, lambda document: (self._shell.edit(document), then()), [change])
        else:
            self.make(incident, standing.key, opened)

    def renew(self, session: Session) -> None:
        """For a follow-up that was opened elsewhere, whose arrival times may be those of an earlier revision."""
        if incident := self.incident_of(session.sheet):
            self._update(session, incident)

    def keep_up(self) -> None:
        """With whatever has been entered since each draft last did, in this window or another."""
        for session in (editor.session for editor in self._shell.editors):
            if incident := self.incident_of(session.sheet):
                tie = self._ties.setdefault(session, _Tie(incident))
                if _entries(tie.incident) != _entries(incident):
                    self._update(session, incident)

    def _update(
        self, session: Session, incident: Incident, *, accepting: bool = False, chosen: Sequence[Change] = ()
    ) -> None:
        sheet, tie, now = session.sheet, self._ties.setdefault(session, _Tie(incident)), self._workplace.clock()
        bulletin = sheet.tsunami
        if not bulletin or bulletin.amendment or bulletin.is_retraction:
            return
        if session in self.busy:
            tie.is_asked = tie.is_asked or accepting
            return
        is_untouched = tie.proposed is sheet.document and not chosen
        # Figures that were typed into the draft are newer than the incident's, unless that has just been revised.
        takes_source = tie.incident.latest != incident.latest or any(
            prints(bulletin.source, revision) for revision in incident.revisions
        )
        known, tie.incident = tie.incident, incident

        station, taken = self._station, tie.taken

        def job() -> tuple[Document, Sheet | None]:
            standing = standing_for(sheet, incident, station, now)
            if not standing:
                return sheet.document, taken
            if is_untouched and (standing.can_follow or standing.accepted):
                return next_draft(incident, standing, standing.accepted, station, now), standing.sheet
            if accepting and takes_source and not standing.run:
                return brought_up_to_proposal(sheet, incident, standing, taken, station), standing.sheet
            changes = standing.accepted if accepting else chosen
            return brought_up_to_date(sheet.document, incident, standing, changes, station, source=takes_source), taken

        def done(made: tuple[Document, Sheet | None]) -> None:
            if not any(editor.session is session for editor in self._shell.editors):
                return
            is_asked, tie.is_asked = tie.is_asked, False
            if session.document is not sheet.document:  # It was typed in meanwhile.
                tie.incident = known
                self._update(session, incident, accepting=accepting or is_asked, chosen=chosen)
                return
            document, proposal = made
            if draft_text(document) != draft_text(sheet.document):
                session.apply("change a level" if chosen else "take in what is on the board", document)
                tie.proposed = session.document if is_untouched else None
                what = (
                    "what is on the board" if accepting or is_untouched or chosen else "the board's source and readings"
                )
                self._shell.say(f"{bulletin_title(session.sheet)} now has {what}.")
            tie.taken = proposal
            if is_asked:
                self._update(session, self.incident_of(session.sheet) or incident, accepting=True)

        self._work(session, job, done)

    def keep_modes(self, incidents: Sequence[Incident]) -> None:
        for incident in incidents:
            why = (
                f"{incident.runs[0].last.name} has been issued, and an incident keeps its mode."
                if incident.runs
                else ""
            )
            for editor in self.editors_of(incident):
                editor.banner.hold_mode(why if editor.session.sheet.mode is incident.mode else "")

    def follow_mode(self, session: Session) -> Incident | None:
        """Until something is issued, to change one draft's mode is to change the incident's. Returns it if it moved."""
        tie, mode = self._ties.get(session), session.sheet.mode
        if not tie or mode is tie.incident.mode or session.document.declared_mode is not mode:
            return None
        incidents = self._workplace.issuer.incidents
        try:
            others = [editor.session for editor in self.editors_of(tie.incident) if editor.session is not session]
            moved = incidents.set_mode(tie.incident.key, mode)
        except InputError:
            return None  # The draft now stands apart from the incident, and the record's checks say what that means.
        for each in (session, *others):
            self._ties[each] = _Tie(moved, taken=self._ties.get(each, _Tie(moved)).taken)
        for other in others:
            other.apply(f"change to {mode} mode", other.document.set_named(mode=mode))
        return moved
