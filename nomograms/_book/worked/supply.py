"""The steps that bring the water: the valves, the mainline, the pump and the regulators."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from nomograms._base.units import POWER_UNITS
from nomograms._book.plan import PlannedSheet
from nomograms._book.worked.field import Field, ValvePlace
from nomograms._book.worked.rulers import RulerReading, RulerSheets, ruler_readings
from nomograms._book.worked.steps import Step, TableLine, field_words, step
from nomograms._charts.mainline import FITTINGS, USUAL_GRADIENT, MainlineExample
from nomograms._design.verdict import over_rating
from nomograms._wording.words import Words
from nomograms.solvers.pump import GREATEST_SUCTION, PumpDuty


@dataclass(frozen=True)
class Supply:
    """One mainline pipe to all valves. Heads are rounded as printed, so that the sums add up."""

    field: Field
    reading: RulerReading

    @property
    def places(self) -> int:
        """The decimals of a head."""
        return 2 if self.field.by_gravity else 1

    def _rounded(self, head: float) -> float:
        unit = self.field.units.head
        return unit.to_si(round(unit.from_si(head), self.places))

    @property
    def valve_head(self) -> float:
        return self._rounded(self.field.head)

    def rise(self, valve: ValvePlace) -> float:
        return self._rounded(valve.rise)

    def friction(self, valve: ValvePlace) -> float:
        return self._rounded(FITTINGS * valve.main_length * self.reading.gradient)

    def lost(self, valve: ValvePlace) -> float:
        return self._rounded(self.rise(valve) + self.friction(valve))

    @property
    def worst(self) -> ValvePlace:
        return max(self.field.valves, key=self.lost)

    def surplus(self, valve: ValvePlace) -> float:
        """What its regulator must take off, beyond what the worst valve's does."""
        return self.lost(self.worst) - self.lost(valve)

    @property
    def duty(self) -> PumpDuty:
        """Of a tank, only the head counts."""
        site = self.field.site
        outlet_head = self.valve_head + self.lost(self.worst) + site.filter_loss
        return PumpDuty(self.field.flow, outlet_head, site.lift)


def supply_of(say: Words, rulers: RulerSheets, field: Field) -> Supply:
    readings = ruler_readings(say, rulers, "mainline", field.flow, USUAL_GRADIENT)
    supplies = (Supply(field, reading) for reading in readings)
    return next(
        one
        for one in supplies
        if not over_rating(one.duty.outlet_head, one.reading.pipe.pressure_rating)
    )


def supply_words(say: Words, supply: Supply) -> dict[str, str]:
    field, worst, duty = supply.field, supply.worst, supply.duty
    best = max(field.valves, key=supply.surplus)
    heads = {
        "filter": field.site.filter_loss,
        "pump": duty.head,
        "outlet": duty.outlet_head,
        "surplus": supply.surplus(best),
    }
    terms = [supply.valve_head, supply.lost(worst), field.site.filter_loss]
    if not field.by_gravity:
        terms.append(duty.lift)
    suction = math.floor(say.units.length.from_si(GREATEST_SUCTION))
    return {
        **field_words(say, field),
        **supply.reading.words(say),
        **{name: say.head(head, 4) for name, head in heads.items()},
        "sum": " + ".join(say.number(say.units.head.from_si(one), 4) for one in terms),
        "worst": worst.name,
        "best": best.name,
        "fittings": say.percent(FITTINGS - 1),
        "suction": say.length(say.units.length.to_si(suction)),
        "pump_efficiency": say.percent(duty.efficiency),
        "power": say.amount(duty.shaft_power, POWER_UNITS[say.units.name], 2),
        "mains": say.amount(field.mains_length, say.units.length, 4),
    }


def supply_steps(say: Words, supply: Supply, power_sheet: PlannedSheet | None) -> list[Step]:
    values = supply_words(say, supply)
    if supply.field.by_gravity:
        pump = step(say, "pump", "task", "result", values, variant="tank")
        regulators = step(say, "regulators", "task", "result", values, variant="throttle")
    else:
        pump = step(say, "pump", "task power", "result takes", values)
        pump = pump.traced_on(power_sheet, supply.duty)
        regulators = step(say, "regulators", "task", "result", values)
    surplus = _head_line(say, supply, "surplus", supply.surplus)
    return [
        _valves_step(say, supply, values),
        _mainline_step(say, supply, values),
        pump,
        replace(regulators, table=(_name_line(say, supply), surplus)),
    ]


def _valves_step(say: Words, supply: Supply, values: dict[str, str]) -> Step:
    field, unit = supply.field, say.units.length
    if field.slope or field.cross_slope:
        told = step(say, "valves", "task", "result rise", values | _rise_words(say, supply))
    else:
        told = step(say, "valves", "task", "result", values)
    source = "tank" if field.by_gravity else "well"
    lengths = tuple(say.number(unit.from_si(valve.main_length), 4) for valve in field.valves)
    table = (
        _name_line(say, supply),
        TableLine(say(f"valve-table.length-from-{source}"), lengths),
        _head_line(say, supply, f"rise-from-{source}", supply.rise),
    )
    return replace(told, table=table)


def _rise_words(say: Words, supply: Supply) -> dict[str, str]:
    """How the rise to the last valve adds up."""
    field, unit = supply.field, say.units.length
    last, along = field.valves[-1], field.slope * (field.length - field.run)
    fall = field.site.rise + along - supply.rise(last)
    terms = [say.number(unit.from_si(field.site.rise))]
    if field.slope:
        terms.append(f"+ {say.number(unit.from_si(along))}")
    if field.cross_slope:
        terms.append(f"− {say.number(unit.from_si(fall))}")
    return {
        "last": last.name,
        "rise_sum": " ".join(terms),
        "last_rise": say.length(supply.rise(last)),
    }


def _mainline_step(say: Words, supply: Supply, values: dict[str, str]) -> Step:
    reading, worst = supply.reading, supply.worst
    task = "ruler friction" if say.can_name("mainline") else "no-sheet friction"
    told = step(reading.naming(say), "mainline", task, f"{reading.phrases} real", values)
    example = MainlineExample(
        reading.laid,
        head=supply.valve_head,
        rise=supply.rise(worst),
        filter_loss=supply.field.site.filter_loss,
        friction=supply.friction(worst),
        by_gravity=supply.field.by_gravity,
    )
    table = (
        _name_line(say, supply),
        _head_line(say, supply, "friction", supply.friction),
        _head_line(say, supply, "lost", supply.lost),
    )
    return replace(told.traced_on(reading.sheet, example), table=table)


def _name_line(say: Words, supply: Supply) -> TableLine:
    names = tuple(valve.name for valve in supply.field.valves)
    return TableLine(say("valve-table.valve"), names, is_heading=True)


def _head_line(
    say: Words, supply: Supply, label: str, head_at: Callable[[ValvePlace], float]
) -> TableLine:
    heads = (say.units.head.from_si(head_at(valve)) for valve in supply.field.valves)
    cells = tuple(say.fixed(head, supply.places) for head in heads)
    return TableLine(say(f"valve-table.{label}"), cells)
