"""The sections that only today's layout of a cyclone advice has: its zones and its details."""

from authoring.codes.alert import Level
from authoring.codes.gaps import gap
from authoring.facts.cyclone import CycloneAdvice, CycloneArea, Details
from authoring.language.base import Language
from authoring.language.cyclone_text import CycloneText
from authoring.text import capital, gist, sentence

#: The entries of the wording that the older layout prints, and that today's says in its own way.
_ALERT_WORDING = ("cyclone.current", "cyclone.ended", "cyclone.communities")
_DESCRIPTION_WORDING = ("cyclone.brief", "cyclone.position", "cyclone.moving", "cyclone.stationary")


class AdviceSections:
    def __init__(self, advice: CycloneAdvice, language: Language) -> None:
        self._advice, self._language, self._word = advice, language, language.word
        self._text = CycloneText(advice, language)

    def extent(self, area: CycloneArea | None) -> str:
        """An area as a line of its own, such as "Cooktown to Ayr"."""
        is_through_others = area and len(area.places) > 2
        words = self._language.places.cyclone_area(area) if is_through_others else self._text.with_towns(area)
        return capital(words.rstrip(". "))

    def zones(self) -> list[tuple[str, list[str]]]:
        """Each zone's heading and its areas."""
        advice, word = self._advice, self._word
        mark = self._text.mark()
        zones = []
        for level in (Level.WARNING, Level.WATCH):
            areas = [self.extent(alert.area) for alert in advice.current if alert.level is level]
            zones.append((mark + word("advice.zone", level=self._language.level(level)), areas))
        # Which alert has ended is said, since the same coast may now be under the other.
        ended = [
            word("advice.ended", area=self.extent(alert.area), level=self._language.level(alert.level).lower())
            for alert in advice.alerts
            if not alert.is_current
        ]
        zones.append((word("advice.cancelled_zone"), ended))
        return [(heading, list(map(sentence, areas or [word("advice.none")]))) for heading, areas in zones]

    def approved_alerts(self) -> list[str]:
        """The alerts as sentences too, for an office that has wording of its own for them."""
        is_wanted = self._language.wording.has_own(*_ALERT_WORDING)
        return [self._text.alert(alert) for alert in self._advice.alerts if is_wanted]

    def details(self) -> list[str]:
        """A line for each fact, under its label."""
        details, word = self._advice.details, self._word
        rows = [
            ("intensity", word("list.comma").join(filter(None, (capital(self._text.strength()), self._text.winds()))))
        ]
        rows += self._observed(details) if details else []
        return [sentence(f"{word(f'advice.{name}_label')}: {value}") for name, value in rows]

    def _observed(self, details: Details) -> list[tuple[str, str]]:
        language, word = self._language, self._word
        centre = language.places.cyclone_area(details.centre, in_degrees=True) if details.centre else gap("centre")
        towards = language.places.compass(details.towards) if details.towards else gap("direction")
        speed = gap("speed") if details.speed_kmh is None else f"{details.speed_kmh:g}"
        moving = word("advice.movement", towards=towards, speed=speed)
        rows = [("location", centre), ("movement", word("cyclone.stationary") if details.speed_kmh == 0 else moving)]
        if details.pressure_hpa is not None:
            rows.append(("pressure", word("advice.pressure", pressure=f"{details.pressure_hpa:g}")))
        for name, km in (("destructive", details.destructive_km), ("very_destructive", details.very_destructive_km)):
            if km is not None:
                rows.append((name, word("cyclone.radius", distance=language.counted(round(km), "kilometre"))))
        return rows

    def remarks(self) -> str:
        """The description, unless it is ours, which only repeats the details."""
        description = self._advice.description
        is_ours = gist(description) == gist(self._text.description())
        return "" if is_ours and not self._language.wording.has_own(*_DESCRIPTION_WORDING) else description
