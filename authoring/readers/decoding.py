"""Bytes to text, however the file was saved."""

import codecs
import re

from authoring.errors import InputError

#: The largest real bulletin is about 200 kB.
LARGEST_BYTES = 10_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    head = content[:400]
    if head.count(0) * 3 > len(head):
        return ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    # Editors change the encoding and leave the declaration, so what decodes as UTF-8 is UTF-8.
    declared = re.search(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", head)
    named = declared[1].decode().lower() if declared else "utf-8"
    return ["utf-8", *([] if named.startswith(("utf", "iso-8859-1", "latin")) else [named]), "cp1252"]


def plain_line_ends(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def decode(content: bytes) -> str:
    """Text with plain line feeds."""
    if len(content) > LARGEST_BYTES:
        raise InputError(f"It is larger than {LARGEST_BYTES // 1_000_000} MB, far beyond any bulletin.")
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding).rstrip("\x1a\x00")
        except (UnicodeError, LookupError):
            continue
        if "\x00" not in text:
            return plain_line_ends(text)
    raise InputError("It is not text in UTF-8, UTF-16 or Windows-1252.")
