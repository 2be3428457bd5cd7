import re

import pytest

from authoring.readers import read_file
from authoring.station import Station
from tests.issuing import command

PLACE = ["--lat", "20.55S", "--lon", "175.39W", "--origin", "2022-01-15T04:14Z"]
TONGA = ["--source", "volcano", "--name", "Hunga Tonga-Hunga Ha'apai", *PLACE]


def facts(path):
    return Station().work_out(read_file(path)).bulletin


@pytest.mark.parametrize("name", ["first.bulletin", "first.xml"])
def test_a_volcano_gives_a_file_that_checks_clean(capsys, tmp_path, name):
    flags = ["--product", "WEZS40", "--level", "advisory", "--km", "1,000", "-o", tmp_path / name]
    code, out, _ = command(capsys, "draft", *TONGA, *flags)
    bulletin = facts(tmp_path / name)
    assert (code, bulletin.level, bulletin.source.kind, bulletin.source.name) == (0, "Advisory", "volcano", TONGA[3])
    assert "an advisory within 1000 km" in out
    assert command(capsys, "check", tmp_path / name)[0] == 0


def test_a_reach_that_falls_short_gives_a_statement_that_leaves_the_threat_open(capsys, tmp_path):
    flags = ["--product", "WEHW40", "--level", "warning", "--hours", "2", "-o", tmp_path / "a"]
    _, out, _ = command(capsys, "draft", *TONGA, *flags)
    assert facts(tmp_path / "a").is_evaluating
    assert "For this source the procedure calls for WEHW42, not WEHW40" in out


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (TONGA, "needs --level"),
        ([*TONGA, "--level", "watch", "--magnitude", "1"], "Leave out --magnitude"),
        ([*TONGA, "--level", "watch", "--km", "0"], "--km: The distance is above 0"),
        ([*TONGA, "--level", "watch", "--hours", "nan"], "--hours: “nan” is not a number"),
        ([*TONGA, "--level", "watch", "--name", "x" * 65], "--name: A name has at most 64"),
        ([*PLACE, "--magnitude", "8", "--depth", "10", "--level", "watch"], "Leave out --level.*--source"),
    ],
)
def test_wrong_usage_is_named(capsys, tmp_path, flags, message):
    code, _, err = command(capsys, "draft", *flags, "-o", tmp_path / "a")
    assert (code, (tmp_path / "a").exists()) == (2, False)
    assert re.search(message, err)


@pytest.mark.parametrize(
    ("flags", "due"),
    [
        ([*TONGA, "--level", "advisory", "--hours", "3"], "WEAK53 WEGM42 WEHW42 WEPA40 WEZS40"),
        ([*PLACE, "--magnitude", "6.6", "--depth", "10"], "WEAK53 WEGM42 WEHW42 WEPA42 WEZS42"),
        ([*PLACE, "--magnitude", "4", "--depth", "10"], ""),
    ],
)
def test_all_areas_writes_each_that_is_due(capsys, tmp_path, flags, due):
    code, out, _ = command(capsys, "draft", *flags, "--all-areas", "-o", tmp_path / "all")
    assert (code, sorted(path.stem for path in (tmp_path / "all").iterdir())) == (0, due.split())
    assert ("No area is due" in out) == (not due)
