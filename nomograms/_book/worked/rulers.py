"""What a ruler on the book's alignment charts gives for a submain or a mainline."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nomograms._base.numerals import rounded_up
from nomograms._base.text import short_name
from nomograms._book.plan import PlannedSheet
from nomograms._book.worked.steps import naming, source_of
from nomograms._charts.parts.alignment_scales import AlignmentScales, RulerExample
from nomograms._charts.parts.pipes import smooth_bore, top_flow, top_velocity
from nomograms._inputs.catalog.model import Pipe, Use
from nomograms._page.setup import PageSetup
from nomograms._wording.words import Words
from nomograms.solvers import friction

_NEAR_A_MARK = 0.02  # of the bore: about a millimetre on the middle scale

RulerSheets = Sequence[tuple[PlannedSheet, AlignmentScales]]


def ruler_sheets(setup: PageSetup, sheets: Sequence[PlannedSheet], kind: str) -> RulerSheets:
    return [(one, source_of(one, setup, AlignmentScales)) for one in sheets if one.kind == kind]


@dataclass(frozen=True)
class RulerReading:
    """Without a sheet, its pipe has no name: it is the bore to ask another supplier for."""

    sheet: PlannedSheet | None
    use: Use
    flow: float
    laid: RulerExample  # where the ruler lies, which is at the end of a scale for a value beyond it
    least_bore: float
    gradient: float  # the pipe's own, to the figures that the sheet prints
    is_clear: bool  # whether the ruler passes no pipe's mark so closely that a reader could doubt

    @property
    def pipe(self) -> Pipe:
        return self.laid.pipe

    def naming(self, say: Words) -> Words:
        return naming(say, self.sheet) if self.sheet else say

    @property
    def phrases(self) -> str:
        """The keys of the phrases that tell this reading."""
        if self.sheet is None:
            return "ruler.no-pipe"
        is_under_the_scale = self.laid.flow > self.flow
        return "ruler.under-scale ruler.crossing" if is_under_the_scale else "ruler.crossing"

    def words(self, say: Words) -> dict[str, str]:
        return {
            "allowed": say.percent(self.laid.gradient),
            "shown": say.flow(self.laid.flow),
            "least": say.bore(self.least_bore),
            "pipe": short_name(self.pipe.name),
            "most": say.flow(top_flow(say, self.pipe, self.use)),
            "gradient": say.percent(self.gradient),
        }


def ruler_readings(
    say: Words, rulers: RulerSheets, use: Use, flow: float, allowed: float
) -> Iterator[RulerReading]:
    """The first pipe above the ruler that can carry the flow, on each sheet; and then on none."""
    coefficient = friction.FULL_FLOW if use == "mainline" else friction.EVEN_OUTFLOW
    for sheet, scales in rulers:
        shown, gradient = max(flow, scales.flows[0]), min(allowed, scales.gradients[1])
        if shown > scales.flows[1] or gradient < scales.gradients[0]:
            continue
        least = float(friction.least_bore(shown, gradient, coefficient))
        able = [
            pipe
            for pipe in scales.pipes
            if pipe.serves_as(use) and top_flow(say, pipe, use) >= flow
        ]
        if pipe := next((one for one in able if smooth_bore(one) >= least), None):
            own = max(scales.gradient_in(pipe, shown), scales.gradients[0])
            is_clear = all(abs(smooth_bore(one) / least - 1) >= _NEAR_A_MARK for one in able)
            laid = RulerExample(shown, gradient, pipe)
            yield RulerReading(sheet, use, flow, laid, least, float(f"{own:.2g}"), is_clear)
    bore = max(
        float(friction.least_bore(flow, allowed, coefficient)),
        friction.bore_at(top_velocity(say, use), flow),
    )
    bore = say.units.bore.to_si(rounded_up(say.units.bore.from_si(bore), 2))
    laid = RulerExample(flow, allowed, Pipe("", bore))
    yield RulerReading(None, use, flow, laid, bore, allowed, is_clear=True)
