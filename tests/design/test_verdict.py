"""The words, the JSON and the sheet give one verdict, and every printed limit passes."""

import json
import re

import numpy as np
import pytest
from answer_words import first_paragraph, said
from paper import read_svg
from sweeps import sampled

import nomograms
from nomograms import Catalog, NomogramsError, Pipe, design_lateral, design_submain

PC = {"pipe": "Dripline PC 20"}
BAND_WORDS = {
    "desirable": "Desirable",
    "acceptable": "Acceptable",
    "not-acceptable": "Not acceptable",
}
QUANTITY = r"[\d.]+ \w+"


def assert_sheet_agrees(answer):
    """The sheet has the answer's first words, and its marked points lie in the verdict's band."""
    paper = read_svg(answer.chart().to_svg())
    assert " ".join(said(answer).split()[:3]) in " ".join(paper.text.split())
    if answer["reason"] not in ("dry", "rating", "velocity"):
        inside = paper.scale("station").spots[[0, -1], 0] + (0.05, -0.05)
        dots = [dot.paths[0].mean(axis=0) for dot in paper.find("answer")]
        bands = [paper.band_at(np.clip(x, *inside), y) for x, y in dots[-2:]]
        assert max(bands, key=list(BAND_WORDS).index) == answer["verdict"]


def test_a_line_that_the_chart_passes_and_the_solver_fails():
    answer = design_lateral(**PC, length="240m", head="2.5bar", uphill="6%")
    assert (answer["verdict"], answer["band"]) == ("not-acceptable", "desirable")
    assert said(answer).startswith("Not acceptable")
    assert_sheet_agrees(answer)


def test_the_range_of_bores_holds_a_desirable_pipe():
    answer = design_lateral(**PC, length="350m", head="3.5bar", downhill="6%")
    assert answer["verdict"] == "desirable"
    assert answer["desirable_min_diameter_mm"] < 17.5 < answer["desirable_max_diameter_mm"]
    assert float(re.search(r"a bore over ([\d.]+) mm fails", said(answer))[1]) > 17.5


def test_the_reason_is_the_pressure_that_leaves_the_range():
    answer = design_lateral(**PC, length="150m", head="3.5bar", downhill="6%")
    assert answer["reason"] == "over-range"
    for text in (said(answer), " ".join(read_svg(answer.chart().to_svg()).text.split())):
        assert "the highest pressure is 4.17 bar" in text
        assert "the lowest pressure is" not in text


def test_compensating_emitters_are_advised_more_pressure():
    text = said(design_lateral(**PC, length="15m", head="1m"))
    assert "compensating emitters" not in text
    assert "Choose an inlet pressure in the range of 5.11 m to" in text
    assert not re.search(r"\bbar\b", text)


def random_lateral(seed):
    rng = np.random.default_rng(seed)

    def between(low, high):
        return f"{np.exp(rng.uniform(np.log(low), np.log(high))):.3g}"

    case = {"length": f"{float(between(5, 400))}m", "head": f"{between(1, 45)}m"}
    case[str(rng.choice(["uphill", "downhill", "downhill"]))] = f"{between(0.05, 9)}%"
    if seed % 4 == 0:
        case["pipe"] = str(
            rng.choice(["Tape 16", "Dripline 16", "Dripline PC 20", "Dripline PC 20"])
        )
    elif seed % 8 == 1:
        case |= {"flow": f"{between(0.01, 0.5)}L/s", "diameter": f"{between(10, 25)}mm"}
    else:
        case |= {
            "diameter": f"{between(10, 25)}mm",
            "emitter_flow": f"{between(0.6, 8)}L/h",
            "rated_head": "10m",
            "spacing": f"{between(0.2, 2)}m",
            "exponent": rng.choice([0.2, 0.5, 0.5, 1.0]),
            "barb_loss": rng.choice([None, 0.3, 1.5, "0.1m"]),
        }
    if seed % 7 == 0 and "flow" not in case:
        case["mean_flow"] = case.get("emitter_flow", "1.6L/h")
        del case["head"]
    return case | {
        "criterion": ("pressure", "pressure", "flow", "eu", "pressure")[seed % 5],
        "cv": 0.03,
    }


def row(answer, label):
    """The quantities that the answer prints in one row of its table."""
    found = re.search(rf"^  {label} +(.*)", answer.report(), re.MULTILINE)
    return re.findall(QUANTITY, found[1]) if found else []


