"""XML, bare or inside EDXL-DE. TEX, TWML and CWML are read by walking their dictionaries."""

import re
from collections import defaultdict
from copy import deepcopy
from dataclasses import replace
from urllib.parse import unquote

from lxml import etree

from authoring.codes.alert import Mode, mode_of_status, strongest
from authoring.derive.track import BELOW_CYCLONE
from authoring.dictionary.entry import Entry
from authoring.dictionary.loader import dictionary
from authoring.draft import values
from authoring.draft.document import Document
from authoring.draft.findings import Finding, warning
from authoring.draft.safe_xml import parse_xml
from authoring.draft.tree import Cursor, Kept, Node
from authoring.errors import InputError
from authoring.facts.hazards import CYCLONE
from authoring.readers.geojson import EARTHQUAKE_FILE
from authoring.readers.overrides import adopt

_ROOTS = {"tsunamievent": "tex", "bulletin": "twml", "severeweatheradvisory": "cwml"}
_NOT_BULLETINS = {
    "quakeml": EARTHQUAKE_FILE.format("QuakeML"),
    "seiscomp": EARTHQUAKE_FILE.format("SeisComP XML"),
    "feed": "This is an Atom feed, which only lists bulletins. Open the text or the CAP alert that an entry links to.",
    "rss": "This is an RSS feed, which only lists bulletins. Open the text or the CAP alert that an item links to.",
    "tcdata": "This is a cyclone's track. Save it as a file of its own, and open that.",
    "html": "This is a web page. Copy the bulletin's text from it, and paste that.",
}
_SCHEMA_HINTS = "{http://www.w3.org/2001/XMLSchema-instance}"
_NONE = "(null)"
_MOST_PAYLOADS = 50


