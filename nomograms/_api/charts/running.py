"""The charts for running a system, and for checking it."""

from functools import partial
from typing import Annotated

from nomograms._base.units import Units
from nomograms._design.usual_values import DRIP_EFFICIENCY
from nomograms._inputs.quantities import Number, bounded
from nomograms._page.sheet import SheetMaker


def hours(
    units: Units,
    *,
    efficiency: Annotated[
        Number, "share of the water that reaches the crop"
    ] = f"{100 * DRIP_EFFICIENCY:g}%",
) -> SheetMaker:
    """How many hours a day must a block be watered?

    Example: nomograms chart hours --efficiency 85% -o hours.pdf
    """
    from nomograms._charts.hours import make_sheet

    return partial(make_sheet, efficiency=bounded("efficiency", efficiency, 0.3, 1))


def pump_power(units: Units) -> SheetMaker:
    """How much power does the pump take?

    Example: nomograms chart pump-power -o pump-power.pdf
    """
    from nomograms._charts.pump_power import make_sheet

    return make_sheet


def injection(units: Units) -> SheetMaker:
    """How fast must fertiliser or chlorine be injected?

    Example: nomograms chart injection -o injection.pdf
    """
    from nomograms._charts.injection import make_sheet

    return make_sheet


def field_check(units: Units) -> SheetMaker:
    """How evenly does a running block water? A page to fill in, in the field.

    Example: nomograms chart field-check -o field-check.pdf
    """
    from nomograms._charts.field_check import make_sheet

    return make_sheet
