from datetime import timedelta

import pytest

from authoring.codes.alert import Mode
from authoring.draft.document import new_draft
from authoring.events import follow_ups
from authoring.events.briefing import briefing
from tests.building import FIRST, KODIAK, NOW, cwml, example, quake, segment, tex
from tests.issuing import Desk


@pytest.fixture
def desk(home, clock):
    return Desk(home, clock)


def points(desk, document):
    return briefing(desk.issuer.review(document), desk.clock())


def told(desk, document):
    return {point.heading: " ".join(point.lines) for point in points(desk, document)}


def test_a_first_warning_says_who_from_what_how_long_ago_and_how_soon(desk):
    assert list(told(desk, tex(site=[KODIAK])).items()) == [
        ("Warning", "Kennedy Entrance, Alaska to Unimak Pass, Alaska. Its sites: Kodiak."),
        ("Advisory", "Unimak Pass, Alaska to Samalga Pass, Alaska."),
        (
            "Source",
            "Magnitude 7.7 earthquake 55 miles southeast of Sand Point, Alaska. 6 minutes ago, at 17:00 UTC. "
            "54.6N 160.1W, 25 km (16 miles) deep.",
        ),
        ("First arrival", "Kodiak, Alaska: in 1 hour 34 minutes, at 18:40 UTC."),
        ("Changes", "None: this is the first bulletin of its event."),
    ]


@pytest.mark.parametrize(
    ("origin", "words"),
    [
        ("2026-03-25T17:00Z", "1 day ago, at 2026-03-25 17:00 UTC"),
        ("2026-03-26T19:06Z", "In 2 hours, at 19:06 UTC"),
    ],
)
def test_a_slipped_origin_stands_out(desk, origin, words):
    assert words in told(desk, tex(earthquake=quake(origin=origin)))["Source"]


def test_a_follow_up_says_what_changed_and_that_the_wave_was_due(desk, clock):
    desk.issue(tex(site=[KODIAK]))
    clock.now += timedelta(minutes=80)
    said = told(desk, desk.next().set(f"{FIRST}/segmentCategory", "Advisory").set_named(magnitude="7.9"))
    assert "Warning" not in said
    assert said["Advisory"].startswith(
        "Kennedy Entrance, Alaska to Unimak Pass, Alaska. Unimak Pass, Alaska to Samalga"
    )
    assert said["First arrival"].startswith("Kodiak, Alaska: was due 6 minutes ago")
    assert "Downgraded from warning to advisory" in said["Since no. 1"]
    assert "Magnitude: 7.7 to 7.9" in said["Since no. 1"]


def test_only_a_whole_cancellation_leaves_no_alert(desk):
    desk.issue(tex(site=[KODIAK]))
    assert list(told(desk, desk.cancelled([FIRST])))[:3] == ["Advisory", "Warning ends", "Source"]
    assert list(told(desk, desk.cancelled())) == ["Warning ends", "Advisory ends", "No alert", "Source", "Since no. 1"]
    assert next(iter(told(desk, desk.next(follow_ups.retraction)))) == "Retraction"


def test_a_statement_says_whether_it_rules_a_threat_out(desk):
    undecided = told(desk, tex([segment("")], WMOID="WEHW42", outlook="still being evaluated"))
    assert undecided["No alert yet"] == "The threat to the State of Hawaii is still being evaluated."
    clear = told(desk, tex([segment("")], WMOID="WEHW42", outlook="no threat"))
    assert ("no threat to the State of Hawaii" in clear["No alert"], "First arrival" in clear) == (True, False)


def test_a_volcano_has_its_name_and_no_word_of_an_earthquake(desk):
    document = tex().set_named(sourceKind="volcano", sourceName="Augustine", magnitude="")
    source = told(desk, document)["Source"]
    assert source.startswith("Volcano (Augustine) ")
    assert not any(word in source for word in ("earthquake", "Magnitude", "deep"))


def test_a_threat_message_names_each_band_and_its_highest_wave(desk, clock):
    document = example("Pacific")
    clock.now = desk.issuer.station.work_out(document).facts.issued
    assert [point.lines[0] for point in points(desk, document)[:2]] == [
        "Waves of more than 3 meters: Tonga.",
        "Waves of 0.3 to 1 meters: Niue, Samoa and Fiji.",
    ]
    assert told(desk, document)["Highest wave"].startswith("2.15 m at Nukuʻalofa, Tonga, 4 minutes ago")
    assert told(desk, document)["Changes"].startswith("Not known")


def test_a_cyclone_from_its_warning_to_its_end(desk, clock):
    clock.now = desk.issuer.station.work_out(cwml()).facts.issued
    said = told(desk, cwml())
    assert said["Warning"] == "Between Innisfail and Ayr."
    assert said["Cyclone"] == (
        "Tropical Cyclone Marlow. Category 3, pressure 962 hPa. At 17.9S 149.4E, moving west southwest at 14 km/h. "
        "Observed 50 minutes ago, at 4:00 am EST on Wednesday."
    )
    desk.issue(example("Queensland"))
    assert list(told(desk, desk.cancelled())) == ["Warning ends", "Watch ends", "No alert", "Cyclone", "Since no. 7"]


@pytest.mark.parametrize("kind", ["tex", "twml", "cwml"])
def test_an_empty_draft_shows_its_gaps(desk, kind):
    assert "?]" in " ".join(told(desk, new_draft(kind, Mode.TEST, NOW)).values())


def test_a_cyclones_hazard_is_placed_with_a_preposition(desk):
    gales = {"type": "Gales", "likelihood": "possible", "applicableArea": {"locationDescription": "inland areas"}}
    document = cwml(Threat={"description": "It is moving inland.", "Wind": [gales]})
    assert "Gales possible in inland areas" in " ".join(told(desk, document).values())
