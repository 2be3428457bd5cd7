"""Changing an open draft's levels from its map: the menu that a click opens, and an area's end that is dragged."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject, QPointF
from PySide6.QtWidgets import QMenu

from authoring.codes.alert import Level
from authoring.derive.area_units import SEGMENTS, is_in_force
from authoring.derive.sheet import Sheet
from authoring.dictionary.places import Place
from authoring.draft.document import Document
from authoring.errors import InputError
from authoring.facts.tsunami import Segment, TsunamiBulletin
from authoring.geo.zone_names import named_zone
from authoring.messages import counted, some_of
from authoring.procedures import level_edits
from authoring.procedures.estimates import Estimated, with_estimates
from authoring.procedures.ground import Ground, ground_of, segments_by_ground
from authoring.procedures.office_tables import usable
from authoring.procedures.site_rows import rows
from ui.common.background import Background
from ui.common.widgets import literal
from ui.compose.session import Session
from ui.map.bulletin_map import cause_of
from ui.map.pointing import Spot
from ui.map.view import MapView

#: A level and, in a threat message, its forecast band.
_Choice = tuple[Level | None, str]
_Edit = Callable[[Sheet], Document]


class LevelMenu(QObject):
    def __init__(self, view: MapView, session: Session, say: Callable[[str], object]) -> None:
        super().__init__(view)
        self._view, self._session, self._say = view, session, say
        self._station = session.workplace.station
        self._tables = usable(self._station.tables)
        self._background = Background(self)
        #: Edits that wait for their new sites' arrival times, each with its name.
        self._waiting: list[tuple[str, _Edit]] = []
        self.menu = QMenu(view)
        self.menu.setAccessibleName("Level")
        view.chosen.connect(self._open)
        view.end_held.connect(self._held)
        view.end_dropped.connect(self._dropped)

    def _last(self) -> TsunamiBulletin | None:
        """The bulletin on record that the draft follows."""
        from authoring.events.issuing import event_of

        sheet, issuer = self._session.sheet, self._session.workplace.issuer_if_recorded()
        try:
            history = issuer.history(event_of(sheet)) if issuer else []
            last = issuer.sheet_of(history[-1]).tsunami if issuer and history else None
        except InputError:  # The findings say what is wrong with the record.
            return None
        return last if last and (last.number or 0) < (sheet.facts.number or 0) else None

    def _choices(self) -> list[_Choice]:
        sheet = self._session.sheet
        bands = sheet.document.at(SEGMENTS).at("threatHeight").entry.choices
        choices: list[_Choice] = []
        for level in level_edits.levels_offered(sheet.bulletin.product):
            choices += [(level, band) for band in ("", *(bands if level is Level.THREAT else ()))]
        return [*choices, (None, "")]

    def _add_choices(self, menu: QMenu, now: Segment | None, before: Level | None, run: Callable[..., object]) -> None:
        cancels = before and is_in_force(before)
        for level, band in self._choices():
            if level is Level.INFORMATION and cancels:
                continue
            if level:
                text = f"Forecast: {band}" if band else f"&{level}"
                is_now = bool(now and (now.level, now.height) == (level, band))
            else:
                text = f"&Cancel the {str(before).lower()}" if cancels else "&No alert"
                is_now = not now or now.level in (None, Level.CANCELLATION)
            action = menu.addAction("Wa&tch" if level is Level.WATCH else text)
            action.setCheckable(True)
            action.setChecked(is_now)
            action.triggered.connect(lambda _=False, choice=(level, band): run(*choice))

    def _open(self, spot: Spot, at: QPointF) -> None:
        sheet = self._session.sheet
        if why := level_edits.why_fixed(sheet):
            self._say(why)
            return
        bulletin, last = sheet.bulletin, self._last()
        whole = level_edits.inseparable([spot.ground], bulletin.product, self._tables)
        self.menu.clear()
        self.menu.addAction(literal(some_of([ground.name for ground in whole]))).setEnabled(False)
        now = segments_by_ground(bulletin, self._tables).get(spot.ground)
        before = level_edits.level_until_now(spot.ground, bulletin, last, self._tables)
        self._add_choices(self.menu, now, before, partial(self.change, whole))
        if bulletin.product.has_ugc and len(spot.ground.zones) > 1:
            self.menu.addSeparator()
            parent = self.menu if spot.zone else self.menu.addMenu("&Only one zone")
            for zone in [spot.zone.key] if spot.zone else spot.ground.zones:
                name = literal(named_zone(zone, self._tables))
                menu = parent.addMenu(f"&Only {name}" if spot.zone else name)
                now = next((segment for segment in bulletin.ranked if zone in segment.zones), None)
                before = level_edits.zone_level_until_now(zone, bulletin, last)
                self._add_choices(menu, now, before, partial(self._change_zone, zone))
        self._view.tell([], whole)
        self.menu.popup(self._view.mapToGlobal(at.toPoint()))

    def _swept(self, end: Place, to: Place) -> tuple[list[Ground], Level | None]:
        bulletin = self._session.sheet.bulletin
        stretches, level = level_edits.swept(bulletin, end, to, self._tables)
        return [ground_of(stretch, bulletin.product) for stretch in stretches], level

    def _held(self, end: Place, to: Place) -> None:
        grounds, level = self._swept(end, to)
        change = f"{counted(len(grounds), 'stretch', 'stretches')}: {level or 'no alert'}" if grounds else "No change"
        self._view.tell([f"To {to.label}", change], grounds)

    def _dropped(self, end: Place, to: Place) -> None:
        self.change(*self._swept(end, to))

    def change(self, grounds: Sequence[Ground], level: Level | None, height: str = "") -> None:
        parts = [ground.part for ground in grounds]
        edit = partial(
            level_edits.with_level, parts=parts, level=level, tables=self._tables, height=height, last=self._last()
        )
        self._ask(f"change the level of {some_of([ground.name for ground in grounds], 2)}", edit)

    def _change_zone(self, zone: str, level: Level | None, height: str) -> None:
        edit = partial(level_edits.with_zone_level, zone=zone, level=level, tables=self._tables, last=self._last())
        self._ask(f"change the level of {named_zone(zone, self._tables)}", edit)

    def _ask(self, name: str, edit: _Edit) -> None:
        self._view.stay()
        self._waiting.append((name, edit))
        if len(self._waiting) == 1:
            self._next()

    def _next(self) -> None:
        """An edit and the arrival times of the sites that it brings are one undo step."""
        if not self._waiting:
            return
        before = self._session.sheet
        try:
            after = self._station.work_out(self._waiting[0][1](before))
        except InputError as problem:
            self._refuse(str(problem))
            return
        known = {(site.name, site.position) for site in rows(before).values()}
        if cause_of(after) and any((site.name, site.position) not in known for site in rows(after).values()):
            self._say("Estimating arrival times…")
            self._background.run(partial(with_estimates, after), partial(self._estimated, before), self._refuse)
        else:
            self._apply(before, after.document)

    def _estimated(self, before: Sheet, result: Estimated) -> None:
        if self._session.document is before.document:
            self._apply(before, result.document)
        else:
            self._next()  # Whatever was typed meanwhile must stay.

    def _refuse(self, problem: str) -> None:
        self._waiting.pop(0)
        self._say(f"Not changed. {problem}")
        self._next()

    def _apply(self, before: Sheet, document: Document) -> None:
        name, _ = self._waiting.pop(0)
        self._session.apply(name, document)
        self._say(level_edits.changes_in_words(before.bulletin, self._session.sheet.bulletin, self._tables))
        self._next()
