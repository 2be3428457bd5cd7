"""Solves a draft's travel times once typing has paused, so that its arrival times are checked closely."""

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from ui.compose.session import Session

_PAUSE_MS = 1500


class WaveTiming(QObject):
    def __init__(self, session: Session, editor: QWidget) -> None:
        super().__init__(editor)
        self._editor = editor
        self._session, self._solutions = session, session.workplace.station.solutions
        self._pause = QTimer(self, interval=_PAUSE_MS, singleShot=True)
        self._pause.timeout.connect(self._solve)
        session.changed.connect(self.wait_for_pause)

    def wait_for_pause(self) -> None:
        self._pause.start()

    def _solve(self) -> None:
        sheet = self._session.sheet
        if not self._editor.isVisible() or not self._solutions.is_lacking(sheet):
            return
        from ui.common.background import Background  # Not needed for the first window.

        background = self.findChild(Background) or Background(self)
        background.run(lambda: self._solutions.solve(sheet), lambda _: self._session.refresh(), lambda _: None)
