"""Sites: listed twice, misspelt, misplaced, in the wrong area or country, or missing from an alerted area."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from authoring.checks.fields import moving, place_fields, site_field, site_row
from authoring.checks.sense.names import Spot, atlas, gauge_spot, nearest_land, nearest_name
from authoring.codes.gaps import GAP
from authoring.codes.position import Position
from authoring.codes.states import STATES, state_named
from authoring.codes.times import utc_text
from authoring.derive.area_units import is_in_force
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, replacement, warning
from authoring.draft.tree import Cursor, Node
from authoring.facts.tsunami import Segment, Site, TsunamiBulletin
from authoring.geo.coast import Stretch
from authoring.geo.gauges import gauges_named
from authoring.geo.gazetteer import gazetteer, plain
from authoring.geo.tables import Tables
from authoring.procedures.covered_ground import CoveredGround

#: Two positions this close are one place, and a place this far from every known point of a land is not in it.
_SAME_KM, _OUTSIDE_KM = 80, 350
_ANOTHER_KM = 2000
#: A site in one of these is as rightly given under the country that it belongs to.
_DEPENDENCIES = {
    "Australia": ("Norfolk Island", "Christmas Island", "Cocos"),
    "France": ("New Caledonia", "French Polynesia", "Wallis and Futuna", "Martinique", "Guadeloupe", "Réunion"),
    "New Zealand": ("Tokelau",),
    "United States": ("US minor outlying islands", "Virgin Islands"),
}


def check(
    sheet: Sheet, bulletin: TsunamiBulletin, covered: Sequence[CoveredGround], tables: Tables
) -> Iterator[Finding]:
    yield from _twice(sheet, bulletin.sites)
    for site in bulletin.sites:
        if doubt := _doubt(site.name, site.state, site.country, site.position, tables):
            yield _as_finding(sheet, site, *doubt)
    if not sheet.as_tex:
        yield from _wrong_areas(sheet, bulletin, covered)
    yield from _missing(sheet, bulletin, covered)
    yield from _unalerted(sheet, bulletin, covered)


def _twice(sheet: Sheet, sites: Sequence[Site]) -> Iterator[Finding]:
    """One row may give a place's arrival and another its reading."""
    first: dict[tuple[str, bool], Site] = {}
    for site in sites:
        when = site.arrival or site.measured_at
        other = first.setdefault((site.name.casefold(), bool(site.arrival)), site)
        if other is site or not when or GAP.search(site.name):
            continue
        is_apart = site.position and other.position and site.position.km_to(other.position) > _SAME_KM
        if is_apart and (not site.arrival or (site.state, site.country) != (other.state, other.country)):
            continue
        then = other.arrival or other.measured_at
        times = f", at {utc_text(then)} and at {utc_text(when)}" if then and then != when else ""
        yield warning(site_field(sheet, site, "siteName").path, "site-twice", f"{site.name} is listed twice{times}.")


def _as_finding(sheet: Sheet, site: Site, cell: str, message: str, meant: "str | Position") -> Finding:
    at = site_field(sheet, site, cell)
    if isinstance(meant, Position):
        assert site.position
        path, fix = moving(at, site_field(sheet, site, "long"), site.position, meant)
        return warning(path, "site-position", message, fix)
    code = "site-misspelt" if cell == "siteName" else "site-country"
    return warning(at.path, code, message, replacement(at.path, meant) if meant else None)


@lru_cache(maxsize=4096)
def _doubt(
    name: str, state: str, country: str, position: Position | None, tables: Tables
) -> tuple[str, str, "str | Position"] | None:
    """The cell that is odd among a site's name, state, country and position; a sentence; and what is likely."""
    known = atlas(tables)
    if meant := country and nearest_land(country, tables):
        return "siteCountry", f"“{country}” is not a known country. Is it {meant}?", meant
    gauges = [gauge_spot(gauge) for gauge in gauges_named(name, tables)]
    at_gauge = [spot for spot in gauges if position and spot.position.km_to(position) < _SAME_KM]
    namesakes = [*known.named(name), *at_gauge]
    is_buoy = any(not spot.country for spot in at_gauge)
    if is_buoy or (gauges and not position and not namesakes):
        return None
    if mirrored := position and next((spot for spot in gauges if _is_mirrored(spot.position, position)), None):
        namesakes = namesakes or [mirrored]
    if not namesakes:
        return _misspelt(name, position, tables) or _abroad(name, state, country, position, tables)
    there = [spot for spot in namesakes if position and spot.position.km_to(position) < 1.3 * _SAME_KM]
    is_one_point = namesakes[0].is_point and all(
        each.position.km_to(namesakes[0].position) < _SAME_KM for each in namesakes
    )
    if there or (not position and is_one_point):
        return _other_land(name, state, country, (there or namesakes)[0], tables)
    land = known.land(STATES[state].name if state in STATES else country)
    # Without its land, or in a large one, only a forecast point is surely the place meant.
    ours = [spot for spot in namesakes if not land or land.scatter.km_from(spot.position) < _SAME_KM]
    if position and (points := [spot for spot in ours if spot.is_point or _is_mirrored(spot.position, position)]):
        spot = min(points, key=lambda each: each.position.km_to(position))
        message = f"{name} is at {spot.position}, which is {spot.position.km_to(position):,.0f} km from {position}."
        return "lat", message, spot.position
    return _abroad(name, state, country, position, tables)


