"""Telling which site a name means. A namesake is another site: there is a Charleston in Oregon too."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache

from authoring.codes.states import STATES, country_codes
from authoring.facts.tsunami import Site
from authoring.geo.gazetteer import country_name, plain

#: Two sites of one name further apart than this are namesakes.
_SAME_SITE_KM = 100
_COUNTRY_SPELLINGS = {"USA": "US", "U.S.": "US", "U.S.A.": "US", "UNITED STATES OF AMERICA": "US", "UK": "GB"}


@lru_cache(maxsize=8192)
def _words(name: str) -> str:
    """Run together, since La Push is also written LaPush."""
    return "".join(plain(name)) or name.casefold()


@cache
def _codes() -> dict[str, str]:
    return {country_name(code): code for code in country_codes()}


@lru_cache(maxsize=8192)
def _labels(name: str, state: str, region: str, country: str) -> frozenset[str]:
    """The name alone, and as in “Adak, AK”, “Adak Alaska” or “DAVAO PH”. The gauge on Midway Atoll is “Midway”."""
    endings = ("", state, STATES[state].name if state in STATES else "", region, country, _codes().get(country, ""))
    names = (name, re.sub(r"(?i) (?:island|atoll)$", "", name))
    return frozenset(_words(f"{own} {ending}".strip()) for own in names for ending in endings)


def _goes_by(site: Site, name: str) -> bool:
    """A received table may have cut the name of a forecast point short."""
    names = (site.name, site.point.name) if site.point else (site.name,)
    return any(_words(name) in _labels(own, site.state, site.region, site.country) for own in names)


def _country(site: Site) -> str:
    spelled = site.country.upper()
    code = _COUNTRY_SPELLINGS.get(spelled, spelled)
    return _words(country_name(code) if len(code) == 2 else site.country)


def are_near(one: Site, other: Site) -> bool:
    """Near enough to be one site, if they have one name."""
    return bool(one.position and other.position and one.position.km_to(other.position) < _SAME_SITE_KM)


def is_same(one: Site, other: Site) -> bool:
    if _words(one.name)[:1] != _words(other.name)[:1]:
        return False  # Nearly every pair of a long table ends here.
    if not (_goes_by(one, other.name) or _goes_by(other, one.name)):
        return False
    if one.position and other.position:
        return are_near(one, other)
    if one.state and other.state:
        return one.state == other.state
    for site, rest in ((one, other), (other, one)):
        if site.state in STATES and rest.country:
            return _country(rest) in (_words(STATES[site.state].country), _words(STATES[site.state].name))
    return not (one.country and other.country) or _country(one) == _country(other)


def are_one_place(sites: Iterable[Site]) -> bool:
    first, *rest = sites
    return all(is_same(first, other) for other in rest)


def rows_named(site: Site, known: Mapping[int, Site]) -> dict[int, Site]:
    """The rows that may be this site. A draft can have one for a place's arrival and another for its gauge."""
    return {row: other for row, other in known.items() if is_same(other, site)}
