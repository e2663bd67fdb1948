"""Flags made from the signatures of the API, so that the two cannot drift apart."""

import argparse
import inspect
import re
from collections.abc import Callable, Collection, Sequence
from typing import Annotated, Any, Literal, NoReturn, get_args, get_origin

from nomograms._errors import NomogramsError
from nomograms._text import quoted
from nomograms._units import Dimension, unit_size

_OTHER_SPELLINGS = {"output": ["-o"], "organisation": ["--organization"]}


class Parser(argparse.ArgumentParser):
    def __init__(self, command: str, description: str, epilog: str | None = None) -> None:
        """A closing paragraph `Example: ...` of the description is shown last, on one line."""
        text, _, example = inspect.cleandoc(description).partition("\n\nExample: ")
        closing = [epilog, example and f"example:\n  {' '.join(example.split())}"]
        super().__init__(
            prog=f"nomograms {command}".strip(),
            description=text.partition("\n\n")[0].replace("%(", "%%("),
            epilog="\n\n".join(filter(None, closing)),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )

    def error(self, message: str) -> NoReturn:
        raise NomogramsError(f"{message}; see `{self.prog} --help`")

    def read(self, arguments: Sequence[str]) -> dict[str, Any]:
        """The flags that were given. A number keeps its sign, and a unit typed after a space."""
        joined: list[str] = []
        for argument in arguments:
            if re.match(r"-[\d.]", argument) and joined and re.fullmatch(r"--[a-z-]+", joined[-1]):
                joined[-1] += f"={argument}"
            elif _is_unit(argument) and joined and re.fullmatch(r"[\d.,/]+", joined[-1]):
                joined[-1] += argument
            else:
                joined.append(argument)
        return {
            name: value
            for name, value in vars(self.parse_args(joined)).items()
            if value is not None
        }


def _is_unit(text: str) -> bool:
    return any(unit_size(text, dimension) for dimension in get_args(Dimension))


def add_flags(
    parser: argparse._ActionsContainer,
    function: Callable[..., object],
    skip: Collection[str] = (),
    positional: Collection[str] = (),
) -> list[str]:
    """A flag for each parameter that has help in its `Annotated` type. Returns their names."""
    names = []
    for name, parameter in inspect.signature(function).parameters.items():
        if name in skip or get_origin(parameter.annotation) is not Annotated:
            continue
        kind, meaning = get_args(parameter.annotation)
        required, default = parameter.default is parameter.empty, parameter.default
        if isinstance(default, str | int | float) and not isinstance(default, bool):
            meaning += f" (default {default})"
        settings = {"help": meaning.replace("%", "%%"), **_value_settings(kind)}
        if name in positional:
            parser.add_argument(
                name, metavar=name.upper(), nargs=None if required else "?", help=settings["help"]
            )
        else:
            flags = [f"--{name.replace('_', '-')}", *_OTHER_SPELLINGS.get(name, [])]
            parser.add_argument(*flags, dest=name, required=required, default=None, **settings)
        names.append(name)
    return names


def _value_settings(kind: Any) -> dict[str, Any]:
    alternatives = (kind, *get_args(kind))
    if literal := next((one for one in alternatives if get_origin(one) is Literal), None):
        return {"choices": get_args(literal), "type": str.lower}
    if kind is bool:
        return {"action": "store_true"}
    if get_origin(kind) is Sequence:
        return {"action": "append", "metavar": "VALUE"}
    if int in alternatives or float in alternatives:
        return {"type": int if int in alternatives else number, "metavar": "NUMBER"}
    return {"metavar": "VALUE"}


def number(text: str) -> float:
    plain = text.replace(",", ".").strip()
    return float(plain[:-1]) / 100 if plain.endswith("%") else float(plain)


def add_reading_flags(parser: argparse.ArgumentParser, of: str, prefix: str = "") -> None:
    group = parser.add_argument_group(f"reading the {of}")
    group.add_argument(
        f"--{prefix}sheet", metavar="NAME", help="the sheet of a workbook, by name or number"
    )
    group.add_argument(
        f"--{prefix}encoding", metavar="NAME", help="the encoding of a text file, such as cp1252"
    )
    group.add_argument(
        f"--{prefix}column",
        action="append",
        metavar="HEADER=MEANING",
        help='what a header means: "Weite=inside diameter (mm)" or "Wall=ignore"',
    )


def take_reading_flags(given: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Remove the reading flags from `given`, as the keywords of a reader."""
    keywords = {
        name: given.pop(prefix + name) for name in ("sheet", "encoding") if prefix + name in given
    }
    for mapping in given.pop(f"{prefix}column", ()):
        header, equals, meaning = mapping.rpartition("=")
        if not equals:
            raise NomogramsError(
                f"--column {quoted(mapping)} lacks its meaning; "
                'write it like "Weite=inside diameter (mm)"'
            )
        keywords.setdefault("columns", {})[header] = meaning
    return keywords
