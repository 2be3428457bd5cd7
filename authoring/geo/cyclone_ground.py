"""A cyclone advice's area as a set, so that areas can be compared exactly along the shore."""

from functools import lru_cache

from authoring.facts.cyclone import CycloneArea
from authoring.geo.coastal_places import CoastalPlace, PlaceKind
from authoring.geo.cyclone_coast import extent_of, step_of
from authoring.geo.tables import Tables

#: Steps of the mainland's shore by their index, and islands and inland towns by their names.
Ground = frozenset[int | str]


def ground_name(place: CoastalPlace) -> str:
    return place.island or place.name


@lru_cache(maxsize=256)
def ground_of(area: CycloneArea, tables: Tables) -> Ground:
    """Empty if the area names no known place. Two stretches that meet at a place share nothing."""
    extent = extent_of(area, tables)
    ground: set[int | str] = set()
    for start, end in extent.stretches:
        ground.update(range(step_of(start), max(step_of(end), step_of(start) + 1)))
    for place in extent.spots:
        is_apart = place.island or place.kind in (PlaceKind.OUTLYING, PlaceKind.INLAND)
        ground.add(ground_name(place) if is_apart else step_of(place))
    return frozenset(ground)
