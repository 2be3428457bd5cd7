"""The sheets of an Excel workbook, with each cell as the text that it stands for."""

import io
import re
import warnings
import zipfile
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import islice
from typing import Any

from authoring.codes.heights import UNITS
from authoring.errors import InputError
from authoring.readers.decoding import LARGEST_BYTES

_OTHER_FILE = "Save it as .xlsx or CSV, or copy its cells and paste them."
_LARGEST_UNPACKED = 50_000_000
_MOST_ROWS, _MOST_COLUMNS = 10_000, 100
#: Stands for a formula that no spreadsheet has worked out yet. It reads as no kind of value.
_NO_RESULT = "a formula with no saved result"

Cells = list[list[str]]


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _to_the_second(instant: datetime) -> datetime:
    """Excel keeps a fraction of a day, so 19:20 may come back as 19:19:59.999."""
    return (instant + timedelta(milliseconds=500)).replace(microsecond=0)


def _number(value: float, number_format: str) -> str:
    text = f"{Decimal(f'{value:.15g}'):f}"
    if re.fullmatch("0+", number_format):
        return text.zfill(len(number_format))  # The time 0105 is kept as 105.
    # A format such as 0.0 "ft" shows a unit that is not in the value.
    shown = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', number_format)).strip()
    return f"{text} {shown}" if shown.casefold() in UNITS else text


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, timedelta) and timedelta() <= value < timedelta(days=1):
        value = (datetime.min + value).time()  # noqa: DTZ901
    if isinstance(value, time):
        return f"{_to_the_second(datetime.combine(date.min, value)):%H:%M:%S}"
    if isinstance(value, datetime):
        has_clock = value.time() != time() or "h" in cell.number_format.casefold()
        return f"{_to_the_second(value):%Y-%m-%d %H:%M:%S}" if has_clock else f"{value:%Y-%m-%d}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _number(value, cell.number_format)
    return "" if value is None else str(value)


def _rows(sheet: Any) -> list[Any]:
    sheet.reset_dimensions()  # Some programs write a wrong size.
    rows = list(islice(sheet.iter_rows(max_col=_MOST_COLUMNS), _MOST_ROWS + 1))
    if rows[_MOST_ROWS:] and any(cell.value is not None for cell in rows[-1]):
        raise InputError(f"The sheet “{sheet.title}” has more than {_MOST_ROWS:,} rows.")
    return rows


def _cells(values: Any, formulas: Any) -> Cells:
    def text(cell: Any, written: Any) -> str:
        # A formula whose result is empty text has the type "str".
        is_unsaved = written.data_type == "f" and cell.value is None and cell.data_type == "n"
        return _NO_RESULT if is_unsaved else _text(cell)

    rows = [list(map(text, *pair)) for pair in zip(_rows(values), _rows(formulas), strict=True)]
    for row in rows:
        while row and not row[-1]:
            row.pop()
    return rows


def _sheets(content: bytes) -> dict[str, Cells]:
    import openpyxl

    if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist()) > _LARGEST_UNPACKED:
        raise InputError("The workbook is far larger than any table of sites. Copy the table's cells and paste them.")
    values = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    formulas = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    shown = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    shown.sort(key=lambda sheet: sheet is not values.active)
    return {sheet.title: _cells(sheet, formulas[sheet.title]) for sheet in shown}


def read_workbook(content: bytes) -> dict[str, Cells]:
    """The visible sheets by name, first the one that was in view when it was saved."""
    if not content.startswith(b"PK"):
        raise InputError(f"This is an old Excel file, or one with a password. {_OTHER_FILE}")
    if len(content) > LARGEST_BYTES:
        raise InputError(f"It is larger than {LARGEST_BYTES // 1_000_000} MB. Copy the table's cells and paste them.")
    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles and charts.
            return _sheets(content)
    except InputError:
        raise
    except Exception:  # openpyxl has no exception of its own for a damaged file.
        raise InputError(f"This is not an Excel workbook, or it is damaged. {_OTHER_FILE}") from None
