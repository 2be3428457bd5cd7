"""Whether a bulletin is for this office, and which of its segments are."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from authoring.codes.alert import Level
from authoring.codes.ugc import shared_zones
from authoring.desk.office.settings import OfficeSettings
from authoring.document.phrases import GAP, listed
from authoring.document.sheet import Sheet
from authoring.document.tsunami import Segment, TsunamiBulletin
from authoring.procedures.offices import known_zones, office
from authoring.procedures.tables import Tables

_LIKE_ZONES = re.compile(r"\b[A-Z]{2}[ZC](?:\d\d|ALL)|\d{3}[->]\d{3}-|\.TS\.[WYA]\.")
_UGC_LINE = re.compile(r"(?m)^[> ]*[A-Z]{2}Z(?:\d{3}|ALL)[->]")
_IN_EFFECT = re.compile(r"(?i)(?:a|the) (?:test )?tsunami (warning|advisory|watch) (?:is now|is|remains) in effect")


class Verdict(StrEnum):
    AFFECTED = "affected"
    NOT_AFFECTED = "not affected"
    CANNOT_TELL = "cannot tell"
    #: A kind of product that never carries an alert.
    NO_ALERT = "no alert"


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
    #: The earlier product that it comes from, where this one leaves its zones out.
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
    verdict: Verdict
    #: The grounds for the verdict, or what is still in doubt.
    reason: str = ""
    #: What goes on air, the highest level first.
    ours: tuple[Part, ...] = ()
    parts: tuple[Part, ...] = ()
    is_in_doubt: bool = False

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


def _parts(sheet: Sheet, bulletin: TsunamiBulletin, settings: OfficeSettings, tables: Tables) -> list[Part]:
    document = (sheet.as_tex or sheet).document
    inland = office(settings.office, tables).inland_zones
    own = (*settings.zones, *settings.counties, *inland)
    states, known = {zone[:2] for zone in own}, known_zones(tables)
    # A code that is inland today may have been on this coast, or on another office's, when the product was written.
    is_informed = any(s.level is Level.INFORMATION and shared_zones(settings.zones, s.zones) for s in bulletin.segments)
    parts = []
    for index, segment in enumerate(bulletin.segments):
        # Zones that follow from breakpoints will be a draft's own, but are only our guess at a received product's.
        is_typed = bool(segment.zones and document.at(segment.path).at("NWSPublicZones").node.text.strip())
        zones = shared_zones(own, segment.zones) if is_typed or not document.is_received else []
        unknown = [
            zone
            for zone in segment.zones
            if zone[:2] in states and zone[2] == "Z" and zone[3:] not in ("ALL", "000")
            if zone not in own and zone not in known.get(zone[:2], ())
        ]
        doubt = "" if is_typed or zones else "lists no zones"
        doubt = doubt or (f"lists zones that are not known ({', '.join(unknown[:6])})" if unknown else "")
        if zones and is_informed and set(zones) <= set(inland) - set(settings.zones):
            doubt, zones = f"lists only inland zones of this office ({', '.join(zones[:6])})", []
        segment = _in_force(segment)
        doubt = doubt or ("has no level that could be read" if zones and not segment.level else "")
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


def left_in_effect(earlier: Coverage, title: str, since: Sequence[Coverage]) -> tuple[Part, ...]:
    """The alerts of an earlier product on zones that nothing since has named. CAP can send each segment apart."""
    named = {zone for later in since for part in later.parts for zone in part.zones}
    return tuple(
        replace(part, segment=replace(part.segment, number=None), zones=zones, doubt="", carried_from=title)
        for part in earlier.ours
        if part.level.is_alert and (zones := tuple(zone for zone in part.zones if zone not in named))
    )


def _is_cut_short(sheet: Sheet) -> bool:
    """Only along a coast: elsewhere one segment covers the whole area, and there is no other to lose."""
    facts, text = sheet.facts, (sheet.as_tex or sheet).document.top.text("receivedText")
    is_segmented = isinstance(facts, TsunamiBulletin) and facts.product.area.coast and not text.lstrip().startswith("<")
    return bool(is_segmented and _UGC_LINE.search(text.rpartition("$$")[2]))


def _doubts(sheet: Sheet, parts: Sequence[Part], doubtful: Sequence[Part]) -> str:
    unread = any(n.code == "not-understood" and _LIKE_ZONES.search(n.message) for n in sheet.document.notes)
    if len(doubtful) == len(parts) and len({part.doubt for part in doubtful}) == 1:
        return f"The product {doubtful[0].doubt}."
    doubts = [f"Segment {part.index + 1} {part.doubt}." for part in doubtful]
    doubts += ["A line that looks like zones was not understood."] if unread else []
    doubts += ["The text stops short of its closing $$, so a segment may be missing."] if _is_cut_short(sheet) else []
    return " ".join(doubts)


def coverage_of(
    sheet: Sheet, settings: OfficeSettings, tables: Tables, picked: Collection[int] = (), carried: Sequence[Part] = ()
) -> Coverage:
    """``picked`` is a person's own choice of segments, which settles the matter.

    ``carried`` is what earlier products put in effect here and this one does not mention.
    """
    bulletin = sheet.facts
    assert isinstance(bulletin, TsunamiBulletin)
    everything = _parts(sheet, bulletin, settings, tables)
    everything += [replace(part, index=index) for index, part in enumerate(carried, len(everything))]
    parts = tuple(part for part in everything if part.level is not Level.INFORMATION)
    is_statement = bulletin.product.levels == (Level.INFORMATION,) and not parts
    if bulletin.is_communications_test or is_statement:
        return Coverage(Verdict.NO_ALERT, "It carries no warning, advisory or watch.")
    if picked:
        ours = sorted((part for part in parts if part.index in picked), key=lambda part: -part.level.rank)
        if ours:
            return Coverage(Verdict.AFFECTED, "You chose the segments.", tuple(ours), parts)
    ours = list(_highest([part for part in parts if part.segment.level]))
    settled = {part.index for part in parts if part.zones and part.segment.level}
    doubts = _doubts(
        sheet, everything, [part for part in parts or everything if part.doubt and part.index not in settled]
    )
    # A proven alert goes out whatever else is in doubt. A cancellation waits: it would sound like an all clear.
    if ours and (ours[0].level.is_alert or not doubts):
        return Coverage(Verdict.AFFECTED, doubts, tuple(ours), parts, bool(doubts))
    if doubts:
        return Coverage(Verdict.CANNOT_TELL, doubts, (), parts, is_in_doubt=True)
    reason = f"No zone of {settings.office} is under a warning, advisory, watch or cancellation in it."
    return Coverage(Verdict.NOT_AFFECTED, reason, (), parts)
