"""CSV files that open in a spreadsheet as they were meant."""

import csv
import io
from collections.abc import Iterable


def as_text(value: str) -> str:
    """An apostrophe keeps a spreadsheet from taking a text for a formula."""
    return f"'{value}" if value.startswith(("=", "+", "-", "@")) else value


def csv_file(rows: Iterable[Iterable[str]]) -> bytes:
    """Excel needs a byte-order mark to show accents."""
    csv.writer(text := io.StringIO(), lineterminator="\n").writerows(rows)
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")
