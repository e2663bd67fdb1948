import subprocess
import sys

import pytest

from nomograms import Catalog, NomogramsWarning, Pipe, design_submain, read_catalog
from nomograms._inputs.catalog.defaults import DEFAULTS, default_pipes


@pytest.mark.parametrize("name", DEFAULTS)
def test_the_stored_products_are_those_of_the_csv_files(name):
    assert default_pipes(name) == read_catalog(name).pipes


def test_a_series_that_is_divided_by_class_is_still_found_by_its_name():
    catalog = Catalog("x", (Pipe("a", 0.04, "PVC PN 6"), Pipe("b", 0.038, "PVC PN 10")))
    with pytest.warns(NomogramsWarning, match="'PVC PN 6' is taken"):
        answer = design_submain(length="9m", head="9m", flow="1L/s", catalog=catalog, series="PVC")
    assert answer["pipe"] == "a"


def test_a_block_from_the_default_catalog_loads_no_file_reader():
    program = (
        "import sys, nomograms; nomograms.design_block(rows=4, row_spacing='1m', length='20m', "
        "pipe='Dripline 16', head='1bar'); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert "nomograms._design.block" in loaded
    assert "nomograms._inputs.tables" not in loaded
