"""Who is alerted, seen on the map and changed there."""

from datetime import timedelta

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.dictionary.places import breakpoint_named
from authoring.events.follow_ups import follow_up
from authoring.geo.outlines import outline
from authoring.procedures.estimates import cause_in
from authoring.procedures.wave import times_of
from authoring.products.chart import Mark
from tests.building import FIRST, NOW, segment, tex
from ui.common.workplace import Workplace
from ui.map.bulletin_map import BulletinMap
from ui.map.colours import ALERTS
from ui.map.tab import MapTab

LEFT, Key = Qt.MouseButton.LeftButton, Qt.Key
KODIAK, UNALASKA, ADAK = Position(57.4, -153.4), Position(53.7, -166.9), Position(51.8, -176.65)
SOLVING_MS = 60_000


def alaska(level="Warning", end="Samalga Pass", **fields):
    return tex([segment(level, "", "Kennedy Entrance", end)], mode="exercise", **fields)


def map_of(driver, document):
    driver.window.edit(document)
    driver.editor.previews.select("Map")
    QApplication.processEvents()
    tab = driver.editor.findChild(MapTab)
    tab.view.move_to(tab.view.viewport.fitted([Position(61, -146), Position(50, 172)]))
    return tab


def pixel(view, position):
    return view.viewport.point(position).toPoint()


def choose(menu, words):
    (action,) = [each for each in menu.actions() if each.text().replace("&", "").startswith(words)]
    if action.menu():
        return action.menu()
    action.trigger()
    QApplication.activePopupWidget().hide()
    return None


def areas(driver):
    return [
        (each.level, each.previous, [f"{s.start.partition(',')[0]}-{s.end.partition(',')[0]}" for s in each.stretches])
        for each in driver.window.session.sheet.bulletin.segments
    ]


def test_hovering_names_the_zone_its_stretch_and_its_level(driver):
    view = map_of(driver, alaska()).view
    QTest.mouseMove(view, pixel(view, ADAK))
    assert view.note == ["Central Aleutians (AKZ787)", "Samalga Pass to Amchitka Pass", "No alert"]
    QTest.mouseMove(view, pixel(view, KODIAK))
    assert view.note[1:] == ["Kennedy Entrance to Chignik Bay", "WARNING"]
    assert "Kennedy Entrance to Chignik Bay. WARNING" in view.accessibleDescription()
    QTest.mouseMove(view, pixel(view, Position(50, -150)))
    assert not view.note


def test_a_click_alerts_new_coast_with_timed_sites_in_one_undo_step(driver, qtbot):
    tab = map_of(driver, alaska())
    session, before = driver.window.session, driver.window.session.document
    QTest.mouseClick(tab.view, LEFT, pos=pixel(tab.view, ADAK))
    assert [each.text() for each in tab.levels.menu.actions() if each.isChecked()] == ["&No alert"]
    choose(tab.levels.menu, "Advisory")
    qtbot.waitUntil(lambda: session.history.count() == 1, timeout=SOLVING_MS)
    assert areas(driver)[1] == (Level.ADVISORY, None, ["Samalga Pass-Amchitka Pass"])
    assert {site.name for site in session.sheet.bulletin.arrivals} == {"Atka", "Adak"}
    assert tab.hint.text() == "Advisory: Samalga Pass to Amchitka Pass."
    session.history.undo()
    assert session.document is before


def test_what_is_typed_while_times_are_estimated_stays(driver, qtbot):
    tab = map_of(driver, alaska())
    QTest.mouseClick(tab.view, LEFT, pos=pixel(tab.view, ADAK))
    choose(tab.levels.menu, "Warning")
    session = driver.window.session
    session.store(session.document.top.at("depth").path, "31", "depth")
    qtbot.waitUntil(lambda: areas(driver)[0][2] == ["Kennedy Entrance-Amchitka Pass"], timeout=SOLVING_MS)
    assert session.document.top.text("depth") == "31"


