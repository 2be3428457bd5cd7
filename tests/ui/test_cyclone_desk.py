"""A cyclone from its track to its last advice, in the window."""

from datetime import UTC, datetime, timedelta

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox

from authoring.codes.alert import Level, Mode
from authoring.codes.position import Position
from authoring.draft.centre_settings import remember_centre
from authoring.draft.document import new_draft
from authoring.facts.track import KMH_PER_KNOT
from authoring.readers.tracks import read_track_file
from tests.building import cwml
from ui.board.screen import Board
from ui.cyclone.dialog import TrackDialog

#: Model-entered, after Alfred, 2025. Each is a time, a position, the mean wind and the pressure.
ALFRED = [
    ("2025-03-05 0400 AEST", "27.3S", "157.6E", "95", "980"),
    ("1000 AEST", "27.4S", "156.9E", "95", "978"),
    ("+12", "27.4S", "155.9E", "95"),
    ("+24", "27.3S", "155.0E", "95"),
    ("+36", "27.2S", "153.9E", "95"),
    ("+48", "27.1S", "152.6E", "55"),
]
ALFRED_NOW = datetime(2025, 3, 5, 0, 50, tzinfo=UTC)


class Desk:
    def __init__(self, driver, qtbot):
        self.driver, self._qtbot = driver, qtbot

    @property
    def dialog(self):
        QApplication.processEvents()
        return next((each for each in self.driver.window.findChildren(TrackDialog) if each.isVisible()), None)

    @property
    def advice(self):
        return self.driver.window.session.sheet.facts

    @property
    def findings(self):
        return [finding.message for finding in self.driver.window.session.findings]

    def start(self, name, rows):
        self.driver.menu("New from cyclone track")
        self.dialog.activateWindow()
        QTest.keyClicks(self.dialog.name, name)
        self.dialog.table.reveal("track/fix[1]/time")
        for row in rows:
            self.type_row(row)

    def type_row(self, cells):
        """From the current cell: Tab between the cells, and Enter after the last."""
        view = self.dialog.table.view
        view.edit(view.currentIndex())
        for number, text in enumerate(cells, 1):
            editor = view.indexWidget(view.currentIndex())
            editor.selectAll()
            QTest.keyClicks(editor, text)
            QTest.keyClick(editor, Qt.Key.Key_Tab if number < len(cells) else Qt.Key.Key_Return)
            QApplication.processEvents()

    def choose(self, path, words):
        view = self.dialog.table.reveal(path)
        view.edit(view.currentIndex())
        editor = view.indexWidget(view.currentIndex())
        assert isinstance(editor, QComboBox)
        editor.setCurrentText(words)
        QTest.keyClick(editor, Qt.Key.Key_Return)
        QApplication.processEvents()

    def proposal(self):
        self._qtbot.waitUntil(lambda: self.dialog.proposed is not None, timeout=30_000)
        return self.dialog.proposed.proposal

    def accept(self):
        self.proposal()
        self.driver.press(self.dialog.open_button.text(), self.dialog)
        assert not self.dialog

    def follow_up(self):
        self.driver.menu("The incident board")
        board = self.driver.window.findChild(Board)
        self._qtbot.waitUntil(lambda: bool(board.cards) and board.assessment.incident == board.incident, timeout=30_000)
        next(iter(board.cards.values())).draft.click()
        self._qtbot.waitUntil(lambda: self.dialog is not None, timeout=30_000)


@pytest.fixture
def desk(driver, qtbot, home, clock):
    centre = {"productID": "IDQ20023", "Source": "Tropical Cyclone Warning Centre", "issuedBy": "the duty forecaster"}
    remember_centre(new_draft("cwml", Mode.EXERCISE, clock()).set_named(**centre), home)
    clock.now = ALFRED_NOW
    return Desk(driver, qtbot)


def words(area):
    return " to ".join(area.places) or area.words


