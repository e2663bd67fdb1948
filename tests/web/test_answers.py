"""The page against `nomograms design`, which solves each case afresh."""

import re

import pytest
import web_cases
from browser import answers
from sweeps import sampled
from web_cases import SHEETS, designed, seeded

import nomograms
from nomograms import Style, chart
from nomograms._design.chooser import DRAWBACKS
from nomograms._design.verdict import RANKING

pytestmark = [
    pytest.mark.xdist_group("book"),
    pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning"),
]


def check(page, cases, design, own, sheet=None):
    named = {key: own[key] for key in own.keys() & {"pipe", "diameter", "series"}}
    found = answers(page, [case | named for case in cases], sheet)
    for case, shown in zip(cases, found, strict=True):
        if "verdict" not in shown:
            assert "There is no answer" in shown["text"]
            assert "pressureVariation" not in shown
            continue
        verdict, variation, pipe = designed(design, case | own)
        assert shown["verdict"] == verdict or "very near to a limit" in shown["notes"], case
        if "pressureVariation" in shown:
            assert float(shown["pressureVariation"]) == pytest.approx(variation, abs=0.003), case
        else:
            assert variation is None or re.search("under the|far too much", shown["text"]), case
        if design is not nomograms.design_lateral and verdict == "desirable":
            assert pipe in shown["text"], case
        assert shown.get("pipe", pipe) == pipe, case
    assert sum("verdict" in shown for shown in found) >= 0.75 * len(cases)


@pytest.mark.parametrize("count", sampled([2, 12]))
@pytest.mark.parametrize("sheet", SHEETS)
def test_a_sheet_of_the_book_agrees_with_design(sheet, count, open_book):
    make_case, design, own = SHEETS[sheet]
    check(open_book, seeded(make_case, count), design, own, sheet)


_BUCKET_KIT = {
    "diameter": "10mm",
    "emitter_flow": "0.6L/h",
    "rated_head": "1m",
    "spacing": "0.3m",
    "exponent": 0.8,
    "barb_loss": "0.1m",
}


def bucket_row(dice):
    row = {"length": dice.amount(5, 30, "m"), "head": dice.amount(1, 2, "m")}
    return row | dice.slope(1, 1)


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("kind", "own", "drawn", "make_case"),
    [
        ("lateral", {"diameter": "0.54in", "method": "refined"}, {}, web_cases.tube),
        ("dripline", _BUCKET_KIT | {"criterion": "flow"}, {"pressures": "1m,2m"}, bucket_row),
        ("dripline", {"pipe": "Tape 16", "criterion": "eu", "cv": 0.04}, {}, web_cases.dripline),
    ],
    ids=["refined", "by flow", "by eu"],
)
def test_one_chart_agrees_with_design(kind, own, drawn, make_case, saved, visit):
    page = visit(saved(chart(kind, **own, **drawn)))
    check(page, seeded(make_case, 4), nomograms.design_lateral, own)


def test_every_sheet_opens_with_an_answer(live_svgs, open_book):
    for svg in live_svgs:
        (shown,) = answers(open_book, [{}], svg.stem)
        assert shown["verdict"] == "desirable", svg.stem
        assert shown["dots"], svg.stem


def test_the_longest_run_is_on_the_safe_side(open_book):
    cases = seeded(web_cases.dripline, 5)
    found = answers(open_book, cases, "dripline-tape-16")
    for case, shown in zip(cases, found, strict=True):
        run = float(re.search(r"run is (\S+) m", shown["text"])[1])
        true = nomograms.design_lateral(pipe="Tape 16", **case)["desirable_run_m"]
        assert 0.97 * true <= run <= true
        (alone,) = answers(open_book, [case | {"length": ""}], "dripline-tape-16")
        assert alone["text"].startswith(f"The longest desirable run is {run:g} m.")
        assert "near to a limit" not in alone["notes"]
        longer = float(re.search(r"acceptable up to (\S+) m", alone["text"])[1])
        for share, verdict in ((1, "acceptable"), (1.03, "not-acceptable")):
            tried = case | {"length": f"{share * longer}m"}
            assert nomograms.design_lateral(pipe="Tape 16", **tried)["verdict"] == verdict


