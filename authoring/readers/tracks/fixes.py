"""What the readers of tracks share."""

from collections.abc import Iterable

from authoring.codes.times import utc_text
from authoring.errors import InputError
from authoring.facts.track import TrackFix

#: A month of hourly fixes.
_MOST_FIXES = 750


def in_order(fixes: Iterable[TrackFix]) -> list[TrackFix]:
    """One for each time. An observation replaces the forecast for its time."""
    by_time: dict[object, TrackFix] = {}
    for fix in sorted(fixes, key=lambda fix: (fix.time, fix.is_forecast)):
        first = by_time.setdefault(fix.time, fix)
        if first.is_forecast == fix.is_forecast and first.position != fix.position:
            raise InputError(f"It has two positions for {utc_text(fix.time)}: {first.position} and {fix.position}.")
    if len(by_time) > _MOST_FIXES:
        raise InputError(f"It has {len(by_time):,} fixes, and a track may have {_MOST_FIXES}.")
    if all(fix.is_forecast for fix in by_time.values()):
        raise InputError("It has no observed position, and an advice needs one.")
    return list(by_time.values())
