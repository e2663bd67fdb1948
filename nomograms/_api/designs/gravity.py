"""`design gravity`: a hillside subunit in pressure zones."""

from collections.abc import Mapping
from typing import Annotated, Any

from nomograms._api import keywords as option
from nomograms._api.answer import Answer, Presentation
from nomograms._api.catalog import CatalogOption, catalog_with
from nomograms._base.files import FilePath
from nomograms._design.gravity import GravityDesign, solve_subunit
from nomograms._inputs.gravity_file import read_subunit
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.gravity import headline, report, warnings


def design_gravity(
    subunit: Annotated[FilePath | Mapping[str, Any], "a TOML file that describes the subunit"],
    *,
    catalog: CatalogOption = None,
    series: option.Series = None,
) -> Answer:
    """Zone a gravity-fed hillside subunit, and size its laterals and submain.

    Example: nomograms design gravity examples/gravity.toml
    """
    return Answer(
        solve_subunit(read_subunit(subunit), catalog_with(catalog, series=series), series),
        _PRESENTATION,
    )


def _sheet(design: GravityDesign, context: ChartContext) -> Sheet:
    from nomograms._charts import gravity

    return gravity.traced(context, design, headline(design, context.say))


_PRESENTATION = Presentation(report, warnings, _sheet)
