"""A cyclone's track: where it has been, and where it is forecast to go. ``None`` is a fact not known."""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from itertools import pairwise

from authoring.codes.alert import Level
from authoring.codes.position import Position

#: The category of a system below cyclone strength.
LOW = 0
#: The first category that is called severe.
SEVERE = 3
KMH_PER_KNOT = 1.852
#: The least 10-minute mean wind of categories 1 to 5, in km/h.
LEAST_WINDS = (63, 89, 118, 160, 200)

#: Hours ahead and kilometres, from the Bureau's bulletin for Megan, 2024. It sets them anew for each forecast.
_USUAL_UNCERTAINTY = (
    (0, 45), (6, 70), (12, 90), (18, 100), (24, 110), (36, 140), (48, 170), (60, 225), (72, 270), (96, 340), (120, 370),
)  # fmt: skip
#: By category. Model-entered.
_USUAL_GALES_KM = {1: 110, 2: 130, 3: 160, 4: 190, 5: 220}

_TITLE = re.compile(r"(?i)^(?P<ex>ex[- ]?(?=tropical|tc\b)|ex-)?(?:severe )?(?:tropical (?:cyclone|low)\b|s?tc\b)? ?")
_NO_NAME = re.compile(r"(?i)|\d\d[A-Z]|invest|unnamed|no ?name|not[ _]named")


def storm_name(title: str) -> tuple[str, bool]:
    """The name alone in "Ex-Tropical Cyclone Megan", and whether the title says that it was a cyclone."""
    found = _TITLE.match(title)
    assert found  # Every part is optional.
    name = title[found.end() :].strip()
    if _NO_NAME.fullmatch(name):
        return "", False
    return name.title() if name.isupper() or name.islower() else name, bool(found["ex"])


def category_of(wind_kmh: float) -> int:
    """From the 10-minute mean wind."""
    return sum(round(wind_kmh) >= least for least in LEAST_WINDS)


def usual_uncertainty_km(hours_ahead: float) -> float:
    for (before, less), (after, more) in pairwise(_USUAL_UNCERTAINTY):
        if hours_ahead <= after:
            return less + (more - less) * max(0, hours_ahead - before) / (after - before)
    return _USUAL_UNCERTAINTY[-1][1]


@dataclass(frozen=True)
class Radii:
    """How far a wind reaches from the centre in each quadrant, in kilometres."""

    northeast: float
    southeast: float
    southwest: float
    northwest: float

    @classmethod
    def circle(cls, km: float) -> "Radii":
        return cls(km, km, km, km)

    @property
    def quadrants(self) -> tuple[float, float, float, float]:
        """Clockwise from north."""
        return self.northeast, self.southeast, self.southwest, self.northwest

    @property
    def widest(self) -> float:
        return max(self.quadrants)

    def towards(self, degrees: float) -> float:
        return self.quadrants[int(degrees // 90) % 4]


@dataclass(frozen=True)
class TrackFix:
    """The centre at one time, observed or forecast."""

    time: datetime
    position: Position
    is_forecast: bool = False
    #: 1 to 5, or ``LOW``. It is the one given, or else that of the mean wind.
    category: int | None = None
    #: The 10-minute mean.
    wind_kmh: float | None = None
    gust_kmh: float | None = None
    pressure_hpa: float | None = None
    #: Mean winds of 34, 48 and 64 knots.
    gales: Radii | None = None
    destructive: Radii | None = None
    very_destructive: Radii | None = None
    uncertainty_km: float | None = None
    #: The movement, where it is stated rather than left to follow from the fixes.
    speed_kmh: float | None = None
    towards: str = ""
    path: str = field(default="", compare=False)


@dataclass(frozen=True)
class StatedArea:
    """A warning or watch area as an imported file gives it."""

    level: Level
    words: str
    outlines: tuple[tuple[Position, ...], ...] = ()


@dataclass(frozen=True)
class Track:
    #: In order of time. A row that lacks its time or position is left out.
    fixes: tuple[TrackFix, ...] = ()
    #: Such as "Yasi"; empty for a system not yet named.
    name: str = ""
    #: The Bureau's, such as "AU202526_02U" or "09U".
    disturbance: str = ""
    #: Said to have been a cyclone, for a track that does not go back so far.
    was_cyclone: bool = False
    stated: tuple[StatedArea, ...] = ()

    @property
    def past(self) -> tuple[TrackFix, ...]:
        """The observed fixes, ending with the latest."""
        return tuple(fix for fix in self.fixes if not fix.is_forecast)

    @property
    def latest(self) -> TrackFix | None:
        return self.past[-1] if self.past else None

    @property
    def forecast(self) -> tuple[TrackFix, ...]:
        """The forecast positions that the latest fix has not overtaken."""
        latest = self.latest
        return tuple(fix for fix in self.fixes if fix.is_forecast and not (latest and fix.time <= latest.time))

    @property
    def ahead(self) -> tuple[TrackFix, ...]:
        """The latest fix, then the forecast."""
        return (*self.past[-1:], *self.forecast)

    @property
    def is_ex_cyclone(self) -> bool:
        if not self.latest or self.latest.category != LOW:
            return False
        return self.was_cyclone or any(fix.category for fix in self.past)

    def completed(self) -> "Track":
        """With a gale radius and an uncertainty assumed wherever the latest fix or a forecast lacks one.

        A cyclone keeps the last gale radius that was given. A low has no gales unless it is given some.
        """
        if not (latest := self.latest):
            return self
        given = next((fix.gales for fix in reversed(self.past) if fix.gales), None)
        category, ahead = latest.category, []
        for fix in self.ahead:
            category = category if fix.category is None else fix.category
            given = fix.gales or given
            gales = fix.gales
            if not gales and category != LOW:
                gales = Radii.circle(given.widest if given else _USUAL_GALES_KM[category or 1])
            uncertainty = fix.uncertainty_km
            if uncertainty is None:
                uncertainty = usual_uncertainty_km((fix.time - latest.time) / timedelta(hours=1))
            ahead.append(replace(fix, gales=gales, uncertainty_km=uncertainty))
        return replace(self, fixes=(*self.past[:-1], *ahead))

    @property
    def assumes_gales(self) -> bool:
        """Whether ``completed`` supplies a gale radius."""
        return any(fix.gales != whole.gales for fix, whole in zip(self.ahead, self.completed().ahead, strict=True))

    @property
    def assumes_uncertainty(self) -> bool:
        return any(fix.uncertainty_km is None for fix in self.ahead)


@dataclass(frozen=True)
class TrackReport:
    """A track as a file gives it."""

    track: Track
    issued: datetime | None = None
    #: What the file calls the system, such as "Tropical Low".
    title: str = ""
    #: What was assumed or left out.
    notes: tuple[str, ...] = ()
