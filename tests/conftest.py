import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings

import nomograms
from nomograms._cli import main

pytest.register_assert_rewrite("ruler")

# As the command does for itself. NumPy reads the first when it is imported, which is later.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(100_000)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.explicit, Phase.generate],  # shrinking a failing sheet takes minutes
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _in_the_checkout(monkeypatch):
    monkeypatch.chdir(Path(__file__).parent.parent)


@pytest.fixture(scope="session")
def book(tmp_path_factory):
    """The default book. Its tests are in the `xdist_group` "book", so that one worker builds it."""
    return nomograms.build(output=tmp_path_factory.mktemp("book"), html=True)


@pytest.fixture
def thin_books(monkeypatch):
    """For a test that looks at none of the other sheets, which are most of a small book's time."""
    from nomograms._api.registry import chart_kind

    names = ("dripline", "block", "lateral", "general", "nonuniform")
    monkeypatch.setattr("nomograms._api.build.CHARTS", [chart_kind(name) for name in names])


@pytest.fixture
def run(capsys):
    """Run the command line, and give its exit status, output and errors."""

    def command(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return command


@pytest.fixture
def file(tmp_path):
    def write(content, name="table.csv", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write
