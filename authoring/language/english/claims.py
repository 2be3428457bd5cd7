"""What typed sentences tell the reader outright: that all is well, to flee, that this is a test, that no more follows.

A supposition, a denial or an account of an earlier message claims nothing. The phrases are in ``data/claims.toml``.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum, auto
from functools import cache, lru_cache
from importlib.resources import files

from authoring.toml_tables import parse_toml


class Claim(StrEnum):
    #: There is no danger, or it is over.
    ALL_CLEAR = auto()
    #: Nothing need be done, which is true of a watch for the time being.
    NO_ACTION = auto()
    #: Nobody need leave, or no great wave is coming, which is true of anything less than a warning.
    NO_EVACUATION = auto()
    EVACUATE = auto()
    #: To go towards the water, and not to flee. These are most often a “not” dropped, and one added.
    APPROACH = auto()
    STAY = auto()
    DANGER = auto()
    #: The plain formula, and lesser words of a rehearsal.
    TEST = auto()
    REHEARSAL = auto()
    REAL = auto()
    LAST = auto()
    MORE_FOLLOWS = auto()
    NONE_OBSERVED = auto()


@dataclass(frozen=True)
class Said:
    claim: Claim
    words: str
    #: The clause that holds them.
    clause: str


@dataclass(frozen=True)
class _Phrases:
    says: re.Pattern[str]
    not_before: tuple[str, ...]
    not_after: tuple[str, ...]


#: Far more than any bulletin has. They bound the work done on a keystroke.
_MOST_CHARACTERS, _LONGEST_SENTENCE = 20_000, 600
_SENTENCE_END = r"(?<!\b[A-Z])(?<!\bSt)(?<!\bPt)(?<!\bMt)[.!?]+(?:\s+|$)|\n\s*\n|\s\*\s"
_CLAUSE_END = r"(?i);|\b(?:but|however|although|though|whereas)\b"
#: "If you are on the beach" says whom the words are for, and supposes nothing. Nor does "90 km north of" limit them.
_NO_HEDGE = (
    r"(?i)\bif you(?: are|'re| live| work) (?:in|on|near|at|along|within|by)\b(?! (?:doubt|danger))"
    r"|\d+ ?[a-z]+ [a-z -]{1,22} of\b"
)
_QUOTED_OR_ASKED = r'(?<=\w)[:,]? (?:"[^"]{0,400}"|“[^”]{0,400}”)|(?:^|(?<=[.!?]))[^.!?]{1,200}\?'
_NEXT_STATEMENT = r"(?i), and\b| and (?:do|there)\b"
_GREAT = r"(?i)\b(?:major|destructive|damaging|widespread|significant|large|\w+-wide)\b"


def _expanded(patterns: Iterable[str], terms: Mapping[str, str]) -> tuple[str, ...]:
    def term(found: re.Match[str]) -> str:
        return _expanded([terms[found[1]]], terms)[0]

    return tuple(re.sub(r"<(\w+)>", term, pattern) for pattern in patterns)


@cache
def _phrases() -> dict[Claim, _Phrases]:
    table = parse_toml(files("authoring.language.english").joinpath("data", "claims.toml").read_text("utf-8"))
    terms, phrases = table["terms"], {}
    for claim in Claim:
        keys, beside = table[claim], table[claim].get("not_beside", [])
        phrases[claim] = _Phrases(
            says=re.compile("|".join(_expanded(keys["says"], terms)), re.IGNORECASE),
            not_before=_expanded([*keys["not_before"], *beside], terms),
            not_after=_expanded([*keys.get("not_after", []), *beside], terms),
        )
    return phrases


@lru_cache(maxsize=512)
def sentences(text: str) -> tuple[str, ...]:
    parts = re.split(_SENTENCE_END, text[:_MOST_CHARACTERS].replace("’", "'"))
    return tuple(filter(None, (" ".join(part.split())[:_LONGEST_SENTENCE] for part in parts)))


def _is_outright(found: re.Match[str], phrases: _Phrases) -> bool:
    before = re.sub(_NO_HEDGE, "", found.string[: found.start()])
    after = re.split(_NEXT_STATEMENT, found.string[found.end() :])[0]
    if any(re.search(pattern, before, re.IGNORECASE) for pattern in phrases.not_before):
        return False
    return not any(re.search(pattern, after, re.IGNORECASE) for pattern in phrases.not_after)


def _claims(clause: str) -> Iterator[Said]:
    for claim, phrases in _phrases().items():
        found = next((each for each in phrases.says.finditer(clause) if _is_outright(each, phrases)), None)
        if found:
            is_of_degree = claim is Claim.ALL_CLEAR and re.search(_GREAT, clause[: found.end()])
            yield Said(Claim.NO_EVACUATION if is_of_degree else claim, found[0].strip(" .,*"), clause)


@lru_cache(maxsize=1024)
def _claims_of(sentence: str) -> tuple[Said, ...]:
    return tuple(said for clause in re.split(_CLAUSE_END, sentence) for said in _claims(clause.strip()))


@lru_cache(maxsize=512)
def claims_in(text: str) -> tuple[Said, ...]:
    """What is quoted or asked is not claimed."""
    own = re.sub(_QUOTED_OR_ASKED, ". ", text[:_MOST_CHARACTERS])
    return tuple(said for sentence in sentences(own) for said in _claims_of(sentence))
