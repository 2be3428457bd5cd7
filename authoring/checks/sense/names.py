"""The places that the tables know by name, and the nearest name to one that is mistyped."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

from authoring.codes.position import Position
from authoring.codes.states import STATES, country_codes
from authoring.geo.coast import places
from authoring.geo.editions import EDITIONS
from authoring.geo.gauges import Gauge, gauges
from authoring.geo.gazetteer import Gazetteer, country_name, gazetteer, plain
from authoring.geo.islands import islands
from authoring.geo.sphere import Scatter
from authoring.geo.tables import Tables
from authoring.geo.territories import territories
from authoring.language.english.near_words import is_within

Key = tuple[str, ...]
#: Other names of countries and regions, each with the name in the tables.
_ALIASES = {
    "USA": "United States", "US": "United States", "United States of America": "United States",
    "PNG": "Papua New Guinea", "CNMI": "Northern Mariana Islands", "Northern Marianas": "Northern Mariana Islands",
    "Russian Federation": "Russia", "East Timor": "Timor Leste", "Dominican Rep": "Dominican Republic",
    "U.S. Virgin Islands": "Virgin Islands", "US Virgin Islands": "Virgin Islands", "Burma": "Myanmar",
    "Federated States of Micronesia": "Micronesia", "Western Samoa": "Samoa", "Solomons": "Solomon Islands",
}  # fmt: skip
#: As the Honolulu centre's tables spell them.
_CENTRES_OWN = ("esmereldas", "eniwetok", "penryni", "pimental")

_plain = lru_cache(maxsize=4096)(plain)


def _without_code(name: str) -> str:
    """A gauge's name may end in its country's or its state's code."""
    return re.sub(r" (?!IS$|PT$)[A-Z]{2}$", "", name.strip())


def nearest_name(typed: str, names: Iterable[str]) -> str | None:
    """The name that a slip of the fingers, or two in a long name, would turn into ``typed``."""
    words = plain(_without_code(typed))
    letters = "".join(words)
    # A word more or fewer is another way to name it, as a column's width or a country's code makes.
    spelt = [("".join(other), name) for name in names if len(other := _plain(name)) == len(words)]
    is_cut_short = len(typed) >= 15 and any(other.startswith(letters) for other, _ in spelt)
    if len(letters) < 4 or letters in _CENTRES_OWN or is_cut_short or any(letters == other for other, _ in spelt):
        return None
    for slips in (1, 2) if len(letters) >= 8 else (1,):
        if found := next((name for other, name in spelt if is_within(slips, letters, other)), None):
            return found
    return None


@dataclass(frozen=True)
class Spot:
    """A town, a gauge, a forecast point or a breakpoint."""

    name: str
    #: Its state, or its country where the tables give no state.
    region: str
    country: str
    position: Position
    #: The centres give arrival times for it.
    is_point: bool = False


def gauge_spot(gauge: Gauge) -> Spot:
    state = STATES.get(gauge.state)
    country = state.country if state else country_name(gauge.country)
    return Spot(gauge.name, state.name if state else country, country, gauge.position)


@dataclass(frozen=True, eq=False)
class Land:
    """A country, a state or an island group, as points scattered over it."""

    name: str
    points: tuple[Position, ...]

    @cached_property
    def scatter(self) -> Scatter:
        return Scatter(self.points)


@dataclass(frozen=True, eq=False)
class Atlas:
    gazetteer: Gazetteer
    #: The forecast points and breakpoints, by name.
    listed: Mapping[Key, list[Spot]]
    lands: Mapping[Key, Land]
    points: tuple[Spot, ...]

    def land(self, name: str) -> Land | None:
        key = _plain(name)
        return self.lands.get(key[1:] if key[:1] == ("the",) else key)

    def spots(self, key: Key) -> list[Spot]:
        towns = self.gazetteer.by_name.get(key, ())
        return [
            *self.listed.get(key, ()),
            *(Spot(t.name, t.region, country_name(t.country), t.position) for t in towns),
        ]

    def named(self, name: str) -> list[Spot]:
        """Whatever follows a comma or a bracket."""
        return self.spots(_plain(_without_code(name.partition(",")[0].partition("(")[0])))


def _listed_spots(tables: Tables) -> Iterable[Spot]:
    for edition in (EDITIONS[-1], EDITIONS[0]):
        listed = places(edition, tables)
        for place in (*listed.forecast_points, *listed.breakpoints):
            state = STATES[place.state]
            yield Spot(place.name, state.name, state.country, place.position, is_point=not place.coast)
    for territory in territories(EDITIONS[-1], tables):
        for site in territory.sites:
            yield Spot(site.name, site.region, country_name(site.country), site.position, is_point=True)


@lru_cache(maxsize=2)
def atlas(tables: Tables) -> Atlas:
    listed = tuple(dict.fromkeys(_listed_spots(tables)))
    spots: defaultdict[Key, list[Spot]] = defaultdict(list)
    ground: defaultdict[str, list[Position]] = defaultdict(list)
    for spot in listed:
        spots[plain(spot.name)].append(spot)
        for name in {spot.region, spot.country}:
            ground[name].append(spot.position)
    for town in gazetteer(tables).towns:
        ground[town.region].append(town.position)
        if (country := country_name(town.country)) != town.region:
            ground[country].append(town.position)
    for spot in map(gauge_spot, gauges(tables)):
        for name in {spot.region, spot.country} & ground.keys():
            ground[name].append(spot.position)
    for territory in territories(EDITIONS[-1], tables):
        ground[territory.name] += territory.shore
    for name, line in islands().items():
        ground[name] += line
    # An outlying territory's sites are often given under the country that it belongs to.
    ground["United States"] += [
        at for state in STATES.values() for at in ground[state.name] if state.country != "Canada"
    ]
    lands: dict[Key, Land] = {}
    for name, points in ground.items():
        held = (*lands[plain(name)].points, *points) if plain(name) in lands else tuple(points)
        lands[plain(name)] = Land(name, held)
    lands |= {plain(alias): lands[plain(name)] for alias, name in _ALIASES.items() if plain(name) in lands}
    lands = {key: land for key, land in lands.items() if land.points}
    return Atlas(gazetteer(tables), dict(spots), lands, tuple(spot for spot in listed if spot.is_point))


@lru_cache(maxsize=512)
def nearest_land(typed: str, tables: Tables) -> str | None:
    """The country, state or island group that ``typed`` is a slip for."""
    known = atlas(tables)
    if known.land(typed) or known.named(typed):
        return None
    return nearest_name(typed, (*(land.name for land in known.lands.values()), *map(country_name, country_codes())))
