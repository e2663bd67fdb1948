"""How long, what pressure and can it be flushed; by which criterion, and in which units."""

import epanet_reference as epanet
import numpy as np
import pytest
from answer_words import said
from paper import read_svg
from pytest import approx

import nomograms
from nomograms import NomogramsError, NomogramsWarning, design_lateral, design_submain

LPH, BAR, PSI = 1e-3 / 3600, 10.197, 0.70307
LINE = {"diameter": "14.2mm", "emitter_flow": "2L/h", "rated_head": "10m", "spacing": "0.4m"}
K = 2 * LPH / 10**0.5


def in_epanet(count, head=10.0, slope=0.0, barb=0.4, **more):
    return epanet.solve(
        0.0142, 0.4, K, 0.5, head, slope * 0.4 * np.arange(1, count + 1), barb, **more
    )


@pytest.mark.parametrize(
    ("criterion", "measure", "limit"),
    [
        ("pressure", lambda heads: 1 - heads.min() / heads.max(), 0.2),
        ("flow", lambda heads: 1 - (heads.min() / heads.max()) ** 0.5, 0.1),
        ("eu", lambda heads: 1 - (1 - 1.27 * 0.03) * heads.min() ** 0.5 / np.mean(heads**0.5), 0.1),
    ],
)
@pytest.mark.parametrize("slope", [-0.02, 0.01])
def test_the_longest_run_is_at_the_limit_in_epanet(criterion, measure, limit, slope):
    ground = {"downhill" if slope > 0 else "uphill": f"{abs(100 * slope)}%"}
    answer = design_lateral(
        **LINE,
        **ground,
        head="10m",
        barb_loss=0.4,
        cv=0.03,
        criterion=criterion,
        friction="hazen-williams",
    )
    count = answer["emitter_count"]
    assert answer["length_m"] == answer["desirable_run_m"] == approx(0.4 * count)
    shorter, longer = (measure(in_epanet(n, slope=slope, c=150)[0]) for n in (count - 1, count + 2))
    assert shorter < limit < longer


def test_the_longest_run_ends_where_the_fall_first_fails_it():
    """On this slope friction lets a longer line pass again. EPANET confirms both."""
    answer = design_lateral(pipe="Dripline 16", head="0.5bar", downhill="3.12%")
    variations = [
        epanet.variation(
            epanet.solve(
                0.0142,
                0.4,
                2 * LPH / BAR**0.46,
                0.46,
                BAR / 2,
                0.03 * 0.416 * np.arange(1, n + 1),
                0.4,
            )[0]
        )
        for n in (answer["emitter_count"] - 10, answer["emitter_count"] + 10)
    ]
    assert variations[0] < 0.2 < variations[1]


def test_a_cap_on_the_run_is_named():
    answer = design_lateral(
        diameter="200mm", emitter_flow="1L/h", spacing="0.1m", head="10m", barb_loss=0
    )
    assert (answer["desirable_run_is_capped"], answer["emitter_count"]) == (True, 20_000)
    assert "stopped at 20000 emitters (2000 m)" in answer["warnings"][0]


def test_the_head_for_a_mean_flow():
    answer = design_lateral(**LINE, length="80m", uphill="1%", barb_loss=0.4, mean_flow="1.8L/h")
    assert in_epanet(200, answer["inlet_head_m"], -0.01)[1] / 200 == approx(1.8 * LPH, rel=2e-3)
    assert f"needs {answer['inlet_head_m']:.3g} m at the inlet" in said(answer)


@pytest.mark.parametrize("asked", [{}, {"mean_flow": "1.6L/h"}])
def test_the_least_head_for_compensating_emitters(asked):
    answer = design_lateral(pipe="Dripline PC 20", length="200m", downhill="1%", **asked)
    gains = 0.005 * np.arange(1, 401)
    heads, _ = epanet.solve(0.0175, 0.5, 1.6 * LPH, 0.0, answer["inlet_head_m"], gains, 0.4)
    assert (answer["verdict"], heads.min()) == ("desirable", approx(0.5 * BAR, abs=0.06))


@pytest.mark.parametrize(("bore", "published"), [("16mm", 150), ("22mm", 265)])
def test_a_makers_run_at_90_percent_eu(bore, published):
    tape = {
        "emitter_flow": "1L/h",
        "spacing": "0.3m",
        "head": "0.55bar",
        "cv": "3%",
        "barb_loss": 0,
    }
    answer = design_lateral(**tape, diameter=bore, criterion="eu", limits="90%,80%")
    assert published <= answer["length_m"] <= 1.06 * published


def test_a_textbook_lateral_with_its_barb_loss_as_a_length():
    answer = design_lateral(
        length="200ft",
        diameter="0.622in",
        emitter_flow="2gph",
        spacing="2ft",
        head="15psi",
        exponent=0,
        barb_loss="0.3ft",
    )
    assert 15 - answer["exact"]["end_head_m"] / PSI == approx(3.78, rel=0.02)
    assert answer["verdict"] == "acceptable"
    assert " psi" in said(answer)
    assert not {"bar", "m", "L/s"} & set(said(answer).split())


