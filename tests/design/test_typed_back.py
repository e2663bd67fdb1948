"""Every value that we find, and every remedy, passes when a user types it back in."""

import pytest
from typed_back import CATALOG, QUESTIONS, Dice, block_layout, found_values, paragraphs

from nomograms import NomogramsError, design_lateral

SEEDS = {"lateral": 70, "submain": 70, "block": 45, "mainline": 70}
REMEDIES = {
    "lateral": {"rating", "lower head", "heads", "shorter", "less flow", "bore", "across"},
    "submain": {"rating", "lower head", "bore", "from the top", "split"},
    "block": {"submain", "crossing", "middle", "heads", "fewer rows", "shorter", "bore", "rating"},
    "mainline": {"rating", "lower head", "raise head", "pipe", "head and pipe"},
}


def faults_in(question, seed, tried):
    design, make_case, read_remedies = QUESTIONS[question]
    case = make_case(Dice(seed)) | {"catalog": CATALOG}

    def passes(changes):
        try:
            return design(**case | changes)["verdict"] == "desirable"
        except NomogramsError as error:
            assert "no inlet head" in str(error)
            return False

    try:
        answer = design(**case)
    except NomogramsError as error:
        assert "inlet head" in str(error)
        return
    first, remedies = paragraphs(answer, "us" if seed % 3 == 0 else None)
    if answer["verdict"] == "desirable":
        if remedies or not passes(found_values(case, first)):
            yield seed, "found", first
        return
    if not remedies and not any("no single change" in one for one in answer["warnings"]):
        yield seed, "silent", first
    if "rows" in case:
        case |= block_layout(case, first)
    for remedy in remedies:
        changes = list(read_remedies(case, remedy))
        if not changes:
            yield seed, "not understood", remedy
        for change in changes:
            tried.add(change.name)
            if not passes(change.typed):
                yield seed, "fails", remedy
            # A remedy for a block is worked out for a submain of one size.
            one_size = {"submain_taper": False} if "rows" in case else {}
            if change.short_of_it and passes(change.short_of_it | one_size):
                yield seed, "asks too much", remedy


@pytest.mark.sweep
@pytest.mark.parametrize("question", QUESTIONS)
def test_what_we_say_passes_when_typed_back(question):
    tried = set()
    faults = [one for seed in range(SEEDS[question]) for one in faults_in(question, seed, tried)]
    assert faults == []
    assert tried >= REMEDIES[question]


@pytest.mark.parametrize("question", QUESTIONS)
def test_so_it_does_for_the_first_few_cases(question):
    tried = set()
    assert [one for seed in range(5) for one in faults_in(question, seed, tried)] == []
    assert tried


def test_a_shorter_run_is_given_with_its_smaller_flow():
    case = {"diameter": "13.6mm", "head": "10m"}
    _, remedies = paragraphs(design_lateral(**case, flow="700L/h", length="100m"), None)
    assert remedies[0] == "Shorten the run to 68.9 m, so that it takes only 482 L/h."
    assert design_lateral(**case, flow="482L/h", length="68.9m")["verdict"] == "desirable"
    assert design_lateral(**case, flow="700L/h", length="68.9m")["verdict"] != "desirable"
