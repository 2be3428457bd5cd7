from datetime import UTC, datetime

import pytest

from authoring.codes.alert import Level
from authoring.errors import InputError
from authoring.facts.track import LOW, Radii, storm_name
from authoring.readers import read_file, read_text
from authoring.readers.tracks import detect, read_track, read_track_file
from authoring.station import Station

STATION = Station()
MEGAN, FINA = "2024-03-18_megan_technical_bulletin.txt", "2025-11-25_fina_track.gml"
FINAS_WARNING = "King George River Mouth to Berkeley River Mouth, and further east to the Cambridge Gulf"
MARCIAS_AREAS = [
    (Level.WARNING, "Sarina to Double Island Point"),
    (Level.WATCH, "Adjacent inland areas from Yeppoon to Double Island Point"),
]
PLAIN = (
    "time,lat,lon,wind (km/h),pressure\n2026-02-13 00:00Z,-17.5,150.2,120,965\n2026-02-13 06:00Z,-17.9,149.4,130,960\n"
)


@pytest.fixture
def samples(shared):
    return shared / "samples/more/cyclone"


@pytest.mark.parametrize(
    ("file", "centre", "name", "category", "areas", "zone"),
    [
        ("2014-01-14_low_track.gml", "14.9S 130.3E", "Tropical Low 05U", None, [], 9.5),
        ("2015-02-18_track.gml", "17.1S 155.3E", "Tropical Low", 1, MARCIAS_AREAS, 10),
        (FINA, "14.5S 127.7E", "Tropical Cyclone Fina", 1, [(Level.WARNING, FINAS_WARNING)], 8),
        (MEGAN, "16.5S 136.6E", "Tropical Cyclone Megan", 1, None, 9.5),
        ("2011_yasi_track.csv", "20.4S 140.4E", "[NAME?]", 1, [], 10),
    ],
)
def test_opening_a_track_drafts_what_it_states(samples, file, centre, name, category, areas, zone):
    sheet = STATION.work_out(read_file(samples / file))
    advice = sheet.facts
    assert (str(advice.details.centre.position), advice.name, advice.category) == (centre, name, category)
    assert advice.issued.utcoffset().total_seconds() == zone * 3600
    assert not sheet.mode.is_real
    if areas is not None:
        assert [(each.level, " to ".join(each.area.places) or each.area.words) for each in advice.alerts] == areas
        assert all(alert.outlines for alert in advice.alerts)


def test_a_technical_bulletin_gives_every_figure(samples):
    report = read_track_file(samples / MEGAN)
    now, first, *_, last = report.track.fixes
    assert report.issued == datetime(2024, 3, 18, 18, 45, tzinfo=UTC)
    assert (now.wind_kmh, now.gust_kmh, now.pressure_hpa, now.uncertainty_km) == (75, 100, 989, 45)
    assert (now.gales, now.destructive, now.speed_kmh, now.towards) == (Radii(95, 45, 45, 75), None, 7, "SSW")
    assert (first.category, first.is_forecast, first.uncertainty_km) == (LOW, True, 70)
    assert (last.time, str(last.position)) == (datetime(2024, 3, 23, 18, tzinfo=UTC), "16.6S 125.8E")


def test_a_bulletin_issued_after_midnight_has_its_fix_the_day_before(samples):
    text = (samples / MEGAN).read_text().replace("1845 UTC 18/03", "0015 UTC 19/03")
    assert read_track(text).track.latest.time == datetime(2024, 3, 18, 18, tzinfo=UTC)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("Latitude: 16.5S", "", "has no “Latitude”"),
        ("18/03/2024", "03/18/2024", "is not a time with its day"),
        ("19/0600", "19/0900", "The forecast for \\+12 is dated"),
        ("17.2S 136.0E", "17.2S", "The forecast for \\+12: "),
    ],
)
def test_a_broken_bulletin_says_what_is_wrong(samples, old, new, said):
    with pytest.raises(InputError, match=said):
        read_track((samples / MEGAN).read_text().replace(old, new))


