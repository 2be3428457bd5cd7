"""The weather-radio script: the directive's frames, with their blanks filled from the bulletin."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from authoring.codes.alert import Level
from authoring.document.cyclone import CycloneAdvice
from authoring.document.headlines import Voice
from authoring.document.phrases import bearing, epicentre_phrase, gap, listed
from authoring.document.sheet import Sheet
from authoring.document.tsunami import Segment, Site, TsunamiBulletin
from authoring.products.cyclone_prose import CycloneProse
from authoring.products.library import Library
from authoring.products.speech import spoken, spoken_feet, spoken_time
from authoring.products.typesetting import lacks_mark

#: The printed form has room for this many.
ARRIVALS, HEIGHTS = 4, 2


@dataclass(frozen=True)
class Alert:
    """The blanks for one level, as words to be read."""

    level: Level
    #: ``WARNING``; for a cancellation, the level that has ended.
    name: str
    area: str
    spans: tuple[tuple[str, str], ...]
    arrivals: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Script:
    alerts: tuple[Alert, ...]
    time: str
    magnitude: str
    epicentre: str
    heights: str
    measured_at: str
    certainty: str

    @property
    def in_effect(self) -> tuple[Alert, ...]:
        return tuple(alert for alert in self.alerts if alert.level.is_alert)


def _site_name(site: Site) -> str:
    region = site.region or site.country
    return spoken(site.name) + (
        f", {spoken(region)}" if region and region.casefold() not in site.name.casefold() else ""
    )


def _alert(bulletin: TsunamiBulletin, level: Level, segments: Sequence[Segment], zone: str) -> Alert:
    areas: list[str] = []
    for segment in segments:
        areas += segment.states if segment.stretches else ()
        areas += segment.places or ([] if segment.stretches else [segment.fallback])
    numbers = {segment.number for segment in segments}
    sites = [site for site in bulletin.arrivals if site.segment in numbers]
    if not sites and segments[0] is bulletin.ranked[0]:
        sites = list(bulletin.other_arrivals)

    def end(place: str) -> str:
        """The frame has just named the state, when there is only one."""
        return spoken(place.replace(f", {areas[0]}", "") if len(set(areas)) == 1 else place)

    return Alert(
        level=level,
        name=segments[0].alert.upper(),
        area=listed(dict.fromkeys(spoken(re.sub("^the coastal areas (of )?", "", area)) for area in areas))
        or "this region",
        spans=tuple((end(part.start), end(part.end)) for segment in segments for part in segment.stretches),
        arrivals=tuple(
            (_site_name(site), spoken_time(site.arrival, zone, bulletin.issued)) for site in sites[:ARRIVALS]
        ),
    )


def blanks(bulletin: TsunamiBulletin) -> Script:
    zone = bulletin.time_zone
    groups: dict[tuple[Level, str], list[Segment]] = {}
    for segment in bulletin.ranked:
        level = segment.level or Level.WARNING
        if level is not Level.INFORMATION or bulletin.level is Level.INFORMATION:
            groups.setdefault((level, segment.alert), []).append(segment)
    highest = sorted(bulletin.observations, key=lambda site: -(site.measured_metres or 0))[:HEIGHTS]
    place = bulletin.quake.place
    where = (
        epicentre_phrase(spoken(place)) if not bearing(place) else f"approximately {epicentre_phrase(spoken(place))}"
    )
    return Script(
        alerts=tuple(_alert(bulletin, level, segments, zone) for (level, _), segments in groups.items()),
        time=spoken_time(bulletin.issued, zone),
        magnitude=gap("magnitude") if bulletin.quake.magnitude is None else f"{bulletin.quake.magnitude:.1f}",
        epicentre=where,
        heights=listed(f"{spoken_feet(site.measured_metres or 0)} at {spoken(site.name)}" for site in highest),
        measured_at=spoken_time(highest[0].measured_at or bulletin.issued, zone, bulletin.issued) if highest else "",
        certainty="occurring" if bulletin.recorded else "highly likely",
    )


def _tidy(text: str) -> str:
    text = "\n".join(" ".join(line.split()) for line in text.splitlines())
    return re.sub(r"\n{3,}", "\n\n", re.sub(r"(?<!\.)\.(?=\.(?!\.))|,(?=[,.])", "", text)).strip() + "\n"


def script(sheet: Sheet, library: Library) -> str:
    facts, fault = sheet.facts, lacks_mark(sheet.mode)
    if isinstance(facts, CycloneAdvice):
        prose = CycloneProse(facts, sheet.wording)
        text = library.render("radio/cyclone.j2", fault, a=facts, x=prose, say=sheet.wording.say)
        for short, words in _CYCLONE_WORDS.items():
            text = re.sub(short, words, text)
        return _tidy(text)
    say = Voice(facts, sheet.wording).say
    return _tidy(library.render("radio/tsunami.j2", fault, b=facts, s=blanks(facts), say=say))


_CYCLONE_WORDS = {
    r"(?<=\d) ?(?:km/hr?|k/h|kmh|kph)\b": " kilometres per hour",
    r"(?<=\d) ?km\b": " kilometres",
    r"(?<=\d) ?hPa\b": " hectopascals",
    r"(?<=\d) ?([ap]m) EST\b": r" \1 Eastern Standard Time",
    r"(?<=\d) ?([ap]m) EDT\b": r" \1 Eastern Daylight Time",
    r"(?<=\d) ?([ap]m) CST\b": r" \1 Central Standard Time",
    r"(?<=\d) ?([ap]m) CDT\b": r" \1 Central Daylight Time",
    r"(?<=\d) ?([ap]m) WST\b": r" \1 Western Standard Time",
}
