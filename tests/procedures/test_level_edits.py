import random
from datetime import timedelta

import pytest

from authoring.codes.alert import Level
from authoring.dictionary.places import breakpoint_named
from authoring.errors import InputError
from authoring.events.follow_ups import follow_up
from authoring.events.issuing import Issuer
from authoring.geo.tables import SHIPPED
from authoring.procedures.ground import grounds, segments_by_ground
from authoring.procedures.level_edits import area_ends, changes_in_words, swept, with_level, with_zone_level
from authoring.products import render
from authoring.station import Station
from tests.building import LIBRARY, NOW, example, segment, tex

STATION = Station()
WARNING, ADVISORY, WATCH, CANCELLED = Level.WARNING, Level.ADVISORY, Level.WATCH, Level.CANCELLATION


def drafted(*segments, **fields):
    return STATION.work_out(tex(list(segments), **{"mode": "exercise", **fields}))


def coast(level, start, end, **more):
    return segment(level, "", start, end, **more)


def changed(sheet, level, *starts, **more):
    """Each ground is known by the start of its name."""
    known = grounds(sheet.bulletin.product, SHIPPED)
    parts = [next(ground.part for ground in known if ground.name.startswith(start)) for start in starts]
    return STATION.work_out(with_level(sheet, parts, level, SHIPPED, **more))


def areas(sheet):
    def names(each):
        ends = [f"{s.start.partition(',')[0]}-{s.end.partition(',')[0]}" for s in each.stretches]
        return [*ends, *each.places]

    return [(each.level, each.previous, names(each)) for each in sheet.bulletin.segments]


def sites(sheet):
    levels = {each.number: each.level for each in sheet.bulletin.segments}
    return {site.name: levels.get(site.segment) for site in sheet.bulletin.sites}


def errors(sheet):
    return [finding.message for finding in STATION.findings(sheet) if finding.is_error]


def following(sheet):
    return STATION.work_out(follow_up(sheet, NOW + timedelta(minutes=30), STATION))


@pytest.fixture
def alaska():
    listed = [{"siteName": name, "siteSegmentID": "1"} for name in ("Kodiak", "Sand Point", "Unalaska")]
    return drafted(coast("Warning", "Kennedy Entrance", "Samalga Pass"), site=listed)


def test_lowering_the_middle_splits_an_area_and_raising_it_joins_it_again(alaska):
    split = changed(alaska, ADVISORY, "Kennedy")
    assert areas(split) == [
        (WARNING, None, ["Chignik Bay-Samalga Pass"]),
        (ADVISORY, None, ["Kennedy Entrance-Chignik Bay"]),
    ]
    assert "AKZ773" in split.bulletin.segments[0].zones  # It straddles Chignik Bay.
    assert sites(split) == {"Kodiak": ADVISORY, "Sand Point": WARNING, "Unalaska": WARNING}
    whole = changed(split, WARNING, "Kennedy")
    assert areas(whole) == areas(alaska)
    assert set(whole.bulletin.segments[0].zones) == set(alaska.bulletin.segments[0].zones)
    assert not whole.document.top.at("segment").text("NWSPublicZones")
    assert sites(whole) == sites(alaska)


def test_a_stretch_between_two_areas_of_its_level_makes_them_one():
    sheet = drafted(
        coast("Watch", "Davenport", "Gualala River"),
        coast("Watch", "Mendo/Hum County Line", "Cape Mendocino"),
        site=[{"siteName": "A buoy", "lat": "40.2", "long": "-124.4", "siteSegmentID": "2"}],
    )
    joined = changed(sheet, WATCH, "Gualala")
    assert areas(joined) == [(WATCH, None, ["Davenport-Cape Mendocino"])]
    assert sites(joined) == {"A buoy": WATCH, "Arena Cove": WATCH, "Fort Bragg": WATCH}


def test_new_coast_brings_only_its_own_forecast_points(alaska):
    assert set(sites(changed(alaska, WATCH, "Samalga"))) - set(sites(alaska)) == {"Atka", "Adak"}


def test_coast_that_leaves_takes_its_sites_but_not_their_readings(alaska):
    reading = alaska.document.top.each("site")[2]
    document = alaska.document.set(reading.at("observedPosAmplitude").path, "0.4")
    document = document.set(reading.at("observedPosAmplitude/@unit").path, "meters")
    left = changed(STATION.work_out(document), None, "Kennedy", "Unimak")
    assert areas(left) == [(WARNING, None, ["Chignik Bay-Unimak Pass"])]
    assert sites(left) == {"Sand Point": WARNING, "Unalaska": None}


