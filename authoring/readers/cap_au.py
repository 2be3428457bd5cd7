"""A cyclone alert in CAP's Australian profile, the Bureau's or our own, as an advice."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from lxml import etree

from authoring.codes import cap_au as codes
from authoring.codes.alert import Level, mode_of_status, strongest
from authoring.codes.position import Position, position_text
from authoring.codes.times import iso, utc_text
from authoring.codes.timezones import STATE_ZONES
from authoring.derive.track import BELOW_CYCLONE, track_content
from authoring.dictionary.loader import dictionary
from authoring.draft.document import Document, build
from authoring.draft.findings import Finding, warning
from authoring.draft.tree import Content
from authoring.errors import InputError
from authoring.facts.cyclone import CURRENT_EDITION
from authoring.facts.track import StatedArea, Track
from authoring.geo.sphere import travelled
from authoring.language.english import ENGLISH
from authoring.messages import counted
from authoring.readers.cap_info import NUMBER, Info, children_of, instant_of, pairs_of, point_of, text_of
from authoring.readers.common.lines import not_understood
from authoring.readers.overrides import following
from authoring.text import gist, one_line, paragraphs

_NAME = re.compile(
    r"(?P<kind>(?i:Ex-? ?Tropical Cyclone|(?:Severe )?Tropical Cyclone|Tropical Low))\b"
    r"(?: (?!(?i:Warning|Watch|Advice|Information|Cancel\w*|is|has|to|will)\b)(?P<own>[A-Z][A-Za-z'-]+|\d\dU))?"
)
#: The Bureau's identifiers run the office's prefix and the product id together: ``AusBoM-IDDIDD24500-…``.
_PRODUCT = re.compile(r"ID[A-Z]\d{5}")
_TWO_ENDS = re.compile(r"(?!.*(?:[,;()]|\b(?:and|including|inland)\b|\bto\b.*\bto\b))(?!From )([A-Z].*) to (.+)")
#: Words that open an area only because it stands alone, and that lose their capital inside a sentence.
_NO_NAME = re.compile(r"^(?:The|Inland|Coastal|From|Between|Across|Along|Around|Near|Within|On|In|Over|Parts|Areas)\b")
_BEARING = re.compile(rf"({NUMBER}) km ([NESW]{{1,3}}) of (.+)")
#: Our own parameters, and the fields of the advice that they fill.
_FIELDS = {
    "ProductId": "productID",
    "AdviceNumber": "adviceNum",
    "Correction": "correction",
    "TimeZone": "timeZone",
    "CentreAccuracy": "Observation/centre/circle/radius/measure",
    "CentralPressure": "centralPressure/measure",
    "WindGust": "maxWindGust/measure",
    "DestructiveRadius": "destructiveWind/measure",
    "VeryDestructiveRadius": "veryDestructiveWind/measure",
    "MovementSpeed": "recentMovement/speed/measure",
    "MovementDirection": "recentMovement/CompassPoint",
}
_OTHERS = ("CycloneName", "CycloneCategory", "ObservedAt", "Centre", "CentreBearing", "SustainedWind", "Forecast")
_KNOWN = frozenset(name.casefold() for name in (*_FIELDS, *_OTHERS))


@dataclass(frozen=True)
class _Area:
    level: Level
    is_current: bool
    words: str
    outlines: tuple[tuple[Position, ...], ...]


def _is_cyclone(info: Info) -> bool:
    named = {gist(pair.value) for pair in pairs_of(info.element, "eventCode")}
    return gist(codes.EVENT_CODE) in named or gist(codes.EVENT) in gist(info.text("event"))


def is_cyclone_alert(alert: etree._Element) -> bool:
    has_profile = any("cap-au" in (code.text or "").casefold() for code in children_of(alert, "code"))
    infos = [Info(element) for element in children_of(alert, "info")]
    return any(_is_cyclone(info) and (has_profile or info.values(codes.EVENT_LIST)) for info in infos)


def _infos(alert: etree._Element, notes: list[Finding]) -> list[Info]:
    every = [Info(element) for element in children_of(alert, "info")]
    cyclone = [info for info in every if _is_cyclone(info)]
    english = [info for info in cyclone if info.text("language").casefold()[:2] in ("", "en")]
    if not english:
        raise InputError(f"This CAP alert is in “{cyclone[0].text('language')}”. Open the English one.")
    if others := len(every) - len(english):
        notes.append(warning("", "left-out", f"{others} info block(s) of another language or hazard are not read."))
    return english


def _opening(info: Info) -> list[str]:
    """The words that name the alert, without the places that follow them."""
    return gist(f"{info.text('event')} {info.text('headline')}").partition(" for ")[0].split()


def _has_ended(info: Info, message_type: str) -> bool:
    is_said = any(word.startswith("cancel") for word in _opening(info))
    return is_said or info.text("urgency").casefold() == "past" or message_type == "cancel"


def _level(info: Info, has_ended: bool, notes: list[Finding]) -> Level | None:
    """By the headline, or else by the urgency. ``None`` for information."""
    words = _opening(info)
    named = next((level for level in (Level.WARNING, Level.WATCH) if level.casefold() in words), None)
    graded = {"immediate": Level.WARNING, "expected": Level.WATCH}.get(info.text("urgency").casefold())
    if named or "information" in words:
        return named
    level = graded or (Level.WARNING if has_ended else None)
    if level:
        message = f"“{info.text('headline')[:60]}” names no level. It is read as a {level.lower()}."
        notes.append(warning("", "assumed", message))
    else:
        notes.append(not_understood(info.element.sourceline or 0, info.text("headline"), "It names no level."))
    return level


def _on_earth(text: str) -> Position | None:
    point = point_of(text)
    return point if point and abs(point.lat) <= 90 and abs(point.lon) <= 180 else None


def _outlines(area: etree._Element, notes: list[Finding]) -> Iterator[tuple[Position, ...]]:
    for shape in children_of(area, "polygon"):
        corners = [_on_earth(pair) for pair in re.sub(r",\s+", ",", shape.text or "").split()]
        if len(corners) > 3 and all(corners):
            yield tuple(filter(None, corners))
        elif corners:
            notes.append(not_understood(shape.sourceline or 0, one_line(shape.text or "")[:60], "It is no polygon."))
    for shape in children_of(area, "circle"):
        text = one_line(shape.text or "")
        centre, km = _on_earth(text), text.rpartition(" ")[2]
        if centre and re.fullmatch(NUMBER, km):
            yield tuple(travelled(centre, degrees % 360, float(km)) for degrees in range(0, 361, 15))
        elif text:
            notes.append(not_understood(shape.sourceline or 0, text[:60], "It is no circle."))


def _areas(info: Info, message_type: str, notes: list[Finding]) -> Iterator[_Area]:
    has_ended = _has_ended(info, message_type)
    if not (level := _level(info, has_ended, notes)):
        return
    for area in info.areas:
        words = _NO_NAME.sub(lambda word: word[0].lower(), text_of(area, "areaDesc").rstrip(". "))
        yield _Area(level, not has_ended, words, tuple(_outlines(area, notes)))
    if not info.areas:
        yield _Area(level, not has_ended, info.text("headline").partition(" for ")[2], ())


def _alert_content(area: _Area) -> Content:
    ends = _TWO_ENDS.fullmatch(area.words)
    where: Content = {"locationDescription": area.words}
    if ends:
        where = {"Location": {"from/city": ends[1], "to": [{"city": ends[2]}]}}
    return {"type": "Cyclone", "applicableArea": where, "status": "current" if area.is_current else "ended"}


def _title(infos: Sequence[Info]) -> re.Match[str] | None:
    """The first mention of the system by its own name, or else of a low that has none."""
    texts = [info.value("CycloneName") or f"{info.text('description')} {info.text('headline')}" for info in infos]
    mentions = [found for text in texts for found in _NAME.finditer(text)]
    lows = (found for found in mentions if gist(found["kind"]) == "tropical low")
    return next((found for found in mentions if found["own"]), None) or next(lows, None)


def _category(info: Info, title: re.Match[str] | None) -> str:
    """A category in running words may be a forecast, so only one that stands beside the name is taken."""
    if given := info.value("CycloneCategory"):
        return BELOW_CYCLONE if gist(given) == "low" else given
    if not title:
        return ""
    if re.match("ex|tropical low", gist(title["kind"])):
        return BELOW_CYCLONE
    beside = re.match(r"(?i)(?:,| \(| is(?: now)?) ?(?:a )?category ([1-5])\b", title.string[title.end() :])
    return beside[1] if beside else ""


def _fix(time: str, position: str, category: str) -> dict[str, str]:
    """A row of the track. What cannot be read is put in as it came, for the form to question."""
    instant, centre = instant_of(time), _on_earth(position)
    lat, lon = position_text(centre).split() if centre else (position, "")
    return {"time": iso(instant) if instant else time, "lat": lat, "long": lon, "strength": category.lower()}


def _track(info: Info, title: re.Match[str] | None, areas: Sequence[_Area], category: str) -> Content:
    kind, own = (gist(title["kind"]), title["own"] or "") if title else ("", "")
    is_number = own[:1].isdigit()
    stated = tuple(StatedArea(area.level, area.words, area.outlines) for area in areas if area.outlines)
    track = Track((), "" if is_number else own, own if is_number else "", kind.startswith("ex"), stated)
    fixes = []
    if info.value("ObservedAt") and info.value("Centre"):
        latest = _fix(info.value("ObservedAt"), info.value("Centre"), category)
        fixes.append(latest | {"wind": info.value("SustainedWind")})
    for text in info.values("Forecast"):
        time, _, rest = text.partition(" ")
        position, _, strength = rest.partition(" ")
        fixes.append(_fix(time, position, strength) | {"kind": "forecast"})
    return track_content(track) | {"fix": fixes}


def _centre(info: Info) -> Content:
    if not (centre := _on_earth(info.value("Centre"))):
        return None
    bearings = filter(None, map(_BEARING.fullmatch, info.values("CentreBearing")))
    rows = [{"distance/measure": each[1], "CompassPoint": each[2], "city": each[3]} for each in bearings]
    return {"ccentre/pos": position_text(centre), "relativeLocation": rows}


def _paragraphs(info: Info, name: str) -> list[str]:
    return [part for element in children_of(info.element, name) for part in paragraphs(element.text or "")]


def _prose(infos: Sequence[Info]) -> dict[str, Content]:
    """The Bureau's description is its advice's headline. Ours goes on, in an order that we know."""
    first = infos[0]
    told = list(dict.fromkeys(part for info in infos for part in _paragraphs(info, "description")))
    actions = list(dict.fromkeys(part for info in infos for part in _paragraphs(info, "instruction")))
    description = ""
    if first.value("CycloneName") and first.value("AdviceNumber"):
        told = told[1:] if first.value("Correction") else told
        description = "".join(told[1:2])
        has_winds = first.value("SustainedWind") or first.value("WindGust")
        told = told[:1] + told[3 if has_winds else 2 :]
        actions = _paragraphs(first, "instruction")[:-1]
    return {
        "headline": "".join(told[:1]),
        "Evaluation": {"description": description},
        "Threat": {"description": "\n\n".join(told[1:])},
        "Precaution": [{"action": action} for action in actions],
        "moreInformation": " ".join(dict.fromkeys(filter(None, (first.text("web"), first.text("contact"))))),
    }


def _geocodes(infos: Sequence[Info]) -> list[str]:
    return [pair.value for info in infos for area in info.areas for pair in pairs_of(area, "geocode")]


def _time_zone(infos: Sequence[Info]) -> str:
    """That of the state of the first area's code, which is like ``NT_PT095`` or ``AU-NT``."""
    states = (re.split("[-_]", code.upper().removeprefix("AU-"))[0] for code in _geocodes(infos))
    return next((STATE_ZONES[state] for state in states if state in STATE_ZONES), "")


