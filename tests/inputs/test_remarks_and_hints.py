"""What titles, footnotes and names tell, and the advice that warnings give."""

import re

import pytest
from catalogs import notes
from pytest import approx

from nomograms import NomogramsWarning, read_catalog, read_profile

pytestmark = pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")

TAPE = "name,ID (mm),Spacing (cm),{},Pressure (m),x\nT,16,25,{},10,0.5\n"


def litres_an_hour(path):
    return 3.6e6 * read_catalog(path).pipes[0].emitters.flow


@pytest.mark.parametrize(
    "text",
    [
        "Flows are per 100 m\n" + TAPE.format("Flow (L/h)", 400),
        "Prices per m; discharge for each 100 metres of tape\n" + TAPE.format("Q (L/h)", 400),
        "Caudal en l/h por metro\n" + TAPE.format("Caudal", 4),
        "流量为每百米\n" + TAPE.format("流量 (L/h)", 400),
        TAPE.format("Flow (gph)", 32.208) + "Note: flow rates are per hundred feet at 10 m\n",
        TAPE.format("Flow* (L/h)", 400) + "* per 100 m\n",
    ],
)
def test_a_remark_gives_the_length_that_a_flow_is_for(file, text):
    assert litres_an_hour(file(text)) == approx(1, rel=1e-4)  # 4 L/h and 4 emitters a metre
    assert not notes(file(text))


@pytest.mark.parametrize(
    ("remark", "flow", "warning"),
    [
        ("All per 100 m", 20, "was read as the flow of one emitter"),
        ("Flow per emitter and not per 100 m", 2, "was read as the flow of one emitter"),
        ("Flows are per 100 m", 2, "was read as the flow of one emitter"),
        ("Tape of 2027", 400, "too much for a dripper"),
        ("Prices are per 100 m", 2, "^$"),
    ],
)
def test_a_doubtful_flow_is_read_as_it_stands(file, remark, flow, warning):
    path = file(f"{remark}\n" + TAPE.format("Flow (L/h)", flow))
    assert litres_an_hour(path) == approx(flow)
    assert re.search(warning, notes(path))


def test_driplines_are_known_by_their_names(file):
    drips = ["Drip line", "Drip-hose", "Manguera de goteo", "Tubo gotejador", "Tropfschlauch"]
    drips += ["Tuyau goutte à goutte", "Druppelslang", "Капельная трубка"]
    plain = ["Blank drip tube", "Drip supply pipe", "Tubo sin goteros", "PE pipe"]
    rows = "".join(f"{name} PN 4,28\n" for name in drips + plain)
    pipes = read_catalog(file("name,ID (mm)\n" + rows)).pipes
    assert [pipe.name[:-5] for pipe in pipes if pipe.serves_as("submain")] == plain
    assert [pipe.pressure_rating for pipe in pipes] == approx([40.79] * len(pipes), abs=0.01)


PIPE = "name,ID (mm),{}\nA,28,{}\n"
DRIPLINE = "name,ID (mm),Spacing (cm),Flow (L/h),{}\nA,14,30,2,{}\n"


@pytest.mark.parametrize(
    ("table", "header", "cell", "meant"),
    [
        (PIPE, "kgf/cm²", 6, "pressure rating (kgf/cm2)"),
        (PIPE, "lb/in2", 80, "pressure rating (psi)"),
        (PIPE, "Arbeitsdruck [bar]", 6, "pressure rating (bar)"),
        (PIPE, "Safe head (m)", 25, "pressure rating (m)"),
        (PIPE, "Flow coefficient", 140, "Hazen-Williams C"),
        (DRIPLINE, "Le (cm)", 12, "barb length (cm)"),
        (DRIPLINE, "Maker's variation %", 5, "CV (%)"),
        (DRIPLINE, "Regulates from (bar)", 0.5, "min pressure (bar)"),
        (DRIPLINE, "P (kPa)", 100, "rated pressure (kpa)"),
    ],
)
def test_the_advice_for_an_ignored_column_reads_it(file, table, header, cell, meant):
    path = file(table.format(header, cell))
    assert f'--column "{header}={meant}"' in notes(path)
    assert "ignored" not in notes(path, columns={header: meant})


def test_another_roughness_is_not_offered_as_c(file):
    assert "only a Hazen-Williams C" in notes(file(PIPE.format("Manning n", 0.009)))


def test_a_doubtful_cv_under_a_likely_header_does_not_stop_the_reading(file):
    path = file(DRIPLINE.format("x,Pressure (bar),Variation coefficient", "0.5,1,0.0004"))
    assert "read without its CV" in notes(path)
    assert read_catalog(path).pipes[0].emitters.cv is None


def test_further_headers(file):
    headers = "x,Pressure (bar),Variation coefficient,Drukklasse"
    (pipe,) = read_catalog(file(DRIPLINE.format(headers, "0.5,1,0.04,6"))).pipes
    assert (pipe.emitters.cv, pipe.pressure_rating) == approx((0.04, 61.18), abs=0.005)


def test_all_that_a_dripline_lacks_is_named_and_no_value_is_made_up(file):
    said = notes(file(DRIPLINE.format("Colour", "black")))
    assert "has no exponent, rated pressure" in said
    assert "=" not in said


@pytest.mark.parametrize(
    ("line", "length"),
    [
        ("Sta. & elev. in ft.", 30.48),
        ("Horiz. dist. and elevs. in U.S. ft.", 30.48),
        ("Dist. in m. Elev. in ft.", 100),
        ("Book of levels. Dist. in m. Hts. approx. in ft.", 100),
    ],
)
def test_a_unit_among_abbreviations(file, line, length):
    profile = read_profile(file(f"{line}\nStation,Elevation\n0,10\n100,5\n"))
    assert (profile.stations[1], profile.elevations[1]) == approx((length, 1.524), rel=1e-5)


@pytest.mark.parametrize(
    ("gap", "length", "warning"),
    [(2, 189.98, "at point 2; .* have one$"), (1, 78.85, "at point 1; .* 111 m shorter")],
)
def test_a_track_point_without_an_elevation(file, gap, length, warning):
    # At 45° on WGS 84, a degree of latitude is 111,132 m and a degree of longitude 78,847 m.
    points = "".join(
        f'<trkpt lat="{north}" lon="{east}">{"<ele>5</ele>" * (number != gap)}</trkpt>'
        for number, (north, east) in enumerate([(44.999, 7), (45, 7), (45, 7.001)], start=1)
    )
    with pytest.warns(NomogramsWarning, match=warning):
        profile = read_profile(file(f"<gpx><trk><trkseg>{points}</trkseg></trk></gpx>"))
    assert profile.stations == approx((0, length), abs=0.01)
