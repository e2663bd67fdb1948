"""A designed block: every emitter solved, one verdict, and what would mend it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nomograms._base.errors import NomogramsError
from nomograms._design import block_network
from nomograms._design.block_case import SIDES, Block
from nomograms._design.block_remedies import Remedies, find_remedies
from nomograms._design.block_sizing import best_crossing, choose_submain
from nomograms._design.block_taper import tapered
from nomograms._design.block_trial import Trial, estimated
from nomograms._design.chooser import PipeLength, Rank, Series
from nomograms._design.tubing import flushing_dict
from nomograms._design.usual_values import TYPICAL_BARB_LOSS
from nomograms._design.verdict import Speed, Verdict, slope_fault
from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers import flushing, friction, uniformity
from nomograms.solvers.block import BlockSolution
from nomograms.solvers.exact import DRY


@dataclass(frozen=True)
class Parts:
    """What must be bought for a block, without any spare."""

    dripline: PipeLength
    submain: tuple[PipeLength, ...]  # each size once, from the inlet on
    runs: int  # each takes one connector and one end closure


@dataclass(frozen=True)
class Place:
    """An emitter of the block, and its head."""

    side: int
    row: int  # from 0
    station: float  # m from the submain
    head: float

    def to_dict(self) -> dict[str, Any]:
        return {"row": self.row + 1, "side": SIDES[self.side], "distance_m": self.station}


@dataclass(frozen=True, eq=False)
class BlockDesign:
    """A block with its submain. Each result is worked out when it is first asked for."""

    block: Block
    chosen_from: Series = ()  # empty if the user gave the submain

    @cached_property
    def solution(self) -> BlockSolution:
        if (found := block_network.solve(self.block)) is None:
            raise NomogramsError(
                "no inlet head gives the emitters of this block what they need; "
                "give the inlet head to see why, or use shorter runs or wider pipes"
            )
        return found

    @cached_property
    def trial(self) -> Trial:
        network = block_network.network_of(self.block, sampled=False)
        return Trial.of(self.block, network, self.solution)

    @cached_property
    def verdict(self) -> Verdict:
        return self.trial.verdict(is_chosen=bool(self.chosen_from))

    @property
    def needed_head(self) -> float:
        """At the valve: as it was given, or as it was found."""
        return self.solution.inlet_head

    def inflow_at(self, head: float) -> float:
        """What the same pipes take if the valve gets this head."""
        return BlockDesign(replace(self.block, head=head, mean_flow=None)).trial.inflow

    @cached_property
    def parts(self) -> Parts:
        lengths = self.block.layout.lengths
        submain: dict[Pipe, float] = {}
        for stretch in self.trial.stretches:
            submain[stretch.pipe] = submain.get(stretch.pipe, 0.0) + stretch.length
        return Parts(
            dripline=PipeLength(self.block.rows.pipe, float(np.sum(lengths))),
            submain=tuple(PipeLength(pipe, length) for pipe, length in submain.items()),
            runs=int(np.size(lengths)),
        )

    @cached_property
    def remedies(self) -> Remedies | None:
        return None if self.verdict.passes else find_remedies(self.trial, self.chosen_from)

    @property
    def slope_fault(self) -> Verdict | None:
        """The verdict without friction, if the ground is the reason that no submain passes."""
        block, remedies = self.block, self.remedies
        if remedies is None or remedies.submain or remedies.taper or remedies.bore:
            return None
        if block.head is None and block.rows.criterion.working_range:
            return None  # the head was found for the friction, which the verdict would leave out
        falls = block.layout.submain_slope * block.layout.positions
        gains = []  # to each emitter of the first and the last row
        for side, counts in enumerate(block.counts):
            gains += [falls[row] + block.rows.gains(side, counts[row]) for row in (0, -1)]
        return slope_fault(block.rows.criterion, self.needed_head, np.concatenate(gains))

    @cached_property
    def with_typical_barbs(self) -> "BlockDesign | None":
        """The same pipes with a typical barb loss; None if the real one is known."""
        rows = self.block.rows
        if not rows.emitter_data.lacks_barb_loss:
            return None
        barbed = replace(rows, emitter_data=rows.emitter_data.with_typical_barb_loss())
        block = replace(self.block, rows=barbed)
        if block.head is None and estimated(block) is None:
            block = replace(block, head=self.needed_head)
        return BlockDesign(block)

    def _place(self, side: int, row: int, emitter: int) -> Place:
        station = round((emitter + 1) * self.block.rows.emitters.spacing, 9)
        return Place(side, row, station, max(float(self.solution.heads[side][row, emitter]), 0.0))

    def _first_with(self, head: float) -> Place:
        matches = [heads == head for heads in self.solution.heads]
        side = next(side for side, has_it in enumerate(matches) if has_it.any())
        row, emitter = np.unravel_index(matches[side].argmax(), matches[side].shape)
        return self._place(side, int(row), int(emitter))

    @cached_property
    def lowest(self) -> Place:
        return self._first_with(self.solution.lowest)

    @cached_property
    def highest(self) -> Place:
        return self._first_with(self.solution.highest)

    @cached_property
    def dry(self) -> list[NDArray[np.bool_]]:
        """For each side, which emitters are dry."""
        return [heads <= DRY * max(self.solution.highest, 0) for heads in self.solution.heads]

    @property
    def dry_rows(self) -> list[int]:
        """Numbered from 1."""
        rows = np.any([dry.any(axis=1) for dry in self.dry], axis=0)
        return [int(row) + 1 for row in np.flatnonzero(rows)]

    @cached_property
    def dry_from(self) -> Place | None:
        """The dry emitter that is nearest to the submain."""
        places = []
        for side, dry in enumerate(self.dry):
            if dry.any():
                emitter, row = divmod(int(dry.T.argmax()), len(dry))
                places.append(self._place(side, row, emitter))
        return min(places, key=lambda place: place.station, default=None)

    @property
    def pressure_variation(self) -> float:
        if self.verdict.reason == "dry":
            return 1.0
        return float(uniformity.pressure_variation(self.lowest.head, self.highest.head))

    @property
    def flow_span(self) -> tuple[float, float]:
        """The least and the greatest flow of an emitter."""
        line, is_dry = self.block.rows.line, self.verdict.reason == "dry"
        least = 0.0 if is_dry else float(line.outflow(self.lowest.head))
        return least, float(line.outflow(self.highest.head))

    @property
    def flow_variation(self) -> float:
        least, most = self.flow_span
        return 1 - least / most if least else 1.0

    @property
    def emission_uniformity(self) -> float:
        """Without a CV it is that of perfectly made emitters."""
        least = self.flow_span[0]
        share = min(least / self.trial.mean_flow, 1.0) if least else 0.0
        return self.block.rows.criterion.manufacture * share

    @property
    def row_speed(self) -> Speed:
        """At the inlet of a run, in the row that takes the most water."""
        line, row = self.block.rows.line, int(self.solution.row_flows.argmax())
        inflow = max(np.nansum(line.outflow(heads[row])) for heads in self.solution.heads)
        velocity = float(friction.velocity(inflow, self.block.rows.pipe.bore))
        return Speed(velocity, self.block.row_velocity)

    @cached_property
    def flushing_needs(self) -> flushing.InletNeeds | None:
        """The head and the flow at the inlet of the row that is hardest to flush."""
        rows = self.block.rows
        needs = [
            flushing.inlet_needs(rows.line, rows.gains(side, counts.max()), self.block.flushing)
            for side, counts in enumerate(self.block.counts)
        ]
        return max(filter(None, needs)) if all(needs) else None

    def to_dict(self) -> dict[str, Any]:
        block, layout, dry_from = self.block, self.block.layout, self.dry_from
        answer = {
            "criterion": block.rows.target.measure,
            "pipe": block.rows.pipe.name or None,
            "inside_diameter_mm": 1000 * block.rows.pipe.bore,
            "rows": layout.rows,
            "length_m": layout.length,
            "last_length_m": layout.last_length,
            "back_length_m": layout.back_length,
            "emitter_count": block.emitter_count,
            "pressure_variation": self.pressure_variation,
            "flow_variation": self.flow_variation,
            "emission_uniformity": self.emission_uniformity,
            "cv": block.rows.emitter_data.cv,
            "inlet_head_m": self.solution.inlet_head,
            "inlet_flow_lps": 1000 * self.trial.inflow,
            "mean_flow_lph": 3.6e6 * self.trial.mean_flow,
            "lowest_head_m": self.lowest.head,
            "lowest_head_at": self.lowest.to_dict(),
            "highest_head_m": self.highest.head,
            "highest_head_at": self.highest.to_dict(),
            "runs_dry": dry_from is not None,
            "dry_rows": self.dry_rows,
            "dry_from": dry_from.to_dict() if dry_from else None,
            "submain": [
                {
                    "pipe": stretch.pipe.name or None,
                    "inside_diameter_mm": 1000 * stretch.pipe.bore,
                    "length_m": stretch.length,
                    "towards": "first-row" if stretch.arm else "last-row",
                    "velocity_mps": stretch.velocity,
                }
                for stretch in self.trial.stretches
            ],
            "flushing": flushing_dict(block.flushing, self.flushing_needs),
            "advice": self.remedies.to_dict() if self.remedies else None,
        }
        if typical := self.with_typical_barbs:
            answer["with_typical_barb_loss"] = {
                "barb_loss": TYPICAL_BARB_LOSS,
                "verdict": typical.verdict.band,
                "pressure_variation": typical.pressure_variation,
                "inlet_head_m": typical.solution.inlet_head,
            }
        return answer


def complete_block(block: Block, rank: Rank = "bore") -> BlockDesign:
    """Place the submain if that is asked for, and choose its pipe unless it has one."""
    if block.finds_crossing:
        fed = block if block.submain else _with_chosen_pipe(block, rank).block
        block = block.with_layout(best_crossing(fed))
    if block.submain:
        return BlockDesign(block)
    design = _with_chosen_pipe(block, rank)
    if block.is_tapered:
        return replace(design, block=tapered(design.block, design.chosen_from))
    return design


def _with_chosen_pipe(block: Block, rank: Rank) -> BlockDesign:
    """If no pipe can feed the block, the widest shows why."""
    if choice := choose_submain(block, rank):
        return BlockDesign(block.with_pipe(choice.pipe), choice.series)
    return BlockDesign(block.with_pipe(block.offered[0][-1]), block.offered[0])
