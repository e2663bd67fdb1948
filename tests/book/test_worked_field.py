"""The worked field, followed with a ruler on the pages that it names."""

import re

import numpy as np
import pytest
from block_ruler import read_block
from books import PrintedBook
from edited import MOST_WORDS, step_rows, word_count
from legibility import faults
from paper import crossing
from pytest import approx
from sweeps import sampled

import nomograms
from nomograms import Catalog, Style
from nomograms._base.units import unit_system
from nomograms._book.worked.rulers import ruler_readings
from nomograms._charts.parts.alignment_scales import AlignmentScales
from nomograms._wording.words import Words
from nomograms.solvers.friction import FULL_FLOW

pytestmark = pytest.mark.xdist_group("book")


def pipe_marks(paper):
    """Each pipe of an alignment chart, with the place of its mark."""
    return {mark.data["pipe"]: mark.paths[0][0] for mark in paper.find("pipe-mark") if mark.data}


def lay_ruler(paper, flow, percent):
    """The bore at the crossing, and the pipes at or above it, the nearest first."""
    middle = paper.scale("diameter")
    edge = np.array([paper.scale("flow").point(flow), paper.scale("gradient").point(percent)])
    y, marks = crossing([edge], 0, middle.spots[0, 0]), pipe_marks(paper)
    above = [name for name in marks if marks[name][1] <= y]
    return middle.read(y), sorted(above, key=lambda name: -marks[name][1])


def real_friction(paper, flow, pipe):
    (x0, y0), right = paper.scale("flow").point(flow), paper.scale("gradient")
    x1, y1 = paper.scale("diameter").spots[0, 0], pipe_marks(paper)[pipe][1]
    return right.read(y0 + (y1 - y0) * (right.spots[0, 0] - x0) / (x1 - x0))


def longest_run(paper, panel, percent):
    slopes, lengths = paper.scale(f"slope-{panel}"), paper.scale(f"length-{panel}")
    heights = np.linspace(lengths.place(0) - 0.1, lengths.spots[-1, 1], 200)
    return lengths.read(
        next(y for y in heights if paper.band_at(slopes.place(percent), y) != "desirable")
    )


def book_of(folder, *names, **options):
    pipes = tuple(one for one in nomograms.read_catalog().pipes if one.name in names)
    return PrintedBook(nomograms.build(Catalog("few", pipes), folder, **options))


@pytest.fixture(scope="module")
def us_book(tmp_path_factory):
    names = ("Tape 5/8 in", "PVC 2 in", "PVC 2-1/2 in", "PVC 3 in", "PVC 3-1/2 in", "PVC 4 in")
    pipes = tuple(one for one in nomograms.read_catalog("us").pipes if one.name in names)
    folder = tmp_path_factory.mktemp("us")
    return PrintedBook(nomograms.build(Catalog("us", pipes), folder, style=Style(units="us")))


def block_design(printed, **dripline):
    (spacing,), (count,) = printed.worked("rows, # m apart"), printed.worked("Each has # rows")
    (run,) = printed.worked("with runs of # m.")
    return nomograms.design_block(
        rows=int(count),
        row_spacing=f"{spacing}m",
        length=f"{run}m",
        back_length=f"{run}m",
        **dripline,
    )


def example_on(printed, title):
    """The value beside each step of the sheet that the worked field names by this title."""
    paper = printed.paper(*printed.worked(f"“{title}” (page #)"))
    return [value for _, _, value in step_rows(paper)]


def traced_numbers(printed, title):
    return sorted(map(float, re.findall(r"[\d.]+", " ".join(example_on(printed, title)))))


def valve_line(printed, label, unit="m"):
    return np.array(printed.worked(f"{label}, {unit} # # # #"))


def test_start_here_has_the_steps_of_the_worksheet(printed):
    def steps(page):
        """Each bold title, with the number in the disc on its left."""
        words = printed.words(page)
        numbers = [
            one for one in words if one["x0"] < 60 and one["non_stroking_color"] == (1, 1, 1)
        ]
        return [
            (int(number["text"]), title["text"].strip())
            for number in numbers
            for title in words
            if "Bold" in title["fontname"]
            and 0 < title["x0"] - number["x1"] < 15
            and abs(title["top"] - number["top"]) < 3
        ]

    assert steps(3) == steps(4) + steps(5) + steps(6)
    assert [number for number, _ in steps(3)] == list(range(1, 13))


