import pytest

from authoring.checks import against_tables
from authoring.codes.position import Position
from authoring.dictionary.loader import dictionary
from authoring.draft.document import build
from authoring.geo.gazetteer import gazetteer
from authoring.geo.tables import SHIPPED, Tables
from authoring.language.english import ENGLISH
from authoring.procedures.draft_edits import with_centre
from authoring.readers import read_file
from authoring.station import Station
from tests.building import EXAMPLES, cwml, example, made

STATION = Station()


def bulletin(level="Warning", start="Davenport", end="Douglas/Lane Line", segment=None, **fields):
    ends = {"breakPointStart/bkptlocation": start, "breakPointEnd/bkptlocation": end}
    quake = {"magnitude": "7.3", "depth": "10", "lat": "40.37", "long": "-125.02", "originTime": "2024-12-05T18:44Z"}
    area = {"@id": "1", "segmentCategory": level, "breakPoint": [ends], **(segment or {})}
    content = {"WMOID": "WEPA41", "bulletinNumber": "1", "segment": [area], "preliminarySeismicInformation": quake}
    return build(dictionary("tex"), content).set_named(**fields)


def found(document, station=STATION):
    findings = against_tables.check(station.work_out(document), station.tables)
    # An error here only puts a cause to one of form, and rests on no table.
    assert {each.code for each in findings if each.is_error} <= {"issued-before-origin", "out-of-range"}
    return {finding.code: finding for finding in findings if not finding.is_error}


def test_the_examples_are_quiet():
    assert EXAMPLES
    assert {path.name: codes for path in EXAMPLES if (codes := list(found(read_file(path))))} == {}


def test_of_the_specifications_samples_only_those_with_mistakes_are_questioned(shared):
    paths = [path for path in (shared / "samples/spec").iterdir() if not path.name.startswith("bom-")]
    questioned = {path.name: codes for path in paths if (codes := sorted(found(read_file(path))))}
    assert questioned == {
        "10-701-2.08-weio21.txt": ["procedure-level"],
        "cwml-ingrid.xml": ["place-misspelt"],
        "tex-ptwc-wepa40.xml": ["site-missing"],
        "tex-wcatwc-wepa41.xml": ["site-missing"],
        "twml-ptwc-warning.xml": ["site-position"],
    }


@pytest.mark.parametrize(
    ("changes", "departs"),
    [
        ({"magnitude": "7.1"}, False),
        ({"magnitude": "7.0"}, True),
        ({"depth": "101"}, True),
        ({"depth": ""}, False),
        ({"magnitude": "6.0", "depth": ""}, True),
        ({"level": "Watch"}, True),
        ({"level": "Information", "WMOID": "WEAK53"}, True),
        ({"magnitude": "73"}, False),
        ({"magnitude": "6.9", "bulletinNumber": "3"}, True),
        ({"magnitude": "6.9", "bulletinNumber": "3", "tsunamiRecorded": "true"}, False),
        ({"magnitude": "6.9", "bulletinNumber": "3", "segment": {"previousCategory": "Warning"}}, False),
        ({"level": "Advisory", "bulletinNumber": "3"}, False),
    ],
)
def test_a_level_that_departs_from_the_procedure(changes, departs):
    assert list(found(bulletin(**changes))) == ["procedure-level"] * departs


def test_coast_within_reach_that_is_left_out():
    assert "to Douglas/Lane Line" in found(bulletin(end="The Oregon/Cal. Border", lat="41.5"))["procedure-area"].message
    assert not found(bulletin(start="Ragged Point"))
    assert "Point Conception" in found(bulletin(start="Point Conception"))["procedure-area"].message


def test_typed_words_that_do_not_fit_the_epicentre_can_be_reset():
    wrong = bulletin(locationName="45 miles SW of Kodiak, Alaska")
    finding = found(wrong)["place-mismatch"]
    assert "Eureka" in STATION.work_out(wrong.set_all(finding.fix.changes)).facts.source.place
    assert not found(bulletin(locationName="45 miles SW of Eureka, California"))


