"""What was read from a catalog, as JSON and in words, and a blank one to fill in."""

from pathlib import Path
from typing import Any, get_args

from nomograms._catalog.model import Catalog, Emitters, Pipe, Use
from nomograms._design.report import report, section
from nomograms._errors import NomogramsError
from nomograms._files import write_whole, writing_to
from nomograms._numerals import amount, plain
from nomograms._options import FilePath
from nomograms._text import quoted
from nomograms._units import Units
from nomograms.render.scales import tidy

_TEMPLATE = """\
name,inside diameter (mm),outside diameter (mm),wall (mm),series,use,Hazen-Williams C,\
pressure rating (bar),emitter flow (L/h),rated pressure (bar),exponent,spacing (m),barb loss,CV,\
min pressure (bar),max pressure (bar)
Example tube 16,13.6,,,PE PN 4,lateral,,4,,,,,,,,
Example pipe 63,,63,3.0,PVC PN 10,submain mainline,150,10,,,,,,,,
Example dripline 16,14.2,,,Driplines,lateral,,,2.0,1.0,0.46,0.4,0.4,0.03,,
Example compensating 20,17.5,,,Driplines,lateral,,,1.6,,0,0.5,0.4,0.03,0.5,4
"""


def write_catalog_template(path: FilePath) -> None:
    """Write a CSV with every column and a few example rows to replace. Never overwrites."""
    file = Path(path)
    if file.suffix.lower() != ".csv":
        raise NomogramsError(f"the template is a CSV file; end {quoted(file.name)} in .csv")
    with writing_to(file):
        if file.exists():
            raise NomogramsError(f"{file} exists, and a template would wipe it; choose a new name")
    write_whole(file, _TEMPLATE.encode())


def uses_of(pipe: Pipe) -> list[Use]:
    return [use for use in get_args(Use) if pipe.serves_as(use)]


def catalog_dict(catalog: Catalog) -> dict[str, Any]:
    pipes = [_pipe_dict(pipe) for pipe in catalog.pipes]
    if reading := catalog._reading:
        for entry, source in zip(pipes, reading.sources, strict=True):
            entry |= {"row": source.row, "read_from": dict(source.columns)}
    return {"name": catalog.name, "pipes": pipes, "notes": list(reading.notes if reading else ())}


def _pipe_dict(pipe: Pipe) -> dict[str, Any]:
    entry = {
        "name": pipe.name,
        "inside_diameter_mm": 1000 * pipe.bore,
        "outside_diameter_mm": pipe.outside_diameter and 1000 * pipe.outside_diameter,
        "series": pipe.series,
        "uses": uses_of(pipe),
        "hazen_williams_c": pipe.hazen_williams_c,
        "pressure_rating_m": pipe.pressure_rating,
    }
    if emitters := pipe.emitters:
        low, high = emitters.working_range or (None, None)
        entry |= {
            "emitter_flow_lph": 3.6e6 * emitters.flow,
            "rated_head_m": emitters.rated_head,
            "exponent": emitters.exponent,
            "spacing_m": emitters.spacing,
            "barb_loss": emitters.barb_loss,
            "cv": emitters.cv,
            "min_head_m": low,
            "max_head_m": high,
        }
    return {key: tidy(value) if isinstance(value, float) else value for key, value in entry.items()}


def catalog_report(catalog: Catalog, units: Units) -> str:
    rows = [("name", "bore", "outside", "series", "use", "C", "rating")]
    rows += [
        (
            pipe.name[:60],
            amount(pipe.bore, units.bore, 4),
            amount(pipe.outside_diameter, units.bore, 4) if pipe.outside_diameter else "",
            pipe.series[:40],
            ", ".join(uses_of(pipe)),
            plain(pipe.hazen_williams_c),
            amount(pipe.pressure_rating, units.pressure) if pipe.pressure_rating else "",
        )
        for pipe in catalog.pipes
    ]
    sections = [section("Products", rows)]
    if driplines := [
        (pipe.name[:60], _emitters_in_words(pipe.emitters, units))
        for pipe in catalog.pipes
        if pipe.emitters
    ]:
        sections.append(section("Emitters", driplines))
    summary = f"Catalog {quoted(catalog.name)} has {len(catalog.pipes)} products"
    if reading := catalog._reading:
        summary += f" ({reading.form})"
        origins: dict[tuple[str, str], list[str]] = {}
        for pipe, source in zip(catalog.pipes, reading.sources, strict=True):
            for origin in source.columns:
                origins.setdefault(origin, []).append(pipe.name[:30])
        described = [
            (field, column, "all" if len(names) == len(catalog.pipes) else _some(names))
            for (field, column), names in origins.items()
        ]
        sections.append(section("Read from", [("value", "column", "products"), *described]))
    return report(f"{summary}.", *sections, warnings=reading.notes if reading else ())


def _some(names: list[str]) -> str:
    return ", ".join(names[:3]) + (f" and {len(names) - 3} more" if names[3:] else "")


def _emitters_in_words(emitters: Emitters, units: Units) -> str:
    rated = f" at {amount(emitters.rated_head, units.pressure)}" if emitters.rated_head else ""
    parts = [
        f"{amount(emitters.flow, units.emitter_flow)}{rated} every {amount(emitters.spacing, units.spacing)}",
        f"exponent {plain(emitters.exponent)}",
        f"barb loss {plain(emitters.barb_loss)}",
    ]
    if emitters.cv is not None:
        parts.append(f"CV {plain(emitters.cv)}")
    if emitters.working_range:
        parts.append(" to ".join(amount(head, units.pressure) for head in emitters.working_range))
    return ", ".join(parts)