def test_flushing_against_epanet():
    needs = design_lateral(**LINE, length="100m", head="10m", uphill="1%", barb_loss=0.4)[
        "flushing"
    ]
    end_flow = 0.3 * np.pi / 4 * 0.0142**2
    heads, inflow = in_epanet(250, needs["inlet_head_m"], -0.01, end_flow=end_flow)
    assert heads[-1] == approx(1.0, abs=0.03)
    assert needs["inlet_flow_lps"] == approx(1000 * inflow, rel=0.01)


def test_flushing_must_lift_the_water_over_a_hump():
    hump = design_lateral(**LINE, reach=["20m:20%:uphill", "20m:30%:downhill"], head="10m")
    assert 4.0 < hump["flushing"]["inlet_head_m"] < 4.6


def test_the_sheet_draws_the_longest_run_that_its_pressure_flushes():
    paper = read_svg(nomograms.chart("dripline", pipe="Dripline 16", pressures="5m").to_svg())
    curve = np.concatenate([one.paths[0] for one in paper.find("curve", family="flushing")])
    y = np.interp(paper.scale("slope-1").place(-2), curve[:, 0], curve[:, 1])
    length = paper.scale("length-1").read(y)
    needs = [
        design_lateral(pipe="Dripline 16", head="5m", uphill="2%", length=f"{at}m")["flushing"]
        for at in (length - 0.5, length + 1)
    ]
    assert needs[0]["inlet_head_m"] < 5 < needs[1]["inlet_head_m"]
    assert "Inlet 5 m" in paper.text
    assert "0.49 bar" not in paper.text


def test_a_missing_barb_loss_is_said_everywhere():
    answer = design_lateral(**LINE, length="100m", head="10m")
    typical = answer["with_typical_barb_loss"]["pressure_variation"]
    assert typical == approx(epanet.variation(in_epanet(250)[0]), abs=0.005)
    sheet = " ".join(read_svg(answer.chart().to_svg()).text.split())
    for text in (said(answer), answer["warnings"][-1], sheet):
        assert (
            f"With a typical barb loss of 0.4, the pressure varies by {100 * typical:.1f} %" in text
        )
    assert "barb loss is given" not in said(
        design_lateral(**LINE, length="100m", head="10m", barb_loss=0)
    )
    with pytest.warns(NomogramsWarning, match="no barb loss"):
        svg = nomograms.chart("dripline", **LINE, pressures="10m").to_svg()
    assert "No barb loss is given" in read_svg(svg).text


@pytest.mark.parametrize(
    ("roughness", "in_reference"),
    [({"hazen_williams_c": 80}, {"c": 80}), ({"roughness": "0.2mm"}, {"roughness_mm": 0.2})],
)
def test_a_stated_roughness_reaches_the_exact_and_the_refined_result(roughness, in_reference):
    answer = design_lateral(
        **LINE, length="60m", head="10m", barb_loss=0.4, method="refined", **roughness
    )
    expected = epanet.variation(in_epanet(150, **in_reference)[0])
    assert answer["exact"]["pressure_variation"] == approx(expected, abs=0.002)
    assert answer["pressure_variation"] == approx(expected, abs=0.01)


def test_a_submain_takes_a_c():
    answer = design_submain(
        length="10m", head="10m", flow="2L/s", diameter="30mm", hazen_williams_c=100
    )
    assert answer["friction_loss_m"] == approx(5.35 * 10 * (2 * 1.5) ** 1.852 / 3**4.871)


@pytest.mark.parametrize("keyword", ["flow", "emitter_flow"])
@pytest.mark.parametrize("spacing", [None, "0.25m"])
@pytest.mark.parametrize(
    ("rate", "litres_an_hour"), [("5L/h/m", 500), ("340L/h/100m", 340), ("0.45gpm/100ft", 335.32)]
)
def test_tape_as_it_is_sold(keyword, spacing, rate, litres_an_hour):
    answer = design_lateral(
        length="100m", head="8m", diameter="16mm", spacing=spacing, **{keyword: rate}
    )
    assert 3600 * answer["inlet_flow_lps"] == approx(litres_an_hour, abs=0.01)


def test_warnings_of_a_low_eu_and_a_high_exponent():
    case = {**LINE, "length": "78m", "head": "10m", "barb_loss": 0.4}
    assert design_lateral(**case, cv=0.03)["warnings"] == []
    assert "the emission uniformity is 8" in design_lateral(**case, cv=0.1)["warnings"][0]
    assert (
        "with an exponent of 1 the flow varies" in design_lateral(**case, exponent=1)["warnings"][0]
    )