def _times(alert: etree._Element, info: Info, notes: list[Finding]) -> dict[str, Content]:
    """An alert expires when the next advice is due."""
    texts = {"issuedDateTime": text_of(alert, "sent"), "nextDateTime": info.text("expires")}
    texts["SWEvent"] = info.value("ObservedAt")
    instants = {name: instant_of(text) for name, text in texts.items()}
    for name, text in texts.items():
        if text and not instants[name]:
            notes.append(not_understood(info.element.sourceline or 0, text, "It is no time."))
    sent, expires = instants["issuedDateTime"], instants["nextDateTime"]
    if sent and expires and expires <= sent:
        message = f"The alert expires at {utc_text(expires)}, which is not after it was sent. That expiry is not used."
        notes.append(warning("", "cap-expiry", message))
        del instants["nextDateTime"]
    return {f"{name}/timePosition": iso(instant) for name, instant in instants.items() if instant}


def _left_out(infos: Sequence[Info]) -> Iterator[Finding]:
    parameters = {pair.name: pair for info in infos for pair in pairs_of(info.element, "parameter")}
    yield from (pair.unread() for name, pair in parameters.items() if name.casefold() not in _KNOWN)
    if count := len(set(_geocodes(infos))):
        message = (
            f"An advice has no place for the alert's {counted(count, 'area code')}. Its areas are read from words."
        )
        yield warning("", "left-out", message)


