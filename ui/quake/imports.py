"""Filling the open draft from files and tables. Each command is one undo step."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog

from authoring.derive.sheet import Sheet
from authoring.draft.document import Document
from authoring.errors import InputError
from authoring.messages import counted, some_of
from authoring.procedures import draft_edits, site_merging, site_rows
from authoring.procedures.estimates import Estimated, cause_in, with_estimates
from authoring.procedures.site_merging import Merged
from authoring.readers.readings_table import find_any
from authoring.readers.table_headings import Content, table_in
from ui.common.background import Background
from ui.common.widgets import ask, tell
from ui.compose.editor import Editor
from ui.compose.form.site_input import read_asking
from ui.compose.form.table_report import TableReport
from ui.interface import Shell
from ui.quake.choosing import choose_earthquake

_SHOWN_SECONDS = 20


class Imports(QObject):
    def __init__(self, shell: Shell, editor: Editor) -> None:
        super().__init__(editor)
        self._shell, self._session = shell, editor.session
        self._station = shell.workplace.station
        self._background = Background(self)

    def _say(self, *sentences: str) -> None:
        self._shell.say(" ".join(filter(None, sentences)), _SHOWN_SECONDS)

    def _refuse(self, problem: object) -> None:
        self._shell.say("")
        tell(self._shell.widget, "The draft was not changed.", str(problem))

    def _apply(self, name: str, document: Document, path: str) -> None:
        self._session.apply(name, document, path)
        self._session.revealing.emit(path)

    def earthquake_file(self) -> None:
        if report := choose_earthquake(self._shell.widget, self._shell.folder):
            document = draft_edits.with_earthquake(
                self._session.document, report.magnitude, report.scale, report.position, report.depth_km, report.origin
            )
            self._apply("import an earthquake", document, draft_edits.earthquake_of(document).at("magnitude").path)
            self._say(f"Imported {report}.", *report.notes)

    def site_file(self) -> None:
        kinds = "Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self._shell.widget, "Import sites", str(self._shell.folder), kinds)
        if name:
            self._import_sites(partial(table_in, Path(name)))

    def site_paste(self) -> None:
        self._import_sites(QGuiApplication.clipboard().text)

    def _import_sites(self, content: Callable[[], Content]) -> None:
        try:
            table = read_asking(self._shell.widget, self._session, find_any(content()))
        except InputError as problem:
            self._refuse(problem)
            return
        if not table:
            return
        title = f"The table has {counted(len(table.sites), 'site')}."
        if not table.notes or ask(self._shell.widget, title, "\n".join(table.notes[:12]), "Import"):
            change = partial(site_merging.merged, sites=table.sites, tables=self._station.tables)
            is_readings = all(site.measured_metres is not None for site in table.sites)
            self._change_sites("import sites", change, is_readings=is_readings)

    def forecast_points(self) -> None:
        change = partial(site_rows.with_forecast_points, tables=self._station.tables)
        sheet = self._session.sheet
        if added := len(site_rows.rows(self._station.work_out(change(sheet)))) - len(site_rows.rows(sheet)):
            said = f"Added {counted(added, 'forecast point')}."
            self._change_sites("add forecast points", lambda sheet: Merged(change(sheet), notes=(said,)))
        else:
            self._refuse("No alerted area has a listed forecast point that the table lacks.")

    def estimate(self) -> None:
        sheet = self._session.sheet
        try:
            cause_in(sheet.bulletin.source)
        except InputError as problem:
            self._refuse(problem)
            return
        if site_rows.rows(sheet):
            self._change_sites("estimate arrival times", lambda sheet: Merged(sheet.document))
        else:
            self.forecast_points()

    def _change_sites(self, name: str, change: Callable[[Sheet], Merged], *, is_readings: bool = False) -> None:
        """The change and the estimates that follow from it are one step."""
        before = self._session.document
        result = change(self._session.sheet)
        sheet = self._station.work_out(result.document)
        path = site_rows.readings_path(before) if is_readings else site_rows.table_path(before)

        def finish(document: Document, *sentences: str) -> None:
            said = " ".join(filter(None, (result.summary, *sentences)))
            TableReport.of(self._session).apply(name, document, path, said, needs_care=bool(result.left))
            self._session.revealing.emit(path)
            self._say(said)

        if is_readings:
            finish(sheet.document)
            return
        try:
            cause_in(sheet.bulletin.source)
        except InputError as problem:
            finish(sheet.document, f"None was estimated: {problem}")
            return

        def done(estimated: Estimated) -> None:
            if self._session.document is not before:
                # Whatever was typed meanwhile must stay. The solution is remembered, so this is quick.
                self._change_sites(name, change)
                return
            finish(
                estimated.document,
                f"Estimated {counted(estimated.computed, 'arrival time')}.",
                f"Kept {estimated.kept} typed or imported." if estimated.kept else "",
                f"No time for {some_of(estimated.missed)}: no position, or no way by sea." if estimated.missed else "",
            )

        self._say("Estimating arrival times…")
        self._background.run(partial(with_estimates, sheet), done, self._refuse)
