"""The hazards and precautions that suit a cyclone's strength and timing, in the wording file's words."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from authoring.codes.alert import Level
from authoring.facts.cyclone import CycloneArea, Precaution, WeatherThreat
from authoring.facts.track import LOW, Track
from authoring.geo.cyclone_ground import Ground, ground_of
from authoring.geo.regions import km_inland
from authoring.geo.tables import Tables
from authoring.language.base import Language
from authoring.procedures.cyclone_areas import ProposedArea, all_ground
from authoring.procedures.cyclone_naming import Naming
from authoring.procedures.cyclone_reach import HOUR, WARNING_HOURS, Arrivals, Wind, earliest

#: Hours until gales, within which people should be sheltering, and finishing their preparations.
_SHELTER_HOURS, _FINISH_HOURS = 3, 12
_SOON_HOURS = 6
_ACTIONS = {"act_shelter": _SHELTER_HOURS, "act_finish": _FINISH_HOURS, "act_prepare": math.inf}
_PARTS_OF_THE_DAY = ("early", "morning", "afternoon", "evening")


@dataclass(frozen=True)
class Threats:
    track: Track
    winds: Mapping[Wind, Arrivals]
    areas: Sequence[ProposedArea]
    #: What the hours are counted from, on the coast's clock.
    start: datetime
    naming: Naming
    language: Language
    tables: Tables

    def _say(self, key: str, **blanks: str) -> str:
        return self.language.say(f"cyclone_proposal.{key}", edition="", **blanks)

    def _current(self, *levels: Level) -> list[ProposedArea]:
        return [area for area in self.areas if area.is_current and (not levels or area.level in levels)]

    def reached_by(self, wind: Wind, *levels: Level) -> Ground:
        """The alerted ground that this wind can reach."""
        return self.naming.rounded(frozenset(self.winds[wind])) & all_ground(self._current(*levels))

    def _when(self, hours: float) -> str:
        if hours <= _SHELTER_HOURS:
            return self._say("now")
        time = self.start + hours * HOUR
        part = self._say(_PARTS_OF_THE_DAY[time.hour // 6], day=self.language.time(time, "%A"))
        return self._say("from", time=part)

    def _timing(self, wind: Wind, ground: Ground, level: Level) -> tuple[str, str]:
        """How likely, and when. A stated area may be one that the track's winds do not reach."""
        reached = self.winds[wind]
        if not (first := earliest(ground, reached)):
            return self._say("possible"), ""
        is_on_track = any(reached[key].is_on_track for key in ground & reached.keys())
        is_sure = is_on_track and level is Level.WARNING and first.hours <= WARNING_HOURS
        likelihood = ("expected" if wind is Wind.GALES else "likely") if is_sure else "possible"
        return self._say(likelihood), self._when(first.hours)

    def _by_urgency(self, alerted: ProposedArea) -> Iterator[tuple[str, CycloneArea]]:
        """A warning in parts, each with its action, since gales reach the ends of a long coast many hours apart."""
        left = alerted.ground
        for action, hours in _ACTIONS.items():
            reached = frozenset(key for key, arrival in self.winds[Wind.GALES].items() if arrival.hours <= hours)
            part = left if hours == math.inf else left & self.naming.rounded(reached)
            if part == alerted.ground and (part or hours == math.inf):
                yield action, alerted.area
                return
            yield from ((action, area) for area in self.naming.areas(part))
            left -= part

    def _parts(self, wind: Wind, alerted: ProposedArea) -> list[CycloneArea]:
        if wind is not Wind.GALES:
            ground = self.reached_by(wind) & alerted.ground
            if not alerted.area.words:
                return self.naming.areas(ground)
            # Inland towns share an area, though the core may take a day to go from the first to the last.
            soon = frozenset(key for key, arrival in self.winds[wind].items() if arrival.hours <= _SOON_HOURS)
            soon = self.naming.rounded(soon) & ground
            return [*self.naming.areas(soon), *self.naming.areas(ground - soon)]
        return [area for _, area in self._by_urgency(alerted)] if alerted.level is Level.WARNING else [alerted.area]

    def _wind_hazards(self, wind: Wind) -> Iterator[WeatherThreat]:
        """The soonest first. Areas that would be told the same share one."""

        def hours(area: CycloneArea) -> float:
            first = earliest(ground_of(area, self.tables), self.winds[wind])
            return first.hours if first else math.inf

        parts = [(area, alerted.level) for alerted in self._current() for area in self._parts(wind, alerted)]
        alike: dict[tuple[str, str], list[CycloneArea]] = defaultdict(list)
        for area, level in sorted(parts, key=lambda part: hours(part[0])):
            alike[self._timing(wind, ground_of(area, self.tables), level)].append(area)
        for (likelihood, when), areas in alike.items():
            yield WeatherThreat("Wind", self._say(wind.name.lower()), likelihood, self.naming.as_one(areas), when, "")

    def _tide_areas(self, wind: Wind) -> list[CycloneArea]:
        """The warned shores that this wind can reach while the centre is still at sea."""
        from_sea = frozenset(key for key, arrival in self.winds[wind].items() if arrival.is_from_the_sea)
        ground = self.naming.rounded(from_sea) & all_ground(self._current(Level.WARNING))
        return [area for area in self.naming.areas(ground) if area.places]

    def _storm_tide_area(self) -> CycloneArea | None:
        """A severe cyclone raises the sea well beyond its core."""
        areas = self._tide_areas(Wind.DESTRUCTIVE) if self._tide_areas(Wind.VERY_DESTRUCTIVE) else []
        return self.naming.as_one(areas) if areas else None

    def hazards(self) -> Iterator[WeatherThreat]:
        possible, along_track = self._say("possible"), CycloneArea(words=self._say("along_track"))
        rain = WeatherThreat("Rain", self._say("rain"), possible, along_track, "", "")
        if not self._current():
            # The rain of a cyclone that has come ashore outlasts its winds.
            if any(area.level is Level.WARNING for area in self.areas) and km_inland(self.track.ahead[0].position):
                yield rain
            return
        now = self.track.ahead[0]
        for wind in Wind:
            hazards = list(self._wind_hazards(wind))
            if not hazards and (now.category or 0) >= wind and km_inland(now.position):
                # The core is over country that has no listed town.
                what, when = self._say(wind.name.lower()), self._say("now")
                hazards = [WeatherThreat("Wind", what, possible, along_track, when, "")]
            yield from hazards
        if area := self._storm_tide_area():
            what, detail = self._say("storm_tide"), self._say("storm_tide_detail")
            yield WeatherThreat("Flood", what, possible, area, self._say("as_it_nears"), detail)
        elif areas := self._tide_areas(Wind.GALES):
            yield WeatherThreat("Flood", self._say("high_tides"), possible, self.naming.as_one(areas), "", "")
        yield rain

    def precautions(self) -> Iterator[Precaution]:
        """The most urgent first."""
        parts = [part for area in self._current(Level.WARNING) for part in self._by_urgency(area)]
        for action in _ACTIONS:
            if areas := [area for own, area in parts if own == action]:
                yield Precaution(self.naming.as_one(areas), self._say(action))
        core = earliest(self.reached_by(Wind.VERY_DESTRUCTIVE, Level.WARNING), self.winds[Wind.VERY_DESTRUCTIVE])
        if core and core.hours <= _FINISH_HOURS:
            yield Precaution(None, self._say("act_severe"))
        if area := self._storm_tide_area():
            yield Precaution(area, self._say("act_storm_tide"))
        if watched := [area.area for area in self._current(Level.WATCH)]:
            yield Precaution(self.naming.as_one(watched), self._say("act_watch"))
        if not self._current() and any(area.level is Level.WARNING for area in self.areas):
            yield Precaution(None, self._say("act_after"))
        if any(area.level is Level.WARNING for area in self.areas):
            yield Precaution(None, self._say("act_help"))

    def overall(self, *, is_forecast_whole: bool) -> str:
        """Empty where only a longer forecast could say that there is no threat."""
        if not self._current():
            return self._say("threat_over") if self.areas else self._say("threat_distant") if is_forecast_whole else ""
        if self.reached_by(Wind.VERY_DESTRUCTIVE, Level.WARNING):
            return self._say("threat_severe")
        fixes = self.track.ahead
        if fixes[0].category == LOW and any(fix.category for fix in fixes):
            return self._say("threat_unformed")
        return self._say("threat_warning" if self._current(Level.WARNING) else "threat_watch")
