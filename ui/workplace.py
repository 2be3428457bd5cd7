"""Where and when a window works. Nothing here is global, so two windows can differ."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path

from PySide6.QtCore import QSettings

from authoring.codes.alert import Mode
from authoring.desk.station import Station
from authoring.document.draft import Document
from authoring.products.library import Library

_SETTINGS_VERSION = 1


def wall_clock() -> datetime:
    return datetime.now(UTC)


@dataclass(frozen=True)
class Workplace:
    home: Path
    clock: Callable[[], datetime] = wall_clock
    #: In a drill, ``home`` is the drill's own folder and ``clock`` its own time.
    is_drill: bool = False

    @cached_property
    def station(self) -> Station:
        return Station(self.home)

    @property
    def library(self) -> Library:
        return self.station.library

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
