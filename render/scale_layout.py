"""Fitting free-standing scales into a box, with room for all that stands around them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product

import numpy as np

from .alignment import Numbered, gaps, numbers_depth
from .canvas import Canvas
from .curved_scale import CurvedScale, Hand
from .geometry import Box, Numbers, Points
from .scale_headings import Heading, headings_height

_HANDS: tuple[Hand, Hand] = (-1, 1)
_FOOT = 2.0  # mm under the scales, for half of the lowest number
_NEAR = 6.0  # mm from a scale: its ticks, a strip, and the start of its numbers


@dataclass(frozen=True)
class Wanted:
    """A scale that is still to be placed. Its path lies in the square from 0 to 1."""

    scale: CurvedScale
    heading: Heading
    behind: float = 0.0  # mm that its strips and named values need
    hand: Hand | None = None  # else the side that has most room
    is_backed: bool = False  # by another scale on the same line


def _filling(box: Box, scale: CurvedScale) -> CurvedScale:
    return replace(scale, path=scale.path * (box.width, box.height) + (box.left, box.top))


def lay_scales(canvas: Canvas, room: Box, wanted: Sequence[Wanted]) -> tuple[Box, list[Numbered]]:
    """The box that the square is stretched to, and the scales in it."""
    box = room.inset(12, 12, 12, _FOOT)
    scales = [_filling(box, one.scale) for one in wanted]
    depths = [numbers_depth(canvas, scale) for scale in scales]
    hands = _roomiest_hands(wanted, scales, depths)

    def laid() -> list[Numbered]:
        return [
            Numbered(_filling(box, one.scale), hand, depth + 1.0 if one.is_backed else None)
            for one, hand, depth in zip(wanted, hands, depths, strict=True)
        ]

    for _ in range(3):
        placed = laid()
        sides = [
            (one, depth + 0.5, 0.0 if want.is_backed else want.behind + 0.5)
            for one, depth, want in zip(placed, depths, wanted, strict=True)
        ]
        x = np.concatenate([_level_reach(one, front, back) for one, front, back in sides])
        y = np.concatenate(
            [_beside(one, (_NEAR, -min(back, _NEAR)))[:, 1] for one, _, back in sides]
        )
        above = headings_height(canvas, room, placed, [one.heading for one in wanted])
        box = Box(
            min(box.left + room.left - x.min(), box.centre[0] - 5),
            box.top + room.top + above - y.min(),
            max(box.right + room.right - x.max(), box.centre[0] + 5),
            box.bottom + room.bottom - _FOOT - y.max(),
        )
        if all(one.is_backed for one in wanted):
            box = replace(box, left=room.left, right=room.right)
    return box, laid()


def _beside(one: Numbered, offsets: Sequence[float]) -> Points:
    stations = np.linspace(0, one.scale.length, 25)
    feet, ways = one.scale.along(stations), one.scale.outward(stations, one.hand)
    return np.concatenate([feet + offset * ways for offset in offsets])


def _level_reach(one: Numbered, front: float, back: float) -> Numbers:
    """Text is level, so it reaches as far sideways from a leaning scale as from an upright one."""
    x, beside = _beside(one, (0.0, 1.0))[:, 0].reshape(2, -1)
    sideways = np.clip((beside - x) / 0.6, -1, 1)
    return np.concatenate((x + front * sideways, x - back * sideways))


def _roomiest_hands(
    wanted: Sequence[Wanted], scales: Sequence[CurvedScale], depths: Sequence[float]
) -> tuple[Hand, ...]:
    """The sides on which the scales get least in each other's way: outwards, or else left."""
    choices = [(one.hand,) if one.hand else _HANDS for one in wanted]
    taken = {
        (index, hand): _beside(Numbered(scale, hand), np.linspace(-one.behind, depth, 7).tolist())
        for index, (one, scale, depth) in enumerate(zip(wanted, scales, depths, strict=True))
        for hand in choices[index]
    }
    clashes = {
        (one, other): int((gaps(taken[one], taken[other]) < 3.5).sum())
        for one, other in product(taken, repeat=2)
        if one[0] < other[0]
    }
    rightmost = int(np.argmax([scale.path[:, 0].mean() for scale in scales]))

    def awkwardness(hands: tuple[Hand, ...]) -> int:
        sides = list(enumerate(hands))
        inward = sum(hand != (1 if index == rightmost else -1) for index, hand in sides)
        return 4 * inward + sum(clashes[pair] for pair in combinations(sides, 2))

    return min(product(*choices), key=awkwardness)
