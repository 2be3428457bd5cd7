"""The countries, islands and counties that a product names where it has no breakpoints."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache

from authoring.codes.position import Position
from authoring.codes.states import country_codes
from authoring.errors import InputError
from authoring.procedures.editions import EDITIONS, require_edition
from authoring.procedures.tables import SHIPPED, Row, Tables


@dataclass(frozen=True)
class Site:
    """A forecast point."""

    name: str
    #: The state, province, island or country that a bulletin prints beside it.
    region: str
    #: ISO 3166.
    country: str
    position: Position
    #: The postal code, on a coast with breakpoints.
    state: str = ""
    #: An estimate. ``None`` until it is worked out, and where the wave cannot be followed.
    arrival: datetime | None = None


@dataclass(frozen=True)
class Territory:
    service: str
    name: str
    #: For an island off a coast with breakpoints, the section that it is alerted with.
    section: str
    zones: tuple[str, ...]
    sites: tuple[Site, ...]
    #: Points all along its shore. It is reached when one of them is.
    shore: tuple[Position, ...]


@lru_cache(maxsize=12)
def territories(edition: str, tables: Tables = SHIPPED) -> tuple[Territory, ...]:
    zones = "zones" if require_edition(edition) == EDITIONS[-1] else "older_zones"
    columns = ("service", "name", "section", "older_zones", "zones", "shore")
    listed = set(tables.read("territories.csv", columns, lambda row: (row.text("service"), row.text("name"))))
    sites: defaultdict[tuple[str, str], list[Site]] = defaultdict(list)
    countries = country_codes()

    def add_site(row: Row) -> None:
        service, territory, country = row.text("service"), row.text("territory"), row.text("country").upper()
        if (service, territory) not in listed:
            raise InputError(f"territories.csv has no “{territory}” for the service “{service}”.")
        if country not in countries:
            raise InputError(f"“{country}” is not a two-letter country code.")
        sites[service, territory].append(Site(row.text("name"), territory, country, row.position()))

    tables.read("territory-points.csv", ("service", "territory", "name", "country", "lat", "lon"), add_site)

    def build(row: Row) -> Territory:
        key = row.text("service"), row.text("name")
        shore = (*(site.position for site in sites[key]), *row.positions("shore"))
        if not shore:
            raise InputError(f"“{key[1]}” needs a shore, or a point in territory-points.csv.")
        return Territory(*key, row.optional("section"), row.zones(zones), tuple(sites[key]), shore)

    return tables.read("territories.csv", columns, build)
