"""The composing screen: banner, outline, form, previews and findings around one session."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

from authoring.derive import outline
from authoring.derive.outline import Page
from authoring.draft.findings import REQUIRED, Finding
from ui.compose.banner import Banner
from ui.compose.findings_bar import FindingsBar
from ui.compose.form.page import Form
from ui.compose.outline_view import OutlineView
from ui.compose.previews import Previews
from ui.compose.proofreading import Proofreading
from ui.compose.session import Session
from ui.compose.wave_timing import WaveTiming


class Editor(QWidget):
    came_into_view = Signal()

    def __init__(self, session: Session, parent: QWidget, section: str = "") -> None:
        """It opens at the first page with something to do, or else at ``section``."""
        super().__init__(parent)
        self.session = session
        session.setParent(self)
        self.banner, self.outline, self.form = Banner(session), OutlineView(), Form(session)
        self.previews, self.findings = Previews(session), FindingsBar(session)
        self.proofreading = Proofreading(session, self.form)
        QShortcut(QKeySequence("F7"), self).activated.connect(self.proofreading.go_to_next)
        self._pages: list[tuple[Page, str]] = []
        self._by_page: dict[Page, list[Finding]] = {}

        across = QSplitter()
        for widget, stretch in ((self.outline, 0), (self.form, 1), (self.previews, 1)):
            across.addWidget(widget)
            across.setStretchFactor(across.count() - 1, stretch)
        across.setChildrenCollapsible(False)
        across.setSizes([164, 654, self.previews.view.width_needed() + 8])
        down = QSplitter(Qt.Orientation.Vertical)
        down.addWidget(across)
        down.addWidget(self.findings)
        down.setChildrenCollapsible(False)
        down.setStretchFactor(0, 1)
        down.setSizes([560, 108])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.banner)
        layout.addWidget(down, 1)

        session.changed.connect(self.refresh)
        session.revealing.connect(self.reveal)
        self.came_into_view.connect(self.proofreading.look_again)
        self.came_into_view.connect(WaveTiming(session, self).wait_for_pause)
        self.outline.chosen.connect(self.show_page)
        to_do = {outline.page_of(session.document, f.path) for f in session.findings if f.code == REQUIRED}
        wanted = Page(section) if section else self.form.page
        self.form.page = next((page for page, _ in outline.pages(session.sheet) if page in to_do), wanted)
        self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.came_into_view.emit()

    def _existing(self, page: Page) -> Page:
        return page if any(page == known for known, _ in self._pages) else Page(page.section)

    def refresh(self) -> None:
        session = self.session
        self._pages, self._by_page = outline.pages(session.sheet), {}
        titles, placed = dict(self._pages), []
        for finding in self.proofreading.findings():
            page = self._existing(outline.page_of(session.document, finding.path))
            self._by_page.setdefault(page, []).append(finding)
            placed.append((finding, f"{page.section}: {' '.join(titles[page].split())}" if page.item else page.section))
        self.banner.refresh()
        self.show_page(self._existing(self.form.page))
        self.proofreading.underline()
        self.findings.display(placed)
        self.previews.refresh()

    def restyle(self) -> None:
        """After a change of colours."""
        self.findings.display([])
        self.refresh()

    def show_page(self, page: Page) -> None:
        self.form.show_page(page, self._by_page.get(page, []))
        self.outline.display(self._pages, self._by_page, page)

    def reveal(self, path: str) -> None:
        self.show_page(self._existing(outline.page_of(self.session.document, path)))
        self.form.focus_first() if path == self.form.page.item else self.form.reveal(path)

    def turn_page(self, step: int) -> None:
        pages = [page for page, _ in self._pages]
        self.show_page(pages[(pages.index(self.form.page) + step) % len(pages)])
        self.form.focus_first()
