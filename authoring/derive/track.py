"""A draft's track as facts, and the fields of the advice that follow from it."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta
from functools import lru_cache

from authoring.codes.alert import Level
from authoring.codes.position import Position, parse_position, position_text
from authoring.codes.times import iso
from authoring.derive.sheet import Filler, Sheet
from authoring.draft.document import Document
from authoring.draft.tree import Content, Cursor, Node, blank, steps_of
from authoring.draft.values import number_text
from authoring.errors import InputError
from authoring.facts.hazards import as_cyclone
from authoring.facts.track import LOW, SEVERE, Radii, StatedArea, Track, TrackFix, category_of, storm_name
from authoring.geo.sphere import bearing, compass_point
from authoring.language.base import Language

FIXES = "track/fix"
#: In the dictionary, the category of a system below cyclone strength.
BELOW_CYCLONE = "low"
#: The fields that follow the track, each with the cell of the latest fix that gives it, where one does.
FOLLOWERS = {
    "SWEvent/name": "",
    "SWEvent/timePosition": "time",
    "AUCategory": "strength",
    "centralPressure/measure": "hPa",
    "centre/ccentre/pos": "",
    "centre/circle/radius/measure": "uncertainty",
    "recentMovement/measure": "",
    "recentMovement/CompassPoint": "",
    "destructiveWind/measure": "destructiveRadius",
    "veryDestructiveWind/measure": "veryDestructiveRadius",
    "maxWindGust/measure": "gust",
}
_CELLS = {name: (cell,) for name, cell in FOLLOWERS.items() if cell} | {
    "centre/ccentre/pos": ("lat", "long"),
    "recentMovement/measure": ("movingAt",),
    "recentMovement/CompassPoint": ("movingTo",),
}
#: A fix is often worked out a little ahead of its hour.
_EARLY, _A_DAY = timedelta(minutes=30), timedelta(days=1)
#: Fixes closer in time than this show the centre's wobble rather than its course.
_STEADY = timedelta(hours=3)
_STATIONARY_KMH = 2


def category_in(at: Cursor) -> int | None:
    text = at.text()
    return LOW if text == BELOW_CYCLONE else int(text) if text else None


def category_text(category: int | None) -> str:
    return BELOW_CYCLONE if category == LOW else str(category or "")


def _radii(row: Cursor, name: str) -> Radii | None:
    figures = row.value(name)
    if not figures:
        return None
    return Radii(*map(float, figures)) if len(figures) > 1 else Radii.circle(float(figures[0]))


def _fix(row: Cursor) -> TrackFix | None:
    time, position = row.instant("time"), row.position()
    if not time or not position:
        return None
    wind, category = row.number("wind"), category_in(row.at("strength"))
    return TrackFix(
        time,
        position,
        is_forecast=row.text("kind") == "forecast",
        category=category_of(wind) if category is None and wind is not None else category,
        wind_kmh=wind,
        gust_kmh=row.number("gust"),
        pressure_hpa=row.number("hPa"),
        gales=_radii(row, "galeRadius"),
        destructive=_radii(row, "destructiveRadius"),
        very_destructive=_radii(row, "veryDestructiveRadius"),
        uncertainty_km=row.number("uncertainty"),
        speed_kmh=row.number("movingAt"),
        towards=row.text("movingTo"),
        path=row.path,
    )


@lru_cache(maxsize=16)
def _outlines(area: Node) -> tuple[tuple[Position, ...], ...]:
    outlines = []
    for text in Cursor(area).texts("outline"):
        with suppress(InputError):  # Nobody types these. Without one, the area is drawn from its words.
            outlines.append(tuple(parse_position(corner) for corner in text.split(";")))
    return tuple(outlines)


@lru_cache(maxsize=64)
def _track(node: Node, path: str) -> Track:
    at = Cursor(node, path)
    fixes = sorted(filter(None, map(_fix, at.each("fix"))), key=lambda fix: fix.time)
    # A file's areas are for its own latest fix, and say nothing of a later one.
    latest = max((fix.time for fix in fixes if not fix.is_forecast), default=None)
    stated = (
        StatedArea(Level(area.text("statedLevel")), area.text("extent"), _outlines(area.node))
        for area in at.each("statedArea")
        if area.text("statedLevel") and area.instant("statedFor") in (None, latest)
    )
    return Track(tuple(fixes), at.text("stormName"), at.text("disturbance"), bool(at.value("wasCyclone")), (*stated,))


def track_in(top: Cursor) -> Track:
    at = top.child("track")
    return _track(at.node, at.path)


def _figure(value: float | None) -> str:
    return "" if value is None else number_text(round(value, 1))


def _radii_text(radii: Radii | None) -> str:
    if not radii:
        return ""
    return " ".join(map(_figure, radii.quadrants)) if len(set(radii.quadrants)) > 1 else _figure(radii.widest)


def fix_content(fix: TrackFix) -> dict[str, str]:
    """A fix as a row of the track table. The category is left to follow from the wind wherever it would."""
    follows = fix.wind_kmh is not None and category_of(fix.wind_kmh) == fix.category
    lat, lon = fix.position.lat, fix.position.lon
    return {
        "time": iso(fix.time),
        "kind": "forecast" if fix.is_forecast else "observed",
        "lat": f"{number_text(round(abs(lat), 6))}{'S' if lat < 0 else 'N'}",
        "long": f"{number_text(round(abs(lon), 6))}{'W' if lon < 0 else 'E'}",
        "wind": _figure(fix.wind_kmh),
        "strength": "" if follows else category_text(fix.category),
        "gust": _figure(fix.gust_kmh),
        "hPa": _figure(fix.pressure_hpa),
        "galeRadius": _radii_text(fix.gales),
        "destructiveRadius": _radii_text(fix.destructive),
        "veryDestructiveRadius": _radii_text(fix.very_destructive),
        "uncertainty": _figure(fix.uncertainty_km),
        "movingAt": _figure(fix.speed_kmh),
        "movingTo": fix.towards,
    }


def track_content(track: Track) -> dict[str, Content]:
    """As ``Node.having`` takes it."""
    return {
        "stormName": track.name,
        "disturbance": track.disturbance,
        "wasCyclone": "true" if track.was_cyclone else "",
        "fix": [fix_content(fix) for fix in track.fixes],
        "statedArea": [
            {
                "statedLevel": str(area.level),
                "statedFor": iso(track.latest.time) if track.latest else "",
                "extent": area.words,
                "outline": [";".join(map(position_text, outline)) for outline in area.outlines],
            }
            for area in track.stated
        ],
    }


def with_track(document: Document, track: Track) -> Document:
    return document.replaced("track", blank(document.at("track").entry).having(track_content(track)))


def with_forecasts_marked(document: Document, path: str) -> Document:
    """A row that is given no kind is a forecast if it comes after the issue time, or after another forecast."""
    row, issued = document.at(path), document.at(document.issue_time_path).instant()
    time, index = row.instant("time"), steps_of(path)[-1][1]
    if not time or row.at("kind").node.text:
        return document
    above = document.at("track").child("fix", index - 1) if index else None
    before = above.instant("time") if above and above.text("kind") == "forecast" else None
    is_replay = bool(issued and issued - time > _A_DAY)
    is_ahead = bool(issued and time > issued + _EARLY) or bool(is_replay and before and time > before)
    return document.set(f"{path}/kind", "forecast") if is_ahead else document


def with_details_in_track(sheet: Sheet) -> Document:
    """With what was typed about the centre moved into the latest fix, so that it never passes for the next one's.

    An advice that has no track gains one of that fix.
    """
    document, advice = sheet.document, as_cyclone(sheet.facts)
    details = advice.details if advice else None
    if not (advice and advice.observed and details and details.centre and details.centre.position):
        return document
    top, latest = document.top, advice.track.latest
    position, reaches = details.centre.position, (details.destructive_km, details.very_destructive_km)
    told = TrackFix(
        advice.observed,
        position,
        category=LOW if advice.is_low else advice.category,
        gust_kmh=details.gust_kmh,
        pressure_hpa=details.pressure_hpa,
        destructive=Radii.circle(reaches[0]) if reaches[0] else None,
        very_destructive=Radii.circle(reaches[1]) if reaches[1] else None,
        uncertainty_km=details.centre.radius_km,
        speed_kmh=details.speed_kmh,
        towards=details.towards,
    )
    cells, row = fix_content(told), latest.path if latest else f"{FIXES}[{document.count(FIXES) + 1}]"
    typed = [name for name in _CELLS if not latest or top.at(name).node.text.strip()]
    document = document.set_all((f"{row}/{cell}", cells[cell]) for name in typed for cell in _CELLS[name])
    if not advice.track.name and top.text("SWEvent/name"):
        name, was_cyclone = storm_name(advice.name)
        named = Track(name=name, was_cyclone=was_cyclone)
        if name and title(named, told.category, sheet.language).removeprefix("Severe ") in advice.name:
            document = document.set_named(stormName=name, wasCyclone="true" if was_cyclone else "")
            document = document.set(top.at("SWEvent/name").path, "")
    document = document.set_named(**dict.fromkeys(_CELLS, ""))
    return document.with_items("Evaluation/Observation", lambda _: []) if not latest else document


def movement(track: Track) -> tuple[float, str] | None:
    """The speed in km/h and the compass point: as stated, or over the last few hours, or else as first forecast."""
    if not (latest := track.latest):
        return None
    earlier = [fix for fix in track.past if fix.time < latest.time]
    steady = [fix for fix in earlier if latest.time - fix.time >= _STEADY]
    if earlier:
        start, end = (steady[-1] if steady else earlier[0]), latest
    elif track.forecast:
        start, end = latest, track.forecast[0]
    else:
        return None if latest.speed_kmh is None else (latest.speed_kmh, latest.towards)
    speed = start.position.km_to(end.position) / ((end.time - start.time) / timedelta(hours=1))
    if latest.speed_kmh is not None:
        speed = latest.speed_kmh
    elif speed < _STATIONARY_KMH:
        speed = 0
    return round(speed), latest.towards or compass_point(bearing(start.position, end.position))


def title(track: Track, category: int | None, language: Language) -> str:
    """Such as "Severe Tropical Cyclone Yasi". Empty for a cyclone that has yet to be given its name."""
    if category == LOW:
        if track.name and (track.was_cyclone or any(fix.category for fix in track.past)):
            return f"{language.term('Ex-Tropical Cyclone')} {track.name}"
        return f"{language.term('Tropical Low')} {track.disturbance.rpartition('_')[2]}".strip()
    kind = "Severe Tropical Cyclone" if (category or 0) >= SEVERE else "Tropical Cyclone"
    return f"{language.term(kind)} {track.name}" if track.name else ""


def _observation(track: Track, latest: TrackFix) -> Iterator[tuple[str, str]]:
    speed, towards = movement(track) or (None, "")
    # An advice gives the centre to a tenth of a degree, and its bearings must agree with what it prints.
    centre = Position(round(latest.position.lat, 1), round(latest.position.lon, 1))
    yield "centre/ccentre/pos", position_text(centre)
    yield "centre/circle/radius/measure", _figure(latest.uncertainty_km)
    yield "centralPressure/measure", _figure(latest.pressure_hpa)
    yield "recentMovement/measure", _figure(speed)
    yield "recentMovement/CompassPoint", towards
    yield "maxWindGust/measure", _figure(latest.gust_kmh)
    for name, radii in (("destructiveWind", latest.destructive), ("veryDestructiveWind", latest.very_destructive)):
        yield f"{name}/measure", _figure(radii.widest or None) if radii else ""


def follow_track(filler: Filler, track: Track, language: Language) -> None:
    """The latest fix gives the time, category and details, and with the storm's name it gives the title."""
    for fix in (fix for fix in track.fixes if fix.wind_kmh is not None):
        filler.derived[f"{fix.path}/strength"] = category_text(category_of(fix.wind_kmh or 0))
    if latest := track.latest:
        filler.follow("SWEvent/timePosition", iso(latest.time))
        filler.follow("AUCategory", category_text(latest.category))
        centre = filler.now.at("Observation/centre")
        is_told_otherwise = any(
            not centre.child(key).node.is_empty for key in centre.entry.by_key if key != "centreLocation"
        )
        for name, text in _observation(track, latest):
            at = filler.now.at(f"Observation/{name}")
            if is_told_otherwise and name.startswith("centre/"):
                continue
            # The track is in kilometres, so a field that was switched to miles is left to be typed.
            if not (name.endswith("/measure") and at.text("@uom").endswith("mile")):
                filler.follow(at, text)
    if latest or track.name:
        filler.follow("SWEvent/name", title(track, category_in(filler.now.at("AUCategory")), language))
