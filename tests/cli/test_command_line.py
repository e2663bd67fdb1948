import os
import subprocess
import sys

import pytest
from paper import read_svg

import nomograms

DESIGNS = ("lateral", "submain", "mainline", "compensation", "gravity", "hose")
COMMANDS = ["", "build", "chart", "design", "catalog", "catalog show", "catalog template"]
COMMANDS += [f"chart {kind}" for kind in nomograms.CHART_KINDS] + [
    f"design {kind}" for kind in DESIGNS
]


def python(*arguments, **environment):
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        env=os.environ | environment,
        capture_output=True,
        check=True,
    )


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(run, command):
    status, out, _ = run(*command.split(), "--help")
    assert status == 0
    assert f"example:\n  nomograms {command}".strip() in out


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("chart lateral --diameter 0mm", "diameter '0mm' is out of range"),
        ("chart lateral --diameter -16mm", "diameter '-16mm' is out of range"),
        ("chart lateral --diameter 16km", "out of range"),
        ("chart lateral --diameter 16cubits", "unknown unit"),
        ("chart lateral --pipe Nope", "has no pipe 'Nope'"),
        ("chart lateral --diameter 16mm --limits 40%,20%", "two rising values"),
        ("chart lateral --diameter 16mm --flows 0.1L/s,900L/s", "flow curve 900 is off the chart"),
        ("chart lateral --diameter 16mm --exponent 0.5", "use the refined method"),
        ("chart lateral --diameter 16mm --width 60mm", "80 to 190 mm"),
        ("chart lateral --diameter 16mm --font README.md", "cannot be embedded"),
        ("chart lateral --colour red", "unrecognized arguments"),
        ("chart sizing --method refined", "no refined method"),
        ("chart sizing --series Nope", "has no series"),
        ("chart mainline --catalog missing.csv", "no such file"),
        ("chart mainline --catalog metrik", "built-in catalog"),
        ("chart mainline --flow-range 0.001L/s,0.01L/s", "has none there"),
        ("chart dripline --catalog pvc-pn6", "the dripline is missing"),
        ("chart pie", "chart 'pie' is unknown"),
        ("design lateral --length 100m", "the inlet head is missing"),
        ("design submain --length 100m", "required: --head"),
        ("design lateral --length 100m --head 10m --flow 1L/s --downhill -1%", "out of range"),
        ("design gravity Makefile", "not valid TOML"),
        ("frobnicate", "command 'frobnicate' is unknown"),
    ],
)
def test_bad_input_gets_one_line_and_spoils_nothing(run, file, command, cause):
    earlier = file("earlier", "chart.pdf")
    status, out, error = run(*command.split(), "-o", earlier)
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert cause in error
    assert [path.read_text() for path in earlier.parent.iterdir()] == ["earlier"]


def test_a_place_that_cannot_be_written(run, file):
    blocked = file("a file, not a folder") / "inside"
    for *arguments, cause in (
        ("build", "-o", blocked, "cannot write to"),
        ("chart", "general", "-o", blocked / "a.svg", "cannot write to"),
        ("chart", "general", "-o", blocked / "a.doc", "cannot tell the format"),
    ):
        status, _, error = run(*arguments)
        assert (status, error.count("\n")) == (2, 1)
        assert cause in error


@pytest.mark.usefixtures("thin_books")
def test_an_empty_catalog_leaves_the_earlier_book(run, file, tmp_path):
    assert run("build", file("name,bore (mm)\nA,13.6\n"), "-o", tmp_path / "out")[0] == 0
    before = (tmp_path / "out/field-book.pdf").read_bytes()
    status, _, error = run("build", file("name,bore (mm)\n"), "-o", tmp_path / "out")
    assert (status, error.count("\n")) == (2, 1)
    assert (tmp_path / "out/field-book.pdf").read_bytes() == before


def test_ranges_and_curves_can_be_overridden(run, tmp_path):
    flags = "--diameter 16 mm --flows 360L/h,0.2L/s --slopes 1%,6% --ratio-range 2,40".split()
    assert run("chart", "lateral", *flags, "-o", tmp_path / "a.svg")[0] == 0
    paper = read_svg((tmp_path / "a.svg").read_bytes())
    assert (sorted(paper.curves("flow")), sorted(paper.curves("slope"))) == (
        [0.1, 0.2],
        [-6, -1, 0, 1, 6],
    )
    assert paper.scale("length-ratio-x").values[[0, -1]].tolist() == [2, 40]


@pytest.mark.usefixtures("thin_books")
def test_a_terminal_gets_a_progress_bar(run, file, tmp_path, monkeypatch):
    catalog = file("name,bore (mm)\nA,13.6\n")
    assert run("build", catalog, "-o", tmp_path / "out")[2] == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    assert "Drawing sheets" in run("build", catalog, "-o", tmp_path / "out")[2]


def test_version_as_a_module():
    assert (
        python("-m", "nomograms", "--version").stdout.decode().strip()
        == f"nomograms {nomograms.__version__}"
    )


@pytest.mark.sweep
def test_an_ascii_locale_and_another_hash_seed_give_the_same_book(file, tmp_path):
    catalog = file("name,bore (mm)\nTubería 水,13.6\nPVC,59\n")
    ascii_only = {
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
        "PYTHONHASHSEED": "1",
    }
    for folder, environment in (("a", ascii_only), ("b", {"PYTHONHASHSEED": "2"})):
        python(
            "-m",
            "nomograms",
            "build",
            catalog,
            "-o",
            tmp_path / folder,
            "--language",
            "es",
            **environment,
        )
    assert (tmp_path / "a/manifest.json").read_bytes() == (
        tmp_path / "b/manifest.json"
    ).read_bytes()
    assert b"Tuber" in python("-m", "nomograms", "catalog", "show", catalog, **ascii_only).stdout


@pytest.mark.sweep
def test_the_book_imports_neither_matplotlib_nor_scipy(tmp_path):
    script = "import nomograms, sys; nomograms.build(output=sys.argv[1]); print(*sys.modules)"
    modules = set(python("-c", script, tmp_path).stdout.decode().split())
    assert modules & {"matplotlib", "scipy", "numpy"} == {"numpy"}


def test_the_help_of_a_block_is_in_order(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    text = run("design", "block", "--help")[1]
    headings = ["example:", "rows:", "emitters:", "submain:", "limits:", "output:"]
    lines = text.splitlines()
    assert [line for line in lines if line in headings] == headings
    assert text.index("example:") < text.index("--row-spacing VALUE  ")
    assert text.index("submain:") < text.index("--submain-taper") < text.index("limits:")
    assert len(lines) < 100
    assert "--method" not in text
    assert " --series" not in text
    assert "--cv" not in run("chart", "block", "--help")[1]


def test_a_flag_for_a_missing_profile_is_not_dropped_in_silence(run, file):
    catalog = file("name,inside diameter (mm)\nTube,16\n")
    case = [*"design lateral --length 50m --head 10m --flow 0.1L/s --catalog".split(), catalog]
    status, _, errors = run(*case, "--encoding", "cp1252", "--catalog-encoding", "utf-8")
    assert status == 0
    assert "--encoding is not used" in errors
    assert run(*case, "--catalog-encoding", "utf-8")[2] == ""
