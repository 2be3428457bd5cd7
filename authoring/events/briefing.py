"""What a second person would check before a bulletin goes out, in plain sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from authoring.codes.alert import Level, Outlook
from authoring.codes.position import KM_PER_MILE
from authoring.codes.times import utc_text
from authoring.derive.area_units import UnitKind, described, in_words, is_in_force
from authoring.events.issuing import Review
from authoring.facts.cyclone import CURRENT_EDITION, CycloneAdvice, Details
from authoring.facts.hazards import by_hazard
from authoring.facts.source import Source, SourceKind
from authoring.facts.tsunami import Segment, Site, TsunamiBulletin
from authoring.language.english import ENGLISH
from authoring.messages import counted, some_of
from authoring.text import capital, one_line, sentence

_MOST_SITES = 10


@dataclass(frozen=True)
class Point:
    """One thing to check."""

    heading: str
    lines: tuple[str, ...]
    #: How many of the first lines name who is under a level, or comes out from under one.
    stressed: int = 0


def _point(heading: str, *lines: str, stressed: int = 0) -> Point:
    return Point(heading, tuple(sentence(line) for line in lines if line), stressed)


def _from_now(instant: datetime, now: datetime) -> str:
    """``6 minutes ago``, ``in 1 hour 34 minutes``."""
    minutes = round((instant - now).total_seconds() / 60)
    days, hours = divmod(abs(minutes) // 60, 24)
    parts = [(days, "day"), (hours, "hour")] if days else [(hours, "hour"), (abs(minutes) % 60, "minute")]
    span = " ".join(counted(count, unit) for count, unit in parts if count)
    return "now" if not minutes else f"in {span}" if minutes > 0 else f"{span} ago"


def _when(instant: datetime, now: datetime) -> str:
    """With its date, unless that is today's."""
    utc = instant.astimezone(UTC)
    told = f"{utc:%H:%M} UTC" if utc.date() == now.astimezone(UTC).date() else utc_text(utc)
    return f"{_from_now(instant, now)}, at {told}"


def _ground(segments: Sequence[Segment]) -> list[str]:
    """A line for each stretch of coast, and one for all the places that are named."""
    lines = [ENGLISH.places.ends(stretch.start, stretch.end) for segment in segments for stretch in segment.stretches]
    named = [unit for segment in segments for unit in described(segment) if unit.kind is not UnitKind.COAST]
    return [*lines, in_words(named)] if named else lines


def _towns_along(segments: Sequence[Segment], bulletin: TsunamiBulletin) -> str:
    """Few people could place a breakpoint, so the sites between two say who is meant."""
    numbers = {segment.number for segment in segments if segment.stretches}
    names = list(dict.fromkeys(site.name for site in bulletin.sites if site.segment in numbers and site.name))
    return f"Its sites: {some_of(names, _MOST_SITES)}" if names else ""


def _segment_heading(segment: Segment) -> str:
    if segment.level is Level.CANCELLATION:
        return f"{segment.previous} ends" if is_in_force(segment.previous) else "Cancelled"
    if segment.is_harmless:
        return "No threat"
    return str(segment.level or "No level yet")


def _statement(bulletin: TsunamiBulletin) -> Point:
    area = bulletin.product.area.name
    if bulletin.outlook is Outlook.EVALUATING:
        return _point("No alert yet", f"The threat to {area} is still being evaluated")
    if bulletin.outlook is Outlook.NO_THREAT:
        return _point("No alert", f"It says that there is no threat to {area}")
    return _point("No alert", f"It is for information only, to {area}")


def _alerted(bulletin: TsunamiBulletin) -> Iterator[Point]:
    """A point for each level, and in a threat message for each band of height."""
    groups: dict[tuple[str, str], list[Segment]] = {}
    for segment in bulletin.ranked:
        if segment.level is not Level.INFORMATION:
            groups.setdefault((_segment_heading(segment), segment.height), []).append(segment)
    for (heading, height), segments in groups.items():
        ground = [f"Waves of {height}: {line}" if height else line for line in _ground(segments)]
        stressed = 0 if segments[0].is_harmless else len(ground)
        yield _point(heading, *ground, _towns_along(segments, bulletin), stressed=stressed)
    if not groups:
        yield _statement(bulletin)
    elif bulletin.level is Level.CANCELLATION:
        yield _point("No alert", f"It leaves nothing in effect for {bulletin.product.area.name}")


def _what(source: Source) -> str:
    if source.is_earthquake:
        return f"Magnitude {ENGLISH.magnitude(source)} earthquake"
    kind = "A source that is not known" if source.kind is SourceKind.UNKNOWN else capital(source.kind)
    return f"{kind} ({source.name})" if source.name else kind


def _source(source: Source, now: datetime) -> Point:
    where = ENGLISH.places.phrase(source.location) if source.locations else ""
    figures = [str(source.position)] if source.position else []
    if source.is_earthquake and source.depth_km is not None:
        depth = f"{source.depth_km:,.0f} km ({source.depth_km / KM_PER_MILE:,.0f} miles)"
        figures.append(f"{ENGLISH.bounded(depth, source.depth_bound)} deep")
    when = _when(source.origin, now) if source.origin else "Its time is not given"
    return _point("Source", f"{_what(source)} {where}", when, ", ".join(figures))


def _site_name(site: Site) -> str:
    within = site.region or site.country
    return f"{site.name}, {within}" if within and within.casefold() not in site.name.casefold() else site.name


