"""Work out one row of TEX's site table."""

import re
from collections.abc import Mapping
from functools import lru_cache

from authoring.codes.gaps import gap
from authoring.codes.position import FEET_PER_METRE, Position
from authoring.codes.states import STATES, state_named
from authoring.dictionary.places import Place, Places
from authoring.draft.tree import Cursor, Node
from authoring.facts.tsunami import Site

_METRES = {"meters": 1.0, "feet": 1 / FEET_PER_METRE, "centimeters": 0.01}
_NAMESAKE_KM = 100
#: Florida keeps Central time west of the Apalachicola River.
_PANHANDLE_LONGITUDE = -85.0


def _name_and_state(typed: str) -> tuple[str, str]:
    """``Shemya, Alaska`` and ``Shemya-AK`` give the state, whatever follows in brackets."""
    found = re.fullmatch(r"(.+)(?:, ?|-)([^,()-]+?) ?(?:\(.*\))?", typed)
    # Dodong-ri is in Korea.
    is_part_of_name = found and typed[found.start(2) - 1] == "-" and found[2].islower()
    state = state_named(found[2]) if found and not is_part_of_name else None
    return (found[1], state.code) if found and state else (typed, "")


def _listed_point(typed: Cursor, name: str, code: str, places: Places) -> Place | None:
    """The forecast point of this name, unless the site is a namesake: there is a San Juan in Peru too."""
    point, position = places.forecast_point_named(name, code), typed.position()
    if not point:
        return None
    if position:
        return point if position.km_to(point.position) <= _NAMESAKE_KM else None
    is_abroad = typed.text("siteCountry") not in ("", STATES[point.state].country)
    return None if is_abroad and not code else point


def _usual_cells(typed: Cursor, only_segment: int | None, places: Places) -> dict[str, str]:
    """What the cells of a site's location follow."""
    name, named_state = _name_and_state(typed.text("siteName"))
    given = state_named(typed.text("siteStateName"))
    code = typed.text("siteStateCode") or named_state or (given.code if given else "")
    point = _listed_point(typed, name, code, places)
    state = STATES.get(code or (point.state if point else ""))
    return {
        "siteStateCode": state.code if state else "",
        "siteCountry": state.country if state else "",
        "siteSegmentID": "" if only_segment is None else str(only_segment),
        "lat": str(point.position.lat) if point else "",
        "long": str(point.position.lon) if point else "",
    }


def _time_zone(code: str, position: Position | None) -> str:
    if code == "FL" and position and position.lon < _PANHANDLE_LONGITUDE:
        return STATES["AL"].time_zone
    return STATES[code].time_zone if code in STATES else ""


def _measured_metres(at: Cursor) -> float | None:
    height = at.number("observedPosAmplitude")
    if height is None or not (unit := _METRES.get(at.text("observedPosAmplitude/@unit"))):
        return None
    return height * unit


def _forecast_metres(at: Cursor) -> tuple[float, float] | None:
    ends = at.value("predictedPosAmplitude")
    if not ends or not (unit := _METRES.get(at.text("predictedPosAmplitude/@unit"))):
        return None
    return float(ends[0]) * unit, float(ends[1]) * unit


def _site(at: Cursor, path: str, places: Places) -> Site:
    """From a row whose location has been filled in."""
    location = at.child("location")
    name, _ = _name_and_state(location.text("siteName"))
    code, position, duration = location.text("siteStateCode"), location.position(), at.number("predictedDuration")
    return Site(
        name=name or gap("site"),
        state=code,
        region=location.text("siteStateName") or (STATES[code].name if code in STATES else ""),
        country=location.text("siteCountry"),
        segment=location.integer("siteSegmentID") or 0,
        position=position,
        time_zone=location.text("siteLocalTimeZone") or _time_zone(code, position),
        arrival=at.instant("predictedArrivalTime"),
        duration_hours=duration and duration / (60 if at.text("predictedDuration/@unit") == "minutes" else 1),
        forecast_metres=_forecast_metres(at),
        measured_at=at.instant("observedMaxTime") or at.instant("observedArrivalTime"),
        measured_metres=_measured_metres(at),
        period_minutes=at.number("wavePeriod"),
        status=at.text("predictionStatus"),
        measured_bound=at.text("measuredBound"),
        forecast_bound=at.text("forecastBound"),
        period_bound=at.text("periodBound"),
        point=places.forecast_point_shortened(name, code),
        path=path,
    )


@lru_cache(maxsize=4096)
def work_out_site(
    node: Node, path: str, row: int, only_segment: int | None, places: Places
) -> tuple[Node, Mapping[str, str], Site]:
    """The row filled in, what its derived cells follow, and its facts."""
    typed = Cursor(node).child("location")
    usual = _usual_cells(typed, only_segment, places)
    # A table has a hundred rows, so each is filled in one step and not field by field.
    node = node.following({"@id": str(row)}).with_items("location", [typed.node.following(usual)])
    derived = {f"{path}/@id": str(row), **{f"{path}/location/{key}": text for key, text in usual.items()}}
    return node, derived, _site(Cursor(node), path, places)
