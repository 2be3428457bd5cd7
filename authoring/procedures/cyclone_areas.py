"""The warning, watch and cancelled areas that a track calls for."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from authoring.codes.alert import Level
from authoring.facts.cyclone import CycloneAdvice, CycloneArea
from authoring.facts.track import StatedArea
from authoring.geo.area_words import plain_stretch
from authoring.geo.coastal_places import CoastalPlace
from authoring.geo.cyclone_coast import area_places
from authoring.geo.cyclone_ground import Ground, ground_of
from authoring.geo.shore import mainland, step_at
from authoring.geo.tables import Tables
from authoring.procedures.cyclone_naming import Naming
from authoring.procedures.cyclone_reach import WARNING_HOURS, Arrival, Arrivals, earliest
from authoring.text import gist

LEVELS = (Level.WARNING, Level.WATCH)
#: A corner of a file's outline this near to the shore is on it.
_ON_SHORE_KM = 5
#: A smaller gale radius is only a step between two fixes, as gales form or die out.
_LEAST_RADIUS_KM = 50


@dataclass(frozen=True)
class ProposedArea:
    level: Level
    area: CycloneArea
    is_current: bool
    reason: str
    #: The known places that it names.
    places: tuple[CoastalPlace, ...]
    ground: Ground

    @property
    def states(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(place.state for place in self.places))

    @property
    def time_zone(self) -> str:
        return self.places[0].time_zone if self.places else ""


def proposed(level: Level, area: CycloneArea, reason: str, tables: Tables, *, is_current: bool = True) -> ProposedArea:
    return ProposedArea(level, area, is_current, reason, area_places(area, tables), ground_of(area, tables))


def all_ground(areas: Iterable[ProposedArea]) -> Ground:
    return frozenset().union(*(area.ground for area in areas))


def earlier_areas(last: CycloneAdvice | None, tables: Tables) -> list[ProposedArea]:
    return [proposed(alert.level, alert.area, "", tables) for alert in (last.current if last else ()) if alert.area]


def area_in(stated: StatedArea, tables: Tables) -> CycloneArea:
    """Between places if the file says just “A to B”, and otherwise in the file's words."""
    places = plain_stretch(stated.words, tables)
    return (
        CycloneArea(places)
        if places and gist(" to ".join(places)) == gist(stated.words)
        else CycloneArea(words=stated.words)
    )


def stated_areas(stated: Sequence[StatedArea], reason: str, naming: Naming, tables: Tables) -> Iterator[ProposedArea]:
    for each in stated:
        if each.words:
            yield proposed(each.level, area_in(each, tables), reason, tables)
            continue
        corners = (corner for outline in each.outlines for corner in outline[:: 1 + len(outline) // 200])
        ground = frozenset(step_at(corner) for corner in corners if mainland().km_from(corner) < _ON_SHORE_KM)
        for area in naming.areas(naming.rounded(ground)) or [CycloneArea()]:
            yield proposed(each.level, area, "The imported file draws it, but does not name it.", tables)


def _why(level: Level, first: Arrival) -> str:
    hours = math.ceil(first.hours)
    when = f"in {hours} hours" if hours > 1 else "within the hour"
    reach = f"extend {first.radius_km:.0f} km from" if first.radius_km >= _LEAST_RADIUS_KM else "are then close to"
    doubt = f"may be {first.uncertainty_km:.0f} km off the track"
    why = f"Gales can first reach it {when}: they {reach} a centre that {doubt}."
    is_kept = level is Level.WARNING and first.hours > WARNING_HOURS
    return f"{why} It is already warned, and stays so." if is_kept else why


def track_areas(
    gales: Arrivals, near: Ground | None, earlier: Sequence[ProposedArea], naming: Naming, tables: Tables
) -> Iterator[ProposedArea]:
    """What was alerted stays so while it is ``near`` the gales' reach. ``None`` keeps all of it.

    Nor is a warning lowered to a watch. Either would often be put back by the next advice.
    """
    kept = all_ground(earlier) if near is None else all_ground(earlier) & naming.rounded(near)
    threatened = naming.rounded(frozenset(gales) | kept)
    warned = all_ground(area for area in earlier if area.level is Level.WARNING)
    soon = frozenset(key for key, arrival in gales.items() if arrival.hours <= WARNING_HOURS)
    warning = naming.rounded(soon | (warned & threatened))
    why_kept = "The forecast is too short to end it." if near is None else "Gales can come too near to end it."
    for level, ground in zip(LEVELS, (warning, threatened - warning), strict=True):
        for area in naming.areas(ground):
            first = earliest(ground_of(area, tables), gales)
            yield proposed(level, area, _why(level, first) if first else why_kept, tables)
    for old in earlier:
        if not old.ground and (threatened or near is None):
            reason = "It is kept from the last advice, since its words cannot be placed on the coast. Check it."
            yield proposed(old.level, old.area, reason, tables)


def cancelled_areas(
    earlier: Sequence[ProposedArea], current: Sequence[ProposedArea], reason: str, naming: Naming, tables: Tables
) -> Iterator[ProposedArea]:
    """Each part of the last advice's areas that is now under neither a warning nor a watch."""
    alerted = all_ground(current)
    for old in earlier:
        if any(old.area == area.area for area in current):
            continue
        if old.ground.isdisjoint(alerted):
            parts = [old.area]
        else:
            # A length that is partly alerted still, as round a single town, is not cancelled.
            touched = (length.steps for length in naming.lengths if not length.steps.isdisjoint(alerted))
            parts = naming.areas(old.ground.difference(alerted, *touched))
        for area in parts:
            yield proposed(old.level, area, reason, tables, is_current=False)
