"""The verdict, the advice and the warnings for a block, for its answer and its plan."""

from collections.abc import Iterator, Sequence

from nomograms._base.text import short_name
from nomograms._design.block import BlockDesign, Place
from nomograms._design.block_case import SIDES, Layout, Size
from nomograms._design.block_mending import HIGHEST_TRIED
from nomograms._design.usual_values import LEAST_GOOD_EU, TYPICAL_BARB_LOSS
from nomograms._inputs.catalog.model import Pipe
from nomograms._wording import verdicts
from nomograms._wording.verdicts import extent, pipe_name
from nomograms._wording.words import Words
from nomograms.solvers.ground import Ground


def exact_length(say: Words, length: float) -> str:
    """With enough figures to be typed in again."""
    return say.amount(length, say.units.length, 5)


def headline(design: BlockDesign, say: Words) -> str:
    """The verdict, and then whatever was asked for: the submain, the crossing and the head."""
    block, verdict, catalog = design.block, design.verdict, short_name(design.catalog)
    reason = say("block-answer.dry") if verdict.reason == "dry" else verdicts.reason(say, verdict)
    sentences = [say("block-answer.verdict", band=say(f"band.{verdict.band}"), reason=reason)]
    if design.chosen_from:
        key = "block-answer.chosen" if verdict.passes else "block-answer.nearest"
        pipes = pipe_name(say, block.submain[0].pipe)
        if len(block.submain) > 1:
            pipes = _sizes_text(say, block.submain, block.layout)
        sentences.append(say(key, pipe=pipes, catalog=catalog))
    if design.crossing_is_found:
        sentences.append(_crossing(say, block.layout))
    if block.head is None:
        key = "least-head" if block.rows.criterion.working_range else "needed-head"
        head, flow = inlet_head_text(design, say), say.emitter_flow(block.mean_flow or 0.0)
        sentences.append(say(f"lateral-answer.{key}", head=head, flow=flow))
    return say.joined(sentences)


def inlet_head_text(design: BlockDesign, say: Words) -> str:
    head, working_range = design.solution.inlet_head, design.block.rows.criterion.working_range
    if design.block.head is None and working_range:
        is_tight = design.highest.head > 0.97 * working_range[1]
        return say.at_least(head, say.units.pressure, 5 if is_tight else 3)
    return say.pressure(head)


def stretch_text(say: Words, pipe: Pipe, length: float) -> str:
    return say("block-answer.stretch", length=exact_length(say, length), pipe=pipe_name(say, pipe))


def place_text(design: BlockDesign, say: Words, place: Place) -> str:
    key = f"in-{SIDES[place.side]}-row" if design.block.layout.back_length else "in-row"
    return say(f"block-answer.{key}", row=str(place.row + 1), station=say.length(place.station))


def front_lengths(say: Words, layout: Layout) -> str:
    first, last = exact_length(say, layout.length), exact_length(say, layout.last_length)
    return first if first == last else extent(say, first, last)


def row_ground(design: BlockDesign, say: Words, side: int) -> str:
    if isinstance(ground := design.block.rows.ground, Ground):
        return say("nonuniform.reaches", count=str(len(ground.slopes)))
    return say.slope(-ground if side else ground)


