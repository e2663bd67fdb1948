"""The duty of a pump: its head, its flow and the power that they take."""

from dataclasses import dataclass

from .friction_laws import GRAVITY

_WATER_DENSITY = 1000.0  # kg/m³
USUAL_EFFICIENCY = 0.7
GREATEST_SUCTION = 7.0  # m that a pump above the water can draw, near sea level


@dataclass(frozen=True)
class PumpDuty:
    """
    >>> duty = PumpDuty(flow=0.01, outlet_head=27.0, lift=3.0, efficiency=0.75)
    >>> duty.head, round(duty.water_power), round(duty.shaft_power)
    (30.0, 2942, 3923)
    """

    flow: float  # m³/s
    outlet_head: float  # m
    lift: float = 0.0  # m from the water up to the outlet, with the loss in the suction pipe
    efficiency: float = USUAL_EFFICIENCY  # above 0, up to 1

    @property
    def head(self) -> float:
        """H = outlet head + lift, in m. The velocity head, 0.11 m at 1.5 m/s, is left out."""
        return self.outlet_head + self.lift

    @property
    def water_power(self) -> float:
        """P = ρ·g·Q·H, in W."""
        return _WATER_DENSITY * GRAVITY * self.flow * self.head

    @property
    def shaft_power(self) -> float:
        """P/η, in W: what the motor must give."""
        return self.water_power / self.efficiency
