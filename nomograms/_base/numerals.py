"""Numbers as people read them: plain decimals, never an exponent."""

import math

# An upper limit that is rounded down to three figures lies between these shares of its value.
PRINTED_SHARES = (1.0, 0.99)


def plain(value: float, figures: int = 3) -> str:
    """`value` to so many significant figures, whole digits kept and trailing zeros dropped.

    >>> plain(0.000012345), plain(104.6), plain(2.0), plain(12345.6)
    ('0.0000123', '105', '2', '12346')
    """
    if value == 0:
        return "0"
    places = max(0, figures - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:.{places}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def rounded_down(value: float, figures: int = 3) -> float:
    """`value` cut to the digits that `plain` prints, for a limit that must not be overstated.

    >>> rounded_down(149.9), rounded_down(0.98765), rounded_up(17.01)
    (149.0, 0.987, 17.1)
    """
    if value == 0:
        return 0.0
    scale = 10.0 ** max(0, figures - 1 - math.floor(math.log10(abs(value))))
    return math.floor(value * scale + 1e-9) / scale


def rounded_up(value: float, figures: int = 3) -> float:
    """To so many significant figures, and never less than the value."""
    return -rounded_down(-value, figures)


def thousandfold(value: float | None) -> float | None:
    """m as mm, or m³/s as L/s, for a value of the JSON that may be missing."""
    return None if value is None else 1000 * value
