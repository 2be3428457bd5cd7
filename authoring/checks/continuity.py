"""Checks across the bulletins of one event."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from itertools import pairwise

from authoring.checks.sense import cyclone_revisions, revisions, tsunami_revisions
from authoring.checks.sense.cyclone_coasts import coasts_of, is_covered
from authoring.codes.alert import Level
from authoring.codes.times import utc_text
from authoring.codes.ugc import shared_zones
from authoring.derive.area_units import (
    SEGMENTS,
    Unit,
    UnitKind,
    as_fields,
    described,
    in_words,
    is_in_force,
    levels_in_force,
    zoned,
)
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Fix, error, replacement, warning
from authoring.draft.tree import Cursor, Node, blank
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.hazards import Facts, as_cyclone, by_hazard
from authoring.facts.tsunami import Segment, TsunamiBulletin
from authoring.language.base import Language
from authoring.language.english import ENGLISH
from authoring.text import gist

#: Of a place in TEX.
_LONGEST_NAME = 64
#: The longest wait for a next message, with some grace.
_TSUNAMI_HOURS, _CYCLONE_HOURS = 5, 9


def _adding(label: str, node: Node, path: str) -> Fix:
    return Fix(label, tuple((at.path, at.node.text) for at in Cursor(node, path).walk() if at.node.text))


def check(sheet: Sheet, earlier: Sequence[Sheet]) -> Iterator[Finding]:
    """``earlier`` are the event's bulletins before this one, in order; there is at least one."""
    facts, last = sheet.facts, earlier[-1].facts
    yield from _numbers(sheet, earlier)
    if facts.mode is not last.mode:
        message = f"The mode is {facts.mode}, but message {last.number} of this event was {last.mode}."
        report = error if facts.mode.is_real != last.mode.is_real else warning
        yield report(sheet.document.top.at("mode").path, "mode-changed", message)
    yield from _against_last(facts, sheet, earlier[-1])


def _tsunami(bulletin: TsunamiBulletin, sheet: Sheet, last_sheet: Sheet) -> Iterator[Finding]:
    if not (last := last_sheet.tsunami):
        return
    yield from revisions.issue_time(sheet, last, _TSUNAMI_HOURS * (4 if last.is_last else 1))
    yield from _event_id(sheet, last_sheet)
    rules = [tsunami_revisions.of_source]
    # What a centre's messages in between did to the areas is not known.
    if not sheet.document.is_received or (bulletin.number or 0) <= (last.number or 0) + 1:
        rules += [_vanished, _unfounded, _zones_not_extended]
    if not sheet.document.is_received:
        rules += tsunami_revisions.OF_A_DRAFT
    for rule in rules:
        yield from rule(sheet, bulletin, last)


def _typed_id(sheet: Sheet) -> Cursor:
    return sheet.document.top.at(sheet.document.fields.event_id)


def _event_id(sheet: Sheet, last: Sheet) -> Iterator[Finding]:
    at, then = _typed_id(sheet), _typed_id(last).text()
    if at.text() and then and at.text() != then and not sheet.document.is_received:
        message = f"The event id is {at.text()}, but {sheet.hazard.message} {last.facts.number} had {then}."
        yield warning(at.path, "event-id-changed", message, replacement(at.path, then))


def _numbers(sheet: Sheet, earlier: Sequence[Sheet]) -> Iterator[Finding]:
    number, path = sheet.facts.number, sheet.document.number_path
    highest = max(other.facts.number or 0 for other in earlier)
    if number is None or not highest:
        return
    fix = replacement(path, str(highest + 1))
    twin = next((o for o in earlier if (o.facts.number, o.facts.amendment) == (number, sheet.facts.amendment)), None)
    if twin:
        when = f" at {utc_text(twin.facts.issued)}" if twin.facts.issued else ""
        yield error(path, "number-repeated", f"Message {number} of this event was already issued{when}.", fix)
    elif number < highest:
        yield error(path, "number-repeated", f"This is message {number}, but {highest} is already out.", fix)
    elif number > highest + 1:
        yield warning(path, "number-skipped", f"This is message {number}, but the last was {highest}.", fix)


def _is_all_cancelled(bulletin: TsunamiBulletin) -> bool:
    """A cancellation that names no ground is for all of it."""
    return all(each.level is Level.CANCELLATION and not (each.stretches or each.places) for each in bulletin.segments)


def _name_for(zones: list[Unit], language: Language) -> Unit:
    """For the zones left out of an area, whose own name would say that all of it is cancelled."""
    codes = language.listed(unit.names[0] for unit in zones)
    name = language.word("place.zone" if len(zones) == 1 else "place.zones", zones=codes)
    name = name if len(name) <= _LONGEST_NAME else language.word("place.zone_count", count=len(zones))
    return Unit(UnitKind.PLACE, (name,), ())


