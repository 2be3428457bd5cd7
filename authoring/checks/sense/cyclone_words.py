"""A cyclone advice's words: whether a warning says what is coming and what to do, and whether any of it is stale."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime

from authoring.checks.sense.cyclone_coasts import Coast, centre_of
from authoring.checks.sense.mentions import Mention, around, km_between, mentions, stale_places
from authoring.checks.sense.stale import NUMBER, OF_THE_PAST, Figure, stale_bearings, stale_days, stale_figure
from authoring.checks.sense.words import OF_REHEARSAL, against, said_in
from authoring.checks.spelling import typed_fields
from authoring.checks.time_slips import DAY, HOUR
from authoring.codes.alert import Level
from authoring.codes.position import COMPASS
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, replacement, reset, warning
from authoring.draft.tree import Cursor
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.track import SEVERE
from authoring.geo.tables import Tables
from authoring.language.english.claims import Claim, Said, sentences
from authoring.language.english.lexicon import rank

_MISMATCH = "description-mismatch"
_READ = ("headline", "description", "action", "timeDescription", "locationDescription", "moreInformation")
_AHEAD = r"\b(?:will|expect\w*|forecast|likely|may|might|could|should|possibl\w+|reach|become|develop|by|until|if)\b"
_OF_ANOTHER_TIME = rf"{OF_THE_PAST}|{_AHEAD}"
_SPEED = rf"{NUMBER} ?(?P<unit>km/h|kmh|kph|kilomet(?:er|re)s (?:per|an) hour|knots|kts?|mph)\b"
_PRESSURE = rf"{NUMBER} ?(?:hPa|hectopascals)"
_MOVING_AT = rf"\b(?:mov|travel|track|head)\w+ [a-z -]{{0,40}}?\bat (?:about |around )?{_SPEED}"
_GUSTS = rf"\bgusts (?:near (?:the|its) cent\w+ )?(?:of |to |up to |are |reach |about )*{_SPEED}"
#: Gusts that are forecast, or that are not said to be the cyclone's own.
_OTHER_GUSTS = (
    rf"(?i)^(?!.*\b(?:cent\w+|core|eye|has|with|packing|strongest|maximum)\b)|\b(?:gales|winds) with|{_AHEAD}"
)
_A_LEVEL = (
    r"(?i)\b(?:a|the|this) (?:cyclone )?(warning|watch) "
    r"(?:(?:is|remains) (?:now |still )?(?:current|in (?:effect|force|place))"
    r"|(?P<ended>(?:is|has been) (?:now )?(?:cancell?ed|lifted)))"
)
_CATEGORIES = ("one", "two", "three", "four", "five")
_CATEGORY = rf"(?i)\b(?:category|cat\.?)[ -]([1-5]|{'|'.join(_CATEGORIES)})\b"
_RECALLED = r"(?i)[^,]{0,20}\b(?:last|earlier|yesterday|ago)\b"
_NOW = r"(?i)\b(?:is|remains|now|currently|still|has (?:\w+ ){1,2}(?:to|into))(?: (?:a|now|still|at|severe))* ?$"
_HEADING = (
    r"(?i)\b(?:is|was|now|been) (?:\w+ly )?(?:moving|heading|tracking|travell?ing) (?:\w+ly )?"
    r"(?:to(?:wards?)? the )?((?:[ -]?(?:north|south|east|west)){1,3})(?:wards?)?\b(?! coast| (?-i:[A-Z]))"
)
_NOT_NAMES = frozenset({
    "Warning", "Watch", "Advice", "Advices", "Category", "Centre", "Center", "Season", "Information", "Bulletin",
    "Shelter", "Shelters", "Outlook", "Forecast", "Track", "Alert", "Plan", "Kit", "Ready", "Line", "Threat",
    "Exercise", "Emergency", "Smart",
})  # fmt: skip
#: The ranks of words too common to be taken for a storm's name.
_EVERYDAY = (0, 1, 2)
_OF_A_STORM = r"\b(?:cross|intensif|weaken|strengthen|mov|track|turn|head|category|landfall|km|kilomet|bring|cyclone)"
_OF_ANOTHER_STORM = r"(?i)\b(?:since|like|unlike|than|compar\w+|similar|separate|as in|1[89]\d\d|20[012]\d)\b"
#: A place this near the alerts or the centre belongs in an advice.
_NEAR_KM = 400


def check(sheet: Sheet, advice: CycloneAdvice, coasts: Sequence[Coast], tables: Tables) -> Iterator[Finding]:
    yield from _lacking(sheet, advice)
    yield from _winds(sheet, advice)
    for at in typed_fields(sheet):
        if at.entry.key in _READ:
            yield from _against_alerts(at, advice, coasts, tables)
            yield from _levels(at, advice)
            yield from _name(at, advice, tables)
            yield from _figures(at, advice)
            yield from _places(at, advice, coasts, tables)
            if advice.issued:
                yield from _days(at, advice, advice.issued)


def _lacking(sheet: Sheet, advice: CycloneAdvice) -> Iterator[Finding]:
    top = sheet.document.top
    if advice.level is not Level.WARNING:
        if advice.uses_signal:
            path = top.at("warningSignal/use").path
            message = "The warning signal is to be sounded, but no warning is current."
            yield warning(path, "no-warning", message, replacement(path, "false", "Do not sound it"))
        elif top.text("priority") == "Top Priority" and not advice.current:
            path = top.at("priority").path
            yield warning(path, "no-warning", "It is Top Priority, but nothing is current.", reset(path))
        return
    # Until the warning has its area, the person has not come to these.
    if not any(alert.area for alert in advice.current) or not advice.category:
        return
    told = f"{advice.threat} {top.at('Evaluation').child('description').text()}"
    has_wind = any(hazard.kind == "Wind" for hazard in advice.hazards)
    if not has_wind and not re.search(r"(?i)\b(?:gales?|winds?)\b", told):
        message = "A warning is current, but the advice does not say what winds to expect, or when. Add a wind threat."
        yield warning(top.at("Threat").path, "hazard-missing", message)
    if not advice.precautions:
        message = "A warning is current, but the advice does not tell people what to do. Add a precaution."
        yield warning(top.at("Precaution").path.rpartition("[")[0], "action-missing", message)


def _levels_for(at: Cursor, said: Said, advice: CycloneAdvice, coasts: Sequence[Coast], tables: Tables) -> set[Level]:
    """What is current where a clause applies: at the places that it or its own area names, or else anywhere."""
    row = re.match(r"Evaluation/Precaution\[(\d+)\]", at.path)
    own = advice.precautions[int(row[1]) - 1].area if row and int(row[1]) <= len(advice.precautions) else None
    places = mentions(said.clause, tables) or (
        mentions(f"in {' and '.join(own.places)} {own.words}", tables) if own else ()
    )
    if not places:
        return set() if own else {alert.level for alert in advice.current}
    current = [coast for coast in coasts if coast.alert.is_current]
    inside = [[c.alert.level for c in current if km_between(place, around(c.line)) < 40] for place in places]
    # An area that only touches an alert at one end is not under it.
    return set.intersection(*map(set, inside))


def _against_alerts(at: Cursor, advice: CycloneAdvice, coasts: Sequence[Coast], tables: Tables) -> Iterator[Finding]:
    for said in said_in(at, Claim.ALL_CLEAR, Claim.NO_ACTION, Claim.APPROACH):
        if not advice.mode.is_real and re.search(OF_REHEARSAL, said.clause):
            continue
        levels = _levels_for(at, said, advice, coasts, tables)
        # A watch is for gales that are not expected within the day.
        is_true_of_watch = re.search(r"(?i)\b(?:gales|within|next|today|tonight)\b", said.clause)
        if Level.WARNING in levels or (levels and not is_true_of_watch):
            level = max(levels, key=lambda each: each.rank)
            yield against(at, said, "words-reassure", f"a {level.lower()} is current")
    for said in said_in(at, Claim.EVACUATE):
        if advice.level is not Level.WARNING and re.search(r"(?i)\b(?:now|immediately|at once|must)\b", said.clause):
            yield against(at, said, "words-evacuate", "no warning is current")
    if advice.current:
        for said in said_in(at, Claim.LAST)[:1]:
            yield against(at, said, "last-under-alert", f"a {advice.level.lower()} is current")


def _levels(at: Cursor, advice: CycloneAdvice) -> Iterator[Finding]:
    """A level that the words call current or cancelled, and no area does."""
    for found in re.finditer(_A_LEVEL, at.text()):
        level, is_current = Level(found[1].title()), not found["ended"]
        is_supposed = re.search(r"(?i)\b(?:if|when|until|while|once)\b[^.]*$", at.text()[: found.start()])
        if not is_supposed and not any(
            alert.level is level and alert.is_current == is_current for alert in advice.alerts
        ):
            message = f"“{at.entry.label}” says “{found[0]}”, but no area is so marked."
            yield warning(at.path, "stale-text", message)
            return


def _winds(sheet: Sheet, advice: CycloneAdvice) -> Iterator[Finding]:
    """A wind threat that suits neither the category nor the warning."""
    grows = any((fix.category or 0) >= SEVERE for fix in advice.track.forecast) or re.search(
        r"(?i)intensif|strengthen|category|severe",
        f"{advice.threat} {sheet.document.top.text('Evaluation/description')}",
    )
    for wind in sheet.document.top.at("Threat").each("Wind"):
        what, likelihood = wind.child("type"), wind.at("likelihood")
        if advice.category == 1 and "very destructive" in what.text().lower() and not grows:
            message = "Very destructive winds are forecast, but it is category 1 and is not said to strengthen."
            yield warning(what.path, "category-mismatch", message)
        if (
            advice.level is Level.WARNING
            and re.match(r"(?i)not|unlikely", likelihood.text())
            and "gale" in what.text().lower()
        ):
            yield warning(
                likelihood.path, "words-reassure", f"Gales are “{likelihood.text()}”, but a warning is current."
            )


def _storms_named(sentence: str, tables: Tables) -> list[str]:
    """After the word “cyclone”, or alone at the head of a sentence about what a cyclone does."""
    named = re.findall(r"\b(?:[Cc]yclone|TC) ([A-Z][a-z]+|[A-Z]{3,})\b", sentence)
    named += re.findall(r"\bCYCLONE ([A-Z]{3,}) (?:IS|WAS|HAS|WILL)\b", sentence)
    subject = re.match(r"([A-Z][a-z]+)(?:'s \w+)? (?:is|will|has|should|continues|remains|was|lies|may)\b", sentence)
    if (
        subject
        and re.search(_OF_A_STORM, sentence)
        and rank(subject[1].lower()) not in _EVERYDAY
        and not mentions(subject[1], tables)
    ):
        named.append(subject[1])
    return [name for name in named if name.title() not in _NOT_NAMES]


def _name(at: Cursor, advice: CycloneAdvice, tables: Tables) -> Iterator[Finding]:
    name = advice.name.split()[-1]
    if name.title() == "Cyclone" or not name.isalpha():
        return
    for sentence in sentences(at.text()):
        others = [said for said in _storms_named(sentence, tables) if said.title() != name.title()]
        if others and not re.search(_OF_ANOTHER_STORM, sentence):
            mended = at.node.text.replace(others[0], name.upper() if others[0].isupper() else name)
            message = f"“{at.entry.label}” names {others[0]}, but this cyclone is {name}."
            yield warning(at.path, "stale-name", message, replacement(at.path, mended, f"Say {name}"))
            return


def _figures(at: Cursor, advice: CycloneAdvice) -> Iterator[Finding]:
    if advice.category:
        yield from _category(at, advice.category)
    if not (details := advice.details):
        return
    figures = [
        Figure("the central pressure", _PRESSURE, details.pressure_hpa, " hPa", 1, 0, _OF_ANOTHER_TIME, _MISMATCH),
        Figure("its speed", _MOVING_AT, details.speed_kmh, " km/h", 4, 0.2, _OF_ANOTHER_TIME),
    ]
    # One hazard's gusts are those on its own coast.
    if not re.search(r"/(?:Wind|Rain|Flood)\[", at.path):
        figures.append(Figure("the strongest gust", _GUSTS, details.gust_kmh, " km/h", 9, 0, _OTHER_GUSTS))
    for figure in figures:
        yield from stale_figure(at, figure)
    yield from _heading(at, details.towards)


def _category(at: Cursor, category: int) -> Iterator[Finding]:
    """The present category, or a forecast that runs the wrong way from it."""
    for found in (found for sentence in sentences(at.text()) for found in re.finditer(_CATEGORY, sentence)):
        said = int(found[1]) if found[1].isdigit() else _CATEGORIES.index(found[1].lower()) + 1
        before = found.string[: found.start()]
        is_then = re.search(_OF_ANOTHER_TIME, before) or re.match(_RECALLED, found.string[found.end() :])
        is_now = re.search(_NOW, before) or not is_then
        wrong_verbs = "intensif|strengthen" if said < category else "weaken"
        is_wrong_way = re.search(rf"(?i)\b(?:{wrong_verbs})\w* (?:\w+ )?(?:in)?to (?:a )?$", before)
        if said != category and (is_now or is_wrong_way):
            mended = at.node.text.replace(found[0], found[0].removesuffix(found[1]) + str(category), 1)
            fix = replacement(at.path, mended, f"Say {category}") if is_now else None
            message = f"“{at.entry.label}” says {found[0]}, but the category is {category}."
            yield warning(at.path, _MISMATCH, message, fix)
            return


def _heading(at: Cursor, towards: str) -> Iterator[Finding]:
    ways = {words.replace(" ", ""): index for index, words in enumerate(COMPASS.values())}
    found = re.search(_HEADING, at.text())
    said = ways.get(re.sub("[ -]", "", found[1].lower())) if found else None
    if found and said is not None and towards in COMPASS and 2 < (said - list(COMPASS).index(towards)) % 16 < 14:
        message = f"“{at.entry.label}” says “{found[0].strip()}”, but it moves towards the {COMPASS[towards]}."
        yield warning(at.path, "stale-figure", message)


def _places(at: Cursor, advice: CycloneAdvice, coasts: Sequence[Coast], tables: Tables) -> Iterator[Finding]:
    centre = centre_of(advice)
    if centre and at.entry.key == "description":
        yield from stale_bearings(at, centre, r"(?i)\b(?:is|was|lies|lay|located|cent(?:red|ered|re)|now)\b", tables)
    if not coasts or (not centre and len(coasts) < len(advice.alerts)):
        return
    ground = around((*(point for coast in coasts for point in coast.line), *filter(None, [centre])))

    def belongs(place: Mention, sentence: str) -> bool:
        is_bearing = re.search(rf"(?i)\d ?(?:km|kilomet\w+) [a-z -]+ of {re.escape(place.name)}", sentence)
        is_inland = re.search(r"(?i)\b(?:rain\w*|flood\w*|inland|remnants?)\b", sentence)
        is_no_place = place.name in advice.name or place.name in advice.issued_by
        return bool(is_bearing or is_no_place) or km_between(place, ground) < _NEAR_KM * (2.5 if is_inland else 1)

    yield from stale_places(at, belongs, "the coast that is alerted", tables)


def _days(at: Cursor, advice: CycloneAdvice, issued: datetime) -> Iterator[Finding]:
    """Gales come within a day of a warning, and two of a watch. Rain and floods may come days later."""
    is_first_wind = at.path.startswith("Evaluation/Threat/Wind") and at.entry.key == "timeDescription"
    ahead = 2 if is_first_wind and advice.level is Level.WARNING else 3 if advice.level is Level.WARNING else 4
    coming = [issued + days * DAY for days in range(ahead + 1)]
    yield from stale_days(at, issued, [*coming, issued - 2 * HOUR], [issued - DAY, issued - 2 * DAY])
