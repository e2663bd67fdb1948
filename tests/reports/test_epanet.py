"""The .inp file of a block opens in EPANET and solves to our answer."""

import epanet_blocks
import pytest
from sweeps import sampled

from nomograms import Catalog, NomogramsError, Pipe, Style, design_block, design_lateral

BLOCK = {"rows": 9, "row_spacing": "3m", "length": "70m", "pipe": "Dripline 16", "head": "1bar"}
CASES = {
    "plain": {},
    "paired": {
        "back_length": "40m",
        "last_length": "30m",
        "downhill": "1%",
        "submain_uphill": "2%",
    },
    "middle": {
        "submain_feed": "middle",
        "submain_diameter": "25mm:5m,18mm",
        "submain_downhill": "3%",
    },
    "tapered": {
        "submain_taper": True,
        "head": None,
        "mean_flow": "2L/h",
        "length": "50m",
        "rows": 24,
    },
    "compensating": {"pipe": "Dripline PC 20", "length": "150m", "head": "2bar"},
    "top-of-range": {"pipe": "Dripline PC 20", "length": "150m", "head": "3.5bar"},
    "compensating-dry": {
        "pipe": "Dripline PC 20",
        "length": "150m",
        "head": "2bar",
        "uphill": "16%",
    },
    "under-range": {"pipe": "Dripline PC 20", "length": "150m", "head": "0.6bar"},
    "nearly-compensating": {"exponent": 0.1, "working_range": "0.5bar,4bar"},
    "barb-length": {"barb_loss": "0.15m", "temperature": 35, "roughness": "0.05mm"},
    "rough": {"hazen_williams_c": 120, "submain_hazen_williams_c": 100},
    "hazen-williams": {"friction": "hazen-williams"},
    "uneven": {"reach": ["30m:2%:uphill", "40m:3%:downhill"]},
    "dry": {"uphill": "15%", "submain_diameter": "30mm"},
    "starved": {
        "diameter": "4mm",
        "pipe": None,
        "emitter_flow": "4L/h",
        "spacing": "0.5m",
        "barb_loss": 0.4,
        "downhill": "1%",
        "last_length": "20m",
    },
}


VERSIONS = {"2.3": epanet_blocks.solve_file, "2.2": epanet_blocks.solve_file_in_2_2}


@pytest.mark.xdist_group("epanet 2.2")  # WNTR is slow to import
@pytest.mark.parametrize("version", sampled(VERSIONS))
@pytest.mark.parametrize("case", sampled(CASES, keep=5))
def test_the_file_solves_to_our_answer(case, version, tmp_path):
    answer = design_block(**BLOCK | CASES[case])
    for units in ("metric", "us"):
        answer.save(tmp_path / "block.inp", Style(units=units))
        heads, inflow = VERSIONS[version](tmp_path / "block.inp")
        assert len(heads) == answer["emitter_count"]
        assert inflow == pytest.approx(answer["inlet_flow_lps"], rel=0.005)
        ours = answer["lowest_head_m"], answer["highest_head_m"]
        assert (max(heads.min(), 0), heads.max()) == pytest.approx(ours, abs=0.005 * ours[1])


@pytest.mark.parametrize(("units", "metre"), [("metric", 1), ("us", 0.3048)])
def test_the_nodes_stand_where_they_lie_in_the_field(units, metre, tmp_path):
    """Four rows lie before the inlet and five after it, 3 m apart. Emitters are 0.4 m apart."""
    answer = design_block(**BLOCK | CASES["middle"] | {"back_length": "40m"})
    answer.save(tmp_path / "block.inp", Style(units=units))
    found = epanet_blocks.coordinates(tmp_path / "block.inp")
    expected = {
        "Inlet": (0, 0),
        "S1": (0, -10.5),
        "S9": (0, 13.5),
        "Reducer1a": (0, 5),
        "Reducer1b": (0, -5),
        "F5.175": (70, 1.5),
        "B4.10": (-4, -1.5),
    }
    for node, place in expected.items():
        assert [metre * value for value in found[node]] == pytest.approx(place, abs=1e-4), node
    assert len(set(found.values())) == len(found)


def test_names_stay_harmless(tmp_path):
    name = '[END]\n[PIPES] ;"给水管 ' + "W" * 3000
    catalog = Catalog(name, (Pipe(name, 0.016), Pipe(name + "!", 0.05)))
    emitters = {"emitter_flow": "2L/h", "spacing": "0.5m", "catalog": catalog, "pipe": name}
    answer = design_block(**BLOCK | emitters)
    answer.save(tmp_path / "block.inp")
    assert (tmp_path / "block.inp").read_text("ascii").count("[END]") == 1
    assert len(epanet_blocks.solve_file(tmp_path / "block.inp")[0]) == 9 * 140


def test_only_a_block_is_a_network(tmp_path):
    lateral = design_lateral(pipe="Dripline 16", length="50m", head="1bar")
    with pytest.raises(NomogramsError, match="only a block"):
        lateral.save(tmp_path / "lateral.inp")
    lateral.save(tmp_path / "lateral.svg")
    assert [path.name for path in tmp_path.iterdir()] == ["lateral.svg"]
