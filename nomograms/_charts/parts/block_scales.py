"""The scales of the block sheet, and the values for which it has curves."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nomograms._base.text import short_name
from nomograms._charts.parts.bands import variations_inside
from nomograms._design.block_family import BlockFamily
from nomograms._wording.words import Words
from nomograms.render.scales import (
    CURVE_DIGITS,
    Scale,
    round_down,
    round_near,
    round_span,
    round_up,
    round_values,
    tidy,
)
from nomograms.solvers.arrays import floats

_SUBMAINS = (5.0, 300.0)  # m; the lengths for which curves may be drawn
_LONGEST_NAME, _LONGEST_NARROW_NAME = 20, 10  # characters
_GUIDES, _LEAST_HEADS = 12, 7  # about so many lines of each kind
_RISE_A_FALL = 0.4  # a submain is laid downhill where it can be
_FALL_DIGITS = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5)


@dataclass(frozen=True, eq=False)
class BlockScales:
    say: Words
    family: BlockFamily
    is_narrow: bool = False

    @property
    def per_share(self) -> float:
        """What a share of 1 is on the scales of the bands: 100 %, or so much head."""
        if self.family.working_range:
            return self.say.units.head.from_si(self.family.head)
        return 100.0

    def _share_scale(self, part: str, reach: float) -> Scale:
        name = f"{part}-{'loss' if self.family.working_range else 'variation'}"
        span = round_span(0, self.per_share * reach, 12)
        return Scale(name, *span, self.say.each(f"block-scale.{name}"))

    @cached_property
    def row(self) -> Scale:
        family, widest = self.family, max(self.family.edges.values())
        raised = (family.highest_inlet_head - family.head) / family.head
        return self._share_scale("row", max(1.1 * widest, widest + raised))

    @cached_property
    def submain(self) -> Scale:
        """The widest band allows far more loss than a submain has at the velocity limit."""
        narrowest, widest = self.family.edges["desirable"], max(self.family.edges.values())
        if self.family.working_range:
            return self._share_scale("submain", 0.3 * widest)
        return self._share_scale("submain", max(1.25 * narrowest, 0.6 * widest))

    @cached_property
    def fall(self) -> Scale:
        """Up to the fall that alone would take a submain to the top of its scale."""
        family, unit = self.family, self.say.units.length
        most = unit.from_si(family.head * self.submain.high / self.per_share)
        return Scale(
            "submain-fall", 0, round_near(most, _FALL_DIGITS), self.say.each("block-scale.fall")
        )

    @cached_property
    def rise(self) -> Scale:
        most = round_near(self.fall.high * (0.6 if self.family.working_range else _RISE_A_FALL))
        return Scale("submain-rise", 0, most, self.say.each("block-scale.rise"))

    @property
    def guides(self) -> list[float]:
        """Where each guide line crosses the level line. Some do that above the frame."""
        top = self.submain.high
        step = round_near(top / _GUIDES, (1, 2, 2.5, 5))
        fall = self.per_share * self.say.units.length.to_si(self.fall.high) / self.family.head
        last = min(top + 0.7 * fall, 0.9 * self.per_share)
        return [tidy(value) for value in np.arange(0, last, step)]

    @property
    def variations(self) -> list[float]:
        """The block's pressure variations that get a thin line among the bands."""
        if self.family.working_range:
            return []
        return variations_inside(*sorted(self.family.edges.values(), reverse=True))

    @property
    def least_heads(self) -> list[float]:
        """For compensating emitters, the inlet heads that get a line among the bands. In m."""
        family, unit = self.family, self.say.units.pressure
        if not family.working_range:
            return []
        low, high = unit.from_si(family.working_range[0]), unit.from_si(family.highest_inlet_head)
        step = round_near((high - low) / _LEAST_HEADS, (1, 2, 2.5, 5))
        steps = range(int(low / step + 1.4), int(high / step + 1e-6) + 1)
        return [unit.to_si(tidy(step * count)) for count in steps]

    @cached_property
    def row_length(self) -> Scale:
        longest = max(
            curve.lengths[self.per_share * curve.shares <= self.row.high].max(initial=0.1)
            for curve in self.family.row_curves
        )
        span = round_span(0, self.say.units.length.from_si(1.02 * longest), 14)
        return Scale("row-length", *span, self.say.each("block-scale.row-length"))

    @property
    def names_fit(self) -> bool:
        """If not, the pipes go by their bores, since a cut name may lose its size."""
        return all(short_name(one.name, _LONGEST_NAME) == one.name for one in self.family.pipes)

    @property
    def shared_name(self) -> str:
        """The legend has the first word of the names if all have the same, and room is short."""
        words = [pipe.name.split(maxsplit=1) for pipe in self.family.pipes]
        firsts = {name[0] if len(name) == 2 else "" for name in words}
        is_crowded = self.is_narrow or all(len(pipe.name.split()) > 2 for pipe in self.family.pipes)
        return firsts.pop() if is_crowded and self.names_fit and len(firsts) == 1 else ""

    @property
    def pipe_labels(self) -> list[str]:
        pipes, shared = self.family.pipes, self.shared_name
        names = [pipe.name.removeprefix(shared).strip() for pipe in pipes]
        if not self.names_fit or (self.is_narrow and max(map(len, names)) > _LONGEST_NARROW_NAME):
            return [f"Ø {self.say.bore(pipe.bore)}" for pipe in pipes]
        return [name if any(map(str.isalpha, name)) else f"Ø {name}" for name in names]

    @cached_property
    def dripline(self) -> Scale:
        fed = [self.say.units.length.from_si(self.family.fed_by(one)) for one in self.family.pipes]
        low, high = round_down(min(fed) / 3), round_up(1.3 * max(fed))
        return Scale("dripline", low, high, self.say.each("block-scale.dripline"), log=True)

    @property
    def flow(self) -> Scale:
        units = self.say.units
        rate = units.flow.from_si(units.length.to_si(self.family.flow_a_metre))
        low, high = rate * self.dripline.low, rate * self.dripline.high
        return Scale("flow", low, high, self.say.each("block-scale.flow"), log=True)

    @cached_property
    def gradient(self) -> Scale:
        family = self.family
        at_limit = [
            100 * float(family.gradient(pipe, floats([family.fed_by(pipe)]))[0])
            for pipe in family.pipes
        ]
        low, high = round_down(min(at_limit) / 5), round_up(1.15 * max(at_limit))
        return Scale("gradient", low, high, self.say.each("block-scale.gradient"), log=True)

    @cached_property
    def submain_lengths(self) -> list[float]:
        """In the sheet's unit, the roundest first. Each curve rises clear of the axis."""
        unit = self.say.units.length
        loss = self.family.head * self.submain.high / self.per_share
        low = min(max(0.2 * loss / (self.gradient.high / 100), _SUBMAINS[0]), 20.0)
        high = min(max(0.4 * loss / (self.gradient.low / 100), 10 * low), _SUBMAINS[1])
        return round_values(unit.from_si(low), unit.from_si(high), CURVE_DIGITS)
