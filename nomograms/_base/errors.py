"""The one error and the one warning that users meet."""

import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import TypeVar, cast

from nomograms.solvers.roots import ConvergenceError

_Choice = TypeVar("_Choice", bound=str)


class NomogramsError(ValueError):
    """Input that cannot be used. The message names the cause and, where there is one, the fix."""


class NomogramsWarning(UserWarning):
    """The work was done, but with something that the user should know."""


def warn(message: str) -> None:
    warnings.warn(message, NomogramsWarning, stacklevel=2)


def check_choice(name: str, value: _Choice, choices: Collection[str]) -> _Choice:
    """The choice in small letters, in which all choices are written."""
    if not isinstance(value, str) or value.lower() not in choices:
        raise NomogramsError(f"{name} {value!r} is unknown; choose from {', '.join(choices)}")
    return cast(_Choice, value.lower())


@contextmanager
def errors_at(place: object) -> Iterator[None]:
    """Begin the message of an error with the file, or the part of a file, that it is about."""
    try:
        yield
    except NomogramsError as error:
        error.args = (f"{place}: {error}",)
        raise


@contextmanager
def converging() -> Iterator[None]:
    """Turn a solve that does not settle into our own error."""
    try:
        yield
    except ConvergenceError as error:
        raise NomogramsError(f"{error}; check that the line can carry this flow") from error
