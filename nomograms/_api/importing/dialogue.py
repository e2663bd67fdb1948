"""Putting questions to a user, in that user's language."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from nomograms._base.phrasebook import Message, written
from nomograms._base.text import quoted
from nomograms._reports.text_layout import paragraph

_Answer = TypeVar("_Answer")


def phrase(key: str, /, **values: object) -> Message:
    return Message(key, tuple(values.items()), "asking")


@dataclass(frozen=True)
class Dialogue:
    language: str
    show: Callable[[str], None]
    read_line: Callable[[str], str]  # shows a prompt, and waits for the answer

    def tell(self, said: object) -> None:
        self.show(f"\n{paragraph(written(said, self.language))}")

    def typed(self, question: Message) -> str:
        return self.read_line(f"{question.text(self.language)} ").strip()

    def choose(
        self, question: Message, choices: Mapping[_Answer, object], enter_is_first: bool = False
    ) -> _Answer:
        """The key of the choice whose number is typed. Enter may only choose what is harmless."""
        numbered = dict(enumerate(choices, start=1))
        shown = {number: choices[key] for number, key in numbered.items()}
        return numbered[self._number(question, shown, 1 if enter_is_first else None)]

    def choose_column(
        self,
        question: Message,
        columns: Mapping[int, object],
        none: Message,
        enter_is_none: bool = False,
    ) -> int | None:
        """The index of a column, which is chosen by its own number. 0 chooses none."""
        shown = {index + 1: text for index, text in columns.items()} | {0: none}
        number = self._number(question, shown, 0 if enter_is_none else None)
        return number - 1 if number else None

    def _number(self, question: Message, choices: Mapping[int, object], usual: int | None) -> int:
        self.tell(question)
        for number, choice in choices.items():
            self.show(f"{number:>4}. {written(choice, self.language)}")
        answers = {str(number): number for number in choices}
        if usual is not None:
            answers[""] = usual
        prompt = phrase("number" if usual is None else "number-or-enter", usual=usual)
        while (typed := self.typed(prompt).rstrip(".")) not in answers:
            if typed:
                self.show(phrase("not-offered", typed=quoted(typed)).text(self.language))
        return answers[typed]

    def agrees(self, question: Message) -> bool:
        return self.choose(question, {True: phrase("yes"), False: phrase("no")})
