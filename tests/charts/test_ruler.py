"""Follow each chart's reading on the written SVG and PDF, and compare with its equation.

The equations are written out here from the papers, apart from the solvers.
"""

import re
from itertools import product

import epanet_reference as epanet
import numpy as np
import pytest
from paper import TOLERANCE, both_formats, crossing, read_svg
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import nomograms
from nomograms import Style

pytestmark = pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")

STYLES = [
    Style(),
    Style(units="us", paper="letter", theme="mono"),
    Style(paper="a3", language="es"),
    Style(language="zh", width="80mm"),
    Style(units="us", language="es", width="125mm", theme="mono"),
    Style(width="190mm"),
]
every_style = pytest.mark.parametrize(
    "style", STYLES, ids=lambda s: f"{s.units}-{s.width or s.paper}-{s.theme}-{s.language}"
)
LITRES_A_SECOND = {"metric": 1.0, "us": 3.785411784 / 60}
MILLIMETRES = {"metric": 1.0, "us": 25.4}
METRES = {"metric": 1.0, "us": 0.3048}
METRES_OF_HEAD = {"metric": 10.19716, "us": 0.703070}
POSITIONS = np.linspace(0, 1, 1001)


def hazen_williams(coefficient, litres_a_second, millimetres):
    return coefficient * litres_a_second**1.852 / (millimetres / 10) ** 4.871


def least_bore(coefficient, litres_a_second, gradient):
    return 10 * (coefficient * litres_a_second**1.852 / gradient) ** (1 / 4.871)


def classic_variation(a, b):
    head = 1 - a * (1 - (1 - POSITIONS) ** 2.852) + b * POSITIONS
    return 1 - max(head.min(), 0) / head.max()


def band_of(variation, limits=(0.2, 0.4)):
    return ("desirable", "acceptable", "not-acceptable")[np.searchsorted(limits, variation)]


def check_band(paper, x, y, true_band_at):
    """The shading must be the true verdict of some point within the tolerance."""
    if (shaded := paper.band_at(x, y)) != true_band_at(x, y):
        steps = product((-TOLERANCE, 0, TOLERANCE), repeat=2)
        assert shaded in {true_band_at(x + dx, y + dy) for dx, dy in steps}


def check_curves(paper, family, across, along, equation, least=2, readings_each=5):
    """Rule lines from the scale `along` to each curve, and read the scale `across`."""
    ruled, read, readings = paper.scale(along), paper.scale(across), 0
    curves = paper.curves(family)
    for (value, pieces), entry in product(curves.items(), ruled.spread(37)):
        if (found := crossing(pieces, ruled.axis, ruled.place(entry))) is not None:
            assert found == approx(read.place(equation(value, entry)), abs=TOLERANCE)
            readings += 1
    assert len(curves) >= least
    assert readings > readings_each * len(curves)


