"""`design block`: a submain with all its rows."""

from typing import Unpack

from nomograms._api.answer import Answer, Presentation, Saving
from nomograms._api.block import REFUSED, TOPICS, BlockKeywords, read_block
from nomograms._api.signatures import with_help, with_keyword_group
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import converging
from nomograms._design.block import BlockDesign, complete_block
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.block import report
from nomograms._wording.block import warnings


@with_help(topics=TOPICS, hidden=REFUSED)
@with_keyword_group
def design_block(**given: Unpack[BlockKeywords]) -> Answer:
    """Check a whole block, emitter by emitter. Leave out the submain to have it chosen.

    Example: nomograms design block --rows 40 --row-spacing 1.5m --length 70m --downhill 1%
    --pipe "Dripline 16" --head 1bar
    """
    block, typed = read_block(**given), typed_units(given)
    with converging():
        design = complete_block(block)
    return Answer(design, _PRESENTATION, typed.with_pressure())


def _sheet(design: BlockDesign, context: ChartContext) -> Sheet:
    from nomograms._charts.block_plan import make_sheet

    return make_sheet(context, design)


def _epanet(design: BlockDesign, saving: Saving) -> bytes:
    from nomograms._reports.epanet import input_file

    return input_file(design, saving.say.units).encode("ascii")


_PRESENTATION = Presentation(report, warnings, _sheet, {".inp": _epanet})
