"""Cutting a rectangle into the fewest equal blocks that are desirable and fit the source.

The rows run along its length. A cut makes columns along the rows and strips across them. Strips
differ by one row at most.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from nomograms._base.errors import NomogramsError
from nomograms._design.block_case import Block, Layout
from nomograms._design.block_sizing import SHORTEST_RUN, best_crossing, choose_submain
from nomograms._design.block_trial import Trial, estimated
from nomograms._design.chooser import NEARLY_AS_GOOD, Rank
from nomograms._design.field_case import Crop, Rectangle, Source
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import BORE
from nomograms.solvers.block import MOST_IN_A_BLOCK, MOST_IN_A_ROW, MOST_ROWS
from nomograms.solvers.watering import watering_time

MOST_BLOCKS_CUT = 200
_FEWEST_ROWS = 2
_MOST_PLAIN_COLUMNS = 20  # that are tried when no cut is desirable
_NEARLY_THE_LEAST = 1.02  # times the least flow; more blocks are not worth a smaller gain
_LEAST_SHARE = 0.8  # of what its rows would take alone; a desirable block takes more
_WITHOUT_FRICTION = Pipe("", BORE.highest)


@dataclass(frozen=True)
class Cut:
    """Its block has the rows of the largest strip. Its front runs and its submain go downhill."""

    columns: int
    strips: int
    block: Block
    flow: float  # of that block
    hours: float | None  # None unless the block is desirable

    @property
    def count(self) -> int:
        return self.columns * self.strips

    def flow_needed(self, source: Source) -> float:
        """To water the field within the source's hours. It is infinite if no flow would."""
        shifts = self.most_shifts(source)
        return self.flow * math.ceil(self.count / shifts) if shifts else math.inf

    def most_shifts(self, source: Source) -> int:
        return int(source.hours_in_force / self.hours) if self.hours else 0

    def fits(self, source: Source) -> bool:
        return self.flow_needed(source) <= (source.flow or math.inf)


