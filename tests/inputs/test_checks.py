"""Tables that mislead: what only looks like a size, and what the numbers show to be wrong."""

import json
import zipfile

import openpyxl
import pytest
from catalogs import notes, read
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from pytest import approx
from workbooks import WRITERS

from nomograms import NomogramsError, NomogramsWarning, design_lateral, read_catalog

pytestmark = pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")

BAR = 10.1972  # metres of water


def bores(path, **options):
    return [bore for _, bore in read(path, **options)]


def page(cell, unit="mm", style=""):
    return (
        f"<html><style>{style}</style><table><tr><th>name<th>ID ({unit})<tr><td>A<td>{cell}</table>"
    )


@pytest.mark.parametrize(
    "cell",
    ["1¹⁄₄", "1<sup>1</sup>/<sub>4</sub>", "1 <sup>1</sup>&frasl;4", "1<span class=up>1</span>/4"],
)
def test_a_raised_numerator(file, cell):
    assert bores(file(page(cell, "in", ".up {vertical-align: super}"))) == [31.75]


@pytest.mark.parametrize(
    "cell",
    [
        '28<span style="Vertical-Align: super">2</span>',
        '28<a class="footnote-ref"><b>2</b></a>',
        "<sup>2</sup>28",
        '<span style="display: none">0<i>7</i></span>28',
        '<span class="key">07</span><span class="print">28</span>',
        "<span hidden>1</span><span>2</span>8",
    ],
)
def test_raised_or_hidden_text_in_a_page_is_no_digit(file, cell):
    style = ".key{color:red;display:none} @media print{.a{color:red} .print{display:none}}"
    assert bores(file(page(cell, style=style))) == [28]


def test_a_raised_mark_in_a_workbook_is_no_digit(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["name", "ID (mm)"])
    book.active.append(
        ["A", CellRichText("28", TextBlock(InlineFont(vertAlign="superscript"), "2"))]
    )
    book.save(tmp_path / "a.xlsx")
    with zipfile.ZipFile(
        WRITERS["ods"](tmp_path / "a.ods", {"S": [["name", "ID (mm)"], ["A", "28!"]]})
    ) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    style = b'<style:style style:name="T1"><style:text-properties style:text-position="super 58%"/>'
    content = parts["content.xml"].replace(
        b"28!", b'28<text:span text:style-name="T1">2</text:span>'
    )
    start = b"<office:automatic-styles>"
    parts["content.xml"] = content.replace(start + b"", start + style + b"</style:style>").replace(
        b"<office:automatic-styles/>", start + style + b"</style:style></office:automatic-styles>"
    )
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as new:
        for name, part in parts.items():
            new.writestr(name, part)
    assert bores(tmp_path / "a.xlsx") == bores(tmp_path / "a.ods") == [28]