def read_cap_au(alert: etree._Element, notes: list[Finding]) -> Document:
    """``notes`` is what was mended to parse it. What the alert does not give is left to do."""
    notes, message_type = list(notes), text_of(alert, "msgType").casefold()
    infos = sorted(_infos(alert, notes), key=lambda info: (_has_ended(info, ""), "warning" not in _opening(info)))
    first, title = infos[0], _title(infos)
    areas = [area for info in infos for area in _areas(info, message_type, notes)]
    category, product = _category(first, title), _PRODUCT.search(text_of(alert, "identifier"))
    marks = (ENGLISH.marks.mode_in(info.text("headline")) for info in infos)
    content: dict[str, Content] = {
        "mode": strongest([mode_of_status(text_of(alert, "status")), *marks]),
        "edition": CURRENT_EDITION,
        "eventID": "".join(text_of(alert, "incidents").split()[:1])[:24],
        "productID": product[0] if product else "",
        "Source": text_of(alert, "source"),
        "issuedBy": first.text("senderName"),
        "timeZone": _time_zone(infos),
        "SWEvent/name": first.value("CycloneName") or (title[0] if title else ""),
        "AUCategory": category,
        "Observation/centre/centreLocation": _centre(first),
        "track": _track(first, title, areas, category),
        "Warning": [_alert_content(area) for area in areas if area.level is Level.WARNING],
        "Watch": [_alert_content(area) for area in areas if area.level is Level.WATCH],
        "capAuReference": text_of(alert, "references").split(),
        # Another centre's address is not ours to send from.
        "capSender": text_of(alert, "sender") if first.value("AdviceNumber") else "",
        **_times(alert, first, notes),
        **_prose(infos),
    }
    content |= {field: first.value(name) for name, field in _FIELDS.items() if first.value(name)}
    document = following(build(dictionary("cwml"), content))
    return replace(document, notes=(*notes, *_left_out(infos)))
