"""Issuing and following up, in the window. The screens are imported when they are first used."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ui.window import MainWindow


def install(window: "MainWindow") -> None:
    from ui.events.autosave import Autosave
    from ui.events.jobs import EventJobs

    window.autosave = Autosave(window)
    window.events = EventJobs(window)
