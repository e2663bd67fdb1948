"""From a pump's flow, head and efficiency to the power at its shaft."""

from dataclasses import replace

from nomograms._base.units import PERCENT, POWER_UNITS, Units
from nomograms._charts.declared import Quantity, declared_sheet
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.solvers.pump import PumpDuty

_SPANS = {
    "metric": {"Q": (0.5, 100), "TDH": (10, 120), "P": (0.05, 400)},
    "us": {"Q": (8, 1500), "TDH": (30, 400), "P": (0.05, 600)},
}
_EFFICIENCIES = (30, 90)  # %
_EXAMPLES = {"metric": (5, 40, 70), "us": (80, 130, 70)}


def _duty(units: Units, flow: float, head: float, percent: float) -> PumpDuty:
    return PumpDuty(
        units.flow.to_si(flow), units.head.to_si(head), efficiency=PERCENT.to_si(percent)
    )


def make_sheet(context: ChartContext, *, example: PumpDuty | None = None) -> Sheet:
    say, units = context.say, context.say.units
    duty, spans = example or _duty(units, *_EXAMPLES[units.name]), _SPANS[units.name]
    power = POWER_UNITS[units.name]
    factor = power.from_si(_duty(units, 1, 1, 1).shaft_power)
    inputs = [
        Quantity("Q", units.flow, spans["Q"], duty.flow),
        Quantity("TDH", units.head, spans["TDH"], duty.head),
        Quantity("E", PERCENT, _EFFICIENCIES, duty.efficiency),
    ]
    result = Quantity("P", power, spans["P"], duty.shaft_power)
    sheet = declared_sheet(context, "pump-power", f"P = {factor:.4g} * Q * TDH / E", inputs, result)
    return replace(
        sheet,
        details=say(f"key.head-{units.name}"),
        notes=say.each("pump-power.notes"),
        cautions=say.each("pump-power.cautions"),
        onward=say.each("pump-power.onward"),
        method=say.each("pump-power.method"),
    )
