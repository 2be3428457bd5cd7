import pytest

from authoring.readers import read_file
from tests.building import FIRST, KODIAK, SECOND, between, codes, cwml, findings, segment, tex

ERROR, WARNING = "error", "warning"
VTEC = "/O.NEW.PAAQ.TS.W.0001.260326T1706Z-000000T0000Z/"


def test_correct_bulletins_have_no_findings():
    assert codes(tex(site=[KODIAK])) == codes(tex(mode="test")) == codes(cwml()) == []


@pytest.mark.parametrize(
    ("name", "text", "code", "severity"),
    [
        ("magnitude", "", "required", ERROR),
        ("magnitude", "big", "bad-number", ERROR),
        ("magnitude", "86", "out-of-range", ERROR),
        ("depth", "1,000", "bad-integer", ERROR),
        ("@type", "MB", "bad-choice", ERROR),
        ("long", "262", "bad-longitude", ERROR),
        ("bulletinNumber", "100", "out-of-range", ERROR),
        ("TWCEventID", "123456789", "too-long", ERROR),
        ("AWIPSID", "TSUPAC", "awips-mismatch", ERROR),
        ("WMOCenterID", "PHEB", "centre-mismatch", ERROR),
        ("issuingCenter", "NWS Pacific Tsunami Warning Center Honolulu HI", "centre-mismatch", ERROR),
        ("bulletinName", "Tsunami Message Number 2", "name-mismatch", ERROR),
        ("bulletinName", "Tsunami Information Statement Number 1", "name-mismatch", WARNING),
        ("WMODateTimeGroup", "261806", "time-group-mismatch", ERROR),
        ("bulletinIssueTimeString", "906 AM PDT Thu Mar 26 2026", "date-line-mismatch", ERROR),
        ("bulletinIssueTimeString", "906 AM AKDT Fri Mar 26 2026", "date-line-mismatch", ERROR),
        ("originTime", "2026-03-26T17:30Z", "issued-before-origin", ERROR),
        ("testMessage", "true", "test-marks-disagree", ERROR),
        ("messageUpdates", "Waves reached ____ at noon", "placeholder", ERROR),
        ("messageUpdates", "Heights TBD", "placeholder", WARNING),
        ("messageUpdates", "Ends here $$", "looks-like-code", WARNING),
        ("nextActions", "This magnitude 7.1 event goes on", "magnitude-mismatch", WARNING),
        ("validTime", "600", "valid-time", WARNING),
    ],
)
def test_one_wrong_field_gives_one_finding(name, text, code, severity):
    assert codes(tex().set_named(**{name: text})) == [(code, severity)]


@pytest.mark.parametrize(
    ("path", "text", "code", "severity"),
    [
        (f"{FIRST}/NWSPublicZones", "AKZ77", "bad-ugc", ERROR),
        (f"{FIRST}/NWSPublicZones", "AKZ771-261600-", "purge-mismatch", ERROR),
        (f"{FIRST}/NWSPublicZones", "AKZ771-CAZ101", "zone-outside-area", WARNING),
        (f"{SECOND}/NWSPublicZones", "AKZ785-772", "zone-twice", ERROR),
        (f"{SECOND}/@id", "1", "segment-id", ERROR),
        (f"{FIRST}/VTECCode[1]", "/O.NEW", "bad-vtec", ERROR),
        (f"{FIRST}/VTECCode[1]", VTEC.replace(".W.", ".A."), "vtec-mismatch", ERROR),
        (f"{FIRST}/VTECCode[1]", VTEC.replace("PAAQ", "PHEB"), "vtec-mismatch", ERROR),
        (f"{FIRST}/VTECCode[1]", VTEC.replace("/O.", "/T."), "test-marks-disagree", ERROR),
        (f"{FIRST}/headline[1]", "A tsunami watch is in effect", "headline-mismatch", ERROR),
        (f"{FIRST}/headline[1]", "A tsunami warning is in effect from Attu to Adak", "area-text-mismatch", WARNING),
        (f"{FIRST}/segmentText", "In the tsunami watch area, wait.", "stale-text", WARNING),
        (f"{FIRST}/breakPoint[1]/breakPointEnd/bkptlocation", "Duck, North Carolina", "breakpoint-coast", ERROR),
        (f"{FIRST}/breakPoint[1]/breakPointEnd/bkptlocation", "Nowhere, Alaska", "breakpoint-unknown", WARNING),
        ("tsunamiInformation/site[1]/location/siteSegmentID", "3", "site-segment", ERROR),
        ("tsunamiInformation/site[1]/predictedArrivalTime", "2026-03-26T16:00Z", "arrival-before-origin", ERROR),
    ],
)
def test_a_wrong_segment_or_site_is_found_at_its_field(path, text, code, severity):
    (found,) = findings(tex(site=[KODIAK]).set(path, text))
    assert (found.code, found.severity, found.path) == (code, severity, path)
    if found.fix:
        assert codes(tex(site=[KODIAK]).set(path, text).set_all(found.fix.changes)) in ([], [(code, WARNING)])


