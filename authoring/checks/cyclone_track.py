"""A cyclone's track: its course, each fix's figures, and the fields that were typed over it."""

from collections.abc import Iterator
from dataclasses import replace

from authoring.checks.fields import moving
from authoring.checks.time_slips import span
from authoring.checks.track_course import Stray, strays
from authoring.codes.times import utc_text
from authoring.derive.sheet import Sheet
from authoring.derive.track import FOLLOWERS, category_text
from authoring.draft.findings import Finding, Fix, error, replacement, reset, warning
from authoring.draft.tree import Cursor
from authoring.draft.values import read
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.track import KMH_PER_KNOT, LOW, Track, TrackFix, category_of

#: Winds are given to the nearest 5 knots.
_ROUNDING_KMH = 6


def check(advice: CycloneAdvice, sheet: Sheet) -> Iterator[Finding]:
    track, top = advice.track, sheet.document.top
    if not track.fixes:
        return
    rows = {row.path: row for row in top.at("track").each("fix")}
    yield from _course(rows, strays(track))
    yield from _times(rows, track, advice)
    for fix in track.fixes:
        yield from _figures(rows[fix.path], fix)
    yield from _overrides(sheet)


def in_track(finding: Finding, top: Cursor, track: Track) -> Finding:
    """A finding on a field that follows the latest fix, moved to the cell where the figure was typed."""
    if not track.latest:
        return finding
    cells = {
        top.at(name).path: f"{track.latest.path}/{cell}"
        for name, cell in FOLLOWERS.items()
        if cell and not top.at(name).node.text.strip()
    }
    fix = finding.fix and replace(
        finding.fix, changes=tuple((cells.get(path, path), text) for path, text in finding.fix.changes)
    )
    return replace(finding, path=cells.get(finding.path, finding.path), fix=fix)


def _moving(row: Cursor, stray: Stray) -> tuple[str, Fix | None]:
    if not stray.meant:
        return row.at("lat").path, None
    return moving(row.at("lat"), row.at("long"), stray.fix.position, stray.meant)


def _course(rows: dict[str, Cursor], found: tuple[Stray, ...]) -> Iterator[Finding]:
    if outside := [stray for stray in found if not stray.neighbour]:
        first, moves = outside[0], [_moving(rows[stray.fix.path], stray) for stray in outside]
        message = f"The fix at {first.fix.position} is outside the Australian region and its neighbours."
        message += f" Which hemisphere is it in? {first.meant} would fit." if first.meant else ""
        path, fix = moves[0]
        if outside[1:]:
            message += f" So too for {len(outside) - 1} more."
            changes = tuple(change for _, each in moves if each for change in each.changes)
            fix = Fix("Move them all", changes) if changes else None
        yield warning(path, "hemisphere", message, fix)
    for stray in found:
        if other := stray.neighbour:
            here, apart = stray.fix.position, span(abs(stray.fix.time - other.time))
            when = "earlier" if other.time <= stray.fix.time else "later"
            message = (
                f"The fix at {here} is {here.km_to(other.position):,.0f} km from {other.position}, {apart} {when}."
            )
            message += f" Is it at {stray.meant}?" if stray.meant else " Check its position and its time."
            path, fix = _moving(rows[stray.fix.path], stray)
            yield warning(path, "hemisphere" if stray.is_mirrored else "centre-jumped", message, fix)


def _times(rows: dict[str, Cursor], track: Track, advice: CycloneAdvice) -> Iterator[Finding]:
    seen = set()
    for fix in track.fixes:
        if (fix.time, fix.is_forecast) in seen:
            yield error(rows[fix.path].at("time").path, "fix-twice", f"Two fixes are for {utc_text(fix.time)}.")
        seen.add((fix.time, fix.is_forecast))
    if not track.latest:
        path = rows[track.fixes[0].path].at("kind").path
        message = "Every position is a forecast. The advice follows the latest one that is observed."
        yield warning(path, "no-fix", message, replacement(path, "observed", "Make the first observed"))
    elif advice.issued and (later := [fix for fix in track.past if fix.time > advice.issued]):
        changes = tuple((rows[fix.path].at("kind").path, "forecast") for fix in later)
        message = f"The fix of {utc_text(later[0].time)} is observed after the issue at {utc_text(advice.issued)}."
        fix_all = Fix("Make them forecasts" if later[1:] else "Make it a forecast", changes)
        is_any_left = len(later) < len(track.past)
        yield error(
            rows[later[0].path].at("time").path, "observed-after-issue", message, fix_all if is_any_left else None
        )


def _figures(row: Cursor, fix: TrackFix) -> Iterator[Finding]:
    wind, category = fix.wind_kmh, fix.category
    if wind is not None and category is not None:
        if not category_of(wind - _ROUNDING_KMH) <= category <= category_of(wind + _ROUNDING_KMH):
            made = "a low" if category_of(wind) == LOW else f"category {category_of(wind)}"
            message = f"A mean wind of {wind:g} km/h makes {made}, not {category_text(category)}."
            if category_of(wind * KMH_PER_KNOT) == category:
                path = row.at("wind").path
                mended = replacement(path, str(5 * round(wind * KMH_PER_KNOT / 5)))
                yield warning(path, "category-mismatch", f"{message} Is it in knots?", mended)
            else:
                path = row.at("strength").path
                yield warning(path, "category-mismatch", message, replacement(path, "", "Follow the wind"))
        elif fix.gust_kmh is not None and fix.gust_kmh < wind:
            message = f"Gusts of {fix.gust_kmh:g} km/h are weaker than the mean wind of {wind:g}."
            yield warning(row.at("gust").path, "figure-unlikely", message)
    if fix.gales and fix.destructive and fix.destructive.widest > fix.gales.widest:
        message = f"Destructive winds reach {fix.destructive.widest:g} km, beyond the {fix.gales.widest:g} km of gales."
        yield warning(row.at("destructiveRadius").path, "wind-radii-unlikely", message)


def _overrides(sheet: Sheet) -> Iterator[Finding]:
    """The map and the areas go by the track, so the text must not quietly say something else."""
    for name, cell in FOLLOWERS.items():
        at = sheet.document.top.at(name)
        given, is_name = read(at.entry, sheet.derived.get(at.path, "")), name == "SWEvent/name"
        if (cell or is_name or name.endswith("pos")) and given.text and at.text() and at.value() != given.value:
            message = f"“{at.text()}” is typed here, but the track gives “{given.text}”."
            yield warning(at.path, "track-overridden", message, reset(at.path))
