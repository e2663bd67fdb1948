"""Compensation, gravity zones, the spray hose and mean-flow reaches, against their papers."""

from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import simpson

from nomograms.solvers import compensation, gravity, hose, mainline
from nomograms.solvers.mean_flow import reach_error
from nomograms.solvers.uniformity import (
    christiansen_uniformity,
    emission_uniformity,
    flow_variation,
)

LPH = 1e-3 / 3600


def test_error_of_mean_flow_reaches():
    found = [100 * reach_error(np.array([500.0]), reaches)[0] for reaches in (1, 2, 3, 4)]
    assert found == approx([18.2, 4.7, 2.1, 1.2], abs=0.05)


def test_measures_of_uniformity_by_hand():
    flows = np.array([4.0, 3.0, 2.0, 3.0])
    assert christiansen_uniformity(flows) == approx(1 - 0.5 / 3)
    assert emission_uniformity(flows, 0.1, 4) == approx((1 - 0.0635) * 2 / 3)
    assert flow_variation(np.array([0.19, 0.36, 1.0]), 0.5) == approx([0.1, 0.2, 1.0])
    assert flow_variation(1.0, 0.0) == 1


def test_compensation_example():
    assert 0.029 * compensation.orifice_ratio(4 / 4.5) == approx(0.0299, abs=5e-5)
    assert 2.8 * compensation.microtube_ratio(4 / 4.5) == approx(2.5, abs=0.05)
    later_heads = np.array([2.2, 2.0, 1.75]) / 2.8  # the paper gives them through the tube lengths
    assert 0.029 * compensation.orifice_ratio(later_heads) == approx(
        [0.0308, 0.0316, 0.0326], abs=6e-5
    )
    heads = (np.array([1.56, 1.45]) / 1.5) ** 2
    assert 24 * compensation.spacing_ratio(heads, 0.5) == approx([25, 23], abs=0.5)


def test_lateral_bores_from_the_printed_head_ranges():
    rises, ranges = np.diff([5, 6.17, 10.32, 18.3]), [1.745, 5.03, 9.64]
    found = [1000 * gravity.lateral_bore(80, 480 * LPH, left, 1.05) for left in ranges - rises]
    assert found == approx([19.44, 17.77, 15.55], abs=0.01)


@pytest.mark.parametrize("allowed", [0.45, 0.8, 2.0, 5.0])
def test_size_search_matches_brute_force(allowed):
    flows, sizes = (
        1500 * LPH * np.arange(7, 0, -1),
        np.array([0.0204, 0.0288, 0.0362, 0.0452, 0.057]),
    )

    def lost(bores):
        return np.sum(1.05 * 0.505 * 4 * (flows / LPH) ** 1.75 / (1000 * bores) ** 4.75)

    every = (
        sizes[list(pick)]
        for pick in product(range(5), repeat=7)
        if list(pick) == sorted(pick)[::-1]
    )
    least = min(np.sum(b**2) for b in every if 2 <= len(set(b)) <= 4 and lost(b) <= allowed)
    found = sizes[gravity.cheapest_sizes(flows, 4, allowed, 1.05, sizes)]
    assert lost(found) <= allowed
    assert np.sum(found**2) == approx(least)


@pytest.mark.parametrize(
    ("length", "inlet", "end", "inflow"),
    [
        (10, 0.3, 0.299, 2.15),
        (10, 0.5, 0.494, 5.60),
        (10, 0.7, 0.684, 9.88),
        (50, 0.3, 0.248, 8.01),
        (50, 0.5, 0.327, 16.3),
        (50, 0.7, 0.379, 24.1),
    ],
)
def test_hose_table(length, inlet, end, inflow):
    heads, flows = hose.solve(hose.Hose(), np.linspace(0, length, 11), 10 * inlet, 0.0)
    assert heads[-1] / 10 == approx(end, abs=6e-4)
    assert flows[0] * 60_000 == approx(inflow, abs=0.006 if inflow < 10 else 0.06)


def test_a_hose_that_gives_no_water_gains_the_fall_of_its_ground():
    heads, _ = hose.solve(hose.Hose(slits_a_metre=0), np.linspace(0, 40, 5), 5.0, slope=0.02)
    assert heads == approx([5.0, 5.2, 5.4, 5.6, 5.8], abs=1e-4)


@pytest.mark.parametrize("slope", [-0.03, 0.0, 0.05])
def test_hose_conserves_water(slope):
    paper, stations, distances = hose.Hose(), np.linspace(0, 40, 201), np.linspace(0, 6, 601)
    heads, flows = hose.solve(paper, stations, 5.0, slope)
    assert flows[-1] == 0
    assert simpson(paper.outflow(heads), x=stations) == approx(flows[0], rel=1e-5)
    one_side = simpson(simpson(paper.spray(heads, distances), x=stations), x=distances)
    assert 2 * one_side == approx(flows[0], rel=1e-5)


def test_spray_falls_at_the_papers_mean_distance():
    distances = np.linspace(0, 6, 601)
    depth = hose.Hose().spray(np.array([5.0]), distances)[:, 0]
    assert np.average(distances, weights=depth) == approx(1.38 * 0.5 + 0.12, rel=1e-4)


def test_energy_line_bends_over_a_hump_only():
    stations = np.array([0.0, 100, 200, 300])
    assert mainline.taut_energy_line(stations, 30, np.array([0.0, 20, 20, 21])) == approx(
        [30, 27, 24, 21]
    )
    assert mainline.taut_energy_line(stations, 30, np.array([0.0, 20, 28, 21])) == approx(
        [30, 29, 28, 21]
    )
