"""The words of English, in American, British and Australian spelling, each with how common it is.

The list is searched as the sorted lines of its file. Making a set of them would treble the time that it takes to load.
"""

import gzip
from bisect import bisect_left
from functools import cache
from importlib.resources import files

#: The sizes of SCOWL that the ranks stand for. Rank 0 is the few thousand commonest words.
RANKS = (10, 20, 35, 50, 60)
#: The rank of a word that is only ever written with a capital.
NAME = len(RANKS)


@cache
def _lines() -> list[str]:
    """Each is a word in lower case, a space and its rank."""
    packed = files("authoring.language.english").joinpath("data", "words.txt.gz").read_bytes()
    return gzip.decompress(packed).decode("ascii").split("\n")


def rank(word: str) -> int | None:
    """Of a word in lower case; ``None`` if it is not listed."""
    lines, start = _lines(), f"{word} "
    at = bisect_left(lines, start)
    return int(lines[at][-1]) if at < len(lines) and lines[at].startswith(start) else None


def is_english(word: str) -> bool:
    """Whether it is an ordinary word and not only a name, whatever its case here."""
    return rank(word.lower()) not in (None, NAME)


@cache
def common_words(initial: str) -> tuple[str, ...]:
    """Those of the two commonest ranks that start with this letter."""
    lines = _lines()
    starting = lines[bisect_left(lines, initial) : bisect_left(lines, f"{initial}~")]
    return tuple(line[:-2] for line in starting if line[-1] in "01")
