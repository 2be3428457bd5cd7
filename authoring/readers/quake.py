"""Earthquakes from GeoJSON (the USGS's, the EMSC's and GeoNet's), QuakeML and SeisComP XML."""

import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from lxml import etree

from authoring.codes.position import Position
from authoring.codes.times import utc_text
from authoring.draft.safe_xml import parse_xml
from authoring.errors import InputError
from authoring.messages import some_of
from authoring.readers.decoding import decode, file_content

#: No earthquake is deeper, so a QuakeML depth above this is in metres as the standard asks.
_DEEPEST_KM = 800
#: Down to here an earthquake is shallow in either unit. Below it, a wrong guess would withhold a warning.
_SHALLOW_KM = 100
#: TEX's scales by how a catalogue's names start, the longer first.
_SCALES = {"mwp": "Mwp", "mw": "Mw", "mm": "Mm", "ms": "Ms", "mb": "mb", "ml": "Ml"}
_NOT_THIS = "This is neither USGS GeoJSON nor QuakeML nor SeisComP XML."
#: The types of event that are earthquakes, or may be. The pairs of letters are the EMSC's.
_EARTHQUAKES = frozenset({
    "", "earthquake", "not reported", "outside of network interest", "induced or triggered event", "induced earthquake",
    "ke", "se", "fe", "de", "ki", "si", "uk", "ue", "null",
})  # fmt: skip
_TYPE_CODES = {
    "n": "nuclear explosion", "m": "mine explosion", "x": "explosion", "h": "chemical explosion", "r": "rock burst",
}  # fmt: skip
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_WITHDRAWN = ("deleted", "delete", "rejected", "not existing", "duplicate")


class _PassedOverError(InputError):
    """An event that its catalogue says is not, or is no longer, an earthquake."""


class _TooSmallError(InputError):
    """A magnitude below 0. Catalogues list such earthquakes, and no bulletin is written for one."""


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
    #: Every id that the catalogue has for it. The one that it prefers may change.
    ids: frozenset[str] = frozenset()
    #: Such as ``automatic`` or ``reviewed``, where the catalogue says.
    status: str = ""

    def __str__(self) -> str:
        return f"M{self.magnitude:.1f}, {utc_text(self.origin)}, {self.place or self.position}"


@dataclass(frozen=True)
class Catalogue:
    """What a feed holds. In a quiet hour, that is no earthquake."""

    #: The latest first.
    reports: tuple[QuakeReport, ...] = ()
    #: When its service made it, where it says.
    made: datetime | None = None
    #: Why each event that may be an earthquake could not be read.
    unread: tuple[str, ...] = ()


def _events(text: str) -> tuple[list[QuakeReport | InputError], datetime | None]:
    text = text.lstrip("\ufeff").strip()
    if not text:
        raise InputError("There is nothing in it.")
    if text[0] not in "{[<":
        raise InputError(_NOT_THIS)
    if text[0] == "<":
        return list(_quakeml(text)), None
    data = _json(text)
    return list(_geojson(data)), _made(data)


def read_catalogue(text: str) -> Catalogue:
    found, made = _events(text)
    reports = sorted((each for each in found if isinstance(each, QuakeReport)), key=lambda report: report.origin)
    unread = [str(each) for each in found if not isinstance(each, QuakeReport | _PassedOverError | _TooSmallError)]
    return Catalogue(tuple(reversed(reports)), made, tuple(unread))


def read_quake_file(path: Path) -> tuple[QuakeReport, ...]:
    return read_quakes(decode(file_content(path)))


def read_quakes(text: str) -> tuple[QuakeReport, ...]:
    """At least one, the largest first. Events that are withdrawn, of another kind or incomplete are passed over."""
    found, _ = _events(text)
    reports = [each for each in found if isinstance(each, QuakeReport)]
    passed_over = [str(each) for each in found if isinstance(each, _PassedOverError)]
    if not reports:
        raise InputError(str(found[0]) if found else "It lists no earthquake.")
    if passed_over:
        more = f" So are {len(passed_over) - 1} more, withdrawn or of other kinds." if passed_over[1:] else ""
        note = f"One event in the file is passed over. {passed_over[0]}{more}"
        reports = [replace(report, notes=(*report.notes, note)) for report in reports]
    return tuple(sorted(reports, key=lambda report: -report.magnitude))


def _require_earthquake(name: str, kind: object, *states: object) -> None:
    kind = str(kind or "").strip().casefold().replace("_", " ")
    words = [kind, *(str(state).strip().casefold() for state in states)]
    if reason := next((word for word in words if word in _WITHDRAWN), None):
        raise _PassedOverError(f"The catalogue has withdrawn {name}: it is marked “{reason}”.")
    if kind not in _EARTHQUAKES:
        kind = _TYPE_CODES.get(kind[1:], kind) if len(kind) == 2 else kind
        raise _PassedOverError(f"The catalogue lists {name} as “{kind[:40]}”, not as an earthquake.")


def _event_name(magnitude: object, place: str) -> str:
    size = f"M{magnitude} " if isinstance(magnitude, int | float) else ""
    return f"the {size}event ({place[:60]})" if place else f"the {size}event"


