"""The names of a table's rows, kept in view when it is scrolled sideways."""

from collections.abc import Callable

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QTableView, QWidget

from ui.common.theme import colours

_PADDING = 4


class NameStrip(QWidget):
    """It lies over the view's left edge, exactly where the first column is before any scrolling."""

    def __init__(self, view: QTableView, name_of: Callable[[int], str], heading: str) -> None:
        super().__init__(view)
        self._view, self._heading = view, heading
        self.name_of = name_of
        self.hide()
        view.horizontalScrollBar().valueChanged.connect(self.place)
        view.verticalScrollBar().valueChanged.connect(self.place)
        view.horizontalHeader().sectionResized.connect(self.place)
        view.selectionModel().currentChanged.connect(self.place)

    @property
    def covered(self) -> int:
        """Its width, which leaves room for the other columns however wide the first is made."""
        return min(self._view.columnWidth(0), self._view.viewport().width() // 2)

    def place(self) -> None:
        cells, top = self._view.viewport().geometry(), self._view.horizontalHeader().y()
        self.setGeometry(cells.left(), top, self.covered, cells.bottom() + 1 - top)
        self.setVisible(self._view.horizontalScrollBar().value() > 0)
        self.raise_()
        self.update()

    def _write(self, painter: QPainter, box: QRect, text: str, ground: str, *, is_bold: bool = False) -> None:
        font = self._view.font()
        font.setBold(is_bold)
        painter.setFont(font)
        painter.fillRect(box, QColor(ground))
        painter.setPen(QColor(colours().line))
        painter.drawLine(box.bottomLeft(), box.bottomRight())
        painter.setPen(QColor(colours().text))
        inner = box.adjusted(_PADDING, 0, -_PADDING, 0)
        shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, inner.width())
        painter.drawText(inner, Qt.AlignmentFlag.AlignVCenter, shown)

    def paintEvent(self, event: QPaintEvent) -> None:
        view, top = self._view, self._view.horizontalHeader().height()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().base))
            for row in range(max(0, view.rowAt(0)), view.model().rowCount()):
                box = QRect(0, top + view.rowViewportPosition(row), self.width(), view.rowHeight(row))
                if box.top() > self.height():
                    break
                self._write(painter, box, self.name_of(row), colours().base, is_bold=row == view.currentIndex().row())
            self._write(painter, QRect(0, 0, self.width(), top), self._heading, colours().window)
            painter.setPen(QColor(colours().quiet))
            painter.drawLine(self.rect().topRight(), self.rect().bottomRight())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Goes to the name's own cell, where it can be edited."""
        row = self._view.rowAt(int(event.position().y()) - self._view.horizontalHeader().height())
        if row >= 0:
            self._view.setFocus()
            self._view.setCurrentIndex(self._view.model().index(row, 0))
            self._view.horizontalScrollBar().setValue(0)

    def wheelEvent(self, event: QWheelEvent) -> None:
        QApplication.sendEvent(self._view.viewport(), event)
