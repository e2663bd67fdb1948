"""The file that keeps a book's settings."""

import json

import pytest
from PIL import Image

from nomograms import NomogramsError, read_settings

SETTINGS = """
catalog = "pipes.csv"
output = "charts"
title = "Año 2027"
organization = "Riego Sur"
logo = "logo.png"
units = "us"
submain-limit = "5%"
[columns]
Weite = "inside diameter (mm)"
"""


@pytest.mark.usefixtures("thin_books")
def test_one_command_builds_the_book_and_a_build_without_it_tells_what_is_lost(run, file, tmp_path):
    file("name,Weite\nTube,13.6\n", "pipes.csv")
    Image.new("RGB", (40, 20), "green").save(tmp_path / "logo.png")
    status, _, error = run("build", "--settings", file(SETTINGS, "book.toml"), "--units", "metric")
    assert (status, error) == (0, "")
    manifest = json.loads((tmp_path / "charts/manifest.json").read_text())
    assert [manifest[key] for key in ("title", "organisation", "logo", "units")] == [
        "Año 2027",
        "Riego Sur",
        True,
        "metric",
    ]
    assert "submain: 5 %" in (tmp_path / "charts/svg/general.svg").read_text(encoding="utf-8")
    plain = file("name,inside diameter (mm)\nTube,13.6\n")
    status, _, error = run("build", plain, "-o", tmp_path / "charts")
    assert status == 0
    assert "the title 'Año 2027' and the organisation 'Riego Sur' and a logo" in error


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_windows(file, encoding):
    path = file(
        "title = 'Año'\r\nlogo = 'art\\logo.png'\r\ncatalog = 'us'\r\n", "book.toml", encoding
    )
    settings = read_settings(path)
    assert (settings["style"].title, settings["style"].logo) == (
        "Año",
        path.parent / "art/logo.png",
    )
    assert (settings["catalog"], settings["output"]) == ("us", path.parent / "output")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('titel = "A"', "'titel' is unknown; did you mean 'title'"),
        ('width = "90mm"', "'width' is unknown"),
        ("title = 2027", "title must be text in quotes"),
        ("# nothing", "holds no settings"),
        ('all = "no"', "true or false"),
        ("title = A", "cannot be read as TOML.*line 1"),
        ('flow-unit = "L/h"\nflow_unit = "L/s"', "given twice"),
        ('flow-unit = "buckets"', "flow unit 'buckets' is unknown"),
        ('sheet = "2027"', "name that file too"),
    ],
)
def test_a_setting_is_used_or_refused(file, text, message):
    with pytest.raises(NomogramsError, match=message):
        read_settings(file(text, "book.toml"))
