"""Earthquakes from the USGS's GeoJSON and from QuakeML."""

import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from lxml import etree

from authoring.codes.position import Position
from authoring.codes.times import utc_text
from authoring.document.safexml import parse_xml
from authoring.errors import InputError
from authoring.readers.decoding import decode, file_content

#: No earthquake is deeper, so a QuakeML depth above this is in metres as the standard asks.
_DEEPEST_KM = 800
#: Down to here an earthquake is shallow in either unit. Below it, a wrong guess would withhold a warning.
_SHALLOW_KM = 100
#: TEX's scales by how a catalogue's names start, the longer first.
_SCALES = {"mwp": "Mwp", "mw": "Mw", "mm": "Mm", "ms": "Ms", "mb": "mb", "ml": "Ml"}
_NOT_THIS = "This is neither USGS GeoJSON nor QuakeML."


@dataclass(frozen=True)
class QuakeReport:
    magnitude: float
    #: One of TEX's scales, or empty.
    scale: str
    position: Position
    depth_km: float | None
    origin: datetime
    #: The catalogue's own words, for telling events apart.
    place: str
    #: What was assumed in reading it.
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"M{self.magnitude:.1f}, {utc_text(self.origin)}, {self.place or self.position}"


def read_quake_file(path: Path) -> tuple[QuakeReport, ...]:
    return read_quakes(decode(file_content(path)))


def read_quakes(text: str) -> tuple[QuakeReport, ...]:
    """At least one, the largest first. In a list, an event that lacks a magnitude or an origin is passed over."""
    text = text.lstrip("\ufeff").strip()
    if not text:
        raise InputError("There is nothing in it.")
    if text[0] not in "{[<":
        raise InputError(_NOT_THIS)
    found = list(_quakeml(text) if text[0] == "<" else _geojson(text))
    if reports := [each for each in found if isinstance(each, QuakeReport)]:
        return tuple(sorted(reports, key=lambda report: -report.magnitude))
    raise InputError(str(found[0]) if found else "It lists no earthquake.")


def _number(value: object, what: str, least: float, most: float) -> float:
    if value is None or value == "":
        raise InputError(f"The earthquake has no {what}.")
    try:
        number = math.nan if isinstance(value, bool) else float(str(value))
    except ValueError:
        number = math.nan
    if not least <= number <= most:
        raise InputError(f"The {what}, “{str(value)[:40]}”, is not a number from {least:g} to {most:g}.")
    return number


def _position(lat: object, lon: object) -> Position:
    # The USGS counts on past 180 in a search across the date line.
    east = _number(lon, "longitude", -360, 360)
    return Position(_number(lat, "latitude", -90, 90), east if abs(east) <= 180 else round((east + 180) % 360 - 180, 6))


def _scale(name: object) -> str:
    text = str(name).strip()
    return text if text == "mB" else next((ours for key, ours in _SCALES.items() if text.lower().startswith(key)), "")


def _instant(text: str) -> datetime:
    """QuakeML's times are UTC whether or not they say so."""
    if not text:
        raise InputError("The earthquake has no origin time.")
    try:
        instant = datetime.fromisoformat(text.upper())
    except ValueError:
        instant = None
    if not instant or ":" not in text or not 1900 <= instant.year <= 2200:
        raise InputError(f"The origin time, “{text[:40]}”, is not a time like 2011-03-11T05:46:24Z.")
    return instant.astimezone(UTC) if instant.tzinfo else instant.replace(tzinfo=UTC)


def _geojson(text: str) -> Iterator[QuakeReport | InputError]:
    try:
        data = json.loads(text)
    except json.JSONDecodeError as problem:
        raise InputError(f"The JSON is broken at line {problem.lineno}: {problem.msg}.") from None
    except (RecursionError, ValueError):
        raise InputError(_NOT_THIS) from None
    features = data.get("features", [data]) if isinstance(data, dict) else data
    if not isinstance(features, list) or not all(isinstance(each, dict) and "geometry" in each for each in features):
        raise InputError(_NOT_THIS)
    for feature in features:
        try:
            yield _feature(feature)
        except InputError as problem:
            yield problem


