from datetime import time

import openpyxl
import pytest
from PySide6.QtCore import QItemSelectionModel, QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from authoring.procedures.site_rows import readings_path, table_path
from tests.building import KODIAK, example, tex
from ui.compose.form.table import Table

SITES = [
    KODIAK,
    {"siteName": "Sand Point", "siteSegmentID": "1", "predictedArrivalTime": "2026-03-26T17:50Z"},
    {"siteName": "Unalaska", "siteSegmentID": "2", "predictedArrivalTime": "2026-03-26T18:25Z"},
]


class Sites:
    """One of the open draft's site tables."""

    def __init__(self, driver, document, path_in=readings_path):
        self.driver, self.session, self.path = driver, driver.window.edit(document), path_in(document)

    @property
    def table(self):
        self.session.revealing.emit(self.path)
        QApplication.processEvents()
        return next(t for t in self.driver.editor.findChildren(Table) if t.isVisible() and t.model.path == self.path)

    def go_to(self, row, heading):
        table = self.table
        column = [column.label for column in table.model.columns].index(heading) if heading else 0
        only = QItemSelectionModel.SelectionFlag.ClearAndSelect
        table.view.selectionModel().setCurrentIndex(table.model.index(row, column), only)
        return table.view

    def paste(self, text, row=0, heading=""):
        QGuiApplication.clipboard().setText(text)
        QTest.keyClick(self.go_to(row, heading), Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
        return self.table.report.text()

    def type(self, row, heading, text):
        view = self.go_to(row, heading)
        view.model().setData(view.currentIndex(), text)

    def figures(self, name="measured_metres"):
        return {site.name: getattr(site, name) for site in self.session.sheet.bulletin.sites}


@pytest.fixture
def sites(driver):
    return Sites(driver, tex(site=SITES))


@pytest.mark.parametrize(
    ("text", "heading", "answers"),
    [
        ("Name\tMeasured height\tMeasured at\nunalaska\t0.762\t1705Z\nAdak\t40 cm\t1704Z", "", []),
        ("Name\tCode\tMeasured height (ft)\tMeasured at (UTC)\nUnalaska, AK\tu\t2.5\t1705\nAdak\t\t40cm\t1704", "", []),
        ("Gauge,Observed (cm),Time UTC\nUnalaska,76.2,17:05\nAdak,40,17:04", "Arrival", []),
        ("name;height;time utc\nUnalaska;2,5;17:05\nAdak;0,4 m;17:04", "", ["Measured", "Feet"]),
        ("Unalaska\t2.5 ft\t1705Z\nAdak\t0.4 m\t1704Z", "", ["Measured"]),
        ("Unalaska\t2.5 ft\t1705Z\nAdak\t0.4 m\t1704Z", "Measured height", []),
    ],
)
def test_pasted_rows_go_to_the_sites_that_they_name(sites, text, heading, answers):
    arrivals, sites.driver.answers = sites.figures("arrival"), list(answers)
    report = sites.paste(text, 0, heading)
    assert sites.figures() == {"Kodiak": None, "Sand Point": None, "Unalaska": 0.762, "Adak": 0.4}
    assert sites.figures("arrival") == {**arrivals, "Adak": None}
    assert f"{sites.figures('measured_at')['Unalaska']:%d %H%M}" == "26 1705"
    assert report.startswith("Matched 1 site: Unalaska. Added 1 site: Adak. Left 2 other sites unchanged.")
    assert ("taken as meters" in report) == ("0.762" in text)
    assert (len(sites.driver.said), sites.session.errors, sites.session.history.count()) == (len(answers), [], 1)
    sites.session.history.undo()
    assert not sites.table.report.isVisible()


def test_a_question_that_is_not_answered_pastes_nothing(sites):
    sites.paste("gauge,observed,time\nKodiak,3,1705Z")
    assert "What unit" in sites.driver.said[0]
    assert not sites.session.history.count()


def test_rows_that_are_not_used_are_named(sites):
    report = sites.paste("Kodiak\t1\t1845Z\nKodiak\t1\t1900Z\n\t1\t1910Z", 1)
    assert "Not used: Kodiak (a second row for it) and row 3 (it has no name)." in report
    assert [f"{at:%H%M}" for at in sites.figures("arrival").values()] == ["1845", "1750", "1825"]


def test_a_column_with_no_names_keeps_its_gaps(sites):
    report = sites.paste("1 ft\n\n0.5\n", 0, "Measured height")
    assert sites.figures() == {"Kodiak": 0.305, "Sand Point": None, "Unalaska": 0.5}
    assert "down the rows: Kodiak, Sand Point and Unalaska. Heights with no unit were taken as meters." in report


def test_a_typed_height_may_have_its_unit(sites):
    for row, text in enumerate(("2.5 ft", "40cm", "> 1 m")):
        sites.type(row, "Measured height", text)
    sites.type(0, "Forecast height", "1-3 ft")
    assert sites.table.report.text() == "1-3 ft is stored as 0.305-0.914 meters."
    assert list(sites.figures().values()) == [0.762, 0.4, 1]
    assert sites.figures("measured_bound")["Unalaska"] == "more than"
    sites.type(0, "Measured height", "3 yards")
    assert "3 yards" in sites.session.errors[0].message


def test_a_row_in_feet_never_lends_its_unit_or_loses_it(driver):
    sites = Sites(driver, tex(site=[KODIAK | {"observedPosAmplitude": {"": "2", "@unit": "feet"}}, SITES[1]]))
    QTest.keyClick(sites.go_to(0, "Measured height"), Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    sites.paste(QGuiApplication.clipboard().text(), 1, "Measured height")
    sites.type(0, "Measured height", "1 m")
    assert sites.figures() == {"Kodiak": 1, "Sand Point": 0.61}


def test_both_twml_tables_match_by_name(driver):
    arrivals = Sites(driver, example("TWML"), table_path)
    before = arrivals.figures("arrival")
    last = arrivals.session.sheet.bulletin.arrivals[-1]
    arrivals.paste(f"{last.name.upper()}\t{last.arrival:%Y-%m-%d} 23:59Z")
    assert arrivals.figures("arrival") == {**before, last.name: last.arrival.replace(hour=23, minute=59)}
    arrivals.path = readings_path(arrivals.session.document)
    for height in ("1 ft", "2 ft"):
        arrivals.paste(f"name,height,time\n{last.name},{height},2359Z")
    (gauge,) = (site for site in arrivals.session.sheet.bulletin.observations if site.name == last.name)
    assert (gauge.measured_metres, gauge.position, driver.said) == (0.61, last.position, [])


def test_a_workbook_of_readings_is_imported_by_name(sites, monkeypatch, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Station", "Measured (ft)", "Time (UTC)"], ["Sand Point", 2.5, time(17, 5)]):
        book.active.append(row)
    book.save(tmp_path / "gauges.xlsx")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "gauges.xlsx"), ""))
    sites.driver.menu("Import sites from a file")
    assert sites.figures() == {"Kodiak": None, "Sand Point": 0.762, "Unalaska": None}
    assert sites.table.report.text() == "Matched 1 site: Sand Point. Left 2 other sites unchanged."


