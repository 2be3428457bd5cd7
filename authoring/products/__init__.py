"""Every product that a draft can be rendered as."""

import re
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module

from authoring.codes.gaps import missing_in
from authoring.derive import work_out
from authoring.derive.sheet import Sheet
from authoring.draft.findings import error, warning
from authoring.errors import InputError
from authoring.facts.hazards import CYCLONE
from authoring.messages import listed
from authoring.products.edition import with_edition
from authoring.products.formats import FORMATS, Format, formats_for
from authoring.products.library import Library
from authoring.products.rendered import Rendered

__all__ = ["FORMATS", "Format", "Library", "Rendered", "formats_for", "render", "with_edition"]


def _make(made: Format, sheet: Sheet, library: Library) -> Rendered:
    module, _, function = made.maker.partition(":")
    if sheet.document.kind in CYCLONE.kinds:
        from authoring.products.advice_places import with_places

        sheet = with_places(sheet)
    content = getattr(import_module(module), function)(sheet, library)
    return content if isinstance(content, Rendered) else Rendered(content)


def _is_marked(text: str, made: Format, sheet: Sheet) -> bool:
    """The last look at a finished product, where the software that receives it would look."""
    if sheet.mode.is_real or not made.is_text:
        return True
    if made.mark_element:
        found = re.findall(rf"<{made.mark_element}>\s*(\w+)", text)
        return bool(found) and not {"Actual", "false"} & set(found)
    return sheet.language.marks.are_in(text)


def _remade(made: Format, sheet: Sheet, library: Library) -> Rendered:
    """A product that came out unmarked, made again without the office's templates."""
    rendered, fault = _make(made, sheet, Library()), f"{made.label} product does not say that it is not real."
    if _is_marked(rendered.text, made, sheet):
        message = f"With the templates in {library.folder}, the {fault} The built-in templates are used for it."
        note = warning("", "override-broken", message)
    else:
        note = error("", "unmarked", f"The {fault}")
    return replace(rendered, notes=(note, *rendered.notes))


def render(sheet: Sheet, key: str, library: Library, painter: Callable[[Sheet], bytes] | None = None) -> Rendered:
    """Never fails for a missing fact: the product shows a gap, and has an error that names it."""
    made = FORMATS.get(key)
    if not made or sheet.document.kind not in made.kinds:
        offered = listed((other.key for other in formats_for(sheet)), last=" or ")
        raise InputError(f"A {sheet.document.kind.upper()} bulletin cannot be written as “{key}”. Use {offered}.")
    if not made.maker:
        if not painter:
            raise InputError("The map is painted with Qt, so only the program makes it: bulletin-desk render --to map.")
        return Rendered(painter(sheet))
    if made.language and made.language != sheet.language.code:
        sheet = work_out(sheet.document, library.language_of(made.language), sheet.geography)
    rendered = _make(made, sheet, library)
    if not _is_marked(rendered.text, made, sheet):
        rendered = _remade(made, sheet, library)
    gaps = missing_in(rendered.text)
    blanks = [error("", "gap", f"The {made.label} product has no {listed(gaps, last=' or ')}.")] if gaps else []
    return replace(rendered, notes=(*blanks, *rendered.notes))
