"""The classic method against the values worked out apart from the product."""

import numpy as np
import pytest
from pytest import approx

from nomograms.solvers import friction, uneven_ground, uniform_slope
from nomograms.solvers.friction import EVEN_OUTFLOW, FULL_FLOW
from nomograms.solvers.ground import Ground
from nomograms.solvers.uniformity import Limits, pressure_variation


def sampled_variation(a, b):
    i = np.linspace(0, 1, 20001)
    head = 1 - a * (1 - (1 - i) ** 2.852) + b * i
    return (head.max() - head.min()) / head.max()


@pytest.mark.parametrize(
    ("bore", "variation", "band"), [(0.016, 0.090, "desirable"), (0.012, 0.569, "not-acceptable")]
)
def test_lateral_example(bore, variation, band):
    found = uniform_slope.variation(10 * friction.gradient(0.15e-3, bore, EVEN_OUTFLOW), 0.1)
    assert found == approx(variation, abs=5e-4)
    assert Limits().band(found) == band


def test_lateral_example_loss():
    assert 100 * friction.gradient(0.15e-3, 0.016, EVEN_OUTFLOW) == approx(1.615, abs=5e-4)


def test_sizing_example():
    flow = 300 * 4 / 3.6e6
    allowed = uniform_slope.friction_range(0.1, 0.2)[1] / 10
    assert allowed == approx(0.0279, abs=5e-5)
    assert friction.least_bore(flow, allowed, EVEN_OUTFLOW) == approx(0.0194, abs=5e-5)
    printed_size = 10 * friction.gradient(flow, 0.019, EVEN_OUTFLOW)
    assert uniform_slope.variation(printed_size, 0.1) == approx(0.227, abs=5e-4)


def test_nonuniform_example():
    ground = Ground.from_reaches(np.full(4, 30.0), np.array([0.03, 0.02, 0, 0.03]))
    loss = 120 * float(friction.gradient(0.13e-3, 0.016, EVEN_OUTFLOW))
    assert loss == approx(1.487, abs=5e-4)
    breaks = ground.stations[1:]
    assert ground.gain(breaks) / 120 == approx([0.0075, 0.0125, 0.0125, 0.02])
    assert uneven_ground.heads(ground, 10, loss, breaks) == approx(
        [10.07, 10.22, 10.04, 10.91], abs=5e-3
    )
    stations = 120 * uneven_ground.positions_to_check(ground)
    heads = uneven_ground.heads(ground, 10, loss, stations)
    assert heads.min() == approx(9.97, abs=5e-3)
    assert stations[heads.argmin()] / 120 == approx(0.085, abs=5e-4 + 2.5e-4)  # and half a step
    assert pressure_variation(heads.min(), heads.max()) == approx(0.086, abs=5e-4)


@pytest.mark.parametrize(("limit", "bore"), [(0.2, 23.9), (0.1, 27.5), (0.05, 31.7)])
def test_level_submain_example(limit, bore):
    assert 1000 * friction.least_bore(1.67e-3, limit, EVEN_OUTFLOW) == approx(bore, abs=0.05)


def test_sloped_submain_dips_between_its_ends():
    assert uniform_slope.variation(0.2, 0.2) / 0.2 == approx(0.369, abs=5e-4)
    assert uniform_slope.lowest_position(0.2, 0.2) == approx(0.43, abs=5e-3)


def test_mainline_example_least_bores():
    bores = friction.least_bore(np.array([48, 20, 2]) / 1000, 0.01, FULL_FLOW)
    assert 100 * bores == approx([19.63, 14.07, 5.86], abs=5e-3)


@pytest.mark.parametrize(
    ("b", "desirable", "acceptable"),
    [
        (-0.1, (0, 0.100), 0.300),
        (0, (0, 0.200), 0.400),
        (0.1, (0, 0.279), 0.484),
        (0.2, (0, 0.345), 0.557),
        (0.3, (0.050, 0.406), 0.625),
        (0.4, (0.150, 0.463), 0.690),
        (0.5, (0.314, 0.519), 0.752),
    ],
)
def test_range_of_friction_in_each_band(b, desirable, acceptable):
    assert uniform_slope.friction_range(b, 0.2) == approx(desirable, abs=1e-3)
    assert uniform_slope.friction_range(b, 0.4)[1] == approx(acceptable, abs=1e-3)


@pytest.mark.parametrize("b", [-0.21, 0.55])
def test_no_friction_suits_ground_that_is_too_steep(b):
    assert uniform_slope.friction_range(b, 0.2) is None


@pytest.mark.parametrize("limit", [0.05, 0.2, 0.4, 0.8])
def test_band_outline_lies_on_its_limit(limit):
    a, b = uniform_slope.band_outline(limit)
    found = [sampled_variation(*point) for point in zip(a[::5], b[::5], strict=True)]
    assert found == approx([limit] * len(found), abs=1e-6)


def test_a_dry_line_is_never_acceptable():
    assert Limits(0.5, 0.8).band(uniform_slope.variation(1.3, -0.1)) == "not-acceptable"


def test_christiansen_factors():
    found = [friction.outlet_factor(outlets, 1.75) for outlets in (2, 5, 10, 20, 100)]
    assert found == approx([0.650, 0.469, 0.415, 0.389, 0.369], abs=1.5e-3)


def test_us_form_of_hazen_williams():
    gpm, inches = 20, 1.5
    found = friction.gradient(gpm * 3.785411784e-3 / 60, inches * 0.0254, FULL_FLOW)
    assert found == approx(9.76e-4 * gpm**1.852 / inches**4.871, rel=2e-3)


def test_rough_pipe_loses_as_its_equivalent_smooth_bore():
    rough = friction.gradient(0.01, 0.1, FULL_FLOW, 120)
    assert rough == approx(15.27 * 10**1.852 / 10**4.871 * (150 / 120) ** 1.852)
    assert friction.gradient(0.01, friction.equivalent_bore(0.1, 120), FULL_FLOW) == approx(rough)
    assert friction.capacity(0.1, rough, FULL_FLOW, 120) == approx(0.01)
