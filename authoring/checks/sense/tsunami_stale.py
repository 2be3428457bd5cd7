"""Places, figures, days and times in a tsunami bulletin's typed words that its fields no longer bear out."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import partial

from authoring.checks.fields import source_field
from authoring.checks.sense.areas import served_shore
from authoring.checks.sense.audience import Prose, is_unplaced
from authoring.checks.sense.mentions import Mention, around, km_between, mentions, stale_places
from authoring.checks.sense.stale import (
    DISTANCE,
    NUMBER,
    Figure,
    gives,
    names_a_day,
    stale_bearings,
    stale_days,
    stale_figure,
)
from authoring.checks.time_slips import HOUR, MINUTE, local_zones
from authoring.codes.times import utc_text
from authoring.codes.timezones import ABBREVIATIONS, region
from authoring.draft.findings import Finding, replacement, warning
from authoring.draft.tree import Cursor
from authoring.facts.tsunami import TsunamiBulletin
from authoring.language.english.claims import sentences

#: A place this near an area, or this near the source, belongs in the bulletin.
_NEAR_AREA_KM, _NEAR_SOURCE_KM = 120, 450
_OF_THE_SOURCE = (
    r"(?i)\b(?:(?:earth)?quake|epicent\w+|shock|struck|source|eruption|volcano|landslide|located|cent\w+d)\b"
)
_SOURCE_IS_AT = r"(?i)quake\b[^,]*\b(?:occurred|struck|located) (?:in|near|off) (?:the )?(?:(?:\w+ )?coast of )?"
_OF_AN_ALERT = r"(?i)\b(?:should|must|move|evacuate|stay|leave|warning|advisory|watch|expect\w*|reach\w*)\b"
_DEPTHS = (
    rf"\bdepth (?:of |is |was )?(?:about |only )?{NUMBER} ?{DISTANCE}",
    rf"{NUMBER} ?{DISTANCE} (?:deep|below|beneath|down)",
    rf"\bat {NUMBER} ?{DISTANCE},? (?:\w+ ){{1,4}}deep",
)
_ANOTHER_DEPTH = r"(?i)\b(?:earlier|previous\w*|initial\w*|from|1[89]\d\d|water|sea|ocean|boats?|vessels?|ships?)\b"
_HEIGHT = rf"{NUMBER} ?(?P<unit>met(?:er|re)s?|m|feet|foot|ft|cm|centimet(?:er|re)s?)\b"
_MEASURED = r"(?:measured|recorded|observed|reached|showed|registered|seen)"
_ANOTHER_HEIGHT = (
    r"(?i)\b(?:earlier|previous|first|trough|ground|above sea|inland|deep|below|under|less|over|more than|now|since)\b"
)
_FORECAST = r"(?i)\b(?:forecast|expect\w*|predict\w*|may|could|will|possible)\b"
_LARGEST = r"(?i)\b(?:largest|highest|biggest|maximum) (?:\w+ )?(?:wave|reading|amplitude|height)"
_NEVER = "(?!)"
_CLOCK = (
    r"(?i)\b(?P<hour>\d\d?)(?:[:.]?(?P<minute>\d\d)|(?= ?[ap]\.?m)) ?(?P<half>[ap]\.?m\.?)? ?"
    rf"(?P<zone>{'|'.join(ABBREVIATIONS)})\b"
)
_A_LONG_WAIT = r"(?i)\b(?:next|another|further|update[sd]?)\b[^.]{0,50}?\b(?:in|within|every) ([6-9]|\d\d+) hours"
_ROUNDING_MINUTES = 15


def check(prose: Prose) -> Iterator[Finding]:
    at, bulletin, source = prose.at, prose.bulletin, prose.bulletin.source
    is_vague = prose.sheet.assumptions and bulletin.alerts and all(map(is_unplaced, prose.grounds[:1]))
    if source.position and not is_vague:
        what = "this area" if prose.own else "the areas or the source"
        yield from stale_places(at, partial(belongs, prose), what, prose.tables)
        yield from stale_bearings(at, source.position, _OF_THE_SOURCE, prose.tables)
    depth_path = source_field(prose.sheet, "depth").path
    for pattern in _DEPTHS:
        depth = Figure("the depth", pattern, source.depth_km, " km", 3, 0.15, _ANOTHER_DEPTH, field=depth_path)
        yield from stale_figure(at, depth)
    numbered = rf"\bthis is (?:message|bulletin) (?:number )?{NUMBER}"
    yield from stale_figure(at, Figure("the message number", numbered, bulletin.number))
    yield from _readings(at, bulletin)
    yield from _other_gauge(prose)
    if bulletin.alerts and (wait := re.search(_A_LONG_WAIT, at.text())):
        message = (
            f"“{at.entry.label}” says “{wait[0]}”, but one is due every {bulletin.product.update_minutes} minutes."
        )
        yield warning(at.path, "stale-time", message)
    if bulletin.issued and source.origin:
        yield from _days(prose, bulletin.issued, source.origin)
        yield from _times(at, bulletin, bulletin.issued, source.origin)


def belongs(prose: Prose, place: Mention, sentence: str) -> bool:
    """Whether a place has anything to do with the field that names it."""
    bulletin, own, source = prose.bulletin, prose.own, prose.bulletin.source.position
    name = re.escape(place.name)
    if re.search(rf"(?i)\d ?(?:km|miles|kilomet\w+) [a-z -]+ of {name}", sentence):
        return True  # A bearing has a check of its own.
    if source and re.search(rf"{_SOURCE_IS_AT}{name}", sentence):
        return km_between(place, around((source,))) < 2 * _NEAR_SOURCE_KM
    sites = (site.position for site in bulletin.sites if not own or site.segment == own.segment.number)
    if km_between(place, around(tuple(filter(None, sites)))) < _NEAR_AREA_KM:
        return True
    reach = _NEAR_SOURCE_KM if re.search(_OF_THE_SOURCE, sentence) or not own else _NEAR_AREA_KM
    if source and km_between(place, around((source,))) < reach * (1 if place.is_land else 1.5):
        return True
    named = " ".join(name for ground in prose.grounds for name in (*ground.segment.places, *ground.unknown))
    if re.search(rf"(?i)\b{re.escape(place.name)}\b", named):
        return True
    if any(map(is_unplaced, prose.grounds)):
        is_source_there = re.search(rf"{_OF_THE_SOURCE}.*\b{re.escape(place.name)}", sentence)
        return not is_source_there and km_between(place, served_shore(bulletin.product, prose.tables)) < _NEAR_AREA_KM
    is_served = not own and place.is_land and place.name.casefold() in bulletin.product.area.name.casefold()
    if is_served and not re.search(_OF_AN_ALERT, sentence):
        return True
    return any(km_between(place, ground.shore) < _NEAR_AREA_KM for ground in prose.grounds)


def _readings(at: Cursor, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    """The heights that a sentence gives for the one site that it names, or for the largest wave."""
    parts = (part for sentence in sentences(at.text()) for part in re.split(", and |; ", sentence))
    for sentence in (part for part in parts if gives(_HEIGHT, part)):
        named = [site for site in bulletin.sites if site.name.casefold() in sentence.casefold()]
        if len({site.name for site in named}) > 1 or re.search(_ANOTHER_HEIGHT, sentence):
            continue
        if re.search(_FORECAST, sentence):
            ranges = [(site.name, site.forecast_metres) for site in named if site.forecast_metres]
            figures = [(f"the forecast at {name}", (low + high) / 2, (high - low) / 2) for name, (low, high) in ranges]
        elif named:
            figures = [
                (f"the reading at {site.name}", site.measured_metres or 0, 0) for site in named if site.measured_metres
            ]
        else:
            heights = [site.measured_metres or 0 for site in bulletin.observations if re.search(_LARGEST, sentence)]
            figures = [("the largest reading", max(heights), 0)] if heights else []
        for what, metres, spread in figures[:1]:
            yield from stale_figure(at, Figure(what, _HEIGHT, metres, " m", spread + 0.06, 0.15, _NEVER), sentence)


def _other_gauge(prose: Prose) -> Iterator[Finding]:
    """One gauge's reading, credited to a place that has none."""
    at, gauges = prose.at, prose.bulletin.observations
    pattern = rf"(?i){NUMBER} ?(?:met(?:er|re)s?|m)\b[a-z ]{{0,30}}? {_MEASURED} (?P<where>(?:at|in) [^.,;]+)"
    for found in re.finditer(pattern, at.text()) if gauges else ():
        metres, where = float(found["figure"].replace(",", "")), found["where"]
        if any(site.name.casefold() in where.casefold() for site in gauges):
            continue
        place = next((each.name for each in mentions(where, prose.tables) if not each.is_land), "")
        gauge = next((site.name for site in gauges if abs((site.measured_metres or 0) - metres) < 0.06), "")
        if place and gauge:
            message = f"“{at.entry.label}” gives {metres:g} m at {place}, but that is the reading at {gauge}."
            mended = at.node.text.replace(where, where.replace(place, gauge))
            yield warning(at.path, "stale-place", message, replacement(at.path, mended, f"Say {gauge}"))


