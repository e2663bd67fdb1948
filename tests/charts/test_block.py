"""The block sheet under a ruler, and the plan of a block."""

import re
from dataclasses import replace
from itertools import islice

import epanet_blocks
import numpy as np
import pytest
from block_ruler import read_block, seeded_readings, sheet_keywords
from epanet_blocks import Field
from epanet_reference import variation
from legibility import faults
from paper import both_formats, crossing, read_svg

import nomograms
from nomograms import Catalog, Emitters, NomogramsError, Pipe, Style, design_block

pytestmark = pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")

BLOCK = {"rows": 26, "row_spacing": "2m", "length": "70m", "pipe": "Dripline 16", "head": "1bar"}


def test_a_ruler_gives_the_band_of_epanet():
    dripline = Field(exponent=0.46)
    svg, pdf = both_formats(nomograms.chart("block", **sheet_keywords(dripline)))
    bands, seen = (
        {"desirable": (0, 0.2), "acceptable": (0.2, 0.4), "not-acceptable": (0.4, 1)},
        set(),
    )
    for (field, (band, *values)), (_, (_, *printed)) in islice(
        zip(seeded_readings(svg, dripline, 1), seeded_readings(pdf, dripline, 1), strict=False), 14
    ):
        low, high = bands[band]
        assert low - 0.015 < variation(epanet_blocks.solve(field)[0]) < high + 0.01
        assert printed == pytest.approx(values, abs=0.05)
        seen.add(band)
    assert len(seen) > 1


@pytest.mark.parametrize("slope", [-2, 0, 1])
def test_each_half_of_the_sheet_gives_its_own_variation(slope):
    dripline = Field(exponent=0.46, slope=slope / 100, length=80)
    paper = read_svg(nomograms.chart("block", **sheet_keywords(dripline)).to_svg())
    _, row, submain = read_block(paper, 80, slope, 4000, 57, 100)
    one_row = replace(dripline, rows=1, sizes=((200, None),))
    assert row == pytest.approx(100 * variation(epanet_blocks.solve(one_row)[0]), abs=0.4)
    lossless_rows = Field(exponent=0.46, rows=20, row_spacing=100 / 19, length=200, bore=80)
    assert submain == pytest.approx(100 * variation(epanet_blocks.solve(lossless_rows)[0]), abs=1)


def test_the_lines_of_equal_variation_give_the_variation_of_epanet():
    dripline = Field(exponent=0.46, rows=26, row_spacing=2, length=60, sizes=((45.2, None),))
    paper = read_svg(nomograms.chart("block", **sheet_keywords(dripline)).to_svg())
    _, row, submain = read_block(paper, 60, 0, 26 * 60, 45.2, 50)
    height, lines = paper.scale("submain-variation").place(submain), paper.curves("variation")
    assert sorted(lines) == [5, 10, 15, 30]
    places = [crossing([np.concatenate(lines[value])], 1, height) for value in (15, 30)]
    share = (paper.scale("row-variation").place(row) - places[0]) / (places[1] - places[0])
    true = 100 * variation(epanet_blocks.solve(dripline)[0])
    assert 15 + 15 * share == pytest.approx(true, abs=0.5)


def test_compensating_emitters_add_their_lost_heads():
    paper = read_svg(nomograms.chart("block", pipe="Dripline PC 20", head="2bar").to_svg())
    for length, verdict in ((230, "desirable"), (265, "not-acceptable")):
        band, row, submain = read_block(paper, length, -2, 26 * length, 81.4, 50, "loss")
        case = {"pipe": "Dripline PC 20", "head": "2bar", "length": f"{length}m", "uphill": "2%"}
        answer = design_block(**BLOCK | case, submain_diameter="81.4mm")
        assert band == answer["verdict"] == verdict
        if band == "desirable":
            assert row + submain == pytest.approx(20.39 - answer["lowest_head_m"], abs=0.15)


