"""Wave heights as people type them: in meters, feet or centimeters."""

import re
from dataclasses import dataclass

from authoring.codes.position import FEET_PER_METRE
from authoring.errors import InputError

_METRES_IN = {"m": 1.0, "ft": 1 / FEET_PER_METRE, "cm": 0.01}
#: Every spelling of a unit, with its symbol.
UNITS = {
    **dict.fromkeys(("m", "meter", "meters", "metre", "metres"), "m"),
    **dict.fromkeys(("ft", "foot", "feet", "'", "′", "’"), "ft"),
    **dict.fromkeys(("cm", "centimeter", "centimeters", "centimetre", "centimetres"), "cm"),
}
_BOUNDS = {
    **dict.fromkeys(("<", "less than", "under"), "less than"),
    **dict.fromkeys((">", "more than", "over"), "more than"),
    **dict.fromkeys(("<=", "≤", "at most", "up to"), "at most"),
    **dict.fromkeys((">=", "≥", "at least"), "at least"),
}
_NUMBER = r"\d(?:[.,]\d+)?e(?:-\d\d|\+0[0-3])|\d{1,4}(?:[.,]\d*)?|[.,]\d+"
_UNIT = "|".join(UNITS)
#: The centres print a reading twice, as in ``1.13M/ 3.7FT``.
_HEIGHT = re.compile(
    rf"(?P<bound>{'|'.join(_BOUNDS)})? ?(?P<low>{_NUMBER})"
    rf"(?: ?(?P<low_unit>{_UNIT})? ?(?:-|–|to) ?(?P<high>{_NUMBER}))? ?(?:(?P<unit>{_UNIT})\.?)?"
    rf"(?: ?[/(] ?(?P<again>{_NUMBER}) ?(?P<again_unit>{_UNIT})\)?)?",
    re.ASCII,
)
#: A figure and its rounded twin in another unit differ by no more than this share, or this many meters.
_ROUNDING = 0.1


class UnitNeededError(InputError):
    """A height has no unit, and nothing else gives one."""


@dataclass(frozen=True)
class Height:
    """In meters. The two ends are equal unless a range was given."""

    low: float
    metres: float
    #: ``less than`` and the like, where the figure is only a bound.
    bound: str = ""

    @property
    def range_metres(self) -> tuple[float, float]:
        """As a forecast gives it: a height below a figure runs from nothing to that figure."""
        return 0.0 if self.bound in ("less than", "at most") else self.low, self.metres


def _metres(number: str, unit: str) -> float:
    if UNITS[unit] == "cm" and re.fullmatch(r"[1-9],\d{3}", number):
        raise InputError(f"“{number}” could be {number.replace(',', '')} or {number.replace(',', '.')} centimeters.")
    return round(float(number.replace(",", ".")) * _METRES_IN[UNITS[unit]], 3)


def parse_height(text: str, unit: str = "") -> Height:
    """``unit`` is that of a bare number. With none, a bare number raises ``UnitNeededError``."""
    found = _HEIGHT.fullmatch(" ".join(text.casefold().split()))
    if not found or (found["high"] and (found["bound"] or found["again"])):
        raise InputError(f"“{text}” is not a height. Give it like 0.4 m, 40 cm, 2 ft or 0.4-0.8 m.")
    unit = found["unit"] or found["low_unit"] or unit
    if not unit:
        raise UnitNeededError(f"“{text}” has no unit. Add m, ft or cm to it, or to its heading, as in “Height (ft)”.")
    low = _metres(found["low"], found["low_unit"] or unit)
    high = _metres(found["high"], unit) if found["high"] else low
    if low > high:
        raise InputError(f"The range “{text}” runs backwards.")
    if found["again"] and abs(_metres(found["again"], found["again_unit"]) - high) > _ROUNDING * max(1, high):
        raise InputError(f"“{text}” gives two different heights.")
    return Height(low, high, _BOUNDS.get(found["bound"], ""))
