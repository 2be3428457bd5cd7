"""The procedures of each edition, as read from their TOML files."""

import math
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, fields
from enum import StrEnum
from functools import lru_cache
from typing import Any, TypeVar

from authoring.codes.alert import Level
from authoring.errors import InputError
from authoring.procedures.coast import coasts
from authoring.procedures.editions import EDITIONS, back_from
from authoring.procedures.regions import FURTHEST_INLAND_KM, regions
from authoring.procedures.tables import SHIPPED, Tables

_T = TypeVar("_T")
_Choice = TypeVar("_Choice", bound=StrEnum)


class Kind(StrEnum):
    ALERT = "alert"
    #: In its 2006 meaning: an alert product that only informs. A statement wherever a service has none.
    ADVISORY = "advisory"
    STATEMENT = "statement"
    SEISMIC = "seismic"
    NONE = "none"


@dataclass(frozen=True)
class Question:
    """A judgement that the procedure leaves to the forecaster."""

    id: str
    text: str
    default: bool


@dataclass(frozen=True)
class Service:
    """One centre's products for one area."""

    name: str
    #: WMO ids by kind, the usual one first.
    products: Mapping[Kind, tuple[str, ...]]
    #: Its whole coast, if it is described by breakpoints. Otherwise it names territories.
    section: str
    #: The level of that coast outside an alert, if its products say anything about it.
    elsewhere: Level | None
    #: All of its territories take the level of the first to be reached.
    as_one: bool
    #: It gives one threat message instead of warnings and watches.
    threat: bool

    def issues(self, product: str) -> bool:
        return any(product in ids for ids in self.products.values())


@dataclass(frozen=True)
class Band:
    """A level and how far it reaches. With neither limit it covers all that is left."""

    level: Level
    km: float | None = None
    #: Counted from the time of issue.
    hours: float | None = None

    @property
    def unlimited(self) -> bool:
        return self.km is None and self.hours is None


@dataclass(frozen=True)
class Rule:
    id: str
    edition: str
    source: str
    services: tuple[str, ...]
    where: tuple[str, ...]
    magnitude_from: float
    magnitude_to: float
    depth_to_km: float
    inland_to_km: float
    coast_within_km: float
    first_arrival_hours: float
    if_yes: Question | None
    product: Kind
    prefer: str
    section: str
    #: Highest level first.
    areas: tuple[Band, ...]
    at_least_nearest: bool
    in_parts: bool
    #: The source gives no figure, so the figure is ours.
    inferred: bool
    says: str


@dataclass(frozen=True)
class Procedures:
    """One edition, with all that it takes over from earlier ones."""

    questions: Mapping[str, Question]
    services: Mapping[str, Service]
    #: Its own first, then the earlier editions'.
    rules: tuple[Rule, ...]


class _Keys:
    """One TOML table, read by type."""

    def __init__(self, table: object, allowed: set[str]) -> None:
        if not isinstance(table, dict):
            raise InputError("A table of keys is expected here.")
        if unknown := sorted(table.keys() - allowed):
            raise InputError(f"“{unknown[0]}” is not a key. Choose from {', '.join(sorted(allowed))}.")
        self._table: dict[str, Any] = table

    def get(self, key: str, kind: type[_T], default: _T | None = None) -> _T:
        value = self._table.get(key, default)
        if value is None:
            raise InputError(f"“{key}” is missing.")
        if not isinstance(value, kind):
            wanted = {str: "text", bool: "true or false", list: "a list", dict: "a table"}
            raise InputError(f"“{key}” must be {next(w for k, w in wanted.items() if k is kind)}.")
        return value

    def number(self, key: str, default: _T) -> float | _T:
        value = self._table.get(key)
        if value is None:
            return default
        if type(value) not in (int, float) or not value >= 0:
            raise InputError(f"“{key}” must be a number, zero or more.")
        return float(value)

    def words(self, key: str, known: set[str] | None = None) -> tuple[str, ...]:
        words = tuple(map(str, self.get(key, list)))
        if not words:
            raise InputError(f"“{key}” is empty.")
        return words if known is None else tuple(_among(key, word, known) for word in words)

    def choice(self, key: str, choices: type[_Choice]) -> _Choice:
        return choices(_among(key, self.get(key, str), set(choices)))

    def section(self, known: set[str]) -> str:
        return _among("section", self.get("section", str), known) if "section" in self else ""

    def __contains__(self, key: str) -> bool:
        return key in self._table


def _among(key: str, word: str, known: set[str]) -> str:
    if word not in known:
        raise InputError(f"“{key}” cannot be “{word}”. Choose from {', '.join(sorted(known))}.")
    return word


def _service(name: str, table: object, sections: set[str]) -> Service:
    keys = _Keys(table, {"section", "elsewhere", "as_one", "threat", *Kind} - {Kind.NONE})
    required = (Kind.ALERT, Kind.STATEMENT)
    return Service(
        name=name,
        products={kind: keys.words(kind) for kind in Kind if kind in keys or kind in required},
        section=keys.section(sections),
        elsewhere=keys.choice("elsewhere", Level) if "elsewhere" in keys else None,
        as_one=keys.get("as_one", bool, False),
        threat=keys.get("threat", bool, False),
    )


