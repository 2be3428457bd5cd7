"""Build the map's coastlines and the grid of distances inland from Natural Earth."""

import struct
import zlib
from collections.abc import Iterable

import numpy as np
import rasterio.features
import shapely
from affine import Affine
from scipy.ndimage import binary_erosion
from scipy.spatial import KDTree

from authoring.geo.coastlines import UNITS_PER_DEGREE, Detail
from authoring.geo.regions import FURTHEST_INLAND_KM, NODES_PER_DEGREE, SHORE
from authoring.geo.sphere import RADIUS_KM
from tools.reference.sources import DATA, atlas, unit_vectors

#: The source of each detail, and how far in degrees a simplified line may stray.
_SIMPLIFIED = {Detail.WORLD: ("land-50m", 0.12), Detail.REGION: ("land-10m", 0.02)}
_ISLAND_SQUARE_DEGREES, _ISLAND_TOLERANCE = 2, 0.006
#: Keeps a step between two vertices within 16 bits.
_LONGEST_STEP_DEGREES = 20


def land(name: str) -> list[shapely.Polygon]:
    """Outer rings only: a lake is land to a tsunami."""
    rings = [polygon[0] for _, polygons in atlas(name) for polygon in polygons]
    return [shapely.Polygon(ring) for ring in rings if len(ring) > 3]


def simplified(shape: shapely.Geometry, detail: Detail) -> shapely.Geometry:
    """Islands keep more of their shape, since a map of one is drawn closer."""
    is_island = detail is Detail.REGION and shape.area < _ISLAND_SQUARE_DEGREES
    return shape.simplify(_ISLAND_TOLERANCE if is_island else _SIMPLIFIED[detail][1])


def packed(lines: Iterable[shapely.LineString]) -> bytes:
    """As ``authoring.geo.coastlines.unpacked`` reads them."""
    data = bytearray()
    for line in lines:
        points = shapely.get_coordinates(line.segmentize(_LONGEST_STEP_DEGREES))
        points = np.rint(points * UNITS_PER_DEGREE).astype(int)
        data += struct.pack("<Iii", len(points) - 1, *points[0])
        data += np.diff(points, axis=0).astype("<i2").tobytes()
    return bytes(data)


def write_coastlines(detail: Detail) -> None:
    polygons = sorted(land(_SIMPLIFIED[detail][0]), key=lambda each: -each.area)
    rings = (simplified(polygon, detail).exterior for polygon in polygons)
    (DATA / f"coastlines-{detail}.bin").write_bytes(zlib.compress(packed(rings), 9))


def write_inland() -> None:
    polygons, step = land("land-10m"), 1 / NODES_PER_DEGREE
    copies = [shapely.transform(p, lambda xy, by=by: xy + np.array((by, 0))) for p in polygons for by in (0, 360)]
    dry = rasterio.features.rasterize(
        copies,
        (180 * NODES_PER_DEGREE + 1, 360 * NODES_PER_DEGREE),
        transform=Affine(step, 0, -step / 2, 0, step, -90 - step / 2),
    ).astype(bool)
    shore = shapely.get_coordinates(shapely.segmentize(polygons, 0.03))
    # Antarctica's ring is closed through the pole, which is no shore.
    tree = KDTree(unit_vectors(shore[shore[:, 1] > -85]))
    # Nodes at sea matter only beside land, where they place the shore between two nodes.
    rows, columns = np.nonzero(~binary_erosion(~dry, iterations=2, border_value=1))
    nodes = unit_vectors(np.column_stack((columns * step, rows * step - 90)))
    km = tree.query(nodes, distance_upper_bound=FURTHEST_INLAND_KM / RADIUS_KM)[0] * RADIUS_KM
    grid = np.zeros(dry.shape, np.uint8)
    grid[rows, columns] = np.rint(np.where(dry[rows, columns], km, -km).clip(-SHORE, FURTHEST_INLAND_KM)) + SHORE
    (DATA / "inland.bin").write_bytes(zlib.compress(grid.tobytes(), 9))


def main() -> None:
    for detail in Detail:
        write_coastlines(detail)
    write_inland()


if __name__ == "__main__":
    main()
