import json
import math
import re

import numpy as np
import pytest
from answer_words import first_paragraph, said
from legibility import faults
from paper import read_svg
from pytest import approx
from sweeps import sampled

from nomograms import (
    Catalog,
    NomogramsError,
    NomogramsWarning,
    Pipe,
    Profile,
    Style,
    design_mainline,
)

FOOT, HORSEPOWER = 0.3048, 0.7457
PSI = 0.70307  # m of water
STRETCH = {"length": "200m", "flow": "10L/s", "required_head": "15m"}


def pipes(answer):
    return [one["pipe"] for one in answer["sections"]]


def friction(litres, centimetres, metres):
    return 15.27 * litres**1.852 * metres / centimetres**4.871


PAPERS = {
    "profile": "examples/mainline.csv",
    "head": "20m",
    "required_head": "17.5m",
    "catalog": "examples/mainline-sizes.csv",
}


def test_the_papers_mainline():
    """The paper has no velocity limit, and its first section runs at 1.53 m/s."""
    assert design_mainline(**PAPERS)["sections"][0]["inside_diameter_mm"] == 250
    answer = design_mainline(**PAPERS, max_velocity="5m/s")
    sections = {round(one["flow_lps"]): one for one in answer["sections"]}
    sizes = {
        200: range(24, 49, 2),
        150: range(16, 23, 2),
        125: (10, 12, 14),
        100: (4, 6, 8),
        75: (2,),
    }
    assert answer["energy_gradient"] == approx(0.01)
    assert {flow: round(one["inside_diameter_mm"]) for flow, one in sections.items()} == {
        flow: size for size, flows in sizes.items() for flow in flows
    }
    assert [sections[flow]["min_diameter_mm"] for flow in (48, 20, 2)] == approx(
        [196.3, 140.7, 58.6], abs=0.05
    )
    lost = sum(
        15.27 * flow**1.852 * 30 / (size / 10) ** 4.871
        for size, flows in sizes.items()
        for flow in flows
    )
    assert sections[2]["end_head_m"] == approx(20 + 4.7 - lost)
    assert sections[48]["velocity_mps"] == approx(1.528, abs=1e-3)
    assert answer["feasible"]


HUMP = Profile((0, 200, 400), (100, 104, 90), (0, 0, 0.01))


def test_the_energy_line_is_bent_over_a_hump():
    answer = design_mainline(HUMP, head="20m", required_head="15m")
    assert [one["energy_gradient"] for one in answer["sections"]] == approx([0.005, 0.07])
    assert min(one["end_head_m"] for one in answer["sections"]) >= 15
    assert "would pass 6.5 m under the required head at 200 m" in said(answer)


@pytest.mark.parametrize(
    ("options", "words", "feasible"),
    [
        ({"head": "18m"}, "Even without friction the lowest head is 14 m", False),
        ({"sizes": "40mm,50mm"}, "no choice of these sizes will do", False),
        ({"sizes": "40mm,50mm"}, "the line runs dry in 2 sections", False),
        ({"head": "95m"}, "above the pipe's rating", True),
        ({"head": "85m", "sizes": "60mm,70mm"}, "which is above the limit of 1.5 m/s", True),
    ],
)
def test_mainline_trouble_is_said_plainly(options, words, feasible):
    answer = design_mainline(HUMP, **{"head": "20m", "required_head": "15m"} | options)
    assert words in said(answer)
    assert answer["feasible"] == feasible


def test_a_mainline_needs_offtakes():
    with pytest.raises(NomogramsError, match="no offtake column"):
        design_mainline("examples/ground.csv", head="20m", required_head="10m")


def test_the_textbook_pump():
    answer = design_mainline(
        flow="800gpm",
        required_head="50psi",
        suction_lift="100ft",
        pump_efficiency="80%",
    )
    pump = answer["pump"]
    assert pump["head_m"] / FOOT == approx(216, abs=1)
    assert pump["water_power_kw"] / HORSEPOWER == approx(44, abs=0.5)
    assert pump["shaft_power_kw"] / HORSEPOWER == approx(55, abs=0.6)
    assert re.search(r"800 gpm at a head of 216 ft.* takes 54\.\d hp", said(answer))
    assert "submersible" in said(answer)


