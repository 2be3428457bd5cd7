"""Figures of a source and of its waves that cannot be, or seldom are."""

from collections.abc import Iterator

from authoring.checks.fields import site_field, source_field
from authoring.codes.position import KM_PER_MILE
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Fix, error, replacement, warning
from authoring.draft.tree import Cursor
from authoring.facts.source import Source
from authoring.facts.tsunami import TsunamiBulletin
from authoring.geo.belts import deepest_km, rupture_km

#: The deepest earthquakes on record are near 700 km.
_DEEPEST_KM, _IMPOSSIBLE_KM = 700, 800
_GREATEST_MAGNITUDE, _LEAST_MAGNITUDE = 9.5, 2.5
#: These scales stop growing at about these magnitudes.
_SATURATES = {"Ml": 7.5, "mb": 7.3}
_PERIOD_MINUTES = (2, 120)
#: A site's rarer cells: the most that is believable in the usual unit, and that unit.
_SITE_LIMITS = {
    "predictedDuration": (72, "hours"),
    "observedMaxCurrent": (25, "knots"),
    "predictedMaxCurrent": (25, "knots"),
}
_SPEED_LIMITS = {"ruptureVelocity": (6, "kilometers per second"), "slipVelocity": (10, "meters per second")}


def check(sheet: Sheet, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    if bulletin.source.is_earthquake:
        yield from _magnitude(source_field(sheet, "magnitude"), bulletin.source)
        yield from _depth(source_field(sheet, "depth"), bulletin.source)
    yield from _periods(sheet, bulletin)
    if not sheet.as_tex and not sheet.document.is_received:
        yield from _fault(sheet.document.top, bulletin.source)
        yield from _beyond(sheet.document.top, _SPEED_LIMITS)
        for row in sheet.document.top.at("tsunamiInformation").items("site"):
            if not _SITE_LIMITS.keys().isdisjoint(row.node.children):
                yield from _beyond(row, _SITE_LIMITS)


def _magnitude(at: Cursor, source: Source) -> Iterator[Finding]:
    magnitude = source.magnitude
    if magnitude is None:
        return
    if 10 < magnitude <= 10 * _GREATEST_MAGNITUDE:
        message = f"Magnitude is {magnitude:g}; it must be at most 10. Is the decimal point missing?"
        yield error(at.path, "out-of-range", message, replacement(at.path, f"{magnitude / 10:g}"))
    elif _GREATEST_MAGNITUDE < magnitude <= 10:
        yield warning(at.path, "magnitude-unlikely", f"Magnitude {magnitude:g} is greater than any on record, 9.5.")
    elif 0 < magnitude < _LEAST_MAGNITUDE:
        fix = replacement(at.path, f"{magnitude * 10:g}") if 0.4 <= magnitude < 1 else None
        yield warning(at.path, "magnitude-unlikely", f"Magnitude {magnitude:g} is too small for a bulletin.", fix)
    elif magnitude > _SATURATES.get(source.scale, magnitude):
        path = at.at("@type").path
        message = f"The {source.scale} scale does not reach {magnitude:g}. Is it a moment magnitude?"
        yield warning(path, "magnitude-unlikely", message, replacement(path, "Mw"))


def _depth(at: Cursor, source: Source) -> Iterator[Finding]:
    km, typed = source.depth_km, at.number()
    if km is None or typed is None:
        return
    unit = at.at("@unit" if "@unit" in at.entry.by_key else "@uom")
    label = unit.entry.choices.get(unit.text(), "kilometers")
    deepest = (deepest_km(source.position) if source.position else None) or _DEEPEST_KM
    in_kilometres = (unit.path, unit.entry.default)
    if label == "meters" and 0 < typed <= deepest:
        message = f"The depth is {typed:g} meters. Is it in kilometers?"
        yield warning(at.path, "depth-unlikely", message, Fix(f"Use {typed:g} km", (in_kilometres,)))
    if km <= min(1.15 * deepest, _DEEPEST_KM + 20):
        return
    message = f"The depth is {typed:,g} {label}, but earthquakes here go no deeper than about {deepest:g} km."
    meant, cause = _likely_depth(typed, label, deepest)
    fix = Fix(f"Use {meant} km", ((at.path, str(meant)), in_kilometres)) if meant else None
    yield (error if km > _IMPOSSIBLE_KM else warning)(at.path, "depth-unlikely", f"{message} {cause}".strip(), fix)


def _likely_depth(typed: float, unit: str, deepest: float) -> tuple[int, str]:
    """In kilometres, with the question that it answers."""
    metres = typed * (KM_PER_MILE if unit == "miles" and typed % 100 else 1)
    if 2000 <= metres <= 1000 * deepest and (metres > 10 * deepest or metres % 1000 == 0):
        return round(metres / 1000), "Is it in meters?"
    if unit == "miles" and typed <= deepest:
        return round(typed), "Is it in kilometers?"
    meant = next((typed / scale for scale in (10, 100) if typed / scale <= deepest), 0)
    return round(meant), "Is a decimal point missing?" if meant else ""


def _fault(top: Cursor, source: Source) -> Iterator[Finding]:
    if source.magnitude is None or not 0 < source.magnitude <= 10:
        return
    usual = rupture_km(source.magnitude)
    for at, least, most in (
        (top.at("faultLength"), usual / 5, min(5 * usual, 1800)),
        (top.at("faultWidth"), min(usual / 15, 30), min(3 * usual, 350)),
    ):
        size = at.number()
        if size and not least <= size * (KM_PER_MILE if at.text("@unit") == "miles" else 1) <= most:
            message = f"{at.entry.label} is {size:,g} {at.text('@unit')}, which does not suit magnitude "
            message += f"{source.magnitude:g}: {least:.0f} to {most:,.0f} km would."
            fix = replacement(at.path, f"{size / 1000:g}") if least <= size / 1000 <= most else None
            yield warning(at.path, "figure-unlikely", f"{message} Is it in meters?" if fix else message, fix)


def _beyond(holder: Cursor, limits: dict[str, tuple[int, str]]) -> Iterator[Finding]:
    for name, (most, unit) in limits.items():
        at = holder.at(name)
        value = at.value()
        figure = max(value) if isinstance(value, tuple) else value
        if figure and figure > most and at.text("@unit") == unit:
            message = f"{at.entry.label} is {at.text()} {unit}; it is seldom over {most}. Is it in another unit?"
            yield warning(at.path, "figure-unlikely", message)


def _periods(sheet: Sheet, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    least, most = _PERIOD_MINUTES
    for site in bulletin.sites:
        if (minutes := site.period_minutes) and not least <= minutes <= most:
            path = site_field(sheet, site, "wavePeriod").path
            meant, unit = (minutes / 60, "seconds") if minutes > most else (minutes * 60, "hours")
            message = f"The period at {site.name} is {minutes:g} minutes; a tsunami's is {least} to {most}."
            fix = replacement(path, str(round(meant))) if least <= meant <= most else None
            yield warning(path, "figure-unlikely", f"{message} Is it in {unit}?" if fix else message, fix)