def _is_mirrored(known: Position, typed: Position) -> bool:
    return min(known.km_to(mirror) for mirror in typed.mirrors) < _SAME_KM


def _misspelt(name: str, position: Position | None, tables: Tables) -> tuple[str, str, str] | None:
    points = atlas(tables).points
    if position:
        near = [spot.name for spot in points if abs(spot.position.lat - position.lat) < 1]
        near = [spot.name for spot in points if spot.name in near and spot.position.km_to(position) < _SAME_KM]
        near += [town.name for town in gazetteer(tables).around(position, 30)]
    else:
        near = [spot.name for spot in points]
    meant = nearest_name(name.partition(",")[0], near)
    return ("siteName", f"“{name}” is not a listed place. Is it {meant}?", meant) if meant else None


def _other_land(name: str, state: str, country: str, spot: Spot, tables: Tables) -> tuple[str, str, str] | None:
    """The site is ``spot``. Its state and country should be too."""
    right = state_named(spot.region)
    if state in STATES and right and STATES[state].name.partition(" ")[0] != right.name.partition(" ")[0]:
        return "siteStateCode", f"{name} is in {right.name}, not {STATES[state].name}.", right.code
    land = atlas(tables).land(country)
    if land and spot.country in _DEPENDENCIES.get(land.name, ()):
        return None
    if land and land.scatter.km_from(spot.position) > 20 and plain(land.name) != plain(spot.country):
        return "siteCountry", f"{name} is in {spot.country}, not {country}.", spot.country
    return None


def _abroad(
    name: str, state: str, country: str, position: Position | None, tables: Tables
) -> tuple[str, str, "str | Position"] | None:
    """For a site that the tables do not list."""
    land = atlas(tables).land(STATES[state].name if state in STATES else country)
    if not land or not position or (km := land.scatter.km_from(position)) < _OUTSIDE_KM:
        return None
    message = f"{name}, at {position}, is {km:,.0f} km from {land.name}."
    if mirror := next((each for each in position.mirrors if land.scatter.km_from(each) < 2 * _SAME_KM), None):
        return "lat", f"{message} Is it at {mirror}?", mirror
    town = gazetteer(tables).nearest(position)
    # A buoy or an outlying reef is far from everywhere.
    if town.position.km_to(position) > 2 * _SAME_KM:
        return None
    return "siteStateCode" if state else "siteCountry", f"{message} That is near {town.label}.", ""


@lru_cache(maxsize=8192)
def _km_from(ground: CoveredGround, position: Position | None, country: str, region: str) -> float:
    """Zero for a site in a country or on an island that the area names."""
    names = {plain(name) for name in (country, region) if name}
    if not ground.stretches and any(plain(place.partition(",")[0]) in names for place in ground.segment.places):
        return 0
    return ground.shore.km_from(position) if position else math.inf


def _holds(ground: CoveredGround, site: Site, km: float) -> bool:
    return _km_from(ground, site.position, site.country, site.region) <= km


def _named(segment: Segment) -> str:
    return f"area {segment.number} ({segment.height or str(segment.level).lower()})"


def _outside_km(ground: CoveredGround, bulletin: TsunamiBulletin) -> float:
    """A coast has its bays and islands, a country its outliers, and a county neither."""
    return 200 if ground.stretches else _OUTSIDE_KM if bulletin.product.area.lists_places else 50


def _wrong_areas(sheet: Sheet, bulletin: TsunamiBulletin, covered: Sequence[CoveredGround]) -> Iterator[Finding]:
    """A gauge is reported wherever it stands, so only arrivals are looked at."""
    by_number, grounds = {ground.segment.number: ground for ground in covered}, tuple(covered)
    for site in bulletin.arrivals:
        own = by_number.get(site.segment)
        if own and site.position and not _holds(own, site, 15):
            row = site_row(sheet, site)
            yield from _wrong_area(site, row.node, row.path, own, grounds, _outside_km(own, bulletin))


