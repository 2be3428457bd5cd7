"""The feed's earthquakes as a table."""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFont, QKeyEvent
from PySide6.QtWidgets import QTableView

from authoring.geo.earthquake import as_issued
from authoring.readers.quake import QuakeReport
from ui.feeds.feed import ago

_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
#: Each heading, with its width in digits.
_COLUMNS = {
    "Origin (UTC)": 20,
    "Age": 18,
    "Magnitude": 14,
    "Depth (km)": 14,
    "Epicentre": 20,
    "Status": 13,
    "Place": 30,
}
#: From here up, the centres issue a product for an earthquake anywhere in their oceans.
_NOTABLE = 6.5


class _Model(QAbstractTableModel):
    def __init__(self, clock: Callable[[], datetime], parent: QTableView) -> None:
        super().__init__(parent)
        self._clock = clock
        self.reports: Sequence[QuakeReport] = ()

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.reports)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return (
            list(_COLUMNS)[section] if role == _Role.DisplayRole and orientation is Qt.Orientation.Horizontal else None
        )

    def _texts(self, report: QuakeReport) -> tuple[str, ...]:
        return (
            f"{report.origin:%Y-%m-%d %H:%M:%S}",
            ago(report.origin, self._clock()),
            f"{as_issued(report.magnitude):.1f} {report.scale}".strip(),
            "" if report.depth_km is None else f"{report.depth_km:.0f}",
            str(report.position),
            report.status,
            report.place,
        )

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        report = self.reports[index.row()]
        if role == _Role.DisplayRole:
            return self._texts(report)[index.column()]
        if role == _Role.FontRole and as_issued(report.magnitude) >= _NOTABLE:
            font = QFont()
            font.setBold(True)
            return font
        return None


class QuakeList(QTableView):
    """One click, or Enter, chooses an earthquake."""

    chosen = Signal(QuakeReport)

    def __init__(self, clock: Callable[[], datetime]) -> None:
        super().__init__()
        self._model = _Model(clock, self)
        self.setModel(self._model)
        self.setAccessibleName("Recent earthquakes")
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.verticalHeader().hide()
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        header.setSectionsClickable(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        for column, digits in enumerate(_COLUMNS.values()):
            self.setColumnWidth(column, self.fontMetrics().horizontalAdvance("0" * digits) + 8)
        self.clicked.connect(self._choose)

    def display(self, reports: Sequence[QuakeReport]) -> None:
        """The cursor stays on its earthquake as new ones come in above it."""
        row = self.currentIndex().row()
        current = self._model.reports[row] if row >= 0 else None
        self._model.beginResetModel()
        self._model.reports = reports
        self._model.endResetModel()
        for row, report in enumerate(reports):
            if current and (report.ids & current.ids or report.origin == current.origin):
                self.selectRow(row)
                break

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            self.chosen.emit(self._model.reports[index.row()])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._choose(self.currentIndex())
        else:
            super().keyPressEvent(event)
