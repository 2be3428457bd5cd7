"""A height that an alert rests on is printed, and a lower alert says what it replaces."""

import re

import pytest

from authoring.derive import work_out
from authoring.products import render
from authoring.readers import read_text
from tests.building import KODIAK, LIBRARY, segment, tex, words
from tests.strategies import PRODUCTS

GAUGE = {
    "siteName": "Sitka",
    "siteSegmentID": "0",
    "observedPosAmplitude": "0.2",
    "observedMaxTime": "2026-03-26T17:05Z",
}
WEST = ("AKZ771>773-781", "Kennedy Entrance, Alaska", "Unimak Pass, Alaska")
FURTHER = ("AKZ785", "Unimak Pass, Alaska", "Samalga Pass, Alaska")


def made(document, kind):
    return render(work_out(document), kind, LIBRARY).text


def with_forecast(height, site=KODIAK, **fields):
    return tex(site=[site | {"predictedPosAmplitude": height}, GAUGE], **fields)


@pytest.mark.parametrize("site", [KODIAK, {"siteName": "Kodiak", "siteSegmentID": "0"}], ids=["timed", "in no area"])
@pytest.mark.parametrize(
    "product", [each for each in PRODUCTS if not each.is_test], ids=lambda each: f"{each.wmo}-{each.edition}"
)
def test_every_layout_prints_a_forecast_and_none_reads_back_as_a_reading(product, site):
    places = ["Fiji"] if product.area.lists_places else []
    level = "Information" if product.is_threat else product.levels[0]
    areas = [segment(level, places=places) if not product.area.coast else segment(level, *WEST)]
    text = made(with_forecast("0.7", site, segments=areas, WMOID=product.wmo, edition=product.edition), "text")
    assert re.search(r"(?i)2\.3 ?f(ee)?t", words(text))
    read = read_text(text)
    assert [each.name.title() for each in work_out(read).bulletin.observations] == ["Sitka"]
    assert [note.message for note in read.notes if note.code == "not-understood"] == []


@pytest.mark.parametrize(
    ("height", "said"),
    [
        ("0.9", "3 feet/0.9 m"),
        ("0.4-0.8", "1.3 to 2.6 feet/0.4 to 0.8 m"),
        ("0.1", "less than 1 foot/0.3 m"),
        ("0-0.5", "less than 1.6 feet/0.5 m"),
    ],
)
def test_the_text_cap_and_radio_give_one_figure(height, said):
    document = with_forecast(height)
    assert f"{said} at Kodiak" in words(made(document, "text"))
    assert made(document, "cap").count(f"{said} at Kodiak") == 1
    assert f"{said.partition('/')[0]} at Kodiak, Alaska" in made(document, "nwr")


def test_cap_gives_a_height_as_the_centre_does_and_reads_back(schema_errors):
    cap = made(with_forecast("0.7"), "cap")
    (site,) = work_out(read_text(cap)).bulletin.forecasts
    assert (site.name, site.forecast_metres, schema_errors("cap", cap)) == ("Kodiak", (0.7, 0.7), [])


def test_the_radio_says_that_an_advisory_replaces_the_warning():
    script = made(tex([segment("Advisory", *WEST, previous="Warning")]), "nwr")
    assert "This advisory replaces the tsunami warning. It is not an all clear." in script
    assert "replaces" not in made(tex([segment("Warning", *WEST, previous="Advisory")]), "nwr")


def test_the_radio_names_the_part_of_an_advisory_that_was_a_warning():
    areas = [segment("Advisory", *WEST, previous="Advisory"), segment("Advisory", *FURTHER, previous="Warning")]
    said = "For coastal areas in Alaska, from Unimak Pass to Samalga Pass, this replaces the TSUNAMI WARNING."
    assert said in made(tex(areas), "nwr")
