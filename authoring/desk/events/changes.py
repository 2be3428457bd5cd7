"""What differs between one bulletin and the next."""

from collections.abc import Callable, Iterator
from datetime import timedelta

from authoring.codes.alert import Level
from authoring.codes.times import utc_text
from authoring.desk.events.coverage import Unit, described, in_words, is_in_force, levels_in_force, zoned
from authoring.document.cyclone import CycloneAdvice
from authoring.document.phrases import counted, listed
from authoring.document.tsunami import Site, TsunamiBulletin

Facts = TsunamiBulletin | CycloneAdvice


def area_changes(before: TsunamiBulletin | None, now: TsunamiBulletin) -> list[str]:
    past = levels_in_force(before) if before else {}
    moves: dict[tuple[Level | None, Level | None], list[Unit]] = {}
    for segment in now.ranked:
        level = segment.level if is_in_force(segment.level) else None
        for unit in (*described(segment, now.product.edition), *zoned(segment)):
            if past.get(unit.key) is not level:
                moves.setdefault((past.get(unit.key), level), []).append(unit)
    lines = []
    for (old, new), units in moves.items():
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


def updates(before: TsunamiBulletin, now: TsunamiBulletin, say: Callable[..., str]) -> str:
    """The paragraphs that a follow-up opens with."""
    old, new = before.quake, now.quake
    parts = []
    if now.number == before.number:
        parts.append(say("updates.correction", number=now.number))
    if area_changes(before, now):
        is_over = now.level is Level.CANCELLATION
        what = ("passed" if is_over else "threats") if now.product.is_threat else "cancelled" if is_over else "areas"
        parts.append(say(f"updates.{what}"))
    if old.magnitude is not None and new.magnitude is not None and f"{old.magnitude:.1f}" != f"{new.magnitude:.1f}":
        parts.append(say("updates.magnitude", before=f"{old.magnitude:.1f}", now=f"{new.magnitude:.1f}"))
    if (old.origin, old.position, old.depth_km) != (new.origin, new.position, new.depth_km):
        parts.append(say("updates.earthquake"))
    if _readings(now) - _readings(before):
        parts.append(say("updates.observations"))
    if _revised(before, now) and now.level is not Level.CANCELLATION:
        parts.append(say("updates.forecasts"))
    return "\n\n".join(parts or [say("updates.none")])


def _tsunami(before: TsunamiBulletin | None, now: TsunamiBulletin) -> Iterator[str]:
    yield from area_changes(before, now)
    if not before:
        return
    old, new = before.quake, now.quake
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


def _cyclone(before: CycloneAdvice | None, now: CycloneAdvice) -> Iterator[str]:
    for alert in now.alerts:
        if not before or alert not in before.alerts:
            yield f"{f'New {alert.level.lower()}' if alert.is_current else f'{alert.level} ended'}: {alert.area}"
    if before and before.category != now.category:
        yield f"Category: {before.category} to {now.category}"
    for name, old, new in (
        ("Position and strength", before and before.details, now.details),
        ("Threats", before and (before.threat, before.hazards), (now.threat, now.hazards)),
        ("Precautions", before and before.precautions, now.precautions),
    ):
        if before and old != new:
            yield f"{name} revised"


def changes(before: Facts | None, now: Facts) -> list[str]:
    """For the person who is about to issue ``now``."""
    if isinstance(now, TsunamiBulletin):
        return list(_tsunami(before if isinstance(before, TsunamiBulletin) else None, now))
    return list(_cyclone(before if isinstance(before, CycloneAdvice) else None, now))
