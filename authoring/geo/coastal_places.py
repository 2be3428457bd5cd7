"""The places that cyclone advices name, in order along the coast from Perth round the north to Sydney."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache, lru_cache

from authoring.codes.position import Position
from authoring.codes.timezones import region
from authoring.errors import InputError
from authoring.geo.gazetteer import plain
from authoring.geo.tables import SHIPPED, Row, Tables

TABLE = "coastal-marks.csv"
#: An office's place this near to a shipped one on the coast is on that coast too.
_SAME_COAST_KM = 150
_MOUTH = re.compile(r"(?i)^mouth of (?:the )?(.+)")


class PlaceKind(StrEnum):
    SHORE = "shore"
    #: Up a river or a road, and placed by its coast.
    RIVER = "river"
    ISLAND = "island"
    #: An island that is off no part of the mainland.
    OUTLYING = "outlying"
    INLAND = "inland"


@dataclass(frozen=True)
class CoastalPlace:
    name: str
    position: Position
    state: str
    time_zone: str
    kind: PlaceKind
    #: The point of the mainland's shore that stands for it. An outlying island and an inland town have none.
    shore: Position | None
    #: Whether a proposed area may end here.
    is_end: bool = False
    #: 3 for a city or a great port, 2 for a main town, 1 for a place that is well known, or else 0.
    renown: int = 0
    #: The island or group that it is on, if that is alerted by name and not with the coast beside it.
    island: str = ""
    other_names: tuple[str, ...] = ()


def name_key(name: str) -> tuple[str, ...]:
    """The same for “the mouth of the Daly River” as for “Daly River Mouth”."""
    return plain(_MOUTH.sub(r"\1 Mouth", re.sub(r"(?i)^the ", "", name.strip())))


def _kind(text: str) -> PlaceKind:
    try:
        return PlaceKind(text.casefold())
    except ValueError:
        raise InputError(f"“kind” must be one of {', '.join(PlaceKind)}, not “{text}”.") from None


def _amended(row: Row, base: CoastalPlace) -> CoastalPlace:
    """What the row gives, and ``base`` for each cell that is empty."""
    kind = _kind(row.optional("kind") or base.kind)
    shore = next(iter(row.positions("shore")), base.shore or base.position)
    other_names = tuple(filter(None, map(str.strip, row.optional("other_names").split(";"))))
    return replace(
        base,
        state=row.optional("state") or base.state,
        time_zone=region(row.optional("time_zone") or base.time_zone).key,
        kind=kind,
        shore=None if kind in (PlaceKind.OUTLYING, PlaceKind.INLAND) else shore,
        is_end=row.flag("end") if row.optional("end") else base.is_end,
        renown=round(row.number("renown")) if row.optional("renown") else base.renown,
        island=row.optional("island") or base.island,
        other_names=other_names or base.other_names,
    )


def place_in(row: Row) -> CoastalPlace:
    """From a row that gives its own state and time zone."""
    return _amended(row, CoastalPlace(row.text("name"), row.position(), "", "", PlaceKind.SHORE, None))


@cache
def _shipped() -> tuple[CoastalPlace, ...]:
    return SHIPPED.read(TABLE, ("name", "lat", "lon"), place_in)


def _office_place(row: Row) -> CoastalPlace:
    """A name and a position are enough: the rest is taken from the shipped place of that name, or the nearest."""
    name, position = " ".join(row.text("name").split()), row.position()
    same = place_named(name)
    if same and name_key(same.name) != name_key(name):
        # Under another of its names it stands beside the shipped place, which stays the one that is proposed.
        same = replace(same, is_end=False, renown=0, other_names=())
    if same and (km := same.position.km_to(position)) < _SAME_COAST_KM:
        keeps_shore = km < 1 or same.kind is PlaceKind.RIVER
        return _amended(row, replace(same, name=name, position=position, shore=same.shore if keeps_shore else None))
    beside = nearest_place(position)
    is_beside = beside.shore and beside.position.km_to(position) < _SAME_COAST_KM
    kind = PlaceKind.SHORE if is_beside else PlaceKind.OUTLYING
    return _amended(row, CoastalPlace(name, position, beside.state, beside.time_zone, kind, None))


@lru_cache(maxsize=4)
def coastal_places(tables: Tables = SHIPPED) -> tuple[CoastalPlace, ...]:
    """The coast in order, then outlying islands and inland towns. An office's own places amend these or follow them."""
    if not tables.replacement(TABLE):
        return _shipped()
    own = tables.read(TABLE, ("name", "lat", "lon"), _office_place)
    return tuple({name_key(place.name): place for place in (*_shipped(), *own)}.values())


@lru_cache(maxsize=4)
def places_by_name(tables: Tables = SHIPPED) -> Mapping[str, CoastalPlace]:
    """Under every name that each has. An island's name gives its best known place."""
    places = coastal_places(tables)
    named = {place.island: place for place in sorted(places, key=lambda place: place.renown) if place.island}
    named |= {name: place for place in places for name in place.other_names}
    return named | {place.name: place for place in places}


@lru_cache(maxsize=4)
def _by_key(tables: Tables) -> Mapping[tuple[str, ...], CoastalPlace]:
    return {name_key(name): place for name, place in places_by_name(tables).items()}


def place_named(name: str, tables: Tables = SHIPPED) -> CoastalPlace | None:
    """A state after a comma is ignored."""
    return _by_key(tables).get(name_key(name.partition(",")[0]))


def nearest_place(position: Position, tables: Tables = SHIPPED) -> CoastalPlace:
    """On the coast or an island."""
    places = (place for place in coastal_places(tables) if place.kind is not PlaceKind.INLAND)
    return min(places, key=lambda place: position.km_to(place.position))
