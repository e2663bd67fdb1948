"""The schedule that evens out a lateral, in words."""

from collections.abc import Iterator

from nomograms._design.compensation import CompensationDesign
from nomograms._numerals import Amounts
from nomograms._reports.layout import paragraph, section

_NAMES = {
    "orifice": "orifice diameter",
    "microtube": "microtube length",
    "spacing": "emitter spacing",
}


def report(design: CompensationDesign, show: Amounts) -> Iterator[str]:
    if not design.feasible:
        yield "No schedule will do."
        return
    size = show.spacing if design.by == "spacing" else show.bore
    rows = [
        (
            f"{show.length(stations[0])} to {show.length(stations[-1])}",
            show.head(head),
            show.fixed(head / design.reference_head, 3),
            show.fixed(ratio, 3),
            size(design.size * ratio) if design.size else "",
        )
        for stations, head, ratio in zip(
            design.stations, design.mean_heads, design.ratios, strict=True
        )
    ]
    before, after = map(show.variation, design.variations())
    yield paragraph(
        f"Changing the {_NAMES[design.by]} in {len(rows)} reaches "
        f"takes the flow variation from {before} to {after}."
    )
    header = ("reach", "mean head", "h/h0", "ratio", _NAMES[design.by] if design.size else "")
    basis = f"h0 = {show.head(design.reference_head)}, exponent {show.number(design.exponent)}"
    yield section(f"Schedule ({basis})", [header, *rows])


def warnings(design: CompensationDesign, show: Amounts) -> Iterator[str]:
    if (dry := design.case.estimate.dry_from) is not None:
        yield (
            f"the line runs dry from {show.length(dry)} on; "
            "shorten it, raise the inlet head or use a larger pipe."
        )