@pytest.mark.parametrize(
    "text",
    [
        "OD (mm),e (mm),± e (mm)\n32,2,0.2\n63,3.8,0.4\n",
        "OD (mm),OD +/- (mm),Wall +/- (mm),Wall (mm)\n32,0.3,0.2,2\n63,0.4,0.4,3.8\n",
        "OD (mm),Wall ± (mm)\n32,2 ± 0.2\n63,3.8 ± 0.4\n",
        "Outer diameter (mm),Outer diameter (Min),Outer diameter (Max),Wall (mm)\n"
        "32,31.9,32.3,2\n63,62.8,63.4,3.8\n",
        "Outer diameter (min) (mm),Wall (Min) mm,Wall (Max) mm\n32,2,2.3\n63,3.8,4.3\n",
        "Size,,OD (mm),Wall (mm)\n32,max,32.3,2.3\n,min,32,2\n63,max,63.4,4.3\n,min,63,3.8\n",
        "OD (mm),Wall (mm)\n20,0\n32,2\n63,3.8\n",
        "Dimensions in mm\nID,OD,Wall\n1,32,2\n2,40,-\n3,63,3.8\n",
        "OD (mm),,Wall (mm),\nMin.,Max.,Min.,Max.\n32,32.3,2,2.3\n63,63.4,3.8,4.3\n",
        "OD (mm),Wall (mm)\n32.0-32.3,2.0-2.3\n63.0–63.4,3.8–4.3\n",
        "name,ID (mm)\nMini,28\nMaxi,55.4\n",
        "| name | **ID (mm)** |\n|---|--:|\n| A | **28** |\n| B | 55.4 |\n",
        '{"data": {"products": {"A": {"id_mm": 28}, "B": {"id_mm": 55.4}}}}',
        "Data sheet\nSize,,32,63\nBore (mm),Min,28,55.4\n,Max,28.4,56\n",
        "OD (mm),Wall (mm)\n32,2\n63,3.8\n\n1 Sold only in coils of 100 m\n",
        "size,inner_mm\n32,28\n63,55.4\n",
        "OD (mm),Wall,Bore\n32,0.07874,1.10236\n63,0.14961,2.18110\n",
        "<table><thead><tr><th rowspan=3>name<th rowspan=3>ID (mm)</thead>"
        "<tr><td>A<td>28<tr><td>B<td>55.4",
        '{"shop": {"list": {"pipes": [{"id_mm": 28}, {"id_mm": 55.4}], "valves": [{"kv": 2}]}}}',
        '{"notes": [{"text": "new"}], '
        '"ranges": [{"name": "PE", "sizes": [{"id_mm": 28}, {"id_mm": 55.4}]}]}',
    ],
)
def test_the_size_is_found_among_its_lookalikes(file, text):
    assert bores(file(text)) == [28, 55.4]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,ID (mm)\nPE 20,17.4\nPE 32,281\n", "281 mm does not belong to 'PE 32'"),
        ("DN,ID (mm)\n20,17.4\n25,2.2\n32,28\n", "2.2 mm does not belong to '25'"),
        ("name,OD (mm),wall (mm)\nPVC 63,63,0.4\n", "too thin for a rigid pipe"),
        ("OD (mm),wall (mm)\n63,0.4\n", "too thin for a rigid pipe"),
        ("Sizes in mm\nID,name\n11,A\n12,B\n13,C\n15,D\n", "a bore .* is needed"),
        (
            "name,OD (mm),wall (mm),Pressure rating (bar)\nFlexo,63,0.4,6\n",
            "too thin for a rigid pipe",
        ),
        ("OD (mm),± e (mm)\n63,0.4\n", "a bore .* is needed"),
        ("name,bore (mm)\nA,1\nB,2\nC,3\n", "numbers of the rows"),
        ("ID,name\n1,A\n2,B\n3,C\n", "a bore .* is needed"),
        ("name,ID (in)\nA,11/2\n", "'11/2' is not a number"),
    ],
)
def test_a_reading_that_fails_a_check_is_a_question(file, text, message):
    with pytest.raises(NomogramsError, match=f"{message}.*catalog import") as caught:
        read_catalog(file(text))
    assert '--column "' not in str(caught.value)


def test_a_doubtful_value_can_be_confirmed(file):
    path = file("name,ID (mm)\nPE 20,17.4\nPE 32,281\n")
    assert bores(path, fill={"confirmed": "yes"}) == [17.4, 281]


@pytest.mark.parametrize(
    "text",
    [
        "name,OD (mm),wall (mm)\nLayflat PVC 100,102,0.6\n",
        "name,OD (in),wall (in)\nAluminium 10,10,0.064\n",
        "name,bore (in)\nA,1\nB,2\nC,3\n",
        "name,ID (mm)\nTape 15,16.1\nTape 100,16.1\n",
        "name,ID (mm)\nPVC 20,17\nPVC 12,303\n",
        "name,ID (mm)\nModel 20,17\nModel 30,97\nModel 40,150\n",
        "name,ID (mm),Group,Task\nA,17,PE PN 4,main\nB,97,#N/A,#N/A\nC,150,PE PN 6,main\n",
        "name,ID (mm)\nLine 1,16\nLine 2,16\nLine 3,160\n",
    ],
)
def test_an_unusual_but_real_product_passes(file, text):
    assert not notes(file(text))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("name,ID (mm)\nPE 32,281\n", "does not belong"),
        ("name,OD (mm),wall (mm)\nFlexo,63,0.4\n", "too thin"),
        ("OD (mm),wall (mm)\n63,20\n", "more than half"),
    ],
)
def test_a_value_that_may_be_right_gets_a_warning(file, text, warning):
    assert warning in notes(file(text))


@pytest.mark.parametrize("first", [0, 1, 101])
def test_tubes_that_are_only_counted_are_read(file, first):
    rows = "".join(f"Tube {first + number},{12 + number / 100}\n" for number in range(80))
    assert not notes(file("name,ID (mm)\n" + rows))


