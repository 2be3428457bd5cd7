"""Keep a draft's sites with their coast when that moves from one area to another."""

from authoring.codes.position import Position
from authoring.derive.area_units import is_in_force
from authoring.derive.sheet import Sheet
from authoring.draft.document import Document
from authoring.facts.tsunami import Site
from authoring.geo.coastlines import Detail
from authoring.geo.gazetteer import plain
from authoring.geo.outlines import Outline, outline
from authoring.geo.sphere import Scatter
from authoring.geo.tables import Tables
from authoring.procedures.area_layout import AreaLayout, LaidArea
from authoring.procedures.ground import Ground, grounds
from authoring.procedures.site_rows import listed_site, with_rows

#: A site this near to a forecast point is that point. One of its name may be further off.
_SAME_POINT_KM, _NAMESAKE_KM = 1, 100
#: A site up a bay or a river is this far from the outer coast at most.
_INSHORE_KM = 150


def _is_at(site: Site, name: str, position: Position) -> bool:
    is_named = plain(site.name) == plain(name)
    if not site.position:
        return is_named
    return site.position.km_to(position) < (_NAMESAKE_KM if is_named else _SAME_POINT_KM)


def _grounds_under(site: Site, choices: tuple[Ground, ...], layout: AreaLayout) -> list[Ground]:
    """Those that list it, or else the nearest, which is one of its own area's if it has an area."""
    if listing := [each for each in choices if any(_is_at(site, p.name, p.position) for p in each.points)]:
        return listing
    if not (position := site.position):
        return []
    own = [ground for ground, area in layout.was.items() if area.number == site.segment]
    nearest = min(own or choices, key=lambda ground: ground.part.km_from(position), default=None)
    return [nearest] if nearest and nearest.part.km_from(position) <= _INSHORE_KM else []


def _zone_under(position: Position, under: list[Ground]) -> str:
    """Of these grounds' land zones, the one whose edge is nearest. Sites lie on the shore."""

    def km(zone: Outline) -> float:
        edge = (Position(lat, lon) for ring in zone.rings(Detail.REGION) for lon, lat in ring.points)
        return Scatter(edge).km_from(position)

    zones = (outline(zone) for ground in under for zone in ground.zones)
    nearest = min((zone for zone in zones if zone and not zone.is_water), key=km, default=None)
    return nearest.key if nearest else ""


def _highest(areas: list[LaidArea | None]) -> LaidArea | None:
    return max(filter(None, areas), key=lambda area: area.standing.rank, default=None)


def with_sites_following(document: Document, before: Sheet, layout: AreaLayout, tables: Tables) -> Document:
    """Newly alerted coast brings its forecast points. Coast that leaves takes its sites, but for their readings."""
    choices, sites = grounds(before.bulletin.product, tables), list(before.bulletin.sites)
    moved = [ground for ground in choices if layout.holding(ground) is not layout.was.get(ground)]
    numbered = {area.number: area for area in layout.areas}
    lone = layout.lone_at_first | {zone for area in layout.areas for zone in area.lone_zones}
    for site in reversed(before.bulletin.sites):
        under = _grounds_under(site, choices, layout)
        area = layout.heirs.get(site.segment) or numbered.get(site.segment)
        if any(ground in moved for ground in under):
            area = _highest([layout.holding(ground) for ground in under])
        if site.position and any(zone in lone for ground in under for zone in ground.zones):
            zone = _zone_under(site.position, under)
            area = layout.holding_zone(zone) if zone in lone else area
        if site.segment and not area and site.measured_metres is None and not site.forecast_metres:
            document = document.remove(site.path)
            sites.remove(site)
        else:
            document = document.set(document.at(site.path).at("siteSegmentID").path, str(area.number if area else 0))
    had = len(sites)
    for ground in moved:
        area, was = layout.holding(ground), layout.was.get(ground)
        if area and is_in_force(area.standing.level) and not (was and is_in_force(was.standing.level)):
            for point in ground.points:
                if not any(_is_at(site, point.name, point.position) for site in sites):
                    sites.append(listed_site(point, area.number))
    return with_rows(document, sites[had:])
