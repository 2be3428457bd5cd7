"""How a cyclone's centre lies to the land: coming in, just ashore, or moving away."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from itertools import pairwise

from authoring.codes.position import Position
from authoring.facts.track import LOW, Track
from authoring.geo.coastal_places import CoastalPlace, PlaceKind, coastal_places, place_named
from authoring.geo.cyclone_ground import Ground
from authoring.geo.regions import km_inland
from authoring.geo.shore import mainland
from authoring.geo.sphere import bearing, travelled
from authoring.geo.tables import Tables
from authoring.procedures.cyclone_course import carried_on

#: A centre is just ashore for this long after its last fix at sea.
_JUST_ASHORE = timedelta(hours=12)
#: Land this near to the mainland's shore is the mainland, and a known town this near names a crossing.
_SHORE_KM = 40
#: A centre that will come no nearer than this share of its distance has as good as passed.
_NEARLY = 0.9
#: How far from its centre a system brings heavy rain. Model-entered.
_RAIN_KM = 300


@dataclass(frozen=True)
class Course:
    track: Track
    tables: Tables

    def _hourly(self, track: Track) -> Iterator[tuple[datetime, Position, bool]]:
        """From the latest fix on, with whether it may be a cyclone then."""
        now = track.ahead[0]
        yield now.time, now.position, now.category != LOW
        for before, after in pairwise(track.ahead):
            start, end = before.position, after.position
            count = max(1, round((after.time - before.time) / timedelta(hours=1)))
            for share in (step / count for step in range(1, count + 1)):
                centre = travelled(start, bearing(start, end), start.km_to(end) * share)
                yield (
                    before.time + (after.time - before.time) * share,
                    centre,
                    {before.category, after.category} != {LOW},
                )

    @cached_property
    def _centres(self) -> list[Position]:
        """As assumed, where the forecast stops short."""
        return [centre for _, centre, _ in self._hourly(carried_on(self.track))]

    @cached_property
    def is_just_ashore(self) -> bool:
        """With no earlier fix to go by, a centre over land is taken to be."""
        *earlier, now = self.track.past
        recent = [fix for fix in earlier if now.time - fix.time <= _JUST_ASHORE] or earlier[-1:]
        was_at_sea = not recent or not all(km_inland(fix.position) for fix in recent)
        return bool(km_inland(now.position)) and was_at_sea

    @cached_property
    def is_near_land(self) -> bool:
        """Whether its rain can reach Australia or its islands."""
        places = [place.position for place in coastal_places(self.tables)]
        for centre in (*self._centres[::3], self._centres[-1]):
            km = min(map(centre.km_to, places))
            # The interior is far from every listed place, and other countries' land is north of it.
            if km < _RAIN_KM or (km_inland(centre) and centre.lat < -12 and 112 < centre.lon < 154):
                return True
        return False

    def is_shore(self, key: int | str) -> bool:
        """Of a member of a ``Ground``."""
        place = place_named(key, self.tables) if isinstance(key, str) else None
        return isinstance(key, int) or bool(place and place.kind not in (PlaceKind.INLAND, PlaceKind.RIVER))

    def is_leaving(self, ground: Ground) -> bool:
        """Whether the centre has passed its nearest to all of this."""
        steps = sorted(key for key in ground if isinstance(key, int))
        points = [mainland().points[step] for step in steps[:: 1 + len(steps) // 4]]
        points += [
            place.position for key in ground if isinstance(key, str) and (place := place_named(key, self.tables))
        ]
        now, *later = self._centres

        def is_behind(point: Position) -> bool:
            km = now.km_to(point)
            return km * _NEARLY < min(map(point.km_to, later)) and km < point.km_to(later[-1])

        return bool(points and later) and all(map(is_behind, points))

    def crossing(self, until: datetime) -> tuple[datetime, CoastalPlace] | None:
        """When a cyclone's centre next comes ashore on the mainland, and the place that it is near."""
        for (_, before, _), (time, centre, is_cyclone) in pairwise(self._hourly(self.track)):
            is_landing = is_cyclone and time <= until and km_inland(centre) and not km_inland(before)
            if is_landing and mainland().km_from(centre) < _SHORE_KM:
                return time, self._place_near(centre)
        return None

    def _place_near(self, centre: Position) -> CoastalPlace:
        places = [place for place in coastal_places(self.tables) if place.kind in (PlaceKind.SHORE, PlaceKind.RIVER)]
        places.sort(key=lambda place: centre.km_to(place.position))
        near = [place for place in places if centre.km_to(place.position) < _SHORE_KM]
        return max(near or places[:1], key=lambda place: place.renown)
