"""What was read from a catalog, in words."""

from collections.abc import Iterator

from nomograms._catalog.choosing import uses_of
from nomograms._catalog.model import Catalog, Emitters, Pipe, Reading
from nomograms._numerals import Amounts
from nomograms._reports.layout import paragraph, section
from nomograms._text import quoted


def report(catalog: Catalog, reading: Reading | None, show: Amounts) -> Iterator[str]:
    form = f" ({reading.form})" if reading else ""
    count = f"{len(catalog.pipes)} product{'s' * (len(catalog.pipes) > 1)}"
    yield paragraph(f"Catalog {quoted(catalog.name)} has {count}{form}.")
    header = ("name", "bore", "outside", "series", "use", "C", "rating")
    yield section("Products", [header, *(_cells(show, pipe) for pipe in catalog.pipes)])
    driplines = [
        (pipe.name[:60], _emitters(show, pipe.emitters)) for pipe in catalog.pipes if pipe.emitters
    ]
    if driplines:
        yield section("Emitters", driplines)
    if reading:
        yield section("Read from", [("value", "column", "products"), *_origins(catalog, reading)])
    if reading and reading.ignored_headers:
        yield paragraph(f"Ignored columns: {', '.join(map(quoted, reading.ignored_headers))}.")


def _cells(show: Amounts, pipe: Pipe) -> tuple[str, ...]:
    return (
        pipe.name[:60],
        show.amount(pipe.bore, show.units.bore, 4),
        show.amount(pipe.outside_diameter, show.units.bore, 4) if pipe.outside_diameter else "",
        pipe.series[:40],
        ", ".join(uses_of(pipe)),
        show.number(pipe.hazen_williams_c),
        show.pressure(pipe.pressure_rating) if pipe.pressure_rating else "",
    )


def _emitters(show: Amounts, emitters: Emitters) -> str:
    rated = f" at {show.pressure(emitters.rated_head)}" if emitters.rated_head else ""
    parts = [
        f"{show.emitter_flow(emitters.flow)}{rated} every {show.spacing(emitters.spacing)}",
        f"exponent {show.number(emitters.exponent)}",
        f"barb loss {show.number(emitters.barb_loss)}",
    ]
    if emitters.cv is not None:
        parts.append(f"CV {show.number(emitters.cv)}")
    if emitters.working_range:
        parts.append(" to ".join(map(show.pressure, emitters.working_range)))
    return ", ".join(parts)


def _origins(catalog: Catalog, reading: Reading) -> Iterator[tuple[str, str, str]]:
    products: dict[tuple[str, str], list[str]] = {}
    for pipe, source in zip(catalog.pipes, reading.sources, strict=True):
        for origin in source.columns:
            products.setdefault(origin, []).append(pipe.name[:30])
    for (field, column), names in products.items():
        some = ", ".join(names[:3]) + (f" and {len(names) - 3} more" if names[3:] else "")
        yield field, column, "all" if len(names) == len(catalog.pipes) else some
