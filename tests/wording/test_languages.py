from string import Formatter

import pytest

from nomograms._base.phrasebook import phrase_files


def fields(phrase):
    texts = [phrase] if isinstance(phrase, str) else phrase
    return {field for text in texts for _, field, _, _ in Formatter().parse(text) if field}


def shape(language):
    return {
        (name, key): fields(phrase)
        for file in phrase_files(language)
        for name, section in file.items()
        if isinstance(section, dict)
        for key, phrase in section.items()
    }


@pytest.mark.parametrize("language", ["es", "zh"])
def test_translations_have_every_phrase_and_field(language):
    assert shape(language) == shape("en")


@pytest.mark.parametrize("language", ["en", "es", "zh"])
def test_a_section_stands_in_one_file(language):
    names = [name for file in phrase_files(language) for name in file]
    assert len(names) == len(set(names))
