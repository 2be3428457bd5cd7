"""Sea-level gauges and DART buoys, by the names that the centres and their staff write."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache

from authoring.codes.position import Position
from authoring.codes.states import STATES, country_codes
from authoring.errors import InputError
from authoring.geo.gazetteer import country_name, plain
from authoring.geo.tables import SHIPPED, Row, Tables

TABLE = "gauges.csv"
#: Words that a gauge's name has in one list and lacks in the next. ``plain`` makes "i" of "Island".
_OPTIONAL = ("i", "islands", "atoll", "harbor", "harbour", "wharf", "pier", "gauge")
#: The centres' tables cut a name short at this many characters, or one more.
_COLUMN_WIDTH = 19
_BUOY = re.compile(r"(?i)(?:(?:dart|buoy|station)\D*|d)?(\d{5}|\d{7})(?:\W.*)?|(?:dart|buoy)?\W*(nz[a-z])")
_UNITED_STATES = ("US", "USA", "United States")


@dataclass(frozen=True)
class Gauge:
    name: str
    position: Position
    #: A postal code.
    state: str = ""
    #: ISO 3166. A buoy has none.
    country: str = ""
    other_names: tuple[str, ...] = ()
    #: Islands and districts that may follow its name, as in "Kahului Maui".
    within: tuple[str, ...] = ()

    @property
    def endings(self) -> set[str]:
        """All that may follow its name, each run together."""
        state = STATES[self.state].name if self.state else ""
        sovereign = _UNITED_STATES if self.country in ("US", "UM") else ()
        names = (*self.within, self.state, state, self.country, country_name(self.country), *sovereign, *_OPTIONAL)
        return {"".join(plain(name)) for name in names if name}

    def lies_in(self, land: str) -> bool:
        """A state, a country or an island, by name or code."""
        return "".join(plain(land)) in self.endings


def name_key(name: str) -> str:
    """Run together, since Santa Cruz is also written SANTACRUZ."""
    words = list(plain(name))
    while words[1:] and words[-1] in _OPTIONAL:
        words.pop()
    return "".join(words)


def _names(row: Row, column: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in row.optional(column).split("/") if name.strip())


def gauge_in(row: Row) -> Gauge:
    state, country = row.optional("state").upper(), row.optional("country").upper()
    if state and state not in STATES:
        raise InputError(f"“state” must be the postal code of a coastal state, such as HI, not “{state}”.")
    if country and country not in country_codes():
        raise InputError(f"“country” must be a two-letter code, such as CL, not “{country}”.")
    return Gauge(row.text("name"), row.position(), state, country, _names(row, "other_names"), _names(row, "within"))


@lru_cache(maxsize=4)
def gauges(tables: Tables = SHIPPED) -> tuple[Gauge, ...]:
    return tables.read(TABLE, ("name", "lat", "lon"), gauge_in)


@lru_cache(maxsize=4)
def _by_name(tables: Tables) -> Mapping[str, list[Gauge]]:
    index = defaultdict(list)
    for gauge in gauges(tables):
        for key in {name_key(name) for name in (gauge.name, *gauge.other_names)}:
            index[key].append(gauge)
    return dict(index)


def _is_made_of(words: tuple[str, ...], endings: Collection[str], *, may_be_cut: bool) -> bool:
    if not words or (may_be_cut and any(ending.startswith("".join(words)) for ending in endings)):
        return True
    return any(
        "".join(words[:count]) in endings and _is_made_of(words[count:], endings, may_be_cut=may_be_cut)
        for count in range(1, len(words) + 1)
    )


def gauges_named(name: str, tables: Tables = SHIPPED) -> list[Gauge]:
    """Every gauge that is written so: “COQUIMBO CL”, “Kahului, Maui”, “HANASAKI HOKKAIDO J”, “DART 21416”."""
    index, name = _by_name(tables), name.strip()
    buoy = _BUOY.fullmatch(name)
    if buoy and (found := index.get(name_key(f"DART {buoy[1] or buoy[2]}"))):
        return list(found)
    words, may_be_cut = plain(name), len(name) in (_COLUMN_WIDTH, _COLUMN_WIDTH + 1)
    if len(words) > 12:
        return []
    fitting = (
        gauge
        for count in range(len(words), 0, -1)
        for gauge in index.get("".join(words[:count]), ())
        if _is_made_of(words[count:], gauge.endings, may_be_cut=may_be_cut)
    )
    return list(dict.fromkeys(fitting))