def test_a_system_that_is_asked_for_wins_over_the_typed_units():
    answer = design_lateral(**LINE, length="50m", head="100kPa")
    assert "100 kPa" in said(answer)
    assert "100 kPa" in said(answer, "metric")
    assert "14.5 psi" in said(answer, "us")
    assert "Aviso: no se ha dado" in said(answer, None, "es")


def test_the_command_line_answers_in_the_typed_units(run):
    flags = ["design", "lateral", "--pipe", "Tape 16", "--length", "300ft", "--head", "12psi"]
    assert "12 psi" in run(*flags)[1]
    assert "0.827 bar" in run(*flags, "--units", "metric")[1]


@pytest.mark.sweep
@pytest.mark.usefixtures("thin_books")
def test_a_book_by_another_criterion(tmp_path):
    nomograms.build("driplines", tmp_path, criterion="eu", limits="92%,85%", cv="3%")
    text = read_svg((tmp_path / "svg/dripline-tape-16.svg").read_bytes()).text
    assert "Desirable: emission uniformity 92 % or more" in text


def test_numpy_values_and_typed_text_are_taken():
    plain = design_submain(length="30m", head="10m", outlets=10, outlet_flow="600L/h")
    for outlets in (np.int64(10), "10"):
        assert (
            design_submain(length="30m", head="10m", outlets=outlets, outlet_flow="600L/h") == plain
        )
    case = {**LINE, "length": "50m", "head": "10m"}
    assert design_lateral(**case, cv=0.05, exponent=0.5, limits="10%,20%") == design_lateral(
        **case, cv="5%", exponent=np.float32(0.5), limits=np.array(["10%", "20%"]), method="Classic"
    )
    svg = nomograms.chart("flow-variation", exponents=np.array([0.25, 1])).to_svg()
    assert sorted(read_svg(svg).curves("exponent")) == [0.25, 1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"length": "50m"}, "the inlet head is missing"),
        ({"head": "10m", "mean_flow": "2L/h"}, "not both"),
        ({"head": "10m", "diameter": None}, "the length is missing"),
        ({"head": "10m", "criterion": "eu"}, "needs the emitter's coefficient of variation"),
        ({"head": "10m", "criterion": "eu", "limits": "80%,90%"}, "such as 90%,80%"),
        ({"length": "50m", "mean_flow": "2L/h", "rated_head": None}, "a mean flow needs"),
        ({"length": "50m", "mean_flow": "900L/h"}, "at any pressure"),
        ({"head": "10m", "roughness": "1mm", "hazen_williams_c": 100}, "not both"),
        ({"head": "10m", "barb_loss": "3bar"}, "unknown unit"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(NomogramsError, match=message):
        design_lateral(**LINE | options)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"pipe": "Tape 16", "head": "5bar"}, "Check that it can stand 5 bar"),
        ({"pipe": "Dripline 16", "working_range": "1.5bar,4bar"}, "working range is not used"),
        ({"pipe": "Dripline 16", "friction_factor": 0.08}, "friction factor is not used"),
    ],
)
def test_an_unknown_rating_and_an_unused_input_are_said(options, words):
    row = {"length": "50m", "head": "1bar"} | options
    assert words in said(design_lateral(**row))
    assert words in said(nomograms.design_block(**row, rows=5, row_spacing="1m"))


def test_a_passing_line_beyond_the_longest_run_is_explained():
    answer = design_lateral(pipe="Dripline PC 20", length="350m", head="3.5bar", downhill="6%")
    assert "this line passes, but some lines between 94.5 m and this length do not" in said(answer)


def test_a_criterion_for_compensating_emitters_is_answered_in_a_warning():
    line = {"pipe": "Dripline PC 20", "length": "200m", "head": "2bar", "cv": "10%"}
    answer = design_lateral(**line, criterion="eu", limits="95%,90%")
    # With equal flows, EU = 1 - 1.27 * CV.
    assert any("not acceptable: the emission uniformity is 87.3" in w for w in answer["warnings"])
    assert any("are not used" in w for w in design_lateral(**line, limits="5%,10%")["warnings"])
    assert not any("working range" in w for w in design_lateral(**line)["warnings"])


def test_flushing_is_not_advised_above_the_rating():
    answer = design_lateral(pipe="Dripline PC 20", head="4bar")
    assert any("above the rating of 4 bar" in warning for warning in answer["warnings"])


def test_a_dripline_that_the_catalog_half_describes_is_named(run, tmp_path):
    (tmp_path / "half.csv").write_text("name,bore (mm),emitter flow (L/h)\nA,14,2\n")
    case = ("--catalog", tmp_path / "half.csv", "--pipe", "A", "--length", "50m", "--head", "1bar")
    status, _, error = run("design", "lateral", *case)
    assert status == 2
    assert "does not describe the emitters of 'A' in full" in error
