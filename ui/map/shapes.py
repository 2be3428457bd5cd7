"""Land and outlines in the map's projection, made when they first come into view and then kept.

Whatever may take long here is a generator, which yields wherever the window may stop to take a keystroke.
"""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias, TypeVar

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainterPath, QPolygonF, QTransform

from authoring.geo.coastlines import Detail, Line, each_coastline
from authoring.geo.fine_coast import fine_shore, is_covered
from authoring.geo.outlines import Outline
from ui.map.viewport import Viewport, projected, projected_box

_T = TypeVar("_T")
Steps: TypeAlias = Generator[None, None, _T]

ROUND = (Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
#: Pixels for a degree, from which the finer outlines are drawn.
_FINE_SCALE, _FINEST_SCALE = 18, 30
#: A line is kept in pieces of this many points, so that one out of view costs nothing and none takes long.
_PIECE = 200


@dataclass(frozen=True)
class Ring:
    ring: QPolygonF
    #: In pieces. Some lands are cut along the date line, and such a cut is no edge.
    edge: tuple[QPolygonF, ...]


@dataclass(frozen=True)
class Shape:
    rings: tuple[Ring, ...]
    #: The rings as one, with their holes.
    path: QPainterPath
    #: In pieces. Empty but for a country.
    shore: tuple[QPolygonF, ...]


_coastlines: dict[tuple[Detail, bool], list[tuple[Line, QRectF]]] = {}
_lands: dict[tuple[tuple[Detail, bool], int], Ring] = {}
_shapes: dict[tuple[Detail, Outline], Shape] = {}


def completed(steps: Steps[_T]) -> _T:
    """With no pause."""
    try:
        while True:
            next(steps)
    except StopIteration as end:
        result: _T = end.value
        return result


def detail_for(view: Viewport) -> Detail:
    return Detail.REGION if view.scale >= _FINE_SCALE else Detail.WORLD


def _pieces(points: Sequence[tuple[float, float]]) -> Steps[list[QPolygonF]]:
    pieces = []
    for start in range(0, max(1, len(points) - 1), _PIECE):
        pieces.append(projected(points[start : start + _PIECE + 1]))
        yield
    return pieces


def _ring(line: Line) -> Steps[Ring]:
    points = line.points
    reaches_line = line.west <= -180 or line.east >= 180
    cuts = [at for at in range(1, len(points) * reaches_line) if abs(points[at][0]) == 180 == abs(points[at - 1][0])]
    ring, edge = QPolygonF(), []
    for start, end in pairwise((0, *cuts, len(points))):
        edge += yield from _pieces(points[start:end])
    for piece in edge:
        ring.append(piece)  # type: ignore[call-overload]
    return Ring(ring, tuple(edge))


def _coast_lines(detail: Detail, is_fine: bool) -> Iterator[Line]:
    yield from (line for line in each_coastline(detail) if not (is_fine and is_covered(line)))
    yield from fine_shore() if is_fine else ()


def land_in(view: Viewport, *, is_fine: bool = False) -> Steps[list[Ring]]:
    """``is_fine`` gives Australia a sharper shore in a close view. Zones' outlines would not match it."""
    detail = detail_for(view)
    key = detail, is_fine and view.scale >= _FINEST_SCALE
    if key not in _coastlines:
        lines = []
        for line in _coast_lines(*key):
            lines.append((line, projected_box(line.west, line.south, line.east, line.north)))
            yield
        _coastlines[key] = lines
    found = []
    for index, (line, box) in enumerate(_coastlines[key]):
        if view.placements(box):
            if (key, index) not in _lands:
                _lands[key, index] = yield from _ring(line)
            found.append(_lands[key, index])
        yield
    return found


def shape_of(outline: Outline, detail: Detail) -> Steps[Shape]:
    if (detail, outline) not in _shapes:
        rings, shore, path = [], [], QPainterPath()
        for line in outline.rings(detail):
            rings.append((yield from _ring(line)))
            path.addPolygon(rings[-1].ring)
        for line in outline.shore(detail):
            shore += yield from _pieces(line.points)
        _shapes[detail, outline] = Shape(tuple(rings), path, tuple(shore))
    return _shapes[detail, outline]


def placements(outline: Outline, view: Viewport) -> list[QTransform]:
    """Empty when it is out of view."""
    return view.placements(projected_box(*outline.bounds))