def test_twml_words_are_checked_too():
    document = example("TWML").set_named(locationDescription="Off the coast of Japan")
    assert found(document)["place-mismatch"].path.endswith("locationDescription")


def test_a_cyclone_that_has_moved_from_its_bearings_is_questioned_until_they_are_filled_again():
    moved = with_centre(example("cyclone"), Position(-20, 152))
    finding = found(moved)["place-mismatch"]
    assert "relativeLocation[" in finding.path
    mended = STATION.work_out(moved.set_all(finding.fix.changes))
    assert [finding.code for finding in STATION.findings(mended)] == ["watch-nearer"]
    assert ENGLISH.places.bearing(mended.facts.details.centre.bearings[0]) == "550 kilometres east of Townsville"


@pytest.mark.parametrize(
    ("typed", "bearing"),
    [
        ({}, "300 kilometres east of Cairns"),
        ({"city": "townsville"}, "325 kilometres northeast of townsville"),
        ({"city": "Cairns", "distance/measure": "310"}, "310 kilometres east of Cairns"),
        ({"city": "Nowhere Much"}, "out of Nowhere Much"),
        ({"distance/measure": "40"}, "40 kilometres out of [TOWN?]"),
    ],
)
def test_a_cyclones_bearing_follows_its_position_and_never_guesses_a_town(typed, bearing):
    circle = {"radius/measure": "30", "ccentre/pos": "16.9S 148.6E", "relativeLocation": [typed]}
    advice = STATION.work_out(cwml(Observation={"centre": {"centreLocation": circle}})).facts
    assert ENGLISH.places.bearing(advice.details.centre.bearings[0]) == bearing


def test_a_distance_that_is_typed_over_keeps_its_town():
    circle = {"radius/measure": "30", "ccentre/pos": "16.9S 148.6E"}
    sheet = STATION.work_out(cwml(Observation={"centre": {"centreLocation": circle}}))
    typed = sheet.typed(sheet.document.top.at("centre/relativeLocation/measure").path, "310")
    assert (
        ENGLISH.places.bearing(STATION.work_out(typed).facts.details.centre.bearings[0])
        == "310 kilometres east of Cairns"
    )


def test_an_advice_begun_in_utc_is_told_on_the_clock_of_its_observation():
    text = made(cwml(**{"issuedDateTime/timePosition": "2026-02-10T18:50Z"}))
    assert "Issued at 4:50am on Wednesday the 11th" in text
    assert "UTC" not in text


@pytest.mark.parametrize(
    ("zones", "unknown"), [("CAZ101-999", "CAZ999"), ("XXZALL", "XXZALL"), ("AKZ185-BCZ130-HIZALL-FLC031", "")]
)
def test_zones_that_no_table_knows(zones, unknown):
    finding = found(bulletin(segment={"NWSPublicZones": zones})).get("zone-unknown")
    assert (finding.message.split()[4].rstrip(".") if finding else "") == unknown


def test_a_broken_table_is_reported_and_only_its_own_family_gives_way(tmp_path):
    (tmp_path / "tables").mkdir()
    (tmp_path / "tables/stretches-current.csv").write_text("start,end\n")
    towns = "name,region,country,lat,lon,population,time_zone\nOurtown,California,US,40.4,-124.4,10,PST\n"
    (tmp_path / "tables/towns.csv").write_text(towns)
    station = Station(tmp_path)
    assert "stretches-current.csv, line 1" in found(bulletin(), station)["office-table"].message
    facts = station.work_out(bulletin()).facts
    assert "CAZ101" in facts.segments[0].zones
    assert "Ourtown" in facts.source.place


def test_the_shipped_towns_pass_the_checks_that_an_offices_must(tmp_path):
    (tmp_path / "towns.csv").write_text(SHIPPED.text("towns.csv"), "utf-8")
    assert gazetteer(Tables(tmp_path)).towns == gazetteer(SHIPPED).towns


@pytest.mark.parametrize("end", ["Davenport", "Sandy Hook", "Nowhere"])
def test_a_stretch_that_is_none_has_no_zones_and_raises_nothing(end):
    document = bulletin(end=end)
    assert not STATION.work_out(document).facts.segments[0].zones
    assert not found(document)
