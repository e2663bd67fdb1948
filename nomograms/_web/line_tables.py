"""The heads along lines, solved here and tabled for the script.

A line is placed in the tables by a = ΔH/H and b = ΔH′/H, as on the charts, but in polar form:
its reach is r = a + |b| and its lean is b/r. A table holds (h/H − 1)/r, which changes slowly. Its
axes are 1 ÷ the number of outlets, the reach, the lean and the inlet flow.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from nomograms._design.tubing import EmitterData, Friction, dripline
from nomograms._inputs.catalog.model import Emitters, Pipe
from nomograms._inputs.quantities import FLOW, HEAD
from nomograms.render.html_data import Json, Table
from nomograms.solvers import exact, friction, refined, submain
from nomograms.solvers.arrays import Floats, Values, floats
from nomograms.solvers.friction_laws import Gradient, laminar_limit
from nomograms.solvers.uniformity import Criterion, Limits

_ANY = np.zeros(1)  # an axis on which nothing depends
_SMALL_REACH = 0.01  # stands for a reach of 0
_REACHES = np.append(0.0, np.cumsum(0.07 * 1.085 ** np.arange(20)))
_LEANS = np.append(np.linspace(-1, 0, 7)[:-1], np.linspace(0, 1, 33))
FINE_LEANS = np.append(-1.0, np.linspace(0, 1, 161))
# Over the flow at which laminar flow ends. The shape of the friction changes most just past it.
_FLOWS = floats([0.002, 0.4, 1, 1.25, 1.55, 1.9, 2.4, 3.1, 4.5, 7, 12, 30, 200])
_SOLVED_COUNTS, FEWEST_EMITTERS = (16, 56), 12
_OUTLETS = (None, 300, 100, 60, 40, 30, 24, *range(20, 0, -1))  # None stands for very many
_STARVED = 0.25  # a line whose lowest head is a smaller share of its highest is not tabled
_MOST_ERROR = 0.003  # of the highest head, by an estimate that adds the errors of all axes


def gradient_table(gradient: Gradient, bore: float) -> Table:
    """ΔH/L against the flow, closely spaced where laminar flow ends."""
    shares = [1e-4, *np.geomspace(0.01, 0.9, 16), *np.geomspace(1, 5, 50)[:-1]]
    flows = laminar_limit(bore) * floats([*shares, *np.geomspace(5, 1000, 36)])
    return Table([flows], gradient(flows), log=True, step=1e-5)


def classic_gradient(pipe: Pipe, coefficient: float) -> Table:
    """A power law is a straight line in logarithms, so its two ends are enough."""
    flows = floats([FLOW.lowest / 2, 2 * FLOW.highest])
    gradients = friction.gradient(flows, pipe.bore, coefficient, pipe.hazen_williams_c)
    return Table([flows], gradients, log=True, step=1e-8)


@cache
def flow_allowances() -> Table:
    """What the flow is multiplied by on a chart, against 1 ÷ the number of outlets."""
    return Table([_shares(_OUTLETS)], [submain.flow_allowance(count) for count in _OUTLETS])


def _shares(counts: tuple[int | None, ...]) -> list[float]:
    return [1 / count if count else 0.0 for count in counts]


@cache
def classic_line() -> Json:
    """Outlets of equal flow, from one to very many. The reach makes no difference."""
    a = 1 - np.abs(FINE_LEANS)
    lines = [
        submain.heads(1.0, 0.0, 0.0, a[:, None], count)[1]
        + np.outer(FINE_LEANS, submain.share_lost(count)[0])
        for count in _OUTLETS
    ]
    axes = (_shares(_OUTLETS), _ANY, FINE_LEANS, _ANY)
    return {
        "lowest": Table(axes, [heads.min(axis=1) for heads in lines], step=1e-5),
        "first": Table([_ANY] * 4, [0.0]),
        "last": Table(axes, [heads[:, -1] for heads in lines], step=1e-5),
    }


@cache
def refined_line(exponent: float) -> Json:
    """The refined method, for a tube whose emitter spacing is not known."""
    reach, lean = np.meshgrid(np.maximum(_REACHES, _SMALL_REACH), _LEANS, indexing="ij")
    a, b = (reach * (1 - np.abs(lean))).ravel(), (reach * lean).ravel()
    heads = refined.head_ratios(a, np.outer(refined.POSITIONS, b), exponent, np.inf)
    found = {"lowest": heads.min(axis=0), "first": heads[0], "last": heads[-1]}
    by_eu = Criterion(Limits(), measure="eu", exponent=exponent)
    found["mean"] = floats(by_eu.mean_head(heads, np.gradient(refined.POSITIONS)))
    ratios = {name: values.reshape(1, *reach.shape, 1) for name, values in found.items()}
    return _tabled(ratios, [_ANY, _REACHES, _LEANS, _ANY], _STARVED)


def rated_emitters(data: EmitterData) -> Emitters:
    """Emitters of a known spacing. If their flow is not known, any will do for the tables."""
    rated = replace(data, flow=data.flow or 1e-6).complete(data.rated_head or 1.0)
    assert rated is not None
    return rated


def exact_line(pipe: Pipe, data: EmitterData, law: Friction) -> Json:
    """A tube with emitters of a known spacing, solved emitter by emitter for any inlet flow."""
    rated = rated_emitters(data)
    line, heads = dripline(pipe, rated, law), floats([HEAD.lowest / 10, 10 * HEAD.highest])
    tables = _solved_line(pipe, rated, law) | {
        "spacing": rated.spacing,
        "opening": line.opening_head,
        "fewest": FEWEST_EMITTERS,
    }
    if data.flow:
        flows = [rated.flow_at(head) for head in heads]
        tables["emitterFlow"] = Table([heads], flows, log=True, step=1e-8)
    return tables


@lru_cache(maxsize=8)  # the sheets of one product stand together
def _solved_line(pipe: Pipe, emitters: Emitters, law: Friction) -> Json:
    line, flows = dripline(pipe, emitters, law), laminar_limit(pipe.bore) * _FLOWS
    reaches = _REACHES if emitters.exponent else _REACHES[:1]
    reach, lean, flow = np.meshgrid(np.maximum(reaches, _SMALL_REACH), _LEANS, flows, indexing="ij")
    a, b = np.maximum(reach * (1 - np.abs(lean)), 1e-9), reach * lean
    # Lines that are sure to be starved are not solved.
    is_wet = (b > _STARVED - 1) & (a * (1 - emitters.exponent) < 1.2 + b)
    lengths = (a / refined.mean_gradient(line, flows))[is_wet]  # that lose `a` of a head of 1 m
    few, many = np.full((2, 4, *a.shape), np.nan)
    for count, found in zip(_SOLVED_COUNTS, (few, many), strict=True):
        found[:, is_wet] = _head_ratios(line, count, lengths, b[is_wet], flow[is_wet])
    shares = [0.0, 1 / FEWEST_EMITTERS]
    ends = [at_share(share, _SOLVED_COUNTS, few, many) for share in shares]
    ratios = dict(zip(("lowest", "first", "last", "mean"), np.stack(ends, axis=1), strict=True))
    starved = _STARVED / 4 if emitters.working_range else _STARVED
    return _tabled(ratios, [floats(shares), reaches, _LEANS, flows], starved) | {
        "gradient": gradient_table(lambda flows: refined.mean_gradient(line, flows), pipe.bore)
    }


def at_share(share: Values, counts: tuple[int, int], few: Floats, many: Floats) -> Floats:
    """The result for 1 ÷ `share` emitters, from the results for these two counts of them.

    Between the counts, and a little past them, it is linear in 1 ÷ the count.
    """
    of_few, of_many = _shares(counts)
    return floats(many + (few - many) * (share - of_many) / (of_few - of_many))


def with_losses_scaled(line: exact.Dripline, scale: Floats) -> exact.Dripline:
    """Each emitter with its spacing then loses as much as `scale` of them would at its flow."""
    return replace(
        line,
        spacing=scale * line.spacing,
        barb_loss=scale * line.barb_loss,
        barb_length=scale * line.barb_length,
    )


def _head_ratios(
    line: exact.Dripline, count: int, length: Floats, b: Floats, flow: Floats
) -> Floats:
    """The lowest, first, last and mean head of lines of `length` with 1 m at their inlets."""
    lines = with_losses_scaled(line, length / (count * line.spacing))
    lines = replace(lines, coefficient=flow / count, opening_head=0.02)
    heads = exact.solve(lines, 1.0, np.outer(b, np.arange(1, count + 1) / count)).heads.T
    mean = Criterion(Limits(), measure="eu", exponent=float(line.exponent)).mean_head(heads)
    return floats([heads.min(axis=0), heads[0], heads[-1], mean])


def _tabled(ratios: dict[str, Floats], axes: Sequence[Floats], starved: float) -> Json:
    """Tables of these h/H, without the lines that are starved or cannot be interpolated well."""
    reach = np.maximum(axes[1], _SMALL_REACH)[:, None, None]
    changes = {name: (values - 1) / reach for name, values in ratios.items()}
    highest = np.maximum(ratios["first"], ratios["last"])
    error = reach * sum(_bend(changes["lowest"], axes[axis], axis) for axis in (1, 2, 3))
    is_kept = (ratios["lowest"] > starved * highest) & (error < _MOST_ERROR * highest)
    return {
        name: Table(axes, np.where(is_kept, values, np.nan), step=1e-4)
        for name, values in changes.items()
    }


def _bend(values: Floats, nodes: Floats, axis: int) -> Floats:
    """The error of linear interpolation near each node: a quarter of that if it were left out.

    The tables have a corner at level ground, which costs nothing since it lies on a node.
    """
    error = np.zeros_like(values)
    if len(nodes) > 2:
        along, share = np.moveaxis(values, axis, -1), np.diff(nodes)[:-1] / (nodes[2:] - nodes[:-2])
        chord = along[..., :-2] + share * (along[..., 2:] - along[..., :-2])
        misses = np.nan_to_num(np.abs(along[..., 1:-1] - chord)) * (nodes[1:-1] != 0)
        np.moveaxis(error, axis, -1)[..., 1:-1] = misses / 4
    return error
