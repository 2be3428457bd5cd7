"""What differs between one bulletin and the next."""

from collections.abc import Iterator
from datetime import timedelta
from operator import attrgetter

from authoring.codes.alert import Level, Outlook
from authoring.codes.times import utc_text
from authoring.derive.area_units import Unit, UnitKind, described, in_words, is_in_force, levels_in_force, zoned
from authoring.dictionary.loader import dictionary
from authoring.events.vtec_history import through_whole_states
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.hazards import Facts, as_cyclone, as_tsunami, by_hazard
from authoring.facts.tsunami import Segment, Site, TsunamiBulletin
from authoring.language.base import Language
from authoring.language.english import ENGLISH
from authoring.messages import counted, listed

#: An old level and a new one. ``None`` is no alert.
Move = tuple[Level | None, Level | None]
_Levels = dict[tuple[object, ...], Level]


def _words_with_pasts(
    segment: Segment, before: TsunamiBulletin | None, past: _Levels
) -> list[tuple[Unit, Level | None]]:
    """The ground that a segment names, each with its old level, though the last bulletin named it in other words."""
    words = described(segment)
    earlier = [unit for each in (before.ranked if before else ()) for unit in described(each) if unit.key in past]
    by_zones = {past.get(unit.key) for unit in zoned(segment)}
    whole = next((past[unit.key] for unit in earlier if unit.kind is UnitKind.WHOLE), None)
    if words[0].kind is UnitKind.WHOLE and words[0].key not in past and len(by_zones) > 1:
        return [(unit, past[unit.key]) for unit in earlier]
    inherited = by_zones.pop() if len(by_zones) == 1 else whole
    return [(unit, past.get(unit.key, None if unit.kind is UnitKind.COAST else inherited)) for unit in words]


def _moves(before: TsunamiBulletin | None, now: TsunamiBulletin) -> dict[Move, list[Unit]]:
    """The ground whose level has changed, by its old and new level."""
    in_force = levels_in_force(before) if before else {}
    moves: dict[Move, list[Unit]] = {}
    for segment in now.ranked:
        level = segment.level if is_in_force(segment.level) else None
        past = through_whole_states(segment, in_force)
        zones = [(unit, past.get(unit.key)) for unit in zoned(segment)]
        for unit, old in (*_words_with_pasts(segment, before, past), *zones):
            if old is not level:
                moves.setdefault((old, level), []).append(unit)
    return moves


def area_changes(before: TsunamiBulletin | None, now: TsunamiBulletin) -> list[str]:
    lines = []
    for (old, new), units in _moves(before, now).items():
        if old and new:
            move = f"{'Upgraded' if new.rank > old.rank else 'Downgraded'} from {old.lower()} to {new.lower()}"
        else:
            move = f"New {new.lower()}" if new else f"{old} cancelled"
        lines.append(f"{move}: {in_words(units)}")
    return lines


def _forecast(site: Site) -> object:
    return site.arrival, site.forecast_metres


def _readings(bulletin: TsunamiBulletin) -> set[object]:
    return {(site.name, site.measured_at, site.measured_metres) for site in bulletin.observations}


def _revised(before: TsunamiBulletin, now: TsunamiBulletin) -> list[Site]:
    known = {site.name: _forecast(site) for site in before.arrivals}
    return [site for site in now.arrivals if known.get(site.name) != _forecast(site)]


def prediction_status(site: Site, before: TsunamiBulletin, now: TsunamiBulletin) -> str:
    """TWML's mark for a forecast arrival."""
    known = {other.name: _forecast(other) for other in before.arrivals}
    if not site.arrival:
        return ""
    if now.issued and site.arrival <= now.issued:
        return "already arrived"
    if site.name not in known:
        return "addition"
    return "revision" if known[site.name] != _forecast(site) else ""


def _move_in_words(move: Move, area: str, language: Language, *, is_spreading: bool) -> str:
    old, new = move
    if old and new:
        key = "updates.upgraded" if new.rank > old.rank else "updates.downgraded"
        return language.say(key, before=language.level(old).lower(), now=language.word(f"a_level.{new}"), area=area)
    if new:
        return language.say(
            "updates.extended" if is_spreading else "updates.begun", now=language.level(new).lower(), area=area
        )
    return language.say("updates.ended", before=language.level(old).lower(), area=area)


def _area_updates(before: TsunamiBulletin, now: TsunamiBulletin, language: Language, *, named: bool) -> list[str]:
    """A sentence for each change of level. ``named`` says where, in full."""
    moves = _moves(before, now)
    if now.product.is_threat:
        bands = [{(place, s.height) for s in bulletin.segments for place in s.places} for bulletin in (before, now)]
        is_changed = moves or bands[0] != bands[1]
        return (
            [language.say("updates.passed" if now.level is Level.CANCELLATION else "updates.threats")]
            if is_changed
            else []
        )
    if moves and now.level is Level.CANCELLATION:
        return [language.say("updates.cancelled")]
    sentences = []
    for move, units in moves.items():
        ground = [unit for unit in units if unit.kind is not UnitKind.ZONE]
        area = in_words(ground, language) if named and ground else language.say("updates.some_areas")
        if named and ground and ground[0].kind is UnitKind.COAST:
            area = language.say("updates.coast", ends=area)
        sentences.append(_move_in_words(move, area, language, is_spreading=move[1] in before.alerts))
    return sentences


