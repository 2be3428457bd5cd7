from datetime import UTC, datetime, timedelta
from itertools import pairwise

import numpy as np
import pytest

from authoring.codes.position import Position
from authoring.geo import seafloor, wavefront
from authoring.geo.coast import coasts, places
from authoring.geo.contours import contours
from authoring.geo.earthquake import Earthquake
from authoring.geo.sphere import wrapped
from authoring.geo.territories import territories
from authoring.geo.travel import TravelTimes, travel_times, travel_times_from
from tools.reference.measure_arrivals import FITTED, FURTHER, HELD_OUT, errors, median_error, share_late

ORIGIN = datetime(2024, 1, 1, 0, 0, 30, tzinfo=UTC)


def times_from(lat, lon, magnitude=8.0):
    return travel_times(Earthquake(magnitude, Position(lat, lon), 10, ORIGIN))


@pytest.mark.parametrize(
    ("tables", "most_late"), [(FITTED, 0.02), (HELD_OUT, 0.08), (FURTHER, 0.05)], ids=["fitted", "held-out", "further"]
)
def test_arrivals_agree_with_the_centres_tables(shared, tables, most_late):
    late = [minutes for table in tables for _, minutes in errors(table, shared / "samples")]
    assert len(late) > 80
    assert median_error(late) <= 6
    assert share_late(late) <= most_late


@pytest.mark.parametrize("target", [Position(25, -160), Position(35, 170), Position(42, -170)])
def test_the_open_ocean_is_crossed_at_the_speed_of_its_depth(target):
    # The North Pacific is 4.5 to 6 km deep, for 210 to 243 m/s.
    km = Position(35, -170).km_to(target) - 50
    assert 210 < km * 1000 / 60 / times_from(35, -170).minutes_to(target) < 245


@pytest.mark.parametrize("source", [Position(0, 180), Position(52, 1)])
@pytest.mark.parametrize(("ripple", "excess"), [(0, 0.005), (1e-4, 0.012)], ids=["long steps", "short steps"])
def test_a_level_ocean_is_crossed_by_the_great_circle(monkeypatch, source, ripple, excess):
    pace = np.full((seafloor.FINE_ROWS, seafloor.FINE_COLUMNS), 0.08, np.float32)
    monkeypatch.setattr(seafloor, "pace", lambda: pace)
    around = seafloor.surroundings(source, 2000)
    pace[::2] *= 1 + ripple
    sea = np.zeros(pace.size, bool)
    sea[around.cells[around.km < 2000]] = True
    pace[~sea.reshape(pace.shape)] = np.inf

    start = around.km < 40
    minutes = wavefront.shortest_minutes(around.cells[start], around.km[start] * 0.08)
    ring = (around.km > 1500) & (around.km < 1800)
    ratios = minutes.take(around.cells[ring]) / (around.km[ring] * 0.08)
    assert 0.999 < ratios.min() <= ratios.max() < 1 + excess


@pytest.mark.parametrize("edition", ["2006", "2010", "current"])
def test_every_listed_site_and_shore_has_a_time(edition):
    listed = [place.position for place in (*places(edition).forecast_points, *places(edition).breakpoints)]
    listed += [site.position for territory in territories(edition) for site in territory.sites]
    listed += [point for coast in (*territories(edition), *coasts(edition).stretches) for point in coast.shore]
    times = times_from(35, -170)
    assert len(listed) > 1000
    assert [position for position in listed if times.minutes_to(position) is None] == []


def test_a_wave_comes_up_a_strait_that_is_narrower_than_a_cell():
    times = times_from(35, -170)
    neah_bay, port_townsend, tacoma = Position(48.37, -124.61), Position(48.11, -122.76), Position(47.27, -122.42)
    assert times.minutes_to(neah_bay) + 40 < times.minutes_to(port_townsend) < times.minutes_to(tacoma) - 30


def test_a_site_beside_water_that_the_wave_misses_takes_the_nearest_that_it_reaches():
    minutes = np.full(seafloor.pace().shape, np.inf, np.float32)
    around = seafloor.surroundings(Position(30, -150), 20)
    minutes.flat[around.cells] = 100
    times = TravelTimes(ORIGIN, minutes)
    assert times.minutes_to(Position(31.5, -150)) == 100
    assert times.minutes_to(Position(34, -150)) is None


def test_a_landslide_in_a_fjord_reaches_its_mouth_before_the_open_coast():
    times = travel_times_from(Position(61.14, -148.15), ORIGIN)
    whittier, cordova, kodiak = Position(60.78, -148.68), Position(60.56, -145.75), Position(57.73, -152.51)
    assert 10 < times.minutes_to(whittier) < 35
    assert times.minutes_to(whittier) < times.minutes_to(cordova) < times.minutes_to(kodiak)


def test_neither_the_date_line_nor_greenwich_is_a_wall():
    for times, lat, meridian in ((times_from(35, -170), 35, 180), (times_from(-30, -5), -30, 0)):
        east, west = (times.minutes_to(Position(lat, wrapped(meridian + step))) for step in (0.2, -0.2))
        assert 1 < abs(east - west) < 5


@pytest.mark.parametrize(
    ("source", "across"),
    [((8.3, -79.5), Position(10, -79.5)), ((15.9, -95), Position(19, -94.3)), ((11, -86), Position(12, -83.7))],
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


def test_no_contour_is_drawn_between_the_two_sides_of_an_isthmus():
    minutes = np.full(seafloor.pace().shape, np.inf, np.float32)
    minutes[900:930, 600:630], minutes[930:960, 600:630] = 50, 70
    assert [contour.minutes for contour in contours(TravelTimes(ORIGIN, minutes))] == [60]
    minutes[930:960, 600:630] = 900
    assert contours(TravelTimes(ORIGIN, minutes)) == ()
