"""A verdict, and the limits that go with it, in the words that answers and sheets share."""

from collections.abc import Iterable, Iterator

from nomograms._base.text import short_name
from nomograms._base.units import HOURS
from nomograms._design.chooser import Bores
from nomograms._design.tubing import EmitterData, Friction, is_rough
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._design.verdict import Finding, Speed, Verdict
from nomograms._inputs.catalog.model import Pipe
from nomograms._wording.bands import band_edges
from nomograms._wording.words import Words
from nomograms.solvers.flushing import Flushing
from nomograms.solvers.uniformity import Criterion

SURELY_SAFE = 21.0  # m of head; up to this an unknown rating gets no warning
NARROW_SPAN = 1.03  # times its start; a span that ends sooner needs more figures
_INCH = 0.0254
_OF_A_CHOSEN_PIPE = {
    "desirable": "chosen",
    "acceptable": "nearest-acceptable",
    "not-acceptable": "nearest",
}


def pipe_name(say: Words, pipe: Pipe) -> str:
    key = "answer.pipe" if pipe.name else "answer.bore"
    return say(key, name=short_name(pipe.name), bore=say.bore(pipe.bore))


def extent(say: Words, start: str, end: str) -> str:
    return say("answer.extent", start=start, end=end)


def reason(say: Words, verdict: Finding) -> str:
    """Why the design has its band, as a part of a sentence."""
    value, limits, pressure = verdict.value, verdict.limits, say.units.pressure
    match verdict.reason:
        case "pressure" | "flow" | "eu":
            text = say(f"reason.{verdict.reason}", value=say.variation(value, limits))
            if len(limits) > 1:
                return text
            return say("reason.against", reason=text, limit=say.percent(limits[0]))
        case "in-range" | "under-range" | "over-range":
            rounded = say.at_least if verdict.reason == "over-range" else say.at_most
            working_range = extent(say, *map(say.pressure, limits))
            return say(
                f"reason.{verdict.reason}", value=rounded(value, pressure), range=working_range
            )
        case "rating":
            return say(
                "reason.rating", value=say.at_least(value, pressure), limit=say.pressure(limits[0])
            )
        case "velocity":
            velocity = say.at_least(value, say.units.velocity)
            return say("reason.velocity", value=velocity, limit=velocity_limit(say, limits[0]))
        case "source-flow":
            flow = say.at_least(value, say.units.flow)
            return say("reason.source-flow", value=flow, limit=say.flow(limits[0]))
        case "hours":
            return say("reason.hours", value=say.at_least(value, HOURS), limit=say.hours(limits[0]))
        case "required-head":
            # A head that falls short must not seem to meet the required one.
            lowest = say.head(value) if verdict.passes else say.at_most(value, say.units.head)
            return say("reason.required-head", value=lowest, limit=say.head(limits[0]))
    return say(f"reason.{verdict.reason}")


def headline(say: Words, verdict: Verdict, key: str = "answer.verdict", **values: str) -> str:
    """The first sentence of an answer. It begins with the band."""
    return say(key, band=say(f"band.{verdict.band}"), reason=reason(say, verdict), **values)


def pipe_headline(say: Words, verdict: Verdict, pipe: Pipe, catalog: str, chosen: bool) -> str:
    key = _OF_A_CHOSEN_PIPE[verdict.band] if chosen else "checked"
    return headline(
        say, verdict, f"answer.{key}", pipe=pipe_name(say, pipe), catalog=short_name(catalog)
    )


def causes(say: Words, verdict: Verdict, speed: Speed, slope_fault: Verdict | None) -> list[str]:
    """What the first paragraph must say beside the reason: a slope at fault, or fast water."""
    sentences = []
    if slope_fault:
        sentences.append(say("answer.slope-cause", reason=reason(say, slope_fault)))
    if speed.is_too_high and verdict.reason != "velocity":
        key = "answer.too-fast" if verdict.passes else "answer.also-too-fast"
        velocity = say.at_least(speed.velocity, say.units.velocity)
        sentences.append(say(key, velocity=velocity, limit=velocity_limit(say, speed.limit)))
    return sentences


