"""The words that lie a slip or two of the fingers from a typed one, and how likely each slip is."""

from collections.abc import Iterator
from itertools import pairwise
from string import ascii_lowercase

_KEY_ROWS = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_VOWELS = "aeiouy"
#: The cost of a slip: the lower, the more often it is made.
LIKELY, USUAL, UNLIKELY = 1.0, 2.0, 3.0


def _neighbours() -> frozenset[str]:
    """Each pair of keys that touch, both ways round."""
    pairs = [pair for row in _KEY_ROWS for pair in pairwise(row)]
    for upper, lower in pairwise(_KEY_ROWS):
        pairs += [*zip(upper, lower, strict=False), *zip(upper[1:], lower, strict=False)]
    return frozenset(text for one, other in pairs for text in (one + other, other + one))


_NEIGHBOURS = _neighbours()


def _slips_at(before: str, rest: str) -> Iterator[tuple[str, float]]:
    for letter in f"{ascii_lowercase}'":  # A letter was left out.
        yield before + letter + rest, LIKELY if letter in (before[-1:], rest[:1]) else USUAL
    if not rest:
        return
    typed, after = rest[0], rest[1:]
    is_brushed = before[-1:] + typed in _NEIGHBOURS or typed + after[:1] in _NEIGHBOURS
    yield before + after, LIKELY if typed == before[-1:] else USUAL if is_brushed else UNLIKELY
    if after:
        yield before + after[0] + typed + after[1:], LIKELY
    for letter in ascii_lowercase:
        is_close = typed + letter in _NEIGHBOURS or (typed in _VOWELS and letter in _VOWELS)
        yield before + letter + after, USUAL if is_close else UNLIKELY


def one_slip_from(word: str) -> dict[str, float]:
    """Every run of letters that one slip would turn into ``word``, with the cost of that slip."""
    costs: dict[str, float] = {}
    for at in range(len(word) + 1):
        for meant, cost in _slips_at(word[:at], word[at:]):
            if cost < costs.get(meant, UNLIKELY + 1):
                costs[meant] = cost
    costs.pop(word, None)
    return costs


def is_within(slips: int, typed: str, meant: str) -> bool:
    """Whether so many letters added, dropped, changed or swapped turn one word into the other."""
    if abs(len(typed) - len(meant)) > slips:
        return False
    while typed and meant and typed[0] == meant[0]:
        typed, meant = typed[1:], meant[1:]
    if not (typed and meant):
        return True
    if not slips:
        return False
    rests = [(typed[1:], meant[1:]), (typed[1:], meant), (typed, meant[1:])]
    if typed[1::-1] == meant[:2]:
        rests.append((typed[2:], meant[2:]))
    return any(is_within(slips - 1, *rest) for rest in rests)