def test_a_pump_without_a_pipe(run, tmp_path):
    case = {"flow": "10L/s", "required_head": "15m", "rise": "4m", "filter_loss": "2m"}
    answer = design_mainline(**case, suction_lift="3m")
    assert (answer["sections"], answer["pump"]["head_m"]) == ([], approx(24))
    assert answer.keys() == design_mainline(**STRETCH).keys()
    assert "no friction in a pipe is counted" in said(answer)
    assert "Raise the inlet pressure to 21 m" in said(design_mainline(**case, head="18m"))
    assert design_mainline(**case, head="21m")["verdict"] == "desirable"
    flags = "design mainline --flow 10L/s --required-head 15m -o".split()
    assert "give the pipe's length" in run(*flags, tmp_path / "pump.pdf")[2]


def test_a_pump_that_just_falls_short_does_not_seem_to_be_enough():
    answer = design_mainline(flow="10L/s", required_head="15m", head="14.99m")
    assert said(answer).startswith("Not acceptable: the lowest head is 14.9 m, and 15 m is")


def test_a_fall_spares_the_pump_but_not_the_lift_from_the_water():
    case = {"flow": "10L/s", "required_head": "15m"}
    assert design_mainline(**case, fall="4m")["pump"]["head_m"] == approx(11)
    assert design_mainline(**case, fall="20m")["pump"] is None
    lifted = design_mainline(**case, fall="20m", suction_lift="3m")
    assert lifted["pump"]["head_m"] == approx(3, abs=0.02)


def test_the_textbook_mainline():
    case = {"length": "600ft", "flow": "700gpm", "fall": "25ft", "catalog": "us-class-160"}
    case |= {"head": "35psi", "required_head": "35psi", "max_velocity": "5ft/s"}
    answer = design_mainline(**case)
    assert pipes(answer) == ["PVC 8 in"]
    assert answer["sections"][0]["end_head_m"] / PSI == approx(43.5, abs=0.5)
    assert "and 35 psi is required" in said(answer)
    assert pipes(design_mainline(**case, enforce_velocity=True)) == ["PVC 8 in"]
    assert pipes(design_mainline(**case | {"max_velocity": "10ft/s"})) == ["PVC 6 in"]


def test_a_chosen_main_keeps_within_the_velocity_limit():
    """6 L/s runs at 2.35 m/s in PVC 63, at 1.66 in PVC 75 and at 1.15 in PVC 90."""
    case = {"length": "100m", "flow": "6L/s", "head": "3bar", "required_head": "1bar"}
    assert said(design_mainline(**case)).startswith("Desirable: use PVC 90 ")
    given = design_mainline(**case, sizes="57mm")
    assert given["verdict"] == "desirable"
    assert "too fast: it reaches 2.36 m/s, and the limit is 1.5 m/s" in first_paragraph(given)
    assert design_mainline(**case, sizes="57mm", enforce_velocity=True)["reason"] == "velocity"


def test_the_least_head_is_that_of_a_wider_pipe():
    """The rise and the required head take 64.2 m, and a wide pipe loses next to nothing."""
    case = {"length": "1935m", "flow": "1.3L/s", "required_head": "26.9m", "rise": "37.3m"}
    text = said(design_mainline(**case, head="48.5m"))
    (pipe,) = pipes(design_mainline(**case, head="64.3m"))
    assert f"Raise the inlet pressure to 64.3 m. The line then needs {pipe} " in text


def test_the_nearest_main_is_not_the_widest():
    """Whatever its bore, the pipe is too weak for a fall of 120 m."""
    answer = design_mainline(**STRETCH, head="20m", fall="120m")
    assert (answer["reason"], pipes(answer)) == ("rating", ["PVC 110"])


def test_the_roughness_of_a_main():
    """Re is 126,800 and ε/D is 0.005. Colebrook's equation, solved here, gives f."""
    velocity, factor = 0.01 / (math.pi * 0.05**2), 0.03
    for _ in range(20):
        factor = (2 * math.log10(0.005 / 3.7 + 2.51 / (126_800 * factor**0.5))) ** -2
    case = STRETCH | {"sizes": "100mm", "roughness": "0.5mm"}
    answer = design_mainline(**case)
    (section,) = answer["sections"]
    lost = factor * 200 / 0.1 * velocity**2 / (2 * 9.80665)
    assert section["friction_loss_m"] == approx(lost, rel=0.01)
    assert "roughness of the wall 0.5 mm" in said(answer)
    assert "Hazen" not in said(answer) + read_svg(answer.chart().to_svg()).text
    (again,) = design_mainline(**case, head=f"{answer['inlet_head_m']}m")["sections"]
    assert again["min_diameter_mm"] == approx(100)


