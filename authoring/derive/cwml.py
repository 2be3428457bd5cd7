"""Work out a CWML draft."""

from collections import Counter
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from authoring.codes.alert import Level, strongest
from authoring.codes.gaps import gap
from authoring.codes.position import KM_PER_MILE, Position
from authoring.codes.times import iso
from authoring.codes.timezones import region
from authoring.derive.envelope import fill_envelope, token
from authoring.derive.geography import Geography
from authoring.derive.sheet import Filler, Sheet
from authoring.derive.track import category_in, follow_track, track_in
from authoring.draft.document import Document
from authoring.draft.tree import Cursor
from authoring.facts.cyclone import (
    CURRENT_EDITION,
    OLD_EDITION,
    Bearing,
    CycloneAdvice,
    CycloneAlert,
    CycloneArea,
    Details,
    Precaution,
    WeatherThreat,
)
from authoring.facts.track import LOW, Track
from authoring.language.base import Language
from authoring.language.cyclone_text import CycloneText
from authoring.language.english import ENGLISH
from authoring.text import gist, one_line

#: The longest wait for the next advice.
HOURS_BETWEEN = {Level.WARNING: 3, Level.WATCH: 6}
_ZONE_SAMPLES = 15


def place_name(place: Cursor) -> str:
    parts = (place.text(part) for part in ("station", "city", "region", "state", "country"))
    return ", ".join(filter(None, parts))


def _km(distance: Cursor) -> float | None:
    value = distance.number("measure")
    return value * KM_PER_MILE if value is not None and distance.text("@uom").endswith("mile") else value


def _area(at: Cursor) -> CycloneArea | None:
    if not (between := at.at("Location")).node.is_empty:
        return CycloneArea(
            places=tuple(place_name(end) or gap("place") for end in (between.at("from"), *between.each("to")))
        )
    if not (circle := at.at("centreLocation")).node.is_empty:
        bearings = tuple(
            Bearing(
                _km(part.at("distance")),
                part.text("CompassPoint"),
                place_name(part.at("place")) or gap("town"),
            )
            for part in circle.each("relativeLocation")
        )
        position = circle.at("ccentre").position()
        return CycloneArea(
            words=gap("position"), position=position, radius_km=_km(circle.at("radius")), bearings=bearings
        )
    if not at.at("Position").node.is_empty:
        return CycloneArea(words=gap("position"), position=at.at("Position").position())
    return CycloneArea(words=at.text("locationDescription")) if at.text("locationDescription") else None


def _details(at: Cursor, track: Track) -> Details | None:
    if at.node.is_empty:
        return None
    return Details(
        pressure_hpa=at.number("centralPressure/measure"),
        centre=_area(at.at("centre")),
        speed_kmh=at.number("recentMovement/measure"),
        towards=at.text("recentMovement/CompassPoint"),
        destructive_km=_km(at.at("destructiveWind")),
        very_destructive_km=_km(at.at("veryDestructiveWind")),
        gust_kmh=at.number("maxWindGust/measure"),
        wind_kmh=track.latest.wind_kmh if track.latest else None,
    )


def _hazard(at: Cursor) -> WeatherThreat:
    area = _area(at.at("applicableArea"))
    return WeatherThreat(
        at.entry.key,
        at.text("type"),
        at.text("likelihood"),
        area,
        at.text("timeDescription"),
        at.text("description"),
    )


def _follow_bearings(filler: Filler, geography: Geography, towns: int) -> dict[str, str]:
    """The centre's position gives a town, and any town that is known gives its distance and direction.

    Returns the sheet's anchors.
    """
    anchors: dict[str, str] = {}
    circle = filler.now.at("Observation/centre/centreLocation")
    if not (position := circle.at("ccentre").position()):
        return anchors
    rows = circle.each("relativeLocation", blanks=True) or [circle.child("relativeLocation")]
    rows += [circle.child("relativeLocation", index) for index in range(len(rows), towns)]
    for rank, row in enumerate(rows):
        town = place_name(row.at("place"))
        # Half a typed bearing belongs to a town that only its author knows.
        is_begun = not town and bool(row.text("distance/measure") or row.text("CompassPoint"))
        if not is_begun and (seen := geography.bearing(position, town, rank)) and seen.km is not None:
            distance = seen.km / KM_PER_MILE if row.at("distance").text("@uom").endswith("mile") else seen.km
            far = filler.follow(row.at("distance/measure"), 5 * round(distance / 5))
            way = filler.follow(row.at("CompassPoint"), seen.point)
            if not town:
                anchors |= dict.fromkeys((far.path, way.path), filler.follow(row.at("city"), seen.place).path)
    return anchors


def _on_local_clock(issued: datetime | None, observed: datetime | None) -> datetime | None:
    """A new draft's issue time is in UTC, which the public does not keep."""
    return issued.astimezone(observed.tzinfo) if issued and observed and not issued.utcoffset() else issued


def _alert(level: Level, at: Cursor, track: Track) -> CycloneAlert:
    area = _area(at.at("applicableArea"))
    words = gist(" to ".join(area.places) or area.words) if area else None
    outlines = next((each.outlines for each in track.stated if gist(each.words) == words), ())
    return CycloneAlert(level, at.text("type"), area, at.text("status") != "ended", at.path, outlines)


