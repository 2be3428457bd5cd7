"""Misspelt and doubled words in what a person has typed."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from authoring.codes.states import STATES
from authoring.derive.sheet import Sheet
from authoring.dictionary.entry import Entry, ValueType
from authoring.dictionary.places import breakpoints, forecast_points
from authoring.draft.findings import Finding, replacement, warning
from authoring.draft.tree import Cursor, Node
from authoring.errors import InputError
from authoring.facts.hazards import as_cyclone
from authoring.geo.tables import Tables
from authoring.geo.zone_names import zone_names
from authoring.language.base import Language
from authoring.language.word_list import add_word, read_words
from authoring.messages import some_of
from authoring.text import one_line

if TYPE_CHECKING:
    from authoring.geo.gazetteer import Town
    from authoring.language.english.spelling import Slip, Speller

_SPELLING, _DOUBLED = CODES = ("spelling", "doubled-word")
#: One-line fields that hold words. The others hold codes, or the name of a place, which has its own checks.
_WORDS = frozenset(
    {
        "locationName", "locationDescription", "timeDescription", "likelihood", "type", "broadcast", "issuedBy",
        "Source", "name", "bulletinName", "issuingCenter", "contentDescription", "incidentDescription",
    }
)  # fmt: skip
_NAMES = frozenset(
    {
        "bkptlocation", "zoneLocation", "zoneRegion", "siteName", "siteStateName", "siteCountry", "region", "country",
        "state", "city", "station", "sourceName",
    }
)  # fmt: skip
_LOCATION_WORDS = ("locationName", "locationDescription")
_PLACE_TABLES = (
    "coastal-marks.csv", "counties.csv", "offices.csv", "territories.csv", "territories-special.csv",
    "territory-points.csv", "stretches-current.csv", "seas.csv",
)  # fmt: skip


def is_spelt(entry: Entry) -> bool:
    """Whether a field's spelling is checked."""
    if entry.embedded or entry.hidden:
        return False
    return entry.type is ValueType.PROSE or (entry.type is ValueType.TEXT and entry.key in _WORDS)


@lru_cache(maxsize=1024)
def _may_be_spelt(entry: Entry) -> bool:
    return is_spelt(entry) or any(map(_may_be_spelt, entry.children))


@lru_cache(maxsize=2048)
def _typed_fields(node: Node, path: str) -> tuple[Cursor, ...]:
    at = Cursor(node, path)
    if is_spelt(node.entry):
        return (at,) if node.text.strip() else ()
    keys = [key for key in node.children if _may_be_spelt(node.entry.by_key[key])]
    return tuple(field for key in keys for item in at.items(key) for field in _typed_fields(item.node, item.path))


def typed_fields(sheet: Sheet) -> list[Cursor]:
    """The fields that hold a person's own words."""
    if sheet.document.is_received:
        return []
    fields = _typed_fields(sheet.document.root, "")
    # TWML's location follows what is typed in it, so it always matches its derived text.
    return [at for at in fields if at.node.text != sheet.derived.get(at.path) or at.entry.key in _LOCATION_WORDS]


@lru_cache(maxsize=8192)
def _names_under(node: Node) -> str:
    if node.entry.key in _NAMES:
        return node.text
    return " ".join(filter(None, (_names_under(item) for items in node.children.values() for item in items)))


def _names_given(sheet: Sheet) -> str:
    """The names that the rest of a draft gives. A slip in one of those is reported there, and only there."""
    names = [_names_under(sheet.document.root)]
    if advice := as_cyclone(sheet.facts):
        names += advice.name.split()[-1:]
    return " ".join(names)


def _names_located(fields: Sequence[Cursor]) -> str:
    """The names in a draft's location words."""
    words = (word for at in fields if at.entry.key in _LOCATION_WORDS for word in at.node.text.split())
    return " ".join(word for word in words if not word.islower())


def _is_quoted(slip: "Slip", at: Cursor, findings: Sequence[Finding]) -> bool:
    messages = (each.message for each in findings if each.path == at.path and each.code not in CODES)
    return any(re.search(rf"\b{re.escape(slip.typed)}\b", message) for message in messages)


def _towns(tables: Tables) -> Sequence["Town"]:
    from authoring.geo.gazetteer import gazetteer  # The first window has no need of it.

    with suppress(InputError):  # A table that cannot be read has a finding of its own.
        return gazetteer(tables).towns
    return ()


def _coast_names(tables: Tables) -> str:
    """The places that bulletins are written for."""
    from authoring.geo.coastal_places import places_by_name

    names = {place.name for place in (*breakpoints("2006"), *breakpoints("current"), *forecast_points())}
    names.update(state.name for state in STATES.values())
    names.update(town.name for town in _towns(tables) if town.country == "AU")
    names.update(town.region for town in _towns(tables))
    # An office's coastal marks amend the shipped ones, where its other tables replace them.
    names.update(places_by_name())
    for table in _PLACE_TABLES:
        with suppress(InputError):
            names.add(tables.text(table).translate(dict.fromkeys(b"0123456789.")))
    return " ".join(names)


