"""Fixes that lie off a track's course: in the wrong hemisphere, or further on than a cyclone can go."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from authoring.checks.time_slips import HOUR
from authoring.codes.position import Position
from authoring.facts.track import Track, TrackFix
from authoring.geo.sphere import bearing, travelled

#: A centre moves no faster, and is fixed no worse.
FASTEST_KMH, FIX_KM = 65, 60
#: Even a slow cyclone may pick up this speed. Few go this far in a day.
_BRISK_KMH, _DAY_KM = 35, 900


@dataclass(frozen=True)
class Stray:
    """A fix that is doubted, and where it would suit."""

    fix: TrackFix
    meant: Position | None
    #: The fix that it is too far from. With none, it is outside the region of the Australian scale.
    neighbour: TrackFix | None = None

    @property
    def is_mirrored(self) -> bool:
        return self.meant in self.fix.position.mirrors


def _is_in_region(position: Position) -> bool:
    """The south Indian Ocean and the south Pacific."""
    return -60 < position.lat < 0 and not -120 < position.lon < 30


def _hours(one: TrackFix, other: TrackFix) -> float:
    return abs(one.time - other.time) / HOUR


def _is_jump(one: TrackFix, other: TrackFix, fastest: float) -> bool:
    km, hours = one.position.km_to(other.position), _hours(one, other)
    return km > FIX_KM + hours * fastest or (km > _DAY_KM and hours <= 24)


def _fastest(fixes: Sequence[TrackFix]) -> float:
    speeds = [a.position.km_to(b.position) / _hours(a, b) for a, b in pairwise(fixes) if _hours(a, b)]
    if len(speeds) <= 3:
        return FASTEST_KMH
    usual = sorted(speeds)[len(speeds) // 2]
    return min(FASTEST_KMH, max(_BRISK_KMH, 2.5 * usual))


def digit_slips(position: Position) -> Iterator[Position]:
    for north, east in ((10, 0), (-10, 0), (0, 10), (0, -10)):
        if abs(position.lat + north) < 60 and abs(position.lon + east) <= 180:
            yield Position(round(position.lat + north, 2), round(position.lon + east, 2))


def _meant(fix: TrackFix, neighbours: Sequence[TrackFix], fastest: float) -> Position | None:
    for position in (*fix.position.mirrors, *digit_slips(fix.position)):
        moved = replace(fix, position=position)
        if _is_in_region(position) and not any(_is_jump(moved, other, fastest) for other in neighbours):
            return position
    return None


def _jumps(fixes: Sequence[TrackFix]) -> Iterator[Stray]:
    fastest = _fastest(fixes)
    jumps = [_is_jump(one, other, fastest) for one, other in pairwise(fixes)]
    for at, is_jump in enumerate(jumps):
        if not is_jump or (at and jumps[at - 1]):
            continue  # The way back from a stray is the same slip.
        is_first_astray = at == 0 and len(jumps) > 1 and not jumps[1]
        fix = fixes[0 if is_first_astray else at + 1]
        neighbours = fixes[1:2] if is_first_astray else [fixes[at], *fixes[at + 2 : at + 3]]
        yield Stray(fix, _meant(fix, neighbours, fastest), neighbours[0])


def _expected(fix: TrackFix, near: TrackFix, other: TrackFix) -> Position:
    """Where a steady course through two other fixes is at its time."""
    share = (fix.time - near.time) / (other.time - near.time)
    heading = bearing(near.position, other.position)
    return travelled(near.position, heading, share * near.position.km_to(other.position))


def _off_course(fixes: Sequence[TrackFix]) -> Iterator[Stray]:
    """Between fixes a day apart, a slip may need no great speed. It still leaves the course that the others keep."""
    triples = list(zip(fixes[1:], fixes, fixes[2:], strict=False))
    triples += [(fixes[-1], fixes[-2], fixes[-3]), (fixes[0], fixes[1], fixes[2])] if triples else []
    for fix, near, other in triples:
        if _hours(fix, near) <= 24 and _hours(near, other) >= 6:
            expected = _expected(fix, near, other)
            if expected.km_to(fix.position) > _DAY_KM:
                meant = min(digit_slips(fix.position), key=expected.km_to, default=None)
                yield Stray(fix, meant if meant and expected.km_to(meant) < _DAY_KM / 3 else None, near)
                return


@lru_cache(maxsize=16)
def _strays(fixes: tuple[TrackFix, ...], _paths: tuple[str, ...]) -> tuple[Stray, ...]:
    inside = [fix for fix in fixes if _is_in_region(fix.position)]
    outside = []
    for fix in (fix for fix in fixes if not _is_in_region(fix.position)):
        mirrors = [mirror for mirror in fix.position.mirrors if _is_in_region(mirror)]
        near = min(inside, key=lambda other: _hours(fix, other)).position if inside else Position(-15, 135)
        outside.append(Stray(fix, min(mirrors, key=near.km_to, default=None)))
    return (*outside, *(list(_jumps(inside)) or _off_course(inside)))


def strays(track: Track) -> tuple[Stray, ...]:
    fixes = (*track.past, *track.forecast)
    return _strays(fixes, tuple(fix.path for fix in fixes))  # Fixes are equal whatever their rows.
