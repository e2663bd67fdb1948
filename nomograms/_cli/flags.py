"""Flags made from the signatures of the API, so that the two cannot drift apart."""

import argparse
import inspect
import re
import shutil
import textwrap
from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import Any, Literal, NoReturn, get_args, get_origin

from nomograms._api.signatures import Keyword
from nomograms._base.errors import NomogramsError
from nomograms._base.files import FilePath
from nomograms._base.text import quoted
from nomograms._base.units import Dimension, flow_per_length_size, unit_size

_OTHER_SPELLINGS = {"output": ["-o"], "organisation": ["--organization"]}


_MOST_CHOICES_SHOWN = 4  # beside a flag; more are listed in its help
_HELP_COLUMN, _HELP_WIDTH = 32, 100


class Parser(argparse.ArgumentParser):
    def __init__(self, command: str, description: str, epilog: str | None = None) -> None:
        """A closing paragraph `Example: ...` of the description is shown first, on one line."""
        text, _, example = inspect.cleandoc(description).partition("\n\nExample: ")
        self.example = f"example:\n  {' '.join(example.split())}" if example else ""
        opening = filter(None, (text.partition("\n\n")[0], self.example))
        super().__init__(
            prog=f"nomograms {command}".strip(),
            description="\n\n".join(opening).replace("%(", "%%("),
            epilog=epilog,
            formatter_class=partial(
                argparse.RawDescriptionHelpFormatter,
                max_help_position=_HELP_COLUMN,
                width=min(shutil.get_terminal_size((_HELP_WIDTH, 0)).columns, _HELP_WIDTH),
            ),
            allow_abbrev=False,
        )

    def format_help(self) -> str:
        """The usage names only what must be given, since every flag is listed under it."""
        if self.usage is None:
            words = [self.prog, *filter(None, map(_in_usage, self._actions)), "[options]"]
            self.usage = " ".join(words)
        return super().format_help()

    def list_briefly(self, title: str, groups: Sequence[argparse._ArgumentGroup]) -> None:
        """Name the flags of these groups under one title, without their help."""
        actions = [action for group in groups for action in group._group_actions]
        names = ", ".join(flag for action in actions for flag in action.option_strings)
        for action in actions:
            action.help = argparse.SUPPRESS
        lines = textwrap.fill(names, _HELP_WIDTH - 22, break_on_hyphens=False)
        self.add_argument_group(title, lines)

    def error(self, message: str) -> NoReturn:
        raise NomogramsError(f"{message}; see `{self.prog} --help`")

    def read(self, arguments: Sequence[str]) -> dict[str, Any]:
        """The flags that were given. A number keeps its sign, and a unit typed after a space."""
        joined: list[str] = []
        for argument in arguments:
            if re.match(r"-[\d.]", argument) and joined and re.fullmatch(r"--[a-z-]+", joined[-1]):
                joined[-1] += f"={argument}"
            elif (
                _is_unit(argument)
                and joined
                and re.fullmatch(r"(?:[a-z][a-z ]*=)?[\d.,/]+", joined[-1])
            ):
                joined[-1] += argument
            else:
                joined.append(argument)
        return {
            name: value
            for name, value in vars(self.parse_args(joined)).items()
            if value is not None
        }


def _in_usage(action: argparse.Action) -> str:
    if not action.option_strings:
        return f"[{action.metavar}]" if action.nargs == "?" else str(action.metavar)
    return f"{action.option_strings[0]} {action.metavar}" if action.required else ""


def _is_unit(text: str) -> bool:
    sizes = (unit_size(text, dimension) for dimension in get_args(Dimension))
    return any(sizes) or bool(flow_per_length_size(text))


def add_flags(
    parser: argparse._ActionsContainer,
    keywords: Mapping[str, Keyword],
    skip: Collection[str] = (),
) -> list[str]:
    """Add a flag or a positional argument for each keyword, and return their names."""
    names = [name for name in keywords if name not in skip]
    topics = dict.fromkeys(keywords[name].topic for name in names)
    groups = {topic: parser.add_argument_group(topic) if topic else parser for topic in topics}
    for name in names:
        keyword = keywords[name]
        group = groups[keyword.topic]
        meaning, default = keyword.help, keyword.default
        if isinstance(default, str | int | float) and not isinstance(default, bool):
            meaning += f" (default {default})"
        meaning = argparse.SUPPRESS if keyword.is_hidden else meaning.replace("%", "%%")
        if keyword.positional and name not in _OTHER_SPELLINGS:
            count = None if keyword.required else "?"
            group.add_argument(name, metavar=name.upper(), nargs=count, help=meaning)
        else:
            flags = [f"--{name.replace('_', '-')}", *_OTHER_SPELLINGS.get(name, [])]
            settings = {"help": meaning, **_value_settings(keyword.type)}
            if len(choices := settings.get("choices", ())) > _MOST_CHOICES_SHOWN:
                settings |= {"metavar": "NAME", "help": f"{meaning}: {', '.join(choices)}"}
            group.add_argument(
                *flags, dest=name, required=keyword.required, default=None, **settings
            )
    return names


def _value_settings(kind: Any) -> dict[str, Any]:
    alternatives = (kind, *get_args(kind))
    if literal := next((one for one in alternatives if get_origin(one) is Literal), None):
        return {"choices": get_args(literal), "type": str.lower}
    if kind is bool:
        return {"action": "store_true"}
    if Sequence[FilePath] in alternatives:
        return {"action": "append", "metavar": "FILE"}
    if str not in alternatives and any(get_origin(one) is Sequence for one in alternatives):
        return {"action": "append", "metavar": "VALUE"}
    is_number = str not in alternatives and (int in alternatives or float in alternatives)
    return {"metavar": "NUMBER" if is_number else "VALUE"}


def add_table_flags(
    parser: argparse.ArgumentParser, of: str, example: str, prefix: str = ""
) -> argparse._ArgumentGroup:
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
        help=f'what a column means, by its header or its number: "{example}" or "3=ignore"',
    )
    return group


def add_reading_flags(
    parser: argparse.ArgumentParser, of: str, prefix: str = ""
) -> argparse._ArgumentGroup:
    """For a catalog or a profile."""
    group = add_table_flags(parser, of, "Weite=inside diameter (mm)", prefix)
    if of.startswith("catalog"):
        group.add_argument(
            "--fill",
            action="append",
            metavar="FIELD=VALUE",
            help="a value for every product that lacks it: spacing=30cm or exponent=0.5",
        )
    else:
        group.add_argument(
            "--reverse",
            action="store_true",
            default=None,
            help="the survey was walked towards the inlet, so its last point is the inlet",
        )
    return group


def take_reading_flags(given: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Remove the flags of either reader from `given`, as its keywords."""
    keywords = {
        name: given.pop(prefix + name) for name in ("sheet", "encoding") if prefix + name in given
    }
    if columns := given.pop(f"{prefix}column", ()):
        keywords["columns"] = pairs("--column", columns, "meaning", "Weite=inside diameter (mm)")
    return keywords


def pairs(flag: str, typed: Sequence[str], right_side: str, example: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for pair in typed:
        left, equals, right = pair.rpartition("=")
        if not equals:
            raise NomogramsError(
                f'{flag} {quoted(pair)} lacks its {right_side}; write it like "{example}"'
            )
        found[left] = right
    return found
