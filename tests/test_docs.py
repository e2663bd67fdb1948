"""The examples of the README, the docs and `--help` run as printed."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from sweeps import swept

import nomograms

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
KINDS = [f"chart {kind}" for kind in nomograms.CHART_KINDS]
KINDS += [name.replace("_", " ") for name in nomograms.__all__ if name.startswith("design_")]


def pages_with(pattern):
    return [page for page in PAGES if re.search(pattern, page.read_text("utf-8"), re.MULTILINE)]


WITH_EXAMPLES = pages_with(r"^nomograms |^```python")
WITH_BOOKS = pages_with(r"^nomograms build|nomograms\.build\(")


@pytest.fixture
def _beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")
@pytest.mark.usefixtures("_beside_the_examples")
@pytest.mark.parametrize(
    "page",
    [swept(page) if page in WITH_BOOKS else page for page in WITH_EXAMPLES],
    ids=lambda page: page.name,
)
def test_the_examples_of_a_page(page, run):
    """A `text` block after commands is part of what the last one printed."""
    names, printed = {}, ""
    text = page.read_text(encoding="utf-8")
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        if language == "python":
            exec(block, names)
        elif language == "text":
            assert block in printed
        elif language == "sh":
            for words in (
                shlex.split(line, comments=True) for line in block.replace("\\\n", "").splitlines()
            ):
                if words[:1] == ["nomograms"]:
                    status, printed, error = run(*words[1:])
                    assert status == 0, error


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_of_a_page(page):
    prose = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    links = re.findall(r'(?:\]\(|src=")([^)#"]+)', prose)
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.usefixtures("_beside_the_examples")
@pytest.mark.parametrize(
    "command",
    [swept("build"), "check", "catalog show", "catalog import", "catalog template", *KINDS],
)
def test_the_example_in_each_help(command, run):
    example = run(*command.split(), "--help")[1].split("example:\n")[1].splitlines()[0]
    assert example.strip().startswith(f"nomograms {command}")
    assert run(*shlex.split(example)[1:])[0] == 0
