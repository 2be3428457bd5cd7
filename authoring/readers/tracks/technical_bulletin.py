"""The Bureau's Tropical Cyclone Technical Bulletin: lines of "Label: value", then the forecast's rows."""

import re
from collections.abc import Callable
from datetime import UTC, datetime, time, timedelta
from typing import TypeVar

from authoring.codes.position import Position, parse_latitude, parse_longitude, parse_position
from authoring.codes.times import first_after
from authoring.errors import InputError
from authoring.facts.track import KMH_PER_KNOT, Radii, Track, TrackFix, TrackReport, category_of, storm_name
from authoring.geo.sphere import compass_point
from authoring.readers.tracks.fixes import in_order
from authoring.text import gist, one_line

_T = TypeVar("_T")
_ROW = re.compile(r"\+ ?(?P<lead>\d{1,3}) ?:(?P<rest>.*)")
_FIGURE = r"\d{1,4}(?:\.\d+)?"


def _metric(text: str) -> float | None:
    """From "25nm (45 km)" or "040 (070)". A knot and a nautical mile are the same multiple of ours."""
    if bracketed := re.search(rf"\( ?({_FIGURE})", text):
        return float(bracketed[1])
    if found := re.search(rf"({_FIGURE}) ?(km)?", text, re.IGNORECASE):
        return float(found[1]) if found[2] else 5 * round(float(found[1]) * KMH_PER_KNOT / 5)
    return None


def _figure(text: str) -> float | None:
    found = re.search(_FIGURE, text)
    return float(found[0]) if found else None


def _category(wind: str) -> int | None:
    """By the knots, since the km/h are rounded: 85 knots is 155 km/h, and 48 is 90."""
    knots = None if re.match(rf"{_FIGURE} ?km", wind, re.IGNORECASE) else _figure(wind.partition("(")[0])
    kmh = _metric(wind) if knots is None else knots * KMH_PER_KNOT
    return None if kmh is None else category_of(kmh)


class _Labels:
    def __init__(self, lines: list[str]) -> None:
        self._values: dict[str, str] = {}
        for line in lines:
            label, colon, value = line.partition(":")
            if colon:
                self._values.setdefault(gist(label), value.strip())

    def text(self, label: str) -> str:
        return self._values.get(gist(label), "")

    def needed(self, label: str, read: Callable[[str], _T]) -> _T:
        if not self.text(label):
            raise InputError(f"The Technical Bulletin has no “{label}”.")
        try:
            return read(self.text(label))
        except InputError as problem:
            raise InputError(f"{label}: {problem}") from None

    def radii(self, knots: int) -> Radii | None:
        name = f"Radius of {knots}-knot winds"
        quadrants = [_metric(self.text(f"{name} {side} quadrant")) for side in ("NE", "SE", "SW", "NW")]
        if any(quadrants):
            return Radii(*(km or 0 for km in quadrants))
        return Radii.circle(km) if (km := _metric(self.text(name))) else None


def _issued(text: str) -> datetime:
    found = re.search(r"(?i)\bat:? ?(\d\d):?(\d\d) ?UTC,? (\d\d?)/(\d\d?)/(\d{4})", text)
    if not found:
        raise InputError("The Technical Bulletin has no issue time, such as “at: 1845 UTC 18/03/2024”.")
    hour, minute, day, month, year = map(int, found.groups())
    try:
        if not 1900 <= year <= 2200:
            raise ValueError(year)
        return datetime(year, month, day, hour, minute, tzinfo=UTC)
    except ValueError:
        raise InputError(f"The issue time, “{found[0]}”, is not a time with its day, month and year.") from None


def _clock(text: str) -> time:
    found = re.match(r"([01]\d|2[0-3]):?([0-5]\d) ?(?:UTC|Z|$)", text, re.IGNORECASE)
    if not found:
        raise InputError(f"“{text}” is not a time such as 1800 UTC.")
    return time(int(found[1]), int(found[2]), tzinfo=UTC)


def _observed(labels: _Labels, issued: datetime) -> TrackFix:
    heading = re.search(r"(\d{1,3}) ?deg", labels.text("Movement Towards"), re.IGNORECASE)
    wind = labels.text("Maximum 10-Minute Wind")
    return TrackFix(
        first_after(labels.needed("Data At", _clock), issued - timedelta(hours=23)),
        Position(labels.needed("Latitude", parse_latitude), labels.needed("Longitude", parse_longitude)),
        category=_category(wind),
        wind_kmh=_metric(wind),
        gust_kmh=_metric(labels.text("Maximum 3-Second Wind Gust")),
        pressure_hpa=_figure(labels.text("Central Pressure")),
        gales=labels.radii(34),
        destructive=labels.radii(48),
        very_destructive=labels.radii(64),
        uncertainty_km=_metric(labels.text("Location Accuracy")),
        speed_kmh=_metric(labels.text("Speed of Movement")),
        towards=compass_point(int(heading[1])) if heading else "",
    )


def _forecast(row: re.Match[str], start: datetime) -> TrackFix | None:
    """A row is left blank once the system is expected to be gone."""
    stamp, place, accuracy, wind, pressure = [*(cell.strip() for cell in row["rest"].split(":")), "", "", "", ""][:5]
    if not re.search(r"\d", place):
        return None
    at = start + timedelta(hours=int(row["lead"]))
    if stamp.replace(" ", "").zfill(7) != f"{at:%d/%H%M}":
        raise InputError(f"The forecast for +{row['lead']} is dated “{stamp}”, but “Data At” makes it {at:%d/%H%M}.")
    try:
        position = parse_position(place)
    except InputError as problem:
        raise InputError(f"The forecast for +{row['lead']}: {problem}") from None
    return TrackFix(
        at,
        position,
        is_forecast=True,
        category=_category(wind),
        wind_kmh=_metric(wind),
        pressure_hpa=_figure(pressure),
        uncertainty_km=_metric(accuracy),
    )


def read_bulletin(text: str) -> TrackReport:
    lines = [one_line(line).lstrip("> ") for line in text.split("\n")]
    if sum(gist(line).startswith("data at") for line in lines) > 1:
        raise InputError("It holds more than one Technical Bulletin. Open the latest alone.")
    labels, issued = _Labels(lines), _issued(one_line(" ".join(lines)))
    observed = _observed(labels, issued)
    forecasts = [_forecast(row, observed.time) for row in map(_ROW.match, lines) if row]
    name, was_cyclone = storm_name(labels.text("Name"))
    track = Track(tuple(in_order([observed, *filter(None, forecasts)])), name, labels.text("Identifier"), was_cyclone)
    is_whole = any(gist(line).startswith("remarks") for line in lines)
    notes = () if is_whole else ("The bulletin stops before its REMARKS, so part of the forecast may be missing.",)
    return TrackReport(track, issued, labels.text("Name"), notes)
