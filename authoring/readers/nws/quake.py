"""The earthquake, from a bulletin's list of parameters or from its one sentence about it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from authoring.codes.stamps import STAMP, Calendar, parse_stamp, stamp_of, zone_meant
from authoring.codes.times import utc_text
from authoring.draft.findings import Finding, warning
from authoring.language.english.source_words import OCCURRED
from authoring.readers.common.lines import capitals, not_understood
from authoring.readers.common.report import Amount, ReportedQuake
from authoring.readers.nws.blocks import Parameter
from authoring.readers.nws.rows import position_printed

_SCALES = {"MOMENT": "Mw", "RICHTER": "Ms", "MW": "Mw", "MWW": "Mw", "MWP": "Mwp", "MS": "Ms", "ML": "Ml", "MM": "Mm"}
_REVISED = r"(?:,? (?:- |\(|/)?(?:REVISED|UPDATED)(?: FROM \d\.\d)?[)/]?)?"
_MAGNITUDE = re.compile(
    r"(?:(?P<scale_first>M[A-Z]{0,5}|RICHTER) ?)?(?P<size>\d\d?(?:\.\d\d?)?)"
    rf"(?: ?\(?(?!REVISED|UPDATED)(?P<scale>[A-Z]{{1,8}})\)?)?{_REVISED}"
)
_EPICENTRE = re.compile(r"(\d\d?(?:\.\d{1,4})?) ?(N|S)(?:ORTH|OUTH)?,? (\d{1,3}(?:\.\d{1,4})?) ?(E|W)(?:AST|EST)?")
_DEPTH = re.compile(r"(\d{1,4})(?:\.\d)? ?(KM|MILES?)(?: ?/ ?(\d{1,4}) ?(KM|MILES?))?(?: DEEP)?")
_SENTENCE = re.compile(
    rf"\bEARTHQUAKE (?:WITH (?:A )?PRELIMINARY MAGNITUDE (?:OF )?(\d\d?\.\d\d?){_REVISED}|THAT) OCCURRED "
)
_AT_TIME = re.compile(rf"\bAT {STAMP}")
_COLUMNS = 69


class _Parameters:
    def __init__(self, issued: datetime | None, area: str) -> None:
        self._calendar, self._area = Calendar(issued), area
        self.quake = ReportedQuake()
        self.notes: list[Finding] = []
        #: The length of the line above, if it held a place.
        self._place_width = 0

    def take(self, parameter: Parameter) -> None:
        upper = capitals(parameter.value).removeprefix("- ")
        width, self._place_width = self._place_width, 0
        label = parameter.label
        if label == "MAGNITUDE" and (found := _MAGNITUDE.fullmatch(upper)):
            # Hawaii's old products give a second magnitude on another scale, and TEX holds one.
            if not self.quake.magnitude:
                scale = _SCALES.get(found["scale_first"] or found["scale"], "")
                self.quake = replace(self.quake, magnitude=found["size"], scale=scale)
        elif label in ("LOCATION", "COORDINATES") and (found := _EPICENTRE.fullmatch(upper)):
            self.quake = replace(self.quake, position=position_printed(*found.groups()))
        elif label in ("LOCATION", "DEPTH") and (found := _DEPTH.fullmatch(upper)):
            depth, unit = (found[3], found[4]) if found[4] == "KM" else (found[1], found[2])
            self.quake = replace(self.quake, depth=Amount(depth, "kilometers" if unit == "KM" else "miles"))
        elif label == "NAME" and upper:
            is_continued = parameter.value == parameter.line.text
            self.quake = replace(self.quake, name=f"{self.quake.name * is_continued} {parameter.value}".strip())
        elif label == "LOCATION" and upper:
            self._place(parameter, width)
        elif not (label == "TIME" and self._time(parameter, upper)):
            self.notes.append(not_understood(parameter.line.number, parameter.line.text))

    def _place(self, parameter: Parameter, width_above: int) -> None:
        words, places = parameter.value.removeprefix("- "), self.quake.places
        is_continued = parameter.value == parameter.line.text and not re.match(r"- |\d+ (?i:mile|km)", parameter.value)
        if is_continued and width_above + len(words.partition(" ")[0]) >= _COLUMNS - 4:
            places, words = places[:-1], " ".join([*places[-1:], words])
        self.quake, self._place_width = replace(self.quake, places=(*places, words)), len(parameter.line.raw)

    def _time(self, parameter: Parameter, upper: str) -> bool:
        stamp = parse_stamp(upper)
        zone = zone_meant(stamp.zone, self._area) if stamp else ""
        origin = self._calendar.past(stamp, zone) if stamp else None
        if not origin:
            return False
        known, is_utc = self.quake.origin, zone in ("UTC", "Z", "GMT", "UT")
        if known and known != origin:
            message = (
                f"The origin time at line {parameter.line.number}, “{parameter.value}”, is {utc_text(origin)}, "
                f"but the one above it is {utc_text(known)}."
            )
            self.notes.append(warning("", "origin-time-mismatch", message))
        zones = self.quake.time_zones if is_utc else tuple(dict.fromkeys([*self.quake.time_zones, zone]))
        self.quake = replace(self.quake, origin=origin if is_utc else known or origin, time_zones=zones)
        return True


def quake_of(
    parameters: Sequence[Parameter], issued: datetime | None, area: str
) -> tuple[ReportedQuake, list[Finding]]:
    reader = _Parameters(issued, area)
    for parameter in parameters:
        reader.take(parameter)
    return reader.quake, reader.notes


def quake_in(sentence: str, issued: datetime | None, area: str) -> ReportedQuake | None:
    """From such as "At 1044 AM ... an earthquake with preliminary magnitude 7.3 occurred ..."."""
    upper = capitals(sentence)
    of_quake = _SENTENCE.search(upper)
    found, magnitude = of_quake or OCCURRED.search(upper), (of_quake[1] or "") if of_quake else ""
    when = _AT_TIME.search(upper) if found else None
    if not found or not (magnitude or when):
        return None
    end = when.start() if when and when.start() >= found.end() else len(sentence)
    place = re.sub(r"(?i)^in (?:the )?", "", sentence[found.end() : end].rstrip(". "))
    stamp = stamp_of(when) if when else None
    origin = Calendar(issued).past(stamp, zone_meant(stamp.zone, area)) if stamp else None
    return ReportedQuake(magnitude, origin=origin, places=(place,) if place else (), is_other_source=not of_quake)
