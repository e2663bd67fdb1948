import random
import re
from functools import partial

import pytest
from pytest import approx
from workbooks import WRITERS

from nomograms import NomogramsError, NomogramsWarning, read_profile


@pytest.mark.parametrize(
    "text",
    [
        "station (m),elevation (m)\n0,50\n30.48,49.39\n",
        "Survey of the north block\n\nChainage (m);Level (m);Remark\n"
        "1+200;50,00;tap\n1+230,48;49,39;\n",
        "X,Y,Distance (ft),Elev (ft)\n4.5,9.1,0,164.04\n4.6,9.1,100,162.04\n",
        "Station,Elevation (ft)\n12+00,164.04\n13+00,162.04\n",
        "Sta (ft),Z (m)\n12+00,50\n13+00,49.39\n",
        "桩号(m)\t高程(m)\nK0+000\t50\nK0+030.48\t49.39\n",
        "Station,Distance (m),Elevation (m)\nA,0,50\nB,30.48,49.39\n",
        "PK;Cota (m)\n0+000;50\n0+030,48;49,39\n",
        "distance_m elevation_m\n0 50\n0 50\n30.48 49.39\n",
        "Units: ft\nDatum: gate\nStation,Elevation\n0,164.04\n100,162.04\n",
        "Unidades,pies\nEstación,Cota\n0,164.04\n100,162.04\n",
        "Job 7. Distances in feet and levels in m\nStation,Level\n0,50\n100,49.39\n",
        "station,elevation,unit\n0,164.04,ft\n100,162.04,ft\n",
        "Este (m);Norte (m);Cota (m)\n500000;9000000;50\n500018,288;9000024,384;49,39\n",
        "Units: ft.\nStation,N,E,Z\n1,0,0,164.04\n2,60,80,162.04\n",
        '[{"station_m": 0, "elevation_m": 50}, {"station_m": 30.48, "elevation_m": 49.39}]',
    ],
)
@pytest.mark.filterwarnings("ignore:.*the reading takes 'Station'")
def test_forms_of_one_profile(file, text):
    profile = read_profile(file(text))
    assert profile.stations == approx((0, 30.48))
    assert profile.elevations == approx((50, 49.39), abs=0.002)


def test_thousands_separators_that_the_column_settles(file):
    profile = read_profile(file('station (m),elevation (m)\n0,"1,250"\n30,"1,249.5"\n'))
    assert profile.elevations == (1250, 1249.5)


def test_a_mainline_table_in_a_workbook(tmp_path):
    rows = [["Estación", "Cota", "Toma"], ["m", "m", "m³/h"], [0, 10, ""], [50, 9, 7.2]]
    assert read_profile(WRITERS["xlsx"](tmp_path / "a.xlsx", {"S": rows})).offtakes == approx(
        (0, 0.002)
    )


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("0,10\n", "two or more points"),
        ("0,10\n30,9\n20,8\n", "row 4.*stations must rise"),
        ("0,10\n30,\n60,8\n", "row 3, column 'elevation \\(m\\)': it is empty"),
        ("0,10\n30,900\n", "steeper than 100 %"),
        ("0,98\n30,980\n60,97\n900,90\n", "row 3.*steeper than 100 %"),
        ("60,10\n30,9\n0,8\n", "pass --reverse"),
        ("0+00,10\n1+10,9\n", "ambiguous in m"),
        ('0,10\n"1,250",9\n', "'1,250' is ambiguous"),
    ],
)
def test_profile_faults(file, rows, message):
    with pytest.raises(NomogramsError, match=message):
        read_profile(file("station (m),elevation (m)\n" + rows))


@pytest.mark.parametrize(
    "header", ["Distancia parcial (m);Cota (m)", "Distance (m);Level (staff reading) (m)"]
)
def test_a_header_that_means_something_else_is_named(file, header):
    with pytest.raises(NomogramsError, match=re.escape(f"columns are 1 '{header.split(';')[0]}'")):
        read_profile(file(f"{header}\n0;100\n30;99\n"))


def gpx(*tracks, prologue=""):
    point = '<trkpt lat="{}" lon="{}"><ele>{}</ele></trkpt>'
    body = "".join(
        f"<trk><trkseg>{''.join(point.format(*one) for one in track)}</trkseg></trk>"
        for track in tracks
    )
    return f'<?xml version="1.0"?>{prologue}<gpx xmlns="http://www.topografix.com/GPX/1/1">{body}</gpx>'


# At 45° on WGS 84, a degree of latitude is 111,132 m and a degree of longitude 78,847 m.
CORNER = [(44.999, -7, 50), (45, -7, 49), (45, -7.001, 48)]


@pytest.mark.parametrize(
    "text",
    [
        "lat,lon,alt (m)\n44.999,-7,50\n45,-7,49\n45,-7.001,48\n",
        "Latitud;Longitud;Cota (m)\n44°59'56,4\"N;7°O;50\n45°N;7°O;49\n45°N;7°00'03,6\"O;48\n",
        "lat,lon,z (m)\n4.4999E+01,-7,50\n４５,-7,49\n45,−7.001,48\n",
        gpx(CORNER),
        gpx([CORNER[0], (44.999, -7, 50.2), *CORNER[1:]]),
    ],
)
def test_points_on_the_globe(file, text):
    profile = read_profile(file(text))
    assert profile.stations == approx((0, 111.132, 189.979), abs=0.002)
    assert profile.elevations == (50, 49, 48)


