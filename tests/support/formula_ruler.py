"""Reading a formula's chart from its SVG, as a technician would: by its ticks, with a ruler."""

import math
import random
import re
from dataclasses import dataclass

import numpy as np
from paper import crossing, read_svg


def layout_of(svg):
    return re.search(r'<svg[^>]* data-layout="(\w+)"', svg)[1]


def _cross(a, b):
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


@dataclass
class Ticks:
    """A scale of any shape. Between two ticks it is read evenly."""

    values: np.ndarray
    spots: np.ndarray

    @classmethod
    def of(cls, paper, name):
        ticks = sorted(paper.find("tick", scale=name), key=lambda tick: float(tick.data["value"]))
        values = np.array([float(tick.data["value"]) for tick in ticks])
        return cls(values, np.array([tick.paths[0][0] for tick in ticks]))

    def holds(self, value):
        return self.values[0] <= value <= self.values[-1]

    def point(self, value):
        return np.array([np.interp(value, self.values, one) for one in self.spots.T])

    def crossings(self, start, end):
        """The values at which a ruler through two points crosses it."""
        sides = _cross(self.spots - start, end - start)
        (before,) = np.nonzero((sides[:-1] > 0) != (sides[1:] > 0))
        share = sides[before] / (sides[before] - sides[before + 1])
        return self.values[before] + share * np.diff(self.values)[before]

    def miss(self, start, end, value):
        """The mm from the value to where the ruler crosses, by the scale's direction there."""
        index = np.clip(np.searchsorted(self.values, value), 1, len(self.values) - 1)
        way = self.spots[index] - self.spots[index - 1]
        off = _cross(start - self.point(value), end - start)
        return abs(off / _cross(way / np.hypot(*way), end - start))


class Reader:
    def __init__(self, svg, inputs, answer, paper=None):
        self.layout, self.paper = layout_of(svg), paper or read_svg(svg)
        self.inputs, self.answer_symbol = list(inputs), answer
        self.answer = Ticks.of(self.paper, answer)
        named = {tick.data["scale"] for tick in self.paper.find("tick")}
        self.scales = {name: Ticks.of(self.paper, name) for name in inputs if name in named}

    def order(self):
        """The inputs as the steps name them."""
        if self.layout != "chain":
            return self.inputs
        named = re.findall(r"(\w+) =", " ".join(self.texts("instruction-value")))
        # A figure has no values. Its legend gives the order, which is read here in English.
        named = named or re.findall(r"(?:ruler from|to) (\w+)", " ".join(self.texts("body")))
        return [name for name in named if name in self.inputs]

    def texts(self, role):
        return [label.text for label in self.paper.labels if role in label.classes]

    def last_ruler(self, case, order=None):
        start, *others = (self.scales[name].point(case[name]) for name in order or self.order())
        if not others:
            return start, start + np.array([1.0, 0.0])
        lines = sorted(self.paper.find("turning-line"), key=lambda one: one.data["turning-line"])
        for line, end in zip(lines, others, strict=False):
            (x, foot), (_, head) = line.paths[0]
            start = start + (end - start) * (x - start[0]) / (end[0] - start[0])
            assert head - 0.2 <= start[1] <= foot + 0.2, "the ruler misses the turning line"
        return start, others[-1]

    def cases(self, count, seed=0):
        """The ends of the scales, and ticks all over them."""
        chance = random.Random(seed)
        for number in range(count):
            yield {
                name: chance.choice(ticks.values[[0, -1]] if number % 4 == 0 else ticks.values)
                for name, ticks in self.scales.items()
            }

    def misses(self, truth, count=200):
        """In mm, for each reading whose true answer lies between the answer's ticks."""
        if self.layout == "curves":
            return list(self._misses_of_curves(truth))
        order, found = self.order(), []
        for case in self.cases(count):
            start, end = self.last_ruler(case, order)
            if self.answer.holds(answer := truth(**case)):
                assert len(self.answer.crossings(start, end)) <= 1, "the ruler crosses twice"
                found.append(self.answer.miss(start, end, answer))
        return found

    def _misses_of_curves(self, truth):
        (across,) = self.scales
        family = next((name for name in self.inputs if name != across), None)
        foot, side = self.paper.scale(across), self.paper.scale(self.answer_symbol)
        for value, pieces in self.paper.curves(family or self.answer_symbol).items():
            for entry in foot.spread(15):
                if (found := crossing(pieces, 0, foot.place(entry))) is not None:
                    answer = truth(**{across: entry}, **({family: value} if family else {}))
                    yield abs(found - side.place(answer))


def random_formula(seed, count):
    """An equation, the same in Python, and its ranges. Most of those with two inputs do not add."""
    chance = random.Random(seed)
    names = "uvxyz"[:count]
    ranges = {}
    for name in names:
        low = chance.choice((0.1, 0.2, 0.5, 1, 2, 5))
        ranges[name] = low, round(low * chance.choice((2, 3, 5, 10, 20)), 1)

    def part(name):
        power, shift = chance.choice((0.5, 0.75, 1.5, 2)), chance.choice((1, 2, 5))
        forms = (name, f"{name}**{power}", f"({name} + {shift})", f"(1 + {shift}/{name})")
        return chance.choice((*forms, f"ln({shift + 1} + {name}**2)", f"sqrt({name} + {shift})"))

    if count == 2:
        form = chance.choice(
            ("{u} * {v}", "{u} + {v}", "{u} * {v} + {u2}", "{u} / ({v} + {u2})", "{u} * {v} - {v2}",
             "sqrt({u} + {v}) * {u2}", "({u} + {v}) * ({u2} + {v2})", "{u} / {v} + {u2} * {v2}")
        )  # fmt: skip
        right = form.format(u=part("u"), v=part("v"), u2=part("u"), v2=part("v"))
    else:
        signs = chance.choice(("*/", "*/", "+-"))
        right = part(names[0]) + "".join(
            f" {chance.choice(signs)} {part(one)}" for one in names[1:]
        )
    code = compile(right, "formula", "eval")
    return (
        f"w = {right}",
        lambda **case: eval(code, {"ln": math.log, "sqrt": math.sqrt}, case),
        ranges,
    )
