"""Fitting text to a width: wrapping, shortening and choosing among wordings."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise

from .canvas import Canvas
from .exponents import MARKED, unmarked
from .fonts import Fonts
from .themes import POINT

_CJK = "\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef"
_FIRST_CJK = _CJK[0]
_CLOSING = "，。、；：）？！"
_UNITS = "%|mm|m|in|ft|L/[sh]|gp[mh]|bar|psi|kPa|kW|hp|°[CF]"
_LETTER = re.compile(f".(?:{MARKED.pattern})?", re.DOTALL)  # with its exponent


@cache
def _break_rules(has_cjk: bool) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """Where a line may break, and the spaces after which it may not.

    It may break after a space, and beside a CJK character unless punctuation would dangle. It may
    not break before a unit or a page number, or beside the sign of a formula.
    """
    cjk = _CJK if has_cjk else _FIRST_CJK  # the whole range is slow to compile
    may_break = f"(?:(?<=[ {cjk}])|(?=[{cjk}]))(?<!（)(?![ {_CLOSING}])"
    before_a_unit = rf"(?<=[\d,]) (?=(?:{_UNITS})(?![^\W{cjk}]))"
    bound = rf"{before_a_unit}| (?=[=×÷−] |\d+\))|(?<= [=×−]) "
    return re.compile(may_break), re.compile(bound)


def unbreakable(text: str) -> list[str]:
    """The pieces between the places where a line may break, each with its trailing space."""
    may_break, bound_space = _break_rules(max(unmarked(text), default="") >= _FIRST_CJK)
    bound = {space.end() for space in bound_space.finditer(text)}
    for exponent in MARKED.finditer(text):
        bound.update(range(*exponent.span()))
    breaks = {0, len(text)} | {place.start() for place in may_break.finditer(text)} - bound
    return [text[start:end] for start, end in pairwise(sorted(breaks))]


def wrapped(canvas: Canvas, role: str, text: str, width: float, most: int = 1000) -> list[str]:
    """`text` in lines no wider than `width`. Beyond `most` lines it is shortened."""
    ink = canvas.theme[role]
    lines = list(_broken(text, width / POINT, canvas.fonts, ink.bold, ink.size))
    if len(lines) > most:
        lines[most - 1 :] = [shortened(canvas, role, "".join(lines[most - 1 :]), width)]
    return [line.rstrip() for line in lines]


@lru_cache(maxsize=1024)  # the sheets of a book repeat their steps and notes
def _broken(text: str, room: float, fonts: Fonts, bold: bool, size: float) -> tuple[str, ...]:
    """`room` is the width of a line in points."""
    if fonts.width(text, bold, size) <= room:
        return (text,)
    lines, left = [""], room
    for word in unbreakable(text):
        too_long = fonts.width(word.rstrip(), bold, size) > room
        for piece in [letter[0] for letter in _LETTER.finditer(word)] if too_long else [word]:
            if lines[-1] and fonts.width(piece.rstrip(), bold, size) > left and piece != " ":
                lines, left = [*lines, ""], room
            lines[-1] += piece
            left -= fonts.width(piece, bold, size)
    return tuple(lines)


def shortened(canvas: Canvas, role: str, text: str, width: float) -> str:
    """`text` cut in the middle if it is too wide: a product's size is often at the end."""
    candidate, kept = text, min(len(text), int(4 * width / canvas.em(role)))
    while kept > 1 and canvas.width(role, candidate) > width:
        kept -= 1 + kept // 20
        candidate = f"{text[: kept - kept // 2].rstrip()}…{text[len(text) - kept // 2 :].lstrip()}"
    return candidate


def fitting(canvas: Canvas, role: str, wordings: Sequence[str], width: float) -> str:
    """The first of the wordings that fits."""
    fits = (text for text in wordings if canvas.width(role, text) <= width)
    return next(fits, None) or shortened(canvas, role, wordings[-1], width)


def write_lines(canvas: Canvas, role: str, lines: Sequence[str], left: float, top: float) -> float:
    """Set lines flush left, and return the height at which the next would begin."""
    step = canvas.line_height(role)
    for index, line in enumerate(lines):
        canvas.write(role, line, (left, top + (index + 0.5) * step), "start")
    return top + len(lines) * step