def submain_ground(say: Words, layout: Layout) -> str:
    key = "block-answer.fed-middle" if layout.fed_in_middle else "block-answer.fed-end"
    return say(key, slope=say.slope(layout.submain_slope), row=str(layout.rows // 2))


def _crossing(say: Words, layout: Layout) -> str:
    key = "block-answer.crossing" if layout.back_length else "block-answer.no-crossing"
    return say(key, front=front_lengths(say, layout), back=exact_length(say, layout.back_length))


def advice(design: BlockDesign, say: Words) -> list[str]:
    found = list(_mends(design, say))
    if design.verdict.reason == "rating":
        return [say("advice.stronger"), *found]
    if found or design.verdict.passes:
        return found
    criterion = design.block.rows.criterion
    if criterion.measure == "eu" and 1 - criterion.manufacture > criterion.limits.desirable:
        return [say("advice.better-emitters")]
    return []


def _sizes_text(say: Words, sizes: Sequence[Size], layout: Layout) -> str:
    ends = [*(size.start for size in sizes[1:]), layout.reach]
    pipes = say("block-answer.then").join(
        stretch_text(say, size.pipe, end - size.start)
        for size, end in zip(sizes, ends, strict=True)
    )
    return say("block-answer.each-side", pipes=pipes) if layout.fed_in_middle else pipes


def _better_heads(design: BlockDesign, say: Words, least: float, most: float) -> str:
    low, high = verdicts.pressure_ends(say, least, most)
    if design.block.rows.criterion.working_range:
        return say("advice.head", heads=extent(say, low, high))
    if most >= HIGHEST_TRIED * design.solution.inlet_head:
        return say("block-answer.higher-head", least=low, most=high)
    return say("block-answer.head", heads=extent(say, low, high))


def _mends(design: BlockDesign, say: Words) -> Iterator[str]:
    if (mends := design.mends) is None:
        return
    if mends.submain:
        yield say("block-answer.other-submain", pipe=pipe_name(say, mends.submain))
    if mends.taper:
        yield say("block-answer.taper", pipes=_sizes_text(say, mends.taper, design.block.layout))
    if mends.crossing:
        yield _crossing(say, mends.crossing)
    if mends.feed_in_middle:
        yield say("block-answer.feed-middle")
    if mends.heads:
        yield _better_heads(design, say, *mends.heads)
    if mends.rows:
        yield say("block-answer.fewer-rows", count=str(mends.rows))
    if mends.length:
        yield say("block-answer.shorter", length=say.at_most(mends.length, say.units.length))
    if mends.bore:
        yield say("block-answer.wider-rows", bore=say.at_least(mends.bore, say.units.bore, 4))


def warnings(design: BlockDesign, say: Words) -> Iterator[str]:
    block, trial, data = design.block, design.trial, design.block.rows.emitter_data
    if dry_from := design.dry_from:
        rows = design.dry_rows
        yield say(
            "block-answer.dry-where",
            count=str(len(rows)),
            first=str(rows[0]),
            last=str(rows[-1]),
            place=place_text(design, say, dry_from),
        )
    if not design.verdict.passes and not advice(design, say):
        yield say("block-answer.no-mend")
    for pipe in dict(trial.overloaded):
        rating = say.pressure(pipe.pressure_rating or 0.0)
        yield say("block-answer.overloaded", pipe=pipe_name(say, pipe), rating=rating)
    highest = max(design.solution.inlet_head, design.highest.head)
    for pipe in dict.fromkeys(size.pipe for size in block.submain):
        yield from verdicts.unrated_warning(say, pipe, highest)
    if not data.compensating_range:
        yield from verdicts.unrated_warning(say, block.rows.pipe, highest)
    yield from verdicts.unused_warnings(say, data, block.rows.friction)
    for part, velocity, limit in (
        ("submain", trial.velocity, block.submain_velocity),
        ("rows", 0.0 if dry_from else design.row_velocity, block.row_velocity),
    ):
        for text in verdicts.velocity_warning(say, velocity, limit):
            yield say(f"block-answer.in-{part}", warning=text)
    if not dry_from:
        yield from verdicts.evenness_warnings(
            say,
            block.rows.criterion,
            design.verdict.band,
            design.flow_variation,
            design.emission_uniformity,
            data.cv is not None,
        )
        yield from verdicts.range_warnings(
            say,
            block.rows.criterion,
            design.verdict,
            design.flow_variation,
            design.emission_uniformity,
        )
        yield from _flushing(design, say)
    if data.lacks_working_range:
        yield say("lateral-answer.no-range")
    if typical := design.with_typical_barbs:
        band, reason = say.band(typical.verdict.band), verdicts.reason(say, typical.verdict)
        result = say("lateral-answer.typical", band=band, reason=reason)
        if block.head is None:
            head = say.at_least(typical.solution.inlet_head, say.units.pressure)
            result = say("lateral-answer.typical-head", result=result, head=head)
        yield say("answer.no-barb-loss", typical=say.number(TYPICAL_BARB_LOSS), result=result)


def _flushing(design: BlockDesign, say: Words) -> Iterator[str]:
    needs, velocity = design.flushing_needs, design.block.flushing.velocity
    if needs is None:
        yield say("lateral-answer.no-flushing", velocity=say.velocity(velocity))
    elif needs[0] > design.solution.row_heads.min():
        pipe = design.block.rows.pipe
        yield verdicts.flushing_warning(say, "block-answer.flushing", pipe, needs[0], velocity)


def uniformity_text(design: BlockDesign, say: Words) -> str:
    limits = design.verdict.limits if design.verdict.reason == "eu" else (LEAST_GOOD_EU,)
    eu = say.variation(design.emission_uniformity, limits)
    return say("block-answer.no-cv", eu=eu) if design.block.rows.emitter_data.cv is None else eu
