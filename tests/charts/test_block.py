"""The block sheet under a ruler, and the plan of a block."""

import re
from dataclasses import replace
from itertools import islice

import epanet_blocks
import numpy as np
import pytest
from block_ruler import read_block, read_run, seeded_readings, sheet_keywords
from edited import discs, step_rows
from epanet_blocks import Field
from epanet_reference import variation
from legibility import faults
from paper import both_formats, crossing, read_svg
from sweeps import sampled, swept

import nomograms
from nomograms import Catalog, Emitters, NomogramsError, Pipe, Style, design_block

pytestmark = pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")

BLOCK = {"rows": 26, "row_spacing": "2m", "length": "70m", "pipe": "Dripline 16", "head": "1bar"}


@pytest.mark.parametrize("is_plain", [swept(True), False], ids=["level", "sloping"])
def test_a_ruler_gives_the_band_of_epanet(is_plain):
    dripline = Field(exponent=0.46)
    svg, pdf = both_formats(nomograms.chart("block", **sheet_keywords(dripline)))
    bands, seen = (
        {"desirable": (0, 0.2), "acceptable": (0.2, 0.4), "not-acceptable": (0.4, 1)},
        set(),
    )
    readings = (seeded_readings(paper, dripline, 1, is_plain) for paper in (svg, pdf))
    for (field, (band, *values)), (_, (_, *printed)) in islice(zip(*readings, strict=False), 10):
        low, high = bands[band]
        assert low - 0.015 < variation(epanet_blocks.solve(field)[0]) < high + 0.01
        assert printed == pytest.approx(values, abs=0.05)
        seen.add(band)
    assert len(seen) > 1


@pytest.mark.parametrize("slope", sampled([-2, 0, 1]))
def test_each_half_of_the_sheet_gives_its_own_variation(slope):
    dripline = Field(exponent=0.46, slope=slope / 100, length=80)
    paper = read_svg(nomograms.chart("block", **sheet_keywords(dripline)).to_svg())
    _, row, submain = read_block(paper, 80, slope, 2600, 57, 100)
    one_row = replace(dripline, rows=1, sizes=((200, None),))
    assert row == pytest.approx(100 * variation(epanet_blocks.solve(one_row)[0]), abs=0.4)
    lossless_rows = Field(exponent=0.46, rows=20, row_spacing=100 / 19, length=130, bore=80)
    assert submain == pytest.approx(100 * variation(epanet_blocks.solve(lossless_rows)[0]), abs=1)


@pytest.mark.parametrize("fall", sampled([-0.8, 0.4, 0.8, 2.2], keep=2))
def test_the_guide_lines_give_the_variation_along_a_sloping_submain(fall):
    """The runs are so wide that they lose nothing. Friction alone takes about 0.8 m."""
    dripline = Field(exponent=0.46)
    paper = read_svg(nomograms.chart("block", **sheet_keywords(dripline)).to_svg())
    *_, submain = read_block(paper, 50, 0, 1500, 45.2, 70, fall=fall)
    block = replace(
        dripline, rows=50, row_spacing=70 / 49, length=30, bore=80, sizes=((45.2, None),)
    )
    true = variation(epanet_blocks.solve(replace(block, submain_slope=fall / 70))[0])
    assert submain == pytest.approx(100 * true, abs=0.6)


@pytest.mark.parametrize(("slope", "length"), sampled([(2, 30), (2, 56), (1, 30), (2, 80)]))
def test_the_curves_for_both_sides_give_the_variation_of_a_whole_row(slope, length):
    dripline = Field(exponent=0.46, slope=slope / 100, length=length, back_length=length)
    paper = read_svg(nomograms.chart("block", **sheet_keywords(dripline)).to_svg())
    read = paper.scale("row-variation").read(read_run(paper, length, slope, both_sides=True))
    one_row = replace(dripline, rows=1, sizes=((200, None),))
    assert read == pytest.approx(100 * variation(epanet_blocks.solve(one_row)[0]), abs=0.4)


def test_the_lines_of_equal_variation_give_the_variation_of_epanet():
    dripline = Field(exponent=0.46, rows=26, row_spacing=2, length=85, sizes=((57, None),))
    paper = read_svg(nomograms.chart("block", **sheet_keywords(dripline)).to_svg())
    _, row, submain = read_block(paper, 85, 0, 26 * 85, 57, 50)
    height, lines = paper.scale("submain-variation").place(submain), paper.curves("variation")
    assert sorted(lines) == [5, 10, 15, 30]
    places = [crossing([np.concatenate(lines[value])], 1, height) for value in (15, 30)]
    share = (paper.scale("row-variation").place(row) - places[0]) / (places[1] - places[0])
    true = 100 * variation(epanet_blocks.solve(dripline)[0])
    assert true - 0.3 < 15 + 15 * share < true + 1.3  # the sheet errs on the safe side


