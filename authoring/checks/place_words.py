"""Whether typed place words and a position can both be right. Silent whenever it cannot tell."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from authoring.codes.position import COMPASS, KM_PER_MILE, Position
from authoring.codes.states import STATES
from authoring.facts.cyclone import Bearing
from authoring.geo.gazetteer import Gazetteer, Town, gazetteer, plain
from authoring.geo.islands import islands
from authoring.geo.landmarks import Offset, locations
from authoring.geo.sphere import Scatter, require_on_earth, sampled, travelled
from authoring.geo.tables import SHIPPED, Tables
from authoring.language.english import ENGLISH

_BEARINGS = {
    spelling: index * 22.5
    for index, (letters, words) in enumerate(COMPASS.items())
    for spelling in (letters.lower(), words.replace(" ", ""))
}
_DISTANCE = r"(\d{1,2},\d{3}|\d{1,4}(?:\.\d+)?) ?(nautical miles?|nmi?|miles?|mi|kilomet(?:er|re)s?|kms?)\b\.?"
_OFFSET = re.compile(
    rf"(?<![\d.,]){_DISTANCE}(?: ?[/(\[] ?[\d,.]+ ?[a-z]+[)\]]?)? (?:to the )?([a-z -]{{1,22}}?) of (.+)"
)
_SIDE = (
    r"\b(?:occurred|struck|located|cent\w+d|lies|epicent\w+ (?:is|was)) (?:\w+ )?"
    r"((?:(?:north|south|east|west)[ -]?){1,3}?) of ([A-Z][\w'’]+(?: [A-Z][\w'’]+)*)"
)
_BOTH_UNITS = r"(?i)(\d+) ?miles? ?[/(] ?(\d+) ?km"
#: Eight compass points can be 22.5 degrees out, which is 0.4 of the distance; positions are rounded too.
_SLACK, _SLACK_KM = 0.45, 30
#: Without its region, only a name this well known is taken to mean the town in the gazetteer.
_FAMOUS = 100_000
#: "South of Fiji" and the like are used of places very far out.
_REGION_KM, _ABOUT_KM, _COAST_KM, _SEA_KM = 2500, 1400, 600, 600


@dataclass(frozen=True)
class _Claim:
    """That a position lies so far from a town, on this bearing."""

    km: float
    degrees: float | None
    town: str
    is_metric: bool


@lru_cache(maxsize=1024)
def disagreement(words: str, position: Position, tables: Tables = SHIPPED) -> str | None:
    """A sentence saying how typed words and a position differ, or ``None``."""
    typed, claim = " ".join(words.split()), None
    both = re.search(_BOTH_UNITS, typed)
    if both and abs(int(both[1]) * KM_PER_MILE - int(both[2])) > 10 + 0.1 * int(both[2]):
        return f"“{typed}” gives two distances: {both[1]} miles is {int(both[1]) * KM_PER_MILE:.0f} km."
    if found := _OFFSET.search(typed.lower()):
        number, unit, way, town = found.groups()
        km = float(number.replace(",", "")) * {"n": 1.852, "m": KM_PER_MILE, "k": 1}[unit[0]]
        claim = _Claim(km, _BEARINGS.get(re.sub(r"[ -]", "", way)), town, is_metric=unit[0] == "k")
    return _disagreement(typed, claim, position, tables)


def bearings_in(sentence: str) -> list[str]:
    """Each distance and direction from a place that running prose gives, such as ``55 miles south of Sand Point``."""
    name = r"[A-Z][\w'’.ʻ-]*"
    pattern = rf"(?i:{_OFFSET.pattern.removesuffix('(.+)')}){name}(?:,? {name}){{0,4}}"
    return [found[0].rstrip(".") for found in re.finditer(pattern, sentence)]


def wrong_side(sentence: str, position: Position, tables: Tables) -> str | None:
    """For a direction with no distance, as in ``struck northeast of Aguadilla``."""
    found = re.search(_SIDE, sentence)
    towns = gazetteer(tables).by_name.get(plain(found[2]), ()) if found else ()
    offsets = [Offset.of(position, town) for town in towns if 30 < town.position.km_to(position) < 500]
    said = _BEARINGS.get(re.sub("[ -]", "", found[1])) if found else None
    if not found or said is None or not offsets or any(abs((o.degrees - said + 180) % 360 - 180) < 60 for o in offsets):
        return None
    return f"“{found[1]} of {found[2]}” does not fit {position}, which is {_in_words(offsets[0], is_metric=False)}."


@lru_cache(maxsize=256)
def bearing_disagreement(bearing: Bearing, position: Position, tables: Tables = SHIPPED) -> str | None:
    """The same for a cyclone's distance and direction from a town."""
    claim = _Claim(round(bearing.km or 0), _BEARINGS.get(bearing.point.lower()), bearing.place, is_metric=True)
    return _disagreement(ENGLISH.places.bearing(bearing), claim, position, tables)


def _disagreement(said: str, claim: _Claim | None, position: Position, tables: Tables) -> str | None:
    require_on_earth(position)
    known = gazetteer(tables)
    fitting = _against_town(claim, position, tables) if claim else None
    if fitting is not None:
        return f"“{said}” does not fit {position}, which is {fitting}." if fitting else None
    if (
        _far_from_named_area(plain(said), position, known)
        or _beside_small_land(said, position, known)
        or _not_near(said, position, known)
    ):
        return f"“{said}” does not fit {position} ({ENGLISH.places.written(locations(position, tables)[0]).text})."
    return None


