"""The phrase files of `data/languages/`, and messages that can be put into any language."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal, get_args

from nomograms._base.errors import check_choice
from nomograms._base.files import DATA
from nomograms._base.numerals import plain

Language = Literal["en", "es", "zh"]

_MOST_USED = ("common", "charts", "answers")


def check_language(language: Language) -> Language:
    return check_choice("language", language, get_args(Language))


@cache
def _phrase_file(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


def phrase_files(language: str) -> Iterator[dict[str, Any]]:
    """The files of one language. Each is read only when it is reached, the most used first."""
    folder = DATA / "languages" / language
    first = [folder / f"{name}.toml" for name in _MOST_USED]
    yield from map(_phrase_file, filter(Path.exists, first))
    yield from (_phrase_file(path) for path in sorted(folder.glob("*.toml")) if path not in first)


@cache
def section_of(language: str, name: str) -> Any:
    own = DATA / "languages" / language / f"{name}.toml"  # which saves reading all the others
    if own.exists() and name in _phrase_file(own):
        return _phrase_file(own)[name]
    return next((file[name] for file in phrase_files(language) if name in file), {})


@dataclass(frozen=True)
class Message:
    """What the readers of files have to say: a phrase, and the values that fill it.

    A value may be a text, a number, another message, or a tuple, which is written as a list.
    """

    key: str
    values: tuple[tuple[str, object], ...] = ()
    section: str = "reading"

    def text(self, language: str = "en") -> str:
        filled = {name: written(value, language) for name, value in self.values}
        return str(section_of(language, self.section)[self.key]).format_map(filled)

    def __str__(self) -> str:
        return self.text()


def message(key: str, /, **values: object) -> Message:
    return Message(key, tuple(values.items()))


def written(value: object, language: str) -> str:
    if isinstance(value, Message):
        return value.text(language)
    if isinstance(value, tuple):
        return message("separator").text(language).join(written(one, language) for one in value)
    if isinstance(value, float):
        return plain(value, 4).replace(".", section_of(language, "decimal-mark"))
    return str(value)
