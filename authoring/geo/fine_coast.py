"""Australia's shore and state borders, fine enough for a track map."""

import zlib
from collections.abc import Iterator

from authoring.geo.coastlines import Line, unpacked
from authoring.geo.tables import shipped_bytes

SHORE_FILE, BORDERS_FILE = "australia-shore.bin", "australia-borders.bin"
#: From the Cocos Islands to Norfolk Island, and from Tasmania to the Torres Strait.
_WEST, _SOUTH, _EAST, _NORTH = 96.0, -45.0, 169.0, -9.0


def is_covered(line: Line) -> bool:
    """Whether a land lies wholly where the fine shore takes the place of the world's."""
    return line.west >= _WEST and line.south >= _SOUTH and line.east <= _EAST and line.north <= _NORTH


def fine_shore() -> Iterator[Line]:
    """Closed rings, largest first."""
    return unpacked(zlib.decompress(shipped_bytes(SHORE_FILE)))


def state_borders() -> Iterator[Line]:
    return unpacked(zlib.decompress(shipped_bytes(BORDERS_FILE)))