@lru_cache(maxsize=1024)
def _wrong_area(
    site: Site, row: Node, path: str, own: CoveredGround, covered: Sequence[CoveredGround], outside_km: float
) -> tuple[Finding, ...]:
    if not (own.stretches or own.territories) or (own.unknown and own.stretches):
        return ()
    km, area = _km_from(own, site.position, site.country, site.region), Cursor(row, path).at("siteSegmentID").path
    if other := next((g.segment for g in covered if g is not own and _holds(g, site, min(_SAME_KM, km / 3))), None):
        message = f"{site.name} lies in {_named(other)}, but it is listed under {_named(own.segment)}."
        return (
            warning(area, "site-area", message, replacement(area, str(other.number), f"Move it to {_named(other)}")),
        )
    if km <= outside_km or own.unknown or not is_in_force(own.segment.level):
        return ()
    message = f"{site.name} is listed under {_named(own.segment)}, but it lies {km:,.0f} km outside that."
    if km > _ANOTHER_KM:  # So far off, it is another place that was picked.
        return (warning(Cursor(row, path).at("siteName").path, "site-area", message),)
    return (warning(area, "site-area", message, replacement(area, "0", "List it in no area")),)


@lru_cache(maxsize=64)
def _unlisted(ground: CoveredGround, positions: tuple[Position, ...]) -> list[str]:
    return [each.name for each in ground.territories if all(each.km_from(at) > 2 * _SAME_KM for at in positions)]


@lru_cache(maxsize=64)
def _unlisted_stretch(ground: CoveredGround, positions: tuple[Position, ...]) -> Stretch | None:
    bare = (each for each in ground.stretches if each.points and min(map(each.km_from, positions)) > _SAME_KM)
    return next(bare, None)


def _unlisted_land(ground: CoveredGround, arrivals: Sequence[Site]) -> str:
    """The one country of an area that has no site, where all the others have."""
    countries = {site.country.casefold() for site in arrivals}
    lacking = _unlisted(ground, tuple(site.position for site in arrivals if site.position))
    lacking = [name for name in lacking if name.casefold() not in countries]
    return lacking[0] if len(lacking) == 1 else ""


def _missing(sheet: Sheet, bulletin: TsunamiBulletin, covered: Sequence[CoveredGround]) -> Iterator[Finding]:
    """Only where the bulletin lists arrivals at all. Later messages drop the places that the wave has passed."""
    epicentre, arrivals = bulletin.source.position, bulletin.arrivals
    if not arrivals or not epicentre or not bulletin.product.lists_arrivals:
        return
    table = site_row(sheet, arrivals[0]).path.rpartition("[")[0]
    placed = [site.position for site in arrivals if site.position]
    if len(placed) < len(arrivals):
        return
    is_first, nearest_listed = (bulletin.number or 1) == 1, min(map(epicentre.km_to, placed))
    timed = {site.segment for site in arrivals}
    for ground in covered:
        segment, points = ground.segment, ground.points
        if not is_in_force(segment.level) or segment.is_harmless or not points:
            continue
        first = min(points, key=lambda point: epicentre.km_to(point.position))
        km = epicentre.km_to(first.position)
        if segment.number not in timed and not any(_holds(ground, site, _SAME_KM) for site in arrivals):
            if is_first or km > nearest_listed:
                message = f"No site gives an arrival time for {_named(segment)}, such as {first.name}."
                yield warning(table, "site-missing", f"{message} “Add forecast points” in the Edit menu lists them.")
        elif is_first and ground.stretches[1:] and (bare := _unlisted_stretch(ground, tuple(placed))):
            yield warning(
                table, "site-missing", f"No site gives an arrival time from {bare.start.label} to {bare.end.label}."
            )
        elif is_first and ground.territories[1:] and (name := _unlisted_land(ground, arrivals)):
            yield warning(table, "site-missing", f"{name} is in {_named(segment)}, and it alone has no arrival time.")
        elif is_first and ground.stretches and nearest_listed > 1.4 * km + 20 and segment.level is bulletin.level:
            message = f"{first.name} is the nearest forecast point, {km:,.0f} km from the source, and is not listed."
            yield warning(table, "site-missing", message)
            return


def _unalerted(sheet: Sheet, bulletin: TsunamiBulletin, covered: Sequence[CoveredGround]) -> Iterator[Finding]:
    """The very first site that the wave reaches lies in none of the named places, though later ones do."""
    alerted = [ground for ground in covered if is_in_force(ground.segment.level)]
    if (bulletin.number or 1) > 1 or not bulletin.product.area.lists_places or not bulletin.arrivals[1:]:
        return
    if not alerted or any(ground.unknown or not ground.territories for ground in covered):
        return
    first, *later = (any(_holds(ground, site, _SAME_KM) for ground in covered) for site in bulletin.arrivals)
    site, fields = bulletin.arrivals[0], place_fields(sheet, alerted[0].segment)
    if not first and any(later) and fields and site.country not in ("", "United States", "At sea"):
        message = f"The wave comes first to {site.name}, but {site.country} is not among the places alerted."
        yield warning(fields[0].path.rpartition("[")[0], "site-unalerted", message)
