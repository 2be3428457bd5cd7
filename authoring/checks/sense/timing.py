"""The origin, the issue time and the sites' times against each other. The odd one out is the one to doubt."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from statistics import median
from typing import TYPE_CHECKING

from authoring.checks.fields import site_field, site_row, source_field
from authoring.checks.sense.travel import Trip, minutes_inshore, trip_to
from authoring.checks.time_slips import (
    HOUR,
    MINUTE,
    USUAL_DELAY,
    asking,
    local_zones,
    longest_delay,
    span,
    time_slip,
)
from authoring.codes.times import iso, utc_text
from authoring.derive.repeat_table import is_estimate
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Fix, error, replacement, warning
from authoring.facts.tsunami import Site, TsunamiBulletin
from authoring.geo.tables import Tables
from authoring.procedures.covered_ground import served_by
from authoring.procedures.estimates import staleness

if TYPE_CHECKING:
    from authoring.geo.travel import TravelTimes

#: For a site with no position.
_ANY_TRIP = Trip(0, 120, 36 * 60)
#: A gauge may show the wave this much before its forecast time.
_EARLY_READING = 30 * MINUTE
#: Even beside the source, a wave takes this long to reach its height.
_FIRST_CREST = 4 * MINUTE


@dataclass(frozen=True)
class _Timed:
    """A site's arrival time, with how long the wave should take to it."""

    site: Site
    arrival: datetime
    trip: Trip

    def minutes(self, origin: datetime) -> float:
        return (self.arrival - origin) / MINUTE

    def fits(self, origin: datetime) -> bool:
        return self.trip.holds(self.minutes(origin.replace(second=0)))

    @property
    def origin(self) -> datetime:
        """The origin time that it implies."""
        return self.arrival - self.trip.usual * MINUTE


def check(sheet: Sheet, bulletin: TsunamiBulletin, tables: Tables, times: "TravelTimes | None") -> Iterator[Finding]:
    origin, issued = bulletin.source.origin, bulletin.issued
    if not origin or bulletin.is_communications_test:
        return
    timed = [
        _Timed(site, site.arrival, (site.position and trip_to(site.position, bulletin.source, times)) or _ANY_TRIP)
        for site in bulletin.sites
        if site.arrival
    ]
    odd = [each for each in timed if not each.fits(origin)]
    if odd and sheet.document.top.text("estimatedFor") and not staleness(sheet):
        odd = [each for each in odd if not is_estimate(site_row(sheet, each.site))]
    are_most_odd = len(odd) > max(1, 0.6 * len(timed))
    if issued and not -MINUTE < issued - origin <= _longest_delay(sheet, bulletin):
        yield _origin_or_issue(sheet, origin, issued, timed)
    elif are_most_odd:
        yield from _origin_or_table(sheet, origin, timed)
    elif issued:
        yield from _issue_alone(sheet, bulletin, origin, issued)
    if not (sheet.document.is_received or are_most_odd or _runs_fast(origin, timed)):
        odd = [each for each in odd if not _is_sheltered(each, origin, times)]
        yield from (_arrival(sheet, origin, each) for each in odd)
        yield from _readings(sheet, bulletin, origin, times)
        yield from _earliest(sheet, bulletin, origin, tables, times)


def _longest_delay(sheet: Sheet, bulletin: TsunamiBulletin) -> timedelta:
    """A centre's statement on a small or far earthquake may come late, and its tests at any time."""
    if sheet.document.is_received:
        return max(longest_delay(bulletin), 6 * HOUR if bulletin.mode.is_real else 72 * HOUR)
    return longest_delay(bulletin)