def local_name(element: etree._Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _elements(parent: etree._Element) -> list[etree._Element]:
    return [child for child in parent if isinstance(child.tag, str)]


def parse_generously(text: str) -> tuple[etree._Element, list[Finding]]:
    """Parse XML as it arrives by e-mail or from a word processor, and say what was mended."""
    notes = []
    start = re.search(r"<\?xml\b|<!DOCTYPE\b", text, re.IGNORECASE) or re.search(r"<[A-Za-z_!?][^@<>]*>", text)
    before, text = text[: start.start() if start else 0], text[start.start() if start else 0 :]
    if before.strip():
        notes.append(warning("", "repaired", f"Text before the XML was left out: “{before.strip()[:60]}”."))
    # Blank lines stand in for what is cut, so that errors keep their line numbers.
    text = "\n" * before.count("\n") + re.sub(r"(?i)^<\?xml\b[^>]*>", lambda cut: "\n" * cut[0].count("\n"), text)
    try:
        return parse_xml(text), notes
    except InputError:
        straight = re.sub(r"<[^<>]*>", lambda tag: re.sub("[“”„]", '"', re.sub("[‘’]", "'", tag[0])), text)
        if straight == text:
            raise
    return parse_xml(straight), [
        *notes,
        warning("", "repaired", "Curly quotes around attributes were made straight."),
    ]


def _attributes(entry: Entry, element: etree._Element) -> tuple[dict[str, list[Node]], list[Kept]]:
    """Those that the dictionary knows, by key, and the others."""
    children: dict[str, list[Node]] = defaultdict(list)
    kept = []
    for name, value in element.items():
        known = entry.by_spelling.get(f"@{name.rpartition('}')[2].casefold()}")
        if known and known.key not in children:
            children[known.key].append(Node(known, _standard(known, value)))
        elif not name.startswith(_SCHEMA_HINTS):
            kept.append(Kept(f"@{name}", value))
    return children, kept


class _Reader:
    def __init__(self) -> None:
        self.notes: list[Finding] = []

    def node(self, entry: Entry, element: etree._Element, path: str) -> Node:
        children, kept = _attributes(entry, element)
        for child in _elements(element):
            known = entry.by_spelling.get(local_name(child).casefold())
            if not known or known.draft_only:
                kept.append(_kept(child))
                continue
            siblings = children[known.key]
            step = f"{known.key}[{len(siblings) + 1}]" if known.repeats else known.key
            node = self.node(known, child, f"{path}/{step}".lstrip("/"))
            if node.is_empty or _is_no_breakpoint(node):
                continue
            if siblings and not known.repeats:
                kept.append(_kept(child))
            else:
                siblings.append(node)
        text = "".join([element.text or "", *(child.tail or "" for child in element)]).strip()
        if text and not entry.type:
            kept.append(Kept("", text))
        stored = {key: tuple(items) for key, items in children.items() if items}
        node = Node(entry, _standard(entry, text) if entry.type else "", stored, tuple(kept))
        self._note_defaults(Cursor(node, path))
        return node

    def _note_defaults(self, at: Cursor) -> None:
        for entry in at.entry.children:
            is_guess = entry.default and not entry.draft_only and (entry.least or len(entry.choices) > 1)
            if is_guess and not at.node.is_empty and not at.node.item(entry.key).text:
                taken = entry.choices.get(entry.default, entry.default)
                message = f"<{at.entry.key}> gives no {entry.label.lower()}; it is taken as {taken}."
                self.notes.append(warning(at.child(entry.key).path, "assumed", message))


def _standard(entry: Entry, text: str) -> str:
    return "" if text.strip() == _NONE else values.read(entry, text).text


def _kept(element: etree._Element) -> Kept:
    copy = deepcopy(element)
    copy.tail = None
    return Kept(local_name(element), etree.tostring(copy, encoding="unicode"))


def _is_no_breakpoint(node: Node) -> bool:
    """TEX writes "none" as a nameless breakpoint at 0,0."""
    at = Cursor(node)
    return "bkptlocation" in node.entry.by_key and not (at.text("bkptlocation") or at.value("lat") or at.value("long"))


def _instruction(root: etree._Element, pattern: str) -> re.Match[str] | None:
    instructions = (str(node.text) for node in root.itersiblings(etree.PI, preceding=True))
    return next(filter(None, (re.fullmatch(pattern, text.strip()) for text in instructions)), None)


def _edition_named(root: etree._Element) -> str:
    """XML has no element for the edition, so our own files name it in a processing instruction."""
    found = _instruction(root, r'edition="(2006|2010|current)"')
    return found[1] if found else ""


def _source_named(root: etree._Element) -> tuple[str, str] | None:
    """The kind and the name of a source that is no earthquake, which are given in the same way."""
    found = _instruction(root, r'source="(volcano|landslide|unknown)" name="([^"]*)"')
    return (found[1], unquote(found[2])) if found else None


def _payloads(envelope: etree._Element, notes: list[Finding]) -> list[etree._Element]:
    objects = [child for child in _elements(envelope) if local_name(child) == "contentObject"]
    holders = [node for item in objects for node in item.iter("{*}embeddedXMLContent")]
    items = [child for holder in holders for child in _elements(holder)]
    payloads = [child for child in items if local_name(child).casefold() in (*_ROOTS, "alert")]
    if not payloads:
        held = ", ".join(f"<{local_name(child)}>" for child in items) or "no XML"
        raise InputError(f"This EDXL-DE envelope holds {held}, not a TEX, TWML, CWML or CAP bulletin.")
    if len(payloads) > _MOST_PAYLOADS:
        raise InputError(f"This EDXL-DE envelope holds more than {_MOST_PAYLOADS} bulletins.")
    if others := max(len(items), len(objects)) - len(payloads):
        notes.append(warning("", "left-out", f"The envelope holds {others} more item(s), which are not bulletins."))
    return payloads


def _wrapping(envelope: etree._Element, payload: etree._Element) -> etree._Element:
    """A copy of an envelope with only the content object of one payload, emptied."""
    copy = deepcopy(envelope)
    for original, item in zip(envelope, list(copy), strict=True):
        if local_name(item) != "contentObject":
            continue
        if original not in payload.iterancestors():
            copy.remove(item)
        for content in item.findall("{*}xmlContent"):
            item.remove(content)
    return copy


def _read_payload(
    payload: etree._Element, envelope: etree._Element | None, text: str, edition: str, notes: list[Finding]
) -> Document:
    name = local_name(payload).casefold()
    if name == "alert":
        from authoring.readers.cap import read_cap  # It brings the text reader, which is slow to load.
        from authoring.readers.cap_au import is_cyclone_alert, read_cap_au

        document = read_cap_au(payload, notes) if is_cyclone_alert(payload) else read_cap(payload, text, notes)
        status = "" if envelope is None else envelope.findtext("{*}distributionStatus", "")
        return document.marked(mode_of_status(status))
    kind = _ROOTS.get(name)
    if not kind:
        unknown = f"This XML is <{local_name(payload)}>, not a TEX, TWML, CWML, CAP or EDXL-DE bulletin."
        raise InputError(_NOT_BULLETINS.get(name, unknown))
    described, reader = dictionary(kind), _Reader()
    node = reader.node(described.root, payload, "")
    mode = Mode.OPERATIONAL
    if envelope is not None:
        wrapper = reader.node(described.root.by_key["envelope"], _wrapping(envelope, payload), "envelope")
        node = node.with_items("envelope", [wrapper])
        mode = strongest([mode, mode_of_status(wrapper.item("distributionStatus").text)])
    root = payload.getroottree().getroot()
    if (
        kind in CYCLONE.kinds
        and _instruction(root, 'strength="below cyclone"')
        and Cursor(node).text("AUCategory") == "1"
    ):
        node = node.having({"AUCategory": BELOW_CYCLONE})
    document = adopt(Document(described, node), mode, edition, _source_named(root))
    return replace(document, notes=(*notes, *reader.notes, *document.notes))


def detect(text: str) -> bool:
    return bool(re.search(r"<[A-Za-z_!?][^@<>]*>", text))


def read(text: str) -> list[Document | InputError]:
    """Each bulletin, or why it cannot be read. Only an envelope holds more than one."""
    root, notes = parse_generously(text)
    edition = _edition_named(root)
    envelope = root if local_name(root).casefold() == "edxldistribution" else None
    payloads = [root] if envelope is None else _payloads(envelope, notes)
    results: list[Document | InputError] = []
    for payload in payloads:
        own_text = etree.tostring(payload, encoding="unicode") if payloads[1:] else text
        try:
            results.append(_read_payload(payload, envelope, own_text, edition, notes))
        except InputError as problem:
            results.append(problem)
    return results
