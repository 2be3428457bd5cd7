"""The kind and the name of a source that is no earthquake, from a bulletin's words."""

import re

from authoring.facts.source import SourceKind

_KINDS = {"VOLCAN": SourceKind.VOLCANO, "LANDSLIDE": SourceKind.LANDSLIDE}
#: Our own sentence, up to where it goes on to the place.
OCCURRED = re.compile(
    r"\bAN? (?P<kind>VOLCANIC ERUPTION|LANDSLIDE|EVENT OF UNKNOWN ORIGIN)(?: AT (?P<name>.{1,100}?))? OCCURRED ",
    re.IGNORECASE,
)
#: A statement about an earthquake may say that a landslide can follow, so the word alone proves nothing.
_MENTIONED = re.compile(
    r"\b(?:VOLCANIC (?:ACTIVITY|ERUPTION)|(?:GENERATED|CAUSED) BY (?:AN? |THE )?(?:\w+ )?(?:VOLCANO|LANDSLIDE)"
    r"|(?:VOLCAN\w+(?: EVENT)?|LANDSLIDE|UNKNOWN EVENT) (?:PARAMETERS|DATA|HAS OCCURRED))",
    re.IGNORECASE,
)


def kind_named(words: str) -> SourceKind:
    return next((kind for stem, kind in _KINDS.items() if stem in words.upper()), SourceKind.UNKNOWN)


def source_said_in(text: str) -> tuple[SourceKind | None, str]:
    """``None`` where the text speaks of no such source. The name may be empty."""
    text = " ".join(text.split())
    if found := OCCURRED.search(text):
        return kind_named(found["kind"]), found["name"] or ""
    found = _MENTIONED.search(text)
    return kind_named(found[0]) if found else None, ""
