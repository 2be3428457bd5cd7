"""From a cyclone's track to a proposal for its next advice, and from the proposal into a draft."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from authoring.codes.alert import Level
from authoring.codes.position import COMPASS, Position
from authoring.codes.times import iso
from authoring.codes.timezones import region
from authoring.derive.cwml import HOURS_BETWEEN
from authoring.draft.document import Document
from authoring.draft.tree import Content, blank
from authoring.errors import InputError
from authoring.facts.cyclone import CycloneAdvice, CycloneArea, Precaution, WeatherThreat
from authoring.facts.track import StatedArea, Track
from authoring.geo.coastal_places import nearest_place
from authoring.geo.cyclone_ground import Ground
from authoring.geo.regions import km_inland
from authoring.geo.sphere import compass_point
from authoring.geo.tables import SHIPPED, Tables
from authoring.language.base import Language
from authoring.language.english import ENGLISH
from authoring.procedures.cyclone_areas import (
    LEVELS,
    ProposedArea,
    all_ground,
    area_in,
    cancelled_areas,
    earlier_areas,
    stated_areas,
    track_areas,
)
from authoring.procedures.cyclone_course import STEP_HOURS, carried_on, is_spent, last_movement
from authoring.procedures.cyclone_hazards import Threats
from authoring.procedures.cyclone_naming import Naming
from authoring.procedures.cyclone_reach import HOUR, WATCH_HOURS, Arrivals, Wind, arrivals, earliest, given_radii

#: The signal is for destructive winds within this many hours, and advices are hourly for them within the next.
_SIGNAL_HOURS, _HOURLY_HOURS = 12, 3
#: An issue time longer than this after the latest fix belongs to another day's work, such as a replay.
_FRESH_HOURS = 12
#: An alert is not cancelled while gales can come this near to it.
_SPARE_KM = 50


@dataclass(frozen=True)
class AdviceProposal:
    #: Warnings, then watches, then what is cancelled.
    areas: tuple[ProposedArea, ...]
    #: What the track did not give, and anything else for the forecaster to weigh.
    assumptions: tuple[str, ...]
    threat: str
    hazards: tuple[WeatherThreat, ...]
    precautions: tuple[Precaution, ...]
    signal_area: CycloneArea | None
    #: ``None`` when nothing is current.
    next_advice: datetime | None
    is_hourly: bool
    #: That of the alerted place nearest the centre.
    time_zone: str

    @property
    def uses_signal(self) -> bool:
        return self.signal_area is not None

    @property
    def is_warning(self) -> bool:
        return any(area.is_current and area.level is Level.WARNING for area in self.areas)

    @property
    def priority(self) -> str:
        return "Top Priority" if self.is_warning else "Priority"

    @property
    def reasons(self) -> tuple[str, ...]:
        """All of it, as sentences for the forecaster."""
        lines = [
            f"{area.level}{'' if area.is_current else ' cancelled'}, {_told(area.area)}. {area.reason}"
            for area in self.areas
        ] or ["No warning or watch is proposed."]
        if self.uses_signal:
            lines.append(f"Sound the warning signal: destructive winds can arrive within {_SIGNAL_HOURS} hours.")
        if self.is_hourly:
            lines.append(f"Advices are hourly: destructive winds can arrive within {_HOURLY_HOURS} hours.")
        elif self.next_advice:
            level = Level.WARNING if self.is_warning else Level.WATCH
            lines.append(f"Under a {level.lower()}, the next advice is due in {HOURS_BETWEEN[level]} hours.")
        return (*lines, *self.assumptions)


def _told(area: CycloneArea) -> str:
    return " to ".join(area.places) or area.words.rstrip(".")


def _span(figures: Sequence[float]) -> str:
    least, most = round(min(figures)), round(max(figures))
    return f"{least} km" if least == most else f"{least} to {most} km"


def _assumed(track: Track, until: datetime, winds: Mapping[Wind, Arrivals]) -> Iterator[str]:
    """Of the fixes that bear on the next 48 hours."""
    count = 1 + sum(fix.time < until for fix in track.ahead)
    pairs = list(zip(track.ahead, track.completed().ahead, strict=True))[:count]
    if radii := [whole.gales.widest for fix, whole in pairs if whole.gales and not fix.gales]:
        yield f"Where the track gives no gale radius, {_span(radii)} is assumed."
    windy = any(whole.gales for _, whole in pairs)
    if windy and (doubts := [whole.uncertainty_km or 0 for fix, whole in pairs if fix.uncertainty_km is None]):
        yield f"Where the track gives no uncertainty, {_span(doubts)} is assumed."
    for wind, words in (
        (Wind.DESTRUCTIVE, "Destructive winds: half"),
        (Wind.VERY_DESTRUCTIVE, "Very destructive winds: a quarter"),
    ):
        if winds[wind] and any((fix.category or 0) >= wind and not given_radii(fix, wind) for fix, _ in pairs):
            yield f"{words} of the gale radius is assumed, where the track gives none."
    if any(fix.category is None for fix, _ in pairs):
        yield "Where the track gives no category, only gales are allowed for. Give it, to have the stronger winds."


def _left_out(ground: Ground, naming: Naming) -> Iterator[str]:
    if areas := naming.areas(ground):
        yield f"Gales can also reach {'; '.join(map(_told, areas))}, which these areas leave out."


def _time_zone(areas: Sequence[ProposedArea], centre: Position, tables: Tables) -> str:
    places = next((area.places for area in areas if area.places), (nearest_place(centre, tables),))
    return min(places, key=lambda place: centre.km_to(place.position)).time_zone


def _hours_to(area: ProposedArea, gales: Arrivals) -> float:
    first = earliest(area.ground, gales)
    return first.hours if first else WATCH_HOURS + 1


def _on_the_hour(time: datetime) -> datetime:
    return (time + HOUR / 2).astimezone(UTC).replace(minute=0, second=0, microsecond=0)


def _shortfall(track: Track) -> str:
    """Empty unless the forecast stops within 48 hours while there may still be gales to come."""
    first, end = track.ahead[0], track.completed().ahead[-1]
    hours = (end.time - first.time) / HOUR
    if hours >= WATCH_HOURS or not (end.gales or not (track.forecast or track.is_ex_cyclone)):
        return ""
    reach = f"The forecast runs for only {hours:.0f} hours" if track.forecast else "The track has no forecast"
    ask = f"Add positions out to {WATCH_HOURS} hours."
    if not end.gales:
        return f"{reach}, so later gales are not allowed for. {ask}"
    speed, heading = last_movement(track) or (0, 0)
    way = COMPASS[compass_point(heading)]
    course = f"keep moving {way} at {speed:.0f} km/h" if round(speed) else "stay where it is"
    strength = f"keeping its strength at sea and losing a category every {STEP_HOURS} hours over land"
    return f"{reach}, so it is assumed {'then ' * bool(track.forecast)}to {course}, {strength}. {ask}"


def propose_advice(
    track: Track,
    issued: datetime,
    last: CycloneAdvice | None = None,
    language: Language = ENGLISH,
    tables: Tables = SHIPPED,
    chosen: Sequence[StatedArea] | None = None,
) -> AdviceProposal:
    """The current areas are those that the forecaster has ``chosen``, or else that the track states, or else ours."""
    if not (latest := track.latest):
        raise InputError("The track has no observed fix to propose from. Give the time and position of one.")
    is_fresh = -HOUR <= issued - latest.time <= _FRESH_HOURS * HOUR
    start = issued if is_fresh else latest.time
    notes = [] if is_fresh else ["The issue time is far from the latest fix, so hours are counted from the fix."]
    carried = carried_on(track)
    course = carried.completed()
    winds: dict[Wind, Arrivals] = {wind: {} for wind in Wind}
    if is_spent(track):
        notes.append("Category 1, far inland and with no forecast, it is taken to be dying out. Add a warning if not.")
    else:
        winds = {wind: arrivals(course, wind, start, tables) for wind in Wind}
        notes += [*filter(None, [_shortfall(track)]), *_assumed(carried, start + WATCH_HOURS * HOUR, winds)]
    # A forecast that stops short at sea is no ground for telling a coast that it is safe.
    is_open = bool(_shortfall(track)) and not km_inland(track.ahead[-1].position)

    gales, earlier = winds[Wind.GALES], earlier_areas(last, tables)
    given = track.stated if chosen is None else chosen
    naming = Naming([*(old.area for old in earlier), *(area_in(each, tables) for each in given)], language, tables)
    if not naming.rounded(frozenset(gales)).issuperset(gales):
        first, final = naming.lengths[0].start.name, naming.lengths[-1].end.name
        notes.append(
            f"Gales can reach the coast south of {first} or {final}, where no place is listed. Add it yourself."
        )
        is_open = True
    if given or chosen is not None:
        origin = "The imported file states it." if chosen is None else "You chose it."
        current, why_ended = list(stated_areas(given, origin, naming, tables)), "The areas given leave it out."
        notes += _left_out(frozenset(key for key in gales if gales[key].is_on_track) - all_ground(current), naming)
    else:
        nearly = arrivals(course, Wind.GALES, start, tables, _SPARE_KM) if not is_spent(track) else {}
        current = list(track_areas(gales, None if is_open else frozenset(nearly), earlier, naming, tables))
        # The headline names the first area, which should be the coast that gales reach first.
        current.sort(key=lambda area: (not area.area.places[1:], _hours_to(area, gales)))
        why_ended = f"The track brings it no gales within {WATCH_HOURS} hours."
    current.sort(key=lambda area: -area.level.rank)
    found = [*current, *cancelled_areas(earlier, current, why_ended, naming, tables)]

    zone = _time_zone(found, latest.position, tables)
    threats = Threats(track, winds, found, start.astimezone(region(zone)), naming, language, tables)
    destructive = earliest(threats.reached_by(Wind.DESTRUCTIVE, Level.WARNING), winds[Wind.DESTRUCTIVE])
    hours_left = destructive.hours if destructive else WATCH_HOURS
    warned = [area.area for area in current if area.level is Level.WARNING]
    is_hourly = hours_left <= _HOURLY_HOURS
    wait = 1 if is_hourly else HOURS_BETWEEN[Level.WARNING if warned else Level.WATCH]
    return AdviceProposal(
        areas=tuple(found),
        assumptions=tuple(notes),
        threat=threats.overall(is_forecast_whole=bool(track.forecast) and not is_open),
        hazards=tuple(threats.hazards()),
        precautions=tuple(threats.precautions()),
        signal_area=naming.as_one([area for area in warned if area.places] or warned)
        if hours_left <= _SIGNAL_HOURS
        else None,
        next_advice=_on_the_hour(issued + wait * HOUR).astimezone(region(zone)) if current else None,
        is_hourly=is_hourly,
        time_zone=zone,
    )


def _area_content(area: CycloneArea | None) -> Content:
    if not area or not area.places:
        return {"locationDescription": area.words} if area else None
    return {"Location": {"from": {"city": area.places[0]}, "to": [{"city": name} for name in area.places[1:]]}}


def _hazard_content(hazard: WeatherThreat) -> Content:
    return {
        "likelihood": hazard.likelihood,
        "type": hazard.what,
        "applicableArea": _area_content(hazard.area),
        "timeDescription": hazard.when,
        "description": hazard.description,
    }


def _with_rows(document: Document, path: str, rows: Sequence[Content]) -> Document:
    document = document.with_items(path, lambda _: [])
    for row in rows:
        document = document.add(path, row)
    return document


def with_proposal(document: Document, proposal: AdviceProposal) -> Document:
    """With its areas, threats, precautions, signal, priority and next advice in place of the draft's own."""
    for level in LEVELS:
        alerts: list[Content] = [
            {"applicableArea": _area_content(area.area), "status": "current" if area.is_current else "ended"}
            for area in proposal.areas
            if area.level is level
        ]
        document = _with_rows(document, level, alerts)
    threat = document.top.at("Threat")
    document = document.replaced(threat.path, blank(threat.entry).having({"description": proposal.threat}))
    for kind in ("Wind", "Rain", "Flood"):
        hazards = [_hazard_content(hazard) for hazard in proposal.hazards if hazard.kind == kind]
        document = _with_rows(document, f"{threat.path}/{kind}", hazards) if hazards else document
    actions: list[Content] = [
        {"applicableArea": _area_content(each.area), "action": each.action} for each in proposal.precautions
    ]
    document = _with_rows(document, "Evaluation/Precaution", actions)
    signal = document.top.at("warningSignal")
    content = {"use": str(proposal.uses_signal).lower(), "applicableArea": _area_content(proposal.signal_area)}
    document = document.replaced(signal.path, blank(signal.entry).having(content))
    # Left empty, these follow from the areas and the issue time, and go on following them.
    due = iso(proposal.next_advice) if proposal.is_hourly and proposal.next_advice else ""
    return document.set_named(**{"priority": "", "nextDateTime/timePosition": due})
