"""The map as a picture to publish: the window's own, at a fixed size and in light colours."""

from dataclasses import replace

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QFont, QFontDatabase, QGuiApplication, QImage

from authoring.derive.sheet import Sheet
from authoring.errors import InputError
from authoring.geo.tables import Tables
from authoring.products.chart import Chart, chart
from ui.map.backdrop import Isochrone, contour_lines
from ui.map.bulletin_map import cause_of
from ui.map.colours import LIGHT
from ui.map.layers import Layers, Picture, Scene, fitted
from ui.map.overlay import Handles
from ui.map.viewport import Viewport, projected

#: The picture has ``_RATIO`` pixels for each of these.
_WIDTH, _HEIGHT, _RATIO = 1100, 900, 2
_TEXT_PIXELS = 13


def published(drawn: Chart, isochrones: tuple[Isochrone, ...] = (), framed: Viewport | None = None) -> Picture:
    """``framed`` is a view that a person chose. Without one, the whole chart is shown."""
    if not QFontDatabase.families():
        raise InputError("The map needs a font, and this computer has none. On Debian, install fonts-dejavu-core.")
    font = QFont()
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    font.setPointSizeF(_TEXT_PIXELS * 72 / QImage(1, 1, QImage.Format.Format_RGB32).logicalDpiY())
    view = fitted(Viewport(_WIDTH, _HEIGHT), drawn, font)
    if framed:
        scale = framed.scale * min(_WIDTH / framed.width, _HEIGHT / framed.height)
        view = replace(framed, width=_WIDTH, height=_HEIGHT, scale=scale).settled()
    return Layers().at_once(Scene(view, LIGHT, _RATIO, font, drawn, isochrones, None, Handles(), (), is_exported=True))


def png_of(image: QImage) -> bytes:
    picture = QBuffer()
    image.save(picture, "PNG")  # type: ignore[call-overload]
    return bytes(picture.data().data())


def paint(sheet: Sheet, tables: Tables) -> bytes:
    """For the command line, which has no window and may have no display."""
    application = QGuiApplication.instance() or QGuiApplication(["bulletin-desk", "-platform", "offscreen"])
    assert application
    cause = cause_of(sheet)
    contours = contour_lines(cause) if cause else []
    isochrones = (Isochrone(minutes, tuple(projected(line.points) for line in lines)) for minutes, lines in contours)
    return png_of(published(chart(sheet, tables), tuple(isochrones)).image)