def test_yasi_goes_from_watch_to_final_advice_with_only_its_name_and_track_typed(desk, clock, shared):
    lines = (shared / "samples/more/cyclone/2011_yasi_track.csv").read_text().split()
    fixes = [
        (
            datetime.strptime(f"{at}Z", "%Y%m%d%H%z"),
            f"{lat[1:]}S",
            f"{lon}E",
            f"{int(kt) * 0.88 * KMH_PER_KNOT:.0f}",
            hpa,
        )
        for _, _, at, _, _, lat, lon, kt, hpa, _ in (line.split(",") for line in lines)
    ]
    first, delay = 6, timedelta(minutes=50)
    clock.now = fixes[first][0] + delay
    desk.start("Yasi", [(f"{at:%Y-%m-%d %H%M}Z", *rest) for at, *rest in fixes])
    advices = []
    for number, (at, *cells) in enumerate(fixes[first:], 1):
        if advices:
            clock.now = at + delay
            desk.follow_up()
            assert desk.dialog.windowTitle() == "New fix"
            assert not desk.dialog.open_button.isEnabled()
            desk.type_row(cells)
        desk.accept()
        assert desk.findings == [], number
        assert (desk.advice.number, desk.advice.observed) == (number, at)
        advices.append((desk.advice, desk.driver.preview("text")))
        said = desk.driver.issue()
        assert desk.driver.window.editor is None, said
        if not advices[-1][0].current:
            break
    levels = [advice.level for advice, _ in advices]
    assert list(dict.fromkeys(levels)) == [Level.WATCH, Level.WARNING, Level.CANCELLATION]
    assert {advice.event_id for advice, _ in advices} == {"Yasi-2011"}
    landfall, text = next(each for each in advices if each[0].observed == datetime(2011, 2, 2, 12, tzinfo=UTC))
    assert (landfall.name, landfall.category, landfall.uses_signal) == ("Severe Tropical Cyclone Yasi", 5, True)
    assert "Very destructive winds" in text
    at_once = [words(each.area) for each in landfall.hazards if "estructive" in each.what and "now" in each.when]
    assert at_once[-1].startswith("between Cairns and Townsville")
    assert "Julia Creek" not in " ".join(at_once)
    assert all("Mackay" in advice.headline for advice, _ in advices[:3])
    assert "10:00 pm AEST" in text
    assert advices[-1][0].name == "Tropical Cyclone Yasi"
    assert not advices[-1][0].current
    assert [hazard.kind for hazard in advices[-1][0].hazards] == ["Rain"]


def test_a_typed_track_gives_a_whole_advice(desk):
    desk.start("Alfred", ALFRED)
    assert all(area.reason in desk.driver.labels(desk.dialog) for area in desk.proposal().areas)
    desk.accept()
    advice = desk.advice
    assert desk.findings == []
    assert [fix.is_forecast for fix in advice.track.fixes] == [False, False, True, True, True, True]
    assert advice.track.fixes[-1].time == datetime(2025, 3, 7, tzinfo=UTC)
    assert (advice.name, advice.category, advice.details.towards) == ("Tropical Cyclone Alfred", 2, "W")
    assert len(advice.details.centre.bearings) == 2
    assert advice.hazards
    assert advice.precautions


def test_a_changed_area_is_kept_and_the_precautions_follow_it(desk):
    desk.start("Alfred", ALFRED)
    desk.proposal()
    first, *others = desk.dialog.areas.rows
    first.level.setCurrentText("Warning")
    for editor, typed, place in ((first.start, "double isl", "Double Island Point"), (first.end, "graf", "Grafton")):
        editor.setFocus()
        editor.selectAll()
        QTest.keyClicks(editor, typed)
        assert editor.completer().currentCompletion() == place
        for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
            QTest.keyClick(editor.completer().popup(), key)
    for row in others:
        row.level.setCurrentText("Leave out")
    desk.accept()
    assert [(alert.level, words(alert.area)) for alert in desk.advice.alerts] == [
        (Level.WARNING, "Double Island Point to Grafton")
    ]
    assert desk.advice.precautions[0].area.places == ("Double Island Point", "Grafton")


def test_leaving_out_every_area_of_a_follow_up_cancels_them(desk, clock):
    desk.start("Alfred", ALFRED)
    desk.accept()
    before = {words(alert.area) for alert in desk.advice.current}
    desk.driver.issue()
    clock.now += timedelta(hours=12)
    desk.follow_up()
    desk.choose("track/fix[3]/kind", "Observed")
    desk.proposal()
    for row in desk.dialog.areas.rows:
        row.level.setCurrentText("Leave out")
    desk.accept()
    assert not desk.advice.current
    assert {words(alert.area) for alert in desk.advice.alerts} == before
    assert len(desk.advice.track.past) == 3


def test_a_fix_and_an_areas_ends_can_be_picked_on_the_map(desk):
    desk.start("Alfred", ALFRED)
    desk.dialog.table.reveal("track/fix[2]/lat")
    desk.driver.press("Place this row on the map", desk.dialog)
    desk.dialog.map.position_picked.emit(Position(-27.5, 156.8))
    desk.proposal()
    desk.dialog.areas.rows[0].pick.click()
    for place in ("Hervey Bay", "Ballina"):
        desk.dialog.map.place_picked.emit(place)
    desk.accept()
    assert str(desk.advice.details.centre.position) == "27.5S 156.8E"
    assert words(desk.advice.current[0].area) == "Hervey Bay to Ballina"


def test_a_slip_of_hemisphere_is_shown_beside_the_proposal(desk):
    desk.start("Alfred", [ALFRED[0], ("1000 AEST", "27.4", "156.9E", "95", "978")])
    desk.proposal()
    assert "27.4S 156.9E would fit" in desk.dialog.status.text()