def strip_rows(rows: int, strips: int) -> list[int]:
    return [rows // strips + (strip < rows % strips) for strip in range(strips)]


def with_rows(block: Block, rows: int) -> Block:
    return block.with_layout(replace(block.layout, rows=rows))


def best_cut(land: Rectangle, model: Block, source: Source, crop: Crop, rank: Rank) -> Cut:
    """`model` has the dripline and the limits of every block.

    If the source is too weak for any cut, this is the one that would need the least flow. If no
    cut is desirable, it is the first that fits the source, so that its verdict shows why.
    """
    cutter, most = _Cutter(land, model, crop, rank), source.flow or math.inf
    desirable: list[Cut] = []
    for columns, strips in cutter.in_order(most):
        if desirable and columns * strips > _last_worth_trying(desirable[0], source):
            break
        if (cut := cutter.desirable(columns, strips)) and cut.flow <= most:
            if cut.fits(source):
                return cut
            desirable.append(cut)
    if not desirable:
        return cutter.plain(most)
    least = min(cut.flow_needed(source) for cut in desirable)
    return next(cut for cut in desirable if cut.flow_needed(source) <= _NEARLY_THE_LEAST * least)


def _last_worth_trying(first: Cut, source: Source) -> int:
    """A count of blocks that the shifts share evenly needs the least flow. Two such are tried."""
    shifts = first.most_shifts(source)
    return first.count + 2 * shifts if shifts else 0


@lru_cache(maxsize=256)  # the remedies cut the same field again and again
def _passing(block: Block, rank: Rank) -> Trial | None:
    row = block.layout.length + block.layout.back_length
    if block.layout.rows * row / block.rows.emitters.spacing > MOST_IN_A_BLOCK:
        return None
    choice = choose_submain(block, rank)
    if choice and choice.verdict.passes and choice.pipe.serves_as("submain"):
        return estimated(block.with_pipe(choice.pipe))
    return None


@lru_cache(maxsize=256)
def _fed_two_ways(row: Block) -> tuple[Trial, ...]:
    """At its upper end, and where it is most even."""
    crossed = row.with_layout(best_crossing(row))
    ways = [row] if crossed == row else [row, crossed]
    return tuple(filter(None, map(estimated, ways)))


class _Cutter:
    def __init__(self, land: Rectangle, model: Block, crop: Crop, rank: Rank) -> None:
        self.land, self.crop, self.rank = land, crop, rank
        self.model = replace(model, rows=replace(model.rows, ground=abs(land.slope)))
        self.too_many_rows: dict[int, int] = {}  # for a number of columns, the fewest that failed

    def in_order(self, most_flow: float) -> Iterator[tuple[int, int]]:
        """Columns and strips that may do: the fewest blocks first, then the fewest submains."""
        land = self.land
        for count in range(1, MOST_BLOCKS_CUT + 1):
            for columns in (one for one in range(1, count + 1) if count % one == 0):
                strips = count // columns
                is_too_small = columns > 1 and land.length / columns < 2 * SHORTEST_RUN
                if is_too_small or (strips > 1 and land.rows // strips < _FEWEST_ROWS):
                    continue
                rows = math.ceil(land.rows / strips)
                flows = (rows * trial.inflow for trial in self.desirable_alone(columns))
                if any(_LEAST_SHARE * flow <= most_flow for flow in flows):
                    yield columns, strips

    def rows_alone(self, columns: int) -> tuple[Trial, ...]:
        """One row, without a submain."""
        length, spacing = self.land.length / columns, self.model.rows.emitters.spacing
        if not 1 <= length / spacing <= MOST_IN_A_ROW:
            return ()
        whole = Layout(1, self.land.row_spacing, length, length)
        return _fed_two_ways(self.model.with_layout(whole).with_pipe(_WITHOUT_FRICTION))

    def desirable_alone(self, columns: int) -> list[Trial]:
        return [one for one in self.rows_alone(columns) if one.verdict(is_chosen=False).passes]

    def desirable(self, columns: int, strips: int) -> Cut | None:
        sizes = sorted(set(strip_rows(self.land.rows, strips)), reverse=True)
        if sizes[0] >= self.too_many_rows.get(columns, MOST_ROWS + 1):
            return None
        if (trial := self._desirable_rows(columns, sizes)) is None:
            self.too_many_rows[columns] = sizes[0]
            return None
        return self._cut(columns, strips, trial)

    def _desirable_rows(self, columns: int, sizes: list[int]) -> Trial | None:
        """The simplest layout with which blocks of each size pass. The trial is the largest."""
        largest, *smaller = sizes
        for is_in_the_middle in (False, True) if min(sizes) > 1 else (False,):
            for alone in self.desirable_alone(columns):
                layout = replace(
                    alone.block.layout,
                    submain_slope=abs(self.land.cross_slope),
                    fed_in_middle=is_in_the_middle,
                )
                block = self.model.with_layout(layout)
                trial = _passing(with_rows(block, largest), self.rank)
                if trial and all(_passing(with_rows(block, rows), self.rank) for rows in smaller):
                    return trial
        return None

    def _cut(self, columns: int, strips: int, trial: Trial) -> Cut:
        layout, crop = trial.block.layout, self.crop
        area = layout.rows * (layout.length + layout.back_length) * layout.row_spacing
        hours = watering_time(crop.need, crop.efficiency_in_force, trial.inflow, area)
        return Cut(columns, strips, replace(trial.block, submain=()), trial.inflow, hours)

    def plain(self, most_flow: float) -> Cut:
        """The columns whose rows come nearest to passing, in as few strips as the source allows."""
        land = self.land
        most_columns = min(int(land.length / (2 * SHORTEST_RUN)), _MOST_PLAIN_COLUMNS)
        columns_of = {
            trial: columns
            for columns in range(1, max(most_columns, 1) + 1)
            for trial in self.rows_alone(columns)
        }
        if not columns_of:
            raise NomogramsError(
                "the rows of this field cannot be fed; check its length, slope and pressure"
            )
        excesses = {trial: trial.verdict(is_chosen=False).excess for trial in columns_of}
        least = max(min(excesses.values()), 0.0)
        alone = next(one for one in excesses if excesses[one] <= least + NEARLY_AS_GOOD)
        rows_fed = max(most_flow / max(alone.inflow, 1e-12), _FEWEST_ROWS)
        most_rows = min(MOST_ROWS, MOST_IN_A_BLOCK // alone.block.emitter_count)
        rows = int(min(rows_fed, most_rows, land.rows))
        strips = math.ceil(land.rows / rows)
        if columns_of[alone] * strips > MOST_BLOCKS_CUT:
            raise NomogramsError(
                f"the field would need more than {MOST_BLOCKS_CUT} blocks; "
                "check its size and the source's flow, or design it in parts"
            )
        layout = replace(alone.block.layout, rows=rows, submain_slope=abs(land.cross_slope))
        return Cut(
            columns_of[alone], strips, self.model.with_layout(layout), rows * alone.inflow, None
        )