def test_the_runs_and_the_cut_across_the_rows(printed):
    (page,) = printed.worked("“Longest run of a dripline” (page #)")
    product, bar = printed.worked("We take @ at H = # bar")
    (in_100,) = printed.worked("100 m then take # L/h")
    percent, down, up, *kept = printed.worked(
        "At # %, the table gives # m downhill and # m uphill. We allow # m and # m"
    )
    length, half, parts, part = printed.worked(
        "rows of # m would have runs of # m. So we cut the field into # parts, each # m long"
    )
    (run,) = printed.worked("with runs of # m.")
    paper = printed.paper(page)
    assert printed.pages_of("dripline", product) == [page]
    assert re.search(rf"{bar:g} bar \S+ L/h {in_100:g} L/h", paper.text)
    assert float(paper.find("band", band="desirable")[1].data["pressure"]) == approx(bar)
    assert [longest_run(paper, 2, way * percent) for way in (1, -1)] == approx([down, up], abs=1.5)
    assert kept == approx([0.9 * down, 0.9 * up], abs=1)
    assert length == 2 * half == parts * part == 2 * parts * run
    assert part > down > kept[1] >= run
    start, _, longest = example_on(printed, "Longest run of a dripline")
    assert (start, longest) == (f"{bar:g} bar, {percent:g} % uphill", f"{up:g} m")
    assert "High end Low end Middle" in printed.worksheet


def test_the_cut_along_the_rows_and_the_hours(printed):
    (in_100,) = printed.worked("100 m then take # L/h")
    width, rows, spacing = printed.worked("and # m wide. It has # rows, # m apart")
    each, total = printed.worked(f"One part has {rows:g} × # m = # m of rows")
    part_flow, source, ratio, strips = printed.worked("# L/s ÷ # L/s = #, so we cut it into #")
    blocks, count, flow = printed.worked("has # blocks. Each has # rows and takes Q = # L/s")
    assert (width, total, rows) == (rows * spacing, rows * each, strips * count)
    assert [part_flow, strips * flow] == approx([total / 100 * in_100 / 3600] * 2, rel=0.003)
    assert (ratio, np.ceil(ratio)) == (approx(part_flow / source, abs=0.01), strips)
    (need,), (more,) = printed.worked("needs # mm/day"), printed.worked("more, that is # h")
    litres = need * count * each * spacing / 0.9
    assert 1.08 < more / (litres / flow / 3600) < 1.15
    emitter, every, read = printed.worked(
        f"With # L/h every # m, rows {spacing:g} m apart and {need:g} mm/day, we read about # h"
    )
    assert 0 <= read - litres / flow / 3600 < 0.1
    traced = traced_numbers(printed, "Hours of watering")
    assert traced == approx(sorted([emitter, every, spacing, need, read]), rel=0.02)
    assert printed.worked("take turns, for # h a day") == [approx(blocks * more)]


def test_the_block(printed):
    (page,) = printed.worked("“Evenness of a whole block” (page #)")
    (percent,) = printed.worked("At # %, the table")
    runs, run, total, first = printed.worked("# runs of # m make # m, which lead to @.")
    length, fall = printed.worked("The submain is # m long and falls # m")
    pipe, variation = printed.worked("With @, the block varies by # %")
    product, bar = printed.worked("We take @ at H = # bar")
    paper = printed.paper(page)
    bores = {one.name: round(1000 * one.bore, 1) for one in nomograms.read_catalog().pipes}
    assert printed.pages_of("block", product) == [page]
    y = paper.scale("dripline").place(total)
    met = (
        bore for bore, line in paper.curves("pipe").items() if np.concatenate(line)[:, 1].max() > y
    )
    assert bores[first] == min(met)
    band, *shares = read_block(
        paper, run, percent, total, bores[pipe], length, both_sides=True, fall=fall
    )
    assert (band, sum(shares)) == ("desirable", approx(variation, abs=1))
    assert example_on(printed, "Evenness of a whole block") == [
        f"{run:g} m, {percent:g} %, both sides",
        f"{runs:g} × {run:g} m = {total:g} m: {pipe}",
        f"{length:g} m",
        f"Falls {fall:g} m",
        f"Desirable, {variation:g} %",
    ]
    design = block_design(
        printed, pipe=product, head=f"{bar}bar", downhill=f"{percent}%", submain_pipe=pipe,
        submain_downhill=f"{100 * fall / length}%",
    )  # fmt: skip
    assert (design["verdict"], design["warnings"]) == ("desirable", [])
    assert 100 * design["pressure_variation"] == approx(variation, abs=2)


