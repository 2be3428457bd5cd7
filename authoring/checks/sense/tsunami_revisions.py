"""A tsunami bulletin's figures against the last one's. They are revised all the time, but only by so much."""

from collections.abc import Iterator

from authoring.checks.fields import level_path, site_field, site_row, source_field
from authoring.checks.sense.revisions import back_to
from authoring.checks.time_slips import MINUTE
from authoring.codes.alert import Level
from authoring.codes.times import iso, utc_text
from authoring.derive.area_units import deciding, is_in_force, levels_in_force
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, replacement, warning
from authoring.facts.tsunami import Segment, Site, TsunamiBulletin

#: Solutions wander by tens of kilometres and by seconds. More than this is likely a slip.
_MOVED_KM, _MOVED_TIME = 100, 1.5 * MINUTE
#: The first magnitudes of the greatest earthquakes have been 0.9 too low, and others 0.7 too high.
_MOST_RISE, _MOST_FALL = 0.95, 0.75
_MOVED_ARRIVAL = 40 * MINUTE


def of_source(sheet: Sheet, facts: TsunamiBulletin, last: TsunamiBulletin) -> Iterator[Finding]:
    now, then, said = facts.source, last.source, f"message {last.number} said"
    if now.origin and then.origin and abs(now.origin - then.origin) > _MOVED_TIME:
        path = source_field(sheet, "originTime").path
        message = f"The origin time is {utc_text(now.origin)}; {said} {utc_text(then.origin)}."
        yield warning(
            path, "origin-moved", message, replacement(path, iso(then.origin), f"Use {utc_text(then.origin)}")
        )
    if now.position and then.position and (km := now.position.km_to(then.position)) > _MOVED_KM:
        lat, lon = source_field(sheet, "lat"), source_field(sheet, "long")
        path, fix, question = back_to(lat, lon, now.position, then.position)
        message = f"The epicentre is {now.position}, {km:,.0f} km from message {last.number}'s {then.position}."
        yield warning(path, "epicentre-moved", message + question, fix)
    if now.magnitude and then.magnitude and _is_leap(now.magnitude, then.magnitude, sheet):
        message = f"The magnitude is {now.magnitude:.1f}; {said} {then.magnitude:.1f}."
        yield warning(source_field(sheet, "magnitude").path, "magnitude-jumped", message)
    if now.depth_km is not None and then.depth_km is not None and not sheet.document.is_received:
        shallow, deep = sorted((now.depth_km, then.depth_km))
        if deep > 4 * shallow and deep - shallow > 70:
            message = f"The depth is {now.depth_km:.0f} km; {said} {then.depth_km:.0f} km."
            yield warning(source_field(sheet, "depth").path, "depth-jumped", message)


def _is_leap(now: float, then: float, sheet: Sheet) -> bool:
    """Words that give both figures show that the change is meant."""
    words = f"{sheet.bulletin.updates} {sheet.bulletin.evaluation}"
    if sheet.document.is_received or (f"{now:.1f}" in words and f"{then:.1f}" in words):
        return False
    is_swapped = f"{now:.1f}" == f"{then:.1f}"[::-1] and now != then
    return (is_swapped and abs(now - then) > 0.5) or not -_MOST_FALL < now - then < _MOST_RISE


def _key(site: Site) -> tuple[str, str]:
    return site.name.casefold(), site.state or site.country.casefold()


def _arrivals(sheet: Sheet, facts: TsunamiBulletin, last: TsunamiBulletin) -> Iterator[Finding]:
    # A much greater magnitude moves every arrival.
    if abs((facts.source.magnitude or 0) - (last.source.magnitude or 0)) > 0.45:
        return
    due = {_key(site): site.arrival for site in last.arrivals}
    for site in facts.arrivals:
        if (then := due.get(_key(site))) and site.arrival and abs(site.arrival - then) > _MOVED_ARRIVAL:
            path = site_field(sheet, site, "predictedArrivalTime").path
            message = f"The arrival at {site.name} is {utc_text(site.arrival)}; message {last.number} said "
            fix = replacement(path, iso(then), f"Use {utc_text(then)}")
            yield warning(path, "arrival-moved", f"{message}{utc_text(then)}.", fix)


