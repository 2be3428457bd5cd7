"""The four numbers that a first bulletin is decided on."""

import math
from dataclasses import dataclass
from datetime import datetime

from authoring.codes.position import Position
from authoring.errors import InputError
from authoring.procedures.sphere import require_on_earth


@dataclass(frozen=True)
class Earthquake:
    magnitude: float
    position: Position
    depth_km: float
    origin: datetime

    def __post_init__(self) -> None:
        require_plausible(self.magnitude, self.position, self.depth_km)
        if self.origin.utcoffset() is None:
            raise InputError("The origin time needs a time zone, such as Z for UTC.")


def require_plausible(magnitude: float, position: Position, depth_km: float) -> None:
    if not 0 <= magnitude <= 10:
        raise InputError(f"Magnitude runs from 0 to 10, not {magnitude:g}.")
    # Catalogues count depth from sea level, so one under a volcano can be negative.
    if not -10 <= depth_km <= 800:
        raise InputError(f"Depth runs to 800 km, not {depth_km:g}. Is it in metres?")
    require_on_earth(position)


def as_issued(magnitude: float) -> float:
    """To one decimal, halves upward: the thresholds leave nothing between 7.5 and 7.6."""
    return math.floor(magnitude * 10 + 0.5 + 1e-9) / 10
