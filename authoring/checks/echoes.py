"""One slip gives one finding. What only follows from another finding waits until that one is settled."""

from collections.abc import Iterable
from dataclasses import replace

from authoring.checks.fields import source_field
from authoring.derive.sheet import Sheet
from authoring.draft.findings import REQUIRED, Finding, Severity
from authoring.draft.tree import within

_PROCEDURE = {"procedure-level", "procedure-area", "procedure-outlook", "level-order", "estimates-stale"}
_PROCEDURE |= {"outlook-mismatch", "last-while-evaluating", "arrival-near"}
_TRAVEL = {"site-out-of-line", "arrival-unlikely", "arrivals-unlikely", "arrival-late", "measured-early"}
_ISSUE = {"issued-before-origin", "issued-late", "issued-before-last", "measured-after-issue", "arrival-near"}
_ISSUE |= {"stale-day", "stale-time", "observed-stale", "observed-after-issue", "next-advice", "next-advice-late"}
_ON_THE_AREAS = {"site-area", "site-missing", "stale-place", "height-level", "area-text-mismatch", "zone-outside-area"}
_ON_THE_AREAS |= {"site-unalerted"}
_ON_THE_AREAS |= {"zones-not-extended", "place-far", "watch-nearer", "moving-away", "areas-gap", "procedure-area"}
_ON_THE_LEVEL = {"height-level", "stale-text", "words-reassure", "words-evacuate", "headline-mismatch", "level-lowered"}
_OF_THE_PLACE = _PROCEDURE | _TRAVEL | _ON_THE_AREAS | {"place-mismatch", "depth-unlikely", "height-unlikely"}

#: By the field that has a finding, the codes that rest on its value.
_RESTS_ON_FIELD = {
    "epicentre": _OF_THE_PLACE
    | {"epicentre-moved", "offset-unlikely", "centre-jumped", "movement-mismatch", "stale-day"},
    "magnitude": _PROCEDURE
    | {"magnitude-mismatch", "embedded-stale", "magnitude-jumped", "height-unlikely", "figure-unlikely"},
    "depth": _PROCEDURE | {"stale-figure", "depth-jumped"},
    "origin": _TRAVEL
    | _ISSUE
    | {
        "arrival-before-origin",
        "origin-moved",
        "estimates-stale",
        "centre-jumped",
        "strength-jumped",
        "movement-mismatch",
    },
    "issue": _ISSUE | {"arrival-moved", "height-level", "site-missing", "level-lowered", "last-under-alert"},
    "category": {"description-mismatch", "stale-figure", "strength-jumped", "severe-name", "wind-radii-unlikely"},
    "pressure": {"description-mismatch", "stale-figure", "strength-jumped"},
    "gusts": {"stale-figure", "strength-jumped"},
    "speed": {"stale-figure", "movement-mismatch"},
    "heading": {"stale-figure", "movement-mismatch", "moving-away"},
    "name": {"stale-name", "name-changed"},
}
#: By a finding's code, the codes that follow from it. An earlier cause is taken first.
_FOLLOWS_FROM_CODE = {
    "mode-changed": {"test-words", "real-words"},
    "test-marks-disagree": {"test-words"},
    "product-edition": _PROCEDURE | {"breakpoint-unknown"},
    "level-not-in-product": _PROCEDURE | _ON_THE_LEVEL,
    "breakpoint-unknown": _ON_THE_AREAS | _PROCEDURE | {"areas-overlap"},
    "breakpoint-coast": _ON_THE_AREAS | _PROCEDURE,
    "empty-stretch": _ON_THE_AREAS | _PROCEDURE,
    "place-misspelt": _ON_THE_AREAS | {"place-outside", "zone-vanished"},
    "place-outside": _ON_THE_AREAS | {"zone-vanished"},
    "zone-twice": _ON_THE_AREAS | {"areas-overlap", "level-order", "zone-vanished"},
    "areas-overlap": _ON_THE_AREAS | {"level-order", "zone-vanished"},
    "place-far": _ON_THE_AREAS - {"place-far"} | {"zone-vanished"},
    "watch-nearer": {"zone-vanished", "areas-gap"},
    "zone-vanished": _ON_THE_AREAS | {"site-segment"},
    "nothing-to-cancel": _ON_THE_AREAS | _ON_THE_LEVEL | _PROCEDURE | {"stale-text"},
    "procedure-level": _ON_THE_AREAS | _ON_THE_LEVEL | {"level-order", "priority", "place-outside"},
    "level-order": _ON_THE_AREAS | _ON_THE_LEVEL,
    "procedure-area": _ON_THE_AREAS - {"procedure-area"} | _ON_THE_LEVEL,
    "areas-gap": _ON_THE_AREAS - {"areas-gap"},
    "height-unlikely": {"stale-figure"},
    "level-lowered": _ON_THE_LEVEL - {"level-lowered"},
    "ended-early": {"no-warning", "priority", "zone-vanished"},
    "procedure-outlook": {"outlook-mismatch", "words-reassure"},
    "outlook-mismatch": {"words-reassure", "words-alarm"},
    "arrivals-unlikely": _TRAVEL - {"arrivals-unlikely"} | {"arrival-moved", "measured-after-issue"},
    "estimates-stale": _TRAVEL,
    "embedded-arrivals": {"site-missing"},
    "site-area": {"site-missing"},
    "site-twice": {"site-missing"},
    "site-misspelt": {"site-missing"},
    "site-position": {"site-missing"},
    "site-segment": {"site-missing"},
}
#: In one row of a table of sites, or at one field, the first of these that is found explains the later ones.
_IN_ONE_PLACE = (
    "placeholder",
    "test-marks-disagree",
    "test-words",
    "real-words",
    "headline-mismatch",
    "outlook-mismatch",
    "last-while-evaluating",
    "stale-text",
    "words-reassure",
    "words-evacuate",
    "words-alarm",
    "last-under-alert",
    "stale-name",
    "not-an-earthquake",
    "area-text-mismatch",
    "stale-place",
    "site-twice",
    "site-misspelt",
    "site-position",
    "site-country",
    "site-position-twice",
    "site-area",
    "arrival-before-origin",
    "arrival-late",
    "measured-after-issue",
    "arrival-unlikely",
    "site-out-of-line",
    "measured-early",
    "arrival-moved",
    "wind-radii",
    "height-unlikely",
    "height-level",
    "height-changed",
    "figure-unlikely",
)
_IN_RUNS, _LONG_RUN = ("arrival-before-origin", "arrival-late", "measured-after-issue", "measured-early"), 3
_FOUND_TWICE = ("out-of-range", "issued-before-origin", "issued-late", "arrival-before-origin", "arrival-late")
_MISSPELT = ("site-misspelt", "place-misspelt", "breakpoint-unknown", "site-country")


