"""The later steps of the worked field: its submain, its mainline and its pump."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from nomograms._base.numerals import rounded_down, rounded_up
from nomograms._base.text import short_name
from nomograms._base.units import PERCENT
from nomograms._book.plan import BookSettings, PlannedSheet
from nomograms._book.worked.field import Field, Step, naming, source_of, step
from nomograms._book.worked.rows import CheckedRows, field_words
from nomograms._charts.mainline import FITTINGS, GRADIENT_WITHOUT_PUMP
from nomograms._charts.parts.alignment_scales import AlignmentScales
from nomograms._charts.parts.block_scales import BlockScales
from nomograms._charts.parts.pipes import smooth_bore, top_flow, top_velocity
from nomograms._design.verdict import over_rating
from nomograms._inputs.catalog.model import Pipe, Use
from nomograms._page.setup import PageSetup
from nomograms._wording.words import Words
from nomograms.render.scales import tidy
from nomograms.solvers import friction

_CLEAR = 1.03  # a reading nearer than this to a limit could be taken either way with a ruler
_NEAR_A_MARK = 1.02  # of the bore: about a millimetre on the middle scale
# In m or ft: the length and the rise of the mainline, the loss in the filter and valves, and the
# lift from the water to the pump. The second of each pair is for a tank that feeds by gravity.
_SUPPLY = {
    "metric": ((150.0, 3.0, 5.0, 2.0), (10.0, 0.0, 0.3, 0.0)),
    "us": ((500.0, 10.0, 15.0, 6.0), (30.0, 0.0, 1.0, 0.0)),
}


@dataclass(frozen=True)
class Chosen:
    pipe: Pipe  # without a name if the catalog has none that will do
    length: float
    steps: list[Step]


def submain_by_block(
    say: Words, sheet: PlannedSheet, scales: BlockScales, field: Field, borrowed_from: str
) -> Chosen | None:
    """None if the field cannot be read plainly on the block sheet, or does not pass there.

    `borrowed_from` names the catalog of the sheet's pipes, if it is not the book's own.
    """
    say, family, unit = naming(say, sheet), scales.family, say.units.length
    if not (
        scales.dripline.holds(unit.from_si(field.dripline))
        and tidy(unit.from_si(field.width)) in scales.submain_lengths
    ):
        return None
    slow = [pipe for pipe in family.pipes if field.dripline <= family.fed_by(pipe)]
    readings = filter(None, (family.read(field.layout, field.slope, pipe) for pipe in slow))
    allowed = family.edges["desirable"]
    reading = next((one for one in readings if one.block_share <= allowed), None)
    if (
        reading is None
        or _CLEAR * field.dripline > family.fed_by(reading.pipe)
        or reading.submain_share > 0.85 * (allowed - reading.row_share)
        or not scales.gradient.holds(100 * reading.gradient)
    ):
        return None

    def share(value: float) -> str:
        if family.working_range:
            return say.head(value * field.head, 2)
        return say.amount(value, PERCENT, 2)

    values = field_words(say, field) | {
        "percent": say.percent(field.slope),
        "row": share(reading.row_share),
        "first": short_name(slow[0].name),
        "pipe": short_name(reading.pipe.name),
        "submain": share(reading.submain_share),
        "catalog": borrowed_from,
    }
    result = "result" if reading.pipe == slow[0] else "wider result"
    return Chosen(
        reading.pipe,
        field.width,
        [
            step(say, "block-rows", "task", "sloping" if field.slope else "level", **values),
            step(say, "submain", "block", "first borrowed" if borrowed_from else "first", **values),
            step(say, "block", "task", result, **values),
        ],
    )


RulerSheets = Sequence[tuple[PlannedSheet, AlignmentScales]]


def ruler_sheets(setup: PageSetup, sheets: Sequence[PlannedSheet], kind: str) -> RulerSheets:
    return [(one, source_of(one, setup, AlignmentScales)) for one in sheets if one.kind == kind]


@dataclass(frozen=True)
class _RulerReading:
    say: Words  # which name the sheet
    pipe: Pipe
    gradient: float  # the pipe's own, rounded up as a reader would
    result: str  # the keys of the phrases that tell it
    values: dict[str, str]


def _ruler_readings(
    say: Words, rulers: RulerSheets, use: Use, flow: float, allowed: float
) -> Iterator[_RulerReading]:
    """What each alignment chart gives. The last reading is the bore to ask another supplier for."""
    coefficient = friction.FULL_FLOW if use == "mainline" else friction.EVEN_OUTFLOW
    for sheet, scales in rulers:
        shown, gradient = max(flow, scales.flows[0]), min(allowed, scales.gradients[1])
        least = float(friction.least_bore(shown, gradient, coefficient))
        fitting = (
            pipe
            for pipe in scales.pipes
            if pipe.serves_as(use)
            and smooth_bore(pipe) >= _NEAR_A_MARK * least
            and top_flow(say, pipe, use) >= flow
        )
        if (
            (pipe := next(fitting, None))
            and shown <= scales.flows[1]
            and gradient >= scales.gradients[0]
        ):
            own = max(scales.gradient_in(pipe, shown), scales.gradients[0])
            values = {
                "least": say.bore(least),
                "pipe": short_name(pipe.name),
                "most": say.flow(top_flow(say, pipe, use)),
                "shown": say.flow(shown),
            }
            result = "under-scale crossing" if shown > flow else "crossing"
            yield _RulerReading(naming(say, sheet), pipe, rounded_up(own, 2), result, values)
    bore = max(
        float(friction.least_bore(flow, allowed, coefficient)),
        friction.bore_at(top_velocity(say, use), flow),
    )
    bore = say.units.bore.to_si(rounded_up(say.units.bore.from_si(bore), 2))
    yield _RulerReading(say, Pipe("", bore), allowed, "no-pipe", {"least": say.bore(bore)})


def submain_by_sizing(
    say: Words, rulers: RulerSheets, rows: CheckedRows, settings: BookSettings
) -> Chosen:
    field = rows.field
    allowed = rounded_down(rows.submain_share * field.head / field.width, 2)
    readings = _ruler_readings(say, rulers, "submain", field.flow, allowed)
    found = next(one for one in readings if not over_rating(field.head, one.pipe.pressure_rating))
    values = field_words(say, field) | found.values
    values |= {
        "share": say.percent(rows.submain_share),
        "limit": say.percent(settings.limits.desirable),
        "most_share": say.percent(settings.submain_limit),
        "allowed": say.percent(allowed),
        "head": say.head(field.head),
    }
    steps = [
        step(say, "allowance", "task", "result", **values),
        _pipe_step(found, "submain", "sizing", values),
    ]
    return Chosen(found.pipe, field.width, steps)


def _pipe_step(found: _RulerReading, name: str, kind: str, values: dict[str, str]) -> Step:
    """The words of a ruler's reading are the same for a submain and a mainline."""
    say, keys = found.say, found.result.split()
    told = step(say, name, "ruler" if say.can_name(kind) else "no-sheet", "", **values)
    return replace(told, result=say.joined(say(f"ruler.{key}", **values) for key in keys))