def _first_arrival(bulletin: TsunamiBulletin, now: datetime) -> Iterator[Point]:
    timed = [(site.arrival, _site_name(site)) for site in bulletin.arrivals if site.arrival]
    if timed:
        (first, name), coming = timed[0], [pair for pair in timed if pair[0] > now]
        if first >= now:
            yield _point("First arrival", f"{name}: {_when(first, now)}")
        else:
            following = (
                f"Next is {coming[0][1]}: {_when(coming[0][0], now)}" if coming else "No listed site is still to come"
            )
            yield _point("First arrival", f"{name}: was due {_when(first, now)}", following)
    elif bulletin.earliest_arrival:
        yield _point("First arrival", f"At the earliest {_when(bulletin.earliest_arrival, now)}")
    elif bulletin.is_evaluating or (is_in_force(bulletin.level) and not bulletin.is_harmless):
        yield _point("First arrival", "The bulletin gives no arrival time")


def _highest_reading(bulletin: TsunamiBulletin, now: datetime) -> Iterator[Point]:
    if bulletin.observations:
        site = max(bulletin.observations, key=lambda each: abs(each.measured_metres or 0))
        height = ENGLISH.bounded(f"{site.measured_metres:.2f} m", site.measured_bound)
        when = f", {_when(site.measured_at, now)}" if site.measured_at else ""
        yield _point("Highest wave", f"{height} at {_site_name(site)}{when}")


def _tsunami(bulletin: TsunamiBulletin, now: datetime) -> Iterator[Point]:
    if bulletin.is_communications_test:
        yield _point("No alert", f"It is a communications test for {bulletin.product.area.name}")
        return
    if bulletin.is_retraction:
        yield _point("Retraction", "It says that the last bulletin was issued by mistake")
    yield from _alerted(bulletin)
    if bulletin.is_retraction:
        return
    yield _source(bulletin.source, now)
    if bulletin.level is not Level.CANCELLATION:
        yield from _first_arrival(bulletin, now)
    yield from _highest_reading(bulletin, now)


def _strength(advice: CycloneAdvice) -> str:
    parts = [f"category {advice.category}" if advice.category else "below cyclone strength" * advice.is_low]
    if details := advice.details:
        parts.append(f"gusts to {details.gust_kmh:g} km/h" if details.gust_kmh else "")
        parts.append(f"pressure {details.pressure_hpa:g} hPa" if details.pressure_hpa else "")
    return ", ".join(filter(None, parts))


def _whereabouts(details: Details) -> str:
    centre, parts = details.centre, []
    if centre and centre.position:
        parts += [*map(ENGLISH.places.bearing, centre.bearings[:1]), f"at {centre.position}"]
    elif centre:
        parts.append(ENGLISH.places.cyclone_area(centre))
    if details.speed_kmh == 0:
        parts.append("not moving")
    elif details.speed_kmh and details.towards:
        parts.append(f"moving {ENGLISH.places.compass(details.towards)} at {details.speed_kmh:g} km/h")
    return ", ".join(parts)


def _on_local_clock(advice: CycloneAdvice, instant: datetime, now: datetime) -> str:
    zone = "%N" if advice.edition == CURRENT_EDITION else "%K"
    return f"{_from_now(instant, now)}, at {ENGLISH.time(advice.local(instant), f'%-I:%M %P {zone} on %A')}"


def _expected(advice: CycloneAdvice) -> Iterator[str]:
    """A cyclone's counterpart of the first arrival."""
    for hazard in advice.hazards:
        where = ENGLISH.places.cyclone_area(hazard.area, "in") if hazard.area else ""
        told = " ".join(filter(None, (hazard.what or hazard.kind, hazard.likelihood, where, hazard.when)))
        yield one_line(hazard.description) or told


def _cyclone(advice: CycloneAdvice, now: datetime) -> Iterator[Point]:
    areas: dict[tuple[Level, bool], list[str]] = {}
    for alert in advice.alerts:
        areas.setdefault((alert.level, alert.is_current), []).append(ENGLISH.places.cyclone_area(alert.area))
    for (level, is_current), named in areas.items():
        yield _point(str(level) if is_current else f"{level} ends", *named, stressed=len(named))
    if not advice.current:
        yield _point("No alert", "It leaves no watch or warning in effect")
    seen = f"Observed {_on_local_clock(advice, advice.observed, now)}" if advice.observed else ""
    where = _whereabouts(advice.details) if advice.details else ""
    yield _point("Cyclone", advice.name, _strength(advice), where, seen)
    if advice.current:
        yield _point("Expected", *(list(_expected(advice)) or ["The advice names no wind, rain or flood"]))
        if advice.next_advice:
            yield _point("Next advice", _on_local_clock(advice, advice.next_advice, now))


def _changes(review: Review) -> Point:
    if review.previous:
        return Point(
            f"Since no. {review.previous.number}", tuple(review.changes) or ("No area or figure has changed.",)
        )
    if (review.sheet.facts.number or 1) > 1:
        return _point("Changes", "Not known: no earlier bulletin of this event is on record here")
    return _point("Changes", "None: this is the first bulletin of its event")


def briefing(review: Review, now: datetime) -> list[Point]:
    """Who is alerted comes first, and what has changed last."""
    return [*by_hazard(tsunami=_tsunami, cyclone=_cyclone)(review.sheet.facts, now), _changes(review)]
