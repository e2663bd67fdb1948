"""A pipe for each section of a mainline: by the energy line, the velocity or the cost."""

import math
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from nomograms._design.chooser import choose
from nomograms._design.mainline_cost import cheapest_line
from nomograms._design.mainline_result import MainlineCase, MainlineDesign, Section
from nomograms._design.mains import bores_and_cs
from nomograms._design.verdict import SLACK, Delivery, Load, Speed, Verdict, judge
from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers import friction, mainline
from nomograms.solvers.arrays import Floats, floats

_SLOWER = 0.9 ** np.arange(30)  # shares of the velocity limit, tried until the ratings hold


@dataclass(frozen=True)
class _Task:
    """What one section asks of its pipe. Sections with the same task get the same pipe."""

    flow: float
    head: float  # with the offtakes shut
    allowed_gradient: float
    max_velocity: float


def size_mainline(case: MainlineCase) -> MainlineDesign:
    if case.least_cost:
        cheapest = _by_cost(case)
        if cheapest.verdict.passes:
            return cheapest
    if case.inlet_head is not None:
        return _by_energy_line(case, case.inlet_head)
    first = _by_velocity(case, case.max_velocity)
    if first.verdict.reason != "rating":
        return first
    for share in _SLOWER[1:]:
        wider = _by_velocity(case, share * case.max_velocity)
        if wider.verdict.passes:
            return replace(wider, is_widened=True)
    return first


def least_losses(case: MainlineCase, inlet_head: float) -> Floats:
    """What each section loses at best, in a pipe that is strong enough if there is one."""
    bores, cs = bores_and_cs(case.pipes)
    gradients = case.resistance.gradient(case.flows[:, None], bores, cs)
    ratings = floats([pipe.pressure_rating or math.inf for pipe in case.pipes])
    heads = np.minimum(case.static_heads(inlet_head), ratings.max())
    least = np.where(ratings >= heads[:, None], gradients, np.inf).min(axis=1)
    return floats(case.lengths * least)


def _by_energy_line(case: MainlineCase, inlet_head: float) -> MainlineDesign:
    stations, levels = case.ground.stations, case.required_levels
    start = case.start_level(inlet_head)
    if inlet_head <= max(case.static_inlet_head + SLACK, case.allowances.at_inlet):
        straight = mainline.straight_energy_line(stations, start, levels[-1])
        return MainlineDesign(case, inlet_head, straight, ())

    def along(energy: Floats) -> MainlineDesign:
        allowed = -np.diff(energy) / case.lengths
        pipes = _chosen_pipes(case, inlet_head, allowed, case.max_velocity)
        return _design(case, inlet_head, energy, pipes)

    design = along(mainline.taut_energy_line(stations, start, levels))
    if design.feasible:
        return design
    # Where even the widest pipe loses more than its share, the other sections may make up for it.
    least = least_losses(case, inlet_head)
    lowest = float(mainline.end_heads(start, least, case.ground.elevations).min())
    if not judge(Delivery(lowest, case.required_head)).passes:
        return design
    return along(mainline.energy_line_with_losses(stations, start, levels, least))


def _by_cost(case: MainlineCase) -> MainlineDesign:
    """If this fails, no pipes pass, and the other ways of sizing show why."""
    line = cheapest_line(case)
    losses = _losses(line.case, line.pipes)
    head = line.case.head_needed(losses) if case.inlet_head is None else case.inlet_head
    energy = _energy_line(case, head, losses)
    return replace(_design(line.case, head, energy, line.pipes), is_cheapest=True)


def _by_velocity(case: MainlineCase, max_velocity: float) -> MainlineDesign:
    """The pipes set the head, and the head may ask for stronger pipes, until the two agree."""
    rated_for, any_gradient = 0.0, np.full_like(case.lengths, math.inf)
    while True:
        pipes = _chosen_pipes(case, rated_for, any_gradient, max_velocity)
        losses = _losses(case, pipes)
        if (head := case.head_needed(losses)) <= rated_for:
            return _design(case, head, _energy_line(case, head, losses), pipes)
        rated_for = head


def _chosen_pipes(
    case: MainlineCase, inlet_head: float, allowed: Floats, max_velocity: float
) -> list[Pipe]:
    pipes, resistance = case.pipes, case.resistance
    bores, cs = bores_and_cs(pipes)

    @cache
    def pipe_for(task: _Task) -> Pipe:
        gradients = dict(zip(pipes, resistance.gradient(task.flow, bores, cs), strict=True))

        def verdict_with(pipe: Pipe) -> Verdict:
            """On the head that would be left if the whole line were like this section."""
            spare = float(task.allowed_gradient - gradients[pipe]) * case.ground.length
            return judge(
                Delivery(case.required_head + spare, case.required_head),
                Load(task.head, pipe.pressure_rating),
                Speed(float(friction.velocity(task.flow, pipe.bore)), task.max_velocity),
            )

        choice = choose(case.offered, verdict_with)
        assert choice is not None  # every pipe has a verdict
        return choice.pipe

    # A survey may have thousands of sections. With these values tidied, few of their tasks differ.
    heads = _rating_needed(pipes, case.static_heads(inlet_head))
    sections = zip(case.flows.tolist(), heads.tolist(), allowed.round(13).tolist(), strict=True)
    return [pipe_for(_Task(*section, max_velocity)) for section in sections]


def _rating_needed(pipes: list[Pipe], heads: Floats) -> Floats:
    """Each head raised to the next rating that a pipe has, or else to the highest head of all."""
    steps = np.unique([*(pipe.pressure_rating or 0.0 for pipe in pipes), heads.max()])
    return floats(steps[np.searchsorted(steps, heads)])


def _losses(case: MainlineCase, pipes: list[Pipe]) -> Floats:
    return case.lengths * case.resistance.gradient(case.flows, *bores_and_cs(pipes))


def _energy_line(case: MainlineCase, inlet_head: float, losses: Floats) -> Floats:
    return floats(case.start_level(inlet_head) - np.append(0.0, np.cumsum(losses)))


def _design(
    case: MainlineCase, inlet_head: float, energy: Floats, pipes: list[Pipe]
) -> MainlineDesign:
    flows, stations, losses = case.flows, case.ground.stations, _losses(case, pipes)
    bores, cs = bores_and_cs(pipes)
    allowed = -np.diff(energy) / case.lengths
    if case.by_velocity:
        least_bores = floats([friction.bore_at(case.max_velocity, flow) for flow in flows])
    else:
        least_bores = case.resistance.least_bores(flows, allowed, cs)
    velocities = friction.velocity(flows, bores)
    friction_losses = case.lengths * case.resistance.friction(flows, bores, cs)
    heads = mainline.end_heads(energy[0], losses, case.ground.elevations)
    static_heads = case.static_heads(inlet_head)
    sections = (
        Section(
            pipe=pipe,
            start=float(stations[index]),
            end=float(stations[index + 1]),
            flow=float(flows[index]),
            allowed_gradient=float(allowed[index]),
            least_bore=float(least_bores[index]),
            velocity=float(velocities[index]),
            friction_loss=float(friction_losses[index]),
            loss=float(losses[index]),
            head=float(heads[index]),
            greatest_head=float(static_heads[index]),
        )
        for index, pipe in enumerate(pipes)
    )
    return MainlineDesign(case, inlet_head, energy, tuple(sections))
