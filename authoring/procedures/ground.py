"""The ground that a product can alert, in the pieces that a person picks on the map, and the level of each."""

from dataclasses import dataclass, field
from functools import lru_cache

from authoring.dictionary.catalogue import Product
from authoring.dictionary.places import Place
from authoring.facts.tsunami import Segment, TsunamiBulletin
from authoring.geo.coast import Stretch, coasts
from authoring.geo.tables import Tables
from authoring.geo.territories import ForecastPoint, Territory, site_at
from authoring.procedures.covered_ground import CoveredGround, coverages, served_by
from authoring.procedures.office_tables import usable


@dataclass(frozen=True)
class Ground:
    """The coast from one breakpoint to the next, or a country, island, county or inland water."""

    #: The key of the product's area. Mexico is one ground on the Pacific and another on the Caribbean.
    area: str
    name: str
    part: Stretch | Territory = field(compare=False, repr=False)

    @property
    def zones(self) -> tuple[str, ...]:
        return self.part.zones

    @property
    def ends(self) -> tuple[Place, ...]:
        """None for a named place."""
        return (self.part.start, self.part.end) if isinstance(self.part, Stretch) else ()

    @property
    def points(self) -> tuple[ForecastPoint, ...]:
        return tuple(map(site_at, self.part.points)) if isinstance(self.part, Stretch) else self.part.sites


def ground_of(part: Stretch | Territory, product: Product) -> Ground:
    name = f"{part.start.name} to {part.end.name}" if isinstance(part, Stretch) else part.name
    return Ground(product.area.key, name, part)


@lru_cache(maxsize=32)
def grounds(product: Product, tables: Tables) -> tuple[Ground, ...]:
    """The stretches in the centres' order, and then the named places."""
    tables = usable(tables)
    stretches = (each for each in coasts(product.edition, tables).stretches if each.start.coast == product.area.coast)
    parts: tuple[Stretch | Territory, ...] = (*stretches, *served_by(product, tables))
    return tuple(ground_of(part, product) for part in parts)


def single_stretches(stretch: Stretch, edition: str, tables: Tables) -> list[Stretch]:
    """A run of coast, cut at every breakpoint."""
    own = [each for each in coasts(edition, tables).stretches if each.start.coast == stretch.start.coast]
    starts = [each.start for each in own] + [own[-1].end]
    return own[starts.index(stretch.start) : starts.index(stretch.end)]


def grounds_in(covered: CoveredGround, product: Product, tables: Tables) -> tuple[Ground, ...]:
    """What a segment's words name. One that has only zones covers each ground whose zones are all among them."""
    parts: list[Stretch | Territory] = [
        single for stretch in covered.stretches for single in single_stretches(stretch, product.edition, tables)
    ]
    parts += covered.territories
    if not (parts or covered.unknown):
        zones = set(covered.segment.zones)
        return tuple(each for each in grounds(product, tables) if each.zones and zones >= set(each.zones))
    return tuple(dict.fromkeys(ground_of(part, product) for part in parts))


def segments_by_ground(bulletin: TsunamiBulletin, tables: Tables) -> dict[Ground, Segment]:
    """Where a ground is in two segments, the more urgent."""
    tables = usable(tables)
    return {
        ground: covered.segment
        for covered in reversed(coverages(bulletin, tables))
        for ground in grounds_in(covered, bulletin.product, tables)
    }
