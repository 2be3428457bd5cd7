"""What a product must say whoever wrote its template. An office's template that fails here gives way to ours."""

import re
from collections.abc import Callable

from authoring.codes.alert import Mode
from authoring.codes.gaps import gap
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.tsunami import TsunamiBulletin
from authoring.language.base import Language
from authoring.language.english import ENGLISH
from authoring.text import gist

#: Says what is wrong with a template's output, or returns an empty string.
Fault = Callable[[str], str]

_LIVE_VTEC = re.compile(r"/O\.[A-Z]{3}\.[A-Z]{4}\.")


def first_of(*faults: Fault) -> Fault:
    return lambda text: next(filter(None, (fault(text) for fault in faults)), "")


def lacks_mark(mode: Mode, language: Language = ENGLISH) -> Fault:
    """Output that would let a test pass for real."""

    def fault(text: str) -> str:
        if mode.is_real:
            return ""
        if _LIVE_VTEC.search(text):
            return f"its output has operational VTEC in {_named(mode)}"
        return "" if language.marks.are_in(text) else f"its output does not say that this is {_named(mode)}"

    return fault


def _named(mode: Mode) -> str:
    return "an exercise" if mode is Mode.EXERCISE else "a test"


def leaves_out(what: str, *sentences: str) -> Fault:
    """Output that has none of ``sentences``, each a way of saying ``what``."""

    def fault(text: str) -> str:
        is_said = any(gist(sentence) and gist(sentence) in gist(text) for sentence in sentences)
        return "" if is_said else f"it cannot say {what}"

    return fault


def leaves_out_evaluating(*sentences: str) -> Fault:
    return leaves_out("that the threat is still being evaluated", "still being evaluated", *sentences)


def claims_earthquake(text: str) -> str:
    """The fault of a template that gives a magnitude for a source that has none."""
    return "it speaks of an earthquake, and none is known" if gap("magnitude") in text else ""


def of_bulletin(bulletin: TsunamiBulletin, language: Language, *evaluating: str) -> Fault:
    """Every safeguard of a written product. ``evaluating`` are its own words for a threat that is not ruled out."""
    faults = [lacks_mark(bulletin.mode, language)]
    if bulletin.is_evaluating:
        faults.append(leaves_out_evaluating(*evaluating))
    if not bulletin.source.is_earthquake:
        faults.append(claims_earthquake)
    return first_of(*faults)


def of_advice(advice: CycloneAdvice, language: Language) -> Fault:
    """Every safeguard of a cyclone's product."""

    def gives_category(text: str) -> str:
        is_given = advice.is_low and (gap("category") in text or re.search(r"\b(?:Category|Cat) None\b", text))
        return "it gives a category, and a system below cyclone strength has none" if is_given else ""

    return first_of(lacks_mark(advice.mode, language), gives_category)
