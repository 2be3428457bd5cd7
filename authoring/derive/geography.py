"""What working out a draft may ask of the reference tables, which live in a layer above it."""

from authoring.codes.alert import Outlook
from authoring.codes.position import Position
from authoring.dictionary.places import Place, Places, shipped_places
from authoring.facts.cyclone import Bearing, CycloneArea
from authoring.facts.source import Location


class Geography:
    """Knows only the shipped places. ``authoring.procedures`` has the one that knows the rest."""

    def places(self, edition: str) -> Places:
        return shipped_places(edition)

    def zones_between(self, start: Place, end: Place, edition: str) -> tuple[str, ...]:
        """The zones of the coast between two breakpoints, given in either order."""
        return ()

    def locations(self, position: Position) -> tuple[Location, ...]:
        """Where a source is, once for each reference place."""
        return ()

    def bearing(self, position: Position, town: str, rank: int) -> Bearing | None:
        """As seen from this town or, with none named, from the one that places it best (0), next best, and so on."""
        return None

    def coastal_place(self, name: str, near: Position | None) -> Position | None:
        """A place that a cyclone advice names."""
        return None

    def area_lines(self, area: CycloneArea, near: Position | None) -> tuple[tuple[Position, ...], ...]:
        """The shores that a cyclone advice's area covers. An inland town or an islet is a line of one point."""
        return ()

    def area_ground(self, area: CycloneArea) -> frozenset[int | str]:
        """All that a cyclone advice's area covers, as a set to compare with another area's. Empty if unknown."""
        return frozenset()

    def coastal_names(self) -> tuple[str, ...]:
        """Of the places that a cyclone advice may name, in order along the coast."""
        return ()

    def time_zone_at(self, position: Position) -> str:
        return ""

    def outlook(self, magnitude: float, position: Position, depth_km: float, edition: str, product: str) -> Outlook:
        """What a statement with this WMO id may say of an earthquake. Only a procedure can rule a threat out."""
        return Outlook.EVALUATING


NOWHERE = Geography()
