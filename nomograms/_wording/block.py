"""The verdict, the advice and the warnings for a block, for its answer and its plan."""

from collections.abc import Iterator, Sequence

from nomograms._base.text import short_name
from nomograms._design.block import BlockDesign, Place
from nomograms._design.block_case import SIDES, Layout, Size
from nomograms._design.block_remedies import HIGHEST_TRIED, Remedies
from nomograms._design.tubing import emitter_count
from nomograms._design.usual_values import LEAST_GOOD_EU
from nomograms._inputs.catalog.model import Pipe
from nomograms._wording import dripline, verdicts
from nomograms._wording.quantity_format import printed_down
from nomograms._wording.verdicts import extent, pipe_name
from nomograms._wording.words import Words
from nomograms.solvers.ground import Ground


def exact_length(say: Words, length: float) -> str:
    """With enough figures to be typed in again."""
    return say.amount(length, say.units.length, 5)


def headline(design: BlockDesign, say: Words) -> str:
    """The verdict, and then whatever was asked for: the submain, the crossing and the head."""
    block, verdict, catalog = design.block, design.verdict, short_name(design.block.catalog)
    band = say(f"band.{verdict.band}")
    sentences = [say("block-answer.verdict", band=band, reason=reason(design, say))]
    if design.chosen_from:
        key = "block-answer.chosen" if verdict.passes else "block-answer.nearest"
        pipes = pipe_name(say, block.submain[0].pipe)
        if len(block.submain) > 1:
            pipes = _sizes_text(say, block.submain, block.layout)
        sentences.append(say(key, pipe=pipes, catalog=catalog))
    sentences += verdicts.causes(say, verdict, design.trial.speed, design.slope_fault)
    if block.finds_crossing:
        sentences += [_crossing(say, block.layout), *_run_flow(design, say, block.layout.length)]
    if block.head is None:
        head, criterion = inlet_head_text(design, say), block.rows.criterion
        sentences.append(dripline.found_head_sentence(say, head, criterion, block.mean_flow))
    return say.joined(sentences)


def reason(design: BlockDesign, say: Words) -> str:
    if design.verdict.reason == "dry":
        return say("block-answer.dry")
    return verdicts.reason(say, design.verdict)


def inlet_head_text(design: BlockDesign, say: Words) -> str:
    head = design.needed_head
    if design.block.head is not None:
        return say.pressure(head)
    excess = design.trial.excess(is_chosen=bool(design.chosen_from))
    return dripline.found_head(say, head, design.block.rows.criterion, excess)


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
    return list(_remedies(design, design.remedies, say)) if design.remedies else []


def _sizes_text(say: Words, sizes: Sequence[Size], layout: Layout) -> str:
    ends = [*(size.start for size in sizes[1:]), layout.reach]
    pipes = say("block-answer.then").join(
        stretch_text(say, size.pipe, end - size.start)
        for size, end in zip(sizes, ends, strict=True)
    )
    return say("block-answer.each-side", pipes=pipes) if layout.fed_in_middle else pipes


def _better_heads(design: BlockDesign, say: Words, least: float, most: float) -> str:
    low, high = dripline.pressure_ends(say, least, most)
    if design.block.rows.criterion.working_range:
        return say("advice.head", heads=extent(say, low, high))
    if most >= HIGHEST_TRIED * design.solution.inlet_head:
        return say("block-answer.higher-head", least=low, most=high)
    return say("block-answer.head", heads=extent(say, low, high))


