"""The blanks of a tsunami's radio script, filled from a bulletin."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from authoring.codes.alert import Level, Mode, Outlook
from authoring.codes.gaps import GAP
from authoring.codes.states import STATES
from authoring.facts.source import Location, SourceKind
from authoring.facts.tsunami import Segment, Site, TsunamiBulletin
from authoring.language.base import Language
from authoring.language.tsunami_text import TsunamiText

#: The printed form has room for this many.
ARRIVALS, HEIGHTS = 4, 2
#: An office does not spend its two minutes on naming more states than this besides its own.
_MOST_OTHER_STATES = 3

Pairs = tuple[tuple[str, str], ...]
NO_LOCATION = Location("")


@dataclass(frozen=True)
class SpokenAlert:
    """The blanks for one level, as words to be read."""

    level: Level
    #: ``WARNING``; for a cancellation, the level that has ended.
    name: str
    area: str = ""
    #: From and to.
    spans: Pairs = ()
    #: Place and time.
    arrivals: Pairs = ()
    #: Height and place.
    forecasts: Pairs = ()
    #: The higher alerts that it takes the place of. One that was for all of its coast has no area.
    replaces: tuple["SpokenAlert", ...] = ()


@dataclass(frozen=True)
class Script:
    """Every blank of a script. One that nothing has filled is empty."""

    mode: Mode
    alerts: tuple[SpokenAlert, ...]
    time: str = ""
    magnitude: str = ""
    #: As it is spoken. Its ``text`` is what the blank shows.
    location: Location = NO_LOCATION
    #: Height and place.
    heights: Pairs = ()
    measured_at: str = ""
    certainty: str = ""
    #: Where the office that broadcasts it is, if one is known.
    office: str = ""
    call_to_action: str = ""
    edition: str = "current"
    is_communications_test: bool = False
    is_threat: bool = False
    source_kind: SourceKind = SourceKind.EARTHQUAKE
    source_name: str = ""
    #: A statement's word on the threat, and its earliest arrival.
    outlook: Outlook | None = None
    earliest: str = ""
    #: All that the statement is for, and whether other countries set the alerts there.
    served: str = ""
    is_international: bool = False
    #: The bulletin's alerts on coast that this script is not for.
    elsewhere: tuple[SpokenAlert, ...] = ()
    #: Of a threat message: each forecast height with its coasts, and the coasts whose waves will be harmless.
    bands: Pairs = ()
    harmless: str = ""
    is_retraction: bool = False
    is_recorded: bool = False
    #: The location as a phrase. Only ``with_gaps`` fills it.
    epicentre: str = ""

    @property
    def is_evaluating(self) -> bool:
        return self.outlook is Outlook.EVALUATING

    @property
    def has_earthquake(self) -> bool:
        return self.source_kind is SourceKind.EARTHQUAKE

    def say(self, language: Language) -> Callable[..., str]:
        """The wording, in the edition and for the source of this script."""
        return language.say_of(self.source_kind, self.source_name, self.edition)

    @property
    def in_effect(self) -> tuple[SpokenAlert, ...]:
        return tuple(alert for alert in self.alerts if alert.level.is_alert)


def certainties(language: Language) -> tuple[str, ...]:
    """What a warning may say that a tsunami is, the surest first."""
    return tuple(language.word(f"radio.{key}") for key in ("occurring", "imminent", "highly_likely"))


def spoken_location(location: Location, language: Language) -> Location:
    said = language.speech.location(location)
    return replace(said, text=said.name if said.miles is None else language.places.phrase(said))


def _known(text: str) -> str:
    return "" if GAP.search(text) else text


def highest_waves(sites: Sequence[Site]) -> list[Site]:
    """Deep-ocean buoys come last: their few centimetres say nothing of the height on a coast."""
    return sorted(sites, key=lambda site: (site.name.upper().startswith("DART"), -(site.measured_metres or 0)))


@dataclass(frozen=True)
class Blanks:
    """Fills a script from one bulletin, for listeners who keep the time of ``zone``."""

    bulletin: TsunamiBulletin
    language: Language
    zone: str
    #: The states of the office that reads it.
    home: Collection[str] = ()

    def script(self, segments: Sequence[Segment], arrivals: Sequence[Site], waves: Sequence[Site]) -> Script:
        """For these segments. An arrival that lies in none of them is read with the highest level."""
        bulletin, language, source = self.bulletin, self.language, self.bulletin.source
        harmless = [segment for segment in segments if segment.is_harmless]
        dangerous = [segment for segment in segments if not segment.is_harmless]
        heights, measured_at = self._heights(waves)
        return Script(
            mode=bulletin.mode,
            alerts=self._alerts(dangerous, {segment.number for segment in segments}, arrivals),
            time=self._time(bulletin.issued),
            magnitude=_known(language.magnitude(source)),
            location=spoken_location(source.location, language) if _known(source.place) else NO_LOCATION,
            heights=heights,
            measured_at=self._time(measured_at),
            certainty=certainties(language)[0 if bulletin.recorded else -1],
            edition=bulletin.product.edition,
            is_communications_test=bulletin.is_communications_test,
            is_threat=bulletin.product.is_threat,
            source_kind=source.kind,
            source_name=source.name,
            outlook=bulletin.outlook,
            earliest=self._time(bulletin.earliest_arrival) if bulletin.is_evaluating else "",
            served=language.speech.place(language.term(bulletin.product.area.name)),
            is_international=bulletin.product.area.lists_places,
            elsewhere=self._elsewhere(segments),
            bands=self._bands(dangerous),
            harmless=self._area(harmless) if harmless else "",
            is_retraction=bulletin.is_retraction,
            is_recorded=bulletin.recorded,
        )

    def _time(self, instant: datetime | None) -> str:
        return self.language.speech.time(instant, self.zone, self.bulletin.issued) if instant else ""

    def _by_level(self, segments: Sequence[Segment]) -> list[list[Segment]]:
        """The most urgent first. Cancellations of different levels stay apart."""
        groups: dict[tuple[Level, str], list[Segment]] = {}
        for segment in segments:
            groups.setdefault((segment.level or Level.WARNING, self.language.alert(segment)), []).append(segment)
        return [groups[key] for key in sorted(groups, key=lambda key: -key[0].rank)]

    def _alerts(
        self, segments: Sequence[Segment], numbers: set[int | None], arrivals: Sequence[Site]
    ) -> tuple[SpokenAlert, ...]:
        alerts: list[SpokenAlert] = []
        for group in self._by_level(segments):
            own = {segment.number for segment in group}
            sites = [site for site in arrivals if site.segment in own or not (alerts or site.segment in numbers)]
            times = ((self.language.speech.site(site), self._time(site.arrival)) for site in sites[:ARRIVALS])
            forecasts = self._forecasts(own, is_first=not alerts)
            alerts.append(
                replace(self._alert(group, tuple(times)), forecasts=forecasts, replaces=self._replaced(group))
            )
        return tuple(alerts)

    def _forecasts(self, numbers: Collection[int | None], *, is_first: bool) -> Pairs:
        """The highest in these segments. An office reads only those of its own states."""
        bulletin, voice = self.bulletin, TsunamiText(self.bulletin, self.language)
        others = bulletin.other_forecasts if is_first else ()
        sites = [site for site in bulletin.forecasts if site.segment in numbers or site in others]
        if self.home:
            sites = [site for site in sites if site.state in STATES and STATES[site.state].name in self.home]
        speech = self.language.speech
        return tuple((voice.forecast_height(site, spoken=True), speech.site(site)) for site in sites[:HEIGHTS])

    def _replaced(self, segments: Sequence[Segment]) -> tuple[SpokenAlert, ...]:
        """A listener who heard the higher alert would otherwise take both to be in effect."""
        voice, replaced = TsunamiText(self.bulletin, self.language), []
        for level in dict.fromkeys(each.previous for each in segments if each.previous and voice.downgrade(each)):
            lowered = [segment for segment in segments if segment.previous is level]
            before = replace(self._alert(lowered, ()), level=level, name=self.language.level(level).upper())
            replaced.append(before if len(lowered) < len(segments) else replace(before, area="", spans=()))
        return tuple(replaced)

    def _elsewhere(self, segments: Sequence[Segment]) -> tuple[SpokenAlert, ...]:
        numbers = {segment.number for segment in segments}
        others = [segment for segment in self.bulletin.ranked if segment.is_alert and segment.number not in numbers]
        return tuple(self._alert(group, ()) for group in self._by_level(others))

    def _bands(self, segments: Sequence[Segment]) -> Pairs:
        forecast = (segment for segment in segments if segment.level is Level.THREAT and segment.height)
        return tuple((self.language.term(segment.height), self._area([segment])) for segment in forecast)

    def _heights(self, waves: Sequence[Site]) -> tuple[Pairs, datetime | None]:
        """Each height with its place, and when the first was measured."""
        speech, named = self.language.speech, dict[str, Site]()
        for site in waves:  # One harbour can have two gauges.
            if len(named) < HEIGHTS:
                named.setdefault(speech.site(site), site)
        heights = tuple(
            (self.language.bounded(speech.feet(site.measured_metres or 0), site.measured_bound), name)
            for name, site in named.items()
        )
        return heights, next((site.measured_at for site in named.values() if site.measured_at), None)

    def _area(self, segments: Sequence[Segment]) -> str:
        language, names = self.language, _area_names(segments)
        if not names:
            return language.word("place.this_region")
        own = [name for name in names if name in self.home]
        if own and len(set(names) - set(own)) > _MOST_OTHER_STATES:
            names = [*own, language.word("place.beyond")]
        # The frame has just said "coastal areas", as a typed region may too.
        bare_names = (re.sub("^the coastal areas (of )?", "", language.term(name)) for name in names)
        return _known(language.listed(dict.fromkeys(map(language.speech.place, bare_names))))

    def _alert(self, segments: Sequence[Segment], arrivals: Pairs) -> SpokenAlert:
        names = set(_area_names(segments))
        # The frame has just named the state, when there is only one.
        state = f", {names.pop()}" if len(names) == 1 else ""

        def end(place: str) -> str:
            return _known(self.language.speech.place(place.replace(state, ""))).rstrip(",")

        return SpokenAlert(
            level=segments[0].level or Level.WARNING,
            name=_known(self.language.alert(segments[0]).upper()),
            area=self._area(segments),
            spans=tuple((end(part.start), end(part.end)) for segment in segments for part in segment.stretches),
            arrivals=arrivals,
        )


def _area_names(segments: Sequence[Segment]) -> list[str]:
    names: list[str] = []
    for segment in segments:
        names += segment.states if segment.stretches else ()
        names += segment.places or ([] if segment.stretches else [segment.fallback])
    return names
