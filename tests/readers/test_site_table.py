from datetime import UTC, datetime

import pytest

from authoring.codes.position import Position
from authoring.errors import InputError
from authoring.readers.site_table import read_site_file, read_site_table

ORIGIN = datetime(2024, 12, 5, 18, 44, tzinfo=UTC)
ARRIVAL = datetime(2024, 12, 5, 19, 20, tzinfo=UTC)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "name,lat,lon\nSão Tomé,41.75,-124.18\n",
        "Sites, December\r\n;;\r\nNAME;Latitude;LONGITUDE\r\n;;\r\nSão Tomé;41,75;-124,18;\r\n\r\n",
        'sep=,\nLon,Lat,Site\n"-124,18","41,75", "São Tomé"',
        "\tSite name\tLat (°N)\tLong (°W)\n\tSão Tomé \t41.75\t124.18",
        "Station|Name|lat|lon\n9419750|São Tomé|41 45'N|235.82",
        "name       lat        lon\nSão Tomé   4.175E+01  124.18W",
        "name,lat,lon\n,deg,deg\nSão Tomé,41.75,-124.18\nname,lat,lon\nSource: a survey",
    ],
)
def test_a_table_as_people_save_it(tmp_path, text, encoding):
    (tmp_path / "sites.csv").write_bytes(text.encode(encoding))
    (site,) = read_site_file(tmp_path / "sites.csv", None).sites
    assert (site.name, site.position) == ("São Tomé", Position(41.75, -124.18))


@pytest.mark.parametrize(
    ("heading", "cell", "is_assumed"),
    [
        ("ETA", "1920Z", False),
        ("Arrival", "2024-12-05T19:20:00Z", False),
        ("Arrival", "2024-12-05 11:20-08:00", False),
        ("Arrival time (PST)", "11:20 AM", False),
        ("predictedArrivalTime", "5 Dec 2024 19:20", True),
        ("Arrival", "2024-12-05T19:20:00", True),
        ("Arrival UTC", "12/5/2024 19:20", False),
        ("Arrival UTC", "05.12.24 19:20", False),
    ],
)
def test_arrival_times(heading, cell, is_assumed):
    table = read_site_table(f"name,lat,lon,{heading}\nA,1,2,{cell}\nB,1,3,n/a", ORIGIN)
    assert [site.arrival for site in table.sites] == [ARRIVAL, None]
    assert any("read as UTC" in note for note in table.notes) == is_assumed


def test_states_heights_and_what_is_left_out():
    table = read_site_table("name;lat;lon;state;height (ft);owner\nA;1;2;Oregon;1-2;x\nB;1;3;Maui;0,5 m;y\nC", ORIGIN)
    assert [(site.state, site.region, site.forecast_metres) for site in table.sites] == [
        ("OR", "", (0.305, 0.61)),
        ("", "Maui", (0.5, 0.5)),
    ]
    assert "“owner”" in table.notes[0]
    assert "line 4, “C”" in table.notes[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" \n", "nothing in it"),
        ("A,1,2", "row of headings"),
        ("name,lat\nA,1", "lacks lon"),
        ("name,lat,lon\n", "0 sites"),
        ("name,lat,lon\nA,1,2\nB,,2", "Line 3: B has no latitude"),
        ("name,lat,lon\nA,95,2", "Line 2: Latitude runs to 90"),
        ("name,lat,lon\nA,41,75,-124,18", "more cells than headings"),
        ("name,lat,lon W\nA,41,-124", "both a minus sign and a hemisphere"),
        ("name,lat,lon,ETA (local)\nA,1,2,11:20", "local time or UTC"),
        ("name,lat,lon,ETA\nA,1,2,3/4/2024 11:20Z", "day first or month first"),
        ("name,lat,lon,height\nA,1,2,big", "not a height"),
    ],
)
def test_what_cannot_be_used_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read_site_table(text, ORIGIN)


def test_an_old_excel_file_is_recognised(tmp_path):
    (tmp_path / "sites.xls").write_bytes(b"\xd0\xcf\x11\xe0\x00")
    with pytest.raises(InputError, match="old Excel file"):
        read_site_file(tmp_path / "sites.xls", None)
