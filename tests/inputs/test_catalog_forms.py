"""Catalogs in the forms that people keep them, each with its right reading."""

import csv
import io
import json

import openpyxl
import pytest
from catalogs import read
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from sweeps import sampled
from workbooks import WRITERS

import nomograms
from nomograms import NomogramsWarning, read_catalog


@pytest.mark.parametrize(
    "text",
    [
        "name,inside diameter (mm)\nA,13.6\nB,28\n",
        "NAME;Inside_Diameter_MM\r\nA;13,6\r\nB;28\r\n",
        "Product\tI.D. [cm]\rA\t1.36\rB\t2.8\r",
        "name|insideDiameterMm\nA|13.6\nB|28\n",
        "sep=:\nname:bore (mm)\nA:13.6\nB:28\n",
        'name,bore (mm)\nA,"13,6"\nB,"28,0"\n',
        "name,bore\n,(mm)\nA,13.6\nB,28\n",
        "All dimensions in mm\nname,OD,wall\nA,16 +0.3,1.2\nB,32,2 (1)\n",
        "Nom;DE;Ép.\n;en mm;en mm\nA;16;1,2\nB;32;2\n",
        "name,bore\nA,13.6 mm\nB,2.8cm\n",
        "Name,Diameter,\n,Outside (mm),Inside (mm)\nA,16,13.6\nB,32,28\n",
        "Name    Inside diameter (mm)\n------  ----------\nA       13.6\nB       28\n",
        "name,bore (mm)\nA,13.6*\nname,bore (mm)\nB,28¹\n",
        "ID,name,OD (mm),Tolerance of OD (mm),Wall min. (mm)\n1,A,16,0.3,1.2\n2,B,32,0.3,2\n",
        "name,nominal size (mm),OD (mm),SDR\nA,15,17,10\nB,32,32,SDR 16\n",
        "name,ID (mm),ID (in),OD (mm),wall (mm)\nA,13.6,0.54,16,1.2\nB,28.0,1.1,32,2\n",
        "Descrição;Diâmetro externo (mm);Espessura (mm)\nA;16;1,2\nB;32;2\n",
        "Désignation;Diamètre intérieur en mm\nA;13,6\nB;28\n",
        "Producto;DE (mm);Espesor de pared (mm)\nA;16;1,2\nB;32;2\n",
        "名称,内径（毫米）\nA,１３．６\nB,28\n",
        "品名,外径(mm),肉厚(mm)\nA,16,1.2\nB,32,2\n",
        "Bezeichnung;Außendurchmesser (mm);Wandstärke (mm)\nA;16;1,2\nB;32;2\n",
        "name,Size (mm)\nA,16x1.2\nB,32 × 2\n",
        "name;Medida\nA;Ø16 X 1,2 mm\nB;32mm*2,0mm\n",
        "名称,外径×壁厚(mm)\nA,dn16×1.2\nB,32×2\n",
        "name,ID,Unit\nA,13.6,mm\nB,2.8,cm\n",
        "name,OD,OD unit,wall,wall unit\nA,16,mm,1200,µm\nB,3.2,cm,2,mm\n",
        "<p>Sizes in mm</p><table><tr><th>name<th>ID<tr><td>A<td>13.6<sup>1</sup><tr><td>B<td>28",
        '{"A": {"ID": {"value": 13.6, "unit": "mm"}}, "B": {"ID": {"value": 2.8, "unit": "cm"}}}',
        '[{"name": "A", "inside_diameter_mm": 13.6}, {"name": "B", "inside_diameter_mm": "28"}]',
    ],
)
def test_forms_of_one_catalog(file, text):
    assert read(file(text)) == [("A", 13.6), ("B", 28.0)]


@pytest.mark.parametrize(
    "text",
    [
        "Price list 2027\nValid to June, net\n\nname,bore (mm),price\n\nA,13.6,x\n,,\nB,28,y\n",
        "name,ID (mm),Unit,Price\nA,13.6,m,1\nB,28,roll,#N/A\n",
    ],
)
def test_forms_of_that_catalog_with_unclear_prices(file, text):
    with pytest.warns(NomogramsWarning, match="gives no clear amount"):
        assert read(file(text)) == [("A", 13.6), ("B", 28.0)]


@pytest.mark.parametrize("name", ["16/8/30", "16-Maxi", "=SUM(A1)", "PN-1204", "C-900", "#3 hose"])
def test_a_name_stays_a_name(file, name):
    (pipe,) = read_catalog(file(f"ID;Product;bore (mm)\n1;{name};13,6\n")).pipes
    assert (pipe.name, pipe.series, pipe.pressure_rating) == (name, "", None)


def test_fractions_and_inch_marks(file):
    text = 'Size,Bore\n1/2,"5/8"""\n1 1/4",1-3/8 in\n2,2¼″\n'
    assert read(file(text)) == [("1/2", 15.88), ('1 1/4"', 34.92), ("2", 57.15)]


