from datetime import UTC, datetime, timedelta

import pytest

from authoring import cli
from authoring.codes.alert import Level
from authoring.draft.centre_settings import remember_centre
from authoring.readers import read_file
from tests.advices import STATION, advice


@pytest.fixture
def run(capsys, tmp_path, home):
    remember_centre(advice(), home)

    def call(*arguments, name="advice.bulletin"):
        code = cli.main([*map(str, arguments), "-o", str(tmp_path / name)], open_window=None)
        facts = STATION.work_out(read_file(tmp_path / name)).facts if (tmp_path / name).exists() else None
        return code, facts, *capsys.readouterr()

    return call


@pytest.fixture
def yasi(shared):
    return shared / "samples/more/cyclone/2011_yasi_track.csv"


@pytest.mark.parametrize("name", ["advice.bulletin", "advice.xml"])
def test_a_finished_track_is_replayed_at_the_issue_time(run, yasi, name):
    code, facts, out, err = run("draft", "--track", yasi, "--name", "Yasi", "--issued", "2011-02-02T00:50Z", name=name)
    assert (code, facts.name, facts.category, facts.level) == (0, "Severe Tropical Cyclone Yasi", 5, Level.WARNING)
    assert (str(facts.details.centre.position), facts.product_id) == ("16.4S 149.8E", "IDQ20023")
    assert "is assumed" in out
    assert "warning:" not in err


def test_any_command_takes_a_track_with_the_remembered_centre(run, shared, capsys):
    megan = shared / "samples/more/cyclone/2024-03-18_megan_technical_bulletin.txt"
    assert cli.main(["render", str(megan), "--to", "text"], open_window=None) == 0
    text = capsys.readouterr().out
    assert text.startswith("IDQ20023")
    assert "Details of Tropical Cyclone Megan at 3:30 am ACST" in text


def test_a_name_that_the_file_lacks_is_to_do(run, yasi):
    code, _, _, err = run("draft", "--track", yasi)
    assert code == 1
    assert "“Name” is needed" in err


@pytest.mark.parametrize(
    ("flags", "said"),
    [(("--issued", "2011-01-01T00:00Z"), "The track begins at 2011-01-30"), (("--lat", "3"), "Leave out --lat")],
)
def test_what_does_not_suit_a_track_is_refused(run, yasi, flags, said):
    code, facts, _, err = run("draft", "--track", yasi, *flags)
    assert (code, facts) == (2, None)
    assert said in err


@pytest.mark.parametrize(("hours", "forecast"), [((0,), [24, 48]), ((0, 12, 36), [12, 36])])
def test_a_follow_up_takes_a_files_new_fix_and_keeps_the_forecast_unless_it_has_one(run, tmp_path, hours, forecast):
    hour = datetime.now(UTC).replace(minute=0, second=0, microsecond=0)

    def table(*hours):
        rows = [
            f"Marlow,{hour + timedelta(hours=at):%Y-%m-%d %H:%M}Z,-18.0,{149 - at / 8},130,962,{'forecast' * (at > 0)}"
            for at in hours
        ]
        (tmp_path / "track.csv").write_text("\n".join(["name,time,lat,lon,wind (km/h),hPa,kind", *rows]))
        return tmp_path / "track.csv"

    _, first, _, _ = run("draft", "--track", table(-7, -1, 24, 48))
    issuing = ["issue", str(tmp_path / "advice.bulletin"), "--by", "duty", "--accept-warnings"]
    assert cli.main(issuing, open_window=None) == 0
    code, second, _, said = run("follow-up", first.event_id, "--track", table(*hours))
    assert (code, second.number, second.observed, len(second.track.past)) == (0, 2, hour, 3)
    assert second.level is Level.WARNING
    assert [(fix.time - hour) / timedelta(hours=1) for fix in second.track.forecast] == forecast
    assert ("The forecast is still that of advice 1" in said) is (hours == (0,))
