"""A cyclone advice in today's edition, and the older one beside it."""

import re
import shutil
from pathlib import Path

import pytest

from authoring.codes.alert import Mode
from authoring.derive import work_out
from authoring.dictionary.catalogue import Edition
from authoring.draft.document import new_draft
from authoring.errors import InputError
from authoring.language.english import ENGLISH
from authoring.products import formats_for, with_edition
from authoring.readers import read_file, read_text
from authoring.station import Station
from tests.advices import EX_CYCLONE, LOW, STATION, advice, area, rendered, track
from tests.building import NOW, words
from tests.language.invented import INVENTED
from tests.language.test_no_english import GEOGRAPHY, english_in, printed

RELEASED = Path(__file__).parents[1] / "released" / "1"
FOR_PEOPLE = ("text", "sms", "wea", "nwr")


def said(document, key="text", station=STATION):
    return words(rendered(document, key, station).text)


def test_todays_layout_has_its_sections_in_order():
    text = rendered(advice()).text
    assert re.findall(r"(?m)^(.*:|\w+ Zone)$", text) == [
        "Headline:",
        "Areas Affected:",
        "Warning Zone",
        "Watch Zone",
        "Cancelled Zone",
        "Details of Severe Tropical Cyclone Marlow at 4:00 am AEST:",
        "Hazards:",
        "Recommended Action:",
        "Next Advice:",
    ]
    assert "Warning Zone\nInnisfail to Ayr, including Townsville.\n\nWatch Zone\nAyr to Mackay.\n\n" in text
    assert "Cancelled Zone\nNone.\n" in text
    assert "Intensity: Category 3, sustained winds near the centre of 130 kilometres per hour with" in words(text)
    assert "Movement: towards the west at 14 kilometres per hour." in text
    assert "was centred" not in text


def test_a_new_advice_is_in_todays_edition_and_so_is_its_cwml_when_opened():
    assert "Areas Affected:" in said(new_draft("cwml", Mode.TEST, NOW))
    text = said(read_text(rendered(advice(), "cwml").text))
    assert "Areas Affected:" in text
    assert "was centred" not in text


def test_a_stored_draft_comes_out_as_it_was_released():
    document = read_file(RELEASED / "cyclone.bulletin")
    expected = Path(__file__).with_name("released_advice.txt").read_text("utf-8")
    assert "\n".join(rendered(document, key).text for key in FOR_PEOPLE) == expected


def test_an_opened_file_keeps_its_edition_until_another_is_asked_for(shared):
    larry = read_file(shared / "samples/spec/cwml-larry.xml")
    assert "Zone" not in said(larry)
    assert "Watch Zone Cape Tribulation to Proserpine, including Cairns" in said(with_edition(larry, Edition.CURRENT))
    assert "4:00am EST" in said(with_edition(advice(), Edition.OF_2006))
    with pytest.raises(InputError, match="no 2010 edition"):
        with_edition(larry, Edition.OF_2010)


@pytest.mark.parametrize(
    ("places", "lat", "lon", "issued", "due", "spoken"),
    [
        (("Innisfail", "Ayr"), -17.9, 149.4, "4:52 am AEST", "8:00 am AEST", "Australian Eastern Standard"),
        (("Yamba", "Coffs Harbour"), -28.0, 156.0, "5:52 am AEDT", "9:00 am AEDT", "Australian Eastern Daylight"),
        (("Darwin", "Maningrida"), -10.0, 133.0, "4:22 am ACST", "7:30 am ACST", "Australian Central Standard"),
        (("Broome", "Port Hedland"), -17.0, 120.0, "2:52 am AWST", "6:00 am AWST", "Australian Western Standard"),
        (("Norfolk Island",), -27.0, 168.0, "6:52 am NFDT", "10:00 am NFDT", "Norfolk Island Daylight"),
    ],
)
def test_times_are_on_the_clock_of_the_warned_coast(places, lat, lon, issued, due, spoken):
    document = advice(Warning=[area(*places)], Watch=[], track=track(100, 100, 100, lat=lat, lon=lon))
    assert f"Issued at {issued} on Wednesday 11 February 2026" in said(document)
    assert f"issued at {due} on Wednesday 11 February." in said(document)
    assert f"Next advice {due}." in said(document, "wea")
    assert f"{due[:-5]} {spoken} Time" in said(document, "nwr")


@pytest.mark.parametrize(
    ("winds", "opening"),
    [
        ((120, 130, 170), "Severe Tropical Cyclone Marlow is Category 3, and is forecast to reach Category 4"),
        ((100, 100, 70), "Tropical Cyclone Marlow is Category 2. A Cyclone Warning is current between Innisfail and"),
        ((45, 55, 95), "Tropical Low 09U is forecast to become a tropical cyclone by"),
        ((45, 55, 50), "Tropical Low 09U is below cyclone strength."),
        ((75, 55, 45), "Ex-Tropical Cyclone Marlow has weakened below cyclone strength."),
        ((75, 55, 75), "Ex-Tropical Cyclone Marlow is forecast to become a tropical cyclone again"),
    ],
)
def test_the_headline_follows_the_track(winds, opening):
    assert f"Headline: {opening}" in said(advice(track=track(*winds)))


def test_a_headline_does_not_pass_one_area_off_as_all():
    document = advice(Warning=[area("Innisfail", "Ayr"), area("Willis Island")])
    assert "between Innisfail and Ayr, including Townsville, and for other areas." in said(document)
    assert "Warning Zone Innisfail to Ayr, including Townsville. Willis Island." in said(document)


