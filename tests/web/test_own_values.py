"""The user's own values go along from sheet to sheet, and the example's never pass for them."""

import re

import pytest

import nomograms
from nomograms._api.registry import CHARTS
from nomograms._base.phrasebook import phrase_files

pytestmark = [
    pytest.mark.xdist_group("book"),
    pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning"),
]


def ask(page, beginning):
    questions = page.locator("[name=question] option").all_text_contents()
    page.select_option("[name=question]", next(q for q in questions if q.startswith(beginning)))


def field(page, label):
    return page.get_by_label(label, exact=True)


def unit(page, label):
    return page.get_by_label(f"{label}: ").locator(":checked").text_content()


def marked(page):
    return page.locator(".is-example label").all_text_contents()


@pytest.mark.sweep
def test_a_run_of_110_m_gets_no_green_tick_on_the_block_question(book, visit):
    page = visit(book.html)
    page.select_option("[name=sheet]", label="Dripline 16")
    field(page, "Length of a run").fill("110")
    ask(page, "Is the whole block")
    assert page.input_value("[name=sheet]") == "block-dripline-16"
    assert field(page, "Length of a run").input_value() == "110"
    assert page.get_attribute("#answer", "data-verdict") != "desirable"
    assert "Number of rows" in marked(page)
    assert "Length of a run" not in marked(page)
    caveat = page.inner_text(".caveat")
    assert f"number of rows ({field(page, 'Number of rows').input_value()})" in caveat
    assert "length of a run" not in caveat
    assert page.inner_text(".sign") == "?"
    for box in (one.bounding_box() for one in page.locator("form input").all()):
        assert box["y"] + box["height"] < page.locator("#answer").bounding_box()["y"]


def test_an_answer_gets_its_tick_only_when_no_value_is_the_examples(book, visit):
    page = visit(book.html, "sheet=block-dripline-16")
    assert page.get_attribute("#answer", "data-verdict") == "desirable"
    assert "only an example" in page.inner_text("#answer")
    field(page, "Length of a run").fill("50")
    examples = marked(page)
    page.reload()
    assert (marked(page), page.inner_text(".sign")) == (examples, "?")
    assert len(examples) == 5
    page.get_by_role("button", name="That is right").tap()
    assert (marked(page), page.inner_text(".sign")) == ([], "✓")
    assert "example" not in page.url


@pytest.mark.sweep
def test_a_value_goes_only_to_fields_of_its_meaning_and_comes_back(book, visit):
    page = visit(book.html, "sheet=block-tape-16")
    typed = {"Length of a run": "83", "Inlet pressure": "12psi", "Number of rows": "17"}
    for label, text in (typed | {"Slope of the submain": "0.7"}).items():
        field(page, label).fill(text)
    page.get_by_label("Slope of the submain: ").select_option(label="% uphill")

    ask(page, "Level submain")
    assert marked(page) == ["Length of the submain", "Flow into the pipe"]
    assert field(page, "Number of outlets").input_value() == "17"
    assert unit(page, "Slope of the submain") == "% uphill"
    ask(page, "Mainline")
    assert "Length of the mainline" in marked(page)
    assert field(page, "Pump or tank pressure").input_value() == ""
    assert field(page, "Pressure at the block").input_value() == "12"
    assert unit(page, "Pressure at the block") == "psi"
    field(page, "Length of the mainline").fill("700")

    ask(page, "How long may a run")
    assert page.input_value("[name=sheet]") == "dripline-tape-16"
    page.select_option("[name=sheet]", label="Dripline 16")
    assert field(page, "Length of a run").input_value() == "83"
    assert marked(page) == ["Slope of the run"]


