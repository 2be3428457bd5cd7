"""A script's blanks one by one: filled from the bulletin for this office, then corrected by a person."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum

from authoring.codes import timezones
from authoring.codes.alert import Level, Mode
from authoring.codes.position import Position
from authoring.codes.states import STATES, states_between
from authoring.facts.source import Location
from authoring.facts.tsunami import Segment, Site, TsunamiBulletin
from authoring.language.base import Language
from authoring.language.english.places import read_location
from authoring.office.settings import OfficeSettings
from authoring.office.verdict import Coverage, Verdict
from authoring.products.script import (
    ARRIVALS,
    HEIGHTS,
    Blanks,
    Pairs,
    Script,
    SpokenAlert,
    certainties,
    highest_waves,
    spoken_location,
)
from authoring.text import one_line, sentence

#: The one blank that is no part of a script.
ORIGIN = "origin"
#: The groups of blanks that the office's text products show.
EARTHQUAKE, SOURCE, EVALUATION = "Earthquake", "Source", "Still being evaluated"
#: A site in the office's own states that has no position is taken to be about this far off.
_SAME_STATE_KM = 400


class Need(StrEnum):
    FILLED = "filled"
    #: The script cannot be read without it.
    MISSING = "missing"
    #: Empty, and its sentence is left out.
    SPARE = "spare"


@dataclass(frozen=True)
class Blank:
    """One field of the script's form."""

    key: str
    group: str
    label: str
    text: str
    need: Need
    #: What the bulletin gave, where that is not the text.
    replaces: str | None = None
    choices: tuple[str, ...] = ()
    #: It shares a row with the blank before it.
    is_second: bool = False


def _alert_names(language: Language) -> tuple[str, ...]:
    return tuple(language.level(level).upper() for level in Level if level.is_alert)


def _km(site: Site, home: Position, states: frozenset[str]) -> float:
    position = site.position or (site.point.position if site.point else None)
    return position.km_to(home) if position else _SAME_STATE_KM if site.state in states else math.inf


def _on_this_coast(segment: Segment, states: set[str]) -> Segment:
    """One segment can hold stretches an ocean apart. Those known to lie in other states are not read."""
    crossed = [set(states_between(stretch.start, stretch.end)) for stretch in segment.stretches]
    kept = tuple(part for part, own in zip(segment.stretches, crossed, strict=True) if not own or own & states)
    return replace(segment, stretches=kept) if any(own & states for own in crossed) else segment


def from_bulletin(
    bulletin: TsunamiBulletin, coverage: Coverage, settings: OfficeSettings, home: Position, language: Language
) -> Script:
    states = settings.states
    named = {STATES[code].name for code in states}
    segments = [_on_this_coast(part.segment, named) for part in coverage.ours]
    sites = [site for segment in segments if segment.is_alert for site in bulletin.arrivals_in(segment)]
    nearest = sorted(dict.fromkeys([*sites, *bulletin.other_arrivals]), key=lambda site: _km(site, home, states))
    arrivals = [site for site in dict.fromkeys(bulletin.arrivals) if site in nearest[:ARRIVALS]]
    # Listeners care most for the waves on their own coast.
    waves = sorted(highest_waves(bulletin.observations), key=lambda site: site.state not in states)
    script = Blanks(bulletin, language, settings.time_zone, named).script(segments, arrivals, waves)
    alerts = (
        replace(alert, name="")
        if alert.level is Level.CANCELLATION and alert.name not in _alert_names(language)
        else alert
        for alert in script.alerts
    )
    if coverage.verdict is Verdict.OTHER_AREA:  # What it says of the threat is about another coast.
        script = replace(script, outlook=None, earliest="")
    return replace(script, alerts=tuple(alerts), office=settings.name_on_air)


def from_nothing(level: Level, mode: Mode, settings: OfficeSettings, now: datetime, language: Language) -> Script:
    """Information stands for a felt earthquake, which has no script."""
    name = language.level(level).upper() if level.is_alert else ""
    alerts = () if level is Level.INFORMATION else (SpokenAlert(level, name),)
    time = language.speech.time(now, settings.time_zone)
    return Script(mode, alerts, time, certainty=certainties(language)[-1], office=settings.name_on_air)


