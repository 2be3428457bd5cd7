"""What a gauge measured, as a table of readings gives it."""

from dataclasses import dataclass
from datetime import datetime

from authoring.codes.position import Position


@dataclass(frozen=True)
class GaugeReading:
    name: str
    #: ``None`` where only a forecast is given.
    metres: float | None
    at: datetime | None
    position: Position | None = None
    period_minutes: float | None = None
    forecast_metres: tuple[float, float] | None = None
    #: A postal code.
    state: str = ""
    #: ``more than`` and the like, where the figure is only a bound.
    bound: str = ""
    forecast_bound: str = ""
    country: str = ""
