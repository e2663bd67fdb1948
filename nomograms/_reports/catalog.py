"""What was read from a catalog, in words."""

from collections.abc import Iterator

from nomograms._base.text import quoted
from nomograms._inputs.catalog.choosing import uses_of
from nomograms._inputs.catalog.model import Catalog, Emitters, Pipe, Provenance
from nomograms._reports.text_layout import paragraph, section
from nomograms._wording.verdicts import extent
from nomograms._wording.words import Words


def report(catalog: Catalog, say: Words) -> Iterator[str]:
    provenance = catalog._provenance
    form = f" ({provenance.form})" if provenance else ""
    yield paragraph(
        say.counted("catalog-answer.count", len(catalog.pipes), name=quoted(catalog.name))
        + f"{form}."
    )
    products = [say.each("catalog-answer.columns"), *(_cells(say, pipe) for pipe in catalog.pipes)]
    yield section(say("catalog-answer.products"), products)
    driplines = [
        (pipe.name[:60], _emitters(say, pipe.emitters)) for pipe in catalog.pipes if pipe.emitters
    ]
    if driplines:
        yield section(say("catalog-answer.emitters"), driplines)
    if provenance:
        origins = [say.each("catalog-answer.origin-columns"), *_origins(say, catalog, provenance)]
        yield section(say("catalog-answer.origins"), origins)
    if provenance and provenance.ignored_headers:
        headers = ", ".join(map(quoted, provenance.ignored_headers))
        yield paragraph(f"{say('catalog-answer.ignored')} {headers}.")


def _cells(say: Words, pipe: Pipe) -> tuple[str, ...]:
    return (
        pipe.name[:60],
        say.amount(pipe.bore, say.units.bore, 4),
        say.amount(pipe.outside_diameter, say.units.bore, 4) if pipe.outside_diameter else "",
        pipe.series[:40],
        ", ".join(uses_of(pipe)),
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
    products: dict[tuple[str, str], list[str]] = {}
    for pipe, source in zip(catalog.pipes, provenance.sources, strict=True):
        for origin in source.columns:
            products.setdefault(origin, []).append(pipe.name[:30])
    for (field, column), names in products.items():
        some = ", ".join(names[:3])
        if names[3:]:
            some = say("catalog-answer.more", names=some, count=str(len(names) - 3))
        yield field, column, say("catalog-answer.all") if len(names) == len(catalog.pipes) else some
