import json
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from authoring.codes.position import Position
from authoring.geo.earthquake import Earthquake
from authoring.readers.quake import QuakeReport, read_catalogue
from authoring.readers.revisions import entry_for, revision_of

TYPED = Earthquake(8.0, Position(52.2, 160.0), 74, datetime(2025, 7, 29, 23, 25, tzinfo=UTC))
SAME = QuakeReport(8.04, "Mw", Position(52.22, 160.03), 72, TYPED.origin - timedelta(seconds=10), "Kamchatka")
REVISED = replace(SAME, magnitude=8.8, position=Position(52.5, 160.3), depth_km=21, ids=frozenset({"us1", "pt1"}))
AFTERSHOCK = replace(SAME, magnitude=6.9, origin=TYPED.origin + timedelta(seconds=70))


@pytest.mark.parametrize(
    ("change", "is_revision"),
    [
        ({}, False),
        ({"depth_km": None}, False),
        ({"magnitude": 8.05}, True),
        ({"depth_km": 20}, True),
        ({"position": Position(52.5, 160)}, True),
        ({"magnitude": 8.8, "position": Position(40, 140)}, False),
        ({"magnitude": 8.8, "origin": TYPED.origin + timedelta(minutes=3)}, False),
        ({"magnitude": 5.0}, False),
    ],
)
def test_a_revision_is_the_same_earthquake_with_other_figures(change, is_revision):
    assert bool(revision_of(TYPED, (), [replace(SAME, **change)])) == is_revision


def test_an_aftershock_is_not_taken_for_it():
    assert revision_of(TYPED, (), [AFTERSHOCK, REVISED]) is REVISED
    assert revision_of(TYPED, (), [AFTERSHOCK, SAME]) is None


def test_any_shared_id_outweighs_time_and_place():
    moved = replace(REVISED, position=Position(49, 156))
    assert revision_of(TYPED, ["pt1"], [SAME, moved]) is moved


def test_a_real_week_has_each_earthquake_once(shared):
    catalogue = read_catalogue((shared / "samples/more/feeds/2018_usgs_all_week.geojson").read_text())
    assert f"{catalogue.made:%F %T}" == "2018-02-07 01:49:14"
    assert catalogue.unread == ()
    assert any(len(report.ids) > 1 for report in catalogue.reports)
    for report in (report for report in catalogue.reports if report.magnitude >= 5):
        typed = Earthquake(report.magnitude, report.position, report.depth_km, report.origin.replace(second=0))
        assert entry_for(typed, (), catalogue.reports) is report
        assert revision_of(typed, (), catalogue.reports) is None


def test_a_quiet_hour_is_no_error():
    assert read_catalogue(json.dumps({"type": "FeatureCollection", "metadata": [], "features": []})).reports == ()
