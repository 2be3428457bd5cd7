"""Compare estimated arrival times with the centres' own tables.

Usage: python -m tools.reference.measure_arrivals SAMPLES [--points]
"""

import re
import statistics
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from authoring.codes.position import Position
from authoring.codes.timezones import ABBREVIATIONS
from authoring.dictionary.places import shipped_places
from authoring.geo.earthquake import Earthquake
from authoring.geo.sphere import wrapped
from tools.reference.inputs import entered


@dataclass(frozen=True)
class Table:
    """A bulletin with arrival times, and the earthquake that it gives."""

    title: str
    file: str
    magnitude: float
    lat: float
    lon: float
    #: UTC.
    origin: str
    #: The zone of rows that name none.
    zone: str

    @property
    def quake(self) -> Earthquake:
        origin = datetime.fromisoformat(self.origin).replace(tzinfo=UTC)
        return Earthquake(self.magnitude, Position(self.lat, self.lon), 10, origin)


def _tables(group: str) -> tuple[Table, ...]:
    return tuple(
        Table(r["title"], r["file"], *(float(r[k]) for k in ("magnitude", "lat", "lon")), r["origin"], r["zone"])
        for r in entered("arrival-tables.csv")
        if r["group"] == group
    )


#: The method's constants were chosen on the first of these.
FITTED, HELD_OUT, FURTHER = _tables("fitted"), _tables("held out"), _tables("further")

_PLACED = re.compile(r"^(.+?) +([\d.]+)([NS]) +([\d.]+)([EW]) +(\d{3,4})(?:Z| ([AP]M))? +(?:\d\d[/ ]|[A-Z]{3}\d)", re.M)
_PAIRED = re.compile(r"([A-Z][A-Z. ]+?)-([A-Z]{2}) +(\d{4}) +([A-Z]{3,4}) [A-Z]{3} +\d")
_SPELLED = re.compile(r"^([A-Z][a-z]+(?: \w+)*) +([A-Z][a-z]+) +(\d{3,4}) ([AP]M)\. +([A-Z]+)\.", re.M)
_STATES = {"California": "CA", "Oregon": "OR"}


def official(table: Table, samples: Path) -> Iterator[tuple[str, Position, float]]:
    """Each site that has a position, with its minutes after the origin."""
    text = (samples / table.file).read_text(encoding="utf-8")
    origin = table.quake.origin

    def minutes(clock: str, half: str, zone: str) -> float:
        hour = int(clock[:-2]) % 12 + 12 * (half == "PM") if half else int(clock[:-2])
        # Before 2007 the Pacific products wrote AST for Alaska.
        utc = (hour - ABBREVIATIONS["AKST" if zone == "AST" else zone].hours) * 60 + int(clock[-2:])
        return (utc - origin.hour * 60 - origin.minute - origin.second / 60) % 1440

    for name, lat, north, lon, east, clock, half in _PLACED.findall(text):
        position = Position(float(lat) * (1 if north == "N" else -1), wrapped(float(lon) * (1 if east == "E" else -1)))
        yield " ".join(name.split()), position, minutes(clock, half, table.zone)
    named = [(name, state, clock, "", zone) for name, state, clock, zone in _PAIRED.findall(text)]
    for name, state, clock, half, zone in dict.fromkeys(named + _SPELLED.findall(text)):
        if place := shipped_places("current").forecast_point_named(name.strip(), _STATES.get(state, state)):
            yield place.name, place.position, minutes(clock, half, zone)


def errors(table: Table, samples: Path) -> list[tuple[str, float]]:
    """Ours less theirs, in minutes: positive is late. A site that we cannot time counts as late."""
    from authoring.geo.travel import travel_times

    times, found = travel_times(table.quake), []
    for name, position, minutes in official(table, samples):
        ours = times.minutes_to(position)
        found.append((name, float("inf") if ours is None else ours - minutes))
    return found


def median_error(late: list[float]) -> float:
    return statistics.median(map(abs, late))


def share_late(late: list[float]) -> float:
    return sum(minutes > 10 for minutes in late) / len(late)


def _row(title: str, late: list[float]) -> str:
    early = share_late([-minutes for minutes in late])
    figures = f"{median_error(late):.1f} | {share_late(late):.0%} | {early:.0%} | {max(late):+.0f}"
    return f"| {title} | {len(late)} | {figures} |"


def main(samples: Path, points: bool) -> None:
    started = time.process_time()
    errors(FITTED[0], samples)
    seconds = time.process_time() - started
    print("| Table | Points | Median error | Over 10 late | Over 10 early | Latest |\n|---|---|---|---|---|---|")
    for title, tables in (("**Fitted**", FITTED), ("**Held out**", HELD_OUT), ("**Further**", FURTHER)):
        together = []
        for table in tables:
            found = errors(table, samples)
            together += [late for _, late in found]
            print(_row(table.title, [late for _, late in found]))
            if points:
                print("   ", ", ".join(f"{name} {late:+.0f}" for name, late in found))
        print(_row(title, together))
    import resource  # Windows has none, and the tests import this module.

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"\nFirst solution, with imports: {seconds:.2f} s of CPU. Peak memory: {peak:.0f} MB.")


if __name__ == "__main__":
    main(Path(sys.argv[1]), "--points" in sys.argv)
