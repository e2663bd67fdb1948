"""The numbers, names and signs of an equation, in the many ways that people type them."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted

MOST_CHARACTERS = 400

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_FRACTIONS = "¼-¾⅐-⅞"
_KEPT = re.compile(f"[{_RAISED}{_FRACTIONS}₀-ₜᵢ-ᵪ]")  # their plain forms would mean something else
_SAME_SIGN = {
    "×": "*", "·": "*", "⋅": "*", "∙": "*", "•": "*", "∗": "*", "÷": "/", "∕": "/", "⁄": "/",
    "−": "-", "–": "-", "—": "-", "ˆ": "^", "∆": "Δ", "'": "′", "’": "′",
}  # fmt: skip
_NAME = rf"[^\W\dπ{_RAISED}{_FRACTIONS}][^\Wπ{_RAISED}{_FRACTIONS}]*′*"
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    rf"|(?P<fraction>[{_FRACTIONS}])|(?P<raised>[{_RAISED}]+)|(?P<name>π|{_NAME})"
    r"|(?P<sign>\*\*|==|[-+*/^=,°√∛()\[\]{}])"
)

Kind = Literal["number", "fraction", "raised", "name", "sign", "end"]


@dataclass(frozen=True)
class Token:
    kind: Kind
    text: str
    start: int
    end: int


def plain_signs(text: str) -> str:
    """With one form of each sign and letter. Every character keeps its place.

    >>> plain_signs("Ｑ＝２×µ−x²")
    'Q=2*μ-x²'
    """
    return "".join(map(_plain, unicodedata.normalize("NFC", text)))


def _plain(character: str) -> str:
    if character in _SAME_SIGN:
        return _SAME_SIGN[character]
    if character.isspace() or unicodedata.category(character) == "Cf":
        return " "
    same = unicodedata.normalize("NFKC", character)
    return same if len(same) == 1 and not _KEPT.match(character) else character


def is_name(text: str) -> bool:
    return bool(re.fullmatch(_NAME, text))


def fault_at(text: str, start: int, problem: str) -> NomogramsError:
    """An error that shows where in the equation it is."""
    if start >= len(text):
        return NomogramsError(f"at the end of the equation: {problem}")
    return NomogramsError(
        f"at character {start + 1} of the equation, {quoted(text[start:], 16)}: {problem}"
    )


def tokens(text: str) -> list[Token]:
    """The last token is always the end."""
    plain, found, place = plain_signs(text), [], 0
    while place < len(plain):
        if plain[place] == " ":
            place += 1
            continue
        match = _TOKEN.match(plain, place)
        if match is None:
            raise fault_at(text, place, _about_stranger(plain[place]))
        kind: Kind = match.lastgroup  # type: ignore[assignment]
        word = {"**": "^", "==": "="}.get(match[0], match[0])
        found.append(Token(kind, word, place, match.end()))
        place = match.end()
    return [*found, Token("end", "", len(plain), len(plain))]


def _about_stranger(character: str) -> str:
    remedies = {
        "%": "for a percentage, divide by 100",
        "|": "for the size of x without its sign, write abs(x)",
        ".": "write a function by its name alone, as in sqrt(x)",
    }
    remedy = remedies.get(character, "use numbers, symbols, brackets and + - * / ^")
    return f"this sign is not arithmetic; {remedy}"
