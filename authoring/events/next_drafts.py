"""An area's next draft, with all that its incident knows. It may need the solver: use a worker thread."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime

from authoring.codes.alert import Level, Outlook
from authoring.codes.times import iso
from authoring.derive.area_units import SEGMENTS
from authoring.derive.sheet import Sheet
from authoring.dictionary.catalogue import Product
from authoring.draft.document import Document
from authoring.draft.tree import blank
from authoring.events import follow_ups
from authoring.events.alerts import NOTHING, alerts_in
from authoring.events.incident import Incident, Revision
from authoring.events.learning import has_forecast, has_measured, prints
from authoring.events.level_changes import Change
from authoring.events.standings import Standing, first_issue_time
from authoring.geo.earthquake import Cause
from authoring.procedures.draft_edits import earthquake_of, with_source
from authoring.procedures.estimates import staleness, with_estimates
from authoring.procedures.first_town import first_town
from authoring.procedures.ground import Ground
from authoring.procedures.level_edits import with_level
from authoring.procedures.office_tables import usable
from authoring.procedures.readings import with_readings
from authoring.procedures.site_placing import area_of
from authoring.procedures.site_rows import listed_site, rows, table_path, with_rows
from authoring.procedures.wave import Wave
from authoring.station import Station

#: Words that a person typed for an epicentre this far from the new one no longer fit.
_MOVED_KM = 25
_MEASURED = ("observedPosAmplitude", "observedMaxTime", "wavePeriod", "measuredBound")
_FORECAST = ("predictedPosAmplitude", "forecastBound")


def with_revision(sheet: Sheet, revision: Revision) -> Document:
    source, document = sheet.bulletin.source, sheet.document
    lacks_depth = revision.has_depth and source.is_earthquake and source.depth_km is None
    if not prints(source, revision) or lacks_depth:
        # The id follows the origin time, and must not move with it.
        document = document.set_named(**{document.fields.event_id: sheet.facts.event_id})
        document = with_source(document, revision.source, revision.scale)
    if document.kind != "tex":
        return document
    at = earthquake_of(document)
    if not revision.has_depth and (source.depth_km is None or document is not sheet.document):
        document = document.set(at.at("depth").path, "")
    if source.position and source.position.km_to(revision.source.position) > _MOVED_KM:
        document = document.with_items(f"{at.path}/locationName", lambda _: [])
    return document


def _without_withdrawn(sheet: Sheet, incident: Incident) -> Document:
    document = sheet.document
    withdrawn = [each.reading for each in incident.entered if each.is_withdrawn]
    for site in reversed(sheet.bulletin.sites) if document.kind == "tex" else ():
        is_measured = any(has_measured(site, reading) for reading in withdrawn)
        is_forecast = any(has_forecast(site, reading) for reading in withdrawn)
        if (is_measured or is_forecast) and not site.arrival:
            document = document.remove(site.path)
            continue
        names = (*_MEASURED * is_measured, *_FORECAST * is_forecast)
        document = document.set_all((document.at(site.path).at(name).path, "") for name in names)
    return document


def _with_heights(document: Document, incident: Incident, station: Station) -> Document:
    if not incident.entered:
        return document
    document = _without_withdrawn(station.work_out(document), incident)
    # A height with no time is one that a bulletin gave so, and it stays in that area's run.
    timed = [reading for reading in incident.readings if reading.at or reading.metres is None]
    document = with_readings(station.work_out(document), timed, station.tables).document
    if (
        any(reading.metres for reading in timed)
        and document.kind == "tex"
        and not document.top.value("tsunamiRecorded")
    ):
        document = document.set_named(tsunamiRecorded="")
    return document


def with_entries(document: Document, incident: Incident, station: Station, *, source: bool = True) -> Document:
    """With the incident's readings, and its source unless ``source`` is false. This much needs no solver."""
    sheet = station.work_out(document)
    if not sheet.tsunami:
        return document
    if source and incident.latest:
        document = with_revision(sheet, incident.latest)
    return _with_heights(document, incident, station)


