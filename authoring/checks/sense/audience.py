"""Which of a tsunami bulletin's areas a typed field, or one clause of it, speaks to."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from authoring.checks.sense.mentions import Mention, km_between, mentions
from authoring.checks.sense.words import OF_REHEARSAL
from authoring.checks.spelling import typed_fields
from authoring.codes.alert import Level
from authoring.codes.states import state_named
from authoring.derive.sheet import Sheet
from authoring.dictionary.entry import ValueType
from authoring.draft.tree import Cursor, within
from authoring.facts.tsunami import Segment, TsunamiBulletin
from authoring.geo.tables import Tables
from authoring.language.english.claims import Said
from authoring.procedures.covered_ground import CoveredGround

#: These speak of other centres' areas, or of what a level means in general.
_GENERAL = ("otherCenterActions", "additionalBulletins", "productDefinition", "preHeadline")
_FOR_A_PLACE = r"\b(?:for|to|along|in|on) (?:the )?(?:coasts? of )?(?!Pacific\b|Caribbean\b)(?:[A-Z][a-z]|U\.?S)"
_ON_THE_SHORE_KM = 40


@dataclass(frozen=True)
class Prose:
    """One typed field, with the areas around it."""

    at: Cursor
    sheet: Sheet
    covered: Sequence[CoveredGround]
    #: The area that the field belongs to, unless it is the whole bulletin's.
    own: CoveredGround | None
    tables: Tables

    @property
    def bulletin(self) -> TsunamiBulletin:
        return self.sheet.bulletin

    @property
    def grounds(self) -> Sequence[CoveredGround]:
        return (self.own,) if self.own else self.covered

    def addressed(self, said: Said) -> list[Segment]:
        """The areas that a clause is about: those of the levels or the places that it names, or else all."""
        clause, area = said.clause, self.bulletin.product.area
        side = re.search(r"(?i)\b(pacific|caribbean|atlantic|gulf) (?:coast|side|shore)", clause)
        if side and side[1].lower() not in f"{area.name} {area.coast}".lower():
            return []
        if not self.bulletin.mode.is_real and re.search(OF_REHEARSAL, clause):
            return []
        if levels := {level for level in Level if re.search(rf"(?i)\b{level[:-1]}\w+ (?:area|zone|region)", clause)}:
            return [ground.segment for ground in self.covered if ground.segment.level in levels]
        if places := mentions(clause, self.tables):
            # A country that an area names is in that area, and not in its neighbour's.
            named = [g for g in self.covered if any(_names(g, place) for place in places)]
            there = [g for g in self.grounds if is_unplaced(g) or any(lies_in(place, g) for place in places)]
            return [ground.segment for ground in there if ground in named or not named]
        is_for_an_unlisted_place = re.search(_FOR_A_PLACE, clause)
        return [] if is_for_an_unlisted_place else [ground.segment for ground in self.grounds]


def is_unplaced(ground: CoveredGround) -> bool:
    return not (ground.stretches or ground.territories)


def _names(ground: CoveredGround, place: Mention) -> bool:
    return any(place.name.casefold() == name.partition(",")[0].casefold() for name in ground.segment.places)


def lies_in(place: Mention, ground: CoveredGround) -> bool:
    if _names(ground, place):
        return True
    # A coast that ends at a state's border is not in that state.
    if ground.stretches and (state := state_named(place.name)):
        return state.name in ground.segment.states
    return km_between(place, ground.shore) < _ON_THE_SHORE_KM


def prose_of(sheet: Sheet, covered: Sequence[CoveredGround], tables: Tables) -> Iterator[Prose]:
    """The typed fields that speak of this event, to this bulletin's own areas."""
    for at in typed_fields(sheet):
        if at.entry.type is ValueType.PROSE and at.entry.key not in _GENERAL:
            own = next((g for g in covered if not sheet.as_tex and within(at.path, g.segment.path)), None)
            yield Prose(at, sheet, covered, own, tables)
