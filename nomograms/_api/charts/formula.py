"""The chart of an author's own formula."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Annotated, Any

from nomograms._base.files import FilePath
from nomograms._base.units import Units
from nomograms._inputs.formula.formula_file import read_formula
from nomograms._inputs.formula.model import Layout
from nomograms._page.sheet import SheetMaker


def formula(
    units: Units,
    *,
    file: Annotated[
        FilePath | Mapping[str, Any] | None,
        "a TOML file with the equation, scales, bands and marks",
    ] = None,
    equation: Annotated[
        str | Callable[..., Any] | None, 'such as "Q = 1.84 * (L - 0.2*H) * H^1.5"'
    ] = None,
    scale: Annotated[
        Sequence[str] | Mapping[str, Any] | None,
        "once for each input: its range, as L=0.5..3, or one fixed value, as g=9.81. A unit and a "
        'title may follow, as in "L=0.5..3 m: Length" or, for the answer, "Q=L/s: Flow"',
    ] = None,
    answer: Annotated[
        str | None, "the symbol to solve for, if it does not stand alone; it needs a range"
    ] = None,
    example: Annotated[
        Sequence[str] | Mapping[str, Any] | None, "a value of the traced example, such as L=1.5"
    ] = None,
    layout: Annotated[Layout | None, "else the plainest that is true and readable"] = None,
) -> SheetMaker:
    """What does my own formula give? Without a formula, it draws a weir as a sample.

    Example: nomograms chart formula --equation "Q = 1.84 * (L - 0.2*H) * H^1.5"
    --scale L=0.5..3 --scale H=0.05..0.6 -o weir.pdf
    """
    from nomograms._charts.formula import make_sheet

    if all(given is None for given in (file, equation, scale, answer, example, layout)):
        return make_sheet
    own = read_formula(
        file, equation=equation, scales=scale, answer=answer, example=example, layout=layout
    )
    return partial(make_sheet, formula=own)
