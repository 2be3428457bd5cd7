"""What working out a draft may ask of the reference tables, which live in a layer above it."""

from authoring.codes.position import Position
from authoring.dictionary.places import Place


class Geography:
    """Knows nothing. ``authoring.procedures`` has the one that does."""

    def zones_between(self, start: Place, end: Place, edition: str) -> tuple[str, ...]:
        """The zones of the coast between two breakpoints, given in either order."""
        return ()

    def place_words(self, position: Position) -> tuple[str, ...]:
        """An epicentre in words, once for each reference place."""
        return ()

    def time_zone_at(self, position: Position) -> str:
        return ""


NOWHERE = Geography()
