"""Start a bulletin from an earthquake or another source, or an advice from a cyclone's track."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import TypeVar

from authoring.atomic import write_atomically
from authoring.cli.console import FINE, HAS_ERRORS, report
from authoring.codes import times
from authoring.codes.alert import Level, Mode
from authoring.codes.position import Position, parse_latitude, parse_longitude
from authoring.derive.sheet import Sheet
from authoring.dictionary.catalogue import Edition
from authoring.draft.centre_settings import with_centre
from authoring.draft.file import save_draft
from authoring.errors import InputError
from authoring.facts.source import SourceKind
from authoring.facts.track import storm_name
from authoring.geo.earthquake import (
    Cause,
    Disturbance,
    Earthquake,
    Reach,
    parse_depth,
    parse_hours,
    parse_km,
    parse_magnitude,
    parse_name,
    parse_origin,
)
from authoring.home import home_folder
from authoring.messages import listed
from authoring.procedures.chosen_area import for_chosen_area
from authoring.procedures.cyclone_draft import advice_time, first_advice
from authoring.procedures.drafting import FirstDraft, area_drafts, first_draft, usual_issue_time
from authoring.procedures.summary import summary
from authoring.products import render
from authoring.readers.quake import QuakeReport, read_quake_file
from authoring.readers.site_table import SiteTable, read_site_file
from authoring.readers.tracks import read_track_file
from authoring.station import Station

_T = TypeVar("_T")
_Given = TypeVar("_Given")
_FIGURES = {"magnitude": parse_magnitude, "lat": parse_latitude, "lon": parse_longitude, "depth": parse_depth}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add_area = parser.add_mutually_exclusive_group().add_argument
    add_area("--product", metavar="WMOID", help="picks the centre and area, such as WEPA41; by default the place does")
    add_area("--all-areas", action="store_true", help="each area that is due a product, into the folder -o")
    add("--magnitude", metavar="M")
    add("--lat", metavar="N", help="degrees north, or as 13.8S")
    add("--lon", metavar="E", help="degrees east, or as 125.02W")
    add("--depth", metavar="KM")
    add("--origin", metavar="TIME", help="such as 2024-12-05T18:44Z")
    add("--issued", metavar="TIME", help="by default now, or ten minutes after an origin over three hours ago")
    add("--quake", type=Path, metavar="FILE", help="USGS GeoJSON or QuakeML; the flags above override its figures")
    add("--track", type=Path, metavar="FILE", help="a cyclone's track GML, Technical Bulletin or table")
    add("--sites", type=Path, metavar="FILE", help="a table with name, lat and lon; missing arrivals are computed")
    add("--edition", type=str.lower, choices=[str(e) for e in Edition], default=Edition.CURRENT)
    add("--mode", type=str.lower, choices=[str(m) for m in Mode], default=Mode.EXERCISE, help="by default, exercise")
    add(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FILE",
        help="a draft, or TEX or CWML if the name ends in .xml",
    )
    other = parser.add_argument_group("a source that is no earthquake")
    kinds = [str(kind) for kind in SourceKind]
    other.add_argument("--source", type=str.lower, choices=kinds, default=SourceKind.EARTHQUAKE)
    other.add_argument("--name", metavar="TEXT", help="of the volcano, the landslide or, with --track, the cyclone")
    levels = ["warning", "advisory", "watch", "information"]
    other.add_argument("--level", type=str.lower, choices=levels, help="information gives a statement with no alert")
    add_reach = other.add_mutually_exclusive_group().add_argument
    add_reach("--km", metavar="N", help="the level goes this far; by default, as far as is usual for it")
    add_reach("--hours", metavar="N", help="the level goes as far as a wave does in this time from the origin")


def _read(name: object, given: _Given, read: Callable[[_Given], _T]) -> _T:
    try:
        return read(given)
    except InputError as problem:
        raise InputError(f"{name}: {problem}") from None


def _say(*notes: str) -> None:
    for note in notes:
        print(note, file=sys.stderr)


def _reported(path: Path, origin: datetime | None) -> QuakeReport:
    """Of several, the one nearest ``--origin``, or else the largest of the last day that the file covers."""
    reports = _read(path, path, read_quake_file)
    latest = max(report.origin for report in reports)
    # A feed is asked about what has just happened, but an aftershock must not stand in for its main shock.
    chosen = next(report for report in reports if latest - report.origin <= timedelta(days=1))
    if origin:
        chosen = min(reports, key=lambda report: abs(report.origin - origin))
    if len(reports) > 1:
        how = "the nearest to --origin" if origin else "the largest of its last day; --origin picks another"
        _say(f"{path} lists {len(reports)} earthquakes. Taking {chosen}: {how}.")
    _say(*(f"{path}: {note}" for note in chosen.notes))
    return chosen


def _earthquake(arguments: Namespace, now: datetime) -> tuple[Earthquake, str]:
    """With the scale of its magnitude, where that is known."""
    origin = _read("--origin", arguments.origin, lambda text: parse_origin(text, now)) if arguments.origin else None
    known: dict[str, float] = {}
    scale = ""
    if arguments.quake:
        filed = _reported(arguments.quake, origin)
        known = {"magnitude": filed.magnitude, "lat": filed.position.lat, "lon": filed.position.lon}
        known |= {} if filed.depth_km is None else {"depth": filed.depth_km}
        origin, scale = origin or filed.origin, filed.scale if arguments.magnitude is None else ""
    for name, parse in _FIGURES.items():
        if (typed := getattr(arguments, name)) is not None:
            known[name] = _read(f"--{name}", typed, parse)
    lacking = [f"--{name}" for name in _FIGURES if name not in known] + ([] if origin else ["--origin"])
    if lacking or not origin:
        or_file = "" if arguments.quake else ", or a file with --quake"
        raise InputError(f"The earthquake needs {listed(lacking)}{or_file}.")
    return Earthquake(known["magnitude"], Position(known["lat"], known["lon"]), known["depth"], origin), scale


def _refuse_flags(arguments: Namespace, names: tuple[str, ...], why: str) -> None:
    if given := [f"--{name}" for name in names if getattr(arguments, name) is not None]:
        raise InputError(f"Leave out {listed(given)}: {why}.")


def _disturbance(arguments: Namespace, now: datetime) -> Disturbance:
    _refuse_flags(arguments, ("magnitude", "depth", "quake"), f"--source {arguments.source} is no earthquake")
    is_level_needed = not arguments.all_areas or arguments.km is not None or arguments.hours is not None
    needed = ("lat", "lon", "origin", "level") if is_level_needed else ("lat", "lon", "origin")
    if lacking := [f"--{name}" for name in needed if getattr(arguments, name) is None]:
        raise InputError(f"--source {arguments.source} needs {listed(lacking)}.")
    km = None if arguments.km is None else _read("--km", arguments.km, parse_km)
    hours = None if arguments.hours is None else _read("--hours", arguments.hours, parse_hours)
    return Disturbance(
        SourceKind(arguments.source),
        Position(_read("--lat", arguments.lat, parse_latitude), _read("--lon", arguments.lon, parse_longitude)),
        _read("--origin", arguments.origin, lambda text: parse_origin(text, now)),
        _read("--name", arguments.name or "", parse_name),
        (Reach(Level(arguments.level.title()), km, hours),) if arguments.level else (),
    )


def _cause(arguments: Namespace, now: datetime) -> tuple[Cause, str]:
    if arguments.source != SourceKind.EARTHQUAKE:
        return _disturbance(arguments, now), ""
    why = "an earthquake's figures decide its alerts. For another source, give --source"
    _refuse_flags(arguments, ("name", "level", "km", "hours"), why)
    return _earthquake(arguments, now)


def _issue_time(arguments: Namespace, origin: datetime, now: datetime) -> datetime:
    if arguments.issued:
        earliest = origin.replace(second=0, microsecond=0)
        return _read("--issued", arguments.issued, lambda text: times.settle(text, now, earliest))
    issued, how = usual_issue_time(origin, now)
    _say(f"The issue time is {times.utc_text(issued)}: {how}. --issued sets another.")
    return issued


def _save(sheet: Sheet, output: Path, station: Station, lines: list[str]) -> bool:
    """Says what was written and why. True if the draft has errors."""
    findings = station.findings(sheet)
    if output.suffix.lower() == ".xml":
        write_atomically(output, render(sheet, sheet.document.kind, station.library).text.encode("utf-8"))
    else:
        save_draft(sheet.document, output)
    print(*filter(None, lines), f"Wrote {output} ({sheet.mode}).", sep="\n", flush=True)
    report(str(output), findings)
    return any(finding.is_error for finding in findings)


def _write(drafted: FirstDraft, output: Path, station: Station, asked: str | None = None, remark: str = "") -> bool:
    said = summary(drafted, asked)
    answers = [f"{j.question.text} Taken as {'yes' if j.answer else 'no'}." for j in drafted.proposal.judgements]
    lines = [said.title, said.reason, *answers, *said.areas, remark, *said.remarks]
    return _save(station.work_out(drafted.document), output, station, lines)


def _write_all(drafts: list[FirstDraft], folder: Path, station: Station) -> bool:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"--all-areas writes into a folder, and {folder} is a file.")
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"{drafted.product.wmo}.bulletin" for drafted in drafts]
    if left := sorted(path.name for path in folder.glob("*.bulletin") if path not in paths):
        _say(f"{folder} also holds {listed(left)}, which this run did not write.")
    if not drafts:
        print("No area is due a product.")
    has_errors = False
    for drafted, path in zip(drafts, paths, strict=True):
        has_errors |= _write(drafted, path, station)
        print()
    return has_errors


def _draft_advice(arguments: Namespace, station: Station, now: datetime) -> bool:
    of_tsunami = ("product", "magnitude", "lat", "lon", "depth", "origin", "quake", "sites", "level", "km", "hours")
    _refuse_flags(arguments, of_tsunami, "--track drafts a cyclone advice")
    if arguments.all_areas or arguments.source != SourceKind.EARTHQUAKE:
        raise InputError(
            f"Leave out {'--all-areas' if arguments.all_areas else '--source'}: --track drafts a cyclone advice."
        )
    if arguments.edition == Edition.OF_2010:
        raise InputError("A cyclone advice has the editions 2006 and current.")
    track = _read(arguments.track, arguments.track, read_track_file)
    if arguments.name:
        track = replace(track, track=replace(track.track, name=storm_name(" ".join(arguments.name.split()))[0]))
    issued, how = advice_time(track, now)
    if arguments.issued:
        earliest = issued - timedelta(hours=12)
        issued = _read("--issued", arguments.issued, lambda text: times.settle(text, now, earliest, times.TWO_MEANINGS))
    else:
        _say(f"The issue time is {times.utc_text(issued)}: {how}. --issued sets another.")
    drafted = first_advice(track, Mode(arguments.mode), now, issued, station.library.language, station.tables)
    _say(*(f"{arguments.track}: {note}" for note in drafted.notes))
    document = with_centre(drafted.document, home_folder()).set_named(edition=arguments.edition)
    sheet = station.work_out(document)
    return _save(sheet, arguments.output, station, [sheet.filled.top.text("SWEvent/name"), *drafted.proposal.reasons])


def run(arguments: Namespace) -> int:
    now, station, edition = datetime.now(UTC), Station(home_folder()), arguments.edition
    if arguments.track:
        return HAS_ERRORS if _draft_advice(arguments, station, now) else FINE
    cause, scale = _cause(arguments, now)
    table = SiteTable((), ())
    issued = _issue_time(arguments, cause.origin, now)
    if arguments.sites:
        table = _read(arguments.sites, arguments.sites, lambda path: read_site_file(path, cause.origin))
        _say(*(f"{arguments.sites}: {note}" for note in table.notes))
    mode, sites, tables = Mode(arguments.mode), table.sites, station.tables
    if arguments.all_areas:
        drafts = area_drafts(cause, edition, mode=mode, issued=issued, sites=sites, scale=scale, tables=tables)
        return HAS_ERRORS if _write_all(drafts, arguments.output, station) else FINE
    product = arguments.product
    cause, remark = for_chosen_area(cause, edition, product, tables)
    drafted = first_draft(cause, edition, product, mode=mode, issued=issued, sites=sites, scale=scale, tables=tables)
    return HAS_ERRORS if _write(drafted, arguments.output, station, product, remark) else FINE