def test_compensating_emitters_add_their_lost_heads():
    paper = read_svg(nomograms.chart("block", pipe="Dripline PC 20", head="2bar").to_svg())
    for length, verdict in ((230, "desirable"), (265, "not-acceptable")):
        band, row, submain = read_block(paper, length, -2, 26 * length, 81.4, 50, "loss")
        case = {"pipe": "Dripline PC 20", "head": "2bar", "length": f"{length}m", "uphill": "2%"}
        answer = design_block(**BLOCK | case, submain_diameter="81.4mm")
        assert band == answer["verdict"] == verdict
        if band == "desirable":
            assert row + submain == pytest.approx(20.39 - answer["lowest_head_m"], abs=0.15)


@pytest.mark.parametrize(("length", "fall"), [(150, -1.5), (265, 1.0)])
def test_the_least_pressure_of_compensating_emitters_can_be_read(length, fall):
    """The second block needs more than the 2 bar for which the bands are shaded."""
    paper = read_svg(nomograms.chart("block", pipe="Dripline PC 20", head="2bar").to_svg())
    _, row, submain = read_block(paper, length, -2, 26 * length, 81.4, 50, "loss", fall=fall)
    x, y = paper.scale("row-loss").place(row), paper.scale("submain-loss").place(submain)
    lines = sorted(paper.curves("least-pressure").items())
    places = [crossing([np.concatenate(pieces)], 1, y) for _, pieces in lines]
    read = np.interp(x, places, [bar for bar, _ in lines])
    slope = {"submain_downhill" if fall > 0 else "submain_uphill": f"{2 * abs(fall)}%"}
    case = {"pipe": "Dripline PC 20", "head": None, "length": f"{length}m", "uphill": "2%"}
    needed = design_block(**BLOCK | case | slope, submain_diameter="81.4mm")["inlet_head_m"]
    assert read == pytest.approx(needed / 10.197, abs=0.02)
    assert (read > 2) == (length > 200)


@pytest.mark.parametrize(
    ("units", "size", "limit"), [("metric", 1e-3, 1.5), ("us", 6.309e-5, 1.4935)]
)
def test_each_pipe_ends_at_the_velocity_limit(units, size, limit):
    paper = read_svg(nomograms.chart("block", style=Style(units=units)).to_svg())
    assert len(paper.curves("pipe")) >= 8
    for value, pieces in paper.curves("pipe").items():
        bore = value * (1e-3 if units == "metric" else 0.0254)
        flow = size * paper.scale("flow").read(np.concatenate(pieces)[:, 1].max())
        assert flow / (0.7854 * bore**2) == pytest.approx(limit, rel=0.003)


def series(name, *bores):
    return [Pipe(f"{name} {bore}", bore / 1000, name, pressure_rating=60) for bore in bores]


@pytest.mark.parametrize("order", [1, -1])
def test_the_sheet_has_pipes_for_the_whole_range_of_blocks(order):
    dripline = Pipe("A", 0.014, emitters=Emitters(2 / 3.6e6, 10.0, 0.5, 0.4, 0.3))
    first, second = (series("PE", 28, 35, 44), series("PVC", 45, 59, 70, 85, 104))[::order]
    chart = nomograms.chart("block", catalog=Catalog("Both", (dripline, *first, *second)))
    bores = sorted(read_svg(chart.to_svg()).curves("pipe"))
    assert bores == [28, 35, 44 if order > 0 else 45, 59, 70, 85, 104]


def test_a_figure_says_which_pipes_it_leaves_out():
    paper = read_svg(nomograms.chart("block", style=Style(width="80mm")).to_svg())
    assert 101.6 not in paper.curves("pipe")
    assert re.search("no room for these sizes in between: .*PVC 110", " ".join(paper.text.split()))


@pytest.mark.parametrize(
    ("pipe", "units"),
    sampled(
        [("Dripline 16", "metric"), ("Dripline PC 20", "metric"), ("Tape 5/8 in", "us")], keep=2
    ),
)
def test_design_block_confirms_the_example_and_the_discs_follow_it(pipe, units):
    paper = read_svg(nomograms.chart("block", pipe=pipe, style=Style(units=units)).to_svg())
    run, runs, submain, fall, result = (value for *_, value in step_rows(paper))
    length, slope = re.match(r"(.+?), (?:(\d+ %)|level), both sides", run).groups()
    count, total, chosen = re.fullmatch(r"(\d+) × .+ = (\d+) \w+: (.+)", runs).groups()
    (span, unit), (way, drop, _) = submain.split(), fall.split()
    rows, grade = int(count) // 2, f"{100 * float(drop) / float(span)}%"
    case = {"rows": rows, "row_spacing": f"{float(span) / (rows - 1)}{unit}", "catalog": units}
    case |= {"pipe": pipe, "length": length, "back_length": length, "downhill": slope}
    case |= {"submain_downhill" if way == "Falls" else "submain_uphill": grade}
    answer = design_block(**case, head=re.search(r"(\S+ \w+) at the valve", paper.text)[1])
    assert answer["submain"][0]["pipe"] == chosen  # the pipe at which the steps stop
    at = discs(paper)
    assert paper.band_at(*at[5]) == answer["verdict"] == "desirable"
    if "PC" in pipe:
        assert design_block(**case, head=result)["verdict"] == "desirable"
    else:
        assert float(result.split()[1]) == pytest.approx(
            100 * answer["pressure_variation"], abs=1.2
        )
    read = [
        paper.scale("row-length").read(at[1][1]),
        paper.scale("dripline").read(at[2][1]),
        paper.scale("submain-fall" if way == "Falls" else "submain-rise").read(at[4][0]),
    ]
    assert read == pytest.approx([float(length.split()[0]), float(total), float(drop)], rel=0.003)
    on_length = crossing(paper.curves("submain-length")[float(span)], 0, at[2][0])
    assert [*at[3], *at[5]] == pytest.approx([at[2][0], on_length, at[1][0], at[4][1]], abs=0.1)


