"""A formula from a file, from flags or from Python: used whole, or refused with its cause."""

import math
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest
from formula_ruler import Reader, Ticks, layout_of
from legibility import faults
from paper import TOLERANCE, read_svg
from sweeps import sampled, swept

from nomograms import NomogramsError, NomogramsWarning, Style, chart
from nomograms._cli import main

WEIR = Path("examples/weir.toml")


def drawn(equation, *scales, **options):
    return chart("formula", equation=equation, scale=scales, **options).to_svg()


def weir(**changes):
    """The example's keys, with others for the scale of its answer."""
    keys = tomllib.loads(WEIR.read_text(encoding="utf-8"))
    keys["scales"]["Q"] |= changes
    return keys


@pytest.mark.parametrize(
    ("equation", "scales", "message"),
    [
        ("y = a * b", "a=1..2", "character 9 .* b has no range"),
        ("y = a", "a=1..2 b=1..2", "b has a scale but is not a symbol"),
        ("y = ab", "a=1..2 b=1..2", r"write a\*b"),
        ("y = Depth", "depth=1..2", "spell them alike"),
        ("y = open(a)", "a=1..2", "open is not a function"),
        ("y = 2 + 1/(x - 1)", "x=0..3", r"'1/\(x - 1\)', at character 9, .* zero where x = 1;"),
        ("y = 1/(x² - 2x + 1)", "x=0..3.1", "divides by zero where x = 1;"),
        ("y = 1/((a-1.3)² + (b-2.1)²)", "a=0..3 b=0..3", "zero where a = 1.3 and b = 2.1;"),
        ("y = x^-2", "x=-1..2", "divides by zero where x = 0;"),
        ("y = x/g", "x=1..2 g=0", "divides by zero where g = 0;"),
        ("y = √(a - b)", "a=1..3 b=0..2", "negative number where a = 1 and b = 2;"),
        ("y = (x - 2)^1.5", "x=0..3", "root of a negative number where x = 0;"),
        ("y = ln(x)", "x=0..3", "logarithm of zero where x = 0;"),
        ("y = asin(x)", "x=0..1.1", "beyond -1 to 1 where x = 1.1;"),
        ("y = tan(x°)", "x=0..90", "infinite where x = 90;"),
        ("y = 9^9^9^9 * x", "x=1..2", "'9\\^9\\^9', at character 7, is too large"),
        ("y = exp(x)", "x=1..500", "1e-30 to 1e30"),
        ("y = a - a", "a=1..2", "always about 0"),
        ("y = a + 0b", "a=1..2 b=1..2", "b does not change the answer"),
        ("y = b sin(50a)", "a=0..10 b=1..2", "too often as a grows"),
        ("y = a", "a=1..2 y=5..9", "y from 1 to 2, and little or none"),
        ("y = a", "a=1..2 y=3", "cannot be fixed"),
        ("y = a", "a=1..2 a=1..3", "given twice"),
        ("y = a", "a=1..1", "too narrow"),
        ("y = a", "a=1..1e400", "out of reach"),
        ("y = a", "a=1,000..2,000", "write no comma"),
        *(
            ("y = a b", f"b=1..2 a={typed}", "like a=0.5..3")
            for typed in ("1-2", "1,2", "1:2", "1m..2km")
        ),
        ("y² = a + 1", "a=1..4 y=0..3", "name it with --answer"),
        ("y = a + sin(y)", "a=1..4", "give it a range to search in"),
        ("y = a/y", "a=1..4 y=0..3", "divides by zero where y = 0;"),
        ("y = y² - a", "a=1..4 y=-5..5", "more than one y .* where a = 1;"),
        ("y = y² + a", "a=0..4 y=0.5..5", "gives no y where a = "),
    ],
)
def test_a_fault_is_named_with_its_place(equation, scales, message):
    with pytest.raises(NomogramsError, match=message):
        drawn(equation, *scales.split())


@pytest.mark.parametrize(
    ("equation", "span"),
    [
        ("y = √(1 - x²)", "0..1"),
        ("y = 1/(1 - x)", "0..0.9999"),
        ("y = 1/x^8", "0.1..10"),
        ("y = (x - 5)³", "0..2"),
    ],
)
def test_what_only_comes_near_a_fault_is_drawn(equation, span):
    assert layout_of(drawn(equation, f"x={span}")) == "conversion"


