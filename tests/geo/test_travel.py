from datetime import UTC, datetime, timedelta
from itertools import pairwise

import pytest

from authoring.codes.position import Position
from authoring.geo.contours import contours
from authoring.geo.earthquake import Earthquake
from authoring.geo.sphere import wrapped
from authoring.geo.travel import travel_times, travel_times_from
from tools.reference.measure_arrivals import FITTED, HELD_OUT, errors, median_error, share_late

ORIGIN = datetime(2024, 1, 1, 0, 0, 30, tzinfo=UTC)


def times_from(lat, lon, magnitude=8.0):
    return travel_times(Earthquake(magnitude, Position(lat, lon), 10, ORIGIN))


@pytest.mark.parametrize("tables", [FITTED, HELD_OUT], ids=["fitted", "held-out"])
def test_arrivals_agree_with_the_centres_tables(shared, tables):
    late = [minutes for table in tables for _, minutes in errors(table, shared / "samples")]
    assert len(late) > 100
    assert median_error(late) <= 10
    assert share_late(late) <= 0.15


@pytest.mark.parametrize("target", [Position(25, -160), Position(35, 170), Position(42, -170)])
def test_the_open_ocean_is_crossed_at_the_speed_of_its_depth(target):
    # The North Pacific is 4.5 to 6 km deep, for 210 to 243 m/s.
    km = Position(35, -170).km_to(target) - 50
    assert 210 < km * 1000 / 60 / times_from(35, -170).minutes_to(target) < 245


def test_neither_the_date_line_nor_greenwich_is_a_wall():
    for times, lat, meridian in ((times_from(35, -170), 35, 180), (times_from(-30, -5), -30, 0)):
        east, west = (times.minutes_to(Position(lat, wrapped(meridian + step))) for step in (0.2, -0.2))
        assert 1 < abs(east - west) < 5


@pytest.mark.parametrize(
    ("source", "across"), [((8.3, -79.5), Position(10, -79.5)), ((15.9, -95), Position(19, -94.3))]
)
def test_no_wave_crosses_an_isthmus(source, across):
    assert times_from(*source, magnitude=9.0).minutes_to(across) > 15 * 60


def test_a_larger_source_arrives_sooner():
    hilo = Position(19.73, -155.06)
    assert times_from(35, -170, 9).minutes_to(hilo) < times_from(35, -170, 8).minutes_to(hilo) - 2


def test_a_volcano_is_a_point_so_its_wave_comes_later_than_an_earthquakes():
    hunga, pago_pago = Position(-20.55, -175.39), Position(-14.28, -170.69)
    minutes = travel_times_from(hunga, ORIGIN).minutes_to(pago_pago)
    assert times_from(hunga.lat, hunga.lon).minutes_to(pago_pago) + 2 < minutes < 100


def test_a_source_under_the_coast_starts_from_the_nearest_water():
    assert times_from(-33.4, -70.7).minutes_to(Position(-33, -71.65)) < 20


def test_there_is_no_time_inland_or_on_a_closed_sea_or_from_the_middle_of_a_continent():
    assert times_from(35, -170).arrival_at(Position(39.7, -105)) is None
    assert times_from(35, -170).arrival_at(Position(42, 51)) is None
    assert times_from(35, -170).arrival_at(Position(90, 0)) is None
    assert times_from(45, 90).arrival_at(Position(19.73, -155.06)) is None
    assert contours(times_from(45, 90)) == ()


def test_an_arrival_is_rounded_down_but_never_to_before_the_origin():
    times, midway = times_from(35, -170), Position(28.2, -177.4)
    exact = ORIGIN + timedelta(minutes=times.minutes_to(midway))
    assert timedelta(0) <= exact - times.arrival_at(midway) < timedelta(minutes=1)
    assert times.arrival_at(Position(35, -170)) == ORIGIN


def test_a_contour_is_one_ring_across_the_date_line():
    times = times_from(40, -178)
    first, second = contours(times, last_minutes=120)
    assert (first.minutes, second.minutes) == (60, 120)
    (ring,) = first.lines
    assert ring.points[0] == pytest.approx(ring.points[-1])
    assert ring.west < 180 < ring.east or ring.west < -180 < ring.east
    assert max(abs(a[0] - b[0]) for a, b in pairwise(ring.points)) < 0.5
    for lon, lat in ring.points[::10]:
        assert times.minutes_to(Position(lat, wrapped(lon))) == pytest.approx(60, abs=2)