def test_in_a_follow_up_lowering_is_a_downgrade_or_a_cancellation_and_can_be_taken_back(alaska):
    second = following(alaska)
    lowered = changed(changed(changed(second, ADVISORY, "Kennedy"), None, "Unimak"), WATCH, "Samalga")
    assert areas(lowered) == [
        (WARNING, WARNING, ["Chignik Bay-Unimak Pass"]),
        (ADVISORY, WARNING, ["Kennedy Entrance-Chignik Bay"]),
        (WATCH, None, ["Samalga Pass-Amchitka Pass"]),
        (CANCELLED, WARNING, ["Unimak Pass-Samalga Pass"]),
    ]
    assert changes_in_words(second.bulletin, lowered.bulletin, SHIPPED) == (
        "Advisory, until now warning: Kennedy Entrance to Chignik Bay. "
        "Warning cancelled: Unimak Pass to Samalga Pass. Watch: Samalga Pass to Amchitka Pass."
    )
    back = changed(changed(lowered, WARNING, "Kennedy", "Unimak"), None, "Samalga")
    assert areas(back) == areas(second)


def test_the_last_bulletin_settles_what_was_in_effect(alaska):
    by_hand = drafted(coast("Warning", "Chignik Bay", "Amchitka Pass", previous="Warning"), bulletinNumber="2")
    assert areas(changed(by_hand, None, "Samalga", "Kennedy", last=alaska.bulletin)) == [
        (WARNING, WARNING, ["Chignik Bay-Samalga Pass"]),
        (CANCELLED, WARNING, ["Kennedy Entrance-Chignik Bay"]),
    ]


def test_typed_advice_stays_and_a_typed_headline_for_other_ground_goes():
    typed = {"segmentText": "Go to the school.", "headline": ["Warning from Kennedy Entrance to Samalga Pass"]}
    sheet = changed(drafted(coast("Warning", "Kennedy Entrance", "Samalga Pass", **typed)), WATCH, "Unimak")
    warning, watch = sheet.bulletin.segments
    assert warning.actions == "Go to the school." != watch.actions
    assert "Samalga" not in warning.headlines[0]


def test_what_no_table_knows_stays_where_it_was():
    sheet = drafted(segment("Warning", "AKZ785-787-999", "Unimak Pass", "Amchitka Pass", ["Bogoslof Island"]))
    warning, _ = changed(sheet, WATCH, "Samalga").bulletin.segments
    assert (warning.places, warning.zones) == (("Bogoslof Island",), ("AKZ785", "AKZ999"))


def test_an_island_group_is_split_by_county_and_named_as_a_whole_again():
    whole = drafted(segment("Warning"), WMOID="WEHW40")
    split = changed(whole, ADVISORY, "Kauai")
    assert areas(split) == [
        (WARNING, None, ["Hawaii County", "Maui County", "Honolulu County"]),
        (ADVISORY, None, ["Kauai County"]),
    ]
    assert split.bulletin.segments[1].zones == ("HIZ001", "HIZ003", "HIZ029", "HIZ030", "HIZ031")
    assert areas(changed(split, WARNING, "Kauai")) == [(WARNING, None, [])]


def test_a_threat_message_has_bands_and_cancels_what_it_has_issued():
    first = drafted(segment("Information", places=["Chile", "Peru"]), WMOID="WEPA40")
    assert areas(changed(first, None, "Peru")) == [(Level.THREAT, None, ["Chile"])]
    second = changed(changed(following(first), None, "Peru"), Level.THREAT, "Tonga", height="1 to 3 meters")
    by_name = {g.name: (s.level, s.height) for g, s in segments_by_ground(second.bulletin, SHIPPED).items()}
    assert by_name == {"Chile": (Level.THREAT, ""), "Tonga": (Level.THREAT, "1 to 3 meters"), "Peru": (CANCELLED, "")}


def test_one_zone_can_differ_from_its_stretch_and_is_named():
    listed = [
        {"siteName": "Santa Cruz", "siteStateCode": "CA", "lat": "36.96", "long": "-122.02"},
        {"siteName": "Monterey"},
    ]
    sheet = drafted(coast("Advisory", "Ragged Point", "Davenport"), site=listed)
    raised = STATION.work_out(with_zone_level(sheet, "CAZ529", WARNING, SHIPPED))
    assert [each.zones for each in raised.bulletin.segments] == [("CAZ529",), ("CAZ530",)]
    assert raised.bulletin.segments[0].places == ("Northern Monterey Bay",)
    assert sites(raised) == {"Santa Cruz": WARNING, "Monterey": ADVISORY}
    assert not errors(raised)
    back = STATION.work_out(with_zone_level(raised, "CAZ529", ADVISORY, SHIPPED))
    assert (areas(back), sites(back)) == (areas(sheet), sites(sheet))
    both = STATION.work_out(with_zone_level(raised, "CAZ530", WARNING, SHIPPED))
    assert areas(both) == [(WARNING, None, ["Ragged Point-Davenport"])]
    with pytest.raises(InputError, match="lies within an alerted area"):
        with_zone_level(sheet, "CAZ529", None, SHIPPED)