def test_a_date_line_may_be_in_any_zone_that_names_the_same_minute():
    assert codes(tex(bulletinIssueTimeString="1006 AM PDT THU MAR 26 2026")) == []


def test_too_many_segments_is_an_error_but_too_many_sites_only_a_warning():
    many = [segment("Warning", f"AKZ{number:03}", places=[f"Place {number}"]) for number in range(1, 18)]
    assert codes(tex(many)) == [("too-many", ERROR)]
    assert codes(tex(site=[KODIAK] * 129)) == [("too-many", WARNING)]


def test_a_level_must_exist_in_the_product_and_edition():
    assert ("level-not-in-product", ERROR) in codes(tex(edition="2006"))
    assert ("product-edition", ERROR) in codes(tex(WMOID="WEPA43"))


@pytest.mark.parametrize(
    ("fields", "code", "severity"),
    [
        ({"veryDestructiveWind/measure": "80"}, "wind-radii", ERROR),
        ({"veryDestructiveWind/measure": {"": "50", "@uom": "miles"}}, "wind-radii", ERROR),
        ({"nextDateTime/timePosition": "2026-02-11T04:00+10:00"}, "next-advice", ERROR),
        ({"SWEvent/timePosition": "2026-02-11T01:00+10:00"}, "observed-stale", WARNING),
        ({"nextDateTime/timePosition": "2026-02-11T14:00+10:00"}, "next-advice-late", WARNING),
        ({"warningSignal": {"use": "no", "applicableArea": between("Ayr", "Bowen")}}, "signal-area", ERROR),
        ({"Watch": [{"applicableArea": between("Innisfail", "Ayr")}]}, "zone-twice", ERROR),
        ({"centre/locationDescription": "at sea"}, "one-of", ERROR),
        ({"Threat": {"description": "Severe.", "Wind": [{"type": "Gales"}]}}, "advised", WARNING),
        ({"Evaluation/description": "TEST... Marlow is near."}, "test-marks-disagree", ERROR),
    ],
)
def test_cyclone_rules(fields, code, severity):
    assert codes(cwml(**fields)) == [(code, severity)]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (
            "twml-ptwc-warning",
            {
                "issued-before-origin": ("2005-05-16", "2006-05-16"),
                "site-position-twice": ("EASTER", "CALLAO"),
                "site-out-of-line": ("PUERTO PINA", "78.2W"),
            },
        ),
        ("twml-wcatwc-advisory", {"issued-before-origin": ("2005", "2006")}),
        ("twml-no-tsunami", {"magnitude-mismatch": ("4.8", "4.7")}),
        ("tex-wcatwc-wepa41", {"test-marks-disagree": ("/T.",), "embedded-arrivals": ("25", "3")}),
        ("tex-ptwc-wepa40", {"embedded-arrivals": ("22", "3")}),
        ("cwml-larry", {"offset-unlikely": ("-05:00", "+10:00")}),
        ("cwml-ingrid", {"offset-unlikely": ("-05:00", "+10:00")}),
    ],
)
def test_each_samples_known_mistakes_are_found_and_nothing_else(shared, name, expected):
    found = findings(read_file(shared / "samples" / "spec" / f"{name}.xml"))
    assert sorted(finding.code for finding in found) == sorted(expected)
    assert all(value in finding.message for finding in found for value in expected[finding.code])
