"""From the system's flow, the dose and the stock's strength to the injector's rate."""

from dataclasses import replace

from nomograms._base.units import PERCENT, Unit
from nomograms._charts.declared import Quantity, declared_sheet
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.solvers.injection import injection_rate

_DOSE = Unit("mg/L", 1.0)
_FLOWS = {"metric": (0.5, 50), "us": (8, 800)}
_RATES = {"metric": (0.02, 1000), "us": (0.005, 300)}
_DOSES, _STRENGTHS = (1, 200), (1, 40)  # mg/L, and %
_EXAMPLE_FLOWS, _EXAMPLE_DOSE, _EXAMPLE_STRENGTH = {"metric": 5, "us": 80}, 50.0, 0.1


def make_sheet(context: ChartContext) -> Sheet:
    say, units = context.say, context.say.units
    flow, rate_unit = units.flow.to_si(_EXAMPLE_FLOWS[units.name]), units.emitter_flow
    factor = rate_unit.from_si(injection_rate(units.flow.size, _DOSE.size, PERCENT.size))
    inputs = [
        Quantity("Q", units.flow, _FLOWS[units.name], flow),
        Quantity("C", _DOSE, _DOSES, _EXAMPLE_DOSE),
        Quantity("S", PERCENT, _STRENGTHS, _EXAMPLE_STRENGTH),
    ]
    rate = injection_rate(flow, _EXAMPLE_DOSE, _EXAMPLE_STRENGTH)
    result = Quantity("q", rate_unit, _RATES[units.name], rate)
    sheet = declared_sheet(context, "injection", f"q = {factor:.4g} * Q * C / S", inputs, result)
    return replace(
        sheet,
        details=say("injection.details"),
        notes=say.each(f"injection.notes-{units.name}"),
        cautions=say.each("injection.cautions"),
        onward=say.each("injection.onward"),
        method=say.each("injection.method"),
    )
