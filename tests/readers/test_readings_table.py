from datetime import UTC, datetime, time, timedelta

import openpyxl
import pytest

from authoring.codes.heights import UnitNeededError, parse_height
from authoring.codes.position import Position
from authoring.errors import InputError
from authoring.readers.readings_table import read_readings, read_readings_file

ORIGIN = datetime(2025, 7, 29, 23, 24, 50, tzinfo=UTC)
AT = datetime(2025, 7, 30, 1, 5, tzinfo=UTC)


def figures(table):
    return [(reading.name, reading.metres, reading.at) for reading in table.readings]


@pytest.mark.parametrize(
    ("text", "ends", "bound"),
    [
        ("2.5 ft", (0.762, 0.762), ""),
        ("2.5'", (0.762, 0.762), ""),
        ("76CM", (0.76, 0.76), ""),
        ("0,76 metres", (0.76, 0.76), ""),
        ("1.13M/ 3.7FT", (1.13, 1.13), ""),
        ("1 to 3 feet", (0.305, 0.914), ""),
        ("30 cm - 1 m", (0.3, 1), ""),
        ("less than 1 ft", (0, 0.305), "less than"),
        (">3m", (3, 3), "more than"),
    ],
)
def test_heights(text, ends, bound):
    height = parse_height(text, "cm")
    assert (height.range_metres, height.bound) == (ends, bound)


@pytest.mark.parametrize("text", ["-1 m", "2 in", "3-1 m", "1,250 cm", "1 m/ 9 ft", "2 ft 6", "nan"])
def test_what_is_no_height(text):
    with pytest.raises(InputError, match="“"):
        parse_height(text, "m")


@pytest.mark.parametrize(
    "text",
    [
        "name,height,time\nSand Point,2.5 ft,0105Z",
        "Readings\n\nGauge;Max height (cm);Time (UTC)\nSand Point;76,2;01:05",
        "Station\tobserved_ft\tMeasured at\nSand Point\t2.5\t1705 AKDT",
        "site,amplitude,unit,date,time utc\nSand Point,2.5,feet,7/30/2025,01:05",
        "name,height,time\n,(ft),(UTC)\nSand Point,2.5,0105",
        "name,height (m),time (UTC)\nSand Point,2.5 ft,45868.04514",
        "Sand Point\t2.5 ft\t0105Z",
        "Sand Point, 0.762 m, 2025-07-30T01:05:00Z",
        "Sand Point 2.5 ft 0105Z",
    ],
)
def test_a_reading_as_people_give_it(text):
    table = read_readings(text, ORIGIN)
    assert (figures(table), table.notes) == ([("Sand Point", 0.762, AT)], ())


@pytest.mark.parametrize("heading", ["height", "height (m/ft)", "height (in)"])
def test_a_bare_height_is_never_given_a_unit(heading):
    text = f"name,{heading},time\nAtka,1 ft,0105Z\nAdak,40,0105Z"
    with pytest.raises(UnitNeededError, match="Line 3: “40” has no unit"):
        read_readings(text, ORIGIN)
    assert [reading.metres for reading in read_readings(text, ORIGIN, "cm").readings] == [0.305, 0.4]


def test_the_optional_columns():
    table = read_readings(
        "name,lat,lon,height (m),time,period (min),forecast (ft)\nA,1,2,>1,0105Z,22,\nB,,,,,,1-2\nC,,,-,0105Z,,", ORIGIN
    )
    gauge, forecast = table.readings
    assert (gauge.position, gauge.bound, gauge.period_minutes) == (Position(1, 2), "more than", 22)
    assert (forecast.metres, forecast.forecast_metres) == (None, (0.305, 0.61))
    assert table.notes == ("Left out, with no height: C.",)


