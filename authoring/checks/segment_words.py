"""A segment's typed texts must fit the fields beside them."""

import re
from collections.abc import Iterator, Sequence

from authoring.codes.alert import Level
from authoring.draft.findings import Finding, Fix, error, reset, warning
from authoring.draft.tree import Cursor
from authoring.facts.tsunami import Segment, TsunamiBulletin
from authoring.messages import listed
from authoring.text import gist

_NAMED_LEVEL = re.compile(r"\btsunami (warning|watch|advisor)(?:y|ies|es|s)?\b(?! cent)(?: and (watch|advisor))?")
_SAYS_IN_EFFECT = re.compile(r"(?!.*\bno\b).*\b(?:is|are|remains?) (?:now )?in effect")


def levels_named(text: str) -> set[Level]:
    stems = {stem for pair in _NAMED_LEVEL.findall(gist(text)) for stem in pair if stem}
    return {level for level in Level if level.lower()[:5] in {stem[:5] for stem in stems}}


def check(at: Cursor, segment: Segment, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    if not segment.level or bulletin.is_communications_test:
        return
    if headlines := at.each("headline"):
        fix = Fix("Reset", tuple((field.path, "") for field in headlines))
        text = " ".join(field.text() for field in headlines)
        if message := _headline_fault(text, segment, bulletin):
            yield error(headlines[0].path, "headline-mismatch", message, fix)
        yield from _area_named(headlines[0], text, segment, segment.places, fix)
    region = at.at("regionName")
    yield from _area_named(region, region.text(), segment, (), reset(region.path))
    for field in (at.at("segmentText"), at.at("productDefinition")):
        named = levels_named(field.text())
        is_named = segment.level in named or re.search(rf"(?i)\b{segment.level}\b", field.text())
        if named and not is_named and (segment.is_alert or field.entry.key == "productDefinition"):
            said = listed(sorted(named)).lower()
            message = f"“{field.entry.label}” speaks of the {said}, but the level is {segment.level}."
            yield warning(field.path, "stale-text", message, reset(field.path))


def _headline_fault(headline: str, segment: Segment, bulletin: TsunamiBulletin) -> str:
    said, words = levels_named(headline), gist(headline)
    if segment.is_alert and said and segment.level not in said:
        return f"The headline says {listed(sorted(said))}, but the area's level is {segment.level}."
    if segment.is_alert and re.search(r"\b(?:is|are) (?:now )?cancel", words) and len(said) < 2:
        return f"The headline cancels, but the area's level is {segment.level}."
    if segment.level is Level.CANCELLATION and not bulletin.alerts and _SAYS_IN_EFFECT.match(words):
        return "The headline of a cancellation says “in effect”."
    return ""


def _area_named(field: Cursor, text: str, segment: Segment, places: Sequence[str], fix: Fix) -> Iterator[Finding]:
    """A text that names an area must name each of the segment's breakpoints, and each of ``places``."""
    words = gist(text)
    if segment.level is Level.INFORMATION or not re.search(r"\b(?:from|between|for|to)\b", words):
        return
    ends = [name for stretch in segment.stretches for name in (stretch.start, stretch.end)]
    for name in (*ends, *places):
        if gist(re.split(r"[,(]", name)[0]).removeprefix("the ") not in words:
            message = f"“{field.entry.label}” does not name {name}, which the area has."
            yield warning(field.path, "area-text-mismatch", message, fix)
            return
