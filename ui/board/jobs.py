"""Ties the board to the rest of the window: starting an incident, the status bar, and the way back after issuing."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication, QPushButton

from authoring.draft.findings import Finding
from authoring.errors import InputError
from authoring.events.incident import Incident, Revision
from authoring.events.incidents import Key
from authoring.events.record import Issued
from authoring.events.summary import event_of
from authoring.facts.hazards import as_cyclone
from authoring.messages import counted
from authoring.procedures.drafting import FirstDraft
from ui.board.drafts import IncidentDrafts
from ui.board.watch import Assessment, Watch
from ui.common.theme import set_state
from ui.common.widgets import label, tell
from ui.compose.editor import Editor
from ui.compose.session import Session
from ui.events.jobs import EventJobs
from ui.interface import Shell

if TYPE_CHECKING:
    from ui.board.screen import Board

#: Of the incidents that are open on record. The solver remembers no more sources than this.
_MOST_WATCHED = 2


def _of_the_watch(findings: Sequence[Finding]) -> set[Finding]:
    return {finding for finding in findings if finding.code in ("change-due", "lowered-early", "watch-too-near")}


class BoardJobs(QObject):
    def __init__(self, shell: Shell, events: EventJobs, link: QPushButton) -> None:
        super().__init__(shell.widget)
        self._shell, self._workplace, self._events, self._link = shell, shell.workplace, events, link
        self._incidents = self._workplace.issuer.incidents
        self.watch, self.drafts = Watch(self._workplace, self), IncidentDrafts(shell, self)
        self.board: Board | None = None
        #: Of the incident that the board shows, or would.
        self._key: Key | None = None
        self._waiting: Sequence[Issued] = ()
        self._raising: set[tuple[Key, str, Issued, str, str]] = set()
        self._status = label()
        set_state(self._status, "error")
        shell.add_status(self._status)
        self._status.hide()
        self.watch.assessed.connect(self._assessed)
        self.drafts.changed.connect(self.refresh)
        events.reviewed.connect(self.watch.release)
        events.issued.connect(self._issued)
        shell.on_draft_opened(self._equip)
        for editor in shell.editors:
            self._equip(editor)

    def _equip(self, editor: Editor) -> None:
        editor.session.changed.connect(partial(self._edited, editor.session))

    def _edited(self, session: Session) -> None:
        if moved := self.drafts.follow_mode(session):
            self._key = moved.key

    def begin(self, first: FirstDraft, *, is_drafting: bool) -> None:
        sheet = self._workplace.station.work_out(self._workplace.admit(first.document))
        answers = tuple((each.question.id, each.answer) for each in first.proposal.judgements)
        new = Incident(sheet.facts.event_id, sheet.mode, first.product.edition, answers=answers)
        revision = Revision(self._workplace.clock(), first.cause, sheet.bulletin.source.scale)
        try:
            incident = self._incidents.begin(new, revision)
        except InputError as problem:
            # A bulletin never waits for its incident.
            self._shell.edit(first.document).history.resetClean()
            self._shell.say(f"The incident cannot be kept, but this draft can be issued. {problem}", 30)
            return
        self._key = incident.key
        has_begun = any(run.event.area == sheet.facts.area_key for run in incident.runs)
        if has_begun or incident.entered or not is_drafting:
            self.show(incident.key)
            if is_drafting:
                self._shell.say("This source already has an incident, which now has these figures.", 15)
            return
        session = self.drafts.adopt(first.document.set_named(TWCEventID=incident.id), incident)
        session.history.resetClean()  # Nothing of it has been saved, so leaving it must ask.
        self.refresh()

    def _usual_key(self) -> Key | None:
        editor, due = self._shell.editor, sorted((key for key, *_ in self._raising), reverse=True)
        if due and self._key not in due and not (editor and editor.isVisible()):
            return due[0]  # The status bar has said that this is the way to it.
        if editor and editor.isVisible() and (incident := self.drafts.incident_of(editor.session.sheet)):
            return incident.key
        if self._key and self._incidents.get(self._key):
            return self._key
        return next((incident.key for incident in self._incidents.recent(1)), None)

    def show(self, key: Key | None = None) -> None:
        from ui.board.screen import Board

        if not self.board:
            self.board = Board(self._shell, self._events, self.drafts)
            self.board.incident_wanted.connect(self.show)
            self.board.entered.connect(self.refresh)
        try:
            self._key = key or self._usual_key()
        except InputError as problem:
            tell(self._shell.widget, "The board cannot be shown.", str(problem))
            return
        self._shell.show_screen(self.board)
        self.refresh()
        self.board.setFocus()

    def _issued(self, bulletin: Issued) -> None:
        """Work that began on a board goes back to it, and so does a cyclone with a track."""
        with suppress(InputError):
            incident = self._incidents.of(bulletin.event)
            advice = as_cyclone(self._workplace.issuer.sheet_of(bulletin).facts)
            has_track = advice and advice.track.latest
            if incident and (has_track or incident.key == self._key or self._incidents.is_filed(incident)):
                self.show(incident.key)

    def tick(self, waiting: Sequence[Issued]) -> None:
        self._waiting = waiting
        self.refresh()

    def _in_hand(self, shown: Incident | None) -> list[Incident]:
        """Those to watch, the one in view first. Nothing is solved behind a first draft that is being finished."""
        of_drafts = (self.drafts.incident_of(editor.session.sheet) for editor in self._shell.editors)
        on_record = {each.key: each for last in self._waiting if (each := self._incidents.of(last.event))}
        most_real = sorted(on_record.values(), key=lambda each: not each.mode.is_real)[:_MOST_WATCHED]
        others = [each for each in (*of_drafts, *most_real) if each and each.runs]
        return list({each.key: each for each in filter(None, (shown, *others))}.values())

    def refresh(self) -> None:
        is_in_view = self.board is not None and self.board.isVisible()
        try:
            shown = self._incidents.get(self._key) if self._key and is_in_view else None
            in_hand = self._in_hand(shown)
        except InputError:
            return  # The drafts' findings and the event view say what is wrong with the record.
        self.watch.keep_up_with(in_hand)
        self.drafts.keep_modes(in_hand)
        if not QApplication.activeModalWidget():
            self.drafts.keep_up()
        if self.board and is_in_view:
            self.board.display(shown, self.watch.latest.get(shown.key) if shown else None)
        self._link.setVisible(not is_in_view and bool(self._key or in_hand))
        self._show_status(in_hand)

    def _show_status(self, in_hand: Sequence[Incident]) -> None:
        known = filter(None, (self.watch.latest.get(incident.key) for incident in in_hand))
        raising = {
            (each.incident.key, each.incident.mode.mark, standing.run.last, change.action, change.where)
            for each in known
            for standing in each.standings
            for change in standing.raising
            if standing.run and change.is_accepted and standing.run in each.incident.runs
        }
        if raising - self._raising:
            QApplication.alert(self._shell.widget)
        self._raising = raising
        mark = min((mark for _, mark, *_ in raising), default="")
        where = "" if self._key is None or any(key == self._key for key, *_ in raising) else " in another incident"
        self._status.setText(f"{mark} {counted(len(raising), 'change')} of level due{where}: Ctrl+B".strip())
        self._status.setVisible(bool(raising))

    def _assessed(self, assessment: Assessment) -> None:
        editor = self._shell.editor  # The others are checked again when they come into view.
        if editor and assessment.incident.holds(event_of(editor.session.sheet)):
            session = editor.session
            if _of_the_watch(self._workplace.issuer.findings(session.sheet)) != _of_the_watch(session.findings):
                session.refresh()
        self.refresh()
