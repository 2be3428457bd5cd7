"""A cyclone's category, gusts and pressure against each other, and its other figures against what is usual."""

import re
from collections.abc import Iterator

from authoring.checks.cyclone_track import in_track
from authoring.checks.track_course import FASTEST_KMH
from authoring.draft.findings import Finding, Fix, replacement, warning
from authoring.draft.tree import Cursor
from authoring.facts.cyclone import CycloneAdvice, Details
from authoring.facts.track import KMH_PER_KNOT, SEVERE

#: By category, in km/h. The mean wind decides, and older tables break at 170, so the limits overlap a little.
_GUSTS = {1: (80, 130), 2: (120, 170), 3: (160, 230), 4: (220, 285), 5: (275, 420)}
#: In hPa. Size moves a cyclone's pressure by a category or so either way.
_PRESSURES = {1: (972, 1005), 2: (958, 995), 3: (938, 982), 4: (912, 965), 5: (870, 945)}
#: The widest that is usual, in kilometres.
_RADII = {"destructiveWind": 250, "veryDestructiveWind": 130, "centre/circle/radius": 160}


def _categories(figure: float, table: dict[int, tuple[int, int]]) -> list[int]:
    return [category for category, (least, most) in table.items() if least <= figure <= most]


def check(top: Cursor, advice: CycloneAdvice) -> Iterator[Finding]:
    return (in_track(finding, top, advice.track) for finding in _findings(top, advice))


def _findings(top: Cursor, advice: CycloneAdvice) -> Iterator[Finding]:
    category, details = advice.category, advice.details
    found = [*_strength(top, category, details)] if category and details else []
    yield from found
    if category and not found:
        yield from _severe(top.at("SWEvent/name"), category)
    yield from _stage(top.at("SWEvent/name"), advice)
    if details:
        yield from _speed(top.at("recentMovement/measure"))
        yield from _radii(top, category if not found else None, details)


def _strength(top: Cursor, category: int, details: Details) -> Iterator[Finding]:
    gust, pressure = details.gust_kmh, details.pressure_hpa
    by_gust = _categories(gust, _GUSTS) if gust is not None else None
    by_pressure = _categories(pressure, _PRESSURES) if pressure is not None else None
    if gust is not None and by_gust is not None and category not in by_gust:
        agreed = [each for each in by_gust if by_pressure is None or each in by_pressure]
        in_knots = category in _categories(gust * KMH_PER_KNOT, _GUSTS)
        pressure_sides_with_gusts = by_pressure is not None and category not in by_pressure
        if agreed and (pressure_sides_with_gusts or not (in_knots or _is_typical(pressure, category, agreed[0]))):
            path = top.at("AUCategory").path
            message = f"The category is {category}, but gusts of {gust:g} km/h make category {agreed[0]}."
            yield warning(path, "category-mismatch", message, replacement(path, str(agreed[0])))
        else:
            yield _gusts(top.at("maxWindGust/measure"), gust, category)
    elif pressure is not None and by_pressure is not None and category not in by_pressure and 800 <= pressure <= 1100:
        yield _pressure(top, pressure, category, by_pressure if gust is None else [])


def _is_typical(pressure: float | None, category: int, other: int) -> bool:
    """Whether the pressure is more like this category's than the other's."""
    if pressure is None:
        return False
    return abs(sum(_PRESSURES[category]) / 2 - pressure) < abs(sum(_PRESSURES[other]) / 2 - pressure)


def _gusts(at: Cursor, gust: float, category: int) -> Finding:
    least, most = _GUSTS[category]
    message = f"Gusts of {gust:g} km/h do not suit category {category}, which has about {least + 5} to {most - 5}."
    for meant, cause in (
        (5 * round(gust * KMH_PER_KNOT / 5), "Are they in knots?"),
        (round(gust / 10), "Is there a digit too many?"),
    ):
        if least <= meant <= most:
            return warning(at.path, "category-mismatch", f"{message} {cause}", replacement(at.path, str(meant)))
    return warning(at.path, "category-mismatch", message)


