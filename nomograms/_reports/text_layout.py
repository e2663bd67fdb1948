"""The layout that every answer in words shares."""

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence

from nomograms._base.units import Units
from nomograms._wording.words import Words

_WIDTH = 88


def terminal_words(units: Units, language: str = "en") -> Words:
    return Words(units, language, minus_sign="-")


def report_text(say: Words, parts: Iterable[str], warnings: Iterable[str]) -> str:
    """The verdict and the working, then whatever the reader must not miss."""
    cautions = "\n".join(paragraph(say("answer.warning") + one, "  ") for one in warnings)
    return "\n\n".join(filter(None, (*parts, cautions)))


def paragraph(text: str, indent: str = "") -> str:
    """Wrapped, with every number kept beside its unit."""
    bound = re.sub(r"(?<=\d) (?=\S{1,4}(?: |$))", "\0", text)
    is_wide = any(character >= "\u2e80" for character in text)  # Chinese takes two columns a sign
    width = _WIDTH * 5 // 9 if is_wide else _WIDTH
    filled = textwrap.fill(bound, width, subsequent_indent=indent, break_on_hyphens=False)
    return filled.replace("\0", " ")


def section(heading: str, rows: Sequence[Sequence[str]]) -> str:
    """Rows of equal length in aligned columns: labels and values, or a table with its header."""
    from rich.cells import cell_len

    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    padded = (
        (cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        for row in rows
    )
    return "\n".join([heading, *(f"  {'  '.join(cells)}".rstrip() for cells in padded)])


def head_at(say: Words, station: float, head: float) -> str:
    return say(
        "answer.head-at", head=say.head(head, 4), station=say.amount(station, say.units.length, 4)
    )


def labelled(say: Words, rows: Mapping[str, str]) -> list[tuple[str, str]]:
    """Rows of a table, each with the label that its key stands for."""
    return [(say(f"label.{key}"), value) for key, value in rows.items()]


def advice_list(say: Words, advice: Iterable[str], heading: str | None = None) -> str:
    """Empty if there is no advice."""
    items = [paragraph(f"  - {item}", "    ") for item in advice]
    return "\n".join([heading or say("advice.heading"), *items]) if items else ""
