"""The layout that every answer in words shares."""

import re
import textwrap
from collections.abc import Sequence

from nomograms._numerals import amount
from nomograms._units import PERCENT

_WIDTH = 88


def report(verdict: str, *sections: str, warnings: Sequence[str] = ()) -> str:
    """The verdict first, then the working, then whatever the reader must not miss."""
    cautions = "\n".join(_filled(f"Warning: {warning}", "  ") for warning in warnings)
    return "\n\n".join(filter(None, (_filled(verdict), *sections, cautions)))


def _filled(text: str, indent: str = "") -> str:
    """Wrapped, with every number kept beside its unit."""
    bound = re.sub(r"(?<=\d) (?=\S{1,4}(?: |$))", "\0", text)
    return textwrap.fill(bound, _WIDTH, subsequent_indent=indent, break_on_hyphens=False).replace(
        "\0", " "
    )


def section(heading: str, rows: Sequence[Sequence[str]]) -> str:
    """Rows of equal length in aligned columns: labels and values, or a table with its header."""
    from rich.cells import cell_len

    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    padded = (
        (cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        for row in rows
    )
    return "\n".join([heading, *(f"  {'  '.join(cells)}".rstrip() for cells in padded)])


def slope_in_words(slope: float) -> str:
    if slope == 0:
        return "level"
    return f"{amount(abs(slope), PERCENT)} {'downhill' if slope > 0 else 'uphill'}"


def band_in_words(band: str) -> str:
    return band.replace("-", " ")
