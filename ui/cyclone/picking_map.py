"""The dialog's map, on which a fix is placed or an area's ends are picked."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from authoring.codes.position import Position
from authoring.procedures.track_edits import with_fix_at
from ui.common.theme import set_state
from ui.common.widgets import label
from ui.compose.session import Session
from ui.cyclone.area_list import AreaRow
from ui.map.bulletin_map import BulletinMap

_HOW = "by a click, or the arrows and Enter. Esc stops."


class PickingMap(BulletinMap):
    def __init__(self, session: Session) -> None:
        super().__init__(session.workplace)
        self._session = session
        #: What is being picked: the path of a fix, or an area with the end that it has so far.
        self._fix, self._start = "", ""
        self._area: AreaRow | None = None
        self._asker: QWidget | None = None
        self.prompt = label(wrap=True)
        set_state(self.prompt, "todo")
        self.prompt.hide()
        if layout := self.layout():
            layout.addWidget(self.prompt)
        self.view.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.position_picked.connect(self._placed)
        self.place_picked.connect(self._picked)

    @property
    def is_picking(self) -> bool:
        return bool(self._fix or self._area)

    def _begin(self, prompt: str) -> None:
        self._asker = self.window().focusWidget()
        self.prompt.setText(prompt)
        self.prompt.show()
        self.pick(on=True, places=bool(self._area))
        self.setFocus()

    def place_fix(self, path: str) -> None:
        self._fix, self._area = path, None
        self._begin(f"Place the fix, {_HOW}")

    def pick_ends(self, area: AreaRow) -> None:
        self._fix, self._area, self._start = "", area, ""
        self._begin(f"Pick one end, {_HOW}")

    def stop(self) -> None:
        if self.is_picking:
            self._fix, self._area = "", None
            self.prompt.hide()
            self.pick(on=False)
            if self._asker and self.view.hasFocus():
                self._asker.setFocus()

    def _placed(self, position: Position) -> None:
        if path := self._fix:
            self.stop()
            self._session.apply("place a fix", with_fix_at(self._session.document, path, position))

    def _picked(self, place: str) -> None:
        if not self._start:
            self._start = place
            self.prompt.setText(f"From {place}. Pick the other end.")
        elif area := self._area:
            self.stop()
            area.set_ends(self._start, place)
