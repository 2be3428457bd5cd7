"""The towns, states and seas that a track map names, and the islands that it colours with their coast."""

from functools import cache, lru_cache

from authoring.codes.position import Position
from authoring.facts.cyclone import CycloneAdvice
from authoring.geo.coastal_places import CoastalPlace, PlaceKind, coastal_places, place_named
from authoring.geo.coastlines import Line
from authoring.geo.cyclone_coast import area_places, locate, places_of, towns_behind
from authoring.geo.fine_coast import fine_shore
from authoring.geo.gazetteer import gazetteer
from authoring.geo.regions import km_inland
from authoring.geo.sphere import KM_PER_DEGREE
from authoring.geo.tables import Tables
from authoring.products.track_chart import Standing, Town, TrackChart

#: A storm further than this from Australia is shown without it.
_REACH_KM = 2800
#: Of the towns that the cyclone gazetteer lacks, those that are named. Close to a larger one they are suburbs.
_LEAST_POPULATION, _SUBURB_KM = 30_000, 45
_STANDINGS = {3: Standing.CITY, 2: Standing.MAIN}
#: Model-entered boxes that lie within each: west, south, east, north.
_STATES = (
    ("Western Australia", (112.0, -35.0, 128.9, -13.5)),
    ("Northern Territory", (129.1, -25.9, 137.9, -11.0)),
    ("Queensland", (138.1, -25.9, 154.0, -10.7)),
    ("Queensland", (141.1, -28.1, 154.0, -25.9)),
    ("New South Wales", (141.1, -33.9, 154.0, -29.3)),
    ("South Australia", (129.1, -38.0, 140.9, -26.1)),
)
#: Those that the table of seas lacks, or counts with an ocean.
_GULFS = (("Gulf of Carpentaria", (136.0, -17.7, 141.7, -12.2)),)
_WELL_INLAND_KM = 15
#: An island goes with the coast beside it if it is this near, and too short to lie off two areas.
_OFFSHORE_KM, _LONGEST_ISLAND_DEGREES = 65, 0.7
#: How far an islet may be from the listed place of an island, or of a group of them, and go with it.
_ISLET_DEGREES, _GROUP_KM = 0.25, 55


@lru_cache(maxsize=4)
def area_ends(tables: Tables) -> tuple[Town, ...]:
    """Every place that an area can be picked to end at, in coastal order."""
    return tuple(Town(each.name, each.position) for each in coastal_places(tables) if each.kind is not PlaceKind.INLAND)


@lru_cache(maxsize=4)
def _other_towns(tables: Tables) -> tuple[Town, ...]:
    """The best known first: Australia's main towns, cities around it, and then its small places."""
    places = sorted(coastal_places(tables), key=lambda place: (-place.renown, not place.is_end))
    known = [Town(place.name, place.position, _STANDINGS.get(place.renown, Standing.LESSER)) for place in places]
    main = [town for town in known if town.standing is not Standing.LESSER]
    around = (
        town
        for town in gazetteer(tables).towns
        if town.population >= _LEAST_POPULATION and town.position.lat < 0 and town.position.lon > 90
    )
    for town in sorted(around, key=lambda town: -town.population):
        is_known = town.country == "AU" and place_named(town.name, tables)
        if not is_known and all(town.position.km_to(other.position) > _SUBURB_KM for other in main):
            main.append(Town(town.name, town.position, Standing.MAIN))
    return (*main, *(town for town in known if town.standing is Standing.LESSER))


def towns_for(advice: CycloneAdvice, centre: Position | None, tables: Tables) -> tuple[Town, ...]:
    """Those that bound its areas, those that it places the centre by, and then the others."""
    found: dict[Position, Town] = {}

    def add(name: str, position: Position | None, standing: Standing) -> None:
        if position:
            found.setdefault(position, Town(name.partition(",")[0].removeprefix("the "), position, standing))

    for area in (alert.area for alert in advice.alerts if alert.area):
        inland = [place for place in area_places(area, tables) if place.kind is PlaceKind.INLAND]
        for place in inland:
            add(place.name, place.position, Standing.LISTED)
        for name in places_of(area):
            add(name, locate(name, centre, tables), Standing.END)
        for place in area_places(area, tables):
            add(place.name, place.position, Standing.END)
    for place in (place for alert in advice.current if alert.area for place in towns_behind(alert.area, tables)):
        add(place.name, place.position, Standing.LISTED)
    others = _other_towns(tables)
    for town in (town for town in others if town.standing is Standing.CITY):
        found.setdefault(town.position, town)
    circle = advice.details.centre if advice.details else None
    for bearing in circle.bearings if circle and centre else ():
        add(bearing.place, locate(bearing.place, centre, tables), Standing.LISTED)
    towns = (*found.values(), *(town for town in others if town.position not in found))
    return tuple(sorted(towns, key=lambda town: town.standing))


