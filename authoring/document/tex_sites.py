"""Work out one row of TEX's site table."""

import re
from collections.abc import Mapping
from functools import lru_cache

from authoring.codes.position import FEET_PER_METRE
from authoring.codes.states import STATES, state_named
from authoring.dictionary.places import forecast_point_named
from authoring.document.phrases import gap
from authoring.document.sheet import Filler
from authoring.document.tree import Cursor, Node
from authoring.document.tsunami import Site

_METRES = {"meters": 1.0, "feet": 1 / FEET_PER_METRE, "centimeters": 0.01}
#: Florida keeps Central time west of the Apalachicola River.
_PANHANDLE_LONGITUDE = -85.0


def _name_and_state(typed: str) -> tuple[str, str]:
    """``Shemya, Alaska`` and ``Shemya-AK`` give the state, whatever follows in brackets."""
    found = re.fullmatch(r"(.+)(?:, ?|-)([^,()-]+?) ?(?:\(.*\))?", typed)
    state = state_named(found[2]) if found else None
    return (found[1], state.code) if found and state else (typed, "")


@lru_cache(maxsize=4096)
def work_out_site(node: Node, path: str, row: int, only_segment: int | None) -> tuple[Node, Mapping[str, str], Site]:
    filler = Filler(Cursor(node, path))
    typed = filler.now
    name, named_state = _name_and_state(typed.text("siteName"))
    region = typed.text("siteStateName")
    given = state_named(region)
    code = typed.text("siteStateCode") or named_state or (given.code if given else "")
    listed = forecast_point_named(name, code)
    position = typed.at("location").position()
    if listed and position and position.km_to(listed.position) > 100:
        listed = None  # A namesake: there is a San Juan in Peru too.
    elif listed and not code and typed.text("siteCountry") not in ("", STATES[listed.state].country):
        listed = listed if position else None
    filler.follow("@id", row)
    code = filler.follow("siteStateCode", code or (listed.state if listed else "")).text()
    state = STATES.get(code)
    country = filler.follow("siteCountry", state.country if state else "").text()
    segment = filler.follow("siteSegmentID", only_segment).integer()
    filler.follow("lat", listed.position.lat if listed else None)
    filler.follow("long", listed.position.lon if listed else None)
    at = filler.now
    position = at.at("location").position()
    zone = state.time_zone if state else ""
    if code == "FL" and position and position.lon < _PANHANDLE_LONGITUDE:
        zone = STATES["AL"].time_zone

    def scale(height: str) -> float | None:
        return _METRES.get(at.text(f"{height}/@unit"))

    measured, forecast = at.number("observedPosAmplitude"), at.value("predictedPosAmplitude")
    measured_in, forecast_in = scale("observedPosAmplitude"), scale("predictedPosAmplitude")
    duration = at.number("predictedDuration")
    site = Site(
        name=name or gap("site"),
        state=code,
        region=region or (state.name if state else ""),
        country=country,
        segment=segment or 0,
        position=position,
        time_zone=at.text("siteLocalTimeZone") or zone,
        arrival=at.instant("predictedArrivalTime"),
        duration_hours=duration and duration / (60 if at.text("predictedDuration/@unit") == "minutes" else 1),
        forecast_metres=(float(forecast[0]) * forecast_in, float(forecast[1]) * forecast_in)
        if forecast and forecast_in
        else None,
        measured_at=at.instant("observedMaxTime") or at.instant("observedArrivalTime"),
        measured_metres=measured * measured_in if measured is not None and measured_in else None,
        period_minutes=at.number("wavePeriod"),
        status=at.text("predictionStatus"),
        path=path,
    )
    return filler.node, filler.derived, site
