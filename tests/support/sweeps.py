"""Long sweeps run in `make sweeps`. A sample of each stays in `make test`."""

import pytest


def sampled(cases, keep):
    """The cases for `parametrize`, with all but those to keep marked as part of a sweep."""
    assert all(case in cases for case in keep)
    return [case if case in keep else swept(case) for case in cases]


def swept(case):
    """One case for `parametrize` that only `make sweeps` runs."""
    values = case if isinstance(case, tuple) else (case,)
    return pytest.param(*values, marks=pytest.mark.sweep)
