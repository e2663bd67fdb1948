"""`design mainline`: a size for each section, from the energy line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Annotated, Any

import numpy as np

from nomograms import _options as option
from nomograms._catalog.choosing import series_pipes
from nomograms._catalog.model import Pipe
from nomograms._catalog.reading import CatalogOption, as_catalog
from nomograms._design.answer import Answer
from nomograms._design.cautions import pipe_in_words
from nomograms._design.report import report, section
from nomograms._errors import NomogramsError
from nomograms._numerals import amount, plain
from nomograms._quantities import BORE, HEAD, VELOCITY, quantities, quantity
from nomograms._tables.profiles import Profile, as_profile, ground_of
from nomograms._text import printable
from nomograms._units import PERCENT, UNIT_SYSTEMS, Units
from nomograms.solvers import friction, mainline
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.friction import FULL_FLOW
from nomograms.solvers.ground import Ground

_SLACK = 1e-6  # m of head


@dataclass(frozen=True)
class Section:
    start: float
    end: float
    flow: float
    allowed_gradient: float
    least_bore: float
    pipe: Pipe
    velocity: float
    loss: float
    head: float  # at its far end
    greatest_head: float  # with the offtakes shut


@dataclass(frozen=True, eq=False)
class MainlineDesign:
    ground: Ground
    inlet_head: float
    required_head: float
    energy_line: Floats  # its level at each station
    sections: tuple[Section, ...]  # none if the inlet head is too low for any pipe
    source: str
    max_velocity: float

    @property
    def required_levels(self) -> Floats:
        return self.ground.elevations + self.required_head

    @property
    def feasible(self) -> bool:
        return bool(self.sections) and not self._short()

    def _short(self) -> list[Section]:
        return [one for one in self.sections if one.head < self.required_head - _SLACK]

    def _straight_line(self) -> Floats:
        return mainline.straight_energy_line(
            self.ground.stations, self.energy_line[0], self.required_levels[-1]
        )

    def _deepest_cut(self) -> tuple[float, float] | None:
        """Where the straight energy line is furthest under the required head, and by how much."""
        cut = (self.required_levels - self._straight_line())[1:]
        return (
            (float(self.ground.stations[1 + cut.argmax()]), float(cut.max()))
            if cut.max() > _SLACK
            else None
        )

    def _least_inlet_head(self) -> float:
        return float(self.required_levels[1:].max() - self.ground.elevations[0])

    def runs(self) -> list[list[Section]]:
        """The sections in stretches of one pipe."""
        return [list(run) for _, run in groupby(self.sections, lambda one: one.pipe)]

    def to_dict(self) -> dict[str, Any]:
        return {
            "feasible": self.feasible,
            "length_m": self.ground.length,
            "inlet_head_m": self.inlet_head,
            "required_head_m": self.required_head,
            "static_inlet_head_needed_m": self._least_inlet_head(),
            "energy_gradient": float(self.energy_line[0] - self.required_levels[-1])
            / self.ground.length,
            "energy_line_cuts_required_head": self._deepest_cut() is not None,
            "sections": [
                {
                    "start_m": one.start,
                    "end_m": one.end,
                    "flow_lps": 1000 * one.flow,
                    "energy_gradient": one.allowed_gradient,
                    "energy_level_m": level,
                    "min_diameter_mm": 1000 * one.least_bore,
                    "pipe": one.pipe.name or None,
                    "inside_diameter_mm": 1000 * one.pipe.bore,
                    "velocity_mps": one.velocity,
                    "friction_loss_m": one.loss,
                    "end_head_m": one.head,
                }
                for one, level in zip(self.sections, self.energy_line[1:].tolist(), strict=False)
            ],
            "warnings": list(self._warnings(UNIT_SYSTEMS["metric"])),
        }

    def report(self, units: Units) -> str:
        required = amount(self.required_head, units.head)
        if not self.sections:
            return report(
                f"No pipe will do: the required head of {required} needs more than "
                f"{amount(self._least_inlet_head(), units.head, 4)} at the inlet, even without friction.",
                warnings=list(self._warnings(units)),
            )
        gradient = amount(self.to_dict()["energy_gradient"], PERCENT)
        verdict = (
            f"Every station gets the required {required}."
            if self.feasible
            else f"Some stations get less than the required {required}."
        )
        pipes = [
            (
                pipe_in_words(run[0].pipe, units),
                f"{amount(run[0].start, units.length, 5)} to {amount(run[-1].end, units.length, 5)}",
            )
            for run in self.runs()
        ]
        header = (
            f"to, {units.length.symbol}",
            f"flow, {units.flow.symbol}",
            "gradient, %",
            f"least bore, {units.bore.symbol}",
            "pipe",
            units.velocity.symbol,
            f"head, {units.head.symbol}",
        )
        rows = [
            (
                plain(units.length.from_si(one.end), 5),
                plain(units.flow.from_si(one.flow)),
                f"{100 * one.allowed_gradient:.2f}",
                plain(units.bore.from_si(one.least_bore)),
                printable(one.pipe.name) or amount(one.pipe.bore, units.bore, 4),
                f"{units.velocity.from_si(one.velocity):.2f}",
                f"{units.head.from_si(one.head):.2f}",
            )
            for one in self.sections
        ]
        return report(
            f"{verdict} From end to end the energy line falls {gradient}.",
            section("Pipes", pipes),
            section("Sections", [header, *rows]),
            warnings=list(self._warnings(units)),
        )

    def _warnings(self, units: Units) -> Iterator[str]:
        def where(sections: Sequence[Section]) -> str:
            first, last = (
                amount(sections[0].start, units.length, 5),
                amount(sections[-1].end, units.length, 5),
            )
            return (
                f"in {len(sections)} section{'s' * (len(sections) > 1)} between {first} and {last}"
            )

        if cut := self._deepest_cut():
            remedy = (
                "the sizes follow a line bent over the hump"
                if self.sections
                else "raise the inlet head"
            )
            yield (
                f"a straight energy line cuts the required head, by {amount(cut[1], units.head)} "
                f"at {amount(cut[0], units.length, 5)}; {remedy}."
            )
        elif not self.sections:
            yield "the energy line would have to rise; raise the inlet head."
        if narrow := [one for one in self.sections if one.pipe.bore < one.least_bore * (1 - 1e-9)]:
            yield f"no catalog pipe will do {where(narrow)}: up to {amount(max(one.least_bore for one in narrow), units.bore)} is needed."
        if dry := [one for one in self.sections if one.head <= 0]:
            yield f"the line runs dry {where(dry)}."
        if fast := [one for one in self.sections if one.velocity > self.max_velocity]:
            yield (
                f"the velocity is above the limit of {amount(self.max_velocity, units.velocity)} {where(fast)}, "
                f"up to {amount(max(one.velocity for one in fast), units.velocity)}."
            )
        if burst := [
            one for one in self.sections if one.greatest_head > (one.pipe.pressure_rating or np.inf)
        ]:
            yield (
                f"with the offtakes shut the pressure passes the pipe's rating {where(burst)}, "
                f"up to {amount(max(one.greatest_head for one in burst), units.pressure)}."
            )


def design_mainline(
    profile: Annotated[Profile | option.FilePath, "a table of stations, elevations and offtakes"],
    *,
    head: option.HeadOption,
    required_head: Annotated[str, "pressure needed all along the line, such as 17.5m"],
    catalog: CatalogOption = None,
    series: option.Series = None,
    sizes: Annotated[
        option.Quantities | None, "bores to choose from, in place of a catalog"
    ] = None,
    max_velocity: option.MaxVelocity = "1.5m/s",
) -> Answer:
    """Size each section of a mainline so that every station gets the required head.

    Example: nomograms design mainline examples/mainline.csv --head 20m --required-head 17.5m
    """
    table = as_profile(profile)
    if table.offtakes is None:
        raise NomogramsError(
            'the table has no offtake column; add it, or name it with --column "HEADER=offtake (L/s)"'
        )
    if not table.offtakes[-1]:
        raise NomogramsError(
            "the last station has no offtake, so nothing flows there; end the table at the last offtake"
        )
    ground, inlet_head = ground_of(table), quantity("head", head, HEAD)
    required = quantity("required head", required_head, HEAD)
    if sizes:
        source, pipes = "", [Pipe("", bore) for bore in sorted(quantities("sizes", sizes, BORE))]
    else:
        products = as_catalog(catalog)
        source, pipes = products.name, series_pipes(products, series, "mainline", "submain")
    inlet_level, levels = float(ground.elevations[0]) + inlet_head, ground.elevations + required
    if inlet_level > levels[1:].max() + _SLACK:
        energy = mainline.taut_energy_line(ground.stations, inlet_level, levels)
        sections = tuple(
            _sections(ground, mainline.section_flows(floats(table.offtakes)), energy, pipes)
        )
    else:
        energy, sections = (
            mainline.straight_energy_line(ground.stations, inlet_level, levels[-1]),
            (),
        )
    fastest = quantity("max velocity", max_velocity, VELOCITY)
    return Answer(
        "mainline", MainlineDesign(ground, inlet_head, required, energy, sections, source, fastest)
    )


def _sections(
    ground: Ground, flows: Floats, energy: Floats, pipes: Sequence[Pipe]
) -> Iterator[Section]:
    lengths = np.diff(ground.stations)
    allowed = -np.diff(energy) / lengths
    bores, cs = floats([(pipe.bore, pipe.hazen_williams_c) for pipe in pipes]).T
    widest_so_far = np.maximum.accumulate(friction.equivalent_bore(bores, cs))
    needed = friction.least_bore(flows, allowed, FULL_FLOW)
    choice = np.minimum(np.searchsorted(widest_so_far, needed), len(pipes) - 1)
    losses = lengths * friction.gradient(flows, bores[choice], FULL_FLOW, cs[choice])
    columns = (
        ground.stations[:-1],
        ground.stations[1:],
        flows,
        allowed,
        friction.least_bore(flows, allowed, FULL_FLOW, cs[choice]),
        friction.velocity(flows, bores[choice]),
        losses,
        energy[0] - np.cumsum(losses) - ground.elevations[1:],
        energy[0] - np.minimum(ground.elevations[:-1], ground.elevations[1:]),
    )
    for index, (start, end, flow, gradient, least, *results) in zip(
        choice, floats(columns).T.tolist(), strict=True
    ):
        yield Section(start, end, flow, gradient, least, pipes[index], *results)
