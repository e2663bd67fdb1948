"""What would make a failing block desirable. Each change stands alone, and has been solved."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from nomograms._base.numerals import thousandfold
from nomograms._design.block_case import Block, Layout, Size
from nomograms._design.block_sizing import best_crossing, choose_submain
from nomograms._design.block_taper import tapered
from nomograms._design.block_trial import Trial, estimated
from nomograms._design.chooser import Series
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import BORE, HEAD
from nomograms.solvers.ground import Ground
from nomograms.solvers.searches import last_passing, lowest_point

HIGHEST_TRIED = 2.0  # times the present inlet head
_WIDER_ROWS = (1.1, 1.3, 1.6)  # times the bore
_BORE_STEP = 1e-4  # m
_WIDER_SUBMAINS = 2  # sizes past the nearest that a changed block may need for its friction
_MARGIN = 2e-4  # of the excess, for a value that is printed to a few figures
_FEWEST_ROWS, _FEWEST_EMITTERS = 2, 4


@dataclass(frozen=True)
class Remedies:
    """A change that does not help is None or False."""

    row_rating: float | None = None  # this and the next are one change
    submain_rating: float | None = None
    submain: Pipe | None = None
    taper: tuple[Size, ...] | None = None
    crossing: Layout | None = None
    feed_in_middle: bool = False
    heads: tuple[float, float] | None = None
    rows: int | None = None
    length: float | None = None
    bore: float | None = None

    def to_dict(self) -> dict[str, Any]:
        least, most = self.heads or (None, None)
        return {
            "row_rating_m": self.row_rating,
            "submain_rating_m": self.submain_rating,
            "submain_pipe": self.submain.name if self.submain else None,
            "submain_taper": self.taper is not None,
            "length_m": self.crossing.length if self.crossing else None,
            "last_length_m": self.crossing.last_length if self.crossing else None,
            "back_length_m": self.crossing.back_length if self.crossing else None,
            "feed_in_middle": self.feed_in_middle,
            "min_head_m": least,
            "max_head_m": most,
            "max_rows": self.rows,
            "max_row_length_m": self.length,
            "row_diameter_mm": thousandfold(self.bore),
        }


def find_remedies(trial: Trial, chosen_from: Series) -> Remedies:
    """`chosen_from` is empty if the user gave the submain; it then stays as it is."""
    block, layout = trial.block, trial.block.layout
    search = _Search(block, chosen_from)
    is_uniform = not isinstance(block.rows.ground, Ground)
    may_cross = is_uniform and not block.finds_crossing
    crossing = best_crossing(block) if may_cross else layout
    remedies = Remedies(
        submain=None if chosen_from else _other_submain(block),
        taper=search.taper(),
        crossing=crossing if search.passes(crossing) else None,
        feed_in_middle=search.passes(replace(layout, fed_in_middle=layout.rows > 1)),
        heads=search.heads(),
        rows=search.most_rows(),
        length=search.longest_runs() if is_uniform else None,
        bore=search.wider_bore(),
    )
    if trial.verdict(bool(chosen_from)).faults != {"rating"}:
        return remedies
    in_submain = (one.highest_head for one in trial.stretches if one.load.is_too_high)
    return replace(
        remedies,
        row_rating=trial.row_load.head if trial.row_load.is_too_high else None,
        submain_rating=max(in_submain, default=None),
    )


def _other_submain(block: Block) -> Pipe | None:
    choice = choose_submain(block) if block.offered else None
    return choice.pipe if choice and choice.verdict.passes else None


def _most_that_pass(excess: Callable[[float], float], fewest: int, now: int) -> int | None:
    """The greatest count under `now` that passes. It is halved until one does, then refined."""
    failing = now
    while (count := max(failing // 2, fewest)) < failing:
        if excess(count) <= 0:
            return int(last_passing(excess, count, failing, 1))
        failing = count
    return None


def _beyond_any_submain(trial: Trial, excess: float) -> bool:
    """Whether the block fails by more than the whole of what its submain does to the heads."""
    if trial.speed.is_too_high or trial.overloaded:
        excess = trial.spread.excess
    heads = np.append(trial.flow.row_heads, trial.flow.inlet_head)
    return excess > 1.5 * float(np.ptp(heads) / heads.max())


@dataclass(frozen=True)
class _Search:
    block: Block
    chosen_from: Series

    def excess(self, changed: Block) -> float:
        """Not positive if the changed block passes, with a margin for rounding."""
        if self.chosen_from:
            return self._with_a_chosen_pipe(changed)
        fits = changed.submain[-1].start < changed.layout.reach
        trial = estimated(changed) if fits else None
        return trial.excess(is_chosen=False) + _MARGIN if trial else math.inf

    def _with_a_chosen_pipe(self, changed: Block) -> float:
        """From the nearest pipe, wider and then narrower ones are tried while they do better."""
        nearest = self.chosen_from.index(self.block.submain[0].pipe)

        def tried(place: int) -> tuple[Trial | None, float]:
            trial = estimated(changed.with_pipe(self.chosen_from[place]))
            return trial, trial.excess(is_chosen=True) + _MARGIN if trial else math.inf

        best, least = tried(nearest)
        wider, narrower = range(nearest + 1, len(self.chosen_from)), range(nearest - 1, -1, -1)
        for places in (wider, narrower):
            has_improved = False
            for place in places:
                if least <= 0 or (best and _beyond_any_submain(best, least)):
                    return least
                if best and place > nearest + _WIDER_SUBMAINS and not best.speed.is_too_high:
                    break
                trial, excess = tried(place)
                if excess >= least:
                    break
                best, least, has_improved = trial, excess, True
            if has_improved or best is None:
                break
        return least

    def passes(self, layout: Layout) -> bool:
        return layout != self.block.layout and self.excess(self.block.with_layout(layout)) <= 0

    def taper(self) -> tuple[Size, ...] | None:
        """On a steep fall, narrower pipe further down uses up the head that the fall gives."""
        if not self.chosen_from or self.block.is_tapered:
            return None
        narrowed = tapered(self.block, self.chosen_from)
        return None if narrowed is self.block else narrowed.submain

    def heads(self) -> tuple[float, float] | None:
        """Up to twice the present head, or across the range of compensating emitters."""
        head, rows = self.block.head, self.block.rows
        if head is None or (rows.emitter_data.rated_head is None and rows.emitters.exponent):
            return None
        rating = rows.pipe.pressure_rating or math.inf
        low, high = rows.criterion.working_range or (min(head, rating) / 3, HIGHEST_TRIED * head)
        low, high = max(low / 2, HEAD.lowest), min(high, 1.5 * rating, HEAD.highest)

        @cache
        def excess(trial: float) -> float:
            fed = replace(rows, emitter_data=rows.emitter_data.fed_at(trial))
            if_unfed = 1e3 + 1 / trial  # in place of infinity, so that the search finds its way up
            return min(self.excess(replace(self.block, rows=fed, head=trial)), if_unfed)

        step = 1e-3 * min(head, high)
        if low >= high:
            return None
        best = lowest_point(excess, low, high, 10 * step)
        if excess(best) > 0:
            return None
        least, most = (
            end if excess(end) <= 0 else last_passing(excess, best, end, step)
            for end in (low, high)
        )
        return least, most

    def most_rows(self) -> int | None:
        layout = self.block.layout

        @cache
        def excess(rows: float) -> float:
            return self.excess(self.block.with_layout(replace(layout, rows=int(rows))))

        return _most_that_pass(excess, _FEWEST_ROWS, layout.rows)

    def longest_runs(self) -> float | None:
        layout, spacing = self.block.layout, self.block.rows.emitters.spacing

        @cache
        def excess(count: float) -> float:
            return self.excess(self.block.with_layout(layout.cut_to(count * spacing)))

        now = max(int(counts.max()) for counts in self.block.counts)
        count = _most_that_pass(excess, _FEWEST_EMITTERS, now)
        return None if count is None else round(spacing * count, 9)

    def wider_bore(self) -> float | None:
        """To a tenth of a millimetre."""
        rows = self.block.rows

        @cache
        def excess(steps: float) -> float:
            wider = replace(rows, pipe=replace(rows.pipe, bore=steps * _BORE_STEP))
            return self.excess(replace(self.block, rows=wider))

        failing = int(rows.pipe.bore / _BORE_STEP + 1e-6)
        for times in _WIDER_ROWS:
            steps = math.ceil(times * rows.pipe.bore / _BORE_STEP)
            if not BORE.admits(steps * _BORE_STEP):
                break
            if excess(steps) <= 0:
                return round(_BORE_STEP * last_passing(excess, steps, failing, 1), 9)
            failing = steps
        return None
