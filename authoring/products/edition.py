"""A bulletin in another edition."""

from authoring.dictionary.catalogue import Edition, catalogue
from authoring.draft.document import Document
from authoring.errors import InputError
from authoring.facts.hazards import hazard_of
from authoring.messages import listed


def with_edition(document: Document, edition: Edition) -> Document:
    """In another edition's layout, with its own identifiers, names and date line."""
    hazard, offered = hazard_of(document.kind), document.top.at("edition").entry.choices
    if edition not in offered:
        raise InputError(f"A {hazard.bulletin} has no {edition} edition. Use {listed(offered, last=' or ')}.")
    if document.top.text("edition") == edition:
        return document
    changed = document.set_named(edition=edition)
    if document.kind != "tex":
        return changed
    wmo = document.top.text("WMOID")
    product = catalogue().nearest(wmo, edition)
    if product and product.edition is not edition:
        twin = catalogue().product(product.public, edition)
        if not twin:
            editions = listed((other for other in Edition if catalogue().product(wmo, other)), last=" or ")
            raise InputError(f"The {edition} edition has no {wmo}. Use {editions}.")
        changed = changed.set_named(WMOID=twin.wmo)
    return changed.set_named(AWIPSID="", bulletinName="", issuingCenter="", bulletinIssueTimeString="")
