"""Asking for the unit of heights that have none."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from authoring.codes.heights import UNITS, UnitNeededError
from ui.common.widgets import ask

_T = TypeVar("_T")


def with_unit_asked(parent: QWidget, read: Callable[[str], _T]) -> _T | None:
    """What ``read`` gives with no unit, or else with the one that the person names. ``None`` if they cancel."""
    try:
        return read("")
    except UnitNeededError as problem:
        answer = ask(parent, "What unit are the heights in?", str(problem), "Meters", "Feet", "Centimeters")
        return read(UNITS[answer.casefold()]) if answer else None
