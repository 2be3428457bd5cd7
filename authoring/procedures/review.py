"""Warnings that need the reference tables."""

from authoring.document.findings import Finding
from authoring.document.sheet import Sheet
from authoring.procedures.tables import Tables


def check(sheet: Sheet, tables: Tables) -> list[Finding]:
    return []
