"""A source that is no earthquake, against what is left in the draft of one."""

import re
from collections.abc import Iterator

from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Fix, warning
from authoring.facts.tsunami import TsunamiBulletin

_OF_AN_EARTHQUAKE = re.compile(r"(?i)\b(?:earthquake|quake|magnitude|epicent(?:er|re))s?\b")
#: Prose that is typed for the whole bulletin. What has changed may well be that it was no earthquake.
_PROSE = {"tex": ("evaluation", "recommendedActionsFull", "impactsFull"), "twml": ("headline", "description")}


def check(sheet: Sheet, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    source, document = bulletin.source, sheet.document
    if source.is_earthquake or document.is_received:
        return
    top, kind = document.top, sheet.language.cause(source.kind)
    group = top.at("seismicActivity" if sheet.as_tex else "preliminarySeismicInformation")
    for name in ("magnitude", "depth"):
        at = group.at(f"{name}/measure" if sheet.as_tex else name)
        if at.node.text.strip():
            message = f"The source is {kind}, so no product gives this {name}. Clear it, or choose an earthquake."
            yield warning(at.path, "not-an-earthquake", message, Fix(f"Clear the {name}", ((at.path, ""),)))
    headlines = [] if sheet.as_tex else [at for segment in top.each("segment") for at in segment.each("headline")]
    for at in (*headlines, *map(top.at, _PROSE[document.kind])):
        if found := _OF_AN_EARTHQUAKE.search(at.node.text):
            message = f"“{at.entry.label}” says “{found[0]}”, but the source is {kind}."
            yield warning(at.path, "not-an-earthquake", message)
