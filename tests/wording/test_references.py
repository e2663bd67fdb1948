import re

import pytest

import nomograms
from nomograms._base.phrasebook import phrase_files
from nomograms._base.units import unit_system
from nomograms._wording.words import BOOK_ONLY, NAMED_SHEET, Reference, Words


def phrases(language):
    """Every phrase, as a list of its parts."""
    return {
        (name, key): [phrase] if isinstance(phrase, str) else phrase
        for file in phrase_files(language)
        for name, section in file.items()
        if isinstance(section, dict)
        for key, phrase in section.items()
    }


def test_a_sheet_is_named_by_title_in_a_book_by_page_and_never_if_it_is_missing():
    def said(references):
        return Words(unit_system("metric"), references=references).each("nonuniform.friction-from")

    assert said(None) == ("“Lateral on a uniform slope” gives ΔH/H on its upper left scale.",)
    assert said({"lateral": Reference(9, 9)})[0].startswith(
        "“Lateral on a uniform slope” (page 9) "
    )
    assert said({}) == ()


@pytest.mark.parametrize("language", ["en", "es", "zh"])
def test_each_language_names_the_same_real_sheets_in_the_same_places(language):
    def named(language):
        every = {
            key: [sorted(NAMED_SHEET.findall(one)) for one in parts]
            for key, parts in phrases(language).items()
        }
        return {key: kinds for key, kinds in every.items() if any(kinds)}

    assert named(language) == named("en")
    kinds = {kind for parts in named(language).values() for part in parts for kind in part}
    assert kinds <= {*nomograms.CHART_KINDS, *BOOK_ONLY}


@pytest.mark.parametrize("language", ["en", "es", "zh"])
def test_litres_an_hour_never_meet_the_length_ratio_in_one_sentence(language):
    for parts in phrases(language).values():
        for sentence in re.split(r"\. |。", ". ".join(parts)):
            assert not ("L/H" in sentence and re.search(r"L/h|flow}|flow_unit}", sentence)), (
                sentence
            )
