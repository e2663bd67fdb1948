"""`build`: the field book."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Annotated

from nomograms._api import keywords as option
from nomograms._api.catalog import CatalogOption, as_catalog
from nomograms._api.charts.laterals import read_refined_emitters
from nomograms._api.registry import CHARTS
from nomograms._api.style import Style, page_setup
from nomograms._api.submain_pipes import submain_catalog
from nomograms._api.tubing import (
    FLUSH_HEAD,
    FLUSH_VELOCITY,
    FlushHead,
    FlushVelocity,
    read_cv,
    read_flushing,
    read_target,
)
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import NomogramsError
from nomograms._base.files import FilePath
from nomograms._book.binding import Book, bind_book
from nomograms._book.plan import BookKind, BookSettings, Draft
from nomograms._charts.dripline import MOST_PRESSURES
from nomograms._inputs.catalog.model import has_prices
from nomograms._inputs.quantities import HEAD, SLOPE, Quantities, band_limits, counted, quantities
from nomograms._wording.words import Words
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE
from nomograms.solvers.uniformity import Evenness


def build(
    catalog: CatalogOption = None,
    output: Annotated[FilePath, "the folder to build into"] = "output",
    *,
    all: Annotated[bool, "add the other methods and the reference figures"] = False,
    html: Annotated[bool, "add field-book.html, the same charts as a live web page"] = False,
    prices: Annotated[bool, "print the catalog's prices in the pipe table"] = False,
    method: option.SheetMethod = None,
    pressures: Annotated[
        Quantities | None, "one to four inlet pressures for the sheets of driplines, such as 1m,2m"
    ] = None,
    exponent: Annotated[float | None, "for refined sheets of plain tubes; 0.5 unless given"] = None,
    spacing: Annotated[str | None, "emitter spacing for refined sheets of plain tubes"] = None,
    barb_loss: Annotated[float | str | None, "barb loss for refined sheets of plain tubes"] = None,
    temperature: option.Temperature = ROOM_TEMPERATURE,
    criterion: Annotated[Evenness, "what the sheets of driplines judge by"] = "pressure",
    limits: option.TargetLimits = None,
    cv: Annotated[
        float | str | None, "coefficient of variation, for driplines that have none"
    ] = None,
    flush_velocity: FlushVelocity = FLUSH_VELOCITY,
    flush_head: FlushHead = FLUSH_HEAD,
    submain_limit: option.SubmainLimit = None,
    slopes: option.Slopes = None,
    ratio_range: option.RatioRange = None,
    formula: Annotated[
        Sequence[FilePath], "the TOML file of a chart of your own to add; give it once for each"
    ] = (),
    style: Style | None = None,
    jobs: Annotated[int, "processes that draw sheets"] = 1,
    progress: Callable[[int, int], None] | None = None,
) -> Book:
    """Print the field book: one PDF, an SVG of each sheet, and a manifest.

    `progress` is told the sheets done and the sheets in all.

    Example: nomograms build examples/catalog.csv -o charts --paper letter --units us
    """
    setup = page_setup(style)
    if setup.figure_width:
        raise NomogramsError(
            "a book is made of sheets, not figures; leave out the figure, width and height, "
            "or draw each figure with `chart`"
        )
    target = read_target(criterion, limits)
    products = as_catalog(catalog, setup.units.name, setup.language)
    if prices and not has_prices(products.pipes):
        raise NomogramsError(
            f"catalog {products.name!r} has no prices to print; `nomograms catalog show` says why"
        )
    pressure_limits = limits if target.measure == "pressure" else None
    bands = band_limits(pressure_limits)
    heads = sorted(set(quantities("pressures", pressures, HEAD)))
    if len(heads) > MOST_PRESSURES:
        raise NomogramsError("a sheet has room for four inlet pressures; give fewer")
    setup = replace(setup, units=typed_units({"head": pressures}).for_pressures(setup.units))
    shared: dict[str, object] = {"limits": pressure_limits}
    # Without plain pipes of its own, a book draws its further charts with the default catalog.
    if any(not pipe.is_dripline for pipe in products.pipes):
        shared["catalog"] = products
    drafted = {
        kind.name: [Draft(kind.read(setup.units, shared))]
        for kind in CHARTS
        if all and kind.place.bound == "all"
    }
    if formula:
        drafted["formula"] = list(_formula_drafts(formula, setup.words))
    settings = BookSettings(
        units=setup.units,
        method=None if method is None else option.read_method(method),
        pressures=heads,
        temperature=option.read_temperature(temperature),
        limits=bands,
        target=target,
        cv=read_cv(cv),
        flushing=read_flushing(flush_velocity, flush_head),
        submain_limit=option.read_submain_limit(submain_limit, bands),
        submains=submain_catalog(products, setup.units.name),
        slopes=quantities("slopes", slopes, SLOPE),
        ratio_range=option.read_ratio_range(ratio_range),
        prices=bool(prices),
    )
    tube_emitters = read_refined_emitters(
        settings.tube_method, {"exponent": exponent, "spacing": spacing, "barb_loss": barb_loss}
    )
    settings = replace(settings, tube_emitters=tube_emitters)
    return bind_book(
        products,
        settings,
        list(_book_kinds(drafted)),
        setup,
        Path(output),
        counted("jobs", jobs, 1, 32),
        progress,
        web_views={kind.name: kind.web_view() for kind in CHARTS} if html else {},
    )


def _formula_drafts(files: FilePath | Sequence[FilePath], say: Words) -> Iterator[Draft]:
    from nomograms._charts.formula import make_sheet, question_of, title_of
    from nomograms._inputs.formula.formula_file import read_formula

    for file in [files] if isinstance(files, str | PathLike) else files:
        formula = read_formula(file)
        title, question = title_of(say, formula), question_of(say, formula)
        yield Draft(partial(make_sheet, formula=formula), title, question=question)


def _book_kinds(drafted: Mapping[str, Sequence[Draft]]) -> Iterator[BookKind]:
    """The kinds that every book has, and those whose sheets were `drafted` on request."""
    for kind in CHARTS:
        if kind.place.bound == "always":
            yield BookKind(kind.name, kind.place, kind.drafter)
        elif kind.name in drafted:
            yield BookKind.holding(kind.name, kind.place, drafted[kind.name])
