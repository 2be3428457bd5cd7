from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from authoring.codes.alert import Level, Outlook
from authoring.codes.position import Position
from authoring.dictionary.catalogue import Edition
from authoring.errors import InputError
from authoring.facts.source import SourceKind
from authoring.geo.earthquake import Disturbance, Earthquake, Reach
from authoring.geo.tables import SHIPPED
from authoring.procedures.chosen_area import for_chosen_area
from authoring.procedures.draft_edits import with_source
from authoring.procedures.drafting import area_drafts, areas_served, first_draft
from authoring.procedures.estimates import staleness
from authoring.procedures.proposal import propose
from authoring.station import Station

ORIGIN = datetime(2022, 1, 15, 4, 14, tzinfo=UTC)
TONGA = Disturbance(SourceKind.VOLCANO, Position(-20.55, -175.39), ORIGIN, "Hunga Tonga-Hunga Ha'apai")
AUGUSTINE = Disturbance(SourceKind.VOLCANO, Position(59.36, -153.43), ORIGIN)
BARRY_ARM = Disturbance(SourceKind.LANDSLIDE, Position(61.14, -148.14), ORIGIN)
STATION = Station()


def reaching(cause, level, **limit):
    return replace(cause, reaches=(Reach(level, **limit),))


def names(proposal):
    return {name for area in proposal.areas for name in area.names}


def test_by_distance_and_by_travel_time():
    assert names(propose(reaching(TONGA, Level.WARNING, km=200), "current", "WEPA40")) == {"Tonga"}
    by_time = propose(reaching(TONGA, Level.WARNING, hours=2), "current", "WEPA40")
    assert {"Tonga", "Fiji", "Samoa"} <= names(by_time)
    assert "Chile" not in names(by_time)
    assert all(site.arrival > ORIGIN for site in by_time.areas[0].sites)


def test_the_usual_reach_gives_each_level_its_ring():
    levels = {wmo: propose(TONGA, "current", wmo).level for wmo in ("WEZS40", "WEGM40", "WEPA41", "WEXX20")}
    assert list(levels.values()) == [Level.WARNING, Level.WATCH, Level.INFORMATION, None]


def test_the_areas_grow_with_the_wave():
    cause, later = reaching(TONGA, Level.ADVISORY, hours=3), ORIGIN + timedelta(hours=5)
    assert propose(cause, "current", "WEHW40", issued=later).level is Level.INFORMATION
    assert propose(cause, "current", "WEHW40", issued=later, growing=True).level is Level.ADVISORY


def test_augustine_and_barry_arm_have_areas_of_their_own():
    (inlet,) = propose(AUGUSTINE, "current").areas
    assert (inlet.level, inlet.names) == (Level.WARNING, ("Cook Inlet south of Kalgin Island",))
    assert "Anchorage" not in [site.name for site in inlet.sites]
    (sound,) = propose(BARRY_ARM, "current").areas
    assert (sound.start.name, sound.end.name) == ("Cape Suckling", "Kennedy Entrance")


def test_a_reach_that_is_given_replaces_a_known_sources_area():
    assert "Barry Arm" not in propose(reaching(BARRY_ARM, Level.WARNING, km=900), "current").reason
    assert "Barry Arm" not in propose(replace(BARRY_ARM, kind=SourceKind.VOLCANO), "current").reason


@pytest.mark.parametrize("edition", Edition)
@pytest.mark.parametrize("cause", [TONGA, BARRY_ARM], ids=["Tonga", "Barry Arm"])
def test_every_areas_draft_is_sound_and_none_is_told_that_there_is_no_threat(edition, cause):
    for wmo in areas_served(edition, SHIPPED):
        sheet = STATION.work_out(first_draft(cause, edition, wmo).document)
        assert [finding.message for finding in STATION.findings(sheet)] == [], wmo
        assert sheet.bulletin.outlook in (None, Outlook.EVALUATING)
        assert sheet.bulletin.arrivals or not sheet.bulletin.alerts


def test_only_the_areas_on_its_ocean_are_due_a_product():
    due = [drafted.product.wmo for drafted in area_drafts(reaching(TONGA, Level.INFORMATION))]
    assert sorted(due) == ["WEAK53", "WEGM42", "WEHW42", "WEPA42", "WEZS42"]


def test_a_level_chosen_for_an_area_reaches_it_unless_a_reach_was_given():
    widened, remark = for_chosen_area(reaching(TONGA, Level.ADVISORY), "current", "WEPA41", SHIPPED)
    (area,) = propose(widened, "current", "WEPA41").areas
    assert (area.level, area.end.name, "widened" in remark) == (Level.ADVISORY, "Attu", True)
    given = reaching(TONGA, Level.ADVISORY, km=500)
    assert for_chosen_area(given, "current", "WEPA41", SHIPPED) == (given, "")


def test_2006_has_no_advisory():
    with pytest.raises(InputError, match="WEPA41 of the 2006 edition has no advisory"):
        for_chosen_area(reaching(BARRY_ARM, Level.ADVISORY), "2006", "WEPA41", SHIPPED)


def test_a_source_is_revised_to_another_kind_and_back():
    shock = Earthquake(7.6, TONGA.position, 10, ORIGIN)
    revised = STATION.work_out(with_source(first_draft(shock, product="WEZS40").document, TONGA))
    source = revised.bulletin.source
    assert (source.kind, source.name, source.magnitude) == (SourceKind.VOLCANO, TONGA.name, None)
    assert "estimated for magnitude 7.6" in staleness(revised)
    source = STATION.work_out(with_source(revised.document, shock)).bulletin.source
    assert (source.kind, source.name, source.magnitude) == (SourceKind.EARTHQUAKE, "", 7.6)
