"""Every sheet has few words, and each of its steps has a disc at the place that it speaks of.

That every disc lies on the trace, in every style, is one of the checks of `test_legibility`.
"""

import re
from functools import cache

import pytest
from edited import MOST_WORDS, centre, discs, step_faults, step_rows, word_count
from legibility import faults
from paper import crossing, read_svg
from pytest import approx
from shared_charts import shared_chart, with_shared_charts
from sweeps import sampled

import nomograms
from nomograms import CHART_KINDS, Style

pytestmark = [with_shared_charts, pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")]

RUN = {"length": "100m", "head": "10m", "downhill": "1%"}
SUBMAIN = {"length": "60m", "head": "10m", "flow": "3L/s"}
BLOCK = {"pipe": "Dripline 16", "rows": 30, "row_spacing": "1.5m", "head": "1bar"}
CASES = {
    "run": ("lateral", RUN | {"flow": "0.1L/s", "diameter": "16mm"}),
    "failing run": ("lateral", RUN | {"flow": "0.3L/s", "diameter": "13.6mm"}),
    "dripline": ("lateral", RUN | {"pipe": "Dripline 16"}),
    "compensating": ("lateral", RUN | {"pipe": "Dripline PC 20"}),
    "uneven": (
        "lateral",
        {"pipe": "Tape 16", "head": "1bar", "reach": ["40m:2%:downhill", "50m:level"]},
    ),
    "level submain": ("submain", SUBMAIN),
    "downhill submain": ("submain", SUBMAIN | {"downhill": "2%"}),
    "uphill submain": ("submain", SUBMAIN | {"uphill": "1%"}),
    "mainline": ("mainline", SUBMAIN | {"head": "3bar", "required_head": "1bar"}),
    "pumped mainline": (
        "mainline",
        {"length": "300m", "flow": "4L/s", "rise": "5m", "required_head": "1bar"},
    ),
    "block": ("block", BLOCK | {"length": "60m", "back_length": "40m"}),
    "failing block": ("block", BLOCK | {"length": "110m"}),
    "hose": ("hose", {"length": "30m", "head": "5m"}),
    "compensation": ("compensation", RUN | {"flow": "0.15L/s", "diameter": "16mm"}),
}


@cache
def sheet(kind):
    return read_svg(shared_chart(kind, Style()).to_svg())


def numbers(paper, step):
    """Those in the example's value at a step."""
    return [float(one) for one in re.findall(r"\d+(?:\.\d+)?", step_rows(paper)[step - 1][2])]


@pytest.mark.sweep
@pytest.mark.parametrize("units", ["metric", "us"])
def test_every_sheet_of_a_book_has_few_words_and_its_discs(tmp_path, units):
    book = nomograms.build(None, tmp_path, style=Style(units=units), all=True, jobs=1)
    papers = {path.stem: read_svg(path.read_bytes()) for path in book.svgs}
    counts = {name: word_count(paper) for name, paper in papers.items()}
    assert {name: count for name, count in counts.items() if not 50 < count <= MOST_WORDS} == {}
    assert [(name, fault) for name, paper in papers.items() for fault in step_faults(paper)] == []


@pytest.mark.parametrize("kind", CHART_KINDS)
def test_a_sheet_of_each_kind_has_few_words(kind):
    assert 50 < word_count(sheet(kind)) <= MOST_WORDS


@pytest.mark.parametrize("kind", ["dripline", "block", "lateral"])
@pytest.mark.parametrize("pipe", sampled(["Drip 16", "Drip PC 17", "Drip PC 20"]))
def test_a_sheet_has_room_to_say_what_its_catalog_lacks(tmp_path, kind, pipe):
    """Here that is the barb loss, the submain pipes, and one working range."""
    catalog = tmp_path / "lines.csv"
    catalog.write_text(
        "name,inside diameter (mm),emitter flow (L/h),rated pressure (bar),exponent,spacing (m),"
        "min pressure (bar),max pressure (bar)\n"
        "Drip 16,14.2,2,1,0.5,0.4,,\nDrip PC 17,14.6,2.3,1,0,0.5,0.5,4\n"
        "Drip PC 20,17.6,2.3,1,0,0.5,,\n"
    )
    paper = read_svg(nomograms.chart(kind, catalog=catalog, pipe=pipe).to_svg())
    assert "No barb loss is" in paper.text
    assert word_count(paper) <= MOST_WORDS


@pytest.mark.parametrize("name", CASES)
def test_the_sheet_of_a_case_has_few_words_and_its_verdict_first(name):
    kind, keywords = CASES[name]
    answer = getattr(nomograms, f"design_{kind}")(**keywords)
    svg = answer.chart().to_svg()
    paper = read_svg(svg)
    assert word_count(paper) <= MOST_WORDS
    assert list(step_faults(paper)) == faults(svg) == []
    verdict = next(label for label in paper.labels if "outcome" in label.classes)
    assert verdict.text.lower().startswith(answer["verdict"].replace("-", " "))
    assert verdict.centre[1] < min(y for _, y in discs(paper).values())


@pytest.mark.parametrize("slope", [{}, {"downhill": "2%"}])
@pytest.mark.parametrize("given", [{"flow": "3.83L/s"}, {"flow": "3.7L/s", "outlets": 3}])
def test_a_submains_trace_ends_in_the_zone_of_the_pipe_that_was_chosen(slope, given):
    """A bore of 57 mm carries 3.828 L/s at 1.5 m/s, and friction alone would allow more."""
    answer = nomograms.design_submain(length="12m", head="10m", **slope, **given)
    paper = read_svg(answer.chart().to_svg())
    (reading,) = (dot for dot in paper.find("answer") if paper.top_area("zone", centre(dot)))
    assert (
        paper.top_area("zone", centre(reading))["pipe"] == answer["pipe"] == step_rows(paper)[2][2]
    )


@pytest.mark.parametrize(
    ("kind", "product"),
    [("lateral", "PE 16"), ("dripline", "Dripline 16"), ("mainline", "PVC PN 10")],
)
def test_the_product_leads_and_the_question_follows(kind, product):
    first, second = sorted(sheet(kind).labels, key=lambda label: -label.size)[:2]
    assert first.text == product
    assert second.text.endswith("?")
    assert first.centre[1] < second.centre[1]


@pytest.mark.parametrize("kind", CHART_KINDS)
def test_no_scale_is_drawn_twice(kind):
    names = {tick.data["scale"] for tick in sheet(kind).find("tick")}
    assert [name for name in names if name.endswith("-repeat")] == []


def on_curve(paper, family, value, spot):
    return crossing(paper.curves(family)[value], 1, spot[1]) == approx(spot[0], abs=0.1)


def test_the_discs_of_the_lateral_sheet_are_where_its_values_lead():
    paper = sheet("lateral")
    at, (length, head, ratio) = discs(paper), numbers(paper, 1)
    assert ratio == length / head
    assert at[1] == approx(
        [paper.scale(f"length-ratio-{way}").place(ratio) for way in "xy"], abs=0.01
    )
    assert on_curve(paper, "flow", *numbers(paper, 2), at[2])
    assert on_curve(paper, "slope", *numbers(paper, 3), at[3])
    assert (at[2][0], at[3][1], *at[4]) == approx((*at[1], at[3][0], at[2][1]))
    assert step_rows(paper)[3][2].lower().startswith(paper.band_at(*at[4]))


def test_the_discs_of_the_general_sheet_are_where_its_values_lead():
    paper = sheet("general")
    at, ratio = discs(paper), numbers(paper, 1)[-1]
    assert paper.scale("length-ratio-x").read(at[1][0]) == approx(ratio, rel=1e-3)
    assert on_curve(paper, "slope", *numbers(paper, 2), at[2])
    sides = [paper.band_at(at[3][0], at[3][1] + step) for step in (0.1, -0.1)]
    assert sides == ["desirable", "acceptable"]
    friction = paper.scale("friction-ratio").read(at[4][1])
    assert [friction, 100 * friction / ratio] == approx(
        numbers(paper, 3) + numbers(paper, 4), rel=0.005
    )


def test_the_discs_of_the_nonuniform_sheet_are_where_its_values_lead():
    paper = sheet("nonuniform")
    at, (_, _, position, _, _, fall) = discs(paper), numbers(paper, 1)
    marked = paper.scale("fall-ratio").place(fall), paper.scale("position").place(position)
    assert at[1] == approx(marked, abs=0.01)
    assert on_curve(paper, "length-ratio", numbers(paper, 3)[-1], at[3])
    lost, gained = (
        paper.scale("friction-ratio").read(at[4][0]),
        paper.scale("gain-ratio").read(at[4][1]),
    )
    assert [lost, gained] == approx(numbers(paper, 4), abs=0.005)
    assert step_rows(paper)[4][2].lower() == paper.band_at(*at[5])


@pytest.mark.parametrize(
    ("kind", "across", "up"),
    [
        ("dripline", "slope-2", "length-2"),
        ("hose", "pressure", "length"),
        ("compensation", "head-ratio", "size-ratio"),
        ("energy-gradient", "position", "share-lost"),
        ("flow-variation", "pressure-variation", "flow-variation"),
        ("uniformity", "flow-variation", "uniformity"),
        ("reach-error", "outlets", "error"),
        ("friction-factor", "reynolds", "friction-factor"),
    ],
)
def test_the_discs_of_a_plain_chart_go_up_and_across(kind, across, up):
    paper = sheet(kind)
    at = discs(paper)
    assert at[2] == approx((at[1][0], at[3][1]))
    read = [paper.scale(across).read(at[1][0]), paper.scale(up).read(at[3][1])]
    result = numbers(paper, 3)[1 if kind == "compensation" else -1]  # which goes on to a size
    assert read == approx([numbers(paper, 1)[-1], result], rel=0.012)


@pytest.mark.parametrize(
    ("kind", "up"), [("submain-level", "length-ratio"), ("submain-sloped", "slope")]
)
def test_the_discs_of_a_submain_sheet_meet_in_the_zone_of_its_pipe(kind, up):
    paper = sheet(kind)
    at = discs(paper)
    read = [paper.scale("flow").read(at[1][0]), paper.scale(up).read(at[2][1])]
    assert read == approx([numbers(paper, 1)[-1], numbers(paper, 2)[-1]], rel=1e-3)
    assert at[3] == approx((at[1][0], at[2][1]))
    assert paper.top_area("zone", at[3])["pipe"] == step_rows(paper)[2][2]


@pytest.mark.parametrize("kind", ["sizing", "mainline"])
def test_the_discs_of_an_alignment_chart_lie_along_its_two_rulers(kind):
    paper = sheet(kind)
    at, start = discs(paper), paper.scale("flow").point(*numbers(paper, 1))

    def height(through, x):
        return start[1] + (through[1] - start[1]) * (x - start[0]) / (through[0] - start[0])

    friction, bore = paper.scale("gradient"), paper.scale("diameter")
    read = [friction.read(height(at[step], friction.spots[0, 0])) for step in (1, 2, 3, 4)]
    assert [float(f"{one:.2g}") for one in read] == [numbers(paper, 2)[-1]] * 3 + numbers(paper, 4)
    (mark,) = paper.find("pipe-mark", pipe=step_rows(paper)[2][2])
    assert height(at[4], bore.spots[0, 0]) == approx(mark.paths[0][0, 1], abs=0.01)


@pytest.mark.parametrize(
    ("before", "after", "fault"),
    [
        ('class="step" data-step="2"', 'class="step" data-step="1"', "have the discs"),
        ('class="nm-trace"', 'class="nm-guide"', "off the trace"),
        ('class="nm-instruction-value"', 'class="nm-body"', "lacks its words or value"),
    ],
)
def test_the_checks_notice_a_spoilt_step(before, after, fault):
    svg = nomograms.chart("uniformity").to_svg()
    assert any(fault in found for found in step_faults(read_svg(svg.replace(before, after))))


@pytest.mark.parametrize(("count", "step"), [(1, 1.0), (18, 1.25), (36, 1.08)])
def test_the_spare_head_of_a_mainline_is_drawn_however_many_pipes_there_are(count, step):
    pipes = (
        nomograms.Pipe(f"Tubo de PVC con junta elástica {n}", 0.02 * step**n) for n in range(count)
    )
    chart = nomograms.chart(
        "mainline", catalog=nomograms.Catalog("x", tuple(pipes)), style=Style(paper="letter")
    )
    assert "Pump's outlet:" in read_svg(chart.to_svg()).text
    assert faults(chart.to_svg()) == []


def test_a_usual_value_is_rounded_and_a_given_one_is_not():
    def text(**options):
        return read_svg(
            nomograms.chart("dripline", style=Style(units="us"), **options).to_svg()
        ).text

    assert "flushing at 1 ft/s" in text(pressures="10psi")
    assert "flushing at 1.25 ft/s" in text(pressures="10psi", flush_velocity="1.25ft/s")
