"""How each level of a script goes out: with which SAME header, or without tones."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from authoring.codes import same
from authoring.codes.alert import Level
from authoring.desk.office.coverage import Coverage, Part
from authoring.desk.office.settings import OfficeSettings, state_numbers
from authoring.procedures.offices import Zone, office
from authoring.procedures.tables import Tables
from authoring.products.radio import Script


@dataclass(frozen=True)
class Tones:
    level: Level
    #: None where it goes out without tones; several where the locations outnumber one header's.
    headers: tuple[same.SameHeader, ...]

    @property
    def summary(self) -> str:
        if not self.headers:
            return f"{self.level}: no tones"
        code = self.headers[0].event
        if not code.is_live:
            return f"{self.level}: test code {code} only, no alarm tone"
        repeats = f", sent {len(self.headers)} times to reach every location" if len(self.headers) > 1 else ""
        return f"{self.level}: EAS code {code}, SAME and 1050 Hz tone{repeats}"


def _locations(parts: Sequence[Part], settings: OfficeSettings, tables: Tables) -> list[str]:
    listed = office(settings.office, tables)
    known = {zone.code: zone for zone in listed.zones}
    touched = [zone for part in parts for zone in part.zones]
    land = [code for code in touched if not Zone(code, False, ()).marine]
    counties = {county.code for code in land if code in known for county in known[code].counties}.union(land)
    # Where the zones do not say which counties are meant, all are: too many radios wake, rather than too few.
    is_unsure = not all(part.zones for part in parts) or any(c in settings.zones and c not in known for c in land)
    if land == [] and not is_unsure:
        counties = {county.code for code in touched if code in known for county in known[code].counties}
    chosen = [county for county in settings.counties if county in counties and not is_unsure] or settings.counties
    numbers = state_numbers(tables)
    at_sea = [place for code in touched if code not in land for place in Zone(code, False, ()).same]
    return [*(f"0{numbers[county[:2]]}{county[3:]}" for county in chosen), *at_sea]


def tones_for(
    script: Script, coverage: Coverage, settings: OfficeSettings, tables: Tables, issued: datetime, minutes: int
) -> tuple[Tones, ...]:
    found = []
    for level in dict.fromkeys(alert.level for alert in script.alerts):
        code = settings.event_code(level)
        places = _locations([part for part in coverage.ours if part.level is level], settings, tables)
        found.append(
            Tones(level, same.headers(code, script.mode, places, minutes, issued, settings.office) if code else ())
        )
    return tuple(found)