def test_the_allowed_friction_leads_to_a_pipe_that_passes(open_book):
    """From `general` to `sizing`, as the book goes. On steep ground there is a least friction."""
    page, line = open_book, {"length": "100m", "head": "10m", "downhill": "3.5%"}
    (general,) = answers(page, [line], "general")
    least, most = re.findall(r"([\d.]+) %", general["text"])[:2]
    true = nomograms.design_lateral(**line, flow="0.2L/s", diameter="16mm")
    for shown, bore, way in ((most, "min_diameter_mm", 1), (least, "max_diameter_mm", -1)):
        percent = 535 * 0.2**1.852 / (true[bore] / 10) ** 4.871
        assert 0 <= way * (percent - float(shown)) < 0.01 * percent
    (sizing,) = answers(page, [{"flow": "0.2L/s", "gradient": f"{most}%"}], "sizing-pe-tube-pn-4")
    assert sizing["pipe"] == nomograms.design_lateral(**line, flow="0.2L/s")["pipe"]


def test_a_mainline_may_be_narrower_than_the_pipes_of_its_chart(saved, visit):
    page = visit(saved(chart("mainline", catalog="pe100-sdr11", style=Style(units="us"))))
    case = {"length": "300ft", "flow": "4gpm", "head": "40psi", "required_head": "30psi"}
    check(page, [case], nomograms.design_mainline, {"catalog": "pe100-sdr11"})


@pytest.mark.parametrize(
    ("sheet", "case"),
    [
        (
            "lateral-pe-16",
            {"length": "200m", "head": "3.9bar", "flow": "0.05L/s", "downhill": "2%"},
        ),
        (
            "mainline-pvc-pn-10",
            {
                "length": "900m",
                "flow": "9L/s",
                "head": "9bar",
                "required_head": "9bar",
                "fall": "20m",
            },
        ),
    ],
)
def test_a_pipe_over_its_rating_fails(sheet, case, open_book):
    _, design, own = SHEETS[sheet]
    (shown,) = answers(open_book, [case], sheet)
    assert design(**case, **own)["reason"] == "rating"
    assert shown["verdict"] == "not-acceptable"
    assert "above the pipe's rating" in shown["text"]


@pytest.mark.parametrize(
    ("sheet", "case"),
    [
        ("submain-level-pvc-pn-10", {"length": "20m", "head": "10m", "flow": "5L/s"}),
        (
            "mainline-pvc-pn-10",
            {"length": "100m", "flow": "6L/s", "head": "3bar", "required_head": "1bar"},
        ),
    ],
)
def test_a_chosen_pipe_keeps_within_the_velocity_limit(sheet, case, open_book):
    """At 1.5 m/s, 5 L/s needs a bore of 65 mm and 6 L/s one of 71 mm."""
    (shown,) = answers(open_book, [case], sheet)
    assert shown["pipe"] == {"5L/s": "PVC 75", "6L/s": "PVC 90"}[case["flow"]]
    assert shown["verdict"] == "desirable"


def test_the_nearest_pipe_is_one_that_a_designer_would_buy(open_book):
    case = {"length": "100m", "head": "10m", "uphill": "1.1%", "flow": "2L/s"}
    (shown,) = answers(open_book, [case], "submain-level-pvc-pn-10")
    assert shown["pipe"] == nomograms.design_submain(**case)["pipe"] != "PVC 315"
    assert "The slope is the cause" in shown["text"]


def test_the_ranking_of_reasons_is_the_pages_data(monkeypatch, saved, visit):
    """Far up this slope the tube is dry, and at its inlet it is over its rating of 4 bar."""
    case = {"length": "500m", "head": "4.5bar", "flow": "0.02L/s", "uphill": "10%"}
    assert nomograms.design_lateral(pipe="PE 16", **case)["reason"] == "rating"
    (shown,) = answers(visit(saved(chart("lateral", pipe="PE 16"))), [case])
    assert "above the pipe's rating" in shown["text"]
    monkeypatch.setattr("nomograms._web.page.RANKING", RANKING[::-1])
    (shown,) = answers(visit(saved(chart("lateral", pipe="PE 16"))), [case])
    assert "dry" in shown["text"]


