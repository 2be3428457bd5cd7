import pytest

from authoring.language.english.claims import Claim, claims_in
from authoring.station import Station
from tests.building import FIRST, cwml, segment, tex

STATION = Station()
WARNING = [segment("Warning", "", "Hinchinbrook Entrance, Alaska", "Samalga Pass, Alaska")]


def findings(text, mode="operational", **fields):
    document = tex(WARNING, mode=mode, bulletinNumber="2", **fields).set(f"{FIRST}/segmentText", text)
    return STATION.findings(STATION.work_out(document))


@pytest.mark.parametrize(
    ("text", "severity"),
    [
        ("This is only a test.", "error"),
        ("THIS IS A DRILL. Go to high ground.", "error"),
        ("Go now. This is a test of the tsunami warning system.", "error"),
        ("This message is for exercise purposes only.", "error"),
        ("Do not panic, this is only a test.", "error"),
        ("This is a test? No. Go to high ground.", None),
        ('The siren said "Attention. This is only a test. Do nothing." This warning is real.', None),
        ("Exercise participants should go to high ground.", "warning"),
        ("Go to high ground from the simulated wave.", "warning"),
        ("This is not a test. Go to high ground.", None),
        ("This is NOT a drill.", None),
        ("Exercise extreme caution, and test your radio.", None),
        ("This is a test of our resolve.", "warning"),
        ("The last message wrongly said this is only a test.", None),
        ("Ignore any message that reads “This is only a test.” Go to high ground.", None),
    ],
)
def test_only_a_plain_test_formula_stops_an_operational_bulletin(text, severity):
    assert [str(each.severity) for each in findings(text) if each.code == "test-words"] == [severity] * bool(severity)


def test_a_retraction_may_tell_of_a_test():
    assert not [each for each in findings("This is only a test.", retracts="true") if each.code == "test-words"]


def test_the_fix_takes_out_the_one_sentence():
    (finding,) = findings("Go to high ground. This is only a test. Stay there.")
    assert finding.fix.changes == ((f"{FIRST}/segmentText", "Go to high ground. Stay there."),)


def test_an_exercise_does_not_say_that_it_is_real():
    assert [each.code for each in findings("This is not a drill.", mode="exercise")] == ["real-words"]


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        ("The danger has now passed.", Claim.ALL_CLEAR),
        ("It is safe to return.", Claim.ALL_CLEAR),
        ("A major tsunami is not expected.", Claim.NO_EVACUATION),
        ("If you are on the shore, move to high ground.", Claim.EVACUATE),
        ("Do not move inland.", Claim.STAY),
        ("Go to the beach.", Claim.APPROACH),
        ("No further messages will be issued.", Claim.LAST),
        ("Do not return until officials say it is safe.", None),
        ("The all clear must come from local authorities.", None),
        ("There is no threat to other coasts.", None),
        ("Be ready to evacuate.", None),
        ("Move now to a place that is safe from the waves.", None),
        ("Stay outside until the cyclone has passed.", Claim.APPROACH),
        ("If you feel a long earthquake, move to high ground.", None),
        ("Do not go to the beach.", None),
        ("Do not assume that the danger has passed.", None),
    ],
)
def test_only_what_is_said_outright_is_claimed(text, claim):
    assert [said.claim for said in claims_in(text)] == [claim] * bool(claim)


@pytest.mark.parametrize("text", ["It is Category 4.", "Its central pressure is 940 hPa."])
def test_a_cyclones_description_keeps_to_its_fields(text):
    document = cwml().set("Evaluation/description", text)
    assert "description-mismatch" in [each.code for each in STATION.findings(STATION.work_out(document))]


def test_a_hyphen_in_a_foreign_name_gives_no_state():
    sites = [{"siteName": "Dodong-ri"}, {"siteName": "Newport-RI"}]
    assert [(s.name, s.state) for s in STATION.work_out(tex(site=sites)).bulletin.sites] == [
        ("Dodong-ri", ""),
        ("Newport", "RI"),
    ]


def test_no_fix_takes_out_an_order():
    (finding,) = findings("There is no danger so stay where you are.")
    assert (finding.code, finding.fix) == ("words-reassure", None)
