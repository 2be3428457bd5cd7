"""Coast that the board's proposals must not leave with too little, or with a reason that is false."""

from dataclasses import replace
from datetime import UTC, datetime

import pytest

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.events.alerts import alerts_in
from authoring.events.follow_ups import cancelled
from authoring.events.level_changes import Why
from authoring.events.next_drafts import brought_up_to_proposal, with_entries
from authoring.facts.source import SourceKind
from authoring.geo.earthquake import Disturbance, Earthquake
from authoring.procedures.ground import grounds
from authoring.procedures.level_edits import with_level
from tests.incidents import ALASKA, HAWAII, KAMCHATKA, PACIFIC, TOHOKU, Duty
from tests.issuing import STATION, coded

CHILE = Earthquake(8.8, Position(-36.1, -72.6), 35, datetime(2010, 2, 27, 6, 34, tzinfo=UTC))
TONGA = Disturbance(SourceKind.VOLCANO, Position(-20.55, -175.39), datetime(2022, 1, 15, 4, 15, tzinfo=UTC), "Hunga")
FORECASTS = "name,forecast\nHilo,0.8 m\nKahului,0.9 m\nHonolulu,0.4 m"


def whole_state(duty):
    (change,) = duty.standing(HAWAII).raising
    assert len(change.grounds) == 4
    return change


def test_a_first_draft_from_before_a_revision_is_told_what_is_due_and_no_more(home, clock):
    duty = Duty(home, clock, replace(TOHOKU, magnitude=7.5))
    draft = duty.draft(HAWAII)
    duty.revise(replace(TOHOKU, magnitude=8.4))
    warnings = duty.warnings(draft.set_named(magnitude="8.4"))
    assert "New watch: Hawaii County" in warnings["change-due"]
    assert "That is if the wave is near enough. If not, it calls for a watch" in warnings["procedure-level"]
    assert duty.warnings(duty.draft(HAWAII)) == duty.warnings(draft.set_named(magnitude="7.4")) == {}


def test_forecasts_for_most_of_hawaii_give_all_of_it_one_level(home, clock):
    duty = Duty(home, clock, CHILE)
    duty.send(HAWAII)
    duty.at(hours=12).add(FORECASTS)
    change = whole_state(duty)
    assert (change.action, change.reason) == (
        "New advisory",
        "0.9 m is forecast at Kahului. The area is alerted as one, by its highest. "
        "There is no figure for Kauai County.",
    )
    duty.send(HAWAII)
    duty.at(hours=19).issue(cancelled(STATION.work_out(duty.draft(HAWAII))))
    assert duty.at(hours=20).due(HAWAII) == []
    duty.measure(Kahului=1.4)
    assert whole_state(duty).action == "New warning"
    assert duty.findings == []


@pytest.mark.parametrize("is_measured", [False, True])
def test_one_countys_low_figure_does_not_take_it_out_of_the_states_warning(home, clock, is_measured):
    duty = Duty(home, clock, KAMCHATKA)
    duty.send(HAWAII)
    if is_measured:
        duty.at(hours=10).measure(Honolulu=0.1)
    else:
        duty.at(hours=4).add("name,forecast\nHonolulu,0.4 m")
    change = whole_state(duty)
    assert (change.after.level, len(duty.due(HAWAII))) == (Level.WARNING, 1)
    assert change.reason.endswith("no forecast or late reading for Hawaii County, Maui County and Kauai County.")


@pytest.mark.parametrize("edition", ["2006", "2010", "current"])
def test_one_county_can_be_lowered_and_the_board_says_who_is_left_above_it(home, clock, edition):
    duty = Duty(home, clock, KAMCHATKA, edition)
    duty.at(hours=4).send(HAWAII)
    duty.at(hours=10).measure(Honolulu=0.1)
    (change,) = duty.standing(HAWAII).due.changes
    assert change.reason.endswith("split the area: no reading lowers Hawaii County, Maui County and Kauai County.")
    text = duty.send(HAWAII, lowering=True)
    assert [line[3:6] for _, lines in coded(text) for line in lines] == ([] if edition == "2006" else ["CON", "CAN"])
    assert "THE TSUNAMI WARNING HAS ENDED FOR HONOLULU COUNTY." in text
    assert "EXTENDED" not in text
    assert (duty.findings, duty.due(HAWAII)) == ([], [])


def test_a_county_that_is_dropped_from_the_whole_state_is_still_missed(home, clock):
    duty = Duty(home, clock, KAMCHATKA, "2010")
    duty.at(hours=4).send(HAWAII)
    sheet = STATION.work_out(duty.at(hours=5).draft(HAWAII))
    county = grounds(sheet.bulletin.product, STATION.tables)[0]
    lowered = with_level(sheet, [county.part], None, STATION.tables)
    assert duty.errors(lowered) == []
    assert "zone-vanished" in duty.errors(lowered.remove(lowered.top.each("segment")[1].path))


@pytest.mark.parametrize(("hours", "words"), [(6, "The wave is due at"), (9, "The wave was due at")])
def test_a_watch_that_the_wave_is_near_is_put_to_the_forecaster(home, clock, hours, words):
    duty = Duty(home, clock, TONGA)
    duty.send(HAWAII)
    assert (duty.at(hours=1).standing(HAWAII).due.notes, duty.warnings(duty.draft(HAWAII))) == ((), {})
    (note,) = duty.at(hours=hours).standing(HAWAII).due.notes
    assert note.startswith("Only a watch for Hawaii County")
    assert words in note
    draft = duty.draft(HAWAII)
    assert duty.warnings(draft) == {"watch-too-near": note}
    assert duty.warnings(cancelled(STATION.work_out(draft))) == {}