def check_quadrants(
    paper, family, gradient, limits=(0.2, 0.4), variation=classic_variation, most=None
):
    """From L/H to a friction curve and to a slope curve; the band where the lines meet."""
    ratio_x, ratio_y = paper.scale("length-ratio-x"), paper.scale("length-ratio-y")
    a, b = paper.scale("friction-ratio"), paper.scale("gain-ratio")
    check_curves(paper, family, "friction-ratio", "length-ratio-x", lambda v, r: gradient(v) * r, 4)
    check_curves(paper, "slope", "gain-ratio", "length-ratio-y", lambda s, r: s / 100 * r, 7)
    diagonal = next(s.paths for s in paper.find("axis") if len(s.paths[0]) == 2)
    meetings = []
    for ratio in ratio_x.spread(7):
        turned = crossing(diagonal, 0, ratio_x.place(ratio))
        assert turned == approx(ratio_y.place(ratio), abs=TOLERANCE)
        ys = (crossing(pieces, 0, ratio_x.place(ratio)) for pieces in paper.curves(family).values())
        xs = (crossing(pieces, 1, turned) for pieces in paper.curves("slope").values())
        meetings += product(filter(None, xs), filter(None, ys))
    for x, y in meetings[:: 1 + len(meetings) // (most or 400)]:
        check_band(
            paper, x, y, lambda x, y: band_of(variation(max(a.read(y), 0), b.read(x)), limits)
        )
    assert {paper.band_at(x, y) for x, y in meetings} == {
        "desirable",
        "acceptable",
        "not-acceptable",
    }


@every_style
@pytest.mark.parametrize("bore", [4, 16])
def test_lateral(style, bore):
    for paper in both_formats(nomograms.chart("lateral", diameter=f"{bore}mm", style=style)):
        check_quadrants(
            paper, "flow", lambda q: hazen_williams(5.35, q * LITRES_A_SECOND[style.units], bore)
        )


@every_style
def test_general(style):
    for paper in both_formats(nomograms.chart("general", limits="10%,20%", style=style)):
        check_quadrants(paper, "gradient", lambda percent: percent / 100, (0.1, 0.2))


@pytest.mark.parametrize("limits", [(0.2, 0.4), (0.05, 0.15), (0.3, 0.35)])
def test_band_edges_lie_on_their_limits(limits):
    paper = read_svg(
        nomograms.chart("general", limits=[f"{100 * one}%" for one in limits]).to_svg()
    )
    a, b = paper.scale("friction-ratio"), paper.scale("gain-ratio")
    for band, limit in zip(("desirable", "acceptable"), limits, strict=True):
        (ring,) = paper.find("band", band=band)[0].paths
        middles = (ring[1:] + ring[:-1]) / 2
        inner = [
            (x, y)
            for x, y in middles
            if 0.01 < a.read(y) / a.values[-1] < 0.97 and b.read(x) < 0.97 * b.values[-1]
        ]
        assert len(inner) > 100
        assert [classic_variation(a.read(y), b.read(x)) for x, y in inner] == approx(
            [limit] * len(inner), abs=2e-4
        )


def test_the_papers_lateral_example_on_paper():
    paper = read_svg(nomograms.chart("lateral", diameter="16mm").to_svg())
    y = crossing(paper.curves("flow")[0.15], 0, paper.scale("length-ratio-x").place(10))
    x = crossing(paper.curves("slope")[1], 1, paper.scale("length-ratio-y").place(10))
    assert paper.scale("friction-ratio").read(y) == approx(0.1615, abs=5e-4)
    assert paper.band_at(x, y) == "desirable"
    assert paper.find("answer")[0].paths[0].mean(axis=0) == approx((x, y), abs=0.05)
    assert "The lateral is desirable. Its pressure varies by 9.0 %." in paper.text


def test_the_papers_sizing_example_on_paper():
    paper = read_svg(nomograms.chart("general").to_svg())
    (ring,) = paper.find("band", band="desirable")[0].paths
    edge = crossing([ring[: ring[:, 1].argmin()]], 0, paper.scale("gain-ratio").place(0.1))
    assert paper.scale("friction-ratio").read(edge) / 10 == approx(0.0279, abs=1e-4)
    sizing = read_svg(nomograms.chart("sizing").to_svg())
    assert sizing.scale("diameter").read(straight_edge(sizing, 1 / 3, 2.79)) == approx(
        19.4, abs=0.05
    )


def refined_variation(a, b, exponent):
    def profile(end):
        def slopes(_, state):
            return -(max(state[1], 0) ** exponent), b - 2.8 * a * max(state[0], 0) ** 1.8

        return solve_ivp(slopes, (1, 0), (0, end), t_eval=POSITIONS[::-20], rtol=1e-6).y[1]

    if profile(0.05)[-1] > 1:
        return 1.0
    heads = profile(brentq(lambda end: profile(end)[-1] - 1, 0.05, 1.001 + max(b, 0), xtol=1e-6))
    return 1 - heads.min() / heads.max()


@pytest.mark.parametrize(("style", "exponent"), [(STYLES[0], 0.5), (STYLES[4], 1.0)])
def test_refined_lateral(style, exponent):
    def gradient(flow):
        velocity = flow * LITRES_A_SECOND[style.units] / 1000 * POSITIONS[1:] / (np.pi * 0.008**2)
        reynolds = velocity * 0.016 / 1.004e-6
        share = np.clip(reynolds / 2000 - 1, 0, 1)
        joining = 0.032 - 0.032 * share + 0.0923 * share**2 - 0.0525 * share**3
        factor = np.select(
            [reynolds < 2000, reynolds < 4000], [64 / reynolds, joining], 0.3164 / reynolds**0.25
        )
        gradients = (factor / 0.016 + 0.3 / 0.5) * velocity**2 / 19.6133
        return (gradients.sum() - gradients[-1] / 2) / len(gradients)

    options = {"method": "refined", "exponent": exponent, "spacing": "0.5m", "barb_loss": 0.3}
    for paper in both_formats(nomograms.chart("lateral", diameter="16mm", style=style, **options)):
        check_quadrants(
            paper,
            "flow",
            gradient,
            variation=lambda a, b: refined_variation(a, b, exponent),
            most=30,
        )


def straight_edge(paper, flow, gradient):
    """The height at which the edge crosses the diameter scale."""
    ends = np.array([paper.scale("flow").point(flow), paper.scale("gradient").point(gradient)])
    return np.interp(paper.scale("diameter").spots[0, 0], *ends.T)


@every_style
@pytest.mark.parametrize(("kind", "coefficient"), [("sizing", 5.35), ("mainline", 15.27)])
def test_alignment_charts(style, kind, coefficient):
    for paper in both_formats(nomograms.chart(kind, catalog="pe100-sdr11", style=style)):
        diameter = paper.scale("diameter")
        for flow, percent in product(
            paper.scale("flow").spread(6), paper.scale("gradient").spread(6)
        ):
            bore = least_bore(coefficient, flow * LITRES_A_SECOND[style.units], percent / 100)
            expected = diameter.place(bore / MILLIMETRES[style.units])
            assert straight_edge(paper, flow, percent) == approx(expected, abs=TOLERANCE)
        (mark,) = paper.find("pipe-mark", pipe="PE100 63")
        assert mark.paths[0][0] == approx(
            diameter.point(51.4 / MILLIMETRES[style.units]), abs=TOLERANCE
        )


def test_hourly_flow_scale_agrees_with_the_main_one():
    paper = read_svg(nomograms.chart("sizing").to_svg())
    assert paper.scale("flow-hourly").point(540) == approx(
        paper.scale("flow").point(0.15), abs=0.01
    )


def test_a_rough_pipe_stands_where_its_loss_is_read_truly():
    catalog = nomograms.Catalog("x", (nomograms.Pipe("steel", 0.1, hazen_williams_c=110),))
    paper = read_svg(nomograms.chart("mainline", catalog=catalog).to_svg())
    percent = 100 * hazen_williams(15.27, 8, 100) * (150 / 110) ** 1.852
    assert straight_edge(paper, 8, percent) == approx(
        paper.find("pipe-mark", pipe="steel")[0].paths[0][0, 1], abs=TOLERANCE
    )


@every_style
def test_nonuniform(style):
    for paper in both_formats(nomograms.chart("nonuniform", style=style)):
        check_curves(
            paper,
            "friction-ratio",
            "friction-ratio",
            "position",
            lambda a, i: a * (1 - (1 - i) ** 2.852),
            5,
        )
        check_curves(
            paper, "length-ratio", "gain-ratio", "fall-ratio", lambda ratio, fall: ratio * fall, 5
        )
        lost, gained = paper.scale("friction-ratio"), paper.scale("gain-ratio")

        def true_band_at(x, y, lost=lost, gained=gained):
            return band_of(abs(gained.read(y) - lost.read(x)), (0.1, 0.2))

        for a, b in product(lost.spread(13), gained.spread(29)):
            check_band(paper, lost.place(a), gained.place(b), true_band_at)


def test_the_papers_nonuniform_example_on_paper():
    paper = read_svg(nomograms.chart("nonuniform").to_svg())
    dots = [dot.paths[0].mean(axis=0) for dot in paper.find("answer")]
    heads = [
        10 * (1 - paper.scale("friction-ratio").read(x) + paper.scale("gain-ratio").read(y))
        for x, y in dots
    ]
    assert heads == approx([10.07, 10.22, 10.04, 10.91], abs=0.005)


@every_style
@pytest.mark.parametrize(
    ("kind", "scale", "gradient"),
    [
        ("submain-sloped", "slope", lambda percent: percent / 100),
        ("submain-level", "length-ratio", lambda ratio: 0.1 / ratio),
    ],
)
def test_submain_zones(style, kind, scale, gradient):
    litres, millimetres = LITRES_A_SECOND[style.units], MILLIMETRES[style.units]

    fastest = 1.5 if style.units == "metric" else 4.9 * 0.3048

    def capacity(bore, value):
        return (gradient(value) / hazen_williams(5.35, litres, bore * millimetres)) ** (1 / 1.852)

    for paper in both_formats(nomograms.chart(kind, catalog="pe100-sdr17", style=style)):
        check_curves(paper, "diameter", "flow", scale, capacity, 4, readings_each=2)
        bores, flows, others = (
            sorted({*paper.curves("diameter"), *paper.curves("velocity")}),
            paper.scale("flow"),
            paper.scale(scale),
        )
        for flow, value in product(flows.spread(11), others.spread(7)):
            needed = least_bore(5.35, flow * litres, gradient(value)) / millimetres
            needed = max(
                needed, 1000 * np.sqrt(flow * litres / 1000 / fastest / (np.pi / 4)) / millimetres
            )
            if min(abs(bore / needed - 1) for bore in bores) > 0.005:
                zone = paper.top_area("zone", (flows.place(flow), others.place(value)))
                assert float(zone.get("diameter", 0)) == next(
                    (bore for bore in bores if bore >= needed), 0
                )


def test_sloped_submain_shows_how_far_it_holds():
    paper = read_svg(nomograms.chart("submain-sloped").to_svg())
    y = paper.scale("slope").place(2)
    safe, greatest = (
        0.02 * paper.scale(f"length-ratio-{name}").read(y) for name in ("safe", "greatest")
    )
    assert max(classic_variation(share * safe, safe) for share in np.linspace(0, 1, 21)) == approx(
        0.1, abs=1e-4
    )
    assert classic_variation(greatest, greatest) == approx(0.1, abs=1e-4)


def test_the_papers_submain_example_on_paper():
    """The paper has no velocity limit."""
    sizes = nomograms.Catalog(
        "x", tuple(nomograms.Pipe(f"{mm}", mm / 1000) for mm in (21, 25, 30, 40))
    )
    for limit, size in (("20%", "25"), ("10%", "30"), ("5%", "40")):
        paper = read_svg(
            nomograms.chart(
                "submain-level", catalog=sizes, submain_limit=limit, max_velocity="5m/s"
            ).to_svg()
        )
        spot = paper.scale("flow").place(1.67), paper.scale("length-ratio").place(1)
        assert paper.top_area("zone", spot)["pipe"] == size


@every_style
@pytest.mark.parametrize("name", ["Dripline 16", "Dripline PC 20"])
def test_dripline_bands_are_epanets_verdict(style, name):
    """Just inside and just outside the drawn edge. EPANET's friction differs by about 1 %."""
    for paper in both_formats(
        nomograms.chart("dripline", catalog="metric", pipe=name, style=style)
    ):
        slopes, lengths = paper.scale("slope-2"), paper.scale("length-2")
        bands = paper.find("band", band="desirable")
        head = float(bands[1].data["pressure"]) * METRES_OF_HEAD[style.units]
        for percent in (-3, 0, 1.5):
            heights = np.linspace(lengths.place(0) - 0.1, lengths.spots[-1, 1], 400)
            edge = next(
                y for y in heights if paper.band_at(slopes.place(percent), y) != "desirable"
            )
            run = lengths.read(edge) * METRES[style.units]
            assert passes_in_epanet(name, head, percent / 100, 0.98 * run)
            assert not passes_in_epanet(name, head, percent / 100, 1.02 * run)


def test_the_edge_of_a_compensating_line_is_smooth_and_exact():
    paper = read_svg(
        nomograms.chart("dripline", pipe="Dripline PC 20", pressures="3.5bar").to_svg()
    )
    for percent in np.linspace(0.1, 3.9, 7):
        edge = crossing(paper.find("edge")[0].paths, 0, paper.scale("slope-1").place(percent))
        run = paper.scale("length-1").read(edge)
        line = {"pipe": "Dripline PC 20", "head": "3.5bar", "downhill": f"{percent:.4f}%"}
        found = [
            nomograms.design_lateral(**line, length=f"{run + step:.2f}m")["exact"]["band"]
            for step in (-0.4, 0.9)
        ]
        assert found == ["desirable", "not-acceptable"]


def test_the_general_chart_outlines_the_submain_limit():
    paper = read_svg(nomograms.chart("general").to_svg())
    a, b = paper.scale("friction-ratio"), paper.scale("gain-ratio")
    (outline,) = paper.curves("limit")[10]
    assert [classic_variation(a.read(y), b.read(x)) for x, y in outline] == approx(
        [0.1] * len(outline), abs=1e-4
    )


def test_a_driplines_example_has_its_own_flow():
    text = read_svg(nomograms.chart("lateral", pipe="Dripline PC 20").to_svg()).text
    assert "refined method" in text
    length, flow = map(float, re.search(r"L = ([\d.]+) m, H = 10 m, Q = ([\d.]+)", text).groups())
    assert flow == approx(length / 0.5 * 1.6 / 3600, rel=0.005)


def passes_in_epanet(name, head, slope, length):
    if "PC" in name:
        gains = 0.5 * slope * np.arange(1, round(length / 0.5) + 1)
        heads, _ = epanet.solve(0.0175, 0.5, 1.6 / 3.6e6, 0, head, gains, 0.4)
        return heads.min() >= 5.099 and heads.max() <= 40.79
    gains = 0.4 * slope * np.arange(1, round(length / 0.4) + 1)
    return (
        epanet.variation(
            epanet.solve(0.0142, 0.4, 2 / 3.6e6 / 10.197**0.46, 0.46, head, gains, 0.4)[0]
        )
        <= 0.2
    )


@pytest.mark.parametrize("name", ["Tape 16", "Dripline 16"])
def test_dripline_edges_and_table_are_the_exact_solvers(name):
    paper = read_svg(nomograms.chart("dripline", pipe=name, pressures="0.5bar").to_svg())
    slopes, lengths = paper.scale("slope-1"), paper.scale("length-1")

    def true_band_at(x, y):
        way = "downhill" if slopes.read(x) > 0 else "uphill"
        options = {way: f"{abs(slopes.read(x)):.4f}%", "length": f"{lengths.read(y):.4f}m"}
        return nomograms.design_lateral(pipe=name, head="0.5bar", **options)["exact"]["band"]

    one_emitter = lengths.place(0) - lengths.place(0.4)  # a line grows by whole emitters
    for edge in paper.find("edge"):
        for x, y in edge.paths[0][5:-5:120]:
            around = product(
                (x - TOLERANCE, x + TOLERANCE), (y - one_emitter - TOLERANCE, y + TOLERANCE)
            )
            assert len({true_band_at(*spot) for spot in around}) > 1
    row = paper.text.split("0.5 bar Desirable ")[1].split()[:11]
    run = int(row[5])
    assert [
        nomograms.design_lateral(pipe=name, head="0.5bar", length=f"{length}m")["exact"]["band"]
        for length in (run, run + 2)
    ] == ["desirable", "acceptable"]


@every_style
def test_compensation(style):
    ratios = {"orifice": -0.25, "microtube": 1, "spacing": 0.5}
    for paper in both_formats(nomograms.chart("compensation", style=style)):
        check_curves(
            paper, "means", "size-ratio", "head-ratio", lambda means, h: h ** ratios[means], 3
        )


@every_style
def test_hose_bands_agree_with_the_computed_table(style):
    """At 50 m the table's inlets of 0.3, 0.5 and 0.7 lose 17, 35 and 46 %."""
    for paper in both_formats(nomograms.chart("hose", style=style)):
        y = paper.scale("length").place(50 / METRES[style.units])
        xs = paper.scale("pressure").place(np.array([3, 5, 6.98]) / METRES_OF_HEAD[style.units])
        assert [paper.band_at(x, y) for x in xs] == ["desirable", "acceptable", "not-acceptable"]


def test_hose_band_edge_is_at_its_limit():
    paper = read_svg(nomograms.chart("hose", downhill="1%").to_svg())
    edge = crossing(paper.find("edge")[-1].paths, 0, paper.scale("pressure").place(0.5))
    shorter, longer = (paper.scale("length").read(edge + step) for step in (TOLERANCE, -TOLERANCE))
    found = [
        nomograms.design_hose(length=f"{length:.3f}m", head="0.5bar", downhill="1%")[
            "pressure_variation"
        ]
        for length in (shorter, longer)
    ]
    assert found[0] < 0.2 < found[1]


@every_style
def test_gravity_figure_shows_the_node_heads(style):
    answer = nomograms.design_gravity("examples/gravity.toml")
    for paper in both_formats(answer.chart(style)):
        (line,) = paper.find("solid", family="head")[0].paths
        x = paper.scale("station").place(16 / METRES[style.units])
        assert crossing([line], 0, x) == approx(
            paper.scale("head").place(6.55 / METRES[style.units]), abs=TOLERANCE
        )


def reach_error(reaches, outlets):
    flows = np.arange(1, round(outlets) + 1)
    means = (np.arange(reaches) + 0.5) * len(flows) / reaches + 0.5
    return 100 * (1 - len(flows) * np.mean(means**1.75) / np.sum(flows**1.75))


@pytest.mark.parametrize("style", STYLES[::3])
def test_reference_figures(style):
    for paper in both_formats(nomograms.chart("energy-gradient", style=style)):
        check_curves(
            paper, "flow-exponent", "share-lost", "position", lambda m, i: 1 - (1 - i) ** (m + 1), 4
        )
    for paper in both_formats(nomograms.chart("flow-variation", style=style)):
        check_curves(
            paper,
            "exponent",
            "flow-variation",
            "pressure-variation",
            lambda x, h: 100 - 100 * (1 - h / 100) ** x,
            8,
        )
    for paper in both_formats(nomograms.chart("reach-error", style=style)):
        for reaches, outlets in product((1, 2, 3, 4), (6, 12, 40, 900)):
            found = crossing(
                paper.curves("reaches")[reaches], 0, paper.scale("outlets").place(outlets)
            )
            assert found == approx(
                paper.scale("error").place(reach_error(reaches, outlets)), abs=TOLERANCE
            )
    for paper in both_formats(nomograms.chart("friction-factor", style=style)):
        for law, reynolds, factor in (
            ("continuous", 1000, 0.064),
            ("continuous", 1e4, 0.03164),
            ("laminar", 3200, 0.02),
        ):
            found = crossing(paper.curves("law")[law], 0, paper.scale("reynolds").place(reynolds))
            assert found == approx(paper.scale("friction-factor").place(factor), abs=TOLERANCE)
    for paper in both_formats(nomograms.chart("uniformity", style=style)):
        flows = np.sqrt(1 - 0.36 * (1 - (1 - POSITIONS) ** 2.852))
        expected = 100 - 100 * np.abs(flows / flows.mean() - 1).mean()
        found = crossing(
            paper.curves("profile")["friction"], 0, paper.scale("flow-variation").place(20)
        )
        assert found == approx(paper.scale("uniformity").place(expected), abs=TOLERANCE)


@pytest.mark.parametrize(
    ("kind", "drawn"), [("lateral", [5, 10, 15, 30]), ("general", [5, 15, 30])]
)
def test_the_lines_of_equal_variation(kind, drawn):
    paper = read_svg(nomograms.chart(kind, catalog="pe-tube").to_svg())
    a, b, lines = (
        paper.scale("friction-ratio"),
        paper.scale("gain-ratio"),
        paper.curves("variation"),
    )
    assert sorted(lines) == drawn
    for percent, pieces in lines.items():
        assert f"{percent:g} %" in [label.text for label in paper.labels]
        for x, y in np.concatenate(pieces)[::9]:
            assert classic_variation(a.read(y), b.read(x)) == approx(percent / 100, abs=2e-4)


def test_the_lines_of_equal_variation_of_a_dripline_are_epanets():
    paper = read_svg(nomograms.chart("dripline", pipe="Dripline 16", pressures="10m").to_svg())
    lines = paper.curves("variation")
    assert sorted(lines) == [5, 10, 15, 30]
    for percent, pieces in lines.items():
        x, y = np.concatenate(pieces)[40]
        count = round(paper.scale("length-1").read(y) / 0.4)
        gains = 0.004 * paper.scale("slope-1").read(x) * np.arange(1, count + 1)
        heads, _ = epanet.solve(0.0142, 0.4, 2 / 3.6e6 / 10.197**0.46, 0.46, 10, gains, 0.4)
        assert 100 * epanet.variation(heads) == approx(percent, abs=0.4)


@pytest.mark.parametrize(
    ("units", "name", "upper", "lower"),
    [
        ("metric", "flow", 900, 0.25),
        ("metric", "head", 2, 20.394),
        ("us", "flow", 300, 5),
        ("us", "head", 20, 46.133),
    ],
)
def test_the_conversion_scales(units, name, upper, lower):
    paper = read_svg(nomograms.chart("general", style=Style(units=units)).to_svg())
    top, bottom = (paper.scale(f"{name}-conversion-{side}") for side in ("top", "bottom"))
    assert top.place(upper) == approx(bottom.place(lower), abs=0.02)