def _counties_left_out(states: set[str], facts: TsunamiBulletin) -> list[Unit]:
    """Of states that were under a code like HIZALL, now that the bulletin goes by their zones."""
    from authoring.geo.tables import SHIPPED  # Few bulletins need the tables for this.
    from authoring.procedures.covered_ground import served_by

    zones = {zone for segment in facts.segments for zone in segment.zones}
    named = {gist(place) for segment in facts.segments for place in segment.places}
    gone = []
    for county in served_by(facts.product, SHIPPED):
        own = [zone for zone in county.zones if zone[:3] in states]
        if own and zones.isdisjoint(own) and gist(county.name) not in named:
            gone += [Unit(UnitKind.ZONE, (zone,), ()) for zone in own]
            gone.append(Unit(UnitKind.PLACE, (county.name,), ()))
    return gone


def _left_out(old: Segment, facts: TsunamiBulletin, language: Language) -> list[Unit]:
    """The ground of an earlier segment that this bulletin no longer has."""
    named = {unit.key for segment in facts.segments for unit in described(segment)}
    words = [unit for unit in described(old) if unit.key not in named]
    zones = [zone for segment in facts.segments for zone in segment.zones]
    if old.zones and zones:
        kept = set(shared_zones(old.zones, zones))
        whole = (zone[:3] for zone in old.zones if zone.endswith(("ALL", "000")) and zone not in kept)
        parted = set(whole) & {zone[:3] for zone in zones}
        gone = [unit for unit in zoned(old) if unit.names[0] not in kept and unit.names[0][:3] not in parted]
        if parted and not gone:
            return _counties_left_out(parted, facts)
        return [*gone, *(words or [_name_for(gone, language)])] if gone else []
    lacks_zones = old.zones and facts.product.has_ugc  # That is a finding of its own.
    return [] if lacks_zones or _is_all_cancelled(facts) else words


def _vanished(sheet: Sheet, facts: TsunamiBulletin, last: TsunamiBulletin) -> Iterator[Finding]:
    document = sheet.document
    for old in (segment for segment in last.segments if is_in_force(segment.level)):
        if not (gone := _left_out(old, facts, sheet.language)):
            continue
        was_under = f"this was under the {str(old.level).lower()} in message {last.number}"
        message = f"{in_words(gone)}: {was_under} and is now left out."
        if sheet.as_tex:
            place = [{"region": unit.names[0]} for unit in gone if unit.kind is UnitKind.PLACE]
            path = f"{old.level}[{document.count(str(old.level)) + 1}]"
            node = blank(document.at(path).entry).having({"status": "ended", "includes/place": place})
        else:
            path = f"{SEGMENTS}[{document.count(SEGMENTS) + 1}]"
            number = max(segment.number or 0 for segment in facts.segments) + 1
            was = old.alert if old.is_alert else ""
            fields = {"@id": str(number), "segmentCategory": Level.CANCELLATION, "previousCategory": was}
            node = blank(document.at(path).entry).having({**fields, **as_fields(gone)})
        # A threat message lists only what is still threatened, so dropping a country is how its threat ends.
        report = error if old.is_alert else warning
        fix = _adding("Cancel it there", node, path)
        yield report(path.partition("[")[0], "zone-vanished", f"{message} Put it back, or cancel it.", fix)


def _unfounded(sheet: Sheet, facts: TsunamiBulletin, last: TsunamiBulletin) -> Iterator[Finding]:
    before = levels_in_force(last)
    zones = [zone for segment in last.segments if is_in_force(segment.level) for zone in segment.zones]
    for segment in facts.segments:
        path, words = sheet.origins.get(segment.path, segment.path), described(segment)
        was_in_force = (
            shared_zones(segment.zones, zones) if segment.zones else any(each.key in before for each in words)
        )
        is_named = segment.zones or segment.stretches or segment.places
        if segment.level is Level.CANCELLATION and is_named and not was_in_force and facts.number != last.number:
            yield error(
                path, "nothing-to-cancel", f"Nothing was in effect for {in_words(words)} in message {last.number}."
            )


def _zones_not_extended(sheet: Sheet, facts: TsunamiBulletin, last: TsunamiBulletin) -> Iterator[Finding]:
    before = levels_in_force(last)
    if not any(key[0] is UnitKind.COAST for key in before):
        return
    for segment in (segment for segment in facts.segments if segment.is_alert and segment.zones):
        grown = [unit for unit in described(segment) if unit.middle and unit.key not in before]
        if grown and all(unit.key in before for unit in zoned(segment)):
            path = sheet.origins.get(segment.path, segment.path)
            message = f"The area now takes in {in_words(grown)}, but it has no new zone."
            yield warning(f"{path}/NWSPublicZones", "zones-not-extended", message)


