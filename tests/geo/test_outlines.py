from itertools import pairwise

import pytest

from authoring.codes.position import Position
from authoring.geo import sphere
from authoring.geo.coast import coasts
from authoring.geo.coastlines import Detail
from authoring.geo.editions import EDITIONS
from authoring.geo.outlines import key_of, outline, zone_outlines
from authoring.geo.tables import Tables, shipped_bytes
from authoring.geo.territories import territories
from authoring.geo.zone_names import named_zone, named_zones, zone_name

CANADA = ("BC", "NB", "NS", "NL", "QC")


def holds(key, lat, lon):
    rings = outline(key).rings(Detail.REGION)
    shapes = (sphere.Outline(tuple((*a, *b) for a, b in pairwise(r.points)), r.west, r.east) for r in rings)
    return sum(shape.holds(Position(lat, lon)) for shape in shapes) % 2 == 1


@pytest.mark.parametrize("edition", EDITIONS)
def test_all_that_can_be_alerted_has_an_outline_and_each_zone_a_name(edition):
    for part in (*coasts(edition).stretches, *territories(edition)):
        american = [zone for zone in part.zones if zone[:2] not in CANADA]
        assert all(map(outline, american)), key_of(part)
        assert american or outline(key_of(part)), key_of(part)
        assert all(map(zone_name, part.zones)), key_of(part)


@pytest.mark.parametrize(
    ("key", "lat", "lon", "inside"),
    [
        ("CAZ101", 41.78, -124.17, True),
        ("CAZ101", 40.8, -124.15, False),
        ("AKZ791", 52.9, 172.9, True),
        ("GUZ001", 13.45, 144.77, True),
        ("pacific/Fiji", -16.6, 179.4, True),
        ("pacific/Russia", 67, -175, True),
        ("caribbean/Martinique", 14.65, -61.0, True),
        ("North Vancouver Island/The BC/Alaska Border", 54.0, -132.9, True),
    ],
)
def test_outlines_lie_where_their_places_do(key, lat, lon, inside):
    assert holds(key, lat, lon) is inside


def test_a_country_on_two_oceans_has_the_shore_of_the_one_that_its_product_serves():
    def km(key, position):
        lines = outline(key).shore(Detail.REGION)
        return min(position.km_to(Position(lat, lon)) for line in lines for lon, lat in line.points)

    acapulco, cancun = Position(16.85, -99.9), Position(21.15, -86.8)
    assert km("pacific/Mexico", acapulco) < 20 < 200 < km("caribbean/Mexico", acapulco)
    assert km("caribbean/Mexico", cancun) < 20 < 200 < km("pacific/Mexico", cancun)


def test_a_whole_state_is_all_its_zones():
    assert {"HIZ001", "HIZ053"} <= {each.key for each in zone_outlines("HIZALL")}


def test_the_outlines_stay_under_three_megabytes():
    files = ("outlines.bin", *(f"coastlines-{detail}.bin" for detail in Detail))
    assert sum(len(shipped_bytes(name)) for name in files) < 3_000_000


def test_zones_are_named_with_their_codes():
    assert named_zone("CAZ101") == "Coastal Del Norte (CAZ101)"
    assert named_zone("CAC015") == "Del Norte County (CAC015)"
    assert named_zone("HIZALL") == "All of Hawaii (HIZALL)"
    assert named_zones(["NSZ110", "CAZ999", "NSZ120"]) == "Part of Nova Scotia (NSZ110, NSZ120) and CAZ999"
    assert named_zones(["HIZ001", "HIZ003", "HIZ006"], most=2) == "Niihau (HIZ001) and 2 more"


def test_an_offices_own_names_are_laid_over_the_shipped_ones(tmp_path):
    (tmp_path / "zone-names.csv").write_text("Zone;Name\ngmz031;Florida Bay\n")
    assert named_zones(["GMZ031", "HIZ001"], Tables(tmp_path)) == "Florida Bay (GMZ031) and Niihau (HIZ001)"
