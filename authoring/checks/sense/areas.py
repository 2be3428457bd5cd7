"""A bulletin's areas against each other: overlaps, gaps, levels out of order, and names mistyped or far away."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, pairwise

from authoring.checks.fields import level_path, place_fields
from authoring.checks.sense.names import atlas, nearest_land, nearest_name
from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.derive.area_units import is_in_force
from authoring.derive.sheet import Sheet
from authoring.dictionary.catalogue import Product
from authoring.dictionary.places import Place
from authoring.draft.findings import Finding, replacement, warning
from authoring.draft.tree import Cursor
from authoring.facts.tsunami import Segment, TsunamiBulletin
from authoring.geo.coast import coasts, places
from authoring.geo.gazetteer import plain
from authoring.geo.sphere import Scatter
from authoring.geo.tables import Tables
from authoring.procedures.covered_ground import CoveredGround, served_by

_BANDS = ("less than 0.3 meters", "0.3 to 1 meters", "1 to 3 meters", "more than 3 meters")
#: A place this far from every shore that a product serves is another product's.
_SERVED_KM = 500


@dataclass(frozen=True)
class _Run:
    """One typed stretch, by the places of its ends in the coast's order."""

    segment: Segment
    low: int
    high: int
    low_field: Cursor
    high_field: Cursor

    def __str__(self) -> str:
        return f"area {self.segment.number} ({str(self.segment.level).lower()})"


def check(
    sheet: Sheet, bulletin: TsunamiBulletin, covered: Sequence[CoveredGround], tables: Tables
) -> Iterator[Finding]:
    if bulletin.product.area.coast and not sheet.as_tex:
        order = places(bulletin.product.edition, tables).breakpoints
        runs = sorted(_runs(sheet, bulletin, order), key=lambda run: (run.low, run.high))
        yield from _overlaps(runs, order)
        if (bulletin.number or 1) == 1:
            yield from _gaps(runs, order)
    for segment in bulletin.segments:
        yield from _places(sheet, segment, bulletin.product, tables)
    if sheet.as_tex:
        yield from _other_lands(sheet, bulletin, tables)
    if bulletin.source.position:
        yield from _order(sheet, bulletin, bulletin.source.position, covered)


def _runs(sheet: Sheet, bulletin: TsunamiBulletin, order: Sequence[Place]) -> Iterator[_Run]:
    for segment in bulletin.segments:
        for stretch, at in zip(segment.stretches, sheet.document.at(segment.path).each("breakPoint"), strict=True):
            if len(stretch.along) > 1 and stretch.along[0] in order and segment.level:
                fields = at.at("breakPointStart/bkptlocation"), at.at("breakPointEnd/bkptlocation")
                start, end = order.index(stretch.along[0]), order.index(stretch.along[-1])
                yield _Run(segment, start, end, *fields) if start < end else _Run(segment, end, start, *fields[::-1])


def _overlaps(runs: Sequence[_Run], order: Sequence[Place]) -> Iterator[Finding]:
    for first, second in combinations(runs, 2):
        low, high = second.low, min(first.high, second.high)
        # One level may be split between two areas for their VTEC, and a coast may be upgraded in part.
        if low >= high or (
            first.segment.level is second.segment.level and first.segment.previous is not second.segment.previous
        ):
            continue
        field, meant = _end_to_doubt(first, second, runs)
        message = f"The coast from {order[low].label} to {order[high].label} is in both {first} and {second}."
        fix = replacement(field.path, order[meant].label) if meant is not None else None
        yield warning(field.path, "areas-overlap", message, fix)
        return


def _end_to_doubt(first: _Run, second: _Run, runs: Sequence[_Run]) -> tuple[Cursor, int | None]:
    """With the breakpoint that would part the two, if that leaves no coast under a lower level than it has."""
    if first.low == second.low:
        return second.low_field, first.high if first.high < second.high else None
    if first.high >= second.high:
        is_lower_edge = any(run.low == second.high for run in runs) or first.high == second.high
        return (first.high_field, second.low) if is_lower_edge else (first.low_field, None)
    if (first.segment.level or Level.WATCH).rank >= (second.segment.level or Level.WATCH).rank:
        return second.low_field, first.high
    return first.high_field, second.low


def _gaps(runs: Sequence[_Run], order: Sequence[Place]) -> Iterator[Finding]:
    for first, second in pairwise(runs):
        if (
            max(run.high for run in runs if run.low <= first.low) < second.low
            and first.segment.is_alert
            and second.segment.is_alert
        ):
            message = (
                f"The coast from {order[first.high].label} to {order[second.low].label} has no alert, though it lies "
                f"between {first} and {second}."
            )
            # The rule's reach judges the higher level, so here it is the lower that stops short.
            is_first_higher = (first.segment.level or Level.WATCH).rank >= (second.segment.level or Level.WATCH).rank
            field, meant = (second.low_field, first.high) if is_first_higher else (first.high_field, second.low)
            yield warning(field.path, "areas-gap", message, replacement(field.path, order[meant].label))


