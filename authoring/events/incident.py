"""One thing that happened, with all that was entered about it and each area's run of bulletins."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from authoring.codes.alert import Mode
from authoring.derive.sheet import Sheet
from authoring.events.record import Event, Issued
from authoring.facts.hazards import TSUNAMI, Hazard
from authoring.facts.readings import GaugeReading
from authoring.geo.earthquake import Cause

#: A run this long overdue was abandoned, and stops asking for attention away from its board. No tsunami lasts so long.
ABANDONED = timedelta(days=3)


@dataclass(frozen=True)
class Revision:
    """The source as it was known from one moment. A cyclone has none: each advice holds its track."""

    at: datetime
    source: Cause
    #: Of an earthquake's magnitude.
    scale: str = ""
    #: False where a bulletin gave none. The rules then take it as shallow, and no draft prints one.
    has_depth: bool = True
    #: Where it came from, if it was not typed on the board: a bulletin's name, or a feed's.
    taken_from: str = ""


@dataclass(frozen=True)
class EnteredReading:
    """A measured or a forecast height, and when the incident learned of it."""

    at: datetime
    reading: GaugeReading
    #: It was a mistake. It is kept, since a bulletin on record may hold it.
    is_withdrawn: bool = False


@dataclass(frozen=True)
class Decision:
    """A person's answer to a change that was proposed for one piece of ground."""

    area: str
    ground: str
    #: What it would have come under, in words.
    level: str
    is_accepted: bool
    #: The number of the area's last bulletin at the time; 0 before its first.
    after: int


@dataclass(frozen=True)
class Run:
    """One area's bulletins in the order of issue. There is at least one."""

    bulletins: tuple[Issued, ...]
    sheets: tuple[Sheet, ...] = field(compare=False)

    @property
    def last(self) -> Issued:
        return self.bulletins[-1]

    @property
    def event(self) -> Event:
        return self.last.event

    def is_open(self, now: datetime, patience: timedelta = ABANDONED) -> bool:
        """Whether another bulletin is expected."""
        return self.last.due is not None and now - self.last.due < patience


def _as_corrected(readings: Iterable[GaugeReading]) -> dict[object, GaugeReading]:
    """The last for each gauge and time."""
    return {(reading.name, reading.position, reading.at): reading for reading in readings}


@dataclass(frozen=True)
class Incident:
    #: The event id of every run that it starts.
    id: str
    mode: Mode
    edition: str
    hazard: Hazard = TSUNAMI
    #: Those of runs that were started apart from it, with an origin time that differed a little.
    other_ids: tuple[str, ...] = ()
    #: The earliest first. There is none while no bulletin gives a whole source.
    revisions: tuple[Revision, ...] = ()
    #: In the order of entry.
    entered: tuple[EnteredReading, ...] = ()
    #: To the procedure's questions, by their ids.
    answers: tuple[tuple[str, bool], ...] = ()
    decisions: tuple[Decision, ...] = ()
    #: Areas whose bulletins are another desk's to issue.
    left_to_others: tuple[str, ...] = ()
    #: These come from the record. All the rest is in the incident's file.
    runs: tuple[Run, ...] = ()

    @property
    def key(self) -> tuple[bool, str]:
        """A test or an exercise about a real source is another incident."""
        return self.mode.is_real, self.id

    @property
    def latest(self) -> Revision | None:
        return self.revisions[-1] if self.revisions else None

    @property
    def readings(self) -> tuple[GaugeReading, ...]:
        return tuple(each.reading for each in self.entered if not each.is_withdrawn)

    def holds(self, event: Event) -> bool:
        return event.is_real == self.mode.is_real and event.id in (self.id, *self.other_ids)

    def revised(self, revision: Revision) -> "Incident":
        if self.latest and (self.latest.source, self.latest.scale) == (revision.source, revision.scale):
            return self
        return replace(self, revisions=(*self.revisions, revision))

    def with_readings(self, readings: Iterable[GaugeReading], now: datetime) -> "Incident":
        """A table is often entered again with more rows, and those that are known stay as they are."""
        known, given = _as_corrected(self.readings), _as_corrected(readings)
        new = [EnteredReading(now, reading) for key, reading in given.items() if known.get(key) != reading]
        return replace(self, entered=(*self.entered, *new))

    def without_reading(self, reading: GaugeReading) -> "Incident":
        entered = (replace(each, is_withdrawn=True) if each.reading == reading else each for each in self.entered)
        return replace(self, entered=tuple(entered))

    def answered(self, question: str, answer: bool) -> "Incident":
        return replace(self, answers=tuple((dict(self.answers) | {question: answer}).items()))

    def leaving(self, area: str, *, to_others: bool) -> "Incident":
        kept = (each for each in self.left_to_others if each != area)
        return replace(self, left_to_others=(*kept, *[area] * to_others))

    def decided(self, decisions: Iterable[Decision]) -> "Incident":
        by_subject = {(each.area, each.ground, each.level): each for each in (*self.decisions, *decisions)}
        return replace(self, decisions=tuple(by_subject.values()))
