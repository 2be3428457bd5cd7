"""English around the names of places, and the reading of a location that was typed or received."""

import re
from functools import lru_cache

from authoring.codes.position import COMPASS, KM_PER_MILE
from authoring.facts.source import Location
from authoring.language.places import PlaceWords

_BEARING = re.compile(
    r"(?P<first>\d+(?:\.\d+)?) ?(?P<unit>miles?|mi|km|kilomet(?:er|re)s?)"
    r"(?: ?/ ?(?P<second>\d+) ?(?:km|miles?))? "
    r"(?P<way>[a-z -]{1,16}?) of (?P<place>.+)",
    re.IGNORECASE,
)
_WAYS = {name.replace(" ", ""): point for point, words in COMPASS.items() for name in (point.casefold(), words)}
_PREPOSITIONS = frozenset({
    "about", "across", "along", "around", "at", "between", "for", "from", "in", "near", "north", "south",
    "east", "west", "off", "on", "over", "through", "throughout", "to", "within",
})  # fmt: skip
_TAKES_ARTICLE = re.compile(r"(?i)\b(islands|region|sea|ocean|gulf|ridge|rise|trench|passage)\b")


@lru_cache(maxsize=2048)
def read_location(text: str) -> Location:
    """With its miles and compass point, if it is like ``65 miles/105 km NE of Fajardo``."""
    found = _BEARING.fullmatch(text.strip())
    point = _WAYS.get(re.sub("[ -]", "", found["way"].casefold())) if found else None
    if not found or not point:
        return Location(text, text=text)
    distance = float(found["first"])
    if found["unit"].casefold().startswith("k"):
        distance = float(found["second"] or distance / KM_PER_MILE)
    return Location(found["place"], round(distance), point, text)


def in_sentence(name: str) -> str:
    """``The Oregon/Cal. Border`` as it reads after "from"."""
    return f"the {name[4:]}" if name.startswith("The ") else name


class EnglishPlaces(PlaceWords):
    def in_sentence(self, name: str) -> str:
        return in_sentence(name)

    def terse(self, name: str) -> str:
        return re.sub("^the (?:State of )?", "", name)

    def terse_area(self, words: str) -> str:
        words = re.sub(r"\bbetween ([^,]+?) and ", r"\1 to ", words)
        words = re.sub(r"^(?:from|around|in) (?:the )?", "", words)
        words = re.sub(r"(?:,|,? and) (?:around|in) (?:the )?|,? and (?=[^,]+ to )", ", ", words)
        return words.replace("inland areas including ", "inland incl. ").replace(", including ", " incl. ")

    def _at(self, name: str) -> str:
        first = name.partition(" ")[0].casefold()
        if first in ("off", "near", "in", "at", "offshore") or re.match(r"(?i)(north|south|east|west)\w* of ", name):
            return name if name.isupper() else name[0].lower() + name[1:]
        if first[:1].isdigit() or name.startswith("["):
            return name
        return f"in the {name}" if _TAKES_ARTICLE.search(name) and first != "the" else f"in {name}"

    def _is_bare(self, words: str) -> bool:
        return words.partition(" ")[0].casefold() not in _PREPOSITIONS
