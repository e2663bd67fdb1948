"""`chart`: one chart of any kind."""

from typing import Any

from nomograms._api import keywords as option
from nomograms._api.catalog import CatalogSource, as_catalog
from nomograms._api.chart import Chart
from nomograms._api.registry import chart_kind
from nomograms._api.style import Style, page_setup
from nomograms._base.errors import NomogramsError
from nomograms._design.usual_values import Method
from nomograms._inputs.quantities import Quantities, band_limits


def chart(
    kind: str,
    *,
    catalog: CatalogSource = None,
    limits: Quantities | None = None,
    method: Method | None = None,
    style: Style | None = None,
    **options: Any,
) -> Chart:
    """One chart. `options` are the flags of `nomograms chart KIND`, with `_` for `-`.

    `catalog` and `limits` may be given for any kind, and count where the chart has a use for them.
    """
    declared, setup = chart_kind(kind), page_setup(style)
    own = declared.keywords
    if unknown := [name for name in options if name not in own]:
        raise NomogramsError(
            f"chart {kind} has no option {unknown[0]!r}; it has {', '.join(own) or 'none'}"
        )
    if method is not None and option.read_method(method) != "classic" and "method" not in own:
        raise NomogramsError(f"chart {kind} has no {method} method; leave the method out")
    if "limits" not in own:
        band_limits(limits)  # bad limits are refused by every kind
    products = None if catalog is None else as_catalog(catalog)
    shared = {"catalog": products, "limits": limits, "method": method}
    return Chart(declared.read(setup.units, shared, **options), setup, products, declared.web_view)