def test_coast_whose_zones_are_all_its_neighbours_cannot_be_lowered_alone():
    sheet = drafted(coast("Warning", "Stonington", "Cape Ray"), WMOID="WEXX20")
    with pytest.raises(InputError, match="Every zone of Charlesville to Chezzetcook Inlet and Chezzetcook"):
        changed(sheet, WATCH, "Charlesville")
    together = changed(sheet, WATCH, "The US/Canada", "Charlesville", "Meat Cove")
    assert areas(together)[1] == (WATCH, None, ["The US/Canada Border-Cape Ray"])


def test_a_whole_coast_is_split_where_its_zones_would_not_fit():
    blank = drafted({}, WMOID="WEXX20")
    sheet = changed(blank, WARNING, *(ground.name for ground in grounds(blank.bulletin.product, SHIPPED)))
    assert len(sheet.bulletin.segments) == 2
    assert not errors(sheet)


@pytest.mark.parametrize(
    ("sheet", "level", "words"),
    [
        (lambda: drafted({}, WMOID="WEAK53"), WARNING, "carries no alert"),
        (lambda: drafted({}, edition="2006"), ADVISORY, "not Advisory"),
        (lambda: STATION.work_out(example("TWML")), WATCH, "changed in the form"),
    ],
)
def test_a_level_that_the_draft_cannot_carry_is_refused(sheet, level, words):
    with pytest.raises(InputError, match=words):
        changed(sheet(), level, "")


def test_an_end_leaves_behind_it_the_level_that_it_came_from():
    sheet = drafted(coast("Warning", "Chignik Bay", "Samalga Pass"), coast("Watch", "Samalga Pass", "Attu"))

    def dragged(*names):
        stretches, level = swept(sheet.bulletin, *(breakpoint_named(name, "current") for name in names), SHIPPED)
        return [stretch.start.name for stretch in stretches], level

    assert [end.name for end in area_ends(sheet.bulletin, SHIPPED)] == ["Chignik Bay", "Samalga Pass", "Attu"]
    assert dragged("Samalga Pass", "Amchitka Pass") == (["Samalga Pass"], WARNING)
    assert dragged("Samalga Pass", "Unimak Pass") == (["Unimak Pass"], WATCH)
    assert dragged("Chignik Bay", "Unimak Pass") == (["Chignik Bay"], None)
    assert dragged("Chignik Bay", "Hinchinbrook Entrance") == (["Hinchinbrook Entrance", "Kennedy Entrance"], WARNING)


@pytest.mark.parametrize(
    ("product", "edition"),
    [
        ("WEPA41", "current"),
        ("WEPA41", "2006"),
        ("WEAK51", "current"),
        ("WEXX20", "current"),
        ("WEHW40", "current"),
        ("WEGM40", "current"),
        ("WECA60", "current"),
        ("WECA41", "current"),
    ],
)
def test_any_run_of_clicks_gives_bulletins_that_can_be_issued_and_say_what_was_clicked(tmp_path, product, edition):
    dice, now = random.Random(product), [NOW]
    issuer, sheet, last = Issuer(tmp_path, STATION, lambda: now[0]), drafted({}, WMOID=product, edition=edition), None
    known = grounds(sheet.bulletin.product, SHIPPED)
    alerts = [level for level in sheet.bulletin.product.levels if level.is_alert or level is Level.THREAT]
    for _ in range(3):
        for click in range(6):
            ground, level = dice.choice(known), dice.choice(alerts if click == 5 else [*alerts, None])
            try:
                sheet = changed(sheet, level, ground.name, last=last)
            except InputError as refusal:
                assert "Every zone" in str(refusal)
                continue
            got = segments_by_ground(sheet.bulletin, SHIPPED).get(ground)
            assert (got and got.level) in ((level,) if level else (None, CANCELLED)) or got.level.rank > (
                level or CANCELLED
            ).rank
        assert not [finding.message for finding in issuer.review(sheet.document).errors]
        issued = issuer.sheet_of(issuer.issue(sheet.document, "AB", accepted=None))
        assert "[" not in render(issued, "text", LIBRARY).text
        now[0] += timedelta(minutes=30)
        sheet, last = STATION.work_out(follow_up(issued, now[0], STATION)), issued.bulletin


def test_retired_codes_move_with_their_coast_and_gain_no_successors():
    sheet = changed(drafted(segment("Warning", "AKZ185-187-191", "Unimak Pass", "Attu")), ADVISORY, "Amchitka")
    assert [each.zones for each in sheet.bulletin.segments] == [("AKZ185", "AKZ187"), ("AKZ191",)]


def test_a_county_lowered_from_a_whole_state_is_told_as_a_downgrade_with_its_zones_named(tmp_path):
    issuer, warned = Issuer(tmp_path, STATION, lambda: NOW), drafted(segment("Warning"), WMOID="WEHW40")
    first = issuer.sheet_of(issuer.issue(warned.document, "AB", accepted=None))
    (change,) = issuer.review(changed(following(first), ADVISORY, "Kauai", last=first.bulletin).document).changes
    assert change.startswith("Downgraded from warning to advisory: Kauai County, with Niihau (HIZ001), ")
