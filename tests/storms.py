"""Cyclone advices with tracks, for the map."""

from datetime import UTC, datetime, timedelta

from authoring.codes.alert import Level, Mode
from authoring.codes.position import Position
from authoring.derive.track import track_content
from authoring.draft.document import new_draft
from authoring.facts.track import Radii, Track, TrackFix
from authoring.procedures.track_edits import with_new_area

NOW = datetime(2025, 3, 5, tzinfo=UTC)
#: Hours, latitude, longitude and category of an invented storm that turns towards Brisbane.
_ROWS = (
    (-48, -26.2, 156.6, 1),
    (-24, -27.9, 159.0, 2),
    (-12, -27.6, 158.4, 2),
    (0, -27.5, 157.1, 3),
    (6, -27.5, 156.9, 2),
    (24, -27.4, 155.1, 2),
    (48, -27.2, 153.0, 1),
    (72, -27.3, 151.0, 0),
)
AREAS = ((Level.WARNING, "Double Island Point", "Grafton"), (Level.WATCH, "Sandy Cape", "Double Island Point"))


def off_brisbane(mode=Mode.OPERATIONAL, *, gales=Radii(170, 330, 330, 190), areas=AREAS):  # noqa: B008
    fixes = tuple(
        TrackFix(NOW + timedelta(hours=hours), Position(lat, lon), hours > 0, category, gales=None if hours else gales)
        for hours, lat, lon, category in _ROWS
    )
    document = new_draft("cwml", mode, NOW + timedelta(minutes=50)).set_named(adviceNum="12")
    document = document.replaced("track", document.at("track").node.having(track_content(Track(fixes, "Marlow"))))
    for level, start, end in areas:
        document = with_new_area(document, level, start, end)
    return document
