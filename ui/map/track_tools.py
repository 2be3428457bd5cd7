"""Changing an open cyclone advice from its map: its fixes, and the ends of its areas."""

from collections.abc import Callable
from typing import cast

from PySide6.QtCore import QObject, Signal

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.draft.document import Document
from authoring.facts.cyclone import CycloneAdvice
from authoring.geo.cyclone_coast import locate
from authoring.procedures import track_edits
from authoring.procedures.office_tables import usable
from authoring.procedures.track_edits import WantedFix
from authoring.products.track_chart import PlottedFix, Town, short_time
from authoring.products.track_places import area_ends
from ui.compose.session import Session
from ui.map.overlay import Handles
from ui.map.view import MapView

_DRAG, _CENTRE = "drag", "centre"
#: A click further than this from every place was not meant for one.
_NEAR_KM = 200
_AT_THE_CROSS = "or move the map under the cross with the arrows and press Enter."


class TrackTools(QObject):
    #: The tool in hand has a new hint.
    changed = Signal()

    def __init__(self, view: MapView, session: Session, say: Callable[[str], object]) -> None:
        super().__init__(view)
        self._view, self._session, self._say = view, session, say
        self._tables = usable(session.workplace.station.tables)
        self._tool = _DRAG
        #: The first end of an area that is being picked, and what the keyboard has picked up.
        self._first: Town | None = None
        self._carried: PlottedFix | Town | None = None
        view.grip_dropped.connect(self._drop)
        view.grip_chosen.connect(self._pick_up)
        view.given_up.connect(self._give_up)

    @property
    def _advice(self) -> CycloneAdvice:
        return cast(CycloneAdvice, self._session.sheet.facts)

    def _wanted(self) -> dict[str, WantedFix]:
        return track_edits.wanted_fixes(self._session.sheet, self._advice, self._session.workplace.clock())

    def tools(self) -> dict[int | str, str]:
        """What a click may do, by keys that last from one edit to the next."""
        advice, language = self._advice, self._session.sheet.language
        tools: dict[int | str, str] = {_DRAG: "Drag fixes and ends", _CENTRE: "Place the centre"}
        for key, fix in self._wanted().items():
            what = "the forecast for" if fix.is_forecast else "an earlier fix," if key == "earlier" else "the fix of"
            tools[key] = f"{'Place' if fix.path else 'Add'} {what} {short_time(fix.time, advice, language)}"
        for level in (Level.WARNING, Level.WATCH):
            for number, alert in enumerate((each for each in advice.alerts if each.level is level), 1):
                if alert.is_current:
                    tools[alert.path] = f"Pick the ends of {level.lower()} {number}"
            tools[f"new {level}"] = f"Pick the ends of a new {level.lower()}"
        return tools

    def _ends(self) -> tuple[Town, ...]:
        track = self._view.chart.track
        centre = track.latest.position if track and track.latest else None
        names = (name for alert in self._advice.current if alert.area for name in alert.area.places)
        return tuple(Town(name, at) for name in dict.fromkeys(names) if (at := locate(name, centre, self._tables)))

    @property
    def _picks_ends(self) -> bool:
        return self._tool not in (_DRAG, _CENTRE, *self._wanted())

    def take(self, tool: str) -> str:
        """Make this the tool in hand, and return its hint."""
        if tool != self._tool:
            self._tool, self._first, self._carried = tool, None, None
        track, places = self._view.chart.track, area_ends(self._tables)
        if self._carried:
            self._view.set_pointing(on=True, handles=Handles(places=places * isinstance(self._carried, Town)))
            return f"{self._carried.label}: click its new place, {_AT_THE_CROSS} Escape gives up."
        if tool == _DRAG:
            grips: tuple[PlottedFix | Town, ...] = (*(track.fixes if track else ()), *self._ends())
            self._view.set_pointing(on=False, handles=Handles(places=places, grips=grips))
            return "Drag a fix or a ◇. By keyboard, N goes to the next and Enter picks it up."
        if not self._picks_ends:
            self._view.set_pointing(on=True)
            return f"Click the map, {_AT_THE_CROSS}"
        self._view.set_pointing(on=True, handles=Handles(places=places, picked=self._first))
        what = f"From {self._first.name}: click the other end" if self._first else "Click one end of the area"
        return f"{what}. By keyboard, N goes along the coast and Enter picks."

    def _pick_up(self, grip: PlottedFix | Town) -> None:
        self._carried = grip
        self._view.centre_on(grip.position)
        self.changed.emit()

    def _give_up(self) -> None:
        self._first = self._carried = None
        self.changed.emit()

    def _apply(self, name: str, document: Document, path: str = "") -> None:
        self._view.stay()
        self._session.apply(name, document, path)
        self.changed.emit()

    def _place_at(self, position: Position) -> Town | None:
        place = min(area_ends(self._tables), key=lambda each: each.position.km_to(position))
        if place.position.km_to(position) > _NEAR_KM:
            self._say(f"There is no place there. The nearest is {place.name}.")
            return None
        return place

    def _drop(self, grip: PlottedFix | Town, position: Position) -> None:
        document = self._session.document
        if isinstance(grip, PlottedFix):
            self._carried = None
            self._apply("move a fix", track_edits.with_fix_at(document, grip.path, position), grip.path)
        elif place := self._place_at(position):
            self._carried = None
            moved = track_edits.with_end_moved(document, self._advice, grip.name, place.name)
            self._apply(f"move an end to {place.name}", moved)

    def pointed(self, position: Position) -> None:
        document, latest = self._session.document, self._advice.track.latest
        if self._carried:
            self._drop(self._carried, position)
        elif self._tool == _CENTRE:
            self._apply("place the centre", track_edits.with_fix_at(document, latest.path if latest else "", position))
        elif wanted := self._wanted().get(self._tool):
            self._apply("place a fix", track_edits.with_fix(document, wanted, position))
        elif place := self._place_at(position):
            self._pick_end(place)

    def _pick_end(self, place: Town) -> None:
        """The same place twice is an area of that place alone, such as an island."""
        if not self._first:
            self._first = place
            self.changed.emit()
            return
        start, end = (each.name for each in sorted((self._first, place), key=area_ends(self._tables).index))
        document, self._first = self._session.document, None
        if self._tool.startswith("new "):
            document = track_edits.with_new_area(document, Level(self._tool.removeprefix("new ")), start, end)
        else:
            document = track_edits.with_area(document, self._tool, start, end)
        self._apply("pick an area's ends", document)