def rating_advice(say: Words, rating: float | None, greatest_head: float | None) -> Iterator[str]:
    """For a pipe that is too weak: the rating that it needs, and the inlet head that it bears."""
    if rating:
        yield say("advice.stronger", rating=say.at_least(rating, say.units.pressure))
    if greatest_head:
        yield say("advice.lower-head", head=say.at_most(greatest_head, say.units.pressure))


def no_remedy_warning(say: Words, criterion: Criterion, key: str = "answer.no-remedy") -> str:
    is_by_eu = criterion.measure == "eu" and not criterion.working_range
    if is_by_eu and 1 - criterion.manufacture > criterion.limits.desirable:
        return say("answer.uneven-emitters")
    return say(key)


def advice_list(say: Words, advice: Iterable[str]) -> list[str]:
    """The advice as the lines of a list on a sheet, or nothing if there is none."""
    items = [f"• {item}" for item in advice]
    return [say("advice.heading"), *items] if items else []


def criterion_words(say: Words, criterion: Criterion) -> str:
    if criterion.working_range:
        return say(
            "criterion.range", range=extent(say, *map(say.pressure, criterion.working_range))
        )
    return say(f"criterion.{criterion.measure}", **band_edges(say, criterion))


def bore_span(say: Words, bores: Bores) -> str:
    """Rounded inwards, so that both ends pass."""
    if bores is None:
        return say("answer.none")
    least, greatest = bores
    figures = 4 if least > _INCH else 3
    if greatest and greatest < NARROW_SPAN * least:
        figures = 6
    if greatest is None:
        return say("answer.or-more", value=say.at_least(least, say.units.bore, figures))
    return extent(
        say,
        say.at_least(least, say.units.bore, figures),
        say.at_most(greatest, say.units.bore, figures),
    )


def barb_words(say: Words, emitters: EmitterData) -> str:
    if emitters.barb_length:
        return say("answer.barb-length", length=say.spacing(emitters.barb_length))
    return say.number(emitters.barb_loss or 0)


def friction_words(say: Words, pipe: Pipe, friction: Friction) -> str:
    """The friction law of the exact solver, with what it takes of the pipe."""
    c, temperature = say.number(pipe.hazen_williams_c), say.temperature(friction.temperature)
    if friction.name == "hazen-williams":
        return say("friction.hazen-williams", c=c)
    if friction.roughness is not None:
        roughness = say.amount(friction.roughness, say.units.bore)
        return say("friction.rough", roughness=roughness, temperature=temperature)
    law = say(
        f"friction.{friction.name}", temperature=temperature, factor=say.number(friction.factor)
    )
    return say("friction.greater", law=law, c=c) if is_rough(pipe) else law


def velocity_limit(say: Words, limit: float) -> str:
    """A usual value needs no third figure: 1.5 m/s is 4.9 ft/s."""
    if limit in MAX_VELOCITY.values():
        return say.at_most(limit, say.units.velocity, 2)
    return say.velocity(limit)


def flushing_velocity(say: Words, velocity: float) -> str:
    """The usual 0.3 m/s is known as 1 ft/s."""
    return say.amount(velocity, say.units.velocity, 1 if velocity == Flushing.velocity else 3)


def velocity_warning(say: Words, speed: Speed) -> Iterator[str]:
    if speed.is_too_high:
        shown = say.at_least(speed.velocity, say.units.velocity)
        yield say("answer.velocity", velocity=shown, limit=velocity_limit(say, speed.limit))


def unrated_warning(say: Words, pipe: Pipe, highest_head: float) -> Iterator[str]:
    """For a product without a rating, at a pressure that light pipes and tapes cannot stand."""
    if pipe.name and pipe.pressure_rating is None and highest_head > SURELY_SAFE:
        pressure = say.at_least(highest_head, say.units.pressure)
        yield say("answer.unrated", pipe=pipe_name(say, pipe), pressure=pressure)


def unknown_range_note(say: Words, emitters: EmitterData) -> list[str]:
    """For a sheet, which would otherwise let such emitters work at any pressure."""
    return [say("answer.unknown-range")] if emitters.lacks_working_range else []
