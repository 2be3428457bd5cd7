"""The proposed areas with their reasons, each of which a person may change or leave out."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QVBoxLayout, QWidget

from authoring.codes.alert import Level
from authoring.dictionary.loader import dictionary
from authoring.facts.cyclone import CycloneArea
from authoring.facts.track import StatedArea
from authoring.procedures.cyclone_areas import ProposedArea
from ui.common.widgets import button, clear, label
from ui.compose.form.editors import LineEditor, SteadyComboBox

_OWN = "Your own choice."


def _ends(area: CycloneArea) -> tuple[str, str]:
    """Words, and an island, have no second end."""
    return (area.places[0], area.places[1]) if len(area.places) == 2 else (" to ".join(area.places) or area.words, "")


class AreaRow(QWidget):
    edited = Signal()
    #: With this row, whose ends a person wants to pick on the map.
    picking = Signal(object)

    def __init__(self, level: Level, area: CycloneArea, reason: str, places: tuple[str, ...]) -> None:
        super().__init__()
        self.level = SteadyComboBox()
        self.level.setAccessibleName("Level")
        for words, value in ((Level.WARNING, Level.WARNING), (Level.WATCH, Level.WATCH), ("Leave out", "")):
            self.level.addItem(str(words), str(value))
        self.level.setCurrentIndex(self.level.findData(str(level)))
        self.level.currentIndexChanged.connect(self._edited)
        town = dictionary("cwml").root.descendant("Warning/city")
        self.start, self.end = LineEditor(town), LineEditor(town)
        prompts = (("From", "a place, an island, or words"), ("To", "a place"))
        for editor, text, (name, prompt) in zip((self.start, self.end), _ends(area), prompts, strict=True):
            editor.setAccessibleName(name)
            editor.suggest(places)
            editor.display(text, prompt)
            editor.edited.connect(self._edited)
        self.reason = label(reason, "quiet", wrap=True)
        self.level.setAccessibleDescription(reason)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 2)
        grid.setVerticalSpacing(1)
        grid.addWidget(self.level, 0, 0)
        self.in_tab_order: list[QWidget] = [self.level, self.start, self.end]
        if area.words:
            grid.addWidget(self.start, 0, 1, 1, 4)
            self.end.setParent(self)
            self.end.hide()
        else:
            for column, widget in enumerate((self.start, label("to"), self.end), 1):
                grid.addWidget(widget, 0, column)
            self.pick = button("Pick on the map", lambda: self.picking.emit(self), "link")
            self.pick.setAccessibleName("Pick this area's two ends on the map")
            grid.addWidget(self.pick, 0, 4)
            self.in_tab_order.append(self.pick)
        grid.addWidget(self.reason, 1, 0, 1, 5)
        for column in (1, 3):
            grid.setColumnStretch(column, 1)

    def _edited(self) -> None:
        self.reason.setText(_OWN)
        self.level.setAccessibleDescription(_OWN)
        self.edited.emit()

    def set_ends(self, start: str, end: str) -> None:
        self.start.setText(start)
        self.end.setText("" if end == start else end)
        self._edited()

    @property
    def chosen(self) -> StatedArea | None:
        words = " to ".join(filter(None, (self.start.text().strip(), self.end.text().strip())))
        return StatedArea(Level(self.level.currentData()), words) if words and self.level.currentData() else None


class AreaList(QWidget):
    changed = Signal()
    picking = Signal(object)

    def __init__(self, places: tuple[str, ...]) -> None:
        super().__init__()
        self._places = places
        self.rows: list[AreaRow] = []
        #: A person has changed the areas, so that no proposal replaces them.
        self.is_own = False
        self._shown: object = None
        self._rows, self._cancelled, links = QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        self._add = button("+ Add an area", partial(self._add_own, Level.WARNING, CycloneArea()), "link")
        self._reset = button("Back to the proposal", self._follow_again, "link")
        self._reset.hide()
        links.addWidget(self._add)
        links.addWidget(self._reset)
        links.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for part in (self._rows, self._cancelled, links):
            column.addLayout(part)

    @property
    def chosen(self) -> list[StatedArea] | None:
        """``None`` while the proposal stands."""
        return [area for row in self.rows if (area := row.chosen)] if self.is_own else None

    def display(self, areas: Sequence[ProposedArea]) -> None:
        current = [(each.level, each.area, each.reason) for each in areas if each.is_current]
        if not self.is_own and current != self._shown:
            self._shown, self.rows = current, []
            clear(self._rows)
            for level, area, reason in current:
                self._append(level, area, reason)
        clear(self._cancelled)
        for each in (each for each in areas if not each.is_current):
            where = " to ".join(filter(None, _ends(each.area)))
            reason = "Your areas no longer have it." if self.is_own else each.reason
            keep = button("Keep it", partial(self._add_own, each.level, each.area), "link")
            keep.setAccessibleName(f"Keep the {each.level.lower()} for {where}")
            line = QHBoxLayout()
            line.addWidget(label(f"{each.level} cancelled: {where}. {reason}", wrap=True), 1)
            line.addWidget(keep)
            self._cancelled.addLayout(line)

    def _append(self, level: Level, area: CycloneArea, reason: str) -> AreaRow:
        row = AreaRow(level, area, reason, self._places)
        row.edited.connect(self._own)
        row.picking.connect(self.picking)
        self.rows.append(row)
        self._rows.addWidget(row)
        row.show()
        for one, other in pairwise([self._add.previousInFocusChain() or self, *row.in_tab_order]):
            self.setTabOrder(one, other)
        return row

    def _add_own(self, level: Level, area: CycloneArea) -> None:
        self._append(level, area, _OWN).start.setFocus()
        self._own()

    def _own(self) -> None:
        self.is_own, self._shown = True, None
        self._reset.show()
        self.changed.emit()

    def _follow_again(self) -> None:
        self.is_own = False
        self._add.setFocus()
        self._reset.hide()
        self.changed.emit()
