"""A pipe for each section of a mainline: by the energy line, or by the velocity."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from nomograms._design.mainline_result import SLACK, MainlineCase, MainlineDesign, Section
from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers import friction, mainline
from nomograms.solvers.arrays import Floats, floats

_Mask = NDArray[np.bool_]
_Choice = NDArray[np.intp]  # for each section, the place of its pipe among those of the case
_SLOWER = 0.9 ** np.arange(30)  # shares of the velocity limit, tried until the ratings hold


def size_mainline(case: MainlineCase) -> MainlineDesign:
    """Each section gets the first pipe that is strong and wide enough, or else the nearest."""
    options = _Options(case)
    if case.inlet_head is not None:
        return _by_energy_line(options, case.inlet_head)
    designs = (_by_velocity(options, share * case.max_velocity) for share in _SLOWER)
    first = next(designs)
    if first.verdict.reason != "rating":
        return first
    return next((replace(one, is_widened=True) for one in designs if one.verdict.passes), first)


def passes_at(case: MainlineCase, inlet_head: float) -> bool:
    return size_mainline(replace(case, inlet_head=inlet_head)).verdict.passes


def better_heads(design: MainlineDesign) -> Iterator[float]:
    """Inlet heads that may mend a design that fails. Check each with `passes_at`."""
    if design.verdict.reason == "rating":
        yield design.inlet_head - max(
            one.greatest_head - (one.pipe.pressure_rating or np.inf) for one in design.sections
        )
        return
    if design.needed_head:
        yield design.needed_head
    yield size_mainline(replace(design.case, inlet_head=None)).inlet_head


def slower_pipes(design: MainlineDesign) -> dict[Pipe | None, list[Section]]:
    """The sections that are too fast, under the pipe that would comply, or None if none would."""
    case, found = design.case, dict[Pipe | None, list[Section]]()
    ruled = design if case.velocity_is_rule else size_mainline(replace(case, enforce_velocity=True))
    for one, other in zip(design.sections, ruled.sections, strict=True):
        if one.velocity > case.max_velocity:
            complies = other.velocity <= case.max_velocity
            found.setdefault(other.pipe if complies else None, []).append(one)
    return found


def bore_needed(case: MainlineCase, section: Section) -> float:
    """The least bore by every rule in force."""
    slowest = friction.bore_at(case.max_velocity, section.flow) if case.velocity_is_rule else 0.0
    return max(section.least_bore, slowest)


class _Options:
    """Every pipe in every section. The tables have a row for a section and a column for a pipe."""

    def __init__(self, case: MainlineCase) -> None:
        self.case = case
        self.flows = mainline.section_flows(case.offtakes)
        self.lengths = np.diff(case.ground.stations)
        self.bores, self.cs, self.ratings = floats(
            [(one.bore, one.hazen_williams_c, one.pressure_rating or np.inf) for one in case.pipes]
        ).T
        self.fittings = (
            case.allowances.extra_length or 0.0,
            (case.allowances.fittings_k or 0.0) / case.ground.length,
        )
        self.velocities = friction.velocity(self.flows[:, None], self.bores)
        self.gradients = mainline.gradient(self.flows[:, None], self.bores, self.cs, *self.fittings)

    def static_heads(self, inlet_head: float) -> Floats:
        elevations = self.case.ground.elevations
        return mainline.static_heads(inlet_head, elevations - elevations[0])

    def permitted(self, inlet_head: float, max_velocity: float) -> _Mask:
        strong = self.ratings >= self.static_heads(inlet_head)[:, None]
        strongest = _sifted(np.ones_like(strong), strong, self.ratings)
        return _sifted(strongest, self.velocities <= max_velocity, self.bores)

    def within(self, permitted: _Mask, energy: Floats) -> _Choice:
        """The first pipes that lose no more than the energy line falls."""
        allowed = -np.diff(energy) / self.lengths
        return _first(_sifted(permitted, self.gradients <= allowed[:, None], -self.gradients))

    def losses(self, choice: _Choice) -> Floats:
        return floats(self.lengths * self.gradients[np.arange(len(choice)), choice])

    def design(self, inlet_head: float, energy: Floats, choice: _Choice) -> MainlineDesign:
        case, flows, losses = self.case, self.flows, self.losses(choice)
        bores, cs = self.bores[choice], self.cs[choice]
        allowed = -np.diff(energy) / self.lengths
        if case.by_velocity:
            least = floats([friction.bore_at(case.max_velocity, flow) for flow in flows])
        else:
            least = mainline.least_bores(flows, allowed, cs, *self.fittings)
        columns = (
            case.ground.stations[:-1],
            case.ground.stations[1:],
            flows,
            allowed,
            least,
            friction.velocity(flows, bores),
            self.lengths * mainline.gradient(flows, bores, cs),
            losses,
            mainline.end_heads(energy[0], losses, case.ground.elevations),
            self.static_heads(inlet_head),
        )
        rows = zip(choice, floats(columns).T.tolist(), strict=True)
        sections = tuple(Section(case.pipes[index], *values) for index, values in rows)
        return MainlineDesign(case, inlet_head, energy, sections)


def _sifted(among: _Mask, wanted: _Mask, merit: Floats) -> _Mask:
    """In each row the wanted pipes, or where there is none, those of the greatest merit."""
    kept, merits = among & wanted, np.where(among, merit, -np.inf)
    best = merits == merits.max(axis=1, keepdims=True)
    return np.where(kept.any(axis=1, keepdims=True), kept, best)


def _first(pipes: _Mask) -> _Choice:
    return np.asarray(pipes.argmax(axis=1))


def _by_energy_line(options: _Options, inlet_head: float) -> MainlineDesign:
    case = options.case
    stations, start, levels = (
        case.ground.stations,
        case.start_level(inlet_head),
        case.required_levels,
    )
    if inlet_head <= max(case.static_inlet_head + SLACK, case.allowances.at_inlet):
        straight = mainline.straight_energy_line(stations, start, levels[-1])
        return MainlineDesign(case, inlet_head, straight, ())
    permitted = options.permitted(
        inlet_head, case.max_velocity if case.enforce_velocity else np.inf
    )
    energy = mainline.taut_energy_line(stations, start, levels)
    design = options.design(inlet_head, energy, options.within(permitted, energy))
    # Where even the widest pipe loses more than its share, the other sections may make up for it.
    least = options.losses(_first(_sifted(permitted, ~permitted, -options.gradients)))
    lowest = mainline.end_heads(start, least, case.ground.elevations).min()
    if design.feasible or lowest < case.required_head - SLACK:
        return design
    energy = mainline.energy_line_with_losses(stations, start, levels, least)
    return options.design(inlet_head, energy, options.within(permitted, energy))


def _by_velocity(options: _Options, max_velocity: float) -> MainlineDesign:
    """The pipes set the head, and the head may ask for stronger pipes, until the two agree."""
    case, rated_for = options.case, 0.0
    while True:
        choice = _first(options.permitted(rated_for, max_velocity))
        losses = options.losses(choice)
        if (head := case.head_needed(losses)) <= rated_for:
            energy = case.start_level(head) - np.append(0.0, np.cumsum(losses))
            return options.design(head, energy, choice)
        rated_for = head
