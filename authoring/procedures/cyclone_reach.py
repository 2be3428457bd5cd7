"""When a cyclone's winds can first reach each part of the coast, each island and each inland town."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import IntEnum
from functools import lru_cache
from itertools import pairwise

from authoring.codes.position import Position
from authoring.facts.track import Radii, Track, TrackFix
from authoring.geo.coastal_places import PlaceKind, coastal_places
from authoring.geo.cyclone_coast import island_lines, step_of
from authoring.geo.cyclone_ground import ground_name
from authoring.geo.regions import km_inland
from authoring.geo.shore import mainland
from authoring.geo.sphere import Scatter, bearing, travelled
from authoring.geo.tables import Tables

HOUR = timedelta(hours=1)
WARNING_HOURS, WATCH_HOURS = 24, 48


class Wind(IntEnum):
    """Each value is the least category that brings it."""

    GALES = 1
    DESTRUCTIVE = 2
    VERY_DESTRUCTIVE = 3


#: Of the gale radius, where a stronger wind's own is not given. Model-entered.
SHARE_OF_GALES = {Wind.DESTRUCTIVE: 0.5, Wind.VERY_DESTRUCTIVE: 0.25}


@dataclass(frozen=True)
class Arrival:
    """The first time that a wind can reach a place, allowing for the uncertainty of the track."""

    hours: float
    radius_km: float
    uncertainty_km: float
    is_from_the_sea: bool
    #: Whether it gets there at some time with no such allowance.
    is_on_track: bool


#: By the members of a ``Ground``.
Arrivals = Mapping[int | str, Arrival]


@dataclass(frozen=True)
class _Moment:
    time: datetime
    centre: Position
    radii: Radii
    uncertainty_km: float


def given_radii(fix: TrackFix, wind: Wind) -> Radii | None:
    return (fix.gales, fix.destructive, fix.very_destructive)[wind - 1]


def wind_radii(fix: TrackFix, wind: Wind) -> Radii:
    """As given, or else as assumed from the gales and the category."""
    if given := given_radii(fix, wind):
        return given
    if wind in SHARE_OF_GALES and fix.gales and (fix.category or 0) >= wind:
        return Radii(*(km * SHARE_OF_GALES[wind] for km in fix.gales.quadrants))
    return Radii.circle(0)


def _between(before: TrackFix, after: TrackFix, share: float, wind: Wind) -> _Moment:
    def mixed(first: float, second: float) -> float:
        return first + (second - first) * share

    start, end = before.position, after.position
    return _Moment(
        before.time + (after.time - before.time) * share,
        travelled(start, bearing(start, end), start.km_to(end) * share),
        Radii(*map(mixed, wind_radii(before, wind).quadrants, wind_radii(after, wind).quadrants)),
        mixed(before.uncertainty_km or 0, after.uncertainty_km or 0),
    )


def _moments(fixes: tuple[TrackFix, ...], wind: Wind, until: datetime) -> Iterator[_Moment]:
    """About one an hour."""
    yield _between(fixes[0], fixes[0], 0, wind)
    for before, after in pairwise(fixes):
        count = max(1, round((after.time - before.time) / HOUR))
        for step in range(1, count + 1):
            moment = _between(before, after, step / count, wind)
            if moment.time > until:
                return
            yield moment


@lru_cache(maxsize=4)
def _targets(tables: Tables) -> tuple[list[tuple[int | str, Position]], Scatter]:
    """A river town or an inshore island counts for the coast that stands for it."""
    targets: list[tuple[int | str, Position]] = list(enumerate(mainland().points))
    for place in coastal_places(tables):
        if place.island or place.kind is PlaceKind.INLAND:
            targets += [(ground_name(place), point) for line in island_lines(place, tables) for point in line]
        elif place.shore:
            targets.append((step_of(place), place.position))
    targets = list(dict.fromkeys(targets))
    return targets, Scatter(position for _, position in targets)


def arrivals(track: Track, wind: Wind, start: datetime, tables: Tables, spare_km: float = 0) -> Arrivals:
    """Within 48 hours of ``start``, on a track that has been completed. ``spare_km`` adds to its uncertainty."""
    targets, scatter = _targets(tables)
    first: dict[int | str, tuple[_Moment, float]] = {}
    on_track: set[int | str] = set()
    for moment in _moments(track.ahead, wind, start + WATCH_HOURS * HOUR):
        allowance = moment.uncertainty_km + spare_km
        margin = moment.radii.widest + allowance - scatter.km_from(moment.centre)
        if not moment.radii.widest or margin < 0:
            continue
        for key, position in (targets[index] for index in scatter.around(moment.centre, margin)):
            if key in on_track:
                continue
            km, radius = moment.centre.km_to(position), moment.radii.towards(bearing(moment.centre, position))
            if km <= radius + allowance:
                first.setdefault(key, (moment, radius))
            if km <= radius:
                on_track.add(key)
    return {
        key: Arrival(
            hours=max(0, (moment.time - start) / HOUR),
            radius_km=radius,
            uncertainty_km=moment.uncertainty_km,
            is_from_the_sea=not km_inland(moment.centre),
            is_on_track=key in on_track,
        )
        for key, (moment, radius) in first.items()
    }


def earliest(ground: frozenset[int | str], reached: Arrivals) -> Arrival | None:
    # Sorted, so that a tie comes out the same on every run.
    keys = sorted(ground & reached.keys(), key=str)
    return min((reached[key] for key in keys), key=lambda arrival: arrival.hours, default=None)
