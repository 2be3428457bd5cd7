"""Build the names of the coastal offices' zones.

The weather service's own name is taken where Debian's list of 2023 has one for the same ground. A zone drawn since,
a retired one and a marine one are not in that list, and are described by their counties.
"""

import gzip
import math
import os
import re
from configparser import ConfigParser
from functools import cache
from pathlib import Path

import shapely

from authoring.codes.states import STATES
from authoring.codes.ugc import parse_ugc
from authoring.messages import listed
from tools.reference.counties import census, counties_of, nearest_county
from tools.reference.inputs import entered
from tools.reference.sources import all_zones, coastal_zones, write_table

#: The list places each zone only roughly. One that lies further from its outline has since gone to other ground.
_SAME_PLACE_DEGREES = 0.6
#: Two outlines that share this much of their joint area are one zone, renumbered.
_SAME_GROUND = 0.8
_MOST_COUNTIES = 3
_MISSPELT = {"Fransisco": "Francisco", "Cascdes": "Cascades"}
_PLURALS = {"County": "counties", "Parish": "parishes", "Municipio": "municipios"}


@cache
def official_names() -> dict[str, str]:
    path = Path(os.environ.get("WEATHER_ZONES", "/usr/share/weather-util/zones.gz"))
    table, zones, names = ConfigParser(interpolation=None), all_zones(), {}
    table.read_string(gzip.decompress(path.read_bytes()).decode())
    for section in table.sections():
        code, entry = section.upper(), table[section]
        if code not in zones.index or "centroid" not in entry:
            continue
        lat, lon = (math.degrees(float(part)) for part in entry["centroid"].strip("()").split(","))
        if zones.geometry[code].convex_hull.distance(shapely.Point(lon, lat)) < _SAME_PLACE_DEGREES:
            # The list adds a county, a state and the country to each name.
            name = re.sub(r"(, [^,]+)? County, \w\w, US$|, \w\w, US$", "", entry["description"])
            names[code] = " ".join(_MISSPELT.get(word, word) for word in name.split())
    return names


def _renumbered(code: str) -> str:
    """The name of another code for the same ground."""
    zones = all_zones()
    outline = zones.geometry[code]
    for other, shape in zones.geometry.iloc[zones.sindex.query(outline, "intersects")].items():
        if other in official_names() and outline.intersection(shape).area > _SAME_GROUND * outline.union(shape).area:
            return official_names()[other]
    return ""


def _described(code: str) -> str:
    zone = all_zones().loc[code]
    names = [census()[county]["name"] for county in counties_of(code) or nearest_county(code)]
    kinds = {name.rpartition(" ")[2] for name in names}
    plural = _PLURALS.get(kinds.pop(), "") if len(names) > 1 and len(kinds) == 1 else ""
    if plural:
        names = [name.rpartition(" ")[0] for name in names]
    if len(names) > _MOST_COUNTIES:
        names = [*names[: _MOST_COUNTIES - 1], "other" if plural else "others"]
    return f"{'Waters off' if zone.marine else 'Part of'} {listed(names)} {plural}".strip() if names else ""


def _row(code: str, own: dict[str, str]) -> tuple[str, str, str]:
    if name := official_names().get(code):
        return code, name, "nws"
    if name := own.get(code):
        return code, name, "model-entered"
    if name := _renumbered(code):
        return code, name, "renumbered"
    return code, _described(code), "described"


def main() -> None:
    zones, coastal = all_zones(), coastal_zones()
    own = {row["zone"]: row["name"] for row in entered("zone-names.csv")}
    inland = zones.index[zones.cwa.isin(coastal.cwa) & zones.index.isin(official_names())]
    rows = {_row(code, own) for code in {*coastal.index, *inland, *own}}
    for row in entered("canadian-zones.csv"):
        rows |= {(code, f"Part of {STATES[code[:2]].name}", "described") for code in parse_ugc(row["zones"]).zones}
    write_table("zone-names.csv", ("zone", "name", "source"), sorted(row for row in rows if row[1]))


if __name__ == "__main__":
    main()
