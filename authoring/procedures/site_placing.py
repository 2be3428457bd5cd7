"""Where a named site is, by the tables: its position, area, state and country."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from authoring.codes.position import Position
from authoring.codes.states import STATES, state_named
from authoring.derive.sheet import Sheet
from authoring.facts.tsunami import Site
from authoring.geo import territories
from authoring.geo.coast import places
from authoring.geo.gauges import gauges_named, name_key
from authoring.geo.gazetteer import country_name, gazetteer, plain
from authoring.geo.regions import km_inland
from authoring.geo.tables import Tables
from authoring.messages import listed
from authoring.procedures.covered_ground import area_holding, coverages
from authoring.procedures.office_tables import usable
from authoring.procedures.site_names import are_near, is_same
from authoring.procedures.site_rows import listed_site
from authoring.procedures.whereabouts import whereabouts

#: Further from any town, a site is a buoy and lies in no country.
_ASHORE_KM = 300
_OFFSHORE = "At sea"
#: A town further inland has no gauge.
_COASTAL_KM = 10


def _located(site: Site, tables: Tables) -> Site:
    """With the state and country of the nearest town, where the table gave neither."""
    if site.state or site.country or not site.position:
        return site
    town = gazetteer(tables).nearest(site.position)
    if town.position.km_to(site.position) > _ASHORE_KM:
        return replace(site, country=_OFFSHORE)
    state = state_named(town.region) if town.country in ("US", "CA") and not site.region else None
    return replace(site, state=state.code if state else "", country=country_name(town.country))


@lru_cache(maxsize=8)
def _listed_sites(edition: str, tables: Tables) -> tuple[Site, ...]:
    coastal = map(territories.site_at, places(edition, tables).forecast_points)
    others = (point for territory in territories.territories(edition, tables) for point in territory.sites)
    return tuple(listed_site(point, 0) for point in (*coastal, *others))


def _gauges_named(site: Site, tables: Tables) -> list[Site]:
    """Those in its state and country, if it gives them."""
    found = []
    for gauge in gauges_named(site.name, tables):
        own = listed_site(territories.ForecastPoint(gauge.name, "", gauge.country, gauge.position, gauge.state), 0)
        if is_same(replace(own, name=site.name), site) or gauge.lies_in(site.state or site.country):
            found.append(own)
    return found


def _towns_named(site: Site, tables: Tables) -> Iterator[Site]:
    """On the coast, as “Iquique” or “Iquique, Chile”."""
    words = plain(site.name)
    for count in range(1, len(words) + 1):
        for town in gazetteer(tables).by_name.get(words[:count], ()):
            state = state_named(town.region) if town.country in ("US", "CA") else None
            point = territories.ForecastPoint(town.name, "", town.country, town.position, state.code if state else "")
            is_named_in_full = bool(words[count:] or site.state or site.country)
            if is_same(listed_site(point, 0), site) and (is_named_in_full or km_inland(town.position) <= _COASTAL_KM):
                yield listed_site(point, 0)


def _oceans(position: Position | None, edition: str, tables: Tables) -> set[str]:
    basins = whereabouts(position, edition, tables).basins if position else ()
    return {"atlantic" if basin == "caribbean" else basin for basin in basins}


def _distinct(sites: Iterable[Site]) -> list[Site]:
    """The first of those that are one place under their several names."""
    kept: list[Site] = []
    for site in sites:
        if not any(are_near(site, other) for other in kept):
            kept.append(site)
    return kept


def _label(site: Site) -> str:
    return ", ".join(filter(None, (site.name, STATES[site.state].name if site.state in STATES else site.country)))


@dataclass(frozen=True)
class Placing:
    """What the tables make of a site's name."""

    site: Site
    #: What was assumed, as a sentence.
    note: str = ""
    #: The places that the name fits equally, as in “Charleston, Oregon”.
    namesakes: tuple[str, ...] = ()

    @property
    def doubt(self) -> str:
        """Why it has no position, and what to do."""
        if not self.namesakes:
            return "its position is not known; give its lat and lon"
        if len(self.namesakes) == 1:
            return f"more than one place is {self.namesakes[0]}; give its lat and lon"
        choices = listed((f"“{name}”" for name in self.namesakes), last=" or ")
        return f"more than one place has that name; the country or state is enough, as in {choices}"