@pytest.mark.sweep
@pytest.mark.usefixtures("thin_books")
def test_a_book_has_one_sheet_a_dripline_even_without_submains(tmp_path):
    emitters = Emitters(2 / 3.6e6, 10.0, 0.5, 0.4, 0.3, cv=0.03)
    catalog = Catalog(
        "Tapes", (Pipe("A", 0.014, emitters=emitters), Pipe("B", 0.02, emitters=emitters))
    )
    book = nomograms.build(catalog, tmp_path)
    sheets = [path for path in book.svgs if path.name.startswith("block")]
    assert [path.name for path in sheets] == ["block-a.svg", "block-b.svg"]
    text = read_svg(sheets[0].read_text(encoding="utf-8")).text
    assert "These submain pipes are generic." in text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"criterion": "eu"}, "design block"),
        ({"pipe": "Dripline PC 20", "head": "0.4bar"}, "working range"),
        ({"head": "20bar"}, "no submain pipe is rated"),
        ({"diameter": "16mm"}, "dripline is missing"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(NomogramsError, match=message):
        nomograms.chart("block", **options)


@pytest.mark.parametrize(
    ("case", "style"),
    sampled(
        [
            ({"submain_taper": True}, Style()),
            (
                {"back_length": "50m", "last_length": "20m", "submain_feed": "middle"},
                Style(theme="mono", language="es"),
            ),
            ({"rows": 4, "uphill": "20%"}, Style(language="zh", units="us", paper="letter")),
            ({"rows": 200, "pipe": "Dripline PC 20", "length": "30m"}, Style(width="80mm")),
        ],
        keep=2,
    ),
)
def test_the_plan_is_legible(case, style):
    assert faults(design_block(**BLOCK | case).chart(style).to_svg()) == []


def test_the_plan_of_a_submain_over_its_rating_traces_the_submain():
    """Little flows in it, so its far end has the 10 m of the inlet and the 3.6 m of its fall."""
    weak = Catalog("weak", (Pipe("Weak", 0.15, pressure_rating=12.0),))
    rows = {"diameter": "14mm", "emitter_flow": "1L/h", "spacing": "0.5m", "length": "20m"}
    submain = {"submain_pipe": "Weak", "submain_downhill": "6%", "rows": 30, "row_spacing": "2m"}
    answer = design_block(catalog=weak, head="10m", **rows, **submain)
    text = read_svg(answer.chart().to_svg()).text
    assert answer["reason"] == "rating"
    assert "The submain, in both plots" in text
    assert text.count("13.6 m") >= 2  # in the verdict, and at the end of the trace


def test_the_plan_colours_each_emitter_by_its_flow():
    answer = design_block(**BLOCK, back_length="50m", downhill="2%")
    paper = read_svg(answer.chart().to_svg())
    floors = sorted(float(area.data["flow"]) for area in paper.find("wet") if area.data)
    for name, floor in (("lowest", floors[0]), ("highest", floors[-1])):
        place, flow = answer[f"{name}_head_at"], 2 * (answer[f"{name}_head_m"] / 10.197) ** 0.46
        across = (place["distance_m"] - 0.2) * (-1 if place["side"] == "back" else 1)
        spot = paper.scale("across").place(across), paper.scale("along").place(2 * place["row"])
        assert float(paper.top_area("wet", spot)["flow"]) == floor
        assert floor <= flow <= floor + floors[1] - floors[0]
    assert answer["submain"][0]["pipe"] in paper.text


def test_pipes_with_long_names_go_by_their_bores():
    pipes = [
        Pipe(f"PVC pressure pipe {bore + 4} mm PN10 grey 6 m", bore / 1000) for bore in (46, 59)
    ]
    dripline = Pipe("A", 0.014, emitters=Emitters(2 / 3.6e6, 10.0, 0.5, 0.4, 0.3))
    chart = nomograms.chart("block", catalog=Catalog("Long", (dripline, *pipes)))
    text = " ".join(read_svg(chart.to_svg()).text.split())
    assert "Ø 46 mm" in text
    assert "Ø 59 mm" in text
    assert "…" not in text
