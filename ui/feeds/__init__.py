"""The feed of recent earthquakes. It is off until a person turns it on, and each part is imported when first used."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer

from ui.interface import Shell

if TYPE_CHECKING:
    from authoring.readers.quake import QuakeReport
    from ui.feeds.feed import Feed

SETTINGS_FILE = "feed.json"
#: Long enough for the window to have painted itself.
_IDLE_MS = 1000


def feed_of(shell: Shell) -> "Feed":
    """The window's one feed. In a drill it is never on."""
    from ui.feeds.feed import Feed
    from ui.feeds.status import FeedStatus

    if not (feed := shell.widget.findChild(Feed, options=Qt.FindChildOption.FindDirectChildrenOnly)):
        feed = Feed(shell.workplace, shell.workplace.home / SETTINGS_FILE, shell.widget)
        shell.on_closing(feed.stop)
        FeedStatus(shell, feed)
    return feed


def _show_list(shell: Shell, start: Callable[["QuakeReport"], object]) -> None:
    from ui.feeds.page import RecentPage

    page = shell.widget.findChild(RecentPage) or RecentPage(feed_of(shell), start)
    shell.show_screen(page)
    page.take_focus()


def install(shell: Shell, start: Callable[["QuakeReport"], object]) -> None:
    """``start`` begins a bulletin from an earthquake of the list."""
    if shell.workplace.is_drill:
        return
    show = partial(_show_list, shell, start)
    shell.add_job("Recent earthquakes", "Start from the USGS feed, once you turn it on.", show)
    files = shell.menu("File")
    action = shell.add_action("File", "Recent eart&hquakes", show)
    files.insertAction(files.actions()[2], action)
    if (shell.workplace.home / SETTINGS_FILE).exists():
        QTimer.singleShot(_IDLE_MS, shell.widget, partial(feed_of, shell))
