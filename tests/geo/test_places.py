import pytest

from authoring.checks.place_words import disagreement
from authoring.codes.position import KM_PER_MILE, Position
from authoring.codes.timezones import region
from authoring.errors import InputError
from authoring.geo.gazetteer import gazetteer
from authoring.geo.landmarks import Offset, landmarks, locations, time_zone_at
from authoring.geo.sphere import compass_point, travelled
from authoring.language.english import ENGLISH

OFF_FAJARDO = Position(19.0, -64.95)


def place_words(position):
    return [ENGLISH.places.written(location).text for location in locations(position)]


def test_distance_and_bearing_are_worded_as_the_centres_do():
    (fajardo,) = gazetteer().by_name["fajardo",]
    position = travelled(fajardo.position, 45, 64 * KM_PER_MILE)
    assert (
        ENGLISH.places.written(Offset.of(position, fajardo).location).text
        == "65 miles/105 km NE of Fajardo, Puerto Rico"
    )


@pytest.mark.parametrize(
    ("lat", "lon", "words"),
    [
        (40.37, -125.02, "55 miles/89 km SW of Eureka, California"),
        (51.2, -177, "50 miles/80 km S of Adak, Alaska"),
        (52.3, -168.5, "45 miles/72 km S of Nikolski, Alaska"),
        (52, 174.5, "55 miles/89 km S of Shemya, Alaska"),
        (51.38, -179.9, "35 miles/56 km E of Amchitka, Alaska"),
        (19.73, -155.08, "near Hilo, Hawaii"),
        (58, 180, "Bering Sea"),
        (-20, -120, "South Pacific Ocean"),
        (30, -40, "North Atlantic Ocean"),
        (-25, 80, "Indian Ocean"),
    ],
)
def test_a_position_is_put_into_words(lat, lon, words):
    assert place_words(Position(lat, lon))[0] == words


def test_a_small_town_is_followed_by_a_city():
    assert place_words(Position(59.6, -153.5))[1].endswith("SW of Anchorage, Alaska")


def test_a_cyclone_is_placed_by_sixteen_points_from_the_towns_of_a_country():
    first, second = landmarks(Position(-16.2, 147.6), country="AU")
    assert (round(first.km / 5) * 5, first.point, first.town.name) == (210, "ENE", "Cairns")
    assert second.town.region == "Queensland"


def test_compass_points_turn_at_their_midpoints():
    assert [compass_point(degrees) for degrees in (11, 12, 348, 349)] == ["N", "NNE", "NNW", "N"]
    assert [compass_point(degrees, 8) for degrees in (22, 23)] == ["N", "NE"]


@pytest.mark.parametrize(
    ("lat", "lon", "zone"),
    [
        (51.86, -176.64, "America/Adak"),
        (57.73, -152.51, "America/Anchorage"),
        (30.15, -85.67, "America/Chicago"),
        (27.76, -82.63, "America/New_York"),
        (48.63, -53.12, "America/St_Johns"),
        (-14.3, -170.7, "Pacific/Pago_Pago"),
        (-13.8, -171.8, "Pacific/Apia"),
        (35, -150, "Etc/GMT+10"),
    ],
)
def test_time_zones(lat, lon, zone):
    assert time_zone_at(Position(lat, lon)) == zone


def test_every_shipped_time_zone_exists():
    for name in {town.time_zone for town in gazetteer().towns}:
        assert region(name).key == name


@pytest.mark.parametrize(
    ("words", "position"),
    [
        ("65 MILES/105 KM NE OF FAJARDO PUERTO RICO", OFF_FAJARDO),
        ("80 miles (129 km) north-east of San Juan, PR", OFF_FAJARDO),
        ("45 miles southwest of Eureka California.", Position(40.37, -125.02)),
        ("1,150 kilometres east of Cairns", Position(-17.2, 156.6)),
        ("OFF COAST OF CENTRAL CHILE", Position(-30.2, -73.3)),
        ("south of Fiji", Position(-25, 179)),
        ("Gulf of Mexico", Position(26, -90)),
    ],
)
def test_words_fit_their_own_position_and_no_distant_one(words, position):
    assert disagreement(words, position) is None
    assert "does not fit" in disagreement(words, Position(position.lat, 20))


def test_a_lost_minus_sign_is_caught_even_from_a_small_town():
    assert "does not fit" in disagreement("55 miles SW of Eureka", Position(40.37, 125.02))


@pytest.mark.parametrize("words", ["65 miles SW of Fajardo, Puerto Rico", "165 miles NE of Fajardo"])
def test_a_wrong_bearing_or_distance_is_answered_with_the_right_words(words):
    assert "which is 65 miles/105 km NE of Fajardo" in disagreement(words, OFF_FAJARDO)


@pytest.mark.parametrize(
    "words",
    [
        "",
        "65 miles NE of",
        "Balleny Islands region",
        "South Georgia",
        "175 miles/282 Km SW of Bering I., Komandorski",
        "20 miles N of Eureka",
        "20 miles N of Florence, Atlantis",
        "20 miles outside of Cairns",
    ],
)
def test_it_is_quiet_when_it_cannot_tell(words):
    assert disagreement(words, OFF_FAJARDO) is None


def test_an_island_group_on_another_ocean_does_not_fit():
    assert disagreement("Kermadec Islands region", OFF_FAJARDO)


def test_an_australian_place_is_not_taken_for_its_namesake():
    assert disagreement("100 km SW of Georgetown", Position(-19, 143)) is None
    assert "Georgetown" in disagreement("400 km E of Georgetown", Position(-19, 143))


def test_our_own_words_always_fit():
    for lat in range(-60, 75, 13):
        for lon in range(-180, 180, 17):
            position = Position(lat, lon)
            assert [disagreement(words, position) for words in place_words(position)] in (
                [None],
                [None, None],
            )


def test_a_position_off_the_earth_is_refused():
    with pytest.raises(InputError, match="Latitude runs to 90"):
        place_words(Position(125, 40))
