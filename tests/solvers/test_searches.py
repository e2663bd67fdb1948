"""Searches for the edge between passing and failing, on functions whose edges are known."""

from nomograms.solvers import searches


def doubled(count):
    return 2 * count


def test_a_failing_stretch_between_two_samples_ends_the_longest_run():
    """Only 91 to 109 fail before 1,000, and the samples at 64 and 128 both pass."""

    def excess(count):
        return max(1e-5 * (9.5**2 - (count - 100) ** 2), 1e-3 * (count - 1000))

    assert searches.longest_passing_count(excess, doubled, most=20_000) == 90


def test_a_peak_that_just_passes_does_not():
    def excess(count):
        return max(-1e-5 * (1 + (count - 100) ** 2), 1e-3 * (count - 1000))

    assert searches.longest_passing_count(excess, doubled, most=20_000) == 1000


def test_no_count_or_every_count_may_pass():
    assert searches.longest_passing_count(lambda _: 1.0, doubled, most=500) == 0
    assert searches.longest_passing_count(lambda _: -1.0, doubled, most=500) == 500