def test_a_wrong_bore_is_found_beside_tubes_that_are_only_counted(file):
    rows = "".join(f"Tube {number},13.6\n" for number in range(1, 81))
    assert "does not belong to 'PE 32'" in notes(file(f"name,ID (mm)\n{rows}PE 32,281\n"))


def test_sizes_in_whole_inches_are_no_count(file):
    rows = "PVC 2,52\nPVC 3,78\nPVC 4,102\nPVC 5,128\nPVC 6,154\nPVC 8,203\nPVC 10,2540\n"
    assert "does not belong to 'PVC 10'" in notes(file("name,ID (mm)\n" + rows))


def test_columns_of_a_table_with_borders_count_from_its_first_cell(file):
    path = file(
        "Koot\n\n| koko | ulko | ± | seinä | ± |\n|--|---|:-:|---|---|\n| 1 | 32 | .3 | 2 | .2 |\n"
    )
    assert bores(path, columns={"2": "outside diameter (mm)", "4": "wall (mm)"}) == [28]


TAPE = "name,ID (mm),Spacing (m),x,Barb loss,{}\nT,16,0.3,0.5,0.1,{}\n"


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Flow (L/h),Rated pressure (bar),Nominal pressure (bar)", "1,0.6,1.2"),
        ("Flow at 0.6 bar (L/h),Working pressure (bar)", "1,1.2"),
        ("Caudal (L/h),Presión de trabajo (bar),Presión nominal (bar)", "1,0.6,1.2"),
        ("Flow at 0.6 bar (L/h),Working pressure (bar)", "1,0.4 to 1.2"),
        ("q_lph,h_ref_m,Nominal pressure (kPa)", "1,6.1183,120"),
    ],
)
def test_a_tape_keeps_its_nominal_pressure(file, headers, cells):
    catalog = read_catalog(file(TAPE.format(headers, cells)))
    (tape,) = catalog.pipes
    assert (tape.emitters.rated_head, tape.pressure_rating) == approx((0.6 * BAR, 1.2 * BAR), 1e-4)
    line = {"catalog": catalog, "pipe": "T", "length": "30m"}
    verdicts = [design_lateral(**line, head=head)["verdict"] for head in ("1bar", "2bar")]
    assert verdicts == ["desirable", "not-acceptable"]


def test_a_working_range_and_a_name_make_a_compensating_dripline(file):
    rows = "Self-compensating 16,14,2,0.5,1-3.5\nNon-compensating 16,14,2,0.5,1-3.5\n"
    path = file(f"name,ID (mm),Flow (L/h),Spacing (m),Working pressure (bar)\n{rows}")
    constant, other = read_catalog(path, fill={"exponent": 0.5}).pipes
    assert (constant.emitters.exponent, other.emitters) == (0, None)
    assert constant.emitters.working_range == approx((BAR, 3.5 * BAR), rel=1e-4)


@pytest.mark.parametrize(
    ("text", "series", "ratings"),
    [
        (
            "Ryhmä,ID (mm)\nPE80 / PN 4,58\nPE80 / PN 10,52\n",
            ["PE80 / PN 4", "PE80 / PN 10"],
            [4, 10],
        ),
        ("Ryhmä,ID (mm)\nPE 4 bar,58\nPE 10 bar,52\n", ["PE 4 bar", "PE 10 bar"], [4, 10]),
        ("Tuote,ID (mm)\nPutki 63 PN4,58\nPutki 75 PN6,69\n", ["PN 4", "PN 6"], [4, 6]),
        ("name,ID (mm),Permitted pressure at grade B\n,,MPa\nA,50,4.5\n", [""], [45]),
    ],
)
def test_a_rating_under_an_unknown_header(file, text, series, ratings):
    pipes = read_catalog(file(text)).pipes
    assert [pipe.series for pipe in pipes] == series
    assert [pipe.pressure_rating / BAR for pipe in pipes] == approx(ratings, rel=1e-4)


def test_a_class_in_a_remark_is_no_rating(file):
    path = file("name,ID (mm),Fittings\nA,28,PN 16 couplers\nB,44,PN 16 couplers\n")
    assert [pipe.pressure_rating for pipe in read_catalog(path).pipes] == [None, None]


