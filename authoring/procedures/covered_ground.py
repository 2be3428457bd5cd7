"""What a draft's areas cover, by the tables: their stretches of coast, territories and forecast points."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from authoring.codes.position import Position
from authoring.dictionary.catalogue import Product
from authoring.dictionary.places import Place, Places
from authoring.facts import tsunami
from authoring.facts.tsunami import Segment, TsunamiBulletin
from authoring.geo.coast import Stretch, coasts, places
from authoring.geo.gazetteer import plain
from authoring.geo.sphere import Scatter
from authoring.geo.tables import Tables
from authoring.geo.territories import ForecastPoint, Territory, site_at, territories
from authoring.procedures.rules import procedures

#: A site up a bay or a river is this far from the outer coast at most.
_INSHORE_KM = 150


@dataclass(frozen=True, eq=False)
class CoveredGround:
    """What the reference tables have for one segment's breakpoints and places."""

    segment: Segment
    stretches: tuple[Stretch, ...]
    territories: tuple[Territory, ...]
    #: The stretches and places that no table knows.
    unknown: tuple[str, ...]

    @cached_property
    def points(self) -> tuple[ForecastPoint, ...]:
        coastal = (site_at(point) for stretch in self.stretches for point in stretch.points)
        return (*coastal, *(site for territory in self.territories for site in territory.sites))

    @cached_property
    def shore(self) -> Scatter:
        parts: tuple[Stretch | Territory, ...] = (*self.stretches, *self.territories)
        return Scatter(position for part in parts for position in part.shore)


def _breakpoint(name: str, position: Position | None, listed: Places) -> Place | None:
    return listed.breakpoint_named(name) or (listed.breakpoint_at(position) if position else None)


@lru_cache(maxsize=256)
def stretch_of(typed: tsunami.Stretch, edition: str, tables: Tables) -> Stretch | None:
    """``None`` unless both ends are breakpoints of one coast."""
    shores, listed = coasts(edition, tables), places(edition, tables)
    start = _breakpoint(typed.start, typed.start_position, listed)
    end = _breakpoint(typed.end, typed.end_position, listed)
    return shores.between(start, end) if start and end and start != end and start.coast == end.coast else None


@lru_cache(maxsize=64)
def served_by(product: Product, tables: Tables) -> list[Territory]:
    """The territories of the service that issues this product."""
    services = procedures(product.edition, tables).services.values()
    names = {service.name for service in services if service.issues(product.wmo)}
    return [each for each in territories(product.edition, tables) if each.service in names]


@lru_cache(maxsize=256)
def _coverage(segment: Segment, _path: str, product: Product, tables: Tables) -> CoveredGround:
    """Segments are equal whatever their paths, so the path is part of what the answer is remembered by."""
    own = served_by(product, tables)
    stretches, named, unknown = [], [], []
    for typed in segment.stretches:
        if stretch := stretch_of(typed, product.edition, tables):
            stretches.append(stretch)
        else:
            unknown.append(f"{typed.start} to {typed.end}")
    # The product's own come last, so that they win over another service's of the same name.
    by_name = {plain(each.name): each for each in (*territories(product.edition, tables), *own)}
    for name in segment.places:
        if found := by_name.get(plain(name)) or by_name.get(plain(name.partition(",")[0])):
            named.append(found)
        else:
            unknown.append(name)
    if not (segment.stretches or segment.places or product.area.coast or product.area.lists_places):
        named = own
    return CoveredGround(segment, tuple(stretches), tuple(named), tuple(unknown))


def coverages(bulletin: TsunamiBulletin, tables: Tables) -> tuple[CoveredGround, ...]:
    """The most urgent first."""
    return tuple(_coverage(segment, segment.path, bulletin.product, tables) for segment in bulletin.ranked)


def area_holding(position: Position, covered: Sequence[CoveredGround], edition: str, tables: Tables) -> int:
    """The number of the area that a site lies in; 0 for none."""
    nearest = min(covered, key=lambda each: each.shore.km_from(position), default=None)
    if not nearest or (km := nearest.shore.km_from(position)) > _INSHORE_KM:
        return 0
    if nearest.stretches:
        # Just past a breakpoint, the next stretch is nearer.
        shores = coasts(edition, tables)
        if min(shores.km_from(section, position) for section in nearest.stretches[0].sections) < km - 1:
            return 0
    return nearest.segment.number or 0
