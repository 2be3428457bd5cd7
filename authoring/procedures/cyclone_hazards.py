"""The hazards and precautions that suit a cyclone's strength and timing, in the wording file's words."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from authoring.codes.alert import Level
from authoring.facts.cyclone import CycloneArea, Precaution, WeatherThreat
from authoring.facts.track import LOW, SEVERE, Track
from authoring.geo.cyclone_ground import Ground, ground_of
from authoring.geo.regions import km_inland
from authoring.geo.tables import Tables
from authoring.language.base import Language
from authoring.language.cyclone_text import part_of_day
from authoring.procedures.cyclone_areas import ProposedArea, all_ground
from authoring.procedures.cyclone_landfall import Course
from authoring.procedures.cyclone_naming import Naming
from authoring.procedures.cyclone_reach import HOUR, WARNING_HOURS, WATCH_HOURS, Arrivals, Wind, earliest

#: Hours until gales, within which people should be sheltering, and finishing their preparations.
_SHELTER_HOURS, _FINISH_HOURS = 3, 12
#: Places that a wind reaches within this many hours of the first are told of it together.
_SOON_HOURS = 6
#: A storm tide is slow to fall, so a cyclone that was severe this many hours ago may still have one.
_TIDE_HOURS = 6
#: A crossing further off than this is too uncertain to name.
_CROSSING_HOURS = 72
_NOWHERE: Ground = frozenset()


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

    @cached_property
    def _course(self) -> Course:
        return Course(self.track, self.tables)

    @cached_property
    def _warned(self) -> Ground:
        return all_ground(self._current(Level.WARNING))

    def _within(self, wind: Wind, hours: float) -> Ground:
        return self.naming.rounded(frozenset(key for key, each in self.winds[wind].items() if each.hours <= hours))

    def _left_behind(self, ground: Ground) -> Ground:
        """The lengths of coast, islands and towns that the centre is moving away from."""
        parts = [length.steps & ground for length in self.naming.lengths]
        parts += [frozenset({key}) for key in ground if isinstance(key, str)]
        return _NOWHERE.union(*(part for part in parts if part and self._course.is_leaving(part)))

    def _where(self, ground: Ground, unplaced: Sequence[ProposedArea] = ()) -> CycloneArea | None:
        """An area that a person or a file worded keeps its words, if all of it is meant."""
        whole = [each for each in self._current() if each.ground and each.ground <= ground]
        worded = [each for each in whole if self.naming.areas(each.ground) != [each.area]]
        areas = [*(each.area for each in (*worded, *unplaced)), *self.naming.areas(ground - all_ground(worded))]
        return self.naming.as_one(areas) if areas else None

    def _unplaced(self, level: Level) -> list[ProposedArea]:
        return [area for area in self._current(level) if not area.ground]

    def _when(self, hours: float) -> str:
        if hours <= _SHELTER_HOURS:
            return self._say("now")
        return self._say("from", time=part_of_day(self.start + hours * HOUR, self.language))

    def _timing(self, wind: Wind, ground: Ground, level: Level) -> tuple[str, str]:
        """How likely, and when. A stated area may be one that the track's winds do not reach."""
        reached = self.winds[wind]
        if not (first := earliest(ground, reached)):
            return self._say("possible"), ""
        is_on_track = any(reached[key].is_on_track for key in ground & reached.keys())
        is_sure = is_on_track and level is Level.WARNING and first.hours <= WARNING_HOURS
        likelihood = ("expected" if wind is Wind.GALES else "likely") if is_sure else "possible"
        return self._say(likelihood), self._when(first.hours)

    def _wind_hazard(self, wind: Wind, ground: Ground, level: Level) -> WeatherThreat | None:
        """One sentence for each wind, so that it can be followed by ear: where it comes first, then the rest."""
        reached, soon = self.winds[wind], ground
        if (first := earliest(ground, reached)) and level is Level.WARNING:
            is_now = first.hours <= _SHELTER_HOURS
            soon = ground & self._within(wind, _SHELTER_HOURS if is_now else first.hours + _SOON_HOURS)
        if not (area := self._where(soon, self._unplaced(level) if wind is Wind.GALES else ())):
            return None
        likelihood, when = self._timing(wind, soon, level)
        if (later := earliest(ground - soon, reached)) and (rest := self._where(ground - soon)):
            place = self.language.places.cyclone_area(rest, "in")
            place = self._say("rest_of_warning") if wind is Wind.GALES else place
            when = self._say("spreading", first=when, area=place, later=self._when(later.hours))
        return WeatherThreat("Wind", self._say(wind.name.lower()), likelihood, area, when, "")

    def _wind_hazards(self, wind: Wind) -> list[WeatherThreat]:
        if wind is Wind.GALES:
            grounds = {level: all_ground(self._current(level)) for level in (Level.WARNING, Level.WATCH)}
        else:
            grounds = {Level.WARNING if self.reached_by(wind, Level.WARNING) else Level.WATCH: self.reached_by(wind)}
        return [hazard for level, ground in grounds.items() if (hazard := self._wind_hazard(wind, ground, level))]

    def _shores(self, wind: Wind) -> Ground:
        """The warned shores that this wind can reach from the sea, or has reached from a centre just ashore."""
        reached = frozenset(key for key, arrival in self.winds[wind].items() if arrival.is_from_the_sea)
        ground = self.naming.rounded(reached)
        if self._course.is_just_ashore:
            ground |= self._within(wind, _SHELTER_HOURS)
        return frozenset(key for key in ground & self._warned if self._course.is_shore(key))

    @cached_property
    def _storm_tide(self) -> Ground:
        """A severe cyclone raises the sea well beyond its core, but not on a coast that it is leaving."""
        shores, core = self._shores(Wind.DESTRUCTIVE), self._shores(Wind.VERY_DESTRUCTIVE)
        since = self.track.ahead[0].time - _TIDE_HOURS * HOUR
        was_severe = any((fix.category or 0) >= SEVERE for fix in self.track.past if fix.time >= since)
        if self._course.is_just_ashore and was_severe:
            return shores or self._shores(Wind.GALES)
        behind = self._left_behind(shores)
        if was_severe:
            behind -= self._within(Wind.DESTRUCTIVE, _SHELTER_HOURS)
        ahead = shores & self.naming.rounded(shores - behind)
        if not (core := core - behind):
            return _NOWHERE
        # A far coast may have destructive winds from the same cyclone while it is weaker.
        parts = [ground_of(area, self.tables) for area in self.naming.areas(ahead)]
        has_mainland_core = any(isinstance(key, int) for key in core)
        return ahead & _NOWHERE.union(
            *(part for part in parts if part & core or len(part) == 1 or not has_mainland_core)
        )

    def _tide_hazards(self) -> Iterator[WeatherThreat]:
        possible, tide = self._say("possible"), self._storm_tide
        if area := self._where(tide):
            is_over = self._course.is_just_ashore or self._left_behind(tide) == tide
            when = self._say("until_it_falls" if is_over else "as_it_nears")
            yield WeatherThreat("Flood", self._say("storm_tide"), possible, area, when, self._say("storm_tide_detail"))
        if others := self._where(self._shores(Wind.GALES) - tide):
            others = CycloneArea(words=self._say("rest_of_coast")) if area else others
            yield WeatherThreat("Flood", self._say("high_tides"), possible, others, "", "")

    def hazards(self) -> Iterator[WeatherThreat]:
        possible, along_track = self._say("possible"), CycloneArea(words=self._say("along_track"))
        now = self.track.ahead[0]
        for wind in Wind if self._current() else ():
            hazards = self._wind_hazards(wind)
            if not hazards and (now.category or 0) >= wind and km_inland(now.position):
                # The core is over country that has no listed town.
                what, when = self._say(wind.name.lower()), self._say("now")
                hazards = [WeatherThreat("Wind", what, possible, along_track, when, "")]
            yield from hazards
        yield from self._tide_hazards()
        # Rain needs no gales, and outlasts them.
        if self._current() or self._course.is_near_land:
            yield WeatherThreat("Rain", self._say("rain"), possible, along_track, "", "")

    def _by_urgency(self) -> dict[str, Ground]:
        """The warning in parts, each with its action, since gales reach the ends of a long coast many hours apart."""
        shelter = self._warned & self._within(Wind.GALES, _SHELTER_HOURS)
        finish = (self._warned & self._within(Wind.GALES, _FINISH_HOURS)) - shelter
        # Once it is ashore, the growing doubt about its track is no reason to tell a coast behind it to prepare.
        is_ashore = km_inland(self.track.ahead[0].position)
        to_come = frozenset(key for key, each in self.winds[Wind.GALES].items() if each.is_on_track or not is_ashore)
        passed = self._left_behind(self._warned - shelter - finish - self.naming.rounded(to_come))
        prepare = self._warned - shelter - finish - passed
        return {"act_shelter": shelter, "act_finish": finish, "act_prepare": prepare, "act_passed": passed}

    def precautions(self) -> Iterator[Precaution]:
        """The most urgent first."""
        parts = self._by_urgency()
        preparing = [
            action for action in ("act_finish", "act_prepare") if any(map(self._course.is_shore, parts[action]))
        ]
        for action, ground in parts.items():
            if area := self._where(ground, self._unplaced(Level.WARNING) if action == "act_prepare" else ()):
                boats = f" {self._say('act_boats')}" if action in preparing else ""
                yield Precaution(area, self._say(action) + boats)
        core = earliest(self.reached_by(Wind.VERY_DESTRUCTIVE, Level.WARNING), self.winds[Wind.VERY_DESTRUCTIVE])
        if core and core.hours <= _FINISH_HOURS:
            yield Precaution(None, self._say("act_severe"))
        if area := self._where(self._storm_tide):
            is_up = self._course.is_just_ashore
            yield Precaution(area, self._say("act_storm_tide_up" if is_up else "act_storm_tide"))
        if area := self._where(all_ground(self._current(Level.WATCH)), self._unplaced(Level.WATCH)):
            yield Precaution(area, self._say("act_watch"))
        warnings = [area for area in self.areas if area.level is Level.WARNING]
        if not all(area.is_current for area in warnings):
            yield Precaution(None, self._say("act_ended" if self._current() else "act_after"))
        is_rain_alone = not self._current() and self._course.is_near_land
        if is_rain_alone:
            yield Precaution(None, self._say("act_flood"))
        if warnings or is_rain_alone:
            yield Precaution(None, self._say("act_help"))

    def _crossing(self) -> str:
        """Where and when the centre comes ashore."""
        crossed = self._say("crossed") if self._course.is_just_ashore else ""
        if not (crossing := self._course.crossing(self.start + _CROSSING_HOURS * HOUR)):
            return crossed
        time, place = crossing[0].astimezone(self.start.tzinfo), crossing[1]
        when = part_of_day(time, self.language)
        if time - self.start <= _SHELTER_HOURS * HOUR:
            when = self._say("soon")
        elif time.hour >= 6:
            when = self._say("on", time=when)
        near = self.language.word("place.near", place=place.name)
        return self._say("crossing", place=near, time=when)

    def _no_threat(self, *, is_forecast_whole: bool) -> str:
        if self.areas:
            return self._say("threat_over")
        if not is_forecast_whole:
            return self._say("threat_rain") if self._course.is_near_land else ""
        first, last = self.track.ahead[0].time, self.track.ahead[-1].time
        if last - first >= WATCH_HOURS * HOUR:
            return self._say("threat_distant")
        end = self.language.time(last.astimezone(self.start.tzinfo), "advice_and_weekday")
        return self._say("threat_distant_until", time=end)

    def overall(self, *, is_forecast_whole: bool) -> str:
        """Empty for a system far at sea, where only a longer forecast could say that there is no threat."""
        if not self._current():
            return self._no_threat(is_forecast_whole=is_forecast_whole)
        fixes = self.track.ahead
        if self.reached_by(Wind.VERY_DESTRUCTIVE, Level.WARNING):
            key = "threat_severe"
        elif fixes[0].category == LOW and any(fix.category for fix in fixes):
            key = "threat_unformed"
        else:
            key = "threat_warning" if self._current(Level.WARNING) else "threat_watch"
        return f"{self._say(key)} {self._crossing()}".strip()
