"""Where and when a window works. Nothing here is global, so two windows can differ."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path

from PySide6.QtCore import QSettings

from authoring.products.library import Library

_SETTINGS_VERSION = 1


def wall_clock() -> datetime:
    return datetime.now(UTC)


@dataclass(frozen=True)
class Workplace:
    home: Path
    clock: Callable[[], datetime] = wall_clock

    @cached_property
    def library(self) -> Library:
        return Library(self.home / "templates")

    @cached_property
    def settings(self) -> QSettings:
        """The window's own preferences."""
        settings = QSettings(str(self.home / "window.ini"), QSettings.Format.IniFormat)
        if not settings.contains("version"):
            settings.setValue("version", _SETTINGS_VERSION)
        return settings
