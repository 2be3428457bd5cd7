"""Whether a bulletin is for this office, and which of its segments are."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from authoring.codes.alert import Level
from authoring.codes.gaps import GAP
from authoring.codes.states import STATES
from authoring.codes.ugc import shared_zones
from authoring.derive.sheet import Sheet
from authoring.draft.document import Document
from authoring.facts.tsunami import HARMLESS_BAND, Segment, TsunamiBulletin
from authoring.geo.offices import known_zones, office
from authoring.geo.retired_zones import retired_zones, successors
from authoring.geo.tables import Tables
from authoring.geo.zone_names import named_zones
from authoring.language.english import ENGLISH
from authoring.messages import listed
from authoring.office.office_directory import island_names, states_served
from authoring.office.settings import OfficeSettings

_LIKE_ZONES = re.compile(r"\b[A-Z]{2}[ZC](?:\d\d|ALL)|\d{3}[->]\d{3}-|\.TS\.[WYA]\.")
_UGC_LINE = re.compile(r"(?m)^[> ]*[A-Z]{2}Z(?:\d{3}|ALL)[->]")
_IN_EFFECT = re.compile(r"(?i)(?:a|the) (?:test )?tsunami (warning|advisory|watch) (?:is now|is|remains) in effect")


class Verdict(StrEnum):
    """What one product says of the office's coast. The most pressing comes first."""

    AFFECTED = "affected"
    CANNOT_TELL = "cannot tell"
    #: No alert yet, and the centre has not ruled one out.
    EVALUATING = "still being evaluated"
    #: It is for this coast, and its alerts are all on other zones.
    NOT_AFFECTED = "not affected"
    #: A kind of product that never carries an alert.
    NO_ALERT = "no alert"
    #: It says nothing about this coast, good or bad.
    OTHER_AREA = "another area"


@dataclass(frozen=True)
class Part:
    """One segment of the bulletin, as this office sees it."""

    #: Its place among the bulletin's segments.
    index: int
    segment: Segment
    #: The office's zones and counties that it lists.
    zones: tuple[str, ...]
    #: Why its zones cannot be relied on; empty where they can.
    doubt: str
    #: The other product that it comes from, where this one does not end it.
    carried_from: str = ""

    @property
    def level(self) -> Level:
        """A level that could not be read might be the highest."""
        return self.segment.level or Level.WARNING

    @property
    def label(self) -> str:
        segment = self.segment
        ends = [f"{part.start} to {part.end}" for part in segment.stretches]
        where = GAP.sub("not named", listed(ends or segment.places or [segment.fallback]))
        source = f", still in effect from {self.carried_from}" if self.carried_from else ""
        return f"{segment.level or 'Level not read'}{source}: {where}"


@dataclass(frozen=True)
class Coverage:
    """The verdict on one product, and the segments behind it."""

    verdict: Verdict
    #: The grounds for the verdict, or what is still in doubt.
    reason: str = ""
    #: What goes on air, the highest level first.
    ours: tuple[Part, ...] = ()
    parts: tuple[Part, ...] = ()
    #: The doubt is one that a person can settle, by picking segments.
    is_in_doubt: bool = False
    #: Why the alerts may cover more zones than were read. Picking segments does not settle this.
    zones_doubt: str = ""

    @property
    def is_proven(self) -> bool:
        """The zones alone put it on the air here."""
        return bool(self.ours) and not self.reason


def _in_force(segment: Segment) -> Segment:
    """A downgrade ends one level and starts another. If its VTEC or its headline says so, it is no cancellation."""
    running = [line.level for line in segment.vtec if not line.action.ends]
    running += [Level(found[1].title()) for line in segment.headlines if (found := _IN_EFFECT.match(line))]
    if segment.is_alert or not running or segment.level is Level.INFORMATION:
        return segment
    return replace(segment, level=max(running, key=lambda level: level.rank))


def coastal_zones(settings: OfficeSettings, tables: Tables) -> tuple[str, ...]:
    """The zones in the settings, and the older and newer codes for the same coast, which settings need not list."""
    listed = office(settings.office, tables)
    newer = [heir for zone in settings.zones for heir in successors(zone, tables) if heir in listed.zone_codes]
    current = {*settings.zones, *newer}
    # A code that is still in use inland is weighed as an inland zone.
    gone = (code for code in retired_zones(tables) if code not in listed.inland_zones)
    older = [code for code in gone if current.intersection(successors(code, tables))]
    return tuple(dict.fromkeys([*settings.zones, *newer, *older]))


def _lists_zones(document: Document, segment: Segment) -> bool:
    """Zones that follow from breakpoints will be a draft's own, but are only our guess at a received product's."""
    if not segment.zones:
        return False
    return not document.is_received or bool(document.at(segment.path).at("NWSPublicZones").node.text.strip())


