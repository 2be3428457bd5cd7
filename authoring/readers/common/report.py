"""What a received text or CAP alert says, on its way to becoming a draft."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from authoring.codes.alert import Level, Mode
from authoring.codes.position import Position
from authoring.dictionary.catalogue import Product
from authoring.draft.findings import Finding
from authoring.facts.source import SourceKind


class Topic(StrEnum):
    """What a paragraph is about, by the name of the field that takes it."""

    UPDATES = "messageUpdates"
    SCOPE = "preHeadline"
    EVALUATION = "evaluation"
    ACTIONS = "recommendedActionsFull"
    IMPACTS = "impactsFull"
    OTHER_CENTRES = "otherCenterActions"
    NEXT_MESSAGE = "nextActions"


@dataclass(frozen=True)
class Breakpoint:
    name: str
    #: Only for a listed breakpoint that the bulletin spells another way.
    position: Position | None = None


@dataclass(frozen=True)
class ReportedArea:
    """With neither stretches nor places, the product's whole area."""

    stretches: tuple[tuple[Breakpoint, Breakpoint], ...] = ()
    places: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.stretches or self.places)

    def __add__(self, other: "ReportedArea") -> "ReportedArea":
        stretches, places = self.stretches + other.stretches, self.places + other.places
        return ReportedArea(tuple(dict.fromkeys(stretches)), tuple(dict.fromkeys(places)))


@dataclass(frozen=True)
class ReportedSegment:
    level: Level | None
    previous: Level | None = None
    coverage: ReportedArea = field(default_factory=ReportedArea)
    #: The codes are text, so that a bad one reaches the checks as it came.
    ugc: str = ""
    vtec: tuple[str, ...] = ()
    height: str = ""
    headlines: tuple[str, ...] = ()
    region: str = ""
    actions: str = ""
    definition: str = ""


def is_statement(segments: Iterable[ReportedSegment]) -> bool:
    return all(segment.level is Level.INFORMATION for segment in segments)


@dataclass(frozen=True, slots=True)
class Amount:
    #: A number or a range, as the dictionary reads it.
    text: str
    unit: str


@dataclass(frozen=True, slots=True)
class ReportedSite:
    name: str
    state: str = ""
    region: str = ""
    country: str = ""
    #: Counts from 1; 0 is none, and ``None`` is for the site's country or state to decide.
    segment: int | None = None
    position: Position | None = None
    time_zone: str = ""
    #: ISO 8601, or as printed where that is no time.
    arrival: str = ""
    measured_at: str = ""
    duration: Amount | None = None
    forecast: Amount | None = None
    measured: Amount | None = None
    period: str = ""


@dataclass(frozen=True)
class ReportedQuake:
    magnitude: str = ""
    scale: str = ""
    origin: datetime | None = None
    time_zones: tuple[str, ...] = ()
    position: Position | None = None
    depth: Amount | None = None
    places: tuple[str, ...] = ()
    #: The bulletin calls it something other than an earthquake.
    is_other_source: bool = False
    #: Of such a source, where a field gives them.
    kind: SourceKind | None = None
    name: str = ""


@dataclass(frozen=True)
class Report:
    """Everything that a reader found in a received bulletin."""

    text: str
    product: Product
    mode: Mode
    issued: datetime | None
    quake: ReportedQuake
    segments: tuple[ReportedSegment, ...]
    sites: tuple[ReportedSite, ...]
    prose: Mapping[Topic, str]
    #: All of its sentences, whatever field they went to.
    words: str
    #: TEX's fields for the top of the bulletin, by name.
    fields: Mapping[str, str]
    is_communications_test: bool
    notes: tuple[Finding, ...]
