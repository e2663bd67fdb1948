"""What would make a failing block desirable. Each change stands alone, and has been solved."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from nomograms._design.block_case import Block, Layout, Size
from nomograms._design.block_sizing import Series, best_crossing, tapered
from nomograms._design.block_trial import excess_of
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import BORE, HEAD
from nomograms.solvers.ground import Ground
from nomograms.solvers.searches import last_passing, lowest_point

HIGHEST_TRIED = 2.0  # times the present inlet head
_WIDER_ROWS = (1.1, 1.2, 1.35, 1.6)  # times the bore
_WIDER_SUBMAINS = 2  # sizes past the nearest that a changed block may need
_MARGIN = 2e-4  # of the excess, for a value that is printed to a few figures


@dataclass(frozen=True)
class Mends:
    """A change that does not help is None."""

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
            "submain_pipe": self.submain and self.submain.name,
            "submain_taper": self.taper is not None,
            "length_m": self.crossing and self.crossing.length,
            "last_length_m": self.crossing and self.crossing.last_length,
            "back_length_m": self.crossing and self.crossing.back_length,
            "feed_in_middle": self.feed_in_middle,
            "min_head_m": least,
            "max_head_m": most,
            "max_rows": self.rows,
            "max_row_length_m": self.length,
            "row_diameter_mm": self.bore and 1000 * self.bore,
        }


def find_mends(block: Block, offered: Sequence[Series], chosen_from: Series) -> Mends:
    """`chosen_from` is empty if the user gave the submain; it then stays as it is."""
    search, layout = _Search(block, chosen_from), block.layout
    others = () if chosen_from else (pipe for series in offered for pipe in series)
    is_uniform = not isinstance(block.rows.ground, Ground)
    crossing = best_crossing(block) if is_uniform else layout
    middle = replace(layout, fed_in_middle=layout.rows > 1)
    return Mends(
        submain=next((one for one in others if excess_of(block.with_pipe(one), True) <= 0), None),
        taper=search.taper(),
        crossing=crossing if search.passes(crossing) else None,
        feed_in_middle=search.passes(middle),
        heads=search.heads(),
        rows=search.most_rows(),
        length=search.longest_rows() if is_uniform else None,
        bore=search.wider_bore(),
    )


@dataclass(frozen=True)
class _Search:
    block: Block
    chosen_from: Series

    @property
    def margin(self) -> float:
        """Compensating emitters that get their least head lie on the limit, and have none."""
        is_on_limit = self.block.head is None and self.block.rows.criterion.working_range
        return 0.0 if is_on_limit else _MARGIN

    def excess(self, changed: Block) -> float:
        if not self.chosen_from:
            fits = changed.submain[-1].start < changed.layout.reach
            return excess_of(changed, False) + self.margin if fits else float("inf")
        nearest = self.chosen_from.index(self.block.submain[0].pipe)
        pipes = self.chosen_from[nearest : nearest + 1 + _WIDER_SUBMAINS]
        return min(excess_of(changed.with_pipe(pipe), True) for pipe in pipes) + self.margin

    def passes(self, layout: Layout) -> bool:
        return layout != self.block.layout and self.excess(self.block.with_layout(layout)) <= 0

    def taper(self) -> tuple[Size, ...] | None:
        """On a steep fall, narrower pipe further down uses up the head that the fall gives."""
        if not self.chosen_from:
            return None
        narrowed = tapered(self.block, self.chosen_from)
        return None if narrowed is self.block else narrowed.submain

    def heads(self) -> tuple[float, float] | None:
        """Up to twice the present head, or across the range of compensating emitters."""
        head, rows = self.block.head, self.block.rows
        if head is None or (rows.emitter_data.rated_head is None and rows.emitters.exponent):
            return None
        low, high = rows.criterion.working_range or (head / 3, HIGHEST_TRIED * head)
        low, high = max(low / 2, HEAD.lowest), min(high, HEAD.highest)

        @cache
        def excess(trial: float) -> float:
            return min(self.excess(replace(self.block, head=trial)), 1e3 + 1 / trial)

        step = 1e-3 * min(head, high)
        if excess(best := lowest_point(excess, low, high, 10 * step)) > 0:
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

        halved = (layout.rows >> times for times in range(1, layout.rows.bit_length() - 1))
        few = next((rows for rows in halved if excess(rows) <= 0), None)
        return few and int(last_passing(excess, few, layout.rows, 1))

    def longest_rows(self) -> float | None:
        layout, spacing = self.block.layout, self.block.rows.emitters.spacing

        @cache
        def excess(count: float) -> float:
            first, last, back = (
                min(length, count * spacing)
                for length in (layout.length, layout.last_length, layout.back_length)
            )
            cut = replace(layout, length=first, last_length=last, back_length=back)
            return self.excess(self.block.with_layout(cut))

        now = max(int(counts.max()) for counts in self.block.counts)
        halved = (now >> times for times in range(1, now.bit_length() - 2))
        few = next((count for count in halved if excess(count) <= 0), None)
        return few and spacing * last_passing(excess, few, now, 1)

    def wider_bore(self) -> float | None:
        rows = self.block.rows
        for bore in (round(times * rows.pipe.bore, 4) for times in _WIDER_ROWS):
            if BORE.admits(bore):
                wider = replace(rows, pipe=replace(rows.pipe, bore=bore))
                if self.excess(replace(self.block, rows=wider)) <= 0:
                    return bore
        return None
