"""The feed's state in the status bar, so that a failure is seen from any screen."""

from datetime import UTC

from PySide6.QtWidgets import QLabel

from ui.common.theme import set_state
from ui.common.widgets import tooltip
from ui.feeds.feed import Feed, State
from ui.interface import Shell

_WORDS = {
    State.OFF: "",
    State.ASKING: "Feed: asking…",
    State.CURRENT: "Feed: {time}",
    State.STALE: "Feed out of date: {time}",
    State.FAILED: "Feed failed",
}
#: The theme's name for how each state looks.
LOOKS = {State.STALE: "warning", State.FAILED: "warning"}


class FeedStatus(QLabel):
    def __init__(self, shell: Shell, feed: Feed) -> None:
        super().__init__()
        self._feed = feed
        self.setContentsMargins(8, 0, 8, 0)
        shell.add_status(self)
        feed.ticked.connect(self._display)
        self._display()

    def _display(self) -> None:
        feed = self._feed
        self.setText(_WORDS[feed.state].format(time=feed.as_of and f"{feed.as_of.astimezone(UTC):%H:%M} UTC"))
        self.setToolTip(tooltip(feed.describe()))
        self.setAccessibleDescription(feed.describe())
        set_state(self, LOOKS.get(feed.state, ""))
        self.setVisible(feed.state is not State.OFF)
