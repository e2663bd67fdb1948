"""An equation is arithmetic and nothing else, typed as people type it."""

import math
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from nomograms import NomogramsError
from nomograms._inputs.formula.equation import parse_equation
from nomograms._inputs.formula.terms import value_of
from nomograms._wording.equation import printed_equation
from nomograms.render.exponents import stretches, unmarked

A, B = 3.0, 0.5
VALUES = {"a": A, "b": B, "lambda": A, "ΔH": A, "μ": B, "h₁": A, "Q′": B, "流量": A}
TYPED = {
    "a + b * 2 - 1": A + B * 2 - 1,
    "a - b - 1": A - B - 1,
    "a / b / 2": A / B / 2,
    "a / b * 2": A / B * 2,
    "a^b^2": A ** (B**2),
    "a**-b": A**-B,
    "-a^2": -(A**2),
    "2^-a * b": 2**-A * B,
    "a^3/2": A**3 / 2,
    "a × b ÷ 2 − 1": A * B / 2 - 1,
    "a·b²": A * B**2,
    "a⁻¹ + b¹⁰": 1 / A + B**10,
    "πa²b": math.pi * A**2 * B,
    "2 pi a": 2 * math.pi * A,
    "2(a + 1)(b + 1)": 2 * (A + 1) * (B + 1),
    "b√a + ∛(a + 5)": B * math.sqrt(A) + 2,
    "√(a)b": math.sqrt(A) * B,
    "½a": A / 2,
    "[a + {b}] * 1e-3 + .5 + 2E2": (A + B) / 1000 + 200.5,
    "2e^b": 2 * math.e**B,
    "a / 2e3 + 2e3^b + (1e2)": A / 2000 + 2000**B + 100,
    "(√a)^3 + √a^3": 2 * A**1.5,
    "a^(b + 1) * a^(2^b)": A ** (B + 1) * A ** (2**B),
    "sin(30°) + COS(a°) + arctan(b)": 0.5 + math.cos(math.radians(A)) + math.atan(B),
    "ln(a) + log10(a) + log₁₀(a) + exp(b)": math.log(A) + 2 * math.log10(A) + math.exp(B),
    "log2(a) + tan(b) + cbrt(a)": math.log2(A) + math.tan(B) + A ** (1 / 3),
    "asin(b) + 2 acos(b)": math.pi / 6 + 2 * math.pi / 3,
    "sinh(b) + 2 cosh(b) + 4 tanh(b)": math.sinh(B) + 2 * math.cosh(B) + 4 * math.tanh(B),
    "max(a, b, 4) - min(a,b) + abs(-a)": 4 - B + A,
    "lambda * ∆H / µ + h₁ - Q' + 流量": A * A / B + A - B + A,
    "（ａ＋１）＊\u00a0２": 8,
}


@pytest.mark.parametrize("text", TYPED)
def test_it_means_what_people_mean(text):
    assert value_of(parse_equation(f"y = {text}").right, VALUES) == approx(TYPED[text])


@pytest.mark.parametrize("text", TYPED)
def test_the_printed_equation_means_the_same(text):
    printed = unmarked(printed_equation(parse_equation(f"y = {text}")))
    assert value_of(parse_equation(printed).right, VALUES) == approx(TYPED[text])


def test_exponents_are_raised():
    printed = printed_equation(parse_equation("K = 1.5e-3*a**(5/3) / b²"), ",")
    assert stretches(printed) == [
        ("K = 1,5 × 10", False), ("−3", True), (" × a", False), ("5/3", True), (" / b", False),
        ("2", True),
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("y = __import__('os').system('x')", "character 16 .* not arithmetic"),
        ("y = a.real", "character 6 .* not arithmetic"),
        ("y = a if b else 1", "character 17 .* sign is missing"),
        ("y = lambda: 1", "character 11 .* not arithmetic"),
        ("y = a < b", "character 7 .* not arithmetic"),
        ("y = 5% * a", "divide by 100"),
        ("y = 1/2a", "character 8 .* multiplies or divides"),
        ("y = √2a", "under the root"),
        ("y = e^2a", "in the exponent"),
        ("y = a²^3", "unclear"),
        ("y = log(a)", "log10, or ln"),
        ("y = sin a", r"write sin\(x\)"),
        ("y = 1,5 * a", "character 6 .* decimal point"),
        ("y = max(1,5, a)", "decimal point here"),
        ("y = 10 000 * a", "sign is missing"),
        ("y = (a + 1]", "character 5 .* not closed"),
        ("y = a + 1)", "character 10 .* never opened"),
        ("y = a *", "at the end"),
        ("y = a = b", 'second "="'),
        ("a * b", 'no "="'),
        (" ", "empty"),
        ("y = " + "a+" * 200 + "a", "405 characters; shorten it to 400"),
        ("y = " + "(" * 21 + "a" + ")" * 21, "20 levels"),
        ("y = " + "-" * 300 + "a", "20 levels"),
        ("y = " + "9^" * 150 + "a", "20 levels"),
    ],
)
def test_what_is_not_arithmetic_or_is_unclear_is_refused_with_its_place(text, message):
    with pytest.raises(NomogramsError, match=message):
        parse_equation(text)


def test_an_equation_at_the_limits_is_read_and_reaches_another_process():
    assert value_of(parse_equation("y = " + "(" * 20 + "a" + ")" * 20).right, VALUES) == A
    longest = pickle.loads(pickle.dumps(parse_equation("y=" + "a+" * 198 + "a")))
    assert value_of(longest.right, VALUES) == 199 * A


@pytest.mark.sweep
@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*"ab12.e+-*/^()[]=,°²⁻√π½ '_\0", "sin", "max"]), max_size=12))
def test_any_text_is_parsed_or_refused(pieces):
    try:
        equation = parse_equation("y = " + "".join(pieces))
    except NomogramsError as error:
        assert ";" in str(error)
    else:
        assert printed_equation(equation).startswith("y = ")