def test_a_typed_headline_and_description_reach_the_reader():
    document = advice(headline="Marlow has turned south.", Evaluation={"description": "Radar now shows an eye."})
    for key in ("text", "nwr", "cap", "cap-au"):
        assert "Marlow has turned south." in said(document, key)
        assert "Radar now shows an eye." in said(document, key)


@pytest.mark.parametrize("edition", ["current", "2006"])
@pytest.mark.parametrize(("system", "name"), [(LOW, "Tropical Low 09U"), (EX_CYCLONE, "Ex-Tropical Cyclone Marlow")])
def test_no_product_gives_a_low_a_category(system, name, edition):
    document = advice(track=system, edition=edition, Threat=None)
    for made in (made for made in formats_for(STATION.work_out(document)) if made.is_text):
        product = rendered(document, made.key)
        assert product.notes == (), made.key
        assert name in words(product.text), made.key
        assert not re.search(r"\bCat(?:egory)? (?:\d|None)|Severe Trop", product.text), made.key


def test_a_cancelled_zone_says_which_alert_has_ended():
    lowered = advice(Warning=[area("Ayr", "Mackay", status="ended")])
    assert "Watch Zone Ayr to Mackay. Cancelled Zone Ayr to Mackay (warning cancelled)." in said(lowered)
    assert "The next advice will be issued at" in said(lowered)


@pytest.mark.parametrize("key", [*FOR_PEOPLE, "cap", "cap-au"])
def test_a_final_advice_promises_no_other(key):
    text = said(advice(Warning=[area("Innisfail", "Ayr", status="ended")], Watch=[]), key)
    assert "next advice will" not in text
    assert "Next advice" not in text
    assert ("This is the last advice" in text) is (key not in ("sms", "wea"))


def test_a_short_message_keeps_the_ends_of_a_long_area():
    long = "Milikapiti to Maningrida, including the Cobourg Peninsula, Minjilang, Warruwi and Gunbalanya."
    long += " It takes in the coast of western Arnhem Land."
    sms = said(advice(Warning=[{"applicableArea": {"locationDescription": long}}]), "sms")
    assert sms.startswith("CYCLONE WARNING: Milikapiti to Maningrida and other areas. Be ready to shelter")


@pytest.mark.parametrize("mode", [Mode.TEST, Mode.EXERCISE])
def test_a_headline_or_a_zone_lifted_from_a_test_is_still_marked(mode):
    text = rendered(advice(mode=mode)).text
    assert ENGLISH.marks.mode_in(text.partition("Headline:\n")[2].splitlines()[0]) is mode
    assert f"{ENGLISH.marks.word(mode)} Warning Zone" in text


@pytest.mark.parametrize("system", [track(120, 130, 170), LOW, EX_CYCLONE])
def test_every_word_comes_from_the_language(system):
    ended = [area("Innisfail", "Ayr"), area("Cairns", status="ended")]
    fields = {"productID": "1", "Source": "Ayr", "issuedBy": "Ayr", "Threat": None, "Precaution": None}
    document = advice(track=system, Warning=ended, **fields).set_named(**{"SWEvent/name": "Marlow"})
    sheet = work_out(document, INVENTED, GEOGRAPHY)
    names = ["Marlow Innisfail Ayr Cairns Mackay", *(each.place for each in sheet.facts.details.centre.bearings)]
    assert {key: left for key, text in printed(sheet) if (left := english_in(text, names))} == {}


@pytest.fixture
def office(home):
    """With copies of the released templates and wording, each template signed."""
    shutil.copytree(RELEASED / "templates", home / "templates")
    for path in (home / "templates").glob("*/cyclone*.j2"):
        path.write_text(f"Ours\n{path.read_text('utf-8')}", "utf-8")
    return home


def test_an_offices_released_templates_make_a_new_advice(office):
    station = Station(office)
    assert [said(advice(), key, station)[:4] for key in FOR_PEOPLE] == ["Ours"] * 4
    assert "At 4:00 am AEST, Severe Tropical Cyclone Marlow" in said(advice(), "text", station)
    assert station.library.problems == ()


def test_an_offices_template_that_needs_a_category_gives_way_for_a_low(office):
    station = Station(office)
    for key in FOR_PEOPLE:
        product = rendered(advice(track=LOW), key, station)
        assert ("Tropical Low 09U" in product.text, product.notes) == (True, ())
    assert "text/cyclone.j2, line 1: it gives a category" in station.library.problems[0].message


def test_an_office_may_have_a_template_for_each_edition(office):
    (office / "templates/text/cyclone-current.j2").write_text("Today: {{ a.headline }}")
    assert said(advice(), "text", Station(office)).startswith("Today: Severe")
    assert said(advice(edition="2006"), "text", Station(office)).startswith("Ours")


def test_an_offices_own_sentences_are_printed_in_todays_layout(home):
    (home / "templates").mkdir(parents=True)
    shutil.copy(RELEASED / "templates/wording.toml", home / "templates")
    assert said(advice(), "text", Station(home)) == said(advice())
    (home / "templates/wording.toml").write_text(
        '[cyclone]\ncurrent = "{level} stands {area}."\nmoving = "Course {towards}."\nnext = "More by {time}."'
    )
    text = said(advice(), "text", Station(home))
    assert all(part in text for part in ("Warning Zone", "WARNING stands for", "Course west.", "More by 8:00 am AEST"))
