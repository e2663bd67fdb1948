import epanet_reference as epanet
import numpy as np
import pytest
from pytest import approx
from sweeps import sampled

from nomograms.solvers import exact, friction_laws, refined, roots, runs, whole_line
from nomograms.solvers.exact import Dripline
from nomograms.solvers.friction_laws import DarcyWeisbach, hazen_williams
from nomograms.solvers.uniformity import Criterion, Limits

LPH = 1e-3 / 3600


def random_lateral(seed):
    """Bore, spacing, coefficient, exponent, inlet head, gains and barb loss, on rolling ground."""
    rng = np.random.default_rng(seed)
    exponent = (0.0, 0.2, 0.46, 0.5, 0.7, 1.0)[seed % 6]
    bore, spacing, head = rng.uniform(0.013, 0.022), rng.uniform(0.2, 0.7), rng.uniform(8, 20)
    stations = spacing * np.arange(1, rng.integers(40, 260))
    gains = rng.uniform(-0.015, 0.03) * stations + 0.5 * np.sin(stations / 15)
    coefficient = rng.uniform(1, 3) * LPH / head**exponent
    return bore, spacing, coefficient, exponent, head, gains, rng.uniform(0, 0.5)


@pytest.mark.parametrize("seed", range(24))
def test_heads_agree_with_epanet_under_hazen_williams(seed):
    bore, spacing, k, x, head, gains, barb = case = random_lateral(seed)
    expected, inflow = epanet.solve(*case, c=140)
    found = exact.solve(Dripline(bore, spacing, k, x, barb, law=hazen_williams(140)), head, gains)
    assert np.abs(found.heads - expected).max() < 1e-3 * head
    assert found.flows.sum() == approx(inflow, rel=1e-3)


@pytest.mark.parametrize("seed", range(24))
def test_variation_agrees_with_epanet_under_darcy_weisbach(seed):
    bore, spacing, k, x, head, gains, barb = case = random_lateral(seed)
    found = exact.solve(Dripline(bore, spacing, k, x, barb), head, gains)
    assert epanet.variation(found.heads) == approx(
        epanet.variation(epanet.solve(*case)[0]), abs=0.01
    )


@pytest.mark.parametrize(
    ("law", "end_head", "inflow", "slack"),
    [(hazen_williams(), 9.477, 0.1452, 0.002), (DarcyWeisbach(), 9.217, 0.1437, 0.02)],
)
def test_lateral_example(law, end_head, inflow, slack):
    line = Dripline(0.016, 0.5, 2.7 * LPH / 10**0.5, 0.5, law=law)
    found = exact.solve(line, 10, 0.005 * np.arange(1, 201))
    assert found.heads[-1] == approx(end_head, abs=slack)
    assert 1000 * found.flows.sum() == approx(inflow, abs=1.5e-4)


@pytest.mark.parametrize(
    ("law", "factor"),
    [
        (DarcyWeisbach(friction_laws.laminar_factor), lambda re: 64 / re),
        (DarcyWeisbach(friction_laws.blasius_factor), lambda re: 0.3164 / re**0.25),
        (friction_laws.fully_turbulent(0.03), lambda re: 0.03),
    ],
)
def test_each_law_against_a_sum_by_hand(law, factor):
    velocities = 2 * LPH * np.arange(1, 101) / (np.pi * 0.007**2)
    lost = sum(factor(v * 0.014 / 1.004e-6) * 0.5 / 0.014 * v**2 / 19.6133 for v in velocities)
    found = exact.solve(Dripline(0.014, 0.5, 2 * LPH, 0.0, law=law), 10, np.zeros(100))
    assert 10 - found.heads[-1] == approx(lost, rel=2e-3)


@pytest.mark.parametrize(("celsius", "tabled"), [(5, 1.519), (20, 1.004), (40, 0.658), (60, 0.474)])
def test_viscosity_of_water(celsius, tabled):
    assert friction_laws.viscosity(celsius) == approx(tabled * 1e-6, rel=0.015)


def test_friction_factor_is_continuous_and_loss_rises_with_flow():
    reynolds = np.linspace(1500, 4500, 30001)
    factor = friction_laws.continuous_factor(reynolds)
    assert np.abs(np.diff(factor)).max() < 1e-5
    assert np.all(np.diff(factor * reynolds**2) > 0)


def test_a_grid_gives_what_its_lines_give_one_by_one():
    bores, heads = np.linspace(0.012, 0.02, 30)[:, None], np.linspace(5, 15, 10)
    gains = 0.004 * np.arange(1, 121)
    grid = exact.solve(Dripline(bores, 0.4, 1.8e-7, 0.5, 0.3), heads, gains)
    assert grid.heads.shape == (30, 10, 120)
    single = exact.solve(Dripline(bores[7, 0], 0.4, 1.8e-7, 0.5, 0.3), heads[3], gains)
    assert grid.heads[7, 3] == approx(single.heads, abs=1e-5)


