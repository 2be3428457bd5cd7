"""Cyclones in the window: from a track to an advice. The dialog is imported when it is first used."""

from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer

from authoring.derive.sheet import Sheet
from authoring.errors import InputError
from authoring.facts.cyclone import CURRENT_EDITION, CycloneAdvice
from authoring.facts.hazards import CYCLONE, as_cyclone
from ui.compose.editor import Editor
from ui.interface import Shell

if TYPE_CHECKING:
    from authoring.facts.track import TrackReport


def _new(shell: Shell, report: "TrackReport | None" = None) -> None:
    from ui.cyclone.dialog import TrackDialog

    dialog = TrackDialog(shell)
    dialog.open()
    if report:
        dialog.take(report)


def _last_advice(shell: Shell, sheet: Sheet) -> CycloneAdvice | None:
    """The one on record that this draft follows."""
    if issuer := shell.workplace.issuer_if_recorded():
        from authoring.events.summary import event_of  # Not needed until there is a record.

        with suppress(InputError):  # The draft's findings say what is wrong with the record.
            history = issuer.history(event_of(sheet))
            return as_cyclone(issuer.sheet_of(history[-1]).facts) if history else None
    return None


def _revise(shell: Shell, editor: Editor) -> None:
    from ui.cyclone.dialog import TrackDialog

    TrackDialog(shell, editor.session, _last_advice(shell, editor.session.sheet)).open()


def _ask_for_fix(shell: Shell, editor: Editor) -> None:
    """A correction or a cancellation is about the last fix, and an advice in the old layout is typed as before."""
    advice = as_cyclone(editor.session.sheet.facts)
    if not advice or editor is not shell.editor or editor.session.path or advice.correction:
        return
    is_tracked = advice.track.latest or advice.edition == CURRENT_EDITION
    if is_tracked and advice.current == advice.alerts:
        last = _last_advice(shell, editor.session.sheet)
        if last and last.observed == advice.observed:
            _revise(shell, editor)


def install(shell: Shell) -> None:
    start = partial(_new, shell)
    shell.add_job("New from cyclone track", "A name and a track give an advice.", start, first=True)
    files = shell.menu("File")
    files.insertAction(files.actions()[0], shell.add_action("File", "New from cyclone trac&k…", start, "Ctrl+Shift+T"))
    shell.begin_cyclone = start

    def revise() -> None:
        if shell.editor:
            _revise(shell, shell.editor)

    action = shell.add_action("Edit", "Propose from the trac&k…", revise, "Ctrl+Shift+F", editing=True)

    def opened(editor: Editor) -> None:
        is_cyclone = editor.session.sheet.hazard is CYCLONE
        action.setVisible(is_cyclone)
        editor.came_into_view.connect(partial(action.setVisible, is_cyclone))
        if is_cyclone:
            editor.form.add_link("Track", "Import, or propose areas…", revise)
            for section in ("Areas", "Threats", "Precautions"):
                editor.form.add_link(section, "Propose from the track…", revise)
            QTimer.singleShot(0, editor, partial(_ask_for_fix, shell, editor))

    shell.on_draft_opened(opened)
