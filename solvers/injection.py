"""Fertiliser or chlorine that is injected into the flow of a system."""

_GRAMS_A_CUBIC_METRE = 1e6  # in a stock of 100 %, which holds 1 kg in each litre


def injection_rate(flow: float, dose: float, strength: float) -> float:
    """q = Q·C/(10⁶·S), in the unit of the flow Q. The dose C is in mg/L.

    The strength S is a fraction, in kg a litre of stock. The stock's own flow is not added to Q.

    >>> round(60 * injection_rate(100, 1, 0.0525), 3)  # from gpm to gallons an hour
    0.114
    """
    return flow * dose / (strength * _GRAMS_A_CUBIC_METRE)
