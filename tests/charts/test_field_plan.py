"""The plan of a field, read back from its pages."""

import random
import re
from functools import cache
from pathlib import Path

import numpy as np
import pdfplumber
import pytest
from legibility import faults
from paper import read_svg
from PIL import Image
from sweeps import sampled, swept

import nomograms
from nomograms._charts.field_pages import pages
from nomograms._charts.parts.field_diagram import TIE, Diagram
from nomograms.render.svg import to_svg

EXAMPLE = Path(__file__).parents[2] / "examples" / "field.toml"
RECTANGLE = {
    "length": "210m",
    "width": "96m",
    "row_spacing": "1.6m",
    "downhill": "1%",
    "cross_downhill": "1.5%",
    "pipe": "Dripline 16",
    "source_flow": "5L/s",
    "need": "6mm/day",
    "distance": "80m",
}
BAR = 1e5 / 9806.65  # m of head
ODD_NAME = "<b>&amp; $x^2$ {name} 100%"


def main(start, end, length=60, more=""):
    return f'[[mains]]\nfrom = "{start}"\nto = "{end}"\nlength = "{length}m"\n{more}\n'


def outlet(name, at, flow=1):
    return f'[[outlets]]\nname = "{name}"\nat = "{at}"\nflow = "{flow}L/s"\nhead = "15m"\n'


def block(name, at):
    layout = 'rows = 4\nrow-spacing = "1.6m"\nlength = "20m"\nhead = "1bar"'
    return f'[[blocks]]\nname = "{name}"\nat = "{at}"\npipe = "Dripline 16"\n{layout}\n'


