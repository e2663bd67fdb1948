"""Grids from text: delimited files and aligned exports."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import message
from nomograms._inputs.tables.grid import (
    MOST_CELLS,
    PREAMBLE,
    Grid,
    Row,
    filled_rows,
    too_many_cells,
)

_ALIGNED = "  "
_SEPARATORS = {
    ",": "commas",
    ";": "semicolons",
    "\t": "tabs",
    "|": "bars",
    _ALIGNED: "spaces",
    " ": "spaces",
}
_RULE = re.compile(r"(?=.*---)[-=+:| ]+\n")
_LONGEST_LINE = 200_000


def delimited_grid(
    text: str, encoding: str, most: int, score: Callable[[list[Row], bool], int]
) -> Grid:
    """Split by the separator that Excel's `sep=` line names, or else that gives the best header.

    `score` counts the fields of the header that some rows have, and more if they are enough.
    Its flag asks that the rows below be as wide as the header.
    """
    declared = re.match(r'"?sep=(.)"?[,;\t ]*(?=[\r\n])', text, re.IGNORECASE)
    if declared:
        text, separator = text[declared.end() :], declared[1]
    else:
        separator = _best_separator(text[:_LONGEST_LINE], score)
    if separator == "|" and not re.search(r"(?m)^ *[^|\s][^|\n]*\|", text):
        text = re.sub(r"(?m)^ *\||\*\*", "", text)  # the border and the bold type of Markdown
    sign = message(_SEPARATORS[separator]) if separator in _SEPARATORS else repr(separator)
    form = message("form-text", encoding=encoding, separator=sign)
    return Grid(_rows(text, separator, most), form, separator)


class _Merit(NamedTuple):
    """Of a separator. The later fields decide only where no header does."""

    score: int
    parts_most_rows: bool
    is_in_no_number: bool


def _best_separator(start: str, score: Callable[[list[Row], bool], int]) -> str:
    merits: dict[str, _Merit] = {}
    for sign in (one for one in _SEPARATORS if one in start or one == ","):
        is_space = not sign.strip(" ")
        if is_space and any(merit.score for other, merit in merits.items() if other != _ALIGNED):
            continue  # spaces also stand inside headers, so they are the last choice
        rows = _trial_rows(start, sign)
        parts_most = 2 * sum(len(row.cells) > 1 for row in rows) > len(rows)
        merits[sign] = _Merit(score(rows, is_space), parts_most, parts_most and sign in ";\t|")
    return max(merits, key=lambda sign: merits[sign])


def _trial_rows(start: str, separator: str) -> list[Row]:
    try:
        return _rows(start, separator, PREAMBLE)
    except NomogramsError:
        return []


def _rows(text: str, separator: str, most: int) -> list[Row]:
    try:
        lines = ("" if _RULE.fullmatch(line) else line for line in _lines(text))
        return filled_rows(enumerate(_split(lines, separator), start=1), most)
    except NomogramsError:
        raise
    except (csv.Error, ValueError) as error:
        raise NomogramsError(
            f"it cannot be split into cells ({error}); check its quotes"
        ) from error


def _lines(text: str) -> Iterator[str]:
    for number, line in enumerate(io.StringIO(text, newline=None), start=1):
        if len(line) > _LONGEST_LINE:
            raise NomogramsError(f"line {number} is over {_LONGEST_LINE:,} characters long")
        if number > MOST_CELLS:
            raise too_many_cells()
        yield line


def _split(lines: Iterable[str], separator: str) -> Iterable[list[str]]:
    if separator == _ALIGNED:
        return (re.split(r"\s{2,}|\t", line.strip()) for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)
