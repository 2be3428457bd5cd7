from datetime import timedelta

import pytest

from authoring.checks.clock import with_clock
from authoring.events.issuing import Issuer
from authoring.station import Station
from tests.building import NOW, example, quake, tex

STATION = Station()
DAY = timedelta(days=1)


def live(document, now):
    sheet = STATION.work_out(document)
    before = STATION.findings(sheet)
    return [finding for finding in with_clock(before, sheet, now) if finding not in before]


def test_an_operational_draft_of_yesterday_is_questioned_at_its_origin_time():
    document = tex(mode="operational")
    assert live(document, NOW) == []
    (finding,) = live(document, NOW + DAY)
    assert finding.path.endswith("originTime")
    assert finding.fix.changes[0][1] == "2026-03-27T17:00:00Z"


def test_a_rehearsal_may_be_set_at_any_time_until_it_is_issued(home):
    document = tex(mode="exercise")
    assert live(document, NOW + DAY) == []
    review = Issuer(home, STATION, lambda: NOW + DAY).review(document)
    assert [each.path[-10:] for each in review.findings if each.code == "issued-late"] == ["originTime"]


@pytest.mark.parametrize(
    ("origin", "cause", "is_error"),
    [("2026-03-26T09:00Z", "AKDT", False), ("2025-03-26T17:00Z", "year", False), ("2026-03-27T17:00Z", "date", True)],
)
def test_on_issuing_the_origin_time_is_doubted_and_not_the_clock(home, origin, cause, is_error):
    review = Issuer(home, STATION, lambda: NOW).review(tex(earthquake=quake(origin=origin)))
    (finding,) = [each for each in review.findings if each.code.startswith("issued")]
    assert (finding.path[-10:], finding.is_error) == ("originTime", is_error)
    assert cause in finding.message
    assert finding.fix.changes[0][1] == "2026-03-26T17:00:00Z"


def test_an_old_fix_of_a_cyclone_is_questioned():
    document = example("cyclone").set_named(mode="operational")
    issued = STATION.work_out(document).facts.issued
    assert live(document, issued) == []
    assert [finding.code for finding in live(document, issued + DAY)] == ["observed-stale"]
