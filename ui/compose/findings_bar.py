"""Every finding in one list. Each leads to its field."""

from collections.abc import Sequence

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from authoring.checks import spelling
from authoring.draft.findings import Finding
from ui.common.theme import colours
from ui.common.widgets import button, label, literal, tooltip
from ui.compose.form.messages import sentence, state_of
from ui.compose.form.messages import tally as tally
from ui.compose.session import Session

#: Past this the list only slows typing down; the tally still counts them all.
_MOST_LISTED = 200


class FindingsBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._shown: list[tuple[Finding, str]] | None = None
        self._findings: list[Finding] = []
        self.summary = label()
        self.summary.setStyleSheet("font-weight: 600")
        self._fix = button("", self._mend)
        self._fix.hide()
        self.list = QListWidget()
        self.list.setAccessibleName("Findings")
        self.list.setUniformItemSizes(True)
        self.list.setMinimumHeight(40)
        self.list.itemClicked.connect(self._jump)
        self.list.itemActivated.connect(self._jump)
        self.list.currentRowChanged.connect(self._offer_fix)
        #: Where the window puts the buttons that finish the job.
        self.actions_row = QHBoxLayout()
        self.actions_row.addWidget(self.summary)
        self._hint = label(role="quiet")
        self.actions_row.setSpacing(10)
        self.actions_row.addWidget(self._hint)
        self.actions_row.addWidget(self._fix)
        self.actions_row.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 2, 8, 4)
        layout.setSpacing(3)
        layout.addLayout(self.actions_row)
        layout.addWidget(self.list)

    def display(self, findings: Sequence[tuple[Finding, str]]) -> None:
        """Each finding comes with the title of its page."""
        if list(findings) == self._shown:
            return
        self._shown = list(findings)
        order = ("error", "todo", "warning")
        listed = sorted(findings, key=lambda pair: order.index(state_of(pair[0])))[:_MOST_LISTED]
        self._findings = [finding for finding, _ in listed]
        self.summary.setText(tally([finding for finding, _ in findings]))
        has_slips = any(finding.code in spelling.CODES for finding in self._findings)
        self._hint.setText("F8 goes to the next, F7 to spelling" if has_slips else "F8 goes to the next")
        self._hint.setVisible(bool(findings))
        self.list.clear()
        shades = {"error": colours().error, "todo": colours().text, "warning": colours().warning}
        for finding, title in listed:
            item = QListWidgetItem(f"{sentence(finding)}  ({title})", self.list)
            item.setForeground(QColor(shades[state_of(finding)]))
            item.setToolTip(tooltip(sentence(finding)))
        self._offer_fix()

    def _current(self) -> Finding | None:
        row = self.list.currentRow()
        return self._findings[row] if 0 <= row < len(self._findings) else None

    def _offer_fix(self) -> None:
        finding = self._current()
        self._fix.setVisible(bool(finding and finding.fix))
        self._fix.setText(literal(finding.fix.label) if finding and finding.fix else "")

    def _mend(self) -> None:
        if (finding := self._current()) and finding.fix:
            self._session.mend(finding.fix)

    def _jump(self) -> None:
        if finding := self._current():
            self._session.revealing.emit(finding.path)

    def go_to_next(self) -> None:
        if self._findings:
            self.list.setCurrentRow((self.list.currentRow() + 1) % len(self._findings))
            self._jump()