def _as_alert(sheet: Sheet, product: Product, standing: Standing) -> Document:
    """A statement as the area's alert product, with no area yet. It keeps what was typed in this draft."""
    document, last = sheet.document, standing.sheet.document
    carried = [
        name for name in document.fields.advice if standing.run and document.top.text(name) == last.top.text(name)
    ]
    segment = blank(document.at(SEGMENTS).entry).having({"@id": "1"})
    document = document.with_items(SEGMENTS, lambda _: [segment])
    document = document.set_all((site.at("siteSegmentID").path, "0") for site in document.top.each("site"))
    stale = ("outlook", "earliestArrival", "AWIPSID", "preHeadline", "validTime", *carried)
    document = document.set_named(WMOID=product.wmo, **dict.fromkeys(stale, ""))
    if product.area != sheet.bulletin.product.area:  # Another area has its own numbers.
        document = document.set_named(bulletinNumber="1")
    return document


def _with_first_towns(document: Document, before: Sheet, source: Cause, station: Station) -> Document:
    """As a first bulletin has them: a new country's forecast points may all lie far from where the wave comes first."""
    sheet, tables = station.work_out(document), usable(station.tables)
    if not sheet.bulletin.product.area.lists_places:
        return document
    new = [ground for ground in alerts_in(sheet, tables) if ground not in alerts_in(before, tables)]
    towns = [town for each in new for town in first_town(each.part, each.points, Wave(source, source.origin), tables)]
    known = {site.name for site in sheet.bulletin.sites}
    sites = [listed_site(town, 0) for town in towns if town.name not in known]
    return with_rows(document, [replace(site, segment=area_of(site, sheet, tables)) for site in sites])


def _lacking(change: Change, sheet: Sheet, station: Station) -> list[Ground]:
    """The grounds that the draft has not yet changed, or changed further."""
    alerts = alerts_in(sheet, usable(station.tables))
    ranks = [(ground, alerts.get(ground, NOTHING).rank) for ground in change.grounds]
    wanted = change.after.rank
    return [ground for ground, rank in ranks if (rank < wanted if change.raises else rank > wanted)]


def _with_levels(document: Document, changes: Sequence[Change], standing: Standing, station: Station) -> Document:
    """New coast comes with its forecast points, as yet without their times."""
    last = standing.sheet.tsunami if standing.run else None
    if any(not change.grounds for change in changes):
        document = document.set_named(outlook=Outlook.EVALUATING)
    # Stretches that share a zone can be lowered only together.
    for after in sorted({change.after for change in changes}, key=lambda alert: alert.rank, reverse=True):
        sheet = station.work_out(document)
        parts = [each.part for change in changes if change.after == after for each in _lacking(change, sheet, station)]
        if not parts:
            continue
        if standing.due.product and sheet.bulletin.level is Level.INFORMATION:
            sheet = station.work_out(_as_alert(sheet, standing.due.product, standing))
        document = with_level(sheet, parts, after.level, station.tables, height=after.band, last=last)
    return document


def _within_room(sheet: Sheet, now: datetime) -> Document:
    """An ocean has more forecast points than TEX has room for. Those that the wave passed longest ago go first."""
    document, path = sheet.document, table_path(sheet.document)
    excess = document.count(path) - (document.at(path).entry.most or document.count(path))
    passed = [
        (site.arrival, row)
        for row, site in rows(sheet).items()
        if site.arrival and site.arrival < now and site.measured_metres is None and not site.forecast_metres
    ]
    gone = {row for _, row in sorted(passed)[: max(excess, 0)]}
    if not gone:
        return document
    return document.with_items(path, lambda items: [item for row, item in enumerate(items) if row not in gone])