def test_the_shapes_of_a_track_map_give_radii_and_uncertainty(samples):
    track = read_track_file(samples / FINA).track
    assert track.latest.gales == Radii(80, 65, 50, 65)
    assert [fix.uncertainty_km for fix in track.ahead] == [20, 55, 80]


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        PLAIN.replace(",", ";").replace(".", ","),
        "Track of Marlow\n\n" + PLAIN.replace(",", "\t"),
        "Date,Time (AEST),Lat (S),Lon (E),Wind (kt),hPa\n13/02/2026,16:00,17.9,149.4,70,960\n",
        "YYYYMMDDHH,latitude,longitude,1-min wind (knots),MSLP\n2026021306,17.9S,149.4E,80,960\n",
        "SH,09,2026021306,BEST,0,-17.9,149.4,80,960,15\n",
        "SH, 09, 2026021306,   , BEST,   0, 179S, 1494E,  80,  960, TY\n",
        "SH,9.0,2026021306.0,BEST,0.0,-1.79E+01,149.4,80.0,960.0,15.0\n",
        "2026-02-13T06:00Z,-17.9,149.4,130,960\n",
    ],
)
def test_a_table_is_read_however_it_is_laid_out(text):
    latest = read_track(text).track.latest
    assert detect(text)
    assert (latest.time, str(latest.position)) == (datetime(2026, 2, 13, 6, tzinfo=UTC), "17.9S 149.4E")
    assert (latest.wind_kmh, latest.category, latest.pressure_hpa) == (130, 3, 960)


@pytest.mark.parametrize("typed", ["1.002", '"1,002"', "1002 hPa", "1.000"])
def test_a_pressure_may_have_a_mark_between_its_thousands(typed):
    assert read_track(PLAIN.replace("960", typed)).track.latest.pressure_hpa == (1000 if typed == "1.000" else 1002)


def test_atcf_rows_are_joined_and_only_the_latest_official_forecast_is_kept():
    def row(base, technique, lead, lon, threshold=0, radius=0):
        radii = f"{threshold}, NEQ, {radius}, {radius}, 0, 0"
        return f"SH, 09, {base}, 03, {technique}, {lead}, 179S, {lon}E, 80, 960, TY, {radii}{', ' * 11}MARLOW\n"

    report = read_track(
        row(2026021300, "JTWC", 12, 1400)
        + row(2026021306, "CARQ", 0, 1494, 34, 100)
        + row(2026021306, "CARQ", 0, 1494, 64, 20)
        + row(2026021306, "AVNO", 12, 1470)
        + row(2026021306, "JTWC", 12, 1480)
    )
    now, ahead = report.track.fixes
    assert (report.track.name, now.gales, now.very_destructive) == (
        "Marlow",
        Radii(185, 185, 0, 0),
        Radii(37, 37, 0, 0),
    )
    assert (ahead.is_forecast, ahead.time.hour, ahead.position.lon) == (True, 18, 148)
    assert "Left out: the tracks of AVNO." in report.notes


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (PLAIN.replace("-17.9", "south"), "Line 3: “south” is not a latitude"),
        (PLAIN.replace(",130,", ",strong,"), "Line 3: The wind, “strong”, is not a number"),
        (PLAIN.replace("06:00Z", "00:00Z"), "two positions for 2026-02-13 00:00 UTC"),
        ("time,lat,lon,wind\n2026-02-13 00:00Z,-17.5,150.2,70\n", "The winds have no unit"),
        ("time,lat,lon,cat\n02/03/2026 00:00,-17.5,150.2,1\n", "day first or month first"),
        ("time,lat,lon,kind\n2026-02-13 00:00Z,-17.5,150.2,forecast\n", "no observed position"),
        ("name,time,lat,lon\nAda,2026-02-13 00:00Z,-17,150\nBen,2026-02-14 00:00Z,-17,120\n", "Ada and Ben"),
        ("time,lat,wind\n2026-02-13 00:00Z,-17.5,70\n", "lacks lon"),
        ("<tcData><tcFix/></tcData>", "has 0 positions"),
    ],
)
def test_a_track_that_cannot_be_trusted_is_refused_with_its_cause(text, said):
    with pytest.raises(InputError, match=said):
        read_track(text)


@pytest.mark.parametrize(
    "text",
    [
        "name,lat,lon,time\nHilo,19.7,-155.1,2026-02-13 00:00Z\n",
        "time,latitude,longitude,depth,mag\n2026-02-13T00:00Z,1,2,3,7\n",
    ],
)
def test_a_table_of_sites_or_earthquakes_is_not_taken_for_a_track(text):
    with pytest.raises(InputError, match="This is not a draft"):
        read_text(text)


@pytest.mark.parametrize(
    ("title", "parts"),
    [
        ("Severe Tropical Cyclone Yasi", ("Yasi", False)),
        ("EX-TROPICAL CYCLONE MEGAN", ("Megan", True)),
        ("Ex-TC Alfred", ("Alfred", True)),
        ("Tropical Low 09U", ("", False)),
        ("Tcheko", ("Tcheko", False)),
    ],
)
def test_a_title_gives_the_name_alone(title, parts):
    assert storm_name(title) == parts
