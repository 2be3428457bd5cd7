"""A follow-up says what has changed and where, and announces only what it prints."""

from datetime import timedelta

import pytest

from authoring.events import follow_ups
from authoring.events.issuing import Issuer
from authoring.readers import read_text
from authoring.station import Station
from tests.building import FIRST, KODIAK, SECOND, segment, tex, words
from tests.products.test_claims import tohoku

STATION = Station()
SITE = "tsunamiInformation/site[1]"


@pytest.fixture
def second(home, clock):
    """The text of a follow-up with these edits."""

    def issue(first, edits):
        issuer = Issuer(home, STATION, clock)
        issued = issuer.issue(first.set_named(mode="exercise"), "duty", accepted=None)
        clock.now += timedelta(minutes=25)
        draft = follow_ups.follow_up(issuer.sheet_of(issued), clock.now, STATION).set_all(edits.items())
        return issuer.record.products(issuer.issue(draft, "duty", accepted=None))["text"].decode()

    return issue


def test_a_downgrade_is_named_with_its_coast(second):
    text = second(tex(), {f"{FIRST}/segmentCategory": "Advisory"})
    said = "warning is downgraded to an advisory for the coast from Kennedy Entrance, Alaska to Unimak Pass, Alaska."
    assert said in words(text)
    assert STATION.work_out(read_text(text)).facts.levels == ("Advisory",)


def test_an_upgrade_and_a_partial_cancellation_are_named(second):
    text = words(second(tex(), {f"{FIRST}/segmentCategory": "Cancellation", f"{SECOND}/segmentCategory": "Warning"}))
    assert "advisory is upgraded to a warning for the coast from Unimak Pass, Alaska to Samalga Pass" in text
    assert "warning has ended for the coast from Kennedy Entrance" in text


def test_more_names_than_the_field_holds_never_stop_a_follow_up(second):
    places = [f"Faraway Island Number {number}" for number in range(30)]
    text = second(
        tex([segment("Warning", "AKZ771", places=places, regionName="Islands")]),
        {f"{FIRST}/segmentCategory": "Advisory"},
    )
    assert "downgraded to an advisory for some areas." in words(text)


def test_a_new_reading_is_announced_and_printed(second):
    text = second(tex(site=[KODIAK]), {f"{SITE}/observedPosAmplitude": "0.7"})
    assert "There are new observations." in text
    (reading,) = STATION.work_out(read_text(text)).facts.observations
    assert (reading.name, reading.measured_metres) == ("Kodiak", pytest.approx(0.7, abs=0.02))


def test_a_forecast_height_is_announced_and_printed(second):
    text = words(second(tex(site=[KODIAK]), {f"{SITE}/predictedPosAmplitude": "0.7"}))
    assert "There are new or revised forecast heights." in text
    assert ("2.3 feet/0.7 m at Kodiak" in text, "revised arrival times" in text) == (True, False)


def test_a_new_arrival_time_is_not_announced_as_a_forecast_height(second):
    text = words(second(tex(site=[KODIAK]), {f"{SITE}/predictedArrivalTime": "2026-03-26T18:50Z"}))
    assert ("revised arrival times" in text, "forecast heights" in text) == (True, False)


def test_a_forecast_for_coast_that_is_cancelled_is_neither_announced_nor_printed(second):
    edits = {f"{SITE}/predictedPosAmplitude": "0.7", f"{FIRST}/segmentCategory": "Cancellation"}
    text = words(second(tex(site=[KODIAK]), edits))
    assert ("forecast heights" in text, "2.3 feet" in text) == (False, False)


def test_a_changed_band_is_announced(second):
    first = tex([segment("Information", places=["Fiji"], threatHeight="1 to 3 meters")], WMOID="WEPA40")
    assert "FORECAST AREAS HAVE CHANGED" in second(first, {f"{FIRST}/threatHeight": "less than 0.3 meters"})


def test_an_evaluation_that_ends_in_no_threat_closes_the_event(second):
    text = words(second(tohoku(), {"TWCBulletin/outlook": "no threat"}))
    assert "THE EVALUATION IS COMPLETE." in text
    assert "NO DAMAGING TSUNAMI IS EXPECTED" in text
    assert "THIS IS THE LAST MESSAGE" in text


def test_an_unchanged_follow_up_says_so(second):
    assert "There is no change since the last message." in second(tex(), {})
