"""What the answers for a lateral and for a block both say of their dripline."""

from collections.abc import Iterator

from nomograms._design.tubing import EmitterData, Friction
from nomograms._design.usual_values import (
    LEAST_GOOD_EU,
    TYPICAL_BARB_LOSS,
    USUAL_EXPONENT,
    USUAL_LIMITS,
)
from nomograms._design.verdict import Verdict, over_rating
from nomograms._inputs.catalog.model import Pipe
from nomograms._wording.verdicts import NARROW_SPAN, barb_words, flushing_velocity, reason
from nomograms._wording.words import Words
from nomograms.solvers.flushing import Flushing, InletNeeds
from nomograms.solvers.uniformity import Criterion, flow_variation

# A little more than rounding an inlet head to three figures can add to the excess.
_NEAR_A_RANGE, _NEAR_A_BAND = 0.012, 0.002
_MUCH_MORE = 1.15  # times the flow variation that the band means with the usual exponent


def found_head(say: Words, head: float, criterion: Criterion, excess: float) -> str:
    """An inlet head that was found. Near a limit it has more figures, so that it passes as printed.

    For compensating emitters it is the least that will do, and `excess` is for the other limits.
    """
    if criterion.working_range:
        return say.at_least(head, say.units.pressure, 5 if -_NEAR_A_RANGE < excess <= 0 else 3)
    return say.amount(head, say.units.pressure, 5 if -_NEAR_A_BAND < excess <= 0 else 3)


def found_head_sentence(
    say: Words, head: str, criterion: Criterion, mean_flow: float | None
) -> str:
    if criterion.working_range:
        return say("lateral-answer.least-head", head=head)
    return say("lateral-answer.needed-head", head=head, flow=say.emitter_flow(mean_flow or 0.0))


def pressure_ends(say: Words, least: float, most: float) -> tuple[str, str]:
    """Rounded inwards, so that both ends pass."""
    unit, figures = say.units.pressure, 3 if most > NARROW_SPAN * least else 5
    return say.at_least(least, unit, figures), say.at_most(most, unit, figures)


def exponent_text(say: Words, emitters: EmitterData) -> str:
    text = say.number(emitters.exponent_in_force)
    return text + say("lateral-answer.assumed") if emitters.exponent is None else text


def barb_text(say: Words, emitters: EmitterData) -> str:
    text = barb_words(say, emitters)
    return text + say("lateral-answer.assumed") if emitters.lacks_barb_loss else text


def typical_result(say: Words, verdict: Verdict, head: str | None) -> str:
    """What a typical barb loss would give."""
    result = say("lateral-answer.typical", band=say.band(verdict.band), reason=reason(say, verdict))
    if head is None:
        return result
    return say("lateral-answer.typical-head", result=result, head=head)


def no_barb_loss_warning(say: Words, result: str) -> str:
    return say("answer.no-barb-loss", typical=say.number(TYPICAL_BARB_LOSS), result=result)


def unused_warnings(say: Words, emitters: EmitterData, friction: Friction) -> Iterator[str]:
    if emitters.working_range and not emitters.compensating_range:
        yield say("answer.unused-range")
    if friction.factor != Friction.factor and friction.name != "fully-turbulent":
        yield say("answer.unused-factor")


def evenness_warnings(
    say: Words,
    criterion: Criterion,
    verdict: Verdict,
    flow_varies: float,
    eu: float | None,
    has_cv: bool,
) -> Iterator[str]:
    """What a good verdict can hide. Without a CV, `eu` is that of perfectly made emitters."""
    if eu is not None and eu < LEAST_GOOD_EU:
        key = "answer.low-eu" if has_cv else "answer.low-eu-without-cv"
        yield say(key, eu=say.variation(eu, [LEAST_GOOD_EU]), limit=say.percent(LEAST_GOOD_EU))
    if criterion.working_range:
        yield from _unused_criterion(say, criterion, flow_varies, eu)
        is_uneven = flow_varies > USUAL_LIMITS["flow"].desirable
        if is_uneven and verdict.passes and criterion.measure != "flow":
            yield say("answer.weak-compensation", variation=say.variation(flow_varies))
    elif criterion.measure == "pressure" and verdict.band != "not-acceptable":
        usual = float(flow_variation(getattr(criterion.limits, verdict.band), USUAL_EXPONENT))
        if flow_varies > _MUCH_MORE * usual:
            yield say(
                "answer.high-exponent",
                exponent=say.number(criterion.exponent),
                variation=say.variation(flow_varies),
                usual=say.percent(round(usual, 2)),
            )


def _unused_criterion(
    say: Words, criterion: Criterion, flow_varies: float, eu: float | None
) -> Iterator[str]:
    """A working range decides in place of the user's criterion. This says what that would give."""
    if criterion.measure == "flow":
        value, band = flow_varies, criterion.limits.band(flow_varies)
    elif criterion.measure == "eu" and eu is not None:
        value, band = eu, criterion.limits.band(1 - eu)
    else:
        if criterion.limits != USUAL_LIMITS[criterion.measure]:
            yield say("answer.only-range")
        return
    why = say(f"reason.{criterion.measure}", value=say.variation(value))
    yield say("answer.range-decides", band=say.band(band), reason=why)


def flushing_text(say: Words, key: str, needs: InletNeeds, flushing: Flushing) -> str:
    return say(
        key if needs.head else "lateral-answer.fall-flushes",
        head=say.at_least(needs.head, say.units.pressure),
        flow=say.at_least(needs.flow, say.units.flow),
        velocity=flushing_velocity(say, flushing.velocity),
    )


def flushing_warning(
    say: Words, key: str, pipe: Pipe, head: float, needs: InletNeeds | None, flushing: Flushing
) -> Iterator[str]:
    """For a line that cannot be flushed with the head that it has at its inlet."""
    velocity = flushing_velocity(say, flushing.velocity)
    if needs is None:
        yield say("lateral-answer.no-flushing", velocity=velocity)
    elif needs.head > head:
        pressure = say.at_least(needs.head, say.units.pressure)
        if pipe.pressure_rating and over_rating(needs.head, pipe.pressure_rating):
            rating = say.pressure(pipe.pressure_rating)
            yield say("answer.flush-over-rating", pressure=pressure, rating=rating)
        else:
            yield say(key, pressure=pressure, velocity=velocity)
