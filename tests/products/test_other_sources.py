"""A volcano, a landslide and an unknown source, in every product of every edition."""

import re

import pytest

from authoring.codes.alert import Level, Outlook
from authoring.dictionary.catalogue import Edition, catalogue
from authoring.errors import InputError
from authoring.facts.source import SourceKind
from authoring.office.office_directory import OfficeProduct
from authoring.office.received import Case
from authoring.office.settings import ready_settings
from authoring.office.statements import offered, statement
from authoring.products import render
from authoring.readers import read_text
from authoring.station import Station
from authoring.text import gist
from tests.building import NOW, quake, segment, tex

STATION = Station()
PRODUCTS = [product for edition in Edition for product in catalogue().products(edition) if not product.is_test]
NAMED_BY = {SourceKind.VOLCANO: "volcan", SourceKind.LANDSLIDE: "landslide", SourceKind.UNKNOWN: "unknown"}
NAME = "Mount St. Augustine"
OF_AN_EARTHQUAKE = re.compile(r"(?i)quake|magnitude|\bdepth|\bshak|\bshook|seism|epicent|\bfelt\b|\bM ?\d\.\d|\?\]")
#: The formats' own names for the source's element, and the one that TWML's schema cannot do without.
UNAVOIDABLE = re.compile(
    r"</?(?:preliminarySeismicInformation|seismicActivity)>|<magnitude>\s*<measure[^>]*>NaN</measure>\s*</magnitude>"
)
READABLE = ("text", "public", "cap", "edxl", "tex", "twml")
GAUGE = {
    "siteName": "Kodiak",
    "siteStateCode": "AK",
    "lat": "57.73",
    "long": "-152.51",
    "siteSegmentID": "1",
    "observedMaxTime": "2026-03-26T17:04Z",
    "observedPosAmplitude": {"": "0.4", "@unit": "meters"},
}


def bulletin(product, level, kind, name=NAME, *, source=None, **fields):
    source = source or quake("", depth="", scale="", sourceKind=kind, sourceName=name)
    ended = next((each for each in product.levels if each.is_alert), "") if level is Level.CANCELLATION else ""
    area = segment(
        "Warning" if level is Level.THREAT else level,
        "AKZ771" * product.has_ugc,
        places=["Kodiak"] * (len(product.levels) > 1),
        previous=ended,
    )
    return STATION.work_out(tex([area], source, WMOID=product.wmo, edition=product.edition, **fields))


def variants(product, kind):
    for level in product.levels:
        yield bulletin(product, level, kind)
    yield bulletin(product, product.levels[0], kind, "", site=[GAUGE], mode="exercise")
    if Level.INFORMATION in product.levels:
        yield bulletin(product, Level.INFORMATION, kind, "", outlook="no threat")


def made(sheet, key):
    return render(sheet, key, STATION.library).text


@pytest.mark.parametrize("kind", NAMED_BY)
@pytest.mark.parametrize("product", PRODUCTS, ids=lambda product: f"{product.wmo}-{product.edition}")
def test_every_product_names_the_source_and_no_earthquake(product, kind):
    for sheet in variants(product, kind):
        source, level = sheet.bulletin.source, sheet.bulletin.level
        assert not [finding.message for finding in STATION.findings(sheet) if "magnitude" in finding.message.lower()]
        for key in (*READABLE, "sms", "wea", "nwr"):
            if key == "public" and not product.public:
                continue
            text, where = made(sheet, key), (key, level)
            assert not OF_AN_EARTHQUAKE.findall(UNAVOIDABLE.sub("", text)), where
            # The directive's cancellation script speaks of a source only beside wave heights.
            if not (key == "nwr" and level is Level.CANCELLATION):
                assert NAMED_BY[kind] in text.lower(), where
            if key in READABLE:
                back = STATION.work_out(read_text(text)).bulletin.source
                assert (back.kind, gist(back.name)) == (kind, gist(source.name)), where
                assert (back.origin, back.magnitude, back.depth_km) == (source.origin, None, None), where


@pytest.mark.parametrize("kind", NAMED_BY)
@pytest.mark.parametrize("edition", Edition)
def test_an_offices_products_name_it_too_and_there_is_no_earthquake_report(edition, kind):
    seen = set()
    for product in (catalogue().product(wmo, edition) for wmo in ("WEPA41", "WEAK51", "WEAK53", "SEAK71")):
        for sheet in variants(product, kind):
            case = Case(STATION.work_out(read_text(made(sheet, "text"))), ready_settings("PAFC"), STATION, NOW)
            assert not OF_AN_EARTHQUAKE.findall(case.text.replace("?]", ""))
            for each in set(offered(case)) - {OfficeProduct.TMA}:
                text = statement(each, case, NOW)
                assert not OF_AN_EARTHQUAKE.findall(text), (product.wmo, each)
                assert NAMED_BY[kind] in text.lower()
                seen.add(each)
            with pytest.raises(InputError, match="names none"):
                statement(OfficeProduct.EQR, case, NOW)
    assert seen == {OfficeProduct.SPS, OfficeProduct.PNS}


@pytest.mark.parametrize("product", [product for product in PRODUCTS if Level.INFORMATION in product.levels])
def test_no_statement_rules_a_threat_out_by_itself(product):
    facts = bulletin(product, Level.INFORMATION, SourceKind.LANDSLIDE).bulletin
    assert (facts.outlook, facts.is_last) == (Outlook.EVALUATING, False)


WEPA41 = catalogue().product("WEPA41", Edition.CURRENT)


@pytest.mark.parametrize("key", ["twml", "cap", "edxl"])
def test_the_xml_is_valid(schema_errors, key):
    assert schema_errors(key, made(bulletin(WEPA41, Level.WARNING, SourceKind.VOLCANO), key)) == []


@pytest.mark.parametrize("key", ["tex", "twml"])
def test_the_kind_outlives_software_that_drops_processing_instructions(key):
    xml = re.sub(r"<\?bulletin-desk.*\n", "", made(bulletin(WEPA41, Level.WARNING, SourceKind.LANDSLIDE), key))
    source = STATION.work_out(read_text(xml)).bulletin.source
    assert (source.kind, source.name) == (SourceKind.LANDSLIDE, NAME)


@pytest.mark.parametrize("key", ["tex", "twml", "cap", "edxl"])
def test_a_name_stays_text(key):
    name = 'Ta‘ū "?> <b>&{source}'
    xml = made(bulletin(WEPA41, Level.WARNING, SourceKind.VOLCANO, name), key)
    assert STATION.work_out(read_text(xml)).bulletin.source.name == name


@pytest.mark.parametrize("key", [*READABLE, "sms", "wea", "nwr"])
def test_figures_typed_before_it_turned_out_to_be_a_volcano_reach_no_product(key):
    sheet = bulletin(WEPA41, Level.WARNING, None, source=quake("7.7", sourceKind="volcano", faultLength="90"))
    text = made(sheet, key)
    assert not OF_AN_EARTHQUAKE.findall(UNAVOIDABLE.sub("", text))
    assert "faultLength" not in text
    assert sheet.document.top.text("magnitude") == "7.7"


def test_a_landslide_that_may_follow_an_earthquake_is_not_its_source():
    text = made(STATION.work_out(tex([segment("Information")], quake("6.6"), WMOID="WEAK53")), "text")
    assert "landslide" in text
    assert STATION.work_out(read_text(re.sub(r".*Magnitude.*\n", "", text))).bulletin.source.is_earthquake