def _cyclone(advice: CycloneAdvice, sheet: Sheet, last_sheet: Sheet) -> Iterator[Finding]:
    if not (last := as_cyclone(last_sheet.facts)):
        return
    yield from revisions.issue_time(sheet, last, _CYCLONE_HOURS)
    yield from cyclone_revisions.check(sheet, advice, last)
    yield from _event_id(sheet, last_sheet)
    coasts = coasts_of(advice, sheet.geography)
    covered = [old.alert for old in coasts_of(last, sheet.geography) if is_covered(old, coasts, sheet.geography)]
    for old in (alert for alert in last.current if alert not in covered):
        if any(alert.area == old.area and (alert.level is old.level or alert.is_current) for alert in advice.alerts):
            continue
        path = f"{old.level}[{sheet.document.count(old.level) + 1}]"
        fix = _adding("Mark it as ended", last_sheet.document.at(old.path).node.having({"status": "ended"}), path)
        area = ENGLISH.places.cyclone_area(old.area)
        message = f"The {old.level.lower()} {area} of advice {last.number} is no longer named."
        # Words that the tables cannot place may cover it.
        if any(alert.level.rank >= old.level.rank for alert in advice.current):
            yield warning(old.level, "zone-vanished", f"{message} Check that the new areas cover it.")
        else:
            yield error(old.level, "zone-vanished", f"{message} Put it back, or end it.", fix)


_against_last = by_hazard(tsunami=_tsunami, cyclone=_cyclone)


def _same_event(one: Sheet, other: Sheet) -> bool:
    first, second = one.tsunami, other.tsunami
    if not (first and second):
        return one.hazard is other.hazard and _same_cyclone(one.facts, other.facts)
    if (first.product.area, first.product.is_public) != (second.product.area, second.product.is_public):
        return False
    ids = [(sheet.as_tex or sheet).document.top.text("TWCEventID") for sheet in (one, other)]
    if not all(ids):
        return _seems_to_follow(first, second)
    return ids[0] == ids[1] or (first.source.origin == second.source.origin and first.number != second.number)


def _same_cyclone(first: Facts, second: Facts) -> bool:
    """Its id follows its name, which is one of the things that may be wrong."""
    if first.event_id and first.event_id == second.event_id:
        return True
    is_soon = bool(first.issued and second.issued and abs(first.issued - second.issued) < timedelta(hours=7))
    return is_soon and first.product_id == second.product_id != "" and second.number == (first.number or 0) + 1


def _seems_to_follow(first: TsunamiBulletin, second: TsunamiBulletin) -> bool:
    """Text bulletins carry no event id, and their origin time is one of the things that may be wrong."""
    a, b = first.source, second.source
    if not (a.origin and b.origin and first.issued and second.issued):
        return False
    is_near = bool(a.position and b.position and a.position.km_to(b.position) < 500)
    wait, number = abs(first.issued - second.issued), second.number or 1
    # A second message 1 about the same place is an aftershock's, unless it comes at once.
    is_soon = wait < (timedelta(hours=6) if number > 1 else timedelta(minutes=15))
    is_next = number == (first.number or 0) + 1 and wait < timedelta(hours=2)
    return abs(a.origin - b.origin) < timedelta(minutes=2) or (is_near and is_soon) or is_next


def _events(sheets: Sequence[Sheet]) -> list[list[int]]:
    """The places in ``sheets`` of each event's bulletins, by time of issue."""
    never = datetime.min.replace(tzinfo=UTC)
    events: list[list[int]] = []
    for at in sorted(
        range(len(sheets)), key=lambda at: (sheets[at].facts.issued or never, sheets[at].facts.number or 0)
    ):
        event = next((event for event in reversed(events[-50:]) if _same_event(sheets[event[-1]], sheets[at])), None)
        if event is None:
            events.append([at])
        elif not _is_copy(sheets[event[-1]], sheets[at]):
            event.append(at)
    return events


def _is_copy(one: Sheet, other: Sheet) -> bool:
    """The same bulletin twice, or in two formats, is not a repeat. A CAP alert is stamped seconds after its text."""
    first, second = one.facts, other.facts
    if not (first.issued and second.issued):
        return (first.issued, first.number) == (second.issued, second.number)
    return first.number == second.number and abs(first.issued - second.issued) < timedelta(minutes=1)


def check_together(sheets: Sequence[Sheet]) -> list[list[Finding]]:
    """The findings of each sheet against the earlier sheets of its event."""
    found: list[list[Finding]] = [[] for _ in sheets]
    for event in _events(sheets):
        # Where the order given and the numbers agree, it is a time that is out.
        numbers = [sheets[at].facts.number or 0 for at in sorted(event)]
        ordered = sorted(event) if all(one < other for one, other in pairwise(numbers)) else event
        for place, at in enumerate(ordered[1:], 1):
            found[at] = list(check(sheets[at], [sheets[before] for before in ordered[:place]]))
    return found
