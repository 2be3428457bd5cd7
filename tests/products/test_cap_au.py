"""A cyclone advice as CAP-AU, and read back."""

from itertools import combinations, pairwise

import pytest
from lxml import etree

from authoring.codes.alert import Level, Mode
from authoring.codes.position import Position
from authoring.events.outbox import Outbox
from authoring.geo.coastal_places import place_named
from authoring.geo.sphere import Outline
from authoring.geo.tables import SHIPPED
from authoring.readers import read_file, read_text
from authoring.station import Station
from tests.advices import EX_CYCLONE, LOW, STATION, advice, area, rendered, track
from tests.building import words
from tests.issuing import Desk, command

FINA = "samples/more/cyclone/2025-11-20_fina_cap.xml"
ENDED = {"Warning": [area("Innisfail", "Ayr", status="ended")], "Watch": []}
CIRCLE = {"applicableArea": {"centreLocation": {"radius/measure": "60", "pos": "16.3S 150E"}}}
STORIES = {
    "warning and watch": {},
    "low": {"track": LOW},
    "final": {"track": EX_CYCLONE, **ENDED},
    "part cancelled": {"Warning": [area("Cairns", "Innisfail"), area("Innisfail", "Ayr", status="ended")]},
    "information": {"Warning": [], "Watch": []},
    "correction": {"correction": "Advice 6 gave the wrong pressure & <category>."},
    "typed": {"headline": "Marlow turns.", "Evaluation": {"description": "Radar shows an eye."}},
    "exercise": {"mode": "exercise"},
    "circle": {"Watch": [CIRCLE]},
}


def alert_of(document):
    return etree.fromstring(rendered(document, "cap-au").data)


def texts(element, name):
    return [each.text for each in element.iter(f"{{*}}{name}")]


def in_words(text):
    return {"applicableArea": {"locationDescription": text}}


def rings(element):
    return [[tuple(map(float, pair.split(","))) for pair in text.split()] for text in texts(element, "polygon")]


def inside(element, *names):
    outlines = [Outline.through([Position(*corner) for corner in ring]) for ring in rings(element)]
    return [name for name in names if any(each.holds(place_named(name, SHIPPED).position) for each in outlines)]


def test_it_has_the_profiles_values_as_the_bureaus_alert_does(shared):
    ours, theirs = alert_of(advice(track=track(70, 70, 70))), etree.parse(shared / FINA).getroot()
    for name in ("code", "scope", "status", "language", "category", "event", "urgency", "severity"):
        assert texts(ours, name) == texts(theirs, name), name
    codes = [[part.text for code in alert.iter("{*}eventCode") for part in code] for alert in (ours, theirs)]
    assert codes[0] == codes[1]
    assert texts(ours, "headline")[1] == "Tropical Cyclone Watch for Ayr to Mackay"


@pytest.mark.parametrize("story", STORIES)
def test_it_is_valid_and_reads_back_as_the_same_advice(schema_errors, story):
    document = advice(**STORIES[story])
    xml = rendered(document, "cap-au").text
    assert schema_errors("cap", xml) == []
    again = read_text(xml)
    assert again.notes == ()
    if story != "circle":  # A circle is read as an outline.
        assert rendered(again, "cap-au").text == xml
    assert rendered(again).text == rendered(document).text


@pytest.mark.parametrize("name", ["cwml-larry.xml", "cwml-ingrid.xml"])
def test_an_older_advice_has_a_polygon_for_each_area(shared, schema_errors, name):
    alert = alert_of(read_file(shared / "samples/spec" / name))
    assert schema_errors("cap", alert) == []
    assert all(rings(each) for each in alert.iter("{*}area"))


@pytest.mark.parametrize(
    ("winds", "severity"),
    [
        ((50, 50, 50), "Moderate"),
        ((50, 50, 70), "Severe"),
        ((100, 100, 100), "Severe"),
        ((100, 100, 125), "Extreme"),
        ((210, 210, 50), "Extreme"),
    ],
)
def test_severity_is_that_of_the_category_now_or_to_come(winds, severity):
    assert texts(alert_of(advice(track=track(*winds))), "severity") == [severity] * 2


def test_a_polygon_holds_its_own_coast_and_not_the_next():
    warning, watch = alert_of(advice()).iter("{*}info")
    towns = ("Cairns", "Innisfail", "Cardwell", "Ingham", "Townsville", "Ayr", "Bowen", "Mackay", "Rockhampton")
    assert inside(warning, *towns) == ["Innisfail", "Cardwell", "Ingham", "Townsville", "Ayr"]
    assert inside(watch, *towns) == ["Ayr", "Bowen", "Mackay"]


