"""SMS and Wireless Emergency Alerts: shortened by dropping facts, the least important first."""

import re
from dataclasses import dataclass

from authoring.codes.alert import Level
from authoring.codes.lengths import SMS_LIMIT, WEA_LIMITS, sms_length
from authoring.codes.states import state_named
from authoring.dictionary.catalogue import Style
from authoring.document.cyclone import CycloneAdvice
from authoring.document.headlines import Voice
from authoring.document.phrases import bearing, counted, gap, in_sentence, listed, one_line
from authoring.document.sheet import Sheet
from authoring.document.tsunami import Segment, TsunamiBulletin
from authoring.products.cyclone_prose import CycloneProse
from authoring.products.library import Library
from authoring.products.typesetting import Typesetter, ascii_only, lacks_mark

#: A template is rendered with ``drop`` rising to this, until its output fits.
_MOST_DROPPED = 11


@dataclass(frozen=True)
class Brief:
    """One level of a bulletin, with its area said at three lengths."""

    event: str
    area: str
    short_area: str
    shortest_area: str


def _short_place(place: str) -> str:
    name, comma, state = in_sentence(place).partition(" (")[0].removeprefix("the ").rpartition(", ")
    known = state_named(state) if comma else None
    return f"{name}-{known.code}" if known else f"{name}{comma}{state}"


def _some(names: list[str], shown: int) -> str:
    """Says how many are left out, so that nobody reads the list as whole."""
    if len(names) <= shown + 1 and shown:
        return listed(names)
    return f"{', '.join(names[:shown])} and {len(names) - shown} more" if shown else counted(len(names), "area")


def _brief(event: str, segments: list[Segment]) -> Brief:
    spans = [f"{_short_place(s.start)} to {_short_place(s.end)}" for g in segments for s in g.stretches]
    names = [place for segment in segments for place in segment.places]
    whole = [segment.fallback for segment in segments if not (segment.stretches or segment.places)]
    everything = list(dict.fromkeys((*spans, *names, *whole)))
    states = list(dict.fromkeys(state for segment in segments for state in segment.states))
    if names or whole or not all(segment.states for segment in segments):
        terse = [re.sub("^the (?:State of )?", "", name) for name in everything]
        return Brief(event, listed(everything), _some(terse, 3), _some(terse, 1))
    codes = "/".join(state.code for state in map(state_named, states) if state)
    return Brief(event, listed(everything), f"parts of {listed(states)}", f"parts of {codes}")


def _tsunami_briefs(bulletin: TsunamiBulletin) -> list[Brief]:
    events: dict[str, list[Segment]] = {}
    for segment in bulletin.ranked:
        if segment.level is Level.CANCELLATION:
            event = "threat has passed" if bulletin.product.is_threat else f"{segment.alert} canceled"
        else:
            event = segment.alert
        if segment.level is not Level.INFORMATION or bulletin.level is Level.INFORMATION:
            events.setdefault(event, []).append(segment)
    return [_brief(event, segments) for event, segments in events.items()] or [Brief(gap("level"), "", "", "")]


def _cyclone_briefs(advice: CycloneAdvice) -> list[Brief]:
    events: dict[str, list[str]] = {}
    for alert in advice.alerts:
        area = alert.area
        name = (
            " to ".join(dict.fromkeys((area.places[0], area.places[-1])))
            if area and area.places
            else str(area or gap("area"))
        )
        events.setdefault(f"{alert.storm} {alert.level}{'' if alert.is_current else ' ended'}", []).append(name)
    briefs = [Brief(event, listed(names), _some(names, 1), _some(names, 0)) for event, names in events.items()]
    return briefs or [Brief("Cyclone advice", "", "", "")]


def _context(sheet: Sheet) -> tuple[str, dict[str, object]]:
    facts = sheet.facts
    if isinstance(facts, CycloneAdvice):
        prose = CycloneProse(facts, sheet.wording)
        action = sheet.wording.say(f"short.cyclone_{facts.level.lower()}")
        return "cyclone", {"a": facts, "x": prose, "briefs": _cyclone_briefs(facts), "action": action}
    say = Voice(facts, sheet.wording).say
    level = (facts.level or Level.INFORMATION).lower()
    keys = ["retraction.short"] * 2 if facts.is_retraction else [f"short.{level}", f"short.{level}_brief"]
    near = bearing(facts.quake.place)
    return "tsunami", {
        "b": facts,
        "t": Typesetter(Style.MIXED, facts.mode, facts.time_zone),
        "say": say,
        "briefs": _tsunami_briefs(facts),
        "action": say(keys[0]) if facts.level else "",
        "short_action": say(keys[1]) if facts.level else "",
        "epicentre": f"{near[0]} mi {near[1]} of {near[2]}" if near else facts.quake.place,
    }


def _fitted(sheet: Sheet, library: Library, medium: str, limit: int) -> str:
    hazard, context = _context(sheet)
    length = sms_length if medium == "sms" else len
    is_upper = (
        isinstance(sheet.facts, TsunamiBulletin) and medium == "sms" and sheet.facts.product.style is not Style.MIXED
    )
    text = ""
    for drop in range(_MOST_DROPPED + 1):
        text = library.render(f"short/{hazard}-{medium}.j2", lacks_mark(sheet.mode), drop=drop, limit=limit, **context)
        text = re.sub(r"(?<!\.)\.\.(?!\.)", ".", re.sub(r" (?=[.:](?: |$))", "", one_line(ascii_only(text))))
        text = text.upper() if is_upper else text
        if length(text) <= limit:
            return text
    words = text.split()
    while length(" ".join(words)) > limit:
        words.pop()
    return " ".join(words)


def sms(sheet: Sheet, library: Library) -> str:
    return _fitted(sheet, library, "sms", SMS_LIMIT) + "\n"


def wea(sheet: Sheet, library: Library) -> str:
    """The 90-character message, a blank line, and the 360-character one."""
    return "\n\n".join(_fitted(sheet, library, "wea", limit) for limit in WEA_LIMITS) + "\n"


def with_subject(sheet: Sheet, bulletin: TsunamiBulletin, library: Library) -> str:
    """The SMS as TEX embeds it."""
    subject = one_line(f"Subject: {bulletin.mode.mark} Tsunami {_tsunami_briefs(bulletin)[0].event}")
    return f"{subject}\n{sms(sheet, library)}"
