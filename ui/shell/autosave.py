"""Unsaved drafts are kept on disk, and offered back after a crash."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout

from authoring.codes.times import utc_text
from authoring.draft.file import SUFFIX, save_draft
from authoring.errors import InputError
from authoring.messages import counted
from ui.common.widgets import ask, button, label, tell
from ui.compose.session import Session
from ui.interface import Shell

_PAUSE_MS = 1000
_FOLDER = "autosave"


def _lock(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # Stale only when its process has gone, however long a shift lasts.
    return lock


class Autosave(QObject):
    """Keeps one draft. It is a child of that draft's session."""

    def __init__(self, session: Session, say: Callable[[str, int], None]) -> None:
        super().__init__(session)
        self._session, self._say = session, say
        self.path = session.workplace.home / _FOLDER / f"{os.urandom(8).hex()}{SUFFIX}"
        self._held = _lock(self.path)
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.save)
        session.history.indexChanged.connect(self._schedule)
        session.history.cleanChanged.connect(self._schedule)

    def _schedule(self) -> None:
        if not self._timer.isActive():  # It is not restarted, so steady typing cannot put the save off.
            self._timer.start(_PAUSE_MS)

    def save(self) -> bool:
        """Whether unsaved work is now on disk."""
        if self._session.history.isClean():
            self.forget()
            return False
        try:
            with suppress(OSError):  # Saving says what is wrong.
                self.path.parent.mkdir(parents=True, exist_ok=True)
            self._held.tryLock(0)
            save_draft(self._session.document, self.path)
        except InputError as problem:
            self._say(f"Autosave is not working. {problem}", 15)
            return False
        return True

    def forget(self) -> None:
        self._timer.stop()
        with suppress(OSError):
            self.path.unlink(missing_ok=True)
        self._held.unlock()


def autosave_of(session: Session) -> Autosave:
    autosave = session.findChild(Autosave)
    assert autosave
    return autosave


def abandoned_drafts(home: Path) -> Iterator[Path]:
    """Those that no window is still working on."""
    for path in sorted((home / _FOLDER).glob(f"*{SUFFIX}")):
        if (lock := _lock(path)).tryLock(0):
            lock.unlock()
            yield path


def _described(path: Path) -> str:
    from authoring.readers import name_of, read_file  # Here and below: most starts have nothing to recover.

    when = utc_text(datetime.fromtimestamp(path.stat().st_mtime, UTC))
    try:
        document = read_file(path)
    except InputError:
        return f"A damaged draft, {when}"
    return f"{document.declared_mode.upper()}  {name_of(document)}, {when}"


class RecoveryNotice(QFrame):
    """Offers the abandoned drafts back, all at once. One that is not wanted can then be closed."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell, self._words = shell, label()
        self._paths: list[Path] = []
        self.setProperty("role", "card")
        self._recovering, self._discarding = button("", self._recover, "main"), button("", self._discard)
        row = QHBoxLayout(self)
        row.addWidget(self._words, 1)
        row.addWidget(self._recovering)
        row.addWidget(self._discarding)
        self._list()

    def _list(self) -> None:
        self._paths = list(abandoned_drafts(self._shell.workplace.home))
        these, them = ("These drafts were", "them") if self._paths[1:] else ("A draft was", "it")
        self._words.setText("\n".join([f"{these} not saved when the program stopped:", *map(_described, self._paths)]))
        self._recovering.setText(f"Recover {them}")
        self._discarding.setText(f"Discard {them}")

    def _list_everywhere(self) -> None:
        """More than one screen has such a notice."""
        for notice in self._shell.widget.findChildren(RecoveryNotice):
            notice._list()
            notice.setVisible(bool(notice._paths))

    def _recover(self) -> None:
        from authoring.readers import read_file

        for path in list(self._paths):
            try:
                session = self._shell.edit(read_file(path))
            except InputError as problem:
                tell(self._shell.widget, f"{path} cannot be opened.", str(problem))
                continue
            session.history.resetClean()
            if autosave_of(session).save():
                path.unlink(missing_ok=True)
        self._list_everywhere()

    def _discard(self) -> None:
        if ask(self, f"Discard {counted(len(self._paths), 'unsaved draft')} for good?", "", "Discard"):
            for path in self._paths:
                path.unlink(missing_ok=True)
            self._list_everywhere()
