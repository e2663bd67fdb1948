"""What every chart of a formula has: its marks, and a sentence on what a slip of the ruler does."""

from collections.abc import Sequence

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._design.formula import FormulaDesign
from nomograms._inputs.formula.model import Mark, Variable
from nomograms._wording.formula import slip_words
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Tags
from nomograms.render.geometry import Box
from nomograms.render.typesetting import wrapped, write_lines
from nomograms.solvers.nomography.nomogram import Slips


def prepare(canvas: Canvas, design: FormulaDesign) -> None:
    """A figure usually has no example, but one that the author gave is traced there too."""
    canvas.tags = (("layout", design.layout),)
    canvas.traced = canvas.traced or bool(design.formula.example)


def mark_tags(variable: Variable, mark: Mark) -> Tags:
    return ("mark", mark.name), ("of", variable.symbol), ("value", mark.value)


def check_marks_named(unnamed: Sequence[str], variable: Variable) -> None:
    if unnamed:
        raise NomogramsError(
            f"the mark {quoted(unnamed[0])} has no room beside the scale of {variable.symbol}; "
            "shorten its name, use fewer marks, or draw the chart larger"
        )


def above_slip(canvas: Canvas, say: Words, box: Box, answer: Variable) -> Box:
    """The room that the sentence leaves. Its figures are known only when the chart fills that."""
    sample = say("formula.slip", symbol=answer.symbol, usual="0.0000", most="0.0000")
    lines = wrapped(canvas, "body", sample + 2 * f" {answer.unit}", box.width)
    return box.inset(bottom=len(lines) * canvas.line_height("body") + 1.6)


def write_slip(canvas: Canvas, say: Words, box: Box, slips: Slips, answer: Variable) -> None:
    lines = wrapped(canvas, "body", slip_words(say, slips, answer), box.width)
    top = box.bottom - len(lines) * canvas.line_height("body")
    write_lines(canvas, "body", lines, box.left, top)
