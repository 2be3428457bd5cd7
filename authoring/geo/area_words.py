"""The places in an area that is given in words, such as “Sarina to Yeppoon, including Great Keppel Island”."""

import re
from collections.abc import Iterator
from functools import lru_cache

from authoring.geo.coastal_places import place_named
from authoring.geo.tables import Tables

_WORD = re.compile(r"[\w'’()]+")
_LONGEST_NAME = 7
_ONWARD = re.compile(
    r"(?i)\W*(?:(?:and |then |further |extending |\w*(?:north|south|east|west)\w* )*(?:to|through)|[-–]) *(?:the )?"
)
_AND = re.compile(r"(?i) and (?:the )?")
_BETWEEN = re.compile(r"(?i)\bbetween (?:the )?$")
_BEHIND = re.compile(r"(?i)\W*(?:the |adjacent |for |in |over )*inland (?:areas?|parts|communities) (?:from|between)\b")
_LEFT_OUT = re.compile(r"(?i)\b(?:not including|excluding|except|but not)\b[^.;]*")


def is_behind_coast(words: str) -> bool:
    """Whether the words name a length of coast only to say which inland areas are meant."""
    return bool(_BEHIND.match(words))


def _names(words: str, tables: Tables) -> Iterator[tuple[int, int]]:
    """Where each name starts and ends. The longest name wins."""
    found, at = list(_WORD.finditer(words)), 0
    while at < len(found):
        start, length = found[at].start(), 1
        if words[start].isupper() or words[start].isdigit() or found[at][0] == "mouth":
            for count in range(min(_LONGEST_NAME, len(found) - at), 0, -1):
                name = words[start : found[at + count - 1].end()]
                if "," not in name and not name.casefold().startswith("the ") and place_named(name, tables):
                    yield start, start + len(name)
                    length = count
                    break
        at += length


@lru_cache(maxsize=256)
def chains_in(words: str, tables: Tables) -> tuple[tuple[str, ...], ...]:
    """The known places, in runs: “A to B” and “between A and B” are each one run, and any other name is its own."""
    words = _LEFT_OUT.sub("", " ".join(words.split()))
    chains: list[list[str]] = []
    last_end, is_between = 0, False
    for start, end in _names(words, tables):
        link = words[last_end:start]
        if chains and (_ONWARD.fullmatch(link) or (is_between and _AND.fullmatch(link))):
            chains[-1].append(words[start:end])
        else:
            chains.append([words[start:end]])
        last_end, is_between = end, bool(_BETWEEN.search(link))
    return tuple(map(tuple, chains))


def plain_stretch(words: str, tables: Tables) -> tuple[str, ...]:
    """The places, if the words say nothing but which coast runs through them; otherwise none."""
    words = " ".join(words.split()).rstrip(".")
    chains = chains_in(words, tables)
    if len(chains) != 1 or not words.endswith(chains[0][-1]):
        return ()
    opening = words.partition(chains[0][0])[0]
    return chains[0] if re.fullmatch(r"(?i)(?:from |between )?(?:the )?", opening) else ()
