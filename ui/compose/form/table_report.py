"""The line under a table that says what a paste or an import did to it."""

from PySide6.QtCore import QObject

from authoring.draft.document import Document
from ui.compose.session import Session


class TableReport(QObject):
    """It belongs to the session, since the form may build a table again. It lasts until the next edit."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._document: Document | None = None
        self._text, self._needs_care = "", False

    @classmethod
    def of(cls, session: Session) -> "TableReport":
        return session.findChild(cls) or cls(session)

    def apply(self, name: str, document: Document, path: str, text: str, *, needs_care: bool = False) -> None:
        """Make the edit, as one undo step, with its report."""
        self._document, self._text, self._needs_care = document, text, needs_care
        if document is self._session.document:
            self._session.refresh()
        else:
            self._session.apply(name, document, path)

    def shown(self) -> tuple[str, bool]:
        """The text, and whether it tells of something assumed or not used."""
        return (self._text, self._needs_care) if self._session.document is self._document else ("", False)
