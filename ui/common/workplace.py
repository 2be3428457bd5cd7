"""Where and when a window works. Nothing here is global, so two windows can differ."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSettings, Signal

from authoring.codes.alert import Mode
from authoring.draft.document import Document
from authoring.errors import InputError
from authoring.events.file_names import INCIDENTS, may_have_issued
from authoring.products.library import Library
from authoring.station import Station

if TYPE_CHECKING:
    from authoring.events.issuing import FoundDue, Issuer

_SETTINGS_VERSION = 1


def wall_clock() -> datetime:
    return datetime.now(UTC)


class News(QObject):
    """What a drill last told the trainee, for a dialog that covers the drill's banner."""

    changed = Signal(str)
    text = ""

    def tell(self, text: str) -> None:
        self.text = text
        self.changed.emit(text)


@dataclass(frozen=True)
class Workplace:
    home: Path
    clock: Callable[[], datetime] = wall_clock
    #: In a drill, ``home`` is the drill's own folder and ``clock`` its own time.
    is_drill: bool = False
    #: Who is at work, where that is known, as it is in a drill.
    person: str = ""

    @cached_property
    def news(self) -> News:
        return News()

    @cached_property
    def station(self) -> Station:
        return Station(self.home)

    @property
    def library(self) -> Library:
        return self.station.library

    @cached_property
    def found_due(self) -> "FoundDue":
        """What a worker last found to be due in each area. The interface thread never solves."""
        return {}

    @cached_property
    def issuer(self) -> "Issuer":
        from authoring.events.issuing import Issuer  # Not needed until there is a record.

        issuer = Issuer(self.home, self.station, self.clock)
        issuer.found_due = self.found_due
        with suppress(InputError):  # Whatever uses the record next says what is wrong with it.
            issuer.recover()
        return issuer

    def issuer_if_recorded(self) -> "Issuer | None":
        return self.issuer if may_have_issued(self.home) or (self.home / INCIDENTS).exists() else None

    def admit(self, document: Document) -> Document:
        """Every bulletin passes through here, so that nothing in a drill can be operational."""
        return document.marked(Mode.EXERCISE) if self.is_drill else document

    @cached_property
    def settings(self) -> QSettings:
        """The window's own preferences."""
        settings = QSettings(str(self.home / "window.ini"), QSettings.Format.IniFormat)
        if not settings.contains("version"):
            settings.setValue("version", _SETTINGS_VERSION)
        return settings
