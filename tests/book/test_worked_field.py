"""The worked field, followed with a ruler on the pages that it names."""

import numpy as np
import pdfplumber
import pytest
from block_ruler import read_block
from books import PrintedBook
from paper import crossing
from pytest import approx

import nomograms
from nomograms import Catalog


def pipe_marks(paper):
    """Each pipe of an alignment chart, with the place of its mark."""
    return {mark.data["pipe"]: mark.paths[0][0] for mark in paper.find("pipe-mark") if mark.data}


def lay_ruler(paper, flow, percent):
    """The bore at the crossing, and the pipes at or above it, the nearest first."""
    middle = paper.scale("diameter")
    edge = np.array([paper.scale("flow").point(flow), paper.scale("gradient").point(percent)])
    y, marks = crossing([edge], 0, middle.spots[0, 0]), pipe_marks(paper)
    above = [name for name in marks if marks[name][1] <= y]
    return middle.read(y), sorted(above, key=lambda name: -marks[name][1])


def real_friction(paper, flow, pipe):
    (x0, y0), right = paper.scale("flow").point(flow), paper.scale("gradient")
    x1, y1 = paper.scale("diameter").spots[0, 0], pipe_marks(paper)[pipe][1]
    return right.read(y0 + (y1 - y0) * (right.spots[0, 0] - x0) / (x1 - x0))


def longest_run(paper, panel, percent):
    slopes, lengths = paper.scale(f"slope-{panel}"), paper.scale(f"length-{panel}")
    heights = np.linspace(lengths.place(0) - 0.1, lengths.spots[-1, 1], 200)
    return lengths.read(
        next(y for y in heights if paper.band_at(slopes.place(percent), y) != "desirable")
    )


def block_design(printed, **dripline):
    count, spacing, length = printed.worked("There are # rows, # m apart. Each is # m long")
    half = f"{length / 2}m"
    return nomograms.design_block(
        rows=int(count), row_spacing=f"{spacing}m", length=half, back_length=half, **dripline
    )


def test_the_rows(printed):
    (page,) = printed.worked("“Longest run of a dripline” (page #)")
    product, bar = printed.worked("We take @ at H = # bar")
    emitter, in_100 = printed.worked("each emitter gives # L/h, and 100 m take # L/h")
    length, percent = printed.worked("Each is # m long and lies # % downhill")
    half, down, up = printed.worked(
        "Each run is # m long. The table allows # m downhill and # m uphill"
    )
    paper = printed.paper(page)
    assert printed.pages_of("dripline", product) == [page]
    assert f"{bar:g} bar {emitter:g} L/h {in_100:g} L/h" in paper.text
    assert float(paper.find("band", band="desirable")[1].data["pressure"]) == approx(bar)
    assert [longest_run(paper, 2, way * percent) for way in (1, -1)] == approx([down, up], abs=1.5)
    assert length == 2 * half > down > up > half
    count, each, total = printed.worked("# × # m = # m of rows")
    assert (each, total) == (length, count * length)
    assert printed.worked("that is Q = # L/s") == [approx(total / 100 * in_100 / 3600, rel=0.002)]


def test_the_block(printed):
    (page,) = printed.worked("“Evenness of a whole block” (page #)")
    half, percent, row = printed.worked("Runs of # m on both sides of a # % slope give # %")
    total, first = printed.worked("At # m, the first pipe is @.")
    width, pipe, share = printed.worked("A level submain of # m of @ gives # %")
    product, bar = printed.worked("We take @ at H = # bar")
    paper, bores = (
        printed.paper(page),
        {one.name: round(1000 * one.bore, 1) for one in nomograms.read_catalog().pipes},
    )
    assert printed.pages_of("block", product) == [page]
    y = paper.scale("dripline").place(total)
    met = (
        bore for bore, line in paper.curves("pipe").items() if np.concatenate(line)[:, 1].max() > y
    )
    assert bores[first] == min(met)
    band, *read = read_block(paper, half, percent, total, bores[pipe], width, both_sides=True)
    assert (band, read) == ("desirable", [approx(row, abs=0.55), approx(share, abs=0.15)])
    design = block_design(printed, pipe=product, head=f"{bar}bar", downhill="1%", submain_pipe=pipe)
    assert (design["verdict"], design["warnings"]) == ("desirable", [])
    assert 100 * design["pressure_variation"] == approx(row + share, abs=2)


