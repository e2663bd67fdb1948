import pytest

import nomograms
from nomograms._api.registry import QUESTIONS, design_function


def test_a_misspelled_keyword_of_a_group_is_refused():
    with pytest.raises(TypeError, match="unexpected keyword argument 'spacin'"):
        nomograms.design_lateral(length="50m", head="10m", flow="0.1L/s", spacin="1m")


def test_every_design_function_is_in_the_registry():
    public = {getattr(nomograms, name) for name in nomograms.__all__ if name.startswith("design_")}
    assert {design_function(question) for question in QUESTIONS} == public
