"""What is ambiguous or wrong stops the reading, with the place and the fix."""

import datetime
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from workbooks import WRITERS

from nomograms import NomogramsError, read_catalog, read_profile

HEADER = "name,bore (mm)\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "it is empty"),
        (HEADER, "no products"),
        ("name,size (mm)\nA,16\n", r"a bore \(inside diameter\), or outside diameter and wall"),
        ("name,nominal bore (mm),wall (mm)\nA,16,1\n", "a nominal size is not a bore"),
        ("name,bore\nA,13.6\nB,17\n", r"table.csv, row 2, column 'bore': no unit.*--column"),
        ("name,bore (furlong)\nA,13.6\n", "the unit 'furlong' is unknown"),
        ("name,bore (mm)\n,in\nA,13.6\n", "'mm or in' is unknown"),
        (HEADER + "A,13.6 bar\n", "its unit 'bar' is unknown here"),
        (HEADER + "A,0\n", "row 2, column 'bore \\(mm\\)': '0 mm' is out of range"),
        (HEADER + "A,-16\n", "out of range"),
        (HEADER + "A,16000\n", "out of range"),
        (HEADER + "A,nan\nB,3\n", "'nan' is not a number"),
        (HEADER + 'A,13.6\nB,"1,250"\n', "row 3.*'1,250' is ambiguous; write 1250 or 1,2500"),
        ("name;bore (mm)\nA;1.250\n", "'1.250' is ambiguous"),
        (HEADER + "A,16/20\n", "ambiguous in mm"),
        (HEADER + "A,13-14\nB,2\n", "not a number"),
        (HEADER + "A,13,6\n", "3 cells under 2 headers; quote"),
        (HEADER + "PE 16,\nPE 20,-\n", "no row has a bore"),
        ("name,OD (mm),wall (mm)\nA,16,1.2\nB,,1.5\n", "row 3, column 'OD .*no bore"),
        ("Size (in)\n2 x 0.154\n", "seem to start with a nominal size"),
        ("Size (mm)\n16x100\n", "leave no bore"),
        ("OD (mm),PN 6,PN 10\n63,2,3\n", r"2 'PN 6' \('2'\).*catalog import"),
        ("name,ID,unit\nA,0.62,ft\n", "no unit is given"),
        ("name,ID,Length (m)\nA,0.62,100\n", "no unit is given"),
        ("A;13,6\nB;17,4\n", r"no header row.* 2 \('13,6', '17,4'\).*--column"),
        ("Tube,PE,black,13.6\n", "no header row"),
        (HEADER + "PE 16,13.6\nPE 20,ask\n", "'ask' is not a number"),
        ("name,bore (mm),price\nA,13.6,1\nMicrotube,,2\n", "row 3.*it has no bore"),
        (HEADER + '"A,13.6\nB 1/2",17\n', "open quote"),
        (HEADER + "A,13.6\nname,bore (in)\nB,2\n", "row 3.*not a number"),
        ("name,bore (mm),OD (mm),wall (mm)\nA,15,16,1.2\n", "15 mm.*contradicts the 13.6 mm"),
        ("name,bore (mm),OD (mm)\nA,16,16\n", "is not less than"),
        ("name,OD (mm),wall (mm)\nA,16,9\n", "leave no bore"),
        ("name,bore (mm),bore (in)\nA,13.6,0.75\n", "disagree"),
        ("name  OD (mm)  bore (mm)\nA  16  13.6\nB       17\n", "2 cells under 3 headers"),
        ('[{"name": "A", "bore_mm": NaN}]', "is not a number|out of range"),
        ('[{"name": "A"', "not valid JSON"),
        ("name,Inside diameter (coil) (mm)\nA,300\n", "a bore .* is needed"),
        ("name,OD (mm),Stärke (mm)\nA,16,1\n", r"3 'Stärke \(mm\)' \('1'\)"),
        ("name,OD (mm),wall (mm),wall (mm)\nA,63,2,3\n", "give each product a row of its own"),
        ("name;DE (mm);Espessura (mm);PN\nA;50,5;1,2;40\n", r'cannot hold.*"PN=PN \(m\)"'),
        ("name,bore (mm),PN\nA,13.6,10125\n", "out of range"),
        ("name,ID (mm),Flow (L/h),Spacing (m),x,CV (%)\nA,16,1,0.3,0,0.05\n", "too good"),
        ("[[1, 2]]", "list of records"),
        ("%PDF-1.4", "not a table"),
        ("SQLite format 3\0", "SQLite database.*CSV"),
        ("\0\1\0\0Standard Jet DB\0", "Access database"),
        (bytes(range(256)), "a binary file"),
        ('<?xml version="1.0"?><kml/>', "a KML map"),
        ('<?xml version="1.0"?><Workbook><Table/></Workbook>', "Excel 2003 XML"),
        ("<html><body>Sign in</body></html>", "web page without a table"),
        ("PK\x03\x04 cut short", "damaged"),
    ],
)
def test_catalog_faults(file, text, message):
    with pytest.raises(NomogramsError, match=message) as caught:
        read_catalog(file(text))
    assert "\n" not in str(caught.value)


