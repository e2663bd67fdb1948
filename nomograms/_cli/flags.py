"""Flags made from the signatures of the API, so that the two cannot drift apart."""

import argparse
import inspect
import re
import shutil
import textwrap
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import Any, NoReturn, get_args

from nomograms._api.signatures import Keyword
from nomograms._base.errors import NomogramsError, check_choice
from nomograms._base.files import FilePath
from nomograms._base.units import Dimension, flow_per_length_size, unit_size

_OTHER_SPELLINGS = {"output": ["-o"], "organisation": ["--organization"]}

_FLAG, _NEGATIVE_NUMBER = r"--[a-z-]+", r"-[\d.]"
_BARE_NUMBER = r"(?:[a-z][a-z ]*=)?[\d.,/]+"  # such as 1.5, 5/8 or spacing=30

_MOST_CHOICES_SHOWN = 4  # beside a flag; more are listed in its help
_HELP_COLUMN, _HELP_WIDTH = 32, 100
_BRIEF_LIST_WIDTH = 78  # with its indent it fits 80 columns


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
        lines = textwrap.fill(names, _BRIEF_LIST_WIDTH, break_on_hyphens=False)
        self.add_argument_group(title, lines)

    def error(self, message: str) -> NoReturn:
        raise NomogramsError(f"{message}; see `{self.prog} --help`")

    def read(self, arguments: Sequence[str]) -> dict[str, Any]:
        """The flags that were given. A number keeps its sign, and a unit typed after a space."""
        joined: list[str] = []
        for argument in arguments:
            before = joined[-1] if joined else ""
            if re.fullmatch(_FLAG, before) and re.match(_NEGATIVE_NUMBER, argument):
                joined[-1] += f"={argument}"
            elif re.fullmatch(_BARE_NUMBER, before) and _is_unit(argument):
                joined[-1] += argument
            else:
                joined.append(argument)
        flags = vars(self.parse_args(joined))
        return {name: value for name, value in flags.items() if value is not None}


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
        _add_flag(groups[keywords[name].topic], keywords[name])
    return names


def _add_flag(group: argparse._ActionsContainer, keyword: Keyword) -> None:
    name, meaning, default = keyword.name, keyword.help, keyword.default
    if isinstance(default, str | int | float) and not isinstance(default, bool):
        meaning += f" (default {default})"
    meaning = argparse.SUPPRESS if keyword.is_hidden else meaning.replace("%", "%%")
    if keyword.positional and name != "output":  # the output is -o in every command
        count = None if keyword.required else "?"
        group.add_argument(name, metavar=name.upper(), nargs=count, help=meaning)
        return
    flags = [f"--{name.replace('_', '-')}", *_OTHER_SPELLINGS.get(name, [])]
    settings = {"help": meaning, **_value_settings(keyword)}
    if len(keyword.choices) > _MOST_CHOICES_SHOWN:
        settings |= {"metavar": "NAME", "help": f"{meaning}. One of {', '.join(keyword.choices)}"}
    group.add_argument(*flags, dest=name, required=keyword.required, default=None, **settings)


def _value_settings(keyword: Keyword) -> dict[str, Any]:
    """How argparse takes the value. A flag for a list that cannot be one text is repeated."""
    if keyword.choices:
        return {"choices": keyword.choices, "type": str.lower}
    if keyword.type is bool:
        return {"action": "store_true"}
    if keyword.takes(Sequence[FilePath]):
        return {"action": "append", "metavar": "FILE"}
    if keyword.takes(str):
        return {"metavar": "VALUE"}
    if keyword.takes_a_list:
        return {"action": "append", "metavar": "VALUE"}
    return {"metavar": "NUMBER" if keyword.takes(int, float) else "VALUE"}


def take(given: dict[str, Any], names: Collection[str]) -> dict[str, Any]:
    """Remove these flags from `given`, and return those that were there."""
    return {name: given.pop(name) for name in names if name in given}


def take_kind(
    command: str, arguments: list[str], kinds: tuple[str, ...], function_of: Callable[[str], object]
) -> str:
    """Take the kind off the front of the arguments, or list the kinds if help is asked for."""
    if arguments[:1] in (["-h"], ["--help"]):
        documents = {kind: inspect.getdoc(function_of(kind)) or "" for kind in kinds}
        listed = "\n".join(
            f"  {kind:<17} {text.splitlines()[0]}" for kind, text in documents.items()
        )
        parser = Parser(command, documents[kinds[0]], f"kinds, each with its own --help:\n{listed}")
        parser.usage = f"nomograms {command} KIND [options]"
        parser.description = parser.example  # that of the first kind
        parser.read(["--help"])
    if not arguments or arguments[0].startswith("-"):
        raise NomogramsError(f"`{command}` must be followed by one of {', '.join(kinds)}")
    return check_choice(command, arguments.pop(0), kinds)
