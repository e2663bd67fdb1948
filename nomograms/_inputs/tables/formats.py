"""Telling the format of a file by its content, whatever its name ends in."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import message
from nomograms._inputs.tables.decoding import decode
from nomograms._inputs.tables.foreign import foreign_xml, refuse_foreign_bytes, refuse_foreign_text
from nomograms._inputs.tables.grid import Grid, Row
from nomograms._inputs.tables.text_files import delimited_grid

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_JSON = re.compile(r'\s*(?:(?://|/\*|```).*\s+)?(?:\[\s*[\[\]{]|\{\s*["}])')  # valid or not
_FIRST_TAG = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->)*+<(?:!doctype\s+)?(?:\w+:)?([a-z][\w-]*)[\s>/\[]",
    re.IGNORECASE | re.DOTALL,
)


def file_grids(
    content: bytes,
    sheet: str | None,
    encoding: str | None,
    *,
    most: int,
    text_matters: bool,
    score: Callable[[list[Row], bool], int],
) -> Iterator[Grid]:
    """Each table that the file may hold. A format's reader is loaded only when it is needed."""
    if content.startswith(_WORKBOOK_STARTS):
        from nomograms._inputs.tables.workbooks import workbook_grids

        yield from workbook_grids(content, sheet, most)
        return
    refuse_foreign_bytes(content, encoding)
    _refuse_foreign(content[:20_000].decode("utf-8-sig", "ignore"))
    decoded = decode(content, encoding, text_matters)
    text, root = decoded.text, _refuse_foreign(decoded.text[:20_000])
    if root == "gpx":
        from nomograms._inputs.tables.gpx_files import gpx_grids

        grids = gpx_grids(text, sheet, most)
    elif root == "html":
        from nomograms._inputs.tables.html_files import html_grids

        grids = html_grids(text, sheet, most)
    elif _JSON.match(text):
        from nomograms._inputs.tables.json_files import json_grids

        grids = json_grids(text, sheet, most)
    elif sheet is not None:
        raise NomogramsError("it is not a workbook, so it has no sheets; leave out --sheet")
    else:
        grids = iter([delimited_grid(text, decoded.encoding, most, score)])
    doubt = message("encoding", encoding=decoded.encoding)
    for grid in grids:
        yield grid if decoded.certain else replace(grid, notes=(*grid.notes, doubt))


def _refuse_foreign(start: str) -> str | None:
    """Stop at text of a kind that is not read. Gives `gpx` or `html` for those kinds of markup."""
    refuse_foreign_text(start)
    if (tag := _FIRST_TAG.match(start)) is None:
        return None
    root = tag[1].lower()
    if root in ("gpx", "html"):
        return root
    if root != "kml" and re.search(r"(?i)<(?:tr|td|th|body)[\s>]", start):
        return "html"
    if re.search(r"<\?xml|xmlns|>\s*<", start):
        raise foreign_xml(root)
    return None
