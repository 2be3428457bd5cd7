"""How a follow-up names the CAP alerts and EDXL distributions that went before it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from authoring.draft.document import Document
from authoring.draft.tree import blank
from authoring.errors import InputError


@dataclass(frozen=True)
class References:
    """One bulletin, in each standard's form. Empty where it had no such product."""

    #: ``sender,identifier,sent``
    cap: str
    #: ``distributionID,senderID,dateTimeSent``
    edxl: str
    #: As ``cap``. Only a cyclone advice has one.
    cap_au: str = ""


def _reference(product: bytes, *names: str) -> str:
    from authoring.draft.safe_xml import parse_xml  # It loads lxml, which a first bulletin's form does without.

    try:
        root = parse_xml(product.decode("utf-8", "replace"))
    except InputError:
        return ""
    parts = [root.findtext(f"{{*}}{name}", "").strip() for name in names]
    return ",".join(parts) if all(parts) else ""


def references_to(products: Mapping[str, bytes]) -> References:
    """Read from what was sent: an earlier release, or an office's template, may have named it otherwise."""
    return References(
        cap=_reference(products.get("cap", b""), "sender", "identifier", "sent"),
        edxl=_reference(products.get("edxl", b""), "distributionID", "senderID", "dateTimeSent"),
        cap_au=_reference(products.get("cap-au", b""), "sender", "identifier", "sent"),
    )


def _with_texts(document: Document, name: str, added: Iterable[str]) -> Document:
    typed = document.top.texts(name)
    new = [text for text in added if text and text not in typed]
    if not new:
        return document
    entry = document.top.at(name).entry
    return document.with_items(f"envelope/{name}", lambda _: [blank(entry).with_text(t) for t in (*typed, *new)])


def with_references(document: Document, earlier: list[References]) -> Document:
    document = _with_texts(document, "capReference", (sent.cap for sent in earlier))
    document = _with_texts(document, "capAuReference", (sent.cap_au for sent in earlier))
    return _with_texts(document, "distributionReference", (sent.edxl for sent in earlier))
