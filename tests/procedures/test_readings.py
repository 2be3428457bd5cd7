from datetime import UTC, datetime

import pytest

from authoring.codes.alert import Mode
from authoring.codes.position import Position
from authoring.draft.document import new_draft
from authoring.geo.tables import SHIPPED
from authoring.procedures.readings import located, site_of, standing, with_readings
from authoring.procedures.site_merging import merged
from authoring.procedures.site_rows import table_path
from authoring.readers.readings_table import read_readings
from authoring.station import Station
from tests.building import NOW, tex
from tests.incidents import KAMCHATKA, Duty

STATION = Station()
ORIGIN = datetime(2026, 3, 26, 16, 59, tzinfo=UTC)
SITES = [
    {"siteName": "Kodiak", "siteSegmentID": "1", "predictedArrivalTime": "2026-03-26T17:55Z"},
    {"siteName": "Charleston, OR", "siteSegmentID": "0"},
    {"siteName": "Charleston, SC", "siteSegmentID": "0"},
]


def readings(*rows, heading="name,height,time"):
    return read_readings("\n".join((heading, *rows)), ORIGIN).readings


def put(document, given):
    result = with_readings(STATION.work_out(document), given, SHIPPED)
    return result, STATION.work_out(result.document).bulletin


def heights(bulletin):
    return {(site.name, site.state): site.measured_metres for site in bulletin.observations}


def test_readings_go_to_their_own_sites_and_bring_listed_ones():
    given = readings("Hilo,40 cm,1702Z", "KODIAK AK,2.5 ft,1701Z", "Charleston SC,1 m,1703Z", "Nowhere,1 m,1703Z")
    result, bulletin = put(tex(site=SITES), given)
    assert heights(bulletin) == {("Kodiak", "AK"): 0.762, ("Charleston", "SC"): 1, ("Hilo", "HI"): 0.4}
    assert f"{bulletin.sites[0].arrival:%H%M}" == "1755"
    assert result.summary == (
        "Matched 2 sites: Kodiak and Charleston. Added 1 site: Hilo. Not used: Nowhere (its position is not "
        "known; give its lat and lon). Left 1 other site unchanged."
    )
    assert put(result.document, given)[1] == bulletin


def test_a_name_that_fits_two_sites_changes_neither():
    result, bulletin = put(tex(site=SITES), readings("Charleston,1 m,1703Z"))
    assert (heights(bulletin), result.left[0][:25]) == ({}, "Charleston (more than one")


def test_a_namesake_elsewhere_is_a_new_site():
    given = readings("Kodiak,1 m,1703Z,-15.3,-75.2", heading="name,height,time,lat,lon")
    _, bulletin = put(tex(site=SITES), given)
    assert [(site.country, site.measured_metres) for site in bulletin.sites if site.name == "Kodiak"] == [
        ("United States", None),
        ("Peru", 1),
    ]


def test_the_highest_stands_until_it_is_corrected():
    first, lower, corrected = readings("Kodiak,9 m,1701Z", "kodiak,1 m,1704Z", "Kodiak,0.9 m,1701Z")
    assert standing([first, lower]) == (first,)
    issued = put(tex(site=SITES), [first])[0].document
    assert heights(put(issued, [lower])[1]) == {("Kodiak", "AK"): 9}
    assert heights(put(issued, [first, lower, corrected])[1]) == {("Kodiak", "AK"): 1}


def test_a_new_reading_takes_nothing_from_the_old_one():
    old = {"observedPosAmplitude": {"": "1", "@unit": "feet"}, "wavePeriod": "20", "measuredBound": "less than"}
    (site,) = put(tex(site=[SITES[0] | old]), readings("Kodiak,2 m,1704Z"))[1].sites
    assert (site.measured_metres, site.period_minutes, site.measured_bound) == (2, None, "")


def test_a_forecast_for_another_coast_stays_out():
    result, bulletin = put(tex(site=SITES), readings("Kodiak,1-2", "Hilo,3", heading="name,forecast (m)"))
    assert [(site.name, site.forecast_metres) for site in bulletin.sites if site.forecast_metres] == [
        ("Kodiak", (1, 2))
    ]
    assert "outside" in result.left[0]


@pytest.mark.parametrize("times", [1, 2])
def test_twml_keeps_readings_in_their_own_table(times):
    document = new_draft("twml", Mode.TEST, NOW)
    arrival = {"city": "Kodiak", "state": "AK", "timePosition": "2026-03-26T17:55Z"}
    document = document.add(table_path(document), arrival)
    before = STATION.work_out(document).bulletin.arrivals
    for _ in range(times):
        result, bulletin = put(document, readings("Kodiak,2.5 ft,1701Z"))
        document = result.document
    assert (heights(bulletin), bulletin.arrivals) == ({("Kodiak", "AK"): 0.762}, before)


def test_only_a_name_with_one_meaning_is_located():
    hilo, charleston = located(readings("Hilo,1 m,1703Z", "Charleston,1 m,1703Z"), "current", SHIPPED)
    assert (hilo.position.km_to(Position(19.73, -155.06)) < 15, charleston.position) == (True, None)


def test_an_island_goes_by_its_short_name():
    first = put(tex(), readings("Midway,1 m,1701Z"))[0].document
    assert heights(put(first, readings("Midway,2 m,1703Z"))[1]) == {("Midway Atoll", ""): 2}


def test_with_no_source_a_town_gives_its_position_only_with_its_country():
    coded, bare = located(readings("PICHILEMU CL,1 m,1703Z", "Pichilemu,1 m,1703Z"), "current", SHIPPED)
    assert (coded.country, coded.position.km_to(Position(-34.38, -72.0)) < 15, bare.position) == ("Chile", True, None)


def test_a_paste_of_gauges_needs_no_positions(home, clock):
    duty = Duty(home, clock, KAMCHATKA).at(hours=23)
    names = ["Talcahuano", "COQUIMBO CL", "Easter Island", "Kahului Maui", "Kushiro", "Hanasaki", "DART 21416"]
    assert duty.add("\n".join(f"{name} 0.4 m 2200Z" for name in names)) == []
    text = duty.send("pacific")
    assert [name for name in names if name.split()[0].upper() not in text] == []


def test_every_reading_that_is_left_out_is_named(home, clock):
    names = [f"Nowhere {letter}" for letter in "ABCDEFGHIJKLMNOPQRSTUVWXY"]
    ambiguous, unknown = (
        Duty(home, clock, KAMCHATKA)
        .at(hours=23)
        .add("\n".join(f"{name} 0.4 m 2200Z" for name in (*names, "La Libertad")))
    )
    summary = put(tex(), readings(*(f"{name},1 m,1703Z" for name in names)))[0].summary
    assert [name for name in names if name not in unknown or name not in summary] == []
    assert "the country or state is enough, as in “La Libertad, " in ambiguous


def test_a_gauge_under_the_centres_name_goes_to_its_forecast_points_row():
    sheet = STATION.work_out(tex(site=[{"siteName": "Kahului", "siteStateCode": "HI", "siteSegmentID": "0"}]))
    result = merged(sheet, [site_of(each) for each in readings("KAHULUI MAUI,1 m,1703Z")], SHIPPED)
    assert (result.matched, result.added) == (("Kahului",), ())
