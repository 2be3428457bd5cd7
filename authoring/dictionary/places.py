"""The breakpoints that bound an alert, and the points that arrival times are given for."""

import csv
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files

from authoring.codes.position import Position
from authoring.codes.states import STATES


@dataclass(frozen=True)
class Place:
    name: str
    state: str
    position: Position
    #: ``Pacific`` or ``Atlantic`` for a breakpoint; empty for a forecast point.
    coast: str = ""

    @property
    def label(self) -> str:
        """The name as a bulletin gives it. A border lies in no one state."""
        return self.name if self.name.endswith("Border") else f"{self.name}, {STATES[self.state].name}"


@cache
def _table(name: str) -> tuple[Place, ...]:
    lines = files("authoring.dictionary").joinpath(f"places/{name}.csv").read_text("utf-8").splitlines()
    return tuple(
        Place(row["name"], row["state"], Position(float(row["lat"]), float(row["lon"])), row.get("coast", ""))
        for row in csv.DictReader(lines)
    )


def breakpoints(edition: str) -> tuple[Place, ...]:
    """In order along each coast."""
    return _table("breakpoints-2006" if edition == "2006" else "breakpoints")


def forecast_points() -> tuple[Place, ...]:
    return _table("forecast-points")


@lru_cache(maxsize=2048)
def _plain(name: str) -> str:
    return re.sub(r"^the |[^a-z]", "", name.partition("(")[0].casefold())


@cache
def _index(table: str) -> dict[str, list[Place]]:
    index: dict[str, list[Place]] = {}
    for place in _table(table):
        for name in {place.name, place.label, f"{place.name} {place.state}"}:
            index.setdefault(_plain(name), []).append(place)
    return index


def breakpoint_named(name: str, edition: str) -> Place | None:
    """With or without its state, and whatever follows in brackets."""
    found = _index("breakpoints-2006" if edition == "2006" else "breakpoints").get(_plain(name), [])
    return found[0] if found else None


def forecast_point_named(name: str, state: str) -> Place | None:
    """``None`` too where the name alone fits two places, as Charleston does."""
    found = [place for place in _index("forecast-points").get(_plain(name), []) if state in ("", place.state)]
    return found[0] if len(found) == 1 else None