@pytest.mark.parametrize(
    ("which", "flow_unit", "bore_unit", "unit"),
    sampled([("printed", "L/s", "mm", "m"), ("us_book", "gpm", "in", "ft")]),
)
def test_the_mainline_is_the_first_pipe_above_the_ruler(request, which, flow_unit, bore_unit, unit):
    printed = request.getfixturevalue(which)
    paper = printed.paper(*printed.worked("“Pipe size for mainlines” (page #)"))
    flow, allowed, least, pipe, most, percent = printed.worked(
        f"From # {flow_unit} to # %, the ruler crosses at # {bore_unit}. "
        f"We take @, which may carry # {flow_unit}. Its ΔH/L is # %"
    )
    bore, pipes = lay_ruler(paper, flow, allowed)
    assert (bore, pipes[0]) == (approx(least, rel=0.003), pipe)
    assert flow <= most
    assert real_friction(paper, flow, pipe) == approx(percent, rel=0.05)
    assert example_on(printed, "Pipe size for mainlines") == [
        f"Q = {flow:g} {flow_unit}",
        f"No pump yet: {allowed:g} %",
        pipe,
        f"ΔH/L = {percent:g} %",
    ]
    lengths, rises, friction, lost, extra = (
        valve_line(printed, label, unit)
        for label in ("from the well", "top of the well", "Friction", "friction", "off")
    )
    assert friction == approx(1.1 * lengths * percent / 100, abs=0.051)
    assert [*lost, *extra] == approx([*(rises + friction), *(lost.max() - lost)])
    *heads, pump = printed.worked(f"# + # + # + # = # {unit}")
    assert printed.worked(f"leaves # {unit} at its outlet") == [approx(pump - heads[3])]
    assert (heads[1], sum(heads)) == (lost.max(), approx(pump))
    assert f"Pump's outlet: {pump - heads[3]:g} {unit}" in paper.text


def test_a_pipe_just_above_the_ruler_is_not_passed_over():
    """102 gpm at 2 % cross at 3.128 in, and the bore of PVC 3 in is 3.166 in."""
    say = Words(unit_system("us"))
    pipes = [one for one in nomograms.read_catalog("us").pipes if one.series == "PVC Class 200"]
    scales = AlignmentScales(say, FULL_FLOW, (1e-4, 1.0), (1e-4, 0.1), (0.0, 1.0), *[pipes] * 3)
    flow = say.units.flow.to_si(102.5)
    reading = next(ruler_readings(say, [(None, scales)], "mainline", flow, 0.02))
    assert (reading.pipe.name, reading.is_clear) == ("PVC 3 in", False)


def test_design_field_cuts_the_same_blocks(printed):
    length, width = printed.worked("The field is # m long and # m wide")
    (spacing,), (need,) = printed.worked("rows, # m apart"), printed.worked("needs # mm/day")
    product, bar = printed.worked("We take @ at H = # bar")
    (source,) = printed.worked("The well gives # L/s")
    slope, cross_slope = printed.worked("these ways: # % # %")
    design = nomograms.design_field(
        length=f"{length}m", width=f"{width}m", row_spacing=f"{spacing}m", uphill=f"{slope}%",
        cross_downhill=f"{cross_slope}%", pipe=product, head=f"{bar}bar",
        source_flow=f"{source}L/s", need=f"{need}mm/day",
    )  # fmt: skip
    blocks, count = printed.worked("has # blocks. Each has # rows")
    assert design["verdict"] == "desirable"
    assert [block["rows"] for block in design["blocks"]] == [count] * len(design["shifts"])
    assert len(design["shifts"]) == blocks
    bought = {part["name"]: part["needed"] for part in design["parts"]}
    assert printed.worked(f"Laterals # m of {product}") == [approx(bought[product])]
    assert printed.worked("end closures # of each") == [bought["Start connector"]]


