"""Earthquakes in the window: the first draft, imports and the map. Each part is imported when first used."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from authoring.checks import against_tables
from authoring.facts.hazards import TSUNAMI
from authoring.facts.source import SourceKind
from ui import feeds
from ui.compose.editor import Editor
from ui.interface import Shell

if TYPE_CHECKING:
    from authoring.readers.quake import QuakeReport
    from ui.quake.imports import Imports

#: Long enough for the window to have painted itself.
_IDLE_MS = 1000


def _new_from(shell: Shell, kind: SourceKind) -> None:
    from ui.quake.dialog import QuakeDialog

    QuakeDialog(shell, kind).open()


def _new_from_feed(shell: Shell, report: "QuakeReport") -> None:
    from ui.feeds.feed import State
    from ui.quake.dialog import QuakeDialog

    dialog, feed = QuakeDialog(shell), feeds.feed_of(shell)
    dialog.figures.fill(report)
    doubt = () if feed.state is State.CURRENT else (feed.describe(),)
    dialog.file_notes.setText(" ".join((f"From the feed: {report}.", *report.notes, *doubt)))
    dialog.open()


def _imports(shell: Shell) -> "Imports":
    from ui.quake.imports import Imports

    assert shell.editor  # The actions that lead here are disabled without one.
    return shell.editor.findChild(Imports) or Imports(shell, shell.editor)


def _map(shell: Shell, editor: Editor) -> QWidget:
    from ui.map.tab import MapTab

    return MapTab(shell, editor.session)


def _prepare(shell: Shell) -> None:
    from ui.common.background import WORKER

    WORKER.submit(against_tables.prepare, shell.workplace.station.tables)


def install(shell: Shell) -> None:
    start, other = partial(_new_from, shell, SourceKind.EARTHQUAKE), partial(_new_from, shell, SourceKind.VOLCANO)
    shell.add_job("New from another source", "A volcano, a landslide or an unknown cause.", other, first=True)
    shell.add_job("New from earthquake", "Four numbers give a first draft.", start, first=True)
    files = shell.menu("File")
    another = shell.add_action("File", "New from another so&urce…", other, "Ctrl+Shift+K")
    files.insertAction(files.actions()[0], another)
    files.insertAction(files.actions()[0], shell.add_action("File", "New from &earthquake…", start, "Ctrl+K"))
    feeds.install(shell, partial(_new_from_feed, shell))

    shell.menu("Edit").addSeparator()
    add = partial(shell.add_action, "Edit", editing=True)
    for_tsunami: list[QAction] = [
        add("Import an earth&quake file…", lambda: _imports(shell).earthquake_file()),
        add("&Import sites from a file…", lambda: _imports(shell).site_file()),
        add("Import sites from the clip&board", lambda: _imports(shell).site_paste()),
        add("Add the areas' &forecast points", lambda: _imports(shell).forecast_points()),
        add("Estimate &arrival times", lambda: _imports(shell).estimate(), "Ctrl+T"),
    ]

    def offer(is_tsunami: bool) -> None:
        for action in for_tsunami:
            action.setVisible(is_tsunami)

    def opened(editor: Editor) -> None:
        kind = editor.session.document.kind
        offer(editor.session.sheet.hazard is TSUNAMI)
        editor.came_into_view.connect(partial(offer, editor.session.sheet.hazard is TSUNAMI))
        sites = "Sites" if kind == "tex" else "Arrivals"
        editor.form.add_link("Earthquake", "Import a file…", lambda: _imports(shell).earthquake_file())
        editor.form.add_link(sites, "Add forecast points", lambda: _imports(shell).forecast_points())
        editor.form.add_link(sites, "Estimate arrivals", lambda: _imports(shell).estimate())
        editor.form.add_link(sites, "Import…", lambda: _imports(shell).site_file())
        editor.form.add_link("Observations", "Import…", lambda: _imports(shell).site_file())
        editor.previews.add_tab("Map", partial(_map, shell, editor))

    shell.on_draft_opened(opened)
    QTimer.singleShot(_IDLE_MS, shell.widget, partial(_prepare, shell))
