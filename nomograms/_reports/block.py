"""The answer for a block, in words."""

from collections.abc import Iterator

from nomograms._design.block import BlockDesign
from nomograms._reports.text_layout import advice_list, labelled, paragraph, section
from nomograms._wording import block as wording
from nomograms._wording.dripline import barb_text, exponent_text, flushing_text
from nomograms._wording.verdicts import (
    criterion_words,
    friction_words,
    pipe_name,
)
from nomograms._wording.words import Words


def report(design: BlockDesign, say: Words) -> Iterator[str]:
    yield paragraph(wording.headline(design, say))
    yield advice_list(say, wording.advice(design, say))
    yield section(say("block-answer.given"), _given(design, say))
    yield section(say("block-answer.submain"), list(_submain(design, say)))
    yield section(say("lateral-answer.exactly"), labelled(say, _results(design, say)))


def _given(design: BlockDesign, say: Words) -> list[tuple[str, str]]:
    block, layout, rows = design.block, design.block.layout, design.block.rows
    own = {
        "rows": say(
            "block-answer.rows-apart",
            count=str(layout.rows),
            spacing=say.length(layout.row_spacing),
        ),
        "front" if layout.back_length else "length": (
            f"{wording.front_lengths(say, layout)}, {wording.row_ground(design, say, 0)}"
        ),
    }
    if layout.back_length:
        length = wording.exact_length(say, layout.back_length)
        own["back"] = f"{length}, {wording.row_ground(design, say, 1)}"
    own["dripline"] = pipe_name(say, rows.pipe)
    flow = say.emitter_flow(rows.emitters.flow_at(design.solution.inlet_head))
    shared = {
        "inlet-head": wording.inlet_head_text(design, say),
        "emitters": say("lateral-answer.emitters", count=str(block.emitter_count), flow=flow),
        "exponent": exponent_text(say, rows.emitter_data),
        "barb-loss": barb_text(say, rows.emitter_data),
        "friction": friction_words(say, rows.pipe, rows.friction),
        "limits": criterion_words(say, rows.criterion),
    }
    return [
        *((say(f"block-label.{key}"), text) for key, text in own.items()),
        *labelled(say, shared),
    ]


def _submain(design: BlockDesign, say: Words) -> Iterator[tuple[str, str]]:
    block = design.block
    yield say("block-label.layout"), wording.submain_ground(say, block.layout)
    for stretch in design.trial.stretches:
        way = ("to-last", "to-first")[stretch.arm] if block.layout.fed_in_middle else "pipe"
        velocity = say.at_least(stretch.velocity, say.units.velocity)
        text = f"{wording.stretch_text(say, stretch.pipe, stretch.length)}, {velocity}"
        yield say(f"block-label.{way}"), text
    laws = (friction_words(say, size.pipe, block.submain_friction) for size in block.submain)
    yield from ((say("label.friction"), law) for law in dict.fromkeys(laws))


def _results(design: BlockDesign, say: Words) -> dict[str, str]:
    verdict = design.verdict
    shares = {"pressure": design.pressure_variation, "flow": design.flow_variation}
    rows = {
        f"{name}-variation": say.variation(share, verdict.limits if name == verdict.reason else ())
        for name, share in shares.items()
    }
    rows["eu"] = wording.uniformity_text(design, say)
    for name, place in (("lowest-head", design.lowest), ("highest-head", design.highest)):
        rows[name] = f"{say.head(place.head, 4)}, {wording.place_text(design, say, place)}"
    rows["inlet-flow"] = say.flow(design.trial.inflow)
    rows["mean-flow"] = say.emitter_flow(design.trial.mean_flow)
    if needs := design.flushing_needs:
        rows["flushing"] = flushing_text(say, "block-answer.flushes", needs, design.block.flushing)
    return rows
