"""What a first bulletin is decided on: an earthquake's four numbers, or another source and its reach."""

import math
import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import ClassVar

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.codes.times import settle
from authoring.errors import InputError
from authoring.facts.source import SourceKind
from authoring.geo.sphere import require_on_earth

#: No tsunami is faster, and no source wider.
_KM_PER_MINUTE, _SOURCE_KM = 17, 400
#: Half way round the earth, and longer than a wave takes to cross any ocean.
_MOST_KM, MOST_HOURS = 20_040, 48
#: As in the dictionaries.
_LONGEST_NAME = 64


@dataclass(frozen=True)
class Earthquake:
    kind: ClassVar[SourceKind] = SourceKind.EARTHQUAKE
    name: ClassVar[str] = ""

    magnitude: float
    position: Position
    depth_km: float
    origin: datetime

    def __post_init__(self) -> None:
        require_plausible(self.magnitude, self.position, self.depth_km)
        _require_zone(self.origin)


@dataclass(frozen=True)
class Reach:
    """A level, and how far from the source it goes. With neither limit, it goes as far as is usual for that level."""

    level: Level
    km: float | None = None
    hours: float | None = None

    def __post_init__(self) -> None:
        if self.km is not None and not 0 < self.km <= _MOST_KM:
            raise InputError(f"The distance is above 0 and at most {_MOST_KM} km, not {self.km:g}.")
        if self.hours is not None and not 0 < self.hours <= MOST_HOURS:
            raise InputError(f"The travel time is above 0 and at most {MOST_HOURS} hours, not {self.hours:g}.")

    @property
    def is_usual(self) -> bool:
        return self.km is None and self.hours is None


@dataclass(frozen=True)
class Disturbance:
    """A source that is no earthquake. It has no magnitude to go by, so the forecaster says how far its alerts go."""

    kind: SourceKind
    position: Position
    origin: datetime
    name: str = ""
    #: With none, every level goes as far as is usual. ``Level.INFORMATION`` alone asks for statements only.
    reaches: tuple[Reach, ...] = ()

    def __post_init__(self) -> None:
        require_on_earth(self.position)
        _require_zone(self.origin)

    @property
    def words(self) -> str:
        """For the forecaster, at the start of a sentence."""
        kind = "An unknown source" if self.kind is SourceKind.UNKNOWN else f"A {self.kind}"
        return f"{kind} ({self.name})" if self.name else kind


Cause = Earthquake | Disturbance


def _require_zone(origin: datetime) -> None:
    if origin.utcoffset() is None:
        raise InputError("The origin time needs a time zone, such as Z for UTC.")


def require_plausible(magnitude: float, position: Position, depth_km: float) -> None:
    if not 0 <= magnitude <= 10:
        raise InputError(f"Magnitude runs from 0 to 10, not {magnitude:g}.")
    # Catalogues count depth from sea level, so one under a volcano can be negative.
    if not -10 <= depth_km <= 800:
        raise InputError(f"Depth runs to 800 km, not {depth_km:g}. Is it in metres?")
    require_on_earth(position)


def _figure(text: str, unit: str, example: str) -> float:
    found = re.fullmatch(rf"{unit} ?(-?\d{{1,6}}(?:[.,]\d*)?) ?{unit}", text.strip().replace("−", "-"), re.IGNORECASE)
    if not found:
        raise InputError(f"“{text.strip()}” is not a number. Type it like {example}.")
    return float(found[1].replace(",", "."))


def parse_magnitude(text: str) -> float:
    magnitude = _figure(text, "M?", "7.3")
    if not 0 < magnitude <= 10:
        raise InputError(f"Magnitude is above 0 and at most 10, not {magnitude:g}.")
    return magnitude


def parse_depth(text: str) -> float:
    """In kilometres."""
    if re.fullmatch(r"\d+,\d{3}", text.strip()):
        raise InputError(f"“{text.strip()}” may be in metres. Give the depth in kilometres, such as 10.")
    depth = _figure(text, "(?:km)?", "10")
    require_plausible(0, Position(0, 0), depth)
    return depth


def parse_km(text: str) -> float:
    km = _figure(re.sub(r"(?<=\d),(?=\d{3}\b)", "", text), "(?:km)?", "500")
    Reach(Level.WARNING, km=km)
    return km


def parse_hours(text: str) -> float:
    hours = _figure(text, "(?:hours?|hrs?|h)?", "3")
    Reach(Level.WARNING, hours=hours)
    return hours


def parse_reach(text: str, level: Level) -> Reach:
    """A distance or a travel time, told apart by its unit."""
    if re.search(r"(?i)km\s*$", text):
        return Reach(level, km=parse_km(text))
    if re.search(r"(?i)\d\s*(?:hours?|hrs?|h)\s*$", text):
        return Reach(level, hours=parse_hours(text))
    raise InputError(f"“{text.strip()}” needs km or hours. Type it like 500 km or 3 h.")


def parse_name(text: str) -> str:
    name = " ".join(text.split())
    if len(name) > _LONGEST_NAME:
        raise InputError(f"A name has at most {_LONGEST_NAME} characters, and this has {len(name)}.")
    return name


def parse_origin(text: str, now: datetime) -> datetime:
    """A time with no date is the last such time, allowing for a clock that is a little slow."""
    return settle(text, now, now - timedelta(hours=23, minutes=50))


def furthest_km(minutes: float) -> float:
    """A shore further off than this need not be timed: no wave is there so soon after the origin."""
    return minutes * _KM_PER_MINUTE + _SOURCE_KM


def as_issued(magnitude: float) -> float:
    """To one decimal, halves upward: the thresholds leave nothing between 7.5 and 7.6."""
    return math.floor(magnitude * 10 + 0.5 + 1e-9) / 10
