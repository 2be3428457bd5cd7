"""Each value type's two conversions: from what was typed, and to what XML holds."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC
from decimal import Decimal
from functools import lru_cache
from typing import Any

from authoring.codes import position, times, timezones, wmo
from authoring.codes.states import INLAND, country_codes, state_named
from authoring.codes.ugc import parse_ugc
from authoring.codes.vtec import parse_vtec
from authoring.dictionary.entry import Entry, ValueType
from authoring.errors import InputError

#: Characters that XML 1.0 cannot hold at all.
UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDEST_KM = 1500
_DIGITS = r"[-+]?(?:\d{1,40}(?:[.,]\d{0,40})?|[.,]\d{1,40})(?:[eE][-+]?\d\d?)?"


def _number(text: str) -> Decimal:
    tidy = text.replace("−", "-")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", tidy):
        raise InputError(f"“{text}” could be {tidy.replace(',', '')} or {tidy.replace(',', '.')}. Type one of them.")
    if not re.fullmatch(_DIGITS, tidy, re.ASCII):
        raise InputError(f"“{text}” is not a number. Type digits only, such as 8.6.")
    return Decimal(tidy.replace(",", "."))


def number_text(number: Decimal | float) -> str:
    text = f"{number:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def _integer(text: str) -> int:
    number = _number(text)
    if number != number.to_integral_value():
        raise InputError(f"“{text}” is not a whole number.")
    return int(number)


def _range(text: str) -> tuple[Decimal, Decimal]:
    if below := re.fullmatch(r"(?:<|less than) *(.+)", text, re.IGNORECASE):
        return Decimal(0), _number(below[1])
    ends = re.fullmatch(rf"({_DIGITS}) *(?:-|–|to) *({_DIGITS})", text)
    low, high = map(_number, ends.groups() if ends else (text, text))
    if abs(low) > abs(high) and low >= 0:
        raise InputError(f"The range “{text}” runs backwards.")
    return low, high


def _range_text(ends: tuple[Decimal, Decimal]) -> str:
    return (" to " if ends[1] < 0 else "-").join(dict.fromkeys(map(number_text, ends)))


def _radii(text: str) -> tuple[Decimal, ...]:
    radii = tuple(_number(part) for part in re.split(r"\s*[/;]\s*|,?\s+", text))
    if len(radii) not in (1, 4):
        raise InputError("Type one radius, or four with spaces between: northeast, southeast, southwest, northwest.")
    if not all(0 <= radius <= _WIDEST_KM for radius in radii):
        raise InputError(f"A radius runs from 0 to {_WIDEST_KM:,} km.")
    return radii


def _boolean(text: str) -> bool:
    word = text.casefold()
    if word not in ("true", "yes", "1", "false", "no", "0"):
        raise InputError(f"“{text}” is neither true nor false.")
    return word in ("true", "yes", "1")


def _time_zone(text: str) -> str:
    timezones.region(text)
    return text if "/" in text else text.upper()


def _state_code(text: str) -> str:
    if state := state_named(text):
        return state.code
    if text.upper() not in INLAND:
        raise InputError(f"“{text}” is not the postal code of a state or province, such as AK or BC.")
    return text.upper()


def _country_code(text: str) -> str:
    if text.upper() not in country_codes():
        raise InputError(f"“{text}” is not a two-letter ISO country code, such as US or JP.")
    return text.upper()


_URI_PART = r"(?:[^\s%#\[\]<>\"{}|\\^`]|%[0-9A-Fa-f]{2})"
_URI = re.compile(
    rf"(?:[A-Za-z][A-Za-z0-9+.-]*:(?://[\w.-]+(?::\d{{1,5}})?(?=[/?#]|$)|(?!//))|(?![^/?#]*:|//))"
    rf"{_URI_PART}*(?:#{_URI_PART}*)?"
)


def _uri(text: str) -> str:
    if not _URI.fullmatch(text):
        raise InputError(f"“{text}” is not a web address. It looks like https://tsunami.gov/, with no spaces.")
    return text


def _prose(text: str) -> str:
    return "\n".join(line.rstrip() for line in text.splitlines())


@dataclass(frozen=True)
class _Conversion:
    read: Callable[[str], Any]
    write: Callable[[Any], str] = str


_CONVERSIONS = {
    ValueType.TEXT: _Conversion(lambda text: " ".join(text.split())),
    ValueType.PROSE: _Conversion(_prose),
    ValueType.INTEGER: _Conversion(_integer),
    ValueType.NUMBER: _Conversion(_number, number_text),
    ValueType.RANGE: _Conversion(_range, _range_text),
    ValueType.RADII: _Conversion(_radii, lambda radii: " ".join(map(number_text, radii))),
    ValueType.BOOLEAN: _Conversion(_boolean, lambda flag: str(flag).lower()),
    ValueType.TIME: _Conversion(times.parse_instant, lambda at: times.iso(at.astimezone(UTC))),
    ValueType.OFFSET_TIME: _Conversion(times.parse_instant, times.iso),
    ValueType.WORLD_TIME: _Conversion(lambda text: times.parse_instant(text, times.TWO_MEANINGS), times.iso),
    ValueType.DAY_TIME: _Conversion(wmo.parse_day_time),
    ValueType.TIME_ZONE: _Conversion(_time_zone),
    ValueType.LATITUDE: _Conversion(position.parse_latitude, position.degrees_text),
    ValueType.LONGITUDE: _Conversion(position.parse_longitude, position.degrees_text),
    ValueType.POSITION: _Conversion(position.parse_position, position.position_text),
    ValueType.UGC: _Conversion(parse_ugc),
    ValueType.VTEC: _Conversion(parse_vtec),
    ValueType.HEADING: _Conversion(wmo.parse_heading),
    ValueType.URI: _Conversion(_uri),
    ValueType.STATE_CODE: _Conversion(_state_code),
    ValueType.COUNTRY_CODE: _Conversion(_country_code),
}
TIME_TYPES = (ValueType.TIME, ValueType.OFFSET_TIME, ValueType.WORLD_TIME)


def _choice(entry: Entry, text: str) -> str:
    if text in entry.choices:
        return text
    # Exact case comes first because magnitudes mb and mB are different scales.
    word = " ".join(text.casefold().split())
    names = [*((value, value) for value in entry.choices), *entry.aliases.items()]
    names += [(label, value) for value, label in entry.choices.items()]
    fitting = list(dict.fromkeys(value for name, value in names if name.casefold() == word))
    if len(fitting) == 1:
        return fitting[0]
    offered = fitting or [label.partition("  ")[0] for label in entry.choices.values()]
    raise InputError(f"“{text}” is not one of: {', '.join(offered)}.")


@dataclass(frozen=True, slots=True)
class Reading:
    """What typed text comes to as a value of its field's type."""

    #: ``None`` when the text is empty or could not be read.
    value: Any
    #: The standard form of the value, or the text as typed if it could not be read.
    text: str
    problem: InputError | None = None


@lru_cache(maxsize=16384)
def read(entry: Entry, typed: str) -> Reading:
    text = UNWRITABLE.sub(" ", typed).strip()
    if not text or entry.type is None:
        return Reading(None, "")
    try:
        if entry.type is ValueType.CHOICE:
            choice = _choice(entry, text)
            return Reading(choice, choice)
        conversion = _CONVERSIONS[entry.type]
        value = conversion.read(text)
        return Reading(value, conversion.write(value))
    except InputError as problem:
        return Reading(None, text, problem.with_traceback(None))
