"""The track map's title above it, and its legend below. A small map leaves out the small print, then the legend."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPainterPath, QPen, QPolygonF

from authoring.codes.alert import Level
from authoring.messages import some_of
from authoring.products.chart import Chart
from authoring.products.track_chart import NEAR_HOURS, Stage, TrackChart, WindRing
from ui.map import track_symbols as symbols
from ui.map.colours import CASING, MapColours
from ui.map.labels import Labels
from ui.map.track_symbols import sized

#: In lines of text: the least height of a map that has a legend, and of one that has the small print too.
_LEGEND_LINES, _SMALL_PRINT_LINES = 22, 46
#: Characters. Areas that need more have a line for each level.
_ONE_LINE = 115
_SWATCH = 1.9
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_ZONES = {
    Level.WARNING: ("Warning", "gales now or within 24 hours"),
    Level.WATCH: ("Watch", "gales in 24 to 48 hours"),
    Level.CANCELLATION: ("Cancelled", ""),
}
_BEYOND_THE_CONE = "The centre may leave its likely area, and dangerous weather reaches well beyond it."
_CATEGORIES = "Numbers are categories, from 1 to 5; 3 and above are severe. L is a tropical low."


@dataclass(frozen=True)
class _Key:
    words: str
    draw: Callable[[QPainter, QRectF, MapColours], None]
    is_shading: bool = False


def _alert(level: Level, painter: QPainter, box: QRectF, inks: MapColours) -> None:
    painter.setPen(QPen(QColor(CASING), 0.8))
    painter.setBrush(symbols.alert_brush(level))
    painter.drawRect(box)


def _fix(stage: Stage, symbol: str, painter: QPainter, box: QRectF, inks: MapColours) -> None:
    font, reach = painter.font(), QPointF(box.width() / 2, 0)
    if stage is not Stage.LATEST:
        symbols.draw_line(painter, QPolygonF([box.center() - reach, box.center() + reach]), stage, inks)
    painter.setFont(sized(font, 0.7 if stage is Stage.LATEST else 0.85))
    symbols.draw_fix(painter, box.center(), stage, symbol, inks)
    painter.setFont(font)


def _cone(is_far: bool, painter: QPainter, box: QRectF, inks: MapColours) -> None:
    path = QPainterPath()
    path.addRoundedRect(box, 5, 5)
    painter.fillPath(path, QColor(inks.sea))
    symbols.fill_cone(painter, path, inks, is_far=is_far)
    symbols.edge_cone(painter, path, inks, is_far=is_far)


def _wind(rings: list[WindRing], painter: QPainter, box: QRectF, inks: MapColours) -> None:
    """Over the weaker winds, as on the map."""
    path = QPainterPath()
    path.addEllipse(box.center(), box.height() * 0.62, box.height() * 0.62)
    for ring in rings:
        symbols.fill_ring(painter, path.toFillPolygon(), ring)
    symbols.edge_ring(painter, path.toFillPolygon(), rings[-1], inks)


def _keys(chart: Chart, track: TrackChart, *, in_full: bool) -> Iterator[_Key]:
    """Only for what is on the map."""
    for level, (name, meaning) in _ZONES.items():
        if any(area.level is level for area in chart.areas):
            yield _Key(f"{name}: {meaning}" if meaning and in_full else name, partial(_alert, level))
    for stage, name in ((Stage.PAST, "Past"), (Stage.LATEST, "Latest"), (Stage.FORECAST, "Forecast")):
        if fix := next((fix for fix in track.fixes if fix.stage is stage), None):
            yield _Key(f"{name} position" if in_full else name, partial(_fix, stage, fix.symbol))
    near = [fix for fix in track.ahead if fix.hours <= NEAR_HOURS]
    cone = "Where the centre is likely to go" if in_full else "Likely track"
    if track.assumes_uncertainty:
        cone += " (typical uncertainty assumed)" if in_full else " (assumed)"
    if near[1:]:
        yield _Key(cone, partial(_cone, False), is_shading=True)
    if track.ahead[1:] and track.ahead[-1].hours > NEAR_HOURS:
        yield _Key(f"After {NEAR_HOURS} hours" if near[1:] else cone, partial(_cone, True), is_shading=True)
    now = [ring for ring in track.rings if not ring.is_forecast]
    for at, ring in enumerate(now):
        yield _Key(
            ring.wind + (" (extent assumed)" if in_full else " (assumed)") * ring.is_assumed,
            partial(_wind, now[: at + 1]),
            is_shading=True,
        )
    if later := [ring for ring in track.rings if ring.is_forecast]:
        yield _Key("Forecast gales", partial(_wind, later[:1]))


def _small_print(chart: Chart, track: TrackChart) -> Iterator[tuple[str, bool]]:
    """Paragraphs, and whether each is one to stress."""
    zones = [f"{_ZONES[level][0]}: {words.rstrip('.')}." for level, words in chart.zones]
    yield ("   " if sum(map(len, zones)) <= _ONE_LINE else "\n").join(zones), True
    yield f"Not drawn: {some_of(chart.unplaced)}." if chart.unplaced else "", True
    cautions = [_BEYOND_THE_CONE] * bool(track.ahead[1:]) + [_CATEGORIES] * bool(track.fixes)
    yield " ".join((*cautions, *track.notes, "Coast: GSHHG, Natural Earth. Towns: GeoNames.")), False


class Surround:
    """Laid out first, so that the track can be fitted into what is left."""

    def __init__(self, chart: Chart, track: TrackChart, width: int, height: int, font: QFont) -> None:
        self._chart, self._track, self._width, self._height, self._font = chart, track, width, height, font
        self._line = line = QFontMetrics(font).height()
        self._is_large = height >= _SMALL_PRINT_LINES * line
        self._margin = line * (0.9 if self._is_large else 0.4)
        self._title_font = sized(font, 1.9 if self._is_large else 1.2, bold=True)
        self._issue_font = sized(font, 1.15 if self._is_large else 1)
        lines = QFontMetrics(self._title_font).height() + QFontMetrics(self._issue_font).height()
        top = round(lines + 1.4 * self._margin)
        self._keys: list[tuple[_Key, QRectF]] = []
        self._paragraphs: list[tuple[str, QFont, QRectF]] = []
        below = self._lay_out_keys() if height >= _LEGEND_LINES * line else 0
        below = self._lay_out_print(below) if self._is_large else below
        #: What is left for the map.
        self.frame = QRectF(0, top, width, height - top - round(below + self._margin * 0.7 * bool(below)))

    def _lay_out_keys(self) -> float:
        metrics, row = QFontMetrics(self._font), round(self._line * (1.65 if self._is_large else 1.4))
        x, y = self._margin, round(self._margin / 2)
        keys = list(_keys(self._chart, self._track, in_full=self._is_large))
        widths = [self._line * (_SWATCH + 0.4) + metrics.horizontalAdvance(key.words) + 2 for key in keys]
        gap, room = self._line * (1.3 if self._is_large else 0.7), self._width - 2 * self._margin
        # A large legend that needs two rows gives the second to the shading.
        needs_two = self._is_large and sum(widths) + gap * len(widths[1:]) > room
        second = next((key for key in keys if key.is_shading), None) if needs_two else None
        for key, wide in zip(keys, widths, strict=True):
            starts_second = key is second and y < row
            if x > self._margin and (starts_second or x + wide > self._width - self._margin):
                x, y = self._margin, y + row
            self._keys.append((key, QRectF(x, y, wide, row)))
            x += wide + gap
        return y + row if self._keys else 0

    def _lay_out_print(self, y: float) -> float:
        for text, is_stressed in _small_print(self._chart, self._track):
            if text:
                font, wide = (
                    sized(self._font, 1 if is_stressed else 0.88, bold=is_stressed),
                    self._width - 2 * self._margin,
                )
                needed = QFontMetrics(font).boundingRect(QRect(0, 0, int(wide), 0), Qt.TextFlag.TextWordWrap, text)
                y += self._line * 0.3
                self._paragraphs.append((text, font, QRectF(self._margin, y, wide, needed.height())))
                y += needed.height()
        return y

    def draw(self, painter: QPainter, labels: Labels, inks: MapColours) -> None:
        frame, width = self.frame, self._width
        painter.fillRect(QRectF(0, 0, width, frame.top()), QColor(inks.halo))
        painter.fillRect(QRectF(0, frame.bottom(), width, self._height), QColor(inks.halo))
        painter.setPen(QPen(QColor(inks.text), 1))
        painter.drawLine(frame.topLeft(), frame.topRight())
        painter.drawLine(frame.bottomLeft(), frame.bottomRight())
        self._draw_title(painter, labels, inks)
        for key, box in self._keys:
            box, line = box.translated(0, frame.bottom()), self._line
            painter.setFont(self._font)
            key.draw(painter, QRectF(box.left(), box.center().y() - line * 0.45, line * _SWATCH, line * 0.9), inks)
            self._write(painter, labels, key.words, self._font, box.adjusted(line * (_SWATCH + 0.4), 0, 0, 0), inks)
        for text, font, box in self._paragraphs:
            painter.setFont(font)
            painter.setPen(QColor(inks.text if font.bold() else inks.past))
            painter.drawText(box.translated(0, frame.bottom()), Qt.TextFlag.TextWordWrap, text)
            labels.note(text, box.translated(0, frame.bottom()))
        painter.setFont(self._font)

    def _draw_title(self, painter: QPainter, labels: Labels, inks: MapColours) -> None:
        """The mark comes first in both lines, so that neither can be cut out without it."""
        mark, track = self._chart.mark, self._track
        x, y, right = self._margin, self._margin * 0.7, self._width - self._margin
        high = QFontMetrics(self._title_font).height()
        if mark:
            painter.setFont(sized(self._title_font, 0.8, bold=True))
            box = QRectF(x, y + 1, labels.size(mark).width() + self._margin, high - 2)
            labels.write(box, mark, inks.halo, inks.text)
            x = box.right() + self._margin / 2
        title = f"{track.name}: track map" if self._is_large else track.name
        self._write(painter, labels, title, self._title_font, QRectF(x, y, right - x, high), inks)
        issue = f"{mark} ONLY, NOT A REAL WARNING. {track.issue}" if mark and self._is_large else track.issue
        box = QRectF(self._margin, y + high, right - self._margin, QFontMetrics(self._issue_font).height())
        self._write(painter, labels, issue, self._issue_font, box, inks)

    def _write(self, painter: QPainter, labels: Labels, text: str, font: QFont, box: QRectF, inks: MapColours) -> None:
        """A little smaller if need be, and only then cut short."""
        needed = QFontMetrics(font).horizontalAdvance(text)
        if needed > box.width():
            font = sized(font, max(0.75, 0.96 * box.width() / needed), bold=font.bold())
        painter.setFont(font)
        painter.setPen(QColor(inks.text))
        text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(box.width()) + 1)
        painter.drawText(box, _LEFT, text)
        labels.note(text, box)
