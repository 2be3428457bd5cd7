"""What each stretch of coast, country or island is under: in a bulletin, or by a proposal."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from authoring.codes.alert import Level
from authoring.derive.area_units import is_in_force
from authoring.derive.sheet import Sheet
from authoring.dictionary.catalogue import Product
from authoring.facts.tsunami import Segment, TsunamiBulletin
from authoring.geo.coast import coasts
from authoring.geo.tables import Tables
from authoring.language.english.outlook_words import recommends_alert
from authoring.language.english.places import in_sentence
from authoring.messages import some_of
from authoring.procedures.ground import Ground, ground_of, grounds, segments_by_ground, single_stretches
from authoring.procedures.proposal import Proposal

#: A threat message's bands, each with the height in metres that it starts above.
BANDS = {"0.3 to 1 meters": 0.0, "1 to 3 meters": 1.0, "more than 3 meters": 3.0}
_LEVELS = (None, Level.THREAT, Level.WATCH, Level.ADVISORY, Level.WARNING)


@dataclass(frozen=True)
class Alert:
    """A level, and in a threat message its band. With no level, nothing is in effect."""

    level: Level | None = None
    band: str = ""

    @property
    def step(self) -> int:
        """Greater for the more urgent level."""
        return _LEVELS.index(self.level)

    @property
    def rank(self) -> tuple[int, int]:
        """By its level, and then by its band."""
        return self.step, ("", *BANDS).index(self.band)

    @property
    def words(self) -> str:
        if self.level is Level.THREAT:
            return f"threat of {self.band}" if self.band else "threat"
        return self.level.lower() if self.level else "no alert"


NOTHING = Alert()


def alerts_offered(product: Product) -> list[Alert]:
    """What its ground can be put under, the highest first."""
    bands = [Alert(Level.THREAT, band) for band in reversed(BANDS) if product.is_threat]
    return [*bands, *(Alert(level) for level in product.levels if is_in_force(level)), NOTHING]


def neighbouring(chosen: Sequence[Ground]) -> list[list[Ground]]:
    """Stretches that join in a group each, and all the named places in one."""
    groups: list[list[Ground]] = []
    for ground in chosen:
        if groups and groups[-1][-1].ends[1:] == ground.ends[:1]:
            groups[-1].append(ground)
        else:
            groups.append([ground])
    return groups


def in_words(chosen: Sequence[Ground], most: int = 60) -> str:
    names = []
    for group in neighbouring(chosen):
        if group[0].ends:
            names.append(f"{in_sentence(group[0].ends[0].label)} to {in_sentence(group[-1].ends[1].label)}")
        else:
            names += [ground.name for ground in group]
    return some_of(names, most)


@dataclass(frozen=True)
class _Areas:
    """A bulletin that equals any other with the same areas, so that typing elsewhere does not place them again."""

    product: Product
    segments: tuple[Segment, ...]
    bulletin: TsunamiBulletin = field(compare=False)


@lru_cache(maxsize=256)
def _alerts(areas: _Areas, tables: Tables) -> Mapping[Ground, Alert]:
    return {
        ground: Alert(segment.level, segment.height if segment.height in BANDS else "")
        for ground, segment in segments_by_ground(areas.bulletin, tables).items()
        if is_in_force(segment.level) and not segment.is_harmless
    }


def alerts_in(sheet: Sheet, tables: Tables) -> Mapping[Ground, Alert]:
    """For the ground that is under something."""
    bulletin = sheet.bulletin
    return _alerts(_Areas(bulletin.product, bulletin.segments, bulletin), tables)


def recommendation_in(sheet: Sheet) -> str:
    """The typed advice that recommends an alert, where the product cannot declare one."""
    document = sheet.document
    return next(filter(recommends_alert, map(document.top.text, document.fields.advice)), "")


@lru_cache(maxsize=256)
def found_harmless(sheet: Sheet, tables: Tables) -> tuple[Ground, ...]:
    """The places for which a threat message forecasts no dangerous wave."""
    if not any(segment.is_harmless for segment in sheet.bulletin.segments):
        return ()
    return tuple(
        ground for ground, segment in segments_by_ground(sheet.bulletin, tables).items() if segment.is_harmless
    )


def alerts_proposed(proposal: Proposal, product: Product, tables: Tables) -> dict[Ground, Alert]:
    alerts: dict[Ground, Alert] = {}
    for area in (area for area in reversed(proposal.areas) if is_in_force(area.level)):
        covered = [ground for ground in grounds(product, tables) if ground.name in area.names]
        if area.start and area.end:
            coast = coasts(product.edition, tables).between(area.start, area.end)
            covered += [ground_of(each, product) for each in single_stretches(coast, product.edition, tables)]
        alerts |= dict.fromkeys(covered, Alert(area.level))
    return alerts
