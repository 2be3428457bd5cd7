"""How long the wave should take to a place: roughly by distance, or closely once the solver has run."""

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from authoring.checks.fields import site_row
from authoring.codes.position import Position
from authoring.derive.area_units import is_in_force
from authoring.derive.repeat_table import is_estimate
from authoring.derive.sheet import Sheet
from authoring.errors import InputError
from authoring.facts.source import Source
from authoring.geo.belts import rupture_km
from authoring.geo.sphere import travelled

if TYPE_CHECKING:
    from authoring.geo.travel import TravelTimes

#: In kilometres a minute: over the deepest ocean, and on a usual crossing.
_FASTEST, _USUAL = 16.0, 12.0
_INSHORE_KM = 150
#: No wave on these oceans takes longer.
_LONGEST_MINUTES = 36 * 60
#: From this magnitude the procedures give areas by hours of travel.
_GREAT = 7.9


@dataclass(frozen=True)
class Trip:
    """Minutes after the origin."""

    least: float
    usual: float
    most: float

    def holds(self, minutes: float) -> bool:
        return self.least <= minutes <= self.most


@lru_cache(maxsize=4096)
def by_distance(epicentre: Position, magnitude: float | None, position: Position) -> Trip:
    """Shelves, inlets and land in the way can make a wave many times slower, but nothing makes it faster."""
    km = epicentre.km_to(position)
    nearest = km - 60 - (rupture_km(magnitude) if magnitude else 0)
    usual = 15 + km / _USUAL
    return Trip(max(0, nearest / _FASTEST), usual, min(_LONGEST_MINUTES, 7 * 60 + 2 * usual))


def around(minutes: float) -> Trip:
    """Wider than the solver's own errors against the centres' tables."""
    slack = 30 + 0.08 * minutes
    return Trip(max(0, minutes - slack), minutes, minutes + slack + 10)


@lru_cache(maxsize=4096)
def solved_minutes(times: "TravelTimes", position: Position) -> float | None:
    return times.minutes_to(position)


@lru_cache(maxsize=256)
def minutes_inshore(times: "TravelTimes", position: Position) -> float:
    """How much longer than over deep water the wave takes for the last of the way to a place."""
    offshore = (solved_minutes(times, travelled(position, degrees, _INSHORE_KM)) for degrees in range(0, 360, 45))
    there = solved_minutes(times, position) or 0
    return max(
        0, there - min((each for each in offshore if each is not None), default=there) - 2 * _INSHORE_KM / _USUAL
    )


def trip_to(position: Position, source: Source, times: "TravelTimes | None") -> Trip | None:
    minutes = solved_minutes(times, position) if times else None
    if minutes is not None:
        return around(minutes)
    return by_distance(source.position, source.magnitude, position) if source.position else None


def _key(source: Source) -> tuple[Position | None, float | None]:
    return source.position, source.magnitude


class Solutions:
    """The travel times last solved for checking. A keystroke uses what is here, and never waits for more."""

    def __init__(self) -> None:
        self._last: tuple[object, TravelTimes | None] = (None, None)

    def of(self, source: Source) -> "TravelTimes | None":
        key, times = self._last
        return times if key == _key(source) else None

    def is_lacking(self, sheet: Sheet) -> bool:
        """Whether the draft has times that a person typed, or areas that go by hours, and no solution for them."""
        bulletin = sheet.tsunami
        if not bulletin or sheet.document.is_received or self._last[0] == _key(bulletin.source):
            return False
        if not (bulletin.source.position and bulletin.source.origin):
            return False
        is_great = bulletin.number == 1 and (bulletin.source.magnitude or 0) >= _GREAT
        if is_great and any(is_in_force(level) for level in bulletin.levels):
            return True
        timed = (site for site in bulletin.sites if site.position and (site.arrival or site.measured_at))
        return not all(is_estimate(site_row(sheet, site)) and not site.measured_at for site in timed)

    def solve(self, sheet: Sheet) -> None:
        """If it is lacking. That takes a second: use a worker thread."""
        if not self.is_lacking(sheet):
            return
        from authoring.procedures.estimates import cause_in
        from authoring.procedures.wave import times_of

        source = sheet.bulletin.source
        try:
            self._last = _key(source), times_of(cause_in(source))
        except InputError:  # An impossible source is its own field's finding.
            self._last = _key(source), None
