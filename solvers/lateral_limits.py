"""The limits of a lateral by the exact method: its longest run and the bores that pass.

Lengths, bores and heads are in m. Slopes are positive downhill.
"""

import math
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from . import exact, friction, searches, whole_line
from .arrays import Floats, floats
from .exact import MOST_EMITTERS, Dripline
from .supply import Supply
from .uniformity import Criterion
from .whole_line import SettledLine

_BORE_STRIDE, _BORE_STEP = 0.15, 1e-5  # in the logarithm of the bore


@dataclass(frozen=True, eq=False)
class FedLine:
    """A dripline, the rule for the head at its inlet, and what it is judged by."""

    line: Dripline
    supply: Supply
    criterion: Criterion

    def trial(self, gains: Floats) -> SettledLine | None:
        """The line with these falls from the inlet to each emitter, or None if it is starved.

        The heads of compensating emitters are true only where all of them are in range.
        """
        line = exact.always_in_range(self.line) if self.criterion.working_range else self.line
        return whole_line.settle(line.outflow, line.loss, gains, self.supply)

    def excess(self, gains: Floats) -> float:
        """How far that line is from desirable; not positive if it is."""
        if (found := self.trial(gains)) is None:
            return math.inf
        heads, rating = found.heads, self.criterion.rating or math.inf
        if heads.min() <= exact.DRY * heads.max() and not self.criterion.working_range:
            return math.inf
        if not 0 < found.inlet_head <= rating:
            return math.inf
        return float(
            self.criterion.excess(heads.min(), heads.max(), self.criterion.mean_head(heads))
        )

    def gains_on(self, slope: float, count: int) -> Floats:
        return floats(slope * self.line.spacing * np.arange(1.0, count + 1))

    def longest_run(self, slope: float) -> int:
        """The number of emitters up to which every line on this slope is desirable."""
        head, fall = self.supply.head, slope * float(self.line.spacing)

        @cache
        def excess(count: float) -> float:
            return self.excess(self.gains_on(slope, int(count)))

        def next_count(count: int) -> int:
            """Where the fall alone could fail a line, friction can make a longer one pass again."""
            end = head + 2 * count * fall
            is_steep = fall > 0 and self.criterion.excess(head, end, (head + end) / 2) > 0
            if is_steep:
                return max(count + 1, int(count * 1.2))
            return 4 * count if count < 16 else 2 * count

        return searches.longest_passing_count(excess, next_count, MOST_EMITTERS)

    def passing_run_near(self, slope: float, count: int) -> int:
        """The last desirable number of emitters, from an estimate that is right within a few."""

        def passes(count: int) -> bool:
            return self.excess(self.gains_on(slope, count)) <= 0

        if not count or passes(count):
            return count
        shorter = (count - fewer for fewer in (1, 2, 4) if fewer < count)
        return next(filter(passes, shorter), None) or self.longest_run(slope)

    def passing_bores(
        self, gains: Floats, searched: tuple[float, float]
    ) -> tuple[float, float | None] | None:
        """The least and greatest desirable bore. Only steep ground has a greatest."""

        @cache
        def excess(log_bore: float) -> float:
            return replace(self, line=replace(self.line, bore=math.exp(log_bore))).excess(gains)

        narrowest, widest = map(math.log, searched)
        passing = self._a_passing_bore(excess, gains, narrowest, widest)
        if passing is None:
            return None
        least = searches.edge_from(excess, passing, _BORE_STRIDE, narrowest, _BORE_STEP)
        if excess(widest) <= 0:
            return math.exp(least), None
        greatest = searches.edge_from(excess, passing, _BORE_STRIDE, widest, _BORE_STEP)
        return math.exp(least), math.exp(greatest)

    def _a_passing_bore(
        self, excess: searches.Excess, gains: Floats, narrowest: float, widest: float
    ) -> float | None:
        """Any one, from which to search to both sides. All bores here are logarithms."""
        own = math.log(self.line.bore)
        head = self.supply.head + max(float(gains.max()), 0.0)

        def that_loses(share: float) -> float:
            bore = self._bore_that_loses(share * head, len(gains))
            return min(max(math.log(bore), narrowest), widest)

        starved = that_loses(2.0)
        if own > starved and excess(own) <= 0:
            return own
        if excess(widest) <= 0:
            bore = max(own, starved)
            while excess(bore) > 0:
                bore = min(bore + _BORE_STRIDE, widest)
            return bore
        if gains.max() <= 0:
            return None
        # On a fall a narrower pipe may pass, where its friction uses up the gain.
        best = searches.lowest_point(excess, starved, that_loses(0.001), 0.004)
        return best if excess(best) <= 0 else None

    def _bore_that_loses(self, loss: float, count: int) -> float:
        """An estimate, by the classic method."""
        flow = count * float(self.line.outflow(self.supply.head))
        gradient = loss / (count * self.line.spacing)
        return float(friction.least_bore(flow, gradient, friction.EVEN_OUTFLOW))
