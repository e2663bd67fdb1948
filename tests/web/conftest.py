import os
from importlib.util import find_spec

import pytest
from browser import PHONE, chromium, chromium_path


@pytest.fixture(scope="package")
def browser():
    lack = None
    if not chromium_path():
        lack = "the web page is tested in Chromium, which is not on the PATH"
    elif not find_spec("playwright"):
        lack = "the web page is tested with Playwright, which is not installed"
    if lack:
        (pytest.fail if os.environ.get("NOMOGRAMS_NEEDS_BROWSER") else pytest.skip)(lack)
    with chromium() as started:
        yield started


@pytest.fixture(scope="package")
def live_svgs(book):
    """The sheets that answer for typed values. The others are still pictures."""
    still = ("pump-power", "hours", "injection", "field-check")
    return [svg for svg in book.svgs if svg.stem not in still]


class Tab:
    """A phone's browser tab. It notes what the console says, and each request that is made."""

    def __init__(self, browser, **device):
        self.page, self.faults, self.opened = browser.new_page(**device), [], None
        self.page.on("console", lambda message: self.faults.append(message.text))
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("request", self._note_request)

    def _note_request(self, request):
        if request.url.partition("#")[0] != self.opened and not request.url.startswith("data:"):
            self.faults.append(request.url)

    def open(self, path, address=""):
        self.page.goto("about:blank")
        self.opened = path.as_uri()
        self.page.goto(f"{self.opened}#{address}")
        return self.page


@pytest.fixture(scope="package")
def _tab(browser):
    return Tab(browser, **PHONE)


@pytest.fixture
def visit(_tab):
    """Opens a file. The test fails if the console is not clean, or a request leaves the page."""
    _tab.faults.clear()
    yield _tab.open
    assert _tab.faults == []


@pytest.fixture
def open_book(book, visit, _tab):
    """For tests that only change the address, which is quicker than loading the book again."""
    return _tab.page if _tab.opened == book.html.as_uri() else visit(book.html)


@pytest.fixture
def saved(tmp_path):
    def save(chart):
        chart.save(tmp_path / "chart.html")
        return tmp_path / "chart.html"

    return save
