"""The travel-time contours and the wave front, worked out off the interface thread."""

from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from authoring.geo.coastlines import Line
from authoring.geo.earthquake import Cause, Earthquake
from ui.common.background import Background
from ui.map.backdrop import Isochrone, contour_lines, front_lines
from ui.map.overlay import Front
from ui.map.shapes import Steps
from ui.map.viewport import projected

#: A pause in typing, so that no half-typed position is solved for.
_PAUSE_MS = 400
#: By then a wave has crossed any ocean, and a map of it is a replay.
_LIVE_FOR = timedelta(hours=30)


def _shape_of(cause: Cause | None) -> object:
    """What the contours depend on."""
    return cause and (cause.position, cause.magnitude if isinstance(cause, Earthquake) else None)


class WaveLines(QObject):
    changed = Signal()

    def __init__(self, parent: QObject, clock: Callable[[], datetime] | None) -> None:
        """With no clock, the front is drawn for the issue time."""
        super().__init__(parent)
        self.isochrones: tuple[Isochrone, ...] = ()
        self.front: Front | None = None
        self._clock = clock
        self._cause: Cause | None = None
        self._issued: datetime | None = None
        #: The origin and the minutes after it of the front that is shown, or on its way.
        self._asked: tuple[datetime, int] | None = None
        self._contours, self._fronts = Background(self), Background(self)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._solve)
        self._projecting: Steps[None] | None = None
        self._next_contour = QTimer(self, interval=0)
        self._next_contour.timeout.connect(self._project_one)

    def follow(self, cause: Cause | None, issued: datetime | None) -> None:
        is_another = _shape_of(cause) != _shape_of(self._cause)
        self._cause, self._issued = cause, issued
        if is_another:
            self.isochrones, self.front, self._asked = (), None, None
            self._contours.cancel()
            self._fronts.cancel()
            self._next_contour.stop()
            self._pause.start()
            self.changed.emit()
        self.tick()

    def _minutes(self, cause: Cause) -> int:
        """After the origin: now, or in a replay the issue time. 0 when there is no front to draw."""
        for moment in (self._clock() if self._clock else None, self._issued):
            if moment and timedelta() <= moment - cause.origin <= _LIVE_FOR:
                return (moment - cause.origin) // timedelta(minutes=1)
        return 0

    def tick(self) -> None:
        cause = self._cause
        if not cause or self._pause.isActive() or self._asked == (cause.origin, minutes := self._minutes(cause)):
            return
        self._asked = cause.origin, minutes
        show = partial(self._show_front, cause.origin + timedelta(minutes=minutes))
        if minutes:
            self._fronts.run(partial(front_lines, cause, minutes), show, lambda _: None)
        else:
            self._fronts.cancel()
            show(())

    def _show_front(self, at: datetime, lines: tuple[Line, ...]) -> None:
        self.front = Front(at, tuple(projected(line.points) for line in lines)) if lines else None
        self.changed.emit()

    def _solve(self) -> None:
        if self._cause:
            self.tick()
            self._contours.run(partial(contour_lines, self._cause), self._take_contours, lambda _: None)

    def _take_contours(self, contours: list[tuple[int, tuple[Line, ...]]]) -> None:
        self._projecting = self._projection(contours)
        self._next_contour.start()

    def _projection(self, contours: list[tuple[int, tuple[Line, ...]]]) -> Steps[None]:
        isochrones = []
        for minutes, lines in contours:
            isochrones.append(Isochrone(minutes, tuple(projected(line.points) for line in lines)))
            yield
        self.isochrones = tuple(isochrones)
        self._next_contour.stop()
        self.changed.emit()

    def _project_one(self) -> None:
        if self._projecting:
            next(self._projecting, None)
