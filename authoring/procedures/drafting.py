"""From an earthquake to a finished first draft. Whatever can follow from other fields is left to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from authoring.codes.alert import Level, Mode
from authoring.codes.position import degrees_text
from authoring.codes.times import iso
from authoring.codes.ugc import Ugc
from authoring.dictionary.catalogue import Edition, Product, catalogue
from authoring.dictionary.loader import dictionary
from authoring.dictionary.places import Place, breakpoint_named
from authoring.document.draft import Document, build
from authoring.document.tex_segments import category
from authoring.document.tree import Content
from authoring.document.tsunami import Site
from authoring.document.working import work_out
from authoring.errors import InputError
from authoring.procedures.areas import Area
from authoring.procedures.coast import compact
from authoring.procedures.coverage import served_by
from authoring.procedures.earthquake import Earthquake, as_issued
from authoring.procedures.estimates import with_estimates
from authoring.procedures.overrides import usable
from authoring.procedures.proposal import USUAL_DELAY, Proposal, propose
from authoring.procedures.rules import Kind
from authoring.procedures.site_rows import listed_site, with_imported, with_rows
from authoring.procedures.tables import SHIPPED, Tables

#: An earthquake older than this is being replayed, not answered.
_LIVE_FOR = timedelta(hours=3)


@dataclass(frozen=True)
class FirstDraft:
    document: Document
    proposal: Proposal
    #: The draft's. Where the procedure calls for none, it is the area's statement.
    product: Product
    #: How many arrival times were computed.
    estimates: int
    #: The sites that have no arrival time.
    untimed: tuple[str, ...]


def usual_issue_time(origin: datetime, now: datetime) -> tuple[datetime, str]:
    """The issue time of a first bulletin, and in words how it was chosen."""
    if timedelta() <= now - origin <= _LIVE_FOR:
        return max(origin, now.replace(second=0, microsecond=0)), "now"
    why = "the earthquake is in the future" if now < origin else "the earthquake is over three hours old"
    return (origin + USUAL_DELAY).replace(second=0, microsecond=0), f"ten minutes after the origin, as {why}"


def first_draft(
    quake: Earthquake,
    edition: str = Edition.CURRENT,
    product: str | None = None,
    *,
    mode: Mode = Mode.EXERCISE,
    issued: datetime | None = None,
    answers: Mapping[str, bool] | None = None,
    sites: Sequence[Site] = (),
    scale: str = "",
    tables: Tables = SHIPPED,
) -> FirstDraft:
    """A TEX draft of what the procedure calls for. An alert takes a second: use a worker thread.

    ``product`` picks the centre and area, as in ``propose``. ``sites`` join the forecast points, and their
    own arrival times win.
    """
    tables, issued = usable(tables), issued or (quake.origin + USUAL_DELAY).replace(second=0, microsecond=0)
    proposal = propose(quake, edition, product, answers=answers, issued=issued, tables=tables)
    chosen = _product(proposal, Edition(edition))
    areas = proposal.areas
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
        "preliminarySeismicInformation": {
            "magnitude": {"": f"{as_issued(quake.magnitude):.1f}", "@type": scale},
            "originTime": iso(quake.origin.astimezone(UTC).replace(microsecond=0)),
            "depth": str(max(0, round(quake.depth_km))),
            "lat": degrees_text(quake.position.lat),
            "long": degrees_text(quake.position.lon),
        },
    }
    if recommends:
        content["evaluation" if chosen.has_actions else "recommendedActionsFull"] = _recommendation(
            areas[0].level, chosen
        )
    points = [
        listed_site(point, 1 if recommends else number)
        for number, area in enumerate(areas, 1)
        for point in area.sites
        if point.arrival and (area.level is not Level.INFORMATION or proposal.kind is Kind.ADVISORY)
    ]
    document = with_rows(build(dictionary("tex"), content), points)
    if sites:
        document = with_imported(work_out(document), sites, tables)
    estimated = with_estimates(work_out(document))
    return FirstDraft(estimated.document, proposal, chosen, estimated.computed, estimated.missed)


def _product(proposal: Proposal, edition: Edition) -> Product:
    if not proposal.service:
        raise InputError(f"{proposal.reason} To draft one all the same, name the product.")
    products = proposal.service.products
    wmo = proposal.product or products[Kind.STATEMENT][0]
    if not (product := catalogue().product(wmo, edition)):
        raise InputError(f"The procedure calls for {wmo}, which the {edition} edition does not have.")
    return product


def _breakpoint(place: Place, edition: Edition) -> Content:
    if breakpoint_named(place.label, edition) == place:
        return {"bkptlocation": place.label}
    # The form knows only the shipped breakpoints, so an office's own needs its position given.
    position = place.position
    return {"bkptlocation": place.label, "lat": degrees_text(position.lat), "long": degrees_text(position.lon)}


def _segment(area: Area, product: Product, tables: Tables) -> dict[str, Content]:
    segment: dict[str, Content] = {"segmentCategory": category(area.level)}
    ends = [end for end in (area.start, area.end) if end]
    if ends:
        start, end = (_breakpoint(end, product.edition) for end in ends)
        segment["breakPoint"] = [{"breakPointStart": start, "breakPointEnd": end}]
    elif not product.area.lists_places and len(area.names) == len(served_by(product, tables)):
        return segment  # With no place named, it covers the product's whole area.
    segment["zone"] = [{"zoneLocation": name} for name in area.names]
    if product.has_ugc and (area.names or not all(breakpoint_named(end.label, product.edition) for end in ends)):
        segment["NWSPublicZones"] = str(Ugc(compact(area.zones)))
    return segment


def _recommendation(level: Level, product: Product) -> str:
    return (
        "An earthquake of this size can make a destructive tsunami.\n\n"
        f"Under the agreed protocols, the center recommends a tsunami {level.lower()} for {product.area.name}."
    )
