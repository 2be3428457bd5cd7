"""What a segment covers, in units small enough to compare between two bulletins."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.codes.ugc import Ugc
from authoring.draft.tree import Content
from authoring.facts.tsunami import Segment, Stretch, TsunamiBulletin
from authoring.geo.zone_names import named_zones
from authoring.language.base import Language
from authoring.language.english import ENGLISH
from authoring.text import gist

SEGMENTS = "TWCBulletin/bulletinSegments/segment"
_MOST_ZONES_NAMED = 8


class UnitKind(Enum):
    ZONE = auto()
    #: From one breakpoint to the next, or a whole stretch whose ends are not listed breakpoints.
    COAST = auto()
    PLACE = auto()
    #: An area that is only described in words, or is all that the product serves.
    WHOLE = auto()


@dataclass(frozen=True, eq=False)
class Unit:
    """The smallest piece of ground that one bulletin can be compared with another by."""

    kind: UnitKind
    names: tuple[str, ...]
    #: Equal for the same ground, however it is spelt and whichever way it runs.
    key: tuple[object, ...]
    middle: Position | None = None


def _coast(stretch: Stretch) -> Iterator[Unit]:
    start, end, along = stretch.start, stretch.end, stretch.along
    if not along:
        yield Unit(UnitKind.COAST, (start, end), (UnitKind.COAST, *sorted((gist(start), gist(end)))))
    for here, there in pairwise(along):
        names = (start if here == along[0] else here.label, end if there == along[-1] else there.label)
        across = (there.position.lon - here.position.lon + 180) % 360 - 180
        middle = Position((here.position.lat + there.position.lat) / 2, here.position.lon + across / 2)
        yield Unit(UnitKind.COAST, names, (UnitKind.COAST, *sorted((gist(here.label), gist(there.label)))), middle)


def described(segment: Segment) -> list[Unit]:
    """The ground that a segment's words name."""
    units = [unit for stretch in segment.stretches for unit in _coast(stretch)]
    units += [Unit(UnitKind.PLACE, (place,), (UnitKind.PLACE, gist(place))) for place in segment.places]
    return units or [Unit(UnitKind.WHOLE, (segment.fallback,), (UnitKind.WHOLE, gist(segment.fallback)))]


def zoned(segment: Segment) -> list[Unit]:
    return [Unit(UnitKind.ZONE, (zone,), (UnitKind.ZONE, zone)) for zone in segment.zones]


def deciding(segment: Segment) -> list[Unit]:
    """The units that software acts on: zones, where there are any."""
    return zoned(segment) or described(segment)


def is_in_force(level: Level | None) -> bool:
    return level is not None and (level.is_alert or level is Level.THREAT)


def levels_in_force(bulletin: TsunamiBulletin) -> dict[tuple[object, ...], Level]:
    """By unit key. Where a unit is under two levels, the higher."""
    return {
        unit.key: segment.level
        for segment in reversed(bulletin.ranked)
        if segment.level and is_in_force(segment.level)
        for unit in (*zoned(segment), *described(segment))
    }


def _joined(units: Iterable[Unit]) -> list[list[str]]:
    stretches: list[list[str]] = []
    for start, end in (unit.names for unit in units if unit.kind is UnitKind.COAST):
        before = next((stretch for stretch in stretches if gist(stretch[1]) == gist(start)), None)
        after = next((stretch for stretch in stretches if gist(stretch[0]) == gist(end)), None)
        if before and after and before is not after:
            before[1] = after[1]
            stretches.remove(after)
        elif before:
            before[1] = end
        elif after:
            after[0] = start
        else:
            stretches.append([start, end])
    return stretches


def _of(kind: UnitKind, units: Iterable[Unit]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(unit.names[0] for unit in units if unit.kind is kind))


def as_fields(units: list[Unit]) -> dict[str, Content]:
    """The fields of a TEX segment that covers these units."""
    return {
        "breakPoint": [
            {"breakPointStart/bkptlocation": start, "breakPointEnd/bkptlocation": end} for start, end in _joined(units)
        ],
        "zone": [{"zoneLocation": place} for place in _of(UnitKind.PLACE, units)],
        "NWSPublicZones": str(Ugc(_of(UnitKind.ZONE, units))),
    }


def in_words(units: list[Unit], language: Language = ENGLISH) -> str:
    """Zones are named for the forecaster, in English: a product passes none."""
    names = [language.places.ends(start, end) for start, end in _joined(units)]
    names += [*_of(UnitKind.PLACE, units), *_of(UnitKind.WHOLE, units)]
    if not (codes := _of(UnitKind.ZONE, units)):
        return language.listed(names)
    zones = named_zones(codes, most=_MOST_ZONES_NAMED)
    return f"{language.listed(names)}, with {zones}" if names else zones
