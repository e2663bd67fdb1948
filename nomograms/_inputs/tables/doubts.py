"""What the reader is unsure of. A doubt stops the reading, or becomes a warning or a question."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import Message, message
from nomograms._base.text import quoted
from nomograms._inputs.tables.columns import Column

# What is in doubt: nothing that the user could answer; the text of a cell or a row; a value that
# does not fit the others; the unit or the meaning of a column; a column that is missing; a price.
Subject = Literal["note", "cell", "check", "unit", "column", "lack", "price"]


@dataclass(frozen=True)
class Doubt:
    said: Message
    subject: Subject = "note"
    row: int | None = None
    column: Column | None = None
    stops: bool = False


class DoubtError(ValueError):
    """Why a cell or a row cannot be read."""

    def __init__(self, said: Message, column: Column | None = None, subject: Subject = "cell"):
        super().__init__(said)
        self.said, self.column, self.subject = said, column, subject


class ChoiceError(NomogramsError):
    """The user must choose a `sheet` or an `encoding`. Each choice comes with what it gives."""

    def __init__(self, text: str, keyword: str = "", choices: Mapping[str, str] | None = None):
        super().__init__(text)
        self.keyword, self.choices = keyword, choices or {}


def several_tables(names: Sequence[str]) -> str:
    return f"sheets {', '.join(map(quoted, names[:20]))} each hold a table"


def field_name(field: str) -> Message:
    return Message(field, section="field")


def rows_named(numbers: Sequence[int], most: int = 30, word: str = "row") -> Message:
    """For a message.

    >>> str(rows_named([2])), str(rows_named([2, 3, 4, 9]))
    ('row 2', 'rows 2-4, 9')
    """
    present = set(numbers)
    starts = (number for number in sorted(present) if number - 1 not in present)
    ends = (number for number in sorted(present) if number + 1 not in present)
    spans = [f"{a}" if a == b else f"{a}-{b}" for a, b in zip(starts, ends, strict=True)]
    return message(f"{word}s" if len(present) > 1 else word, number=first_few(spans, most))


def first_few(items: Sequence[object], most: int) -> tuple[object, ...]:
    return (*items[:most], "…") if items[most:] else tuple(items)


def joined(items: Sequence[object]) -> object:
    return message("and", a=items[0], b=joined(items[1:])) if items[1:] else items[0]
