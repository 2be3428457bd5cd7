"""Figures and days in typed words that the fields beside them no longer bear out."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache

from authoring.checks.place_words import bearings_in, disagreement, wrong_side
from authoring.codes.position import KM_PER_MILE, Position
from authoring.codes.times import MONTHS, WEEKDAYS
from authoring.draft.findings import Finding, replacement, warning
from authoring.draft.tree import Cursor
from authoring.geo.tables import Tables
from authoring.language.english.claims import sentences
from authoring.messages import listed
from authoring.text import capital

NUMBER = r"(?<![\d.,])(?P<figure>\d{1,3}(?:,\d{3})+|\d+(?:\.\d+)?)"
DISTANCE = r"(?P<unit>km|kilomet(?:er|re)s?|miles?|mi)\b"
_IN_UNITS = {"mi": KM_PER_MILE, "mp": KM_PER_MILE, "kn": 1.852, "kt": 1.852, "fe": 0.3048, "fo": 0.3048, "ft": 0.3048}
_IN_UNITS |= {"cm": 0.01, "ce": 0.01}
#: A sentence with one of these speaks of another time.
OF_THE_PAST = (
    r"(?i)\b(?:earlier|previous\w*|initial\w*|first (?:estimate|put|report)\w*|revised|from|was|were|had|yesterday"
    r"|last|since|ago|1[89]\d\d|20[012]\d)\b"
)
_ANOTHER_POSITION = r"(?i)\b(?:will|expected to|forecast to|should|by|earlier|previous\w*)\b.*\d"
_ANOTHER_EVENT = (
    r"(?i)\b(?:foreshocks?|\w+day's magnitude|scenario"
    r"|follows|followed|separate|another|unrelated|(?:earth)?quake of (?!magnitude|\w+day)\w+)\b"
)
#: Any word in "ed" but the few that forecasts and advice use of what is to come.
_PAST_TENSE = (
    r"(?i)\b(?:was|were|had|since|yesterday|last|earlier|struck|began|felt"
    r"|(?!expect|issu|advis|complet|finish|anticipat|predict|secur)[a-z]{3,}ed)\b"
)
_DAY = rf"(?i)\b(?:{'|'.join(WEEKDAYS)})\b"
_MONTH = "|".join(MONTHS)
#: With a year, it is another event's.
_DATE = (
    rf"\b(?:(?P<day>\d\d?)(?:st|nd|rd|th)? (?P<month>{_MONTH})|(?P<month2>{_MONTH}) (?P<day2>\d\d?))\b(?!,? \d{{4}})"
)


@dataclass(frozen=True)
class Figure:
    """A fact that prose may repeat. ``pattern`` has the groups ``figure`` and, if it has one, ``unit``."""

    name: str
    pattern: str
    value: float | None
    unit: str = ""
    #: Prose rounds: by this much, or by this share.
    slack: float = 0
    share: float = 0
    #: A sentence that matches this speaks of some other time or thing.
    unless: str = OF_THE_PAST
    code: str = "stale-figure"
    #: The path of the fact's own field, which is the one to doubt if it has a digit more or fewer than the words.
    field: str = ""


@lru_cache(maxsize=2048)
def gives(pattern: str, text: str) -> bool:
    return any(map(str.isdigit, text)) and bool(re.search(pattern, " ".join(text.split()), re.IGNORECASE))


def stale_figure(at: Cursor, figure: Figure, part: str = "") -> Iterator[Finding]:
    """In a field or a ``part`` of it. Quiet if any mention agrees, since the others are then about something else."""
    if figure.value is None or not gives(figure.pattern, at.text()):
        return
    text, wrong = part or at.text(), []
    for sentence in sentences(text):
        for found in re.finditer(figure.pattern, sentence, re.IGNORECASE):
            unit = (found.groupdict().get("unit") or "").lower()
            factor = _IN_UNITS.get(unit[:2], 1.0)
            said = float(found["figure"].replace(",", "")) * factor
            if abs(said - figure.value) <= max(figure.slack, figure.share * figure.value):
                return
            if not re.search(figure.unless, sentence[: found.end()]):
                wrong.append((found, factor))
    if wrong:
        found, factor = wrong[0]
        said = float(found["figure"].replace(",", "")) * factor
        if figure.field and said in (10 * figure.value, figure.value / 10):
            message = (
                f"{capital(figure.name)} is {figure.value:g}{figure.unit}, but “{at.entry.label}” says “{found[0]}”."
            )
            yield warning(figure.field, figure.code, message, replacement(figure.field, f"{said:g}"))
            return
        meant = f"{round(figure.value / factor, 1 if figure.value < 10 else None):g}"
        start, end = (place - found.start() for place in found.span("figure"))
        mended = at.node.text.replace(found[0], found[0][:start] + meant + found[0][end:], 1)
        fix = replacement(at.path, mended, f"Say {meant}") if mended != at.node.text else None
        message = f"“{at.entry.label}” says “{found[0]}”, but {figure.name} is {round(figure.value, 2):g}{figure.unit}."
        yield warning(at.path, figure.code, message, fix)


def stale_bearings(at: Cursor, position: Position, subject: str, tables: Tables) -> Iterator[Finding]:
    """A distance and direction from a town, in a sentence that matches ``subject``."""
    for sentence in sentences(at.text()):
        is_of_now = re.search(subject, sentence) and not re.search(_ANOTHER_POSITION, sentence)
        if not is_of_now:
            continue
        messages = (disagreement(words, position, tables) for words in bearings_in(sentence))
        if message := next(filter(None, messages), None) or wrong_side(sentence, position, tables):
            yield warning(at.path, "place-mismatch", f"In “{at.entry.label}”, {message}")
            return


@lru_cache(maxsize=512)
def names_a_day(text: str) -> bool:
    return bool(re.search(_DAY, text) or re.search(_DATE, text))


def stale_days(
    at: Cursor, issued: datetime, coming: Collection[datetime], past: Collection[datetime]
) -> Iterator[Finding]:
    """``coming`` are times on every day that the words may look to, and ``past`` on those that they may recall."""
    dates = {(day.day, MONTHS[day.month - 1]) for day in (*coming, *past)}
    for sentence in (each for each in sentences(at.text()) if not re.search(_ANOTHER_EVENT, each)):
        days = [*coming, *past] if re.search(_PAST_TENSE, sentence) else [*coming]
        for found in re.finditer(_DAY, sentence):
            if found[0].title() not in (meant := _days_meant(sentence, found, issued, days)):
                yield _other_day(at, found[0], issued, meant)
                return
        for found in re.finditer(_DATE, sentence):
            if (int(found["day"] or found["day2"]), found["month"] or found["month2"]) not in dates:
                today = f"{issued.day} {MONTHS[issued.month - 1]}"
                yield warning(at.path, "stale-day", f"“{at.entry.label}” says {found[0]}, but it is issued on {today}.")
                return


def _other_day(at: Cursor, said: str, issued: datetime, meant: list[str]) -> Finding:
    message = f"“{at.entry.label}” says {said.title()}, but it is issued on {WEEKDAYS[issued.weekday()]}."
    if meant[1:]:
        return warning(at.path, "stale-day", f"{message} Is {listed(meant, last=' or ')} meant?")
    mended = at.node.text.replace(said, meant[0].upper() if said.isupper() else meant[0])
    return warning(at.path, "stale-day", message, replacement(at.path, mended, f"Say {meant[0]}"))


def _days_meant(sentence: str, day: re.Match[str], issued: datetime, days: Collection[datetime]) -> list[str]:
    """“Today” or “tomorrow” beside a weekday settles it."""
    before, after = sentence[: day.start()].lower(), sentence[day.end() :].lower()
    for word, ahead in (("today|tonight|this (?:morning|afternoon|evening)", 0), ("tomorrow(?: morning| night)?", 1)):
        if re.search(rf"\b(?:{word})(?:, | \()$", before) or re.match(rf" \((?:{word})\b", after):
            return [WEEKDAYS[(issued.weekday() + ahead) % 7]]
    return list(dict.fromkeys(WEEKDAYS[each.weekday()] for each in sorted(days, key=lambda each: each.date())))
