"""The banner over an open draft."""

from datetime import UTC

from PySide6.QtCore import QTimer

from authoring.codes.alert import Mode
from ui.common.banner import ModeStrip, bulletin_title
from ui.common.widgets import ask, label
from ui.compose.form.editors import SteadyComboBox
from ui.compose.session import Session


class Banner(ModeStrip):
    """Over the composing screen, with the clock and the way to change the mode."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._clock = session, label()
        self.picker = SteadyComboBox()
        self.picker.setAccessibleName("Mode")
        self.picker.setEnabled(not session.workplace.is_drill)
        for mode in reversed(Mode):
            self.picker.addItem(f"{mode.title()} mode", str(mode))
        self.picker.activated.connect(self._choose)
        #: How long is left until its event's next bulletin is due.
        self.countdown = label()
        self.row.addWidget(self.countdown)
        self.row.addWidget(self._clock)
        self.row.addWidget(self.picker)
        self.ticker = QTimer(self)
        self.ticker.timeout.connect(self._tick)
        self.ticker.start(1000)
        self._tick()

    def hold_mode(self, why: str) -> None:
        """With a reason, the mode can no longer be changed here."""
        self.picker.setEnabled(not why and not self._session.workplace.is_drill)
        self.picker.setToolTip(why)
        self.picker.setAccessibleDescription(why)

    def _tick(self) -> None:
        self._clock.setText(f"{self._session.workplace.clock().astimezone(UTC):%H:%M:%S} UTC")

    def refresh(self) -> None:
        sheet = self._session.sheet
        event = f"    event {sheet.facts.event_id}" if sheet.facts.event_id else ""
        self.display(sheet.mode, bulletin_title(sheet) + event)
        self.picker.setCurrentIndex(self.picker.findData(str(sheet.document.declared_mode)))

    def _choose(self) -> None:
        mode, session = Mode(self.picker.currentData()), self._session
        consequence = "Its products will carry no test marks, and anyone who receives them will act on them."
        if mode is not session.document.declared_mode and (
            not mode.is_real or ask(self, "Make this a real bulletin?", consequence, "Make it operational")
        ):
            session.apply(f"change to {mode} mode", session.document.set_named(mode=mode))
        self.refresh()