def _heights(sheet: Sheet, facts: TsunamiBulletin, last: TsunamiBulletin) -> Iterator[Finding]:
    """A bulletin gives each gauge's highest wave so far."""
    measured = {_key(site): site for site in last.observations}
    for site in facts.observations:
        if not (before := measured.get(_key(site))):
            continue
        height, was = site.measured_metres or 0, before.measured_metres or 0
        is_same_wave = site.measured_at == before.measured_at
        if is_same_wave and not was / 2 - 0.02 <= height <= 2 * was + 0.02:
            message = f"The height at {site.name} is {height:.2f} m; message {last.number} gave that wave {was:.2f} m."
            yield warning(site_field(sheet, site, "observedPosAmplitude").path, "height-changed", message)


def _dropped_sites(sheet: Sheet, facts: TsunamiBulletin, last: TsunamiBulletin) -> Iterator[Finding]:
    """A site that the wave has yet to reach, on a coast that is still alerted."""
    if not (facts.issued and facts.arrivals and facts.product.lists_arrivals):
        return
    listed, now = {site.name.casefold() for site in facts.sites}, levels_in_force(facts)
    still = {s.number for s in last.segments if is_in_force(s.level) and all(unit.key in now for unit in deciding(s))}
    waiting = (site for site in last.arrivals if site.segment in still and site.arrival and site.arrival > facts.issued)
    gone = [site for site in waiting if site.name.casefold() not in listed]
    # A table that has grown was made afresh.
    if gone and len(facts.arrivals) < len(last.arrivals):
        message = f"{gone[0].name} had an arrival time in message {last.number}, and the wave has yet to come there."
        table = site_row(sheet, facts.arrivals[0]).path.rpartition("[")[0]
        yield warning(table, "site-missing", f"{message} It is no longer listed.")


def _levels(sheet: Sheet, facts: TsunamiBulletin, last: TsunamiBulletin) -> Iterator[Finding]:
    before = levels_in_force(last)
    for segment in () if facts.is_retraction or facts.number == last.number else facts.segments:
        levels = {before.get(unit.key) for unit in deciding(segment)}
        if len(levels) != 1 or not (was := levels.pop()):
            continue
        if segment.previous and segment.previous is not was and not sheet.as_tex:
            path = sheet.document.at(segment.path).at("previousCategory").path
            message = f"“Level until now” is {segment.previous}, but message {last.number} gave this area {was}."
            yield warning(path, "previous-level", message, replacement(path, was))
        if was is Level.WARNING and segment.level is not was and (facts.alerts or sheet.as_tex):
            yield from _lowered(sheet, segment, facts, last)


def _lowered(sheet: Sheet, segment: Segment, facts: TsunamiBulletin, last: TsunamiBulletin) -> Iterator[Finding]:
    """Before the wave has come, with no forecast, no reading and no lesser earthquake to go by."""
    sites = [site for site in facts.sites if site.segment == segment.number]
    is_lesser = (facts.source.magnitude or 0) < (last.source.magnitude or 0) or (facts.source.depth_km or 0) > 100
    if is_lesser or any(site.forecast_metres or site.measured_metres is not None for site in sites):
        return
    if waiting := [site for site in sites if site.arrival and facts.issued and site.arrival > facts.issued]:
        message = f"The warning is lowered here, but the wave has yet to reach {waiting[0].name}, and nothing is "
        yield warning(level_path(sheet, segment), "level-lowered", f"{message}forecast or measured in this area.")


#: Those that are only for a person's own draft.
OF_A_DRAFT = (_arrivals, _heights, _dropped_sites, _levels)