@pytest.mark.parametrize(
    ("equation", "scales", "cause"),
    [
        (
            "y = (a + b) * c",
            "a=1..5 b=1..5 c=1..5",
            "do not separate .* fix c at one value.* or else fix b or a",
        ),
        swept(("y = a*b + c + d", "a=1..5 b=1..5 c=1..5 d=1..9", "fix b at one value")),
        ("y = (a - 2)² + b + c", "a=1..5 b=1..5 c=1..5", "as a grows.* fix a at one value"),
        ("y = a b c", "a=0..5 b=1..5 c=1..5", "cannot begin at 0"),
        ("y = a b^0.001 c", "a=1..50 b=1..2 c=1..50", "too little .* fix b at one value"),
        swept(
            ("y = a b c d f g", "a=1..5 b=1..5 c=1..5 d=1..5 f=1..5 g=1..5", "room for 5; fix g")
        ),
    ],
)
def test_more_inputs_without_a_chain_are_refused_with_a_remedy_that_works(equation, scales, cause):
    with pytest.raises(NomogramsError, match=cause) as refusal:
        drawn(equation, *scales.split())
    given = dict(pair.split("=") for pair in scales.split())
    given |= re.findall(r"(\w)=([\d.]+)", str(refusal.value))
    assert layout_of(chart("formula", equation=equation, scale=given).to_svg()) != "curves"


@pytest.mark.parametrize(
    ("equation", "layout", "message"),
    [
        ("y = a b", "chain", "for three to five inputs"),
        ("y = a b", "wheel", "choose from conversion"),
        ("y = sin(a b)", "alignment", "leave the layout out"),
    ],
)
def test_a_layout_that_would_be_false_is_refused(equation, layout, message):
    with pytest.raises(NomogramsError, match=message):
        drawn(equation, "a=1..3", "b=1..3", layout=layout)


def test_a_chain_too_wide_for_its_figure_names_a_width_that_works():
    scales = [f"{symbol}=1000..9000" for symbol in "abcdf"]
    with pytest.raises(NomogramsError, match="need a width of") as refusal:
        drawn("y = a b c/(d f)", *scales, style=Style(width="80mm"))
    width = re.search(r"width of (\d+ mm)", str(refusal.value))[1]
    assert faults(drawn("y = a b c/(d f)", *scales, style=Style(width=width))) == []


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (weir(titel="Flow"), "did you mean 'title'"),
        (weir(unit=3), "must be text"),
        (weir(range=[1]), "two numbers"),
        (weir(range=[0, math.nan]), "out of reach"),
        (weir(marks={"Sea": 90}), "'Sea' is at 90, but the scale of Q runs from 0.01008 to 2.463"),
        (weir(marks=[1, 2]), "must be a table"),
        (weir(bands=[{"to": 1, "band": "good"}]), "choose from desirable"),
        (weir(bands=[{"to": x, "band": "desirable"} for x in (1, 0.5)]), "from the lowest"),
        (weir(range=[0.01, 0.3]), "has its answer beyond the range of Q"),
        (weir() | {"example": {"L": 9}}, "off its scale"),
        (weir() | {"example": {"Q": 1}}, "not an input"),
        ({"scales": {"L": [1, 2]}}, "needs its equation"),
        ({"equation": "y = a", "scales": {"a": {"range": [1, 2], "bands": []}}}, "only the answer"),
    ],
)
def test_a_fault_in_the_file_is_named(keys, message):
    with pytest.raises(NomogramsError, match=message):
        chart("formula", file=keys)


@pytest.mark.parametrize("layout", ["alignment", "curves"])
def test_bands_are_shaded_and_marks_are_named_on_the_answers_scale(layout):
    svg = chart("formula", file=WEIR, layout=layout).to_svg()
    paper = read_svg(svg)
    ticks = Ticks.of(paper, "Q")
    for value, band in {
        0.02: "desirable",
        0.49: "desirable",
        0.51: "acceptable",
        1.03: "not-acceptable",
    }.items():
        along = ticks.point(1.01 * value) - ticks.point(value)
        across = along[::-1] * (1, -1) / np.hypot(*along)
        beside = [paper.top_area("band", ticks.point(value) + way * across) for way in (-2, 2)]
        assert [area["band"] for area in beside if area] == [band]
    (mark, *_) = (shape for shape in paper.shapes if shape.data.get("mark") == "Small canal")
    assert math.dist(mark.paths[0][0], ticks.point(0.2)) < TOLERANCE
    assert {"Small canal", "Near the brim"} <= {label.text for label in paper.labels}
    assert "Q = 0.435 m³/s: Desirable" in paper.text
    assert faults(svg) == []


def test_a_conversion_keeps_both_its_scales_beside_bands_and_marks():
    answer = {"marks": {"Pump": 20}, "bands": [{"to": 30, "band": "desirable"}]}
    svg = chart(
        "formula", equation="Q = 1380 H^2.5", scale={"H": (0.03, 0.4), "Q": answer}
    ).to_svg()
    assert {"0.05", "0.3", "50", "Pump", "Desirable"} <= {one.text for one in read_svg(svg).labels}
    assert faults(svg) == []


def test_a_band_beyond_the_scale_is_warned_of():
    with pytest.warns(NomogramsWarning, match="'Flood' is left out"):
        chart("formula", file=weir(bands=[{"from": 9, "band": "acceptable", "name": "Flood"}]))


