"""The spelling of a whole draft in the window: loading the lists, and going from word to word."""

from threading import Thread
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from authoring.checks.spelling import CODES, findings_of, typed_fields
from authoring.draft.findings import Finding
from authoring.draft.tree import Cursor
from ui.compose.form.page import Form
from ui.compose.session import Session

if TYPE_CHECKING:
    from authoring.language.english.spelling import Slip

_POLL_MS = 30


class Proofreading(QObject):
    def __init__(self, session: Session, form: Form) -> None:
        super().__init__(form)
        self._session, self._form = session, form
        self._spelling = session.workplace.station.spelling
        self._slips: list[tuple[Cursor, list[Slip]]] = []
        self._last_offered = ("", -1)
        self._loader: Thread | None = None
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._load)
        form.built.connect(self.underline)

    def _load(self) -> None:
        """On a thread of its own, once the window has been painted. The solver's may be busy for seconds."""
        if self._spelling.is_loaded:
            self._poll.stop()
            self._session.refresh()
        elif not self._loader and (window := self._form.window().windowHandle()) and window.isExposed():
            self._loader = Thread(target=self._spelling.load, name="spelling", daemon=True)
            self._loader.start()

    def findings(self) -> list[Finding]:
        """The session's, but for the word that is being typed."""
        sheet, found = self._session.sheet, self._session.findings
        if not (self._spelling.is_loaded or self._poll.isActive()) and typed_fields(sheet):
            self._poll.start()
        self._slips = self._spelling.slips(sheet, found) if any(each.code in CODES for each in found) else []
        readers = self._form.proofreaders
        for at, slips in self._slips:
            if at.path in readers and (finished := readers[at.path].finished(slips)) != slips:
                found = [each for each in found if each.path != at.path or each.code not in CODES]
                found += findings_of(at, finished)
        return found

    def look_again(self) -> None:
        """Another draft may have added one of this one's words to the office's list."""
        if self._slips and self._spelling.slips(self._session.sheet, self._session.findings) != self._slips:
            self._session.refresh()

    def underline(self) -> None:
        by_path = {at.path: slips for at, slips in self._slips}
        for path, reader in self._form.proofreaders.items():
            reader.display(by_path.get(path, ()))

    def go_to_next(self) -> None:
        """Open the suggestions for the next doubtful word, wherever in the draft it is."""
        places = [(at.path, slip) for at, slips in self._slips for slip in slips]
        if not places:
            return
        starts = [(path, slip.start) for path, slip in places]
        passed = starts.index(self._last_offered) + 1 if self._last_offered in starts else 0
        path, slip = places[passed % len(places)]
        self._last_offered = path, slip.start
        self._session.revealing.emit(path)
        if reader := self._form.proofreaders.get(path):
            reader.offer_at(slip)
