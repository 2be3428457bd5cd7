"""From a track to the areas, hazards and precautions of an advice."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from authoring.codes.alert import Level, Mode
from authoring.codes.position import Position
from authoring.derive import work_out
from authoring.derive.track import track_content
from authoring.draft.document import new_draft
from authoring.errors import InputError
from authoring.facts.cyclone import CycloneArea
from authoring.facts.track import LOW, Radii, StatedArea, Track, TrackFix
from authoring.geo.cyclone_ground import ground_of
from authoring.geo.tables import SHIPPED
from authoring.procedures.cyclone_proposal import propose_advice, with_proposal
from authoring.procedures.table_geography import TableGeography
from authoring.station import Station

NOW = datetime(2026, 2, 10, tzinfo=UTC)
ISSUED = NOW + timedelta(minutes=50)


def track(*fixes, **more):
    """Each fix is hours ahead, degrees south, degrees east and the category."""
    return Track(
        tuple(
            TrackFix(NOW + timedelta(hours=hours), Position(-south, east), hours > 0, category, **more)
            for hours, south, east, category in fixes
        ),
        "Marlow",
    )


def towards_cairns(east, category=3, **more):
    """Due west, at about 18 km/h."""
    return track(*((hours, 17, east - hours / 6, category) for hours in (0, 24, 48)), **more)


def drafted(track, proposal):
    document = new_draft("cwml", Mode.OPERATIONAL, ISSUED)
    document = document.replaced("track", document.at("track").node.having(track_content(track)))
    return with_proposal(document.set("adviceNum", "4"), proposal)


def sheet_of(track, proposal):
    return work_out(drafted(track, proposal), geography=TableGeography(SHIPPED))


def advice_with(*areas):
    stated = replace(towards_cairns(150), stated=areas)
    return sheet_of(stated, propose_advice(stated, ISSUED)).facts


def told(proposal, *, is_current=True):
    return [
        (each.level, *(each.area.places or [each.area.words]))
        for each in proposal.areas
        if each.is_current == is_current
    ]


def level_at(proposal, name):
    spot = ground_of(CycloneArea((name,)), SHIPPED)
    return next((area.level for area in proposal.areas if area.is_current and spot <= area.ground), None)


@pytest.mark.parametrize(("east", "level"), [(162, None), (155, Level.WATCH), (151, Level.WARNING)])
def test_the_level_follows_from_when_gales_can_arrive(east, level):
    proposal = propose_advice(towards_cairns(east), ISSUED)
    assert level_at(proposal, "Cairns") is level
    assert level_at(proposal, "Rockhampton") is None
    assert proposal.priority == ("Top Priority" if level is Level.WARNING else "Priority")


def test_the_given_radius_of_each_quadrant_and_the_uncertainty_decide():
    def still(**more):
        return propose_advice(track((0, 17, 148, 2), (48, 17, 148, 2), **more), ISSUED)

    assert level_at(still(gales=Radii(300, 50, 50, 50), uncertainty_km=20), "Cairns") is None
    assert level_at(still(gales=Radii(50, 50, 50, 300), uncertainty_km=20), "Cairns") is Level.WARNING
    assert level_at(still(gales=Radii.circle(50), uncertainty_km=250), "Cairns") is Level.WARNING


def test_what_is_assumed_is_said_and_what_is_given_is_not():
    assumed = " ".join(propose_advice(towards_cairns(151), ISSUED).reasons)
    assert "no gale radius, 160 km is assumed" in assumed
    assert "no uncertainty, 45 to 170 km is assumed" in assumed
    assert not propose_advice(towards_cairns(151, 1, gales=Radii.circle(90), uncertainty_km=40), ISSUED).assumptions


def test_a_low_brings_an_alert_only_if_it_is_to_become_a_cyclone():
    assert not propose_advice(towards_cairns(150, LOW), ISSUED).areas
    forming = propose_advice(track((0, 17, 150, LOW), (30, 17, 148, LOW), (48, 17, 147, 1)), ISSUED)
    assert level_at(forming, "Cairns") is Level.WATCH
    assert "may become a tropical cyclone" in forming.threat


def test_an_island_is_alerted_by_name_on_its_own_clock():
    proposal = propose_advice(track((0, 27, 167, 2), (48, 33, 169, 1)), ISSUED)
    assert told(proposal) == [(Level.WARNING, "Norfolk Island")]
    assert proposal.time_zone == "Pacific/Norfolk"


def test_both_sides_of_a_peninsula_are_alerted_without_its_tip():
    proposal = propose_advice(track((0, 14, 147, 2), (24, 14.5, 144.5, 2), (48, 15, 141.5, 1)), ISSUED)
    levels = [level_at(proposal, name) for name in ("Cape Melville", "Cape York", "Pormpuraaw")]
    assert levels == [Level.WARNING, None, Level.WATCH]


def test_only_the_coast_that_is_left_out_is_cancelled():
    last = advice_with(StatedArea(Level.WATCH, "Cape Melville to Mackay"))
    proposal = propose_advice(
        replace(towards_cairns(150)), ISSUED, last, chosen=[StatedArea(Level.WARNING, "Cooktown to Tully")]
    )
    assert told(proposal, is_current=False) == [
        (Level.WATCH, "Cape Melville", "Cooktown"),
        (Level.WATCH, "Tully", "Mackay"),
    ]


def test_a_warning_is_not_lowered_while_gales_can_still_come():
    last = advice_with(StatedArea(Level.WARNING, "Port Douglas to Innisfail"))
    proposal = propose_advice(towards_cairns(155), ISSUED, last)
    assert (Level.WARNING, "Port Douglas", "Innisfail") in told(proposal)
    assert not told(proposal, is_current=False)


def test_a_small_shift_of_the_track_cancels_nothing_and_a_large_one_does():
    first = track((0, 17, 150, 3), (24, 17, 146, 3), (48, 17, 143, LOW))
    last = sheet_of(first, propose_advice(first, ISSUED)).facts

    def cancelled(degrees):
        shifted = track((0, 17, 150, 3), (24, 17 + degrees, 146, 3), (48, 17 + degrees, 143, LOW))
        return told(propose_advice(shifted, ISSUED, last), is_current=False)

    assert cancelled(0.35) == cancelled(-0.35) == []
    assert cancelled(2)


def test_a_files_words_read_properly_in_a_precaution():
    stated = [StatedArea(Level.WATCH, "Ayr to Sarina, including Bowen.")]
    (precaution,) = propose_advice(towards_cairns(155), ISSUED, chosen=stated).precautions
    assert precaution.area.words == "from Ayr to Sarina, including Bowen"


def test_gales_beyond_the_last_listed_place_are_no_all_clear():
    proposal = propose_advice(track((0, 34, 112, 1), (48, 36, 114.5, 1)), ISSUED)
    assert "south of Perth" in proposal.assumptions[-1]
    assert "not expected" not in proposal.threat


def test_a_lone_fix_at_sea_cancels_nothing():
    last = advice_with(StatedArea(Level.WARNING, "Cooktown to Ayr"))
    proposal = propose_advice(track((0, 17, 151, 3)), ISSUED, last)
    assert told(proposal) == [(Level.WARNING, "Cooktown", "Ayr")]
    assert "The track has no forecast, so it is assumed to stay where it is" in " ".join(proposal.assumptions)
    assert propose_advice(track((0, 17, 155, 3)), ISSUED).threat == ""


@pytest.mark.parametrize("ahead", [(), ((3, 16.95, 148.45, 5),)])
def test_a_track_that_stops_short_is_carried_on_and_weakens_over_land(ahead):
    course = track((-6, 16.5, 151, 5), (0, 16.8, 149.3, 5), *ahead)
    proposal = propose_advice(course, ISSUED)
    assert level_at(proposal, "Cairns") is Level.WARNING
    assert level_at(proposal, "Tennant Creek") is None
    assert "to keep moving west at 31 km/h" in proposal.assumptions[0]
    assert proposal.uses_signal
    assert [each.message for each in Station().findings(sheet_of(course, proposal)) if each.severity == "warning"] == []
    unwarned = sheet_of(course, propose_advice(course, ISSUED, chosen=[]))
    assert "gales-unwarned" in [finding.code for finding in Station().findings(unwarned)]


def test_a_cyclone_with_no_forecast_that_is_going_away_alerts_nobody():
    course = track((-6, 16.5, 149.3, 5), (0, 16.8, 151, 5))
    proposal = propose_advice(course, ISSUED)
    assert not proposal.areas
    assert "gales-unwarned" not in [finding.code for finding in Station().findings(sheet_of(course, proposal))]


def test_a_lone_fix_is_checked_by_the_movement_that_is_typed():
    course = track((0, 16.8, 151, 5))
    typed = {"recentMovement/measure": "30", "recentMovement/CompassPoint": "W"}
    document = drafted(course, propose_advice(course, ISSUED)).set_named(**typed)
    assert "gales-unwarned" in [finding.code for finding in Station().findings(Station().work_out(document))]


def test_a_lone_fix_with_no_movement_and_no_alert_is_doubted():
    course = track((0, 16.8, 152, 5))
    findings = Station().findings(sheet_of(course, propose_advice(course, ISSUED)))
    assert ["no forecast and no movement" in each.message for each in findings if each.code == "gales-unwarned"] == [
        True
    ]


@pytest.mark.parametrize(
    "fixes",
    [
        ((-6, 22, 158.5, 3), (0, 22.6, 159, 3), (48, 38, 160, 3)),
        ((-6, 20.8, 159, 3), (0, 22.6, 159, 3)),
        ((0, 17, 155, 1), (24, 17, 151, 2), (48, 17, 147, 4)),
    ],
    ids=["sparse", "carried on", "strengthening"],
)
def test_what_the_course_explains_draws_no_check(fixes):
    course = track(*fixes)
    proposal = propose_advice(course, ISSUED)
    assert proposal.areas
    assert [each.message for each in Station().findings(sheet_of(course, proposal)) if each.severity == "warning"] == []


def test_gales_that_are_only_forming_are_given_no_radius_in_the_reason():
    (area, *_) = propose_advice(track((0, 17, 147, LOW), (24, 17, 146.5, LOW), (48, 17, 146, 1)), ISSUED).areas
    assert "they are then close to a centre" in area.reason


def test_an_ex_cyclone_ends_everything_and_says_what_to_do_after():
    last = advice_with(StatedArea(Level.WARNING, "Cooktown to Ayr"), StatedArea(Level.WATCH, "the ranges"))
    proposal = propose_advice(track((-6, 18, 145, 1), (0, 18.5, 144, LOW)), ISSUED, last)
    assert told(proposal, is_current=False) == [(Level.WARNING, "Cooktown", "Ayr"), (Level.WATCH, "the ranges")]
    assert (told(proposal), proposal.next_advice) == ([], None)
    assert [hazard.kind for hazard in proposal.hazards] == ["Rain"]
    assert "fallen power lines" in proposal.precautions[0].action


def test_stated_areas_win_and_what_they_leave_out_is_said():
    words = "Ayr to Sarina, including Hamilton Island."
    stated = (StatedArea(Level.WATCH, words), StatedArea(Level.WARNING, "Cardwell to Ayr"))
    proposal = propose_advice(replace(towards_cairns(150), stated=stated), ISSUED)
    assert told(proposal) == [(Level.WARNING, "Cardwell", "Ayr"), (Level.WATCH, words)]
    assert proposal.areas[1].states == ("Queensland",)
    assert "to Cardwell" in proposal.assumptions[-1]
    assert not propose_advice(towards_cairns(150), ISSUED, chosen=[]).areas


def test_an_outline_with_no_words_is_named():
    outline = (Position(-16.6, 145.53), Position(-17.0, 145.9), Position(-17.4, 146.05), Position(-17.3, 145.2))
    proposal = propose_advice(replace(towards_cairns(150), stated=(StatedArea(Level.WARNING, "", (outline,)),)), ISSUED)
    assert told(proposal) == [(Level.WARNING, "Port Douglas", "Innisfail")]


@pytest.mark.parametrize(
    ("category", "hazards"),
    [
        (1, {"Abnormally high tides"}),
        (2, {"Destructive winds", "Abnormally high tides"}),
        (4, {"Destructive winds", "Very destructive winds", "A dangerous storm tide", "Abnormally high tides"}),
    ],
)
def test_hazards_suit_the_category(category, hazards):
    proposal = propose_advice(towards_cairns(148.5, category), ISSUED)
    always = {"Gales with damaging gusts", "Heavy rain and flash flooding"}
    assert {hazard.what for hazard in proposal.hazards} == hazards | always
    assert proposal.uses_signal is (category > 1)


@pytest.mark.parametrize(
    ("east", "action", "when", "hours"),
    [
        (155, "decide what they will do", "from Wednesday evening", 7),
        (151.5, "prepare now", "from early Wednesday morning", 4),
        (149.5, "finish preparing", "from Tuesday evening", 4),
        (147, "Shelter now", "now or within the next few hours", 2),
    ],
)
def test_the_action_and_the_next_advice_suit_the_timing(east, action, when, hours):
    proposal = propose_advice(towards_cairns(east), ISSUED)
    assert action in proposal.precautions[0].action
    assert proposal.hazards[0].when.startswith(when)
    assert proposal.next_advice == NOW + timedelta(hours=hours)


def test_the_middle_of_a_long_warning_shelters_while_its_ends_prepare():
    shelter, finish, *_ = propose_advice(towards_cairns(147.5), ISSUED).precautions
    cairns = ground_of(CycloneArea(("Cairns",)), SHIPPED)
    assert cairns <= ground_of(shelter.area, SHIPPED)
    assert "finish preparing" in finish.action
    assert ground_of(finish.area, SHIPPED).isdisjoint(ground_of(shelter.area, SHIPPED))


@pytest.mark.parametrize("east", [155, 151, 147])
def test_a_draft_takes_the_whole_proposal_and_draws_no_check(east):
    course = towards_cairns(east, 4)
    proposal = propose_advice(course, ISSUED)
    sheet = sheet_of(course, proposal)
    advice = sheet.facts
    assert [(alert.level, alert.area) for alert in advice.alerts] == [
        (each.level, each.area) for each in proposal.areas
    ]
    assert (advice.hazards, advice.precautions) == (proposal.hazards, proposal.precautions)
    assert (advice.priority, advice.next_advice) == (proposal.priority, proposal.next_advice)
    assert (advice.uses_signal, advice.signal_area) == (proposal.uses_signal, proposal.signal_area)
    assert [finding.message for finding in Station().findings(sheet) if finding.severity == "warning"] == []
    assert work_out(with_proposal(sheet.document, proposal), geography=sheet.geography).facts == advice


def test_a_track_with_no_fix_is_refused():
    with pytest.raises(InputError, match="no observed fix"):
        propose_advice(Track(), ISSUED)
