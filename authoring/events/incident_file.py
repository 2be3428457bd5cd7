"""An incident's file: what was entered about it. docs/stored-formats.md describes it."""

import json
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any

from authoring.atomic import flush_folder, make_folder, write_atomically
from authoring.codes.alert import Level, Mode
from authoring.codes.position import Position
from authoring.dictionary.catalogue import Edition
from authoring.errors import InputError
from authoring.events.incident import Decision, EnteredReading, Incident, Revision
from authoring.facts.hazards import HAZARDS
from authoring.facts.readings import GaugeReading
from authoring.facts.source import SourceKind
from authoring.geo.earthquake import Cause, Disturbance, Earthquake, Reach
from authoring.toml_tables import Table, among

VERSION = 1
_FORMAT = "bulletin-desk-incident"


class NewerIncidentError(InputError):
    """The file is sound, and must be left as it is."""


def _given(**values: object) -> dict[str, object]:
    return {key: value for key, value in values.items() if value is not None and value != ""}


def _source_content(source: Cause) -> dict[str, object]:
    content = _given(kind=source.kind, origin=source.origin, lat=source.position.lat, lon=source.position.lon)
    if isinstance(source, Earthquake):
        return content | _given(magnitude=source.magnitude, depth_km=source.depth_km)
    return content | _given(name=source.name, reaches=[_given(**asdict(reach)) for reach in source.reaches])


def _revision_content(revision: Revision) -> dict[str, object]:
    return _given(
        at=revision.at,
        source=_source_content(revision.source),
        scale=revision.scale,
        has_depth=revision.has_depth,
        taken_from=revision.taken_from,
    )


def _reading_content(entered: EnteredReading) -> dict[str, object]:
    reading = entered.reading
    low, high = reading.forecast_metres or (None, None)
    return _given(
        entered=entered.at,
        withdrawn=entered.is_withdrawn or None,
        name=reading.name,
        state=reading.state,
        country=reading.country,
        lat=reading.position.lat if reading.position else None,
        lon=reading.position.lon if reading.position else None,
        metres=reading.metres,
        bound=reading.bound,
        at=reading.at,
        period_minutes=reading.period_minutes,
        forecast_from=low,
        forecast_to=high,
        forecast_bound=reading.forecast_bound,
    )


def write_incident(incident: Incident, path: Path) -> None:
    content = {
        "format": _FORMAT,
        "version": VERSION,
        "id": incident.id,
        "other_ids": incident.other_ids,
        "hazard": incident.hazard.key,
        "mode": incident.mode,
        "edition": incident.edition,
        "revisions": list(map(_revision_content, incident.revisions)),
        "readings": list(map(_reading_content, incident.entered)),
        "answers": dict(incident.answers),
        "decisions": list(map(asdict, incident.decisions)),
        "left_to_others": incident.left_to_others,
    }
    make_folder(path.parent)
    write_atomically(path, json.dumps(content, indent=1, default=datetime.isoformat).encode())
    flush_folder(path.parent)


def _instant(keys: Table, key: str) -> datetime:
    instant = datetime.fromisoformat(keys.text(key))
    if instant.utcoffset() is None:
        raise InputError(f"“{key}” has no time zone.")
    return instant


def _position(keys: Table) -> Position:
    return Position(keys.number("lat", -90, 90), keys.number("lon", -180, 180))


def _number(keys: Table, key: str) -> float | None:
    return keys.number(key) if key in keys else None


def _tables(keys: Table, key: str) -> list[Table]:
    return list(map(Table, keys.get(key, list)))


def _source(keys: Table) -> Cause:
    kind, position, origin = keys.choice("kind", SourceKind), _position(keys), _instant(keys, "origin")
    if kind is SourceKind.EARTHQUAKE:
        return Earthquake(keys.number("magnitude"), position, keys.get("depth_km", float), origin)
    reaches = [
        Reach(each.choice("level", Level), _number(each, "km"), _number(each, "hours"))
        for each in _tables(keys, "reaches")
    ]
    return Disturbance(kind, position, origin, keys.text("name", ""), tuple(reaches))


def _revision(keys: Table) -> Revision:
    return Revision(
        at=_instant(keys, "at"),
        source=_source(Table(keys.get("source", dict))),
        scale=keys.text("scale", ""),
        has_depth=keys.get("has_depth", bool),
        taken_from=keys.text("taken_from", ""),
    )


def _reading(keys: Table) -> EnteredReading:
    reading = GaugeReading(
        name=keys.text("name"),
        metres=_number(keys, "metres"),
        at=_instant(keys, "at") if "at" in keys else None,
        position=_position(keys) if "lat" in keys else None,
        period_minutes=_number(keys, "period_minutes"),
        forecast_metres=(keys.number("forecast_from"), keys.number("forecast_to")) if "forecast_to" in keys else None,
        state=keys.text("state", ""),
        bound=keys.text("bound", ""),
        forecast_bound=keys.text("forecast_bound", ""),
        country=keys.text("country", ""),
    )
    return EnteredReading(_instant(keys, "entered"), reading, keys.get("withdrawn", bool, False))


def _decision(keys: Table) -> Decision:
    words = (keys.text("area"), keys.text("ground", ""), keys.text("level"))
    return Decision(*words, keys.get("is_accepted", bool), keys.get("after", int))


def _incident(keys: Table) -> Incident:
    hazards = {hazard.key: hazard for hazard in HAZARDS}
    answers: dict[str, Any] = keys.get("answers", dict)
    return Incident(
        id=keys.get("id", str),
        mode=keys.choice("mode", Mode),
        edition=keys.choice("edition", Edition),
        hazard=hazards[among("hazard", keys.text("hazard"), hazards)],
        other_ids=tuple(map(str, keys.get("other_ids", list))),
        revisions=tuple(map(_revision, _tables(keys, "revisions"))),
        entered=tuple(map(_reading, _tables(keys, "readings"))),
        answers=tuple((question, Table(answers).get(question, bool)) for question in answers),
        decisions=tuple(map(_decision, _tables(keys, "decisions"))),
        left_to_others=tuple(map(str, keys.get("left_to_others", list))),
    )


def read_incident(path: Path) -> Incident:
    """Without its runs."""
    try:
        keys = Table(json.loads(path.read_bytes()))
        among("format", keys.text("format"), [_FORMAT])
        if (version := keys.get("version", int)) <= VERSION:
            return _incident(keys)
    except OSError as problem:
        raise InputError(f"{path} cannot be read: {problem.strerror}.") from None
    except (ValueError, RecursionError) as problem:
        raise InputError(f"{path} is damaged. {str(problem).rstrip('.')}.") from None
    raise NewerIncidentError(f"{path} is of version {version}. Open it with a newer Bulletin Desk.")