def test_the_mainline_and_the_pump(printed):
    (page,) = printed.worked("“Pipe size for mainlines” (page #)")
    flow, allowed, least, pipe = printed.worked(
        "From Q = # L/s to # %, the ruler crosses at # mm. We take @,"
    )
    percent, length, with_fittings, lost = printed.worked(
        "ΔH/L is # %. With fittings, # m counts as # m, which lose # m"
    )
    *heads, pump = printed.worked("# m + # m + # m + # m + # m = # m")
    bore, pipes = lay_ruler(printed.paper(page), flow, allowed)
    assert (bore, pipes[0]) == (approx(least, rel=0.003), pipe)
    assert percent / 1.1 < real_friction(printed.paper(page), flow, pipe) <= percent
    assert heads[2] == lost == approx(with_fittings * percent / 100, abs=0.051)
    assert sum(heads) == approx(pump)
    assert f"{length:g} m of {pipe}" in printed.texts[5]
    inlet, rise, _, loss, lift = heads
    line = nomograms.design_mainline(
        length=f"{length}m", flow=f"{flow}L/s", rise=f"{rise}m", required_head=f"{inlet}m",
        head=f"{pump - lift}m", filter_loss=f"{loss}m", fittings="10%",
    )  # fmt: skip
    assert (line["verdict"], line["sections"][0]["pipe"]) == ("desirable", pipe)


def test_a_field_of_plain_tubes(tmp_path):
    pipes = [
        one for one in nomograms.read_catalog().pipes if one.name in ("PE 16", "PVC 63", "PVC 75")
    ]
    printed = PrintedBook(nomograms.build(Catalog("tubes", tuple(pipes)), tmp_path))
    paper = printed.paper(*printed.worked("“Lateral on a uniform slope” (page #)"))
    for ending, bands in ((", and", ("acceptable", "not-acceptable")), (". The", ("desirable",))):
        ratio, flow, friction = printed.worked(
            f"L/H = #. The flow is # L/s. Step 2 gives ΔH/H = #{ending}"
        )
        x, scale = paper.scale("length-ratio-x").place(ratio), paper.scale("friction-ratio")
        met = {
            q: crossing([np.concatenate(curve)], 0, x)
            for q, curve in sorted(paper.curves("flow").items())
        }
        y = np.interp(flow, *zip(*((q, y) for q, y in met.items() if y), strict=True))
        assert scale.read(y) == approx(friction, abs=0.01)
        assert paper.band_at(paper.scale("gain-ratio").place(0), y) in bands
    flow, allowed, least, pipe = printed.worked(
        "From Q = # L/s to # %, the ruler crosses at # mm. We take @,"
    )
    paper = printed.paper(*printed.worked("“Pipe size for laterals and submains” (page #)"))
    bore, above = lay_ruler(paper, flow, allowed)
    assert bore == approx(least, rel=0.003)
    assert pipe in above
    emitters = {"emitter_flow": "2L/h", "rated_head": "10m", "spacing": "0.5m", "barb_loss": 0.4}
    design = block_design(printed, pipe="PE 16", head="10m", submain_pipe=pipe, **emitters)
    assert design["verdict"] == "desirable"


def test_a_field_under_a_tank(bucket_book):
    (head,) = bucket_book.worked("We take Tape at H = # m")
    _, pipe, _ = bucket_book.worked("A level submain of # m of @ gives # %")
    assert (
        f"{head:g} m at the valve"
        in bucket_book.texts[bucket_book.worked("whole block” (page #)")[0]]
    )
    tape = {"emitter_flow": "1L/h", "rated_head": "1bar", "spacing": "0.3m", "barb_loss": 0.1}
    bore = {"PE 32": "28mm", "PE 50": "44mm"}[pipe]
    design = block_design(
        bucket_book, diameter="16.2mm", head=f"{head}m", submain_diameter=bore, **tape
    )
    assert design["verdict"] == "desirable"
    *heads, height = bucket_book.worked("# m + # m + # m = # m. The bottom of the tank")
    assert sum(heads) == approx(height)


@pytest.mark.parametrize(
    ("name", "admissions"),
    [
        ("PE 16", ["No sheet of this book gives such a pipe", "pipe with a bore of"]),
        ("PVC 160", ["could not be checked with the sheets", "lateral, still to be chosen"]),
    ],
)
def test_a_step_that_the_catalog_cannot_do_is_admitted(tmp_path, name, admissions):
    pipes = tuple(one for one in nomograms.read_catalog().pipes if one.name == name)
    texts = PrintedBook(nomograms.build(Catalog("one", pipes), tmp_path)).texts
    assert "the book has no sheet for it" in texts[3]
    assert [words for words in admissions if words not in texts[4] + texts[5]] == []


def test_the_worked_field_says_what_is_not_known_of_its_product(tmp_path):
    emitters = nomograms.Emitters(2 / 3.6e6, 10.0, 0.0, 0.3)
    catalog = Catalog("One line", (nomograms.Pipe("PC 16", 0.0138, emitters=emitters),))
    with pytest.warns(nomograms.NomogramsWarning):
        book = nomograms.build(catalog, tmp_path)
    with pdfplumber.open(book.pdf) as pdf:
        results, sheet = (
            " ".join(page.extract_text(use_text_flow=True).split())
            for page in (pdf.pages[3], pdf.pages[6])
        )
    assert "Its working range is not known" in results
    assert "Its barb loss is not known" in results
    assert "their working range is not known" in sheet
