"""From a source to a finished first draft. Whatever can follow from other fields is left to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from authoring.codes.alert import Level, Mode, Outlook
from authoring.codes.times import iso
from authoring.codes.ugc import Ugc
from authoring.derive import work_out
from authoring.derive.tex_segments import category
from authoring.dictionary.catalogue import Edition, Product, catalogue
from authoring.dictionary.loader import dictionary
from authoring.draft.document import Document, build
from authoring.draft.tree import Content
from authoring.errors import InputError
from authoring.facts.tsunami import Site
from authoring.geo.coast import Coasts, coasts, compact
from authoring.geo.earthquake import Cause, Earthquake
from authoring.geo.tables import SHIPPED, Tables
from authoring.language.english import ENGLISH
from authoring.procedures.areas import ProposedArea
from authoring.procedures.covered_ground import served_by
from authoring.procedures.draft_edits import stretch_between, with_source
from authoring.procedures.estimates import with_estimates
from authoring.procedures.office_tables import usable
from authoring.procedures.proposal import USUAL_DELAY, Proposal, propose
from authoring.procedures.rule_terms import Kind
from authoring.procedures.rules import procedures
from authoring.procedures.site_merging import with_imported
from authoring.procedures.site_rows import listed_site, with_rows
from authoring.procedures.table_geography import TableGeography

#: An earthquake older than this is being replayed, not answered.
_LIVE_FOR = timedelta(hours=3)


@dataclass(frozen=True)
class FirstDraft:
    """A draft of message 1, and the proposal that it came from."""

    document: Document
    proposal: Proposal
    #: The draft's. Where the procedure calls for none, it is the area's statement.
    product: Product
    #: How many arrival times were computed.
    estimates: int
    #: The sites that have no arrival time.
    untimed: tuple[str, ...]
    cause: Cause


def usual_issue_time(origin: datetime, now: datetime) -> tuple[datetime, str]:
    """The issue time of a first bulletin, and in words how it was chosen."""
    if timedelta() <= now - origin <= _LIVE_FOR:
        return now.replace(second=0, microsecond=0), "now"
    why = "that is in the future" if now < origin else "that is over three hours old"
    return (origin + USUAL_DELAY).replace(second=0, microsecond=0), f"ten minutes after the origin, as {why}"


def areas_served(edition: str, tables: Tables) -> dict[str, str]:
    """For each service, a product that picks it and the name of its area."""
    ids = (service.products[Kind.ALERT][0] for service in procedures(edition, usable(tables)).services.values())
    return {wmo: product.area.label for wmo in ids if (product := catalogue().product(wmo, Edition(edition)))}


def first_draft(
    cause: Cause,
    edition: str = Edition.CURRENT,
    product: str | None = None,
    *,
    mode: Mode = Mode.EXERCISE,
    issued: datetime | None = None,
    answers: Mapping[str, bool] | None = None,
    sites: Sequence[Site] = (),
    scale: str = "",
    tables: Tables = SHIPPED,
    growing: bool = False,
) -> FirstDraft:
    """A TEX draft of what the procedure calls for. An alert takes a second: use a worker thread.

    ``product`` picks the centre and area, as in ``propose``. ``sites`` join the forecast points, and their
    own arrival times win.
    """
    tables, issued = usable(tables), issued or (cause.origin + USUAL_DELAY).replace(second=0, microsecond=0)
    proposal = propose(cause, edition, product, answers=answers, issued=issued, tables=tables, growing=growing)
    chosen = _product(proposal, Edition(edition))
    areas = [part for area in proposal.areas for part in _fitted(area, coasts(edition, tables))]
    # Such a product can only recommend an alert, which others then declare.
    recommends = any(area.level not in chosen.levels for area in areas)
    segments = [{}] if recommends or not areas else [_segment(area, chosen, tables) for area in areas]
    content: dict[str, Content] = {
        "mode": mode,
        "edition": edition,
        "WMOID": chosen.wmo,
        "bulletinNumber": "1",
        "bulletinIssueTime": iso(issued.astimezone(UTC)),
        "segment": [{"@id": str(number), **segment} for number, segment in enumerate(segments, 1)],
    }
    if recommends:
        content["evaluation" if chosen.has_actions else "recommendedActionsFull"] = _recommendation(
            areas[0].level, chosen, cause
        )
    points = _points(proposal, areas, in_one_segment=recommends)
    geography = TableGeography(tables)
    usual = Outlook.EVALUATING
    if isinstance(cause, Earthquake):
        usual = geography.outlook(cause.magnitude, cause.position, cause.depth_km, edition, chosen.wmo)
    if proposal.outlook and proposal.outlook is not usual:
        content["outlook"] = proposal.outlook
    document = with_rows(build(dictionary("tex"), content), points)
    document = with_source(document, cause, scale)
    if sites:
        document = with_imported(work_out(document, geography=geography), sites, tables)
    estimated = with_estimates(work_out(document, geography=geography))
    return FirstDraft(estimated.document, proposal, chosen, estimated.computed, estimated.missed, cause)


def area_drafts(
    cause: Cause,
    edition: str = Edition.CURRENT,
    *,
    mode: Mode = Mode.EXERCISE,
    issued: datetime | None = None,
    sites: Sequence[Site] = (),
    scale: str = "",
    tables: Tables = SHIPPED,
) -> list[FirstDraft]:
    """A first draft for each area that is due a product, the most urgent first."""
    drafts = [
        first_draft(cause, edition, wmo, mode=mode, issued=issued, sites=sites, scale=scale, tables=tables)
        for wmo in areas_served(edition, tables)
        if propose(cause, edition, wmo, issued=issued, tables=usable(tables)).product
    ]
    return sorted(drafts, key=lambda drafted: -(drafted.proposal.level or Level.INFORMATION).rank)


def _points(proposal: Proposal, areas: Sequence[ProposedArea], *, in_one_segment: bool) -> list[Site]:
    """The rows of the site table: the areas' forecast points, or the first that a statement's wave would reach."""
    points = [
        listed_site(point, 1 if in_one_segment else number)
        for number, area in enumerate(areas, 1)
        for point in area.sites
        if point.arrival and (area.level is not Level.INFORMATION or proposal.kind is Kind.ADVISORY)
    ]
    return points or [listed_site(point, 1) for point in proposal.first_sites]


def _product(proposal: Proposal, edition: Edition) -> Product:
    if not proposal.service:
        raise InputError(f"{proposal.reason} To draft one all the same, name the product.")
    products = proposal.service.products
    wmo = proposal.product or products[Kind.STATEMENT][0]
    if not (product := catalogue().product(wmo, edition)):
        raise InputError(f"The procedure calls for {wmo}, which the {edition} edition does not have.")
    return product


def _fitted(area: ProposedArea, shores: Coasts) -> list[ProposedArea]:
    """The area, in two if TEX has no room for its zones: the whole Atlantic coast has too many."""
    room = dictionary("tex").root.descendant("segment").descendant("NWSPublicZones").length
    if not (area.start and area.end and room) or len(str(Ugc(compact(area.zones), "DDHHMM"))) <= room:
        return [area]
    ends = shores.breakpoints(area.start.coast)
    middle = ends[(ends.index(area.start) + ends.index(area.end)) // 2]
    if middle == area.start:
        return [area]
    half = shores.between(area.start, middle)
    points = {point.position for point in half.points}
    first = replace(
        area,
        end=middle,
        names=(),
        zones=tuple(zone for zone in area.zones if zone in half.zones),
        sites=tuple(site for site in area.sites if site.position in points),
    )
    second = replace(
        area,
        start=middle,
        zones=tuple(zone for zone in area.zones if zone not in half.zones),
        sites=tuple(site for site in area.sites if site.position not in points),
    )
    return [*_fitted(first, shores), *_fitted(second, shores)]


def _segment(area: ProposedArea, product: Product, tables: Tables) -> dict[str, Content]:
    segment: dict[str, Content] = {"segmentCategory": category(area.level)}
    ends = [end for end in (area.start, area.end) if end]
    if ends:
        segment["breakPoint"] = [stretch_between(ends[0], ends[1])]
    elif not (product.area.lists_places or product.area.coast) and len(area.names) == len(served_by(product, tables)):
        return segment  # With no place named, it covers the product's whole area.
    segment["zone"] = [{"zoneLocation": name} for name in area.names]
    if product.has_ugc and area.names:
        segment["NWSPublicZones"] = str(Ugc(compact(area.zones)))
    return segment


def _recommendation(level: Level, product: Product, cause: Cause) -> str:
    key = "formula.recommendation" if isinstance(cause, Earthquake) else "formula.recommendation_no_earthquake"
    return ENGLISH.word(key, level=ENGLISH.level(level).lower(), area=product.area.name)
