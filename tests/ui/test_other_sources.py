from datetime import UTC, datetime

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.facts.source import SourceKind
from authoring.geo.earthquake import Disturbance, Earthquake, Reach
from ui.quake.dialog import QuakeDialog
from ui.quake.figures import Figures

ORIGIN = datetime(2022, 1, 15, 4, 14, tzinfo=UTC)
PATIENCE_MS = 30_000


@pytest.fixture
def dialog(driver, clock):
    clock.now = ORIGIN.replace(minute=30)
    driver.press("New from another source")
    return driver.window.findChild(QuakeDialog)


def shown(figures):
    return [name for name, field in (figures.optional | figures.fields).items() if field.isVisibleTo(figures)]


def test_a_volcano_takes_a_name_a_place_and_a_time(driver, dialog, qtbot):
    figures = dialog.figures
    assert shown(figures) == ["Name", "Latitude", "Longitude", "Origin time"]
    for name, text in zip(shown(figures), ("Hunga Tonga", "20.55S", "175.39W", "0414Z"), strict=True):
        QTest.keyClicks((figures.optional | figures.fields)[name], text)
    dialog.area.setCurrentText("Hawaii")
    figures.level_box.setCurrentText("Advisory")
    qtbot.waitUntil(dialog.open_button.isEnabled, timeout=PATIENCE_MS)
    driver.press("&Open the draft", dialog)
    session = driver.window.session
    bulletin = session.sheet.bulletin
    assert (bulletin.product.wmo, bulletin.level, bulletin.source.name) == ("WEHW40", Level.ADVISORY, "Hunga Tonga")
    assert {"magnitude", "depth"} <= session.sheet.unused
    assert not [finding for finding in session.findings if finding.is_error]


def test_the_form_follows_the_kind_of_source(driver):
    driver.window.files.new("tex")
    assert driver.field("magnitude") is not None
    driver.type("sourceKind", "landslide")
    driver.type("sourceName", "Barry Arm")
    form = driver.editor.form
    words = [each.text() for each in form.findChildren(QLabel) if each.isVisible()]
    assert "Landslide" in words
    assert not {"Earthquake", "Magnitude", "Depth"} & set(words)
    assert driver.window.session.sheet.bulletin.source.name == "Barry Arm"


def test_a_reach_needs_its_unit(dialog):
    figures = dialog.figures
    figures.level_box.setCurrentText("Warning")
    figures.optional["Reach"].setText("3")
    assert "Reach" in figures.lacking()
    assert "needs km or hours" in figures.messages["Reach"].text()
    figures.set_kind(SourceKind.EARTHQUAKE)
    assert shown(figures) == figures.lacking() == ["Magnitude", "Latitude", "Longitude", "Depth (km)", "Origin time"]


def test_a_known_name_brings_its_kind_and_position(dialog):
    figures = dialog.figures
    QTest.keyClicks(figures.optional["Name"], "barry arm")
    QTest.keyClick(figures.optional["Name"], Qt.Key.Key_Return)
    assert (figures.kind, figures.lacking()) == (SourceKind.LANDSLIDE, ["Origin time"])


@pytest.mark.parametrize(
    "cause",
    [
        Earthquake(7.3, Position(40.37, -125.02), 10, ORIGIN),
        Disturbance(SourceKind.UNKNOWN, Position(39, -72), ORIGIN),
        Disturbance(SourceKind.VOLCANO, Position(39, -72), ORIGIN, "A", (Reach(Level.WATCH, hours=2.5),)),
        Disturbance(SourceKind.VOLCANO, Position(39, -72), ORIGIN, "A", (Reach(Level.WARNING), Reach(Level.WATCH))),
    ],
)
def test_the_figures_give_back_the_source_that_they_were_given(qtbot, cause):
    figures = Figures(lambda: ORIGIN)
    qtbot.addWidget(figures)
    figures.set_cause(cause)
    assert figures.cause() == cause