def test_a_bare_time_on_the_second_day_is_the_latest_one():
    table = read_readings("Adak,1 m,0105Z", ORIGIN, now=AT + timedelta(hours=25))
    assert table.readings[0].at == AT + timedelta(days=1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,time\nAdak,0105Z", "lacks height"),
        ("name,height\nAdak,1 m", "Adak has a height but no time"),
        ("name,height,time\nAdak,1-2 m,0105Z", "Line 2: “1-2 m” is a range"),
        ("name,height,time\nAdak,1 m,2025-07-29 01:05Z", "before the event began"),
        ("name,height (m),unit,time\nAdak,1,ft,0105Z", "row's unit is ft"),
        ("name,lat,lon,height,time\nAdak,51,,1 m,0105Z", "Adak has no longitude"),
        ("hello", "needs a row of headings"),
    ],
)
def test_what_cannot_be_used_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read_readings(text, ORIGIN)


def workbook(path, height, when, formats=("General", "General")):
    book = openpyxl.Workbook()
    book.active.append(["Notes from the night shift"])
    sheet = book.create_sheet("Gauges")
    for row in (["Kamchatka"], [], ["Name", "Height", "Time (UTC)"], ["Adak", height, when]):
        sheet.append(row)
    for cell, number_format in zip(sheet[4][1:], formats, strict=True):
        if number_format != "General":
            cell.number_format = number_format
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("when", "number_format"),
    [
        (AT.replace(tzinfo=None) - timedelta(milliseconds=1), "General"),
        (time(1, 5), "General"),
        (timedelta(minutes=65), "[h]:mm"),
        (45868.045138889, "General"),
        (65 / 1440, "General"),
        (105, "0000"),
        ("0105Z", "General"),
    ],
)
def test_times_as_excel_stores_them(tmp_path, when, number_format):
    table = read_readings_file(workbook(tmp_path / "r.xlsx", 2.5, when, ('0.0 "ft"', number_format)), ORIGIN)
    assert figures(table) == [("Adak", 0.762, AT)]
    assert table.notes == ("The sheet “Gauges” is read. Left out: “Sheet”.",)


def test_a_formula_with_no_result_is_not_an_empty_cell(tmp_path):
    with pytest.raises(InputError, match="Line 4: “a formula with no saved result”"):
        read_readings_file(workbook(tmp_path / "r.xlsx", "=1+1", "0105Z"), ORIGIN)


def test_a_damaged_workbook_is_named(tmp_path):
    path = workbook(tmp_path / "r.xlsx", "1 m", "0105Z")
    path.write_bytes(path.read_bytes()[:-200])
    with pytest.raises(InputError, match="damaged"):
        read_readings_file(path, ORIGIN)


CHILE = datetime(2010, 2, 27, 6, 34, tzinfo=UTC)


@pytest.mark.parametrize("time", ["0608Z", "06:33", "2350Z"])
def test_a_time_shortly_before_the_origin_is_not_taken_for_tomorrows(time):
    with pytest.raises(InputError, match="before the event began at 2010-02-27 06:34 UTC"):
        read_readings(f"Valparaiso 1.29 m {time}", CHILE, now=CHILE.replace(hour=7, minute=30))


def test_a_time_shortly_after_the_present_stays_on_its_day():
    (reading,) = read_readings("Valparaiso 1.29 m 0800Z", CHILE, now=CHILE.replace(hour=7, minute=30)).readings
    assert reading.at == CHILE.replace(hour=8, minute=0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Valparaiso 1.29 m", "Line 1: Valparaiso has no time"),
        ("Valparaiso\t1.29 m", "Line 1: Valparaiso has no time"),
        ("Valparaiso, 1.29", "Line 1: Valparaiso has no time"),
        ("DART 32412 0.24 m", "Line 1: DART 32412 has no time"),
        ("Valparaiso 0708Z", "Line 1: Valparaiso has no height"),
        ("1.29 m 0708Z", "Line 1: The reading has no name"),
        ("Valparaiso 1.29 0708Z", "unit"),
        ("Corral 0.9 m 0739Z\nValparaiso 1.29 m", "Valparaiso has a height but no time"),
    ],
)
def test_a_typed_reading_is_refused_for_what_it_lacks(text, cause):
    with pytest.raises(InputError, match=cause):
        read_readings(text, CHILE)


def test_a_typed_reading_may_have_its_time_first():
    assert read_readings("Valparaiso 0708Z 1.29 m", CHILE) == read_readings("Valparaiso 1.29 m 0708Z", CHILE)