def test_one_of_several_tracks_is_chosen(file):
    path = file(gpx(CORNER, CORNER[1:]))
    with pytest.raises(NomogramsError, match="choose one with --sheet"):
        read_profile(path)
    assert read_profile(path, sheet="2").elevations == (49, 48)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (gpx(CORNER, prologue='<!DOCTYPE gpx [<!ENTITY a "b">]>'), "declares XML entities"),
        (gpx(CORNER)[:-20], "XML is damaged"),
        (re.sub("<ele>.*?</ele>", "", gpx(CORNER)), "has no elevations"),
        ("lat,lon,z (m)\n95,0,1\n45,0,1\n", "'95' is not a latitude"),
        ("Units: m\nX,Y,Z\n-70.1,12.1,5\n-70.101,12.101,9\n", "look like degrees"),
        ("Block 7 (feet)\nStation,Elevation\n0,5\n9,4\n", r"station \(ft\)(?!.*\(m\))"),
        ("Station,Elevation (ft)\n0,5\n9,4\n", r"station \(ft\)"),
        ("Run (ft),Elevation (ft)\n0,5\n9,4\n", r"1 'Run \(ft\)' \('0', '9'\).*--column"),
    ],
)
def test_survey_faults(file, text, message):
    with pytest.raises(NomogramsError, match=message):
        read_profile(file(text))


@pytest.mark.parametrize("foot", [20.3, 20])
def test_a_terrace_wall_is_a_warning(file, foot):
    with pytest.warns(NomogramsWarning, match="at row 4, in a step of up to 2 m"):
        profile = read_profile(file(f"station (m),elevation (m)\n0,10\n20,10\n{foot},8\n40,8\n"))
    assert profile.stations == approx((0, 20, foot, 40), abs=0.011)


@pytest.mark.parametrize("stations", [(0, 30, 40), (40, 10, 0)])
def test_a_survey_walked_towards_the_inlet(file, stations):
    text = "station (m),elevation (m),offtake (L/s)\n{},8,2\n{},9,1\n{},10,0\n".format(*stations)
    profile = read_profile(file(text), reverse=True)
    assert (profile.stations, profile.elevations) == ((0, 10, 40), (10, 9, 8))
    assert profile.offtakes == approx((0, 0.001, 0.002))


def test_the_reverse_flag(file, run):
    design = "design lateral --head 10m --flow 0.1L/s --diameter 16mm --json".split()
    there = file("station (m),elevation (m)\n0,10\n20,9\n60,8\n", "there.csv")
    back = file("station (m),elevation (m)\n0,8\n40,9\n60,10\n", "back.csv")
    expected = run(*design, "--profile", there)
    assert expected[0] == 0
    assert run(*design, "--profile", back, "--reverse") == expected
    assert "name the profile" in run(*design, "--length", "60m", "--reverse")[2]


def walked(*points):
    """From metres north and east of a place at 45°."""
    return [(45 + north / 111_132, 7 + east / 78_847, 50 - north / 100) for north, east in points]


def segments(*walks):
    return gpx(*walks).replace("</trk><trk>", "")


@pytest.mark.parametrize(
    "second", [[(0, 90), (30, 90)], [(60, 3), (45, 3), (30, 3)], [(200, 0), (230, 0)]]
)
def test_separate_walks_are_not_joined(file, second):
    path = file(segments(walked((0, 0), (20, 0), (40, 0), (60, 0)), walked(*second)))
    with pytest.raises(
        NomogramsError, match=r"'1' \(60 m\), '2' \(30 m\); choose one with --sheet"
    ):
        read_profile(path)
    assert read_profile(path, sheet="2").stations[-1] == approx(30, abs=0.01)


def test_a_walk_goes_on_after_a_pause(file):
    path = file(segments(walked((0, 0), (20, 0)), walked((40, 0), (60, 0))))
    assert read_profile(path).stations[-1] == approx(60, abs=0.01)


@pytest.mark.parametrize("error", [0.2, 0.5, 1.0])
@pytest.mark.parametrize("rest_at", [0, 50, 100])
def test_standing_still_adds_no_length(file, error, rest_at):
    jump = partial(random.Random(rest_at).gauss, 0, error)
    norths = sorted([*range(0, 101, 2), *[rest_at] * 60])
    with pytest.warns(NomogramsWarning, match="jumps back and forth"):
        profile = read_profile(file(gpx(walked(*((north + jump(), jump()) for north in norths)))))
    assert profile.stations[-1] == approx(100, abs=1 + 5 * error)


def test_offtakes_at_one_point_add_up(file):
    text = "station (m),elevation (m),offtake (L/s)\n0,50,\n100,49,2\n100,49,3\n200,48,1\n"
    assert read_profile(file(text)).offtakes == approx((0, 0.005, 0.001))
