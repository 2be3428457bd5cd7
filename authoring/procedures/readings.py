"""Putting gauge readings into a draft."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from authoring.derive.sheet import Sheet
from authoring.facts.readings import GaugeReading
from authoring.facts.tsunami import Site
from authoring.geo.tables import Tables
from authoring.procedures.site_merging import Merged, merged
from authoring.procedures.site_names import is_same
from authoring.procedures.site_placing import Placing, area_of, placed, placing_in
from authoring.procedures.site_rows import named_site


def site_of(reading: GaugeReading) -> Site:
    return replace(
        named_site(reading.name, reading.state, reading.country),
        position=reading.position,
        forecast_metres=reading.forecast_metres,
        measured_at=reading.at,
        measured_metres=reading.metres,
        period_minutes=reading.period_minutes,
        measured_bound=reading.bound,
        forecast_bound=reading.forecast_bound,
    )


def located(readings: Iterable[GaugeReading], edition: str, tables: Tables) -> tuple[GaugeReading, ...]:
    """A reading with no position takes that of the forecast point, gauge or town that it names, if only one fits."""
    pairs = ((reading, placed(site_of(reading), edition, tables)) for reading in readings)
    return tuple(
        replace(reading, name=site.name, position=site.position, state=site.state, country=site.country)
        for reading, site in pairs
    )


def by_gauge(readings: Iterable[GaugeReading]) -> list[list[GaugeReading]]:
    gauges: list[tuple[list[Site], list[GaugeReading]]] = []
    for reading in readings:
        site = site_of(reading)
        for sites, own in gauges:
            if all(is_same(site, other) for other in sites):
                sites.append(site)
                own.append(reading)
                break
        else:
            gauges.append(([site], [reading]))
    return [own for _, own in gauges]


def _standing(own: Sequence[GaugeReading]) -> GaugeReading:
    corrected = {reading.at: reading for reading in own if reading.metres is not None}
    highest = max(corrected.values(), key=lambda reading: reading.metres or 0, default=own[-1])
    forecast = next((reading for reading in reversed(own) if reading.forecast_metres), highest)
    where = next((reading for reading in reversed(own) if reading.position), highest)
    return replace(
        highest,
        forecast_metres=forecast.forecast_metres,
        forecast_bound=forecast.forecast_bound,
        name=where.name,
        position=where.position,
        state=where.state,
        country=where.country,
    )


def standing(readings: Iterable[GaugeReading]) -> tuple[GaugeReading, ...]:
    """One for each gauge, from readings in the order they were entered: its highest, with its latest forecast.

    A bulletin gives the highest wave so far. A reading with the time of an earlier one corrects it.
    """
    return tuple(map(_standing, by_gauge(readings)))


def _with_drafts_own(own: list[GaugeReading], known: Sequence[Site]) -> Site:
    """What stands of a gauge's readings, counting one that the draft has already."""
    had = [
        replace(
            own[0],
            metres=site.measured_metres,
            at=site.measured_at,
            period_minutes=site.period_minutes,
            bound=site.measured_bound,
        )
        for site in known
        if site.measured_metres is not None
    ]
    return site_of(_standing([*had, *own]))


def with_readings(sheet: Sheet, readings: Iterable[GaugeReading], tables: Tables) -> Merged:
    """Each gauge's standing reading goes to the site of its name, or to a new one. Doing it again changes nothing."""
    bulletin = sheet.bulletin
    sites, left, notes = [], [], []
    for own in by_gauge(readings):
        place = Placing(site_of(_standing(own)))
        if not any(is_same(other, place.site) for other in bulletin.sites):
            place = placing_in(place.site, sheet, tables)
        site = place.site
        notes += [place.note] if place.note else []
        if known := [other for other in bulletin.sites if is_same(other, site)]:
            site = _with_drafts_own([replace(each, name=site.name) for each in own], known)
        # Another area's forecast has no place in this bulletin, though its gauges do.
        elif site.position and not area_of(site, sheet, tables):
            site = replace(site, forecast_metres=None)
        if not (known or site.position) and sheet.document.kind == "tex":
            left.append(f"{site.name} ({place.doubt})")
        elif site.measured_metres is None and not site.forecast_metres:
            left.append(f"{site.name} (a forecast for a place outside this bulletin's areas)")
        else:
            sites.append(site)
    result = merged(sheet, sites, tables)
    return replace(result, left=(*left, *result.left), notes=(*notes, *result.notes))
