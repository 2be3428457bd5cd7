"""The places that typed words name, and whether they have anything to do with the bulletin."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from authoring.checks.sense.names import atlas
from authoring.codes.position import Position
from authoring.draft.findings import Finding, replacement, warning
from authoring.draft.tree import Cursor
from authoring.geo.cyclone_coast import coastal_mark_names, coastal_marks
from authoring.geo.gazetteer import gazetteer, plain
from authoring.geo.sphere import Scatter
from authoring.geo.tables import Tables
from authoring.language.english.claims import sentences
from authoring.language.english.lexicon import is_english
from authoring.language.english.near_words import is_within
from authoring.messages import some_of

_WORD = re.compile(r"[^\W\d_][\w'’ʻ`]*")
_LONGEST_NAME = 5
#: A town is taken for a place only after one of these, since so many towns are also words and people.
_LEADS = frozenset({
    "in", "of", "near", "at", "for", "from", "to", "off", "along", "between", "and", "around", "on", "over", "or",
    "reach", "reaches", "including", "towards", "toward", "across", "throughout", "about", "past", "leave", "the",
})  # fmt: skip
#: After a name, these make it part of the name of something else.
_OF_SOMETHING_ELSE = frozenset({
    "tsunami", "meteorological", "standard", "daylight", "time", "trench", "plate", "ridge", "sea", "ocean", "street",
    "road", "highway", "river", "hall", "school", "office", "warning", "subduction", "fault", "government",
})  # fmt: skip
#: A sentence with one of these may rightly name anywhere.
_ANYWHERE = re.compile(
    r"(?i)\b(?:no|not|outside|other|elsewhere|except|separate\w*|own|refer|consult|cancel\w*|lifted|ended|removed"
    r"|evaluat\w+|cent(?:er|re)s? (?:in|at)|warning cent\w+|bureau|agency|issued (?:by|from|in)|1[789]\d\d|20[012]\d"
    r"|(?:may|could|might) be (?:extended|expanded)"
    r"|similar|unlike|felt|gauges?|buoys?|recorded|measured|observed|moved away|formed|passed|crossed)\b"
)


@dataclass(frozen=True, eq=False)
class Mention:
    name: str
    #: Every place of that name, or points all over a land.
    points: tuple[Position, ...]
    is_land: bool


@lru_cache(maxsize=2048)
def _known(name: str, tables: Tables) -> Mention | None:
    known, key = atlas(tables), plain(name)
    spots = [spot.position for spot in known.spots(key)]
    if mark := coastal_marks(tables).get(key):
        spots.append(mark)
    land = known.lands.get(key) or (None if is_english(name) else known.lands.get((*key, "islands")))
    if not (land or spots):
        return None
    points = land.points[:: 1 + len(land.points) // 150] if land else ()
    return Mention(name, (*spots, *points), is_land=bool(land))


@lru_cache(maxsize=2)
def _seas(tables: Tables) -> re.Pattern[str]:
    """Their names hold those of lands that may be far off."""
    names = (
        *(sea.name for sea in gazetteer(tables).seas),
        "Gulf of America",
        "Gulf of Carpentaria",
        "Puerto Rico Trench",
    )
    return re.compile("|".join(map(re.escape, names)), re.IGNORECASE)


@lru_cache(maxsize=1024)
def mentions(sentence: str, tables: Tables) -> tuple[Mention, ...]:
    words, found, at = _WORD.findall(_seas(tables).sub("sea", sentence)), [], 0
    while at < len(words):
        names = (" ".join(words[at : at + length]) for length in range(min(_LONGEST_NAME, len(words) - at), 0, -1))
        known = (_known(re.sub("['’][sS]$", "", name), tables) for name in names) if words[at][0].isupper() else ()
        mention = next(filter(None, known), None)
        end = at + (len(mention.name.split()) if mention else 1)
        if mention and _is_a_place(mention, words[at - 1] if at else "", words[end] if words[end:] else ""):
            found.append(mention)
        at = end
    return tuple(found)


def _is_a_place(mention: Mention, before: str, after: str) -> bool:
    if after.lower() in _OF_SOMETHING_ELSE and after[0].isupper():
        return False
    if before.title() in ("New", "Cyclone", "Baja", "Port", "Cape", "Point", "Mount", "Lake", "Fort", "San", "Santa"):
        return False
    if mention.is_land:
        return len(mention.name) > 3
    is_a_word = " " not in mention.name and is_english(mention.name)
    if is_a_word and (mention.name.isupper() or before.lower() in ("", "the")):
        return False
    is_part_of_a_name = (
        after[:1].isupper() and not after.isupper() and after not in ("Island", "Harbor", "Harbour", "County")
    )
    return (before.lower() in _LEADS or not before) and not (is_part_of_a_name and is_a_word) and len(mention.name) > 3


@lru_cache(maxsize=64)
def around(points: tuple[Position, ...]) -> Scatter:
    return Scatter(points)


@lru_cache(maxsize=4096)
def km_between(mention: Mention, ground: Scatter) -> float:
    return min(map(ground.km_from, mention.points))


@lru_cache(maxsize=2)
def _two_word_names(tables: Tables) -> dict[str, list[str]]:
    """Those that bulletins use, by each of their words."""
    towns = (town.name for town in gazetteer(tables).towns if town.country == "AU")
    by_word: dict[str, list[str]] = {}
    for name in {*(spot.name for spot in atlas(tables).points), *coastal_mark_names(tables), *towns}:
        for word in name.split() if name.count(" ") == 1 else ():
            by_word.setdefault(word, []).append(name)
    return by_word


@lru_cache(maxsize=1024)
def _mistaken_names(sentence: str, tables: Tables) -> tuple[tuple[str, str], ...]:
    """Such as Port Headland, whose words are each spelt right. Each comes with the name that was meant."""
    found = []
    for first, second in re.findall(r"\b(?=([A-Z][a-z]+) ([A-Z][a-z]+)\b)", sentence):
        names, typed = _two_word_names(tables), f"{first} {second}"
        if is_english(first) and is_english(second) and not _known(typed, tables):
            near = sorted({*names.get(first, ()), *names.get(second, ())})
            found += [(typed, name) for name in near if is_within(1, typed, name)][:1]
    return tuple(found)


def stale_places(at: Cursor, belongs: Callable[[Mention, str], bool], what: str, tables: Tables) -> Iterator[Finding]:
    """``belongs`` judges a place in its sentence. ``what`` ends "…, which is far from"."""
    strays: dict[str, None] = {}
    for sentence in sentences(at.text()):
        for typed, meant in _mistaken_names(sentence, tables):
            fix = replacement(at.path, at.node.text.replace(typed, meant), f"Say {meant}")
            yield warning(at.path, "place-misspelt", f"“{typed}” is not a known place. Is it {meant}?", fix)
        if not _ANYWHERE.search(sentence):
            sentence = re.sub(r"\(\d[^)]*\)", "", sentence)  # A breakpoint comes with its distance from a town.
            strays |= {mention.name: None for mention in mentions(sentence, tables) if not belongs(mention, sentence)}
    if strays:
        names: Sequence[str] = list(strays)
        verb = "is" if len(names) == 1 else "are"
        message = f"“{at.entry.label}” names {some_of(names, 4)}, which {verb} not in or near {what}."
        yield warning(at.path, "stale-place", f"{message} Is it left from another bulletin?")