def _number(value: object, what: str, least: float, most: float) -> float:
    if value is None or value == "":
        raise InputError(f"The earthquake has no {what}.")
    try:
        number = math.nan if isinstance(value, bool) else float(str(value))
    except ValueError:
        number = math.nan
    if not least <= number <= most:
        kind = _TooSmallError if what == "magnitude" and -5 < number < 0 else InputError
        raise kind(f"The {what}, “{str(value)[:40]}”, is not a number from {least:g} to {most:g}.")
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


def _json(text: str) -> Any:
    try:
        # A hook in Python lets other threads run while a long feed is read.
        return json.loads(text, object_hook=lambda found: found)
    except json.JSONDecodeError as problem:
        raise InputError(f"The JSON is broken at line {problem.lineno}: {problem.msg}.") from None
    except (RecursionError, ValueError):
        raise InputError(_NOT_THIS) from None


def _made(data: Any) -> datetime | None:
    with suppress(InputError, LookupError, TypeError):
        return _EPOCH + timedelta(milliseconds=_number(data["metadata"]["generated"], "time", 1e10, 7e12))
    return None


def _geojson(data: Any) -> Iterator[QuakeReport | InputError]:
    action = ""
    if isinstance(data, dict) and isinstance(data.get("data"), dict):  # A message of the EMSC's live stream.
        action, data = str(data.get("action")), data["data"]
    features = data.get("features", [data]) if isinstance(data, dict) else data
    if not isinstance(features, list) or not all(isinstance(each, dict) and "geometry" in each for each in features):
        raise InputError(_NOT_THIS)
    for feature in features:
        try:
            yield _feature(feature, action)
        except InputError as problem:
            yield problem


def _ids(*given: object) -> frozenset[str]:
    """The USGS lists them as ``,us7000abcd,at00xyz,``."""
    parts = (part.strip() for text in given if isinstance(text, str | int) for part in str(text).split(","))
    return frozenset(filter(None, parts))


def _feature(feature: dict[str, Any], action: str) -> QuakeReport:
    properties, geometry = feature.get("properties"), feature["geometry"]
    point = geometry.get("coordinates") if isinstance(geometry, dict) else None
    if not isinstance(properties, dict) or not isinstance(point, list) or len(point) < 2:
        raise InputError("The feature is not a point with an earthquake's properties.")

    def given(*names: str) -> Any:
        return next((properties[name] for name in names if properties.get(name) is not None), None)

    magnitude, place = (
        given("mag", "magnitude"),
        " ".join(str(given("place", "flynn_region", "locality") or "").split()),
    )
    _require_earthquake(_event_name(magnitude, place), given("type", "evtype"), given("status", "quality"), action)
    time = properties.get("time")
    if isinstance(time, str) and ":" in time:
        origin = _instant(time.strip())
    else:
        milliseconds = _number(time, "origin time", -2e12, 7e12)
        if 0 <= milliseconds < 1e10:
            raise InputError(f"The origin time, {time}, looks like seconds. The USGS counts milliseconds.")
        origin = _EPOCH + timedelta(milliseconds=milliseconds)
    # The USGS's third coordinate is a depth. The EMSC's is a height, and it gives the depth as a property.
    depth = given("depth")
    if depth is None and len(point) > 2:
        depth = point[2]
    return QuakeReport(
        magnitude=_number(magnitude, "magnitude", 0, 10),
        scale=_scale(given("magType", "magtype")),
        position=_position(point[1], point[0]),
        depth_km=None if depth is None else _number(depth, "depth in km", -10, _DEEPEST_KM),
        origin=origin,
        place=place,
        ids=_ids(feature.get("id"), given("ids"), given("unid", "publicID")),
        status=str(given("status", "quality") or "")[:20].casefold(),
    )


def _text(element: etree._Element, *names: str) -> str:
    """Whatever the namespace: QuakeML has several, and its real-time variant another."""
    return (element.findtext("/".join(f"{{*}}{name}" for name in names)) or "").strip()


def _is_rejected(element: etree._Element) -> bool:
    return _text(element, "evaluationStatus").casefold() == "rejected"


def _by_id(root: etree._Element) -> dict[str, etree._Element]:
    """SeisComP and real-time QuakeML keep origins and magnitudes outside their event."""
    named = root.iter("{*}origin", "{*}magnitude")
    return {key: each for each in named if (key := each.get("publicID", "").strip())}


def _preferred(event: etree._Element, name: str, listed: Mapping[str, etree._Element]) -> etree._Element | None:
    wanted = _text(event, f"preferred{name.title()}ID")
    own = (each for each in event.findall(f"{{*}}{name}") if wanted and each.get("publicID", "").strip() == wanted)
    return next(own, listed.get(wanted))


