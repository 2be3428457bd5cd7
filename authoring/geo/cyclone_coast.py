"""The coast between the places that a cyclone advice names."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from authoring.codes.position import Position
from authoring.facts.cyclone import CycloneArea
from authoring.geo.area_words import chains_in, is_behind_coast
from authoring.geo.coastal_places import CoastalPlace, PlaceKind, coastal_places, place_named, places_by_name
from authoring.geo.coastlines import Detail, Line, coastlines
from authoring.geo.gazetteer import gazetteer, plain
from authoring.geo.shore import island_at, mainland, step_at
from authoring.geo.sphere import wrapped
from authoring.geo.tables import SHIPPED, Tables

#: A place further than this from the cyclone is a namesake.
_NAMESAKE_KM = 3000
#: A town up a river still marks a place on the coast.
_INLAND_DEGREES, _INLAND_KM = 1.0, 60
_ON_ISLAND_KM = 12
#: A town further than this from the shore may not think of itself as on the coast.
_SET_BACK_KM = 12
#: A coast this many times longer than the straight line has gone round the wrong way, or round a gulf.
_MOST_WINDING = 12
_SPAN = re.compile(r"\b(?:between|from) (.+?) (?:and|to) (.+?)(?=[,.;]| and | including | in |$)", re.IGNORECASE)


@lru_cache(maxsize=4)
def coastal_mark_names(tables: Tables) -> dict[str, Position]:
    """Every name in the cyclone gazetteer."""
    return {name: place.position for name, place in places_by_name(tables).items()}


@lru_cache(maxsize=4)
def coastal_marks(tables: Tables) -> dict[tuple[str, ...], Position]:
    return {plain(name): position for name, position in coastal_mark_names(tables).items()}


def places_of(area: CycloneArea) -> tuple[str, ...]:
    """The places that bound an area along the coast, as it names them."""
    if area.places or is_behind_coast(area.words):
        return area.places
    if found := _SPAN.search(area.words):
        return found.groups()
    return next((chain for chain in chains_in(area.words, SHIPPED) if chain[1:]), ())


def locate(name: str, near: Position | None, tables: Tables) -> Position | None:
    """With nothing to be near, a name must be Australian or be the only one of its kind."""
    mark, towns = place_named(name, tables), gazetteer(tables).by_name.get(plain(name.partition(",")[0]), ())
    # The gazetteer's position is the one that was checked against the shore.
    positions = [town.position for town in towns if not (mark and town.country == "AU")]
    positions += [mark.position] if mark else []
    if near:
        return min((each for each in positions if near.km_to(each) < _NAMESAKE_KM), key=near.km_to, default=None)
    australian = mark.position if mark else next((town.position for town in towns if town.country == "AU"), None)
    return australian or (positions[0] if len(positions) == 1 else None)


def _place(name: str, tables: Tables) -> CoastalPlace | None:
    """From the gazetteer, or else an Australian town from the list of towns."""
    if place := place_named(name, tables):
        return place
    for town in gazetteer(tables).by_name.get(plain(name.partition(",")[0]), ()):
        if town.country == "AU":
            is_coastal = mainland().km_from(town.position) < _INLAND_KM
            kind, shore = (PlaceKind.RIVER, town.position) if is_coastal else (PlaceKind.INLAND, None)
            return CoastalPlace(town.name, town.position, town.region, town.time_zone, kind, shore)
    return None


def _named(area: CycloneArea, tables: Tables) -> list[list[CoastalPlace]]:
    chains = [area.places] if area.places else chains_in(area.words, tables)
    return [[place for name in chain if (place := _place(name, tables))] for chain in chains]


def area_places(area: CycloneArea, tables: Tables) -> tuple[CoastalPlace, ...]:
    """The Australian places that an area names, in its own order."""
    return tuple(dict.fromkeys(place for chain in _named(area, tables) for place in chain))


@dataclass(frozen=True)
class Extent:
    """What an area covers in Australia."""

    #: The places at the two ends of each length of the mainland's coast, in coastal order.
    stretches: tuple[tuple[CoastalPlace, CoastalPlace], ...]
    #: Islands, and towns that it names apart from any stretch.
    spots: tuple[CoastalPlace, ...]


def step_of(place: CoastalPlace) -> int:
    """How far round the mainland a place is."""
    return step_at(place.shore or place.position)


@lru_cache(maxsize=256)
def extent_of(area: CycloneArea, tables: Tables) -> Extent:
    stretches, spots = [], []
    for chain in _named(area, tables):
        ends = sorted((place for place in chain if place.shore), key=step_of)
        is_one_island = all(place.island and place.island == ends[0].island for place in ends)
        if ends[1:] and not is_one_island:
            stretches += [] if is_behind_coast(area.words) else [(ends[0], ends[-1])]
            chain = [place for place in chain if place.island or not place.shore]
        spots += chain

    def is_in_a_stretch(place: CoastalPlace) -> bool:
        is_coastal = place.shore and not place.island
        return bool(is_coastal) and any(step_of(start) <= step_of(place) <= step_of(end) for start, end in stretches)

    return Extent(tuple(stretches), tuple(place for place in dict.fromkeys(spots) if not is_in_a_stretch(place)))


@lru_cache(maxsize=256)
def towns_behind(area: CycloneArea, tables: Tables, km: float = _SET_BACK_KM) -> tuple[CoastalPlace, ...]:
    """The towns that go with an area's coast but stand back from it, such as Borroloola, in coastal order."""
    stretches = extent_of(area, tables).stretches
    return tuple(
        place
        for place in coastal_places(tables)
        if place.kind is PlaceKind.RIVER
        and any(step_of(start) <= step_of(place) < step_of(end) for start, end in stretches)
        and mainland().km_from(place.position) > km
    )


