"""The eruption of Hunga Tonga-Hunga Ha'apai, from the first bulletin to the cancellation."""

import re
from datetime import UTC, datetime, timedelta

import pytest

from authoring.codes.alert import Level, Mode
from authoring.codes.position import Position
from authoring.facts.readings import GaugeReading
from authoring.facts.source import SourceKind
from authoring.geo.earthquake import Disturbance, Reach
from authoring.procedures.drafting import first_draft
from authoring.procedures.readings import with_readings
from tests.issuing import Desk
from tests.products.test_other_sources import OF_AN_EARTHQUAKE, UNAVOIDABLE

ORIGIN = datetime(2022, 1, 15, 4, 14, tzinfo=UTC)


def eruption(hours):
    reaches = (Reach(Level.ADVISORY, hours=hours),)
    return Disturbance(SourceKind.VOLCANO, Position(-20.55, -175.39), ORIGIN, "Hunga Tonga-Hunga Ha'apai", reaches)


@pytest.mark.parametrize(
    ("wmo", "hours", "gauge", "actions"),
    [
        ("WEPA40", 3, "Suva", []),
        ("WEZS40", 3, "Pago Pago", ["NEW", "CON", "CAN"]),
        ("WEHW40", 8, "Hilo", ["NEW", "CON", "CAN"]),
        ("WEPA41", 16, "Port San Luis", ["NEW", "CON", "CAN"]),
    ],
)
def test_from_start_to_cancellation(home, clock, wmo, hours, gauge, actions):
    desk, clock.now = Desk(home, clock), ORIGIN + timedelta(minutes=30)
    station = desk.issuer.station
    first = first_draft(eruption(hours), product=wmo, mode=Mode.OPERATIONAL, issued=clock.now).document
    assert (desk.errors(first), desk.warnings(first)) == ([], {})
    issued = [desk.issue(first)]

    (site,) = (site for site in station.work_out(first).bulletin.sites if site.name == gauge)
    clock.now = site.arrival + timedelta(minutes=10)
    reading = GaugeReading(gauge, 0.6, clock.now)
    second = with_readings(station.work_out(desk.next()), [reading], station.tables).document
    issued.append(desk.issue(second))
    clock.now += timedelta(hours=4)
    issued.append(desk.issue(desk.cancelled()))

    texts = [" ".join(products["text"].upper().split()) for products in issued]
    assert [action for text in texts for action in dict.fromkeys(re.findall(r"/O\.(\w+)\.", text))] == actions
    assert all("HUNGA TONGA-HUNGA HA'APAI" in text for text in texts)
    assert "HOURS BEFORE THE ESTIMATED TIMES" in texts[0]
    assert "READINGS CONFIRM A TSUNAMI" in texts[1]
    assert "THE LAST MESSAGE" in texts[2]
    for products in issued:
        for key, text in products.items():
            assert not OF_AN_EARTHQUAKE.findall(UNAVOIDABLE.sub("", text)), key