def _town_names(tables: Tables) -> str:
    from authoring.geo.gazetteer import country_name

    names = {name for town in _towns(tables) for name in (town.name, country_name(town.country))}
    with suppress(InputError):
        names.update(zone_names(tables).values())
    return " ".join(names)


def _reading_of(slip: "Slip") -> str:
    readings = [f"“{reading}”" for reading in slip.readings[: 1 if slip.is_clear else 3]]
    return some_of(readings, last=" or ")


def _misspelt_message(slips: Sequence["Slip"]) -> str:
    distinct = list({slip.typed: slip for slip in slips}.values())
    if len(distinct) == 1:
        guess = f" Did you mean {_reading_of(slips[0])}?" if slips[0].readings else ""
        return f"“{slips[0].typed[:40]}” seems to be misspelt.{guess}"
    words = [f"“{slip.typed[:40]}”" + (f" ({slip.readings[0]}?)" if slip.readings else "") for slip in distinct]
    return f"{some_of(words, 6)} seem to be misspelt."


def _doubled_message(slips: Sequence["Slip"]) -> str:
    pairs = list(dict.fromkeys(f"“{one_line(slip.typed)}”" for slip in slips))
    return f"A word is typed twice in {some_of(pairs, 6)}."


def _finding(at: Cursor, code: str, message: str, slips: Sequence["Slip"]) -> Finding:
    """Its fix mends each slip that has one clear reading."""
    text, clear = at.node.text, [slip for slip in slips if slip.is_clear]
    for slip in reversed(clear):
        text = slip.mended(text, slip.readings[0])
    readings = list(dict.fromkeys(slip.readings[0] for slip in clear))
    label = f"Use “{readings[0]}”" if len(readings) == 1 else f"Correct {len(readings)} words"
    label = "Say it once" if code == _DOUBLED else label
    return warning(at.path, code, message, replacement(at.path, text, label) if clear else None)


def findings_of(at: Cursor, slips: Sequence["Slip"]) -> Iterator[Finding]:
    """At most one of each kind for a field."""
    if misspelt := [slip for slip in slips if not slip.is_doubled]:
        yield _finding(at, _SPELLING, _misspelt_message(misspelt), misspelt)
    if doubled := [slip for slip in slips if slip.is_doubled]:
        yield _finding(at, _DOUBLED, _doubled_message(doubled), doubled)


class Spelling:
    """Checks drafts against English, one office's wording and tables, and its own word list."""

    def __init__(self, language: Language, tables: Tables, word_list: Path | None) -> None:
        self._language, self._tables, self._word_list = language, tables, word_list
        self._speller_for = lru_cache(maxsize=1)(self._make_speller)
        self._problem = ""
        #: Whether a check can start without reading the lists first.
        self.is_loaded = False

    def _make_speller(self, _stamp: object) -> "Speller":
        from authoring.language.english.spelling import Speller  # Not needed until there is typed text.

        try:
            office, self._problem = read_words(self._word_list) if self._word_list else (), ""
        except InputError as problem:
            office, self._problem = (), str(problem)
        wording = self._language.wording
        said = (*wording.ours.values(), *wording.offices.values(), *self._language.vocabulary.values())
        return Speller(said, partial(_coast_names, self._tables), partial(_town_names, self._tables), office)

    def _speller(self) -> "Speller":
        """Made again whenever the office's list has changed."""
        stamp = None
        with suppress(OSError):
            status = self._word_list.stat() if self._word_list else None
            stamp = status and (status.st_mtime_ns, status.st_size)
        return self._speller_for(stamp)

    def load(self) -> None:
        """Read the lists ahead of need. Any thread may call it."""
        try:
            self._speller().load()
        finally:
            self.is_loaded = True  # If it failed, the check itself will say why.

    def add_word(self, word: str) -> None:
        if not self._word_list:
            raise InputError("There is no data folder to keep a word list in.")
        add_word(self._word_list, word)

    def slips_in(self, text: str) -> tuple["Slip", ...]:
        """Of text that belongs to no draft."""
        return self._speller().slips(text)

    def slips(self, sheet: Sheet, others: Sequence[Finding] = ()) -> list[tuple[Cursor, list["Slip"]]]:
        """Each field that has any. A word that one of the ``others`` already quotes is left to that finding."""
        if not (fields := typed_fields(sheet)):
            return []
        speller, found = self._speller(), []
        names, located = _names_given(sheet), _names_located(fields)
        for at in fields:
            given = names if at.entry.key in _LOCATION_WORDS else f"{names} {located}"
            slips = [slip for slip in speller.slips(at.node.text, given) if not _is_quoted(slip, at, others)]
            if slips:
                found.append((at, slips))
        return found

    def check(self, sheet: Sheet, others: Sequence[Finding] = ()) -> list[Finding]:
        found = [finding for at, slips in self.slips(sheet, others) for finding in findings_of(at, slips)]
        if self._problem and typed_fields(sheet):
            found.append(warning("", "override-broken", f"{self._problem} Spelling is checked without it."))
        return found
