"""From a track to an advice: the fixes on the left, and what they call for on the right.

It starts a cyclone's first advice, takes the new fix of a follow-up, and proposes afresh for an open draft.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QScrollArea,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from authoring.checks import check
from authoring.codes import times
from authoring.codes.alert import Mode
from authoring.derive.outline import Member
from authoring.derive.sheet import Sheet
from authoring.derive.track import FIXES, track_in, with_details_in_track, with_track
from authoring.draft.centre_settings import with_centre
from authoring.draft.document import Document, new_draft
from authoring.draft.findings import REQUIRED
from authoring.draft.tree import within
from authoring.errors import InputError
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.hazards import as_cyclone
from authoring.facts.track import Track, TrackReport
from authoring.procedures.cyclone_draft import (
    AdviceDraft,
    advice_time,
    as_of,
    proposed_advice,
    with_new_row,
    with_report,
    with_words_of,
)
from authoring.readers.tracks import read_track_file
from ui.common.background import Background
from ui.common.theme import set_state
from ui.common.widgets import ask, button, label, tell
from ui.compose.form.builder import form_layout
from ui.compose.form.editors import SteadyComboBox
from ui.compose.form.rows import Row
from ui.compose.form.track_table import TrackTable
from ui.compose.session import Session
from ui.cyclone.area_list import AreaList
from ui.cyclone.picking_map import PickingMap
from ui.interface import Shell

#: A pause in typing, so that no half-typed place is looked for.
_PAUSE_MS = 250
_FILES = "Tracks (*.gml *.xml *.txt *.csv *.tsv *.dat *.xlsx);;All files (*)"
#: Asked for only until they are remembered.
_CENTRE = ("productID", "Source", "issuedBy")


class TrackDialog(QDialog):
    def __init__(self, shell: Shell, draft: Session | None = None, last: CycloneAdvice | None = None) -> None:
        """It works on a copy of ``draft``, or else on a new advice. ``last`` is the advice that the draft follows."""
        super().__init__(shell.widget)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._shell, self._workplace, self._draft, self._last = shell, shell.workplace, draft, last
        self._station, self._clock = self._workplace.station, self._workplace.clock
        self._background = Background(self)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._propose)
        #: What is on show. ``None`` from any edit until its proposal has come.
        self.proposed: AdviceDraft | None = None
        self._is_opening = False
        self._file = TrackReport(Track())
        document, self._new_row = self._start()
        self.session = Session(document, self._workplace, self)
        self._rows: list[Row] = []
        self.setWindowTitle(
            "New fix" if self._new_row else "Propose from the track" if draft else "New from cyclone track"
        )
        body, layout = QHBoxLayout(), QVBoxLayout(self)
        body.setSpacing(16)
        body.addLayout(self._inputs(), 1)
        body.addLayout(self._outcome(), 1)
        layout.addLayout(body, 1)
        layout.addLayout(self._buttons())
        self.session.changed.connect(self._edited)
        QShortcut(QKeySequence.StandardKey.Undo, self).activated.connect(self.session.history.undo)
        QShortcut(QKeySequence.StandardKey.Redo, self).activated.connect(self.session.history.redo)
        QShortcut(QKeySequence("Ctrl+Return"), self).activated.connect(self._open)
        self.resize(shell.widget.size().boundedTo(self.size().expandedTo(shell.widget.size() * 0.96)))
        self._show_findings()
        self._propose()
        if self._new_row:
            self.table.reveal(
                f"{self._new_row}/{'lat' if document.at(self._new_row).text('time') else 'time'}"
            ).setFocus()
        else:
            self._rows[0].fields[0].editor.setFocus()

    def _start(self) -> tuple[Document, str]:
        """With the path of the row that waits for a follow-up's new fix."""
        if not self._draft:
            return with_centre(new_draft("cwml", Mode.EXERCISE, self._clock()), self._workplace.home), ""
        document = with_details_in_track(self._draft.sheet)
        latest = track_in(document.top).latest
        if self._last:  # The draft may have been open for hours, and a fix is told from a forecast by this time.
            document = document.set(document.issue_time_path, times.iso(self._clock().replace(microsecond=0)))
        if not self._last or (latest and latest.time != self._last.observed):
            return document, ""
        document, index = with_new_row(document, self._clock())
        return document, f"{FIXES}[{index + 1}]"

    # The layout

    def _field(self, name: str) -> Row:
        at = self.session.document.top.at(name)
        row = Row(self.session, at.path)
        row.add_field(at, at.entry.label)
        self._rows.append(row)
        self._form.addRow(at.entry.label, row)
        return row

    def _inputs(self) -> QVBoxLayout:
        fields, top = QWidget(), self.session.document.top
        self._form = form_layout(fields, 0)
        self.name = self._field("stormName").fields[0].editor
        self.table = TrackTable(self.session, Member("track", top.at(FIXES).entry, "Fix"), rare=False, fills_page=True)
        self.table.takes_report = self.take
        heading = QHBoxLayout()
        title = f"The new fix for advice {top.text('adviceNum')}" if self._new_row else "The track"
        heading.addWidget(label(title, "title"), 1)
        read = button("Read a track &file…", self.read_file)
        heading.addWidget(read)
        self.file_notes = label(role="quiet", wrap=True)
        self.file_notes.hide()
        column = QVBoxLayout()
        column.addLayout(heading)
        column.addWidget(fields)
        column.addWidget(self.file_notes)
        self.map = PickingMap(self.session)
        place = button("Place this row on the map", lambda: self.map.place_fix(self.table.current_row), "link")
        self.table.tools.insertWidget(2, place)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.table)
        splitter.addWidget(self.map)
        splitter.setSizes([290, 330])
        column.addWidget(splitter, 1)
        if self._workplace.is_drill and self._workplace.news.text:
            column.addWidget(label(self._workplace.news.text, "drill", wrap=True))
        return column

    def _heading_fields(self) -> QWidget:
        fields = QWidget()
        self._form = form_layout(fields, 0)
        self.issued, self.mode = QLineEdit(), SteadyComboBox()
        self.issued.setAccessibleName("Issue time")
        self.issued.setPlaceholderText("now")
        self.issued.setToolTip(
            "To replay a cyclone, type the time of the advice. Later fixes stand in for its forecast."
        )
        self.issued.editingFinished.connect(self._issue_time_typed)
        self.mode.setAccessibleName("Mode")
        for mode in [Mode.EXERCISE] if self._workplace.is_drill else reversed(Mode):
            self.mode.addItem(mode.title(), str(mode))
        self.mode.currentIndexChanged.connect(lambda: self.session.store("mode", self.mode.currentData(), "mode"))
        self._form.addRow("Issue time", self.issued)
        self._form.addRow("Mode", self.mode)
        for name in _CENTRE:
            if not self.session.document.top.text(name):
                self._field(name)
        return fields

    def _outcome(self) -> QVBoxLayout:
        self.title, self.status = label(role="title", wrap=True), label(wrap=True)
        self.areas = AreaList(self.session.sheet.geography.coastal_names())
        self.areas.changed.connect(self._outdate)
        self.areas.picking.connect(self.map.pick_ends)
        self.remarks = label(wrap=True)
        content, scroller = QWidget(), QScrollArea(widgetResizable=True)
        inner = QVBoxLayout(content)
        inner.setContentsMargins(0, 0, 4, 0)
        for widget in (self.status, self.areas, self.remarks):
            inner.addWidget(widget)
        inner.addStretch()
        scroller.setWidget(content)
        scroller.setFrameShape(QScrollArea.Shape.NoFrame)
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroller.setAccessibleName("The proposed areas")
        column = QVBoxLayout()
        column.addWidget(self.title)
        column.addWidget(scroller, 1)
        if not self._draft:
            column.addWidget(self._heading_fields())
        return column

    def _buttons(self) -> QHBoxLayout:
        self.keeps_words = QCheckBox("&Keep the draft's own words")
        self.keeps_words.setToolTip("Its headline, description, threats and precautions stay as they are.")
        self.open_button = button("&Use the proposal" if self._draft else "&Open the draft", self._open, "main")
        self.open_button.setToolTip("Ctrl+Enter")
        row = QHBoxLayout()
        row.addWidget(label("This is a proposal. Everything can be changed in the draft.", "quiet"), 1)
        if self._draft:
            row.addWidget(self.keeps_words)
        row.addWidget(self.open_button)
        row.addWidget(button("No new fix" if self._new_row else "Cancel", self.reject))
        return row

    # What is entered

    def read_file(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, "Read a track", str(self._shell.folder), _FILES)
        if name:
            try:
                self.take(read_track_file(Path(name)))
            except InputError as problem:
                tell(self, f"{Path(name).name} cannot be read as a track.", str(problem))

    def take(self, report: TrackReport) -> None:
        """Add a file's track to the table."""
        try:
            now = self._clock()
            report = as_of(report, now if self._last else self._typed_time() or advice_time(report, now)[0])
            document = with_report(self.session.document, report)
        except InputError as problem:
            tell(self, "That track cannot be used.", str(problem))
            return
        self._file, self._new_row = report, ""
        self.file_notes.setText(" ".join(report.notes))
        self.file_notes.setVisible(bool(report.notes))
        self.session.apply("read a track", document)
        self._show_latest()

    def _show_latest(self) -> None:
        if latest := track_in(self.session.document.top).latest:
            self.table.reveal(f"{latest.path}/time")
            self.table.view.scrollTo(self.table.view.currentIndex(), QAbstractItemView.ScrollHint.PositionAtCenter)

    def _typed_time(self) -> datetime | None:
        text, now = "" if self._draft else self.issued.text().strip(), self._clock()
        return times.settle(text, now, now - timedelta(hours=12), times.TWO_MEANINGS) if text else None

    def _issue_time_typed(self) -> None:
        if self.issued.isModified():
            self.issued.setModified(False)
            try:
                issued = self._typed_time() or self._clock()
                document = self.session.document.set(self.session.document.issue_time_path, times.iso(issued))
                if (track := track_in(document.top)).latest and track.latest.time > issued:
                    document = with_track(document, as_of(TrackReport(track), issued).track)
                self.session.apply("change the issue time", document)
                self._show_latest()
            except InputError:
                pass  # The proposal is refused with the same message.
            self._outdate()

    def _show_findings(self) -> None:
        # A replay's fix is old by the clock, and the row that waits for the new fix has said so already.
        findings = [each for each in self.session.findings if each.code != "observed-stale"]
        self.table.show_findings([each for each in findings if within(each.path, FIXES)])
        for row in self._rows:
            row.show_findings([each for each in findings if each.path == row.paths[0]])

    def _hide_overtaken(self) -> None:
        """The last advice's forecasts up to the new fix. They come back if its time is changed."""
        track, old = track_in(self.session.document.top), self._last.track.forecast if self._last else ()
        overtaken = {fix.path for fix in track.fixes if fix in old and fix not in track.forecast}
        for index, row in enumerate(self.session.document.at("track").items("fix")):
            self.table.view.setRowHidden(index, row.path in overtaken)

    def _edited(self) -> None:
        self._hide_overtaken()
        self._show_findings()
        self._outdate()

    def _outdate(self) -> None:
        self.map.stop()
        self.proposed = None
        self._background.cancel()
        self._pause.start()

    # What is proposed

    def _obstacle(self) -> str:
        track = track_in(self.session.document.top)
        if not track.latest:
            return "Still needed: the time, latitude and longitude of an observed fix."
        if self._last and self._new_row and track.latest.time == self._last.observed:
            return "Still needed: the new fix. Type it, read a file, or change a forecast's kind to Observed."
        return ""

    def _without_unused_row(self) -> Document:
        """The row that was offered for the new fix, if the fix came another way."""
        document = self.session.document
        for row in reversed(document.at("track").items("fix")):
            if not any(cell.node.text.strip() for cell in row.walk() if cell.entry.key not in ("time", "kind")):
                document = document.remove(row.path)
        return document

    def _timed(self) -> tuple[Document, str]:
        document = self._without_unused_row()
        typed, report = self._typed_time(), replace(self._file, track=track_in(document.top))
        issued, how = (typed, "as typed") if typed else advice_time(report, self._clock())
        if self._draft and self._last:
            issued, how = self._clock().replace(second=0, microsecond=0), "now"
        elif self._draft and track_in(self._draft.document.top).latest and self._draft.sheet.facts.issued:
            issued, how = self._draft.sheet.facts.issued, "as in the draft"
        return document.set(document.issue_time_path, times.iso(issued)), f"{times.utc_text(issued)}, {how}"

    def _propose(self) -> None:
        self._pause.stop()
        if obstacle := self._obstacle():
            self._show_nothing(obstacle, "todo")
            return
        try:
            document, when = self._timed()
        except InputError as problem:
            self._show_nothing(f"Issue time: {problem}")
            return
        station, last, chosen = self._station, self._last, self.areas.chosen
        self._background.run(
            lambda: proposed_advice(document, last, station.library.language, station.tables, chosen),
            lambda drafted: self._show(drafted, when),
            self._show_nothing,
        )

    def _show_nothing(self, why: str, state: str = "error") -> None:
        self._is_opening = False
        self.title.setText("No proposal yet")
        self._say(why, state)
        self.areas.hide()
        self.remarks.clear()
        self.open_button.setEnabled(False)
        self.map.show_sheet(self.session.sheet)

    def _say(self, text: str, state: str) -> None:
        self.status.setText(text)
        self.status.setVisible(bool(text))
        set_state(self.status, state)

    def _show(self, drafted: AdviceDraft, when: str) -> None:
        self.proposed, proposal = drafted, drafted.proposal
        sheet = self._station.work_out(drafted.document)
        advice = as_cyclone(sheet.facts)
        assert advice
        strength = f", category {advice.category}" if advice.category else ""
        self.title.setText(f"Advice {advice.number}: {advice.name}{strength}")
        doubts = [each for each in self.session.findings if each.code in ("hemisphere", "centre-jumped")]
        unfinished = [each for each in self.session.findings if each.is_error and within(each.path, FIXES)]
        if doubts and within(doubts[0].path, FIXES):
            self._say(f"The areas rest on a doubtful position. {doubts[0].message}", "warning")
        elif any(each.code != REQUIRED or not within(each.path, self._new_row or "#") for each in unfinished):
            self._say("A row of the track is unfinished or wrong, and may change the proposal.", "warning")
        else:
            self._say("" if proposal.areas else proposal.reasons[0], "")
        self.areas.display(proposal.areas)
        self.areas.show()
        others = proposal.reasons[max(1, len(proposal.areas)) :]
        self.remarks.setText("\n".join((*others, *drafted.notes, *self._left_to_do(sheet))))
        if not self._draft:
            self.issued.setPlaceholderText(when)
        self.map.show_sheet(sheet)
        self.open_button.setEnabled(True)
        if self._is_opening:
            self._open()

    def _left_to_do(self, sheet: Sheet) -> Iterator[str]:
        if needed := [each.message for each in check(sheet) if each.code == REQUIRED]:
            yield f"To do: {' '.join(dict.fromkeys(needed))}"

    def _open(self) -> None:
        """A quick hand may get here before the proposal for its last keystroke has."""
        self.table.finish_editing()
        if not self._draft:
            self._issue_time_typed()
        if not self.proposed:
            self._is_opening = True
            self._propose()
            return
        document, draft = self.proposed.document, self._draft
        self.accept()
        if not draft:
            self._shell.edit(document, "Areas").history.resetClean()
            return
        if self.keeps_words.isChecked():
            document = with_words_of(document, draft.document)
        draft.apply("use the proposal", document)

    def reject(self) -> None:
        if self.map.is_picking:
            self.map.stop()
            return
        is_typed_in = self.session.history.count() > 0 or self.areas.is_own
        if not is_typed_in or ask(self, "Discard what was entered here?", "", "Discard"):
            super().reject()
