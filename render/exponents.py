"""Exponents in a line of text, which are set raised and smaller.

A `^` alone is only a character. An exponent keeps its spelling, such as `^1.852` or `^(m+1)`, and
stands between two marks that Unicode reserves for a program's own use. So a formula that loses
its marks still reads rightly.
"""

import re

OPEN, CLOSE = "\ufdd0", "\ufdd1"
RISE = 0.34  # ems of the text around it
MARKED = re.compile(rf"{OPEN}\^([^{OPEN}{CLOSE}]+){CLOSE}")

_SHARE, _LEAST_SIZE = 0.72, 6.0  # of the size of the text around it; points
# A bracket, a number, a letter, or a field that is still to be filled in.
_SPELLED = re.compile(r"\^(?:\((?:[^()]|\([^()]*\))+\)|[−-]?(?:\d+(?:[.,]\d+)?|[A-Za-z]|\{\w+\}))")


def marked(formula: str) -> str:
    """`formula` with each `^` taken to begin an exponent. Never give it users' text."""
    return _SPELLED.sub(rf"{OPEN}\g<0>{CLOSE}", formula)


def unmarked(text: str) -> str:
    return text.replace(OPEN, "").replace(CLOSE, "")


def stretches(text: str) -> list[tuple[str, bool]]:
    """The stretches of a line, and whether each is raised.

    >>> stretches(marked("x^(m+1) + 2"))
    [('x', False), ('m+1', True), (' + 2', False)]
    """
    found = []
    for index, part in enumerate(MARKED.split(text)):
        raised = index % 2 == 1
        if shown := part[1:-1] if raised and part[0] + part[-1] == "()" else unmarked(part):
            found.append((shown, raised))
    return found


def raised_size(size: float) -> float:
    """The size of an exponent in text of `size`, in points."""
    return min(size, max(_LEAST_SIZE, _SHARE * size))
