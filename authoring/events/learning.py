"""What an incident learns from its bulletins: a source or a height that was typed into a draft, and issued."""

from bisect import insort
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta

from authoring.codes.alert import Level
from authoring.codes.times import utc_text
from authoring.errors import InputError
from authoring.events.incident import EnteredReading, Incident, Revision
from authoring.facts.readings import GaugeReading
from authoring.facts.source import Source
from authoring.facts.tsunami import Site
from authoring.geo.earthquake import Cause, Disturbance, Earthquake, Reach, as_issued
from authoring.procedures.readings import site_of
from authoring.procedures.site_names import is_same

#: A draft rounds a position and a height by less than these.
_ROUNDING_KM, ROUNDING_METRES = 1.0, 0.016
#: A bulletin does not say how far a source with no magnitude was meant to alert, so none is assumed.
_NO_REACH = (Reach(Level.INFORMATION),)


def revision_in(source: Source, at: datetime, taken_from: str = "") -> Revision | None:
    """``None`` if the source lacks a figure, or has an impossible one."""
    if not source.position or not source.origin:
        return None
    try:
        if not source.is_earthquake:
            cause: Cause = Disturbance(source.kind, source.position, source.origin, source.name, _NO_REACH)
        elif source.magnitude is not None:
            cause = Earthquake(source.magnitude, source.position, source.depth_km or 0, source.origin)
        else:
            return None
    except InputError:
        return None
    return Revision(at, cause, source.scale, source.depth_km is not None, taken_from)


def prints(source: Source, revision: Revision) -> bool:
    """Whether a draft's source is this revision, to the precision of a bulletin."""
    cause = revision.source
    if (source.kind, source.name) != (cause.kind, cause.name) or not (source.position and source.origin):
        return False
    if source.position.km_to(cause.position) > _ROUNDING_KM or abs(source.origin - cause.origin) >= timedelta(
        seconds=1
    ):
        return False
    if isinstance(cause, Disturbance):
        return True
    is_as_deep = source.depth_km is None or abs(source.depth_km - max(cause.depth_km, 0)) <= 1
    return is_as_deep and as_issued(source.magnitude or 0) == as_issued(cause.magnitude)


def source_words(revision: Revision) -> str:
    """All of its figures, in a line."""
    cause = revision.source
    what = f"M{as_issued(cause.magnitude)}" if isinstance(cause, Earthquake) else f"{cause.kind} {cause.name}".strip()
    depth = f", {cause.depth_km:.0f} km deep" if isinstance(cause, Earthquake) and revision.has_depth else ""
    return f"{what} at {cause.position}{depth}, {utc_text(cause.origin)}"


def has_measured(site: Site, reading: GaugeReading) -> bool:
    """Whether a row of a draft holds this reading."""
    if site.measured_metres is None or reading.metres is None:
        return False
    if site.measured_at and reading.at and abs(site.measured_at - reading.at) >= timedelta(minutes=1):
        return False
    return abs(site.measured_metres - reading.metres) < ROUNDING_METRES and is_same(site, site_of(reading))


def has_forecast(site: Site, reading: GaugeReading) -> bool:
    if not (site.forecast_metres and reading.forecast_metres):
        return False
    return abs(site.forecast_metres[1] - reading.forecast_metres[1]) < ROUNDING_METRES and is_same(
        site, site_of(reading)
    )


def _unknown_heights(site: Site, known: list[EnteredReading]) -> Iterator[GaugeReading]:
    place = GaugeReading(site.name, None, None, site.position, state=site.state, country=site.country)
    if site.measured_metres is not None and not any(has_measured(site, each.reading) for each in known):
        yield replace(
            place,
            metres=site.measured_metres,
            at=site.measured_at,
            period_minutes=site.period_minutes,
            bound=site.measured_bound,
        )
    if site.forecast_metres and not any(has_forecast(site, each.reading) for each in known):
        yield replace(place, forecast_metres=site.forecast_metres, forecast_bound=site.forecast_bound)


def _with_reach_kept(revision: Revision, earlier: list[Revision]) -> Revision:
    if isinstance(revision.source, Disturbance) and earlier and isinstance(earlier[-1].source, Disturbance):
        return replace(revision, source=replace(revision.source, reaches=earlier[-1].source.reaches))
    return revision


def with_what_was_issued(incident: Incident) -> Incident:
    """A bulletin that gives an earlier revision was only late, and never takes the source back to it."""
    revisions, entered = list(incident.revisions), list(incident.entered)
    seen: set[object] = set()
    issued = [pair for run in incident.runs for pair in zip(run.bulletins, run.sheets, strict=True)]
    for bulletin, sheet in sorted(issued, key=lambda pair: (pair[0].issued, pair[0].row)):
        if not (facts := sheet.tsunami):
            continue
        revision = revision_in(facts.source, bulletin.issued, bulletin.name)
        if revision and not any(prints(facts.source, known) for known in revisions):
            # An issue time is cut to the second.
            insort(revisions, _with_reach_kept(revision, revisions), key=lambda each: each.at.replace(microsecond=0))
        for site in facts.sites:
            heights = site.name, site.position, site.measured_at, site.measured_metres, site.forecast_metres
            if heights in seen:  # Each follow-up repeats most of the last one's.
                continue
            seen.add(heights)
            for reading in list(_unknown_heights(site, entered)):
                insort(
                    entered, EnteredReading(bulletin.issued, reading), key=lambda each: each.at.replace(microsecond=0)
                )
    return replace(incident, revisions=tuple(revisions), entered=tuple(entered))
