"""The answer for a spray hose, in words."""

from collections.abc import Iterator

from nomograms._design.hose import TESTED_LENGTH, HoseDesign
from nomograms._reports.text_layout import paragraph, section
from nomograms._wording import verdicts
from nomograms._wording.verdicts import extent
from nomograms._wording.words import Words


def headline(design: HoseDesign, say: Words) -> str:
    outflow, flow = say.variation(design.flow_variation), say.flow(design.flows[0])
    return verdicts.headline(say, design.verdict, "hose-answer.verdict", outflow=outflow, flow=flow)


def report(design: HoseDesign, say: Words) -> Iterator[str]:
    line, length = design.line, say.units.length
    yield paragraph(headline(design, say))
    along = zip(line.stations, line.heads, design.flows, design.outflows, strict=True)
    rows = [
        (
            say.length(station),
            say.head(head),
            say.flow(flow),
            f"{say.emitter_flow(outflow * length.size)}/{length.symbol}",
            say.length(float(design.hose.mean_throw(head))) if outflow else "-",
        )
        for station, head, flow, outflow in list(along)[:: len(line.stations) // 5]
    ]
    heading = say(
        "hose-answer.along", bore=say.bore(design.hose.bore), slope=say.slope(design.slope)
    )
    yield section(heading, [say.each("hose-answer.columns"), *rows])


def warnings(design: HoseDesign, say: Words) -> Iterator[str]:
    line, (low, high) = design.line, design.hose.working_range
    if len(dry := line.stations[design.outflows <= 0]):
        yield say("hose-answer.dry", station=say.length(dry[0]))
    if line.lowest.head < low * (1 - 1e-5) or line.highest.head > high * (1 + 1e-5):
        heads = extent(say, say.head(line.lowest.head), say.head(line.highest.head))
        yield say(
            "hose-answer.untested-heads",
            heads=heads,
            tested=extent(say, say.head(low), say.head(high)),
        )
    if line.stations[-1] > TESTED_LENGTH * (1 + 1e-9):
        yield say("hose-answer.untested-length", length=say.length(TESTED_LENGTH))
