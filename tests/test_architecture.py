import ast
import doctest
import importlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import nomograms

ROOT = Path(__file__).parent.parent


def imports(folder):
    """The top-level packages that a folder imports. Climbing out of it counts as `nomograms`."""
    names = set()
    for path in (ROOT / folder).rglob("*.py"):
        depth = len(path.relative_to(ROOT / folder).parts)
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not 0 < node.level <= depth:
                names.add("nomograms" if node.level else node.module)
    return {name.split(".")[0] for name in names}


def test_solvers_import_only_numerics():
    assert imports("solvers") - sys.stdlib_module_names == {"numpy", "scipy"}
    assert not imports("solvers") & {"io", "os", "pathlib"}


def test_render_imports_neither_sibling():
    assert imports("render") - sys.stdlib_module_names == {
        "numpy",
        "reportlab",
        "svgwrite",
        "matplotlib",
        "fontTools",
        "PIL",
    }


def test_nomograms_reaches_its_siblings_by_their_installed_names():
    assert not imports("nomograms") & {"solvers", "render", "reportlab", "svgwrite"}


def test_the_layers_import_one_way(tmp_path):
    """import-linter cannot follow the folder mapping, so it reads a copy laid out as the wheel."""
    for folder, place in (("nomograms", ""), ("solvers", "solvers"), ("render", "render")):
        shutil.copytree(ROOT / folder, tmp_path / "nomograms" / place)
    linted = subprocess.run(
        [Path(sys.executable).with_name("lint-imports"), "--config", ROOT / "pyproject.toml"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert linted.returncode == 0, linted.stdout
    assert "3 kept, 0 broken" in linted.stdout


def test_modules_are_loaded_by_name_in_two_places():
    loaders = [
        path.relative_to(ROOT).as_posix()
        for folder in ("nomograms", "solvers", "render")
        for path in sorted((ROOT / folder).rglob("*.py"))
        if re.search("import_module|__import__", path.read_text(encoding="utf-8"))
    ]
    assert loaders == ["nomograms/__init__.py", "nomograms/_api/registry.py"]


def test_private_folders_have_an_underscore_and_the_files_in_them_have_none():
    for path in (ROOT / "nomograms").rglob("[!_]*.py"):
        top, *inner = path.relative_to(ROOT / "nomograms").parts
        assert top.startswith("_"), path
        assert not any(name.startswith("_") for name in inner), path
    assert list((ROOT / "nomograms").glob("*/**/_[a-z]*.py")) == []


def test_every_public_name_is_there_and_documented():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [
        name for name in nomograms.__all__ if not getattr(nomograms, name) or name not in manual
    ] == []


@pytest.mark.parametrize(
    "path",
    [
        path.relative_to(ROOT)
        for folder in ("nomograms", "solvers", "render")
        for path in sorted((ROOT / folder).rglob("*.py"))
        if b">>> " in path.read_bytes()
    ],
    ids=str,
)
def test_docstring_examples(path):
    name = ".".join(path.with_suffix("").parts).removeprefix("nomograms.")
    results = doctest.testmod(importlib.import_module(f"nomograms.{name}"))
    assert results.attempted > results.failed == 0
