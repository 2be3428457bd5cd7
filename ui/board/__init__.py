"""The board of an incident. Nothing of it is imported until there is an incident to show or to watch."""

from functools import cache
from typing import TYPE_CHECKING

from authoring.draft.document import Document
from ui.events.jobs import EventJobs
from ui.interface import Shell

if TYPE_CHECKING:
    from authoring.events.record import Issued
    from ui.board.jobs import BoardJobs


def install(shell: Shell) -> None:
    events = shell.widget.findChild(EventJobs)
    assert events  # It is installed first.

    @cache
    def jobs() -> "BoardJobs":
        from ui.board.jobs import BoardJobs

        return BoardJobs(shell, events, link)

    def hold(document: Document) -> None:
        if shell.workplace.issuer_if_recorded():
            jobs().watch.hold(document)

    def tick(waiting: "list[Issued]") -> None:
        if waiting or jobs.cache_info().currsize:
            jobs().tick(waiting)

    link = shell.add_way_back("Board", lambda: jobs().show())
    shell.add_job("Incident board", "Every area of one source, and what is due.", lambda: jobs().show())
    shell.add_action("Go", "The incident &board", lambda: jobs().show(), "Ctrl+B")
    shell.begin_incident = lambda first, is_drafting: jobs().begin(first, is_drafting=is_drafting)
    events.board_wanted.connect(lambda bulletin: jobs().show((bulletin.event.is_real, bulletin.event.id)))
    events.followed_up.connect(lambda session: jobs().drafts.renew(session))
    events.reviewing.connect(hold)
    events.ticked.connect(tick)
