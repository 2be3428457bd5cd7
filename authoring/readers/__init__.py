"""Whatever a person opens or pastes, recognised by its content and read into a draft."""

import re
from pathlib import Path

from authoring.document.draft import Document
from authoring.document.draftfile import parse_draft
from authoring.errors import InputError
from authoring.readers.decoding import decode, file_content, plain_line_ends
from authoring.readers.xml import EARTHQUAKE_FILE, read_xml

#: TEX embeds a text bulletin, and an e-mail that quotes one has addresses in angle brackets.
_XML = re.compile(r"(?i)<\?xml\b|</(?:[\w.-]{1,40}:)?(?:tsunamiEvent|bulletin|alert|EDXLDistribution|TWCEventID)>")
#: What a chat puts around pasted text.
_CODE_FENCE = re.compile(r"(?m)^```\w*$")
_GEOJSON = re.compile(r'"type"\s*:\s*"Feature(?:Collection)?"')


def read_text(text: str) -> Document:
    text = _CODE_FENCE.sub("", plain_line_ends(text.lstrip("\ufeff")))
    if not text.strip():
        raise InputError("There is nothing in it.")
    if text.lstrip().startswith("{"):
        if _GEOJSON.search(text):
            raise InputError(EARTHQUAKE_FILE.format("GeoJSON"))
        return parse_draft(text)
    if not _XML.search(text):
        from authoring.readers.nws import read_nws  # Its many patterns would slow the opening of a draft.

        if document := read_nws(text):
            return document
    if re.search(r"<[A-Za-z_!?][^@<>]*>", text):
        return read_xml(text)
    raise InputError("This is not a draft, an NWS tsunami bulletin, nor TEX, TWML, CWML, CAP or EDXL-DE.")


def read_bytes(content: bytes) -> Document:
    return read_text(decode(content))


def read_file(path: Path) -> Document:
    return read_bytes(file_content(path))