@pytest.mark.parametrize("seed", sampled(range(60), keep=10))
def test_a_lateral_has_one_verdict_and_its_limits_pass(seed):
    case = random_lateral(seed)
    try:
        answer = design_lateral(**case)
    except NomogramsError as error:
        assert "mean_flow" in case
        assert re.search("no inlet head is high enough|falls so steeply", str(error))
        return
    assert said(answer).startswith(BAND_WORDS[answer["verdict"]] + ":")
    assert ("To make it desirable" in said(answer)) <= (answer["verdict"] != "desirable")
    assert json.loads(json.dumps(answer.to_dict(), allow_nan=False)) == answer.to_dict()
    least, most = answer["desirable_min_diameter_mm"], answer["desirable_max_diameter_mm"]
    is_inside = (least or np.inf) <= answer["inside_diameter_mm"] <= (most or np.inf)
    assert is_inside == (answer["verdict"] == "desirable")
    changes = [
        {"head": head, "mean_flow": None} for head in row(answer, "desirable inlet pressures")
    ]
    for length in row(answer, "longest desirable run"):
        share = float(length.split()[0]) / answer["length_m"]
        flow = {"flow": f"{float(case['flow'][:-3]) * share:.9f}L/s"} if "flow" in case else {}
        changes.append({"length": length, **flow})
    if "diameter" in case:
        changes += [{"diameter": bore} for bore in row(answer, "desirable bores")]
    for change in changes:
        assert design_lateral(**case | change)["verdict"] == "desirable", change
    if seed % 3 == 0:
        assert_sheet_agrees(answer)


@pytest.mark.parametrize("seed", sampled(range(24), keep=8))
def test_a_submain_has_one_verdict_and_its_limits_pass(seed):
    rng = np.random.default_rng(seed)
    case = {
        "length": f"{rng.uniform(5, 200):.1f}m",
        "head": f"{10 ** rng.uniform(0.5, 2.05):.2f}m",
        "flow": f"{10 ** rng.uniform(-0.5, 1.4):.2f}L/s",
        "outlets": rng.choice([None, 3, 40]),
        str(rng.choice(["uphill", "downhill", "downhill"])): f"{10 ** rng.uniform(-1, 0.8):.2f}%",
        "enforce_velocity": seed % 2 == 1,
    }
    answer = design_submain(**case)
    assert said(answer).startswith(BAND_WORDS[answer["verdict"]] + ":")
    assert answer["passes"] == (answer["verdict"] == "desirable")
    for bore in row(answer, "desirable bores"):
        assert design_submain(**case, diameter=bore)["verdict"] == "desirable"
    if seed % 4 == 0:
        assert_sheet_agrees(answer)


@pytest.mark.parametrize(
    ("command", "verdict"),
    [
        ("hose --length 20m --head 5m", "desirable"),
        ("hose --length 90m --head 2m --uphill 3%", "not-acceptable"),
        ("gravity examples/gravity.toml", "desirable"),
        ("compensation --length 80m --head 2m --diameter 19mm --flow 0.15L/s", "desirable"),
        ("compensation --length 80m --head 2m --diameter 9mm --flow 0.15L/s", "not-acceptable"),
    ],
)
def test_every_other_design_has_a_verdict_in_each_language(run, command, verdict, tmp_path):
    flags, sheet = ["design", *command.split()], tmp_path / "case.svg"
    assert json.loads(run(*flags, "--json", "-o", sheet)[1])["verdict"] == verdict
    assert f"{BAND_WORDS[verdict]}: " in read_svg(sheet.read_bytes()).text
    passes = verdict == "desirable"
    assert run(*flags, "--language", "es")[1].startswith("Deseable" if passes else "No aceptable")
    assert not re.search(r"\b(the|of)\b", run(*flags, "--language", "zh")[1])


def test_json_does_not_change_the_design(run):
    flags = "design lateral --length 330ft --head 15psi --flow 2gpm --units us".split()
    assert json.loads(run(*flags, "--json")[1])["pipe"] in run(*flags)[1]
    assert "Tube 0." in run(*flags)[1]
    for name, units in (("Dripline 16", "us"), ("Tape 5/8 in", "metric")):
        assert (
            name in run("design", "lateral", "--pipe", name, "--head", "1bar", "--units", units)[1]
        )


CLASSES = Catalog(
    "classes",
    tuple(
        Pipe(f"{name} {mm}", mm / 1000, name, pressure_rating=rating)
        for name, rating in (("PN 4", 40.8), ("PN 10", 102.0))
        for mm in (28, 45, 59)
    ),
)


