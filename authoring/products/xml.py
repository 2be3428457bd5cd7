"""A draft in its own XML format, and inside EDXL-DE. One template writes every element of every format."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from urllib.parse import quote

from markupsafe import Markup

from authoring.checks.embedded import BODIES, contradiction
from authoring.codes.alert import Mode
from authoring.derive.sheet import Filler, Sheet
from authoring.dictionary.entry import Entry
from authoring.draft.safe_xml import parse_xml
from authoring.draft.tree import Cursor, Node
from authoring.draft.values import UNWRITABLE
from authoring.errors import InputError
from authoring.facts.cyclone import CURRENT_EDITION
from authoring.facts.hazards import as_cyclone
from authoring.facts.tsunami import TsunamiBulletin
from authoring.language.english import ENGLISH
from authoring.products import short, text
from authoring.products.library import Library

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_EDXL = "urn:oasis:names:tc:emergency:EDXL:DE:1.0"
_RESERVED = {"http://www.w3.org/XML/1998/namespace": "xml"}


def malformed(xml: str) -> str:
    """The fault of an office's template whose output is not XML."""
    try:
        parse_xml(xml)
    except InputError as problem:
        return f"its output is not well-formed ({problem})"
    return ""


def _attributes(node: Node) -> dict[str, str]:
    given = {entry.key[1:]: node.item(entry.key).reading.text for entry in node.entry.children if entry.is_attribute}
    attributes = {name: value for name, value in given.items() if value}
    for number, kept in enumerate(part for part in node.kept if part.name.startswith("@")):
        namespace, _, name = kept.name[1:].lstrip("{").rpartition("}")
        prefix = _RESERVED.get(namespace, f"kept{number}") if namespace else ""
        if namespace and namespace not in _RESERVED:
            attributes[f"xmlns:{prefix}"] = namespace
        attributes.setdefault(f"{prefix}:{name}" if prefix else name, UNWRITABLE.sub(" ", kept.content))
    return attributes


def _written(node: Node, entry: Entry) -> tuple[Node, ...]:
    items = tuple(item for item in node.children.get(entry.key, ()) if not item.is_empty)
    return items or ((node.item(entry.key),) if entry.default and entry.least else ())


def _element(
    library: Library,
    node: Node,
    depth: int,
    name: str = "",
    extra: Mapping[str, str] | None = None,
    last: str = "",
) -> Markup:
    children = [
        _remembered(library, item, depth + 1)
        for entry in node.entry.children
        if not (entry.is_attribute or entry.draft_only) and not (last and entry.key == "contentObject")
        for item in _written(node, entry)
    ]
    indent = "  " * depth
    for kept in (part for part in node.kept if not part.name.startswith("@")):
        # A kept element was parsed when it was read, so it is XML; kept text is only text.
        content = Markup(kept.content) if kept.name else UNWRITABLE.sub(" ", kept.content)
        children.append(Markup("{}  {}").format(indent, content))
    rendered = library.render(
        "xml/element.j2",
        name=name or node.entry.name,
        attributes={**(extra or {}), **_attributes(node)},
        text=node.reading.text,
        children=[*children, Markup(last)] if last else children,
        indent=indent,
    )
    return Markup(rendered.rstrip("\n"))


@lru_cache(maxsize=8192)
def _remembered(library: Library, node: Node, depth: int) -> Markup:
    return _element(library, node, depth)


def _marked(body: Cursor, mode: Mode, sheet: Sheet) -> str:
    """While a file's marks disagree, its own texts lose nothing, and still cannot pass for real."""
    if body.entry.key == BODIES[-1]:
        return re.sub(r"(?m)^(Subject: )?(?=.)", rf"\1{sheet.language.marks.word(mode)}... ", body.text())
    lines = body.text().split("\n")
    return "\n".join([*lines[:2], f"...{sheet.language.say(f'mark.{mode}').upper()}...", *lines[2:]])


def _with_bodies(sheet: Sheet, bulletin: TsunamiBulletin, library: Library) -> Node:
    """An embedded text that a file brought is kept for as long as it agrees with the fields."""
    makers: tuple[Callable[[], str], ...] = (
        lambda: text.text(sheet, library).text,
        lambda: text.public(sheet, library).text if bulletin.product.public else "",
        lambda: short.with_subject(sheet, bulletin, library),
    )
    filler = Filler(sheet.filled.top)
    for name, make in zip(BODIES, makers, strict=True):
        body = filler.now.at(name)
        if not body.text() or contradiction(body, bulletin, chosen_mode_is_real=sheet.document.declared_mode.is_real):
            filler.put(body.path, body.node.with_text(make()))
        elif not bulletin.mode.is_real and not ENGLISH.marks.are_in(body.text()):
            filler.put(body.path, body.node.with_text(_marked(body, bulletin.mode, sheet)))
    return filler.node


def _with_no_magnitude(sheet: Sheet) -> Node:
    """TWML's schema demands the element, and takes "not a number" in it."""
    filler = Filler(sheet.filled.top)
    measure = filler.now.at("magnitude/measure")
    filler.put(measure.path, measure.node.with_text("NaN"))
    return filler.node


def _with_least_category(sheet: Sheet) -> Node:
    """CWML's schema demands a category from 1 to 5, and has none for a low."""
    filler = Filler(sheet.filled.top)
    category = filler.now.at("AUCategory")
    filler.put(category.path, category.node.with_text("1"))
    return filler.node


def own_xml(sheet: Sheet, library: Library) -> str:
    root, facts, instruction = sheet.filled.root, sheet.tsunami, ""
    if facts:
        instruction = f'<?bulletin-desk edition="{sheet.filled.top.text("edition") or facts.product.edition}"?>\n'
        root = root if sheet.as_tex else _with_bodies(sheet, facts, library)
    if facts and not facts.source.is_earthquake:
        instruction += f'<?bulletin-desk source="{facts.source.kind}" name="{quote(facts.source.name)}"?>\n'
        root = _with_no_magnitude(sheet) if sheet.as_tex else root
    if advice := as_cyclone(sheet.facts):
        if advice.edition == CURRENT_EDITION:
            instruction = f'<?bulletin-desk edition="{CURRENT_EDITION}"?>\n'
        if advice.is_low:
            instruction += '<?bulletin-desk strength="below cyclone"?>\n'
            root = _with_least_category(sheet)
    namespaces = {f"xmlns:{prefix}": uri for prefix, uri in sheet.document.dictionary.namespaces.items()}
    return f"{DECLARATION}{instruction}{_element(library, root, 0, extra=namespaces)}\n"


def edxl(sheet: Sheet, payload: str, library: Library) -> str:
    prolog = re.match(r"(?:<\?.*\n)*", payload)
    start = prolog.end() if prolog else 0
    body = payload[start:].rstrip()
    if not re.match(r"<\w+ xmlns=", body):
        # Only the root of TWML or CWML has a namespace. Without this its children would take EDXL's.
        body = re.sub(r"^<([\w:]+)", r'<\1 xmlns=""', body)
    envelope = sheet.filled.root.item("envelope")
    embedded = f"    <xmlContent><embeddedXMLContent>\n{body}\n    </embeddedXMLContent></xmlContent>"
    content = _element(library, envelope.item("contentObject"), 1, last=embedded)
    whole = _element(library, envelope, 0, "EDXLDistribution", {"xmlns": _EDXL}, last=content)
    return f"{payload[:start]}{whole}\n"