@lru_cache(maxsize=16)
def served_shore(product: Product, tables: Tables) -> Scatter:
    """Every coast that a product speaks for."""
    stretches = coasts(product.edition, tables).stretches
    shores = [stretch.shore for stretch in stretches if stretch.start.coast == product.area.coast]
    shores += [territory.shore for territory in served_by(product, tables)]
    return Scatter(point for shore in shores for point in shore[:: 1 + len(shore) // 60])


@lru_cache(maxsize=512)
def _place_doubt(name: str, product: Product, tables: Tables) -> tuple[str, str, str] | None:
    """A code, a sentence and the likely name."""
    known, served = atlas(tables), [territory.name for territory in served_by(product, tables)]
    shore = served_shore(product, tables)
    if not (land := known.land(name)):
        is_ours = any(shore.km_from(spot.position) < _SERVED_KM for spot in known.named(name))
        meant = None if is_ours else nearest_name(name, served) or nearest_land(name, tables)
        return ("place-misspelt", f"“{name}” is not a known place. Is it {meant}?", meant) if meant else None
    step = 1 + len(land.points) // 40
    if (
        not served
        or land.name in (*served, "Antarctica")
        or any(shore.km_from(at) < _SERVED_KM for at in land.points[::step])
    ):
        return None
    if any(shore.km_from(spot.position) < _SERVED_KM for spot in known.named(name)):
        return None
    meant = nearest_name(name, served) or ""
    message = f"{land.name} has no coast in {product.area.name}, which {product.wmo} is for."
    return "place-outside", f"{message} Is it {meant}?" if meant else message, meant


def _places(sheet: Sheet, segment: Segment, product: Product, tables: Tables) -> Iterator[Finding]:
    seen = set()
    for at in place_fields(sheet, segment):
        whole = plain(
            " ".join(
                each.text() for each in sheet.document.at(at.path.rpartition("/")[0]).walk() if each.entry.key != "@id"
            )
        )
        if whole in seen:
            yield warning(at.path, "zone-twice", f"{at.text()} is named twice in one area.")
        seen.add(whole)
        doubt = _place_doubt(at.text(), product, tables)
        if doubt and not (doubt[0] == "place-outside" and sheet.assumptions):
            code, message, meant = doubt
            yield warning(at.path, code, message, replacement(at.path, meant) if meant else None)


def _other_lands(sheet: Sheet, bulletin: TsunamiBulletin, tables: Tables) -> Iterator[Finding]:
    """In TWML: whom the bulletin is for, who is left out, and the state and country beside a town."""
    top = sheet.document.top
    named = {at.path for segment in bulletin.segments for at in place_fields(sheet, segment)}
    areas = (top.child("applicableArea"), *top.each("Warning"), *top.each("Watch"))
    for at in (at for area in areas for at in area.walk() if at.entry.key in ("country", "state")):
        if at.path not in named and (meant := nearest_land(at.text(), tables)):
            message = f"“{at.text()}” is not a known place. Is it {meant}?"
            yield warning(at.path, "place-misspelt", message, replacement(at.path, meant))


def _order(
    sheet: Sheet, bulletin: TsunamiBulletin, epicentre: Position, covered: Sequence[CoveredGround]
) -> Iterator[Finding]:
    """The coast beside the source should have no less than coasts much further off."""

    def weight(segment: Segment) -> int:
        return _BANDS.index(segment.height) if segment.height in _BANDS else (segment.level or Level.WATCH).rank

    banded = any(segment.height for segment in bulletin.segments)
    alerted = [g for g in covered if is_in_force(g.segment.level) and bool(g.segment.height) == banded]
    by_distance = sorted(
        (
            (ground.shore.km_from(epicentre), at)
            for at, ground in enumerate(alerted)
            if ground.stretches or ground.territories
        )
    )
    # Later on, the coast that the wave has passed is lowered first.
    is_early = (bulletin.number or 1) <= (3 if banded else 1) and not bulletin.is_last
    if not by_distance or not is_early or (by_distance[0][0] > 400 and not bulletin.product.area.coast):
        return
    near_km, near = by_distance[0][0], alerted[by_distance[0][1]].segment
    for km, at in by_distance[1:]:
        far = alerted[at].segment
        if weight(far) > weight(near) and km > (3 if banded else 1.2) * near_km + 100:
            has, other = (each.height or f"a {str(each.level).lower()}" for each in (near, far))
            message = (
                f"The coast {near_km:,.0f} km from the source has {has}, but a coast {km:,.0f} km away has {other}. "
                "Are they the right way round?"
            )
            yield warning(level_path(sheet, near), "level-order", message.replace("a advisory", "an advisory"))
            return
