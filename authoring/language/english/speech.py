"""English for the ear: the abbreviations of bulletins, spelt out."""

import re

from authoring.codes.position import COMPASS
from authoring.codes.states import STATES
from authoring.language.english.places import in_sentence
from authoring.language.speech import Speech
from authoring.text import one_line

_WORDS = {
    "I.": "Island", "Is.": "Island", "Is": "Island", "Isl.": "Island", "Pt.": "Point", "Pt": "Point",
    "St.": "Saint", "St": "Saint", "Ft.": "Fort", "Mt.": "Mount", "Bch": "Beach", "Cal.": "California",
    "Wash.": "Washington", "Miss.": "Mississippi", "Mendo": "Mendocino", "Hum": "Humboldt", "N.": "Northern",
    "BC": "British Columbia", "US": "United States", "U.S.": "United States", "km": "kilometers",
    "CNMI": "the Northern Mariana Islands",
}  # fmt: skip
_WORD = re.compile(r"(?<![\w.])(" + "|".join(map(re.escape, sorted(_WORDS, key=len, reverse=True))) + r")(?![\w'])")
_ISLAND_GROUPS = re.compile(
    r"\b(Aleutian|Andaman|Austral|Cayman|Cook|Galapagos|Kermadec|Kuril|Line|Mariana|Marquesas|Marshall|Nicobar"
    r"|Pribilof|Society|Solomon|Virgin) Is\b\.?"
)
_SMALL_WORDS = re.compile(r"(?<=\w )(?:Of|The|And|To|In|From|Off|Near|Except|Between|Including|Miles?)\b")
_STATE_AT_END = re.compile(
    r"(?<=[a-z])(?<!\bof)(?<!\bthe)(?<!\band)(?<!ern)(?<!Central)(?<!Baja)(?<!British)(?<!States) ("
    + "|".join(state.name for state in STATES.values())
    + ")$"
)
_POINT = "|".join(sorted(COMPASS, key=len, reverse=True))
_CYCLONE_WORDS = {
    r"(?<=\d) ?(?:km/hr?|k/h|kmh|kph)\b": " kilometres per hour",
    r"(?<=\d) ?km\b": " kilometres",
    r"(?<=\d) ?hPa\b": " hectopascals",
    r"(?<=\d) ?([ap]m) EST\b": r" \1 Eastern Standard Time",
    r"(?<=\d) ?([ap]m) EDT\b": r" \1 Eastern Daylight Time",
    r"(?<=\d) ?([ap]m) CST\b": r" \1 Central Standard Time",
    r"(?<=\d) ?([ap]m) CDT\b": r" \1 Central Daylight Time",
    r"(?<=\d) ?([ap]m) WST\b": r" \1 Western Standard Time",
}
_AUSTRALIAN_STATES = {
    "WA": "Western Australia", "NT": "Northern Territory", "Qld": "Queensland", "QLD": "Queensland",
    "NSW": "New South Wales",
}  # fmt: skip


class EnglishSpeech(Speech):
    def place(self, name: str) -> str:
        """``Unimak Pass, Alaska (80 miles NE of Dutch Harbor)`` as it is read aloud."""
        text = one_line(name)
        if text.isupper() and not text.startswith("["):
            text = _SMALL_WORDS.sub(
                lambda word: word[0].lower(), re.sub(r"[A-Z][A-Z']*", lambda w: w[0].capitalize(), text)
            )
            text = re.sub(r"\b(?:Bc|Us|Cnmi)\b|(?<=[-/])[A-Z][a-z]$", lambda word: word[0].upper(), text)
        text = re.sub(r"(?i)(?<=\d) ?(miles?) ?/ ?\d+ ?km\b", r" \1", text)
        text = re.sub(rf"(?i)(?<=miles )({_POINT})(?= of)", lambda point: COMPASS[point[0].upper()], text)
        text = re.sub(
            r"(?:-|, )([A-Z]{2})\b", lambda end: f", {STATES[end[1]].name}" if end[1] in STATES else end[0], text
        )
        text = _WORD.sub(lambda word: _WORDS[word[0]], _ISLAND_GROUPS.sub(r"\1 Islands", text))
        return in_sentence(super().place(text))

    def with_pause(self, name: str) -> str:
        return _STATE_AT_END.sub(r", \1", name)

    def states_in_full(self, script: str) -> str:
        script = re.sub(rf"\b(?:{'|'.join(_AUSTRALIAN_STATES)})\b", lambda found: _AUSTRALIAN_STATES[found[0]], script)
        state = "|".join(_AUSTRALIAN_STATES.values())
        return re.sub(rf"(?:[Tt]he )?({state}) ?/ ?({state}) [Bb]order", r"the \1-\2 border", script)

    def spelt_out(self, script: str) -> str:
        for short, words in _CYCLONE_WORDS.items():
            script = re.sub(short, words, script)
        return script
