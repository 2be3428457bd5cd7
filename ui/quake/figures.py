"""The fields for a source's figures, each with its own message."""

from collections.abc import Callable, Iterable
from datetime import datetime
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QLabel, QLineEdit, QWidget

from authoring.codes.alert import Level
from authoring.codes.position import Position, degrees_text, parse_latitude, parse_longitude
from authoring.codes.times import iso
from authoring.errors import InputError
from authoring.facts.source import SourceKind
from authoring.geo.earthquake import (
    Cause,
    Disturbance,
    Earthquake,
    Reach,
    parse_depth,
    parse_magnitude,
    parse_name,
    parse_origin,
    parse_reach,
)
from authoring.procedures.other_sources import known_sites
from authoring.readers.quake import QuakeReport
from ui.common.theme import set_state
from ui.common.widgets import label
from ui.compose.form.editors import SteadyComboBox

_KINDS = {
    SourceKind.EARTHQUAKE: "Earthquake",
    SourceKind.VOLCANO: "Volcano",
    SourceKind.LANDSLIDE: "Landslide",
    SourceKind.UNKNOWN: "Unknown",
}
_LEVELS = {
    "": "Each at its usual reach",
    Level.WARNING: "Warning",
    Level.ADVISORY: "Advisory",
    Level.WATCH: "Watch",
    Level.INFORMATION: "No alert yet: a statement",
}
_WHERE_AND_WHEN = ("Latitude", "Longitude", "Origin time")


