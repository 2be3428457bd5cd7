"""What a tsunami bulletin's typed words tell people, against the levels that it puts in effect."""

import re
from collections.abc import Iterator

from authoring.checks.segment_words import levels_named
from authoring.checks.sense.audience import Prose, lies_in
from authoring.checks.sense.mentions import mentions
from authoring.checks.sense.tsunami_stale import belongs
from authoring.checks.sense.words import ABOUT_THE_PAST, against, said_in, without
from authoring.codes.alert import Level, Outlook
from authoring.derive.area_units import is_in_force
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, replacement, warning
from authoring.draft.tree import Cursor
from authoring.facts.tsunami import Segment, TsunamiBulletin
from authoring.language.english.claims import Claim, sentences
from authoring.messages import listed

_ANY = (Level.WARNING, Level.ADVISORY, Level.WATCH, Level.THREAT)
#: The levels under which each claim is false.
_FALSE_UNDER = {
    Claim.ALL_CLEAR: _ANY,
    Claim.NO_ACTION: (Level.WARNING, Level.ADVISORY, Level.THREAT),
    Claim.APPROACH: (Level.WARNING, Level.ADVISORY, Level.THREAT),
    Claim.NO_EVACUATION: (Level.WARNING, Level.THREAT),
    Claim.STAY: (Level.WARNING,),
}
_UNSURE = r"(?i)\b(?:may|could|will|if|not)\b"
_NO_STATEMENT = rf"{_UNSURE}|\b(?:no|until(?! further)|unless|when|means|other|elsewhere|separate|was|\w+grad|replac)"
_IN_EFFECT = r"(?i)\b(?:in (?:effect|force|place)|continues|(?:been|is) (?:issued|extended|expanded))\b"
_ENDED = r"(?i)\b(?:is|are|been) (?:now )?(?:cancell?ed|lifted|ended|withdrawn)\b"
_UNCHANGED = (
    r"(?i)(?:^|(?<=\. ))(?:the |all )?(?:alert )?(?:areas|alerts|levels) (?:are|remain) (?:unchanged|the same)"
    r"|\bno changes? (?:to|in) (?:the )?(?:alert )?(?:areas|alerts|levels)"
)
_LEVEL = r"(warning|advisory|watch)"
_IS_UNDER = rf"(?i)^(.+?) (?:is|are|remains?) (?:now |still )?(?:under|in) (?:an?|the) (?:tsunami )?{_LEVEL}"
_REGRADED = rf"(?i)\b(?:{_LEVEL}\b[^.]{{0,80}}?)?\b(up|down)graded(?: to an? (?:tsunami )?{_LEVEL})?"


def check(prose: Prose) -> Iterator[Finding]:
    yield from _reassurance(prose)
    yield from _alarm(prose)
    yield from _in_effect(prose)
    yield from _places_under(prose)
    yield from _regraded(prose.at, prose.bulletin)
    yield from _unchanged(prose.at, prose.bulletin)
    yield from _messages(prose)


def _has_passed(bulletin: TsunamiBulletin) -> bool:
    last = bulletin.arrivals[-1].arrival if bulletin.arrivals else None
    return (bulletin.number or 1) > 1 and not (last and bulletin.issued and last > bulletin.issued)


def _is_live(segment: Segment, bulletin: TsunamiBulletin) -> bool:
    """A final threat message still lists the coasts that were threatened."""
    if segment.level is Level.THREAT:
        return not segment.is_harmless and not (bulletin.is_last and _has_passed(bulletin))
    return is_in_force(segment.level)


def _under(segment: Segment) -> str:
    return f"{'an' if segment.level is Level.ADVISORY else 'a'} {str(segment.level).lower()} is in effect"


def _reassurance(prose: Prose) -> Iterator[Finding]:
    at, bulletin = prose.at, prose.bulletin
    for said in said_in(at, *_FALSE_UNDER):
        segments = prose.addressed(said)
        live = [segment for segment in segments if _is_live(segment, bulletin)]
        # With a coast that is cleared beside one that is not, news of the change may be for the first.
        if len(live) < len(segments) and at.entry.key in (*ABOUT_THE_PAST, "headline"):
            continue
        if denied := [segment for segment in live if segment.level in _FALSE_UNDER[said.claim]]:
            yield against(at, said, "words-reassure", _under(denied[0]))
        elif segments and bulletin.is_evaluating and said.claim is Claim.ALL_CLEAR:
            yield against(at, said, "outlook-mismatch", "the threat is still being evaluated")


def _alarm(prose: Prose) -> Iterator[Finding]:
    at, bulletin = prose.at, prose.bulletin
    for said in said_in(at, Claim.EVACUATE, Claim.DANGER):
        levels = {Level.INFORMATION if each.is_harmless else each.level for each in prose.addressed(said)}
        if not levels or levels & {None, Level.WARNING, Level.THREAT}:
            continue
        if Level.ADVISORY in levels or Level.WATCH in levels:
            fact = f"the level is only {'an advisory' if Level.ADVISORY in levels else 'a watch'}"
        else:
            fact = "the alert is cancelled" if Level.CANCELLATION in levels else "no alert is in effect"
        # An advisory does clear the beaches.
        is_of_the_shore = Level.ADVISORY in levels and re.search(r"(?i)beach|harbou?r|marina|water", said.clause)
        if said.claim is Claim.EVACUATE and not is_of_the_shore:
            yield against(at, said, "words-evacuate", fact)
        elif said.claim is Claim.DANGER and (levels == {Level.CANCELLATION} or bulletin.outlook is Outlook.NO_THREAT):
            yield against(at, said, "words-alarm", fact)


