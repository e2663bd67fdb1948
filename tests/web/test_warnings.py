"""The page warns where `nomograms design` does, and of the typed case alone."""

import re

import pytest
from browser import answers
from sweeps import sampled

import nomograms
from nomograms import chart

pytestmark = [
    pytest.mark.xdist_group("book"),
    pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning"),
]

_NUMBER = r"(\d+(?:\.\d+)?)"
# How each warning is worded, and how near its number must be to that of `design`.
_WARNINGS = {
    "rating": (rf"(?:can|must) stand {_NUMBER}", 0.01),
    "flushing": (rf"inlet needs (?:about )?{_NUMBER}", 0.04),
    "eu": (rf"emission uniformity is (?:only )?{_NUMBER} %\. Designers", 0.005),
}
_LATERAL, _BLOCK = nomograms.design_lateral, nomograms.design_block
_DRIPLINE, _TAPE = {"pipe": "Dripline 16"}, {"pipe": "Tape 16"}
_ROWS = {"rows": 20, "row_spacing": "1m"}


def check(shown, designed, expected):
    for name, (pattern, tolerance) in _WARNINGS.items():
        on_page, true = (
            [float(number) for number in re.findall(pattern, text)]
            for text in (shown["text"] + shown["notes"], " ".join(designed["warnings"]))
        )
        assert bool(true) == (name in expected), name
        assert on_page == pytest.approx(true, rel=tolerance), name


@pytest.mark.parametrize(
    ("sheet", "design", "case", "expected"),
    [
        ("lateral-tape-16", _LATERAL, _TAPE | {"length": "60m", "head": "3bar"}, "rating"),
        ("lateral-tape-16", _LATERAL, _TAPE | {"length": "60m", "head": "2bar"}, ""),
        ("lateral-tape-16", _LATERAL, _TAPE | {"length": "90m", "head": "2m"}, "flushing"),
        (
            "lateral-tape-16",
            _LATERAL,
            _TAPE | {"length": "60m", "head": "2m", "flow": "120L/h", "uphill": "0.3%"},
            "flushing",
        ),
        (
            "dripline-tape-16",
            _LATERAL,
            _TAPE | {"length": "90m", "head": "2bar", "downhill": "4%"},
            "rating",
        ),
        (
            "dripline-tape-16",
            _LATERAL,
            _TAPE | {"length": "170m", "head": "0.5bar", "uphill": "1%"},
            "eu, flushing",
        ),
        (
            "dripline-dripline-pc-20",
            _LATERAL,
            {"pipe": "Dripline PC 20", "length": "100m", "head": "3bar"},
            "",
        ),
        ("block-tape-16", _BLOCK, _TAPE | _ROWS | {"length": "60m", "head": "3bar"}, "rating"),
        ("block-tape-16", _BLOCK, _TAPE | _ROWS | {"length": "60m", "head": "2m"}, "flushing"),
    ],
)
def test_the_book_warns_as_design_does(sheet, design, case, expected, open_book):
    (shown,) = answers(open_book, [case], sheet)
    check(shown, design(**case), expected)


def test_a_pipe_that_the_user_names_is_said_to_be_too_fast(open_book):
    case = _DRIPLINE | _ROWS | {"length": "50m", "head": "1bar", "submain_pipe": "PVC 32"}
    (shown,) = answers(open_book, [case], "block-dripline-16")
    true = _BLOCK(**case)
    said = float(re.search(rf"too fast: it reaches {_NUMBER} m/s", shown["text"])[1])
    assert said == pytest.approx(true["inlet_flow_lps"] / 0.6514, abs=0.015)  # a bore of 28.8 mm
    assert shown["verdict"] == true["verdict"] == "desirable"
    assert open_book.inner_text(".sign") == "!"


@pytest.mark.sweep
def test_a_dripline_under_a_drum_cannot_be_flushed(saved, visit):
    page = visit(saved(chart("dripline", **_DRIPLINE, pressures="1m,2m")))
    long, short = ({"length": length, "head": "2m"} for length in ("50m", "20m"))
    for case, expected in ((long, "flushing"), (short, "")):
        (shown,) = answers(page, [case])
        check(shown, _LATERAL(**_DRIPLINE, **case), expected)


@pytest.mark.parametrize(
    ("kind", "design", "case"),
    sampled(
        [
            ("submain-level", nomograms.design_submain, {}),
            ("mainline", nomograms.design_mainline, {"required_head": "2.5bar"}),
        ]
    ),
)
def test_a_chosen_pipe_without_a_rating_is_said(kind, design, case, file, saved, visit):
    sizes = "".join(f"Pipe {bore},{bore}\n" for bore in (40, 50, 63, 75))
    catalog = file(f"name,inside diameter (mm)\n{sizes}")
    case = case | {"length": "100m", "head": "3bar", "flow": "3L/s"}
    (shown,) = answers(visit(saved(chart(kind, catalog=catalog))), [case])
    check(shown, design(catalog=catalog, **case), "rating")


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("kind", "drawn", "case"),
    [
        ("dripline", {"pressures": "1bar"}, {}),
        ("lateral", {"method": "refined"}, {}),
        ("block", {}, _ROWS),
    ],
)
def test_a_missing_barb_loss_is_said_without_the_example(kind, drawn, case, file, saved, visit):
    catalog = file(
        "name,inside diameter (mm),emitter flow (L/h),rated pressure (bar),exponent,spacing (m)\n"
        "Bare,13.8,2,1,0.5,0.3\n"
    )
    page = visit(saved(chart(kind, catalog=catalog, pipe="Bare", **drawn)))
    (shown,) = answers(page, [case | {"length": "70m", "head": "1bar"}])
    assert "barbs is left out" in shown["notes"]
    assert "typical barb loss" not in page.inner_text("main")
    example = page.locator("p.example, .example p").all_text_contents()
    assert example
    assert not [text for text in example if text in page.inner_text("main")]
