"""A segment's level, area, codes and words must tell one story, and no two segments may claim one coast."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations

from authoring.checks import segment_words, vtec
from authoring.codes import wmo
from authoring.codes.alert import Level
from authoring.codes.gaps import GAP
from authoring.codes.position import Position
from authoring.codes.states import STATES
from authoring.codes.times import utc_text
from authoring.codes.ugc import Ugc, shared_zones
from authoring.derive.sheet import Sheet
from authoring.derive.tex_segments import Setting, category
from authoring.dictionary.catalogue import Edition
from authoring.dictionary.places import SAME_BREAKPOINT_KM, Places
from authoring.draft.findings import REQUIRED, Finding, Fix, error, replacement, reset, warning
from authoring.draft.tree import Cursor, Node
from authoring.facts.tsunami import Segment, TsunamiBulletin
from authoring.messages import listed
from authoring.text import gist

#: Zones of these lie up a river or a gulf from a coast whose breakpoints do not name them.
_STATES_UP_RIVER = ("PA", "DC", "NF", "PE", "QC")


@lru_cache(maxsize=256)
def _own_findings(node: Node, path: str, segment: Segment, setting: Setting, places: Places) -> tuple[Finding, ...]:
    at, bulletin = Cursor(node, path), setting.bulletin
    return (
        *_level(at, segment, bulletin),
        *_area(at, segment, bulletin),
        *_breakpoints(at, bulletin, places),
        *_zones(at, segment, bulletin),
        *vtec.check(at, segment, bulletin),
        *segment_words.check(at, segment, bulletin),
    )


def _are_apart(segments: tuple[Segment, ...]) -> bool:
    """A quick proof for the usual case, which spares comparing every pair."""
    claims = [claim for s in segments for claim in (s.number, *s.zones, *map(gist, s.places))]
    return len(set(claims)) == len(claims) and not any(str(claim).endswith(("ALL", "000")) for claim in claims)


def check(sheet: Sheet, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    setting = Setting.of(bulletin, sheet.language, sheet.document.top)
    places = sheet.geography.places(bulletin.product.edition)
    for segment in bulletin.segments:
        yield from _own_findings(sheet.document.at(segment.path).node, segment.path, segment, setting, places)
        yield from _stray_zones(sheet, segment)
    if not _are_apart(bulletin.segments):
        for first, second in combinations(bulletin.segments, 2):
            yield from _overlap(sheet.document.at(second.path), first, second)
    for name in ("nextActions", "recommendedActionsFull"):
        at = sheet.document.top.at(name)
        if not bulletin.alerts and bulletin.level and re.search(r"\bremains? in effect\b", gist(at.text())):
            message = f"“{at.entry.label}” says that an alert remains in effect, but this bulletin has none."
            yield warning(at.path, "stale-text", message, reset(at.path))


def _level(at: Cursor, segment: Segment, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    product, path = bulletin.product, at.at("segmentCategory").path
    if segment.level and segment.level not in product.levels and not bulletin.is_communications_test:
        allowed = listed((category(level) for level in product.levels), last=" or ")
        message = f"{product.wmo} ({product.edition} edition) carries {allowed}, not {segment.level}."
        if segment.level is Level.ADVISORY and product.edition is Edition.OF_2006:
            message += " In 2006 “advisory” meant information only, so today's advisory cannot be written."
        yield error(path, "level-not-in-product", message)
    if segment.level is Level.CANCELLATION and not segment.previous and not product.is_threat:
        needed = error if product.has_vtec else warning
        code = REQUIRED if product.has_vtec else "advised"
        yield needed(at.at("previousCategory").path, code, "“Level until now” is needed: it is what is cancelled.")


def _area(at: Cursor, segment: Segment, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    area = bulletin.product.area
    needs_area = segment.level and not bulletin.is_communications_test
    if needs_area and not (segment.stretches or segment.places) and GAP.fullmatch(segment.fallback):
        where = at.child("breakPoint").at("bkptlocation") if area.coast else at.child("zone").at("zoneLocation")
        what = "two breakpoints, or a named place" if area.coast else "at least one named place"
        yield error(where.path, REQUIRED, f"The area is needed: give {what}.")


def _breakpoints(at: Cursor, bulletin: TsunamiBulletin, places: Places) -> Iterator[Finding]:
    area, edition = bulletin.product.area, bulletin.product.edition
    for stretch in at.each("breakPoint"):
        ends = [stretch.at("breakPointStart"), stretch.at("breakPointEnd")]
        names = [end.text("bkptlocation") for end in ends]
        if names[0] and gist(names[0]) == gist(names[1]):
            yield error(
                ends[1].at("bkptlocation").path,
                "empty-stretch",
                f"The stretch starts and ends at {names[0]}.",
            )
        for end, name in zip(ends, names, strict=True):
            known, position, path = places.breakpoint_named(name), end.position(), end.at("bkptlocation").path
            if known and position and position.km_to(known.position) > SAME_BREAKPOINT_KM:
                fix = Fix("Use its position", ((end.at("lat").path, ""), (end.at("long").path, "")))
                yield warning(
                    path, "breakpoint-position", f"{known.label} is at {known.position}, not {position}.", fix
                )
            elif known and area.coast and known.coast != area.coast:
                message = f"{known.label} is on the {known.coast} coast, which {bulletin.product.wmo} does not cover."
                yield error(path, "breakpoint-coast", message)
            elif name and area.coast and not known and not bulletin.received_text:
                yield from _unknown_breakpoint(end.at("bkptlocation"), position, edition, places)


def _unknown_breakpoint(at: Cursor, position: Position | None, edition: str, places: Places) -> Iterator[Finding]:
    """With a listed one's position, any name will do that is not a slip for its own."""
    from authoring.checks.sense.names import nearest_name  # An empty form opens without it.

    labels = {name: place.label for place in places.breakpoints for name in (place.label, place.name)}
    meant = nearest_name(at.text(), labels) or nearest_name(at.text().partition(",")[0], labels)
    if not meant and (named := places.breakpoint_named(at.text().partition(",")[0])):
        meant = named.name  # Its state is wrong.
    message = f"“{at.text()}” is not a breakpoint of the {edition} edition."
    if meant:
        yield warning(
            at.path, "breakpoint-unknown", f"{message} Is it {labels[meant]}?", replacement(at.path, labels[meant])
        )
    elif not (position and places.breakpoint_at(position)):
        yield warning(at.path, "breakpoint-unknown", message)


