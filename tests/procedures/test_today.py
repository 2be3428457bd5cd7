"""Today's procedures, on real earthquakes."""

import re
from datetime import UTC, datetime, timedelta

import pytest

from authoring.codes.alert import Level, Mode, Outlook
from authoring.codes.position import Position
from authoring.geo.earthquake import Earthquake
from authoring.geo.editions import EDITIONS
from authoring.procedures.drafting import first_draft
from authoring.procedures.proposal import propose
from authoring.procedures.rule_terms import Kind
from authoring.procedures.rules import procedures
from authoring.products import render
from authoring.readers import read_file
from authoring.station import Station
from tests.building import words
from tests.procedures.history import HISTORY

STATION = Station()
TODAY = procedures("current")
ORIGIN = datetime(2026, 3, 26, 17, tzinfo=UTC)
ALL_CLEAR = re.compile(r"(?i)no damaging|no threat|no action|no other message|last message|no widespread")


def quake(magnitude, lat, lon, depth=10):
    return Earthquake(magnitude, Position(lat, lon), depth, ORIGIN)


def drafted(earthquake, product, edition="current"):
    sheet = STATION.work_out(first_draft(earthquake, edition, product, mode=Mode.OPERATIONAL).document)
    return sheet, words(render(sheet, "text", STATION.library).text).upper()


def zones(proposal, level=Level.WARNING):
    return {zone for area in proposal.areas if area.level is level for zone in area.zones}


def test_every_service_has_rules_of_its_own():
    assert {rule.edition for rule in TODAY.rules} == {"current"}
    assert {name for rule in TODAY.rules for name in rule.services} == set(TODAY.services)


@pytest.mark.parametrize("name", HISTORY)
def test_a_historical_earthquake_gives_each_area_a_clean_draft_and_a_plain_reason(name):
    ids = {rule.id for rule in TODAY.rules if "-" in rule.id}
    drafts = [first_draft(HISTORY[name], "current", s.products[Kind.ALERT][0]) for s in TODAY.services.values()]
    due = [first for first in drafts if first.proposal.product]
    assert due
    for first in due:
        reason = first.proposal.reason
        assert re.fullmatch(r"Magnitude \d\.\d .* calls for .*\.", reason)
        assert not ids & set(re.findall(r"[a-z-]+", reason))
        assert not STATION.findings(STATION.work_out(first.document))


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize(
    ("name", "product"), [("Tohoku 2011", "WEHW40"), ("Chile 1960", "WEPA41"), ("Lisbon 1755", "WEXX20")]
)
def test_a_great_earthquake_far_away_is_never_an_all_clear(name, product, edition):
    sheet, text = drafted(HISTORY[name], product, edition)
    assert not ALL_CLEAR.search(text)
    assert not sheet.facts.is_last
    assert sheet.facts.alerts or sheet.facts.outlook is Outlook.EVALUATING


@pytest.mark.parametrize(("name", "product", "hours"), [("Chile 1960", "WEPA41", 13), ("Lisbon 1755", "WEXX20", 6)])
def test_where_no_alert_is_due_yet_the_earliest_arrival_and_another_message_are(name, product, hours):
    sheet, text = drafted(HISTORY[name], product)
    assert abs(sheet.facts.earliest_arrival - HISTORY[name].origin - timedelta(hours=hours)) < timedelta(hours=1)
    assert "STILL BEING EVALUATED" in text
    assert "COULD ARRIVE AS EARLY AS" in text
    assert "WITHIN 60 MINUTES" in text


@pytest.mark.parametrize(
    ("source", "product", "country"),
    [
        ((7.5, -0.26, 119.85, 20), "WEPA40", "Indonesia"),  # Palu, 2018
        ((7.4, 23.82, 121.56, 35), "WEPA40", "Taiwan"),  # Hualien, 2024
        ((7.5, 37.49, 137.27, 10), "WEPA40", "Japan"),  # Noto, 2024
        ((7.3, -17.69, 168.08, 57), "WEPA40", "Vanuatu"),  # Port Vila, 2024
        ((7.4, 15.89, -96.01, 20), "WEPA40", "Mexico"),  # Oaxaca, 2020
        ((7.2, -15.83, -74.45, 28), "WEPA40", "Peru"),  # Atiquipa, 2024
        ((7.5, -21.95, 169.43, 10), "WEPA40", "New Caledonia"),  # Loyalty Islands, 2018
        ((7.3, -37.48, 179.46, 10), "WEPA40", "New Zealand"),  # East Cape, 2021
        ((7.2, 18.43, -73.48, 10), "WECA41", "Haiti"),  # Nippes, 2021
    ],
)
def test_from_7_1_a_threat_message_names_the_coast_nearby(source, product, country):
    sheet, text = drafted(quake(*source), product)
    assert (sheet.facts.product.wmo, sheet.facts.level) == (product, Level.THREAT)
    assert country in sheet.facts.segments[0].places
    assert len(sheet.facts.segments[0].places) <= 5
    assert country.upper() in text


