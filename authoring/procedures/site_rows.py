"""Putting sites into the table of a TEX or TWML draft."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import lru_cache, partial

from authoring.codes.alert import Level
from authoring.codes.position import Position, degrees_text, parse_position, position_text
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
from authoring.geo.coast import places
from authoring.geo.gauges import gauges_named, name_key
from authoring.geo.gazetteer import country_name, gazetteer, plain
from authoring.geo.regions import km_inland
from authoring.geo.tables import Tables
from authoring.messages import counted, listed, some_of
from authoring.procedures.covered_ground import CoveredGround, area_holding, coverages
from authoring.procedures.office_tables import usable
from authoring.procedures.site_names import are_near, are_one_place, is_same, rows_named
from authoring.procedures.whereabouts import whereabouts

#: The cell that holds what was computed, beside the arrival.
ESTIMATE = "estimatedArrival"
#: Further from any town, a site is a buoy and lies in no country.
_ASHORE_KM = 300
_OFFSHORE = "At sea"
#: A town further inland has no gauge.
_COASTAL_KM = 10

#: Text for a row's cells, by their names. Empty text clears a cell.
_Cells = dict[str, str]


@dataclass(frozen=True)
class Merged:
    """A draft with a table put into it, and what became of each of the table's rows."""

    document: Document
    matched: tuple[str, ...] = ()
    added: tuple[str, ...] = ()
    #: Rows that were not used, each a name with the reason.
    left: tuple[str, ...] = ()
    #: How many of the draft's sites the table did not name.
    untouched: int = 0
    notes: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        sentences = [
            f"{verb} {counted(len(names), 'site')}: {some_of(names)}."
            for verb, names in (("Matched", self.matched), ("Added", self.added))
            if names
        ]
        if self.left:
            sentences.append(f"Not used: {listed(self.left)}.")
        if self.untouched:
            sentences.append(f"Left {counted(self.untouched, 'other site')} unchanged.")
        return " ".join((*sentences, *self.notes))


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


def _located(site: Site, tables: Tables) -> Site:
    """With the state and country of the nearest town, where the table gave neither."""
    if site.state or site.country or not site.position:
        return site
    town = gazetteer(tables).nearest(site.position)
    if town.position.km_to(site.position) > _ASHORE_KM:
        return replace(site, country=_OFFSHORE)
    state = state_named(town.region) if town.country in ("US", "CA") and not site.region else None
    return replace(site, state=state.code if state else "", country=country_name(town.country))


@lru_cache(maxsize=8)
def _listed_sites(edition: str, tables: Tables) -> tuple[Site, ...]:
    coastal = map(territories.site_at, places(edition, tables).forecast_points)
    others = (point for territory in territories.territories(edition, tables) for point in territory.sites)
    return tuple(listed_site(point, 0) for point in (*coastal, *others))


def _gauges_named(site: Site, tables: Tables) -> list[Site]:
    """Those in its state and country, if it gives them."""
    found = []
    for gauge in gauges_named(site.name, tables):
        own = listed_site(territories.ForecastPoint(gauge.name, "", gauge.country, gauge.position, gauge.state), 0)
        if is_same(replace(own, name=site.name), site) or gauge.lies_in(site.state or site.country):
            found.append(own)
    return found


def _towns_named(site: Site, tables: Tables) -> Iterator[Site]:
    """On the coast, as “Iquique” or “Iquique, Chile”."""
    words = plain(site.name)
    for count in range(1, len(words) + 1):
        for town in gazetteer(tables).by_name.get(words[:count], ()):
            state = state_named(town.region) if town.country in ("US", "CA") else None
            point = territories.ForecastPoint(town.name, "", town.country, town.position, state.code if state else "")
            is_named_in_full = bool(words[count:] or site.state or site.country)
            if is_same(listed_site(point, 0), site) and (is_named_in_full or km_inland(town.position) <= _COASTAL_KM):
                yield listed_site(point, 0)


def _oceans(position: Position | None, edition: str, tables: Tables) -> set[str]:
    basins = whereabouts(position, edition, tables).basins if position else ()
    return {"atlantic" if basin == "caribbean" else basin for basin in basins}


def _distinct(sites: Iterable[Site]) -> list[Site]:
    """The first of those that are one place under their several names."""
    kept: list[Site] = []
    for site in sites:
        if not any(are_near(site, other) for other in kept):
            kept.append(site)
    return kept