@pytest.mark.sweep
def test_the_flow_of_the_users_block_goes_on_but_never_replaces_a_typed_one(book, visit):
    def flow_in_mainline():
        ask(page, "Mainline")
        return field(page, "Flow into the pipe").input_value()

    def flow_of_block(rows):
        ask(page, "Is the whole block")
        field(page, "Number of rows").fill(rows)
        return re.search(r"block takes (\S+) L/s", page.inner_text("#answer"))[1]

    page = visit(book.html, "sheet=block-dripline-16")
    flow_of_block("20")
    flow_in_mainline()
    assert "Flow into the pipe" in marked(page)  # that block was partly the example
    ask(page, "Is the whole block")
    page.get_by_role("button", name="That is right").tap()
    assert flow_of_block("21") == flow_in_mainline()
    assert flow_of_block("30") == flow_in_mainline()
    field(page, "Flow into the pipe").fill("9")
    assert flow_of_block("10") != flow_in_mainline() == "9"


@pytest.mark.sweep
def test_a_slope_stays_the_examples_until_its_number_is_typed(book, visit):
    page = visit(book.html)
    page.get_by_label("Slope of the run: ").select_option(label="% uphill")
    assert "Slope of the run" in marked(page)
    field(page, "Slope of the run").fill("3")
    assert ("Slope of the run" in marked(page), unit(page, "Slope of the run")) == (
        False,
        "% uphill",
    )


def test_the_flow_of_a_tube_does_not_override_the_emitters_of_a_dripline(book, visit):
    page = visit(book.html, "sheet=lateral-pe-16&length=60m&head=10m&flow=0.02L/s")
    page.select_option("[name=sheet]", label="Dripline 16")
    assert field(page, "Flow into the run").input_value() == ""
    page.select_option("[name=sheet]", label="PE 20")
    assert field(page, "Flow into the run").input_value() == "0.02"


@pytest.mark.sweep
def test_each_value_of_the_ground_keeps_its_own_mark(book, visit):
    page = visit(book.html, "sheet=nonuniform")
    page.get_by_role("group", name="Reach 2").get_by_label("Length", exact=True).fill("45")
    page.get_by_role("button", name="Remove reach 1").tap()
    before = page.get_attribute("#answer", "data-example")
    assert "length-1" not in before
    assert {"downhill-1", "length-2"} <= set(before.split(","))
    ask(page, "Mainline")
    ask(page, "A run on uneven")
    page.reload()
    assert page.get_attribute("#answer", "data-example") == before


def test_a_bare_number_takes_the_unit_beside_it(book, visit):
    page = visit(book.html, "sheet=dripline-tape-16")
    page.get_by_label("Inlet pressure: ").select_option(label="kPa")
    assert field(page, "Inlet pressure").input_value() == "100"  # the example's 1 bar
    assert "Inlet pressure" in marked(page)
    field(page, "Inlet pressure").fill("15")
    page.get_by_label("Inlet pressure: ").select_option(label="psi")
    field(page, "Slope of the run").fill("0,5")
    field(page, "Length of a run").fill("400 ft")
    field(page, "Length of a run").blur()
    assert field(page, "Length of a run").input_value() == "400"
    assert unit(page, "Length of a run") == "ft"
    page.wait_for_url(re.compile(r"head=15psi&downhill=0,5%25&length=400ft$"))
    true = nomograms.design_lateral(pipe="Tape 16", head="15psi", downhill="0.5%", length="400ft")
    shown = float(page.get_attribute("#answer", "data-pressure-variation"))
    assert shown == pytest.approx(true["exact"]["pressure_variation"], abs=0.003)


_TOO_WIDE = """(questions) => {
  const list = document.querySelector("[name=question]");
  const { fontWeight, fontSize, fontFamily, paddingLeft, paddingRight } = getComputedStyle(list);
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `${fontWeight} ${fontSize} ${fontFamily}`;
  const room = list.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
  return questions.filter((question) => pen.measureText(question).width > room);
}"""


@pytest.mark.parametrize("language", ["en", "es", "zh"])
def test_every_question_has_a_name_of_its_own_that_fits_a_phone(language, open_book):
    (questions,) = (file["web-question"] for file in phrase_files(language) if "web" in file)
    assert set(questions) == {kind.name for kind in CHARTS if kind.is_live}
    assert len(set(questions.values())) == len(questions)
    assert open_book.evaluate(_TOO_WIDE, list(questions.values())) == []
