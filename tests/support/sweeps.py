"""A long list of cases runs in `make sweeps`, but for a sample that stays in `make test`."""

import pytest


def sampled(cases, keep=1):
    """Cases for `parametrize`. `keep` names those of the sample, or counts them from the first."""
    cases = list(cases)
    sample = cases[:keep] if isinstance(keep, int) else keep
    assert all(case in cases for case in sample)
    return [case if case in sample else swept(case) for case in cases]


def swept(case):
    """One case for `parametrize` that `make test` leaves out."""
    values = case if isinstance(case, tuple) else (case,)
    return pytest.param(*values, marks=pytest.mark.sweep)