def _days(prose: Prose, issued: datetime, origin: datetime) -> Iterator[Finding]:
    text, arrivals = prose.at.text(), prose.bulletin.arrivals
    if not names_a_day(text):
        return
    # A part of the day is told on a local clock.
    names = local_zones(prose.sheet, with_centre=False) or ("UTC",)
    is_local = re.search(r"(?i)day (?:morning|afternoon|evening|night)", text)
    zones = [region(name) for name in (names if is_local else (*names, "UTC"))]
    last = max(issued, arrivals[-1].arrival or issued) if arrivals else issued
    if not arrivals or re.search(r"(?i)\b(?:until|through|into|continue|last|persist)", text):
        last = max(last, issued + 18 * HOUR)
    coming = [instant.astimezone(zone) for zone in zones for instant in (issued, last)]
    yield from stale_days(prose.at, issued.astimezone(zones[0]), coming, [origin.astimezone(zone) for zone in zones])


def _times(at: Cursor, bulletin: TsunamiBulletin, issued: datetime, origin: datetime) -> Iterator[Finding]:
    """A time of day with its zone, in a sentence about the next message, one site's arrival or the earthquake."""
    for sentence in sentences(at.text()):
        if not (said := list(re.finditer(_CLOCK, sentence))):
            continue
        zone = said[0]["zone"].upper()
        sites = [site for site in bulletin.arrivals if site.name.casefold() in sentence.casefold()]
        if re.search(r"(?i)\bnext (?:message|bulletin|update|statement)", sentence):
            instants = [issued + minutes * MINUTE for minutes in range(_ROUNDING_MINUTES + 1, 180, 30)]
            fact = f"this one is issued at {utc_text(issued)}"
        elif sites and re.search(r"(?i)\b(?:arriv|reach|expect|due|begin|start)", sentence):
            instants = [site.arrival for site in sites if site.arrival]
            fact = (
                f"the arrival at {sites[0].name} is {instants[0].astimezone(ABBREVIATIONS[zone].offset):%H:%M} {zone}"
            )
        elif bulletin.earliest_arrival and re.search(
            r"(?i)\b(?:wave|tsunami)\w*\b.*\b(?:arriv|reach)|earliest", sentence
        ):
            instants = [bulletin.earliest_arrival, *(site.arrival for site in bulletin.arrivals if site.arrival)]
            fact = f"the first arrival is {instants[0].astimezone(ABBREVIATIONS[zone].offset):%H:%M} {zone}"
            # A place with no site may be reached at any time between those that have one.
            instants += [instants[0] + step * (max(instants) - instants[0]) / 20 for step in range(20)]
        elif re.search(r"(?i)\b(?:earthquake|quake)\b.*\b(?:occurred|struck|hit|happened)\b", sentence):
            instants, fact = (
                [origin],
                f"the origin time is {origin.astimezone(ABBREVIATIONS[zone].offset):%H:%M} {zone}",
            )
        else:
            continue
        if not any(_tells(found, instant) for found in said for instant in instants):
            yield warning(at.path, "stale-time", f"“{at.entry.label}” says {said[0][0]}, but {fact}.")
            return


def _tells(clock: re.Match[str], instant: datetime) -> bool:
    there, hour = instant.astimezone(ABBREVIATIONS[clock["zone"].upper()].offset), int(clock["hour"])
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"][0] in "pP" else 0)
    apart = (hour * 60 + int(clock["minute"] or 0) - there.hour * 60 - there.minute) % 1440
    return min(apart, 1440 - apart) <= (_ROUNDING_MINUTES if clock["minute"] else 45)
