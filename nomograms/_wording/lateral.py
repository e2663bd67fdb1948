"""The verdict, the advice and the warnings for a lateral, for its answer and its sheet."""

from collections.abc import Iterator

from nomograms._design.lateral_remedies import passes_when_shortened, remedies_for, shortened_flow
from nomograms._design.lateral_result import LateralDesign
from nomograms._design.tubing import Friction
from nomograms._inputs.quantities import LENGTH
from nomograms._wording import dripline, verdicts
from nomograms._wording.quantity_format import printed_down
from nomograms._wording.verdicts import bore_span, extent, pipe_name
from nomograms._wording.words import Words
from nomograms.solvers.exact import MOST_EMITTERS
from nomograms.solvers.flushing import Flushing

# A total flow this small on a line this long was probably meant as that of one emitter.
_ONE_EMITTER, _SHORT_LINE = 8.5 / 3.6e6, 30.0  # m³/s, m


def headline(design: LateralDesign, say: Words) -> str:
    """The verdict, and then the length or the head that was asked for."""
    case, verdict = design.case, design.verdict
    if case.length_is_found:
        key = "lateral-answer.run" if verdict.passes else "lateral-answer.no-run"
        first = verdicts.headline(
            say, verdict, key, pipe=pipe_name(say, case.pipe), length=run_text(design, say)
        )
    else:
        first = verdicts.pipe_headline(say, verdict, case.pipe, design.catalog, design.chosen)
    sentences = [first, *verdicts.causes(say, verdict, design.speed, design.slope_fault)]
    if case.head_is_found:
        head = inlet_head_text(design, say)
        sentences.append(dripline.found_head_sentence(say, head, case.criterion, case.mean_flow))
    return say.joined(sentences)


def run_text(design: LateralDesign, say: Words) -> str:
    return say.at_most(design.longest_run or 0.0, say.units.length)


def head_span(design: LateralDesign, say: Words) -> str:
    """The inlet pressures that keep compensating emitters in range, rounded inwards."""
    if design.passing_heads is None:
        return say("answer.none")
    return extent(say, *dripline.pressure_ends(say, *design.passing_heads))


def inlet_head_text(design: LateralDesign, say: Words) -> str:
    case, excess = design.case, design.verdict.excess
    if not case.head_is_found:
        return say.pressure(case.head)
    if case.criterion.working_range and design.passing_heads:
        excess = case.head / design.passing_heads[1] - 1
    return dripline.found_head(say, case.head, case.criterion, excess)


def advice(design: LateralDesign, say: Words) -> Iterator[str]:
    """What would make a failing line desirable. Each change is one that has been solved."""
    remedies = remedies_for(design)
    yield from verdicts.rating_advice(say, remedies.rating, remedies.greatest_head)
    changes = []
    if remedies.heads:
        changes.append(say("advice.head", heads=head_span(design, say)))
    if remedies.length:
        changes.extend(_shorter(design, say, remedies.length))
    if design.chosen:  # another pipe of the catalog has other limits
        for_pipe = say("advice.for-pipe", pipe=pipe_name(say, design.case.pipe))
        changes = [say.joined([change, for_pipe]) for change in changes]
    yield from changes
    if remedies.bores:
        yield say("advice.bore", bores=bore_span(say, remedies.bores))
    if remedies.across_the_slope:
        yield say("advice.across")


def _shorter(design: LateralDesign, say: Words, longest: float) -> Iterator[str]:
    """A line that is known by its total flow takes less when it is shorter."""
    units = say.units
    if design.case.total_flow is None:
        yield say("advice.shorter", length=say.at_most(longest, units.length))
        return
    for figures in (3, 4, 6):
        length = printed_down(longest, units.length, figures)
        if length < (design.case.emitter_data.spacing or LENGTH.lowest):
            continue
        flow = printed_down(shortened_flow(design.case, length) or 0.0, units.flow, figures)
        if passes_when_shortened(design, length, flow):
            yield say(
                "advice.shorter-with-flow",
                length=say.amount(length, units.length, figures),
                flow=say.amount(flow, units.flow, figures),
            )
            return


