"""The weather-radio script: the directive's frames, with their blanks filled from the bulletin."""

import re
from dataclasses import replace

from authoring.codes.alert import Level
from authoring.codes.gaps import gap
from authoring.derive.sheet import Sheet
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.hazards import by_hazard
from authoring.facts.tsunami import TsunamiBulletin
from authoring.language.base import Language
from authoring.language.cyclone_text import CycloneText
from authoring.products.library import Library, words_of
from authoring.products.safeguards import (
    Fault,
    claims_earthquake,
    first_of,
    lacks_mark,
    leaves_out,
    leaves_out_evaluating,
    of_advice,
)
from authoring.products.script import Blanks, Pairs, Script, SpokenAlert, highest_waves


def _whole_bulletin(bulletin: TsunamiBulletin, language: Language) -> Script:
    is_statement = bulletin.level is Level.INFORMATION
    segments = [segment for segment in bulletin.ranked if is_statement or segment.level is not Level.INFORMATION]
    arrivals = [site for segment in segments for site in bulletin.arrivals_in(segment)]
    if not bulletin.arrivals_in(bulletin.ranked[0]):
        arrivals += bulletin.other_arrivals
    in_order = [site for site in bulletin.arrivals if site in arrivals]
    return Blanks(bulletin, language, bulletin.time_zone).script(
        segments, in_order, highest_waves(bulletin.observations)
    )


def with_gaps(script: Script, language: Language) -> Script:
    """As it is read: a blank that is needed and empty shows as a gap, and the epicentre is a phrase."""

    def rows(pairs: Pairs, first: str, second: str) -> Pairs:
        return tuple((one or gap(first), other or gap(second)) for one, other in pairs if one or other)

    def paused(place: str) -> str:
        """An aside such as "10 miles north of Santa Cruz" ends in a comma too."""
        return f"{place}," if re.search(r", \d+ miles? .*[^,]$", place) else place

    def filled(alert: SpokenAlert) -> SpokenAlert:
        return replace(
            alert,
            name=alert.name or gap("level"),
            area=alert.area or gap("area"),
            spans=tuple((paused(start), paused(end)) for start, end in rows(alert.spans, "breakpoint", "breakpoint")),
            arrivals=rows(alert.arrivals, "place", "arrival time"),
            replaces=tuple(filled(before) if before.area else before for before in alert.replaces),
        )

    where = language.places.phrase(script.location) if script.location.text else gap("location")
    return replace(
        script,
        alerts=tuple(map(filled, script.alerts)),
        elsewhere=tuple(map(filled, script.elsewhere)),
        time=script.time or gap("time"),
        magnitude=script.magnitude or gap("magnitude"),
        epicentre=language.word("place.approximately", place=where) if script.location.point else where,
        heights=rows(script.heights, "height", "place"),
    )


def safeguards(script: Script, language: Language) -> Fault:
    """What anything made from a script must say, so that it cannot pass for an all clear or for real."""
    faults = [lacks_mark(script.mode, language)]
    if script.is_evaluating:
        areas = (script.served, *(alert.area for alert in script.alerts))
        faults.append(leaves_out_evaluating(*(language.say("evaluating.radio", area=area) for area in areas)))
    if not script.has_earthquake:
        faults.append(claims_earthquake)
    if script.alerts and script.elsewhere and not script.in_effect:
        opening = language.say("radio.still_in_effect", edition=script.edition).partition("{")[0]
        faults.append(leaves_out("that an alert continues on other coast", opening, "is in effect"))
    return first_of(*faults)


def read_out(script: Script, language: Language, library: Library) -> str:
    context = {"s": with_gaps(script, language), "say": script.say(language), "listed": language.listed}
    return _tidy(library.render("radio/tsunami.j2", safeguards(script, language), **context, **words_of(language)))


def _tidy(text: str) -> str:
    text = "\n".join(" ".join(line.split()) for line in text.splitlines())
    return re.sub(r"\n{3,}", "\n\n", re.sub(r"(?<!\.)\.(?=\.(?!\.))|,(?=[,.])", "", text)).strip() + "\n"


def _tsunami(bulletin: TsunamiBulletin, language: Language, library: Library) -> str:
    return read_out(_whole_bulletin(bulletin, language), language, library)


def _cyclone(advice: CycloneAdvice, language: Language, library: Library) -> str:
    prose = CycloneText(advice, language)
    context = {"a": advice, "x": prose, "say": language.say, **words_of(language)}
    text = language.speech.spelt_out(library.render("radio/cyclone.j2", of_advice(advice, language), **context))
    if prose.is_current_edition:
        text = language.speech.states_in_full(language.speech.zones_in_full(text))
    return _tidy(text)


def script(sheet: Sheet, library: Library) -> str:
    return by_hazard(tsunami=_tsunami, cyclone=_cyclone)(sheet.facts, sheet.language, library)
