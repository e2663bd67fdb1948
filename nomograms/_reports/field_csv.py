"""The parts list of a field, for a spreadsheet."""

from nomograms._base.numerals import plain
from nomograms._design.field import FieldDesign
from nomograms._reports.spreadsheet import as_text, csv_file
from nomograms._wording.field import fitting_name, part_name
from nomograms._wording.words import Words


def parts_table(design: FieldDesign, say: Words) -> bytes:
    """It has no line for the total, so that a column can be summed."""
    parts, unit = design.parts, say.units.length
    rows = [list(say.each("field-answer.csv-columns"))]
    for part in parts.pipes:
        price = part.pipe.price_per_m
        rows.append(
            [
                as_text(part_name(say, part.pipe)),
                as_text(part.pipe.code or ""),
                *(plain(unit.from_si(one), 8) for one in (part.bought, part.needed)),
                unit.symbol,
                "" if price is None else plain(price * unit.size, 8),
                "" if part.cost is None else f"{part.cost:.2f}",
                "" if price is None else as_text(design.field.currency or ""),
            ]
        )
    for fitting in parts.fittings:
        counts = (str(fitting.bought), str(fitting.needed))
        rows.append(
            [fitting_name(say, fitting), "", *counts, say("field-answer.piece"), "", "", ""]
        )
    return csv_file(rows)
