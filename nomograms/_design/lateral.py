"""Checking a lateral or choosing its pipe, and finding the length or head that is left out."""

from dataclasses import dataclass, fields, replace

from nomograms._base.errors import NomogramsError
from nomograms._design.chooser import Series, choose
from nomograms._design.lateral_case import LateralCase, LateralTerms
from nomograms._design.lateral_result import LateralDesign
from nomograms._design.tubing import dripline, emitter_count, supply_for
from nomograms._design.verdict import Verdict
from nomograms._inputs.catalog.choosing import series_pipes
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._inputs.quantities import HEAD
from nomograms.solvers.arrays import floats
from nomograms.solvers.ground import Ground
from nomograms.solvers.lateral_limits import FedLine
from nomograms.solvers.roots import ConvergenceError


class _NoInletHeadError(NomogramsError):
    """No inlet head feeds the line as asked. With another pipe there may be one."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Lateral(LateralTerms):
    """A lateral as the user describes it, before it has a pipe."""

    ground: Ground | float  # or only its slope, if the longest run is asked for
    head: float | None  # None if the head that is needed is asked for

    def with_pipe(self, pipe: Pipe) -> LateralCase:
        ground, head = self.ground, self.head
        if head is None or not isinstance(ground, Ground):
            ground, head = self._find_what_is_left_out(pipe)
        return LateralCase(
            **{field.name: getattr(self, field.name) for field in fields(LateralTerms)},
            ground=ground,
            head=head,
            pipe=pipe,
            head_is_found=self.head is None,
            length_is_found=ground is not self.ground,
        )

    def _find_what_is_left_out(self, pipe: Pipe) -> tuple[Ground, float]:
        data = self.emitters_in(pipe)
        supply = supply_for(data, self.head, self.mean_flow)
        if self.total_flow or (emitters := data.complete(self.head)) is None:
            missing = "inlet head" if self.head is None else "length"
            raise NomogramsError(
                f"the {missing} is missing; give it. To have it found, name a dripline, "
                "or give the emitter flow and spacing in place of the total flow"
            )
        criterion = replace(self.target.criterion(data), rating=pipe.pressure_rating)
        fed = FedLine(dripline(pipe, emitters, self.friction), supply, criterion)
        ground = self.ground
        if not isinstance(ground, Ground):
            ground = Ground.uniform(max(fed.longest_run(ground), 1) * emitters.spacing, ground)
        if self.head is not None:
            return ground, self.head
        count = emitter_count(ground.length, emitters.spacing)
        found = fed.trial(ground.gain(emitters.spacing * floats(range(1, count + 1))))
        if found is None or found.inlet_head > HEAD.highest:
            raise _NoInletHeadError(
                "no inlet head is high enough for this line; shorten it or use a wider pipe"
            )
        if found.inlet_head < HEAD.lowest:
            raise _NoInletHeadError(
                "the ground falls so steeply that the emitters give more than this, "
                "even without pressure at the inlet; give the inlet head instead"
            )
        return ground, found.inlet_head


def check_lateral(line: Lateral, pipe: Pipe, catalog: str, chosen: bool = False) -> LateralDesign:
    case, typical = line.with_pipe(pipe), None
    if case.emitters and case.emitter_data.lacks_barb_loss and not case.lacks_spacing(pipe):
        emitters = line.given_emitters.with_typical_barb_loss()
        typical = _trial(replace(line, given_emitters=emitters), pipe)
    return LateralDesign(case, catalog, chosen, typical)


def choose_lateral(line: Lateral, pipes: Series, catalog: str) -> LateralDesign:
    if not isinstance(line.ground, Ground):
        raise NomogramsError(
            "the length is missing; give it to have a pipe chosen, "
            "or name a pipe to get its longest run"
        )

    def verdict_with(pipe: Pipe) -> Verdict | None:
        design = _trial(line, pipe, chosen=True)
        return design.verdict if design else None

    choice = choose([pipes], verdict_with, meant_for="lateral")
    return check_lateral(line, choice.pipe if choice else pipes[-1], catalog, chosen=True)


def _trial(line: Lateral, pipe: Pipe, chosen: bool = False) -> LateralDesign | None:
    """None if the line cannot be solved, as in a pipe that is far too narrow."""
    try:
        design = LateralDesign(line.with_pipe(pipe), chosen=chosen)
        _ = design.verdict  # the line is solved only when that is asked for
    except (ConvergenceError, _NoInletHeadError):
        return None
    return design


def lateral_pipes(catalog: Catalog, series: str | None, wants_tube: bool) -> list[Pipe]:
    """Plain tubes if the user gave the flow; driplines, which bring their own, if not."""
    if series is None:
        pipes = sorted(catalog.pipes, key=lambda pipe: pipe.bore)
    else:
        pipes = series_pipes(catalog, series, "lateral", "submain", "mainline")
    pipes.sort(key=lambda pipe: not (pipe.serves_as("lateral") or pipe.serves_as("submain")))
    return [pipe for pipe in pipes if (pipe.emitters is None) == wants_tube] or pipes
