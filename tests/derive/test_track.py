from datetime import UTC, datetime

import pytest

from authoring.codes.alert import Mode
from authoring.derive import work_out
from authoring.draft.document import Document, new_draft
from authoring.draft.file import draft_text, parse_draft
from authoring.facts.track import LOW, Radii, category_of

NOW = datetime(2011, 2, 2, 0, 50, tzinfo=UTC)
EARLIER = {"time": "2011-02-01T18:00Z", "lat": "15.8S", "long": "151.6E", "wind": "205"}
LATEST = {"time": "2011-02-02T00:00Z", "lat": "16.4S", "long": "149.8E", "wind": "210", "hPa": "926"}
FORECAST = {"time": "2011-02-02T12:00Z", "lat": "17.5S", "long": "146.9E", "wind": "50", "kind": "forecast"}


def tracked(*fixes: dict[str, str], name: str = "Yasi") -> Document:
    draft = new_draft("cwml", Mode.EXERCISE, NOW)
    return draft.replaced("track", draft.at("track").node.having({"stormName": name, "fix": list(fixes)}))


@pytest.mark.parametrize(("wind", "category"), [(62, LOW), (63, 1), (88, 1), (89, 2), (118, 3), (199, 4), (200, 5)])
def test_the_mean_wind_decides_the_category(wind, category):
    assert category_of(wind) == category


def test_the_latest_fix_gives_the_details():
    advice = work_out(tracked(FORECAST, LATEST, EARLIER)).facts
    assert (advice.name, advice.category) == ("Severe Tropical Cyclone Yasi", 5)
    assert advice.observed == datetime(2011, 2, 2, tzinfo=UTC)
    assert (advice.details.speed_kmh, advice.details.towards, advice.details.pressure_hpa) == (34, "WSW", 926)
    assert str(advice.details.centre.position) == "16.4S 149.8E"


@pytest.mark.parametrize(
    ("fixes", "name", "title"),
    [
        ([EARLIER, {**LATEST, "wind": "50"}], "Yasi", "Ex-Tropical Cyclone Yasi"),
        ([{**LATEST, "wind": "50"}], "", "Tropical Low"),
        ([{**LATEST, "wind": "95"}], "Yasi", "Tropical Cyclone Yasi"),
    ],
)
def test_the_title_follows_the_strength(fixes, name, title):
    assert work_out(tracked(*fixes, name=name)).facts.name == title


def test_a_completed_track_assumes_only_what_is_missing():
    track = work_out(tracked({**LATEST, "galeRadius": "95 45 45 75"}, FORECAST)).facts.track
    now, later = track.completed().ahead
    assert (now.gales, now.uncertainty_km) == (Radii(95, 45, 45, 75), 45)
    assert (later.gales, later.uncertainty_km) == (None, 90)
    assert track.assumes_uncertainty
    assert not track.assumes_gales


def test_a_stored_draft_keeps_its_track_and_its_edition():
    stored = work_out(parse_draft(draft_text(tracked(EARLIER, LATEST)))).facts
    assert (len(stored.track.fixes), stored.edition) == (2, "current")
    assert work_out(tracked().set("edition", "")).facts.edition == "2006"