def _not_near(words: str, position: Position, known: Gazetteer) -> bool:
    """Whether words like ``Near Lihue`` name a town that is far off."""
    found = re.match(r"(?i:near) ([A-Z][\w'’ʻ]+(?: [A-Z][\w'’ʻ]+)*)", words)
    name = plain(found[1]) if found else ()
    distances = [town.position.km_to(position) for town in known.by_name.get(name, ())]
    return name not in known.by_region and 300 < min(distances, default=0) < 5000


def _beside_small_land(words: str, position: Position, known: Gazetteer) -> bool:
    """Whether words like ``West of Martinique`` give the wrong side of an island."""
    way, _, name = words.partition(" of ")
    degrees, towns = _BEARINGS.get(re.sub("[ -]", "", way.lower())), known.by_region.get(plain(name), ())
    offsets = [Offset.of(position, town) for town in towns]
    if degrees is None or not offsets:
        return False
    return all(each.km > 30 and abs((each.degrees - degrees + 180) % 360 - 180) > 80 for each in offsets)


def _in_words(offset: Offset, *, is_metric: bool) -> str:
    if not is_metric:
        return ENGLISH.places.written(offset.location).text
    km = 5 * round(offset.km / 5)
    return ENGLISH.places.bearing(Bearing(km, offset.point, offset.town.name)) if km else f"near {offset.town.name}"


def _against_town(claim: _Claim, position: Position, tables: Tables) -> str | None:
    """The words that would be right; empty if these are; ``None`` if the town or bearing is unknown."""
    km, degrees = claim.km, claim.degrees
    towns, certain = _towns_named(plain(claim.town), gazetteer(tables))
    if ours := _cyclone_place(claim.town, position, tables):
        towns, certain = [*towns, ours], True
    if degrees is None or not towns:
        return None

    def fits(town: Town, where: Position) -> bool:
        actual = town.position.km_to(where)
        off_line = travelled(town.position, degrees, km).km_to(where)
        return abs(actual - km) <= 0.2 * km + _SLACK_KM and off_line <= _SLACK * km + _SLACK_KM

    if any(fits(town, position) for town in towns):
        return ""
    # A lost minus sign, or a position close by, shows which town was meant.
    meant = [
        town
        for town in towns
        if certain
        or town.population >= _FAMOUS
        or town.position.km_to(position) < 500
        or any(fits(town, mirror) for mirror in position.mirrors)
    ]
    if not meant:
        return None
    offset = Offset.of(position, min(meant, key=lambda town: town.position.km_to(position)))
    return _in_words(offset, is_metric=claim.is_metric)


def _cyclone_place(name: str, position: Position, tables: Tables) -> Town | None:
    """A cape or a community that advices name, if the position is in the Australian region."""
    if not (-45 < position.lat < 0 and 90 < position.lon < 170):
        return None
    from authoring.geo.coastal_places import place_named  # No tsunami bulletin elsewhere waits for that table.

    place = place_named(name, tables)
    return Town(place.name, "", "AU", place.position, 0, "") if place else None


def _towns_named(words: tuple[str, ...], known: Gazetteer) -> tuple[Sequence[Town], bool]:
    """The towns that the words may name, and whether the words give their region too."""

    def regions_of(town: Town) -> set[tuple[str, ...]]:
        codes = [code for code, state in STATES.items() if state.name == town.region]
        return {plain(name) for name in (town.region, *codes)}

    for length in range(len(words), 0, -1):
        towns, rest = known.by_name.get(words[:length], ()), words[length:]
        if matching := [town for town in towns if not rest or rest in regions_of(town)]:
            return matching, bool(rest)
    return (), False


def _far_from_named_area(words: tuple[str, ...], position: Position, known: Gazetteer) -> bool:
    """Only a sea or region that ends the words counts: in "Japan Trench" it is part of another name."""
    words = words[:-1] if words[-1:] == ("region",) else words
    named = [points for name, points in islands().items() if f" {' '.join(plain(name))} " in f" {' '.join(words)} "]
    is_far_out = "of" in words[:3] and not {"coast", "off", "island"} & {*words[:3]}
    if named and not is_far_out and all(min(map(position.km_to, points)) > _COAST_KM for points in named):
        return True
    seas = [sea for sea in known.seas if words[-len(name := plain(sea.name)) :] == name]
    if seas:
        edges = Scatter(point for sea in seas for point in sampled((*sea.corners, sea.corners[0]), 300))
        return not any(sea.outline.holds(position) for sea in seas) and edges.km_from(position) > _SEA_KM
    for start in range(len(words)):
        # South Georgia is not Georgia, nor New Ireland Ireland.
        name = words[start:-1] if words[start:] not in known.by_region and words[-1:] == ("islands",) else words[start:]
        if (towns := known.by_region.get(name)) and words[start - 1 : start] not in (
            ("south",),
            ("new",),
        ):
            return _far_from_region(words[:start], [town.position for town in towns], position)
    return False


def _far_from_region(before: tuple[str, ...], towns: Sequence[Position], position: Position) -> bool:
    """``before`` are the words that lead up to the region's name."""
    km = min(map(position.km_to, towns))
    is_far_out = "of" in before and "coast" not in before
    if km > (_REGION_KM if is_far_out else _COAST_KM if "coast" in before else _ABOUT_KM):
        return True
    south, north = min(town.lat for town in towns), max(town.lat for town in towns)
    if north - south < 10 or ("coast" not in before and before[1:]):
        return False
    share = (position.lat - south) / (north - south)
    return (before[-1:] == ("northern",) and share < 0.55) or (before[-1:] == ("southern",) and share > 0.6)
