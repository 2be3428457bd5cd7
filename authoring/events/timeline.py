"""An incident in words: its title, each area's level, and all that happened in order."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from authoring.codes.alert import Level
from authoring.derive.sheet import Sheet
from authoring.events.alerts import alerts_in, in_words
from authoring.events.evidence import Height
from authoring.events.follow_ups import in_force
from authoring.events.incident import EnteredReading, Incident
from authoring.events.learning import source_words
from authoring.events.record import Issued
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.hazards import as_cyclone
from authoring.facts.track import LOW, TrackFix
from authoring.geo.earthquake import Earthquake, as_issued
from authoring.geo.tables import Tables
from authoring.messages import counted
from authoring.procedures.ground import grounds
from authoring.procedures.office_tables import usable
from authoring.procedures.table_geography import TableGeography
from authoring.text import capital


@dataclass(frozen=True)
class Happening:
    at: datetime
    what: str
    words: str
    subject: Issued | EnteredReading | None = None


def name_of(incident: Incident, tables: Tables) -> str:
    """What it is and where."""
    if not incident.latest:
        sheet = incident.runs[0].sheets[-1] if incident.runs else None
        return sheet.facts.name if sheet else incident.id
    source = incident.latest.source
    what = f"M{as_issued(source.magnitude)}" if isinstance(source, Earthquake) else capital(source.kind)
    locations = TableGeography(tables).locations(source.position)
    where = source.name or (locations[0].name if locations else str(source.position))
    return f"{what} near {where}" if locations and locations[0].point and not source.name else f"{what}, {where}"


def _age(time: timedelta) -> str:
    if time < timedelta():
        return "which is in the future"
    hours, minutes = divmod(time // timedelta(minutes=1), 60)
    if hours >= 48:
        return f"{counted(hours // 24, 'day')} ago"
    return f"{hours} h {minutes:02} min ago" if hours else f"{minutes} min ago"


def _last_advice(incident: Incident) -> CycloneAdvice | None:
    """It holds a cyclone's whole track."""
    return as_cyclone(incident.runs[0].sheets[-1].facts) if incident.runs else None


def _fix_words(fix: TrackFix) -> str:
    strength = "below cyclone strength" if fix.category == LOW else f"category {fix.category}" if fix.category else ""
    wind, pressure = fix.wind_kmh and f"{fix.wind_kmh:g} km/h", fix.pressure_hpa and f"{fix.pressure_hpa:g} hPa"
    return ", ".join(str(part) for part in (fix.position, strength, wind, pressure) if part)


def title_of(incident: Incident, tables: Tables, now: datetime) -> str:
    advice = _last_advice(incident)
    if advice and advice.observed:
        strength = f", category {advice.category}" if advice.category else ""
        fixed = f"fixed at {advice.observed.astimezone(UTC):%H:%M} UTC, {_age(now - advice.observed)}"
        return f"{advice.name}{strength}, {fixed}"
    if not incident.latest:
        return name_of(incident, tables)
    origin = incident.latest.source.origin
    return f"{name_of(incident, tables)}, at {origin.astimezone(UTC):%H:%M} UTC, {_age(now - origin)}"


def level_word(sheet: Sheet) -> str:
    level, bulletin = sheet.facts.level, sheet.tsunami
    if level is Level.CANCELLATION:
        return "Cancelled"
    if bulletin and level is Level.INFORMATION:
        return "Evaluating" if bulletin.is_evaluating else "No threat" if bulletin.outlook else "Statement"
    return str(level or "")


def coverage_lines(sheet: Sheet, tables: Tables) -> list[str]:
    """Each level with where it is in effect, the highest first."""
    tables = usable(tables)
    alerts = alerts_in(sheet, tables) if sheet.tsunami and not sheet.as_tex else {}
    if not alerts:
        return [words for _, words in in_force(sheet)]
    everywhere, lines = grounds(sheet.bulletin.product, tables), []
    for alert in sorted(set(alerts.values()), key=lambda alert: alert.rank, reverse=True):
        own = [ground for ground in everywhere if alerts.get(ground) == alert]
        lines.append(
            f"{capital(alert.words)}: {'the whole area' if len(own) == len(everywhere) else in_words(own, 10)}"
        )
    return lines


def _heights(entered: EnteredReading) -> str:
    reading = entered.reading
    kinds = [False] * (reading.metres is not None) + [True] * bool(reading.forecast_metres)
    words = "; ".join(Height(reading, entered.at, is_forecast).words for is_forecast in kinds)
    return f"Withdrawn: {words}" if entered.is_withdrawn else words


def timeline(incident: Incident) -> list[Happening]:
    """The latest first."""
    found = []
    for number, revision in enumerate(incident.revisions):
        credit = f", from {revision.taken_from}" if revision.taken_from else ""
        found.append(
            Happening(revision.at, "Revision" if number else "Source", capital(source_words(revision)) + credit)
        )
    if advice := _last_advice(incident):
        found += [Happening(fix.time, "Fix", _fix_words(fix)) for fix in advice.track.past]
    for each in incident.entered:
        found.append(Happening(each.at, "Forecast" if each.reading.metres is None else "Reading", _heights(each), each))
    for bulletin in sorted((each for run in incident.runs for each in run.bulletins), key=lambda each: each.row):
        found.append(
            Happening(bulletin.issued, bulletin.name, f"{bulletin.summary}. By {bulletin.issued_by}", bulletin)
        )
    return sorted(found, key=lambda happening: happening.at.replace(microsecond=0))[::-1]
