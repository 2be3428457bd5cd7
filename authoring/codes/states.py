"""US and Canadian states, provinces and territories, and the order in which they line each coast."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files


@dataclass(frozen=True)
class State:
    code: str
    name: str
    country: str
    #: The IANA zone of its coast.
    time_zone: str


def _states(country: str, time_zone: str, **names: str) -> dict[str, State]:
    return {code: State(code, name, country, time_zone) for code, name in names.items()}


STATES = {
    **_states("United States", "America/Anchorage", AK="Alaska"),
    **_states("United States", "America/Los_Angeles", WA="Washington", OR="Oregon", CA="California"),
    **_states("United States", "America/Chicago", TX="Texas", LA="Louisiana", MS="Mississippi", AL="Alabama"),
    **_states(
        "United States", "America/New_York", FL="Florida", GA="Georgia", SC="South Carolina",
        NC="North Carolina", VA="Virginia", MD="Maryland", DE="Delaware", NJ="New Jersey", NY="New York",
        CT="Connecticut", RI="Rhode Island", MA="Massachusetts", NH="New Hampshire", ME="Maine",
        PA="Pennsylvania", DC="District of Columbia",
    ),
    **_states("United States", "Pacific/Honolulu", HI="Hawaii"),
    **_states("United States", "Pacific/Guam", GU="Guam", MP="Northern Mariana Islands"),
    **_states("United States", "Pacific/Pago_Pago", AS="American Samoa"),
    **_states("United States", "America/Puerto_Rico", PR="Puerto Rico", VI="Virgin Islands"),
    **_states("British Virgin Islands", "America/Puerto_Rico", VG="British Virgin Islands"),
    **_states("Canada", "America/Vancouver", BC="British Columbia"),
    **_states("Canada", "America/Halifax", NB="New Brunswick", NS="Nova Scotia", PE="Prince Edward Island"),
    **_states("Canada", "America/Toronto", QC="Quebec"),
    **_states("Canada", "America/St_Johns", NL="Newfoundland and Labrador", NF="Newfoundland"),
}  # fmt: skip

#: Valid postal codes with no coast that a tsunami bulletin covers.
INLAND = frozenset({
    "AR", "AZ", "CO", "IA", "ID", "IL", "IN", "KS", "KY", "MI", "MN", "MO", "MT", "ND", "NE", "NM", "NV",
    "OH", "OK", "SD", "TN", "UT", "VT", "WI", "WV", "WY", "AB", "MB", "NT", "NU", "ON", "SK", "YT",
})  # fmt: skip

_COASTS = (
    ("CA", "OR", "WA", "BC", "AK"),
    (
        "TX", "LA", "MS", "AL", "FL", "GA", "SC", "NC", "VA", "MD", "DE", "NJ", "NY", "CT", "RI", "MA", "NH",
        "ME", "NB", "NS", "NL",
    ),
)  # fmt: skip
_NAMES = {state.name.upper(): code for code, state in STATES.items()} | {
    "CAL.": "CA", "WASH.": "WA", "MISS.": "MS", "NEWFOUNDLAND": "NL", "LABRADOR": "NL", "US/CANADA": "ME",
}  # fmt: skip
_MENTION = re.compile(
    r"\b(?i:(" + "|".join(map(re.escape, sorted(_NAMES, key=len, reverse=True))) + r"))(?![A-Za-z])"
    r"|(?:[,/-] ?|^(?:[Tt]he )?(?=[A-Z]{2}/)|(?<=he )(?=[A-Z]{2}/))([A-Z]{2})\b"
)


def state_named(text: str) -> State | None:
    """The state with this postal code or name."""
    key = " ".join(text.upper().split())
    return STATES.get(key) or STATES.get(_NAMES.get(key, ""))


def _mentioned(place: str) -> list[str]:
    place = re.sub(r"(?i)\bUS/Canada\b", "Maine/New Brunswick", place)
    found = _MENTION.findall(re.sub(r"\(.*", "", place))
    return [_NAMES[name.upper()] if name else code for name, code in found]


@lru_cache(maxsize=256)
def states_between(start: str, end: str) -> tuple[str, ...]:
    """Names of the states along the coast between two named places; none if the names do not say.

    A border belongs to the state on the side of the other end.
    """
    for coast in _COASTS:
        firsts, lasts = ([coast.index(c) for c in _mentioned(place) if c in coast] for place in (start, end))
        if firsts and lasts:
            first, last = min(((a, b) for a in firsts for b in lasts), key=lambda ends: abs(ends[0] - ends[1]))
            step = 1 if last >= first else -1
            return tuple(STATES[coast[at]].name for at in range(first, last + step, step))
    return ()


@cache
def country_codes() -> frozenset[str]:
    """ISO 3166 two-letter codes, from the time-zone database's own table."""
    table = files("tzdata").joinpath("zoneinfo/iso3166.tab").read_text(encoding="utf-8")
    return frozenset(line[:2] for line in table.splitlines() if line and not line.startswith("#"))
