"""An address that a user kept from a release still opens its case."""

import json
from pathlib import Path

import pytest
from browser import answers_at

pytestmark = pytest.mark.xdist_group("book")

STORED = sorted((Path(__file__).parents[1] / "promises").glob("release-*/addresses.json"))
each_release = pytest.mark.parametrize("stored", STORED, ids=lambda stored: stored.parent.name)


@pytest.mark.sweep
@each_release
def test_a_stored_address_gives_the_verdict_that_it_gave(stored, book, visit):
    for address, verdict in json.loads(stored.read_bytes()).items():
        page = visit(book.html, address)
        assert page.get_attribute("#answer", "data-verdict") == verdict, address
        assert page.get_attribute("#answer", "data-example") is None, address


@each_release
def test_so_it_does_in_a_page_that_is_already_open(stored, open_book):
    verdicts = json.loads(stored.read_bytes())
    found = answers_at(open_book, list(verdicts))
    assert [shown["verdict"] for shown in found] == list(verdicts.values())
    assert [shown for shown in found if "example" in shown] == []


def test_a_case_without_a_sheet_is_still_for_the_first_sheet(book, visit):
    page = visit(book.html, "length=50m&head=10m&flow=0.05L/s")
    assert page.input_value("[name=sheet]") == book.svgs[0].stem
    assert page.get_attribute("#answer", "data-verdict") == "desirable"
