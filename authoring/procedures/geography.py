"""The reference tables, as a draft's derived fields ask them."""

from authoring.document.geography import Geography
from authoring.procedures.tables import Tables


class TableGeography(Geography):
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
