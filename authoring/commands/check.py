"""Check bulletins and list what is wrong with them. Several files of one event are also checked against each other."""

import gc
import json
import sys
from argparse import ArgumentParser, Namespace

from authoring.commands.console import FINE, HAS_ERRORS, UNUSABLE, read_argument, report
from authoring.desk.events.continuity import check_together
from authoring.desk.station import Station
from authoring.document.findings import Finding, error
from authoring.document.phrases import counted
from authoring.document.sheet import Sheet
from authoring.errors import InputError
from authoring.home import home_folder

_UNREADABLE = "unreadable"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="a draft or a bulletin; - is standard input")
    parser.add_argument("--json", action="store_true", help="print one list of {file, path, severity, code, message}")


def run(arguments: Namespace) -> int:
    gc.disable()  # Every draft is kept to the end, so looking for garbage would only cost time.
    try:
        return _check(arguments)
    finally:
        gc.freeze()
        gc.enable()


def _check(arguments: Namespace) -> int:
    station = Station(home_folder())
    results: list[tuple[str, list[Finding]]] = []
    sheets: list[tuple[Sheet, list[Finding]]] = []
    for name in arguments.files:
        try:
            sheet = station.work_out(read_argument(name))
        except InputError as problem:
            results.append((name, [error("", _UNREADABLE, str(problem))]))
        else:
            results.append((name, station.findings(sheet)))
            sheets.append((sheet, results[-1][1]))
    for (_, own), across in zip(sheets, check_together([sheet for sheet, _ in sheets]), strict=True):
        own += across
    for name, findings in results:
        if findings and findings[0].code == _UNREADABLE:
            print(findings[0].message, file=sys.stderr)
        elif not arguments.json:
            report(name, findings)
            errors = sum(finding.is_error for finding in findings)
            print(f"{name}: {counted(errors, 'error')}, {counted(len(findings) - errors, 'warning')}", flush=True)
    found = [(name, finding) for name, findings in results for finding in findings]
    if arguments.json:
        rows = [
            {"file": name, "path": f.path, "severity": f.severity, "code": f.code, "message": f.message}
            for name, f in found
        ]
        print(json.dumps(rows, indent=1))
    if any(finding.code == _UNREADABLE for _, finding in found):
        return UNUSABLE
    return HAS_ERRORS if any(finding.is_error for _, finding in found) else FINE