@pytest.mark.parametrize(
    ("encoding", "header", "name"),
    [
        ("utf-8-sig", "name,bore (mm)", "Tubería 水"),
        ("utf-16", "name,bore (mm)", "Tubería 水"),
        ("utf-16-be", "name,bore (mm)", "Tubería"),
        ("cp1252", "Descripción,Diámetro interior (mm)", "Tubería Ø16"),
        ("mac-roman", "Descripción,Diámetro interior (mm)", "Tubería"),
        ("gb18030", "名称,内径(mm)", "给水管"),
        ("gb18030", "name,bore (mm)", "给水管"),
        ("big5", "名稱,內徑(mm)", "給水管"),
        ("big5", "name,bore (mm)", "給水管"),
        ("shift_jis", "品名,内径(mm)", "ポリエチレン管"),
        ("shift_jis", "name,bore (mm)", "チューブ"),
    ],
)
def test_encodings(file, encoding, header, name):
    assert read(file(f"{header}\n{name},13.6\n", encoding=encoding)) == [(name, 13.6)]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "Tubería für Ø16"),
        ("cp1252", "Tube à goutteurs"),
        ("cp1251", "Труба напорная"),
        ("cp1250", "Rura wężowa"),
    ],
)
def test_a_code_page_without_telling_words_is_named(file, encoding, name):
    with pytest.warns(NomogramsWarning, match=f"read as {encoding}"):
        assert read(file(f"name,bore (mm)\n{name},13.6\n", encoding=encoding)) == [(name, 13.6)]


def test_encoding_can_be_given(file):
    assert read(file("name,bore (mm)\nΣωλήνας,13.6\n", encoding="cp1253"), encoding="cp1253") == [
        ("Σωλήνας", 13.6)
    ]


@pytest.mark.parametrize(
    "note",
    [
        "* Prices exclude tax, and delivery",
        "Source: our 2027 list",
        "PVC pipes",
        "注：价格含税",
        "(1) On request",
    ],
)
def test_a_skipped_row_is_reported(file, note):
    with pytest.warns(NomogramsWarning, match="row 3 was taken for a note"):
        assert len(read(file(f"name,bore (mm)\nA 1,13.6\n{note}\nA 2,28\n"))) == 2


@pytest.mark.parametrize("suffix", WRITERS)
def test_the_sheet_with_the_table_is_found(tmp_path, suffix):
    table = [["Pipes 2027"], [], ["", "Name", "Bore (mm)"], ["", "A", 13.6], ["", 32, "28,0"]]
    path = WRITERS[suffix](
        tmp_path / f"list.{suffix}", {"Cover": [["Our name", "Acme"]], "Pipes": table}
    )
    assert read(path) == [("A", 13.6), ("32", 28.0)]


@pytest.mark.parametrize("suffix", WRITERS)
def test_two_tables_need_a_choice(tmp_path, suffix):
    sheets = {name: [["name", "bore (mm)"], [name, 20]] for name in ("PE", "PVC")}
    path = WRITERS[suffix](tmp_path / f"list.{suffix}", sheets)
    with pytest.raises(nomograms.NomogramsError, match=r"'PE', 'PVC' each hold a table.*--sheet"):
        read(path)
    assert read(path, sheet="pvc") == read(path, sheet="2") == [("PVC", 20)]


def test_another_sheet_of_products_is_not_dropped_in_silence(tmp_path):
    sheets = {"PE": [["name", "bore (mm)"], ["A", 20]], "PVC": [["name", "size (mm)"], ["B", 50]]}
    with pytest.warns(NomogramsWarning, match="sheet 'PVC' was skipped"):
        assert read(WRITERS["xlsx"](tmp_path / "list.xlsx", sheets)) == [("A", 20)]


def test_a_cell_merged_down_holds_for_each_row(tmp_path):
    rows = [["name", "OD (mm)", "wall (mm)"], ["A", 63, 2], ["B", None, 3]]
    book = openpyxl.load_workbook(WRITERS["xlsx"](tmp_path / "list.xlsx", {"S": rows}))
    book.active.merge_cells("B2:B3")
    book.save(tmp_path / "list.xlsx")
    assert read(tmp_path / "list.xlsx") == [("A", 59), ("B", 57)]


def test_class_headings_make_series(file):
    text = "name,bore (mm)\nPN 6,\nPE 63,58\nPE100 SDR 11,\nPE 63,51.4\n"
    with pytest.warns(NomogramsWarning, match="row 6 was taken for a note") as caught:
        pipes = read_catalog(file(text + "PN 16,\n")).pipes
    assert [pipe.series for pipe in pipes] == ["PN 6", "PE100 SDR 11"]
    assert len(caught) == 1  # only the heading with nothing under it


def test_unused_columns_are_named(file):
    with pytest.warns(NomogramsWarning, match="no column gives an emitter spacing"):
        catalog = read_catalog(file("name,ID (mm),Q (L/h),Step (cm)\nA,14,2,30\n"))
    assert catalog.to_dict()["ignored_columns"] == ["Q (L/h)", "Step (cm)"]