def test_the_islands_and_inland_towns_that_an_area_names_are_inside_it(shared):
    warning, watch = alert_of(read_file(shared / FINA)).iter("{*}info")
    warned, watched = ["Milikapiti", "Minjilang", "Warruwi", "Maningrida"], ["Darwin", "Batchelor", "Wurrumiyanga"]
    assert inside(warning, *warned, "Darwin") == warned
    assert inside(watch, *watched, "Maningrida") == watched


@pytest.mark.parametrize("ends", [("Exmouth", "Darwin"), ("Nhulunbuy", "Cooktown"), ("Denham", "Carnarvon"), ("Ayr",)])
def test_a_polygon_is_closed_and_never_crosses_itself(ends):
    def side(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    alert = alert_of(advice(Warning=[area(*ends)], Watch=[]))
    assert inside(alert, *ends) == list(ends)
    for ring in rings(alert):
        assert ring[0] == ring[-1]
        assert 4 <= len(ring) < 250
        for (a, b), (c, d) in combinations(pairwise(ring), 2):
            assert max(side(a, b, c) * side(a, b, d), side(c, d, a) * side(c, d, b)) > -1e-9


def test_an_inland_area_takes_in_the_country_between_its_towns():
    inland = in_words("inland areas including Mareeba, Hughenden and Charters Towers")
    assert inside(alert_of(advice(Warning=[inland], Watch=[])), "Greenvale", "Mareeba", "Ayr") == [
        "Greenvale",
        "Mareeba",
    ]


@pytest.mark.parametrize(("row", "polygons"), [("Quill Cay,-16.0,150.0", 3), ("Quill Cay,south,east", 2)])
def test_an_offices_own_place_is_drawn_and_a_broken_table_stops_nothing(home, row, polygons):
    (home / "tables").mkdir(parents=True)
    (home / "tables/coastal-marks.csv").write_text(f"name,lat,lon\n{row}\n")
    document = advice(Warning=[area("Innisfail", "Ayr"), area("Quill Cay")])
    assert rendered(document, "cap-au", Station(home)).text.count("<polygon>") == polygons


def test_an_imported_outline_is_the_polygon():
    stated = {"statedLevel": "Warning", "extent": "the reef", "outline": ["-17 147;-18 147;-18 148"]}
    document = advice(Warning=[in_words("the reef")], Watch=[], track=track(99, 99, 99) | {"statedArea": [stated]})
    assert rings(alert_of(document)) == [[(-17, 147), (-18, 147), (-18, 148), (-17, 147)]]


def test_an_area_that_cannot_be_drawn_is_reported():
    product = rendered(advice(Warning=[in_words("the outer reef")]), "cap-au")
    assert [(note.code, "The outer reef" in note.message) for note in product.notes] == [("no-polygon", True)]
    assert "<areaDesc>The outer reef</areaDesc>" in product.text


def test_a_coast_that_is_let_go_is_not_told_to_prepare():
    *_, ended = alert_of(advice(**STORIES["part cancelled"])).iter("{*}info")
    assert texts(ended, "headline") == ["Tropical Cyclone Warning cancelled for Innisfail to Ayr, including Townsville"]
    assert (texts(ended, "urgency"), texts(ended, "severity")) == (["Past"], ["Unknown"])
    assert "preparing" not in texts(ended, "instruction")[0]


@pytest.mark.parametrize("mode", [Mode.TEST, Mode.EXERCISE])
def test_the_mode_marks_it_and_either_mark_reads_back(mode):
    xml = rendered(advice(mode=mode), "cap-au").text
    assert f"<status>{mode.status}</status>" in xml
    assert xml.count(f"<headline>{mode.mark}... ") == 2
    for marked in (xml.replace(f">{mode.status}<", ">Actual<"), xml.replace(f"{mode.mark}... ", "")):
        assert read_text(marked).declared_mode is mode


def test_no_two_alerts_share_an_identifier():
    later = {"issuedDateTime/timePosition": "2026-04-01T00:00Z"}
    documents = [advice(), advice(adviceNum="8"), advice(mode="test"), advice(productID="IDQ20026"), advice(**later)]
    named = [texts(alert_of(each), "identifier")[0] for each in documents]
    named += texts(etree.fromstring(rendered(advice(), "cap").data), "identifier")
    assert len(set(named)) == 6


def test_issuing_publishes_it_and_each_follow_up_names_those_before(home, clock, schema_errors):
    first = advice(adviceNum="1")
    clock.now = STATION.work_out(first).facts.issued
    desk = Desk(home, clock)
    sent = [desk.issue(first), desk.issue(desk.next()), desk.issue(desk.cancelled())]
    alerts = [etree.fromstring(products["cap-au"].encode()) for products in sent]
    named = [",".join(texts(alert, name)[0] for name in ("sender", "identifier", "sent")) for alert in alerts]
    assert [texts(alert, "msgType")[0] for alert in alerts] == ["Alert", "Update", "Cancel"]
    assert [texts(alert, "references") for alert in alerts] == [[], named[:1], [" ".join(named[:2])]]
    assert schema_errors("cap", alerts[2]) == []
    assert "-AU-" not in sent[2]["cap"]
    outbox = Outbox(home, is_real=True)
    published = outbox.products(desk.last.folder)
    assert [published[key].decode() for key in ("cap", "cap-au")] == [sent[2]["cap"], sent[2]["cap-au"]]
    assert len(list((outbox.path / desk.last.folder).glob("messageCAP-*"))) == 1
    assert STATION.work_out(read_text(sent[2]["cap-au"])).facts.level is Level.CANCELLATION


def test_the_command_line_writes_it_for_a_cyclone_only(capsys, shared):
    code, out, _ = command(capsys, "render", shared / "samples/spec/cwml-larry.xml", "--to", "cap-au")
    assert (code, "CAP-AU:1.0" in out) == (0, True)
    code, _, said = command(capsys, "render", shared / "samples/spec/tex-ptwc-wepa40.xml", "--to", "cap-au")
    assert (code, "cannot be written as “cap-au”" in said) == (2, True)


def test_the_bureaus_alert_opens_as_an_advice_with_the_rest_to_do(shared):
    sheet = STATION.work_out(read_file(shared / FINA))
    facts = sheet.facts
    assert (facts.name, facts.event_id, facts.product_id) == ("Tropical Cyclone Fina", "AU202526_02U", "IDD24500")
    assert [(alert.level, alert.area.words.partition(",")[0]) for alert in facts.current] == [
        (Level.WARNING, "Milikapiti to Maningrida"),
        (Level.WATCH, "Daly River Mouth to Gunbalanya"),
    ]
    assert facts.headline.startswith("Tropical Cyclone Fina is slowly moving south")
    assert [each.action[:11] for each in facts.precautions] == ["NTES advise"]
    text = words(rendered(sheet.document).text)
    assert "4:22 pm ACST on Thursday 20 November 2025" in text
    assert "issued at 7:30 pm ACST" in text
    lacking = [finding.path.rpartition("/")[2] for finding in STATION.findings(sheet) if finding.is_error]
    assert lacking == ["adviceNum", "timePosition", "AUCategory"]
    assert "bom.gov.au" not in texts(alert_of(sheet.document), "sender")[0]


@pytest.mark.parametrize(
    ("opening", "name", "category"),
    [
        ("Ex-Tropical Cyclone Fina is", "Ex-Tropical Cyclone Fina", "low"),
        ("Tropical Low 02U is", "Tropical Low 02U", "low"),
        ("A tropical low is", "tropical low", "low"),
        ("Severe Tropical Cyclone Fina (Category 3) is", "Severe Tropical Cyclone Fina", "3"),
        ("Tropical Cyclone Fina may reach category 3, and is", "Tropical Cyclone Fina", ""),
        ("The system is", "", ""),
    ],
)
def test_the_name_and_category_are_only_what_the_words_give(shared, opening, name, category):
    top = STATION.work_out(
        read_text((shared / FINA).read_text().replace("Tropical Cyclone Fina is", opening))
    ).filled.top
    assert (top.text("SWEvent/name").lower(), top.text("AUCategory")) == (name.lower(), category)


@pytest.mark.parametrize(
    ("old", "new", "noted"),
    [
        ("</areaDesc>", "</areaDesc><polygon>-11,131 -12,x</polygon>", "It is no polygon"),
        ("</areaDesc>", "</areaDesc><circle>-11,131</circle>", "It is no circle"),
        ("2025-11-20T10:00:00-00:00", "soon", "It is no time"),
        ("2025-11-20T10:00:00-00:00", "2025-11-19T10:00:00-00:00", "That expiry is not used"),
        ("Cyclone Warning for", "Cyclone Advice for", "It is read as a warning"),
    ],
)
def test_what_cannot_be_read_is_named_and_the_areas_are_kept(shared, old, new, noted):
    document = read_text((shared / FINA).read_text().replace(old, new))
    assert any(noted in note.message for note in document.notes)
    assert [alert.level for alert in STATION.work_out(document).facts.current] == [Level.WARNING, Level.WATCH]


def test_a_cancel_message_ends_what_it_describes(shared):
    facts = STATION.work_out(read_text((shared / FINA).read_text().replace(">Update<", ">Cancel<"))).facts
    assert (facts.level, len(facts.alerts)) == (Level.CANCELLATION, 2)
