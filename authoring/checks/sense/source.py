"""The source against the earthquake belts, its place words, its sites and its areas. The odd one out is doubted."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from authoring.checks.departures import level_departure, usual_for
from authoring.checks.fields import level_path, moving, source_field
from authoring.checks.place_words import disagreement
from authoring.checks.sense import extent
from authoring.checks.sense.travel import by_distance
from authoring.checks.time_slips import MINUTE
from authoring.codes.alert import Level
from authoring.codes.position import Position, parse_position
from authoring.derive.area_units import is_in_force
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, reset, warning
from authoring.draft.tree import Cursor
from authoring.facts.tsunami import TsunamiBulletin
from authoring.geo.belts import km_from_belts
from authoring.geo.tables import Tables
from authoring.messages import listed
from authoring.procedures.covered_ground import CoveredGround

if TYPE_CHECKING:
    from authoring.geo.travel import TravelTimes

#: Beyond a belt's own width.
_OFF_BELT_KM = 150
#: A smaller earthquake may occur anywhere, and so may a rehearsal's.
_LARGE = 7.8


@dataclass(frozen=True)
class _Witness:
    """Something in the draft that bears on where the source is."""

    key: str
    #: As it ends the sentence "The epicentre does not fit…".
    name: str
    accepts: Callable[[Position], bool]


def _location_fields(sheet: Sheet) -> list[Cursor]:
    top = sheet.document.top
    fields = [top.at("seismicActivity/locationDescription")] if sheet.as_tex else top.each("locationName")
    return [at for at in fields if at.text()]


def _with(bulletin: TsunamiBulletin, **figures: object) -> TsunamiBulletin:
    return replace(bulletin, source=replace(bulletin.source, **figures))  # type: ignore[arg-type]


def _witnesses(
    sheet: Sheet, bulletin: TsunamiBulletin, covered: Sequence[CoveredGround], tables: Tables, *, departs: bool
) -> Iterator[_Witness]:
    """``departs`` says whether the areas depart from the procedure with the position as it is typed."""
    source, words = bulletin.source, [at.text() for at in _location_fields(sheet)]
    if words:
        yield _Witness("words", f"“{words[0]}”", lambda at: not all(disagreement(each, at, tables) for each in words))
    if source.is_earthquake:
        yield _Witness("belts", "the earthquake belts", lambda at: km_from_belts(at) < _OFF_BELT_KM)
    origin = source.origin
    trips = [
        (s.position, (s.arrival - origin) / MINUTE)
        for s in bulletin.arrivals[:8]
        if origin and s.arrival and s.position
    ]
    # Times that are out for another reason say nothing of the place.
    if len(trips) > 1 and trips[0][1] >= 0 and not sheet.document.is_received:

        def in_time(at: Position) -> bool:
            too_soon = sum(minutes < by_distance(at, source.magnitude, site).least for site, minutes in trips)
            return too_soon < max(2, len(trips) / 3)

        yield _Witness("sites", "the arrival times", in_time)
    if not _is_governed(sheet, bulletin):
        return

    def is_due(at: Position) -> bool:
        usual = usual_for(_with(bulletin, position=at), tables)
        return not usual or bool(usual.allowed)

    def suits_areas(at: Position) -> bool:
        if at == source.position:
            return not departs
        return not _departure(sheet, _with(bulletin, position=at), covered, tables, None)

    if any(map(is_in_force, bulletin.levels)):
        yield _Witness("areas", "the areas", suits_areas)
    else:
        yield _Witness("areas", f"{bulletin.product.wmo}'s area", is_due)


def _digit_slips(degrees: float) -> list[float]:
    """With a digit mistyped, or two of them swapped."""
    whole, sign = f"{int(abs(degrees))}", 1 if degrees >= 0 else -1
    swaps = [whole[:at] + whole[at + 1] + whole[at] + whole[at + 2 :] for at in range(len(whole) - 1)]
    swapped = [sign * (int(digits) + abs(degrees) % 1) for digits in swaps]
    return [round(each, 4) for each in (*swapped, *(degrees + step for step in (10, -10, 100, -100, 20, -20, 30, -30)))]


def _other_positions(sheet: Sheet, typed: Position) -> Iterator[Position]:
    """Where else it may be, besides its mirror images."""
    if estimated := sheet.document.top.text("estimatedFor"):
        with suppress(ValueError, IndexError):
            yield parse_position(estimated.split("/")[1])
    if abs(typed.lon) <= 90:
        yield Position(typed.lon, typed.lat)
        yield Position(abs(typed.lon) * (1 if typed.lat > 0 else -1), abs(typed.lat) * (1 if typed.lon > 0 else -1))
    yield from (Position(lat, typed.lon) for lat in _digit_slips(typed.lat) if abs(lat) <= 90)
    yield from (Position(typed.lat, lon) for lon in _digit_slips(typed.lon) if abs(lon) <= 180)


def _position(
    sheet: Sheet, bulletin: TsunamiBulletin, witnesses: Sequence[_Witness], typed: Position
) -> Finding | None:
    doubters = [witness for witness in witnesses if not witness.accepts(typed)]
    if not doubters:
        return None
    keys = {witness.key for witness in doubters}

    def suits(position: Position) -> bool:
        return position.km_to(typed) > 100 and all(witness.accepts(position) for witness in witnesses)

    meant = next(filter(suits, typed.mirrors), None)
    is_mirror = meant is not None
    is_lone_giant = keys == {"belts"} and (bulletin.source.magnitude or 0) >= _LARGE and bulletin.mode.is_real
    is_lone_giant = is_lone_giant and km_from_belts(typed) > 3 * _OFF_BELT_KM and not _location_fields(sheet)
    if not meant and len(doubters) < 2 and not is_lone_giant:
        return None
    if not meant and len(doubters) > 1:
        meant = next(filter(suits, _other_positions(sheet, typed)), None)
    lat, lon = source_field(sheet, "lat"), source_field(sheet, "long")
    path, fix = moving(lat, lon, typed, meant) if meant else (lat.path, None)
    names = listed((witness.name for witness in doubters), last=" or ")
    message = f"The {'epicentre' if bulletin.source.is_earthquake else 'source'}, {typed}, does not fit {names}."
    if meant:
        message += f" Which hemisphere is it in? {meant} would fit." if is_mirror else f" Is it at {meant}?"
    code = "place-mismatch" if "words" in keys else "hemisphere" if is_mirror else "position-unlikely"
    return warning(path, code, message, fix)


def _is_governed(sheet: Sheet, bulletin: TsunamiBulletin) -> bool:
    """A product that had to be assumed says nothing of whose procedure applies."""
    is_exempt = bulletin.is_communications_test or sheet.assumptions or not bulletin.source.is_earthquake
    return bool(bulletin.level and not is_exempt)


def _departure(
    sheet: Sheet,
    bulletin: TsunamiBulletin,
    covered: Sequence[CoveredGround],
    tables: Tables,
    times: "TravelTimes | None",
) -> Finding | None:
    if message := level_departure(bulletin, tables):
        # The highest level belongs on the coast beside the source.
        position, placed = bulletin.source.position, [ground for ground in covered if ground.stretches]
        nearest = min(placed, key=lambda ground: ground.shore.km_from(position)) if placed[1:] and position else None
        return warning(
            level_path(sheet, nearest.segment if nearest else bulletin.ranked[0]), "procedure-level", message
        )
    return extent.check(sheet, bulletin, covered, tables, times)


def _magnitude_slips(magnitude: float) -> list[float]:
    whole, tenth = divmod(round(magnitude * 10), 10)
    slips = (magnitude + 1, magnitude - 1, tenth + whole / 10, magnitude + 2, magnitude - 2, magnitude + 3)
    return [round(each, 1) for each in slips if 4 <= each <= 9.5]


def _with_cause(
    finding: Finding, sheet: Sheet, bulletin: TsunamiBulletin, covered: Sequence[CoveredGround], tables: Tables
) -> Finding:
    """A departure from the procedure, moved to the figure whose slip would account for it."""
    source, usual = bulletin.source, usual_for(bulletin, tables)

    def suits(**figures: float) -> bool:
        return not _departure(sheet, _with(bulletin, **figures), covered, tables, None)

    has_alert = any(map(is_in_force, bulletin.levels))
    if has_alert and source.depth_km and source.depth_km > 60 and suits(depth_km=source.depth_km / 10):
        path = source_field(sheet, "depth").path
        return replace(finding, path=path, message=f"{finding.message} Is it {source.depth_km:.0f} km deep?")
    is_said_deep = not has_alert and "deep" in bulletin.evaluation.lower()
    if is_said_deep and source.depth_km and source.depth_km <= 70 and suits(depth_km=source.depth_km * 10 + 1):
        path = source_field(sheet, "depth").path
        return replace(finding, path=path, message=f"{finding.message} Is it only {source.depth_km:.0f} km deep?")
    if usual and not usual.allowed and (source.magnitude or 0) >= 6.5:
        return replace(finding, path=sheet.document.top.at("WMOHeader" if sheet.as_tex else "WMOID").path)
    # Where the level is the person's own choice among alerts, it is as likely to be the slip.
    is_other_kind = not usual or has_alert != (usual.level not in (None, Level.INFORMATION))
    has_coast = any(ground.stretches for ground in covered)
    said = sheet.document.top.text("estimatedFor").partition("/")[0]
    if source.magnitude is None or not (is_other_kind or has_coast or said):
        return finding
    slips = [float(said)] if said.replace(".", "", 1).isdigit() else _magnitude_slips(source.magnitude)
    meant = next((each for each in slips if each != source.magnitude and suits(magnitude=each)), None)
    if meant is None:
        return finding
    # No one click fits the earthquake to the bulletin: if the magnitude is right, a coast would go unwarned.
    question = f"Is the magnitude {source.magnitude:.1f}?"
    if has_alert:
        question += f" The areas would suit {meant:.1f}."
    return warning(source_field(sheet, "magnitude").path, finding.code, f"{question} {finding.message}")


def check(
    sheet: Sheet,
    bulletin: TsunamiBulletin,
    covered: Sequence[CoveredGround],
    tables: Tables,
    times: "TravelTimes | None",
) -> Iterator[Finding]:
    position = bulletin.source.position
    if not position or bulletin.is_communications_test:
        return
    departure = _departure(sheet, bulletin, covered, tables, times) if _is_governed(sheet, bulletin) else None
    witnesses = list(_witnesses(sheet, bulletin, covered, tables, departs=bool(departure)))
    if finding := _position(sheet, bulletin, witnesses, position):
        yield finding
        return
    for at in _location_fields(sheet):
        if message := disagreement(at.text(), position, tables):
            yield warning(at.path, "place-mismatch", message, reset(at.path))
    if departure:
        # Where the rule comes from is for the proposal to say.
        departure = replace(departure, message=departure.message.partition(" Bulletin Desk's own")[0])
        departure = replace(departure, message=re.sub(r" \([^()]*(?:\([^()]*\)[^()]*)*\)(?=\.)", "", departure.message))
        yield _with_cause(departure, sheet, bulletin, covered, tables)
