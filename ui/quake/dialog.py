"""New from earthquake or another source: the figures on the left, and what the procedure makes of them on the right."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QHBoxLayout, QVBoxLayout, QWidget

from authoring.codes.alert import Mode
from authoring.codes.times import iso, utc_text
from authoring.dictionary.catalogue import Edition, catalogue
from authoring.facts.source import SourceKind
from authoring.geo.earthquake import Cause
from authoring.messages import listed
from authoring.procedures.chosen_area import for_chosen_area
from authoring.procedures.drafting import FirstDraft, areas_served, first_draft, usual_issue_time
from authoring.procedures.summary import summary
from authoring.products.chart import Chart, chart
from ui.common.background import Background
from ui.common.theme import set_state
from ui.common.widgets import button, label
from ui.compose.form.editors import SteadyComboBox
from ui.interface import Shell
from ui.map.view import MapView
from ui.quake.choosing import choose_earthquake
from ui.quake.figures import Figures

#: A pause in typing, so that no half-typed figure is solved for.
_PAUSE_MS = 250


class QuakeDialog(QDialog):
    def __init__(self, shell: Shell, kind: SourceKind = SourceKind.EARTHQUAKE) -> None:
        super().__init__(shell.widget)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._shell, self._station, self._clock = shell, shell.workplace.station, shell.workplace.clock
        self._background = Background(self)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._propose)
        self._answers: dict[str, bool] = {}
        #: What is on show. ``None`` from any edit until its proposal has come.
        self._proposed: tuple[Cause, FirstDraft] | None = None
        self.questions: dict[str, QComboBox] = {}
        layout = QHBoxLayout(self)
        layout.setSpacing(20)
        layout.addWidget(self._inputs())
        layout.addLayout(self._outcome(), 1)
        self._list_areas()
        self.figures.set_kind(kind)
        self._show_kind()
        self.figures.kind_box.currentIndexChanged.connect(self._show_kind)
        self.figures.changed.connect(self._edited)
        self.edition.currentIndexChanged.connect(self._list_areas)
        for choice in (self.edition, self.area, self.mode):
            choice.currentIndexChanged.connect(self._edited)
        self.resize(1080, 640)
        self.figures.focus_first()
        self._propose()

    def _choice(self, name: str, choices: dict[str, str]) -> QComboBox:
        box = SteadyComboBox()
        box.setAccessibleName(name)
        for value, words in choices.items():
            box.addItem(words, str(value))
        self.figures.form.addRow(name, box)
        return box

    def _inputs(self) -> QWidget:
        self.figures = Figures(self._clock, any_kind=True)
        self._file_button = button("Read a GeoJSON or QuakeML &file…", self.read_file)
        self.figures.form.addRow("", self._file_button)
        self.file_notes = label(role="quiet", wrap=True)
        self.figures.form.addRow(label("Bulletin", "heading"))
        self.area = self._choice("For", {})
        self.edition = self._choice("Edition", catalogue().choices("editions"))
        self.edition.setCurrentIndex(self.edition.findData(Edition.CURRENT.value))
        modes = [Mode.EXERCISE] if self._shell.workplace.is_drill else reversed(Mode)
        self.mode = self._choice("Mode", {mode: mode.title() for mode in modes})
        panel = QWidget()
        panel.setFixedWidth(350)
        column = QVBoxLayout(panel)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (label("What happened", "heading"), self.figures, self.file_notes):
            column.addWidget(widget)
        if self._shell.workplace.is_drill:
            news = label(self._shell.workplace.news.text or "Drill: no development has come yet.", "drill", wrap=True)
            self._shell.workplace.news.changed.connect(news.setText)
            column.addWidget(news)
        column.addStretch()
        return panel

    def _outcome(self) -> QVBoxLayout:
        self.title, self.reason = label(role="title", wrap=True), label(wrap=True)
        self.areas, self.remarks = label(wrap=True), label(role="quiet", wrap=True)
        self.areas.setStyleSheet("font-weight: 600")
        self._questions = QFormLayout()
        self._questions.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        self.map = MapView()
        self.map.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.open_button = button("&Open the draft", self._open, "main")
        self.open_button.setDefault(True)
        self._board_button = button("See every &area", partial(self._open, is_drafting=False))
        buttons = QHBoxLayout()
        buttons.addWidget(label("This is a proposal. Everything can be changed in the draft.", "quiet"), 1)
        buttons.addWidget(self.open_button)
        buttons.addWidget(self._board_button)
        buttons.addWidget(button("Cancel", self.reject))
        column = QVBoxLayout()
        for widget in (self.title, self.reason, self.areas):
            column.addWidget(widget)
        column.addLayout(self._questions)
        column.addWidget(self.map, 1)
        column.addWidget(self.remarks)
        column.addLayout(buttons)
        return column

    def _show_kind(self) -> None:
        is_earthquake = self.figures.kind is SourceKind.EARTHQUAKE
        self.setWindowTitle("New from earthquake" if is_earthquake else "New from another source")
        self.figures.form.setRowVisible(self._file_button, is_earthquake)
        self.file_notes.setVisible(is_earthquake)

    def _list_areas(self) -> None:
        chosen = self.area.currentText()
        self.area.clear()
        self.area.addItem("The area of the source", "")
        for wmo, name in areas_served(self.edition.currentData(), self._station.tables).items():
            self.area.addItem(name, wmo)
        self.area.setCurrentIndex(max(0, self.area.findText(chosen)))

    def read_file(self) -> None:
        if report := choose_earthquake(self, self._shell.folder):
            self.figures.fill(report)
            self.file_notes.setText(" ".join((f"Read {report}.", *report.notes)))

    def _edited(self) -> None:
        # An answer was about one earthquake, and must not be carried unseen to another.
        self._answers.clear()
        self._outdate()

    def _answered(self, question: str, answer: bool) -> None:
        self._answers[question] = answer
        self._outdate()

    def _outdate(self) -> None:
        self._proposed = None
        self._background.cancel()
        self._allow_opening(is_ready=False)
        self._pause.start()

    def _show_only(self, title: str, reason: str, state: str = "") -> None:
        self.title.setText(title)
        self.reason.setText(reason)
        set_state(self.reason, state)
        self.areas.clear()
        self.remarks.clear()
        self._allow_opening(is_ready=False)

    def _show_nothing(self, title: str, reason: str, state: str = "") -> None:
        self._show_only(title, reason, state)
        self._ask({})
        self.map.show_chart(Chart(), None)

    def _propose(self) -> None:
        if lacking := self.figures.lacking():
            needed = listed(name.partition(" (")[0].lower() for name in lacking)
            self._show_nothing("No proposal yet", f"Still needed: {needed}.", "todo")
            return
        cause, edition, product = self.figures.cause(), self.edition.currentData(), self.area.currentData()
        tables = self._station.tables
        self._show_only("Working it out…", "")
        draft = partial(
            first_draft,
            mode=Mode(self.mode.currentData()),
            issued=usual_issue_time(cause.origin, self._clock())[0],
            answers=dict(self._answers),
            scale=self.figures.scale,
            tables=tables,
        )

        def job() -> tuple[FirstDraft, str]:
            reaching, remark = for_chosen_area(cause, edition, product, tables)
            return draft(reaching, edition, product), remark

        self._background.run(job, lambda made: self._show(*made), lambda why: self._show_nothing("No bulletin", why))

    def _show(self, drafted: FirstDraft, remark: str) -> None:
        quake = drafted.cause
        said, (issued, how) = summary(drafted), usual_issue_time(quake.origin, self._clock())
        self._show_only(said.title, f"{said.reason} {remark}".strip())
        self.areas.setText("\n".join(said.areas))
        times = f"Origin {utc_text(quake.origin)}. Issue time {utc_text(issued)}: {how}."
        self.remarks.setText("\n".join((*said.remarks, times)))
        self._ask({each.question.id: (each.question.text, each.answer) for each in drafted.proposal.judgements})
        self.map.show_chart(chart(self._station.work_out(drafted.document), self._station.tables), quake)
        self.map.fit()
        self._proposed = quake, drafted
        self._allow_opening(is_ready=True)

    def _ask(self, questions: dict[str, tuple[str, bool]]) -> None:
        """A question that is still asked stays where it is, and keeps the focus."""
        for key in self.questions.keys() - questions.keys():
            self._questions.removeRow(self.questions.pop(key))
        for key, (text, answer) in questions.items():
            if key not in self.questions:
                self.questions[key] = box = SteadyComboBox()
                box.setAccessibleName(text)
                box.addItems(["No", "Yes"])
                box.activated.connect(lambda index, key=key: self._answered(key, bool(index)))
                self._questions.addRow(label(text), box)
                self.setTabOrder(self.mode, box)
            self.questions[key].setCurrentIndex(answer)

    def _allow_opening(self, *, is_ready: bool) -> None:
        for each in (self.open_button, self._board_button):
            each.setEnabled(is_ready)

    def _open(self, *, is_drafting: bool = True) -> None:
        if self._proposed:
            quake, drafted = self._proposed
            # The clock has run on while the proposal was being read.
            issued, _ = usual_issue_time(quake.origin, self._clock())
            self.accept()
            document = drafted.document.set_named(bulletinIssueTime=iso(issued))
            self._shell.begin_incident(replace(drafted, document=document), is_drafting)
