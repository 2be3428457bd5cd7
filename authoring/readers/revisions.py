"""Finding an earthquake in a catalogue, and telling whether the catalogue has other figures for it."""

from collections.abc import Collection, Iterable
from datetime import timedelta

from authoring.geo.earthquake import Earthquake, as_issued
from authoring.readers.quake import QuakeReport

#: Two solutions of one earthquake agree this well, allowing for an origin typed to the minute.
_SAME_TIME, _SAME_KM = timedelta(seconds=90), 200
#: A first magnitude may be far too low, but is never this much too high. Such an entry is a foreshock.
_MOST_FALL = 1.5
#: Less than these changes nothing that a bulletin says.
_MOVED_TIME, _MOVED_KM, _DEEPER_KM = timedelta(minutes=1), 10, 5
#: The procedures part shallow from deep earthquakes here.
_DEEP_KM = 100


def entry_for(quake: Earthquake, ids: Collection[str], reports: Iterable[QuakeReport]) -> QuakeReport | None:
    """The one that shares an id with it, or else the nearest in time and place."""

    def distance(report: QuakeReport) -> tuple[float, float]:
        """As shares of what is allowed."""
        return abs(report.origin - quake.origin) / _SAME_TIME, report.position.km_to(quake.position) / _SAME_KM

    near = []
    for report in reports:
        if not report.ids.isdisjoint(ids):
            return report
        if max(distance(report)) <= 1 and quake.magnitude - report.magnitude < _MOST_FALL:
            near.append(report)
    return min(near, key=lambda report: sum(distance(report)) + abs(report.magnitude - quake.magnitude), default=None)


def _differs(quake: Earthquake, report: QuakeReport) -> bool:
    depth = quake.depth_km if report.depth_km is None else report.depth_km
    return (
        as_issued(report.magnitude) != as_issued(quake.magnitude)
        or report.position.km_to(quake.position) >= _MOVED_KM
        or abs(report.origin - quake.origin) >= _MOVED_TIME
        or abs(depth - quake.depth_km) >= _DEEPER_KM
        or (depth < _DEEP_KM) != (quake.depth_km < _DEEP_KM)
    )


def revision_of(quake: Earthquake, ids: Collection[str], reports: Iterable[QuakeReport]) -> QuakeReport | None:
    """The catalogue's entry for this earthquake, if its figures are not the same."""
    report = entry_for(quake, ids, reports)
    return report if report and _differs(quake, report) else None