def test_the_earthquake_of_a_real_first_threat_message_gets_one(shared):
    real = STATION.work_out(read_file(shared / "samples/more/text/2016-04-03_WEPA40_vanuatu.txt")).facts
    source = Earthquake(real.source.magnitude, real.source.position, real.source.depth_km, real.source.origin)
    (area,) = propose(source, "current", "WEPA40").areas
    assert area.names[0].upper() == real.segments[0].places[0].upper() == "VANUATU"
    assert len(area.names) <= 2


def test_the_first_arrival_listed_for_a_country_is_on_its_nearest_coast():
    first = propose(HISTORY["Tohoku 2011"], "current", "WEPA40").areas[0].sites[0]
    assert first.position.km_to(HISTORY["Tohoku 2011"].position) < 200
    assert first.arrival - HISTORY["Tohoku 2011"].origin < timedelta(minutes=45)


def test_a_statement_that_allows_a_local_tsunami_does_not_say_that_nobody_need_act():
    _, text = drafted(HISTORY["Haiti 2010"], "WECA43")
    assert "CAN STILL CAUSE A LOCAL TSUNAMI" in text
    assert "NO ACTION IS NEEDED AWAY FROM THE EPICENTER" in text


def test_sand_point_does_not_warn_anchorage():
    warned = zones(propose(quake(7.3, 54.55, -160.47), "current"))
    assert "AKZ781" in warned
    assert not warned & {"AKZ701", "AKZ702", "AKZ711", "AKZ746"}


@pytest.mark.parametrize(
    ("lat", "lon", "zone"),
    [
        (47.6, -122.45, "WAZ315"),
        (48.25, -123.5, "WAZ326"),
        (49.2, -123.6, "WAZ310"),
        (61.1, -150.3, "AKZ701"),
        (37.75, -122.3, "CAZ508"),
    ],
    ids=["Puget Sound", "Juan de Fuca", "Georgia", "Cook Inlet", "San Francisco Bay"],
)
def test_a_source_in_an_inland_water_warns_it_at_every_larger_magnitude(lat, lon, zone):
    assert not propose(quake(7.0, lat, lon), "current").areas
    (alone,) = propose(quake(7.1, lat, lon), "current").areas
    assert not alone.start
    assert zone in alone.zones
    for magnitude in (7.5, 7.6, 7.9, 9.0):
        assert set(alone.zones) <= zones(propose(quake(magnitude, lat, lon), "current"))


@pytest.mark.parametrize(
    ("lat", "lon", "level", "outlook"),
    [(70.8, -150, Level.ADVISORY, None), (72, -130, Level.INFORMATION, Outlook.EVALUATING)],
)
def test_the_arctic_is_served(lat, lon, level, outlook):
    proposal = propose(quake(7.3, lat, lon), "current")
    assert (proposal.level, proposal.outlook) == (level, outlook)


@pytest.mark.parametrize(
    ("source", "product", "level", "ours"),
    [
        ((8.8, -35.9, -72.4), "WEPA40", Level.THREAT, "on land counts as at sea up to 80 km"),
        ((8.2, 10, -165), "WEHW40", Level.WARNING, "warned within three hours"),
        ((8.2, 31, 142), "WEHW40", Level.WATCH, "north of 30N"),
    ],
)
def test_a_safer_choice_than_the_table_gives_is_called_ours(source, product, level, ours):
    proposal = propose(quake(*source), "current", product)
    assert proposal.level is level
    assert ours in proposal.reason.partition("Bulletin Desk's own choice")[2]


def test_a_reason_says_when_its_highest_level_falls_on_no_coast():
    mexico = Earthquake(8.2, Position(15.0, -93.9), 47, datetime(2017, 9, 8, 4, 49, tzinfo=UTC))
    proposal = propose(mexico, "current", "WEPA41")
    assert proposal.level is Level.WATCH
    assert proposal.reason.endswith("No coast is near enough for the warning.")


def test_no_place_is_given_two_arrival_times():
    quake = Earthquake(8.3, Position(9.0, -84.4), 20, datetime(2026, 3, 1, 5, tzinfo=UTC))
    names = [site.name for area in propose(quake, "current", "WEPA40").areas for site in area.sites]
    assert names.count("Puntarenas") == 1