def test_all_bad_rows_are_reported_at_once(file):
    with pytest.raises(NomogramsError) as caught:
        read_catalog(file(HEADER + "A 1,-2\nA 2,13\nA 3,x\nA 4,\n" + "A 5,-1\n" * 100))
    for part in ("102 problems", "row 2,", "row 4,", "rows 64-105"):
        assert part in str(caught.value)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"encoding": "klingon"}, "encoding 'klingon' is unknown"),
        ({"encoding": "ascii"}, "not valid ascii"),
        ({"sheet": "1"}, "not a workbook"),
        ({"columns": {"Weite": "bore (mm)"}}, "no column 'Weite'"),
        ({"columns": {"3": "ignore"}}, "no column '3'"),
        ({"fill": {"colour": "red"}}, "--fill cannot give 'colour'"),
        ({"fill": {"spacing": 30}}, "--fill spacing '30' has no unit"),
        ({"fill": {"exponent": 2}}, "out of range"),
        ({"columns": {"name": "colour"}}, "cannot be read as 'colour'"),
    ],
)
def test_wrong_reading_options(file, options, message):
    with pytest.raises(NomogramsError, match=message):
        read_catalog(file(HEADER + "é,13.6\n"), **options)


def test_an_unclear_encoding_is_not_guessed(file):
    with pytest.raises(NomogramsError, match=r"encoding is unclear.*--encoding"):
        read_catalog(file(HEADER + "标准,13.6\n", encoding="gb18030"))


def test_a_fraction_that_excel_made_a_date_is_refused(tmp_path):
    rows = [["name", "bore (in)"], ["A 1", 0.5], ["A 2", datetime.date(2027, 3, 4)]]
    with pytest.raises(NomogramsError, match=r"row 3.*not a number"):
        read_catalog(WRITERS["xlsx"](tmp_path / "a.xlsx", {"S": rows}))


@pytest.mark.sweep
def test_size_limits(file):
    assert len(read_catalog(file(HEADER + "A,13.6\n" * 5000)).pipes) == 5000
    with pytest.raises(NomogramsError, match="more than 5,000 products"):
        read_catalog(file(HEADER + "A,13.6\n" * 5001))
    with pytest.raises(NomogramsError, match="larger than 20 MB"):
        read_catalog(file(b" " * (20 * 2**20 + 1)))
    with pytest.raises(NomogramsError, match="more than 100,000 points"):
        read_profile(file("station (m),elevation (m)\n" + "1,1\n" * 100_500))


@pytest.mark.sweep
def test_workbook_limits(tmp_path):
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * (100 * 2**20 + 1))
    with pytest.raises(NomogramsError, match="more than 100 MB"):
        read_catalog(tmp_path / "big.xlsx")
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(tmp_path / "far.xlsx")
    with pytest.raises(NomogramsError, match="more than 3,000,000 cells"):
        read_catalog(tmp_path / "far.xlsx")


@pytest.mark.sweep
@pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")
@settings(max_examples=200)
@given(
    st.lists(
        st.sampled_from(
            [
                *(
                    b",",
                    b";",
                    b"\n",
                    b'"',
                    b"1",
                    b".",
                    b"-",
                    b"/",
                    b" ",
                    b"mm",
                    b"\xe9",
                    b"\0",
                    b"{",
                    b"e9",
                )
            ]
        ),
        max_size=25,
    )
)
def test_any_body_is_read_or_refused(tmp_path_factory, pieces):
    path = tmp_path_factory.mktemp("junk") / "table.csv"
    path.write_bytes(HEADER.encode() + b"".join(pieces))
    try:
        assert all(5e-4 <= pipe.bore <= 3 for pipe in read_catalog(path).pipes)
    except NomogramsError as error:
        assert str(error).startswith(str(path))
