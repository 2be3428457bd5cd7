"""Revising an incident's source, and adding its readings."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import (
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QPlainTextEdit,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
)

from authoring.codes.heights import UnitNeededError
from authoring.codes.times import utc_text
from authoring.errors import InputError
from authoring.events.entries import admitted, doubts_about
from authoring.events.incident import Incident, Revision
from authoring.events.learning import source_words
from authoring.facts.readings import GaugeReading
from authoring.messages import counted, listed
from authoring.readers.readings_table import ReadingsTable, read_readings, read_readings_file
from ui.common.theme import fixed_font, set_state
from ui.common.widgets import ask, button, label
from ui.compose.form.editors import SteadyComboBox
from ui.interface import Shell
from ui.quake.choosing import choose_earthquake
from ui.quake.figures import Figures

#: Stores a change to the incident, and says whether it could.
Enter = Callable[[Callable[[Incident], Incident]], bool]
_PAUSE_MS = 300


class _EntryDialog(QDialog):
    def __init__(self, shell: Shell, title: str) -> None:
        super().__init__(shell.widget)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.column, self.status = QVBoxLayout(self), label(wrap=True)

    def finish_with(self, read_file: QPushButton, confirm: QPushButton) -> None:
        row = QHBoxLayout()
        row.addWidget(read_file)
        row.addStretch()
        row.addWidget(confirm)
        row.addWidget(button("Cancel", self.reject))
        self.column.addWidget(self.status)
        self.column.addLayout(row)

    def say(self, text: str, state: str = "") -> None:
        self.status.setText(text)
        set_state(self.status, state)


class RevisionDialog(_EntryDialog):
    def __init__(self, shell: Shell, incident: Incident, enter: Enter) -> None:
        super().__init__(shell, "Revise the source")
        self._shell, self._latest, self._enter = shell, incident.latest, enter
        self.figures = Figures(shell.workplace.clock, any_kind=True)
        if latest := incident.latest:
            self.column.addWidget(label(f"Until now: {source_words(latest)}", "quiet", wrap=True))
            self.figures.set_cause(latest.source)
            self.figures.scale = latest.scale
            if not latest.has_depth:
                self.figures.fields["Depth (km)"].clear()
        self.column.addWidget(self.figures)
        self.confirm = button("&Revise for every area", self._revise, "main")
        self.confirm.setDefault(True)
        self.finish_with(button("Read a &file…", self._read_file), self.confirm)
        self.setMinimumWidth(460)
        self.figures.focus_first()
        self.figures.fields["Magnitude"].selectAll()

    def _read_file(self) -> None:
        if report := choose_earthquake(self, self._shell.folder):
            self.figures.fill(report)
            self.say(" ".join((f"Read {report}.", *report.notes)))

    def _revise(self) -> None:
        self.confirm.setFocus()  # So that the field just typed in is marked too.
        if lacking := self.figures.lacking():
            self.say(f"Still needed: {listed(name.partition(' (')[0].lower() for name in lacking)}.", "error")
            return
        revision = Revision(self._shell.workplace.clock(), self.figures.cause(), self.figures.scale)
        doubts = doubts_about(revision.source, self._latest.source) if self._latest else []
        question = "This is more than a revision usually is. Is it the same source?"
        if doubts and not ask(self, question, "\n".join(doubts), "Revise it"):
            return
        if self._enter(lambda incident: incident.revised(revision)):
            self.accept()


def _cells(reading: GaugeReading) -> list[str]:
    measured = "" if reading.metres is None else f"{reading.bound} {reading.metres:.2f} m".strip()
    ends = " to ".join(dict.fromkeys(f"{end:.2f}" for end in reading.forecast_metres or ()))
    forecast = f"{reading.forecast_bound} {ends} m".strip() if ends else ""
    name = ", ".join(filter(None, (reading.name, reading.state or reading.country)))
    return [name, measured, utc_text(reading.at) if reading.at else "", forecast]


class ReadingsDialog(_EntryDialog):
    def __init__(self, shell: Shell, incident: Incident, enter: Enter) -> None:
        super().__init__(shell, "Add readings")
        self._shell, self._incident, self._enter = shell, incident, enter
        self._origin = incident.latest.source.origin if incident.latest else None
        self._file: Path | None = None
        self._readings: list[GaugeReading] = []
        self.text, self.unit, self.table = QPlainTextEdit(), SteadyComboBox(), QTreeWidget()
        self.text.setAccessibleName("Readings")
        self.text.setFont(fixed_font(10))
        self.text.setTabChangesFocus(True)
        self.text.setPlaceholderText("Adak, 0.8 m, 0210Z")
        self.unit.setAccessibleName("Unit of heights that have none")
        for unit, words in (("", "Choose their unit"), ("m", "Meters"), ("ft", "Feet"), ("cm", "Centimeters")):
            self.unit.addItem(words, unit)
        self.table.setAccessibleName("Readings as they were understood")
        self.table.setHeaderLabels(["Site", "Measured", "At", "Forecast"])
        self.table.setRootIsDecorated(False)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._read)
        self.text.textChanged.connect(self._typed)
        self.unit.currentIndexChanged.connect(self._read)
        how = "Type name, height and time, a gauge to a line. A table with headings can add lat, lon and forecast."
        for widget in (label(how, wrap=True), self.text, self.unit, self.table):
            self.column.addWidget(widget)
        self.unit.hide()
        self.confirm = button("&Add for every area", self._add, "main")
        self.confirm.setEnabled(False)
        self.finish_with(button("Read a &file…", self._choose_file), self.confirm)
        self.resize(660, 500)

    def _typed(self) -> None:
        self._file = None
        self._pause.start()

    def _choose_file(self) -> None:
        kinds = "Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self, "Read readings", str(self._shell.folder), kinds)
        if name:
            self.text.clear()
            self._file = Path(name)
            self._read()

    def _table(self) -> ReadingsTable:
        unit, now = self.unit.currentData(), self._shell.workplace.clock()
        if self._file:
            return read_readings_file(self._file, self._origin, unit, now=now)
        text = self.text.toPlainText()
        return read_readings(text, self._origin, unit, now=now) if text.strip() else ReadingsTable((), ())

    def _read(self) -> None:
        self._pause.stop()
        workplace, self._readings = self._shell.workplace, []
        try:
            table = self._table()
            self._readings, remarks = admitted(
                table.readings, self._incident, workplace.station.tables, workplace.clock()
            )
        except InputError as problem:
            self.unit.setVisible(self.unit.isVisible() or isinstance(problem, UnitNeededError))
            self.say(str(problem), "error")
        else:
            found = [f"{counted(len(self._readings), 'row')} read."] if table.readings else []
            self.say("\n".join((*found, *remarks, *table.notes)), "warning" if remarks else "")
        self.table.clear()
        self.table.addTopLevelItems([QTreeWidgetItem(_cells(reading)) for reading in self._readings])
        for column in range(3):
            self.table.resizeColumnToContents(column)
            self.table.setColumnWidth(column, self.table.columnWidth(column) + 16)
        self.confirm.setEnabled(bool(self._readings))

    def _add(self) -> None:
        if self._pause.isActive():  # What is added must be what was shown.
            self._read()
        elif self._enter(partial(Incident.with_readings, readings=self._readings, now=self._shell.workplace.clock())):
            self.accept()
