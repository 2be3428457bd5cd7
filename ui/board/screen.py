"""The home of an incident: the map, a card for each area, and the timeline."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import UTC
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCursor, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QMenu, QScrollArea, QSplitter, QVBoxLayout, QWidget

from authoring.derive.sheet import Sheet
from authoring.draft.document import Document
from authoring.errors import InputError
from authoring.events.alerts import NOTHING, alerts_in, alerts_offered
from authoring.events.incident import Incident, Revision
from authoring.events.level_changes import Change, Why
from authoring.events.record import Event
from authoring.events.standings import Standing
from authoring.events.timeline import name_of, title_of
from authoring.facts.hazards import TSUNAMI
from authoring.facts.readings import GaugeReading
from authoring.messages import listed
from authoring.procedures.office_tables import usable
from authoring.procedures.readings import standing as highest_readings
from authoring.products.chart import Mark
from authoring.text import capital
from ui.board.area_card import AreaCard
from ui.board.drafts import IncidentDrafts
from ui.board.feed_offer import FeedOffer
from ui.board.timeline_view import TimelineView
from ui.board.watch import Assessment
from ui.common.banner import ModeStrip
from ui.common.theme import set_state
from ui.common.widgets import ask, button, label, literal, tell
from ui.events.jobs import EventJobs
from ui.events.view import as_cancellation
from ui.interface import Shell
from ui.map.bulletin_map import BulletinMap, Clicked

_LISTED_INCIDENTS = 12
_NONE_YET = (
    "There is no incident yet. Start one with New from earthquake (Ctrl+K), or by issuing a bulletin or an advice."
)


def _marks(incident: Incident) -> list[Mark]:
    measured = (each for each in highest_readings(incident.readings) if each.metres is not None)
    return [Mark(each.position, f"{each.name} {each.metres:.1f} m") for each in measured if each.position]


class Board(QWidget):
    incident_wanted = Signal(object)
    #: Something was entered, and the incident is no longer as it was shown.
    entered = Signal()

    def __init__(self, shell: Shell, events: EventJobs, drafts: IncidentDrafts) -> None:
        super().__init__()
        self._shell, self._workplace, self._events, self._drafts = shell, shell.workplace, events, drafts
        self._incidents, self._tables = self._workplace.issuer.incidents, self._workplace.station.tables
        self.incident: Incident | None = None
        #: What the cards show. It is an earlier state of the incident while the new one is being worked out.
        self.assessment: Assessment | None = None
        self.cards: dict[str, AreaCard] = {}
        self._mapped: object = None
        self.strip, self._clock = ModeStrip(), label()
        self._others = button("Incidents", lambda: None)
        self._others.setMenu(QMenu(self._others))
        self._others.menu().aboutToShow.connect(self._list_incidents)
        self.strip.row.addWidget(self._clock)
        self.strip.row.addWidget(self._others)
        self.map, self.timeline = BulletinMap(self._workplace), TimelineView()
        self.map.clicked.connect(self._offer_levels)
        self.timeline.bulletin_wanted.connect(events.show_events)
        self.timeline.withdrawal_wanted.connect(self._withdraw)
        self.offer = FeedOffer(shell)
        self.offer.accepted.connect(self._take_revision)
        self.status, self._quiet = label(wrap=True), label(role="quiet", wrap=True)
        self._revise = button("&Revise the source…", self._open_revision, "main")
        self._add = button("&Add readings…", self._open_readings, "main")
        self._empty = label(_NONE_YET, "quiet")
        self._empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._lay_out()

    def _areas(self) -> QWidget:
        content = QWidget()
        self._cards = QVBoxLayout()
        self._cards.setSpacing(6)
        column = QVBoxLayout(content)
        column.setContentsMargins(0, 0, 4, 0)
        for widget in (self.offer, self.status):
            column.addWidget(widget)
        column.addLayout(self._cards)
        column.addWidget(self._quiet)
        column.addStretch()
        self._scroller = QScrollArea()
        self._scroller.setAccessibleName("Areas, the most urgent first")
        self._scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroller.setWidgetResizable(True)
        self._scroller.setFrameShape(QScrollArea.Shape.NoFrame)
        self._scroller.setMinimumWidth(460)
        self._scroller.setWidget(content)
        return self._scroller

    def _lay_out(self) -> None:
        below, heading = QWidget(), QHBoxLayout()
        heading.addWidget(label("Timeline", "heading"))
        heading.addStretch()
        for widget in (self.timeline.withdraw, self._revise, self._add):
            heading.addWidget(widget)
        column = QVBoxLayout(below)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(heading)
        column.addWidget(self.timeline)
        left = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        left.addWidget(self.map)
        left.addWidget(below)
        left.setStretchFactor(0, 1)
        left.setSizes([470, 170])
        self._body = QSplitter(childrenCollapsible=False)
        self._body.setContentsMargins(8, 8, 4, 4)
        self._body.setHandleWidth(8)
        self._body.addWidget(left)
        self._body.addWidget(self._areas())
        self._body.setStretchFactor(0, 1)
        self._body.setSizes([820, 520])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.strip)
        if notice := self._shell.recovery_notice():
            layout.addWidget(notice)
        layout.addWidget(self._body, 1)
        layout.addWidget(self._empty, 1)

    def showEvent(self, event: QShowEvent) -> None:
        self.map.tick()

    # What is shown

    def display(self, incident: Incident | None, assessment: Assessment | None) -> None:
        """It is called every second, and redraws only what has changed."""
        now = self._workplace.clock()
        for widget in (self.strip, self._body):
            widget.setVisible(incident is not None)
        self._empty.setVisible(incident is None)
        if incident != self.incident:
            self.timeline.display(incident)
        self.incident, self.assessment = incident, assessment
        if not incident:
            self._show_cards([])
            return
        self.strip.display(incident.mode, title_of(incident, self._tables, now))
        self._clock.setText(f"{now.astimezone(UTC):%H:%M:%S} UTC")
        for entry in (self._revise, self._add):
            entry.setVisible(incident.hazard is TSUNAMI)
        self.offer.display(incident)
        self._show_status(incident, assessment)
        standings = sorted(assessment.standings if assessment else (), key=lambda each: each.urgency(now))
        self._show_cards([each for each in standings if each.is_wanted])
        idle = listed((each.label for each in standings if not each.is_wanted), "; ", "; ")
        self._quiet.setText(idle and f"No product is due for: {idle}.")
        self._show_map(incident)

    def _show_status(self, incident: Incident, assessment: Assessment | None) -> None:
        problems = [f"{each} Its bulletins stand in for it." for each in self._incidents.problems.values()]
        if assessment and assessment.problem:
            problems.append(f"What is due cannot be worked out. {assessment.problem}")
        is_behind = not assessment or assessment.incident != incident
        usual = (
            "Working out what is due…" if is_behind else "The most urgent first. What is ticked goes into the draft."
        )
        if incident.hazard is not TSUNAMI and not is_behind:
            usual = "The next draft asks for the new fix, and proposes the areas from it."
        self.status.setText("\n".join(problems) or usual)
        set_state(self.status, "error" if problems else "todo" if is_behind else "hint")

    def _new_card(self, standing: Standing) -> AreaCard:
        card = AreaCard(standing, self._tables)
        card.draft_wanted.connect(lambda: self._draft(card.standing))
        card.cancellation_wanted.connect(lambda: self._cancel(card.standing))
        card.record_wanted.connect(
            lambda: self._events.show_events(card.standing.run.last if card.standing.run else None)
        )
        card.decided.connect(lambda change, is_accepted: self._decide(card.standing, change, is_accepted))
        card.left.connect(lambda left: self._enter(lambda incident: incident.leaving(standing.key, to_others=left)))
        card.answered.connect(lambda question, yes: self._enter(lambda incident: incident.answered(question, yes)))
        return card

    def _show_cards(self, standings: Sequence[Standing]) -> None:
        keys, before = [each.key for each in standings], list(self.cards)
        for key in self.cards.keys() - keys:
            self.cards[key].hide()
            self._cards.removeWidget(self.cards[key])
            self.cards.pop(key).deleteLater()
        # Nothing moves from under a hand that is about to click.
        if self._scroller.underMouse() and set(keys) == set(before) and self._is_ordered_for(standings):
            keys = before
        by_key = {each.key: each for each in standings}
        self.cards = {key: self.cards.get(key) or self._new_card(by_key[key]) for key in keys}
        for place, (key, card) in enumerate(self.cards.items()):
            if self._cards.indexOf(card) != place:
                self._cards.insertWidget(place, card)
                card.show()
            editor = self._drafts.editor_for(self.incident, by_key[key]) if self.incident else None
            card.display(by_key[key], self._workplace.clock(), has_draft=bool(editor), is_busy=key in self._drafts.busy)
        stops = [widget for card in self.cards.values() for widget in card.in_tab_order()]
        for one, other in pairwise([*stops, self._revise, self._add, self.timeline, self.timeline.withdraw, self.map]):
            self.setTabOrder(one, other)
        if stops and self.window().focusWidget() is self:
            next(card for card in self.cards.values()).take_focus()

    def _is_ordered_for(self, standings: Sequence[Standing]) -> bool:
        """Whether the cards were last put in order since any area issued."""
        return all(self.cards[each.key].standing.run == each.run for each in standings)

    def _proposed(self, incident: Incident, standing: Standing) -> Sheet | None:
        """The area's open draft, or else what its next would be, unless that changes nothing."""
        if editor := self._drafts.editor_for(incident, standing):
            return editor.session.sheet
        if standing.is_left:
            return None
        changed = self.assessment.levels.get(standing.key) if self.assessment else None
        return changed or (None if standing.run else standing.sheet)

    def _show_map(self, incident: Incident) -> None:
        standings = [card.standing for card in self.cards.values()]
        issued = [each.sheet for each in standings if each.run]
        proposed = list(filter(None, (self._proposed(incident, each) for each in standings)))
        if (shown := (issued, proposed, incident.entered, incident.latest)) != self._mapped:
            self._mapped = shown
            source = incident.latest.source if incident.latest else None
            self.map.show_incident(issued, proposed, readings=_marks(incident), source=source)

    def _list_incidents(self) -> None:
        menu = self._others.menu()
        menu.clear()
        with suppress(InputError):  # The event view says what is wrong with the record.
            for each in self._incidents.recent(_LISTED_INCIDENTS):
                began = each.latest.source.origin if each.latest else each.runs[0].last.issued if each.runs else None
                when = f", {began.astimezone(UTC):%Y-%m-%d %H:%M} UTC" if began else ""
                text = literal(f"{each.mode.upper()}  {name_of(each, self._tables)}{when}")
                action = menu.addAction(text, partial(self.incident_wanted.emit, each.key))
                action.setCheckable(True)
                action.setChecked(self.incident is not None and self.incident.holds(Event(*each.key, "")))
        if self.incident and not self.incident.runs:
            menu.addSeparator()
            menu.addAction("Discard this incident…", self._discard)

    # What is entered

    def _enter(self, change: Callable[[Incident], Incident], incident: Incident | None = None) -> bool:
        if not (incident := incident or self.incident):
            return False
        try:
            self._incidents.change(incident.key, change)
        except InputError as problem:
            tell(self, "That was not kept.", str(problem))
            return False
        self.entered.emit()
        return True

    def _open_revision(self) -> None:
        from ui.board.entry_dialogs import RevisionDialog

        if self.incident:
            RevisionDialog(self._shell, self.incident, partial(self._enter, incident=self.incident)).open()

    def _open_readings(self) -> None:
        from ui.board.entry_dialogs import ReadingsDialog

        if self.incident:
            ReadingsDialog(self._shell, self.incident, partial(self._enter, incident=self.incident)).open()

    def _take_revision(self, revision: Revision) -> None:
        self._enter(lambda incident: incident.revised(revision))

    def _withdraw(self, reading: GaugeReading) -> None:
        consequence = "It leaves every area's next draft. What was issued stays as it is."
        if ask(self, f"Withdraw this figure for {reading.name}?", consequence, "Withdraw it"):
            self._enter(lambda incident: incident.without_reading(reading))

    def _decide(self, standing: Standing, change: Change, is_accepted: bool) -> None:
        decisions = change.decisions(standing.key, standing.number, accepted=is_accepted)
        self._enter(lambda incident: incident.decided(decisions))

    def _discard(self) -> None:
        if self.incident and ask(self, "Discard this incident?", "Nothing of it has been issued.", "Discard"):
            try:
                self._incidents.discard(self.incident.key)
            except InputError as problem:
                tell(self, "It was not discarded.", str(problem))
            self.incident_wanted.emit(None)

    def _draft(self, standing: Standing) -> None:
        if self.incident:
            self._drafts.open(self.incident, standing)

    def _cancel(self, standing: Standing) -> None:
        def choose(follow_up: Document) -> None:
            self._events.start(lambda: as_cancellation(self, self._workplace.station.work_out(follow_up)))

        if self.incident:
            self._drafts.make(self.incident, standing.key, choose, changes=())

    def _offer_levels(self, clicked: Clicked) -> None:
        incident, ground = self.incident, clicked.ground
        standings = (card.standing for card in self.cards.values())
        standing = next(
            (each for each in standings if each.due.product and each.due.product.area.key == ground.area), None
        )
        if not (incident and standing and standing.due.product):
            return
        editor = self._drafts.editor_for(incident, standing)
        before = alerts_in(editor.session.sheet if editor else standing.sheet, usable(self._tables)).get(
            ground, NOTHING
        )
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction(literal(f"{ground.name}, in draft no. {standing.number + 1}")).setEnabled(False)
        for alert in alerts_offered(standing.due.product):
            change = Change((ground,), before, alert, Why.CHOICE, "")
            back = partial(self._shell.show_screen, self)
            action = menu.addAction(
                capital(alert.words), partial(self._drafts.choose, incident, standing, change, back)
            )
            action.setCheckable(True)
            action.setChecked(alert == before)
            action.setEnabled(alert != before)
        menu.popup(QCursor.pos() if self.map.underMouse() else self.map.mapToGlobal(self.map.rect().center()))