def _origin(event: etree._Element, listed: Mapping[str, etree._Element], notes: list[str]) -> etree._Element:
    preferred = _preferred(event, "origin", listed)
    origins = event.findall("{*}origin") if preferred is None else [preferred]
    if not origins:
        raise InputError("The earthquake has no origin.")
    standing = [origin for origin in origins if not _is_rejected(origin)]
    if not standing:
        raise _PassedOverError("The catalogue has withdrawn the event: its origin is marked “rejected”.")
    if standing[1:]:
        notes.append(f"The file prefers none of its {len(standing)} origins, so the first is used.")
    return standing[0]


def _size(magnitude: etree._Element) -> tuple[float, str]:
    """Its value, and its scale as the catalogue names it."""
    value = _text(magnitude, "mag", "value") or _text(magnitude, "magnitude", "value")
    return _number(value, "magnitude", 0, 10), _text(magnitude, "type")


def _best_of(magnitudes: Sequence[etree._Element], notes: list[str]) -> tuple[float, str]:
    """Other scales saturate, so that a great earthquake reads as a moderate one."""
    sizes = []
    for magnitude in magnitudes:
        with suppress(InputError):
            sizes.append(_size(magnitude))
    if not sizes:
        return _size(magnitudes[0])
    best = max(sizes, key=lambda size: (_scale(size[1]) in ("Mw", "Mwp"), size[0]))
    sizes.remove(best)
    if sizes:
        how = "the largest moment magnitude" if _scale(best[1]) in ("Mw", "Mwp") else "the largest"
        others = some_of([f"{scale} {value:g}".strip() for value, scale in sizes])
        notes.append(
            f"The file prefers none of its {len(sizes) + 1} magnitudes, so {how} is used, {best[1]} {best[0]:g}. "
            f"It also gives {others}."
        )
    return best


def _magnitude(
    event: etree._Element, origin: etree._Element, listed: Mapping[str, etree._Element], notes: list[str]
) -> tuple[float, str]:
    preferred = _preferred(event, "magnitude", listed)
    if preferred is not None and not _is_rejected(preferred):
        return _size(preferred)
    magnitudes = [*event.findall("{*}magnitude"), *origin.findall("{*}magnitude")]
    standing = [magnitude for magnitude in magnitudes if not _is_rejected(magnitude)]
    if not standing and (magnitudes or preferred is not None):
        raise _PassedOverError("The catalogue has withdrawn the event's magnitude: it is marked “rejected”.")
    if not standing:
        raise InputError("The earthquake has no magnitude.")
    if preferred is not None:
        notes.append("The preferred magnitude is marked “rejected”, and is not used.")
    return _best_of(standing, notes)


def _is_in_metres(root: etree._Element) -> bool:
    """Some services give kilometres. The USGS never does, nor can a file with a depth beyond any earthquake's."""
    depths = (_text(depth, "value") for depth in root.iter("{*}depth"))
    is_usgs = any("anss.org" in namespace for namespace in root.nsmap.values())
    return is_usgs or any(re.fullmatch(r"\d+(\.\d*)?", depth) and float(depth) > _DEEPEST_KM for depth in depths)


def _depth_km(origin: etree._Element, notes: list[str], unit: str) -> float | None:
    """``unit`` is ``m``, ``km``, or empty where the file does not show which."""
    if not (text := _text(origin, "depth", "value")):
        return None
    if unit == "km":
        return _number(text, "depth in km", -10, _DEEPEST_KM)
    depth = _number(text, "depth", -10_000, _DEEPEST_KM * 1000)
    if unit == "m" or not 0 < depth <= _DEEPEST_KM:
        return depth / 1000
    if depth > _SHALLOW_KM:
        notes.append(f"The depth, {depth:g}, could be metres or kilometres, so it is left for you to give.")
        return None
    notes.append(f"The depth, {depth:g}, is read as kilometres, although QuakeML asks for metres.")
    return depth


def _event(event: etree._Element, listed: Mapping[str, etree._Element], depth_unit: str) -> QuakeReport:
    notes: list[str] = []
    place = _text(event, "description", "text").partition("\n")[0]
    _require_earthquake(_event_name(None, place), _text(event, "type"))
    origin = _origin(event, listed, notes)
    magnitude, scale = _magnitude(event, origin, listed, notes)
    return QuakeReport(
        magnitude=magnitude,
        scale=_scale(scale),
        position=_position(_text(origin, "latitude", "value"), _text(origin, "longitude", "value")),
        depth_km=_depth_km(origin, notes, depth_unit),
        origin=_instant(_text(origin, "time", "value")),
        place=place,
        notes=tuple(notes),
        ids=_ids(event.get("publicID")),
        status=(_text(origin, "evaluationStatus") or _text(origin, "evaluationMode"))[:20].casefold(),
    )


def _quakeml(text: str) -> Iterator[QuakeReport | InputError]:
    root = parse_xml(text)
    kind = etree.QName(root).localname
    if kind not in ("quakeml", "eventParameters", "event", "seiscomp"):
        raise InputError(_NOT_THIS)
    listed, depth_unit = _by_id(root), "km" if kind == "seiscomp" else "m" if _is_in_metres(root) else ""
    for event in root.iter("{*}event"):
        try:
            yield _event(event, listed, depth_unit)
        except InputError as problem:
            yield problem
