"""A user's TOML file, in any encoding that can be told."""

import re
import tomllib
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.files import read_bytes


def read_toml(path: Path, advice: str) -> dict[str, Any]:
    """`advice` says how to write the file, in case it is not TOML."""
    text = re.sub(r"\r\n?", "\n", _text_of(path))
    with suppress(ValueError, RecursionError):
        return tomllib.loads(text)
    try:  # text that was pasted from a web page has spaces that TOML does not know
        return tomllib.loads(text.replace("\u00a0", " "))
    except (ValueError, RecursionError) as error:
        raise NomogramsError(f"{path} cannot be read as TOML: {error}; {advice}") from error


def key_hint(unknown: str, known: Collection[str]) -> str:
    """The known key that is most like a misspelled one, or else all of them."""
    from difflib import get_close_matches  # only an error needs it

    near = get_close_matches(unknown, known, 1)
    return f"did you mean {near[0]!r}?" if near else f"choose from {', '.join(known)}"


def _text_of(path: Path) -> str:
    content = read_bytes(path, if_too_large="check that it is the right file")
    if b"\0" not in content:
        with suppress(UnicodeDecodeError):
            return content.decode("utf-8-sig")
    from nomograms._inputs.tables.decoding import decode  # slow to load, and seldom needed

    try:
        decoded = decode(content, None)
    except NomogramsError as error:
        raise NomogramsError(
            f"{path}: its letters cannot be read for sure; save it as UTF-8"
        ) from error
    if not decoded.certain:
        warn(
            f"{path} is read as {decoded.encoding}; if its letters come out wrong, save it as UTF-8"
        )
    return decoded.text