def test_titles_and_marks_stay_text():
    text = "<b>&x^2 {0} $a$"
    keys = weir(title=text, unit="m^3", marks={text: 0.2}) | {"title": text, "note": text}
    made = chart("formula", file=keys)
    svg = made.to_svg()
    assert [label.text for label in read_svg(svg).labels].count(text) == 4
    assert svg.count("<tspan") == 1  # the exponent of the equation
    assert "<b>" not in svg + made.to_html()


def test_flags_and_a_file_give_the_same_chart_and_flags_win(tmp_path):
    file = tmp_path / "jet.toml"
    file.write_text(
        'equation = "v = √(2 g h)"\r\n[scales.h]\r\nrange = [1, 5]\r\nunit = "m"\r\n'
        'title = "Caída"\r\n[scales.g]\r\nvalue = 1.62\r\n',
        encoding="utf-16",
    )
    by_file, by_flags = tmp_path / "a.svg", tmp_path / "b.svg"
    shared = ["chart", "formula", "--scale", "g=9.81 m/s²", "--example", "h=2", "--scale", "v=m/s"]
    assert main([*shared, "--file", str(file), "-o", str(by_file)]) == 0
    typed = ["--equation", "v = sqrt(2*g*h)", "--scale", "h=1..5 m: Caída"]
    assert main([*shared[:2], *typed, *shared[2:], "-o", str(by_flags)]) == 0
    assert by_file.read_bytes() == by_flags.read_bytes()
    text = read_svg(by_file.read_text(encoding="utf-8")).text
    assert "g = 9.81 m/s²" in text
    assert "v = 6.26 m/s" in text


def with_arrays(u, v, k=2):
    return np.sqrt(u) * v**k + u


def with_numbers(u, v):
    return math.sqrt(u) * v * v + u if u > 0 else 0


@pytest.mark.parametrize("function", [with_arrays, with_numbers])
def test_in_python_the_equation_may_be_a_function(function):
    svg = drawn(function, "u=1..9", "v=1..3", "w=kg: Weight")
    assert max(Reader(svg, "uv", "w").misses(with_numbers)) < TOLERANCE


def test_a_function_may_be_implicit_and_one_that_fails_is_refused():
    svg = drawn(lambda u, w: w**3 + w - u, "u=2..10", "w=0..5", answer="w")
    reader = Reader(svg, "u", "w")
    assert math.dist(reader.scales["u"].point(4.875), reader.answer.point(1.5)) < TOLERANCE
    with pytest.raises(NomogramsError, match="gives no y where u = 1"):
        drawn(lambda u: math.sqrt(u - 2), "u=1..9")


@pytest.mark.parametrize("name", sampled(["weir", "fertiliser", "colebrook"]))
def test_the_examples_are_legible_in_every_language(name):
    for style in (Style(), Style(language="es", width="80mm"), Style(language="zh", theme="mono")):
        assert faults(chart("formula", file=f"examples/{name}.toml", style=style).to_svg()) == []


def test_a_guessed_encoding_is_said_aloud_and_pasted_spaces_do_no_harm(tmp_path):
    file = tmp_path / "old.toml"
    file.write_bytes(
        'equation\u00a0= "y = 2x"\ntitle = "Presión"\nscales.x = [1, 2]'.encode("cp1252")
    )
    with pytest.warns(NomogramsWarning, match="read as cp1252"):
        assert "Presión" in chart("formula", file=file).to_svg()


def test_a_chain_that_fits_a_sheet_also_has_a_web_page():
    scale = {one: {"range": (1, 9), "marks": {f"Usual {one}": 5}} for one in "abc"}
    made = chart("formula", equation="y = a b c d f", scale=scale | {"d": (1, 9), "f": (1, 9)})
    assert all(f"Usual {one}" in made.to_html() for one in "abc")


def test_a_scale_without_room_for_its_numbers_is_refused():
    scale = {
        one: {"range": (1, 9), "marks": {"A very long name for such a figure": 5}} for one in "ab"
    }
    with pytest.raises(NomogramsError, match="no room"):
        chart("formula", equation="y = a + b", scale=scale, style=Style(width="80mm"))


def test_a_figure_traces_an_example_only_if_the_author_gave_one():
    options = {"equation": "y = a b", "scale": ["a=1..9", "b=1..9"], "style": Style(width="90mm")}
    assert not read_svg(chart("formula", **options).to_svg()).find("trace")
    paper = read_svg(chart("formula", **options, example={"a": 2, "b": 7}).to_svg())
    (dot,) = paper.find("answer")
    assert math.dist(dot.paths[0].mean(axis=0), Ticks.of(paper, "y").point(14)) < TOLERANCE
    assert "a = 2 and b = 7. Answer: y = 14" in paper.text


def test_the_ends_that_the_author_chose_are_numbered():
    labels = read_svg(drawn("y = a b", "a=71..95", "b=273..1234")).labels
    assert {"71", "95", "273", "1234"} <= {label.text for label in labels}
