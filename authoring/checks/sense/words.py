"""Typed words against the mode, and against whether anything is in effect. These rules suit every hazard."""

import re
from collections.abc import Iterator

from authoring.checks.spelling import typed_fields
from authoring.codes.alert import Mode
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Fix, error, replacement, reset, warning
from authoring.draft.tree import Cursor
from authoring.language.english.claims import Claim, Said, claims_in

#: These tell of what an earlier message said.
ABOUT_THE_PAST = ("messageUpdates", "correction")
#: A rehearsal rightly says that there is no danger in the real world.
OF_REHEARSAL = r"(?i)\b(?:real|actual|exercise|test|drill|public)\b"
_AN_ORDER = r"(?i)\b(?:move|go|get|run|shelter|stay|keep|evacuate|leave)\b"


def said_in(at: Cursor, *claims: Claim) -> list[Said]:
    return [said for said in claims_in(at.text()) if said.claim in claims]


def without(at: Cursor, sentence: str) -> Fix | None:
    """Takes a whole sentence out. A derived field that is left empty goes back to the standard text."""
    words = r"\s+".join(map(re.escape, sentence.split()))
    found = re.search(rf"(?:^|(?<=[.!?])\s+){words}[.!?]*(?=\s|$)", at.node.text.strip())
    if not found:
        return None
    text = at.node.text.strip().replace(found[0], "", 1).strip()
    return replacement(at.path, text, "Take that sentence out") if text or not at.entry.derived else reset(at.path)


def _without_claim(at: Cursor, said: Said) -> Fix | None:
    """No one click takes out an order that may be saving lives."""
    rest = said.clause.replace(said.words, "")
    return None if said.claim is not Claim.EVACUATE and re.search(_AN_ORDER, rest) else without(at, said.clause)


def against(at: Cursor, said: Said, code: str, fact: str) -> Finding:
    question = {Claim.APPROACH: " Is a “not” missing?", Claim.STAY: " Is the “not” meant?"}.get(said.claim, "")
    return warning(
        at.path, code, f"“{at.entry.label}” says “{said.words}”, but {fact}.{question}", _without_claim(at, said)
    )


def against_mode(sheet: Sheet) -> Iterator[Finding]:
    for at in typed_fields(sheet):
        if not sheet.mode.is_real:
            for said in said_in(at, Claim.REAL)[:1]:
                yield against(
                    at, said, "real-words", f"this is {'a test' if sheet.mode is Mode.TEST else 'an exercise'}"
                )
        else:
            yield from _test_words(at)


def _test_words(at: Cursor) -> Iterator[Finding]:
    """Only a plain formula is an error."""
    formula, hints = said_in(at, Claim.TEST), said_in(at, Claim.REHEARSAL)
    if formula:
        message = f"“{at.entry.label}” says “{formula[0].words}”, but this bulletin is operational. Nobody would act."
        yield error(at.path, "test-words", message, _without_claim(at, formula[0]))
    elif (formula or hints) and not said_in(at, Claim.REAL):
        yield against(at, (formula or hints)[0], "test-words", "this bulletin is operational")
