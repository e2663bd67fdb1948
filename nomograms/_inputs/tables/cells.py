"""Cells that a spreadsheet has spoiled, and cells that hold two sizes."""

import re
from typing import Literal

from nomograms._base.text import spelled_out
from nomograms._inputs.tables.grid import Cell
from nomograms._inputs.tables.numbers import read_number

UNCALCULATED = "=?"  # stands for a formula whose result the file does not hold

# Spreadsheets translate their errors: #REF! is #¡REF!, #BEZUG! or #ССЫЛКА!, and #N/A is #NV.
_ERROR = re.compile(
    r"#[¡¿]?[^\W\da-z][^\sa-z]{1,20}[!?]|(?i:#(?:n[/.]?[abdvt]\.?|н/д|yok|saknas|i/t|getting_data))"
    r"|#{3,}|(?:Err|Fehler|Erro|Errore):\d{3}"
)
_FORMULA = re.compile(r"=(?:\?|[-+(]*\$?[A-Za-z].*|[\d.,( ]+[-+*/^].*)", re.DOTALL)
_MONTH = (
    "(?:jan|janv|ene|gen|feb|fev|févr|mar|mars|mär|mrz|apr|abr|avr|may|mai|mag|jun|jul|aug|ago"
    "|sep|oct|nov|dec|dic|янв|фев|мар|апр|май|авг)"
)
_DATE = re.compile(
    r"(?:(?:19|20)\d\d([-/.])[01]?\d\1[0-3]?\d|[0-3]?\d([-/.])[0-3]?\d\2(?:19|20)\d\d)"
    r"(?:[ T][\d:]+)?"
    rf"|\d\d?[-/.] ?{_MONTH}\.?(?:[-/ ]\d{{2,4}})?|{_MONTH}-\d\d?|(?:\d{{4}}年)?\d\d?月\d\d?日",
    re.IGNORECASE,
)
_RANGE = re.compile(r"([\d.,]+) ?([A-Za-z]*?) ?(?:[-–—~〜÷…]|to|bis|a|à) ?([\d.,]+) ?(.*)")
_SIZE = r"(\d[\d.,/]*) ?(mm|cm|in|mils?|\"|мм)?"
_SIZE_BY_WALL = re.compile(rf"(?:\D*|.*\s\D*?){_SIZE} ?[x×*х✕] ?(?:en? ?)?{_SIZE}", re.IGNORECASE)
_AMID_WORDS = re.compile(rf"{_SIZE_BY_WALL.pattern},? (?!m\b|ft\b|met|[x×])", re.IGNORECASE)


def spoiled(cell: Cell) -> Literal["error", "formula"] | None:
    """Whether a cell holds an error, or a formula that was never calculated."""
    if not isinstance(cell, str) or not cell.startswith(("#", "=", "Err", "Fehler")):
        return None
    if _ERROR.fullmatch(cell):
        return "error"
    return "formula" if _FORMULA.fullmatch(cell) else None


def is_date(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) < 30 and bool(_DATE.fullmatch(cell))


def size_and_wall(cell: Cell, amid_words: bool = False) -> tuple[str, str] | None:
    """The two halves of a cell.

    >>> size_and_wall("Ø16 × 1,2 mm")
    ('16mm', '1,2mm')
    """
    if not isinstance(cell, str) or len(cell) > (120 if amid_words else 60):
        return None
    text = spelled_out(cell)
    if parts := _SIZE_BY_WALL.fullmatch(text) or (amid_words and _AMID_WORDS.match(text)):
        size, size_unit, wall, wall_unit = parts.groups("")
        shared = "" if wall_unit.lower().startswith("mil") else wall_unit
        return size + (size_unit or shared), wall + (wall_unit or size_unit)
    return None


def range_ends(cell: Cell) -> tuple[str, str] | None:
    """The two ends of a range.

    >>> range_ends("0,5 - 4 bar")
    ('0,5 bar', '4 bar')
    """
    if not isinstance(cell, str) or len(cell) >= 60:
        return None
    if (parts := _RANGE.fullmatch(spelled_out(cell))) is None:
        return None
    low, low_unit, high, unit = parts.groups()
    return f"{low} {low_unit or unit}".strip(), f"{high} {unit}".strip()


def least_size(cell: Cell) -> Cell:
    """The least of two limits, such as `63.0-63.4`. Whole numbers are more likely two sizes."""
    ends = range_ends(cell)
    if ends is None or not re.search(r"[.,]\d", str(cell)):
        return cell
    low, high = map(read_number, ends)
    return ends[0] if low and high and low.value < high.value < 1.25 * low.value else cell


def cell_name(row_number: int, index: int) -> str:
    """As a spreadsheet names it.

    >>> cell_name(4, 2), cell_name(1, 26)
    ('C4', 'AA1')
    """
    letters = ""
    while index >= 0:
        letters, index = chr(ord("A") + index % 26) + letters, index // 26 - 1
    return f"{letters}{row_number}"
