"""What several commands do alike: take a kind from the arguments, and print JSON."""

import inspect
import json
import sys
from collections.abc import Callable, Mapping
from typing import Any

from nomograms._base.errors import NomogramsError, check_choice
from nomograms._cli.flags import Parser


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
        parser.description = parser.example
        parser.read(["--help"])
    if not arguments or arguments[0].startswith("-"):
        raise NomogramsError(f"`{command}` must be followed by one of {', '.join(kinds)}")
    return check_choice(command, arguments.pop(0), kinds)


def print_json(values: Mapping[str, Any]) -> None:
    is_unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    print(json.dumps(values, indent=2, ensure_ascii=not is_unicode, allow_nan=False))