def _feature(feature: dict[str, Any]) -> QuakeReport:
    properties, geometry = feature.get("properties"), feature["geometry"]
    point = geometry.get("coordinates") if isinstance(geometry, dict) else None
    if not isinstance(properties, dict) or not isinstance(point, list) or len(point) < 2:
        raise InputError("The feature is not a point with an earthquake's properties.")
    time = properties.get("time")
    if isinstance(time, str) and ":" in time:
        origin = _instant(time.strip())
    else:
        milliseconds = _number(time, "origin time", -2e12, 7e12)
        if 0 <= milliseconds < 1e10:
            raise InputError(f"The origin time, {time}, looks like seconds. The USGS counts milliseconds.")
        origin = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(milliseconds=milliseconds)
    depth = point[2] if len(point) > 2 else None
    return QuakeReport(
        magnitude=_number(properties.get("mag"), "magnitude", 0, 10),
        scale=_scale(properties.get("magType")),
        position=_position(point[1], point[0]),
        depth_km=None if depth is None else _number(depth, "depth in km", -10, _DEEPEST_KM),
        origin=origin,
        place=" ".join(str(properties.get("place") or "").split()),
    )


def _text(element: etree._Element, *names: str) -> str:
    """Whatever the namespace: QuakeML has several, and its real-time variant another."""
    return (element.findtext("/".join(f"{{*}}{name}" for name in names)) or "").strip()


def _preferred(event: etree._Element, name: str, notes: list[str]) -> etree._Element:
    own, wanted = event.findall(f"{{*}}{name}"), _text(event, f"preferred{name.title()}ID")
    # The real-time variant lists origins and magnitudes beside their event.
    every = (*own, *event.findall(f"../{{*}}{name}"))
    if (found := next((each for each in every if each.get("publicID", "").strip() == wanted), None)) is not None:
        return found
    if not own:
        raise InputError(f"The earthquake has no {name}.")
    if len(own) > 1:
        notes.append(f"The file prefers none of its {len(own)} {name}s, so the first is used.")
    return own[0]


def _is_in_metres(root: etree._Element) -> bool:
    """Some services give kilometres. The USGS never does, nor can a file with a depth beyond any earthquake's."""
    depths = (_text(depth, "value") for depth in root.iter("{*}depth"))
    is_usgs = any("anss.org" in namespace for namespace in root.nsmap.values())
    return is_usgs or any(re.fullmatch(r"\d+(\.\d*)?", depth) and float(depth) > _DEEPEST_KM for depth in depths)


def _depth_km(origin: etree._Element, notes: list[str], *, in_metres: bool) -> float | None:
    if not (text := _text(origin, "depth", "value")):
        return None
    depth = _number(text, "depth", -10_000, _DEEPEST_KM * 1000)
    if in_metres or not 0 < depth <= _DEEPEST_KM:
        return depth / 1000
    if depth > _SHALLOW_KM:
        notes.append(f"The depth, {depth:g}, could be metres or kilometres, so it is left for you to give.")
        return None
    notes.append(f"The depth, {depth:g}, is read as kilometres, although QuakeML asks for metres.")
    return depth


def _quakeml(text: str) -> Iterator[QuakeReport | InputError]:
    root = parse_xml(text)
    if etree.QName(root).localname not in ("quakeml", "eventParameters", "event"):
        raise InputError(_NOT_THIS)
    in_metres = _is_in_metres(root)
    for event in root.iter("{*}event"):
        notes: list[str] = []
        try:
            if _text(event, "type") == "not existing":
                raise InputError("The catalogue has withdrawn this earthquake.")
            origin, magnitude = _preferred(event, "origin", notes), _preferred(event, "magnitude", notes)
            yield QuakeReport(
                magnitude=_number(_text(magnitude, "mag", "value"), "magnitude", 0, 10),
                scale=_scale(_text(magnitude, "type")),
                position=_position(_text(origin, "latitude", "value"), _text(origin, "longitude", "value")),
                depth_km=_depth_km(origin, notes, in_metres=in_metres),
                origin=_instant(_text(origin, "time", "value")),
                place=_text(event, "description", "text").partition("\n")[0],
                notes=tuple(notes),
            )
        except InputError as problem:
            yield problem