def _label(site: Site) -> str:
    return ", ".join(filter(None, (site.name, STATES[site.state].name if site.state in STATES else site.country)))


@dataclass(frozen=True)
class Placing:
    """What the tables make of a site's name."""

    site: Site
    #: What was assumed, as a sentence.
    note: str = ""
    #: The places that the name fits equally, as in “Charleston, Oregon”.
    namesakes: tuple[str, ...] = ()

    @property
    def doubt(self) -> str:
        """Why it has no position, and what to do."""
        if not self.namesakes:
            return "its position is not known; give its lat and lon"
        if len(self.namesakes) == 1:
            return f"more than one place is {self.namesakes[0]}; give its lat and lon"
        choices = listed((f"“{name}”" for name in self.namesakes), last=" or ")
        return f"more than one place has that name; the country or state is enough, as in {choices}"


def _among(site: Site, fitting: Sequence[Site], note: str = "") -> Placing:
    found, *others = _distinct(fitting)
    if others:
        return Placing(site, namesakes=tuple(dict.fromkeys(map(_label, (found, *others)))))
    region = "" if found.state else found.region
    there = replace(site, name=found.name, position=found.position, state=found.state, region=region)
    typed, own = name_key(site.name), name_key(found.name)
    is_plain = not note and (typed.startswith(own) or own.startswith(typed) or not found.country)
    taken_as = f"{note} {_label(found)}".strip()
    return Placing(replace(there, country=found.country), "" if is_plain else f"{site.name} is taken as {taken_as}.")


def placing(
    site: Site, edition: str, tables: Tables, known: Iterable[Site] = (), source: Position | None = None
) -> Placing:
    """A site with no position takes that of the ``known`` site, forecast point, gauge or coastal town that it names.

    Of namesakes, those on the ocean of ``source`` come first.
    """
    if site.position:
        return Placing(site)
    tables, known = usable(tables), [other for other in known if other.position]
    if fitting := [other for other in known if is_same(other, site)]:
        return _among(site, fitting)
    points = _listed_sites(edition, tables)
    # A gauge at a forecast point is that point, so that one row holds both its arrival and its reading.
    gauges = [
        next((other for other in (*known, *points) if is_same(other, gauge)), gauge)
        for gauge in _gauges_named(site, tables)
    ]
    stations = [*(point for point in points if is_same(point, site)), *gauges]
    towns = list(_towns_named(site, tables))
    oceans = _oceans(source, edition, tables)

    def on_its_ocean(sites: Sequence[Site]) -> list[Site]:
        return [each for each in sites if oceans & _oceans(each.position, edition, tables)]

    if near := on_its_ocean(stations):
        return _among(site, near, "the one on this ocean," if _distinct(stations)[1:] else "")
    if near := [town for town in on_its_ocean(towns) if not any(are_near(town, other) for other in stations)]:
        return _among(site, near, "the town, since no listed gauge on this ocean has that name:")
    if stations:
        is_beyond = oceans and all(_oceans(each.position, edition, tables) for each in stations)
        return _among(site, stations, "a place on another ocean," if is_beyond else "")
    is_named_in_full = site.state or site.country or any(plain(town.name) != plain(site.name) for town in towns)
    if towns and (is_named_in_full or _distinct(towns)[1:]):
        return _among(site, towns, "the town, since no listed gauge has that name:")
    return Placing(site)


def placed(site: Site, edition: str, tables: Tables, known: Iterable[Site] = ()) -> Site:
    return placing(site, edition, tables, known).site


def placing_in(site: Site, sheet: Sheet, tables: Tables) -> Placing:
    bulletin = sheet.bulletin
    return placing(site, bulletin.product.edition, tables, bulletin.sites, bulletin.source.position)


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


def with_rows(document: Document, sites: Sequence[Site], path: str = "") -> Document:
    """With these sites after those that it has."""
    path = path or table_path(document)
    empty = blank(document.at(path).entry)

    def row(site: Site) -> Node:
        if document.kind == "tex":
            name = {"siteName": site.name, "siteSegmentID": str(site.segment) if site.position else ""}
        else:
            name = {"city" if path == table_path(document) else "station": site.name}
        return _filled(empty, name | _place_cells(site, document.kind) | _figures(site, document, path))

    def appended(items: list[Node]) -> list[Node]:
        return [*(item for item in items if not item.is_empty), *map(row, sites)]

    return document.with_items(path, appended) if sites else document


