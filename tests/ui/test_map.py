from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.dictionary.places import breakpoint_named
from authoring.geo.cyclone_coast import coast_between
from authoring.geo.outlines import outline
from authoring.geo.regions import km_inland
from authoring.products.chart import AlertedCoast, Chart
from tests.building import example
from ui.map.colours import ALERTS, inks
from ui.map.tab import MapTab
from ui.map.view import MapView
from ui.map.viewport import Viewport

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def mapped(driver):
    def show(word, **changes):
        driver.window.edit(example(word).set_named(**changes))
        assert not driver.editor.findChild(MapTab)
        driver.editor.previews.select("Map")
        QApplication.processEvents()
        return driver.editor.findChild(MapTab)

    return show


def colour_at(view, position):
    return view.picture(1).pixelColor(view.viewport.point(position).toPoint())


def click(view, position):
    QTest.mouseClick(view, LEFT, pos=view.viewport.point(position).toPoint())


def choose(tab, words):
    tab.tool.setCurrentIndex(tab.tool.findText(words, Qt.MatchFlag.MatchStartsWith))


def test_areas_have_their_colours_and_their_names_and_contours_follow(mapped, qtbot):
    view = mapped("Aleutian").view
    for zone, level in (("AKZ772", Level.WARNING), ("AKZ787", Level.ADVISORY)):
        assert colour_at(view, outline(zone).middle) == QColor(ALERTS[level])
    assert {"WARNING", "ADVISORY", "M7.7", "Kodiak 1850Z"} <= set(view.labels)
    qtbot.waitUntil(lambda: "1 h" in view.labels, timeout=30_000)


@pytest.mark.parametrize(
    ("word", "label"), [("TWML", "WATCH"), ("threat", "THREAT more than 3 m"), ("Hawaii", "WARNING")]
)
def test_countries_and_islands_are_marked(mapped, word, label):
    view = mapped(word).view
    view.picture(1)
    assert label in view.labels
    assert not view.chart.unplaced


def test_a_cyclone_has_its_centre_wind_radii_and_warned_coast(mapped):
    view = mapped("cyclone").view
    view.picture(1)
    assert {"Category 3\n4 am Wed 11 Feb", "Destructive winds", "WARNING", "WATCH", "Innisfail"} <= set(view.labels)
    assert [round(view.chart.centre.position.km_to(ring.outline[20])) for ring in view.chart.track.rings] == [80, 30]


def test_a_warned_coast_goes_round_a_cape_and_not_across_it():
    cooktown, weipa = Position(-15.47, 145.25), Position(-12.63, 141.88)
    path = coast_between(cooktown, weipa)
    assert max(position.lat for position in path) > -11
    assert max(map(km_inland, path)) < 20


def test_what_cannot_be_placed_is_said(mapped):
    assert "Not on the map: Atlantis" in mapped("cyclone", **{"Warning/from/city": "Atlantis"}).hint.text()


def test_the_date_line_is_no_seam(qtbot):
    view = MapView()
    qtbot.addWidget(view)
    view.resize(600, 400)
    view.show()
    line = (Position(40, 172), Position(40, -172))
    view.show_chart(Chart(areas=(AlertedCoast(Level.WATCH, (line,)),)), None)
    assert abs(view.viewport.lon) == pytest.approx(180)
    assert view.viewport.scale > 600 / 40
    assert colour_at(view, Position(40, 180)) == QColor(ALERTS[Level.WATCH])
    for middle in (179, -179):
        view.move_to(Viewport(600, 400, middle, 0, 20).fitted([Position(67, middle)]))
        # Chukotka lies across the line.
        assert {colour_at(view, Position(67.3, lon)).name() for lon in (179.7, 180, -179.7)} == {inks().land}


def test_dragging_pans_and_zooming_keeps_the_place_under_the_pointer(mapped, driver):
    tab = mapped("Aleutian")
    choose(tab, "Place the epicentre")
    view, before = tab.view, tab.view.viewport
    QTest.mousePress(view, LEFT, pos=QPoint(100, 100))
    QTest.mouseMove(view, QPoint(160, 100))
    QTest.mouseRelease(view, LEFT, pos=QPoint(160, 100))
    assert view.viewport == replace(before, lon=pytest.approx(before.lon - 60 / before.scale))
    assert not driver.window.session.history.count()
    corner = QPointF(30, 40)
    assert before.zoomed(2, corner).position(corner).km_to(before.position(corner)) < 0.01
    QTest.keyClick(view, Qt.Key.Key_Plus)
    assert view.viewport.scale > before.scale
    QTest.keyClick(view, Qt.Key.Key_Home)
    assert view.viewport.lon == before.lon


@pytest.mark.parametrize(
    ("word", "target"), [("Aleutian", Position(52, -165)), ("TWML", Position(15, -60)), ("cyclone", Position(-19, 149))]
)
def test_a_click_places_the_centre_only_when_asked_to(mapped, driver, word, target):
    tab = mapped(word)
    click(tab.view, target)
    assert not driver.window.session.history.count()
    choose(tab, "Place the")
    click(tab.view, target)
    assert tab.view.chart.centre.position.km_to(target) < 15
    assert driver.window.session.history.count() == 1


def test_two_clicks_choose_breakpoints_and_the_zones_and_headline_follow(driver):
    driver.window.files.new("tex")
    driver.type(driver.window.session.document.top.at("segment").at("segmentCategory").path, "Warning")
    driver.editor.previews.select("Map")
    QApplication.processEvents()
    tab = driver.editor.findChild(MapTab)
    tab.view.move_to(tab.view.viewport.fitted([Position(35, -122), Position(48, -125)]))
    choose(tab, "Breakpoints of area 1")
    click(tab.view, Position(42, -131))
    assert "no breakpoint there" in tab.hint.text()
    for name in ("Cascade Head", "Davenport"):
        click(tab.view, breakpoint_named(name, "current").position)
    (segment,) = driver.window.session.sheet.facts.segments
    assert "Davenport, California to Cascade Head, Oregon" in segment.region
    assert "ORZ021" in segment.zones
    choose(tab, "Breakpoints of a new area")
    for name in ("Davenport", "Ragged Point"):
        click(tab.view, breakpoint_named(name, "current").position)
    second = driver.window.session.sheet.facts.segments[1]
    assert (second.number, second.stretches[0].start) == (2, "Ragged Point, California")


def test_the_exported_picture_says_that_it_is_an_exercise(mapped, driver, monkeypatch, tmp_path):
    tab = mapped("Aleutian")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "map"), ""))
    driver.press("Export PNG…")
    assert QImage(str(tmp_path / "map.png")).size() == tab.view.size() * 2
    assert tab.view.labels[0].startswith("EXERCISE")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "absent/map.png"), ""))
    driver.press("Export PNG…")
    assert "not exported" in driver.said[-1]
