import pytest

from authoring.codes.position import Position
from authoring.codes.states import states_between
from authoring.dictionary.places import breakpoint_named, forecast_points
from authoring.errors import InputError
from authoring.geo.coast import coasts
from authoring.geo.editions import EDITIONS
from authoring.geo.sphere import travelled
from tools.reference.measure_zones import SEGMENTS, score, unmatched


def between(one, other, edition="current"):
    return coasts(edition).between(breakpoint_named(one, edition), breakpoint_named(other, edition))


@pytest.mark.parametrize("group", ["fitted", "also fitted", "held out"])
def test_the_land_zones_of_real_bulletins_are_found_and_few_are_added(shared, group):
    result = score([segment for segment in SEGMENTS if segment.group == group], shared / "samples")
    assert result.found >= 0.97 * result.theirs > 60
    assert len(result.added) <= 0.1 * result.theirs


def test_only_a_zone_and_its_successors_count_as_one():
    assert unmatched(["AKZ191", "AKZ185", "CAZ103"], {"AKZ791", "CAZ101"}) == ("AKZ185", "CAZ103")


@pytest.mark.parametrize("zone", ["CAZ508", "WAZ514", "AKZ721"])
def test_inland_waters_that_the_centre_lists_with_the_open_coast_follow_it(zone):
    """San Francisco Bay, the Strait of Juan de Fuca and lower Cook Inlet."""
    assert not unmatched([zone], set(between("The Cal./Mexico Border", "Attu").zones))


def test_two_breakpoints_in_either_order_give_the_centres_order():
    stretch = between("Attu", "Unimak Pass")
    assert stretch == between("Unimak Pass", "Attu")
    assert (stretch.start.name, stretch.end.name) == ("Unimak Pass", "Attu")
    assert [point.name for point in stretch.points][-3:] == ["Adak", "Amchitka", "Shemya"]
    assert between("Duck", "Destin").start.name == "Destin"


def test_an_older_edition_has_the_zones_of_its_time():
    assert between("Unimak Pass", "Attu", "2010").zones == ("AKZ185", "AKZ187", "AKZ191")
    assert between("Samalga Pass", "Attu").zones == ("AKZ787", "AKZ791")


def test_offshore_islands_are_included_and_the_bering_shore_is_not():
    zones = between("The Cal./Mexico Border", "Attu").zones
    assert {"CAZ087", "CAZ549", "BCZ130"} <= set(zones)
    assert not {"AKZ763", "AKZ795", "AKZ822"} & set(zones)


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_mainland_forecast_point_is_on_a_stretch(edition):
    placed = {point for stretch in coasts(edition).stretches for point in stretch.points}
    elsewhere = {point.state for point in forecast_points() if point not in placed and point.name != "Saint Paul"}
    assert elsewhere == {"PR", "VI", "VG", "HI", "GU", "MP", "AS"}


def test_an_area_runs_to_the_next_breakpoint_beyond_the_distance():
    centre = Position(40.37, -125.02)
    to_gualala = centre.km_to(breakpoint_named("Gualala River", "current").position)
    assert coasts("current").within("pacific", centre, to_gualala - 1).start.name == "Gualala River"
    assert coasts("current").within("pacific", centre, to_gualala + 1).start.name == "Davenport"
    assert coasts("current").within("pacific", travelled(centre, 270, 600), 250) is None


def test_an_area_spans_the_date_line():
    stretch = coasts("current").within("pacific", Position(51, 180), 100)
    assert (stretch.start.name, stretch.end.name) == ("Samalga Pass", "Attu")


@pytest.mark.parametrize(("other", "message"), [("Duck", "different coasts"), ("Attu", "two breakpoints")])
def test_ends_that_bound_nothing_are_refused(other, message):
    with pytest.raises(InputError, match=message):
        between("Attu", other)


def test_a_breakpoint_of_another_edition_is_refused():
    with pytest.raises(InputError, match="Kodiak, Alaska is not a breakpoint"):
        coasts("current").between(breakpoint_named("Kodiak", "2006"), breakpoint_named("Attu", "current"))


@pytest.mark.parametrize("edition", ["2006", "2010", "current"])
def test_every_stretch_lies_in_some_state_and_a_border_in_that_of_the_other_end(edition):
    states = {each.end.name: states_between(each.start.label, each.end.label) for each in coasts(edition).stretches}
    assert all(states.values())
    assert (states["The US/Canada Border"], states["Charlesville"]) == (("Maine",), ("New Brunswick", "Nova Scotia"))
