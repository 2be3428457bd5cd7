"""Text editors that can underline words."""

from PySide6.QtCore import QPoint, QPointF, Signal
from PySide6.QtGui import QColor, QContextMenuEvent, QFontMetricsF, QPainter, QPaintEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QTextEdit

from authoring.dictionary.entry import Entry, ValueType
from ui.common.theme import colours
from ui.compose.form.editors import LineEditor, ProseEditor


def qt_position(text: str, index: int) -> int:
    """Qt counts a character outside the basic plane as two."""
    return len(text[:index].encode("utf-16-le", "surrogatepass")) // 2


def _index(text: str, position: int) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")[: 2 * position].decode("utf-16-le", "surrogatepass"))


class UnderliningLine(LineEditor):
    """A one-line editor has no formats, so it paints its own underlines."""

    moved = Signal()
    menu_wanted = Signal(object)

    def __init__(self, entry: Entry) -> None:
        super().__init__(entry)
        self.underlined: list[tuple[int, int]] = []
        self.cursorPositionChanged.connect(self.moved)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_wanted.emit(event)

    def cursor_index(self) -> int:
        return _index(self.text(), self.cursorPosition())

    def index_at(self, point: QPoint) -> int:
        return _index(self.text(), self.cursorPositionAt(point))

    def underline(self, spans: list[tuple[int, int]]) -> None:
        if spans != self.underlined:
            self.underlined = spans
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.underlined:
            return
        text, width, caret = self.text(), QFontMetricsF(self.font()).horizontalAdvance, self.cursorRect()
        left = caret.center().x() + 1 - width(text[: self.cursor_index()])
        with QPainter(self) as painter:
            painter.setClipRect(self.rect().adjusted(3, 0, -3, 0))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(colours().error))
            for start, end in self.underlined:
                steps = range(round(left + width(text[:start])), round(left + width(text[:end])) + 1, 2)
                painter.drawPolyline([QPointF(x, caret.bottom() - 1 + 2 * (at % 2)) for at, x in enumerate(steps)])


class UnderliningProse(ProseEditor):
    moved = Signal()
    menu_wanted = Signal(object)

    def __init__(self, entry: Entry) -> None:
        super().__init__(entry)
        self._colours = colours()
        self.underlined: list[tuple[int, int]] = []
        self.cursorPositionChanged.connect(self.moved)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_wanted.emit(event)

    def cursor_index(self) -> int:
        return _index(self.shown(), self.textCursor().position())

    def index_at(self, point: QPoint) -> int:
        return _index(self.shown(), self.cursorForPosition(point).position())

    def underline(self, spans: list[tuple[int, int]]) -> None:
        if not (spans or self.underlined):
            return
        self.underlined, text = spans, self.shown()
        wanted = [(qt_position(text, start), qt_position(text, end)) for start, end in spans]
        drawn = [(each.cursor.anchor(), each.cursor.position()) for each in self.extraSelections()]
        if wanted == drawn and self._colours is colours():
            return  # Qt has moved them along with the text.
        self._colours = colours()
        look, selections = QTextCharFormat(), []
        look.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        look.setUnderlineColor(QColor(colours().error))
        for start, end in wanted:
            cursor, selection = QTextCursor(self.document()), QTextEdit.ExtraSelection()
            cursor.setPosition(start)
            cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
            selection.cursor, selection.format = cursor, look
            selections.append(selection)
        self.setExtraSelections(selections)


def underlining_editor(entry: Entry) -> UnderliningLine | UnderliningProse:
    return UnderliningProse(entry) if entry.type is ValueType.PROSE else UnderliningLine(entry)
