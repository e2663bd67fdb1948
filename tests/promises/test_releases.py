"""What a release offered keeps working, and what it stored still opens.

Each `release-*` folder was recorded with that release. Never edit one.
"""

import inspect
import json
import re
import runpy
import shlex
import shutil
from hashlib import sha256
from pathlib import Path

import pytest

import nomograms

RELEASE = Path(__file__).parent / "release-1.0.0"
OFFERED = json.loads((RELEASE / "offered.json").read_text(encoding="utf-8"))

pytestmark = pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")


@pytest.fixture(autouse=True)
def _beside_the_stored_files(_in_the_checkout, tmp_path, monkeypatch):
    shutil.copytree(RELEASE / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def test_a_program_of_that_release_runs():
    assert runpy.run_path(str(RELEASE / "program.py"))["book"].pdf.exists()


def test_every_name_is_still_there():
    assert set(OFFERED["names"].split()) <= set(nomograms.__all__)
    assert set(OFFERED["chart kinds"].split()) <= set(nomograms.CHART_KINDS)


@pytest.mark.parametrize(("name", "then"), OFFERED["signatures"].items())
def test_every_call_is_still_taken(name, then):
    signature, positional = inspect.signature(getattr(nomograms, name)), then["positional"].split()
    assert list(signature.parameters)[: len(positional)] == positional
    signature.bind(*positional, **dict.fromkeys(then["keywords"].split()))
    signature.bind(**dict.fromkeys(then["required"].split()))


@pytest.mark.parametrize(("command", "flags"), OFFERED["flags"].items())
def test_every_flag_is_still_there(run, command, flags):
    now = re.findall(r"(?:^  |, )(--?[a-z][a-z-]*)", run(*command.split(), "--help")[1], re.M)
    assert set(flags.split()) <= set(now)


def keys(value, prefix=""):
    if isinstance(value, list):
        return {key for item in value for key in keys(item, prefix)}
    items = value.items() if isinstance(value, dict) else ()
    return {key for name, one in items for key in (prefix + name, *keys(one, f"{prefix}{name}."))}


@pytest.mark.parametrize(("command", "then"), OFFERED["json keys"].items())
def test_every_json_key_is_still_there(run, command, then):
    status, printed, error = run(*shlex.split(command), "--json")
    assert status == 0, error
    assert set(then.split()) <= keys(json.loads(printed))


def test_a_stored_catalog_gives_the_same_products():
    now = nomograms.read_catalog("examples/catalog.csv").to_dict()["pipes"]
    for then, pipe in zip(json.loads((RELEASE / "catalog.json").read_bytes()), now, strict=True):
        assert {key: pipe[key] for key in then} == then


def test_a_build_folder_of_that_release_is_rebuilt_and_keeps_what_is_the_users(tmp_path):
    """The manifest is the release's own. Short files stand in for the sheets that it lists."""
    manifest, folder = json.loads((RELEASE / "manifest.json").read_bytes()), tmp_path / "book"
    (folder / "svg").mkdir(parents=True)
    for name in manifest["files"]:
        (folder / name).write_bytes(b"old")
        manifest["files"][name] = sha256(b"old").hexdigest()
    (folder / "manifest.json").write_text(json.dumps(manifest))
    (folder / "svg/general.svg").write_bytes(b"edited")
    (folder / "notes.txt").write_bytes(b"mine")
    book = nomograms.build(nomograms.Catalog("new", (nomograms.Pipe("A", 0.0136),)), folder)
    contents = [path.read_bytes() for path in folder.rglob("*.*")]
    assert [contents.count(text) for text in (b"old", b"edited", b"mine")] == [0, 1, 1]
    assert keys(json.loads(book.manifest.read_bytes()) | {"files": {}}) >= keys(
        manifest | {"files": {}}
    )
