"""Read the longest-run sheet with a ruler, on the written SVG and PDF."""

from itertools import product

import epanet_reference as epanet
import numpy as np
import pytest
from paper import TOLERANCE, both_formats, crossing, read_svg
from pytest import approx
from ruler import (
    METRES,
    METRES_OF_HEAD,
    every_style,
)
from sweeps import sampled

import nomograms

pytestmark = pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")


@every_style
@pytest.mark.parametrize("name", sampled(["Dripline 16", "Dripline PC 20"]))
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


@pytest.mark.parametrize("name", sampled(["Tape 16", "Dripline 16"]))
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
    row = paper.text.split(" L/h ")[-1].replace("*", "").split()[:11]
    run = int(row[5])
    assert [
        nomograms.design_lateral(pipe=name, head="0.5bar", length=f"{length}m")["exact"]["band"]
        for length in (run, run + 2)
    ] == ["desirable", "acceptable"]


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


def test_a_thin_tape_has_a_panel_at_its_rated_pressure():
    emitters = nomograms.Emitters(1 / 3.6e6, 0.7 * METRES_OF_HEAD["metric"], 0.5, 0.2, 0.1)
    tape = nomograms.Pipe("Tape", 0.0161, pressure_rating=9.2, emitters=emitters)
    chart = nomograms.chart("dripline", catalog=nomograms.Catalog("Tapes", (tape,)))
    assert "Inlet 0.7 bar" in read_svg(chart.to_svg()).text


def test_pressures_that_are_typed_in_psi_stay_in_psi():
    chart = nomograms.chart("dripline", pipe="Tape 16", pressures="8psi,10psi")
    assert "Inlet 8 psi" in read_svg(chart.to_svg()).text


def test_a_run_has_a_star_if_it_is_past_the_line_of_flushing():
    paper = read_svg(nomograms.chart("dripline", pipe="Tape 16", pressures="0.3bar").to_svg())
    cells = paper.text.split(" L/h ")[-1].split()[:11]
    stars = []
    for percent, cell in zip((-4, -3, -2, -1, -0.5, 0, 0.5, 1, 2, 3, 4), cells, strict=True):
        x = paper.scale("slope-1").place(0.999 * percent)
        line = crossing([one.paths[0] for one in paper.find("dashed", family="flushing")], 0, x)
        stars.append(
            line is not None and float(cell.lstrip("*")) > paper.scale("length-1").read(line)
        )
    assert [cell.startswith("*") for cell in cells] == stars
    assert set(stars) == {False, True}
