"""The blocks, valves and mains of a rectangle, where they lie."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, pairwise

from nomograms._design.block_case import Block
from nomograms._design.field_case import (
    SOURCE_NAME,
    Arrival,
    Field,
    Main,
    Plan,
    Plot,
    Rectangle,
    Spot,
    Valve,
    Water,
)
from nomograms._design.field_cuts import Cut, best_cut, strip_rows, with_rows

_SHORTEST_MAIN = 0.05  # m; two junctions that are nearer are one


def laid_out(field: Field, land: Rectangle, model: Block, water: Water) -> Field:
    """`field` with blocks like the model, numbered from the top left, and mains to them."""
    assert field.crop is not None
    cut = best_cut(land, model, field.source, field.crop, field.rank)
    plots, blocks, first_row = [], [], 0
    for rows in strip_rows(land.rows, cut.strips):
        for column in range(cut.columns):
            plots.append(_plot(land, cut, column, first_row, rows))
            blocks.append(with_rows(cut.block, rows))
        first_row += rows
    entry = _entry(water.arrival, land)
    spots = [plot.valve for plot in plots]
    combs = [list(_comb(entry, spots, along_x)) for along_x in (True, False)]
    links = min(combs, key=_length)
    names = _names(entry, links, spots, has_its_own_source=water.distance > 0)
    mains = []
    for start, end in links:
        rise = _level(land, end) - _level(land, start)
        mains.append(Main(names[start], names[end], _distance(start, end), rise))
    junctions = [(name, spot) for spot, name in names.items()]
    if water.distance:
        mains.insert(0, Main(SOURCE_NAME, names[entry], water.distance))
        junctions.insert(0, (SOURCE_NAME, _outside(entry, water.distance, land)))
    valves = (
        Valve(f"B{number}", names[spot], block)
        for number, (spot, block) in enumerate(zip(spots, blocks, strict=True), start=1)
    )
    plan = Plan(land, model, water, tuple(plots), tuple(junctions))
    return replace(field, valves=tuple(valves), mains=tuple(mains), plan=plan)


def _plot(land: Rectangle, cut: Cut, column: int, first_row: int, rows: int) -> Plot:
    """The valve stands where the block's own layout has its inlet, but not outside the block."""
    layout, length = with_rows(cut.block, rows).layout, land.length / cut.columns
    corner = Spot(column * length, first_row * land.row_spacing)
    opposite = Spot(corner.x + length, corner.y + rows * land.row_spacing)
    x = corner.x + layout.back_length if land.slope >= 0 else opposite.x - layout.back_length
    inwards = max(land.row_spacing / 2 - float(layout.positions[0]), 0.0)  # from the upper edge
    y = corner.y + inwards if land.cross_slope >= 0 else opposite.y - inwards
    return Plot(corner, opposite, _spot(x, y))


def _spot(x: float, y: float) -> Spot:
    """On a fine grid, so that places which are the same compare as equal."""
    return Spot(*(round(round(one / _SHORTEST_MAIN) * _SHORTEST_MAIN, 2) + 0.0 for one in (x, y)))


def _entry(arrival: Arrival, land: Rectangle) -> Spot:
    def share(first_edge: str, last_edge: str) -> float:
        if first_edge in arrival:
            return 0.0
        return 1.0 if last_edge in arrival else 0.5

    return _spot(share("left", "right") * land.length, share("top", "bottom") * land.width)


def _outside(entry: Spot, distance: float, land: Rectangle) -> Spot:
    """Straight out from the edge of the field."""
    if entry.x < _SHORTEST_MAIN or entry.x > land.length - _SHORTEST_MAIN:
        return Spot(entry.x + math.copysign(distance, entry.x - land.length / 2), entry.y)
    return Spot(entry.x, entry.y + math.copysign(distance, entry.y - land.width / 2))


def _level(land: Rectangle, spot: Spot) -> float:
    return -land.slope * spot.x - land.cross_slope * spot.y


def _distance(start: Spot, end: Spot) -> float:
    return round(abs(end.x - start.x) + abs(end.y - start.y), 2)


def _length(links: Sequence[tuple[Spot, Spot]]) -> float:
    return round(sum(_distance(*link) for link in links), 2)


def _comb(entry: Spot, valves: Sequence[Spot], along_x: bool) -> Iterator[tuple[Spot, Spot]]:
    """A main to the nearest line of valves, a trunk along that line, and branches across it."""

    def spot(along: float, across: float) -> Spot:
        return Spot(along, across) if along_x else Spot(across, along)

    def place(one: Spot) -> tuple[float, float]:
        return (one.x, one.y) if along_x else (one.y, one.x)

    branches: dict[float, set[float]] = {}
    for along, across in map(place, valves):
        branches.setdefault(along, set()).add(across)
    start, side = place(entry)
    sides = set().union(*branches.values())
    trunk = min(max(side, min(sides)), max(sides))
    if trunk != side:
        yield entry, spot(start, trunk)
    for near, far in _outwards(start, set(branches)):
        yield spot(near, trunk), spot(far, trunk)
    for along, stops in sorted(branches.items()):
        for near, far in _outwards(trunk, stops):
            yield spot(along, near), spot(along, far)


def _outwards(start: float, stops: set[float]) -> Iterator[tuple[float, float]]:
    """From `start` to each stop in turn, first one way and then the other."""
    yield from pairwise([start, *sorted(stop for stop in stops if stop > start)])
    yield from pairwise([start, *sorted((stop for stop in stops if stop < start), reverse=True)])


def _names(
    entry: Spot,
    links: Sequence[tuple[Spot, Spot]],
    valves: Sequence[Spot],
    has_its_own_source: bool,
) -> dict[Spot, str]:
    """The valve of block B3 stands at V3. Other junctions are J1, J2 and so on."""
    at_valves = {spot: f"V{number}" for number, spot in enumerate(valves, start=1)}
    names = {} if has_its_own_source else {entry: SOURCE_NAME}
    numbers = count(1)
    for spot in (entry, *(end for _, end in links)):
        if spot not in names:
            names[spot] = at_valves.get(spot) or f"J{next(numbers)}"
    return names