def test_the_rated_pressure_may_stand_in_the_flow_header(file):
    text = "name,ID (mm),Flow (L/h) @ 0.7 bar,Spacing (m),x\nA,16,1,0.3,0.5\n"
    assert read_catalog(file(text)).pipes[0].emitters.rated_head == approx(7.138, abs=1e-3)


def test_driplines(file):
    text = (
        "Model,ID (mm),Flow (L/h),Nominal pressure (kPa),x,Spacing "
        "(cm),Kd,CV (%),Pressure range (bar)\n"
        "Tape,16.2,1.2,55,0.5,30,0.1,3,\nPC,14,2,,0,50,0.8,,0.5-3.5\n"
    )
    tape, compensating = (pipe.emitters for pipe in read_catalog(file(text)).pipes)
    assert (tape.flow * 3.6e6, tape.rated_head, tape.spacing, tape.cv) == approx(
        (1.2, 5.608, 0.3, 0.03), rel=1e-3
    )
    assert compensating.working_range == approx((5.099, 35.69), rel=1e-3)


def test_an_incomplete_dripline_is_a_plain_tube_and_says_so(file):
    with pytest.warns(NomogramsWarning, match="row 2 has no exponent"):
        (pipe,) = read_catalog(
            file("name,bore (mm),emitter flow (L/h),spacing (m)\nA,14,2,0.3\n")
        ).pipes
    assert pipe.emitters is None


def test_pressure_classes_make_series(file):
    catalog = read_catalog(
        file("name,material,PN,bore (mm),use\nA,PVC,6,59,main\nB,PVC,10,57,支管\n")
    )
    assert [(pipe.series, pipe.uses) for pipe in catalog.pipes] == [
        ("PVC PN 6", ("mainline",)),
        ("PVC PN 10", ("submain",)),
    ]
    assert catalog.pipes[0].pressure_rating == approx(61.18, abs=0.01)


@pytest.mark.parametrize(
    ("name", "product", "bore"),
    [
        ("metric", "PE 16", 13.6),
        ("pvc-pn6", "PVC 110", 104.6),
        ("us-schedule-40", "PVC 2 in", 52.5),
        ("us-class-160", "PVC 1 in", 30.35),
        ("us", "Tube 0.600", 15.24),
    ],
)
def test_built_in_bores(name, product, bore):
    assert dict(read(name))[product] == bore


@pytest.mark.parametrize(
    "name", sampled(nomograms.built_in_catalogs(), keep=["metric", "driplines"])
)
def test_the_json_of_a_catalog_reads_back(file, name):
    first = read_catalog(name).to_dict()["pipes"]
    second = read_catalog(file(json.dumps(first), "copy.json")).to_dict()["pipes"]
    for pipe in first + second:
        del pipe["row"], pipe["read_from"]
    assert first == second


def test_the_template_reads_and_is_never_written_over(tmp_path, run):
    path = tmp_path / "new.csv"
    assert run("catalog", "template", path)[0] == 0
    assert [bool(pipe.emitters) for pipe in read_catalog(path).pipes] == [False, False, True, True]
    path.write_text("filled in")
    assert run("catalog", "template", path)[0] == 2
    assert path.read_text() == "filled in"


@pytest.mark.sweep
@settings(max_examples=150)
@given(
    products=st.lists(
        st.tuples(
            st.from_regex(r"P[A-Zé0-9,;\"/ -]{0,12}[A-Z]", fullmatch=True), st.integers(40, 6000)
        ),
        min_size=1,
        max_size=8,
        unique_by=lambda product: " ".join(product[0].split()),
    ),
    header=st.sampled_from(
        [
            ("name", "inside diameter"),
            ("Descripción", "Diámetro interior"),
            ("Produit", "Ø intérieur"),
        ]
    ),
    case=st.sampled_from([str.upper, str.lower, str.title]),
    unit=st.sampled_from([("mm", 1), ("cm", 10), ("in", 25.4)]),
    unit_place=st.sampled_from(["header", "row", "cells"]),
    separator=st.sampled_from(",;\t|"),
    mark=st.sampled_from(".,"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    titles=st.integers(0, 3),
)
@pytest.mark.filterwarnings("ignore:.*for what length its price is")
def test_round_trip(
    tmp_path_factory, products, header, case, unit, unit_place, separator, mark, encoding, titles
):
    symbol, size = unit
    rows = [["Catalog 2027"], [], ["All sizes in stock", ""]][:titles]
    rows.append(
        [case(header[0]), "Price", case(header[1]) + f" ({symbol})" * (unit_place == "header")]
    )
    rows += [["", "", symbol]] * (unit_place == "row")
    for name, tenths in products:
        rows.append(
            [
                name,
                "1.5",
                f"{tenths / 10 / size:.5f}".replace(".", mark)
                + f" {symbol}" * (unit_place == "cells"),
            ]
        )
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    path = tmp_path_factory.mktemp("round") / "table.txt"
    path.write_bytes(text.getvalue().encode(encoding))
    assert read(path) == [(" ".join(name.split()), tenths / 10) for name, tenths in products]
