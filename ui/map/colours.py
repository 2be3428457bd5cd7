"""The map's colours. Those of the alerts are the centres' customary ones, and each is also named in words."""

from dataclasses import dataclass

from PySide6.QtGui import QColor

from authoring.codes.alert import Level
from authoring.products.chart import AlertedCoast
from authoring.products.track_chart import Wind
from ui.common.theme import DARK, colours

ALERTS = {
    Level.WARNING: "#e31a1c",
    Level.ADVISORY: "#ff8c00",
    Level.WATCH: "#ffe014",
    Level.THREAT: "#b455d9",
    Level.CANCELLATION: "#9aa0a6",
    Level.INFORMATION: "#3fae5a",
}
#: A threat message's bands, darker for the higher wave.
_BANDS = {"more than 3 meters": "#7a1fa2", "1 to 3 meters": "#b455d9", "0.3 to 1 meters": "#dc9bf3"}
WINDS = {Wind.GALES: "#b07fe0", Wind.DESTRUCTIVE: "#8440c4", Wind.VERY_DESTRUCTIVE: "#470f80"}
#: Round every alert's colour, so that yellow shows on pale land.
CASING = "#303030"


def paler(colour: QColor | str, alpha: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(alpha)
    return made


def colour_of(area: AlertedCoast) -> str:
    return ALERTS[Level.INFORMATION] if area.is_harmless else _BANDS.get(area.height, ALERTS[area.level])


@dataclass(frozen=True)
class MapColours:
    sea: str
    land: str
    shore: str
    grid: str
    contour: str
    text: str
    halo: str
    front: str
    #: On a track map: the cone, the past and the lesser labels, and the edge of a wind.
    cone: str
    past: str
    wind: str


#: A published map is always in these.
LIGHT = MapColours(
    "#d7e8f5",
    "#f4f0e4",
    "#8f9aa3",
    "#c2d6e6",
    "#2f6fae",
    "#1b1f24",
    "#ffffff",
    "#0b3fa8",
    "#4c6075",
    "#515a64",
    "#5b2199",
)
_DARK = MapColours(
    "#14222f",
    "#383d40",
    "#6c7883",
    "#203343",
    "#6ca6dd",
    "#f0f2f5",
    "#101418",
    "#59e3ff",
    "#a9bccf",
    "#aab3bd",
    "#d2b0f5",
)


def inks() -> MapColours:
    return _DARK if colours() is DARK else LIGHT
