"""Reading all of an office's own tables at once, so that a broken one is found before an earthquake."""

from importlib.resources import files

from authoring.errors import InputError
from authoring.procedures.editions import EDITIONS
from authoring.procedures.gazetteer import gazetteer
from authoring.procedures.offices import known_zones
from authoring.procedures.rules import procedures
from authoring.procedures.tables import Tables
from authoring.procedures.territories import territories

_TABLE_ENDINGS = (".csv", ".toml")


def replaceable() -> tuple[str, ...]:
    """The names of the files that an override folder may hold."""
    folders = (files("authoring.procedures") / "data", files("authoring.dictionary") / "places")
    names = (entry.name for folder in folders for entry in folder.iterdir())
    return tuple(sorted(name for name in names if name.endswith(_TABLE_ENDINGS)))


def verify(tables: Tables) -> None:
    """Raises ``InputError`` for the first table that is broken, or so named that it would be ignored."""
    for path in sorted(tables.override.iterdir()) if tables.override else ():
        if path.suffix.lower() in _TABLE_ENDINGS and path.name not in replaceable():
            raise InputError(f"{path} replaces no table. Choose a name from {', '.join(replaceable())}.")
    for edition in EDITIONS:
        procedures(edition, tables)
        territories(edition, tables)
    known_zones(tables)
    gazetteer(tables)
