"""All that a supplier hands to a grower: the plan, the pressures, and the pipes and parts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from nomograms._base.text import short_name
from nomograms._charts.field_plan import FieldPlan, Shown
from nomograms._charts.parts import field_symbols as symbols
from nomograms._charts.parts.field_flow import Piece, Setter, draw_pieces, height_of, paged
from nomograms._charts.parts.field_profile import draw_profile, profile_keys
from nomograms._design.block import BlockDesign
from nomograms._design.block_case import Layout
from nomograms._design.field import FieldDesign
from nomograms._design.field_path import worst_path
from nomograms._page.compose import compose, context_for
from nomograms._page.frame import Folio, Footer, Heading, draw_frame, new_canvas
from nomograms._page.setup import PageSetup
from nomograms._page.sheet import Sheet, dotted
from nomograms._wording import field as wording
from nomograms._wording import field_tables
from nomograms._wording.mainline import money
from nomograms._wording.verdicts import extent
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Drawing
from nomograms.render.geometry import Box
from nomograms.render.pdf import Page

_PROFILE_HEIGHT, _PROFILE_STRETCH = 62.0, 50.0  # mm
_MOST_WARNINGS = 4  # on the first page
_LETTERS_OF_NAMES = 48  # in one line of the table of blocks
_LEAST_FILL = 0.3  # of a page; less than this gets no page of its own


def pages(design: FieldDesign, setup: PageSetup) -> Iterator[Page]:
    """They are drawn as they are asked for."""
    plan = FieldPlan(context_for(setup), design, has_more_pages=True)
    say, sheet = plan.say, _titled(plan.sheet(), setup.title)
    setup = replace(setup, title=None)
    first = plan.first_warnings(_MOST_WARNINGS)
    others = plan.warnings[len(first) :]

    def first_page(warnings_page: int) -> Sheet:
        pointer = [say("field-plan.see-warnings", page=str(warnings_page))] if others else []
        return replace(sheet, cautions=[*first, *pointer])

    later = _later_pages(plan, setup, sheet, _shown(plan, first_page(0), setup), others)
    count = 1 + len(later)
    warned = (number for number, page in enumerate(later, start=2) if page.has_warnings)
    yield Page(compose(first_page(next(warned, 0)), setup, Folio(1, count)), sheet.title)
    for number, page in enumerate(later, start=2):
        bookmark = page.part.title if page.begins_its_part else None
        yield Page(page.part.page(page.pieces, Folio(number, count)), bookmark)


def _titled(sheet: Sheet, title: str | None) -> Sheet:
    """The user's title takes the lead on every page, as on a sheet that stands alone."""
    if not title:
        return sheet
    return replace(sheet, product=title, details=dotted(sheet.product, sheet.details))


def _shown(plan: FieldPlan, sheet: Sheet, setup: PageSetup) -> Shown:
    """The first page is drawn once on trial, since its footer must count the pages after it."""
    found: list[Shown] = []
    compose(replace(sheet, plot=lambda canvas, box: found.append(plan.draw(canvas, box))), setup)
    return found[0]


class _Part:
    """Pages that have one title block."""

    def __init__(self, setup: PageSetup, first: Sheet, name: str) -> None:
        self._setup, self._catalog, say = setup, first.catalog, setup.words
        self.title, question = say(f"field-plan.{name}"), say(f"field-plan.{name}-question")
        self._heading = Heading(self.title, first.product, question, first.condition, first.details)
        canvas, self.room = self._framed(None)
        self.setter = Setter(canvas, self.room.left, self.room.right)

    def _framed(self, folio: Folio | None) -> tuple[Canvas, Box]:
        canvas, footer = new_canvas(self._setup), Footer(self._catalog, folio)
        return canvas, draw_frame(canvas, self._setup, self._heading, footer)

    def paged(self, pieces: Sequence[Piece]) -> list[list[Piece]]:
        return paged(pieces, self.room.height)

    def page(self, pieces: Sequence[Piece], folio: Folio) -> Drawing:
        (canvas, room), setup = self._framed(folio), self._setup
        draw_pieces(pieces, canvas, room)
        return canvas.finish(*setup.paper_size, self.title, self._heading.question, setup.language)


@dataclass(frozen=True)
class _LaterPage:
    part: _Part
    pieces: list[Piece]
    begins_its_part: bool
    has_warnings: bool


def _later_pages(
    plan: FieldPlan, setup: PageSetup, first: Sheet, shown: Shown, warnings: Sequence[str]
) -> list[_LaterPage]:
    """What the first page has no room for: the rest of the diagram, the pressures and the parts."""
    diagram = _Part(setup, first, "diagram")
    pressures = _Part(setup, first, "pressures")
    parts = _Part(setup, first, "parts")
    of_warnings = list(_warnings(warnings, plan.say, pressures.setter))
    of_pressures = [*_pressures(plan, pressures.setter, shown), *of_warnings]
    of_parts = list(_pipes_and_parts(plan.design, plan.say, parts.setter))
    if height_of(of_pressures) < _LEAST_FILL * pressures.room.height:
        of_pressures, of_parts = [], [*of_parts, *of_pressures]
    contents = {
        diagram: _diagram_pages(plan, diagram, shown.diagram_lines),
        pressures: pressures.paged(of_pressures),
        parts: parts.paged(of_parts),
    }
    later = []
    for part, of_part in contents.items():
        for index, pieces in enumerate(of_part):
            has_warnings = any(piece in pieces for piece in of_warnings)
            later.append(_LaterPage(part, pieces, index == 0, has_warnings))
    return later


