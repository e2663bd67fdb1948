"""What a release offered keeps working, and what it stored still opens.

Each `release-*` folder was recorded with that release. Never edit one.
"""

import inspect
import json
import runpy
import shlex
import shutil
from argparse import ArgumentParser
from hashlib import sha256
from pathlib import Path

import pytest

import nomograms

RELEASES = sorted(Path(__file__).parent.glob("release-*"))

pytestmark = pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")


def offered(release):
    return json.loads((release / "offered.json").read_bytes())


def for_each(topic):
    """Run a test for each entry that each release recorded under this topic."""
    entries = [
        pytest.param(release, name, then, id=f"{release.name} {name}")
        for release in RELEASES
        for name, then in offered(release)[topic].items()
    ]
    return pytest.mark.parametrize(("release", "name", "then"), entries)


each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


@pytest.fixture(autouse=True)
def _beside_the_stored_files(_in_the_checkout, release, tmp_path, monkeypatch):
    shutil.copytree(release / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@each_release
def test_a_program_of_that_release_runs(release):
    assert runpy.run_path(str(release / "program.py"))["book"].pdf.exists()


@each_release
def test_every_name_is_still_there(release):
    assert set(offered(release)["names"].split()) <= set(nomograms.__all__)
    assert set(offered(release)["chart kinds"].split()) <= set(nomograms.CHART_KINDS)


@for_each("signatures")
def test_every_call_is_still_taken(name, then):
    signature, positional = inspect.signature(getattr(nomograms, name)), then["positional"].split()
    assert list(signature.parameters)[: len(positional)] == positional
    signature.bind(*positional, **dict.fromkeys(then["keywords"].split()))
    signature.bind(**dict.fromkeys(then["required"].split()))


@for_each("flags")
def test_every_flag_is_still_there(run, monkeypatch, name, then):
    """Also one that the help no longer lists."""
    taken = set()
    monkeypatch.setattr(
        ArgumentParser, "print_help", lambda parser: taken.update(parser._option_string_actions)
    )
    run(*name.split(), "--help")
    assert {"--help", *then.split()} <= taken


def keys(value, prefix=""):
    if isinstance(value, list):
        return {key for item in value for key in keys(item, prefix)}
    items = value.items() if isinstance(value, dict) else ()
    return {key for name, one in items for key in (prefix + name, *keys(one, f"{prefix}{name}."))}


@for_each("json keys")
def test_every_json_key_is_still_there(run, name, then):
    status, printed, error = run(*shlex.split(name), "--json")
    assert status == 0, error
    now = " ".join(keys(json.loads(printed)))  # as it was recorded; a key may hold a space
    assert set(then.split()) <= set(now.split())


@each_release
def test_a_stored_catalog_gives_the_same_products(release):
    now = nomograms.read_catalog("examples/catalog.csv").to_dict()["pipes"]
    for then, pipe in zip(json.loads((release / "catalog.json").read_bytes()), now, strict=True):
        assert {key: pipe[key] for key in then} == then


@pytest.mark.usefixtures("thin_books")
@each_release
def test_a_build_folder_of_that_release_is_rebuilt_and_keeps_what_is_the_users(release, tmp_path):
    """The manifest is the release's own. Short files stand in for the sheets that it lists."""
    manifest, folder = json.loads((release / "manifest.json").read_bytes()), tmp_path / "book"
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