def _pressure(top: Cursor, pressure: float, category: int, others: list[int]) -> Finding:
    least, most = _PRESSURES[category]
    message = (
        f"A central pressure of {pressure:g} hPa does not suit category {category}, which has about {least} to {most}."
    )
    path, digits = top.at("centralPressure/measure").path, f"{pressure:.0f}"
    slips = (pressure - 100, pressure + 100, float(digits[:-2] + digits[:-3:-1]))
    meant = next((each for each in slips if least <= each <= most), None)
    if meant:
        message += " Are two digits swapped?" if meant == slips[-1] else " Is it a hundred out?"
    elif others:
        path = top.at("AUCategory").path
    return warning(path, "category-mismatch", message, replacement(path, f"{meant:g}") if meant else None)


def _severe(name: Cursor, category: int) -> Iterator[Finding]:
    """Leaving "Severe" out is common, and misleads nobody as much as putting it in."""
    if category < SEVERE and re.search(r"(?i)\bsevere\b", name.text()):
        fix = replacement(name.path, re.sub(r"(?i)\bsevere\s*", "", name.text()))
        yield warning(
            name.path, "severe-name", f"A cyclone is “Severe” from category 3, and this is category {category}.", fix
        )
    elif category > 1 and re.search(r"(?i)\bex-|\btropical low\b", name.text()):
        yield warning(name.path, "severe-name", f"“{name.text()}” is no name for a cyclone of category {category}.")


def _stage(name: Cursor, advice: CycloneAdvice) -> Iterator[Finding]:
    """Without a track, category 1 may be no more than what CWML's schema demands of a low."""
    is_called_low = re.search(r"(?i)\bex-|\blow\b", name.text())
    if advice.is_low and not is_called_low and re.search(r"(?i)\bcyclone\b", name.text()):
        message = f"“{name.text()}” is below cyclone strength. Call it a tropical low or an ex-tropical cyclone."
        yield warning(name.path, "severe-name", message)
    elif advice.category == 1 and is_called_low and advice.track.latest and not advice.track.name:
        message = f"It is called “{name.text()}”, but its latest fix is of category 1. Has it been given a name?"
        yield warning("track/stormName", "severe-name", message)


def _speed(at: Cursor) -> Iterator[Finding]:
    if (speed := at.number()) and speed > FASTEST_KMH:
        fix = replacement(at.path, f"{speed / 10:.0f}") if speed >= 100 else None
        yield warning(at.path, "figure-unlikely", f"The cyclone moves at {speed:g} km/h; few pass {FASTEST_KMH}.", fix)


def _radii(top: Cursor, category: int | None, details: Details) -> Iterator[Finding]:
    centre = details.centre
    reaches = (details.destructive_km, details.very_destructive_km, centre.radius_km if centre else None)
    for (name, most), km in zip(_RADII.items(), reaches, strict=True):
        holder = top.at(name)
        at, label = holder.at("measure"), "The position is good to" if "circle" in name else holder.entry.label
        if km and km > most:
            fix: Fix | None = None
            if km >= 5000:
                fix = replacement(at.path, f"{km / 1000:g}")
            message = f"{label} {km:,.0f} km, which is seldom over {most}."
            yield warning(at.path, "figure-unlikely", f"{message} Is it in meters?" if fix else message, fix)
    if category and details.very_destructive_km and category < SEVERE:
        path = top.at("veryDestructiveWind/measure").path
        message = f"Very destructive winds are given, but a cyclone of category {category} has none."
        yield warning(path, "wind-radii-unlikely", message, replacement(path, "", "Clear them"))
    elif category == 1 and details.destructive_km:
        path = top.at("destructiveWind/measure").path
        message = "Destructive winds are given, but a cyclone of category 1 has none."
        yield warning(path, "wind-radii-unlikely", message, replacement(path, "", "Clear them"))