def test_a_late_first_watch_is_put_to_the_forecaster_too(home, clock):
    duty = Duty(home, clock, TONGA).at(hours=6)
    assert list(duty.warnings(duty.draft(HAWAII))) == ["watch-too-near"]


def test_a_watch_whose_warning_was_declined_is_still_put_to_the_forecaster(home, clock):
    duty = Duty(home, clock, KAMCHATKA)
    duty.send(HAWAII)
    duty.decide(HAWAII, whole_state(duty.at(hours=4)), accepted=False)
    duty.send(HAWAII)
    assert list(duty.warnings(duty.at(hours=5).draft(HAWAII))) == ["watch-too-near"]


def test_one_old_reading_for_a_long_coast_is_called_thin(home, clock):
    duty = Duty(home, clock, CHILE)
    duty.send(PACIFIC)
    duty.at(hours=7).add("name,lat,lon,height,time\nTalcahuano,36.7S,73.1W,0.2 m,1330Z")
    (change,) = [each for each in duty.at(hours=20).standing(PACIFIC).due.changes if not each.raises]
    assert change.reason.startswith("Thin evidence. Talcahuano measured 0.2 m at 13:30 UTC. Only 1 gauge there")
    assert "13 h 04 min ago. No such reading is in for " in change.reason
    assert not change.is_accepted


def test_coast_that_was_being_evaluated_is_proposed_an_alert_with_its_neighbours(home, clock):
    duty = Duty(home, clock, TONGA)
    duty.send(ALASKA)
    assert duty.at(hours=13).due(ALASKA) == []
    duty.measure(Port_San_Luis=1.3, Crescent_City=1.1, King_Cove=1.0)
    untold = [change for change in duty.standing(ALASKA).accepted if change.why is Why.UNTOLD]
    levels = {point.name: each.after.level for each in untold for ground in each.grounds for point in ground.points}
    assert levels["San Francisco"] is levels["Newport"] is Level.ADVISORY
    assert (
        "the bulletin tells it nothing"
        in duty.warnings(duty.draft(ALASKA, duty.standing(ALASKA).accepted[:2]))["change-due"]
    )
    duty.send(ALASKA)
    sheet = duty.standing(ALASKA).sheet
    assert set(alerts_in(sheet, STATION.tables)) == {
        each for each in grounds(sheet.bulletin.product, STATION.tables) if each.ends
    }
    assert (duty.findings, duty.due(ALASKA)) == ([], [])


def test_such_coast_gets_a_watch_while_the_wave_is_far_off_and_nothing_if_its_forecast_clears_it(home, clock):
    duty = Duty(home, clock, TONGA)
    duty.send(ALASKA)
    duty.at(hours=2).add("name,forecast\nPort San Luis,0.8 m\nCrescent City,0.1 m")
    changes = duty.standing(ALASKA).accepted
    assert {change.after.level for change in changes if change.why is Why.UNTOLD} == {Level.WATCH}
    assert "Crescent City" not in {point.name for each in changes for ground in each.grounds for point in ground.points}


def test_a_draft_from_before_a_reading_is_told_of_it_and_can_take_it(home, clock):
    duty = Duty(home, clock, KAMCHATKA)
    draft = duty.draft(HAWAII)
    duty.send(ALASKA)
    duty.at(minutes=50).measure(Adak=1.1)
    (finding,) = [each for each in duty.issuer.review(draft).findings if each.code == "readings-left-out"]
    assert finding.message.endswith("leaves out: Adak 1.1 m.")
    fixed = draft.set_all(finding.fix.changes)
    assert "readings-left-out" not in duty.warnings(fixed)
    assert "ADAK" in duty.issue(fixed)["text"]


def test_the_reasons_for_the_hours_are_true_before_and_after_the_wave(home, clock):
    duty = Duty(home, clock, CHILE)
    duty.send(ALASKA)
    watch = duty.at(hours=9).standing(ALASKA).due.changes[-1]
    assert watch.reason.startswith("From 6 hours before the wave reaches any of this area, the procedure calls for a ")
    warning = duty.at(hours=20).standing(ALASKA).due.changes[0]
    assert warning.reason.startswith(
        "The procedure gives this from 3 hours before the wave reaches a shore. The wave was"
    )


def test_a_late_follow_up_is_doubted_only_if_its_origin_is_not_the_one_on_record(home, clock):
    duty = Duty(home, clock, KAMCHATKA)
    duty.send(HAWAII)
    last = cancelled(STATION.work_out(duty.at(hours=24).draft(HAWAII)))
    assert duty.warnings(last) == {}
    assert "issued-late" in duty.warnings(last.set_named(originTime="2025-07-28T23:24:52Z"))


@pytest.mark.parametrize("edition", ["2006", "2010"])
def test_an_older_editions_edited_first_drafts_take_a_revision(home, clock, edition):
    """Puerto Rico's product could only recommend an alert, and the Caribbean's rule gave nothing above a watch."""
    small = replace(KAMCHATKA, magnitude=6.0, position=Position(19.4, -68.8))
    duty = Duty(home, clock, small, edition)
    taken = {each.key: STATION.work_out(duty.draft(each.key)) for each in duty.board()}
    duty.revise(replace(small, magnitude=8.2))
    for area, first in taken.items():
        edited = with_entries(first.document.set_named(evaluation="Felt strongly."), duty.incident, STATION)
        assert "change-due" in duty.warnings(edited)
        standing = duty.standing(area)
        draft = brought_up_to_proposal(STATION.work_out(edited), duty.incident, standing, first, STATION)
        assert (duty.warnings(draft), "Felt strongly." in draft.top.text("evaluation")) == ({}, True)
