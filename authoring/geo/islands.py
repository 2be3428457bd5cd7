"""Islands, peninsulas and districts that bulletins name and that are no state or country, as coarse lines."""

from collections.abc import Mapping
from functools import cache

from authoring.codes.position import Position
from authoring.geo.sphere import sampled
from authoring.geo.tables import SHIPPED


@cache
def islands() -> Mapping[str, tuple[Position, ...]]:
    rows = SHIPPED.read("islands.csv", ("name", "path"), lambda row: (row.text("name"), row.positions("path")))
    return {name: sampled(path, 60) for name, path in rows}
