"""What each zone is called. The formats list zones by code; wherever the program lists them, it names them too."""

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

from authoring.codes.states import STATES
from authoring.errors import InputError
from authoring.geo.tables import SHIPPED, Tables
from authoring.messages import some_of


def _read(tables: Tables, name: str, column: str) -> dict[str, str]:
    return dict(tables.read(name, (column, "name"), lambda row: (row.text(column).upper(), row.text("name"))))


@lru_cache(maxsize=4)
def zone_names(tables: Tables) -> dict[str, str]:
    """By code, counties included. An office's table need hold only the names that it adds or changes."""
    names: dict[str, str] = {}
    for name, column in (("zone-names.csv", "zone"), ("counties.csv", "county")):
        names |= _read(SHIPPED, name, column)
        if tables.replacement(name):
            with suppress(InputError):  # A broken table is reported among the findings.
                names |= _read(tables, name, column)
    return names


def own_zone_names(tables: Tables) -> dict[str, str]:
    """Raises ``InputError`` if an office's table is broken."""
    return _read(tables, "zone-names.csv", "zone")


def zone_name(code: str, tables: Tables = SHIPPED) -> str:
    """Empty for a code that no table names."""
    if code[3:] in ("ALL", "000") and code[:2] in STATES:
        return f"All of {STATES[code[:2]].name}"
    return zone_names(tables).get(code, "")


def named_zone(code: str, tables: Tables = SHIPPED) -> str:
    name = zone_name(code, tables)
    return f"{name} ({code})" if name else code


def named_zones(codes: Iterable[str], tables: Tables = SHIPPED, most: int | None = None) -> str:
    """Zones of one name are listed together. Past ``most`` names, the rest are counted."""
    by_name: dict[str, list[str]] = {}
    for code in dict.fromkeys(codes):
        by_name.setdefault(zone_name(code, tables) or code, []).append(code)
    named = [name if [name] == own else f"{name} ({', '.join(own)})" for name, own in by_name.items()]
    return some_of(named, most or len(named))
