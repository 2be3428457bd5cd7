"""Whatever a person opens or pastes, recognised by its content and read into a draft."""

from pathlib import Path

from authoring.document.draft import Document
from authoring.document.draftfile import parse_draft
from authoring.errors import InputError
from authoring.readers.decoding import LARGEST_BYTES, decode
from authoring.readers.xml import read_xml


def read_text(text: str) -> Document:
    text = text.lstrip("\ufeff")
    if not text.strip():
        raise InputError("There is nothing in it.")
    if text.lstrip().startswith("{"):
        return parse_draft(text)
    if "<" in text:
        return read_xml(text)
    raise InputError("This is not a draft, nor TEX, TWML, CWML or EDXL-DE.")


def read_bytes(content: bytes) -> Document:
    return read_text(decode(content))


def read_file(path: Path) -> Document:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_BYTES + 1)
    except OSError as problem:
        raise InputError(f"It cannot be read: {problem.strerror}.") from None
    return read_bytes(content)