def test_the_order_of_drawbacks_is_the_pages_data(monkeypatch, file, saved, visit):
    """5 L/s moves at 4 m/s in the narrow pipe, and 5 bar would burst the wide one."""
    catalog = file(
        "name,series,use,inside diameter (mm),pressure rating (bar)\n"
        "Narrow,Mains,mainline,40,10\nWide,Mains,mainline,100,2\n"
    )
    case = {"length": "10m", "flow": "5L/s", "head": "5bar", "required_head": "1bar"}
    assert designed(nomograms.design_mainline, case | {"catalog": catalog})[2] == "Narrow"
    (shown,) = answers(visit(saved(chart("mainline", catalog=catalog))), [case])
    assert shown["pipe"] == "Narrow"
    monkeypatch.setattr("nomograms._web.page.DRAWBACKS", DRAWBACKS[::-1])
    (shown,) = answers(visit(saved(chart("mainline", catalog=catalog))), [case])
    assert shown["pipe"] == "Wide"


def test_a_mainline_without_an_inlet_pressure_gets_the_least_that_will_do(open_book):
    case = {"length": "300m", "flow": "6L/s", "required_head": "10m", "rise": "3m"}
    (shown,) = answers(open_book, [case], "mainline-pvc-pn-10")
    needed = float(re.search(r"pump or tank must give (\S+) m", shown["text"])[1])
    true = 10 + 3 + 300 * 15.27 * 6**1.852 / 8.14**4.871  # in PVC 90
    assert (shown["pipe"], needed) == ("PVC 90", pytest.approx(true + 0.05, abs=0.05))
    (typed,) = answers(open_book, [case | {"head": f"{needed}m"}], "mainline-pvc-pn-10")
    assert (typed["verdict"], typed["pipe"]) == ("desirable", "PVC 90")


@pytest.mark.parametrize(
    "slope",
    [{"submain_downhill": "2%"}, {"submain_downhill": "6%"}, {"submain_uphill": "1%"}],
    ids=str,
)
def test_a_block_may_have_a_sloping_submain(slope, open_book):
    level = {"rows": 40, "row_spacing": "1.5m", "length": "60m", "head": "1bar"}
    check(open_book, [level | slope], nomograms.design_block, _DRIPLINE, "block-dripline-16")


def test_a_block_says_when_its_runs_are_too_long_for_any_submain(open_book):
    case = {"rows": 20, "row_spacing": "1m", "length": "200m", "head": "1bar"}
    (shown,) = answers(open_book, [case], "block-dripline-16")
    run = float(re.search(r"desirable run is (\S+) m", shown["text"])[1])
    true = nomograms.design_lateral(**_DRIPLINE, head="1bar")["desirable_run_m"]
    assert 0.97 * true <= run <= true


def test_the_remedy_for_a_block_passes_when_it_is_typed_back_in(open_book):
    case = {"rows": 30, "row_spacing": "1.2m", "length": "111m", "head": "1bar", "uphill": "0.5%"}
    (shown,) = answers(open_book, [case], "block-dripline-16")
    half = re.search(r"Type (\d+ m) for both runs", shown["text"])[1]
    mended = case | {"length": half, "back_length": half}
    assert half == "56 m"
    assert nomograms.design_block(**_DRIPLINE, **mended)["verdict"] == "desirable"
    assert "56 m on the other" in answers(open_book, [mended], "block-dripline-16")[0]["notes"]


@pytest.mark.parametrize("length", sampled(["160m", "400m", "2000m"]))
def test_a_run_that_is_too_long_for_the_tables_is_still_refused(length, open_book):
    run = {"length": length, "head": "1bar", "downhill": "1%"}
    check(open_book, [run], nomograms.design_lateral, _DRIPLINE, "dripline-dripline-16")
    (shown,) = answers(open_book, [run | {"rows": 9, "row_spacing": "1m"}], "block-dripline-16")
    assert shown["verdict"] == "not-acceptable"


