"""The keywords of a public function, as its signature declares them.

A keyword becomes a flag of the command line, and the text in its `Annotated` type becomes the
help of that flag. Keywords that go together are a `TypedDict`, taken as `**keywords`.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Annotated, Any, ParamSpec, TypeVar, get_args, get_origin

_Keywords = ParamSpec("_Keywords")
_Result = TypeVar("_Result")


@dataclass(frozen=True)
class Keyword:
    name: str
    type: Any
    help: str
    default: object = None
    required: bool = False
    positional: bool = False


def keywords_of(function: Callable[..., object]) -> dict[str, Keyword]:
    """The keywords that a function declares with help."""
    found = {}
    for name, parameter in inspect.signature(function).parameters.items():
        if get_origin(parameter.annotation) is Annotated:
            kind, meaning = get_args(parameter.annotation)
            required = parameter.default is parameter.empty
            positional = parameter.kind is not parameter.KEYWORD_ONLY
            default = None if required else parameter.default
            found[name] = Keyword(name, kind, meaning, default, required, positional)
    return found


def with_keyword_group(function: Callable[_Keywords, _Result]) -> Callable[_Keywords, _Result]:
    """Make a function's group of keywords behave as if each were written in its signature.

    `help` then lists them, and a misspelled one is a `TypeError`.
    """
    signature = inspect.signature(function)
    *own, group = signature.parameters.values()
    grouped = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=declared)
        for name, declared in get_args(group.annotation)[0].__annotations__.items()
    ]
    positional = [one for one in own if one.kind is not one.KEYWORD_ONLY]
    in_full = signature.replace(parameters=[*positional, *grouped, *own[len(positional) :]])

    @wraps(function)
    def checked(*arguments: _Keywords.args, **keywords: _Keywords.kwargs) -> _Result:
        for name in keywords.keys() - in_full.parameters.keys():
            raise TypeError(f"{function.__name__}() got an unexpected keyword argument {name!r}")
        return function(*arguments, **keywords)

    checked.__signature__ = in_full  # type: ignore[attr-defined]
    return checked
