import subprocess
import sys

import pytest

from nomograms import Catalog, Pipe
from nomograms._api.registry import CHARTS
from nomograms._book.places import Place
from nomograms._book.plan import BookKind, BookSettings, Draft, plan_sheets


@pytest.mark.parametrize("kind", CHARTS, ids=lambda kind: kind.name)
def test_a_kind_has_the_functions_that_it_declares(kind):
    assert callable(kind.function)
    assert callable(kind.web_view().make_model) == kind.is_live
    if kind.place.bound == "always":
        assert callable(kind.drafter)


def test_the_declared_places_alone_order_a_book():
    def for_product(_catalog, _settings, pipe):
        return [Draft(None, pipe.name)]

    kinds = [
        BookKind.holding("last", Place(9, bound="given"), [Draft(None, "Weir")] * 2),
        BookKind("second", Place(5, "product"), for_product),
        BookKind.holding("third", Place(1), [Draft(None)]),
        BookKind("first", Place(2, "product"), for_product),
    ]
    catalog = Catalog(name="Two", pipes=(Pipe("A", 0.014), Pipe("B", 0.018)))
    names = "first-a second-a first-b second-b third last-weir last-weir_2".split()
    sheets = plan_sheets(catalog, BookSettings(), kinds)
    assert [sheet.file for sheet in sheets] == [f"svg/{name}.svg" for name in names]


def test_one_chart_loads_no_other_chart_and_neither_the_book_nor_the_web_page():
    program = "import sys, nomograms; nomograms.chart('uniformity').to_svg(); print(*sys.modules)"
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    loaded = {name.removeprefix("nomograms.") for name in ran.stdout.split()}
    assert "_charts.uniformity" in loaded
    assert not loaded & {"_charts.lateral", "_charts.block", "_book.plan", "_web.page"}
