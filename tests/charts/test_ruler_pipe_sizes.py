"""Read the charts that choose a pipe with a ruler, on the written SVG and PDF."""

from itertools import product

import numpy as np
import pytest
from paper import TOLERANCE, both_formats, read_svg
from pytest import approx
from ruler import (
    LITRES_A_SECOND,
    MILLIMETRES,
    check_curves,
    classic_variation,
    every_style,
    hazen_williams,
    least_bore,
    straight_edge,
)

import nomograms

pytestmark = pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")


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


def test_the_sheet_of_a_given_submain_marks_its_velocity_limit_and_blames_no_other_pipe():
    case = {"length": "60m", "head": "10m", "flow": "3L/s", "downhill": "1%", "pipe": "PVC 50"}
    paper = read_svg(nomograms.design_submain(**case).chart().to_svg())
    top, bottom = paper.find("guide")[-1].paths[0]  # the first is the legend's sample
    most = 1.5 * np.pi / 4 * 0.0452**2 * 1000
    assert [top[0], bottom[0]] == approx([paper.scale("flow").place(most)] * 2, abs=TOLERANCE)
    assert "Outside its zone" in paper.text
    assert "No pipe" not in paper.text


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


def test_the_greatest_flow_of_a_pipe_is_rounded_down():
    """At 1.5 m/s a bore of 57 mm carries 3.828 L/s, so 3.83 L/s would be too fast."""
    catalog = nomograms.Catalog("one", (nomograms.Pipe("PVC 63", 0.057),))
    words = read_svg(nomograms.chart("mainline", catalog=catalog).to_svg()).text.split()
    assert ("3.82" in words, "3.83" in words) == (True, False)
