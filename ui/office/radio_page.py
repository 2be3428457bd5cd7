"""The blanks, the script, and how it goes out."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QTextOption
from PySide6.QtWidgets import QCheckBox, QProgressBar, QPushButton, QVBoxLayout, QWidget

from authoring.codes.gaps import missing_in
from authoring.codes.same import LONGEST_MESSAGE_SECONDS
from authoring.geo.zone_names import named_zones
from authoring.language.speech import reading_seconds
from authoring.messages import counted, listed
from authoring.office import printouts
from authoring.office.blanks import ORIGIN, Blank
from authoring.office.progress import first_broadcast
from authoring.office.received import Case
from authoring.office.verdict import Verdict
from authoring.text import one_line
from ui.common.theme import set_state
from ui.common.widgets import ask, button, clear, label
from ui.office.blanks_form import BlanksForm
from ui.office.printing import print_paper, save_pdf
from ui.office.reading import ReadingView
from ui.office.shift import Shift
from ui.office.widgets import CheckText, Reader, chain_tabs, column, panel, row, scrolling

_INSTEAD = {
    Verdict.EVALUATING: "To tell the public so, see Statements (Ctrl+2).",
    Verdict.NOT_AFFECTED: "If you know better, tick a segment on the left.",
    Verdict.NO_ALERT: "For a felt earthquake, see Statements (Ctrl+2).",
}


def _why_no_script(case: Case) -> str:
    coverage = case.coverage
    if coverage.verdict is Verdict.CANNOT_TELL:
        return "Tick the segment that covers your coast, on the left, and its script appears here."
    instead = "Keep the alert in effect on the air." if case.unsaid else _INSTEAD.get(coverage.verdict, "")
    return one_line(f"This product has nothing to broadcast here. {coverage.reason} {instead}")


def _zones_by_level(case: Case) -> list[str]:
    parts = (part for part in case.coverage.ours if part.zones)
    return [f"{part.level}: {named_zones(part.zones, case.station.tables)}" for part in parts]


class RadioPage(QWidget):
    def __init__(self, shift: Shift) -> None:
        super().__init__()
        self._shift = shift
        self.reading: ReadingView | None = None
        self.form = BlanksForm()
        self.form.typed.connect(shift.type)
        self.choices: dict[int, QCheckBox] = {}
        self._choice_list = QVBoxLayout()
        self._picker = panel(column(label("Segments for this office", "heading"), self._choice_list))
        self.zones = label(wrap=True)
        self._zone_list = panel(column(label("Zones of this office", "heading"), self.zones))
        self._left = scrolling(panel(column(self._picker, self.form, self._zone_list, None)))
        self.script = Reader("Radio script", 12)
        self._state = label(wrap=True)

        self.tones, self.transmitters = label(wrap=True), label(wrap=True)
        self.headers = Reader("SAME header", 9, fixed=True)
        self.headers.document().setDocumentMargin(4)
        self.headers.setWordWrapMode(QTextOption.WrapMode.WrapAnywhere)
        self.headers.setFixedHeight(78)
        self.length, self.aired = label(wrap=True), label(wrap=True)
        self._meter = QProgressBar(maximum=LONGEST_MESSAGE_SECONDS, textVisible=False)
        self._meter.setAccessibleName("Reading time against the limit")
        self._meter.setFixedHeight(8)
        self._read = button("Read in large type (F5)", self.read_aloud, "main")
        facts = column(
            *(label("Tones", "heading"), self.tones, self.headers),
            *(label("Transmitters", "heading"), self.transmitters),
            *(label("Reading time", "heading"), self.length, self._meter),
            *(label("First broadcast", "heading"), self.aired, None),
        )
        self._right = panel(
            column(
                scrolling(panel(facts)),
                self._read,
                button("Mark on air (F7)", self.put_on_air, "main"),
                row(button("Copy", self._copy), button("Print…", self.print_form), button("PDF…", self._save)),
            )
        )
        self._right.setFixedWidth(290)
        layout = row(self._left, column(self._state, self.script), self._right)
        layout.setStretch(0, 9)
        layout.setStretch(1, 10)
        layout.setSpacing(12)
        self.setLayout(layout)
        shift.opened.connect(self._open)
        shift.edited.connect(self._refresh)
        shift.logged.connect(self._refresh)

    def _open(self) -> None:
        self.script.clear()
        self._left.verticalScrollBar().setValue(0)
        self._refresh()

    def _list_choices(self, case: Case) -> None:
        """A tick or an arrival can add another product's alert to them, or take one away."""
        labels = {part.index: part.label for part in case.coverage.parts}
        if labels != {index: box.accessibleName() for index, box in self.choices.items()}:
            focused = next((index for index, box in self.choices.items() if box.hasFocus()), -1)
            clear(self._choice_list)
            self.choices = {}
            for index, words in labels.items():
                self.choices[index] = box = QCheckBox(f"{len(self.choices) + 1}.")
                box.setAccessibleName(words)
                box.clicked.connect(self._pick)
                choice = row(box, CheckText(words, box))
                choice.setStretch(1, 1)
                self._choice_list.addLayout(choice)
            if focused in self.choices:
                self.choices[focused].setFocus()
        self._picker.setVisible(len(self.choices) > 1 or (bool(self.choices) and not case.coverage.is_proven))

    def _pick(self) -> None:
        if case := self._shift.case:
            self._shift.edit(case.with_picked([index for index, box in self.choices.items() if box.isChecked()]))

    def _refresh(self) -> None:
        case = self._shift.case
        assert case
        self._list_choices(case)
        for index, box in self.choices.items():
            box.setChecked(any(part.index == index for part in case.coverage.ours))
        self.zones.setText("\n".join(_zones_by_level(case)))
        self._zone_list.setVisible(bool(self.zones.text()))
        self.show_blanks(case.form.blanks if case.text else [])
        buttons = self._right.findChildren(QPushButton)
        chain_tabs([*self.choices.values(), *self.form.stops, self.script, self.headers, *buttons])
        self.script.setPlaceholderText(_why_no_script(case))
        self.script.show_text(case.text)
        missing = missing_in(case.text)
        todo = f"{counted(len(missing), 'blank')} to fill: {listed(missing)}. F8 goes to the next."
        self._state.setText(todo if missing else "The script is complete." if case.text else "No script.")
        set_state(self._state, "error" if missing else "hint")
        self._right.setEnabled(bool(case.text))
        self._show_broadcast(case)

    def show_blanks(self, blanks: list[Blank]) -> None:
        self.form.show_blanks([blank for blank in blanks if blank.key != ORIGIN])

    def _show_broadcast(self, case: Case) -> None:
        self.tones.setText("\n".join(tones.summary for tones in case.tones) or "None")
        set_state(self.tones, "warning" if any(tones.doubt for tones in case.tones) else "")
        self.headers.show_text("\n\n".join(str(header) for tones in case.tones for header in tones.headers))
        self.headers.setVisible(bool(self.headers.toPlainText()))
        self.transmitters.setText("\n".join(case.settings.transmitters) or "None listed. Add them in Settings.")
        set_state(self.transmitters, "" if case.settings.transmitters else "hint")
        seconds = reading_seconds(case.text)
        over = seconds - LONGEST_MESSAGE_SECONDS
        limit = f", {counted(over, 'second')} over the 2:00 limit. Drop an arrival time." if over > 0 else " of 2:00"
        self.length.setText(f"About {printouts.minutes_and_seconds(seconds)}{limit}" if seconds else "None")
        set_state(self.length, "error" if over > 0 else "")
        self._meter.setValue(min(seconds, LONGEST_MESSAGE_SECONDS))
        aired = first_broadcast(self._shift.entries, case.entry)
        when = f"{printouts.stamp(aired.at, case.settings.time_zone)}  {aired.initials}".strip() if aired else "Not yet"
        self.aired.setText(when + ("\nThe script has changed since." if aired and aired.text != case.text else ""))
        set_state(self.aired, "" if aired else "todo")

    def focus_next(self) -> None:
        """On whatever is still needed; with nothing, on the way to read it."""
        case = self._shift.case
        unpicked = self.choices.values() if case and case.coverage.verdict is Verdict.CANNOT_TELL else ()
        target = next(iter(unpicked), None) or self.form.next_missing()
        (target or (self._read if self._right.isEnabled() else self.script)).setFocus(Qt.FocusReason.TabFocusReason)
        if target:
            self._left.ensureWidgetVisible(target)

    def read_aloud(self) -> None:
        if (case := self._shift.case) and case.text:
            self.reading = ReadingView(self, case, partial(self._mark, case))
            self.reading.finished.connect(self._end_reading)
            self.reading.open()

    def _end_reading(self) -> None:
        self.reading = None

    def put_on_air(self) -> None:
        if (case := self._shift.case) and case.text:
            self._mark(case)

    def _mark(self, case: Case) -> bool:
        missing = listed(missing_in(case.text))
        if missing and not ask(self.reading or self, "The script has empty blanks.", missing, "It went on air"):
            return False
        entry = self._shift.desk.put_on_air(case, self._shift.initials)
        self._shift.reread()
        self._shift.said.emit(f"Logged as on air at {printouts.stamp(entry.at, case.settings.time_zone)}.")
        return True

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.script.toPlainText())
        self._shift.said.emit("Copied the script.")

    def print_form(self) -> None:
        if case := self._shift.case:
            print_paper(self, printouts.broadcast_form(case, self._shift.entries))

    def _save(self) -> None:
        if case := self._shift.case:
            form = printouts.broadcast_form(case, self._shift.entries)
            self._shift.said.emit(save_pdf(self, printouts.file_name(case, "script"), form))