def _printed_arrivals(bulletin: TsunamiBulletin) -> set[object]:
    """As much of the sites' arrival times as the product's text prints."""
    product, sites = bulletin.product, bulletin.arrivals
    if bulletin.level is Level.CANCELLATION:
        return set()
    if not product.lists_arrivals:
        return {site.arrival for site in sites[:1] if bulletin.alerts or bulletin.is_evaluating}
    return {(site.name, site.arrival) for site in sites}


def _forecast_heights(bulletin: TsunamiBulletin) -> set[object]:
    return {(site.name, site.forecast_metres, site.forecast_bound) for site in bulletin.forecasts}


def _other_updates(before: TsunamiBulletin, now: TsunamiBulletin, language: Language) -> Iterator[str]:
    old, new = before.source, now.source
    if before.is_evaluating and now.outlook is Outlook.NO_THREAT:
        yield language.say("updates.no_threat")
    if before.outlook is Outlook.NO_THREAT and now.is_evaluating:
        yield language.say("updates.evaluating")
    if old.magnitude is not None and new.magnitude is not None and language.magnitude(old) != language.magnitude(new):
        yield language.say("updates.magnitude", before=language.magnitude(old), now=language.magnitude(new))
    figures = attrgetter("kind", "name", "origin", "position", "depth_km")
    if figures(old) != figures(new):
        yield language.say_of(new.kind, new.name, now.product.edition)("updates.earthquake")
    if _readings(now) - _readings(before):
        yield language.say("updates.observations")
    if _printed_arrivals(now) - _printed_arrivals(before):
        yield language.say("updates.arrivals")
    if _forecast_heights(now) - _forecast_heights(before):
        yield language.say("updates.forecasts")


def updates(before: TsunamiBulletin, now: TsunamiBulletin, language: Language) -> str:
    """The paragraphs that a follow-up opens with. They announce only what its text goes on to give."""
    correction = [language.say("updates.correction", number=now.number)] if now.number == before.number else []
    others = list(_other_updates(before, now, language))
    room = dictionary("tex").root.descendant("messageUpdates").length or 0
    fullest_first = (
        _area_updates(before, now, language, named=True),
        _area_updates(before, now, language, named=False),
        [language.say("updates.areas")] if _moves(before, now) else [],
    )
    for areas in fullest_first:
        text = "\n\n".join([*correction, *areas, *others])
        if len(text) <= room:
            break
    is_reworded = (before.evaluation, before.actions) != (now.evaluation, now.actions) and not before.is_unconfirmed
    return text or ("" if _revised(before, now) or is_reworded else language.say("updates.none"))


def _tsunami(now: TsunamiBulletin, last: Facts | None) -> Iterator[str]:
    before = as_tsunami(last)
    yield from area_changes(before, now)
    if not before:
        return
    old, new = before.source, now.source
    if now.outlook and before.outlook is not now.outlook:
        yield f"Threat to this area: {now.outlook}"
    if old.magnitude != new.magnitude:
        yield f"Magnitude: {old.magnitude} to {new.magnitude}"
    if old.origin and new.origin and abs(old.origin - new.origin) >= timedelta(minutes=1):
        yield f"Origin time: {utc_text(old.origin)} to {utc_text(new.origin)}"
    if old.position != new.position:
        yield f"Epicentre: {old.position} to {new.position}"
    if old.depth_km != new.depth_km and old.depth_km is not None and new.depth_km is not None:
        yield f"Depth: {old.depth_km:.0f} km to {new.depth_km:.0f} km"
    if readings := _readings(now) - _readings(before):
        yield counted(len(readings), "new observation")
    if revised := _revised(before, now):
        yield f"New or revised forecasts: {listed(site.name for site in revised)}"


def _cyclone(now: CycloneAdvice, last: Facts | None) -> Iterator[str]:
    before = as_cyclone(last)
    for alert in now.alerts:
        if not before or alert not in before.alerts:
            change = f"New {alert.level.lower()}" if alert.is_current else f"{alert.level} ended"
            yield f"{change}: {ENGLISH.places.cyclone_area(alert.area)}"
    if before and before.category != now.category:
        old, new = (each.category or ("low" if each.is_low else "not given") for each in (before, now))
        yield f"Category: {old} to {new}"
    for name, earlier, later in (
        ("Position and strength", before and before.details, now.details),
        ("Threats", before and (before.threat, before.hazards), (now.threat, now.hazards)),
        ("Precautions", before and before.precautions, now.precautions),
    ):
        if before and earlier != later:
            yield f"{name} revised"


def changes(before: Facts | None, now: Facts) -> list[str]:
    """For the person who is about to issue ``now``."""
    return list(by_hazard(tsunami=_tsunami, cyclone=_cyclone)(now, before))
