"""The answer for a lateral, as JSON and in words."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from nomograms._design.cautions import overloads, pipe_in_words
from nomograms._design.lateral_case import LateralCase
from nomograms._design.lateral_exact import ExactResult
from nomograms._design.report import band_in_words, report, section, slope_in_words
from nomograms._design.terrain import uniform_slope_of
from nomograms._numerals import amount, percent, plain
from nomograms._units import UNIT_SYSTEMS, Units
from nomograms.solvers import friction, uniformity
from nomograms.solvers.arrays import Floats
from nomograms.solvers.heads import Heads

_METHOD_NAMES = {
    "classic": "Hazen-Williams, even outflow",
    "refined": "Darcy-Weisbach and barbs, outflow follows pressure",
}


@dataclass(frozen=True, eq=False)
class LateralDesign:
    case: LateralCase
    exact: ExactResult | None
    passing_bores: tuple[float, float | None] | None
    longest_run: float | None
    catalog: str  # its name, if the pipe is from one
    chosen: bool  # by us, and not by the user
    emitters_a_plant: float
    max_velocity: float

    def to_dict(self) -> dict[str, Any]:
        case, (least, greatest) = self.case, self.passing_bores or (None, None)
        gain = float(case.ground.gain(case.ground.length))
        answer = {
            "method": case.method,
            "pipe": case.pipe.name or None,
            "inside_diameter_mm": 1000 * case.pipe.bore,
            "length_m": case.ground.length,
            "inlet_head_m": case.head,
            "inlet_flow_lps": 1000 * case.flow,
            "inlet_velocity_mps": float(friction.velocity(case.flow, case.pipe.bore)),
            "emitter_count": case.emitter_count,
            "friction_loss_m": case.friction_loss,
            "elevation_gain_m": gain,
            "friction_ratio": case.friction_loss / case.head,
            "gain_ratio": gain / case.head,
            **self._findings(case.estimate, self._estimated_flows(), self.longest_run),
            "min_diameter_mm": least and 1000 * least,
            "max_diameter_mm": greatest and 1000 * greatest,
            "warnings": list(self._warnings(UNIT_SYSTEMS["metric"])),
        }
        if exact := self.exact:
            inflow = None if exact.flows is None else 1000 * float(exact.flows.sum())
            findings = self._findings(exact.heads, exact.flows, exact.longest_run)
            answer["exact"] = {"friction": case.friction, "inlet_flow_lps": inflow, **findings}
        return answer

    def _estimated_flows(self) -> Floats:
        """In proportion only, at even steps along the line."""
        line = self.case.estimate
        heads = np.interp(np.linspace(0, line.stations[-1], 2001), line.stations, line.heads)
        return np.where(heads > 0, np.abs(heads) ** self.case.known.exponent_in_force, 0.0)

    def _findings(
        self, line: Heads | None, flows: Floats | None, longest_run: float | None
    ) -> dict[str, Any]:
        flowing = flows if flows is not None and flows.any() else None
        cv, cu, eu = self.case.known.cv, None, None
        if flowing is not None:
            cu = float(uniformity.christiansen_uniformity(flowing))
            if cv is not None:
                eu = float(uniformity.emission_uniformity(flowing, cv, self.emitters_a_plant))
        return {
            "pressure_variation": line.variation if line else 1.0,
            "flow_variation": 1.0 if flowing is None else float(1 - flowing.min() / flowing.max()),
            "christiansen_uniformity": cu,
            "emission_uniformity": eu,
            "band": line.band if line else "not-acceptable",
            "runs_dry": line is None or line.dry_from is not None,
            "lowest_head_m": line and line.lowest[1],
            "lowest_head_at_m": line and line.lowest[0],
            "highest_head_m": line and line.highest[1],
            "highest_head_at_m": line and line.highest[0],
            "end_head_m": line and float(line.heads[-1]),
            "longest_run_m": longest_run,
        }

    def report(self, units: Units) -> str:
        answer = self.to_dict()
        columns = {self.case.method: answer} | ({"exact": answer["exact"]} if self.exact else {})
        results = [{"": name} | _in_words(found, units) for name, found in columns.items()]
        rows = [(label, *(result[label] for result in results)) for label in results[0]]
        return report(
            self._verdict(units),
            section(
                f"Working ({self.case.method}: {_METHOD_NAMES[self.case.method]})",
                self._working(answer, units),
            ),
            section("Result", [row for row in rows[not self.exact :] if set(row[1:]) != {"-"}]),
            warnings=list(self._warnings(units)),
        )

    def _verdict(self, units: Units) -> str:
        line, pipe = self.case.estimate, pipe_in_words(self.case.pipe, units)
        if working_range := line.criterion.working_range:
            low, high = (amount(head, units.pressure) for head in working_range)
            reason = f"the emitters {'stay inside' if line.band == 'desirable' else 'leave'} their range of {low} to {high}"
        else:
            reason = f"the pressure varies by {percent(line.variation)}"
        if not self.chosen:
            return f"{band_in_words(line.band).capitalize()}: with {pipe} {reason}."
        if line.band == "desirable":
            return f"Use {pipe}, the smallest desirable pipe in catalog '{self.catalog}': {reason}."
        return (
            f"No pipe in catalog '{self.catalog}' will do. The nearest, {pipe}, "
            f"is {band_in_words(line.band)}: {reason}."
        )

    def _working(self, answer: dict[str, Any], units: Units) -> list[tuple[str, str]]:
        case, slope = self.case, uniform_slope_of(self.case.ground)
        ground = f"{len(case.ground.slopes)} reaches" if slope is None else slope_in_words(slope)
        flow = amount(case.flow, units.flow)
        if case.emitter_count:
            flow += f" ({case.emitter_count} emitters of {amount(case.flow / case.emitter_count, units.emitter_flow)} at the inlet head)"
        loss = f"{amount(case.friction_loss, units.head, 4)}, {plain(answer['friction_ratio'])} of the inlet head"
        if case.chart_flow != case.flow:
            loss += ", allowing for few outlets"
        least, greatest = (
            bore and amount(bore, units.bore) for bore in self.passing_bores or (None, None)
        )
        bores = (
            "none" if not least else f"{least} to {greatest}" if greatest else f"{least} or more"
        )
        limits = case.limits
        return [
            ("line", f"{amount(case.ground.length, units.length)}, {ground}"),
            (
                "inlet head",
                f"{amount(case.head, units.head)}, so L/H = {plain(case.ground.length / case.head)}",
            ),
            ("flow", f"{flow}, {amount(answer['inlet_velocity_mps'], units.velocity)}"),
            (
                "emitter exponent",
                plain(case.known.exponent_in_force)
                + (" (assumed)" if case.known.exponent is None else ""),
            ),
            ("friction loss", loss),
            (
                "elevation gain",
                f"{amount(answer['elevation_gain_m'], units.head)}, {plain(answer['gain_ratio'])} of the inlet head",
            ),
            (
                "limits",
                f"desirable to {plain(100 * limits.desirable)} %, acceptable to {plain(100 * limits.acceptable)} %",
            ),
            ("desirable bores", bores),
        ]

    def _warnings(self, units: Units) -> Iterator[str]:
        case, exact = self.case, self.exact
        line = exact.heads if exact else case.estimate
        if line is None or line.dry_from is not None:
            where = f" from {amount(line.dry_from or 0, units.length)} on" if line else ""
            yield f"the line runs dry{where}; shorten it, raise the inlet head or use a larger pipe."
        if exact and exact.band != case.estimate.band:
            yield (
                f"the {case.method} chart's band differs from the exact one. Emitter by emitter the "
                f"line is {band_in_words(exact.band)}, at {percent(exact.variation)}; trust that."
            )
        if self.passing_bores is None:
            yield "no bore is desirable on this ground at this head; shorten the line, change the head or use compensating emitters."
        elif greatest := self.passing_bores[1]:
            yield f"the ground is steep, so a bore over {amount(greatest, units.bore)} fails: it has too little friction to offset the fall."
        if self.chosen and not case.pipe.serves_as("lateral"):
            yield "this pipe is not one of the catalog's laterals; two shorter lines may serve better."
        highest = max(case.head, (line or case.estimate).highest[1])
        yield from overloads(case.pipe, case.flow, highest, self.max_velocity, units)


def _in_words(found: dict[str, Any], units: Units) -> dict[str, str]:
    def share(key: str) -> str:
        return "-" if found[key] is None else percent(found[key])

    def head_at(key: str) -> str:
        head, station = found[f"{key}_head_m"], found[f"{key}_head_at_m"]
        return (
            "-"
            if head is None
            else f"{amount(head, units.head, 4)} at {amount(station, units.length)}"
        )

    run, flow = found["longest_run_m"], found["inlet_flow_lps"]
    return {
        "band": band_in_words(found["band"]),
        "pressure variation": share("pressure_variation"),
        "flow variation": share("flow_variation"),
        "Christiansen Cu": share("christiansen_uniformity"),
        "emission uniformity EU": share("emission_uniformity"),
        "lowest head": head_at("lowest"),
        "highest head": head_at("highest"),
        "inlet flow": "-" if flow is None else amount(flow / 1000, units.flow),
        "longest desirable run": "-" if run is None else amount(run, units.length),
    }
