"""A track from a CSV file, a workbook or a spreadsheet paste. One bad row refuses it, so that no fix is lost."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from statistics import median

from authoring.codes.position import KM_PER_MILE, LongitudeRangeError, Position, parse_latitude, parse_longitude
from authoring.errors import InputError
from authoring.facts.track import KMH_PER_KNOT, LOW, Radii, Track, TrackFix, TrackReport, category_of, storm_name
from authoring.messages import listed, some_of
from authoring.readers.table_headings import Content
from authoring.readers.table_times import has_zone, read_time
from authoring.readers.tracks.columns import Column, TrackTable, find_track_table, whole_number
from authoring.readers.tracks.fixes import in_order

_KMH = {"km/h": 1.0, "knots": KMH_PER_KNOT, "m/s": 3.6, "mph": KM_PER_MILE}
#: The 10-minute mean that goes with a 1-minute mean. Factors from 0.88 to 0.93 are in use.
_TEN_MINUTES = 0.88
_NOTHING = frozenset({"", "-", "--", "–", "—", "n/a", "#n/a", "na", "nan", "none", "null", "?", "-999", "-9999"})
#: ATCF's techniques that are a centre's own word, where the others are models.
_OFFICIAL = ("BEST", "CARQ", "OFCL", "JTWC")
_THRESHOLDS = {"34": "gales", "35": "gales", "50": "destructive", "64": "very_destructive", "65": "very_destructive"}
_DAY_AND_MONTH = re.compile(r"(?<![\d/.:-])(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)\b")


@dataclass(frozen=True)
class _Row:
    line: int
    cells: list[str]
    table: TrackTable

    def _cell(self, column: Column, offset: int = 0) -> str:
        index = self.table.columns.get(column, len(self.cells)) + offset
        return self.cells[index].lstrip("'") if index < len(self.cells) else ""

    def text(self, column: Column, offset: int = 0) -> str:
        cell = self._cell(column, offset)
        return "" if cell.casefold() in _NOTHING else whole_number(cell)

    def marks(self, column: Column) -> tuple[str, ...]:
        return self.table.marks.get(column, ())

    def number(self, column: Column, offset: int = 0) -> float | None:
        text = self.text(column, offset).replace("−", "-")
        if column is Column.PRESSURE:
            text = re.sub(r"^1[., ](?=0\d\d\b)", "1", self._cell(column).removesuffix("hPa").strip()) if text else ""
        if text and not re.fullmatch(r"[-+]?\d{1,4}(?:[.,]\d+)?", text):
            raise InputError(f"The {column.value[0]}, “{text}”, is not a number.")
        return float(text.replace(",", ".")) if text else None

    def km(self, column: Column) -> float | None:
        figure = self.number(column)
        return figure and round(figure * (KMH_PER_KNOT if "nm" in self.marks(column) else 1))

    def radii(self, column: Column) -> Radii | None:
        if re.fullmatch(r"\d{1,4}(?: \d{1,4}){3}", self.text(column)):
            scale = KMH_PER_KNOT if "nm" in self.marks(column) else 1
            return Radii(*(round(int(part) * scale) for part in self.text(column).split()))
        return Radii.circle(km) if (km := self.km(column)) else None

    def degrees(self, column: Column) -> str:
        text = self.text(column)
        if not text:
            raise InputError(f"It has no {column.value[1 if column is Column.LATITUDE else -1]}.")
        if Column.BASIN in self.table.columns and (tenths := re.fullmatch(r"(\d+)([NSEW])", text)):
            return f"{int(tenths[1]) / 10}{tenths[2]}"
        if re.fullmatch(r"(?i)[-+]?\d(?:\.\d+)?E[-+]\d\d?", text):
            text = f"{float(text):f}"
        side = next((mark for mark in self.marks(column) if mark in ("S", "W")), "")
        return text + side if text[0].isdigit() and text[-1].isdigit() else text

    def position(self) -> Position:
        latitude = parse_latitude(self.degrees(Column.LATITUDE))
        try:
            return Position(latitude, parse_longitude(self.degrees(Column.LONGITUDE)))
        except LongitudeRangeError as problem:  # Tracks count eastward across the date line.
            return Position(latitude, parse_longitude(problem.meant))

    def time_text(self) -> str:
        clock = self.text(Column.TIME)
        if self.text(Column.DATE) and re.fullmatch(r"\d{1,4}", clock):
            clock = f"{clock:0>2}00" if len(clock) < 3 else f"{clock:0>4}"
        text = f"{self.text(Column.DATE)} {clock}".strip()
        if group := re.fullmatch(r"(\d{4})(\d\d)(\d\d) ?(\d\d):?(\d\d)?Z?", text):
            return f"{group[1]}-{group[2]}-{group[3]} {group[4]}:{group[5] or '00'} {'' if self._zones else 'UTC'}"
        return text

    @property
    def _zones(self) -> tuple[str, ...]:
        return (*self.marks(Column.TIME), *self.marks(Column.DATE))

    @property
    def lacks_zone(self) -> bool:
        return not has_zone(self.time_text(), self._zones)

    def time(self, order: str) -> datetime:
        """``order`` puts a date such as 02/01/2011 in ISO order, where the table shows which way round it is."""
        text = self.time_text().strip()
        if not text:
            raise InputError("It has no time.")
        if "local" in self._zones and self.lacks_zone:
            raise InputError("Its time is local. Name the zone in the heading, such as “time (AEST)”.")
        if order and (found := _DAY_AND_MONTH.search(text)):
            year = found[4] if len(found[4]) == 4 else f"20{found[4]}"
            text = text.replace(found[0], year + found.expand(order))
        return read_time(text, self._zones, None)

    def category(self) -> int | None:
        text = re.sub(r"^cat(?:egory|\.)? ?", "", self.text(Column.CATEGORY).casefold())
        if text in ("l", "low", "tl", "tropical low", "ex", "ex-tc"):
            return LOW
        if text not in ("", "0", "1", "2", "3", "4", "5"):
            raise InputError(f"The category, “{self.text(Column.CATEGORY)}”, is not 1 to 5 or “low”.")
        return int(text) if text else None


def _date_order(rows: Sequence[_Row]) -> str:
    """A day past the twelfth, anywhere in the table, shows the order of all its dates."""
    dates = [found for row in rows if (found := _DAY_AND_MONTH.search(row.time_text()))]
    is_day_first, is_month_first = (any(int(found[part]) > 12 for found in dates) for part in (1, 3))
    return "" if is_day_first == is_month_first else r"-\3-\1" if is_day_first else r"-\1-\3"


def _unit_by_pressure(rows: Sequence[_Row]) -> str:
    """By Atkinson and Holliday's relation of wind to pressure, which knots and km/h cannot both fit."""
    pairs = [(row.number(Column.WIND), row.number(Column.PRESSURE)) for row in rows]
    ratios = [wind / (6.7 * (1010 - hpa) ** 0.644) for wind, hpa in pairs if wind and hpa and 800 < hpa < 1002]
    ratio = median(ratios) if ratios else 0
    if not (0.7 < ratio < 1.15 or 1.35 < ratio < 2.3):
        raise InputError("The winds have no unit. Give the column a heading such as “wind (kt)” or “wind (km/h)”.")
    return "knots" if ratio < 1.15 else "km/h"


