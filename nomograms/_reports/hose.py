"""The answer for a spray hose, in words."""

from collections.abc import Iterator

from nomograms._design.hose import TESTED_LENGTH, HoseDesign
from nomograms._numerals import Amounts
from nomograms._reports.layout import paragraph, section
from nomograms._reports.phrases import band_name, slope_name


def report(design: HoseDesign, show: Amounts) -> Iterator[str]:
    line, length = design.line, show.units.length
    yield paragraph(
        f"{band_name(design.band).capitalize()}: the pressure varies by "
        f"{show.variation(line.variation)} and the outflow by "
        f"{show.variation(design.flow_variation)}. The hose takes {show.flow(design.flows[0])}."
    )
    along = zip(line.stations, line.heads, design.flows, design.outflows, strict=True)
    rows = [
        (
            show.length(station),
            show.head(head),
            show.flow(flow),
            f"{show.emitter_flow(outflow * length.size)}/{length.symbol}",
            show.length(float(design.hose.mean_throw(head))) if outflow else "-",
        )
        for station, head, flow, outflow in list(along)[:: len(line.stations) // 5]
    ]
    heading = (
        f"Along the hose ({show.bore(design.hose.bore)} bore, {slope_name(show, design.slope)})"
    )
    yield section(heading, [("station", "head", "flow", "outflow", "mean throw"), *rows])


def warnings(design: HoseDesign, show: Amounts) -> Iterator[str]:
    line, (low, high) = design.line, design.hose.working_range
    if len(dry := line.stations[design.outflows <= 0]):
        yield (
            f"the hose runs dry from {show.length(dry[0])} on: "
            "the pressure is too low to open the slits."
        )
    if line.lowest[1] < low * (1 - 1e-5) or line.highest[1] > high * (1 + 1e-5):
        yield (
            f"heads of {show.head(line.lowest[1])} to {show.head(line.highest[1])} go outside "
            f"the tested range of {show.head(low)} to {show.head(high)}."
        )
    if line.stations[-1] > TESTED_LENGTH * (1 + 1e-9):
        yield f"the model was tested only on hoses up to {show.length(TESTED_LENGTH)} long."