def brought_up_to_date(
    document: Document,
    incident: Incident,
    standing: Standing,
    changes: Sequence[Change],
    station: Station,
    *,
    source: bool = True,
) -> Document:
    """A draft of the area, with the incident's entries, these changes, and arrival times to match."""
    before = station.work_out(document)
    if not before.tsunami:
        return document
    if source and incident.latest:
        document = with_revision(before, incident.latest)
    changed = _with_levels(document, changes, standing, station)
    if incident.latest and changed is not document:
        changed = _with_first_towns(changed, before, incident.latest.source, station)
    sheet = station.work_out(_with_heights(changed, incident, station))
    has_new_sites = len(sheet.bulletin.sites) > len(before.bulletin.sites)
    is_untimed = any(not site.arrival and site.measured_metres is None for site in sheet.bulletin.sites)
    if incident.latest and (staleness(sheet) or (is_untimed and (has_new_sites or changed is not document))):
        return with_estimates(sheet).document
    return sheet.document


def _with_statement(sheet: Sheet, proposed: Sheet, taken: Sheet | None) -> Document:
    """A statement with the product, the first sites and any recommended alert of the one that is now proposed."""
    document, theirs = sheet.document, proposed.document
    if not taken or taken.facts.product_id != proposed.facts.product_id:
        document = document.set_named(WMOID=proposed.facts.product_id, AWIPSID="")
    for name in document.fields.advice:
        own, new = document.top.text(name), theirs.top.text(name)
        if new and new not in own:
            old = taken.document.top.text(name) if taken else ""
            document = document.set_named(**{name: f"{new}\n\n{own.replace(old, '')}".strip()})
    if not sheet.bulletin.sites:
        document = document.with_items(table_path(document), lambda _: [at.node for at in theirs.top.each("site")])
    return document


def brought_up_to_proposal(
    sheet: Sheet, incident: Incident, standing: Standing, taken: Sheet | None, station: Station
) -> Document:
    """An edited first draft, with all that the proposal has gained since ``taken``, which it began from.

    What a person lowered from that one stays as they left it. With none known, it takes the whole proposal.
    """
    had, gained = alerts_in(taken, usable(station.tables)) if taken else {}, []
    for change in standing.due.opening:
        new = tuple(ground for ground in change.grounds if had.get(ground, NOTHING).rank < change.after.rank)
        is_cleared = sheet.bulletin.outlook is Outlook.NO_THREAT and not (taken and taken.bulletin.is_evaluating)
        if new or (not change.grounds and is_cleared):
            gained.append(replace(change, grounds=new))
    document = sheet.document
    if document.kind == "tex" and sheet.facts.level is standing.sheet.facts.level is Level.INFORMATION:
        document = _with_statement(sheet, standing.sheet, taken)
    return brought_up_to_date(document, incident, standing, [*gained, *standing.accepted], station)


def _unchanged(standing: Standing, changes: Sequence[Change], station: Station, now: datetime) -> Document:
    """What the area's next draft starts from."""
    if not standing.run:
        return standing.sheet.document
    if not standing.can_follow and any(change.raises for change in changes):
        return follow_ups.resumption(standing.sheet, now)
    document = follow_ups.follow_up(standing.sheet, now, station)
    if any(change.after.level is not change.before.level for change in changes):
        return document.set_named(**dict.fromkeys(document.fields.advice, ""))
    return document


def next_levels(standing: Standing, station: Station, now: datetime) -> Sheet:
    """Only its areas with the accepted changes, which is all that a map needs."""
    document = _unchanged(standing, standing.accepted, station, now)
    return station.work_out(_with_levels(document, standing.accepted, standing, station))


def next_draft(
    incident: Incident, standing: Standing, changes: Sequence[Change], station: Station, now: datetime
) -> Document:
    """Its first, or its follow-up."""
    document = _unchanged(standing, changes, station, now)
    if not standing.run:
        issued = first_issue_time(incident.revisions[-1].source.origin, now)
        document = document.set_named(TWCEventID=incident.id, bulletinIssueTime=iso(issued.astimezone(UTC)))
    document = brought_up_to_date(document, incident, standing, changes, station)
    if changes:
        document = _within_room(station.work_out(document), now)
    return follow_ups.tidied_if_over(station.work_out(document))
