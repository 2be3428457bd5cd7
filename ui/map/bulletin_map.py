"""A map that changes nothing: of one bulletin for its review, or of a whole incident for the board."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.derive.sheet import Sheet
from authoring.errors import InputError
from authoring.geo.earthquake import Cause, Earthquake
from authoring.messages import some_of
from authoring.procedures.estimates import cause_in
from authoring.procedures.ground import Ground
from authoring.procedures.office_tables import usable
from authoring.products.chart import Chart, Mark, chart, together
from authoring.products.track_chart import Town
from authoring.products.track_places import area_ends
from ui.common.widgets import label
from ui.common.workplace import Workplace
from ui.map.overlay import Handles
from ui.map.pointing import Spot
from ui.map.view import MapView


@dataclass(frozen=True)
class Clicked:
    #: The issued one, if the ground's area has both that and a proposal.
    sheet: Sheet
    ground: Ground
    #: In that sheet.
    level: Level | None


def cause_of(sheet: Sheet) -> Cause | None:
    """None for a cyclone, and until the source is complete."""
    with suppress(InputError):
        return cause_in(sheet.tsunami.source) if sheet.tsunami else None
    return None


def unplaced_words(drawn: Chart) -> str:
    return f"Not on the map: {some_of(drawn.unplaced)}." if drawn.unplaced else ""


class BulletinMap(QWidget):
    clicked = Signal(object)
    #: While ``pick`` is on: the position that was pointed at, and the name of the coastal place nearest to it.
    position_picked = Signal(Position)
    place_picked = Signal(str)

    def __init__(self, workplace: Workplace, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._tables = workplace.station.tables
        self._charts: list[tuple[Sheet, Chart]] = []
        self.view, self.unplaced = MapView(workplace.clock, usable(self._tables)), label(role="quiet", wrap=True)
        self.view.chosen.connect(self._chosen)
        self.view.pointed.connect(self._pointed)
        self._places: tuple[Town, ...] = ()
        self.setFocusProxy(self.view)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(self.view, 1)
        layout.addWidget(self.unplaced)
        self.unplaced.hide()

    def _charted(self, sheets: Sequence[Sheet]) -> list[Chart]:
        known = {id(sheet): drawn for sheet, drawn in self._charts}
        self._charts = [(sheet, known.get(id(sheet)) or chart(sheet, self._tables)) for sheet in sheets]
        return [drawn for _, drawn in self._charts]

    def _show(self, drawn: Chart, source: Cause | None) -> None:
        issued = [sheet.facts.issued for sheet, _ in self._charts if sheet.facts.issued]
        self.view.show_chart(drawn, source, max(issued, default=None))
        self.unplaced.setText(unplaced_words(drawn))
        self.unplaced.setVisible(bool(drawn.unplaced))

    def show_sheet(self, sheet: Sheet) -> None:
        self._show(self._charted([sheet])[0], cause_of(sheet))

    def show_incident(
        self,
        issued: Sequence[Sheet],
        proposed: Sequence[Sheet] = (),
        *,
        readings: Sequence[Mark] = (),
        source: Cause | None = None,
        title: str = "",
    ) -> None:
        """What is proposed is hatched where it differs from what is issued. ``source`` is the latest revision."""
        sheets = (*issued, *proposed)
        charts = self._charted(sheets)
        drawn = together(charts[: len(issued)], charts[len(issued) :], readings, title)
        if source and not drawn.track:
            name = (
                f"M{source.magnitude:.1f}"
                if isinstance(source, Earthquake)
                else source.name or source.kind.capitalize()
            )
            drawn = replace(drawn, centre=Mark(source.position, name))
        self._show(drawn, source or next(filter(None, map(cause_of, sheets)), None))

    def pick(self, *, on: bool, places: bool = False) -> None:
        """Let a person point at a position, or with ``places`` at a place that can end a cyclone's area."""
        self._places = area_ends(usable(self._tables)) if on and places else ()
        self.view.set_pointing(on=on, handles=Handles(places=self._places))

    def _pointed(self, position: Position) -> None:
        if self._places:
            self.place_picked.emit(min(self._places, key=lambda place: place.position.km_to(position)).name)
        else:
            self.position_picked.emit(Position(round(position.lat, 1), round(position.lon, 1)))

    def tick(self) -> None:
        """Move the wave front to the workplace's time, without waiting for the map's own timer."""
        self.view.wave.tick()

    def _chosen(self, spot: Spot) -> None:
        sheet, drawn = next((sheet, drawn) for sheet, drawn in self._charts if spot.ground in drawn.grounds)
        level = next((area.level for area in drawn.areas_on(spot.ground)), None)
        self.clicked.emit(Clicked(sheet, spot.ground, level))
