"""The script's blanks, each one editable."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QLineEdit, QPushButton, QWidget

from authoring.desk.office.blanks import Blank, Need
from ui.form.editors import SteadyComboBox
from ui.office.parts import chain_tabs, clear, line_edit
from ui.theme import set_state
from ui.widgets import button, label, tooltip

_HINTS = {
    "area": "Northeast Florida",
    "magnitude": "7.6",
    "epicentre": "65 miles NE of Fajardo",
    "origin": "4:50 PM",
    "time": "4:57 PM",
}
_SPARE_HINTS = {"call_to_action": "Optional: read after the safety advice", "office": "Optional"}


class BlanksForm(QWidget):
    #: A blank's key, and its text; ``None`` goes back to what the bulletin gave.
    typed = Signal(str, object)

    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 8, 0)
        self._grid.setVerticalSpacing(3)
        self._grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._grid.setColumnStretch(1, 1)
        self._grid.setColumnStretch(2, 1)
        self._grid.setColumnMinimumWidth(3, 26)
        self.fields: dict[str, QLineEdit | QComboBox] = {}
        self._resets: dict[QPushButton, list[str]] = {}
        self._missing: list[str] = []

    def _field(self, blank: Blank) -> QLineEdit | QComboBox:
        field: QLineEdit | QComboBox
        if blank.choices:
            field = choice = SteadyComboBox()
            choice.addItems(blank.choices)
            choice.setPlaceholderText("Needed: choose one")
            choice.textActivated.connect(partial(self.typed.emit, blank.key))
        else:
            field = line = line_edit(blank.label)
            line.textEdited.connect(partial(self.typed.emit, blank.key))
        field.setAccessibleName(f"{blank.group}, {blank.label}")
        self.fields[blank.key] = field
        return field

    def _reset(self, keys: list[str]) -> None:
        self.fields[keys[0]].setFocus()
        for key in keys:
            self.typed.emit(key, None)

    def _build(self, blanks: Sequence[Blank]) -> None:
        clear(self._grid)
        self.fields, self._resets = {}, {}
        group, line, order = "", 0, list[QWidget]([self])
        for blank, following in zip(blanks, [*blanks[1:], None], strict=False):
            if blank.is_second:
                continue
            if blank.group != group:
                group = blank.group
                self._grid.addWidget(label(group, "heading"), line, 0, 1, 4)
                line += 1
            shown = [blank, following] if following and following.is_second else [blank]
            self._grid.addWidget(label(blank.label), line, 0)
            for place, each in enumerate(shown, 1):
                order.append(self._field(each))
                self._grid.addWidget(order[-1], line, place, 1, 3 - len(shown))
            keys = [each.key for each in shown]
            reset = button("↺", partial(self._reset, keys), "link")
            reset.setAccessibleName(f"Reset {blank.label}")
            self._grid.addWidget(reset, line, 3)
            self._resets[reset] = keys
            order.append(reset)
            line += 1
        chain_tabs(order)

    def show_blanks(self, blanks: Sequence[Blank]) -> None:
        if list(self.fields) != [blank.key for blank in blanks]:
            self._build(blanks)
        self._missing = [blank.key for blank in blanks if blank.need is Need.MISSING]
        for blank in blanks:
            field = self.fields[blank.key]
            if isinstance(field, QComboBox):
                field.setCurrentIndex(field.findText(blank.text))
                continue
            if field.text() != blank.text:
                field.setText(blank.text)
                field.setCursorPosition(0)
            example = _HINTS.get(blank.key.rpartition(".")[2])
            needed = f"Needed, as in {example}" if example else f"Needed: {blank.label.lower()}"
            spare = _SPARE_HINTS.get(blank.key, f"No {blank.label.lower().rstrip(' 1234')} given")
            spare = "Not given" if blank.label in ("From", "To", "Around", "When", "Where") else spare
            field.setPlaceholderText(needed if blank.need is Need.MISSING else spare)
            field.setToolTip(tooltip(blank.text))
            set_state(field, {Need.MISSING: "error", Need.SPARE: "auto"}.get(blank.need, ""))
        replaced = {blank.key: blank.replaces for blank in blanks if blank.replaces}
        for reset, keys in self._resets.items():
            given = ", ".join(replaced[key] for key in keys if key in replaced)
            reset.setVisible(bool(given))
            reset.setToolTip(tooltip(f"You changed this. Go back to: {given}"))

    def next_missing(self) -> QWidget | None:
        """The first needed blank after the one in focus."""
        keys = list(self.fields)
        here = next((at for at, key in enumerate(keys) if self.fields[key].hasFocus()), -1)
        return next((self.fields[key] for key in keys[here + 1 :] + keys if key in self._missing), None)