def _unknown_zones(segment: Segment, own: Sequence[str], tables: Tables) -> list[str]:
    """Those in the office's states that no table has, and so might be its own."""
    states, known = {zone[:2] for zone in own}, known_zones(tables)
    numbered = (zone for zone in segment.zones if zone[2] == "Z" and zone[3:] not in ("ALL", "000"))
    return [zone for zone in numbered if zone[:2] in states and zone not in own and zone not in known.get(zone[:2], ())]


def _with_successors(
    zones: Sequence[str], coast: Sequence[str], bulletin: TsunamiBulletin, tables: Tables
) -> list[str]:
    """A retired zone stands for its successors, but for those that the bulletin gives a level itself."""
    given = {zone for segment in bulletin.segments for zone in segment.zones}
    heirs = (heir for zone in zones for heir in successors(zone, tables) if heir in coast and heir not in given)
    return list(dict.fromkeys([*zones, *heirs]))


def _parts(sheet: Sheet, bulletin: TsunamiBulletin, settings: OfficeSettings, tables: Tables) -> list[Part]:
    document = (sheet.as_tex or sheet).document
    inland = office(settings.office, tables).inland_zones
    coast = coastal_zones(settings, tables)
    own = (*coast, *settings.counties, *inland)
    # A code that is inland today may have been on this coast, or on another office's, when the product was written.
    is_informed = any(shared_zones(coast, segment.zones) for segment in bulletin.at_level(Level.INFORMATION))
    parts = []
    for index, segment in enumerate(map(_in_force, bulletin.segments)):
        if not _lists_zones(document, segment):
            parts.append(Part(index, segment, (), "lists no zones"))
            continue
        zones, doubt = shared_zones(own, segment.zones), ""
        if zones and is_informed and set(zones) <= set(inland) - set(coast):
            zones, doubt = [], f"lists only inland zones of this office: {named_zones(zones, tables, 6)}"
        elif unknown := _unknown_zones(segment, own, tables):
            doubt = f"lists zones that are not known ({', '.join(unknown[:6])})"
        elif zones and not segment.level:
            doubt = "has no level that could be read"
        zones = _with_successors(zones, coast, bulletin, tables)
        parts.append(Part(index, segment, tuple(zone for zone in zones if zone in own), doubt))
    return parts


def _highest(parts: Sequence[Part]) -> tuple[Part, ...]:
    """A zone under two levels keeps the higher."""
    kept: list[Part] = []
    for part in sorted(parts, key=lambda part: -part.level.rank):
        taken = {zone for higher in kept if higher.level is not part.level for zone in higher.zones}
        if zones := tuple(zone for zone in part.zones if zone not in taken):
            kept.append(replace(part, zones=zones))
    return tuple(kept)


def _is_cut_short(sheet: Sheet) -> bool:
    """Only along a coast: elsewhere one segment covers the whole area, and there is no other to lose."""
    text = (sheet.as_tex or sheet).document.top.text("receivedText")
    is_segmented = sheet.bulletin.product.area.coast and not text.lstrip().startswith("<")
    return bool(is_segmented and _UGC_LINE.search(text.rpartition("$$")[2]))


def _doubts(sheet: Sheet, parts: Sequence[Part], doubtful: Sequence[Part]) -> str:
    unread = any(n.code == "not-understood" and _LIKE_ZONES.search(n.message) for n in sheet.document.notes)
    if doubtful and len(doubtful) == len(parts) and len({part.doubt for part in doubtful}) == 1:
        return f"The product {doubtful[0].doubt}."
    doubts = [f"Segment {part.index + 1} {part.doubt}." for part in doubtful]
    doubts += ["A line that looks like zones was not understood."] if unread else []
    doubts += ["The text stops short of its closing $$, so a segment may be missing."] if _is_cut_short(sheet) else []
    return " ".join(doubts)


def _is_for_another_area(bulletin: TsunamiBulletin, parts: Sequence[Part], settings: OfficeSettings) -> bool:
    """Its own words count before its heading: one that lists a zone or a coast in the office's states is for them."""
    area, states = bulletin.product.area.key, settings.states
    if GAP.search(bulletin.product.wmo) or states & states_served(area):
        return False
    names = {STATES[state].name.casefold() for state in states}
    for part in parts:
        if part.zones or any(zone[:2] in states for zone in part.segment.zones):
            return False
        if part.level is not Level.INFORMATION and names & _names_in(part.segment):
            return False
    # Before the islands had products of their own, the international ones alerted them.
    may_cover = bool(states & island_names(area).keys())
    return not (may_cover and any(part.level is not Level.INFORMATION for part in parts))


def _names_in(segment: Segment) -> set[str]:
    places = (name for place in segment.places for name in place.split(", "))
    return {name.casefold() for name in (*segment.states, *places)}


