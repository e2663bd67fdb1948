"""A block as a part of something larger: a plain value, and what a main asks of it."""

import pickle
import tomllib
from dataclasses import replace

import epanet_blocks
import pytest

import nomograms
from nomograms import Catalog, NomogramsError, Pipe
from nomograms._api.block import read_block
from nomograms._api.block_table import block_from_table
from nomograms._design.block import complete_block

KEYWORDS = {"rows": 31, "row_spacing": "1.6m", "length": "52m", "pipe": "Dripline 16"}
TABLE = 'rows = 31\nrow-spacing = "1.6m"\nlength = "52m"\npipe = "Dripline 16"\nhead = "1bar"\n'


def from_table(text, folder):
    return block_from_table(tomllib.loads(text), folder, "field.toml, block 2")


def test_keywords_and_a_table_give_the_same_value(tmp_path):
    reaches = ["20m:1%:uphill", "32m:level"]
    block = read_block(**KEYWORDS, head="1bar", reach=reaches, cv=0.03, submain_taper=True)
    again = from_table(f"{TABLE}reach = {reaches}\ncv = 0.03\nsubmain-taper = true", tmp_path)
    assert (again, hash(again)) == (block, hash(block))
    assert replace(block, head=12.0) != block


def test_solving_leaves_nothing_behind_in_a_block():
    block = read_block(**KEYWORDS, head="1bar")
    before = pickle.dumps(block)
    assert complete_block(block).verdict.passes
    assert pickle.dumps(block) == before


@pytest.mark.parametrize("design", [nomograms.design_block, nomograms.design_lateral])
def test_an_answer_can_be_pickled(design):
    case = KEYWORDS if design is nomograms.design_block else {"pipe": "Dripline 16"}
    answer = design(**case, head="1bar", hazen_williams_c=130)
    assert pickle.loads(pickle.dumps(answer)).report() == answer.report()


def test_a_path_in_a_table_starts_from_its_folder(tmp_path):
    (tmp_path / "ground.csv").write_text("station (m),elevation (m)\n0,10\n60,9.4\n")
    block = from_table(f'{TABLE}profile = "ground.csv"', tmp_path)
    assert block.rows.ground == pytest.approx(0.01)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f'{TABLE}back-lenght = "9m"', "did you mean 'back_length'"),
        (f'{TABLE}method = "classic"', "'method' is unknown"),
        (TABLE.replace("rows = 31\n", ""), "rows is missing"),
        (TABLE.replace("31", "true"), "rows must be a number"),
        (TABLE.replace("31", "3.5"), "rows"),
        (TABLE.replace('"52m"', "52"), "length must be text in quotes, with its unit"),
        (f'{TABLE}submain-taper = "no"', "must be true or false"),
        (f"{TABLE}limits = [1, 2]", "a list of such texts"),
        (f'{TABLE}mean-flow = "2L/h"', "not both"),
    ],
)
def test_an_error_in_a_table_names_its_place(text, cause, tmp_path):
    with pytest.raises(NomogramsError, match=f"^field.toml, block 2: .*{cause}"):
        from_table(text, tmp_path)


def test_the_inflow_at_another_head_is_epanets():
    field = epanet_blocks.Field(rows=12)
    design = complete_block(read_block(**field.keywords() | {"head": None, "mean_flow": "2L/h"}))
    for head in (design.needed_head, 13.5):
        _, inflow = epanet_blocks.solve(replace(field, head=head))
        assert 1000 * design.inflow_at(head) == pytest.approx(inflow, rel=0.003)
    assert design.inflow_at(design.needed_head) == pytest.approx(12 * 175 * 2 / 3.6e6, rel=1e-4)


def test_the_parts():
    """With a middle feed, 30 rows lie up to 14.5 spacings from the inlet on each side."""
    layout = {"rows": 30, "back_length": "20m", "submain_feed": "middle"}
    block = read_block(**KEYWORDS | layout, head="1bar", submain_pipe="PVC 63:8.8m,PVC 50")
    parts = complete_block(block).parts
    assert (parts.dripline.pipe.name, parts.dripline.length) == ("Dripline 16", 30 * 72)
    assert {one.pipe.name: one.length for one in parts.submain} == pytest.approx(
        {"PVC 63": 2 * 8.8, "PVC 50": 2 * (14.5 * 1.6 - 8.8)}
    )
    assert parts.runs == 60


def test_a_submain_can_be_chosen_by_price():
    pipes = (Pipe("Dear", 0.06, "A", price_per_m=3.0), Pipe("Cheap", 0.07, "B", price_per_m=2.0))
    tube = {"pipe": None, "diameter": "16mm", "emitter_flow": "2L/h", "spacing": "0.5m"}
    block = read_block(**KEYWORDS | tube, head="1bar", catalog=Catalog("prices", pipes))
    assert complete_block(block).block.submain[0].pipe.name == "Dear"
    assert complete_block(block, "price").block.submain[0].pipe.name == "Cheap"
