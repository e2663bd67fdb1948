"""The settings of a book, read from their TOML file."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._inputs.catalog.defaults import is_built_in
from nomograms._inputs.toml_file import key_hint, read_toml

_OTHER_SPELLINGS = {"organization": "organisation", "column": "columns"}


def read_settings_file(path: Path, known: Collection[str]) -> dict[str, Any]:
    """Each setting under its name in `known`. A name may be written as its flag is, with `-`."""
    written = read_toml(
        path, 'write each setting like title = "Our book", and a Windows path in single quotes'
    )
    if not written:
        raise NomogramsError(f"{path} holds no settings; check that it is the right file")
    return named_settings(written, known, str(path))


def named_settings(
    written: Mapping[str, Any], known: Collection[str], place: str
) -> dict[str, Any]:
    """The values of one table under their names in `known`. An error begins with `place`."""
    settings: dict[str, Any] = {}
    for key, value in written.items():
        name = key.lower().replace("-", "_")
        name = _OTHER_SPELLINGS.get(name, name)
        if name not in known:
            hint = key_hint(name, known)
            raise NomogramsError(f"{place}: the setting {quoted(key)} is unknown; {hint}")
        if name in settings:
            raise NomogramsError(f"{place}: the setting {quoted(name)} is given twice; keep one")
        settings[name] = value
    return settings


def path_beside(folder: Path, name: str, value: str) -> Path | str:
    """The file that a setting names. The name of a built-in catalog stays as it is."""
    if name == "catalog" and is_built_in(value, folder):
        return value
    return folder / Path(value.replace("\\", "/")).expanduser()
