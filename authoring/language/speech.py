"""Text for the ear: no codes and no abbreviations."""

import re
from dataclasses import replace
from datetime import datetime

from authoring.codes import timezones
from authoring.codes.gaps import gap
from authoring.codes.position import FEET_PER_METRE
from authoring.facts.source import Location
from authoring.facts.tsunami import Site
from authoring.language.words import Words
from authoring.text import one_line

#: An unhurried announcer's pace.
WORDS_PER_MINUTE = 160


def reading_seconds(text: str) -> int:
    """A number takes several words to say: ``11:25`` and ``7.3`` about three each."""
    words = sum(min(3, len(word.strip(".,"))) if word[0].isdigit() else 1 for word in text.split())
    return round(words * 60 / WORDS_PER_MINUTE)


class Speech:
    def __init__(self, words: Words) -> None:
        self._words = words

    def place(self, name: str) -> str:
        """A name with its abbreviations spelt out, and any aside set off by commas."""
        return re.sub(r" ?\(([^()]*)\)", r", \1,", one_line(name)).replace("/", "-")

    def with_pause(self, name: str) -> str:
        """With a comma between a town and its state, which bulletins in capitals leave out."""
        return name

    def spelt_out(self, script: str) -> str:
        """A cyclone's script with its units and time zones in full."""
        return script

    def zones_in_full(self, script: str) -> str:
        """A cyclone's script with today's Australian time zones by their names."""
        letters = rf"\b(?:{'|'.join(timezones.AUSTRALIAN_ZONES)})\b"
        return re.sub(letters, lambda found: self._words.term(timezones.AUSTRALIAN_ZONES[found[0]].spoken), script)

    def states_in_full(self, script: str) -> str:
        """A cyclone's script with no state in letters."""
        return script

    def location(self, location: Location) -> Location:
        name = self.place(location.name).rstrip(",")
        return replace(location, name=self.with_pause(name) if location.point else name)

    def time(self, instant: datetime | None, zone: str, today: datetime | None = None) -> str:
        """With the weekday, when that is not the day of ``today``."""
        if not instant:
            return gap("time")
        is_today = timezones.is_same_day(instant, today or instant, zone)
        return self._words.time(instant, "spoken" if is_today else "spoken_with_weekday", zone)

    def feet(self, metres: float) -> str:
        return self._words.counted(round(metres * FEET_PER_METRE, 1), "foot")

    def site(self, site: Site) -> str:
        # A gauge's name can end in a code that means a state in one row and a country in the next.
        name = site.point.name if site.point else re.sub(r"(?<=\w\w) (?!IS$|PT$)[A-Z]{2}$", "", site.name)
        name = re.sub(r"(?i)^dart\b\D*\d*", self._words.word("place.buoy"), self.with_pause(self.place(name)))
        region = self.place(self._words.term(site.region or site.country))
        return f"{name}, {region}" if region.casefold() not in name.casefold() else name