def test_the_names_stay_in_view_and_never_hide_the_cursor(sites):
    view = sites.go_to(1, "Longitude")
    assert view.names.isVisible()
    assert [view.names.name_of(row) for row in range(4)] == ["Kodiak", "Sand Point", "Unalaska", ""]
    while view.currentIndex().column() > 1:
        QTest.keyClick(view, Qt.Key.Key_Left)
        assert view.visualRect(view.currentIndex()).left() >= view.names.width()
    view.horizontalScrollBar().setValue(300)
    third = view.horizontalHeader().height() + view.rowViewportPosition(2) + 5
    QTest.mouseClick(view.names, Qt.MouseButton.LeftButton, pos=QPoint(10, third))
    assert (view.currentIndex().data(), view.names.isVisible()) == ("Unalaska", False)


def test_of_two_readings_for_a_gauge_the_higher_is_taken(sites):
    report = sites.paste("gauge,observed (m),time utc\nKodiak,0.2,1701\nKodiak,0.9,1704")
    assert (sites.figures()["Kodiak"], "has a higher reading" in report) == (0.9, True)


def test_a_height_never_lands_in_the_column_beside_the_name(sites):
    sites.paste("Kodiak\t1.2 ft")
    assert "“1.2 ft” would go under “Area”" in sites.driver.said[0]
    assert "taken as Name and Forecast height." in sites.paste("Kodiak\t1.2 ft", 2, "Forecast height")
    assert (sites.figures("forecast_metres")["Kodiak"], sites.session.history.count()) == ((0.366, 0.366), 1)
