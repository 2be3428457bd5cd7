"""The spelling of one field: which words are underlined, and the menu that puts them right."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPoint, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QMenu, QWidget

from authoring.errors import InputError
from ui.common.widgets import literal, tell
from ui.compose.form.underlining import UnderliningLine, UnderliningProse, qt_position
from ui.compose.session import Session

if TYPE_CHECKING:
    from authoring.language.english.spelling import Slip


class Proofreader(QObject):
    def __init__(self, session: Session, path: str, editor: UnderliningLine | UnderliningProse) -> None:
        super().__init__(editor)
        self._session, self.path, self._editor = session, path, editor
        self._slips: Sequence[Slip] = ()
        #: The text and the cursor just after the last keystroke, until the person moves on.
        self._typed: tuple[str, int] | None = None
        editor.edited.connect(self._note_keystroke)
        editor.moved.connect(self._note_move)
        editor.left.connect(self._finish_word)
        self._surface: QWidget = editor.viewport() if isinstance(editor, UnderliningProse) else editor
        editor.menu_wanted.connect(self._open_context_menu)

    def _note_keystroke(self, text: str) -> None:
        self._typed = text, self._editor.cursor_index()

    def _note_move(self) -> None:
        """The cursor also moves with each keystroke, but then the text has changed too."""
        if self._typed and self._typed[0] == self._editor.shown() and self._typed[1] != self._editor.cursor_index():
            self._finish_word()

    def _finish_word(self) -> None:
        was_held_back, self._typed = len(self.finished(self._slips)) < len(self._slips), None
        if was_held_back:  # Later, since the form may be in the middle of rebuilding itself.
            QTimer.singleShot(0, self._session, self._session.refresh)

    def finished(self, slips: Sequence["Slip"]) -> list["Slip"]:
        """All but the word that is being typed."""
        if not self._typed or self._typed[0] != self._session.document.at(self.path).node.text:
            return list(slips)
        return [slip for slip in slips if not slip.start < self._typed[1] <= slip.end]

    def display(self, slips: Sequence["Slip"]) -> None:
        if not (slips or self._slips):
            return
        is_current = self._editor.shown() == self._session.document.at(self.path).node.text
        self._slips = slips if is_current else ()
        self._editor.underline([(slip.start, slip.end) for slip in self.finished(self._slips)])

    def _open_context_menu(self, event: QContextMenuEvent) -> None:
        editor = self._editor
        by_mouse = event.reason() is QContextMenuEvent.Reason.Mouse
        index = editor.index_at(event.pos()) if by_mouse else editor.cursor_index()
        menu = editor.createStandardContextMenu()
        if slip := next((each for each in self._slips if each.start <= index <= each.end), None):
            self._offer(menu, slip)
        self._open(menu, event.globalPos())

    def offer_at(self, slip: "Slip") -> None:
        """Put the cursor after a word, and open its suggestions under it."""
        self._editor.put_cursor(qt_position(self._editor.shown(), slip.end))
        menu = QMenu(self._editor)
        self._offer(menu, slip)
        self._open(menu, self._surface.mapToGlobal(self._editor.cursorRect().bottomLeft()))
        if slip.readings:
            menu.setActiveAction(menu.actions()[0])

    def _open(self, menu: QMenu, where: QPoint) -> None:
        self._finish_word()
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(where)

    def _offer(self, menu: QMenu, slip: "Slip") -> None:
        """Above whatever the menu already has."""
        standard = menu.actions()
        for reading in slip.readings:
            text = f"Say “{reading}” once" if slip.is_doubled else reading
            menu.addAction(literal(text), partial(self._replace, slip, reading))
        if not slip.readings:
            menu.addAction("No suggestions").setEnabled(False)
        if not slip.is_doubled:
            menu.addSeparator()
            menu.addAction(f"&Add “{slip.typed[:40]}” to the office's word list", partial(self._add, slip.typed))
        menu.addSeparator()
        for action in standard:
            menu.removeAction(action)
            menu.addAction(action)

    def _replace(self, slip: "Slip", reading: str) -> None:
        text = self._editor.shown()
        if text[slip.start : slip.end] == slip.typed:
            mended = slip.mended(text, reading)
            self._session.store(self.path, mended, "spelling")
            self._editor.put_cursor(qt_position(mended, slip.start + len(reading)))

    def _add(self, word: str) -> None:
        try:
            self._session.workplace.station.spelling.add_word(word)
        except InputError as problem:
            tell(self._editor, f"“{word}” was not added.", str(problem))
        else:
            self._session.refresh()