def coast_in_reach(track: TrackChart, tables: Tables) -> tuple[Position, ...]:
    """The place on the mainland that is nearest to where the track ends. With no track, the whole coast."""
    shore = tuple(place.position for place in coastal_places(tables) if place.shore)
    if not track.fixes:
        return shore
    end = track.fixes[-1].position
    nearest = min(shore, key=end.km_to)
    return (nearest,) if end.km_to(nearest) <= _REACH_KM else ()


@cache
def _small_islands() -> tuple[Line, ...]:
    return tuple(
        land for land in fine_shore() if max(land.east - land.west, land.north - land.south) < _LONGEST_ISLAND_DEGREES
    )


def _is_near(land: Line, position: Position, degrees: float) -> bool:
    is_across = land.west - degrees <= position.lon <= land.east + degrees
    return is_across and land.south - degrees <= position.lat <= land.north + degrees


def _goes_with(land: Line, place: CoastalPlace) -> bool:
    is_in_group = place.island.endswith("Islands") and place.position.km_to(_middle(land)) <= _GROUP_KM
    return is_in_group or _is_near(land, place.position, _ISLET_DEGREES)


def _middle(land: Line) -> Position:
    return Position((land.south + land.north) / 2, (land.west + land.east) / 2)


def _outline(land: Line) -> tuple[Position, ...]:
    return tuple(Position(lat, lon) for lon, lat in land.points)


@lru_cache(maxsize=32)
def islands_with(name: str, tables: Tables) -> tuple[tuple[Position, ...], ...]:
    """The small islands that go with an island or a group that is alerted by name."""
    members = [place for place in coastal_places(tables) if place.island == name]
    return tuple(_outline(land) for land in _small_islands() if any(_goes_with(land, place) for place in members))


@lru_cache(maxsize=32)
def islands_off(coast: tuple[Position, ...], tables: Tables) -> tuple[tuple[Position, ...], ...]:
    """Left bare beside a warned coast, they would look safe. Those that advices alert by name are not among them."""
    few = (*coast[: -1 : max(1, len(coast) // 150)], coast[-1])
    extent = Line.through([at.lon for at in few], [at.lat for at in few])
    by_name = [place for place in coastal_places(tables) if place.island]
    found = []
    for land in _small_islands():
        middle = _middle(land)
        if not _is_near(extent, middle, 1.2 * _OFFSHORE_KM / KM_PER_DEGREE):
            continue
        nearest = min(few, key=lambda at: abs(at.lat - middle.lat) ** 2 + abs(at.lon - middle.lon) ** 2)
        is_beside = nearest not in (few[0], few[-1]) and nearest.km_to(middle) <= _OFFSHORE_KM
        if is_beside and not any(_goes_with(land, place) for place in by_name):
            found.append(_outline(land))
    return tuple(found)


def land_or_sea_at(position: Position) -> tuple[str, bool]:
    """The state or the sea, if it is certain, and whether it is land."""
    inland = km_inland(position)
    for name, (west, south, east, north) in _STATES if inland else _GULFS:
        if west <= position.lon <= east and south <= position.lat <= north:
            return name * (not 0 < inland < _WELL_INLAND_KM), bool(inland)
    sea = None if inland else gazetteer().sea_at(position)
    # The table's Indian Ocean is whatever its other seas leave over, which near Australia has other names.
    is_catch_all = sea and sea.name.endswith("Ocean") and 121 < position.lon < 156
    return sea.name if sea and not is_catch_all else "", bool(inland)
