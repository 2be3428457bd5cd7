"""Every product that a draft can be rendered as."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from authoring.document.cyclone import CycloneAdvice
from authoring.document.findings import Finding, error
from authoring.document.phrases import GAP, listed, one_line
from authoring.document.sheet import Sheet
from authoring.errors import InputError
from authoring.products import cap, radio, short, text, xml
from authoring.products.conversion import as_tex, as_twml, with_edition
from authoring.products.library import Library

__all__ = ["FORMATS", "Format", "Library", "Rendered", "formats_for", "render", "with_edition"]


@dataclass(frozen=True)
class Rendered:
    text: str
    #: What this product had to assume, leave out or leave blank.
    notes: tuple[Finding, ...] = ()


@dataclass(frozen=True)
class Format:
    key: str
    label: str
    suffix: str
    kinds: tuple[str, ...]
    make: Callable[[Sheet, Library], Rendered]

    @property
    def is_xml(self) -> bool:
        return self.suffix.endswith(".xml")


def _plain(make: Callable[[Sheet, Library], str]) -> Callable[[Sheet, Library], Rendered]:
    return lambda sheet, library: Rendered(make(sheet, library))


def _laid_out(make: Callable[[Sheet, Library], str]) -> Callable[[Sheet, Library], Rendered]:
    return lambda sheet, library: Rendered(make(sheet, library), sheet.assumptions)


def _tex(sheet: Sheet, library: Library) -> Rendered:
    converted, losses = as_tex(sheet)
    return Rendered(xml.own_xml(converted, library), losses)


def _twml(sheet: Sheet, library: Library) -> Rendered:
    converted, losses = as_twml(sheet)
    return Rendered(xml.own_xml(converted, library), losses)


def _edxl(sheet: Sheet, library: Library) -> Rendered:
    if sheet.filled.top.text("payload") == "cap":
        payload = Rendered(cap.cap(sheet, library))
    elif isinstance(sheet.facts, CycloneAdvice):
        payload = Rendered(xml.own_xml(sheet, library))
    else:
        payload = _twml(sheet, library)  # TEX has no namespace, and EDXL takes nothing without one.
    return Rendered(xml.edxl(sheet, payload.text, library), payload.notes)


_TSUNAMI, _ALL = ("tex", "twml"), ("tex", "twml", "cwml")
FORMATS = {
    made.key: made
    for made in (
        Format("text", "Text", "-text.txt", _ALL, _laid_out(text.text)),
        Format("public", "Public", "-public.txt", _TSUNAMI, _laid_out(text.public)),
        Format("sms", "SMS", "-sms.txt", _ALL, _plain(short.sms)),
        Format("wea", "WEA", "-wea.txt", _ALL, _plain(short.wea)),
        Format("nwr", "Radio", "-nwr.txt", _ALL, _plain(radio.script)),
        Format("tex", "TEX", "-tex.xml", _TSUNAMI, _tex),
        Format("twml", "TWML", "-twml.xml", _TSUNAMI, _twml),
        Format("cwml", "CWML", "-cwml.xml", ("cwml",), _plain(xml.own_xml)),
        Format("cap", "CAP", "-cap.xml", _ALL, _plain(cap.cap)),
        Format("edxl", "EDXL", "-edxl.xml", _ALL, _edxl),
    )
}


def formats_for(sheet: Sheet) -> list[Format]:
    """The products worth making from this draft. A public version is one only where it differs."""
    has_twin = not isinstance(sheet.facts, CycloneAdvice) and bool(sheet.facts.product.public)
    return [f for f in FORMATS.values() if sheet.document.kind in f.kinds and (has_twin or f.key != "public")]


def render(sheet: Sheet, key: str, library: Library) -> Rendered:
    """Never fails for a missing fact: the product shows a gap, and has an error that names it."""
    made = FORMATS.get(key)
    if not made or sheet.document.kind not in made.kinds:
        offered = listed((other.key for other in formats_for(sheet)), last=" or ")
        raise InputError(f"A {sheet.document.kind.upper()} bulletin cannot be written as “{key}”. Use {offered}.")
    rendered = made.make(sheet, library)
    gaps = dict.fromkeys(re.sub(r"\s+", " ", one_line(name).lower()) for name in GAP.findall(rendered.text))
    blanks = [error("", "gap", f"The {made.label} product has no {listed(gaps, last=' or ')}.")] if gaps else []
    return Rendered(rendered.text, (*blanks, *rendered.notes))