def cautions(design: LateralDesign, say: Words) -> Iterator[str]:
    """The warnings that a sheet of the case shows too."""
    case, best = design.case, design.best
    if best.runs_dry and best.heads:
        yield say("answer.dry-from", station=say.length(best.heads.dry_from or 0))
    if design.run_is_capped:
        key = "lateral-answer.capped" if case.emitters else "lateral-answer.capped-length"
        yield say(key, count=str(MOST_EMITTERS), length=run_text(design, say))
    yield from verdicts.velocity_warning(say, design.speed)
    if best.heads and not case.criterion.working_range:
        yield from verdicts.unrated_warning(say, case.pipe, max(case.head, best.heads.highest.head))
    has_cv = case.emitter_data.cv is not None
    eu = best.emission_uniformity if has_cv else best.hydraulic_uniformity
    yield from dripline.evenness_warnings(
        say, case.criterion, design.verdict, best.flow_variation, eu, has_cv
    )
    if design.exact:
        key, needs = "lateral-answer.flushing", design.flushing_needs
        yield from dripline.flushing_warning(say, key, case.pipe, case.head, needs, case.flushing)
    elif case.method == "classic" and case.is_laminar:
        yield say("lateral-answer.laminar")
    if case.emitter_data.lacks_barb_loss:
        yield _missing_barb_loss(design, say)


def _missing_barb_loss(design: LateralDesign, say: Words) -> str:
    case, typical = design.case, design.with_typical_barbs
    if typical is None:
        return say("lateral-answer.no-barbs")
    if case.length_is_found:
        result = say("lateral-answer.typical-run", length=run_text(typical, say))
    else:
        head = inlet_head_text(typical, say) if case.head_is_found else None
        result = dripline.typical_result(say, typical.verdict, head)
    return dripline.no_barb_loss_warning(say, result)


def warnings(design: LateralDesign, say: Words) -> Iterator[str]:
    case, best, data = design.case, design.best, design.case.emitter_data
    yield from cautions(design, say)
    if not design.verdict.passes and not any(advice(design, say)):
        yield verdicts.no_remedy_warning(say, case.criterion)
    if best.band != design.estimate.band and not data.compensates:
        charted, exact = say.band(design.estimate.band), say.band(best.band)
        yield say(
            "lateral-answer.differs", method=say(f"label.{case.method}"), chart=charted, exact=exact
        )
    if case.total_flow and case.total_flow < _ONE_EMITTER and case.ground.length > _SHORT_LINE:
        yield say("lateral-answer.one-emitter")
    if data.lacks_working_range:
        yield say("lateral-answer.no-range")
    yield from _what_else_fails(design, say)
    yield from dripline.unused_warnings(say, data, case.friction)
    if design.chosen and not case.pipe.serves_as("lateral"):
        yield say("lateral-answer.no-lateral")
    if not design.exact and _has_values_for_the_exact_solver(design):
        yield say("lateral-answer.unused")


def _what_else_fails(design: LateralDesign, say: Words) -> Iterator[str]:
    """On a fall a wider pipe or a shorter line can fail, which no reader would expect."""
    case = design.case
    _, greatest = design.passing_bores or (None, None)
    if greatest:
        is_just_wider = case.pipe.bore <= greatest <= 1.02 * case.pipe.bore
        bore = say.at_most(greatest, say.units.bore, 5 if is_just_wider else 3)
        yield say("lateral-answer.steep", bore=bore)
    a_step_shorter = case.ground.length - (case.emitter_data.spacing or 1e-3)
    is_past_a_failure = 0 < (design.longest_run or 0) < a_step_shorter
    if design.verdict.passes and is_past_a_failure and not design.run_is_capped:
        yield say("lateral-answer.shorter-fails", length=run_text(design, say))


def _has_values_for_the_exact_solver(design: LateralDesign) -> bool:
    case, data = design.case, design.case.emitter_data
    if case.flushing != Flushing() or case.friction.name != Friction.name or data.rated_head:
        return True
    return case.method == "classic" and (data.has_barbs or case.friction != Friction())