def _fields(sheet: Sheet) -> dict[str, str]:
    """What the field at each path holds, for those that much else rests on, in the order that they are trusted."""
    document = sheet.document
    if sheet.tsunami:
        names = {"lat": "epicentre", "long": "epicentre", "magnitude": "magnitude", "depth": "depth"}
        paths = {source_field(sheet, name).path: fact for name, fact in (names | {"originTime": "origin"}).items()}
    else:
        names = {"centre/ccentre/pos": "epicentre", "centre/Position/pos": "epicentre", "AUCategory": "category"}
        names |= {"centralPressure/measure": "pressure", "maxWindGust/measure": "gusts", "SWEvent/name": "name"}
        names |= {"speed/measure": "speed", "recentMovement/CompassPoint": "heading", "SWEvent/timePosition": "origin"}
        paths = {document.top.at(name).path: fact for name, fact in names.items()}
    return paths | {document.issue_time_path: "issue"}


def _explains(cause: Finding, echo: Finding, codes: set[str]) -> bool:
    """A warning can be waved through, so it never hides an error."""
    # Whatever the magnitude turns out to be, the person must know that the words give an all-clear.
    if (cause.code, echo.code) == ("procedure-level", "outlook-mismatch"):
        return False
    return echo is not cause and echo.code in codes and (cause.is_error or not echo.is_error)


def _place_of(finding: Finding) -> str:
    """Its row, in a table of sites, and otherwise its field."""
    row, bracket, _ = finding.path.partition("]")
    return row if bracket and ("/site[" in row or "/waveActivity[" in row) else finding.path


def _one_to_a_place(found: list[Finding]) -> list[Finding]:
    ranked = sorted(
        (finding for finding in found if finding.code in _IN_ONE_PLACE),
        key=lambda finding: (not finding.is_error, _IN_ONE_PLACE.index(finding.code)),
    )
    first: dict[str, Finding] = {}
    for finding in ranked:
        first.setdefault(_place_of(finding), finding)
    return [each for each in found if each.code not in _IN_ONE_PLACE or first[_place_of(each)] is each]


def _with_runs_counted(found: list[Finding]) -> list[Finding]:
    """Times that are out in row after row were copied from one wrong source."""
    for code in _IN_RUNS:
        if len(run := [finding for finding in found if finding.code == code]) >= _LONG_RUN:
            first = replace(run[0], message=f"{run[0].message} So too at {len(run) - 1} more sites.")
            found = [first if each is run[0] else each for each in found if each is run[0] or each.code != code]
    return found


def _once_each(found: list[Finding]) -> list[Finding]:
    """A check of form and one of sense may find the same thing. The second knows more of the cause."""
    last = {(each.path, each.code, each.severity): each for each in found if each.code in _FOUND_TWICE}
    return [each for each in found if last.get((each.path, each.code, each.severity), each) is each]


def _is_lacking_for(misspelt: Finding, finding: Finding) -> bool:
    """Whether an error is only of what would follow from the right spelling."""
    if not misspelt.fix or not finding.is_error:
        return False
    if finding.code == "zone-vanished":
        return misspelt.fix.changes[0][1].partition(",")[0].casefold() in finding.message.casefold()
    follows = finding.path.endswith(("/lat", "/long", "/siteCountry", "/NWSPublicZones"))
    return finding.code == REQUIRED and follows and within(finding.path, f"{misspelt.path.partition(']')[0]}]")


def _with_names_first(found: list[Finding]) -> list[Finding]:
    """A misspelt name takes the place of the errors that it causes, and so becomes one."""
    for misspelt in [finding for finding in found if finding.code in _MISSPELT]:
        rest = [finding for finding in found if not _is_lacking_for(misspelt, finding)]
        if len(rest) < len(found):
            found = [replace(each, severity=Severity.ERROR) if each is misspelt else each for each in rest]
    return found


def without_echoes(findings: Iterable[Finding], sheet: Sheet) -> list[Finding]:
    """Errors first."""
    found = sorted(dict.fromkeys(findings), key=lambda finding: not finding.is_error)
    if len(found) < 2:
        return found
    found = _with_names_first(_once_each(found))
    for path, fact in _fields(sheet).items():
        if cause := next((each for each in found if each.path == path and each.code != REQUIRED), None):
            found = [each for each in found if not _explains(cause, each, _RESTS_ON_FIELD[fact])]
    for code, echoes in _FOLLOWS_FROM_CODE.items():
        if cause := next((each for each in found if each.code == code), None):
            found = [each for each in found if not _explains(cause, each, echoes)]
    return sorted(_with_runs_counted(_one_to_a_place(found)), key=lambda finding: not finding.is_error)
