"""Reading all of an office's own tables at once, so that a broken one is found before an earthquake."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from importlib.resources import files

from authoring.errors import InputError
from authoring.geo.editions import EDITIONS
from authoring.geo.tables import SHIPPED, Tables

#: No office has its own.
_OF_THE_EARTH = ("belts.csv", "islands.csv")
_TABLE_ENDINGS = (".csv", ".toml")


def replaceable() -> tuple[str, ...]:
    """The names of the files that an override folder may hold."""
    folders = (
        files("authoring.geo") / "data",
        files("authoring.procedures") / "data",
        files("authoring.dictionary") / "places",
    )
    names = (entry.name for folder in folders for entry in folder.iterdir())
    return tuple(sorted(name for name in names if name.endswith(_TABLE_ENDINGS) and name not in _OF_THE_EARTH))


def _families() -> dict[tuple[str, ...], Callable[[Tables], object]]:
    """How the names start of files that refer to each other, and what reads them."""
    # Only an office with tables of its own pays for these imports at start-up.
    from authoring.geo.coast import coasts
    from authoring.geo.cyclone_coast import coastal_marks
    from authoring.geo.gauges import gauges
    from authoring.geo.gazetteer import gazetteer
    from authoring.geo.offices import known_zones
    from authoring.geo.retired_zones import retired_zones
    from authoring.geo.territories import territories
    from authoring.geo.zone_names import own_zone_names
    from authoring.procedures.rules import procedures

    return {
        ("breakpoints", "forecast-points", "stretches"): lambda tables: [coasts(each, tables) for each in EDITIONS],
        ("procedures", "regions"): lambda tables: [procedures(each, tables) for each in EDITIONS],
        ("territor",): lambda tables: [territories(each, tables) for each in EDITIONS],
        ("office", "counties", "known-zones"): known_zones,
        ("retired-zones",): retired_zones,
        ("zone-names",): own_zone_names,
        ("towns", "seas"): gazetteer,
        ("gauges",): gauges,
        ("coastal-marks",): coastal_marks,
    }


@lru_cache(maxsize=8)
def _examined(tables: Tables) -> tuple[Tables, tuple[str, ...]]:
    try:
        paths = sorted(tables.override.iterdir()) if tables.override else []
    except OSError as error:
        return SHIPPED, (f"{tables.override} cannot be read: {error.strerror}.",)
    paths = [path for path in paths if path.suffix.lower() in _TABLE_ENDINGS]
    if not paths:
        return SHIPPED, ()
    names = replaceable()
    problems = [
        f"{path} replaces no table. Choose a name from {', '.join(names)}." for path in paths if path.name not in names
    ]
    for starts, read in _families().items():
        try:
            read(tables)
        except InputError as problem:
            problems.append(str(problem))
            tables = replace(tables, set_aside=tables.set_aside | {name for name in names if name.startswith(starts)})
            try:
                read(tables)
            except InputError:
                # The shipped family does not fit the office's other tables.
                return SHIPPED, tuple(problems)
    return tables, tuple(problems)


def usable(tables: Tables) -> Tables:
    """The same tables, with the shipped ones in place of any that are broken and of those tied to them."""
    return _examined(tables)[0]


def problems(tables: Tables) -> tuple[str, ...]:
    """A sentence for each table that is broken, or so named that it would be ignored."""
    return _examined(tables)[1]
