"""Codes and prices, which are read where they are clear and never stop a reading."""

import json

import pytest
from pytest import approx

from nomograms import NomogramsWarning, Style, read_catalog
from nomograms._api.style import page_setup
from nomograms._book.pipe_table import paginated_table
from nomograms._book.text_page import Binding

pytestmark = pytest.mark.filterwarnings("error::nomograms.NomogramsWarning")

TABLE = "name;ID (mm);{}\nTube;13,6;{}\n"


@pytest.mark.parametrize(
    ("text", "currency", "length"),
    [
        (TABLE.format("Precio (€/m)", "0,25"), "EUR", None),
        (TABLE.format("price_per_m;currency", "0,25;KES"), "KES", None),
        (TABLE.format("Price", "R$ 0,25/m"), "BRL", None),
        (TABLE.format("$/100 ft", "7,62"), "$", None),
        (TABLE.format("List price per foot (USD)", "0,0762"), "USD", None),
        (TABLE.format("单价（元/米）", "0,25"), "CNY", None),
        (TABLE.format("Prix HT;Unité", "0,25 €;ml"), "EUR", None),
        (TABLE.format("Unit price;UOM", "£50;coil of 200 m"), "GBP", 200),
        (TABLE.format("Preis je Rolle;Rollenlänge (m)", "1.250,00;5.000"), None, 5000),
        (TABLE.format("Length (ft);Price each", "20;1,524"), None, 6.096),
        (TABLE.format("Sold length (m);Price per m", "6,096;0,25"), None, 6.096),
        (TABLE.format("Coil (m);€/coil;€/m;Max run (m)", "100;24;0,25;80"), "EUR", 100),
        ("Bob's price list\n" + TABLE.format("Price per m", "0,25"), None, None),
        ("Prices in CHF per 100 m\n" + TABLE.format("Price", "25.-"), "CHF", None),
        ("name;ID;Price\n;mm;zł/mb\nTube;13,6;0,25\n", "PLN", None),
        ("name;ID (mm);Precio;Unidad\nTubo rollo 400 m;13,6;100;rollo\n", None, 400),
    ],
)
def test_forms_of_one_price(file, text, currency, length):
    catalog = read_catalog(file(text))
    (pipe,) = catalog.pipes
    assert (pipe.price_per_m, pipe.sold_length) == approx((0.25, length))
    assert catalog.currency == currency


@pytest.mark.parametrize(
    ("headers", "cells", "warning"),
    [
        ("Price (€/m)", "on request", "no clear amount in row 2"),
        ("Price (€/m)", "#N/A", "no clear amount"),
        ("Price (€/m)", "0", "no clear amount"),
        ("Price (€/m)", "-3", "no clear amount"),
        ("Price (€/m)", "2-3", "no clear amount"),
        ("Price;Coil length (m)", "25;100", "for what length"),
        ("Price (€/kg)", "2", "for what length"),
        ("Price per roll", "25", "how long that is"),
        ("Net price (€/m);Gross price (€/m)", "1;1,2", "different prices"),
    ],
)
def test_an_unclear_price_is_missing_with_a_warning(file, headers, cells, warning):
    with pytest.warns(NomogramsWarning, match=warning):
        (pipe,) = read_catalog(file(TABLE.format(headers, cells))).pipes
    assert (pipe.bore, pipe.price_per_m) == (approx(0.0136), None)


def test_a_catalog_has_one_currency(file):
    with pytest.warns(NomogramsWarning, match="another currency in row 3"):
        catalog = read_catalog(file("ID (mm),Price per m\n14,€1\n17,$2\n22,€3\n"))
    assert ([pipe.price_per_m for pipe in catalog.pipes], catalog.currency) == ([1, None, 3], "EUR")


def test_each_class_has_its_own_price(file):
    path = file("OD (mm),Wall PN6 (mm),€/m PN6,Wall PN10 (mm),€/m PN10\n63,2,1.5,3,2.2\n")
    assert [pipe.price_per_m for pipe in read_catalog(path).pipes] == [1.5, 2.2]


def test_flags_say_what_the_file_does_not(file):
    catalog = read_catalog(
        file(TABLE.format("Hinta", "25")),
        columns={"Hinta": "price per coil"},
        fill={"sold length": "100m", "currency": "EUR"},
    )
    assert (catalog.pipes[0].price_per_m, catalog.currency) == (0.25, "EUR")


@pytest.mark.parametrize(
    ("header", "code"), [("Art.-Nr.", "0160"), ("SKU", "0160"), ("Type", None)]
)
def test_the_code(file, header, code):
    assert read_catalog(file(TABLE.format(header, "0160"))).pipes[0].code == code


def test_codes_and_prices_are_shown_and_their_json_reads_back(file, run):
    path = file(TABLE.format("Code;Price (EUR/m);Roll (m)", "T16;0,25;100"))
    assert "T16   0.25 EUR/m  100 m" in run("catalog", "show", path)[1]
    printed = run("catalog", "show", path, "--json")[1]
    for shown in (json.loads(printed), read_catalog(file(printed, "copy.json")).to_dict()):
        (pipe,) = shown["pipes"]
        sale = [pipe[key] for key in ("code", "price_per_m", "sold_length_m")]
        assert (sale, shown["currency"]) == (["T16", 0.25, 100], "EUR")


def test_the_pipe_table_prints_codes_and_prints_prices_when_asked(file):
    catalog = read_catalog(file("name,SKU,ID (mm),$/ft\nA,T-16,13.6,0.25\nB,T-20,17.4,\n"))
    binding = Binding(page_setup(Style(units="us")), catalog.name, 0)
    (plain,), (priced,) = (paginated_table(binding, catalog, asked) for asked in (False, True))
    assert [row[1] for row in plain.rows] == ["T-16", "T-20"]
    assert len(priced.columns) == len(plain.columns) + 1
    assert [row[-3] for row in priced.rows] == ["0.25", "on request"]
    assert priced.columns[-3].heading == "Price\n$/ft"


def test_prices_cannot_be_printed_from_a_catalog_without_any(tmp_path, run):
    assert "has no prices to print" in run("build", "--prices", "-o", tmp_path)[2]
