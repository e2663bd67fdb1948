import pint
import pytest
from pytest import approx

from nomograms import NomogramsError
from nomograms._inputs.quantities import BORE, FLOW, HEAD, LENGTH, SLOPE, band_limits, quantity


@pytest.fixture(scope="module")
def units():
    return pint.UnitRegistry()


@pytest.mark.parametrize(
    ("text", "measure", "same"),
    [
        ("330ft", LENGTH, "330 foot"),
        ("0,5m", LENGTH, "0.5 m"),
        ("1.5 KM", LENGTH, "1.5 km"),
        ("5/8in", BORE, "0.625 inch"),
        ('1 1/4"', BORE, "1.25 inch"),
        ("1¼ in", BORE, "1.25 inch"),
        ("1¹⁄₂ in", BORE, "1.5 inch"),
        ("1 ¹/₂in", BORE, "1.5 inch"),
        ("2-¹⁵∕16in", BORE, "2.9375 inch"),
        ("³⁄₄in", BORE, "0.75 inch"),
        ("¹22² mm", BORE, "22 mm"),
        ("15psi", HEAD, "15 psi"),
        ("1.2 bar", HEAD, "1.2 bar"),
        ("55kPa", HEAD, "55 kPa"),
        ("0.1MPa", HEAD, "0.1 MPa"),
        ("1atm", HEAD, "1 atm"),
        ("0.5kgf/cm²", HEAD, "0.5 kgf/cm**2"),
        ("540L/h", FLOW, "540 L/hour"),
        ("9 l/min", FLOW, "9 L/minute"),
        ("2gpm", FLOW, "2 gallon/minute"),
        ("30gph", FLOW, "30 gallon/hour"),
        ("36m³/h", FLOW, "36 m**3/hour"),
    ],
)
def test_units_agree_with_pint(units, text, measure, same):
    expected = units(same) / (units("1000 kg/m**3 * standard_gravity") if measure is HEAD else 1)
    assert quantity("x", text, measure) == approx(expected.to_base_units().magnitude, rel=1e-9)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("16", "has no unit"),
        (16, "has no unit"),
        ("16 cubits", "unknown unit"),
        ("16bar", "unknown unit"),
        ("0mm", "out of range"),
        ("-16mm", "out of range"),
        ("16m", "out of range"),
        ("1e999mm", "out of range"),
        ("nan mm", "not a number"),
        ("1/0in", "not a number"),
        ("1,250mm", "ambiguous; write 1250mm or 1.250mm"),
    ],
)
def test_refused_quantities(text, message):
    with pytest.raises(NomogramsError, match=f"^diameter .*{message}"):
        quantity("diameter", text, BORE)


def test_a_slope_has_no_sign():
    with pytest.raises(NomogramsError, match="out of range"):
        quantity("downhill", "-1%", SLOPE)


def test_limits_with_decimal_commas():
    limits = band_limits("7,5%,12,5%")
    assert (limits.desirable, limits.acceptable) == approx((0.075, 0.125))
