"""Putting questions to a user, in that user's language."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from nomograms._base.phrasebook import Message, written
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
        self.tell(question)
        for number, choice in enumerate(choices.values(), start=1):
            self.show(f"{number:>4}. {written(choice, self.language)}")
        answers = {str(number): answer for number, answer in enumerate(choices, start=1)}
        if enter_is_first:
            answers[""] = answers["1"]
        prompt = phrase("number-or-enter" if enter_is_first else "number", count=len(choices))
        while (typed := self.typed(prompt).rstrip(".")) not in answers:
            pass
        return answers[typed]

    def agrees(self, question: Message) -> bool:
        return self.choose(question, {True: phrase("yes"), False: phrase("no")})
