"""A time typed with no date, or as "now", becomes an instant as it is stored."""

import re
from datetime import datetime, timedelta

from authoring.codes import times
from authoring.derive.tex import product_of
from authoring.derive.track import FIXES, track_in
from authoring.dictionary.entry import Entry, ValueType
from authoring.draft.document import Document
from authoring.draft.tree import steps_of, within
from authoring.draft.values import TIME_TYPES, read
from authoring.errors import InputError


def _entries(document: Document, path: str) -> list[Entry]:
    entries = [document.root.entry]
    for key, _ in steps_of(path):
        entries.append(entries[-1].by_key[key])
    return entries


def settled(document: Document, path: str, typed: str, now: datetime) -> str:
    """What to store for typed text. ``now`` and ``1559Z`` get their date here, so that they never move.

    A time with no date falls within twelve hours of the issue time, or in the day after the time that
    its entry names. A fix comes after the one in the row above, or as many hours from the latest as ``+12`` says.
    Everything else, and whatever cannot be read, is stored as typed.
    """
    entries = _entries(document, path)
    entry = entries[-1]
    if entry.type not in TIME_TYPES or not read(entry, typed).problem:
        return typed
    issued = document.at(document.issue_time_path).instant()
    start = next((document.top.instant(other.after) for other in entries if other.after), None)
    if within(path, FIXES):
        track, index = track_in(document.top), steps_of(path)[-2][1]
        others = [fix for fix in track.past if not within(path, fix.path)]
        if lead := re.fullmatch(r"(?i)([-+]\d{1,3}) ?h?", typed.strip()):
            return times.iso(others[-1].time + timedelta(hours=int(lead[1]))) if others else typed
        above = document.at("track").child("fix", index - 1).instant("time") if index else None
        start = above and above + timedelta(minutes=1)
    is_issue_time = path == document.issue_time_path
    earliest = start.replace(second=0) if start else (now if is_issue_time else issued or now) - timedelta(hours=12)
    doubtful = frozenset(times.TWO_MEANINGS) if entry.type is ValueType.WORLD_TIME else times.DOUBTFUL_IN_AMERICA
    if document.kind == "tex" and product_of(document.top).area.key in ("east", "puerto-rico", "caribbean"):
        doubtful = frozenset()
    try:
        return times.iso(times.settle(typed, now.astimezone(issued.tzinfo) if issued else now, earliest, doubtful))
    except InputError:
        return typed