@pytest.mark.parametrize("design", [design_submain, design_lateral])
def test_a_pipe_is_never_chosen_under_its_rating(design):
    """The inlet has less than the weaker rating, and the fall of 4 m takes the end over it."""
    case = {"length": "100m", "flow": "0.5L/s", "downhill": "4%", "catalog": CLASSES}
    assert design(**case, head="39m")["pipe"].startswith("PN 10")
    assert design(**case, head="35m")["pipe"].startswith("PN 4")
    burst = design(**case, head="120m")
    assert (burst["verdict"], burst["reason"]) == ("not-acceptable", "rating")
    assert "no pipe in catalog 'classes' will do" in said(burst)


def test_a_submain_may_be_wider_than_the_usual_ones():
    answer = design_submain(
        length="158m", head="5.18m", outlets=38, outlet_flow="1320L/h", uphill="0.178%"
    )
    assert (answer["pipe"], answer["verdict"]) == ("PVC 160", "desirable")


def test_the_velocity_limit_of_a_submain_rules_our_choice_and_is_said_of_the_users():
    """6.67 L/s runs at 1.85 m/s in PVC 75 and at 1.28 m/s in PVC 90."""
    case = {"length": "30m", "head": "10m", "flow": "6.67L/s"}
    assert design_submain(**case)["pipe"] == "PVC 90"
    assert design_submain(**case, max_velocity="2m/s")["pipe"] == "PVC 75"
    given = design_submain(**case, pipe="PVC 75")
    assert given["verdict"] == "desirable"
    assert "too fast: it reaches 1.85 m/s" in first_paragraph(given)
    assert "PVC 90 (81.4 mm bore) would keep within that limit" in said(given)
    assert design_submain(**case, enforce_velocity=True, pipe="PVC 75")["reason"] == "velocity"


def test_the_velocity_limit_of_a_lateral_does_the_same():
    """0.35 L/s runs at 2.41 m/s in PE 16, and loses only 2.6 m of 30 m."""
    case = {"length": "15m", "head": "30m", "flow": "0.35L/s"}
    assert design_lateral(**case)["pipe"] == "PE 20"
    given = design_lateral(**case, pipe="PE 16")
    assert given["verdict"] == "desirable"
    assert "too fast: it reaches 2.41 m/s" in first_paragraph(given)


def test_a_given_submain_of_a_block_that_is_too_fast():
    rows = {"rows": 40, "row_spacing": "1.5m", "length": "50m", "pipe": "Dripline 16"}
    answer = nomograms.design_block(**rows, head="1bar", submain_pipe="PVC 50")
    assert first_paragraph(answer).startswith("Desirable")
    assert "too fast" in first_paragraph(answer)


def test_a_tape_that_is_dry_and_over_its_rating_has_one_reason():
    emitters = nomograms.Emitters(1 / 3.6e6, 10.0, 0.5, 0.3, 0.1)
    catalog = Catalog("thin", (Pipe("Thin", 0.016, pressure_rating=8.0, emitters=emitters),))
    line = {"catalog": catalog, "pipe": "Thin", "length": "100m", "head": "10m", "uphill": "12%"}
    lateral, block = (
        design_lateral(**line),
        nomograms.design_block(**line, rows=4, row_spacing="1m"),
    )
    assert lateral["exact"]["runs_dry"]
    assert block["runs_dry"]
    assert lateral["reason"] == block["reason"] == "rating"
    assert "rated for" not in said(lateral) + said(block)  # a stronger tape would still run dry


def test_compensating_emitters_get_no_reading_of_the_classic_chart():
    text = said(design_lateral(**PC, length="240m", head="2.5bar", uphill="6%"))
    assert "chart" not in text
    assert "classic chart" in said(design_lateral(pipe="Tape 16", length="90m", head="1bar"))


def test_usual_velocities_are_round_in_feet():
    text = said(design_lateral(pipe="Tape 5/8 in", length="300ft", head="10psi"))
    assert "for 1 ft/s at the end" in text


def test_the_table_of_a_dripline_sheet_passes_when_typed_back():
    paper = read_svg(nomograms.chart("dripline", pipe="Dripline 16", pressures="0.5bar").to_svg())
    texts = [label.text for label in paper.labels if "body" in label.classes]
    lengths = [text.lstrip("*") for text in texts[texts.index("0.5 bar") + 3 :][:11]]
    for slope, length in zip((-4, -3, -2, -1, -0.5, 0, 0.5, 1, 2, 3, 4), lengths, strict=True):
        case = {
            "pipe": "Dripline 16",
            "head": "0.5bar",
            "downhill" if slope > 0 else "uphill": f"{abs(slope)}%",
        }
        assert design_lateral(**case, length=f"{length}m")["verdict"] == "desirable"
