"""What procedures are made of: services, questions, and rules with their bands of coast."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from authoring.codes.alert import Level, Outlook


class Kind(StrEnum):
    ALERT = "alert"
    #: In its 2006 meaning: an alert product that only informs. A statement wherever a service has none.
    ADVISORY = "advisory"
    STATEMENT = "statement"
    SEISMIC = "seismic"
    NONE = "none"


class HoursFrom(StrEnum):
    """When a rule's hours of travel start."""

    ISSUE = "issue"
    ORIGIN = "origin"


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
    #: The basins whose earthquakes can send it a wave.
    oceans: frozenset[str]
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
    """A level and the coast that gets it. With nothing more it covers all that is left."""

    level: Level
    km: float | None = None
    hours: float | None = None
    hours_from: HoursFrom = HoursFrom.ISSUE
    #: The names of territories.
    places: tuple[str, ...] = ()
    #: The names of two breakpoints.
    between: tuple[str, ...] = ()
    #: The inland waters that the source lies in.
    waters: bool = False

    @property
    def always_reaches(self) -> bool:
        return self.km is None and self.hours is None


@dataclass(frozen=True, kw_only=True)
class Rule:
    """One row of a centre's thresholds: which earthquakes it fits, and what it calls for."""

    id: str
    edition: str
    #: It is from an office's own file.
    is_offices: bool = False
    source: str
    services: tuple[str, ...]
    #: Regions or basins. With none, the oceans of the service.
    where: tuple[str, ...] = ()
    outside: tuple[str, ...] = ()
    north_of: float = -math.inf
    #: The territory of the service that must be the nearest.
    nearest: str = ""
    magnitude_from: float = 0.0
    magnitude_to: float = math.inf
    depth_to_km: float = math.inf
    deeper_than_km: float = -math.inf
    inland_to_km: float = math.inf
    #: The source asks for an epicentre at sea, so whatever is allowed inland is ours.
    inland_is_ours: bool = False
    coast_within_km: float = math.inf
    first_arrival_hours: float = math.inf
    if_yes: Question | None = None
    product: Kind
    #: What its statement says. ``None`` where the rule does not tell.
    outlook: Outlook | None
    prefer: str = ""
    section: str = ""
    #: Highest level first.
    areas: tuple[Band, ...]
    at_least_nearest: bool = False
    in_parts: bool = False
    #: The source gives no figure, so the figure is ours.
    inferred: bool = False
    says: str
    #: What we add to the source, in words.
    ours: str = ""


@dataclass(frozen=True)
class Procedures:
    """One edition, with all that it takes over from earlier ones."""

    questions: Mapping[str, Question]
    services: Mapping[str, Service]
    #: In the order that they are tried.
    rules: tuple[Rule, ...]
