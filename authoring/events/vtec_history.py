"""Fit a TEX draft's segments to what was last issued, zone by zone, so that its VTEC comes out right."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count

from authoring.codes.alert import Level
from authoring.codes.ugc import shared_zones
from authoring.derive.area_units import SEGMENTS, Unit, UnitKind, as_fields, deciding, described, levels_in_force, zoned
from authoring.derive.sheet import Sheet
from authoring.draft.document import Document
from authoring.draft.tree import Node
from authoring.facts.tsunami import Segment, Site, TsunamiBulletin

#: Typed texts that name a segment's area, and so cannot go with a part of it.
_AREA_TEXTS = ("headline", "regionName")


def without(node: Node, *keys: str) -> Node:
    return replace(node, children={key: items for key, items in node.children.items() if key not in keys})


def covering(node: Node, units: list[Unit]) -> Node:
    """A segment moved onto other ground."""
    texts = () if all(unit.kind in (UnitKind.ZONE, UnitKind.WHOLE) for unit in units) else _AREA_TEXTS
    return without(node, "breakPoint", "zone", "NWSPublicZones", *texts).having(as_fields(units))


class Numbering:
    """One number serves every level, until a level that has ended everywhere returns."""

    def __init__(self, earlier: Sequence[TsunamiBulletin], first_free: int) -> None:
        lines = [line for bulletin in earlier for segment in bulletin.segments for line in segment.vtec]
        last = [line for segment in (earlier[-1].segments if earlier else ()) for line in segment.vtec]
        self.active = {line.level: line.event_number for line in last if not line.action.ends}
        self._ended = {line.level: line.event_number for line in lines}
        self._used = {(line.level, line.event_number) for line in lines}
        started = [line.event_number for line in lines if line.begins]
        self.usual = started[-1] if started else lines[-1].event_number if lines else first_free
        self._fresh = next(n for n in count(first_free) if all(n != used for _, used in self._used))

    def starting(self, level: Level) -> int:
        return self.active.get(level) or (self._fresh if (level, self.usual) in self._used else self.usual)

    def ending(self, level: Level) -> int:
        return self.active.get(level) or self._ended.get(level, self.usual)


@dataclass
class _Part:
    before: Level | None
    units: list[Unit]


def _parts(segment: Segment, before: dict[tuple[object, ...], Level]) -> list[_Part]:
    """A segment's ground, grouped by what was in effect on it. A threat has no VTEC, and keeps its one list."""
    if segment.level is Level.THREAT:
        return [_Part(None, deciding(segment))]
    parts: dict[Level | None, _Part] = {}
    for unit in deciding(segment):
        parts.setdefault(before.get(unit.key), _Part(before.get(unit.key), [])).units.append(unit)
    if segment.zones:
        words = described(segment)
        own = {level: [unit for unit in words if before.get(unit.key) is level] for level in parts}
        # Words that match no part's zones stay with the first, and a part with no words keeps them all.
        own[next(iter(parts))] = [u for u in words if before.get(u.key) not in list(parts)[1:]]
        for level, part in parts.items():
            part.units += own[level] or words
    if segment.level is Level.CANCELLATION and len(parts) > 1:
        parts.pop(None, None)  # Nothing was in effect there to cancel.
    return sorted(parts.values(), key=lambda part: part.before is not segment.level)


def _nearest(site: Site, parts: list[tuple[int, _Part]], was: Level | None) -> int:
    placed = [(unit.middle, number) for number, part in parts for unit in part.units if unit.middle]
    if site.position and placed and was is None:
        return min((site.position.km_to(middle), number) for middle, number in placed)[1]
    return next((number for number, part in parts if part.before is was), parts[0][0])


def _just_ended(last: TsunamiBulletin) -> dict[tuple[object, ...], Level]:
    """What a bulletin cancelled, by unit key."""
    return {
        unit.key: segment.previous
        for segment in last.at_level(Level.CANCELLATION)
        for unit in (*zoned(segment), *described(segment))
        if segment.previous
    }


def _past(segment: Segment, last: TsunamiBulletin | None, *, is_correction: bool) -> dict[tuple[object, ...], Level]:
    """What was in effect before a segment. A correction of a cancellation cancels the same things again."""
    if not last:
        return {}
    is_cancelled_again = is_correction and segment.level is Level.CANCELLATION
    past = (_just_ended(last) if is_cancelled_again else {}) | levels_in_force(last)
    return through_whole_states(segment, past)


