"""Fitting text to a width: wrapping, shortening and choosing among wordings."""

import re
from collections.abc import Sequence

from .canvas import Canvas

_CJK = "\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef"
_CLOSING = "，。、；：）？！"
# A line may break after a space, and beside a CJK character unless punctuation would dangle.
_BREAK = re.compile(
    f"(?<= )|(?<=[{_CJK}])(?<!（)(?![ {_CLOSING}])|(?=[{_CJK}])(?<!（)(?![{_CLOSING}])"
)
# But a number keeps its unit, and a sign keeps both its sides.
_BOUND = re.compile(
    r"\d (?:%|mm|m|in|ft|L/[sh]|gp[mh]|bar|psi|kPa|°C|m/s)(?![^\W" + _CJK + r"])| [=×÷≤] "
)


def wrapped(canvas: Canvas, role: str, text: str, width: float, most: int = 1000) -> list[str]:
    """`text` in lines no wider than `width`. Beyond `most` lines it is shortened."""
    if canvas.width(role, text) <= width:
        return [text]
    bound = {
        at
        for match in _BOUND.finditer(text)
        for at in range(match.start() + 1, match.end() + (match[0][-1] == " "))
    }
    breaks = [match.start() for match in _BREAK.finditer(text) if match.start() not in bound]
    widths = {character: canvas.width(role, character) for character in set(text)}
    lines: list[str] = []
    start = 0
    while start < len(text):
        if len(lines) == most - 1:
            return [*lines, shortened(canvas, role, text[start:], width)]
        end, used = start + 1, widths[text[start]]
        while end < len(text) and (text[end] == " " or used + widths[text[end]] <= width):
            used += widths[text[end]]
            end += 1
        if end < len(text):
            end = max((at for at in breaks if start < at <= end), default=end)
        lines.append(text[start:end].rstrip())
        start = end
    return lines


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
