"""Findings shown where they apply, each with its fix."""

from collections import Counter
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from authoring.draft.findings import REQUIRED, Finding
from ui.common.theme import set_state
from ui.common.widgets import button, clear, label, literal
from ui.compose.session import Session

#: In this program "Warning" is an alert, so the window has other words for the severities.
_WORDS = {"error": "Must fix", "warning": "Check", "todo": "To do"}
_MOST_SHOWN = 3


def state_of(finding: Finding) -> str:
    return "todo" if finding.code == REQUIRED else str(finding.severity)


def worst(findings: Sequence[Finding]) -> str:
    states = set(map(state_of, findings))
    return next((state for state in ("error", "todo", "warning") if state in states), "")


def sentence(finding: Finding) -> str:
    return f"{_WORDS[state_of(finding)]}: {finding.message}"


def tally(findings: Sequence[Finding]) -> str:
    counts = Counter(map(state_of, findings))
    parts = (f"{_WORDS[state]}: {counts[state]}" for state in ("error", "todo", "warning") if counts[state])
    return ", ".join(parts) or "No problems found"


class Messages(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._shown: tuple[tuple[Finding, ...], str] = ((), "")
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 2)
        self._grid.setVerticalSpacing(2)
        self._grid.setColumnStretch(0, 1)
        self.hide()

    def display(self, findings: Sequence[Finding], hint: str = "") -> None:
        shown = (tuple(findings[:_MOST_SHOWN]), hint)
        if shown == self._shown:
            return
        self._shown = shown
        clear(self._grid)
        lines = [(sentence(finding), state_of(finding), finding.fix) for finding in shown[0]]
        for row, (text, state, fix) in enumerate(lines or ([(hint, "hint", None)] if hint else [])):
            line = label(text, wrap=True)
            set_state(line, state)
            self._grid.addWidget(line, row, 0)
            if fix:
                mend = button(literal(fix.label), lambda fix=fix: self._session.mend(fix))  # type: ignore[misc]
                self._grid.addWidget(mend, row, 1, Qt.AlignmentFlag.AlignTop)
        self.setVisible(bool(lines or hint))
