import pytest

import nomograms
from nomograms._api.registry import QUESTIONS, design_function


def test_a_misspelled_keyword_of_a_group_is_refused():
    with pytest.raises(TypeError, match="unexpected keyword argument 'spacin'"):
        nomograms.design_lateral(length="50m", head="10m", flow="0.1L/s", spacin="1m")


def test_every_design_function_is_in_the_registry():
    public = {getattr(nomograms, name) for name in nomograms.__all__ if name.startswith("design_")}
    assert {design_function(question) for question in QUESTIONS} == public


def test_a_line_may_pass_the_end_of_its_ground_only_by_the_error_of_a_survey():
    line = {"reach": ["50m:1%:downhill", "50m:level"], "head": "10m", "flow": "0.1L/s"}
    assert nomograms.design_lateral(length="100.4m", **line)["verdict"] == "desirable"
    with pytest.raises(nomograms.NomogramsError, match="its ground is given for 100 m"):
        nomograms.design_lateral(length="101m", **line)


def test_a_submain_is_allowed_no_more_variation_than_the_laterals():
    """The usual 10 % for a submain would by itself pass a desirable limit of 6 %."""
    assert "Limit for a submain: 10 %" in nomograms.chart("general").to_svg().replace("\xa0", " ")
    strict = nomograms.chart("general", limits="6%,12%")
    assert "Limit for a submain: 6 %" in strict.to_svg().replace("\xa0", " ")
