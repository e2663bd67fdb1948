"""Grids from text: delimited files, aligned exports and JSON records."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Iterator

from nomograms._base.errors import NomogramsError
from nomograms._inputs.tables.grid import (
    MOST_CELLS,
    PREAMBLE,
    Grid,
    Row,
    filled_rows,
    too_many_cells,
)

ALIGNED = "  "
_SEPARATORS = {
    ",": "commas",
    ";": "semicolons",
    "\t": "tabs",
    "|": "bars",
    ALIGNED: "spaces",
    " ": "spaces",
}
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
        start = text[:_LONGEST_LINE]
        scores = {
            sign: score(_rows(start, sign, PREAMBLE, trial=True), not sign.strip(" "))
            for sign in _SEPARATORS
            if sign in start or sign == ","
        }
        # Spaces also stand inside headers, so they part cells only where nothing else does.
        marks = [sign for sign in scores if sign.strip(" ") and scores[sign]]
        separator = max(marks or scores, key=lambda sign: scores[sign])
    form = f"{encoding} text separated by {_SEPARATORS.get(separator, repr(separator))}"
    return Grid(_rows(text, separator, most), form, separator)


def _rows(text: str, separator: str, most: int, trial: bool = False) -> list[Row]:
    try:
        return filled_rows(enumerate(_split(_lines(text), separator), start=1), most)
    except (csv.Error, ValueError) as error:
        if trial:
            return []
        if isinstance(error, NomogramsError):
            raise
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
    if separator == ALIGNED:
        return (re.split(r"\s{2,}|\t", line.strip()) for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def json_grid(text: str, most: int) -> Grid:
    """A list of records, alone or as the one such list in an object. Rows count the records."""
    if text.count("{") + text.count("[") + text.count(",") > MOST_CELLS:
        raise too_many_cells()
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise NomogramsError(f"it is not valid JSON ({error})") from error
    values = list(document.values()) if isinstance(document, dict) else [document]
    lists = [
        value
        for value in values
        if isinstance(value, list) and value and isinstance(value[0], dict)
    ]
    if len(lists) != 1 or not all(isinstance(record, dict) for record in lists[0]):
        raise NomogramsError('it must hold one list of records, such as [{"name": ...}, ...]')
    records = lists[0][: most + 1]
    keys = list(dict.fromkeys(key for record in records for key in record))
    if len(keys) * len(records) > MOST_CELLS:
        raise too_many_cells()
    rows = [keys, *([record.get(key) for key in keys] for record in records)]
    return Grid(filled_rows(enumerate(rows), most), "JSON records")
