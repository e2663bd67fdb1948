"""The answer for a lateral, in words."""

from collections.abc import Iterator

from nomograms._design.lateral_result import LateralDesign
from nomograms._reports.text_layout import advice_list, head_at, labelled, paragraph, section
from nomograms._wording.dripline import barb_text, exponent_text, flushing_text
from nomograms._wording.lateral import advice, head_span, headline, inlet_head_text, run_text
from nomograms._wording.verdicts import (
    bore_span,
    criterion_words,
    friction_words,
)
from nomograms._wording.words import Words


def report(design: LateralDesign, say: Words) -> Iterator[str]:
    yield paragraph(headline(design, say))
    yield advice_list(say, advice(design, say))
    yield section(say("lateral-answer.given"), labelled(say, _given(design, say)))
    method = say(
        "lateral-answer.exactly" if design.exact else f"lateral-answer.{design.case.method}"
    )
    yield section(method, labelled(say, _results(design, say)))
    if design.exact and not design.case.emitter_data.compensates:
        heading = say(f"lateral-answer.compared-{design.case.method}")
        yield section(heading, labelled(say, _by_chart(design, say)))


def _given(design: LateralDesign, say: Words) -> dict[str, str]:
    case, data, slope = design.case, design.case.emitter_data, design.case.ground.uniform_slope
    ground = (
        say("nonuniform.reaches", count=str(len(case.ground.slopes)))
        if slope is None
        else say.slope(slope)
    )
    length = (
        run_text(design, say)
        if case.length_is_found and design.longest_run
        else say.length(case.ground.length)
    )
    ratio = say.number(case.ground.length / case.head)
    rows = {
        "line": f"{length}, {ground}",
        "inlet-head": say("answer.ratio", head=inlet_head_text(design, say), ratio=ratio),
    }
    if (count := case.emitter_count) and not case.lacks_spacing(case.pipe):
        flow = say.emitter_flow(case.flow / count)
        key = "compensating-emitters" if case.criterion.working_range else "emitters"
        rows["emitters"] = say(f"lateral-answer.{key}", count=str(count), flow=flow)
    rows["exponent"] = exponent_text(say, data)
    if design.exact or case.method == "refined":
        rows["barb-loss"] = barb_text(say, data)
    if design.exact:
        rows["friction"] = friction_words(say, case.pipe, case.friction)
    return rows | {"limits": criterion_words(say, case.criterion)}


def _results(design: LateralDesign, say: Words) -> dict[str, str]:
    case, found = design.case, design.best
    shares = {
        "pressure-variation": found.pressure_variation,
        "flow-variation": found.flow_variation,
        "cu": found.christiansen_uniformity,
        "eu": found.emission_uniformity,
    }
    rows = {}
    for name, share in shares.items():
        is_judged = name.removesuffix("-variation") == design.verdict.reason
        if share is not None:
            rows[name] = say.variation(share, design.verdict.limits if is_judged else ())
    if not design.exact:
        rows |= _loss_and_fall(design, say)
    if found.heads:
        rows["lowest-head"] = head_at(say, *found.heads.lowest)
        rows["highest-head"] = head_at(say, *found.heads.highest)
    if found.inlet_flow is not None:
        velocity = say.at_least(design.true_velocity, say.units.velocity)
        rows["inlet-flow"] = f"{say.flow(found.inlet_flow)}, {velocity}"
    if found.inlet_flow and case.emitter_count and not case.lacks_spacing(case.pipe):
        rows["mean-flow"] = say.emitter_flow(found.inlet_flow / case.emitter_count)
    if design.longest_run is not None:
        run = run_text(design, say) if design.longest_run else say("answer.none")
        is_scaled = case.total_flow and design.longest_run
        rows["longest-run"] = say("lateral-answer.same-rate", length=run) if is_scaled else run
    rows["bores"] = bore_span(say, design.passing_bores)
    if design.exact and case.criterion.working_range:
        rows["heads"] = head_span(design, say)
    if needs := design.flushing_needs:
        rows["flushing"] = flushing_text(say, "lateral-answer.flushes", needs, case.flushing)
    return rows


def _loss_and_fall(design: LateralDesign, say: Words) -> dict[str, str]:
    case = design.case
    loss, fall = (
        say("lateral-answer.share", head=say.head(head, 4), share=say.number(head / case.head))
        for head in (case.friction_loss, design.elevation_gain)
    )
    if case.chart_flow != case.flow:
        loss += say("lateral-answer.few-outlets")
    return {"friction-loss": loss, "fall": fall}


def _by_chart(design: LateralDesign, say: Words) -> dict[str, str]:
    return {
        "flow": say.flow(design.case.flow),
        **_loss_and_fall(design, say),
        "pressure-variation": say.variation(design.estimate.pressure_variation),
    }