def _wind_scales(table: TrackTable, rows: Sequence[_Row], notes: list[str]) -> tuple[float, float]:
    """What makes a wind a 10-minute mean in km/h, and a gust km/h."""
    marks, gust_marks = table.marks.get(Column.WIND, ()), table.marks.get(Column.GUST, ())
    unit = next((mark for mark in (*marks, *gust_marks) if mark in _KMH), "")
    if not any(row.text(Column.WIND) or row.text(Column.GUST) for row in rows):
        return 1, 1
    is_atcf = Column.TECHNIQUE in table.columns or Column.BASIN in table.columns
    if not unit and is_atcf:
        unit = "knots"
    elif not unit:
        unit = _unit_by_pressure(rows)
        notes.append(f"The winds have no unit, and are read as {unit}, which suits the pressures.")
    gust_scale = _KMH[next((mark for mark in gust_marks if mark in _KMH), unit)]
    if "oneminute" in marks or (is_atcf and "tenminute" not in marks):
        notes.append(
            f"The winds are read as 1-minute means in {unit}, and multiplied by {_TEN_MINUTES} "
            "for the 10-minute means that decide the category."
        )
        return _KMH[unit] * _TEN_MINUTES, gust_scale
    return _KMH[unit], gust_scale


def _fix(row: _Row, order: str, wind_scale: float, gust_scale: float) -> TrackFix:
    lead, wind, gust = row.number(Column.LEAD) or 0, row.number(Column.WIND), row.number(Column.GUST)
    kind = row.text(Column.KIND).casefold()
    # ATCF counts the lead from the row's time. Any other table gives the time at which the position holds.
    ahead = timedelta(hours=lead if Column.TECHNIQUE in row.table.columns else 0)
    wind, category = round(wind * wind_scale) if wind else None, row.category()
    fix = TrackFix(
        row.time(order) + ahead,
        row.position(),
        is_forecast=lead > 0 or kind.startswith(("forecast", "fcst")) or kind == "f",
        category=category_of(wind) if category is None and wind else category,
        wind_kmh=wind,
        gust_kmh=round(gust * gust_scale) if gust else None,
        pressure_hpa=row.number(Column.PRESSURE) or None,
        gales=row.radii(Column.GALES),
        destructive=row.radii(Column.DESTRUCTIVE),
        very_destructive=row.radii(Column.VERY_DESTRUCTIVE),
        uncertainty_km=row.km(Column.UNCERTAINTY),
    )
    if reach := _THRESHOLDS.get(row.text(Column.THRESHOLD)):
        radii = [round((row.number(Column.THRESHOLD, at) or 0) * KMH_PER_KNOT) for at in range(2, 6)]
        if any(radii):
            is_circle = row.text(Column.THRESHOLD, 1) == "AAA"
            return replace(fix, **{reach: Radii.circle(radii[0]) if is_circle else Radii(*radii)})  # type: ignore[arg-type]
    return fix