def test_an_opened_track_file_is_proposed_and_what_it_lacks_is_to_do(desk, shared):
    desk.driver.window.files.open(shared / "samples/more/cyclone/2015-02-18_track.gml")
    assert words(desk.proposal().areas[0].area) == "Sarina to Double Island Point"
    QTest.keyClicks(desk.dialog.name, "Marcia")
    desk.accept()
    assert desk.advice.name == "Tropical Cyclone Marcia"
    assert desk.advice.issued == datetime(2015, 2, 18, 7, 8, tzinfo=UTC)
    assert desk.findings == ["“Central pressure” is needed."]


def test_an_earlier_issue_time_makes_the_later_fixes_the_forecast(desk, shared):
    desk.driver.window.files.open(shared / "samples/more/cyclone/2011_yasi_track.csv")
    QTest.keyClicks(desk.dialog.issued, "2011-02-01 1850Z")
    QTest.keyClick(desk.dialog.issued, Qt.Key.Key_Return)
    assert desk.dialog.table.current_row == "track/fix[12]"
    desk.accept()
    assert (str(desk.advice.details.centre.position), len(desk.advice.track.forecast)) == ("15.8S 151.6E", 7)


def test_a_track_pasted_into_a_blank_advice_fills_its_details(desk):
    desk.driver.menu("New cyclone advice")
    view = desk.driver.field("track/fix[1]/time") or desk.driver.editor.form.find_widget("track/fix")
    QGuiApplication.clipboard().setText("time,lat,lon,wind (kt)\n2025-03-05 00:00Z,-27.4,156.9,50\n")
    QTest.keyClick(view, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert (str(desk.advice.details.centre.position), desk.advice.category) == ("27.4S 156.9E", 2)


def test_an_advice_typed_without_a_track_gains_one_at_its_follow_up(desk, clock):
    clock.now = datetime(2026, 2, 10, 18, 50, tzinfo=UTC)
    desk.driver.window.edit(cwml().set_named(edition="current", mode="exercise"))
    first = desk.advice
    desk.driver.issue()
    clock.now += timedelta(hours=3)
    desk.follow_up()
    here = first.details.centre.position
    desk.type_row((f"{here.lat}", f"{here.lon - 0.4:.1f}", "165", "950"))
    desk.dialog.keeps_words.setChecked(True)
    desk.accept()
    second = desk.advice
    assert [fix.time for fix in second.track.past] == [first.observed, datetime(2026, 2, 10, 21, tzinfo=UTC)]
    assert (second.name, second.event_id) == ("Severe Tropical Cyclone Marlow", first.event_id)
    assert (second.details.pressure_hpa, second.details.towards) == (950, "W")
    assert second.precautions == first.precautions


def test_a_follow_up_can_go_on_with_no_new_fix_and_the_proposal_can_be_undone(desk, clock):
    desk.start("Alfred", ALFRED)
    desk.accept()
    desk.driver.issue()
    clock.now += timedelta(hours=1)
    desk.follow_up()
    desk.driver.press("No new fix", desk.dialog)
    assert (desk.dialog, len(desk.advice.track.past)) == (None, 2)
    desk.driver.menu("Propose from the track")
    desk.type_row(("27.4S", "156.8E", "100", "976"))
    desk.accept()
    assert desk.advice.details.pressure_hpa == 976
    desk.driver.window.session.history.undo()
    assert desk.advice.details.pressure_hpa == 978


def test_a_file_with_only_the_new_fix_leaves_the_forecast(desk, clock, tmp_path):
    desk.start("Alfred", ALFRED)
    desk.accept()
    forecast = desk.advice.track.forecast
    desk.driver.issue()
    clock.now += timedelta(hours=12)
    desk.follow_up()
    (tmp_path / "fix.csv").write_text("time,lat,lon,wind (km/h),pressure\n2025-03-05 12:00,-27.5,155.8,100,975\n")
    desk.dialog.take(read_track_file(tmp_path / "fix.csv"))
    desk.proposal()
    assert "The forecast is still that of advice 1" in desk.dialog.remarks.text()
    desk.accept()
    assert (desk.advice.details.pressure_hpa, desk.advice.track.forecast) == (975, forecast[1:])


def test_the_new_fix_takes_the_place_of_the_forecasts_that_it_overtakes(desk, clock):
    def shown():
        rows = desk.dialog.session.document.at("track").items("fix")
        return [row.instant("time") for at, row in enumerate(rows) if not desk.dialog.table.view.isRowHidden(at)]

    desk.start("Alfred", ALFRED)
    desk.accept()
    desk.driver.issue()
    clock.now += timedelta(hours=24)
    desk.follow_up()
    before = shown()
    assert before == sorted(before)
    desk.type_row(("27.3S", "155.1E", "100", "976"))
    assert shown() == [*before[:2], *before[4:]]
    while desk.dialog.session.history.canUndo():
        desk.dialog.session.history.undo()
    assert shown() == before


def test_a_low_whose_name_is_typed_has_it_in_its_event_id(desk):
    desk.start("Ilsa", [(*row[:3], "50", "998") for row in ALFRED[:2]])
    desk.accept()
    assert (desk.advice.name, desk.advice.event_id) == ("Tropical Low", "Ilsa-2025")
