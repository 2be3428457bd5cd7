"""From ground to areas that an advice can name: stretches between places, islands, and inland towns."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from authoring.facts.cyclone import CycloneArea
from authoring.geo.area_words import is_behind_coast
from authoring.geo.coastal_places import CoastalPlace, PlaceKind, coastal_places, place_named
from authoring.geo.cyclone_coast import extent_of, step_of
from authoring.geo.cyclone_ground import Ground, ground_name
from authoring.geo.tables import Tables
from authoring.language.base import Language

#: A bay that the winds just miss is not left out, if it has no more steps of shore than this: about 200 km.
_BAY_STEPS = 50


@dataclass(frozen=True)
class Length:
    """The coast from one place where an area may end to the next."""

    start: CoastalPlace
    end: CoastalPlace
    steps: Ground


class Naming:
    def __init__(self, areas: Iterable[CycloneArea], language: Language, tables: Tables) -> None:
        """The ends of ``areas``, which a person or a file chose, may be ends again."""
        self._language, self._tables = language, tables
        ends = [place for place in coastal_places(tables) if place.is_end and place.shore]
        ends += [end for area in areas for stretch in extent_of(area, tables).stretches for end in stretch]
        by_step = sorted({step_of(place): place for place in ends}.items())
        self.lengths = [
            Length(start, end, frozenset(range(first, last))) for (first, start), (last, end) in pairwise(by_step)
        ]

    def _runs(self, ground: Ground) -> list[tuple[bool, list[Length]]]:
        """The whole coast in order, cut where it enters or leaves the ground."""
        runs = groupby(self.lengths, key=lambda length: not ground.isdisjoint(length.steps))
        return [(is_in, list(run)) for is_in, run in runs]

    def rounded(self, ground: Ground) -> Ground:
        """Outward to named places, and across small bays."""
        runs = self._runs(ground)
        whole: set[int | str] = {key for key in ground if isinstance(key, str)}
        for index, (is_in, run) in enumerate(runs):
            is_short = sum(len(length.steps) for length in run) <= _BAY_STEPS
            if is_in or (is_short and 0 < index < len(runs) - 1):
                whole.update(*(length.steps for length in run))
        return frozenset(whole)

    def _is_inland(self, name: str) -> bool:
        place = place_named(name, self._tables)
        return not place or place.kind is PlaceKind.INLAND

    def areas(self, ground: Ground) -> list[CycloneArea]:
        """Stretches in coastal order, then islands, then one area for all of the inland towns."""
        areas = [CycloneArea((run[0].start.name, run[-1].end.name)) for is_in, run in self._runs(ground) if is_in]
        order = dict.fromkeys(map(ground_name, coastal_places(self._tables)))
        names = [name for name in order if name in ground]
        names += sorted(key for key in ground if isinstance(key, str) and key not in order)
        areas += [CycloneArea((name,)) for name in names if not self._is_inland(name)]
        if towns := [name for name in names if self._is_inland(name)]:
            words = self._language.say("cyclone_proposal.inland", places=self._language.listed(towns))
            areas.append(CycloneArea(words=words))
        return areas

    def _within_a_sentence(self, area: CycloneArea) -> CycloneArea:
        """A file's words stand alone, as “Ayr to Sarina, including Bowen.” does."""
        if area.places:
            return area
        words = area.words.rstrip(".")
        start, to, end = words.partition(" to ")
        if to and place_named(start, self._tables):
            return CycloneArea(words=self._language.word("place.span", start=start, end=end))
        return CycloneArea(words=words[:1].lower() + words[1:] if is_behind_coast(words) else words)

    def as_one(self, areas: Sequence[CycloneArea]) -> CycloneArea:
        """For a hazard or a precaution, which has room for one area."""
        areas = [self._within_a_sentence(area) for area in areas]
        if len(areas) == 1:
            return areas[0]
        parts = [self._language.places.cyclone_area(area, "in").rstrip(".") for area in areas]
        return CycloneArea(words=self._language.listed(parts))
