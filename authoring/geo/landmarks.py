"""A position by distance and bearing from a town, or by its sea."""

from dataclasses import dataclass

from authoring.codes.position import KM_PER_MILE, Position
from authoring.facts.source import Location
from authoring.geo.coastal_places import CoastalPlace, PlaceKind, coastal_places, place_named
from authoring.geo.gazetteer import Town, gazetteer, plain
from authoring.geo.regions import km_inland
from authoring.geo.sphere import bearing, compass_point, require_on_earth
from authoring.geo.tables import SHIPPED, Tables

#: Further out than this, a sea's name says more than a town's.
_LANDMARK_KM = 500
#: A second landmark is a place that people far away will know.
_CITY_POPULATION, _CITY_KM = 150_000, 1000
#: A town of the name given that is further off than this is a namesake.
_NAMED_KM = 1500
#: Beyond this from any town, the clocks of a position at sea are a ship's.
_CIVIL_TIME_KM = 400
#: A cyclone this near to Australia or its islands is placed from there.
_AUSTRALIAN_KM = 2500
_MAIN_TOWN, _FAVOUR_PER_RENOWN, _NEIGHBOUR_KM, _MOST_BEARINGS = 2, 0.3, 40, 6


@dataclass(frozen=True)
class Offset:
    """Where a position lies as seen from a town."""

    town: Town
    km: float
    degrees: float

    @classmethod
    def of(cls, position: Position, town: Town) -> "Offset":
        return cls(town, town.position.km_to(position), bearing(town.position, position))

    @property
    def point(self) -> str:
        """One of the 16 compass points, such as ``ENE``."""
        return compass_point(self.degrees)

    @property
    def location(self) -> Location:
        """As a tsunami bulletin gives it: to five miles and eight points."""
        miles = 5 * round(self.km / KM_PER_MILE / 5)
        return Location(self.town.label, miles, compass_point(self.degrees, 8) if miles else "")


def landmarks(position: Position, count: int = 2, country: str = "", tables: Tables = SHIPPED) -> tuple[Offset, ...]:
    """The towns that best place a position, best first: a large one is preferred to a nearer village."""
    require_on_earth(position)
    known = gazetteer(tables)
    if country:
        towns = [town for town in known.towns if town.country == country.upper()]
    else:
        towns = known.around(position, _LANDMARK_KM)
    ranked = sorted(towns, key=lambda town: town.remoteness(town.position.km_to(position)))
    return tuple(Offset.of(position, town) for town in ranked[:count])


def _as_town(place: CoastalPlace) -> Town:
    return Town(place.name, place.state, "AU", place.position, 0, place.time_zone)


def cyclone_landmarks(position: Position, tables: Tables = SHIPPED) -> tuple[Offset, ...]:
    """Places to give a cyclone's centre from, best first. Near Australia they are ones that Australians know."""
    require_on_earth(position)
    known = [place for place in coastal_places(tables) if place.renown > 0]
    if position.lat > 0 or min(position.km_to(place.position) for place in known) > _AUSTRALIAN_KM:
        return landmarks(position, _MOST_BEARINGS, tables=tables)

    def remoteness(place: CoastalPlace) -> float:
        km = position.km_to(place.position)
        # A far island means little to the mainland, unless the cyclone is close to it.
        if place.kind is PlaceKind.OUTLYING and km > _LANDMARK_KM:
            return 2 * km
        return km / (1 + _FAVOUR_PER_RENOWN * (place.renown - 1))

    chosen: list[CoastalPlace] = []
    for place in sorted(known, key=remoteness):
        # After the first come main towns, for listeners who do not know that coast.
        if chosen and place.renown < _MAIN_TOWN:
            continue
        # Two neighbours would give the same bearing twice.
        apart_km = max(_NEIGHBOUR_KM, position.km_to(place.position) / 8)
        if len(chosen) < _MOST_BEARINGS and all(place.position.km_to(each.position) > apart_km for each in chosen):
            chosen.append(place)
    return tuple(Offset.of(position, _as_town(place)) for place in chosen)


def seen_from(name: str, position: Position, tables: Tables = SHIPPED) -> tuple[Offset, ...]:
    """From the one town of this name within reach. Empty if there is none, or more than one."""
    require_on_earth(position)
    if (place := place_named(name, tables)) and position.km_to(place.position) <= _AUSTRALIAN_KM:
        return (Offset.of(position, _as_town(place)),)
    offsets = (Offset.of(position, town) for town in gazetteer(tables).by_name.get(plain(name), ()))
    near = tuple(offset for offset in offsets if offset.km <= _NAMED_KM)
    return near if len(near) == 1 else ()


def locations(position: Position, tables: Tables = SHIPPED) -> tuple[Location, ...]:
    """One or two: from a town and then from a city, or else the sea."""
    known = gazetteer(tables)
    nearby = [(town.position.km_to(position), town) for town in known.around(position, _CITY_KM)]
    close = [(km, town) for km, town in nearby if km <= _LANDMARK_KM]
    if not close and not km_inland(position) and (sea := known.sea_at(position)):
        return (Location(sea.name),)
    _, first = min(close or nearby, key=lambda pair: pair[1].remoteness(pair[0]))
    cities = [(km, town) for km, town in nearby if km <= _CITY_KM and town.population >= _CITY_POPULATION]
    towns = [first]
    if cities and first.population < _CITY_POPULATION:
        towns.append(min(cities, key=lambda pair: pair[1].remoteness(pair[0]))[1])
    return tuple(Offset.of(position, town).location for town in towns)


def time_zone_at(position: Position, tables: Tables = SHIPPED) -> str:
    """The IANA zone of the nearest town, or the nautical one far out at sea."""
    town = gazetteer(tables).nearest(position)
    if town.position.km_to(position) <= _CIVIL_TIME_KM or km_inland(position):
        return town.time_zone
    # The Etc zones count hours westward.
    hours = -round(position.lon / 15)
    return f"Etc/GMT{hours:+d}" if hours else "UTC"
