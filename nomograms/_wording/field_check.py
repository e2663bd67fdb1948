"""The sentences of a check, for its answer and for its page."""

from collections.abc import Callable, Iterator, Sequence

from nomograms._base.text import short_name
from nomograms._design.field_check import (
    LEAST_FOR_VERDICT,
    LIMITS,
    STRAY,
    USUAL_COUNT,
    BlockCheck,
    FieldCheck,
)
from nomograms._wording.bands import band_edges
from nomograms._wording.words import Words
from nomograms.solvers.uniformity import Criterion

LEAST_DESIRABLE, LEAST_ACCEPTABLE = 1 - LIMITS.desirable, 1 - LIMITS.acceptable

_MOST_NAMED = 6  # blocks in one sentence
_HALF_A_POINT = 0.00499  # just under it, so that a whole percentage stays as it is
_SURER_COUNT = 4 * USUAL_COUNT


def name_of(say: Words, check: BlockCheck) -> str:
    return short_name(check.block.name or say("check.unnamed"), 40)


def uniformity_words(say: Words, uniformity: float) -> str:
    """With more digits only where it would seem to meet a limit that it misses."""
    near = [one for one in (LEAST_DESIRABLE, LEAST_ACCEPTABLE) if abs(uniformity - one) > 1e-9]
    return say.variation(uniformity, near)


def whole_percent(say: Words, fraction: float) -> str:
    return f"{say.fixed(100 * fraction, 0)} %"


def range_words(say: Words, check: BlockCheck) -> str:
    """Rounded outwards."""
    assert check.likely_range
    low, high = check.likely_range
    start, end = whole_percent(say, low - _HALF_A_POINT), whole_percent(say, high + _HALF_A_POINT)
    return say("answer.extent", start=start, end=end)


def limit_words(say: Words) -> dict[str, str]:
    return band_edges(say, Criterion(LIMITS, measure="eu"))


def headline(say: Words, check: BlockCheck) -> str:
    if check.verdict is None:
        return say.counted(
            "check.too-few", check.count, least=str(LEAST_FOR_VERDICT), usual=str(USUAL_COUNT)
        )
    value = uniformity_words(say, check.verdict.value)
    return say(f"check.{check.verdict.band}", value=value, **limit_words(say))


def field_headline(say: Words, field: FieldCheck) -> str:
    worst = field.ranked[0]
    if worst.verdict is None:
        return say("check.all-too-few", least=str(LEAST_FOR_VERDICT), usual=str(USUAL_COUNT))
    return say(
        "check.worst",
        band=say(f"band.{worst.verdict.band}"),
        name=name_of(say, worst),
        value=uniformity_words(say, worst.verdict.value),
        count=str(len(field.blocks)),
        failing=str(sum(any(_advice_keys(one)) for one in field.blocks)),
    )


def trust(say: Words, check: BlockCheck) -> str:
    """How far the sample can be trusted."""
    sentences = [say("check.trust", count=str(check.count), range=range_words(say, check))]
    if not check.blocked:
        sentences.append(say("check.unseen"))
    if check.count < _SURER_COUNT:
        sentences.append(say("check.surer", count=str(_SURER_COUNT)))
    return say.joined(sentences)


def measures(say: Words, check: BlockCheck) -> dict[str, str]:
    """Those that the readings give."""
    values = {"count": str(check.count), "blocked": str(check.blocked)}
    if check.mean_flow is not None:
        values["mean-flow"] = say.emitter_flow(check.mean_flow)
    if check.uniformity is not None:
        values["uniformity"] = uniformity_words(say, check.uniformity)
    fractions = {
        "statistical": check.statistical,
        "christiansen": check.christiansen,
        "by-pressure": check.pressure_uniformity,
    }
    values |= {key: say.variation(one) for key, one in fractions.items() if one is not None}
    if check.mean_head is not None:
        values["mean-pressure"] = say.pressure(check.mean_head)
    return values


def findings(say: Words, check: BlockCheck) -> Iterator[str]:
    """What the pressures and the mean flow show."""
    if check.causes and check.cause:
        yield say("check.explained", share=whole_percent(say, check.causes.pressure_share))
    if check.flow_ratio is not None and check.expected_flow is not None:
        yield say(
            "check.of-expected" if check.block.heads else "check.of-rated",
            share=whole_percent(say, check.flow_ratio),
            flow=say.emitter_flow(check.expected_flow),
        )


def _advice_keys(check: BlockCheck) -> Iterator[str]:
    if check.verdict is None:
        return
    if check.cause in ("pressure", "both"):
        yield "pressure"
    is_clogged = check.cause in ("clogging", "both")
    if is_clogged or (check.blocked and check.cause is None):
        yield "clogging"
    if check.cause is None and not check.verdict.passes:
        yield "gauge"
    if check.flow_fault and not (check.flow_fault == "low" and is_clogged):
        yield f"{check.flow_fault}-flow{'' if check.block.heads else '-ungauged'}"


def advice(say: Words, check: BlockCheck) -> list[str]:
    return [say(f"check-advice.{key}") for key in _advice_keys(check)]


def field_advice(say: Words, field: FieldCheck) -> list[str]:
    """Each piece once, after the blocks that it is for."""
    concerned: dict[str, list[BlockCheck]] = {}
    for check in field.ranked:
        for key in _advice_keys(check):
            concerned.setdefault(key, []).append(check)
    return [
        say("check.for-blocks", names=_names(say, checks), text=say(f"check-advice.{key}"))
        for key, checks in concerned.items()
    ]


def _names(say: Words, checks: Sequence[BlockCheck]) -> str:
    names = say("formula.separator").join(name_of(say, one) for one in checks[:_MOST_NAMED])
    more = len(checks) - _MOST_NAMED
    return say("check.and-more", names=names, count=str(more)) if more > 0 else names


def warnings(field: FieldCheck, say: Words) -> Iterator[str]:
    first = field.blocks[0]
    if not first.has_unit:
        yield say("check-warning.no-unit")
    if first.law.is_assumed and any(one.causes for one in field.blocks):
        yield say("check-warning.exponent", value=say.number(first.law.exponent))
    doubts: dict[str, Callable[[BlockCheck], bool]] = {
        "stray": lambda check: check.has_stray,
        "one-pressure": lambda check: len(check.block.heads) == 1 and not check.law.pipe,
        "same-pressures": lambda check: (
            check.cause is not None and len(set(check.block.heads)) == 1
        ),
        "few": lambda check: check.verdict is None and len(field.blocks) > 1,
    }
    for key, applies in doubts.items():
        if checks := list(filter(applies, field.ranked)):
            text = say(
                f"check-warning.{key}", times=say.number(STRAY), least=str(LEAST_FOR_VERDICT)
            )
            if len(field.blocks) > 1:
                text = say("check.for-blocks", names=_names(say, checks), text=text)
            yield text