def row_for(site: Site, known: Mapping[int, Site], taken: Collection[int], new: Iterable[Site]) -> int | None:
    """The row that a site's figures belong in; ``None`` for a new site.

    ``taken`` and ``new`` are what the earlier rows of the same table came to. The ``InputError`` says why the
    figures are not to be used.
    """
    if not site.name:
        raise InputError("it has no name")
    fitting = rows_named(site, known)
    if fitting and not are_one_place(fitting.values()):
        raise InputError("more than one site has that name; give its state or position")
    free = [row for row in fitting if row not in taken]
    if not free and (fitting or any(is_same(site, other) for other in new)):
        raise InputError("a second row for it")

    def misfit(row: int) -> tuple[bool, bool]:
        other = known[row]
        return plain(other.name) != plain(site.name), (other.measured_metres is None) != (site.measured_metres is None)

    return min(free, key=misfit, default=None)


def area_of(site: Site, sheet: Sheet, tables: Tables) -> int:
    """The number of the draft's area that a site lies in; 0 for none."""
    bulletin = sheet.bulletin
    if not site.position:
        return 0
    return area_holding(site.position, _coverages(sheet, tables), bulletin.product.edition, usable(tables))


@lru_cache(maxsize=1)
def _coverages(sheet: Sheet, tables: Tables) -> tuple[CoveredGround, ...]:
    return coverages(sheet.bulletin, usable(tables))


def as_new(site: Site, sheet: Sheet, tables: Tables) -> Site:
    """With its position, area, state and country, as far as the tables give them."""
    site = placing_in(site, sheet, tables).site
    return _located(replace(site, segment=area_of(site, sheet, tables)), usable(tables))


def _is_outdone(site: Site, sites: Iterable[Site]) -> bool:
    """A bulletin gives the highest wave so far."""
    height = site.measured_metres
    return height is not None and any((other.measured_metres or 0) > height and is_same(site, other) for other in sites)


def _merged_into(path: str, sheet: Sheet, document: Document, sites: Sequence[Site], tables: Tables) -> Merged:
    known = rows(sheet, path)
    changed: dict[int, Node] = {}
    new: list[Site] = []
    left, notes = [], []
    sites = list(sites)
    for index, site in enumerate(sites):
        if site.name and not rows_named(site, known):
            place = placing_in(site, sheet, tables)
            sites[index] = place.site
            notes.append(f"{site.name} has no position: {place.doubt}." if place.namesakes else place.note)
    for site in sites:
        if _is_outdone(site, sites):
            left.append(f"{site.name} (the table has a higher reading for it)")
            continue
        try:
            row = row_for(site, known, changed, new)
        except InputError as doubt:
            left.append(f"{site.name} ({doubt})")
            continue
        if row is None:
            new.append(as_new(site, sheet, tables))
        else:
            cells = _place_cells(site, document.kind) | _figures(site, document, path)
            changed[row] = _filled(document.at(f"{path}[{row + 1}]").node, cells)
    if changed:
        document = document.with_items(path, lambda items: [changed.get(row, item) for row, item in enumerate(items)])
    matched, added = tuple(known[row].name for row in changed), tuple(site.name for site in new)
    untouched, said = len(known) - len(changed), tuple(dict.fromkeys(filter(None, notes)))
    return Merged(with_rows(document, new, path), matched, added, tuple(left), untouched, said)


def merged(sheet: Sheet, sites: Sequence[Site], tables: Tables) -> Merged:
    """A site that the draft has already takes what the table gives for it, and keeps the rest. Others are added."""
    document = sheet.document
    if document.kind == "tex":
        return _merged_into(table_path(document), sheet, document, sites, tables)
    # TWML has one table for forecasts and another for readings.
    measured = [site for site in sites if site.measured_metres is not None]
    expected = [site for site in sites if site.measured_metres is None or site.arrival or site.forecast_metres]
    first = _merged_into(table_path(document), sheet, document, expected, tables)
    second = _merged_into(readings_path(document), sheet, first.document, measured, tables)
    return Merged(
        second.document,
        tuple(dict.fromkeys(first.matched + second.matched)),
        tuple(dict.fromkeys(first.added + second.added)),
        tuple(dict.fromkeys(first.left + second.left)),
        first.untouched + second.untouched,
        tuple(dict.fromkeys(first.notes + second.notes)),
    )


def with_imported(sheet: Sheet, sites: Sequence[Site], tables: Tables) -> Document:
    return merged(sheet, sites, tables).document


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
