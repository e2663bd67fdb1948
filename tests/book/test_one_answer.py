"""Two sheets of one book never answer the same question differently."""

import re
from itertools import product

import numpy as np
import pytest
from books import PrintedBook
from paper import crossing

import nomograms

pytestmark = pytest.mark.xdist_group("book")

METRES_IN_A_BAR = 10.197
LITRES_A_METRE = {"Dripline 16": 2 / 0.4 / 3600, "Tape 16": 1 / 0.3 / 3600}  # at 1 bar


def between_curves(paper, family, value, axis, place):
    """Where a ruled line meets the curve for `value`, found between its drawn neighbours."""
    curves = sorted(paper.curves(family).items())
    met = [(drawn, crossing([np.concatenate(pieces)], axis, place)) for drawn, pieces in curves]
    values, places = zip(*((drawn, at) for drawn, at in met if at), strict=True)
    return np.interp(value, values, places) if values[0] <= value <= values[-1] else None


def bands(printed, name, length, percent):
    """By each sheet of a dripline on which the case can be read, at 1 bar."""
    found, ratio = {}, length / METRES_IN_A_BAR
    for page in printed.pages_of("dripline", name):
        paper = printed.paper(page)
        spot = paper.scale("slope-2").place(percent), paper.scale("length-2").place(length)
        found["dripline"] = paper.band_at(*spot)
    for page in printed.pages_of("lateral", name):
        paper, flow = printed.paper(page), length * LITRES_A_METRE[name]
        y = between_curves(paper, "flow", flow, 0, paper.scale("length-ratio-x").place(ratio))
        x = between_curves(paper, "slope", percent, 1, paper.scale("length-ratio-y").place(ratio))
        if x and y:
            found["lateral"] = paper.band_at(x, y)
    for page in printed.pages_of("block", name):
        paper = printed.paper(page)
        if x := between_curves(paper, "slope", percent, 1, paper.scale("row-length").place(length)):
            found["block"] = paper.band_at(x, paper.scale("submain-variation").place(0.01))
    return found


def check_agreement(printed, name, lengths):
    """But within 3 % of the length at which a band ends, which is half a millimetre of paper."""
    readings = 0
    for length, percent in product(lengths, (-2, -0.5, 0, 1)):
        found = bands(printed, name, length, percent)
        if len(set(found.values())) > 1:
            near = {
                bands(printed, name, share * length, percent)["dripline"] for share in (0.97, 1.03)
            }
            assert set(found.values()) <= near, (length, percent, found)
        readings += len(found) == 3
    assert readings > 2 * len(lengths)


def test_a_long_row_that_the_classic_chart_would_accept(printed):
    """On the block sheet it misses its curve, which means that it is too long."""
    exact = nomograms.design_lateral(
        pipe="Dripline 16", length="120m", head="1bar", downhill="0.5%"
    )
    sheets = dict.fromkeys(("dripline", "lateral"), exact["verdict"])
    assert bands(printed, "Dripline 16", 120, 0.5) == sheets
    assert exact["verdict"] == "not-acceptable"


@pytest.mark.parametrize(
    ("name", "lengths"), [("Dripline 16", (65, 85, 105)), ("Tape 16", (110, 150, 190))]
)
def test_the_sheets_of_a_dripline_agree(printed, name, lengths):
    check_agreement(printed, name, lengths)


def one_dripline(folder, name="Dripline 16", **options):
    pipes = tuple(pipe for pipe in nomograms.read_catalog().pipes if pipe.name == name)
    return PrintedBook(nomograms.build(nomograms.Catalog("one", pipes), folder, **options))


def own_kinds(printed, name):
    return [sheet["kind"] for sheet in printed.sheets if sheet["subject"] == name]


@pytest.mark.sweep
@pytest.mark.usefixtures("thin_books")
def test_they_agree_by_flow_variation_too(tmp_path):
    printed = one_dripline(tmp_path, criterion="flow", limits="5%,12%")
    check_agreement(printed, "Dripline 16", (55, 70, 85))
    assert "flow varies up to 5 %" in printed.texts[printed.pages_of("lateral", "Dripline 16")[0]]


@pytest.mark.sweep
def test_sheets_that_cannot_show_emission_uniformity_are_left_out(tmp_path):
    printed = one_dripline(tmp_path, criterion="eu", cv=0.05)
    assert own_kinds(printed, "Dripline 16") == ["dripline"]
    assert not any("whole block" in text for text in printed.texts.values())


def test_each_product_has_the_sheets_that_suit_it_and_they_stand_together(printed):
    assert own_kinds(printed, "Dripline PC 20") == ["dripline", "block"]
    pages = [sheet["page"] for sheet in printed.sheets if sheet["subject"] == "Dripline 16"]
    assert pages == list(range(pages[0], pages[0] + 3))
    assert "refined method" in printed.texts[pages[-1]]
    assert "classic method" in printed.texts[printed.pages_of("lateral", "PE 16")[0]]


@pytest.mark.sweep
@pytest.mark.usefixtures("thin_books")
def test_the_classic_book_has_a_classic_sheet_for_every_lateral(tmp_path):
    printed = one_dripline(tmp_path, "Dripline PC 20", method="classic")
    text = printed.texts[printed.pages_of("lateral", "Dripline PC 20")[0]]
    assert "classic method" in text
    assert "Use “Longest run of a dripline” (page 8)" in text


def test_no_sheet_lands_on_a_pipe_that_the_pipe_table_fails(printed):
    table = printed.texts[max(printed.texts) - 1]
    most = {
        name: float(flow)
        for name, flow in re.findall(r"(PVC \d+) PVC PN 10 .*? 150 10 ([\d.]+)", table)
    }
    assert most["PVC 75"] == pytest.approx(1.5 * np.pi / 4 * 0.0678**2 * 1000, abs=0.01)
    for kind, other in (("submain-level", "length-ratio"), ("submain-sloped", "slope")):
        paper = printed.paper(*printed.pages_of(kind, "PVC PN 10"))
        flows, others = paper.scale("flow"), paper.scale(other)
        for flow, value in product([6.67, *flows.spread(17)], others.spread(4)):
            zone = paper.top_area("zone", (flows.place(flow), others.place(value)))
            assert "pipe" not in zone or flow <= most[zone["pipe"]]
    for kind in ("sizing", "mainline"):
        assert (
            f" 67.8 {most['PVC 75']} " in printed.paper(*printed.pages_of(kind, "PVC PN 10")).text
        )


@pytest.mark.sweep
def test_a_bucket_book_has_its_pressures_and_curves_down_to_ten_litres_an_hour(bucket_book):
    assert own_kinds(bucket_book, "Tape") == ["dripline", "block", "block", "lateral"]
    assert own_kinds(bucket_book, "PC") == []
    assert re.findall(
        r"Inlet (\d) m", bucket_book.paper(*bucket_book.pages_of("dripline", "Tape")).text
    ) == ["1", "2"]
    for name in ("Tube 16", "Tape"):
        paper = bucket_book.paper(*bucket_book.pages_of("lateral", name))
        assert min(paper.curves("flow")) <= 10
        assert any(label.text == "10" for label in paper.labels if "curve-label" in label.classes)
        steps = [label.text for label in paper.labels if "instruction" in label.classes]
        assert steps
        assert not re.search(r"L/h[^.]*L/H|L/H[^.]*L/h", " ".join(steps))
