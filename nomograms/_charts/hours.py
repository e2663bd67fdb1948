"""From the crop's need, the emitter's flow and the two spacings to the hours of watering."""

from dataclasses import dataclass, replace

from nomograms._base.units import HOURS, NEED_UNITS, Unit, Units
from nomograms._charts.declared import Quantity, declared_sheet
from nomograms._design.usual_values import DRIP_EFFICIENCY, MOST_HOURS_A_DAY
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.solvers.watering import watering_time


@dataclass(frozen=True)
class Watering:
    """In SI, so the need is in m/s."""

    need: float
    emitter_flow: float
    emitter_spacing: float
    row_spacing: float

    def time(self, efficiency: float) -> float:
        area = self.emitter_spacing * self.row_spacing
        return watering_time(self.need, efficiency, self.emitter_flow, area)


_SPANS = {
    "metric": {"N": (1, 12), "q": (0.5, 16), "S": (0.1, 2.5), "R": (0.6, 6)},
    "us": {"N": (0.04, 0.5), "q": (0.12, 4), "S": (4, 100), "R": (2, 20)},
}
_EXAMPLES = {"metric": (6, 1, 0.3, 1.2), "us": (0.25, 0.25, 12, 4)}
_HOURS_SHOWN = (0.1, 50.0)


def _in_si(units: Units, need: float, flow: float, spacing: float, rows: float) -> Watering:
    return Watering(
        NEED_UNITS[units.name].to_si(need),
        units.emitter_flow.to_si(flow),
        units.spacing.to_si(spacing),
        units.length.to_si(rows),
    )


def make_sheet(
    context: ChartContext, *, efficiency: float = DRIP_EFFICIENCY, example: Watering | None = None
) -> Sheet:
    say, units = context.say, context.say.units
    case, spans = example or _in_si(units, *_EXAMPLES[units.name]), _SPANS[units.name]
    factor = HOURS.from_si(_in_si(units, 1, 1, 1, 1).time(efficiency))
    need = Unit(say(f"hours.need-{units.name}"), NEED_UNITS[units.name].size)
    inputs = [
        Quantity("S", units.spacing, spans["S"], case.emitter_spacing),
        Quantity("R", units.length, spans["R"], case.row_spacing),
        Quantity("q", units.emitter_flow, spans["q"], case.emitter_flow),
        Quantity("N", need, spans["N"], case.need),
    ]
    result = Quantity("T", HOURS, _HOURS_SHOWN, case.time(efficiency))
    too_long = {"from": MOST_HOURS_A_DAY, "band": "not-acceptable", "name": say("hours.too-long")}
    equation = f"T = {factor:.4g} * N * S * R / q"
    sheet = declared_sheet(context, "hours", equation, inputs, result, [too_long])
    values = {"efficiency": say.percent(efficiency), "most": say.number(MOST_HOURS_A_DAY)}
    return replace(
        sheet,
        details=say("hours.details", **values),
        notes=say.each("hours.notes", **values),
        onward=say.each("hours.onward"),
        method=say.each("hours.method", **values),
    )