@pytest.mark.parametrize(
    ("ground", "rise"),
    [
        ({}, 0),
        ({"rise": "4m"}, 4),
        ({"fall": "4m"}, -4),
        ({"uphill": "2%"}, 4),
        ({"downhill": "2%"}, -4),
    ],
)
def test_without_a_head_the_velocity_sizes_the_pipe(ground, rise):
    """10 L/s needs 92 mm at 1.5 m/s."""
    answer = design_mainline(**STRETCH, **ground)
    assert pipes(answer) == ["PVC 110"]
    assert answer["pump"]["head_m"] == approx(15 + rise + friction(10, 10.16, 200))


VELOCITY_HEAD = (0.01 / (math.pi * 0.05**2)) ** 2 / (2 * 9.80665)


@pytest.mark.parametrize(
    ("options", "more"),
    [
        ({"filter_loss": "2m", "valve_loss": "1m"}, 3),
        ({"fittings": "5%"}, 0.05 * friction(10, 10, 200)),
        ({"fittings_k": 6}, 6 * VELOCITY_HEAD),
        ({"hazen_williams_c": 100}, (1.5**1.852 - 1) * friction(10, 10, 200)),
    ],
)
def test_every_loss_counts_with_a_head_and_without(options, more):
    case, needed = STRETCH | options | {"sizes": "100mm"}, 15 + friction(10, 10, 200) + more
    assert design_mainline(**case)["inlet_head_m"] == approx(needed)
    (section,) = design_mainline(**case, head=f"{needed}m")["sections"]
    assert (section["end_head_m"], section["min_diameter_mm"]) == approx((15, 100))


def test_what_is_left_out_is_said():
    text = said(design_mainline(**STRETCH, valve_loss="1m"))
    assert "no loss is counted for the filter or the fittings" in text
    assert "no suction lift is given" in text
    assert "70 % is assumed" in text
    zeros = {"filter_loss": "0m", "valve_loss": "0m", "fittings": "0%"}
    assert design_mainline(**STRETCH, **zeros, head="17m")["warnings"] == []


def test_the_pump_feeds_every_offtake_and_clears_the_hump():
    with pytest.warns(UserWarning, match="first station"):
        answer = design_mainline(
            Profile(HUMP.stations, HUMP.elevations, (0.002, 0, 0.01)), required_head="15m"
        )
    assert answer["pump"]["flow_lps"] == approx(12)
    assert answer["pump"]["head_m"] == approx(15 + 4 + friction(10, 10.16, 200))


def test_a_pump_is_given_only_where_it_is_needed_or_asked_for():
    assert "No pump is needed" in said(design_mainline(**STRETCH, fall="30m"))
    assert design_mainline(**STRETCH, head="20m")["pump"] is None
    assert design_mainline(**STRETCH, head="20m", suction_lift="3m")["pump"]["head_m"] == 23


CLASSES = Catalog(
    "classes",
    tuple(
        Pipe(f"{name} {mm}", mm / 1000, name, pressure_rating=rating)
        for name, rating in (("PN 4", 40.8), ("PN 10", 102.0))
        for mm in (28, 45, 70, 100, 150)
    ),
)


def test_a_pipe_is_rated_for_the_head_with_the_offtakes_shut():
    """While it flows the head stays under 40 m. Shut, the lower section has 45 m."""
    case = {"head": "35m", "required_head": "15m", "catalog": CLASSES}
    assert pipes(design_mainline(HUMP, **case)) == ["PN 4 100", "PN 10 100"]
    burst = design_mainline(HUMP, **case, series="PN 4")
    assert (burst["verdict"], burst["reason"]) == ("not-acceptable", "rating")
    assert re.search(r"Lower the inlet pressure to 30\.[78]\d* m", said(burst))


def test_a_pump_gets_stronger_or_wider_pipe_before_it_bursts_one():
    """At 1.5 m/s the 100 mm pipe will do, but it loses 29 m in 2 km."""
    case = STRETCH | {"length": "2km", "catalog": CLASSES}
    assert pipes(design_mainline(**case)) == ["PN 10 100"]
    answer = design_mainline(**case, series="PN 4")
    assert (pipes(answer), answer["verdict"]) == (["PN 4 150"], "desirable")
    assert "wider than the velocity limit asks" in said(answer)


