"""Today's cyclone advice for the short messages: its leading zone and its most urgent action, at several lengths."""

import re
from collections.abc import Sequence
from functools import partial

from authoring.codes.alert import Level
from authoring.facts.cyclone import CURRENT_EDITION, Action, CycloneAdvice, CycloneArea
from authoring.language.base import Language
from authoring.language.cyclone_text import CycloneText


class AdviceBrief:
    def __init__(self, advice: CycloneAdvice, language: Language) -> None:
        self._advice, self._language, self._text = advice, language, CycloneText(advice, language)
        self._say = partial(language.say, edition=CURRENT_EDITION)
        lead = [(alert.level, alert.is_current) for alert in advice.alerts[:1]]
        self._zone = [alert.area for alert in advice.alerts if (alert.level, alert.is_current) in lead and alert.area]
        self._actions = self._text.actions()
        shelter = [each.area for each in advice.precautions if Action.SHELTER in self._text.actions_of(each)]
        is_partial = all(shelter) and not self._actions.isdisjoint((Action.FINISH, Action.PREPARE))
        #: Where to shelter, if others are still to prepare.
        self._shelter = [area for area in shelter if area and is_partial]

    def _main_towns(self, areas: Sequence[CycloneArea]) -> list[str]:
        """Those that must shelter come first."""
        urgent = {town for area in self._shelter for town in area.main_towns}
        towns = dict.fromkeys(town for area in areas for town in area.main_towns)
        return sorted(towns, key=lambda town: town not in urgent)

    def _terse(self, area: CycloneArea) -> str:
        if area.places:
            return self._language.places.terse(self._text.ends(area))
        return self._language.places.terse_area(self._text.ends(area).rstrip("."))

    def _towns_first(self, areas: Sequence[CycloneArea], names: Sequence[str]) -> str:
        towns = [town for town in self._main_towns(areas) if not any(town in name for name in names)]
        return self._language.word("list.comma").join((*towns, *names))

    def zone(self, length: int) -> str:
        """0 is whole. 1 has the main towns, then each area's ends; 2 no inland towns; 3 the first area; 4 one town."""
        language, areas = self._language, self._zone
        if not areas:
            return self._text.ends(None) if self._advice.alerts else ""
        if length == 0:
            return "; ".join(self._text.with_towns(area).rstrip(".") for area in areas)
        names = [self._terse(area) for area in areas]
        if length == 2:
            inland = language.say("cyclone_proposal.inland", places="")
            is_listed = [area.words.casefold().startswith(inland) for area in areas]
            brief = [language.word("place.inland")] * any(is_listed[1:])
            names = [name for at, name in enumerate(names) if not (at and is_listed[at])] + brief
        if length <= 2:
            return self._towns_first(areas, names)
        first = self._language.places.terse(re.split("[,;]", self._text.ends(areas[0]))[0].rstrip("."))
        told = self._towns_first(areas, [first]) if length == 3 else next(iter(self._main_towns(areas)), first)
        return told if [told] == names else language.word("place.and_others", place=told)

    def action(self, *, is_brief: bool = False) -> str:
        """The most urgent, for the whole zone."""
        actions, level = self._actions, self._advice.level
        key = level.lower()
        if not self._advice.current:
            care = "short.cyclone_recover_brief" if is_brief or level is Level.INFORMATION else "short.cyclone_recover"
            keys = [f"short.cyclone_{key}"] if level is Level.INFORMATION or Action.RECOVER not in actions else []
            return " ".join(map(self._say, [*keys, care] if Action.RECOVER in actions else keys))
        if Action.SHELTER in actions:
            key = "shelter"
        elif level is Level.WARNING and Action.FINISH not in actions:
            key = "prepare" if Action.PREPARE in actions else "recover" if Action.RECOVER in actions else key
        if Action.EVACUATE in actions and key != "shelter" and is_brief:
            return self._say("short.cyclone_evacuate")
        # An office's own sentence for a warning stands for any preparing.
        if key == "prepare" and self._language.wording.has_own("short.cyclone_warning"):
            key = "warning"
        if is_brief and key in ("warning", "prepare", "recover"):
            key = f"{key}_brief"
        return self._with_evacuation(self._say(f"short.cyclone_{key}"), is_brief=is_brief)

    def _with_evacuation(self, action: str, *, is_brief: bool = False) -> str:
        leave = self._say("short.cyclone_evacuate_brief" if is_brief else "short.cyclone_evacuate")
        return f"{action} {leave}" if Action.EVACUATE in self._actions else action

    def placed_action(self, length: int) -> str:
        """With the part of the zone that must shelter, at the first two lengths of ``zone``."""
        if not (areas := self._shelter) or not self._advice.current:
            return self.action()
        if length == 0:
            phrases = (self._language.places.cyclone_area(area, "in").rstrip(".") for area in areas)
            return self._with_evacuation(self._say("short.cyclone_shelter_in", area=self._language.listed(phrases)))
        area = self._towns_first(areas, [self._terse(area) for area in areas])
        return self._with_evacuation(self._say("short.cyclone_shelter_list", area=area))