def _warned_zone(alerts: list[CycloneAlert], centre: Position | None, geography: Geography) -> str:
    """That of most of the first area under the highest alert, or else that of the centre.

    An area's ends are no guide, since one may be a border.
    """
    for alert in (alert for alert in alerts if alert.area):
        area = alert.area or CycloneArea()
        points = [point for line in geography.area_lines(area, centre) or alert.outlines for point in line]
        points = points or list(filter(None, (geography.coastal_place(name, centre) for name in area.places)))
        if points:
            zones = Counter(map(geography.time_zone_at, points[:: 1 + len(points) // _ZONE_SAMPLES]))
            return zones.most_common(1)[0][0]
    return geography.time_zone_at(centre) if centre else ""


def _short_name(name: str, track: Track) -> str:
    """A year has many lows, so one with no name goes by its number or the day that it was first fixed."""
    word = name.split()[-1]
    if track.name and (word.title() in ("Low", "Cyclone") or not word.isalpha()):
        return track.name
    if word.title() not in ("Low", "Cyclone") or not track.past:
        return word
    return track.disturbance.rpartition("_")[2] or f"Low{track.past[0].time.astimezone(UTC):%m%d}"


def _next_due(issued: datetime, level: Level, is_current_edition: bool) -> datetime:
    due = issued + timedelta(hours=HOURS_BETWEEN[level])
    if not is_current_edition:
        return due
    # Fixes are made on the hour in UTC, which in the Territory is the half hour.
    nearest = (due.astimezone(UTC) + timedelta(minutes=30)).replace(minute=0, second=0, microsecond=0)
    return nearest.astimezone(issued.tzinfo)


def work_out_cwml(document: Document, language: Language, geography: Geography) -> Sheet:
    top = document.top
    filler = Filler(top)
    track, edition = track_in(top), top.text("edition") or OLD_EDITION
    follow_track(filler, track, language)
    anchors = _follow_bearings(filler, geography, towns=2 if track.latest else 1)
    alerts = [_alert(level, at, track) for level in (Level.WARNING, Level.WATCH) for at in top.each(level, blanks=True)]
    alerts.sort(key=lambda alert: not alert.is_current)
    level = alerts[0].level if alerts and alerts[0].is_current else Level.WATCH
    observed, name = filler.now.instant("SWEvent/timePosition"), filler.now.text("SWEvent/name")
    category = category_in(filler.now.at("AUCategory"))
    issued = _on_local_clock(top.instant("issuedDateTime/timePosition"), observed)
    if edition == CURRENT_EDITION or track.latest:
        centre = filler.now.at("Observation/centre/ccentre").position()
        zone = filler.follow("timeZone", _warned_zone(alerts, centre, geography)).text()
        issued = issued.astimezone(region(zone)) if issued and zone else issued
    due = issued and iso(_next_due(issued, level, edition == CURRENT_EDITION))
    event = f"{token(_short_name(name, track))[:16]}-{issued.year}" if name and issued else ""
    threat, typed = top.at("Threat"), top.at("Evaluation").child("description")
    advice = CycloneAdvice(
        mode=strongest((document.declared_mode, ENGLISH.marks.mode_in(typed.text()))),
        event_id=filler.follow("eventID", event).text(),
        product_id=top.text("productID"),
        source=top.text("Source"),
        priority=filler.follow("priority", "Top Priority" if level is Level.WARNING else "Priority").text(),
        issued=issued,
        issued_by=top.text("issuedBy"),
        number=top.integer("adviceNum"),
        next_advice=filler.follow("nextDateTime/timePosition", due).instant(),
        correction=one_line(top.text("correction")),
        more_information=top.text("moreInformation"),
        broadcast=top.text("broadcast"),
        uses_signal=top.value("use"),
        signal_area=_area(top.at("warningSignal/applicableArea")),
        alerts=tuple(alerts),
        name=name or gap("name"),
        observed=observed,
        category=category or None,
        details=_details(filler.now.at("Observation"), track),
        threat=threat.text("description"),
        hazards=tuple(_hazard(at) for kind in ("Wind", "Flood", "Rain") for at in threat.each(kind)),
        precautions=tuple(
            Precaution(_area(at.at("applicableArea")), at.text("action")) for at in top.each("Precaution")
        ),
        edition=edition,
        is_low=category == LOW,
        track=track,
    )
    prose = CycloneText(advice, language)
    headline = filler.follow("headline", prose.headline() if name and prose.is_current_edition else "")
    advice = replace(advice, headline=one_line(headline.text()))
    description = filler.follow(typed, prose.description() if name else "")
    if description.text():
        filler.put(
            description.path, description.node.with_text(language.marks.opening(description.text(), advice.mode))
        )
    advice = replace(advice, description=language.marks.without_opening(description.text()))
    fill_envelope(filler, advice, token(advice.product_id) or "cyclone")
    return Sheet(
        document, replace(document, root=filler.node), filler.derived, advice, language, geography, anchors=anchors
    )
