"""What set off a tsunami. ``None`` is a fact not yet known."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from authoring.codes.gaps import gap
from authoring.codes.position import Position


class SourceKind(StrEnum):
    EARTHQUAKE = "earthquake"
    VOLCANO = "volcano"
    LANDSLIDE = "landslide"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Location:
    """Where a source lies, by a named place."""

    #: A town or a sea, or all of the typed words if they give no distance and direction.
    name: str
    #: From that town. Zero, with no point, is near it.
    miles: int | None = None
    #: The compass point, such as ``NE``.
    point: str = ""
    #: As it stands in its field.
    text: str = ""


@dataclass(frozen=True)
class Source:
    """The cause of a tsunami: its kind, time and place, and an earthquake's figures."""

    kind: SourceKind = SourceKind.EARTHQUAKE
    origin: datetime | None = None
    position: Position | None = None
    #: One for each reference place.
    locations: tuple[Location, ...] = ()
    #: The zones that the origin time is printed in, besides UTC.
    time_zones: tuple[str, ...] = ()
    #: Only an earthquake has a magnitude.
    magnitude: float | None = None
    scale: str = ""
    depth_km: float | None = None
    #: ``at least`` and the like, where the figure is only a bound.
    magnitude_bound: str = ""
    depth_bound: str = ""
    #: Of a volcano, a landslide or another source that has one. An earthquake has none.
    name: str = ""

    @property
    def is_earthquake(self) -> bool:
        return self.kind is SourceKind.EARTHQUAKE

    @property
    def location(self) -> Location:
        """The first, or a gap."""
        return self.locations[0] if self.locations else Location(gap("location"), text=gap("location"))

    @property
    def place(self) -> str:
        return self.location.text

    @property
    def places(self) -> tuple[str, ...]:
        return tuple(location.text for location in self.locations)