def test_the_keyboard_cancels_a_stretch_of_a_follow_up(driver):
    workplace = driver.window.workplace
    first = workplace.issuer.sheet_of(workplace.issuer.issue(alaska(), "AB", accepted=None))
    tab = map_of(driver, follow_up(first, NOW, workplace.station))
    for _ in tab.view.chart.grounds:
        if "Unimak Pass to Samalga Pass" not in tab.view.note:
            QTest.keyClick(tab.view, Key.Key_N)
    QTest.keyClick(tab.view, Key.Key_Return)
    QTest.keyClick(tab.levels.menu, Key.Key_C)
    assert areas(driver) == [
        (Level.WARNING, Level.WARNING, ["Kennedy Entrance-Unimak Pass"]),
        (Level.CANCELLATION, Level.WARNING, ["Unimak Pass-Samalga Pass"]),
    ]
    assert ".CAN." in str(driver.window.session.outgoing.bulletin.segments[1].vtec[0])
    assert not driver.window.session.errors


def test_one_zone_can_be_raised_alone(driver):
    tab = map_of(driver, alaska("Advisory"))
    QTest.mouseClick(tab.view, LEFT, pos=pixel(tab.view, outline("AKZ772").middle))
    choose(choose(tab.levels.menu, "Only Kodiak Island Southwest"), "Warning")
    assert driver.window.session.sheet.bulletin.segments[0].zones == ("AKZ772",)
    assert not tab.view.chart.unplaced
    assert tab.view.picture(1).pixelColor(pixel(tab.view, outline("AKZ772").middle)) == QColor(ALERTS[Level.WARNING])


@pytest.mark.parametrize("is_given_up", [False, True])
def test_dragging_an_end_moves_it_to_the_nearest_breakpoint(driver, is_given_up):
    view = map_of(driver, alaska()).view
    before, end = view.viewport, pixel(view, breakpoint_named("Samalga Pass", "current").position)
    near_chignik = pixel(view, Position(55.5, -158))
    QTest.mousePress(view, LEFT, pos=end)
    QTest.mouseMove(view, near_chignik)
    assert view.note == ["To Chignik Bay, Alaska", "2 stretches: no alert"]
    if is_given_up:
        QTest.keyClick(view, Key.Key_Escape)
    QTest.mouseRelease(view, LEFT, pos=near_chignik)
    assert areas(driver)[0][2] == ["Kennedy Entrance-" + ("Samalga Pass" if is_given_up else "Chignik Bay")]
    assert (view.viewport, driver.window.session.history.count()) == (before, 0 if is_given_up else 1)


def test_a_statement_says_why_it_has_no_levels(driver):
    tab = map_of(driver, tex([segment("Information")], WMOID="WEAK53"))
    QTest.mouseClick(tab.view, LEFT, pos=pixel(tab.view, KODIAK))
    assert "WEAK53 carries no alert" in tab.hint.text()
    assert not QApplication.activePopupWidget()


@pytest.fixture
def board(qtbot, home, clock):
    workplace = Workplace(home, clock)
    shown = BulletinMap(workplace)
    qtbot.addWidget(shown)
    shown.resize(900, 600)
    shown.show()
    return shown, workplace.station.work_out


def test_tiny_islands_show_their_colour_on_a_whole_ocean(board):
    shown, work_out = board
    threat = tex([segment("Information", places=["Nauru", "Tokelau", "Pitcairn"])], WMOID="WEPA40")
    shown.show_incident([work_out(threat), work_out(tex([segment("Advisory")], WMOID="WEGM40"))])
    view = shown.view
    view.move_to(view.viewport.fitted(()))
    for key, level in (
        *((f"pacific/{name}", Level.THREAT) for name in ("Nauru", "Tokelau", "Pitcairn")),
        ("GUZ002", Level.ADVISORY),
    ):
        assert view.picture(1).pixelColor(pixel(view, outline(key).middle)) == QColor(ALERTS[level]), key