def mainline_and_pump(
    say: Words, rulers: RulerSheets, field: Field
) -> tuple[Chosen, dict[str, str]]:
    """With the words for the mainline's length and rise, and for the pump."""
    by_gravity = field.by_gravity
    length, rise, loss, lift = map(say.units.length.to_si, _SUPPLY[say.units.name][by_gravity])

    def rounded(head: float) -> float:
        """So that the sum on the page adds up."""
        return say.units.head.to_si(round(say.units.head.from_si(head), 2 if by_gravity else 1))

    for found in _ruler_readings(say, rulers, "mainline", field.flow, GRADIENT_WITHOUT_PUMP):
        lost = rounded(FITTINGS * length * found.gradient)
        heads = {
            "inlet": rounded(field.head),
            "rise": rise,
            "lost": lost,
            "filter": loss,
            "lift": lift,
        }
        if not over_rating(sum(heads.values()), found.pipe.pressure_rating):
            break
    values = {name: say.head(head, 4) for name, head in heads.items()} | found.values
    values |= {
        "flow": say.flow(field.flow),
        "main": say.length(length),
        "with_fittings": say.length(FITTINGS * length),
        "allowed": say.percent(GRADIENT_WITHOUT_PUMP),
        "gradient": say.percent(found.gradient),
        "pump": say.head(sum(heads.values()), 4),
    }
    source = "tank" if by_gravity else "pump"
    steps = [
        _pipe_step(found, "mainline", "mainline", values),
        step(say, "friction", "ruler task" if rulers else "task", "result", **values),
        step(say, source, "task", "result", **values),
    ]
    return Chosen(found.pipe, length, steps), values
