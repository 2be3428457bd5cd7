"""What the build and the tests require of the cyclone gazetteer."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from authoring.geo.coastal_places import CoastalPlace, PlaceKind, place_in
from authoring.geo.regions import km_inland
from authoring.geo.shore import STEP_KM, island_at, mainland, step_at
from authoring.geo.tables import Row

MODEL_ENTERED = "model-entered"
#: The map's shore is good to about 2 km and leaves out narrow inlets, and a town's middle is not at its beach.
SHORE_KM, RIVER_KM = 12, 60


def _off_shore(place: CoastalPlace, source: str) -> str:
    km = mainland().km_from(place.position)
    if place.kind is PlaceKind.INLAND:
        return "" if km_inland(place.position) > SHORE_KM else "is not inland"
    if place.kind in (PlaceKind.ISLAND, PlaceKind.OUTLYING):
        # The map lacks some islets, and joins others to the mainland.
        is_islet = source != MODEL_ENTERED and not km_inland(place.position)
        is_joined = not place.island and km <= SHORE_KM
        return "" if island_at(place.position, SHORE_KM) or is_islet or is_joined else "is on no island"
    if place.kind is PlaceKind.SHORE:
        return "" if km <= SHORE_KM else f"is {km:.0f} km from the shore"
    if not place.shore or mainland().km_from(place.shore) > SHORE_KM:
        return "is placed by a point that is not on the shore"
    return "" if place.position.km_to(place.shore) <= RIVER_KM else "is too far from its coast"


def faults(rows: Sequence[Mapping[str, str]]) -> Iterator[str]:
    """A sentence for each place that is not at the shore, or is out of order along it."""
    places = [place_in(Row(row, 0)) for row in rows]
    for place, row in zip(places, rows, strict=True):
        if fault := _off_shore(place, row["source"]):
            yield f"{place.name} {fault}."
    # An island lies off a length of coast, so it has no exact turn unless an area may end there.
    along = [
        (step_at(place.shore), place.name)
        for place in places
        if place.shore and (place.is_end or place.kind is not PlaceKind.ISLAND)
    ]
    for (before, first), (after, second) in pairwise(along):
        if after < before:
            yield f"{second} is listed after {first}, but lies up to {(before - after) * STEP_KM} km before it."
