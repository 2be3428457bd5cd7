"""Misspelt and doubled words in English text, each with what was probably meant."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from importlib.resources import files
from itertools import pairwise

from anyascii import anyascii

from authoring.language.english import lexicon
from authoring.language.english.near_words import LIKELY, UNLIKELY, USUAL, is_within, one_slip_from
from authoring.text import capital
from authoring.toml_tables import parse_toml

_WORD = re.compile(r"[^\W\d_]+(?:['’‘`\u0300-\u036f]+[^\W\d_]+)*")
_CHUNK = re.compile(r"\S+")
#: Addresses, file names, codes and figures with their units.
_NO_WORD = re.compile(r"(?i)[\d@_\\]|://|\bwww\.|\w\.(?:gov|org|com|net|edu|int|au|ca|nz|html?|png|jpg|pdf|xml|txt)\b")
_PARAGRAPH = re.compile(r"(?:(?!\n[ \t\r]*\n).)+", re.DOTALL)
_SENTENCE_END = re.compile(r"(?:^|[.!?:*•-])[\s\"“(]*$")
_COMPASS = re.compile(r"(?:north|south|east|west){1,3}(?:ern|erly|erlies|wards?)?|x+|[ivx]+")
_ONE_GAP = re.compile(r"\s{1,2}|[ \t\r]*\n\s*")
_SPANISH = frozenset({"el", "la", "los", "las", "de", "del", "en", "y", "por", "para", "que", "se", "un", "una", "es"})
_PREFIXES = frozenset({"pre", "non", "un", "de", "co", "mid", "multi", "inter", "semi", "anti", "bi", "tri", "trans"})
_LONGEST_WORD, _NEVER, _MOST_OFFERED = 30, 99, 5
#: Unknown words in a paragraph, and slips in a text. Past these, a paste of nonsense would only slow typing down.
_MOST_JUDGED, _MOST_SLIPS = 200, 50
#: What a word's rarity adds to the cost of a slip, by its rank. The words of the work add nothing.
_RARITY = (1.0, 1.5, 2.0, 3.0, 3.5, 4.0)
_COAST_RARITY, _PLACE_RARITY = 0.5, 2.0
_TWO_SLIPS = 5.0
#: A reading is clearly the likeliest when every other costs this much more.
_CLEAR_LEAD = 1.0
#: One that costs this much more than the likeliest is not offered.
_HOPELESS_LAG = 4.0


@dataclass(frozen=True)
class Slip:
    """A misspelt word, or a word and its repeat, by where it stands in its text."""

    start: int
    end: int
    typed: str
    #: What may have been meant, the likeliest first.
    readings: tuple[str, ...]
    #: Whether the first reading is much likelier than any other.
    is_clear: bool
    is_doubled: bool = False

    def mended(self, text: str, reading: str) -> str:
        return text[: self.start] + reading + text[self.end :]


@dataclass(frozen=True)
class _Jargon:
    words: frozenset[str]
    accepted: frozenset[str]
    repeats: frozenset[str]
    mistaken: dict[str, str]
    mistaken_pairs: dict[str, str]
    places: str
    coarse: re.Pattern[str]


@cache
def _jargon() -> _Jargon:
    table = parse_toml(files("authoring.language.english").joinpath("data", "jargon.toml").read_text("utf-8"))
    words, accepted, repeats = (frozenset(table[key].split()) for key in ("words", "accepted", "repeats"))
    return _Jargon(
        words,
        accepted,
        repeats,
        table["mistaken"],
        table["mistaken_pairs"],
        table["places"],
        re.compile("|".join(table["coarse"].split())),
    )


def _folded(word: str) -> str:
    """A word as the lists hold it: in lower case, with no accents and no possessive."""
    return (word if word.isascii() else anyascii(word).replace("`", "'")).lower().removesuffix("'s")


@lru_cache(maxsize=16)
def _words_in(text: str) -> frozenset[str]:
    return frozenset(map(_folded, set(_WORD.findall(text))))


def _words(text: str, start: int, end: int) -> Iterator[re.Match[str]]:
    for chunk in _CHUNK.finditer(text, start, end):
        if not _NO_WORD.search(chunk[0]):
            yield from _WORD.finditer(text, *chunk.span())


class Speller:
    """Knows English, and the words that it is given. Nothing is loaded until it is needed."""

    def __init__(
        self, wording: Iterable[str], coast: Callable[[], str], towns: Callable[[], str], office: Iterable[str] = ()
    ) -> None:
        """``wording`` is what the products say. ``coast`` gives the places that they name, and ``towns`` any others."""
        self._wording, self._coast_names, self._town_names = wording, coast, cache(towns)
        self._office = _words_in(" ".join(office))
        self.slips = lru_cache(maxsize=512)(self._slips)
        self._ranked = lru_cache(maxsize=2048)(self._rank_readings)

    @cached_property
    def _familiar(self) -> frozenset[str]:
        """The words that bulletins are made of."""
        said = re.sub(r"\{\w+\}", " ", " ".join(self._wording))
        return _words_in(said) | _jargon().words | self._office

    @cached_property
    def _coast(self) -> frozenset[str]:
        return _words_in(f"{self._coast_names()} {_jargon().places}")

    @cached_property
    def _places(self) -> frozenset[str]:
        return self._coast | _words_in(self._town_names())

    @cached_property
    def _particles(self) -> frozenset[str]:
        """The parts of names that have no capital, as in Port-au-Prince."""
        return frozenset(_folded(word) for word in _WORD.findall(self._town_names()) if word.islower())

    def load(self) -> None:
        """Read every list now. Any thread may call it."""
        _ = lexicon.rank("a"), self._familiar, self._places, self._particles

    def _slips(self, text: str, names_given: str = "") -> tuple[Slip, ...]:
        """In the order of the text. ``names_given`` are the names that stand elsewhere in its bulletin."""
        names = _words_in(names_given)
        found: list[Slip] = []
        for paragraph in _PARAGRAPH.finditer(text):
            words = list(_words(text, *paragraph.span()))
            if _is_spanish(words):
                continue
            unknown = [word for word in words if not self._is_known(word[0], names) and not _is_prefix(word)]
            is_shouted = paragraph[0].isupper()
            judged = (self._judged(word, names, is_shouted=is_shouted) for word in unknown[:_MOST_JUDGED])
            found += [*filter(None, judged), *self._doubled(words), *_mistaken_pairs(words)]
            if len(found) >= _MOST_SLIPS:
                break
        return tuple(sorted(found, key=lambda slip: slip.start)[:_MOST_SLIPS])

    def _is_known(self, typed: str, names: frozenset[str]) -> bool:
        word, jargon = _folded(typed), _jargon()
        if len(word) < 2 or word in names or word in self._familiar or word in jargon.accepted:
            return True
        if word in jargon.mistaken:
            return False
        rank = lexicon.rank(word)
        if rank == lexicon.NAME - 1 and typed.islower() and len(word) > 4 and self._is_slip_for_familiar(word):
            return False
        if rank not in (None, lexicon.NAME) or _COMPASS.fullmatch(word):
            return True
        if typed.islower():
            return word in self._particles
        return rank is not None or word in self._places or word.replace("'", "") in self._places

    def _is_slip_for_familiar(self, word: str) -> bool:
        """For one of the rarest words, which is likelier to be a slip for one that bulletins are made of."""
        near = (meant for meant, slip in one_slip_from(word).items() if slip < UNLIKELY and meant != word[:-1])
        return any(meant in self._familiar for meant in near)

    def _doubled(self, words: list[re.Match[str]]) -> Iterator[Slip]:
        """Many places are a word said twice, as Pago Pago is, so with a capital only an everyday word counts."""
        for first, second in pairwise(words):
            word, text = first[0].lower(), first.string
            if word != second[0].lower() or not _ONE_GAP.fullmatch(text, first.end(), second.start()):
                continue
            is_joined = text.endswith("-", 0, first.start()) or text.startswith("-", second.end())
            if is_joined or word in _jargon().repeats or (len(word) < 2 and word != "a"):
                continue
            is_everyday = lexicon.rank(word) in (0, 1) or (word in self._familiar and lexicon.is_english(word))
            if is_everyday or (second[0].islower() and lexicon.is_english(word)):
                typed = text[first.start() : second.end()]
                yield Slip(first.start(), second.end(), typed, (first[0],), is_clear=True, is_doubled=True)

    def _judged(self, found: re.Match[str], names: frozenset[str], *, is_shouted: bool) -> Slip | None:
        """A word that no list has. With a capital it may be a name that the tables lack."""
        typed = re.sub(r"(?i)['’]s$", "", found[0])
        word = _folded(typed)
        is_name = not typed.islower()
        ranked = self._ranked(word, names, is_name) if len(word) <= _LONGEST_WORD else ()
        if is_name:
            is_abbreviation = typed.isupper() and not is_shouted and len(word) <= 4
            if is_abbreviation or re.search("[a-z][A-Z]", typed):
                return None
            before = found.string[max(0, found.start() - 8) : found.start()]
            is_titled = not (typed.isupper() or _SENTENCE_END.search(before))
            if not any(self._is_near_miss(word, meant, slip, names, is_titled=is_titled) for meant, slip, _ in ranked):
                return None
        is_clear = len(ranked) == 1 or (len(ranked) > 1 and ranked[1][2] - ranked[0][2] >= _CLEAR_LEAD)
        likely = [meant for meant, _, cost in ranked[:_MOST_OFFERED] if cost < ranked[0][2] + _HOPELESS_LAG]
        readings = tuple(self._cased(meant, typed) for meant in likely)
        return Slip(found.start(), found.start() + len(typed), typed, readings, is_clear)

    def _is_near_miss(self, word: str, meant: str, slip: float, names: frozenset[str], *, is_titled: bool) -> bool:
        """The shorter a word, the more real names lie near it, so the likelier the slip must be.

        ``is_titled`` says that it has a capital where only a name would.
        """
        if meant in names or meant in self._familiar:
            shortest = (4, 5, 6, 9) if is_titled else (3, 4, 4, 7)
        elif meant in self._coast:
            shortest = (4, 5, 6, _NEVER)
        elif meant in self._places:
            shortest = (5, 9, 10, _NEVER)
        elif is_titled:
            shortest = (7, 10, 10, _NEVER)
        elif lexicon.rank(meant) in (0, 1) or " " in meant:
            shortest = (4, 5, 6, 10)
        else:
            shortest = (6, 7, 9, _NEVER) if lexicon.is_english(meant) else (7, 10, 10, _NEVER)
        return len(word) >= shortest[(LIKELY, USUAL, UNLIKELY, _TWO_SLIPS).index(slip)]

    def _rarity(self, word: str, names: frozenset[str], *, is_name: bool) -> float | None:
        """``None`` for what is no word."""
        if word in names or word in self._familiar:
            return 0.0
        if word in _jargon().mistaken:
            return None
        if is_name and word in self._places:
            return _COAST_RARITY if word in self._coast else _PLACE_RARITY
        rank = lexicon.rank(word)
        return None if rank is None else _RARITY[rank]

    def _rank_readings(self, word: str, names: frozenset[str], is_name: bool) -> tuple[tuple[str, float, float], ...]:
        """Each reading, with the cost of its slip and its whole cost. The likeliest is first."""
        if meant := _jargon().mistaken.get(word):
            return ((meant, LIKELY, 0.0),)
        ranked = []
        for meant, slip in one_slip_from(word).items():
            if len(meant) > 1 and (rarity := self._rarity(meant, names, is_name=is_name)) is not None:
                ranked.append((meant, slip, slip + rarity + 0.5 * (meant[0] != word[0])))
        if not is_name and (word in self._places or lexicon.rank(word) == lexicon.NAME):
            ranked.append((word, USUAL, LIKELY + (self._rarity(word, names, is_name=True) or 0)))
        ranked += [(pair, UNLIKELY, UNLIKELY + 1) for pair in self._run_together(word)]
        if len(word) >= 5 and all(whole > _TWO_SLIPS for _, _, whole in ranked):
            for meant in self._two_slips_from(word, names) - {meant for meant, _, _ in ranked}:
                ranked.append((meant, _TWO_SLIPS, _TWO_SLIPS + (self._rarity(meant, names, is_name=is_name) or 0)))
        fit = [reading for reading in ranked if not _jargon().coarse.match(reading[0])]
        return tuple(sorted(fit, key=lambda reading: (reading[2], reading[0])))

    def _run_together(self, word: str) -> Iterator[str]:
        for at in range(2, len(word) - 1):
            parts = word[:at], word[at:]
            if all(lexicon.rank(part) == 0 or (len(part) > 3 and part in self._familiar) for part in parts):
                yield " ".join(parts)

    def _two_slips_from(self, word: str, names: frozenset[str]) -> set[str]:
        """Among the everyday words that start as it does."""
        letters = set(word)
        starting = (other for other in (*self._familiar, *names) if other[:1] == word[0])
        return {
            other
            for other in (*starting, *lexicon.common_words(word[0]))
            if abs(len(other) - len(word)) <= 2 and len(letters ^ set(other)) <= 4 and is_within(2, word, other)
        }

    def _cased(self, meant: str, typed: str) -> str:
        if typed.isupper():
            return meant.upper()
        is_ordinary = lexicon.is_english(meant) or " " in meant or meant in _jargon().words or meant in self._office
        return meant if typed[0].islower() and is_ordinary else capital(meant)


def _is_prefix(word: re.Match[str]) -> bool:
    return word[0].lower() in _PREFIXES and word.string.startswith("-", word.end())


def _mistaken_pairs(words: list[re.Match[str]]) -> Iterator[Slip]:
    for first, second in pairwise(words):
        typed = first.string[first.start() : second.end()]
        if meant := _jargon().mistaken_pairs.get(" ".join(typed.lower().split())):
            reading = meant.upper() if typed.isupper() else meant if typed[0].islower() else capital(meant)
            yield Slip(first.start(), second.end(), typed, (reading,), is_clear=True)


def _is_spanish(words: list[re.Match[str]]) -> bool:
    """It would be underlined from end to end."""
    small = [word[0].lower() for word in words if word[0].lower() in _SPANISH]
    return len(set(small)) >= 3 and len(small) >= 0.2 * len(words)
