"""The answer for a lateral, in words."""

from collections.abc import Iterator

from nomograms._design.lateral_result import Findings, LateralDesign
from nomograms._inputs.catalog.model import COMPENSATING_EXPONENT
from nomograms._reports.phrases import extent, head_at, labelled, overloads, pipe_name
from nomograms._reports.text_layout import paragraph, section
from nomograms._wording.words import Words
from nomograms.solvers.friction_laws import laminar_limit

_ONE_EMITTER, _SHORT_LINE = 8.5 / 3.6e6, 30.0  # m³/s, m


def report(design: LateralDesign, say: Words) -> Iterator[str]:
    method = design.case.method
    yield paragraph(_verdict(design, say))
    yield section(say(f"lateral-answer.working-{method}"), labelled(say, _working(design, say)))
    columns = [_results(found, say) for found in (design.estimate, design.exact) if found]
    rows = [
        (say(f"label.{key}"), *(column.get(key, "-") for column in columns)) for key in columns[0]
    ]
    header = ("", say(f"label.{method}"), say("label.exact"))
    yield section(say("lateral-answer.result"), [header, *rows] if design.exact else rows)


def _verdict(design: LateralDesign, say: Words) -> str:
    found, pipe = design.exact or design.estimate, pipe_name(say, design.case.pipe)
    reason = say("lateral-answer.varies", variation=say.variation(found.pressure_variation))
    if working_range := design.case.criterion.working_range:
        low, high = map(say.pressure, working_range)
        key = "in-range" if found.band == "desirable" else "out-of-range"
        reason = say(f"lateral-answer.{key}", low=low, high=high)
    if design.exact:
        reason = say("lateral-answer.exactly", reason=reason)
    if not design.chosen:
        return say(
            "lateral-answer.checked", band=say(f"band.{found.band}"), pipe=pipe, reason=reason
        )
    key = "chosen" if found.band == "desirable" else "nearest"
    return say(
        f"lateral-answer.{key}",
        pipe=pipe,
        catalog=design.catalog,
        band=say.band(found.band),
        reason=reason,
    )


def _working(design: LateralDesign, say: Words) -> dict[str, str]:
    case, length, slope = design.case, design.case.ground.length, design.case.ground.uniform_slope

    def beside_inlet_head(head: float) -> str:
        return say(
            "lateral-answer.share", head=say.head(head, 4), share=say.number(head / case.head)
        )

    ground = (
        say("nonuniform.reaches", count=str(len(case.ground.slopes)))
        if slope is None
        else say.slope(slope)
    )
    rows = {
        "line": f"{say.length(length)}, {ground}",
        "inlet-head": say(
            "answer.ratio", head=say.head(case.head), ratio=say.number(length / case.head)
        ),
    }
    if count := case.emitter_count:
        rows["emitters"] = say(
            "lateral-answer.emitters", count=str(count), flow=say.emitter_flow(case.flow / count)
        )
    assumed = say("lateral-answer.assumed") * (case.emitter_data.exponent is None)
    allowance = say("lateral-answer.few-outlets") * (case.chart_flow != case.flow)
    desirable, acceptable = map(say.percent, (case.limits.desirable, case.limits.acceptable))
    least, greatest = design.passing_bores or (None, None)
    bores = say("answer.none")
    if least:
        bores = (
            extent(say, say.bore(least), say.bore(greatest))
            if greatest
            else say("lateral-answer.or-more", bore=say.bore(least))
        )
    return rows | {
        "exponent": say.number(case.emitter_data.exponent_in_force) + assumed,
        "flow": f"{say.flow(case.flow)}, {say.velocity(design.inlet_velocity)}",
        "friction-loss": beside_inlet_head(case.friction_loss) + allowance,
        "fall": beside_inlet_head(design.elevation_gain),
        "limits": say("lateral-answer.limits", desirable=desirable, acceptable=acceptable),
        "bores": bores,
    }


def _results(found: Findings, say: Words) -> dict[str, str]:
    shares = {
        "pressure-variation": found.pressure_variation,
        "flow-variation": found.flow_variation,
        "cu": found.christiansen_uniformity,
        "eu": found.emission_uniformity,
    }
    results = {"band": say.band(found.band)}
    results |= {name: say.variation(share) for name, share in shares.items() if share is not None}
    if found.heads:
        results["lowest-head"] = head_at(say, *found.heads.lowest)
        results["highest-head"] = head_at(say, *found.heads.highest)
    if found.inlet_flow is not None:
        results["inlet-flow"] = say.flow(found.inlet_flow)
    if found.longest_run is not None:
        results["longest-run"] = say.length(found.longest_run)
    return results


def warnings(design: LateralDesign, say: Words) -> Iterator[str]:
    case, best = design.case, design.exact or design.estimate
    if best.runs_dry and best.heads:
        yield say("answer.dry-from", station=say.length(best.heads.dry_from or 0))
    elif best.runs_dry:
        yield say("answer.dry")
    if best.band != design.estimate.band:
        charted, exact = say.band(design.estimate.band), say.band(best.band)
        yield say(
            "lateral-answer.differs", method=say(f"label.{case.method}"), chart=charted, exact=exact
        )
    if case.method == "classic" and case.flow < laminar_limit(
        case.pipe.bore, case.friction.temperature
    ):
        yield say("lateral-answer.laminar")
    if case.total_flow and case.total_flow < _ONE_EMITTER and case.ground.length > _SHORT_LINE:
        yield say("lateral-answer.one-emitter")
    if (
        case.emitter_data.exponent_in_force <= COMPENSATING_EXPONENT
        and not case.criterion.working_range
    ):
        yield say("lateral-answer.no-range")
    if design.passing_bores is None:
        yield say("lateral-answer.no-bore")
    elif greatest := design.passing_bores[1]:
        yield say("lateral-answer.steep", bore=say.bore(greatest))
    if design.chosen and not case.pipe.serves_as("lateral"):
        yield say("lateral-answer.no-lateral")
    highest = max(case.head, (best.heads or case.estimate).highest[1])
    yield from overloads(say, case.pipe, case.flow, highest, design.max_velocity)
