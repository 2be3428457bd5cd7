"""Starting a bulletin from the list of recent earthquakes."""

from functools import partial
from typing import TYPE_CHECKING

from ui import feeds
from ui.interface import Shell

if TYPE_CHECKING:
    from authoring.readers.quake import QuakeReport


def _start(shell: Shell, report: "QuakeReport") -> None:
    from ui.feeds.feed import State
    from ui.quake.dialog import QuakeDialog

    dialog, feed = QuakeDialog(shell), feeds.feed_of(shell)
    dialog.figures.fill(report)
    doubt = () if feed.state is State.CURRENT else (feed.describe(),)
    dialog.file_notes.setText(" ".join((f"From the feed: {report}.", *report.notes, *doubt)))
    dialog.open()


def install(shell: Shell) -> None:
    feeds.install(shell, partial(_start, shell))
