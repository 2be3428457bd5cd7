"""Edits that an import or the map makes to an open draft. Each returns the whole draft, as one undo step."""

from datetime import UTC, datetime

from authoring.codes.position import Position, degrees_text
from authoring.codes.times import iso
from authoring.dictionary.places import Place
from authoring.draft.document import Document
from authoring.draft.tree import Content, Cursor, blank
from authoring.errors import InputError
from authoring.facts.hazards import TSUNAMI, hazard_of
from authoring.facts.source import SourceKind
from authoring.geo.earthquake import Cause, Earthquake, as_issued


def earthquake_of(document: Document) -> Cursor:
    if (hazard := hazard_of(document.kind)) is not TSUNAMI:
        raise InputError(f"An earthquake belongs in a tsunami bulletin, and the open draft is a {hazard.bulletin}.")
    return document.top.at("preliminarySeismicInformation" if document.kind == "tex" else "seismicActivity")


def with_centre(document: Document, position: Position) -> Document:
    """With its epicentre, or its cyclone's centre, at this position."""
    lat, lon = degrees_text(position.lat), degrees_text(position.lon)
    if document.kind == "tex":
        quake = earthquake_of(document)
        return document.set_all([(quake.at("lat").path, lat), (quake.at("long").path, lon)])
    if document.kind == "twml":
        return document.set(earthquake_of(document).at("pos").path, f"{lat} {lon}")
    centre = document.top.at("Observation/centre")
    if not centre.at("Position").node.is_empty:
        return document.set(centre.at("Position/pos").path, f"{lat} {lon}")
    # An area is of one kind only, so the circle takes the place of any words.
    document = document.replaced(
        centre.path, blank(centre.entry).with_items("centreLocation", [centre.at("centreLocation").node])
    )
    return document.set(centre.at("ccentre/pos").path, f"{lat} {lon}")


def with_earthquake(
    document: Document, magnitude: float, scale: str, position: Position, depth_km: float | None, origin: datetime
) -> Document:
    quake, size = earthquake_of(document), f"{as_issued(magnitude):.1f}"
    depth = "" if depth_km is None else str(max(0, round(depth_km)))
    instant = iso(origin.astimezone(UTC).replace(microsecond=0))
    if document.kind == "tex":
        cells = {"magnitude": size, "magnitude/@type": scale, "depth": depth, "depth/@unit": "", "originTime": instant}
    else:
        cells = {"magnitude/measure": size, "depth/measure": depth, "depth/@uom": "", "timePosition": instant}
    for name in ("sourceKind", "sourceName"):
        if quake.at(name).node.text not in ("", SourceKind.EARTHQUAKE):
            cells[name] = ""
    return with_centre(document, position).set_all((quake.at(name).path, text) for name, text in cells.items())


def with_source(document: Document, cause: Cause, scale: str = "") -> Document:
    """With a source of any kind in place of the one that it had."""
    if isinstance(cause, Earthquake):
        return with_earthquake(document, cause.magnitude, scale, cause.position, cause.depth_km, cause.origin)
    at, instant = earthquake_of(document), iso(cause.origin.astimezone(UTC).replace(microsecond=0))
    for name in ("magnitude", "depth"):
        document = document.replaced(at.at(name).path, blank(at.at(name).entry))
    time = "originTime" if document.kind == "tex" else "timePosition"
    cells = {"sourceKind": cause.kind.value, "sourceName": cause.name, time: instant}
    return with_centre(document, cause.position).set_all((at.at(name).path, text) for name, text in cells.items())


def stretch_between(start: Place, end: Place) -> Content:
    return {"breakPointStart": {"bkptlocation": start.label}, "breakPointEnd": {"bkptlocation": end.label}}


def with_stretch(document: Document, index: int, start: Place, end: Place) -> Document:
    """With the area at this index, or a new one past the last, running between two breakpoints."""
    path = document.top.at("segment").path.rpartition("[")[0]
    if index >= document.count(path):
        document, index = document.add(path), document.count(path)
    segment = document.at(f"{path}[{index + 1}]")
    document = document.replaced(segment.path, segment.node.having({"breakPoint": [stretch_between(start, end)]}))
    # Zones typed for the old stretch would be wrong; beside named places they cannot follow, and are kept.
    return document if segment.each("zone") else document.set(segment.at("NWSPublicZones").path, "")
