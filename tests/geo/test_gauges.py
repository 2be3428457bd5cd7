from statistics import median

import pytest

from authoring.checks.sense import sites
from authoring.codes.position import Position
from authoring.derive import work_out
from authoring.errors import InputError
from authoring.geo.gauges import gauges, gauges_named
from authoring.geo.seafloor import GRAVITY, pace, surroundings
from authoring.geo.tables import SHIPPED, Tables
from authoring.procedures.office_tables import problems, usable
from authoring.procedures.site_placing import placing
from authoring.procedures.site_rows import named_site
from authoring.readers import read_file
from tests.building import tex
from tools.reference.build_gauges import is_at_shore

CHILE, CAYMAN = Position(-31.6, -71.7), Position(19.4, -78.8)


def place(name, source=CHILE, tables=SHIPPED, **more):
    return placing(named_site(name, **more), "current", tables, (), source)


def test_every_gauge_is_at_the_shore():
    assert [gauge.name for gauge in gauges() if gauge.country and not is_at_shore(gauge.position)] == []
    assert not is_at_shore(Position(-33.45, -70.67))
    assert not is_at_shore(Position(-33, -72.5))


def test_every_buoy_is_in_deep_water():
    def metres(position):
        around = surroundings(position, 10)
        return (1000 / 60 / pace().take(around.cells).min()) ** 2 / GRAVITY

    assert [gauge.name for gauge in gauges() if not gauge.country and metres(gauge.position) < 1000] == []


def test_every_gauge_is_found_by_its_name_and_land():
    lost = [gauge for gauge in gauges() if gauge not in gauges_named(f"{gauge.name} {gauge.state or gauge.country}")]
    assert lost == []


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("COQUIMBO CL", "Coquimbo"),
        ("Talcahuano, Chile", "Talcahuano"),
        ("EASTER CL", "Easter Island"),
        ("Kahului Maui", "Kahului"),
        ("Nawiliwili, Kauai, HI", "Nawiliwili"),
        ("HANASAKI HOKKAIDO J", "Hanasaki"),
        ("SANTACRUZ GALAPAGOS", "Santa Cruz"),
        ("MONTEREY HARBOR CA", "Monterey"),
        ("DART 21416", "DART 21416"),
        ("dart21416", "DART 21416"),
        ("DART HAWAII 51407", "DART 51407"),
        ("NZG", "DART NZG"),
    ],
)
def test_a_gauge_is_known_as_the_centres_write_it(written, name):
    assert [gauge.name for gauge in gauges_named(written)] == [name]


@pytest.mark.parametrize("written", ["Coquimbo Peru", "Kahului Oahu", "Corral C", "DART 99999", "DART", "Island", ""])
def test_another_place_is_not_taken_for_a_gauge(written):
    assert gauges_named(written) == []


def test_a_country_in_its_own_column_counts():
    assert place("Corral", country="Peru").site.position is None
    assert place("La Libertad", country="Ecuador").site.position.lat < 0


def test_namesakes_are_told_apart_by_the_ocean_and_it_is_said():
    pacific, atlantic = place("San Juan"), place("San Juan", CAYMAN)
    assert (pacific.site.country, atlantic.site.state) == ("Peru", "PR")
    assert pacific.note == "San Juan is taken as the one on this ocean, San Juan, Peru."


def test_each_choice_that_is_offered_for_an_ambiguous_name_is_enough():
    doubtful = place("George Town", CAYMAN)
    assert (doubtful.site.position, "the country or state is enough" in doubtful.doubt) == (None, True)
    assert len({place(choice, CAYMAN).site.position for choice in doubtful.namesakes} - {None}) == 3


def test_a_coastal_town_stands_in_only_on_the_sources_ocean():
    town = place("Pichilemu")
    assert (town.site.country, "is taken as the town" in town.note) == ("Chile", True)
    assert (place("Pichilemu", CAYMAN).site.position, place("Santiago").site.position) == (None, None)


def test_an_office_can_replace_the_table(tmp_path):
    (tmp_path / "gauges.csv").write_text("name;lat;lon;country\nMuelle Prat;33.03S;71.63W;CL\n")
    own = Tables(tmp_path)
    assert place("MUELLE PRAT CL", tables=own).site.position == Position(-33.03, -71.63)
    assert gauges_named("DART 21416", own) == []


def test_a_broken_table_is_reported_and_ours_is_used(tmp_path):
    (tmp_path / "gauges.csv").write_text("name,lat,lon,country\nMuelle Prat,-33.03,-71.63,Chile\n")
    own = Tables(tmp_path)
    assert "line 2: “country” must be a two-letter code" in problems(own)[0]
    assert gauges_named("DART 21416", usable(own))


def site_findings(name, lat, lon, country=""):
    site = {"siteName": name, "siteCountry": country, "lat": str(lat), "long": str(lon), "siteSegmentID": "0"}
    sheet = work_out(tex(site=[site]))
    return [each.code for each in sites.check(sheet, sheet.bulletin, (), SHIPPED)]


@pytest.mark.parametrize("name", ["Corral", "Easter Island", "Kushiro", "Santa Cruz EC", "Bucalemu", "DART 21416"])
def test_the_checks_are_quiet_on_a_gauge(name):
    site = place(name).site
    assert site_findings(site.name, site.position.lat, site.position.lon, site.country) == []


def test_no_gauge_of_the_table_is_doubted():
    own = [place(f"{gauge.name} {gauge.state or gauge.country}", None).site for gauge in gauges()]
    doubts = (sites._doubt(each.name, each.state, each.country, each.position, SHIPPED) for each in own)
    assert list(filter(None, doubts)) == []


def test_the_checks_know_where_a_gauge_is():
    assert site_findings("BUCALEMU CL", 34.64, -72.05) == ["site-position"]
    assert site_findings("Bucalemu", -34.64, -72.05, "Japan") == ["site-country"]


def test_the_positions_agree_with_the_centres_own(shared):
    printed = {}
    for path in sorted((shared / "samples").glob("*/text/**/*.txt")):
        try:
            bulletin = work_out(read_file(path)).tsunami
        except InputError:
            continue
        printed |= {site.name: (site, bulletin.source.position) for site in bulletin.observations if site.position}
    found = [(place(name, source).site.position, site.position) for name, (site, source) in printed.items()]
    apart = [ours.km_to(theirs) for ours, theirs in found if ours]
    assert len(apart) >= 0.9 * len(found) > 80
    assert (median(apart) < 6, max(apart) < 30) == (True, True)
