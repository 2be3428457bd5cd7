"""An issued bulletin's map, painted by a process of its own, so that issuing can neither wait for it nor fail by it.

This module imports no Qt until it is that process.
"""

import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from authoring.atomic import make_folder, write_atomically
from authoring.derive.sheet import Sheet
from authoring.draft.file import parse_draft
from authoring.events.file_names import extras_name
from authoring.events.outbox import Outbox, file_name
from authoring.events.record import Issued
from authoring.geo.tables import Tables
from authoring.station import Station
from ui.display import require_painting

_NICENESS = 10
#: Kept so that those which have ended are reaped.
_started: list["subprocess.Popen[bytes]"] = []


def paint_map(sheet: Sheet, tables: Tables) -> bytes:
    require_painting()
    from ui.map.publishing import paint

    return paint(sheet, tables)


def follow_with_map(home: Path, issued: Issued) -> str:
    """Returns at once: with nothing, or with why the map could not be started."""
    outbox = Outbox(home, is_real=issued.event.is_real).path
    folder = outbox.with_name(extras_name(outbox.name)) / issued.folder
    _started[:] = [process for process in _started if process.poll() is None]
    try:
        with tempfile.TemporaryFile() as draft:  # A pipe would hold us up once it was full.
            draft.write(issued.draft.encode("utf-8"))
            draft.seek(0)
            _started.append(
                subprocess.Popen(
                    [sys.executable, "-m", __name__, str(home.absolute()), str(folder.absolute())],
                    stdin=draft,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    cwd=Path(__file__).parents[2],
                    start_new_session=True,
                )
            )
    except OSError as problem:
        return f"{issued.name} was issued, but its map could not be started: {problem.strerror}."
    return ""


def _write_map(home: Path, folder: Path, draft: str) -> None:
    """Or, in its place, a note of why there is none."""
    station = Station(home)
    sheet = station.work_out(parse_draft(draft))
    path = folder / file_name(sheet, "map")
    try:
        content = paint_map(sheet, station.tables)
    except Exception as problem:  # Nobody is watching this process, so whatever went wrong is written down.
        path, content = path.with_suffix(".failed.txt"), f"The map could not be drawn. {problem}\n".encode()
    make_folder(folder)
    write_atomically(path, content)


if __name__ == "__main__":
    with suppress(AttributeError):  # Windows has none.
        os.nice(_NICENESS)
    _write_map(Path(sys.argv[1]), Path(sys.argv[2]), sys.stdin.buffer.read().decode("utf-8"))
