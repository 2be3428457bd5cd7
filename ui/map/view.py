"""The map as a widget: panning, zooming and pointing, by mouse or keyboard."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QFont,
    QHideEvent,
    QImage,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
    QShowEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QWidget

from authoring.codes.position import Position
from authoring.dictionary.places import Place
from authoring.geo.earthquake import Cause
from authoring.geo.tables import SHIPPED, Tables
from authoring.procedures.ground import Ground
from authoring.products.chart import Chart, outlines_of
from authoring.products.track_chart import PlottedFix, Town
from ui.map.colours import inks
from ui.map.layers import Layers, Scene, fitted
from ui.map.overlay import Handles, diamond
from ui.map.pointing import Spot, mark_at, nearest, spot_at, spot_words
from ui.map.viewport import Viewport
from ui.map.wave_lines import WaveLines

ZOOM_STEP = 1.5
_PAN_PIXELS = 40
_HANDLE_PIXELS = 9
_TICK_MS = 1000
_ARROWS = {Qt.Key.Key_Left: (1, 0), Qt.Key.Key_Right: (-1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}
_KEYS = "Arrows pan; plus and minus zoom; Home fits; N and Shift+N go from coast to coast."
_TRACK_KEYS = "Arrows pan; plus and minus zoom; Home fits; N and Shift+N go from fix to fix."
_NO_HANDLES = Handles()


class MapView(QWidget):
    #: While pointing is on: a click, or Enter on the cross in the middle.
    pointed = Signal(Position)
    #: Otherwise: a ``Spot`` was clicked or entered, at this point of the widget.
    chosen = Signal(object, QPointF)
    #: An area's end is being held over another breakpoint, and then is let go there.
    end_held = Signal(object, object)
    end_dropped = Signal(object, object)
    #: A fix or an end of a track map was dragged to a position, or was entered, to be moved by keyboard.
    grip_dropped = Signal(object, Position)
    grip_chosen = Signal(object)
    #: Escape was pressed while pointing.
    given_up = Signal()

    def __init__(self, clock: Callable[[], datetime] | None = None, tables: Tables = SHIPPED) -> None:
        super().__init__()
        self.setAccessibleName("Map")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.setMinimumSize(240, 160)
        self.chart = Chart()
        self.viewport = Viewport(self.width(), self.height()).fitted(())
        #: What the pointer or the keyboard is on, and the lines that name it.
        self.spot: Spot | None = None
        self.note: list[str] = []
        self.wave = WaveLines(self, clock)
        self.wave.changed.connect(self.update)
        self._tables = tables
        self._note_at = QPointF()
        self._highlighted: Sequence[Ground] = ()
        self._handles = _NO_HANDLES
        self._is_pointing = False
        #: Until a person moves the map, it keeps the whole draft in view.
        self._follows = True
        self._pressed: tuple[QPointF, Viewport] | None = None
        self._is_dragging = False
        #: The end that is being dragged, and the breakpoint that it is over.
        self._held: tuple[Place, Place] | None = None
        #: The same on a track map, and whichever fix, end or place the keyboard is on.
        self._gripped: PlottedFix | Town | None = None
        self._stepped: PlottedFix | Town | None = None
        self._layers = Layers(self)
        self._layers.finished.connect(self.update)
        self._ticker = QTimer(self, interval=_TICK_MS)
        self._ticker.timeout.connect(self.wave.tick)

    def show_chart(self, chart: Chart, source: Cause | None, issued: datetime | None = None) -> None:
        """``source`` is what to draw travel times from. In a replay, the front is drawn for the time ``issued``."""
        self.wave.follow(source, issued)
        if chart != self.chart:
            self.chart = chart
            self._name(self.spot if self.spot and self.spot.ground in chart.grounds else None, self._note_at)
            self.fit() if self._follows and not self._is_pointing else self.update()

    def set_pointing(self, *, on: bool, handles: Handles = _NO_HANDLES) -> None:
        if (on, handles) != (self._is_pointing, self._handles):
            self._is_pointing, self._handles, self._held = on, handles, None
            self.setCursor(Qt.CursorShape.CrossCursor if on else Qt.CursorShape.ArrowCursor)
            self.update()

    def stay(self) -> None:
        """Keep this view, so that the coast does not move from under a person who is changing it."""
        self._follows = False

    def move_to(self, viewport: Viewport) -> None:
        self.viewport, self._follows = viewport, False
        self._name(None, self._note_at)

    def fit(self) -> None:
        self.move_to(fitted(self.viewport, self.chart, self._font))
        self._follows = True

    @property
    def is_fitted(self) -> bool:
        return self._follows

    def centre_on(self, position: Position) -> None:
        self.move_to(self.viewport.panned(self._middle - self.viewport.point(position)))

    @property
    def _font(self) -> QFont:
        font = self.font()
        font.setPointSizeF(8)
        return font

    @property
    def _middle(self) -> QPointF:
        return QPointF(self.width() / 2, self.height() / 2)

    def zoom(self, factor: float) -> None:
        self.move_to(self.viewport.zoomed(factor, self._middle))

    def _scene(self, ratio: float) -> Scene:
        outlines = tuple(each for ground in self._highlighted for each in outlines_of(ground))
        wave = self.wave
        return Scene(
            self.viewport, inks(), ratio, self._font, self.chart, wave.isochrones, wave.front, self._handles, outlines
        )

    def picture(self, ratio: float) -> QImage:
        """Finished now, at ``ratio`` pixels for each of the widget's."""
        return self._layers.at_once(replace(self._scene(ratio), highlighted=(), is_exported=True)).image

    @property
    def labels(self) -> list[str]:
        """Those that find room on the map as it now is."""
        return self._layers.at_once(self._scene(self.devicePixelRatioF())).labels

    def paintEvent(self, event: QPaintEvent) -> None:
        """Until a new picture is finished, the last one stands in, moved to where it now belongs."""
        self._layers.ask_for(self._scene(self.devicePixelRatioF()))
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(inks().sea))
            if picture := self._layers.picture:
                painter.drawImage(picture.scene.view.frame_in(self.viewport), picture.image)
            painter.setPen(self.palette().highlight().color() if self.hasFocus() else QColor(inks().shore))
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))
            if self._is_pointing and self.hasFocus():
                self._paint_cross(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._held:
                self._paint_held(painter, self._held[1])
            if self._gripped and self._is_dragging:
                self._paint_gripped(painter, self._gripped)
            if self.note:
                self._paint_note(painter)

    def _paint_cross(self, painter: QPainter) -> None:
        for pen in (QPen(QColor(inks().halo), 4), QPen(QColor(inks().front), 2)):
            painter.setPen(pen)
            for arm in (QPointF(12, 0), QPointF(0, 12)):
                painter.drawLine(self._middle - arm, self._middle + arm)

    def _paint_gripped(self, painter: QPainter, grip: PlottedFix | Town) -> None:
        place = nearest(self._handles.places, self.viewport, self._note_at) if isinstance(grip, Town) else None
        to = self.viewport.point(place.position) if place else self._note_at
        painter.setPen(QPen(QColor(inks().front), 1.5, Qt.PenStyle.DashLine))
        painter.drawLine(self.viewport.point(grip.position), to)
        painter.setPen(QColor(inks().halo))
        painter.setBrush(QColor(inks().front))
        painter.drawPolygon(diamond(to))

    def _paint_held(self, painter: QPainter, over: Place) -> None:
        painter.setPen(QColor(inks().text))
        painter.setBrush(QColor(inks().halo))
        for place in self.chart.breakpoints:
            painter.drawEllipse(self.viewport.point(place.position), 3, 3)
        painter.setBrush(QColor(inks().front))
        painter.drawPolygon(diamond(self.viewport.point(over.position)))

    def _paint_note(self, painter: QPainter) -> None:
        text, flags = "\n".join(self.note), Qt.TextFlag.TextWordWrap
        box = painter.boundingRect(QRectF(0, 0, min(380, self.width() - 20), 0), flags, text).adjusted(0, 0, 12, 8)
        x, y = self._note_at.x() + 14, self._note_at.y() + 16
        y = y if y + box.height() < self.height() else y - box.height() - 30
        box.moveTo(max(2, min(x, self.width() - box.width() - 2)), max(2, y))
        painter.setPen(QColor(inks().shore))
        painter.setBrush(QColor(inks().halo))
        painter.drawRoundedRect(box, 4, 4)
        painter.setPen(QColor(inks().text))
        painter.drawText(box.adjusted(6, 4, -5, 0), flags, text)

    def tell(self, lines: list[str], grounds: Sequence[Ground]) -> None:
        """Beside the pointer, with these grounds picked out."""
        self.note, self._highlighted = lines, grounds
        levels = ", ".join(dict.fromkeys(area.words for area in self.chart.areas))
        keys = _TRACK_KEYS if self.chart.track else _KEYS
        self.setAccessibleDescription(". ".join(filter(None, lines or (self.chart.title, levels, keys))))
        self.update()

    def _name(self, spot: Spot | None, at: QPointF, first: str = "") -> None:
        self.spot, self._note_at, self._stepped = spot, at, None
        lines = [first] * bool(first) + (spot_words(spot, self.chart, self._tables) if spot else [])
        self.tell(lines, [spot.ground] if spot else [])

    def _words_for(self, point: QPointF, *, is_place: bool) -> str:
        """What a click here, or letting go here, would give."""
        place = nearest(self._handles.places, self.viewport, point) if is_place else None
        at = self.viewport.position(point)
        return place.name if place else f"{abs(at.lat):.1f}{'NS'[at.lat < 0]} {abs(at.lon):.1f}{'EW'[at.lon < 0]}"

    def _hover(self, point: QPointF) -> None:
        grip = nearest(self._handles.grips, self.viewport, point, _HANDLE_PIXELS)
        if end := nearest(self._handles.ends, self.viewport, point, _HANDLE_PIXELS):
            self._name(None, point, f"{end.label}: drag to move this end")
        elif grip:
            self._name(None, point, f"{grip.label}: drag to move")
        elif self.chart.track and self._is_pointing:
            self._name(None, point, self._words_for(point, is_place=True))
        elif place := nearest(self._handles.offered, self.viewport, point, _HANDLE_PIXELS):
            self._name(None, point, place.label)
        else:
            mark = mark_at(self.chart, self.viewport, point)
            self._name(spot_at(self.chart, self.viewport, point), point, mark.label if mark else "")
        if not self._is_pointing:
            self.setCursor(Qt.CursorShape.SizeAllCursor if end or grip else Qt.CursorShape.ArrowCursor)

    def _step_on_track(self, by: int, fixes: Sequence[PlottedFix]) -> None:
        """To the next fix or end. While an end is being picked, the next place comes under the cross."""
        stops = self._handles.places if self._is_pointing else self._handles.grips or fixes
        if not (stop := nearest(stops, self.viewport, self._middle)):
            return
        if self._stepped in stops:
            stop = stops[(stops.index(self._stepped) + by) % len(stops)]
        if self._is_pointing or not QRectF(self.rect()).adjusted(30, 60, -30, -80).contains(
            self.viewport.point(stop.position)
        ):
            self.centre_on(stop.position)
        self._name(None, self.viewport.point(stop.position), stop.label)
        self._stepped = stop

    def _step(self, by: int) -> None:
        """To the next ground, or at first to the one nearest the middle of the view."""
        if self.chart.track:
            self._step_on_track(by, self.chart.track.fixes)
        if not (grounds := self.chart.grounds):
            return
        here = self.viewport.position(self._middle)
        if self.spot:
            ground = grounds[(grounds.index(self.spot.ground) + by) % len(grounds)]
        else:
            ground = min(grounds, key=lambda each: each.part.km_from(here))
        at = ground.part.shore[len(ground.part.shore) // 2] if ground.ends else min(ground.part.shore, key=here.km_to)
        if not QRectF(self.rect()).adjusted(30, 30, -30, -30).contains(self.viewport.point(at)):
            self.move_to(self.viewport.panned(self._middle - self.viewport.point(at)))
        self._name(Spot(ground), self.viewport.point(at))

    def showEvent(self, event: QShowEvent) -> None:
        self._ticker.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._ticker.stop()

    def leaveEvent(self, event: QEvent) -> None:
        # A menu that has opened over the map is about the ground that is picked out.
        if not QApplication.activePopupWidget():
            self._name(None, self._note_at)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.viewport = replace(self.viewport, width=self.width(), height=self.height()).settled()
        if self._follows:
            self.fit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() is Qt.MouseButton.LeftButton:
            self._pressed, self._is_dragging = (event.position(), self.viewport), False
            end = nearest(self._handles.ends, self.viewport, event.position(), _HANDLE_PIXELS)
            self._held = (end, end) if end else None
            self._gripped = nearest(self._handles.grips, self.viewport, event.position(), _HANDLE_PIXELS)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self._pressed:
            self._hover(event.position())
            return
        moved = event.position() - self._pressed[0]
        self._is_dragging |= moved.manhattanLength() >= QApplication.startDragDistance()
        if self._is_dragging and self._held:
            over = nearest(self.chart.breakpoints, self.viewport, event.position())
            self._held, self._note_at = (self._held[0], over or self._held[0]), event.position()
            self.end_held.emit(*self._held)
        elif self._is_dragging and self._gripped:
            words = self._words_for(event.position(), is_place=isinstance(self._gripped, Town))
            self._name(None, event.position(), words)
        elif self._is_dragging:
            self.move_to(self._pressed[1].panned(moved))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, held, gripped, point = self._pressed, self._held, self._gripped, event.position()
        self._pressed = self._held = self._gripped = None
        if not pressed:
            return
        if self._is_dragging:
            self._name(None, point)
            if held and held[0] != held[1]:
                self.end_dropped.emit(*held)
            elif gripped:
                self.grip_dropped.emit(gripped, self.viewport.position(point))
        elif self._is_pointing:
            self.pointed.emit(self.viewport.position(point))
        else:
            self._choose(spot_at(self.chart, self.viewport, point), point)

    def _choose(self, spot: Spot | None, point: QPointF) -> None:
        self._name(spot, point)
        if spot:
            self.chosen.emit(spot, point)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.move_to(self.viewport.zoomed(ZOOM_STEP ** (event.angleDelta().y() / 120), event.position()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, is_shifted = event.key(), bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        is_enter = key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space)
        if way := next((way for arrow, way in _ARROWS.items() if arrow == key), None):
            self.move_to(self.viewport.panned(QPointF(*way) * (4 if is_shifted else _PAN_PIXELS)))
            if self.chart.track and self._is_pointing:
                self._hover(self._middle)
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self.zoom(1 / ZOOM_STEP if key == Qt.Key.Key_Minus else ZOOM_STEP)
        elif key == Qt.Key.Key_Home:
            self.fit()
        elif key == Qt.Key.Key_N:
            self._step(-1 if is_shifted else 1)
        elif key == Qt.Key.Key_Escape and (self._held or self._gripped or self.spot or self._stepped):
            self._pressed = self._held = self._gripped = None
            self._name(None, self._note_at)
        elif key == Qt.Key.Key_Escape and self._is_pointing and self.chart.track:
            self.given_up.emit()
        elif not (is_enter and self._enter()):
            super().keyPressEvent(event)

    def _enter(self) -> bool:
        """False if there is nothing to enter."""
        if self._is_pointing:
            self.pointed.emit(self.viewport.position(self._middle))
        elif self.spot:
            self._choose(self.spot, self._note_at)
        elif self._stepped in self._handles.grips:
            self.grip_chosen.emit(self._stepped)
        else:
            return False
        return True