def _remedies(design: BlockDesign, remedies: Remedies, say: Words) -> Iterator[str]:
    layout = design.block.layout
    ratings = {"dripline": remedies.row_rating, "submain": remedies.submain_rating}
    stronger = [
        say(f"block-answer.stronger-{part}", rating=say.at_least(rating, say.units.pressure))
        for part, rating in ratings.items()
        if rating
    ]
    if stronger:
        yield say.joined(stronger)
    if remedies.submain:
        yield say("block-answer.other-submain", pipe=pipe_name(say, remedies.submain))
    if remedies.taper:
        yield say("block-answer.taper", pipes=_sizes_text(say, remedies.taper, layout))
    if crossing := remedies.crossing:
        yield say.joined([_crossing(say, crossing), *_run_flow(design, say, crossing.length)])
    if remedies.feed_in_middle:
        yield say("block-answer.feed-middle")
    if remedies.heads:
        yield _better_heads(design, say, *remedies.heads)
    if remedies.rows:
        yield say("block-answer.fewer-rows", count=str(remedies.rows))
    if remedies.length:
        longest = printed_down(remedies.length, say.units.length)
        shorter = say("block-answer.shorter", length=say.length(longest))
        yield say.joined([shorter, *_run_flow(design, say, min(longest, layout.length))])
    if remedies.bore:
        yield say("block-answer.wider-rows", bore=say.at_least(remedies.bore, say.units.bore, 4))


def _run_flow(design: BlockDesign, say: Words, length: float) -> Iterator[str]:
    """A run that is known by its whole flow takes another flow at another length."""
    if design.block.has_flow_a_run:
        emitters = design.block.rows.emitters
        flow = emitters.flow * emitter_count(length, emitters.spacing)
        yield say("block-answer.run-flow", flow=say.amount(flow, say.units.flow, 5))


def warnings(design: BlockDesign, say: Words) -> Iterator[str]:
    rows, data = design.block.rows, design.block.rows.emitter_data
    if design.dry_from:
        yield _dry_rows(design, say, design.dry_from)
    if not design.verdict.passes and not advice(design, say):
        yield verdicts.no_remedy_warning(say, rows.criterion, "block-answer.no-mend")
    yield from _of_the_ratings(design, say)
    yield from dripline.unused_warnings(say, data, rows.friction)
    for text in verdicts.velocity_warning(say, design.trial.speed):
        yield say("block-answer.in-submain", warning=text)
    if not design.dry_from:
        yield from _of_wet_rows(design, say)
    if data.lacks_working_range:
        yield say("lateral-answer.no-range")
    if typical := design.with_typical_barbs:
        head = None
        if design.block.head is None:
            head = say.at_least(typical.needed_head, say.units.pressure)
        result = dripline.typical_result(say, typical.verdict, head)
        yield dripline.no_barb_loss_warning(say, result)


def _dry_rows(design: BlockDesign, say: Words, dry_from: Place) -> str:
    rows = design.dry_rows
    return say(
        "block-answer.dry-where",
        count=str(len(rows)),
        first=str(rows[0]),
        last=str(rows[-1]),
        place=place_text(design, say, dry_from),
    )


def _of_the_ratings(design: BlockDesign, say: Words) -> Iterator[str]:
    block = design.block
    for pipe in design.trial.overloaded:
        rating = say.pressure(pipe.pressure_rating or 0.0)
        yield say("block-answer.overloaded", pipe=pipe_name(say, pipe), rating=rating)
    highest = max(design.needed_head, design.highest.head)
    for pipe in dict.fromkeys(size.pipe for size in block.submain):
        yield from verdicts.unrated_warning(say, pipe, highest)
    if not block.rows.emitter_data.compensating_range:
        yield from verdicts.unrated_warning(say, block.rows.pipe, highest)


def _of_wet_rows(design: BlockDesign, say: Words) -> Iterator[str]:
    """Their velocity, evenness and flushing, which mean nothing in a block that runs dry."""
    block, rows = design.block, design.block.rows
    for text in verdicts.velocity_warning(say, design.row_speed):
        yield say("block-answer.in-rows", warning=text)
    eu, has_cv = design.emission_uniformity, rows.emitter_data.cv is not None
    yield from dripline.evenness_warnings(
        say, rows.criterion, design.verdict, design.flow_variation, eu, has_cv
    )
    least_head = float(design.solution.row_heads.min())
    yield from dripline.flushing_warning(
        say, "block-answer.flushing", rows.pipe, least_head, design.flushing_needs, block.flushing
    )


def uniformity_text(design: BlockDesign, say: Words) -> str:
    limits = design.verdict.limits if design.verdict.reason == "eu" else (LEAST_GOOD_EU,)
    eu = say.variation(design.emission_uniformity, limits)
    return say("block-answer.no-cv", eu=eu) if design.block.rows.emitter_data.cv is None else eu