@pytest.mark.parametrize(
    ("units", "size", "limit"), [("metric", 1e-3, 1.5), ("us", 6.309e-5, 1.4935)]
)
def test_pipes_are_dashed_past_the_velocity_limit(units, size, limit):
    paper = read_svg(nomograms.chart("block", style=Style(units=units)).to_svg())
    dashed = paper.find("laminar", family="pipe")
    assert len(dashed) >= 8
    for shape in dashed:
        bore = float(shape.data["value"]) * (1e-3 if units == "metric" else 0.0254)
        flow = size * paper.scale("flow").read(shape.paths[0][:, 1].min())
        assert flow / (0.7854 * bore**2) == pytest.approx(limit, rel=0.003)


@pytest.mark.parametrize(
    ("pipe", "units"),
    [("Dripline 16", "metric"), ("Dripline PC 20", "metric"), ("Tape 5/8 in", "us")],
)
def test_design_block_confirms_the_example(pipe, units):
    paper = read_svg(nomograms.chart("block", pipe=pipe, style=Style(units=units)).to_svg())
    pattern = (
        r"There are (\d+) rows, (.+?) apart\. Each runs (.+?), (?:(\d+ %) downhill|level)\."
        r".+ With .+? of (.+?), II"
    )
    rows, spacing, length, slope, submain = re.search(pattern, paper.text).groups()
    head = re.search(r"· inlet H = (.+?) \(", paper.text)[1]
    answer = design_block(
        rows=rows,
        row_spacing=spacing,
        length=length,
        downhill=slope,
        pipe=pipe,
        head=head,
        catalog=units,
    )
    assert answer["submain"][0]["pipe"] == submain  # the pipe at which the steps stop
    (dot,) = paper.find("answer")
    assert paper.band_at(*dot.paths[0].mean(axis=0)) == answer["verdict"] == "desirable"
    assert re.search(r"in the whole block (.+?)\. ", " ".join(str(answer).split()))[1] in paper.text


def test_a_book_has_one_sheet_a_dripline_even_without_submains(tmp_path):
    emitters = Emitters(2 / 3.6e6, 10.0, 0.5, 0.4, 0.3, cv=0.03)
    catalog = Catalog(
        "Tapes", (Pipe("A", 0.014, emitters=emitters), Pipe("B", 0.02, emitters=emitters))
    )
    book = nomograms.build(catalog, tmp_path)
    sheets = [path for path in book.svgs if path.name.startswith("block")]
    assert [path.name for path in sheets] == ["block-a.svg", "block-b.svg"]
    text = read_svg(sheets[0].read_text(encoding="utf-8")).text
    assert "those of the catalog “metric”" in text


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
    [
        ({"submain_taper": True}, Style()),
        (
            {"back_length": "50m", "last_length": "20m", "submain_feed": "middle"},
            Style(theme="mono", language="es"),
        ),
        ({"rows": 4, "uphill": "20%"}, Style(language="zh", units="us", paper="letter")),
        ({"rows": 200, "pipe": "Dripline PC 20", "length": "30m"}, Style(width="80mm")),
    ],
)
def test_the_plan_is_legible(case, style):
    assert faults(design_block(**BLOCK | case).chart(style).to_svg()) == []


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


def test_the_steps_for_rows_on_both_sides_and_a_middle_feed():
    paper = read_svg(nomograms.chart("block", pipe="Dripline 16").to_svg())
    sides = [read_block(paper, 45, slope, 26 * 90, 57, 50) for slope in (2, -2)]
    case = {"rows": 52, "length": "45m", "back_length": "45m", "downhill": "2%"}
    true = design_block(**BLOCK | case, submain_feed="middle", submain_diameter="57mm")
    rows, submain = [row / 100 for _, row, _ in sides], sides[0][2] / 100
    by_larger, by_sum = (1 - (1 - row) * (1 - submain) for row in (max(rows), sum(rows)))
    assert paper.find("dotted", family="slope", value="2")
    assert by_larger + 0.02 < true["pressure_variation"] < by_sum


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
