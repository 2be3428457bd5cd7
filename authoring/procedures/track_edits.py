"""Edits that the map makes to a cyclone advice. Each returns the whole draft, as one undo step."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.derive.sheet import Sheet
from authoring.derive.track import fix_content
from authoring.draft.document import Document
from authoring.draft.tree import Content, Cursor, Node, blank
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.track import TrackFix
from authoring.procedures.draft_edits import with_centre

_EARLIER = timedelta(hours=6)
#: Forecast positions are half a day apart for three days, and then a day apart.
_HALF_DAY, _CLOSE_FORECASTS = timedelta(hours=12), timedelta(hours=72)


@dataclass(frozen=True)
class WantedFix:
    """A time that a position could be given for."""

    time: datetime
    is_forecast: bool
    #: The row that has this time and no position, if there is one.
    path: str = ""


def _rows(document: Document) -> str:
    return document.top.at("track/fix").path.rpartition("[")[0]


def _rounded(position: Position) -> Position:
    """To the tenth of a degree that an advice gives."""
    return Position(round(position.lat, 1), round(position.lon, 1))


def wanted_fixes(sheet: Sheet, advice: CycloneAdvice, now: datetime) -> dict[str, WantedFix]:
    """By a name that lasts as the track grows: each row that lacks its position, and the next fix in each direction."""
    wanted = {}
    for row in sheet.document.top.at("track").each("fix"):
        if (time := row.instant("time")) and not row.position():
            wanted[row.path] = WantedFix(time, row.text("kind") == "forecast", row.path)
    track = advice.track
    hour = (advice.issued or now).astimezone(UTC).replace(minute=0, second=0, microsecond=0)
    has_row = any(not fix.is_forecast for fix in wanted.values())
    if not has_row and (not track.latest or track.latest.time < hour):
        wanted["latest"] = WantedFix(hour, is_forecast=False)
    if track.latest:
        last = track.ahead[-1].time
        step = _HALF_DAY if last - track.latest.time < _CLOSE_FORECASTS else 2 * _HALF_DAY
        wanted["forecast"] = WantedFix(last + step, is_forecast=True)
        wanted["earlier"] = WantedFix(track.past[0].time - _EARLIER, is_forecast=False)
    return wanted


def with_fix_at(document: Document, path: str, position: Position) -> Document:
    """With a row of the track moved. With no ``path``, the centre of an advice that has no track."""
    if not path:
        return with_centre(document, _rounded(position))
    row, cells = document.at(path), fix_content(TrackFix(datetime.now(UTC), _rounded(position)))
    return document.set_all((row.at(name).path, cells[name]) for name in ("lat", "long"))


def with_fix(document: Document, wanted: WantedFix, position: Position) -> Document:
    """A new row goes where its time puts it. Its strength is left to be typed."""
    if wanted.path:
        return with_fix_at(document, wanted.path, position)
    path = _rows(document)
    row = blank(document.at(path).entry).having(
        fix_content(TrackFix(wanted.time, _rounded(position), wanted.is_forecast))
    )

    def inserted(rows: list[Node]) -> list[Node]:
        rows = [each for each in rows if not each.is_empty]
        times = [Cursor(each).instant("time") for each in rows]
        at = next((at for at, time in enumerate(times) if time and time > wanted.time), len(rows))
        return [*rows[:at], row, *rows[at:]]

    return document.with_items(path, inserted)


def with_area(document: Document, path: str, start: str, end: str) -> Document:
    """With the warning or watch at ``path`` running between two places, or at one if they are the same."""
    area = document.at(path).at("applicableArea")
    places: Content = {"from": {"city": start}, "to": [{"city": end}] if end != start else []}
    return document.replaced(area.path, blank(area.entry).having({"Location": places}))


def with_new_area(document: Document, level: Level, start: str, end: str) -> Document:
    path = document.top.at(level).path.rpartition("[")[0]
    document = document.with_items(path, lambda items: [item for item in items if not item.is_empty]).add(path)
    return with_area(document, f"{path}[{document.count(path)}]", start, end)


def with_end_moved(document: Document, advice: CycloneAdvice, old: str, new: str) -> Document:
    """In every current area that ends there, so that a warning and the watch beside it still meet."""
    for alert in advice.current:
        between = document.at(alert.path).at("applicableArea/Location")
        towns = [between.at("from"), *between.each("to")]
        for town, name in zip(towns, alert.area.places if alert.area else (), strict=False):
            if name == old:
                document = document.replaced(town.path, blank(town.entry).having({"city": new}))
    return document
