"""What is assumed of a cyclone's course where its forecast stops short."""

from dataclasses import replace
from datetime import timedelta

from authoring.codes.position import COMPASS
from authoring.derive.track import movement
from authoring.facts.track import LOW, Track, TrackFix, usual_uncertainty_km
from authoring.geo.regions import km_inland
from authoring.geo.shore import mainland
from authoring.geo.sphere import bearing, travelled
from authoring.procedures.cyclone_reach import HOUR, WATCH_HOURS

#: Over land a cyclone loses a category in each step. Model-entered.
STEP_HOURS = 6
#: A watch's hours are counted from the issue, which may come half a day after the latest fix.
_FURTHEST = timedelta(hours=WATCH_HOURS + 12)
#: A category 1 cyclone this far inland, with no forecast, is taken to be dying out.
_SPENT_INLAND_KM = 200


def is_spent(track: Track) -> bool:
    fix = track.ahead[0]
    is_weak = fix.category == 1 and not fix.gales and not track.forecast
    return is_weak and bool(km_inland(fix.position)) and mainland().km_from(fix.position) > _SPENT_INLAND_KM


def last_movement(track: Track) -> tuple[float, float] | None:
    """The speed in km/h and the heading in degrees at the end of the forecast, or at the latest fix if it has none."""
    if track.forecast:
        start, end = track.ahead[-2:]
        hours = (end.time - start.time) / HOUR
        return (start.position.km_to(end.position) / hours, bearing(start.position, end.position)) if hours else None
    speed, towards = movement(track) or (None, "")
    if speed is None or (speed and towards not in COMPASS):
        return None
    return speed, 22.5 * list(COMPASS).index(towards) if speed else 0


def carried_on(track: Track) -> Track:
    """With its last movement continued, if it stops within 48 hours with gales still blowing."""
    if not (latest := track.latest) or is_spent(track):
        return track
    end = track.completed().ahead[-1]
    if end.time - latest.time >= WATCH_HOURS * HOUR or not end.gales:
        return track
    speed, heading = last_movement(track) or (0, 0)
    category = next((fix.category for fix in reversed(track.ahead) if fix.category is not None), None)
    # A low has gales only where it is given them.
    fix = replace(track.ahead[-1], is_forecast=True, category=category, wind_kmh=None, path="")
    later: list[TrackFix] = []
    while fix.time - latest.time < _FURTHEST and (fix.gales or fix.category != LOW):
        time, position = fix.time + STEP_HOURS * HOUR, travelled(fix.position, heading, speed * STEP_HOURS)
        if km_inland(fix.position):
            weaker = max(LOW, (fix.category or 1) - 1)
            fix = TrackFix(time, position, is_forecast=True, category=weaker)
        is_wider = (end.uncertainty_km or 0) > usual_uncertainty_km((time - latest.time) / HOUR)
        doubt = end.uncertainty_km if is_wider else None
        fix = replace(fix, time=time, position=position, uncertainty_km=doubt)
        later.append(fix)
    return replace(track, fixes=(*track.past, *track.forecast, *later))
