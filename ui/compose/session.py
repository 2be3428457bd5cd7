"""One open draft: its current state, its findings, and its undo history."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from authoring.checks.clock import with_clock
from authoring.derive.typed_times import settled
from authoring.draft.document import Document
from authoring.draft.findings import Finding, Fix
from authoring.errors import InputError
from ui.common.workplace import Workplace


class _Edit(QUndoCommand):
    def __init__(self, session: "Session", text: str, after: Document, path: str, *, typing: bool) -> None:
        super().__init__(text)
        self._session, self._before, self._after = session, session.document, after
        self._path, self._typing, self._is_new = path, typing, True

    def id(self) -> int:
        return 1 if self._typing else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        """A run of keystrokes in one field is one step."""
        if not isinstance(other, _Edit) or other._path != self._path:
            return False
        self._after = other._after
        return True

    def redo(self) -> None:
        self._session.show(self._after, "" if self._is_new else self._path)
        self._is_new = False

    def undo(self) -> None:
        self._session.show(self._before, self._path)


class Session(QObject):
    changed = Signal()
    #: Asks the form to bring a path into view.
    revealing = Signal(str)

    def __init__(self, document: Document, workplace: Workplace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.workplace = workplace
        #: The draft file that Save writes to.
        self.path: Path | None = None
        self.history = QUndoStack(self)
        self._work_out(document)

    @property
    def document(self) -> Document:
        return self.sheet.document

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.is_error]

    def _work_out(self, document: Document) -> None:
        station = self.workplace.station
        self.sheet = station.work_out(self.workplace.admit(document))
        findings = station.findings(self.sheet, wait=False)
        #: What the products are made from: the draft, fitted to what is on record for its event.
        self.outgoing = self.sheet
        if issuer := self.workplace.issuer_if_recorded():
            findings += issuer.findings(self.sheet)
            with suppress(InputError):  # The findings say what is wrong with the record.
                self.outgoing = issuer.outgoing(self.sheet)
        self.findings = with_clock(findings, self.sheet, self.workplace.clock())

    def show(self, document: Document, path: str) -> None:
        """For the undo history alone. Everything else calls ``apply``."""
        self._work_out(document)
        self.changed.emit()
        if path:
            self.revealing.emit(path)

    def refresh(self) -> None:
        """Check the draft again. Another draft of its event may have been issued since."""
        self.show(self.document, "")

    def apply(self, text: str, document: Document, path: str = "", *, typing: bool = False) -> None:
        if document is not self.document:
            self.history.push(_Edit(self, text, document, path, typing=typing))

    def settled(self, path: str, typed: str) -> str:
        return settled(self.document, path, typed, self.workplace.clock())

    def store(self, path: str, text: str, label: str, *, typing: bool = False) -> None:
        self.apply(f"edit {label}", self.sheet.typed(path, text), path, typing=typing)

    def mend(self, fix: Fix) -> None:
        self.apply(fix.label, self.document.set_all(fix.changes), fix.changes[0][0])
