"""How many slips the checks catch, with how many findings, and whether at the field that was wrong.

    python tools/measure_slips.py tests/checks/slips/*.json

A file holds clean drafts under "bases", the earlier messages of each under "earlier", and under "slips" and "right"
edits of them that are and are not mistakes. An edit maps a path under the draft's content to its new value. Null
deletes, and a position one past the end of a list appends. "now" is the clock at the moment of issuing.
"""

import copy
import json
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from authoring.checks import continuity
from authoring.checks.clock import with_clock
from authoring.checks.echoes import without_echoes
from authoring.codes.times import parse_instant
from authoring.derive.sheet import Sheet
from authoring.draft.file import parse_draft
from authoring.draft.findings import Finding
from authoring.station import Station

Cases = Mapping[str, Any]


def edited(draft: Cases, edit: Cases) -> Cases:
    draft = copy.deepcopy(draft)
    for where, value in edit.items():
        *steps, last = where.split("/")
        at = draft["content"]
        for step in steps:
            at = at[int(step)] if isinstance(at, list) else at.setdefault(step, {})
        if value is None:
            del at[int(last) if isinstance(at, list) else last]
        elif isinstance(at, list):
            at[int(last) : int(last) + 1] = [value]
        else:
            at[last] = value
    return draft


def sheet_of(cases: Cases, case: Cases, station: Station) -> Sheet:
    return station.work_out(parse_draft(json.dumps(edited(cases["bases"][case["base"]], case.get("edit", {})))))


def findings_of(cases: Cases, case: Cases, station: Station, sheet: Sheet) -> list[Finding]:
    """Of a case's sheet, against its earlier messages and its clock too."""
    earlier = [sheet_of(cases, {"base": name}, station) for name in cases.get("earlier", {}).get(case["base"], ())]
    found = [*station.findings(sheet), *(continuity.check(sheet, earlier) if earlier else ())]
    if "now" in case:
        return with_clock(found, sheet, parse_instant(case["now"]), is_issuing=True)
    return without_echoes(found, sheet)


def is_at_field(finding: Finding, case: Cases) -> bool:
    """At an edited field, or at a part that holds one or that one holds."""
    path = finding.path.replace("[1]", "")
    for where in case["edit"]:
        wrong = re.sub(r"/(\d+)", lambda place: f"[{int(place[1]) + 1}]", where).replace("[1]", "")
        wrong = re.sub(r"/[#@]\w+$", "", wrong)
        if path.startswith(wrong) or wrong.startswith(path):
            return True
    return "now" in case


def main() -> None:
    station, results = Station(), {"slips": [], "right": []}
    for file in sys.argv[1:]:
        cases = json.loads(Path(file).read_text("utf-8"))
        for kind, tried in results.items():
            for case in sorted(cases.get(kind, ()), key=lambda case: case["base"]):
                sheet = sheet_of(cases, case, station)
                station.solutions.solve(sheet)
                found = findings_of(cases, case, station, sheet)
                tried.append((bool(found), len(found) == 1, any(is_at_field(each, case) for each in found)))
                if bool(found) != (kind == "slips"):
                    print(f"{file}: {case['name']}: {found[0].message if found else 'missed'}")
    caught, alone, at_field = (sum(each[column] for each in results["slips"]) for column in range(3))
    print(f"Of {len(results['slips'])} slips, {caught} are caught, {alone} by one finding, {at_field} at the field.")
    print(f"Of {len(results['right'])} right edits, {sum(each[0] for each in results['right'])} get a finding.")


if __name__ == "__main__":
    main()
