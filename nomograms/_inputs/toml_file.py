"""A user's TOML file, in any encoding that can be told for sure."""

import re
import tomllib
from pathlib import Path
from typing import Any

from nomograms._base.errors import NomogramsError
from nomograms._base.files import read_bytes
from nomograms._inputs.tables.decoding import decode


def read_toml(path: Path, advice: str) -> dict[str, Any]:
    """`advice` says how to write the file, in case it is not TOML."""
    content = read_bytes(path, if_too_large="check that it is the right file")
    try:
        text = decode(content, None).text
    except NomogramsError as error:
        raise NomogramsError(
            f"{path}: its letters cannot be read for sure; save it as UTF-8"
        ) from error
    try:
        return tomllib.loads(re.sub(r"\r\n?", "\n", text))
    except (ValueError, RecursionError) as error:
        raise NomogramsError(f"{path} cannot be read as TOML: {error}; {advice}") from error