def _is_forecast_harmless(bulletin: TsunamiBulletin, settings: OfficeSettings) -> bool:
    """A threat message puts every island of the office in its lowest band, and none in another."""
    islands = island_names(bulletin.product.area.key)
    for state in settings.states:
        names = {name.casefold() for name in islands.get(state, ())}
        bands = [segment for segment in bulletin.segments if names & _names_in(segment)]
        if not bands or not all(band.is_harmless for band in bands):
            return False
    return True


def _by_kind(bulletin: TsunamiBulletin, everything: Sequence[Part], settings: OfficeSettings) -> Coverage | None:
    """The verdict on a product whose zones need no weighing."""
    if bulletin.is_communications_test:
        return Coverage(Verdict.NO_ALERT, "It is a communications test.")
    if _is_for_another_area(bulletin, everything, settings):
        area = bulletin.product.area.name
        return Coverage(Verdict.OTHER_AREA, f"It is for {area}, and does not say whether an alert is in effect here.")
    if _is_forecast_harmless(bulletin, settings):
        return Coverage(Verdict.NOT_AFFECTED, f"It forecasts waves of {HARMLESS_BAND} here, which is no threat.")
    if any(part.level is not Level.INFORMATION for part in everything):
        return None
    if bulletin.is_evaluating:
        return Coverage(
            Verdict.EVALUATING, "It has no warning, advisory or watch for this coast yet, and one may follow."
        )
    if bulletin.product.levels == (Level.INFORMATION,):
        return Coverage(Verdict.NO_ALERT, "It carries no warning, advisory or watch.")
    return None


def coverage_of(sheet: Sheet, settings: OfficeSettings, tables: Tables, picked: Collection[int] = ()) -> Coverage:
    """What this product alone says. ``picked`` is a person's own choice of segments, which settles the matter."""
    bulletin = sheet.bulletin
    everything = _parts(sheet, bulletin, settings, tables)
    parts = tuple(part for part in everything if part.level is not Level.INFORMATION and not part.segment.is_harmless)
    if bulletin.is_communications_test:
        parts = ()
    if chosen := sorted((part for part in parts if part.index in picked), key=lambda part: -part.level.rank):
        left = _doubts(sheet, everything, [])
        return Coverage(Verdict.AFFECTED, "You chose the segments.", tuple(chosen), parts, zones_doubt=left)
    if coverage := _by_kind(bulletin, everything, settings):
        return replace(coverage, parts=parts)
    return _by_zones(sheet, everything, parts, settings)


def _by_zones(sheet: Sheet, everything: Sequence[Part], parts: tuple[Part, ...], settings: OfficeSettings) -> Coverage:
    """``parts`` are those of ``everything`` that could go on air."""
    bulletin = sheet.bulletin
    settled = {part.index for part in parts if part.zones and part.segment.level}
    doubtful = [part for part in parts or everything if part.doubt and part.index not in settled]
    ours = _highest([part for part in parts if part.segment.level])
    doubts = _doubts(sheet, everything, doubtful)
    # A proven alert goes out whatever else is in doubt. A cancellation waits: it would sound like an all clear.
    if ours and (ours[0].level.is_alert or not doubts):
        return Coverage(Verdict.AFFECTED, doubts, ours, parts, bool(doubts), doubts)
    if doubts:
        doubts += " It is for governments, and sets no alert here." if bulletin.product.is_threat else ""
        return Coverage(Verdict.CANNOT_TELL, doubts, (), parts, is_in_doubt=True)
    reason = f"No zone of {settings.office} is under a warning, advisory, watch or cancellation in it."
    reason += " A later message may add this coast." if bulletin.alerts else ""
    return Coverage(Verdict.NOT_AFFECTED, reason, (), parts)


def coverage_by_hand(level: Level) -> Coverage:
    """A script with no bulletin is for the whole coast. Information stands for a felt earthquake, which has none."""
    if level is Level.INFORMATION:
        return Coverage(Verdict.NO_ALERT)
    whole = Segment(None, level, None, (), (), ENGLISH.word("place.this_region"), None)
    return Coverage(Verdict.AFFECTED, ours=(Part(0, whole, (), ""),))


def with_carried(coverage: Coverage, offered: Sequence[Part], kept: Sequence[Part]) -> Coverage:
    """A cancellation's coverage, with the alerts of other products that it does not end.

    ``kept`` leaves out those that a person says have ended.
    """
    zoneless = [part for part in (*coverage.ours, *kept) if not part.zones]
    ranked = sorted([*_highest([*coverage.ours, *kept]), *zoneless], key=lambda part: -part.level.rank)
    return replace(coverage, ours=tuple(ranked), parts=(*coverage.parts, *offered))
