"""The keywords that describe the submain of a block."""

import re
from collections.abc import Callable
from typing import Annotated, TypedDict

import numpy as np

from nomograms._api.catalog import CatalogSource, as_catalog, catalog_with
from nomograms._api.tubing import with_c
from nomograms._base.errors import NomogramsError
from nomograms._base.numerals import plain
from nomograms._design.block_case import Layout, Size
from nomograms._design.chooser import Series, series_to_try
from nomograms._inputs.catalog.choosing import has_named, named_pipe
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._inputs.quantities import BORE, LENGTH, Quantities, listed, quantity

_AT_A_ROW = 0.02  # of the row spacing; a change of size this near to a row is at that row


class SeriesKeywords(TypedDict, total=False):
    submain_series: Annotated[str | None, "the series of the catalog to choose from"]
    submain_hazen_williams_c: Annotated[float | None, "the submain's C, if not the catalog's"]


class SubmainKeywords(SeriesKeywords, total=False):
    submain_diameter: Annotated[
        Quantities | None, "inside diameter, such as 57mm; or sizes, such as 67.8mm:30m,45.2mm"
    ]
    submain_pipe: Annotated[
        Quantities | None, 'name of a catalog pipe; or sizes, such as "PVC 75:30m,PVC 50"'
    ]
    submain_roughness: Annotated[str | None, "roughness of its wall, in place of a C"]
    submain_downhill: Annotated[str | None, "fall from the first row to the last, such as 1%"]
    submain_uphill: Annotated[str | None, "rise from the first row to the last, such as 1%"]


def submain_catalog(catalog: Catalog, units: str) -> Catalog:
    """The pipes that can be a submain; if there are none, those of the default catalog."""
    wide = tuple(
        pipe
        for pipe in catalog.pipes
        if pipe.emitters is None and (pipe.serves_as("submain") or pipe.serves_as("mainline"))
    )
    return Catalog(catalog.name, wide) if wide else submain_catalog(as_catalog(None, units), units)


def read_series(
    given: SeriesKeywords, source: CatalogSource, units: str
) -> tuple[list[Series], str]:
    """The series from which a submain is chosen, and the name of their catalog."""
    series, c = given.get("submain_series"), given.get("submain_hazen_williams_c")
    named = catalog_with(source, series=series, units=units)
    catalog = named if series else submain_catalog(named, units)
    offered = series_to_try(catalog, series, "submain")
    return [[with_c(pipe, c) for pipe in pipes] for pipes in offered], catalog.name


def read_sizes(given: SubmainKeywords, source: CatalogSource, layout: Layout) -> tuple[Size, ...]:
    """The submain that the user gave, from the inlet on; empty if there is none."""
    bores, names = listed(given.get("submain_diameter")), listed(given.get("submain_pipe"))
    if bores and names:
        raise NomogramsError("give the submain's diameter or its catalog pipe, not both")

    def is_name(text: str) -> bool:
        return bool(names) and has_named(catalog_with(source, text), text, None)

    def pipe_of(text: str) -> Pipe:
        if names:
            return named_pipe(catalog_with(source, text), text.strip())
        return Pipe("", quantity("submain diameter", text, BORE))

    parts = [part for text in bores or names for part in _parts(text, is_name)]
    sizes, start = [], 0.0
    for number, (text, length) in enumerate(parts, start=1):
        if start >= layout.reach:
            raise _wrong_length(layout)
        sizes.append(Size(with_c(pipe_of(text), given.get("submain_hazen_williams_c")), start))
        if length is None and number < len(parts):
            raise NomogramsError(
                "each size of the submain but the last needs its length, like 67.8mm:30m,45.2mm"
            )
        start = layout.reach if length is None else start + quantity("submain size", length, LENGTH)
        start = _moved_to_a_row(start, layout)
    if sizes and start != layout.reach:
        raise _wrong_length(layout)
    return tuple(sizes)


def _moved_to_a_row(distance: float, layout: Layout) -> float:
    """The distance from the inlet to a row that is very near, or else this one."""
    rows = np.abs(layout.positions)
    nearest = float(rows[np.abs(rows - distance).argmin()])
    return nearest if abs(nearest - distance) < _AT_A_ROW * layout.row_spacing else distance


def _parts(text: str, is_name: Callable[[str], bool]) -> list[tuple[str, str | None]]:
    """Each size with its length. A comma between two digits is a decimal mark."""
    if is_name(text):
        return [(text, None)]
    pieces = (piece.rpartition(":") for piece in re.split(r";|(?<!\d),|,(?!\d)", text))
    return [(size, length) if colon else (length, None) for size, colon, length in pieces]


def _wrong_length(layout: Layout) -> NomogramsError:
    return NomogramsError(
        f"the submain runs {plain(layout.reach, 5)} m from the inlet to its last row, and the "
        "lengths of its sizes do not add up to that; check them, and leave out the last one"
    )
