import pytest

from authoring.events.follow_ups import follow_up
from authoring.readers import read_text
from tests.advices import FIXED, LOW, STATION, advice, area, fix, rendered

PATH = [(-24, -16.3, 152.6), (-18, -16.7, 151.8), (-12, -17.1, 151.0), (-6, -17.5, 150.2), (0, -17.9, 149.4)]
AHEAD = [(12, -18.6, 147.9), (24, -19.0, 146.4), (48, -19.6, 143.6)]
SOUND = advice(
    track={
        "stormName": "Marlow",
        "fix": [fix(*each, wind="130", hPa="962", uncertainty="30") for each in (*PATH, *AHEAD)],
    },
    Warning=[area("Cairns", "Mackay")],
    Watch=[],
)


def found(document):
    return STATION.findings(STATION.work_out(document))


def test_a_sound_track_has_no_finding():
    assert found(SOUND) == []


@pytest.mark.parametrize("row", range(1, 9))
@pytest.mark.parametrize(
    ("cell", "slip", "code"),
    [
        ("lat", lambda degrees: -degrees, "hemisphere"),
        ("long", lambda degrees: -degrees, "hemisphere"),
        ("lat", lambda degrees: degrees - 10, "centre-jumped"),
        ("long", lambda degrees: degrees + 10, "centre-jumped"),
    ],
)
def test_a_slip_in_any_position_is_flagged_once_at_its_cell_and_mended(row, cell, slip, code):
    path = f"track/fix[{row}]/{cell}"
    slipped = SOUND.set(path, f"{slip(SOUND.at(path).number()):.1f}")
    (finding,) = found(slipped)
    assert (finding.path, finding.code) == (path, code)
    assert slipped.set_all(finding.fix.changes).at(path).number() == SOUND.at(path).number()


def test_a_whole_track_typed_without_its_signs_is_one_finding():
    rows = SOUND.at("track").each("fix")
    slipped = SOUND.set_all((row.at("lat").path, row.text("lat").lstrip("-")) for row in rows)
    (finding,) = found(slipped)
    assert found(slipped.set_all(finding.fix.changes)) == []


@pytest.mark.parametrize(
    ("changes", "code", "path"),
    [
        ({"track/fix[5]/wind": "70", "track/fix[5]/strength": "3"}, "category-mismatch", "track/fix[5]/wind"),
        ({"track/fix[5]/hPa": "862"}, "category-mismatch", "track/fix[5]/hPa"),
        ({"track/fix[6]/kind": "observed"}, "observed-after-issue", "track/fix[6]/time"),
        ({"Evaluation/SWEvent/name": "Tropical Cyclone Marlow"}, "track-overridden", "Evaluation/SWEvent/name"),
    ],
)
def test_a_slip_is_mended_where_it_was_typed(changes, code, path):
    slipped = SOUND.set_all(changes.items())
    finding = found(slipped)[0]
    assert (finding.code, finding.path) == (code, path)
    assert found(slipped.set_all(finding.fix.changes)) == []


def test_a_coast_that_the_track_brings_gales_to_must_be_warned():
    (finding,) = found(SOUND.set("Warning[1]/applicableArea/Location/to[1]/city", "Townsville"))
    assert finding.code == "gales-unwarned"
    assert "Townsville to " in finding.message


def test_a_low_is_valid_cwml_and_reads_back_as_a_low(schema_errors):
    xml = rendered(advice(track=LOW), "cwml").text
    assert schema_errors("cwml", xml) == []
    assert "below cyclone strength" in xml
    again = STATION.work_out(read_text(xml)).facts
    assert (again.is_low, again.category, again.name) == (True, None, "Tropical Low 09U")


def test_a_low_that_is_named_stays_in_its_run_and_leaves_typed_figures_with_their_fix():
    first = STATION.work_out(advice(track=LOW).set_named(**{"centralPressure/measure": "1001"}))
    second = follow_up(first, FIXED, STATION).set_named(stormName="Marlow")
    facts = STATION.work_out(second.add("track/fix", fix(3, -17.9, 149.0, wind="70") | {"kind": "observed"})).facts
    assert (facts.name, facts.event_id) == ("Tropical Cyclone Marlow", first.facts.event_id)
    assert [each.pressure_hpa for each in facts.track.past[-2:]] == [1001, None]
    assert facts.details.pressure_hpa is None