def _implied_origin(timed: Sequence[_Timed]) -> datetime:
    return sorted(each.origin for each in timed)[len(timed) // 2]


def _is_origin_odd(sheet: Sheet, origin: datetime, issued: datetime, timed: Sequence[_Timed]) -> bool:
    """Whether the sites side with the issue time. With no sites it is, unless the issue time looks local."""
    bulletin = sheet.bulletin
    witnesses = [each.origin for each in timed] or [s.measured_at - HOUR for s in bulletin.sites if s.measured_at]
    if witnesses:
        implied = sorted(witnesses)[len(witnesses) // 2]
        return abs(implied - (issued - USUAL_DELAY * max(1, min(100, bulletin.number or 1)))) < abs(implied - origin)
    slip = time_slip(issued, origin + USUAL_DELAY, USUAL_DELAY, local_zones(sheet))
    return not (slip and slip.is_of_zone)


def _origin_or_issue(sheet: Sheet, origin: datetime, issued: datetime, timed: Sequence[_Timed]) -> Finding:
    number, zones = sheet.bulletin.number, local_zones(sheet)
    if issued < origin:
        code = "issued-before-origin"
        message = f"The bulletin is issued at {utc_text(issued)}, before its earthquake at {utc_text(origin)}."
    else:
        code = "issued-late"
        which = "A first bulletin" if number == 1 else f"Message {number}" if number else "The bulletin"
        message = f"{which} is issued at {utc_text(issued)}, {span(issued - origin)} after its origin at "
        message += f"{utc_text(origin)}."
    # A first bulletin's delay is known to minutes, and a later one's only to an hour or two.
    delay = USUAL_DELAY + 40 * MINUTE * max(0, min(100, (number or 1) - 1))
    if _is_origin_odd(sheet, origin, issued, timed):
        path, slip = source_field(sheet, "originTime").path, time_slip(origin, issued - delay, delay + MINUTE, zones)
        if slip and not all(each.fits(slip.meant) for each in timed[:1]):
            slip = None
    else:
        path, slip = sheet.document.issue_time_path, time_slip(issued, origin + delay, delay + MINUTE, zones)
    return asking(path, code, message, slip, is_error=issued < origin)


def _is_sheltered(timed: _Timed, origin: datetime, times: "TravelTimes | None") -> bool:
    """Whether a late arrival may be the doing of shallows and inlets that the solver's grid is too coarse for."""
    position, late = timed.site.position, timed.minutes(origin) - timed.trip.most
    return bool(times and position and 0 < late <= minutes_inshore(times, position))


def _runs_fast(origin: datetime, timed: Sequence[_Timed]) -> bool:
    """An exercise may speed its clock up."""
    shares = [each.minutes(origin) / each.trip.usual for each in timed if each.trip.usual > 60]
    if len(shares) < 5:
        return False
    usual = median(shares)
    return 0.05 < usual < 0.6 and median(abs(share - usual) for share in shares) < 0.2 * usual


def _origin_or_table(sheet: Sheet, origin: datetime, timed: Sequence[_Timed]) -> Iterator[Finding]:
    """Most arrivals are out, though the issue time suits the origin."""
    bulletin, implied = sheet.bulletin, _implied_origin(timed)
    if _runs_fast(origin, timed) and not bulletin.mode.is_real:
        return
    way = "later" if implied > origin else "earlier"
    message = f"The arrival times are about {span(implied - origin)} {way} than a wave that set out at "
    message += f"{utc_text(origin)} would give."
    slip, issued = time_slip(origin, implied, 25 * MINUTE, local_zones(sheet)), bulletin.issued
    is_before = any(each.minutes(origin) < -1 for each in timed)
    if slip and issued and MINUTE <= issued - slip.meant <= longest_delay(bulletin):
        path = source_field(sheet, "originTime").path
        yield asking(path, "arrivals-unlikely", message, slip, is_error=is_before)
        return
    first = timed[0]
    path = site_field(sheet, first.site, "predictedArrivalTime").path
    fix = None
    if slip := time_slip(first.arrival, first.arrival + (origin - implied), 25 * MINUTE, local_zones(sheet)):
        shift, message = slip.meant - first.arrival, f"{message} {slip.cause}"
        odd = [each for each in timed if not each.fits(origin) and each.fits(origin - shift)]
        changes = ((site_field(sheet, e.site, "predictedArrivalTime").path, iso(e.arrival + shift)) for e in odd)
        fix = Fix(f"Move them by {span(shift)}", tuple(changes)) if odd else None
    yield (error if is_before else warning)(path, "arrivals-unlikely", message, fix)


def _issue_alone(sheet: Sheet, bulletin: TsunamiBulletin, origin: datetime, issued: datetime) -> Iterator[Finding]:
    later = [site.measured_at for site in bulletin.observations if site.measured_at and site.measured_at > issued]
    if len(later) > max(1, len(bulletin.observations) / 2):
        message = f"The bulletin is issued at {utc_text(issued)}, before {len(later)} of its readings were taken."
        yield warning(sheet.document.issue_time_path, "measured-after-issue", message)
    elif issued - origin < MINUTE and bulletin.source.is_earthquake and not sheet.document.is_received:
        message = f"The origin time, {utc_text(origin)}, is the time of issue. No earthquake is measured so soon."
        yield warning(source_field(sheet, "originTime").path, "origin-at-issue", message)


def _site_zones(sheet: Sheet, site: Site) -> tuple[str, ...]:
    own = site.time_zone or (sheet.geography.time_zone_at(site.position) if site.position else "")
    return (own, *local_zones(sheet)) if own else local_zones(sheet)


def _arrival(sheet: Sheet, origin: datetime, timed: _Timed) -> Finding:
    site, trip, minutes = timed.site, timed.trip, timed.minutes(origin)
    path, due = site_field(sheet, site, "predictedArrivalTime").path, origin + trip.usual * MINUTE
    slip = time_slip(timed.arrival, due, (20 + 0.05 * trip.usual) * MINUTE, _site_zones(sheet, site))
    message = f"The wave is at {site.name} at {utc_text(timed.arrival)}, "
    if minutes < -1:
        message += f"before the earthquake at {utc_text(origin)}."
        return asking(path, "arrival-before-origin", message, slip, is_error=True)
    message += f"{span(timed.arrival - origin)} after the origin"
    message += f", but it should take about {span(due - origin)}." if site.position else "."
    code = "arrival-late" if timed.arrival - origin > 48 * HOUR else "arrival-unlikely"
    return asking(path, code, message, slip if site.position else None)


def _readings(
    sheet: Sheet, bulletin: TsunamiBulletin, origin: datetime, times: "TravelTimes | None"
) -> Iterator[Finding]:
    due_at = {site.name.casefold(): site.arrival for site in bulletin.arrivals}
    for site in bulletin.sites:
        if not site.measured_at or site.measured_at < origin:
            continue
        trip = trip_to(site.position, bulletin.source, times) if site.position else None
        soonest = origin + max(_FIRST_CREST, trip.least * MINUTE if trip else _FIRST_CREST)
        arrival = site.arrival or due_at.get(site.name.casefold())
        if arrival and (not trip or trip.holds((arrival - origin) / MINUTE)):
            soonest = max(soonest, arrival - _EARLY_READING)
        # A volcano's blast raises waves ahead of the sea's own.
        if site.measured_at < soonest and bulletin.source.is_earthquake:
            due = arrival or origin + (trip.usual if trip else 0) * MINUTE
            message = f"{site.name} is measured at {utc_text(site.measured_at)}, but the wave is not due there until "
            message += f"about {utc_text(due)}."
            yield warning(site_field(sheet, site, "observedMaxTime").path, "measured-early", message)
    for site in () if sheet.as_tex else bulletin.sites:
        yield from _peaks(sheet, site)


def _peaks(sheet: Sheet, site: Site) -> Iterator[Finding]:
    row = site_row(sheet, site)
    for first, peak in (("predictedArrivalTime", "predictedMaxTime"), ("observedArrivalTime", "observedMaxTime")):
        if first in row.node.children and peak in row.node.children:
            began, highest = row.instant(first), row.instant(peak)
            if began and highest and not began <= highest <= began + 20 * HOUR:
                message = f"The highest wave at {site.name} is at {utc_text(highest)}, and the first at "
                yield warning(row.at(peak).path, "measured-early", f"{message}{utc_text(began)}.")


def _earliest(
    sheet: Sheet, bulletin: TsunamiBulletin, origin: datetime, tables: Tables, times: "TravelTimes | None"
) -> Iterator[Finding]:
    """A statement's typed earliest arrival, against its sites or else its area's forecast points."""
    typed = None if sheet.as_tex or not bulletin.is_evaluating else sheet.document.top.at("earliestArrival")
    if not typed or not (earliest := typed.instant()):
        return
    if bulletin.arrivals and (first := bulletin.arrivals[0]).arrival:
        if not first.arrival - HOUR < earliest <= first.arrival + 5 * MINUTE:
            message = f"The earliest arrival is {utc_text(earliest)}, but the first site, {first.name}, has "
            yield warning(
                typed.path,
                "arrival-unlikely",
                f"{message}{utc_text(first.arrival)}.",
                replacement(typed.path, "", "Reset"),
            )
        return
    points = (site.position for territory in served_by(bulletin.product, tables) for site in territory.sites)
    trips = [trip for point in points if (trip := trip_to(point, bulletin.source, times))]
    trip = min(trips, key=lambda each: each.usual, default=None)
    if trip and not bulletin.product.area.coast and not trip.holds((earliest - origin) / MINUTE):
        due = origin + trip.usual * MINUTE
        message = f"The earliest arrival is {utc_text(earliest)}, but a wave would come at about {utc_text(due)}."
        yield asking(typed.path, "arrival-unlikely", message, time_slip(earliest, due, 40 * MINUTE, local_zones(sheet)))