class Figures(QWidget):
    changed = Signal()

    def __init__(self, clock: Callable[[], datetime], *, any_kind: bool = False) -> None:
        """Without ``any_kind`` it asks for an earthquake, unless it is given another source."""
        super().__init__()
        self.form = QFormLayout(self)
        self.form.setContentsMargins(0, 0, 0, 0)
        #: An earthquake's, in order.
        self.fields: dict[str, QLineEdit] = {}
        #: Those that only another source has. Each may be left empty.
        self.optional: dict[str, QLineEdit] = {}
        self.messages: dict[str, QLabel] = {}
        self._readers: dict[str, Callable[[str], Any]] = {}
        #: Of the magnitude, while it is the one that a file gave.
        self.scale = ""
        #: Several levels that a source came with, which stand until one is chosen.
        self._reaches: tuple[Reach, ...] = ()
        self.kind_box = self._add_choice("Source", _KINDS.items())
        self.form.setRowVisible(self.kind_box, any_kind)
        self._add("Name", "Augustine", parse_name, is_optional=True)
        self._add("Magnitude", "7.3", parse_magnitude)
        self._add("Latitude", "40.37N", parse_latitude)
        self._add("Longitude", "125.02W", parse_longitude)
        self._add("Depth (km)", "10", parse_depth)
        self._add("Origin time", "1844Z, or 2024-12-05 18:44Z", lambda text: parse_origin(text, clock()))
        self.fields["Magnitude"].textEdited.connect(self._forget_scale)
        self.level_box = self._add_choice("Level", _LEVELS.items())
        self._add(
            "Reach", "500 km or 3 h; or leave empty", lambda text: parse_reach(text, self._level()), is_optional=True
        )
        self.optional["Name"].editingFinished.connect(self._place_known_site)
        self._show_what_applies()

    def _add_choice(self, name: str, choices: Iterable[tuple[str, str]]) -> QComboBox:
        box = SteadyComboBox()
        box.setAccessibleName(name)
        for value, words in choices:
            box.addItem(words, str(value))
        box.currentIndexChanged.connect(self._chosen)
        self.form.addRow(name, box)
        return box

    def _add(self, name: str, example: str, read: Callable[[str], Any], is_optional: bool = False) -> None:
        field, message = QLineEdit(), label(wrap=True)
        field.setAccessibleName(name)
        field.setPlaceholderText(f"e.g. {example}")
        field.textChanged.connect(lambda: self.changed.emit())
        field.editingFinished.connect(lambda: self._mark(name))
        message.setProperty("state", "error")
        self.form.addRow(name, field)
        self.form.addRow("", message)
        self.form.setRowVisible(message, False)
        (self.optional if is_optional else self.fields)[name] = field
        self.messages[name], self._readers[name] = message, read

    def _field(self, name: str) -> QLineEdit:
        return (self.fields | self.optional)[name]

    @property
    def kind(self) -> SourceKind:
        return SourceKind(self.kind_box.currentData())

    def set_kind(self, kind: SourceKind) -> None:
        self.kind_box.setCurrentIndex(self.kind_box.findData(kind.value))
        if kind is not SourceKind.EARTHQUAKE:
            self.form.setRowVisible(self.kind_box, True)

    def _level(self) -> Level:
        return Level(self.level_box.currentData() or Level.INFORMATION)

    def _applying(self) -> list[str]:
        if self.kind is SourceKind.EARTHQUAKE:
            return list(self.fields)
        return ["Name", *_WHERE_AND_WHEN, *(["Reach"] if self._level().is_alert else [])]

    def _chosen(self) -> None:
        self._show_what_applies()
        self.changed.emit()

    def _show_what_applies(self) -> None:
        """A hidden field keeps what was typed in it, and is not read."""
        for name, message in self.messages.items():
            applies = name in self._applying()
            self.form.setRowVisible(self._field(name), applies)
            self.form.setRowVisible(message, applies and bool(message.text()))
        self.form.setRowVisible(self.level_box, self.kind is not SourceKind.EARTHQUAKE)

    def focus_first(self) -> None:
        self._field(self._applying()[0]).setFocus()

    def _place_known_site(self) -> None:
        if self.fields["Latitude"].text() or self.fields["Longitude"].text():
            return
        for site in known_sites():
            if site.name.casefold() == self.optional["Name"].text().strip().casefold():
                self.set_kind(site.kind)
                self.place(site.position)

    def _forget_scale(self) -> None:
        self.scale = ""

    def _value(self, name: str) -> tuple[Any, str]:
        """The value or ``None``, and what is wrong with it."""
        text = self._field(name).text()
        try:
            return self._readers[name](text) if text.strip() else None, ""
        except InputError as problem:
            return None, str(problem)

    def _mark(self, name: str) -> None:
        problem = self._value(name)[1]
        self.messages[name].setText(problem)
        self.form.setRowVisible(self.messages[name], bool(problem) and name in self._applying())
        self._field(name).setAccessibleDescription(problem)
        set_state(self._field(name), "error" if problem else "")

    def lacking(self) -> list[str]:
        """The fields that are empty or wrong. A half-typed one is not marked until it is left."""
        lacking = []
        for name in self._applying():
            if self.messages[name].text() or not self._field(name).hasFocus():
                self._mark(name)
            value, problem = self._value(name)
            if problem or (value is None and name in self.fields):
                lacking.append(name)
        return lacking

    def cause(self) -> Cause:
        """Only when nothing is lacking."""
        if self.kind is SourceKind.EARTHQUAKE:
            return self.earthquake()
        lat, lon, origin = (self._value(name)[0] for name in _WHERE_AND_WHEN)
        reaches = self._reaches
        if self.level_box.currentData():
            typed = self._value("Reach")[0] if self._level().is_alert else None
            reaches = (typed or Reach(self._level()),)
        return Disturbance(self.kind, Position(lat, lon), origin, self._value("Name")[0] or "", reaches)

    def set_cause(self, cause: Cause) -> None:
        self.set_kind(cause.kind)
        self.place(cause.position)
        self.fields["Origin time"].setText(iso(cause.origin.replace(microsecond=0)))
        if isinstance(cause, Earthquake):
            self.fields["Magnitude"].setText(f"{cause.magnitude:g}")
            self.fields["Depth (km)"].setText(f"{round(cause.depth_km, 1):g}")
            return
        self.optional["Name"].setText(cause.name)
        reach = cause.reaches[0] if len(cause.reaches) == 1 else None
        self._reaches = () if reach else cause.reaches
        self.level_box.setItemText(0, "As before" if self._reaches else _LEVELS[""])
        self.level_box.setCurrentIndex(self.level_box.findData(reach.level.value) if reach else 0)
        limits = {"km": reach.km, "h": reach.hours} if reach else {}
        self.optional["Reach"].setText(next((f"{size:g} {unit}" for unit, size in limits.items() if size), ""))

    def earthquake(self) -> Earthquake:
        """Only when nothing is lacking."""
        magnitude, lat, lon, depth, origin = (self._value(name)[0] for name in self.fields)
        return Earthquake(magnitude, Position(lat, lon), depth, origin)

    def place(self, position: Position) -> None:
        self.fields["Latitude"].setText(degrees_text(position.lat))
        self.fields["Longitude"].setText(degrees_text(position.lon))

    def fill(self, report: QuakeReport) -> None:
        self.set_kind(SourceKind.EARTHQUAKE)
        self.scale = report.scale
        self.fields["Magnitude"].setText(f"{report.magnitude:g}")
        self.place(report.position)
        self.fields["Depth (km)"].setText("" if report.depth_km is None else f"{round(report.depth_km, 1):g}")
        self.fields["Origin time"].setText(iso(report.origin.replace(microsecond=0)))