def test_design_field_passes_the_field_as_it_is_printed(printed, tmp_path):
    """The book takes each emitter's flow at H, so it asks a little more of the pump."""
    (spacing,), (need,) = printed.worked("rows, # m apart"), printed.worked("needs # mm/day")
    product, bar = printed.worked("We take @ at H = # bar")
    (run,), (count,) = printed.worked("with runs of # m."), printed.worked("Each has # rows")
    slope, cross_slope = printed.worked("these ways: # % # %")
    (submain,), (main,) = printed.worked("With @, the block"), printed.worked("mm. We take @,")
    (source,), (hours,) = printed.worked("well gives # L/s"), printed.worked("for # h a day")
    _, _, loss, lift, pump = printed.worked("# + # + # + # = # m")
    names = ["source", *"ABCD"]
    lengths, rises = (
        dict(zip(names, [0, *valve_line(printed, f"{label} the well")], strict=True))
        for label in ("from", "top of")
    )
    corner, along, across, rise = printed.worked("The rise to valve D is: # + # − # = # m")
    assert rises["D"] == rise == approx(corner + along - across)
    assert [along, across] == approx(
        [3 * run * slope / 100, count * spacing * cross_slope / 100], abs=0.05
    )
    text = f"""fittings = "10%"
        source = {{flow = "{source}L/s", lift = "{lift}m", filter-loss = "{loss}m"}}
        crop = {{need = "{need}mm/day"}}
    """
    laid = 0
    for start, end in (("source", "A"), ("A", "B"), ("A", "C"), ("B", "D")):
        rise, laid = rises[end] - rises[start], laid + lengths[end] - lengths[start]
        text += f"""[[mains]]
            from = "{start}"
            to = "{end}"
            pipe = "{main}"
            length = "{lengths[end] - lengths[start]}m"
            {"rise" if rise > 0 else "fall"} = "{abs(rise):.1f}m"
            [[blocks]]
            name = "Block {end}"
            at = "{end}"
            pipe = "{product}"
            head = "{bar}bar"
            rows = {count:g}
            row-spacing = "{spacing}m"
            length = "{run}m"
            back-length = "{run}m"
            downhill = "{slope}%"
            submain-pipe = "{submain}"
            submain-downhill = "{cross_slope}%"
        """
    (tmp_path / "field.toml").write_text(text)
    design = nomograms.design_field(tmp_path / "field.toml")
    assert design["verdict"] == "desirable"
    assert 0.9 * hours < design["hours"] <= hours
    assert 0.97 * pump < design["pump"]["head_m"] <= pump
    taken_off = [block["take_off_m"] for block in design["blocks"]]
    assert taken_off == approx(valve_line(printed, "take off"), abs=0.4)
    (flow,), (power,) = printed.worked("must give # L/s"), printed.worked("it takes about # kW")
    assert 0.9 * flow < design["pump"]["flow_lps"] <= flow
    assert power == approx(0.981 * flow * pump / 70, abs=0.05)
    assert traced_numbers(printed, "Power of the pump") == approx(
        sorted([flow, pump, 70, power]), rel=0.02
    )
    assert printed.worked(f"Mainline # m of {main}") == [laid]


def test_a_field_of_plain_tubes(tmp_path):
    printed = book_of(tmp_path, "PE 16", "PVC 50", "PVC 63", "PVC 75")
    paper = printed.paper(*printed.worked("“Lateral on a uniform slope” (page #)"))
    readings = re.findall(
        r"A run of (\S+) m takes (\S+) L/s. At L/H = (\S+) it varies by \d+ %, which is (.+?)\.",
        printed.worksheet,
    )
    assert [band == "desirable" for *_, band in readings] == [False, True]
    for _, flow, ratio, band in readings:
        x = paper.scale("length-ratio-x").place(float(ratio))
        met = {
            q: crossing([np.concatenate(curve)], 0, x)
            for q, curve in sorted(paper.curves("flow").items())
        }
        y = np.interp(float(flow), *zip(*((q, y) for q, y in met.items() if y), strict=True))
        assert paper.band_at(paper.scale("gain-ratio").place(0), y) == band.replace(" ", "-")
    run, flow, ratio, _ = readings[1]
    assert example_on(printed, "Lateral on a uniform slope")[:3] == [
        f"{run} m ÷ 10 m = {ratio}",
        f"Q = {flow} L/s",
        "level",
    ]
    flow, allowed, least, pipe = printed.worked(
        "From # L/s to # %, the ruler crosses at # mm. We take @,"
    )
    share, head, length = printed.worked("We allow # % of # m in # m.")
    assert allowed <= share * head / length < 1.1 * allowed
    title = "Pipe size for laterals and submains"
    bore, above = lay_ruler(printed.paper(*printed.worked(f"“{title}” (page #)")), flow, allowed)
    assert bore == approx(least, rel=0.003)
    assert pipe in above
    assert example_on(printed, title)[:3] == [f"Q = {flow:g} L/s", f"ΔH/L = {allowed:g} %", pipe]
    emitters = {"emitter_flow": "2L/h", "rated_head": "10m", "spacing": "0.5m", "barb_loss": 0.4}
    design = block_design(printed, pipe="PE 16", head="10m", submain_pipe=pipe, **emitters)
    assert design["verdict"] == "desirable"
    assert word_count(paper) <= MOST_WORDS
    assert faults(printed.svg(*printed.worked("uniform slope” (page #)"))) == []


