"""The charts, one module a kind. Internal: use `nomograms.chart`.

A module has `chart(setting, *, options...) -> Sheet`. It may also have `in_book(catalog)`, which
gives an `Entry` for each of its sheets, and `traced(setting, design)`, which draws an answer.
"""

from importlib import import_module
from types import ModuleType

from nomograms._errors import check_choice

# Every kind, in the order of the book.
FIELD_BOOK = (
    "lateral",
    "dripline",
    "general",
    "sizing",
    "nonuniform",
    "submain-sloped",
    "submain-level",
    "mainline",
)
EXTRAS = (
    "compensation",
    "gravity",
    "hose",
    "energy-gradient",
    "flow-variation",
    "uniformity",
    "reach-error",
    "friction-factor",
)
CHART_KINDS = FIELD_BOOK + EXTRAS


def module_of(kind: str) -> ModuleType:
    check_choice("chart", kind, CHART_KINDS)
    return import_module(f"{__name__}.{kind.replace('-', '_')}")
