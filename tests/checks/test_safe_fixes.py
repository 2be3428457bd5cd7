"""A fix is pressed in a hurry, so none may turn a true and terrible figure into a harmless one."""

from datetime import timedelta

import pytest

from authoring.checks.clock import with_clock
from authoring.station import Station
from tests.building import NOW, example

STATION = Station()


def findings(document):
    return STATION.findings(STATION.work_out(document))


def measured(height):
    document = example("Aleutian").set_named(bulletinNumber="4", bulletinIssueTime="2026-03-26T19:30Z")
    adak = next(row for row in document.top.each("site") if row.text("siteName") == "Adak")
    cells = {"observedPosAmplitude": height, "observedMaxTime": "2026-03-26T19:20Z"}
    return findings(document.set_all((adak.at(name).path, text) for name, text in cells.items()))


@pytest.mark.parametrize("height", ["1.4", "8", "12"])
def test_a_wave_that_could_be_real_is_never_made_smaller_and_asks_for_a_higher_level(height):
    (finding,) = measured(height)
    assert finding.fix is None
    assert "raise the level" in finding.message


def test_a_height_that_no_wave_reaches_is_offered_in_centimetres():
    (finding,) = measured("24")
    assert finding.fix.changes[0][1] == "0.24"


def test_a_greater_magnitude_is_never_fitted_to_the_areas():
    (finding,) = findings(example("Aleutian").set_named(magnitude="8.7"))
    assert finding.path.endswith("magnitude")
    assert finding.fix is None


def test_a_magnitude_with_no_point_is_one_finding():
    (finding,) = findings(example("Aleutian").set_named(magnitude="77"))
    assert finding.fix.changes[0][1] == "7.7"


@pytest.mark.parametrize("age", [timedelta(minutes=64), timedelta(days=1)])
def test_an_origin_that_its_sites_bear_out_is_questioned_but_not_moved(age):
    sheet = STATION.work_out(example("Aleutian").set_named(mode="operational"))
    (finding,) = with_clock(STATION.findings(sheet), sheet, NOW + age)
    assert (finding.code, finding.fix) == ("issued-late", None)