def _among(site: Site, fitting: Sequence[Site], note: str = "") -> Placing:
    found, *others = _distinct(fitting)
    if others:
        return Placing(site, namesakes=tuple(dict.fromkeys(map(_label, (found, *others)))))
    region = "" if found.state else found.region
    there = replace(site, name=found.name, position=found.position, state=found.state, region=region)
    typed, own = name_key(site.name), name_key(found.name)
    is_plain = not note and (typed.startswith(own) or own.startswith(typed) or not found.country)
    taken_as = f"{note} {_label(found)}".strip()
    return Placing(replace(there, country=found.country), "" if is_plain else f"{site.name} is taken as {taken_as}.")


def placing(
    site: Site, edition: str, tables: Tables, known: Iterable[Site] = (), source: Position | None = None
) -> Placing:
    """A site with no position takes that of the ``known`` site, forecast point, gauge or coastal town that it names.

    Of namesakes, those on the ocean of ``source`` come first.
    """
    if site.position:
        return Placing(site)
    tables, known = usable(tables), [other for other in known if other.position]
    if fitting := [other for other in known if is_same(other, site)]:
        return _among(site, fitting)
    points = _listed_sites(edition, tables)
    # A gauge at a forecast point is that point, so that one row holds both its arrival and its reading.
    gauges = [
        next((other for other in (*known, *points) if is_same(other, gauge)), gauge)
        for gauge in _gauges_named(site, tables)
    ]
    stations = [*(point for point in points if is_same(point, site)), *gauges]
    towns = list(_towns_named(site, tables))
    oceans = _oceans(source, edition, tables)

    def on_its_ocean(sites: Sequence[Site]) -> list[Site]:
        return [each for each in sites if oceans & _oceans(each.position, edition, tables)]

    if near := on_its_ocean(stations):
        return _among(site, near, "the one on this ocean," if _distinct(stations)[1:] else "")
    if near := [town for town in on_its_ocean(towns) if not any(are_near(town, other) for other in stations)]:
        return _among(site, near, "the town, since no listed gauge on this ocean has that name:")
    if stations:
        is_beyond = oceans and all(_oceans(each.position, edition, tables) for each in stations)
        return _among(site, stations, "a place on another ocean," if is_beyond else "")
    is_named_in_full = site.state or site.country or any(plain(town.name) != plain(site.name) for town in towns)
    if towns and (is_named_in_full or _distinct(towns)[1:]):
        return _among(site, towns, "the town, since no listed gauge has that name:")
    return Placing(site)


def placed(site: Site, edition: str, tables: Tables, known: Iterable[Site] = ()) -> Site:
    return placing(site, edition, tables, known).site


def placing_in(site: Site, sheet: Sheet, tables: Tables) -> Placing:
    bulletin = sheet.bulletin
    return placing(site, bulletin.product.edition, tables, bulletin.sites, bulletin.source.position)


def area_of(site: Site, sheet: Sheet, tables: Tables) -> int:
    """The number of the draft's area that a site lies in; 0 for none."""
    bulletin = sheet.bulletin
    if not site.position:
        return 0
    tables = usable(tables)
    return area_holding(site.position, coverages(bulletin, tables), bulletin.product.edition, tables)


def as_new(site: Site, sheet: Sheet, tables: Tables) -> Site:
    """With its position, area, state and country, as far as the tables give them."""
    site = placing_in(site, sheet, tables).site
    return _located(replace(site, segment=area_of(site, sheet, tables)), usable(tables))
