"""An equation as it is printed: with raised exponents and the signs of a schoolbook."""

from nomograms._inputs.formula.equation import Equation
from nomograms._inputs.formula.terms import Number, Operation, Symbol, Term
from nomograms.render.exponents import CLOSE, OPEN

_SIGNS = {"+": "+", "-": "−", "*": "×", "/": "/"}
_ROOTS = {"sqrt": "√", "cbrt": "∛"}
_FORMS = {
    "negative": "−{}", "degrees": "{}°", "brackets": "({})",
    "log10": "log₁₀({})", "log2": "log₂({})",
}  # fmt: skip


def printed_equation(equation: Equation, decimal_mark: str = ".") -> str:
    """
    >>> from nomograms._inputs.formula.equation import parse_equation
    >>> printed_equation(parse_equation("v=0.5*sqrt(2g*h)-pi"), ",")
    'v = 0,5 × √(2 × g × h) − π'
    """
    text = f"{_printed(equation.left)} = {_printed(equation.right)}"
    return text.replace(",", ";").replace(".", ",") if decimal_mark == "," else text


def _printed(term: Term, is_raised: bool = False) -> str:
    """What is raised is set without spaces, and keeps the sign ^ for an exponent of its own."""
    if isinstance(term, Number):
        return _number(term, is_raised)
    if isinstance(term, Symbol):
        return "π" if term.name == "pi" else term.name
    first, last = term.operands[0], term.operands[-1]
    if term.name == "^":
        exponent = _printed(_unbracketed(last), True)
        is_simple = not isinstance(last, Operation)
        raised = f"^{exponent}" if is_simple else f"^({exponent})"
        base = _printed(first, is_raised)
        base = f"({base})" if base.endswith(CLOSE) or base[0] in _ROOTS.values() else base
        return base + (raised if is_raised else f"{OPEN}{raised}{CLOSE}")
    if term.name in _SIGNS:
        right = _as_one(last, is_raised) if term.name == "/" else _printed(last, is_raised)
        sign = _SIGNS[term.name] if is_raised else f" {_SIGNS[term.name]} "
        return _printed(first, is_raised) + sign + right
    if term.name in _ROOTS:
        under = _unbracketed(first)
        text = _printed(under, is_raised)
        is_plain = isinstance(under, Symbol) and not is_raised
        return _ROOTS[term.name] + (text if is_plain else f"({text})")
    inner = ", ".join(_printed(operand, is_raised) for operand in term.operands)
    return _FORMS.get(term.name, f"{term.name}({{}})").format(inner)


def _unbracketed(term: Term) -> Term:
    return term.operands[0] if isinstance(term, Operation) and term.name == "brackets" else term


def _number(number: Number, is_raised: bool) -> str:
    digits, _, power = number.spelling.lower().partition("e")
    if not power or is_raised:
        return number.spelling.replace("-", "−")
    ten = f"10{OPEN}^{str(int(power)).replace('-', '−')}{CLOSE}"
    return ten if digits == "1" else f"{digits} × {ten}"


def _as_one(term: Term, is_raised: bool) -> str:
    """A number such as 2e3 is printed as a product, which then needs brackets."""
    text = _printed(term, is_raised)
    return f"({text})" if isinstance(term, Number) and " " in text else text