def _diagram_pages(plan: FieldPlan, part: _Part, first: int) -> list[list[Piece]]:
    """The lines of the diagram from `first` on."""
    diagram, found = plan.diagram, []
    legend = part.setter.legend([*symbols.shift_keys(plan.say, plan.design), *diagram.keys()])
    height = part.room.height - legend.gap - legend.height
    while first < len(diagram.lines):
        found.append([Piece(height, partial(diagram.draw, first=first)), legend])
        first = diagram.end_of_page(height, first)
    return found


def _pressures(plan: FieldPlan, setter: Setter, shown: Shown) -> Iterator[Piece]:
    design, say = plan.design, plan.say
    for table in plan.tables(setter)[shown.tables :]:
        yield from table
    yield setter.heading(symbols.source_name(say, design))
    at_source = wording.gauge_text(say, design.sized.head)
    supply = say(
        "field-plan.at-the-pump" if design.pump else "field-plan.at-the-source",
        pressure=at_source,
        flow=say.at_least(design.flow, say.units.flow),
    )
    yield setter.paragraph(say.joined([*wording.duty(design, say), supply]))
    if path := worst_path(design):
        yield setter.heading(say("field-plan.path"))
        end, shift = short_name(path.stops[-1].name), str(path.shift.number)
        yield setter.paragraph(say("field-plan.path-to", name=end, shift=shift), leads=True)
        source = say("field-plan.at", name=symbols.source_name(say, design), pressure=at_source)
        draw = partial(draw_profile, say=say, path=path, at_source=source)
        yield Piece(_PROFILE_HEIGHT, draw, 2.0, keeps_with_next=True, stretch=_PROFILE_STRETCH)
        yield setter.legend(profile_keys(say, path))


def _warnings(warnings: Sequence[str], say: Words, setter: Setter) -> Iterator[Piece]:
    if warnings:
        yield setter.heading(say("field-plan.warnings"))
    yield from map(setter.bullet, warnings)


def _pipes_and_parts(design: FieldDesign, say: Words, setter: Setter) -> Iterator[Piece]:
    headings, *rows = wording.part_rows(design, say)
    has_codes = say.each("field-answer.part-columns")[1] in headings
    yield setter.heading(say("field-answer.parts"))
    *lines, last = setter.table(headings, rows, texts=(0, 1) if has_codes else (0,))
    yield from (*lines, replace(last, keeps_with_next=True))
    cost = design.parts.cost
    if cost is None:
        yield setter.total("")
    else:
        total = money(say, cost, short_name(design.field.currency or "", 12))
        yield setter.total(say("field-plan.total", total=total))
    yield setter.paragraph(wording.total_sentence(design, say))
    if mains := list(field_tables.main_rows(design, say)):
        yield setter.heading(say("field-answer.mains"))
        yield from setter.table(say.each("field-answer.main-columns"), mains, texts=(0, 1, 4))
    if blocks := list(_block_rows(design, say)):
        yield setter.heading(say("field-answer.blocks"))
        yield from setter.table(say.each("field-plan.block-columns"), blocks, texts=range(5))


def _block_rows(design: FieldDesign, say: Words) -> Iterator[Sequence[str]]:
    """How each block is laid. Every one is named, so many that are alike take several lines."""
    for block, names in field_tables.alike_blocks(design).items():
        cells = _laying(block, say)
        count = max(_LETTERS_OF_NAMES // (2 + max(map(len, names))), 2)
        for first in range(0, len(names), count):
            yield wording.names_text(say, names[first : first + count], most=count), *cells


def _front_runs(say: Words, layout: Layout) -> str:
    first, last = (symbols.length_text(say, one) for one in (layout.length, layout.last_length))
    return first if first == last else extent(say, first, last)


def _laying(block: BlockDesign, say: Words) -> Sequence[str]:
    layout = block.block.layout
    runs = [_front_runs(say, layout)]
    if layout.back_length:
        runs.append(symbols.length_text(say, layout.back_length))
    submain = [
        say(
            "block-answer.stretch",
            length=symbols.length_text(say, piece.length),
            pipe=short_name(wording.part_name(say, piece.pipe), 40),
        )
        for piece in block.parts.submain
    ]
    fed = say("field-plan.fed-middle" if layout.fed_in_middle else "field-plan.fed-end")
    return (
        say(
            "block-answer.rows-apart",
            count=str(layout.rows),
            spacing=say.length(layout.row_spacing),
        ),
        " + ".join(runs),
        short_name(wording.part_name(say, block.block.rows.pipe)),
        "\n".join([*submain, fed]),
        f"{say.variation(block.pressure_variation)}\n{say.band(block.verdict.band)}",
    )