def test_a_computed_sdr_makes_no_series(file):
    sizes = [
        (33.7, 2.6),
        (33.7, 3.2),
        (48.3, 2.6),
        (48.3, 3.2),
        (76.1, 2.9),
        (76.1, 3.6),
        (139.7, 4),
    ]
    rows = "".join(f"Steel,{size},{wall},{size / wall:.1f}\n" for size, wall in sizes)
    pipes = read_catalog(file(f"material,OD (mm),wall (mm),SDR\n{rows}")).pipes
    assert {pipe.series for pipe in pipes} == {"Steel"}


def test_the_keys_above_a_json_list_name_its_series(file):
    lists = {"PN 6": [{"od_mm": 63, "e_mm": 2}], "PN 10": [{"od_mm": 63, "e_mm": 3}]}
    pipes = read_catalog(file(json.dumps({"PVC": {"classes": lists}}))).pipes
    assert [(one.series, round(one.pressure_rating / BAR)) for one in pipes] == [
        ("PVC PN 6", 6),
        ("PVC PN 10", 10),
    ]


def test_a_pn_in_metres_is_named_as_it_is_sold(file):
    path = file("DN (mm),OD (mm),Wall (mm),PN (m.c.a.)\n75.0,75.5,1.5,40\n75.0,75.5,2.5,80\n")
    assert [name for name, _ in read(path)] == ["75 PN 40", "75 PN 80"]


def test_uses_are_known_by_their_words_and_none_is_dropped_in_silence(file):
    with pytest.warns(NomogramsWarning, match="the use 'zone' is not lateral"):
        pipes = read_catalog(
            file('ID (mm),Task\n28,drip lateral\n44,"zone, sub-main only"\n')
        ).pipes
    assert [pipe.uses for pipe in pipes] == [("lateral",), ("submain",)]


@pytest.mark.parametrize(
    "name", ["Wąż biały", "Rura średnia", "Łącznik", "Trubka černá", "KPE cső"]
)
def test_central_european_names_keep_their_letters(file, name):
    assert read(file(f"name,bore (mm)\n{name},13.6\n", encoding="cp1250")) == [(name, 13.6)]


@pytest.mark.parametrize(
    ("above", "title"),
    [
        ("Acme list 2027\nValid to June\n", "Acme list 2027"),
        ("# export\nAll sizes in mm\nPN 6\n", ""),
    ],
)
def test_the_title_of_a_catalog(file, above, title):
    assert read_catalog(file(f"{above}name,ID (mm)\nA,28\n")).title == title


def test_a_bore_may_be_three_percent_from_what_its_wall_leaves(file):
    table = "ID (mm),OD (mm),wall (mm)\n{},110,5\n"  # which leaves 100 mm
    assert bores(file(table.format("97.2"))) == [97.2]
    with pytest.raises(NomogramsError, match=r"96\.5 mm"):
        read_catalog(file(table.format("96.5")))


def test_a_wall_holds_its_pn_up_to_45_megapascals(file):
    # The hoop stress p·(D − e)/2e is 25·p here: 40 MPa at 16 bar, and 50 MPa at 20 bar.
    table = "OD (mm),wall (mm),PN\n102,2,{}\n"
    assert bores(file(table.format(16))) == [98]
    with pytest.raises(NomogramsError, match="column 'PN'"):
        read_catalog(file(table.format(20)))


@pytest.mark.parametrize(("rating", "working"), [(10, 8), (8, 10)])
def test_the_lower_of_a_nominal_and_a_working_pressure_is_the_rating(file, rating, working):
    text = f"ID (mm),Nominal pressure (bar),Working pressure (bar)\n28,{rating},{working}\n"
    assert read_catalog(file(text)).pipes[0].pressure_rating == approx(8 * BAR, rel=1e-4)


def test_without_a_use_the_bore_decides(file):
    pipes = read_catalog(file("ID (mm)\n20\n20.4\n25\n25.4\n125\n126\n")).to_dict()["pipes"]
    assert [pipe["uses"] for pipe in pipes] == [
        ["lateral"],
        ["lateral", "submain"],
        ["lateral", "submain"],
        ["submain", "mainline"],
        ["submain", "mainline"],
        ["mainline"],
    ]


def test_a_wrong_value_is_named_without_a_list_of_all_columns(file):
    with pytest.raises(NomogramsError, match="does not belong to 'PE 40'") as error:
        read_catalog(file("name,ID (mm)\nPE 20,17\nPE 32,28\nPE 40,350\n"))
    assert "its columns are" not in str(error.value)
