"""The cyclone gazetteer, and the coast between its places."""

import csv
import re
from itertools import pairwise

import pytest

from authoring.checks.place_words import bearing_disagreement
from authoring.codes.position import Position
from authoring.errors import InputError
from authoring.facts.cyclone import Bearing, CycloneArea
from authoring.geo.area_words import chains_in, plain_stretch
from authoring.geo.coast_strip import strips_around
from authoring.geo.coastal_places import TABLE, PlaceKind, coastal_places, name_key, nearest_place, place_named
from authoring.geo.cyclone_coast import area_lines, area_places, coast_between, locate
from authoring.geo.cyclone_ground import ground_of
from authoring.geo.landmarks import cyclone_landmarks, seen_from
from authoring.geo.regions import km_inland
from authoring.geo.sphere import travelled
from authoring.geo.tables import SHIPPED, Tables
from authoring.procedures.table_geography import TableGeography
from tools.reference.coastal_faults import faults


def rows():
    return list(csv.DictReader(SHIPPED.text(TABLE).splitlines()))


def between(*places):
    return ground_of(CycloneArea(places), SHIPPED)


def office(folder, text):
    (folder / TABLE).write_text(text)
    return Tables(folder)


def test_every_place_is_at_the_shore_in_coastal_order_and_credited():
    assert list(faults(rows())) == []
    coastal = [place for place in coastal_places() if place.shore]
    assert len(coastal) >= 250
    assert (coastal[0].name, coastal[-1].name) == ("Perth", "Sydney")
    assert {row["source"] for row in rows()} == {"GeoNames", "airportsdata", "model-entered"}


@pytest.mark.parametrize(
    ("name", "change", "fault"),
    [
        ("Cape Melville", {"lat": "-15.18"}, "km from the shore"),
        ("Cape Melville", {"lon": "145.52"}, "km from the shore"),
        ("Grafton", {"shore": "-29.70 152.90"}, "not on the shore"),
        ("Cape Wessel", {"lon": "137.76"}, "is on no island"),
        ("Cardwell", {"shore": "-16.48 145.46"}, "is listed after"),
    ],
)
def test_the_build_refuses_a_misplaced_entry(name, change, fault):
    (found,) = faults([row | change if row["name"] == name else row for row in rows()])
    assert name in found
    assert fault in found


def test_no_name_means_two_places():
    keys = [name_key(name) for place in coastal_places() for name in (place.name, *place.other_names)]
    assert len(keys) == len(set(keys))


@pytest.mark.parametrize(
    ("name", "state", "zone"),
    [
        ("Double Island Point", "Queensland", "Australia/Brisbane"),
        ("Grafton, NSW", "New South Wales", "Australia/Sydney"),
        ("the mouth of the Gilbert River", "Queensland", "Australia/Brisbane"),
        ("port keats", "Northern Territory", "Australia/Darwin"),
        ("Tiwi Islands", "Northern Territory", "Australia/Darwin"),
        ("King George River Mouth", "Western Australia", "Australia/Perth"),
        ("Lord Howe Island", "New South Wales", "Australia/Lord_Howe"),
    ],
)
def test_a_place_has_its_state_and_clock(name, state, zone):
    place = place_named(name)
    assert (place.state, place.time_zone) == (state, zone)


def test_a_river_town_ends_an_area_at_its_coast():
    line, *towns = area_lines(CycloneArea(("Double Island Point", "Grafton")), SHIPPED)
    assert set(towns) == {(place_named(name).position,) for name in ("Brisbane", "Lismore", "Grafton")}
    assert line[0].km_to(Position(-25.93, 153.19)) < 8
    assert line[-1].km_to(Position(-29.70, 153.32)) < 8
    assert max(map(km_inland, line)) < 20
    assert coast_between(locate("Grafton", None, SHIPPED), locate("Double Island Point", None, SHIPPED)) == line


def test_a_group_of_islands_is_drawn_whole_and_apart_from_the_mainland():
    lines = area_lines(CycloneArea(("the Tiwi Islands",)), SHIPPED)
    lons = [point.lon for line in lines for point in line]
    assert (round(min(lons), 1), round(max(lons), 1)) == (130.0, 131.5)
    assert between("Cape Fourcroy", "Milikapiti") == {"the Tiwi Islands"}


def test_a_sheet_draws_an_area_from_the_offices_own_places(tmp_path):
    geography = TableGeography(office(tmp_path, "name,lat,lon\nBramston Beach,-17.35,146.02\n"))
    (line,) = geography.area_lines(CycloneArea(("Cairns", "Bramston Beach")), None)
    assert line[-1].km_to(Position(-17.35, 146.02)) < 8


def test_every_place_that_the_samples_name_is_known(shared):
    texts = [path.read_text() for path in (shared / "samples/more/cyclone").iterdir()]
    areas = [words for text in texts for words in re.findall(r"<(?:extent|areaDesc)>([^<]*)", text)]
    for path in (shared / "samples/spec").glob("cwml-*.xml"):
        areas += re.findall(r"<city>(\w[^<]*)", path.read_text())
    names = {name for words in areas for name in re.findall(r"[A-Z]\w+(?: [A-Z]\w+)*", words)}
    assert len(names) > 20
    # The last is the specification's own slip.
    assert {name for name in names if not place_named(name)} == {"Adjacent", "Up", "Cape Melvilla"}


