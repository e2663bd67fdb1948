"""Hints that have been tried, and the error or the warnings with which a reading ends.

A proposal only says how columns might be read. It becomes a hint if the table was read that way,
the reading passed every check, and no rival reading did.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Generic, TypeVar

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.phrasebook import Message, message
from nomograms._base.text import quoted
from nomograms._inputs.tables.doubts import Doubt, first_few, rows_named
from nomograms._inputs.tables.table import Hint, Table
from nomograms._inputs.tables.table_file import table_of

_MOST_TRIALS = 16  # of one proposal
_MOST_PROPOSALS = 6
_MOST_PROBLEMS = 60

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class Proposal:
    rivals: Sequence[Mapping[int, str]]  # each gives meanings to columns, as `--column` does
    is_proved: bool = False  # the file leaves no doubt, so the one that passes is used unasked


@dataclass(frozen=True)
class Reader(Generic[_Result]):
    """How one kind of table is read."""

    read: Callable[[Table], _Result]
    propose: Callable[[Table], Iterable[Proposal]]
    first_values: Callable[[Table, _Result, list[int]], Message]  # that these columns give


def settled(table: Table, reader: Reader[_Result]) -> tuple[Table, _Result]:
    """Read the table, and try the proposals for what is in doubt."""
    result = reader.read(table)
    for proposal in islice(reader.propose(table), _MOST_PROPOSALS):
        if len(proposal.rivals) > _MOST_TRIALS:
            continue
        hints = [hint for rival in proposal.rivals if (hint := _tried(table, rival, reader))]
        if len(hints) == 1 and proposal.is_proved:
            mended, result = settled(_read_as(table, hints[0].columns), reader)
            mended.note("taken", columns=taken_as(hints[0]), values=hints[0].gives)
            return mended, result
        if len(hints) == 1 and not (table.stops() and table.hints):
            table.hints.append(hints[0])
    return table, result


def _read_as(table: Table, columns: Mapping[str, str]) -> Table:
    return table_of(table.file, table.grid, table.kind, {**table.named, **columns})


def _tried(table: Table, meanings: Mapping[int, str], reader: Reader[_Result]) -> Hint | None:
    columns = {table.flag_name(index): meaning for index, meaning in meanings.items()}
    try:
        trial = _read_as(table, columns)
        result = reader.read(trial)
    except NomogramsError:
        return None
    known = {(one.said.key, one.row) for one in table.doubts if not one.stops}
    for doubt in trial.doubts:
        is_new_failure = doubt.subject == "check" and (doubt.said.key, doubt.row) not in known
        if doubt.stops or is_new_failure or (doubt.column and doubt.column.index in meanings):
            return None
    if not {column.index for column in trial.header.columns}.issuperset(meanings):
        return None
    return Hint(columns, tuple(meanings), reader.first_values(trial, result, list(meanings)))


def taken_as(hint: Hint) -> tuple[Message, ...]:
    return tuple(
        message("as", column=quoted(name), meaning=meaning)
        for name, meaning in hint.columns.items()
    )


def _offered(hint: Hint) -> Message:
    flags = " ".join(f'--column "{name}={meaning}"' for name, meaning in hint.columns.items())
    return message("hint", flags=flags, values=hint.gives)


def notes_of(table: Table) -> list[Message]:
    """The doubts that do not stop the reading, each with its hint."""
    hints = {index: hint for hint in table.hints for index in hint.indexes}
    notes = []
    for doubt in (one for one in table.doubts if not one.stops):
        hint = hints.get(doubt.column.index) if doubt.column else None
        notes.append(message("then", a=doubt.said, b=_offered(hint)) if hint else doubt.said)
    return list(dict.fromkeys(notes))


def warn_of(file: str, notes: Sequence[Message], language: str) -> None:
    for note in notes:
        warn(f"{file}: {note.text(language)}")


def refuse_if_stopped(table: Table, language: str) -> None:
    """Raise one error for all the doubts that stop the reading."""
    if not (stops := table.stops()):
        return
    lines = [doubt.said for doubt in stops[:_MOST_PROBLEMS]]
    if further := [doubt.row or 0 for doubt in stops[_MOST_PROBLEMS:]]:
        lines.append(message("more-in", rows=rows_named(further, word=table.grid.row_word)))
    texts = [line.text(language) for line in (*lines, *_advice(table, stops))]
    if len(stops) == 1:
        raise NomogramsError(f"{table.file}{', ' if stops[0].row else ': '}{'; '.join(texts)}")
    heading = message("problems", file=table.file, count=len(stops)).text(language)
    raise NomogramsError("\n  ".join([heading, *texts]))


def _advice(table: Table, stops: list[Doubt]) -> list[Message]:
    subjects = {doubt.subject for doubt in stops}
    advice = [_offered(hint) for hint in table.hints]
    is_about_values = subjects <= {"cell", "check"}  # which no other column would mend
    if not is_about_values and not advice and not table.grid.is_track:
        columns = [described(table, index) for index in table.filled_columns()]
        advice.append(message("columns", columns=first_few(columns, 16)))
    if table.kind.rows_are == "products":
        name = table.file if re.fullmatch(r"[\w./:\\-]+", table.file) else f'"{table.file}"'
        advice.append(message("import", file=name))
    elif not table.hints and subjects & {"lack", "unit"}:
        advice.append(message("name-survey-columns" if "lack" in subjects else "give-survey-units"))
    return advice


def described(table: Table, index: int, numbered: bool = True) -> Message:
    """A column by its number, its header and its first values."""
    cells = tuple(quoted(text, 16 if text[0].isdigit() else 32) for text in table.texts(index, 3))
    number = index + 1 if numbered else ""
    header = quoted(table.heading(index)) if table.heading(index) else ""
    return message("described", column=f"{number} {header}".strip(), cells=cells)