def random_tree(count, seed):
    """The feeder of each junction, and the junction of each valve."""
    pick, feeders = random.Random(seed).choice, {}
    for number in range(count):
        feeders[f"j{number}"] = pick(["source", *feeders])
    places = [name for name in feeders if name not in feeders.values()]
    places += [pick(["source", *feeders]) for _ in range(count // 2)]
    return feeders, {f"T{number}": at for number, at in enumerate(places)}


def tree_file(feeders, valves):
    mains = (main(start, end) for end, start in feeders.items())
    outlets = (outlet(name, at) for name, at in valves.items())
    return "".join(['[source]\nflow = "3L/s"\n', *mains, *outlets])


FILES = {
    "no mains": block("Only", "source"),
    "many": tree_file(*random_tree(36, seed=1)),
    "names": main("source", ODD_NAME) + block(ODD_NAME, ODD_NAME) + outlet("W" * 80, "source"),
    "failing": '[source]\nflow = "0.5L/s"\nhead = "6m"\n[crop]\nneed = "9mm/day"\n'
    + main("source", "hill", 300, 'rise = "12m"')
    + block("High", "hill")
    + outlet("Tap", "source"),
    "laid": '[source]\nhead = "40m"\nfilter-loss = "3m"\n'
    + main("source", "a", 200, 'rise = "2m"\npipe = "PVC 63"')
    + main("a", "b", 100, 'rise = "5m"\npipe = "PVC 50"')
    + outlet("Near", "a", 1)
    + outlet("Far", "b", 2),
}


@pytest.fixture(scope="module")
def field(tmp_path_factory):
    @cache
    def answer(name):
        if name == "rectangle":
            return nomograms.design_field(**RECTANGLE)
        if name == "strip":
            narrow = {"length": "900m", "width": "8m", "source_flow": "1L/s", "water_at": "right"}
            return nomograms.design_field(**RECTANGLE | narrow)
        if name == "example":
            return nomograms.design_field(EXAMPLE)
        path = tmp_path_factory.mktemp("field") / "field.toml"
        path.write_text(FILES.get(name, name), encoding="utf-8")
        return nomograms.design_field(path)

    return answer


def design_of(answer):
    return answer._design


def svgs(answer, **style):
    setup = answer._setup(nomograms.Style(**style))
    return [to_svg(page.drawing).decode() for page in pages(design_of(answer), setup)]


def all_faults(svg):
    """No pipe may strike through a name either."""
    return faults(re.sub(r'class="(mainline|submain) fine"', 'class="axis"', svg))


def pdf_text(answer, folder, **style):
    answer.save(folder / "plan.pdf", nomograms.Style(**style))
    with pdfplumber.open(folder / "plan.pdf") as pdf:
        return [" ".join(page.extract_text().split()) for page in pdf.pages]


@pytest.mark.parametrize(
    ("name", "style"),
    [
        ("rectangle", {}),
        swept(("rectangle", {"units": "us", "paper": "letter", "theme": "mono", "language": "es"})),
        swept(("strip", {"language": "zh"})),
        ("example", {"theme": "mono", "title": "Los Olivos"}),
        ("no mains", {"language": "zh", "paper": "a3"}),
        swept(("many", {"paper": "letter"})),
        ("names", {"language": "es"}),
        ("failing", {"language": "es", "paper": "letter", "units": "us"}),
    ],
)
def test_every_page_is_legible(field, name, style):
    assert [fault for svg in svgs(field(name), **style) for fault in all_faults(svg)] == []


@pytest.mark.parametrize("name", sampled(["rectangle", "strip", "example", "many"]))
def test_the_plan_is_legible_as_a_narrow_figure(field, name):
    style = nomograms.Style(width="80mm", language="es")
    assert all_faults(field(name).chart(style).to_svg()) == []


def test_a_rectangle_is_to_scale_and_shaded_by_shift(field):
    answer = field("rectangle")
    paper = read_svg(answer.chart().to_svg())
    (bar,) = (shape for shape in paper.find("axis") if "length" in shape.data)
    metres = float(bar.data["length"]) / np.ptp(bar.paths[0][:, 0])
    blocks = [shape for shape in paper.find("shift") if "name" in shape.data]
    corners = np.concatenate([shape.paths[0] for shape in blocks])
    assert metres * np.ptp(corners, axis=0) == pytest.approx([210, 96], abs=0.1)
    shifts = {shape.data["name"]: int(shape.data["shift"]) for shape in blocks}
    assert shifts == {one["name"]: one["shift"] for one in answer["blocks"]}
    assert len({tuple(shape.classes) for shape in blocks}) == len(answer["shifts"])
    for one in answer["mains"][1:]:  # the first comes from outside
        drawn = [
            np.ptp(pipe.paths[0], axis=0).sum() for pipe in paper.find("mainline", to=one["to"])
        ]
        lengths = [pipe["length_m"] for pipe in one["pipes"]]
        assert metres * np.array(drawn) == pytest.approx(lengths, abs=0.1)


def test_a_main_with_no_room_along_it_is_named_at_a_leader():
    sizes = {"length": "400m", "width": "300m", "source_flow": "25L/s", "water_at": "bottom"}
    slopes = {"downhill": None, "cross_downhill": None, "uphill": "0.5%"}
    answer = nomograms.design_field(**RECTANGLE | sizes | slopes)
    svg = svgs(answer, paper="letter")[0]
    labels = [
        one for one in read_svg(svg).labels if one.classes[0] in ("pipe-label", "curve-label")
    ]
    assert sum("PVC" in one.text for one in labels) == len(answer["mains"])
    assert all_faults(svg) == []


def test_a_crowded_plan_is_followed_by_a_diagram(field):
    answer = field("strip")
    plan, diagram = (read_svg(svg) for svg in svgs(answer)[:2])
    assert "diagram on page 2" in plan.text
    assert {one["name"] for one in answer["blocks"]} <= {label.text for label in diagram.labels}


@pytest.mark.parametrize("seed", range(5))
def test_the_lines_of_a_diagram_can_be_followed_back_to_the_tree(field, seed):
    feeders, valves = random_tree(14, seed)
    lines = Diagram(None, design_of(field(tree_file(feeders, valves))), ()).lines
    found, at, comes_from, junction = {}, {}, {}, None
    for line in lines:
        comes_from = {link.end: comes_from[link.start] for link in line.links}
        if line.junction:
            arrives = [link.role for link in line.links if link.end == line.lane]
            if arrives == [TIE]:
                assert comes_from[line.lane] == line.junction
            elif arrives:
                found[line.junction] = comes_from[line.lane]
            junction = comes_from[line.lane] = line.junction
        if line.draw:
            at[line.draw.valve.name] = junction
    assert (found, at) == (feeders, valves)


def test_a_long_diagram_goes_on_and_shows_each_valve_once(field):
    papers = [read_svg(svg) for svg in svgs(field("many"))]
    shown = [
        [one.data["name"] for one in paper.find("shift") if "name" in one.data] for paper in papers
    ]
    assert shown[0]
    assert shown[1]
    assert sorted(name for names in shown for name in names) == sorted(random_tree(36, 1)[1])
    for number, paper in enumerate(papers, start=1):
        assert f"Page {number} of {len(papers)}" in paper.text
    assert "goes on in the whole plan" in field("many").chart().to_svg()


def test_the_profile_has_the_pressures_of_hazen_and_williams(field):
    answer = field("laid")
    near, far = (one["pipes"][0]["inside_diameter_mm"] / 1000 for one in answer["mains"])
    at_a = 40 - 3 - 2 - 200 * 10.67 * (0.003 / 150) ** 1.852 / near**4.871
    at_b = at_a - 5 - 100 * 10.67 * (0.002 / 150) ** 1.852 / far**4.871
    paper = read_svg(svgs(answer)[1])
    (line,) = paper.find("trace", family="head")
    x, y = line.paths[0].T
    assert paper.scale("station").read(x) == pytest.approx([0, 0, 200, 300], abs=0.1)
    assert paper.scale("head").read(y) == pytest.approx([40, 37, at_a, at_b], abs=0.05)
    (need,) = (one for one in paper.find("dashed") if np.ptp(one.paths[0][:, 0]) > 50)
    assert paper.scale("head").read(need.paths[0][0, 1]) == pytest.approx(15, abs=0.01)


def test_the_bars_of_the_timetable_follow_each_other(field):
    answer = field("example")
    paper = read_svg(answer.chart().to_svg())
    marks = {label.text: label.centre[0] for label in paper.labels if "small" in label.classes}
    bars = [one.paths[0][:, 0] for one in paper.find("shift") if "name" not in one.data]
    ends = sorted(bar.max() for bar in bars if bar.min() > 100)
    hours = 12 * (np.array(ends) - marks["0 h"]) / (marks["12 h"] - marks["0 h"])
    assert hours == pytest.approx(np.cumsum([one["hours"] for one in answer["shifts"]]), abs=0.02)


def test_the_pdf_has_the_valves_the_pump_and_the_parts(field, tmp_path):
    answer = field("example")
    plan, pressures, parts = pdf_text(answer, tmp_path)
    north = next(one for one in answer["blocks"] if one["name"] == "North")
    assert re.search(rf"North gate .* 1 bar {north['valve_head_m'] / BAR - 1:.2f} bar", plan)
    assert "The pump must give" in pressures
    for part in answer["parts"]:
        line = rf"{part['name']} {part['code'] or ''} ?[\d.]+( m)? {part['quantity']:g}\b"
        assert re.search(line, parts), part
    assert f"Total of the priced parts: {answer['total_cost']:.2f} EUR" in parts
    assert "leaves out the parts that have no price" in parts


@pytest.mark.parametrize("name", ["rectangle", "failing"])
def test_the_pdf_has_the_verdict_and_every_warning(field, name, tmp_path):
    answer = field(name)
    texts = pdf_text(answer, tmp_path)
    assert " ".join(answer.report().split()[:6]) in texts[0]
    page = int(re.search(r"other warnings on page (\d+)", texts[0])[1])
    for warning in answer["warnings"]:
        assert warning[1:] in texts[0] + texts[page - 1]
    assert "no total" in texts[-1]


def test_names_stay_text(field, tmp_path):
    assert ODD_NAME in read_svg(field("names").chart().to_svg()).text
    assert all(ODD_NAME in text for text in pdf_text(field("names"), tmp_path))


def test_every_page_has_the_logo_and_the_title(field, tmp_path):
    Image.new("RGB", (40, 14), "green").save(tmp_path / "logo.png")
    style = nomograms.Style(logo=tmp_path / "logo.png", title="Los Olivos")
    for name in ("first.pdf", "second.pdf"):
        field("example").save(tmp_path / name, style)
    assert (tmp_path / "first.pdf").read_bytes() == (tmp_path / "second.pdf").read_bytes()
    with pdfplumber.open(tmp_path / "first.pdf") as pdf:
        assert pdf.metadata["Title"] == "Los Olivos"
        assert [len(page.images) for page in pdf.pages] == [1, 1, 1]
        assert all("Los Olivos" in page.extract_text() for page in pdf.pages)


def test_a_figure_is_one_page_as_a_pdf_too(field, tmp_path):
    (text,) = pdf_text(field("rectangle"), tmp_path, figure=True)
    assert "Timetable" not in text
    assert "Shift 4" in text
