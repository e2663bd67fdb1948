"""The judge and the chooser, each on its own."""

from itertools import permutations

import pytest

from nomograms import Pipe
from nomograms._design.chooser import choose
from nomograms._design.verdict import Delivery, Load, Speed, Spread, judge
from nomograms.solvers.uniformity import Criterion, Limits

EVEN, RANGE = Criterion(Limits()), Criterion(Limits(), working_range=(5.0, 40.0))
BY_EU = Criterion(Limits(0.1, 0.2), measure="eu", exponent=0.5)
BURST, FAST = Load(12.0, 10.0), Speed(2.0, 1.5)


@pytest.mark.parametrize(
    ("evidence", "band", "reason"),
    [
        ([Spread(EVEN, 8.0, 10.0), Load(10.0, 10.0), Speed(1.5, 1.5)], "desirable", "pressure"),
        ([Spread(EVEN, 7.0, 10.0), Load(99.0, None)], "acceptable", "pressure"),
        ([Spread(EVEN, 7.0, 10.0), FAST], "not-acceptable", "velocity"),
        ([Spread(EVEN, 5.0, 10.0), FAST], "not-acceptable", "pressure"),
        ([Spread(EVEN, 0.0, 10.0), FAST], "not-acceptable", "dry"),
        ([Spread(EVEN, 0.0, 12.0), BURST, FAST], "not-acceptable", "rating"),
        ([Spread(RANGE, 5.0, 40.0)], "desirable", "in-range"),
        ([Spread(RANGE, 4.0, 41.0), FAST], "not-acceptable", "under-range"),
        ([Spread(RANGE, 6.0, 41.0), Load(41.0, 40.0)], "not-acceptable", "over-range"),
        ([Delivery(9.0, 10.0), FAST], "not-acceptable", "required-head"),
    ],
)
def test_the_gravest_finding_is_the_verdict_in_any_order(evidence, band, reason):
    for pieces in permutations(evidence):
        verdict = judge(*pieces)
        assert (verdict.band, verdict.reason) == (band, reason)
        assert (verdict.excess <= 0) == verdict.passes == (not verdict.faults)


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        (Spread(EVEN, 9.5, 10.0), Spread(EVEN, 9.0, 10.0)),
        (Spread(BY_EU, 9.5, 10.0, 10.0), Spread(BY_EU, 9.0, 10.0, 10.0)),
        (Spread(RANGE, 7.0, 10.0), Spread(RANGE, 6.0, 10.0)),
        (Spread(RANGE, 4.0, 10.0), Spread(RANGE, 3.0, 10.0)),
        (Delivery(9.0, 10.0), Delivery(8.0, 10.0)),
        (BURST, Load(13.0, 10.0)),
    ],
)
def test_of_two_findings_with_one_reason_the_worse_is_the_source(better, worse):
    assert judge(better).reason == judge(worse).reason
    assert judge(better, worse).source is judge(worse, better).source is worse


def test_the_excess_of_two_faults_is_their_sum():
    """The head is a fifth over its limit, and the velocity a third."""
    assert judge(Spread(EVEN, 9.0, 10.0), BURST, FAST).excess == pytest.approx(1 / 5 + 1 / 3)


def series(name, *prices):
    return [
        Pipe(f"{name} {size}", size / 100, name, price_per_m=price)
        for size, price in enumerate(prices, start=1)
    ]


def chosen(offered, variations, rank="bore", **more):
    """Each pipe gives the variation that stands under its name, and any more evidence there."""

    def verdict_with(pipe):
        if pipe.name not in variations:
            return None
        spread = Spread(EVEN, 1 - variations[pipe.name], 1.0)
        return judge(spread, *more.get(pipe.name.replace(" ", ""), ()))

    choice = choose(offered, verdict_with, rank)
    return choice.pipe.name if choice else None


def test_the_first_that_passes_by_bore_or_by_price():
    offered = [series("A", 1.0, 5.0, 4.0), series("B", None, 3.0, 6.0)]
    variations = {"A 1": 0.5, "A 2": 0.1, "A 3": 0.05, "B 1": 0.15, "B 2": 0.1, "B 3": 0.05}
    assert chosen(offered, variations) == "A 2"
    assert chosen(offered, variations, "price") == "B 2"
    assert chosen(offered, {"A 1": 0.5, "B 1": 0.15}, "price") == "B 1"
    assert chosen(offered, {}) is None


def test_the_nearest_is_the_narrowest_within_a_point_of_the_best():
    offered = [series("A", None, None, None, None)]
    variations = {"A 1": 0.35, "A 2": 0.312, "A 3": 0.305, "A 4": 0.3}
    assert chosen(offered, variations) == "A 3"
    assert chosen(offered, variations, A3=[BURST], A4=[FAST]) == "A 2"
    assert chosen(offered, {"A 1": 0.404, "A 2": 0.398}) == "A 2"  # it is in a better band


def test_a_pipe_that_is_too_fast_is_nearer_than_one_that_bursts():
    offered, variations = [series("A", None, None)], {"A 1": 0.1, "A 2": 0.1}
    assert chosen(offered, variations, A1=[BURST], A2=[FAST]) == "A 2"
    assert chosen(offered, variations, A1=[FAST], A2=[BURST]) == "A 1"