@pytest.mark.sweep
def test_a_field_of_compensating_driplines(tmp_path):
    printed = book_of(tmp_path, "Dripline PC 20", "PVC 63", "PVC 90", "PVC 110")
    product, bar = printed.worked("We take @ at H = # bar")
    pipe, least = printed.worked("With @, the block needs # bar, so H is enough")
    assert least <= bar
    assert example_on(printed, "Evenness of a whole block")[-1] == f"{least:g} bar"
    assert "% more, that is" not in printed.worksheet
    assert "The ground is level" in printed.worksheet
    design = block_design(printed, pipe=product, head=f"{least}bar", submain_pipe=pipe)
    assert design["verdict"] == "desirable"


@pytest.mark.sweep
def test_a_field_under_a_tank(bucket_book):
    (head,) = bucket_book.worked("We take Tape at H = # m")
    (pipe,) = bucket_book.worked("With @, the block varies")
    (page,) = bucket_book.worked("whole block” (page #)")
    assert f"{head:g} m at the valve" in bucket_book.texts[page]
    tape = {"emitter_flow": "1L/h", "rated_head": "1bar", "spacing": "0.3m", "barb_loss": 0.1}
    bore = {"PE 32": "28mm", "PE 50": "44mm"}[pipe]
    design = block_design(
        bucket_book, diameter="16.2mm", head=f"{head}m", submain_diameter=bore, **tape
    )
    assert design["verdict"] == "desirable"
    *heads, height = bucket_book.worked("# + # + # = # m. The bottom of the tank")
    assert sum(heads) == approx(height)
    assert bucket_book.worked("for # h a day")[0] <= 22
    assert "Pressure regulator" not in bucket_book.worksheet


@pytest.mark.sweep
def test_the_mainline_sheets_of_a_book_for_a_tank_speak_of_no_pump(bucket_book):
    (height,) = bucket_book.worked("= # m. The bottom of the tank")
    (traced,) = bucket_book.worked("for mainlines” (page #)")
    assert f"Height of the tank: {height:g} m" in bucket_book.texts[traced]
    pages = [sheet["page"] for sheet in bucket_book.sheets if sheet["kind"] == "mainline"]
    assert ["pump" in bucket_book.texts[page].lower() for page in pages] == [False, False]
    assert "raise the tank" in bucket_book.texts[max(bucket_book.texts)]


@pytest.mark.parametrize(
    ("name", "admissions"),
    sampled(
        [
            ("PE 16", ["No sheet of this book gives such a pipe", "pipe with a bore of"]),
            ("PVC 160", ["could not be checked with the sheets", "lateral, still to be chosen"]),
        ]
    ),
)
def test_a_step_that_the_catalog_cannot_do_is_admitted(tmp_path, name, admissions):
    printed = book_of(tmp_path, name)
    assert "the book has no sheet for it" in printed.texts[3]
    assert [words for words in admissions if words not in printed.worksheet] == []


@pytest.mark.sweep
def test_the_worked_field_says_what_is_not_known_of_its_product(tmp_path):
    emitters = nomograms.Emitters(2 / 3.6e6, 10.0, 0.0, 0.3)
    catalog = Catalog("One line", (nomograms.Pipe("PC 16", 0.0138, emitters=emitters),))
    with pytest.warns(nomograms.NomogramsWarning):
        printed = PrintedBook(nomograms.build(catalog, tmp_path))
    assert "Its working range is not known" in printed.worksheet
    assert "Its barb loss is not known" in printed.worksheet
    assert "have no known working range" in printed.texts[8]
