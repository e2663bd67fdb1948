"""`design field`: blocks that take turns at one source, with their mains and their parts."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Unpack

from nomograms._api.answer import Answer, Presentation, Saving
from nomograms._api.field.file_reader import read_field_file
from nomograms._api.field.file_writer import field_file
from nomograms._api.field.rectangle import TOPICS, RectangleKeywords, read_rectangle
from nomograms._api.signatures import with_help, with_keyword_group
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import NomogramsError, converging
from nomograms._base.files import FilePath
from nomograms._base.units import TypedUnits
from nomograms._design.field import FieldDesign, design_whole
from nomograms._page.setup import PageSetup
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.field import report
from nomograms._reports.field_csv import parts_table
from nomograms._reports.field_epanet import input_file
from nomograms._reports.field_json import field_values
from nomograms._reports.text_layout import terminal_words
from nomograms._wording.field_warnings import warnings

if TYPE_CHECKING:
    from nomograms.render.pdf import Page


@with_help(topics=TOPICS)
@with_keyword_group
def design_field(
    file: Annotated[FilePath | None, "a field file; or describe a rectangle by the flags"] = None,
    **rectangle: Unpack[RectangleKeywords],
) -> Answer:
    """Design a whole field: its blocks, shifts, mains, pump and parts.

    Example: nomograms design field --length 200m --width 200m --row-spacing 1.5m
    --pipe "Dripline 16" --source-flow 10L/s --need 6mm/day
    """
    with converging():
        if file is None:
            typed = typed_units(rectangle, flow=rectangle.get("source_flow")).with_pressure()
            field = read_rectangle(rectangle, typed.for_answer())
        else:
            _refuse_flags(rectangle)
            field, typed = read_field_file(Path(file), rectangle.get("catalog"))
            typed = typed.with_pressure()
        design = design_whole(field)
    files: dict[str, Callable[[FieldDesign, Saving], bytes]] = {
        ".csv": _parts,
        ".inp": _epanet,
        ".toml": partial(_layout, rectangle, typed),
    }
    presentation = Presentation(report, warnings, _sheet, files, field_values, _pages)
    return Answer(design, presentation, typed)


def _refuse_flags(given: RectangleKeywords) -> None:
    unused = [name for name, value in given.items() if value is not None and name != "catalog"]
    if unused:
        raise NomogramsError(
            "the file describes the whole field; "
            f"leave out {' and '.join(unused).replace('_', ' ')}, or write it in the file"
        )


def _sheet(design: FieldDesign, context: ChartContext) -> Sheet:
    from nomograms._charts.field_plan import FieldPlan

    return FieldPlan(context, design).sheet()


def _pages(design: FieldDesign, setup: PageSetup) -> Iterator["Page"]:
    from nomograms._charts.field_pages import pages

    return pages(design, setup)


def _parts(design: FieldDesign, saving: Saving) -> bytes:
    return parts_table(design, saving.say)


def _epanet(design: FieldDesign, saving: Saving) -> bytes:
    return input_file(design, saving.say.units).encode("ascii")


def _layout(
    given: RectangleKeywords, typed: TypedUnits, design: FieldDesign, saving: Saving
) -> bytes:
    if design.field.plan is None:
        raise NomogramsError(
            "this field has its file already; only the layout of a rectangle is written as .toml"
        )
    say = terminal_words(typed.for_answer(), saving.say.language)
    return field_file(design, given, say, saving.path.parent).encode(errors="replace")
