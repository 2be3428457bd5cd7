"""The GML behind the Bureau's forecast track map."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from lxml import etree

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.codes.times import parse_instant, utc_text
from authoring.errors import InputError
from authoring.facts.track import LOW, Radii, StatedArea, Track, TrackFix, TrackReport, storm_name
from authoring.geo.sphere import bearing, require_on_earth, wrapped
from authoring.readers.tracks.fixes import in_order
from authoring.readers.xml import parse_generously
from authoring.text import one_line

_Outline = tuple[Position, ...]
_AREAS = {"tcWarningArea": Level.WARNING, "tcWatchArea": Level.WATCH}
_WINDS = {"damaging": "gales", "destructive": "destructive", "very destructive": "very_destructive"}
#: A wind area's corners this near the edge of a quadrant may belong to its neighbour.
_EDGE_DEGREES = 15


def _text(parent: etree._Element, name: str) -> str:
    """The first that holds anything: real files repeat an element, empty."""
    return next(filter(None, (one_line(child.text or "") for child in parent.iterfind(f"{{*}}{name}"))), "")


def _time(parent: etree._Element, name: str) -> datetime:
    try:
        return parse_instant(_text(parent, name))
    except InputError as problem:
        cause = problem if _text(parent, name) else "It is missing."
        raise InputError(f"<{name}> at line {parent.sourceline}: {cause}") from None


def _points(coordinates: etree._Element) -> _Outline:
    """GML 2 gives longitude, a comma, then latitude."""
    points = []
    for pair in re.sub(r"\s*,\s*", ",", coordinates.text or "").split():
        try:
            lon, lat = map(float, pair.split(",")[:2])
            point = Position(lat, wrapped(lon) if 180 < lon <= 360 else lon)
            require_on_earth(point)
        except (ValueError, InputError):
            line = coordinates.sourceline
            raise InputError(f"<coordinates> at line {line}: “{pair[:40]}” is not longitude,latitude.") from None
        points.append(point)
    return tuple(points)


def _outlines(area: etree._Element) -> tuple[_Outline, ...]:
    rings = (_points(each) for each in area.iterfind(".//{*}outerBoundaryIs//{*}coordinates"))
    return tuple(ring for ring in rings if len(ring) > 2)


def _fix(element: etree._Element) -> TrackFix:
    points = [point for each in element.iterfind(".//{*}coordinates") for point in _points(each)]
    kind, category = _text(element, "fixType").casefold(), _text(element, "category")
    where = f"The <tcFix> at line {element.sourceline}"
    if len(points) != 1:
        raise InputError(f"{where} has {len(points)} positions, and should have one.")
    if kind not in ("observed", "current", "forecast"):
        raise InputError(f"{where} has the type “{kind}”, which is not Observed, Current or Forecast.")
    if category not in ("", "0", "1", "2", "3", "4", "5"):
        raise InputError(f"{where} has the category “{category}”, which is not 1 to 5.")
    strength = int(category) if category else LOW if _text(element, "symbol").casefold() == "low" else None
    return TrackFix(_time(element, "fixTime"), points[0], kind == "forecast", strength)


def _radii(centre: Position, outlines: Sequence[_Outline]) -> Radii | None:
    """The farthest that an area reaches in each quadrant."""
    reaches = [0.0] * 4
    for point in (point for outline in outlines for point in outline):
        quadrant, within = divmod(bearing(centre, point), 90)
        if _EDGE_DEGREES <= within <= 90 - _EDGE_DEGREES:
            reaches[int(quadrant) % 4] = max(reaches[int(quadrant) % 4], centre.km_to(point))
    return Radii(*(5 * round(km / 5) for km in reaches)) if any(reaches) else None


def _with_winds(fixes: list[TrackFix], root: etree._Element, notes: list[str]) -> list[TrackFix]:
    by_time = {fix.time: fix for fix in fixes}
    for area in root.iterfind("{*}tcWindArea"):
        time, wind = _time(area, "fixTime"), _WINDS.get(_text(area, "windType").casefold())
        if not wind or time not in by_time:
            notes.append(f"The wind area for {utc_text(time)} is left out: it has no fix, or no known kind of wind.")
        elif radii := _radii(by_time[time].position, _outlines(area)):
            known = getattr(by_time[time], wind) or radii  # Gale and Strong Gale are both damaging.
            by_time[time] = replace(by_time[time], **{wind: max(known, radii, key=lambda each: each.widest)})  # type: ignore[arg-type]
    return list(by_time.values())


def _with_uncertainty(track: Track, root: etree._Element) -> Track:
    """The area of likely tracks is swept by each position's circle, so its nearest edge gives that circle."""
    areas = {_text(area, "extent"): _outlines(area) for area in root.iterfind("{*}tcForecastArea")}
    hours = {extent: int(found[0]) for extent in areas if (found := re.search(r"\d{1,3}", extent))}
    if not hours or not track.latest:
        return track
    start, fixes = track.latest.time, []
    for fix in track.fixes:
        ahead = (fix.time - start).total_seconds() / 3600
        extent = min((each for each in hours if hours[each] >= ahead >= 0), key=hours.__getitem__, default="")
        edge = [fix.position.km_to(point) for outline in areas.get(extent, ()) for point in outline]
        fixes.append(replace(fix, uncertainty_km=5 * round(min(edge) / 5) or None) if edge and extent else fix)
    return replace(track, fixes=tuple(fixes))


def _stated(root: etree._Element) -> Iterator[StatedArea]:
    for name, level in _AREAS.items():
        for area in root.iterfind(f"{{*}}{name}"):
            if not (words := _text(area, "extent").rstrip(".")):
                raise InputError(f"The <{name}> at line {area.sourceline} has no <extent> to say where it is.")
            yield StatedArea(level, words, _outlines(area))


def read_gml(text: str) -> TrackReport:
    root, repairs = parse_generously(text)
    notes = [repair.message for repair in repairs]
    fixes = _with_winds(in_order(map(_fix, root.iterfind("{*}tcFix"))), root, notes)
    title = _text(root, "distName")
    name, was_cyclone = storm_name(title)
    track = Track(tuple(fixes), name, _text(root, "distId"), was_cyclone, tuple(_stated(root)))
    issued = _time(root, "issueTime") if _text(root, "issueTime") else None
    return TrackReport(_with_uncertainty(track, root), issued, title, tuple(notes))
