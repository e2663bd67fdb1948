"""An equation, parsed from its text. The text is never run as Python.

Where people read the same signs in two ways, as in 1/2x or log(x), it is refused.
"""

import unicodedata
from dataclasses import dataclass

from nomograms._base.errors import NomogramsError
from nomograms._inputs.formula.terms import FUNCTIONS, Number, Operation, Symbol, Term
from nomograms._inputs.formula.tokens import MOST_CHARACTERS, Token, fault_at, tokens

_MOST_NESTING = 20  # brackets, powers, roots and signs inside one another

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_ROOTS = {"√": "sqrt", "∛": "cbrt"}
_OTHER_NAMES = {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "lg": "log10"}
_OF_SEVERAL = ("min", "max")


@dataclass(frozen=True)
class Equation:
    text: str
    left: Term
    right: Term

    def __reduce__(self) -> tuple[object, tuple[str]]:
        """A long sum is too deep to pickle term by term."""
        return parse_equation, (self.text,)

    def text_of(self, term: Term) -> str:
        return self.text[term.start : term.end]


def parse_equation(text: str) -> Equation:
    """
    >>> equation = parse_equation("A = πd²/4")
    >>> equation.right.name, [equation.text_of(term) for term in equation.right.operands]
    ('/', ['πd²', '4'])
    """
    if len(text) > MOST_CHARACTERS:
        raise NomogramsError(
            f"the equation has {len(text)} characters; shorten it to {MOST_CHARACTERS} at most"
        )
    text = unicodedata.normalize("NFC", text).strip()
    if not text:
        raise NomogramsError('the equation is empty; write one like "Q = 1.84 * L * H^1.5"')
    return _Parser(text).equation()


def _begins_a_factor(token: Token) -> bool:
    return token.kind in ("number", "fraction", "name") or token.text in (*_CLOSING, *_ROOTS)


class _Parser:
    """Recursive descent, with a method for each rank of operation from the loosest."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = tokens(text)
        self.place = 0
        self.depth = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.place]

    @property
    def last(self) -> Token:
        return self.tokens[self.place - 1]

    def take(self) -> Token:
        self.place += 1
        return self.last

    def fault(self, problem: str, token: Token | None = None) -> NomogramsError:
        return fault_at(self.text, (token or self.next).start, problem)

    def joined(self, name: str, start: int, *operands: Term) -> Operation:
        return Operation(name, operands, start, self.last.end)

    def equation(self) -> Equation:
        left = self.sum()
        if self.next.kind == "end":
            raise NomogramsError(
                'the equation has no "="; begin with the symbol of the answer, as in "y = 2 * x"'
            )
        self.expect("=")
        right = self.sum()
        self.expect("")  # the end
        return Equation(self.text, left, right)

    def expect(self, wanted: str, opening: Token | None = None) -> None:
        found = self.next.text
        if found == wanted:
            self.take()
        elif found == ",":
            raise self.fault("write numbers with a decimal point and no comma, as in 1250.5")
        elif opening:
            raise self.fault(f'this bracket is not closed; add its "{wanted}"', opening)
        elif found == "=":
            raise self.fault('this is a second "="; keep one')
        else:
            raise self.fault("this bracket was never opened; remove it, or add its partner")

    def sum(self) -> Term:
        term = self.product()
        while self.next.text in ("+", "-"):
            term = self.joined(self.take().text, term.start, term, self.product())
        return term

    def product(self) -> Term:
        term = factor = self.signed()
        sign = "*"
        while True:
            if self.next.text in ("*", "/"):
                sign = self.take().text
            elif _begins_a_factor(self.next):
                self.check_unwritten_product(sign, factor)
                sign = "*"
            else:
                return term
            factor = self.signed()
            term = self.joined(sign, term.start, term, factor)

    def check_unwritten_product(self, sign: str, before: Term) -> None:
        """A product needs no sign, as in 2πr, unless that leaves a doubt."""
        if self.next.kind in ("number", "fraction"):
            raise self.fault("a sign is missing before this number; add one, such as *")
        if sign == "/":
            raise self.fault("it is unclear whether this multiplies or divides; add brackets")
        while isinstance(before, Operation) and before.name == "negative":
            before = before.operands[0]
        if not isinstance(before, Operation) or self.last.text in _CLOSING.values():
            return
        if before.name in _ROOTS.values():
            raise self.fault("it is unclear whether this is under the root; add brackets")
        if before.name == "^" and self.last.kind != "raised" and self.last.end == self.next.start:
            raise self.fault("it is unclear whether this is in the exponent; add brackets")

    def signed(self) -> Term:
        """Every way of nesting passes through here, so the depth is counted here."""
        if self.depth > _MOST_NESTING:
            raise self.fault(
                f"brackets and powers are nested too deeply; use {_MOST_NESTING} levels at most"
            )
        self.depth += 1
        first = self.next
        if first.text in ("-", "+", *_ROOTS):
            self.take()
            term = self.signed()
            if first.text != "+":
                term = self.joined(_ROOTS.get(first.text, "negative"), first.start, term)
        else:
            term = self.power()
        self.depth -= 1
        return term

    def power(self) -> Term:
        term = self.atom()
        if self.next.text == "°":
            self.take()
            term = self.joined("degrees", term.start, term)
        if self.next.kind == "raised":
            term = self.joined("^", term.start, term, self.raised_number())
        elif self.next.text == "^":
            self.take()
            term = self.joined("^", term.start, term, self.signed())
        if self.next.kind == "raised" or self.next.text in ("^", "°"):
            raise self.fault("it is unclear what this belongs to; add brackets")
        return term

    def raised_number(self) -> Number:
        token = self.take()
        digits = unicodedata.normalize("NFKC", token.text).replace("−", "-")
        try:
            return Number(float(digits), digits, token.start, token.end)
        except ValueError:
            raise self.fault("this exponent is not a number; write it with ^", token) from None

    def atom(self) -> Term:
        token = self.take()
        if token.kind == "number":
            return Number(float(token.text), token.text, token.start, token.end)
        if token.kind == "fraction":
            return Number(unicodedata.numeric(token.text), token.text, token.start, token.end)
        if token.kind == "name":
            return self.named(token)
        if token.text in _CLOSING:
            inner = self.sum()
            self.expect(_CLOSING[token.text], token)
            return self.joined("brackets", token.start, inner)
        raise self.fault("a number, a symbol or a bracket is missing; add it", token)

    def named(self, token: Token) -> Term:
        name = unicodedata.normalize("NFKC", token.text).lower()
        name = _OTHER_NAMES.get(name, name)
        if name == "log":
            raise self.fault("log has two meanings; write log10, or ln for the natural one", token)
        if name in FUNCTIONS and self.next.text in _CLOSING:
            return self.call(name, token)
        if token.text in FUNCTIONS and name not in _OF_SEVERAL:
            raise self.fault(f"a function needs brackets; write {name}(x)", token)
        return Symbol(token.text, token.start, token.end)

    def call(self, name: str, token: Token) -> Term:
        opening = self.take()
        arguments = [self.sum()]
        while name in _OF_SEVERAL and self.next.text == ",":
            comma = self.take()
            before = self.tokens[self.place - 2]
            if before.kind == self.next.kind == "number" and self.next.start == comma.end:
                raise self.fault("write a decimal point here, or a space after the comma", comma)
            arguments.append(self.sum())
        self.expect(_CLOSING[opening.text], opening)
        if name in _OF_SEVERAL and len(arguments) < 2:
            raise self.fault(f"{name} needs two values or more; write {name}(x, y)", token)
        return self.joined(name, token.start, *arguments)