def test_later_sections_make_up_for_one_that_loses_more_than_its_share():
    """The first loses 2.9 m of the 4 m, where a straight line would give it 2 m."""
    line = Profile((0, 200, 400), (0, 0, 0), (0, 0.007, 0.003))
    answer = design_mainline(line, head="19m", required_head="15m", sizes="75mm,100mm")
    assert [one["inside_diameter_mm"] for one in answer["sections"]] == [100, 100]
    assert answer["verdict"] == "desirable"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"flow": None}, "the length and the flow"),
        ({"length": None, "fittings": "5%", "uphill": "1%"}, "leave out fittings and uphill"),
        ({"roughness": "0.1mm", "hazen_williams_c": 130}, "not both"),
        ({"profile": HUMP}, "leave out length and flow"),
        ({"rise": "-3m"}, "without a sign"),
        ({"rise": "3m", "downhill": "1%"}, "only one of"),
        ({"fall": "300m"}, "more than its length"),
        ({"fittings": "5%", "fittings_k": 2}, "not both"),
        ({"pump_efficiency": 80}, "pump efficiency 80 is out of range"),
    ],
)
def test_an_input_that_cannot_be_used_is_refused(options, cause):
    with pytest.raises(NomogramsError, match=cause):
        design_mainline(**STRETCH | options)


def random_mainline(seed):
    rng = np.random.default_rng(seed)
    count = int(rng.choice([1, 2, 6]))
    profile = Profile(
        (0, *np.cumsum(rng.uniform(20, 400, count))),
        tuple(np.cumsum(rng.normal(0, 7, count + 1))),
        (0, *10 ** rng.uniform(-3.7, -1.8, count)),
    )
    unit, size = [("m", 1), ("psi", PSI), ("bar", 10.2)][seed % 3]
    return {
        "profile": profile,
        "head": rng.choice([None, *[f"{10 ** rng.uniform(1, 2.1) / size:.3g}{unit}"] * 2]),
        "required_head": f"{rng.uniform(5, 30) / size:.3g}{unit}",
        "catalog": CLASSES,
        "series": rng.choice([None, "PN 4"]),
        "enforce_velocity": rng.random() < 0.4,
        "filter_loss": rng.choice([None, "2m"]),
        "fittings_k": rng.choice([None, 8]),
    }


STYLES = [
    Style(),
    Style(width="80mm", language="es"),
    Style(units="us", theme="mono"),
    Style(language="zh"),
]


@pytest.mark.parametrize("seed", sampled(range(80), keep=20))
def test_a_mainline_has_one_verdict_and_its_limits_pass(seed):
    case = random_mainline(seed)
    answer = design_mainline(**case)
    text, passes = said(answer), answer["verdict"] == "desirable"
    assert text.startswith("Desirable:" if passes else "Not acceptable:")
    assert ("To make it desirable" in text) != passes
    assert max((one["velocity_mps"] for one in answer["sections"]), default=0) <= 1.5 or not passes
    assert json.loads(json.dumps(answer.to_dict(), allow_nan=False)) == answer.to_dict()
    printed = r"(?:inlet pressure to|for these pipes|velocity limit inlet pressure) ([\d.]+ \w+)"
    heads = re.findall(printed, text) if passes or case["head"] else []
    assert heads or not passes
    for head in heads:
        assert design_mainline(**case | {"head": head})["verdict"] == "desirable"
    if passes:
        levels = case["profile"].elevations
        for index, one in enumerate(answer["sections"]):
            shut = answer["inlet_head_m"] + levels[0] - min(levels[index : index + 2])
            assert shut <= (40.8 if "PN 4" in one["pipe"] else 102) + 1e-9
    if seed % 10 == 0:
        style = STYLES[seed // 10 % 4]
        svg = answer.chart(style).to_svg()
        paper, words = read_svg(svg), said(answer, language=style.language)
        assert words[:12].replace(" ", "") in "".join(paper.text.split())
        assert paper.text.count("H = ") == 2
        assert faults(svg) == []


def test_the_pump_is_on_the_sheet_and_in_each_language(run, tmp_path):
    """10 L/s at 15 + 2.71 + 3 m takes 2.901 kW at 70 %, which is rounded up."""
    flags = "design mainline --length 200m --flow 10L/s --required-head 15m --suction-lift 3m"
    for language, power in (("en", "2.91 kW"), ("es", "2,91 kW"), ("zh", "2.91 kW")):
        sheet = tmp_path / f"{language}.svg"
        printed = run(*flags.split(), "--language", language, "-o", sheet)[1]
        assert power in printed
        assert power in " ".join(read_svg(sheet.read_bytes()).text.split())
        assert bool(re.search(r"\bthe\b", printed.split("Wrote")[0])) == (language == "en")


def test_a_series_beside_the_sizes_is_said_to_be_unused():
    with pytest.warns(NomogramsWarning, match="are not used"):
        design_mainline(
            length="50m", flow="2L/s", required_head="10m", sizes="50mm", series="PVC PN 10"
        )
