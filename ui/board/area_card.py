"""One area on the board: its level, number and countdown, what is due, and the way to its draft."""

from datetime import datetime
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QFrame, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from authoring.codes.alert import Level
from authoring.events.follow_ups import in_force
from authoring.events.level_changes import Change
from authoring.events.standings import Standing
from authoring.events.timeline import coverage_lines, level_word
from authoring.geo.tables import Tables
from authoring.text import capital
from ui.common.theme import set_state
from ui.common.widgets import button, clear, label, literal
from ui.events.countdown import show_countdown

#: A ground and a text colour, the same in light and dark. The word on it says the same.
_BADGES = {
    Level.WARNING: ("#c62828", "white"),
    Level.ADVISORY: ("#f28c1b", "black"),
    Level.WATCH: ("#ffd93b", "black"),
    Level.THREAT: ("#8e44ad", "white"),
}
_QUIET_BADGE = ("#5c6570", "white")


class AreaCard(QFrame):
    draft_wanted = Signal()
    cancellation_wanted = Signal()
    record_wanted = Signal()
    decided = Signal(Change, bool)
    answered = Signal(str, bool)
    #: Whether the area is left to another desk.
    left = Signal(bool)

    def __init__(self, standing: Standing, tables: Tables) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.standing, self._tables = standing, tables
        self.name, self.level, self.number, self.countdown = label(), label(), label(), label()
        self.name.setStyleSheet("font-weight: 700")
        self.summary, self._notes = label(role="quiet", wrap=True), label(wrap=True)
        set_state(self._notes, "warning")
        self.boxes: list[QCheckBox] = []
        self._questions: list[QCheckBox] = []
        self._reasons: list[QLabel] = []
        self._listed: object = None
        self._rows = QVBoxLayout()
        self._rows.setSpacing(2)
        self.draft = button("", self.draft_wanted.emit, "main")
        self.cancel = button("Cancel…", self.cancellation_wanted.emit, "link")
        self._record = button("Issued", self.record_wanted.emit, "link")
        self._reason = label(wrap=True)
        self._reason.hide()
        self._why = button("Why?", lambda: self._reason.setVisible(self._reason.isHidden()), "link")
        self.leave = button("", lambda: self.left.emit(not self.standing.is_left), "link")
        heading, actions = QHBoxLayout(), QHBoxLayout()
        heading.setSpacing(10)
        for widget in (self.name, self.level, self.number):
            heading.addWidget(widget)
        heading.addStretch()
        heading.addWidget(self.countdown)
        for link in (self._record, self.cancel, self._why, self.leave):
            actions.addWidget(link)
        actions.addStretch()
        actions.addWidget(self.draft)
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 7, 10, 7)
        column.setSpacing(4)
        column.addLayout(heading)
        column.addWidget(self.summary)
        column.addWidget(self._reason)
        column.addLayout(self._rows)
        column.addWidget(self._notes)
        column.addLayout(actions)
        self._fill()

    def display(self, standing: Standing, now: datetime, *, has_draft: bool, is_busy: bool) -> None:
        if standing is not self.standing:
            self.standing = standing
            self._fill()
        show_countdown(self.countdown, standing.counting_to(now), now, "")
        number = f"no. {standing.number + 1}"
        text = "Drafting…" if is_busy else f"Go to draft {number}" if has_draft else f"Draft {number}"
        self.draft.setText(text)
        self.draft.setAccessibleName(f"{standing.label}: {text}")
        self.draft.setVisible(has_draft or standing.can_follow or bool(standing.raising))

    def _fill(self) -> None:
        standing, sheet = self.standing, self.standing.sheet
        self.setAccessibleName(standing.label)
        self.name.setText(standing.label)
        self.level.setText(level_word(sheet).upper())
        ground, text = _BADGES.get(sheet.facts.level or Level.INFORMATION, _QUIET_BADGE)
        look = f"background: {ground}; color: {text}" if standing.run else "background: none"
        edge = f"2px {'solid' if standing.run else 'dashed'} {ground}"
        self.level.setStyleSheet(f"QLabel {{ {look}; border: {edge}; border-radius: 3px; font-weight: 700; }}")
        unissued = "left to another desk" if standing.is_left else "proposed"
        self.number.setText(f"no. {standing.number}" if standing.run else unissued)
        reason = standing.first.proposal.reason if standing.first else ""
        self.summary.setText("\n".join(coverage_lines(sheet, self._tables)))
        self.summary.setVisible(bool(self.summary.text()))
        self._reason.setText(reason)
        self.leave.setText("Take it back" if standing.is_left else "Leave it to another desk")
        self.leave.setAccessibleName(f"{standing.label}: {self.leave.text()}")
        self._why.setAccessibleName(f"{standing.label}: why it is proposed")
        for link in (self._why, self.leave):
            link.setVisible(not standing.run)
        if standing.run:
            self._reason.hide()
        self.draft.setAccessibleDescription(f"{level_word(sheet)}, {self.number.text()}. {reason}")
        self._notes.setText("\n".join(standing.due.notes))
        self._notes.setVisible(bool(standing.due.notes))
        self.cancel.setVisible(bool(standing.run and in_force(sheet)))
        self.cancel.setAccessibleName(f"{standing.label}: cancel")
        self._record.setVisible(bool(standing.run))
        self._record.setAccessibleName(f"{standing.label}: what was issued")
        self._list_changes()

    def _list_changes(self) -> None:
        """The boxes stay as they are while only the minutes in their reasons move, and so keep the focus."""
        changes = self.standing.due.changes
        judgements = self.standing.first.proposal.judgements if self.standing.first else ()
        listed = [(change.action, change.where) for change in changes], judgements
        if listed != self._listed:
            self._listed, self._questions, self.boxes, self._reasons = listed, [], [], []
            clear(self._rows)
            for judgement in judgements:
                box = QCheckBox(literal(judgement.question.text))
                box.setChecked(judgement.answer)
                box.clicked.connect(partial(self.answered.emit, judgement.question.id))
                self._questions.append(box)
                self._rows.addWidget(box)
            for index in range(len(changes)):
                self._add_change(index)
        for change, box, reason in zip(changes, self.boxes, self._reasons, strict=True):
            is_left_out = change.is_passed_over and not change.is_accepted
            remark = " (declined)" if change.is_declined else " (left out so far)" if is_left_out else ""
            box.setText(literal(change.action) + remark)
            box.setChecked(change.is_accepted)
            box.setAccessibleName(f"{self.standing.label}: {change.action}")
            box.setAccessibleDescription(change.words)
            reason.setText("\n".join(filter(None, (capital(change.where), change.reason))))

    def _add_change(self, index: int) -> None:
        box, reason = QCheckBox(), label(wrap=True)
        box.setStyleSheet("QCheckBox { font-weight: 700; }")
        box.setToolTip("Ticked, it goes into the next draft.")
        box.clicked.connect(lambda is_ticked: self.decided.emit(self.standing.due.changes[index], is_ticked))
        reason.setContentsMargins(20, 0, 0, 2)
        for widget in (box, reason):
            self._rows.addWidget(widget)
            widget.show()
        self.boxes.append(box)
        self._reasons.append(reason)

    def in_tab_order(self) -> list[QWidget]:
        return [*self._questions, *self.boxes, self.draft, self._record, self.cancel, self._why, self.leave]

    def take_focus(self) -> None:
        (self._record if self.draft.isHidden() else self.draft).setFocus()
