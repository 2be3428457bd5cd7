"""A cyclone's track from a file: the Bureau's track GML, a Technical Bulletin, or a table.

Opening one starts an advice. The readers themselves are imported only for a text that looks like a track.
"""

import re
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from authoring.codes.alert import Mode
from authoring.draft.document import Document
from authoring.errors import InputError
from authoring.readers.decoding import plain_line_ends

if TYPE_CHECKING:
    from authoring.facts.track import TrackReport
    from authoring.readers.table_headings import Content

_GML = re.compile(r"<(?:\w+:)?tcData[\s>]")
_BULLETIN = re.compile(r"(?im)^[\s>]*(?:TROPICAL\s+CYCLONE\s+TECHNICAL\s+BULLETIN\b|Data\s+At\s*:)")
#: A heading for the latitude, or a time group such as 2011020200 or a date.
_TABLE = re.compile(r"(?i)\blat|\b(?:19|20)\d\d(?:\d{6}\b|[-/]\d\d?[-/]\d)")
#: No table has one, and trying every delimiter on a bulletin would take as long as reading it.
_WMO_HEADING = re.compile(r"\b[A-Z]{4}\d\d [A-Z]{4} \d{6}\b")
#: How far into a text its kind shows.
_OPENING = 4000


def detect(text: str) -> bool:
    opening = text[:_OPENING]
    if opening.lstrip().startswith(("{", "[")):
        return False
    if _GML.search(opening):
        return True
    if re.search(r"<[A-Za-z?][^@<>]*>", opening):
        return False
    if _BULLETIN.search(opening):
        return True
    if _WMO_HEADING.search(opening) or not _TABLE.search(opening):
        return False
    from authoring.readers.tracks.columns import is_track_table

    return is_track_table(opening)


def read_track(content: "Content") -> "TrackReport":
    """From a text, or the sheets of a workbook."""
    from authoring.readers.tracks import gml, table, technical_bulletin

    if isinstance(content, str):
        content = plain_line_ends(content.lstrip("\ufeff"))
        if not content.strip():
            raise InputError("There is nothing in it.")
        if _GML.search(content[:_OPENING]):
            return gml.read_gml(content)
        if content.lstrip().startswith(("<", "{")):
            raise InputError("This is not a track. A track is the Bureau's track GML, a Technical Bulletin or a table.")
        if _BULLETIN.search(content[:_OPENING]):
            return technical_bulletin.read_bulletin(content)
    return table.read_table(content)


def read_track_file(path: Path) -> "TrackReport":
    from authoring.readers.table_headings import table_in

    return read_track(table_in(path))


def read(text: str) -> list[Document | InputError]:
    """A track is no bulletin and has no mode, so its advice starts as an exercise, like any new draft."""
    from authoring.procedures.cyclone_draft import first_advice

    return [first_advice(read_track(text), Mode.EXERCISE, datetime.now(UTC)).noted]