def _in_effect(prose: Prose) -> Iterator[Finding]:
    """A level that the words put in effect, or cancel, and the areas do not. Headlines have rules of their own."""
    at, bulletin = prose.at, prose.bulletin
    if at.entry.key == "headline" or (not bulletin.alerts and bulletin.product.area.lists_places):
        return
    ended = {segment.previous for segment in bulletin.segments if segment.previous is not segment.level}
    for sentence in sentences(at.text()):
        named = levels_named(re.sub(rf"(?i)\b(the|this|an?) {_LEVEL}\b", r"\1 tsunami \2", sentence))
        if not named or re.search(_NO_STATEMENT, sentence):
            continue
        places = mentions(sentence, prose.tables)
        if places and not any(belongs(prose, place, "") for place in places):
            continue
        is_ending = re.search(_ENDED, sentence)
        if re.search(_IN_EFFECT, sentence):
            absent, fact = named - {*bulletin.alerts, *(ended if is_ending else ())}, "in effect, but no area has one"
        else:
            absent, fact = named - ended if is_ending and bulletin.alerts else set(), "over, but none is cancelled"
        if absent:
            message = f"“{at.entry.label}” says that the {listed(sorted(absent)).lower()} is {fact}."
            yield warning(at.path, "stale-text", message, without(at, sentence))
            return


def _places_under(prose: Prose) -> Iterator[Finding]:
    """A place that the words put under one level, and the areas under another."""
    for sentence in sentences(prose.at.text()):
        found = re.search(_IS_UNDER, sentence)
        if not found or re.search(_NO_STATEMENT, sentence):
            continue
        said = Level(found[2].title())
        for place in (each for each in mentions(found[1], prose.tables) if not each.is_land):
            levels = [ground.segment.level for ground in prose.covered if lies_in(place, ground)]
            if levels and said not in levels:
                message = (
                    f"“{prose.at.entry.label}” puts {place.name} under the {said.lower()}, but its area's level is "
                )
                yield warning(prose.at.path, "stale-text", f"{message}{levels[0]}.")
                return


def _regraded(at: Cursor, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    """An upgrade that is called a downgrade or the other way about, or one to a level that no area has."""
    changes = [s.level.rank - s.previous.rank for s in bulletin.segments if s.is_alert and s.level and s.previous]
    for sentence in sentences(at.text()):
        found = re.search(_REGRADED, sentence)
        if not found or re.search(_UNSURE, sentence[: found.end()]):
            continue
        was, now = (Level(word.title()) if word else None for word in (found[1], found[3]))
        word, way = sentence[found.start(2) : found.end(2) + len("graded")], 1 if found[2].lower() == "up" else -1
        steps = [now.rank - was.rank] if was and now and was is not now else changes
        if (was or now) and any(steps) and all(way * step <= 0 for step in steps):
            right = "downgraded" if way > 0 else "upgraded"
            mended = at.node.text.replace(word, right.upper() if word.isupper() else right, 1)
            message = f"“{at.entry.label}” says “{word}”, but the level is {right}."
            yield warning(at.path, "stale-text", message, replacement(at.path, mended, f"Say {right}"))
        elif now and now not in bulletin.alerts:
            yield warning(
                at.path, "stale-text", f"“{at.entry.label}” says “{word}” to {now.lower()}, which no area has."
            )


def _unchanged(at: Cursor, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    changed = [each for each in bulletin.segments if each.previous and each.previous is not each.level]
    if changed and at.entry.key in ABOUT_THE_PAST and (found := re.search(_UNCHANGED, at.text())):
        message = f"“{at.entry.label}” says “{found[0]}”, but area {changed[0].number} has a new level."
        yield warning(at.path, "stale-text", message)


def last_box(sheet: Sheet, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    box = sheet.document.top.at("lastBulletin" if sheet.as_tex else "lastMessage")
    live = [segment for segment in bulletin.ranked if _is_live(segment, bulletin)]
    if box.value() and live:
        message = f"This is marked as the last message, but {_under(live[0])}. Nobody would hear when it ends."
        yield warning(box.path, "last-under-alert", message, replacement(box.path, "", "Not the last"))


def _messages(prose: Prose) -> Iterator[Finding]:
    at, bulletin = prose.at, prose.bulletin
    segments = (ground.segment for ground in prose.grounds)
    live = [s for s in segments if s.is_alert or (_is_live(s, bulletin) and not _has_passed(bulletin))]
    if live and not bulletin.is_last:
        for said in said_in(at, Claim.LAST)[:1]:
            yield against(at, said, "last-under-alert", _under(live[0]))
    elif bulletin.is_last and not live and not said_in(at, Claim.LAST):
        for said in said_in(at, Claim.MORE_FOLLOWS)[:1]:
            yield against(at, said, "stale-text", "this is the last message")
    if seen := [site for site in bulletin.observations if site.measured_metres]:
        for said in said_in(at, Claim.NONE_OBSERVED)[:1]:
            yield against(at, said, "stale-text", f"a wave is measured at {seen[0].name}")