class Form:
    """Lays what was typed over a script, and lists each blank on the way."""

    def __init__(
        self, script: Script, origin: str, typed: Mapping[str, str], local: datetime, language: Language
    ) -> None:
        self._language = language
        self._typed, self._local, self._group = typed, local, ""
        self.blanks: list[Blank] = []
        self.script = script
        #: When the earthquake was. Only the office's text products say.
        self.origin = origin
        if not script.is_communications_test:
            self._fill(script)

    def _take(
        self, key: str, label: str, given: str, needed: bool = True, choices: tuple[str, ...] = (), second: bool = False
    ) -> str:
        given = self._brief(given)
        text = self._typed.get(key, given)
        need = Need.FILLED if text.strip() else Need.MISSING if needed else Need.SPARE
        replaces = given if text != given else None
        self.blanks.append(Blank(key, self._group, label, text, need, replaces, choices, second))
        return one_line(text)

    def _rows(self, key: str, labels: tuple[str, str], given: Pairs, count: int, *, paired: bool = True) -> Pairs:
        rows = []
        for row, texts in enumerate((*given, *[("", "")] * (count - len(given))), 1):
            keys = [f"{key}.{row}.{side}" for side in (1, 2)]
            is_begun = any(self._typed.get(*pair).strip() for pair in zip(keys, texts, strict=True))
            names = [label.format(row) for label in labels]
            first = self._take(keys[0], names[0], texts[0], is_begun)
            rows.append((first, self._take(keys[1], names[1], texts[1], is_begun, second=paired)))
        return tuple(rows)

    def _brief(self, text: str) -> str:
        """A time as it is typed, to fit its field. ``_time`` spells it out again."""
        brief = text.replace(f"M {timezones.zone_name(self._local)}", f"M {self._local.tzname()}")
        return brief if self._time(brief) == text else text

    def _time(self, text: str) -> str:
        """``1120 am`` and ``11:20 AM PST`` become what is read aloud. Anything else is read as typed."""
        found = re.fullmatch(r"(?i)0?(1[0-2]|[1-9]):?([0-5]\d) ?([AP]M)(?: ([A-Z]+))?( on \w+)?", text)
        known = timezones.ABBREVIATIONS.get((found[4] or "").upper()) if found else None
        if not found or (found[4] and not known):
            return text
        zone = known.spoken if known else timezones.zone_name(self._local)
        return f"{found[1]}:{found[2]} {found[3].upper()} {zone}{found[5] or ''}"

    def _alert(self, alert: SpokenAlert) -> SpokenAlert:
        key, name = f"{alert.level}.{alert.name}".lower(), alert.name
        self._group = alert.level
        if alert.level is Level.CANCELLATION:
            name = self._take(f"{key}.level", "What has ended", name, choices=_alert_names(self._language))
        area = self._take(f"{key}.area", "Area", alert.area)
        spans = self._rows(f"{key}.span", ("From", "To"), alert.spans, 1, paired=False)
        arrivals: Pairs = ()
        if alert.level.is_alert:
            self._group = f"{alert.level}: arrival times"
            arrivals = self._rows(f"{key}.arrival", ("Place {}", "Time {}"), alert.arrivals, ARRIVALS)
        arrivals = tuple((place, self._time(time)) for place, time in arrivals)
        return replace(alert, name=name, area=area, spans=spans, arrivals=arrivals)

    def _location(self, given: Location, *, needed: bool) -> Location:
        where = re.sub(r"(?i)^(?:approximately|about) ", "", self._take("epicentre", "Where", given.text, needed))
        if where == given.text:
            return given
        typed = read_location(where)
        return spoken_location(typed, self._language) if typed.point else typed

    def _fill(self, script: Script) -> None:
        alerts = tuple(self._alert(alert) for alert in script.alerts)
        has_waves = any(script.heights) or any(key.startswith("wave.") and text for key, text in self._typed.items())
        # A cancellation speaks of the earthquake only when it reports waves.
        needs_quake = has_waves or not alerts or alerts[0].level is not Level.CANCELLATION
        self._group = EARTHQUAKE if script.has_earthquake else SOURCE
        magnitude = self._take("magnitude", "Magnitude", script.magnitude, needs_quake) if script.has_earthquake else ""
        location = self._location(script.location, needed=needs_quake)
        self.origin = self._time(self._take(ORIGIN, "When", self.origin, not alerts))
        self.script = script = replace(script, magnitude=magnitude, location=location)
        if script.is_evaluating:
            self._group = EVALUATION
            earliest = self._take("earliest", "Earliest arrival", script.earliest, False)
            self.script = script = replace(script, earliest=self._time(earliest))
        if not alerts:
            return
        self._group = "Observed waves"
        heights = self._rows("wave", ("Height {}", "Place {}"), script.heights, HEIGHTS)
        measured_at = self._take("measured_at", "Around", script.measured_at, False) if script.in_effect else ""
        self._group = "Broadcast"
        time = self._take("time", "Issued at", script.time)
        certainty = script.certainty
        if alerts[0].level is Level.WARNING:
            certainty = (
                self._take("certainty", "A tsunami is", certainty, choices=certainties(self._language)) or certainty
            )
        action = self._take("call_to_action", "Call to action", "", False) if script.in_effect else ""
        self.script = replace(
            script,
            alerts=alerts,
            time=self._time(time),
            heights=tuple((self._feet(height), place) for height, place in heights),
            measured_at=self._time(measured_at),
            certainty=certainty,
            call_to_action=sentence(action),
            office=self._take("office", "Office in", script.office, False),
        )

    def _feet(self, text: str) -> str:
        found = re.fullmatch(r"(?i)([0-9]{1,3}(?:\.[0-9]+)?) ?(?:ft\.?)?", text)
        return self._language.counted(float(found[1]), "foot") if found else text
