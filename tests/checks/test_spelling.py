import json
import subprocess
import sys
from pathlib import Path

import pytest

from authoring.draft.file import draft_text
from authoring.draft.findings import warning
from authoring.errors import InputError
from authoring.geo.gazetteer import gazetteer
from authoring.language.english import ENGLISH
from authoring.language.english.lexicon import is_english
from authoring.readers import read_file, read_text
from authoring.station import Station
from tests.building import EXAMPLES, KODIAK, cwml, made, quake, tex
from tests.issuing import STATION, Desk, command


def found(document, station=STATION):
    return [each for each in station.findings(station.work_out(document)) if each.code in ("spelling", "doubled-word")]


def mended(text):
    (finding,) = found(tex(evaluation=text))
    return finding.fix and finding.fix.changes[0][1]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Move to higher grund.", "Move to higher ground."),
        ("Evacute teh beach imediatly.", "Evacuate the beach immediately."),
        ("STAY OUT OF THE WATRE.", "STAY OUT OF THE WATER."),
        ("Waves will reach Kodaik and Snad Point.", "Waves will reach Kodiak and Sand Point."),
        ("Waves will reach Kodiac's harbor.", "Waves will reach Kodiak's harbor."),
        ("Waves will reach kodiak.", "Waves will reach Kodiak."),
        ("A tsunami warming covers costal towns.", "A tsunami warning covers coastal towns."),
        ("Go to highground.", "Go to high ground."),
        ("The Tsunami Warnign Center says so.", "The Tsunami Warning Center says so."),
        ("Leave the the beach.", "Leave the beach."),
        ("The\nthe sea may rise.", "The sea may rise."),
        ("Go to to to a hill.", "Go to a hill."),
        ("LEAVE LEAVE NOW.", "LEAVE NOW."),
    ],
)
def test_a_slip_is_one_finding_with_its_fix(typed, meant):
    assert mended(typed) == meant


def test_no_fix_is_offered_between_equal_readings_or_with_none():
    assert (mended("It is bizzqxw."), mended("It is a bqy.")) == (None, None)


@pytest.mark.parametrize(
    "text",
    [
        "The harbour and the harbor lie 3 metres or meters above the epicentre; organise or organize.",
        "Runup and seiches follow a tsunamigenic megathrust earthquake, moving northnortheastwards.",
        "People in Kurrimine, Pormpuraaw, Wujal Wujal and Pago Pago should ask the SES or NOAA.",
        "PAGO PAGO AND BORA BORA. TEST TEST TEST.",
        "It lies north north east of Hawai‘i and Mayagüez. Don’t go to the ocean's edge.",
        "See https://exmple.org/wrnng, tsunami.gov or dutyy@exmple.org about AKZ185 at 0900hrs.",
        "Stay tuned\n\nTuned radios help. A drive-in in town is closed.",
        "Se ha emitido un aviso de tsunami para las costas de Puerto Rico. Aléjese de la playa.",
    ],
)
def test_what_is_right_is_left_alone(text):
    assert found(tex(evaluation=text)) == []


def test_location_words_are_checked_and_their_slip_is_not_reported_again_in_prose():
    document = tex(earthquake=quake(places=["In the Aluetian Islands"]), evaluation="It was in the Aluetian Islands.")
    sheet = STATION.work_out(document)
    (finding,) = STATION.spelling.check(sheet)
    assert (finding.path.endswith("locationName[1]"), finding.fix.label) == (True, "Use “Aleutian”")
    assert STATION.spelling.check(sheet, [warning(finding.path, "other", "No place is called “Aluetian”.")]) == []


def test_the_drafts_own_names_are_known_and_a_near_miss_of_one_is_not():
    site = [KODIAK | {"siteName": "Niland"}]
    assert len(found(tex(evaluation="Waves reach Niland."))) == 1
    assert found(tex(evaluation="Waves reach Niland.", site=site)) == []
    assert found(cwml(moreInformation="Marlow is near.")) == []
    (finding,) = STATION.spelling.check(STATION.work_out(cwml(moreInformation="Keep away from Marlwo.")))
    assert finding.fix.label == "Use “Marlow”"
    assert "Cyclone" in found(cwml().set_named(name="Tropical Cylcone Marlow"))[0].message


def test_received_and_embedded_text_is_never_checked():
    received = read_text(made(tex())).set_named(evaluation="Move to higher grund.")
    assert received.is_received
    assert found(received) == found(tex(tsunamiBulletinBody="Move to higher grund.")) == []


def test_our_own_wording_and_examples_are_clean():
    assert [key for key, text in ENGLISH.wording.ours.items() if "{" not in text and found(tex(evaluation=text))] == []
    assert [finding for path in EXAMPLES for finding in found(read_file(path))] == []


def test_every_town_that_we_may_name_is_known():
    assert [slip.typed for town in gazetteer().towns for slip in STATION.spelling.slips_in(f"near {town.label}")] == []


def test_the_samples_have_only_their_real_misspellings(shared):
    paths = [path for kind in ("tex", "twml", "cwml") for path in (shared / "samples" / "spec").glob(f"{kind}-*.xml")]
    messages = [finding.message for path in paths for finding in found(read_file(path))]
    assert messages == ["“Meterology” (Meteorology?) and “Qeensland” (Queensland?) seem to be misspelt."]


def test_check_and_issue_agree(capsys, tmp_path, home, clock):
    document, path = tex(evaluation="Move to to higher grund."), tmp_path / "draft.bulletin"
    path.write_text(draft_text(document))
    status, out, _ = command(capsys, "check", path, "--json")
    assert status == 0
    assert {("spelling", "warning"), ("doubled-word", "warning")} <= {
        (f["code"], f["severity"]) for f in json.loads(out)
    }
    assert {"spelling", "doubled-word"} <= Desk(home, clock).warnings(document).keys()


def test_an_offices_words_are_kept_accepted_and_suggested(home):
    station, document = Station(home), tex(evaluation="Leave the wharfside.")
    assert len(found(document, station)) == 1
    station.spelling.add_word("Wharfside")
    assert found(document, station) == found(document, Station(home)) == []
    assert found(tex(evaluation="Leave the wharfsdie."), station)[0].fix.label == "Use “wharfside”"
    assert (home / "templates" / "words.toml").read_text().startswith("version = 1\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"words = [", "not TOML"), (b"version = 2", "version 2"), (b"words = [1]", "in quotes"), (b"\xe9", "UTF-8")],
)
def test_a_broken_word_list_is_reported_and_never_written_over(home, content, cause):
    path = home / "templates" / "words.toml"
    path.parent.mkdir(parents=True)
    path.write_bytes(content)
    station = Station(home)
    spelling, broken = station.spelling.check(station.work_out(tex(evaluation="Go to higher grund.")))
    assert (spelling.code, broken.code, cause in broken.message) == ("spelling", "override-broken", True)
    with pytest.raises(InputError, match=cause):
        station.spelling.add_word("grund")
    assert path.read_bytes() == content


def test_nothing_is_loaded_for_a_draft_with_no_prose_or_for_one_who_will_not_wait():
    script = """
import sys
from authoring.station import Station
from tests.building import tex
station = Station()
station.findings(station.work_out(tex().set_named(locationName="")))
station.findings(station.work_out(tex(evaluation="grund")), wait=False)
print("authoring.language.english.spelling" in sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("False\n", "")


def test_a_name_is_no_ordinary_word():
    assert [is_english(word) for word in ("point", "HARBOUR", "Kodiak", "pont")] == [True, True, False, False]
