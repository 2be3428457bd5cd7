import json
from datetime import UTC, datetime

import pytest

from authoring.codes.position import Position
from authoring.errors import InputError
from authoring.readers.quake import read_quake_file, read_quakes


def feature(coordinates=(-125.02, 40.37, 10), **properties):
    properties = {"mag": 7.3, "time": 1733424240000, "magType": "mwp", **properties}
    return {"type": "Feature", "properties": properties, "geometry": {"coordinates": coordinates}}


def quakeml(depth="10000", more="", namespace=""):
    return f"""<quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" {namespace}><eventParameters><event>{more}
    <origin publicID="o"><time><value>2024-12-05T18:44:00</value></time><depth><value>{depth}</value></depth>
    <latitude><value>40.37</value></latitude><longitude><value>-125.02</value></longitude></origin>
    <magnitude publicID="a"><mag><value>6.6</value></mag><type>mb</type></magnitude>
    <magnitude publicID="b"><mag><value>7.3</value></mag><type>Mww</type></magnitude>
    </event></eventParameters></quakeml>"""


@pytest.mark.parametrize(
    ("name", "magnitude", "depth", "origin", "noted"),
    [
        ("2011_tohoku_usp000hvnu.geojson", 9.0, 29, "2011-03-11 05:46", False),
        ("2011_tohoku_iris_events.quakeml.xml", 9.1, 29, "2011-03-11 05:46", True),
        ("2016_sumatra_us10004u1y.quakeml.xml", 7.8, 24, "2016-03-02 12:49", False),
    ],
)
def test_real_files(shared, name, magnitude, depth, origin, noted):
    report = max(read_quake_file(shared / "samples/real/quake" / name), key=lambda each: each.origin)
    assert (report.magnitude, report.scale, report.depth_km) == (magnitude, "Mw", depth)
    assert f"{report.origin:%Y-%m-%d %H:%M}" == origin
    assert bool(report.notes) == noted


def test_geojson_is_longitude_first():
    (report,) = read_quakes(json.dumps(feature()))
    assert (report.position, report.scale) == (Position(40.37, -125.02), "Mwp")
    assert report.origin == datetime(2024, 12, 5, 18, 44, tzinfo=UTC)


def test_a_feed_comes_largest_first_without_its_unsized_events():
    feed = {"features": [feature(mag=5), feature(mag=None), feature((185, -20, None), mag=8)]}
    first, second = read_quakes(json.dumps(feed))
    assert (first.position.lon, first.depth_km, second.magnitude) == (-175, None, 5)


def test_the_preferred_magnitude_is_taken_and_a_lack_of_one_is_said():
    assert read_quakes(quakeml(more="<preferredMagnitudeID>b</preferredMagnitudeID>"))[0].magnitude == 7.3
    assert "prefers none of its 2 magnitudes" in read_quakes(quakeml())[0].notes[0]


@pytest.mark.parametrize(
    ("depth", "namespace", "km"),
    [("10000", "", 10), ("29", "", 29), ("500", "", None), ("500", 'xmlns:c="http://anss.org/xmlns/catalog"', 0.5)],
)
def test_a_depth_is_never_guessed_deep(depth, namespace, km):
    assert read_quakes(quakeml(depth, namespace=namespace))[0].depth_km == km


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "nothing in it"),
        ("7.3 40 -125", "neither"),
        ("<alert/>", "neither"),
        ("[" * 100_000, "neither"),
        ('{"features": 3}', "neither"),
        ('{"features": []}', "no earthquake"),
        ('{"a":', "broken at line 1"),
        (json.dumps(feature(mag=None)), "no magnitude"),
        (json.dumps(feature(mag=True)), "magnitude, “True”"),
        (json.dumps(feature((40.37, -125.02, 10))), "latitude, “-125.02”"),
        (json.dumps(feature((-125, 40, 10_000))), "depth in km"),
        (json.dumps(feature(time=1733424240)), "looks like seconds"),
        (json.dumps(feature(None)), "not a point"),
        (quakeml().replace("T18:44:00", ""), "origin time"),
        (quakeml(more="<type>not existing</type>"), "withdrawn"),
    ],
    ids=lambda value: value[:24],
)
def test_what_cannot_be_used_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read_quakes(text)
