from datetime import UTC, datetime, timedelta, timezone

import pytest

from authoring.codes.alert import Mode
from authoring.codes.same import EventCode, SameHeader, headers, parse_same, purge_minutes
from authoring.errors import InputError

ISSUED = datetime(2009, 1, 31, 20, 57, tzinfo=UTC)
HEADER = "ZCZC-WXR-TSW-012031-012089+0130-0312057-KJAX/NWS-"


def test_a_header_is_written_in_utc_and_reads_back():
    local = ISSUED.astimezone(timezone(timedelta(hours=10)))
    (header,) = headers(EventCode.TSUNAMI_WARNING, Mode.OPERATIONAL, ["012031", "012089", "012031"], 90, local, "KJAX")
    assert str(header) == HEADER
    assert parse_same(HEADER, 2009) == header


@pytest.mark.parametrize(("asked", "given"), [(0, 15), (16, 30), (45, 45), (60, 60), (61, 90), (100, 120), (999, 360)])
def test_the_purge_time_rounds_up_to_a_legal_step(asked, given):
    assert purge_minutes(asked) == given


@pytest.mark.parametrize("mode", [Mode.TEST, Mode.EXERCISE])
@pytest.mark.parametrize("code", ["TSW", "TSA", "CEM", "CFW", "SPS"])
def test_a_rehearsal_never_gets_a_live_code(code, mode):
    assert [header.event for header in headers(EventCode(code), mode, ["012031"], 60, ISSUED, "KJAX")] == ["DMO"]


def test_more_than_31_locations_take_another_header():
    places = [f"072{number:03}" for number in range(40)]
    first, second = headers(EventCode.TSUNAMI_WATCH, Mode.OPERATIONAL, places, 60, ISSUED, "TJSJ")
    assert (list(first.locations), list(second.locations)) == (places[:31], places[31:])
    with pytest.raises(InputError, match="not 40"):
        SameHeader(EventCode.TSUNAMI_WATCH, tuple(places), 60, ISSUED, "TJSJ")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("TSW", "XYZ", "not XYZ"),
        ("+0130", "+0115", "steps"),
        ("0312057", "3662057", "day of 2009"),
        ("ZCZC", "", "not a"),
    ],
)
def test_a_wrong_header_is_refused_with_its_cause(old, new, cause):
    with pytest.raises(InputError, match=cause):
        parse_same(HEADER.replace(old, new), 2009)
