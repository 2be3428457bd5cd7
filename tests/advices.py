"""Cyclone advices in today's edition, made from a track."""

from datetime import datetime, timedelta

from authoring import products
from authoring.codes.times import iso
from authoring.dictionary.loader import dictionary
from authoring.draft.document import build
from authoring.station import Station
from tests.building import between

STATION = Station()
FIXED = datetime.fromisoformat("2026-02-10T18:00Z")


def fix(hours, lat, lon, **more):
    kind = "forecast" if hours > 0 else "observed"
    return {"time": iso(FIXED + timedelta(hours=hours)), "kind": kind, "lat": str(lat), "long": str(lon), **more}


def track(before, now, ahead, name="Marlow", lat=-17.9, lon=149.4):
    """By its mean winds, moving west."""
    latest = fix(0, lat, lon, wind=str(now), gust=str(now + 45), hPa=str(1025 - now // 2), uncertainty="30")
    fixes = [fix(-6, lat, lon + 0.8, wind=str(before)), latest, fix(24, lat, lon - 3, wind=str(ahead))]
    return {"stormName": name, "disturbance": "09U", "fix": fixes}


def area(*places, status="current"):
    return {"applicableArea": between(*places), "status": status}


LOW, EX_CYCLONE = track(45, 55, 95, name=""), track(75, 55, 45)


def advice(**fields):
    content = {
        "edition": "current",
        "productID": "IDQ20023",
        "Source": "Tropical Cyclone Warning Centre",
        "issuedDateTime/timePosition": iso(FIXED + timedelta(minutes=52, seconds=31)),
        "issuedBy": "the warning centre, Brisbane",
        "adviceNum": "7",
        "track": track(120, 130, 170),
        "Warning": [area("Innisfail", "Ayr")],
        "Watch": [area("Ayr", "Mackay")],
        "Threat": {
            "description": "The cyclone should cross the coast near Townsville.",
            "Wind": [{"type": "Gales", "applicableArea": between("Innisfail", "Ayr"), "timeDescription": "tonight"}],
        },
        "Precaution": [
            {"applicableArea": between("Innisfail", "Ayr"), "action": "People in this area should finish preparing."}
        ],
    }
    return build(dictionary("cwml"), content | fields)


def rendered(document, key="text", station=STATION):
    return products.render(station.work_out(document), key, station.library)
