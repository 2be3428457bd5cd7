"""How long is left until the next bulletin is due."""

from datetime import datetime, timedelta

from PySide6.QtWidgets import QLabel

from ui.common.theme import set_state

_URGENT = timedelta(minutes=5)


def show_countdown(label: QLabel, due: datetime | None, now: datetime, subject: str = "Next") -> None:
    if not due:
        label.clear()
        set_state(label, "")
        return
    minutes, seconds = divmod(int(abs(due - now).total_seconds()), 60)
    span = f"{minutes // 60}:{minutes % 60:02}:{seconds:02}" if minutes >= 60 else f"{minutes:02}:{seconds:02}"
    is_urgent = due - now < _URGENT
    words = f"OVERDUE by {span}" if due < now else f"{'DUE' if is_urgent else 'due'} in {span}"
    label.setText(f"{subject} {words}".strip())
    set_state(label, "error" if is_urgent else "")
