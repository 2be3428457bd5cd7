"""Putting sites into the table of a TEX or TWML draft."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial

from authoring.codes.alert import Level
from authoring.codes.position import degrees_text, parse_position, position_text
from authoring.codes.states import STATES, state_named
from authoring.codes.times import iso
from authoring.derive.sheet import Sheet
from authoring.derive.twml import BOUNDS
from authoring.draft.document import Document
from authoring.draft.tree import Cursor, Node, blank, steps_of
from authoring.draft.values import number_text
from authoring.errors import InputError
from authoring.facts.tsunami import Site
from authoring.geo import territories
from authoring.geo.gazetteer import country_name, plain
from authoring.geo.tables import Tables
from authoring.procedures.covered_ground import coverages
from authoring.procedures.office_tables import usable
from authoring.procedures.site_names import is_same

#: The cell that holds what was computed, beside the arrival.
ESTIMATE = "estimatedArrival"
#: Text for a row's cells, by their names. Empty text clears a cell.
_Cells = dict[str, str]


def table_path(document: Document) -> str:
    """Of the repeat that holds arrival times, without a position."""
    return document.top.at("site" if document.kind == "tex" else "predictions/waveActivity").path.rpartition("[")[0]


def readings_path(document: Document) -> str:
    """Of the repeat that holds gauge readings. In TEX it is the same one."""
    return document.top.at("site" if document.kind == "tex" else "observations/waveActivity").path.rpartition("[")[0]


def arrival_name(row: Cursor) -> str:
    return "predictedArrivalTime" if "predictedArrivalTime" in row.entry.by_key else "timePosition"


def rows(sheet: Sheet, path: str = "") -> dict[int, Site]:
    """The sites of a table, by their row from 0. It is the table of arrivals unless ``path`` names another."""
    table = f"{path or table_path(sheet.document)}["
    paths = ((sheet.origins.get(site.path, site.path), site) for site in sheet.bulletin.sites)
    return {steps_of(path)[-1][1]: site for path, site in paths if path.startswith(table)}


def named_site(name: str, state: str = "", country: str = "", position: str = "") -> Site:
    """A site with no figures, from text. A state or a position that cannot be read is left out."""
    known = state_named(state)
    try:
        at = parse_position(position)
    except InputError:
        at = None
    return Site(
        name=name,
        state=known.code if known else "",
        region="",
        country=country,
        segment=0,
        position=at,
        time_zone="",
        arrival=None,
        duration_hours=None,
        forecast_metres=None,
        measured_at=None,
        measured_metres=None,
        period_minutes=None,
        status="",
    )


def listed_site(point: territories.ForecastPoint, segment: int) -> Site:
    """A forecast point as a bulletin holds it, with no arrival time yet."""
    country = STATES[point.state].country if point.state else country_name(point.country)
    region = "" if point.state or plain(point.region) == plain(country) else point.region
    site = named_site(point.name, country=country)
    return replace(site, state=point.state, region=region, segment=segment, position=point.position)


def _instant(at: datetime | None) -> str:
    return iso(at.astimezone(UTC)) if at else ""


def _number(value: float | None) -> str:
    return "" if value is None else number_text(value)


def _place_cells(site: Site, kind: str) -> _Cells:
    """Only those that the site gives."""
    at = site.position
    if kind == "tex":
        cells = {
            "siteStateName": site.region,
            "siteStateCode": site.state,
            "siteCountry": "" if site.state in STATES else site.country,
            "lat": degrees_text(at.lat) if at else "",
            "long": degrees_text(at.lon) if at else "",
            "siteLocalTimeZone": site.time_zone,
        }
    else:
        cells = {"region": site.region, "state": site.state, "country": site.country}
        cells["pos"] = position_text(at) if at else ""
    return {name: text for name, text in cells.items() if text}


def _amplitude(metres: float, bound: str) -> _Cells:
    operator = next((name for name, words in BOUNDS.items() if words == bound), "")
    return {
        "amplitude/measure": number_text(metres),
        "amplitude/measure/@uom": "urn:ogc:def:uom:OGC:1.0:metre",
        "amplitude/operator": operator and f"urn:x-ogc:def:rangeMeaning:OGC:1.0:{operator}",
    }


def _forecast_cells(site: Site, kind: str) -> _Cells:
    cells = {}
    if site.arrival:
        cells = {"predictedArrivalTime" if kind == "tex" else "timePosition": _instant(site.arrival), ESTIMATE: ""}
    if not site.forecast_metres:
        return cells
    low, high = site.forecast_metres
    if kind != "tex":
        return cells | _amplitude(high, site.forecast_bound if low == high else "at most")
    return cells | {
        "predictedPosAmplitude": "-".join(dict.fromkeys(map(number_text, (low, high)))),
        "predictedPosAmplitude/@unit": "meters",
        "forecastBound": site.forecast_bound,
    }


def _reading_cells(site: Site, kind: str) -> _Cells:
    """A height comes with its own time and period, so those of the last reading go."""
    period = {"wavePeriod" if kind == "tex" else "period/measure": _number(site.period_minutes)}
    if site.measured_metres is None:
        return period if site.period_minutes and kind == "tex" else {}
    if kind != "tex":
        when = {"timePosition": _instant(site.measured_at), "period/operator": ""}
        return period | when | _amplitude(site.measured_metres, site.measured_bound)
    return period | {
        "observedPosAmplitude": number_text(site.measured_metres),
        "observedPosAmplitude/@unit": "meters",
        "observedMaxTime": _instant(site.measured_at),
        "measuredBound": site.measured_bound,
        "periodBound": "",
    }


def _filled(row: Node, cells: Mapping[str, str]) -> Node:
    for name, text in cells.items():
        if Cursor(row).at(name).node.text != text:
            steps = tuple((key, 0) for key in row.entry.route(name))
            row = row.changed(steps, partial(Node.with_text, text=text))
    return row


def _figures(site: Site, document: Document, path: str) -> _Cells:
    """Those that the table at ``path`` has a place for."""
    forecast = _forecast_cells(site, document.kind) if path == table_path(document) else {}
    return forecast | (_reading_cells(site, document.kind) if path == readings_path(document) else {})


def updated_row(row: Node, site: Site, document: Document, path: str) -> Node:
    """A row of the table at ``path``, with the place and the figures that a site gives."""
    return _filled(row, _place_cells(site, document.kind) | _figures(site, document, path))


def with_rows(document: Document, sites: Sequence[Site], path: str = "") -> Document:
    """With these sites after those that it has."""
    path = path or table_path(document)
    empty = blank(document.at(path).entry)

    def row(site: Site) -> Node:
        if document.kind == "tex":
            name = {"siteName": site.name, "siteSegmentID": str(site.segment) if site.position else ""}
        else:
            name = {"city" if path == table_path(document) else "station": site.name}
        return updated_row(_filled(empty, name), site, document, path)

    def appended(items: list[Node]) -> list[Node]:
        return [*(item for item in items if not item.is_empty), *map(row, sites)]

    return document.with_items(path, appended) if sites else document


def with_forecast_points(sheet: Sheet, tables: Tables) -> Document:
    """With the forecast points of every alerted area that the table lacks."""
    listed = list(rows(sheet).values())
    had = len(listed)
    for covered in coverages(sheet.bulletin, usable(tables)):
        if covered.segment.is_alert or covered.segment.level is Level.THREAT:
            for site in (listed_site(point, covered.segment.number or 0) for point in covered.points):
                if not any(is_same(known, site) for known in listed):
                    listed.append(site)
    return with_rows(sheet.document, listed[had:])