def island_lines(place: CoastalPlace, tables: Tables) -> tuple[tuple[Position, ...], ...]:
    """The shores of a place's island or group. A place that is on no island of the map is a line of one point."""
    if place.kind not in (PlaceKind.ISLAND, PlaceKind.OUTLYING):
        return ((place.position,),)
    members = [each for each in coastal_places(tables) if place.island and each.island == place.island] or [place]
    shores = ((island_at(each.position, _ON_ISLAND_KM), each) for each in members)
    return tuple(dict.fromkeys(shore.points if shore else (each.position,) for shore, each in shores))


@lru_cache(maxsize=64)
def area_lines(area: CycloneArea, tables: Tables, near: Position | None = None) -> tuple[tuple[Position, ...], ...]:
    """The shores and towns that an area covers, for a map. ``near`` tells namesakes apart."""
    located = [position for name in places_of(area) if (position := locate(name, near, tables))]
    australian = {place.position for place in area_places(area, tables)}
    if not australian.issuperset(located):
        return tuple(coast_between(start, end) for start, end in pairwise(located)) or (tuple(located),)
    extent = extent_of(area, tables)
    lines = [mainland().points[step_of(start) : step_of(end) + 1] for start, end in extent.stretches]
    lines += [line for place in extent.spots for line in island_lines(place, tables)]
    # A town up a river is placed by its coast, but is itself under the alert.
    towns = (*area_places(area, tables), *towns_behind(area, tables))
    lines += [(place.position,) for place in towns if place.kind is PlaceKind.RIVER]
    return tuple(dict.fromkeys(lines))


def _nearest(ring: Line, position: Position) -> tuple[float, int]:
    """Roughly how many degrees off the nearest point of a ring is, and its index."""
    lon = ring.west - _INLAND_DEGREES + (position.lon - ring.west + _INLAND_DEGREES) % 360
    if lon > ring.east + _INLAND_DEGREES or not ring.south - 1 <= position.lat <= ring.north + 1:
        return math.inf, 0
    squeeze = math.cos(math.radians(position.lat))
    return min((math.hypot((x - lon) * squeeze, y - position.lat), at) for at, (x, y) in enumerate(ring.points))


def _km(path: list[Position]) -> float:
    return sum(one.km_to(other) for one, other in pairwise(path))


@lru_cache(maxsize=64)
def coast_between(start: Position, end: Position) -> tuple[Position, ...]:
    """Along the largest land that both lie on; straight, if they share none."""
    shores = {place.position: place for place in coastal_places() if place.shore and not place.island}
    if start in shores and end in shores:
        first, last = sorted(step_of(shores[position]) for position in (start, end))
        return mainland().points[first : last + 1] if first < last else (start, end)
    for ring in coastlines(Detail.REGION):
        (off_start, first), (off_end, last) = _nearest(ring, start), _nearest(ring, end)
        if max(off_start, off_end) > _INLAND_DEGREES or first == last:
            continue
        points = [Position(lat, wrapped(lon)) for lon, lat in ring.points]
        first, last = sorted((first, last))
        path = min(points[first : last + 1], points[last:] + points[: first + 1], key=_km)
        if _km(path) <= _MOST_WINDING * start.km_to(end):
            return tuple(path)
    return start, end
