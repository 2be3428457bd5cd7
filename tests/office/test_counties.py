"""Which counties a SAME header wakes: never fewer than the alert may cover."""

from dataclasses import replace
from pathlib import Path

import pytest

from authoring.geo.offices import offices
from authoring.geo.tables import Tables
from authoring.office.office_directory import OfficeProduct
from authoring.office.settings import load_settings, ready_settings, save_settings
from authoring.office.statements import statement
from tests.building import NOW, made, segment, tex

RELEASED = Tables(Path(__file__).parents[1] / "released/1/tables")
EVERY_COAST = "samples/real/text/nws-practice-and-real/All_WarningWatchAdvisory.txt"
DEL_NORTE, HUMBOLDT, MENDOCINO = "006015", "006023", "006045"


def toned(case):
    """The counties of the highest level. A sea area's code starts above every state's."""
    return [place for header in case.tones[0].headers for place in header.locations if int(place[:3]) < 57]


@pytest.fixture(params=["today's", "stored with the first release"])
def settings_of(request, home):
    def settings(office):
        if request.param == "today's":
            return ready_settings(office)
        save_settings(home, ready_settings(office, RELEASED))
        return load_settings(home)

    return settings


@pytest.mark.parametrize(
    ("office", "sample", "counties"),
    [
        ("KHGX", EVERY_COAST, "048039 048071 048167 048201 048321"),
        ("KLIX", EVERY_COAST, "022051 022057 022071 022075 022087 022103 022109 028045 028047 028059"),
        ("KJAX", "samples/spec/10-701-1.05-wexx20.txt", "012031 012035 012089 012109 013039 013127"),
    ],
)
def test_retired_zones_lead_to_their_counties(at, shared, settings_of, office, sample, counties):
    case = at(settings_of(office), shared / sample)
    assert (toned(case), case.tones[0].doubt) == (counties.split(), "")


def test_a_retired_zone_alone_puts_the_office_on_air_and_its_successors_in_the_statement(at, settings_of):
    case = at(settings_of("KLIX"), made(tex([segment("Warning", "MSZ081")], WMOID="WEXX20")))
    assert toned(case) == ["028047"]
    assert "\nMSZ087-261806-\n" in statement(OfficeProduct.SPS, case, NOW)


def test_settings_that_list_a_retired_zone_take_its_successors(at, product):
    settings = replace(ready_settings("KEKA"), zones=("CAZ002",))
    assert toned(at(settings, product(("Warning", "CAZ109")))) == [MENDOCINO]


def test_settings_stored_with_the_first_release_cover_the_whole_of_todays_coast(home):
    for office in offices():
        save_settings(home, ready_settings(office.id, RELEASED))
        stored = load_settings(home)
        assert {zone.code for zone in office.zones if not zone.retired} <= set(stored.zones)
        assert {county.code for county in office.counties} <= set(stored.counties)


def test_settings_that_an_office_narrowed_stay_as_they_are(home):
    narrowed = replace(ready_settings("KOKX", RELEASED), zones=("NYZ072",), counties=("NYC061",))
    save_settings(home, narrowed)
    assert load_settings(home) == narrowed


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        ([("Warning", "CAZ101-999")], "CAZ999"),
        ([("Warning", "CAZ101-107")], "No coastal county is known for Northern Trinity (CAZ107)"),
        ([("Warning", "CAZ101"), ("Warning", "CAZ999")], "zones are in doubt"),
        ([("Warning", "PZZ470")], "lead to no county"),
    ],
)
def test_any_doubt_widens_the_header_and_is_shown(at, product, parts, cause):
    certain = at("KEKA", product(("Warning", "CAZ101")))
    assert (toned(certain), certain.tones[0].doubt) == ([DEL_NORTE], "")
    case = at("KEKA", product(*parts))
    assert toned(case) == [DEL_NORTE, HUMBOLDT, MENDOCINO]
    assert cause in case.tones[0].summary


def test_a_picked_segment_with_no_zone_here_wakes_every_county(at, product):
    case = at("KEKA", product(("Warning", "CAZ101"), ("Warning", "ORZ021"))).with_picked([0, 1])
    assert toned(case) == [DEL_NORTE, HUMBOLDT, MENDOCINO]
    assert "CAZ101>105-109-" in statement(OfficeProduct.SPS, case, NOW).replace("CAZ101-103>", "CAZ101>")


def test_a_text_cut_short_wakes_every_county_even_once_its_segment_is_picked(at, product):
    text = product(("Warning", "CAZ101"), ("Warning", "CAZ109"))
    case = at("KEKA", text[: text.index("If you are")])
    assert toned(case) == toned(case.with_picked([0])) == [DEL_NORTE, HUMBOLDT, MENDOCINO]


def test_a_zone_or_a_county_that_only_the_settings_know_is_not_dropped(at, product):
    ready = ready_settings("KEKA")
    own_zone = at(replace(ready, zones=(*ready.zones, "CAZ999")), product(("Warning", "CAZ101-999")))
    assert toned(own_zone) == [DEL_NORTE, HUMBOLDT, MENDOCINO]
    own_county = at(replace(ready, counties=(*ready.counties, "CAC105")), product(("Warning", "CAZ101")))
    assert toned(own_county) == [DEL_NORTE, "006105"]
    assert "CAC105" in own_county.tones[0].summary