def _zones(at: Cursor, segment: Segment, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    field = at.at("NWSPublicZones")
    needs_zones = bulletin.product.has_ugc and segment.level not in (None, Level.INFORMATION)
    if needs_zones and not segment.ugc and not field.node.text.strip():
        yield error(field.path, REQUIRED, "Zones (UGC) are needed, such as AKZ185-187.")
    typed: Ugc | None = field.value()
    if typed and typed.purge and bulletin.issued and bulletin.expires:
        due = wmo.day_time(bulletin.expires)
        fix = replacement(field.path, str(Ugc(typed.zones)), f"Use {due}")
        if wmo.instant_near(typed.purge, bulletin.issued) <= bulletin.issued:
            message = f"The purge time {typed.purge} is not after the issue time {utc_text(bulletin.issued)}."
            yield error(field.path, "purge-mismatch", message, fix)
        elif typed.purge != due:
            message = f"The purge time is {typed.purge}, but {bulletin.valid_minutes} minutes from issue is {due}."
            yield warning(field.path, "purge-mismatch", message, fix)


def _named(zones: Sequence[str]) -> str:
    from authoring.geo.zone_names import named_zones  # An empty form opens without it.

    return named_zones(zones, most=6)


def _stray_zones(sheet: Sheet, segment: Segment) -> Iterator[Finding]:
    """Typed zones in a state that the area's breakpoints do not reach. One is named for each state."""
    field = sheet.document.at(segment.path).at("NWSPublicZones")
    if not field.value() or not segment.stretches:
        return
    by_state = {STATES[zone[:2]].name: zone for zone in segment.zones if zone[:2] in STATES}
    if by_state.keys() <= {*segment.states}:
        return
    # A zone may lie across a border.
    edition, ends = sheet.bulletin.product.edition, [each.along for each in segment.stretches if each.along]
    own = {zone for along in ends for zone in sheet.geography.zones_between(along[0], along[-1], edition)}
    by_state = {STATES[zone[:2]].name: zone for zone in segment.zones if zone[:2] in STATES and zone not in own}
    strays = [
        zone for state, zone in by_state.items() if state not in segment.states and zone[:2] not in _STATES_UP_RIVER
    ]
    if strays:
        message = f"{_named(strays)} is not in {listed(segment.states, last=' or ')}, where this area lies."
        yield warning(field.path, "zone-outside-area", message)


def _overlap(at: Cursor, first: Segment, second: Segment) -> Iterator[Finding]:
    both = f"area {first.number} ({first.level or 'no level'}) and area {second.number} ({second.level or 'no level'})"
    if first.number is not None and first.number == second.number:
        yield error(at.at("@id").path, "segment-id", f"Two areas have the number {first.number}.")
    if zones := shared_zones(first.zones, second.zones):
        shown = _named(zones)
        verb = "is" if len(zones) == 1 else "are"
        yield error(at.at("NWSPublicZones").path, "zone-twice", f"{shown} {verb} in both {both}.")
    if first.zones and second.zones and first.level is second.level:
        return  # One place may be split between two segments for their VTEC.
    earlier = set(map(gist, first.places))
    if twice := [place for place in second.places if gist(place) in earlier and not GAP.search(place)]:
        report = warning if first.zones and second.zones else error
        yield report(at.at("zone").path, "zone-twice", f"{listed(twice)} is in both {both}.")
