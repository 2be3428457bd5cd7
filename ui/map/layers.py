"""Painting the map a few milliseconds at a time, so that it never holds up a keystroke."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QObject, QSize, QTimer, Signal
from PySide6.QtGui import QFont, QImage, QPainter

from authoring.geo.outlines import Outline
from authoring.products.chart import Chart
from ui.map.areas import Cover, draw_areas, draw_highlight
from ui.map.backdrop import Isochrone, draw_backdrop
from ui.map.colours import MapColours
from ui.map.overlay import Front, Handles, Overlay
from ui.map.shapes import Steps, completed
from ui.map.viewport import Viewport

_SLICE_SECONDS = 0.006


@dataclass(frozen=True)
class Scene:
    """All that a picture depends on."""

    view: Viewport
    colours: MapColours
    #: Pixels for each of the widget's.
    ratio: float
    font: QFont
    chart: Chart
    isochrones: tuple[Isochrone, ...]
    front: Front | None
    handles: Handles
    highlighted: tuple[Outline, ...]


@dataclass(frozen=True)
class Picture:
    scene: Scene
    image: QImage
    #: Those that found room.
    labels: list[str]


class Layers(QObject):
    """Each layer is painted over a copy of the one below, and again only when it has changed."""

    finished = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        #: The last that was finished.
        self.picture: Picture | None = None
        self._kept: dict[str, tuple[object, QImage]] = {}
        self._labels: list[str] = []
        self._cover: Cover | None = None
        self._wanted: Scene | None = None
        self._steps: Steps[None] | None = None
        self._timer = QTimer(self, interval=0)
        self._timer.timeout.connect(self._advance)

    def ask_for(self, scene: Scene) -> None:
        """A painting under way is finished first, or a long drag would never show anything new."""
        self._wanted = scene
        if not self._steps and not self._has(scene):
            self._steps = self._painting(scene)
            self._timer.start()

    def at_once(self, scene: Scene) -> Picture:
        if not self._has(scene):
            self._stop()
            completed(self._painting(scene))
            self.finished.emit()
        assert self.picture
        return self.picture

    def _has(self, scene: Scene) -> bool:
        return self.picture is not None and self.picture.scene == scene

    def _stop(self) -> None:
        if self._steps:
            self._steps.close()
        self._steps = None
        self._timer.stop()

    def _advance(self) -> None:
        steps, self._steps = self._steps, None
        self._timer.stop()
        until = time.perf_counter() + _SLICE_SECONDS
        for _ in steps or ():
            if time.perf_counter() > until:
                self._steps = steps
                self._timer.start()
                return
        self.finished.emit()
        if self._wanted:
            self.ask_for(self._wanted)

    def _layer(
        self, name: str, key: object, below: QImage | None, scene: Scene, draw: Callable[[QPainter], Steps[None]]
    ) -> Steps[QImage]:
        if name not in self._kept or self._kept[name][0] != key:
            size = QSize(scene.view.width, scene.view.height) * scene.ratio
            image = below.copy() if below else QImage(size, QImage.Format.Format_RGB32)
            image.setDevicePixelRatio(scene.ratio)
            with QPainter(image) as painter:
                painter.setFont(scene.font)
                yield from draw(painter)
            self._kept[name] = key, image
        return self._kept[name][1]

    def _painting(self, scene: Scene) -> Steps[None]:
        view, colours, chart = scene.view, scene.colours, scene.chart

        def areas(painter: QPainter) -> Steps[None]:
            self._cover = yield from draw_areas(painter, view, chart.areas, chart.grounds, colours)

        def marks(painter: QPainter) -> Steps[None]:
            yield from draw_highlight(painter, view, scene.highlighted, colours)
            overlay = Overlay(painter, view, colours, self._cover or Cover(view))
            yield from overlay.draw(chart, scene.isochrones, scene.front, scene.handles)
            self._labels = overlay.labels

        under = (view, colours, scene.ratio, scene.isochrones)
        image = yield from self._layer(
            "under", under, None, scene, lambda p: draw_backdrop(p, view, scene.isochrones, colours)
        )
        coloured = (under, chart.areas, chart.grounds)
        image = yield from self._layer("areas", coloured, image, scene, areas)
        image = yield from self._layer("marks", scene, image, scene, marks)
        self.picture = Picture(scene, image, self._labels)
