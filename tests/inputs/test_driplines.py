"""Driplines as makers list them."""

import json

import pytest
from pytest import approx

from nomograms import NomogramsError, NomogramsWarning, design_lateral, read_catalog
from nomograms._inputs.catalog.choosing import series_pipes

TUBE = "name,ID (mm),Spacing (cm),{}\nA,16,25,{}\n"


def law(catalog):
    """The flow in L/h at 10 m, and the exponent."""
    emitters = catalog.pipes[0].emitters
    return 3.6e6 * emitters.flow_at(10), emitters.exponent


# Each row is q = 0.5·√h in L/h and metres, which is 1.5811 L/h at 10 m.
@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("K (L/h at 1 m),X", "0.5,0.5"),
        ("k (gph/psi^x),x", "0.11075,0.5"),
        ("Emitter constant (L/h; kPa),Exponent", "0.15967,0.5"),
        ("Coeficiente de descarga (l/h a 1 bar),Exponente", "1.5967,0.5"),
        ("k,x,Flow unit,Pressure unit", "0.5,0.5,L/h,m"),
        ("Flow per 100 m (L/h),Pressure (m),x", "400,4,0.5"),
        ("GPM/100' @ 10 psi,x", "0.71167,0.5"),
        ("Caudal (l/h/m),Presión (mca),x", "4,4,0.5"),
        ("Flow,Pressure (m),x", "400 L/h/100m,4,0.5"),
        ("Flow at 4 m (L/h),Flow at 16 m (L/h)", "1,2"),
        ("L/h @ 0.5 bar,L/h @ 1 bar,L/h @ 2 bar", "1.1290,1.5967,2.2580"),
        ("Flow low (L/h),Pressure low (m),High flow (L/h),High pressure (m)", "1,4,2,16"),
        ("Q1 (L/h),H1 (m),Q2 (L/h),H2 (m)", "1,4,2,16"),
        ("Flow (L/h) at pressure (m),\n,,,4,16", "1,2"),
    ],
)
def test_forms_of_one_emitter(file, headers, cells):
    assert law(read_catalog(file(TUBE.format(headers, cells)))) == approx((1.5811, 0.5), rel=3e-4)


@pytest.mark.parametrize(
    "emitter",
    [
        {"k_lph_at_1m": 0.5, "x": 0.5},
        {"emitter": {"k": 0.5, "x": 0.5, "k_units": "L/h at 1 m"}},
        {"emitters": [{"k": 0.5, "x": 0.5, "units": {"flow": "L/h", "pressure": "m"}}]},
    ],
)
def test_emitters_in_json(file, emitter):
    text = json.dumps([{"dimensions": {"id_mm": 16}, "spacing_m": 0.3} | emitter])
    assert law(read_catalog(file(text))) == approx((1.5811, 0.5), rel=1e-4)


def test_flows_that_fall_with_pressure_stop_the_reading(file):
    with pytest.raises(NomogramsError, match=r"exponent of -0\.5"):
        read_catalog(file(TUBE.format("Flow at 4 m (L/h),Flow at 16 m (L/h)", "2,1")))


@pytest.mark.parametrize("headers", ["k,x", "k (L/h),x"])
def test_a_k_without_units_stops_only_what_needs_it(file, headers):
    with pytest.warns(NomogramsWarning) as caught:
        catalog = read_catalog(file(TUBE.format(headers, "0.5,0.5")))
    assert "units of both flow and pressure" in str(caught[0].message)
    line = {"catalog": catalog, "pipe": "A", "length": "50m", "head": "10m"}
    assert design_lateral(**line, flow="0.1L/s")["friction_loss_m"] > 0
    with pytest.raises(NomogramsError, match="does not describe the emitters"):
        design_lateral(**line)


def test_flows_that_disagree_are_reported(file):
    text = TUBE.format("Flow (L/h),Flow (L/h/100 m),Pressure (m),x", "1,800,10,0.5")
    with pytest.warns(NomogramsWarning, match="over 10 % away"):
        assert law(read_catalog(file(text))) == approx((1, 0.5))


def test_a_barb_loss_as_a_length(file):
    catalog = read_catalog(file(TUBE.format("Flow (L/h) @ 1 bar,x,Barb loss (cm)", "2,0.5,15")))
    emitters = catalog.pipes[0].emitters
    assert (emitters.barb_loss, emitters.barb_length) == approx((0, 0.15))
    assert "0.15 m of extra pipe" in " ".join(catalog.report().split())


def test_what_a_file_lacks_is_given_once(file, run):
    path = file("name,ID (mm),Flow (L/h) @ 1 bar,x\nA,16,2,\nB,16,2,0.4\nPipe,50,,\n")
    status, out, _ = run(
        "catalog", "show", path, "--json", "--fill", "spacing=30cm", "--fill", "x=0.5"
    )
    found = [(pipe.get("spacing_m"), pipe.get("exponent")) for pipe in json.loads(out)["pipes"]]
    assert (status, found) == (0, [(0.3, 0.5), (0.3, 0.4), (None, None)])


def test_a_table_of_emitters_is_given_its_tube(file):
    path = file("Emitter,k (L/h at 1 m),x\nWren,0.5,0.5\n")
    (pipe,) = read_catalog(path, fill={"inside diameter": "14mm", "spacing (cm)": 30}).pipes
    assert (pipe.name, pipe.bore, pipe.emitters.spacing) == ("Wren", approx(0.014), approx(0.3))


def test_a_fill_that_is_not_needed_is_reported(file):
    with pytest.warns(NomogramsWarning, match="--fill spacing was not used"):
        read_catalog(file("name,ID (mm)\nA,16\n"), fill={"spacing": "30cm"})


@pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")
@pytest.mark.parametrize(
    ("header", "tape"),
    [("Wall (mil)", "A,22,8"), ("Flow (L/h)", "A,22,1.1"), ("Colour", "Cinta 22,22,")],
)
def test_tape_is_never_a_submain(file, header, tape):
    text = f"name,ID (mm),{header}\n{tape}\n"
    with pytest.raises(NomogramsError, match="only tapes and driplines"):
        series_pipes(read_catalog(file(text)), None, "submain")
    offered = series_pipes(read_catalog(file(text + "Tube,13.6,\n")), None, "submain")
    assert [pipe.name for pipe in offered] == ["Tube"]


@pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")
@pytest.mark.parametrize(("flow", "misfits"), [("2.16", False), ("2.24", True), ("1.76", True)])
def test_a_flow_over_a_tenth_off_its_law_gets_a_warning(file, flow, misfits):
    # With x = 0.5, 1 L/h at 1 bar is 2 L/h at 4 bar.
    text = TUBE.format("Flow at 1 bar (L/h),Flow at 4 bar (L/h),x", f"1.00,{flow},0.5")
    notes = read_catalog(file(text)).to_dict()["notes"]
    assert any("Flow at 4 bar" in note for note in notes) == misfits