@pytest.mark.parametrize("exponent", [0.0, 0.5, 1.0])
def test_every_line_of_a_grid_keeps_its_equations_though_some_run_dry(exponent):
    rng, stations = np.random.default_rng(3), np.arange(1, 151)
    bores, heads = rng.uniform(0.008, 0.02, 200), rng.uniform(1, 12, 200)
    gains = np.outer(rng.uniform(-0.04, 0.04, 200), stations) + 0.3 * np.sin(stations / 9)
    law = friction_laws.fully_turbulent(0.03)
    found = exact.solve(Dripline(bores, 1.0, 2e-7, exponent, law=law), heads, gains)
    velocities = found.flows[:, ::-1].cumsum(axis=1)[:, ::-1] / (np.pi / 4 * bores[:, None] ** 2)
    lost = (0.03 / bores[:, None] * velocities**2 / 19.6133).cumsum(axis=1)
    is_solved = ~np.isnan(found.heads[:, 0])
    assert is_solved.sum() > 190 and 10 < (found.flows[:, -1] == 0).sum() < 100
    assert found.heads[is_solved] == approx((heads[:, None] + gains - lost)[is_solved], abs=2e-6)


def test_the_factor_is_the_same_for_few_flows_and_for_many():
    reynolds = np.linspace(100, 5000, 2000)
    many = friction_laws.continuous_factor(reynolds)
    assert friction_laws.continuous_factor(reynolds[::7]) == approx(many[::7], rel=1e-13)
    assert many[:700] == approx(64 / reynolds[:700])


@pytest.mark.parametrize("exponent", [0.0, 0.5])
def test_emitters_above_the_water_give_nothing(exponent):
    found = exact.solve(Dripline(0.016, 1.0, 2e-7, exponent), 2.0, -0.05 * np.arange(1, 101))
    assert np.all(found.flows[:38] > 0)
    assert np.all(found.flows[40:] == 0)


def test_a_starved_line_gives_no_numbers():
    found = exact.solve(Dripline(0.004, 0.3, 4e-7, 0.5), 5.0, np.zeros(1500))
    assert np.isnan(found.heads).all()


def test_no_convergence_is_an_error(monkeypatch):
    monkeypatch.setattr(roots, "_MOST_ROUNDS", 1)
    monkeypatch.setattr(whole_line, "MOST_ROUNDS", 1)
    with pytest.raises(roots.ConvergenceError):
        exact.solve(Dripline(0.016, 0.5, 2e-7, 0.5), 10.0, np.zeros(200))


def test_too_many_emitters_are_refused():
    with pytest.raises(ValueError, match="at most 20000"):
        exact.solve(Dripline(0.016, 0.5, 2e-7, 0.5), 10.0, np.zeros(20_001))


@pytest.mark.parametrize("slope", [-0.03, 0.0, 0.01, 0.04])
def test_longest_run_is_at_the_limit_in_epanet(slope):
    k = 2 * LPH / 10**0.46
    line = Dripline(0.0142, 0.4, k, 0.46, 0.4, law=hazen_williams())
    survey = runs.survey(line, np.array([slope]), np.array([10.0]), Criterion(Limits()))
    count = int(runs.longest_run(survey.lengths, survey.variation[0] - 0.2)[0] / 0.4)
    shorter, longer = (
        epanet.solve(0.0142, 0.4, k, 0.46, 10, 0.4 * slope * np.arange(1, n + 1), 0.4, c=150)[0]
        for n in (count - 1, count + 2)
    )
    assert epanet.variation(shorter) < 0.2 < epanet.variation(longer)


@pytest.mark.parametrize("seed", range(12))
def test_refined_method_agrees_with_epanet(seed):
    bore, spacing, k, x, head, _, barb = random_lateral(seed)
    count, slope = 220, (-0.01, 0.0, 0.01, 0.03)[seed % 4]
    ratio = count * spacing / head
    gradient = refined.mean_gradient(Dripline(bore, spacing, k, x, barb), count * k * head**x)
    heads, _ = epanet.solve(
        bore, spacing, k, x, head, slope * spacing * np.arange(1, count + 1), barb
    )
    found = refined.variation(gradient * ratio, slope * ratio, x)
    assert found == approx(epanet.variation(heads), abs=0.01)


@pytest.mark.parametrize("exponent", [0.0, 0.5, 1.0])
@pytest.mark.parametrize("limit", sampled([0.01, 0.2, 0.8], keep=[0.2]))
def test_refined_outline_lies_on_its_limit(limit, exponent):
    ((a, b),) = refined.band_outlines([limit], exponent)
    assert refined.variation(a[::7], b[::7], exponent) == approx(limit, abs=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_the_whole_line_iteration_gives_what_the_march_gives(seed):
    bore, spacing, k, x, head, gains, barb = random_lateral(seed)
    line = Dripline(bore, spacing, k, x, barb)
    settled = whole_line.settle(line.outflow, line.loss, gains, lambda _: head)
    assert settled.heads == approx(exact.solve_by_marching(line, head, gains).heads, abs=1e-5)


def colebrook(reynolds, relative_roughness):
    root = 7.0
    for _ in range(50):
        root = -2 * np.log10(relative_roughness / 3.7 + 2.51 * root / reynolds)
    return root**-2


@pytest.mark.parametrize("reynolds", [1e4, 1e5, 1e6, 1e7])
def test_fast_and_rough_flow_follow_colebrook(reynolds):
    at = np.array([reynolds])
    assert friction_laws.continuous_factor(at) == approx(colebrook(reynolds, 0), rel=0.025)
    assert friction_laws.rough_factor(at, 0.002) == approx(colebrook(reynolds, 0.002), rel=0.025)


def test_the_rough_factor_is_continuous():
    reynolds = np.linspace(1500, 4500, 30001)
    assert np.abs(np.diff(friction_laws.rough_factor(reynolds, 0.01))).max() < 1e-5