def _joined(fixes: Sequence[TrackFix]) -> list[TrackFix]:
    """ATCF's rows for one time, one for each threshold, as one fix."""
    joined: dict[object, TrackFix] = {}
    for fix in fixes:
        first = joined.setdefault((fix.time, fix.position, fix.is_forecast), fix)
        joined[fix.time, fix.position, fix.is_forecast] = replace(
            first,
            gales=first.gales or fix.gales,
            destructive=first.destructive or fix.destructive,
            very_destructive=first.very_destructive or fix.very_destructive,
        )
    return list(joined.values())


def _with_figures(table: TrackTable, notes: list[str]) -> list[_Row]:
    rows = []
    for line, cells in table.rows:
        filled = [cell for cell in cells if cell]
        if not filled or cells == table.headings:
            continue
        if len(filled) == 1 or not re.search(r"\d", "".join(filled)):
            notes.append(f"Left out: line {line}, “{' '.join(filled)[:60]}”, which is no fix.")
        else:
            rows.append(_Row(line, cells, table))
    for column in (Column.NUMBER, Column.NAME) if Column.BASIN not in table.columns else (Column.NUMBER,):
        named = (
            storm_name(row.text(column))[0] if column is Column.NAME else row.text(column).lstrip("0") for row in rows
        )
        if len(storms := list(dict.fromkeys(filter(None, named)))) > 1:
            raise InputError(f"It holds more than one cyclone: {some_of(storms)}. Keep the rows of one.")
    return rows


def _official(rows: list[_Row], notes: list[str]) -> list[_Row]:
    """Of ATCF's rows: every analysis by one technique, and the latest forecast."""
    techniques = list(dict.fromkeys(row.text(Column.TECHNIQUE).upper() for row in rows))
    if len(techniques) > 1:
        if not (official := [each for each in _OFFICIAL if each in techniques]):
            raise InputError(f"It holds the tracks of {some_of(techniques)}. Keep the rows of one.")
        if models := [each for each in techniques if each not in official]:
            notes.append(f"Left out: the tracks of {some_of(models)}.")
        techniques = official
    leads = [(row, row.text(Column.TECHNIQUE).upper(), row.text(Column.LEAD).lstrip("+0")) for row in rows]
    analysed = next((each for each in techniques if any(by == each and not lead for _, by, lead in leads)), "")
    forecasts = [row for row, by, lead in leads if by in techniques and lead and not lead.startswith("-")]
    latest = max((row.text(Column.TIME) for row in forecasts), default="")
    analyses = [row for row, by, lead in leads if by == analysed and not lead]
    return analyses + [row for row in forecasts if row.text(Column.TIME) == latest]


def read_table(content: Content) -> TrackReport:
    table = find_track_table(content)
    notes = list(table.notes)
    rows = _with_figures(table, notes)
    if Column.TECHNIQUE in table.columns:
        rows = _official(rows, notes)
    if unused := [f"“{cell}”" for at, cell in enumerate(table.headings) if cell and at not in table.columns.values()]:
        notes.append(f"Left out: the column{'s' if unused[1:] else ''} {listed(unused)}.")
    if any(row.lacks_zone for row in rows):
        notes.append("Times with no zone are read as UTC.")
    order, scales, fixes = _date_order(rows), _wind_scales(table, rows, notes), []
    for row in rows:
        try:
            fixes.append(_fix(row, order, *scales))
        except InputError as problem:
            raise InputError(f"Line {row.line}: {problem}") from None
    title = next(filter(None, (row.text(Column.NAME) for row in reversed(rows))), "")
    name, was_cyclone = storm_name(title)
    return TrackReport(Track(tuple(in_order(_joined(fixes))), name, was_cyclone=was_cyclone), notes=tuple(notes))