def _band(table: object) -> Band:
    keys = _Keys(table, {"level", "km", "hours"})
    if "km" in keys and "hours" in keys:
        raise InputError("An area is limited by “km” or by “hours”, not both.")
    return Band(keys.choice("level", Level), keys.number("km", None), keys.number("hours", None))


@dataclass(frozen=True)
class _Names:
    """What a rule may refer to."""

    questions: Mapping[str, Question]
    services: set[str]
    regions: set[str]
    sections: set[str]


def _rule(edition: str, table: object, names: _Names) -> Rule:
    keys = _Keys(table, {field.name for field in fields(Rule)} - {"edition"})
    question = _among("if_yes", keys.get("if_yes", str), set(names.questions)) if "if_yes" in keys else ""
    rule = Rule(
        id=keys.get("id", str),
        edition=edition,
        source=keys.get("source", str),
        services=keys.words("services", names.services),
        where=keys.words("where", names.regions),
        magnitude_from=keys.number("magnitude_from", 0.0),
        magnitude_to=keys.number("magnitude_to", math.inf),
        depth_to_km=keys.number("depth_to_km", math.inf),
        inland_to_km=keys.number("inland_to_km", math.inf),
        coast_within_km=keys.number("coast_within_km", math.inf),
        first_arrival_hours=keys.number("first_arrival_hours", math.inf),
        if_yes=names.questions.get(question),
        product=keys.choice("product", Kind),
        prefer=keys.get("prefer", str, ""),
        section=keys.section(names.sections),
        areas=tuple(sorted(map(_band, keys.get("areas", list, [])), key=lambda band: -band.level.rank)),
        at_least_nearest=keys.get("at_least_nearest", bool, False),
        in_parts=keys.get("in_parts", bool, False),
        inferred=keys.get("inferred", bool, False),
        says=keys.get("says", str),
    )
    if (rule.product is Kind.ALERT) != bool(rule.areas):
        raise InputError("An alert needs “areas”, and no other product has them.")
    if rule.magnitude_from > rule.magnitude_to:
        raise InputError("“magnitude_from” is above “magnitude_to”.")
    if FURTHEST_INLAND_KM <= rule.inland_to_km < math.inf:
        raise InputError(f"Distances inland are known only below {FURTHEST_INLAND_KM} km.")
    return rule


class _File:
    """One edition's TOML, and the lines that its tables start on."""

    def __init__(self, edition: str, tables: Tables) -> None:
        self.edition, self.name = edition, f"procedures-{edition}.toml"
        self._text = tables.text(self.name)
        try:
            table = tomllib.loads(self._text)
        except tomllib.TOMLDecodeError as error:
            line = re.search(r"at line (\d+)", str(error))
            problem = f"This is not TOML: {str(error).partition(' (at ')[0]}."
            raise tables.fault(self.name, int(line[1]) if line else self._text.count("\n"), problem) from None
        with tables.blaming(self.name, 1):
            keys = _Keys(table, {"questions", "services", "rule"})
            self.questions = keys.get("questions", dict, {})
            self.services = keys.get("services", dict, {})
            self.rules = keys.get("rule", list, [])

    def line_of(self, heading: str, index: int = 0) -> int:
        starts = [found.start() for found in re.finditer(rf"^ *{re.escape(heading)}", self._text, re.M)]
        return self._text.count("\n", 0, starts[index]) + 1 if index < len(starts) else 1


@lru_cache(maxsize=12)
def procedures(edition: str, tables: Tables = SHIPPED) -> Procedures:
    files = {each: _File(each, tables) for each in EDITIONS}
    in_force = [files[each] for each in back_from(edition)]
    sections = {name for stretch in coasts(edition, tables).stretches for name in stretch.sections}
    questions, services = {}, {}
    for file in reversed(in_force):
        for name, table in file.questions.items():
            with tables.blaming(file.name, file.line_of(f"[questions.{name}]")):
                keys = _Keys(table, {"text", "default"})
                questions[name] = Question(name, keys.get("text", str), keys.get("default", bool))
        for name, table in file.services.items():
            with tables.blaming(file.name, file.line_of(f"[services.{name}]")):
                services[name] = _service(name, table, sections)
    names = _Names(
        questions=questions,
        # An old rule may serve a service that only a later edition has.
        services={name for file in files.values() for name in file.services},
        regions={name for region in regions(tables) for name in (region.name, region.basin)},
        sections=sections,
    )
    for region in regions(tables):
        with tables.blaming("regions.csv", region.line):
            for name in region.services:
                _among("services", name, names.services)
            if region.coast:
                _among("coast", region.coast, sections)
    rules = []
    for file in in_force:
        for index, table in enumerate(file.rules):
            with tables.blaming(file.name, file.line_of("[[rule]]", index)):
                rules.append(_rule(file.edition, table, names))
    return Procedures(questions, services, tuple(rules))
