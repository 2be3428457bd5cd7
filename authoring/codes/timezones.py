"""Time zones by the abbreviations that bulletins use."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from functools import lru_cache
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from authoring.errors import InputError


@dataclass(frozen=True)
class Abbreviation:
    hours: float
    spoken: str
    #: The IANA zone that keeps this time for at least part of the year.
    region: str

    @property
    def offset(self) -> timezone:
        return timezone(timedelta(hours=self.hours))


def _seasons(stem: str, hours: float, spoken: str, region: str) -> dict[str, Abbreviation]:
    return {
        f"{stem}ST": Abbreviation(hours, f"{spoken} Standard Time", region),
        f"{stem}DT": Abbreviation(hours + 1, f"{spoken} Daylight Time", region),
    }


ABBREVIATIONS = {
    **dict.fromkeys(("UTC", "Z", "GMT", "UT"), Abbreviation(0, "Universal Time", "UTC")),
    **_seasons("AK", -9, "Alaska", "America/Anchorage"),
    **_seasons("P", -8, "Pacific", "America/Los_Angeles"),
    **_seasons("M", -7, "Mountain", "America/Denver"),
    **_seasons("C", -6, "Central", "America/Chicago"),
    **_seasons("E", -5, "Eastern", "America/New_York"),
    **_seasons("N", -3.5, "Newfoundland", "America/St_Johns"),
    "AST": Abbreviation(-4, "Atlantic Standard Time", "America/Puerto_Rico"),
    "ADT": Abbreviation(-3, "Atlantic Daylight Time", "America/Halifax"),
    "HST": Abbreviation(-10, "Hawaii Standard Time", "Pacific/Honolulu"),
    "HDT": Abbreviation(-9, "Hawaii-Aleutian Daylight Time", "America/Adak"),
    "SST": Abbreviation(-11, "Samoa Standard Time", "Pacific/Pago_Pago"),
    "CHST": Abbreviation(10, "Chamorro Standard Time", "Pacific/Guam"),
    "JST": Abbreviation(9, "Japan Standard Time", "Asia/Tokyo"),
    "AEST": Abbreviation(10, "Australian Eastern Standard Time", "Australia/Brisbane"),
    "AEDT": Abbreviation(11, "Australian Eastern Daylight Time", "Australia/Sydney"),
    "ACST": Abbreviation(9.5, "Australian Central Standard Time", "Australia/Darwin"),
    "ACDT": Abbreviation(10.5, "Australian Central Daylight Time", "Australia/Adelaide"),
    "AWST": Abbreviation(8, "Australian Western Standard Time", "Australia/Perth"),
    **_seasons("NZ", 12, "New Zealand", "Pacific/Auckland"),
}

#: The clocks of each Australian state and territory that has a coast.
STATE_ZONES = {
    "WA": "Australia/Perth",
    "NT": "Australia/Darwin",
    "QLD": "Australia/Brisbane",
    "NSW": "Australia/Sydney",
    "VIC": "Australia/Melbourne",
    "TAS": "Australia/Hobart",
    "SA": "Australia/Adelaide",
}
_MAINLAND = ("AWST", "ACST", "ACDT", "AEST", "AEDT")
_ISLANDS = {
    "CCT": Abbreviation(6.5, "Cocos Islands Time", "Indian/Cocos"),
    "CXT": Abbreviation(7, "Christmas Island Time", "Indian/Christmas"),
    "LHST": Abbreviation(10.5, "Lord Howe Standard Time", "Australia/Lord_Howe"),
    "LHDT": Abbreviation(11, "Lord Howe Daylight Time", "Australia/Lord_Howe"),
    "NFT": Abbreviation(11, "Norfolk Island Time", "Pacific/Norfolk"),
    "NFDT": Abbreviation(12, "Norfolk Island Daylight Time", "Pacific/Norfolk"),
}
#: Every zone that a cyclone advice tells its times in.
AUSTRALIAN_ZONES = {name: ABBREVIATIONS[name] for name in _MAINLAND} | _ISLANDS


@lru_cache(maxsize=256)
def region(name: str) -> ZoneInfo:
    """The zone that an abbreviation (``AKDT``) or an IANA name (``Asia/Tokyo``) stands for."""
    name = name.strip()
    known = ABBREVIATIONS.get(name.upper())
    try:
        if not re.fullmatch(r"[\w+-]{1,30}(?:/[\w+-]{1,30}){0,2}", name, re.ASCII):
            raise ZoneInfoNotFoundError(name)
        return ZoneInfo(known.region if known else name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(f"“{name}” is not a known time zone. Type one such as AKDT, PST, HST or Asia/Tokyo.") from None


def local(instant: datetime, zone: str) -> datetime:
    """``instant`` on the clocks of ``zone``; UTC where those have no letters to print."""
    there = instant.astimezone(region(zone))
    return there if (there.tzname() or "").isalpha() else instant.astimezone(region("UTC"))


def australian_letters(instant: datetime) -> str:
    """Today's name for an instant's zone in Australia and its islands, or else the offset from UTC."""
    offset = instant.utcoffset()
    if not offset:
        return "UTC"
    islands = [name for name, zone in _ISLANDS.items() if zone.region == str(instant.tzinfo)]
    for name in (*islands, *_MAINLAND):
        if AUSTRALIAN_ZONES[name].offset.utcoffset(None) == offset:
            return name
    return f"UTC{instant.isoformat()[-6:]}"


def zone_name(instant: datetime) -> str:
    """The name of an instant's zone in full, or its letters if it has no known name."""
    letters = instant.tzname() or "UTC"
    known = ABBREVIATIONS.get(letters.upper())
    return known.spoken if known and known.offset.utcoffset(None) == instant.utcoffset() else letters


def is_same_day(one: datetime, other: datetime, zone: str) -> bool:
    return local(one, zone).date() == local(other, zone).date()
