"""Slips and right edits, model-written without sight of the checks. docs/checks.md has the method."""

import json
from pathlib import Path

import pytest

from authoring.station import Station
from tools.measure_slips import findings_of, is_at_field, sheet_of

STATION = Station()
SETS = {path.stem: json.loads(path.read_text("utf-8")) for path in sorted(Path(__file__).with_name("slips").iterdir())}


def cases_of(kind):
    """By base, so that one solution of the travel times serves a run of them."""
    for name, cases in SETS.items():
        listed = [{"base": base, "name": base} for base in cases["bases"]] if kind == "bases" else cases[kind]
        for case in sorted(listed, key=lambda case: case["base"]):
            yield pytest.param(cases, case, id=f"{name}-{case['name']}")


def solved(cases, case):
    sheet = sheet_of(cases, case, STATION)
    STATION.solutions.solve(sheet)
    return findings_of(cases, case, STATION, sheet)


def codes(findings):
    return sorted(finding.code for finding in findings)


@pytest.mark.parametrize(("cases", "case"), [*cases_of("bases"), *cases_of("right")])
def test_what_is_right_gets_no_finding(cases, case):
    found = solved(cases, case)
    if case.get("finds") and codes(found) == case["finds"]:
        pytest.xfail("a known false alarm")
    assert [finding.message for finding in found] == []


@pytest.mark.parametrize(("cases", "case"), cases_of("slips"))
def test_a_slip_is_found_at_its_field(cases, case):
    if not case["finds"]:
        pytest.xfail("a known miss")
    # Most need no travel times, which take a second for each new source.
    found = findings_of(cases, case, STATION, sheet_of(cases, case, STATION))
    if codes(found) != case["finds"] or not any(is_at_field(finding, case) for finding in found):
        found = solved(cases, case)
    assert codes(found) == case["finds"]
    assert any(is_at_field(finding, case) for finding in found) or not case["at_field"]


def test_at_least_95_in_100_are_caught():
    slips = [slip for cases in SETS.values() for slip in cases["slips"]]
    assert len(slips) >= 150
    assert sum(bool(slip["finds"]) for slip in slips) >= 0.95 * len(slips)


def test_each_of_the_shared_slips_is_found_at_its_field_and_its_fix_settles_it(shared):
    cases = json.loads((shared / "cases/slips.json").read_text("utf-8"))
    for base in cases["bases"]:
        assert solved(cases, {"base": base}) == [], base
    for case in cases["slips"]:
        found = solved(cases, case)
        assert codes(found) in ([found[0].code], ["doubled-word", "spelling"]), case["name"]
        assert is_at_field(found[0], case), case["name"]
        if found[0].fix:
            mended = STATION.work_out(sheet_of(cases, case, STATION).document.set_all(found[0].fix.changes))
            assert found[0].message not in [finding.message for finding in STATION.findings(mended)], case["name"]
