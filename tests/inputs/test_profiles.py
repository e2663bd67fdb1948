import re

import pytest
from pytest import approx
from workbooks import WRITERS

from nomograms import NomogramsError, read_profile


@pytest.mark.parametrize(
    "text",
    [
        "station (m),elevation (m)\n0,50\n30.48,49.39\n",
        "Survey of the north block\n\nChainage (m);Level (m);Remark\n"
        "1+200;50,00;tap\n1+230,48;49,39;\n",
        "X,Y,Distance (ft),Elev (ft)\n4.5,9.1,0,164.04\n4.6,9.1,100,162.04\n",
        "Sta (ft),Z (m)\n12+00,50\n13+00,49.39\n",
        "桩号(m)\t高程(m)\nK0+000\t50\nK0+030.48\t49.39\n",
        "Station,Distance (m),Elevation (m)\nA,0,50\nB,30.48,49.39\n",
        "PK;Cota (m)\n0+000;50\n0+030,48;49,39\n",
        "distance_m elevation_m\n0 50\n0 50\n30.48 49.39\n",
        '[{"station_m": 0, "elevation_m": 50}, {"station_m": 30.48, "elevation_m": 49.39}]',
    ],
)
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
    with pytest.raises(NomogramsError, match=re.escape(f"row 1 has '{header.split(';')[0]}'")):
        read_profile(file(f"{header}\n0;100\n30;99\n"))
