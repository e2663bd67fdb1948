"""The answer for a lateral, in words."""

from collections.abc import Iterator

from nomograms._catalog.model import COMPENSATING_EXPONENT
from nomograms._design.lateral_result import Findings, LateralDesign
from nomograms._design.terrain import uniform_slope_of
from nomograms._numerals import Amounts
from nomograms._reports.layout import paragraph, section
from nomograms._reports.phrases import band_name, head_at, overloads, pipe_name, slope_name
from nomograms.solvers.friction_laws import laminar_limit

_ONE_EMITTER, _SHORT_LINE = 8.5 / 3.6e6, 30.0  # m³/s, m
_METHODS = {
    "classic": "Hazen-Williams, even outflow",
    "refined": "Darcy-Weisbach and barbs, outflow follows pressure",
}


def report(design: LateralDesign, show: Amounts) -> Iterator[str]:
    method = design.case.method
    yield paragraph(_verdict(design, show))
    yield section(f"Working ({method}: {_METHODS[method]})", list(_working(design, show)))
    columns = [_results(found, show) for found in (design.estimate, design.exact) if found]
    rows = [(label, *(column.get(label, "-") for column in columns)) for label in columns[0]]
    yield section("Result", [("", method, "exact"), *rows] if design.exact else rows)


def _verdict(design: LateralDesign, show: Amounts) -> str:
    """Where there is an exact result, it has the last word."""
    found, pipe = design.exact or design.estimate, pipe_name(show, design.case.pipe)
    reason = f"the pressure varies by {show.variation(found.pressure_variation)}"
    if working_range := design.case.criterion.working_range:
        low, high = map(show.pressure, working_range)
        verb = "stay inside" if found.band == "desirable" else "leave"
        reason = f"the emitters {verb} their range of {low} to {high}"
    if design.exact:
        reason += ", solved emitter by emitter"
    if not design.chosen:
        return f"{band_name(found.band).capitalize()}: with {pipe} {reason}."
    if found.band == "desirable":
        return f"Use {pipe}, the smallest desirable pipe in catalog '{design.catalog}': {reason}."
    return (
        f"No pipe in catalog '{design.catalog}' will do: none is desirable. "
        f"The nearest, {pipe}, is {band_name(found.band)}: {reason}."
    )


def _working(design: LateralDesign, show: Amounts) -> Iterator[tuple[str, str]]:
    case, length = design.case, design.case.ground.length

    def beside_inlet_head(head: float) -> str:
        return f"{show.head(head, 4)}, {show.number(head / case.head)} of the inlet head"

    slope = uniform_slope_of(case.ground)
    ground = f"{len(case.ground.slopes)} reaches" if slope is None else slope_name(show, slope)
    yield "line", f"{show.length(length)}, {ground}"
    yield "inlet head", f"{show.head(case.head)}, so L/H = {show.number(length / case.head)}"
    if count := case.emitter_count:
        yield "emitters", f"{count}, of {show.emitter_flow(case.flow / count)} at the inlet head"
    assumed = " (assumed)" if case.known.exponent is None else ""
    yield "emitter exponent", show.number(case.known.exponent_in_force) + assumed
    yield "flow", f"{show.flow(case.flow)}, {show.velocity(design.inlet_velocity)}"
    allowance = ", allowing for few outlets" if case.chart_flow != case.flow else ""
    yield "friction loss", beside_inlet_head(case.friction_loss) + allowance
    yield "fall of the ground", beside_inlet_head(design.elevation_gain)
    desirable, acceptable = map(show.percent, (case.limits.desirable, case.limits.acceptable))
    yield "limits", f"desirable to {desirable}, acceptable to {acceptable}"
    least, greatest = design.passing_bores or (None, None)
    upper = f"to {show.bore(greatest)}" if greatest else "or more"
    yield "desirable bores", f"{show.bore(least)} {upper}" if least else "none"


def _results(found: Findings, show: Amounts) -> dict[str, str]:
    shares = {
        "pressure variation": found.pressure_variation,
        "flow variation": found.flow_variation,
        "Christiansen Cu": found.christiansen_uniformity,
        "emission uniformity EU": found.emission_uniformity,
    }
    results = {"band": band_name(found.band)}
    results |= {name: show.variation(share) for name, share in shares.items() if share is not None}
    if found.heads:
        results["lowest head"] = head_at(show, *found.heads.lowest)
        results["highest head"] = head_at(show, *found.heads.highest)
    if found.inlet_flow is not None:
        results["inlet flow"] = show.flow(found.inlet_flow)
    if found.longest_run is not None:
        results["longest desirable run"] = show.length(found.longest_run)
    return results


def warnings(design: LateralDesign, show: Amounts) -> Iterator[str]:
    case, best = design.case, design.exact or design.estimate
    if best.runs_dry:
        where = f" from {show.length(best.heads.dry_from or 0)} on" if best.heads else ""
        yield f"the line runs dry{where}; shorten it, raise the inlet head or use a larger pipe."
    if best.band != design.estimate.band:
        yield (
            f"the {case.method} chart's band, {band_name(design.estimate.band)}, differs from the "
            f"exact one, {band_name(best.band)}; trust the exact one."
        )
    if case.method == "classic" and case.flow < laminar_limit(case.pipe.bore, case.temperature):
        yield "the flow is laminar, so the classic method understates friction; use refined."
    if case.total_flow and case.total_flow < _ONE_EMITTER and case.ground.length > _SHORT_LINE:
        yield "the total flow is that of one emitter; did you mean it as the emitter flow?"
    if case.known.exponent_in_force <= COMPENSATING_EXPONENT and not case.criterion.working_range:
        yield "these emitters compensate; give their working range, by which they should be judged."
    if design.passing_bores is None:
        yield (
            "no bore is desirable on this ground at this head; "
            "shorten the line, change the head or use compensating emitters."
        )
    elif greatest := design.passing_bores[1]:
        yield (
            f"the ground is steep, so a bore over {show.bore(greatest)} fails: "
            "it has too little friction to offset the fall."
        )
    if design.chosen and not case.pipe.serves_as("lateral"):
        yield "this pipe is not one of the catalog's laterals; two shorter lines may serve better."
    highest = max(case.head, (best.heads or case.estimate).highest[1])
    yield from overloads(show, case.pipe, case.flow, highest, design.max_velocity)
