"""From the crop's need to the hours of watering, and the worth of energy over the years."""

from .friction_laws import GRAVITY

DAY, HOUR = 86_400.0, 3600.0  # s


def watering_time(need: float, efficiency: float, flow: float, area: float) -> float:
    """t = need·area/(efficiency·flow), in s a day. The need is in m/s, and the area in m².

    >>> round(watering_time(6e-3 / DAY, 0.9, 11.1e-3, 20_000) / HOUR, 2)
    3.34
    """
    return need * DAY * area / (efficiency * flow)


def present_value(a_year: float, years: float, interest: float) -> float:
    """What the same cost at the end of each year is worth today: (1 − (1 + i)^−n)/i times it.

    >>> round(present_value(100, 10, 0.05), 1)
    772.2
    """
    return float(a_year * ((1 - (1 + interest) ** -years) / interest if interest else years))


def energy_a_metre(flow: float, seconds: float, efficiency: float) -> float:
    """The kWh that a pump takes for each metre of head: ρ·g·Q·t/η, with Q in m³/s."""
    return GRAVITY * flow * seconds / HOUR / efficiency