def test_a_coast_abroad_is_still_drawn():
    (line,) = area_lines(CycloneArea(("Auckland", "Tauranga")), SHIPPED, Position(-33, 176))
    assert len(line) > 10
    assert all(174 < point.lon < 177 for point in line)


def test_stretches_add_up_along_the_shore():
    assert between("Weipa", "Cape York") | between("Cooktown", "Cape York") == between("Weipa", "Cooktown")
    assert not between("Weipa", "Cape York") & between("Cape York", "Cooktown")


@pytest.mark.parametrize(
    ("words", "chains"),
    [
        ("Ayr to Sarina, including Bowen and Mackay.", (("Ayr", "Sarina"), ("Bowen",), ("Mackay",))),
        ("between the mouth of the Daly River and Darwin", (("mouth of the Daly River", "Darwin"),)),
        ("Onslow to Exmouth, and further south to Coral Bay", (("Onslow", "Exmouth", "Coral Bay"),)),
        ("Kuri Bay to WA/NT Border, not including Wyndham", (("Kuri Bay", "WA/NT Border"),)),
        ("Ayr to Sarina, extending inland to Moranbah", (("Ayr", "Sarina"), ("Moranbah",))),
        ("the far north", ()),
    ],
)
def test_words_are_read_for_their_places(words, chains):
    assert chains_in(words, SHIPPED) == chains


def test_words_become_places_only_if_nothing_is_lost():
    assert plain_stretch("From Ayr to Sarina.", SHIPPED) == ("Ayr", "Sarina")
    for words in ("Ayr to Sarina, not including Bowen", "Atlantis to Ayr", "Inland areas from Ayr to Sarina", ""):
        assert plain_stretch(words, SHIPPED) == ()


def test_the_country_behind_a_coast_is_not_that_coast():
    area = CycloneArea(words="Adjacent inland areas from Ayr to Sarina")
    assert not ground_of(area, SHIPPED)
    assert [place.name for place in area_places(area, SHIPPED)] == ["Ayr", "Sarina"]


def test_a_click_finds_the_nearest_place_on_the_coast():
    assert nearest_place(Position(-25.95, 153.3)).name == "Double Island Point"
    assert nearest_place(Position(-18.3, 143.5)).kind is not PlaceKind.INLAND


@pytest.mark.parametrize(
    ("centre", "towns"),
    [
        (Position(-17.2, 156.6), {"Mackay", "Townsville"}),
        (Position(-14.5, 127.65), {"Kalumburu", "Wyndham"}),
        (Position(-16.5, 136.6), {"Borroloola", "Alyangula"}),
        (Position(-9.6, 132.7), {"Minjilang", "Darwin"}),
    ],
)
def test_a_centre_is_given_from_places_that_australians_know(centre, towns):
    assert {offset.town.name for offset in cyclone_landmarks(centre)[:2]} == towns


def test_a_centre_far_from_australia_is_given_from_its_own_neighbours():
    assert cyclone_landmarks(Position(14, 126))[0].town.country == "PH"


def test_no_landmark_is_taken_by_the_checks_for_a_namesake():
    for place in (place for place in coastal_places() if place.renown):
        centre = travelled(place.position, 90, 150)
        assert bearing_disagreement(Bearing(150, "E", place.name), centre) is None


def test_a_cape_gives_a_bearing():
    (offset,) = seen_from("Cape Melville", Position(-13.8, 146.3))
    assert (round(offset.km, -1), offset.point) == (200, "ENE")


def test_an_offices_table_of_names_and_positions_adds_and_moves_places(tmp_path):
    tables = office(
        tmp_path, "name,lat,lon\nBramston Beach,-17.35,146.02\nCardwell,-18.30,146.07\nNiue,-19.05,-169.9\n"
    )
    added = place_named("Bramston Beach", tables)
    assert (added.state, added.time_zone) == ("Queensland", "Australia/Brisbane")
    assert locate("Cardwell", None, tables) == Position(-18.30, 146.07)
    assert locate("Niue", None, tables) == Position(-19.05, -169.9)
    assert ground_of(CycloneArea(("Cairns", "Bramston Beach")), tables) < between("Cairns", "Innisfail")


def test_an_offices_name_for_an_island_or_an_old_name_keeps_its_meaning(tmp_path):
    tables = office(tmp_path, "name,lat,lon\nMornington Island,-16.66,139.18\nPort Keats,-14.24,129.52\n")
    assert ground_of(CycloneArea(("Mornington Island",)), tables) == {"Mornington Island"}
    assert ground_of(CycloneArea(("Port Keats", "Darwin")), tables) == between("Wadeye", "Darwin")


def test_a_bad_cell_in_an_offices_table_is_named_with_its_line(tmp_path):
    with pytest.raises(InputError, match="line 2: “kind” must be one of"):
        coastal_places(office(tmp_path, "name,lat,lon,kind\nBramston Beach,-17.35,146.02,beach\n"))


@pytest.mark.parametrize("town", ["Borroloola", "Burketown"])
def test_the_strip_for_alerting_holds_a_river_town_at_either_end(town):
    here = place_named(town).position

    def holds(ring):
        sides = ((a, b) for a, b in pairwise(ring) if (a.lat > here.lat) != (b.lat > here.lat))
        return sum(a.lon + (b.lon - a.lon) * (here.lat - a.lat) / (b.lat - a.lat) > here.lon for a, b in sides) % 2

    assert any(map(holds, strips_around(area_lines(CycloneArea(("Borroloola", "Burketown")), SHIPPED))))
