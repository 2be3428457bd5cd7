"""The field that holds a fact, whichever format the draft is in."""

from authoring.codes.position import Position, latitude_text, longitude_text
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Fix
from authoring.draft.tree import Cursor
from authoring.facts.tsunami import Segment, Site

#: TWML's names for TEX's fields.
_SOURCE_IN_TWML = {
    "magnitude": "magnitude/measure",
    "depth": "depth/measure",
    "originTime": "originTime/timePosition",
    "lat": "seismicActivity/pos",
    "long": "seismicActivity/pos",
}
_SITE_IN_TWML = {
    "siteCountry": "country",
    "siteStateCode": "state",
    "lat": "pos",
    "long": "pos",
    "predictedArrivalTime": "timePosition",
    "observedMaxTime": "timePosition",
    "predictedPosAmplitude": "amplitude/measure",
    "observedPosAmplitude": "amplitude/measure",
    "wavePeriod": "period/measure",
}
PLACE_PARTS = ("station", "city", "region", "state", "country")


def source_field(sheet: Sheet, name: str) -> Cursor:
    """``name`` is TEX's."""
    return sheet.document.top.at(_SOURCE_IN_TWML[name] if sheet.as_tex else name)


def site_row(sheet: Sheet, site: Site) -> Cursor:
    return sheet.document.at(sheet.origins.get(site.path, site.path))


def site_field(sheet: Sheet, site: Site, name: str) -> Cursor:
    """``name`` is TEX's. A cell that TWML lacks is given as the site's name."""
    row = site_row(sheet, site)
    if not sheet.as_tex:
        is_first_wave = name == "observedMaxTime" and not row.text(name) and row.text("observedArrivalTime")
        return row.at("observedArrivalTime" if is_first_wave else name)
    return row.at(_SITE_IN_TWML.get(name) or next((part for part in PLACE_PARTS if row.text(part)), "city"))


def level_path(sheet: Sheet, segment: Segment) -> str:
    """In TWML the level is the area's own element. A statement has none, and its magnitude stands in."""
    if sheet.as_tex:
        return sheet.origins.get(segment.path, source_field(sheet, "magnitude").path)
    return sheet.document.at(segment.path).at("threatHeight" if segment.height else "segmentCategory").path


def place_fields(sheet: Sheet, segment: Segment) -> list[Cursor]:
    """The fields that name a segment's places, in order."""
    if not sheet.as_tex:
        return [zone.at("zoneLocation") for zone in sheet.document.at(segment.path).each("zone")]
    area = sheet.document.at(sheet.origins.get(segment.path, "applicableArea"))
    places = area.at("includes").each("place")
    return [place.at(next((part for part in PLACE_PARTS if place.text(part)), "city")) for place in places]


def moving(lat: Cursor, lon: Cursor, typed: Position, meant: Position) -> tuple[str, Fix]:
    """The path of the half of a position that is further out, and the fix for both. GML holds both in one field."""
    north = f"{abs(meant.lat):g}{latitude_text(meant.lat)[-1]}"
    east = f"{abs(meant.lon):g}{longitude_text(meant.lon)[-1]}"
    label = f"Use {meant}"
    if lat.path == lon.path:
        return lat.path, Fix(label, ((lat.path, f"{north} {east}"),))
    changes = []
    if meant.lat != typed.lat:
        changes.append((lat.path, north))
    if meant.lon != typed.lon:
        changes.append((lon.path, east))
    if typed.km_to(Position(typed.lat, meant.lon)) > typed.km_to(Position(meant.lat, typed.lon)):
        changes.reverse()
    return changes[0][0], Fix(label, tuple(changes))
