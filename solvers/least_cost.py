"""The cheapest mains of a tree that give every junction its head in every shift.

A main may be laid in several sizes, so its cost is a convex, broken line of the head that it
loses. The cheapest losses are then a linear program. At any loss the cheapest main has two sizes
at most: those at the ends of that piece of the line. Heads are in m.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Indices, floats
from .roots import ConvergenceError
from .tree import Tree

_TOLERANCE = 1e-6  # m
_NEARER_FIRST = 1e-3  # of a price, so that of equal mains the one nearer the source is widened
_ADDED_AT_ONCE = 200  # conditions that the last answer broke


@dataclass(frozen=True, eq=False)
class CostLine:
    """The sizes worth having in one main, from the cheapest to the one that loses least."""

    sizes: Indices  # their places among those that were offered
    losses: Floats  # of the whole main in that size, at its greatest flow
    costs: Floats

    @classmethod
    def of(cls, losses: Floats, costs: Floats) -> "CostLine":
        """A size is left out if two others together lose the same for less.

        >>> CostLine.of(floats([9, 5, 4, 1]), floats([1, 4, 3, 9])).sizes.tolist()
        [0, 2, 3]
        """
        kept: list[int] = []

        def price_of_head(cheaper: int, dearer: int) -> float:
            return float((costs[dearer] - costs[cheaper]) / (losses[cheaper] - losses[dearer]))

        for size in np.lexsort((losses, costs)).tolist():
            if kept and losses[size] >= losses[kept[-1]]:
                continue
            while len(kept) > 1 and price_of_head(*kept[-2:]) >= price_of_head(kept[-1], size):
                kept.pop()
            kept.append(size)
        return cls(np.array(kept), losses[kept], costs[kept])

    def mix(self, loss: float) -> tuple[int, int, float]:
        """The size that loses less, the one that loses more, and the share of the first."""
        place = float(np.interp(-loss, -self.losses, np.arange(len(self.sizes))))
        more = min(int(place), len(self.sizes) - 1)
        less = min(more + 1, len(self.sizes) - 1)
        return int(self.sizes[less]), int(self.sizes[more]), place - more


@dataclass(frozen=True, eq=False)
class Program:
    """Its tables have a line for each shift and a column for each main."""

    tree: Tree
    lines: Sequence[CostLine]
    shares: Floats  # of its loss at its greatest flow, that a main has in that shift
    levels: Floats  # that the water must have at the end of the main, above the source
    head_price: float = 0.0  # of one more metre at the source

    def heads_needed(self, losses: Floats) -> Floats:
        """At the source, for each junction and shift."""
        return self.levels + self.tree.from_the_source(self.shares * losses)

    @property
    def least_head(self) -> float:
        """With the sizes that lose least."""
        return float(self.heads_needed(floats([one.losses[-1] for one in self.lines])).max())


def cheapest_losses(program: Program, heads: tuple[float, float]) -> Floats | None:
    """The loss of each main, with the head at the source in this span. None if it is too low.

    Few of the conditions matter in the end, so only those that an answer breaks are added.
    """
    if program.least_head > heads[1] + _TOLERANCE:
        return None
    losses = floats([line.losses[0] for line in program.lines])
    head = heads[0] if program.head_price else heads[1]
    conditions: list[tuple[int, int]] = []
    while True:
        short = program.heads_needed(losses) - head
        for condition in conditions:
            short[condition] = 0.0
        worst = np.argsort(-short, axis=None)[:_ADDED_AT_ONCE]
        broken = worst[short.flat[worst] > _TOLERANCE]
        if not broken.size:
            return losses
        conditions += [divmod(int(one), short.shape[1]) for one in broken]
        losses, head = _solve(program, conditions, heads)


def _solve(
    program: Program, conditions: Sequence[tuple[int, int]], heads: tuple[float, float]
) -> tuple[Floats, float]:
    """The loss of each main, and the head at the source, under these conditions alone.

    The variables are the head at the source, the head that each main saves on its cheapest size,
    and how much of that saving comes from each piece of its cost line.
    """
    from scipy import optimize, sparse

    lines, count = program.lines, len(program.lines)
    cheapest = floats([line.losses[0] for line in lines])
    pieces = np.concatenate([-np.diff(line.losses) for line in lines])  # the most that each saves
    owners = np.repeat(np.arange(count), [len(line.sizes) - 1 for line in lines])
    prices = np.concatenate([np.diff(line.costs) for line in lines]) / pieces
    prices *= 1 + _NEARER_FIRST * owners / count
    width = 1 + count + len(pieces)

    # For each condition, the head at the source and the savings on the way make up what is needed.
    paths = [program.tree.path_to(main) for _, main in conditions]
    rows = np.repeat(np.arange(len(paths)), [len(path) for path in paths])
    shifts, ends = np.array(conditions).T
    mains = np.concatenate(paths)
    saved = sparse.csr_array(
        (program.shares[shifts[rows], mains], (rows, 1 + mains)), shape=(len(paths), width)
    )
    at_source = sparse.csr_array(
        (np.ones(len(paths)), (np.arange(len(paths)), np.zeros_like(shifts))), shape=saved.shape
    )
    needed = program.heads_needed(cheapest)[shifts, ends]

    # The saving of each main is the sum of its pieces.
    signs = np.append(np.ones(count), -np.ones(len(pieces)))
    adding_up = sparse.csr_array(
        (signs, (np.append(np.arange(count), owners), np.arange(1, width))), shape=(count, width)
    )

    costs = np.concatenate(([program.head_price], np.zeros(count), prices))
    usual_cost = float(np.median(costs[costs > 0])) if costs.any() else 1.0
    found = optimize.linprog(  # type: ignore[call-overload]
        costs / max(usual_cost, 1e-300),  # so that the currency does not sway the tolerances
        A_ub=-(saved + at_source),
        b_ub=_TOLERANCE - needed,
        A_eq=adding_up,
        b_eq=np.zeros(count),
        bounds=[heads, *[(0.0, None)] * count, *((0.0, most) for most in pieces.tolist())],
        method="highs",
    )
    if found.x is None:
        raise ConvergenceError("the search for the cheapest mains did not settle")
    return cheapest - found.x[1 : 1 + count], float(found.x[0])
