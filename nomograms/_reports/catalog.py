"""What was read from a catalog, in words."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from nomograms._base.phrasebook import written
from nomograms._base.text import quoted, short_name
from nomograms._inputs.catalog.choosing import uses_of
from nomograms._inputs.catalog.model import Catalog, Emitters, Pipe, Provenance
from nomograms._inputs.tables.grid import cell_text
from nomograms._reports.text_layout import paragraph, report_text, section
from nomograms._wording.verdicts import extent
from nomograms._wording.words import Words

if TYPE_CHECKING:  # a book from a built-in catalog does not load the readers
    from nomograms._inputs.tables.table import Table

_PREVIEW_ROWS, _PREVIEW_COLUMNS, _PREVIEW_WIDTH = 8, 30, 96


def report(catalog: Catalog, say: Words) -> str:
    """The products, where each value came from, and every warning."""
    return _with_notes(catalog, say, [*_products(catalog, say), *_sources(catalog, say)])


def products_report(catalog: Catalog, say: Words) -> str:
    return _with_notes(catalog, say, _products(catalog, say))


def table_preview(table: "Table") -> str:
    """The first rows under the numbers of their columns. A wide table is shown in parts."""
    numbers = ["", "", *(f"{row.number}:" for row in table.rows[:_PREVIEW_ROWS])]
    parts = [[numbers]]
    width = 0
    for index in table.filled_columns()[:_PREVIEW_COLUMNS]:
        cells = (cell_text(row.cell(index)) for row in table.rows[:_PREVIEW_ROWS])
        column = [
            f"[{index + 1}]",
            *(short_name(one, 40) for one in (table.heading(index), *cells)),
        ]
        own_width = max(map(len, column)) + 2
        if width + own_width > _PREVIEW_WIDTH:
            parts.append([numbers])
            width = 0
        width += own_width
        parts[-1].append(column)
    return "\n".join(section("", list(zip(*part, strict=True))) for part in parts)


def _with_notes(catalog: Catalog, say: Words, parts: Iterable[str]) -> str:
    notes = catalog._provenance.notes if catalog._provenance else ()
    return report_text(say, parts, (note.text(say.language) for note in notes))


def _products(catalog: Catalog, say: Words) -> Iterator[str]:
    provenance = catalog._provenance
    form = provenance.form.text(say.language) if provenance else say("catalog-answer.no-file")
    name = quoted(catalog.name)
    yield paragraph(say.counted("catalog-answer.count", len(catalog.pipes), name=name, form=form))
    products = [say.each("catalog-answer.columns"), *(_cells(say, pipe) for pipe in catalog.pipes)]
    yield section(say("catalog-answer.products"), products)
    driplines = [
        (pipe.name[:60], _emitters(say, pipe.emitters)) for pipe in catalog.pipes if pipe.emitters
    ]
    if driplines:
        yield section(say("catalog-answer.emitters"), driplines)
    sold = [_sale(say, pipe, catalog.currency) for pipe in catalog.pipes]
    if any(any(details) for _name, *details in sold):
        yield section(say("catalog-answer.sale"), [say.each("catalog-answer.sale-columns"), *sold])


def _sources(catalog: Catalog, say: Words) -> Iterator[str]:
    provenance = catalog._provenance
    if provenance and provenance.sources:
        origins = [say.each("catalog-answer.origin-columns"), *_origins(say, catalog, provenance)]
        yield section(say("catalog-answer.origins"), origins)
    if provenance and provenance.ignored_headers:
        headers = ", ".join(map(quoted, provenance.ignored_headers))
        yield paragraph(say("catalog-answer.ignored", headers=headers))


def price_text(say: Words, price_per_m: float) -> str:
    """The price of one unit of length, to the cent, or more finely if it is small."""
    price = price_per_m * say.units.length.size
    is_small = price < 1 and abs(price - round(price, 2)) > 1e-9
    return say.number(price) if is_small else say.fixed(price, 2)


def _sale(say: Words, pipe: Pipe, currency: str | None) -> tuple[str, ...]:
    price = ""
    if pipe.price_per_m is not None:
        price = f"{price_text(say, pipe.price_per_m)} {currency or ''}/{say.units.length.symbol}"
    length = say.length(pipe.sold_length) if pipe.sold_length else ""
    return pipe.name[:60], (pipe.code or "")[:30], price, length


def _cells(say: Words, pipe: Pipe) -> tuple[str, ...]:
    return (
        pipe.name[:60],
        say.amount(pipe.bore, say.units.bore, 4),
        say.amount(pipe.outside_diameter, say.units.bore, 4) if pipe.outside_diameter else "",
        pipe.series[:40],
        ", ".join(say(f"catalog-answer.{use}") for use in uses_of(pipe)),
        say.number(pipe.hazen_williams_c),
        say.pressure(pipe.pressure_rating) if pipe.pressure_rating else "",
    )


def _emitters(say: Words, emitters: Emitters) -> str:
    parts = [
        say(
            "catalog-answer.rated" if emitters.rated_head else "dripline.constant",
            flow=say.emitter_flow(emitters.flow),
            pressure=say.pressure(emitters.rated_head or 0),
            spacing=say.spacing(emitters.spacing),
        ),
        say("catalog-answer.exponent", value=say.number(emitters.exponent)),
        say("catalog-answer.barb-length", length=say.spacing(emitters.barb_length))
        if emitters.barb_length
        else say("catalog-answer.barb-loss", value=say.number(emitters.barb_loss)),
    ]
    if emitters.cv is not None:
        parts.append(f"CV {say.number(emitters.cv)}")
    if emitters.working_range:
        parts.append(extent(say, *map(say.pressure, emitters.working_range)))
    return ", ".join(parts)


def _origins(
    say: Words, catalog: Catalog, provenance: Provenance
) -> Iterator[tuple[str, str, str]]:
    products: dict[tuple[str, object], list[str]] = {}
    for pipe, source in zip(catalog.pipes, provenance.sources, strict=True):
        for origin in source.columns:
            products.setdefault(origin, []).append(pipe.name[:30])
    for (field, column), names in products.items():
        some = ", ".join(names[:3])
        if names[3:]:
            some = say("catalog-answer.more", names=some, count=str(len(names) - 3))
        if len(names) == len(catalog.pipes):
            some = say("catalog-answer.all")
        yield say(f"field.{field}"), written(column, say.language), some
