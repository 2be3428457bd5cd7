"""A cyclone advice's alerts as points along their shores, for measuring against its centre and each other."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from authoring.checks.time_slips import HOUR
from authoring.checks.track_course import strays
from authoring.codes.alert import Level
from authoring.codes.position import COMPASS, Position
from authoring.derive.geography import Geography
from authoring.derive.sheet import Sheet
from authoring.draft.tree import Cursor
from authoring.facts.cyclone import CycloneAdvice, CycloneAlert, CycloneArea
from authoring.facts.track import Track
from authoring.geo.cyclone_coast import places_of
from authoring.geo.sphere import bearing, sampled
from authoring.language.english import ENGLISH

#: Two places this close mark one point of the coast.
SAME_KM = 30
#: How soon gales are due under each level, and the furthest that a centre is then.
HOURS = {Level.WARNING: 24, Level.WATCH: 48}
FURTHEST_KM = {Level.WARNING: 1000, Level.WATCH: 1600}
_STEP_KM = 150


@dataclass(frozen=True, eq=False)
class Coast:
    """The places that bound an alert, as far as the tables know them, and points all along what it covers."""

    alert: CycloneAlert
    ends: tuple[Position, ...]
    line: tuple[Position, ...]

    @property
    def level(self) -> Level:
        return self.alert.level

    @property
    def is_whole(self) -> bool:
        """The tables know every place that it names."""
        return 0 < len(self.ends) == len(places_of(self.alert.area or CycloneArea()))

    def km_from(self, position: Position) -> float:
        return min(map(position.km_to, self.line))

    def surrounds(self, point: Position) -> bool:
        """Whether a place lies between its ends, and is neither of them."""
        if not self.ends:
            return False
        first, last = self.ends[0], self.ends[-1]
        nearer, further = sorted((point.km_to(first), point.km_to(last)))
        length = first.km_to(last)
        return nearer > SAME_KM and further < length and nearer + further < 1.2 * length

    def __str__(self) -> str:
        return f"the {self.level.lower()} {ENGLISH.places.cyclone_area(self.alert.area)}"


def centre_of(advice: CycloneAdvice) -> Position | None:
    """``None`` too while the track's own check doubts it, so that one slip gives one finding."""
    if any(stray.fix == advice.track.latest for stray in strays(advice.track)):
        return None
    return advice.details.centre.position if advice.details and advice.details.centre else None


@lru_cache(maxsize=8)
def _carried_on(track: Track) -> Track:
    from authoring.procedures.cyclone_course import carried_on  # Not needed until there is a track.

    return carried_on(track).completed()


def course_of(advice: CycloneAdvice) -> Track:
    """The track as a proposal takes it, with any movement that was typed in the details."""
    track, details = advice.track, advice.details
    if not track.latest:
        return track
    if details and details.speed_kmh is not None:
        latest = replace(track.latest, speed_kmh=details.speed_kmh, towards=details.towards)
        track = replace(track, fixes=(*track.past[:-1], latest, *track.forecast))
    return _carried_on(track)


def passing(advice: CycloneAdvice, hours: float) -> tuple[Position, ...]:
    """Points along the course within so many hours of the latest fix, however far apart its positions are."""
    ahead, points = course_of(advice).ahead, list[Position]()
    for start, end in pairwise(ahead):
        leg, left = sampled((start.position, end.position), _STEP_KM), ahead[0].time + hours * HOUR - start.time
        points += [at for step, at in enumerate(leg) if (end.time - start.time) * step <= left * max(1, len(leg) - 1)]
    return tuple(points)


def centre_field(sheet: Sheet) -> Cursor:
    top = sheet.document.top
    plain = top.at("centre/Position/pos")
    return plain if plain.text() else top.at("centre/ccentre/pos")


def coasts_of(advice: CycloneAdvice, geography: Geography) -> list[Coast]:
    found, centre = [], centre_of(advice)
    for alert in (alert for alert in advice.alerts if alert.area):
        area = alert.area or CycloneArea()
        ends = tuple(filter(None, (geography.coastal_place(name, centre) for name in places_of(area))))
        shore = tuple(point for line in geography.area_lines(area, centre) for point in (*line[::8], line[-1]))
        if line := (*ends, *shore) if shore else sampled(ends, 40) if ends else ():
            found.append(Coast(alert, ends, line))
    return found


def is_covered(old: Coast, coasts: Sequence[Coast], geography: Geography) -> bool:
    """Whether redrawn areas keep all of an earlier one's coast at its level or higher, or end it in so many words."""
    heirs = [coast for coast in coasts if coast.level.rank >= old.level.rank or not coast.alert.is_current]
    area = old.alert.area or CycloneArea()
    if (old.is_whole or not places_of(area)) and (ground := geography.area_ground(area)):
        return ground <= frozenset().union(*(geography.area_ground(heir.alert.area or CycloneArea()) for heir in heirs))
    return old.is_whole and all(
        any(heir.surrounds(point) or heir.km_from(point) <= SAME_KM for heir in heirs) for point in old.line
    )


def degrees_off(point: str, start: Position, end: Position) -> float:
    """The angle between a compass point and the way from one position to another."""
    return abs((bearing(start, end) - 22.5 * list(COMPASS).index(point) + 180) % 360 - 180)


def off_course(advice: CycloneAdvice, centre: Position, coast: Coast) -> float:
    """The least angle between the cyclone's heading and any part of a coast; zero if it has no heading."""
    towards = advice.details.towards if advice.details else ""
    return min(degrees_off(towards, centre, point) for point in coast.line) if towards in COMPASS else 0