def test_a_forecast_of_no_threat_does_not_look_like_one(board):
    shown, work_out = board
    calm = segment("Information", places=["Nauru"], threatHeight="less than 0.3 meters")
    shown.show_sheet(work_out(tex([calm], WMOID="WEPA40")))
    assert "FORECAST less than 0.3 m" in shown.view.labels
    at = pixel(shown.view, outline("pacific/Nauru").middle)
    assert shown.view.picture(1).pixelColor(at) == QColor(ALERTS[Level.INFORMATION])


def test_the_board_shows_only_what_is_new_in_a_proposal_and_tells_what_was_clicked(board, qtbot):
    shown, work_out = board
    issued, hawaii = work_out(alaska()), work_out(tex([segment("Watch")], WMOID="WEHW40"))
    pacific = work_out(tex([segment("Information", places=["Hawaii"])], WMOID="WEPA40"))
    proposed = [work_out(alaska(end="Amchitka Pass")), hawaii]
    shown.show_incident([pacific, issued], proposed, readings=[Mark(UNALASKA, "Unalaska 0.4 m")])
    view = shown.view
    assert {"WARNING", "WARNING proposed", "WATCH proposed", "Unalaska 0.4 m"} <= set(view.labels)
    news = [ground.name for area in view.chart.areas if area.is_proposed for ground in area.grounds if ground.ends]
    assert news == ["Samalga Pass to Amchitka Pass"]
    for position, sheet, level in ((ADAK, issued, None), (Position(19.6, -155.1), hawaii, Level.WATCH)):
        with qtbot.waitSignal(shown.clicked) as signal:
            QTest.mouseClick(view, LEFT, pos=pixel(view, position))
        assert signal.args[0].sheet is sheet
        assert signal.args[0].level is level


def test_the_front_is_where_the_wave_is_now_and_in_a_replay_at_the_issue_time(board, qtbot, clock):
    shown, work_out = board
    sheet = work_out(alaska())
    shown.show_sheet(sheet)
    view, cause = shown.view, cause_in(sheet.bulletin.source)
    for later, minutes in ((timedelta(hours=2), 126), (timedelta(days=400), 6)):
        clock.now, at = NOW + later, cause.origin + timedelta(minutes=minutes)
        qtbot.waitUntil(lambda at=at: bool(view.wave.front and view.wave.front.at == at), timeout=SOLVING_MS)
        assert f"Wave front {at:%H%M}Z" in view.labels
        line = max(view.wave.front.lines, key=lambda each: each.size())
        (placed,) = view.viewport.on_screen(line)
        southmost = max(placed.toList(), key=QPointF.y)
        assert times_of(cause).minutes_to(view.viewport.position(southmost)) == pytest.approx(minutes, abs=6)


def test_painting_in_slices_comes_to_the_same_picture(board, qtbot):
    shown, work_out = board
    shown.show_sheet(work_out(alaska(preliminarySeismicInformation={"magnitude": "7.7"})))
    view, at = shown.view, outline("AKZ772").middle
    qtbot.waitUntil(lambda: view.grab().toImage().pixelColor(pixel(view, at)) == QColor(ALERTS[Level.WARNING]))


def test_the_form_names_the_zones_that_follow_the_breakpoints_and_those_that_are_typed(driver):
    driver.window.edit(tex([segment("Warning", "", "Unimak Pass", "Samalga Pass")]))
    driver.field(f"{FIRST}/NWSPublicZones")
    assert "Alaska Peninsula (AKZ781) and Eastern Aleutians (AKZ785)" in driver.labels(driver.editor.form)
    driver.type(f"{FIRST}/NWSPublicZones", "AKZ787")
    assert "Central Aleutians (AKZ787)" in driver.labels(driver.editor.form)


def test_coast_that_is_alerted_by_a_retired_code_is_never_said_to_have_no_alert(driver):
    view = map_of(driver, tex([segment("Warning", "AKZ187", "Samalga Pass", "Amchitka Pass")])).view
    QTest.mouseMove(view, pixel(view, ADAK))
    assert view.note == ["Central Aleutians (AKZ187)", "Samalga Pass to Amchitka Pass", "WARNING"]
