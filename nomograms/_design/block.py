"""A designed block: every emitter solved, one verdict, and what would mend it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nomograms._base.errors import NomogramsError
from nomograms._design.block_case import SIDES, Block
from nomograms._design.block_mending import Mends, find_mends
from nomograms._design.block_sizing import Series, best_crossing, choose_submain, tapered
from nomograms._design.block_trial import Trial, inlet_head
from nomograms._design.usual_values import TYPICAL_BARB_LOSS
from nomograms._design.verdict import Verdict
from nomograms._inputs.quantities import HEAD
from nomograms.solvers import block as solver
from nomograms.solvers import flushing, friction, uniformity
from nomograms.solvers.arrays import Floats
from nomograms.solvers.exact import DRY

_CORRECTIONS = 12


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
    block: Block
    offered: Sequence[Series] = ()  # the pipes from which a submain can be chosen
    catalog: str = ""  # the name of their catalog, or of the one that has the given pipes
    chosen_from: Series = ()  # empty if the user gave the submain
    crossing_is_found: bool = False

    @cached_property
    def solution(self) -> solver.BlockSolution:
        block, head = self.block, inlet_head(self.block)
        wanted = None if block.rows.criterion.working_range else block.mean_flow
        for _ in range(_CORRECTIONS):  # the head that was found is rough if the block runs dry
            if head is None or not HEAD.admits(head):
                break
            found = solver.solve(block.sides, block.arms, head)
            if not wanted or abs((share := Trial(block, found).mean_flow / wanted) - 1) < 1e-3:
                return found
            head /= max(share, 0.25)
        raise NomogramsError(
            "no inlet head gives the emitters of this block what they need; "
            "give the inlet head to see why, or use shorter rows or wider pipes"
        )

    @cached_property
    def trial(self) -> Trial:
        return Trial(self.block, self.solution)

    @cached_property
    def verdict(self) -> Verdict:
        return self.trial.verdict(limits_velocity=bool(self.chosen_from))

    @cached_property
    def mends(self) -> Mends | None:
        if self.verdict.passes:
            return None
        return find_mends(self.block, self.offered, self.chosen_from)

    @cached_property
    def with_typical_barbs(self) -> "BlockDesign | None":
        """The same pipes with a typical barb loss; None if the real one is known."""
        rows = self.block.rows
        if not rows.emitter_data.lacks_barb_loss:
            return None
        barbed = replace(rows, emitter_data=rows.emitter_data.with_typical_barb_loss())
        block = replace(self.block, rows=barbed)
        return BlockDesign(replace(block, head=inlet_head(block) or self.solution.inlet_head))

    def _place(self, side: int, index: int) -> Place:
        heads = self.solution.heads[side]
        row, emitter = divmod(int(index), heads.shape[1])
        station = round((emitter + 1) * self.block.rows.emitters.spacing, 9)
        return Place(side, row, station, max(float(heads[row, emitter]), 0.0))

    def _first_with(self, head: float) -> Place:
        found = ((side, heads == head) for side, heads in enumerate(self.solution.heads))
        return next(self._place(side, int(has.argmax())) for side, has in found if has.any())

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
                places.append(self._place(side, row * dry.shape[1] + emitter))
        return min(places, key=lambda place: place.station, default=None)

    def row_heads(self, place: Place) -> Floats:
        """Of the emitters of one row."""
        return self.solution.heads[place.side][
            place.row, : self.block.counts[place.side][place.row]
        ]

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
    def row_velocity(self) -> float:
        """The highest at the inlet of a row."""
        inflow = max(side.summary(self.solution.row_heads)[0].max() for side in self.block.sides)
        return float(friction.velocity(inflow, self.block.rows.pipe.bore))

    @cached_property
    def flushing_needs(self) -> tuple[float, float] | None:
        """The head and the flow at the inlet of the row that is hardest to flush."""
        rows = self.block.rows
        needs = [
            flushing.inlet_needs(rows.line, rows.gains(side, counts.max()), self.block.flushing)
            for side, counts in enumerate(self.block.counts)
        ]
        return max(filter(None, needs)) if all(needs) else None

    def to_dict(self) -> dict[str, Any]:
        block, layout, dry_from = self.block, self.block.layout, self.dry_from
        flush_head, flush_flow = self.flushing_needs or (None, None)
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
            "dry_from": dry_from and dry_from.to_dict(),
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
            "flushing": {
                "velocity_mps": block.flushing.velocity,
                "end_head_m": block.flushing.end_head,
                "inlet_head_m": flush_head,
                "inlet_flow_lps": flush_flow and 1000 * flush_flow,
            },
            "advice": self.mends and self.mends.to_dict(),
        }
        if typical := self.with_typical_barbs:
            answer["with_typical_barb_loss"] = {
                "barb_loss": TYPICAL_BARB_LOSS,
                "verdict": typical.verdict.band,
                "pressure_variation": typical.pressure_variation,
                "inlet_head_m": typical.solution.inlet_head,
            }
        return answer


def complete_block(
    block: Block,
    offered: Sequence[Series],
    catalog: str = "",
    *,
    taper: bool = False,
    find_crossing: bool = False,
) -> BlockDesign:
    """Place the submain if that is asked for, and choose its pipe unless it has one."""
    if find_crossing:
        fed = block if block.submain else choose_submain(block, offered)[0]
        block = block.with_layout(best_crossing(fed))
    series: Series = ()
    if not block.submain:
        block, series = choose_submain(block, offered)
        block = tapered(block, series) if taper else block
    return BlockDesign(block, offered, catalog, series, find_crossing)