def through_whole_states(segment: Segment, past: dict[tuple[object, ...], Level]) -> dict[tuple[object, ...], Level]:
    """``past``, with that of a segment's zones and words where one of the two bulletins has a code like HIZALL."""
    zones = {str(key[1]): level for key, level in past.items() if key[0] is UnitKind.ZONE}
    found = {}
    for unit in (unit for unit in zoned(segment) if unit.key not in past):
        (zone,) = unit.names
        if level := zones.get(f"{zone[:3]}ALL") or zones.get(f"{zone[:3]}000"):
            found[unit.key] = level
        elif segment.previous and shared_zones([zone], (each for each in zones if zones[each] is segment.previous)):
            found[unit.key] = segment.previous
    words = dict.fromkeys((unit.key for unit in described(segment)), next(iter(found.values()))) if found else {}
    return words | found | past


def _split(node: Node, segment: Segment, parts: list[tuple[int, _Part]], numbering: Numbering) -> list[Node]:
    """A segment's node once for each numbered part, with that part's ground and history."""
    zones = [unit for unit in parts[0][1].units if unit.kind is UnitKind.ZONE]
    is_whole = len(parts) == 1 and len(zones) == len(segment.zones)
    nodes = []
    for number, part in parts:
        if is_whole:
            own = node.having({"NWSPublicZones": as_fields(part.units)["NWSPublicZones"]})
        else:
            own = covering(node, part.units).having({"@id": str(number)})
        nodes.append(_with_history(own, segment.level, part.before, numbering))
    return nodes


def _with_sites_shared(
    document: Document, sites: Iterable[Site], parts: list[tuple[int, _Part]], last: TsunamiBulletin | None
) -> Document:
    """With each site of a segment that was split put in one of its parts."""
    levels = {}
    if last:
        alerts = (segment for segment in last.segments if segment.is_alert)
        levels = {site.name: each.level for each in alerts for site in last.sites if site.segment == each.number}
    for site in sites:
        path = document.at(site.path).at("siteSegmentID").path
        document = document.set(path, str(_nearest(site, parts, levels.get(site.name))))
    return document


def fitted(sheet: Sheet, bulletin: TsunamiBulletin, earlier: Sequence[TsunamiBulletin], first_free: int) -> Document:
    """The draft with its segments split wherever their zones have different pasts.

    Zones are written out, so that the record keeps them whatever later becomes of the tables that they came from.
    """
    document, last = sheet.document, earlier[-1] if earlier else None
    is_correction = last is not None and last.number == bulletin.number
    numbering = Numbering(earlier, first_free)
    spare = count(max((segment.number or 0 for segment in bulletin.segments), default=0) + 1)
    nodes = []
    for segment in bulletin.segments:
        first, *others = _parts(segment, _past(segment, last, is_correction=is_correction))
        parts = [(segment.number or 0, first), *((next(spare), part) for part in others)]
        nodes += _split(document.at(segment.path).node, segment, parts, numbering)
        if others:
            sites = (site for site in bulletin.sites if site.segment == segment.number)
            document = _with_sites_shared(document, sites, parts, last)
    if bulletin.product.has_vtec:
        document = document.set_named(eventNumber=str(numbering.usual))
    return document.with_items(SEGMENTS, lambda _: nodes)


def _with_history(node: Node, level: Level | None, before: Level | None, numbering: Numbering) -> Node:
    before = before if before and before.is_alert else None
    node = without(node, "VTECCode", "previousCategory", "extendsAlert", "segmentEventNumber", "previousEventNumber")
    if level is Level.INFORMATION and before:
        node = without(node, "headline").having({"segmentCategory": Level.CANCELLATION})
    starts = level and level.is_alert and numbering.starting(level)
    ends = before and numbering.ending(before)
    return node.having(
        {
            "previousCategory": before,
            "extendsAlert": "true" if level in numbering.active and before is not level else "",
            "segmentEventNumber": str(starts) if starts and starts != numbering.usual else "",
            "previousEventNumber": str(ends) if ends and ends != numbering.usual else "",
        }
    )
