"""The keywords of a public function, as its signature declares them.

A keyword becomes a flag of the command line, and the text in its `Annotated` type becomes the
help of that flag. Keywords that go together are a `TypedDict`, taken as `**keywords`.
"""

import inspect
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import wraps
from typing import Annotated, Any, Literal, ParamSpec, Required, TypeVar, get_args, get_origin

_Keywords = ParamSpec("_Keywords")
_Result = TypeVar("_Result")
_Function = TypeVar("_Function", bound=Callable[..., object])


@dataclass(frozen=True)
class Keyword:
    name: str
    type: Any
    help: str
    default: object = None
    required: bool = False
    positional: bool = False
    topic: str = ""  # under which the help lists it
    is_hidden: bool = False  # it is taken only to be refused with a reason

    @property
    def _alternatives(self) -> tuple[Any, ...]:
        return (self.type, *get_args(self.type))

    def takes(self, *types: object) -> bool:
        return any(one in self._alternatives for one in types)

    @property
    def takes_a_list(self) -> bool:
        return any(get_origin(one) is Sequence for one in self._alternatives)

    @property
    def choices(self) -> tuple[str, ...]:
        """Empty unless it takes one of a few words."""
        literals = (one for one in self._alternatives if get_origin(one) is Literal)
        return get_args(next(literals, None))


@dataclass(frozen=True)
class _Help:
    topics: Mapping[str, type] = field(default_factory=dict)
    hidden: Collection[str] = ()

    def topic_of(self, name: str) -> str:
        return next(
            (topic for topic, one in self.topics.items() if name in one.__annotations__), ""
        )


def with_help(
    *, topics: Mapping[str, type] | None = None, hidden: Collection[str] = ()
) -> Callable[[_Function], _Function]:
    """How the help lists a function's keywords. Each topic names a `TypedDict` of them."""

    def marked(function: _Function) -> _Function:
        vars(function)["_help"] = _Help(topics or {}, hidden)
        return function

    return marked


def keywords_of(function: Callable[..., object]) -> dict[str, Keyword]:
    """The keywords that a function declares with help."""
    found, layout = {}, getattr(function, "_help", _Help())
    for name, parameter in inspect.signature(function).parameters.items():
        if get_origin(parameter.annotation) is Annotated:
            kind, meaning = get_args(parameter.annotation)
            required = parameter.default is parameter.empty
            found[name] = Keyword(
                name=name,
                type=kind,
                help=meaning,
                default=None if required else parameter.default,
                required=required,
                positional=parameter.kind is not parameter.KEYWORD_ONLY,
                topic=layout.topic_of(name),
                is_hidden=name in layout.hidden,
            )
    return found


def with_keyword_group(function: Callable[_Keywords, _Result]) -> Callable[_Keywords, _Result]:
    """Make a function's group of keywords behave as if each were written in its signature.

    `help` then lists them, and a misspelled one is a `TypeError`.
    """
    signature = inspect.signature(function)
    *own, group = signature.parameters.values()
    declared = get_args(group.annotation)[0].__annotations__
    grouped = [_parameter(name, annotation) for name, annotation in declared.items()]
    required = {one.name for one in grouped if one.default is one.empty}
    positional = [one for one in own if one.kind is not one.KEYWORD_ONLY]
    in_full = signature.replace(parameters=[*positional, *grouped, *own[len(positional) :]])

    @wraps(function)
    def checked(*arguments: _Keywords.args, **keywords: _Keywords.kwargs) -> _Result:
        for name in keywords.keys() - in_full.parameters.keys():
            raise TypeError(f"{function.__name__}() got an unexpected keyword argument {name!r}")
        for name in sorted(required - keywords.keys()):
            raise TypeError(f"{function.__name__}() is missing the keyword argument {name!r}")
        return function(*arguments, **keywords)

    checked.__signature__ = in_full  # type: ignore[attr-defined]
    return checked


def _parameter(name: str, annotation: Any) -> inspect.Parameter:
    keyword_only = inspect.Parameter.KEYWORD_ONLY
    if get_origin(annotation) is Required:
        return inspect.Parameter(name, keyword_only, annotation=get_args(annotation)[0])
    return inspect.Parameter(name, keyword_only, default=None, annotation=annotation)