_DRIPLINE = {"pipe": "Dripline 16"}
_LINE = {"length": "100m", "head": "10m", "flow": "0.1L/s"}


@pytest.mark.parametrize(
    ("sheet", "case", "cause"),
    sampled(
        [
            ("lateral-pe-16", _LINE | {"flow": "0.25L/s"}, "the friction loss is too large"),
            ("lateral-pe-16", _LINE | {"length": "5m"}, "inlet head is too small"),
            ("lateral-pe-16", _LINE | {"uphill": "7%"}, "too steep uphill"),
            (
                "dripline-tape-16",
                {"length": "90m", "head": "3bar"},
                "other pressures: 0.5 bar, 1 bar",
            ),
            ("dripline-tape-16", {"length": "90m", "head": "0.3bar"}, "other pressures"),
            (
                "dripline-tape-16",
                {"length": "90m", "head": "1bar", "downhill": "9%"},
                "steep downhill",
            ),
            (
                "block-dripline-16",
                {"length": "6m", "rows": 2, "row_spacing": "1m", "head": "1bar"},
                "too small",
            ),
            ("submain-level-pvc-pn-10", _LINE | {"flow": "2L/s", "downhill": "1%"}, "are level"),
            ("submain-sloped-pvc-pn-10", _LINE | {"flow": "2L/s"}, "fall 0.5 % or more"),
        ],
        keep=4,
    ),
)
def test_a_case_off_the_scales_is_answered_but_not_drawn(sheet, case, cause, open_book):
    _, design, own = SHEETS[sheet]
    (shown,) = answers(open_book, [case], sheet)
    assert cause in shown["remark"]
    assert not shown["dots"]
    check(open_book, [case], design, own, sheet)


@pytest.mark.parametrize(
    ("sheet", "case", "cause"),
    [
        ("dripline-tape-16", {"length": "2m", "head": "1bar"}, "begin at 12 emitters"),
        ("lateral-tape-16", _LINE | {"flow": "3L/s"}, "varies too much"),
        (
            "block-dripline-16",
            {"length": "70m", "rows": 200, "row_spacing": "2m", "submain_pipe": "PVC 32"},
            "the submain loses too much",
        ),
        ("mainline-pvc-pn-10", _LINE | {"required_head": "1m", "fall": "101m"}, "than the length"),
        ("lateral-pe-16", _LINE | {"spacing": "0.3m"}, "“spacing=0.3m”"),
        ("lateral-pe-16", _LINE | {"diameter": "16mm"}, "“diameter=16mm”"),
        ("lateral-pe-16", _LINE | {"pipe": "PE 20"}, "“pipe=PE 20”"),
        ("lateral-pe-16", _LINE | {"downhill": "1%", "uphill": "1%"}, "the same field"),
        ("lateral-pe-61", _LINE, "no sheet named"),
    ],
)
def test_what_cannot_be_answered_gets_no_number(sheet, case, cause, open_book):
    (shown,) = answers(open_book, [case], sheet)
    assert cause in shown["text"]
    assert not {"verdict", "pressureVariation", "pipe"} & set(shown)


def test_quantities_are_read_as_the_command_line_reads_them(open_book):
    lengths = ["330ft", "0,1 km", "1e2M", "３００ feet", "3937 1/2in", "98½m", "+90 metres", "300'"]
    lengths += ["3937¹⁄₂in", "3937-¹/₂ in", "¹90² m"]
    refused = ["100", "1,000m", "100 bar", "-100m", "1/0m", "200km", "m", "1e999m", "5 constructor"]
    cases = [_LINE | {"length": text, "pipe": "pe16"} for text in lengths + refused]
    found = answers(open_book, cases, "lateral-pe-16")
    for case, shown in zip(cases, found, strict=True):
        if case["length"] in refused:
            assert "Correct the marked field" in shown["text"], case
            with pytest.raises(nomograms.NomogramsError):
                nomograms.design_lateral(**case)
        else:
            true = nomograms.design_lateral(**case)["pressure_variation"]
            assert float(shown["pressureVariation"]) == pytest.approx(true, abs=1e-4), case
