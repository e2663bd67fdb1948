"""Numbers as they stand in cells: decimal commas, fractions, chainages and units."""

import re
from dataclasses import dataclass
from functools import lru_cache

from nomograms._base.text import spelled_out
from nomograms._inputs.tables.grid import Cell
from nomograms._inputs.tables.vocabulary import key, listed

_CELL = re.compile(
    r"(?:(?:sdr|dr|pn|pk|k|sta\.?|d[ne]|[øφ⌀~≈'=])\s*)?(?P<sign>[-+]?)\s*"
    r"(?:(?:(?P<integer>\d+)[ -])?(?P<numerator>\d+)/(?P<denominator>[1-9]\d*)"
    r"|(?P<stations>\d+)\+(?P<plus>\d{2,3})(?P<rest>[.,]\d+)?"
    r"|(?P<digits>(?:\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*|[.,]\d+))(?P<power>e[-+]?\d{1,2})?)"
    r"(?:\s*(?:±\s*[\d.,]+|\+\s*\d[.,]\d+|\(\d\)))?\s*(?P<unit>[^\d\s.,*†+/-][^*†]*?)?\s*[*†]*",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Number:
    value: float
    precision: float  # half the last digit
    unit: str | None = None
    decimal_mark: str | None = None  # the mark that it shows, or would need, to be the decimal one
    thousands: float | None = None  # its value if the mark in 1,250 separates thousands
    grouped: bool = False  # it has thousands separators beyond doubt
    needs: str | None = None  # the only unit in which this way of writing is clear


def is_figure(cell: Cell) -> bool:
    """Whether it holds digits alone, without a unit or a sign."""
    return isinstance(cell, float) or bool(re.fullmatch(r"[\d.,]+", cell))


@lru_cache(maxsize=1024)
def is_blank(cell: Cell) -> bool:
    if not isinstance(cell, str) or cell[:1].isdigit():
        return False
    if cell.startswith(("#", "=")):
        return False
    return not cell.strip("-–—−/ ") or (len(cell) < 24 and key(cell) in listed("blanks"))


@lru_cache(maxsize=1024)
def read_number(cell: Cell, chainage: bool = False) -> Number | None:
    """The number in a cell, or None. `chainage` allows 1+250 (km and m) and 12+50 (feet)."""
    if not isinstance(cell, str):
        return Number(cell, 0.5 * 10.0 ** -len(f"{cell:.10g}".partition(".")[2]))
    parts = _CELL.fullmatch(spelled_out(cell)) if len(cell) < 50 else None
    if parts is None:
        return None
    sign, unit = -1 if parts["sign"] == "-" else 1, parts["unit"]
    if parts["denominator"]:
        if re.fullmatch(r"[1-9](?:1/[248]|3/[48]|[57]/8)", parts[0].rstrip('" in')):
            return None  # 11/2 is 1 1/2 that has lost its space, and not 5.5
        value = int(parts["integer"] or 0) + int(parts["numerator"]) / int(parts["denominator"])
        return Number(sign * value, 1 / 64, unit, needs="in")
    if parts["plus"]:
        value = float(parts["stations"] + parts["plus"] + (parts["rest"] or "").replace(",", "."))
        needs = "m" if len(parts["plus"]) == 3 else "ft"
        return Number(sign * value, 0.5, unit, needs=needs) if chainage else None
    scale = sign * float(f"1{parts['power'] or ''}")
    return _decimal(re.sub("[ '’]", "", parts["digits"]), scale, unit)


def _decimal(digits: str, scale: float, unit: str | None) -> Number | None:
    if simple := re.fullmatch(r"(\d*)(?:([.,])(\d*))?", digits):
        integer, mark, decimals = simple[1], simple[2], simple[3] or ""
        doubtful = len(decimals) == 3 and abs(scale) == 1 and re.fullmatch(r"[1-9]\d{0,2}", integer)
        thousands = scale * float(integer + decimals) if doubtful else None
        precision = 0.5 * abs(scale) * 10.0 ** -len(decimals)
        return Number(scale * float(f"0{integer}.{decimals}"), precision, unit, mark, thousands)
    for separator, mark in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}(\{separator}\d{{3}})+(\{mark}\d+)?", digits):
            value = float(digits.replace(separator, "").replace(mark, "."))
            return Number(scale * value, 0.5, unit, mark, grouped=True)
    return None
