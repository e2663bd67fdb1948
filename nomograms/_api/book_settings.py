"""`read_settings`: the keywords of `build`, from a file that keeps them for next year."""

from pathlib import Path
from typing import Any

from nomograms._api.build import build
from nomograms._api.catalog import Catalog, read_catalog
from nomograms._api.signatures import keywords_of
from nomograms._api.style import FIGURE_KEYWORDS, Style
from nomograms._base.errors import NomogramsError
from nomograms._base.files import FilePath
from nomograms._inputs.settings_file import path_beside, read_settings_file

_READING = ("sheet", "encoding", "columns", "fill")
_PATHS = ("catalog", "output", "logo", "font", "formula")
_TABLES = ("columns", "fill")
_SWITCHES = ("all", "html", "prices", "embed_fonts")
_LISTS = ("pressures", "limits", "slopes", "ratio_range")
_NUMBERS = ("exponent", "barb_loss", "temperature", "cv", "jobs", "sheet")


def read_settings(path: FilePath, **overrides: Any) -> dict[str, Any]:
    """The keywords for `build` that a TOML file holds: `build(**read_settings("book.toml"))`.

    Its keys are the flags of `nomograms build`, and its paths are relative to the file.
    `overrides` have the same names, and win over the file.
    """
    path = Path(path)
    styling = [name for name in keywords_of(Style) if name not in FIGURE_KEYWORDS]
    known = [*keywords_of(build), *styling, *_READING]
    for name in overrides.keys() - known:
        raise TypeError(f"read_settings() got an unexpected keyword argument {name!r}")
    given = {
        name: _checked(path, name, value) for name, value in read_settings_file(path, known).items()
    }
    merged_tables = {
        name: given.get(name, {}) | overrides[name] for name in _TABLES if name in overrides
    }
    given = {"output": path.parent / "output"} | given | overrides | merged_tables
    style = Style(**{name: given.pop(name) for name in styling if name in given})
    reading = {name: given.pop(name) for name in _READING if name in given}
    if reading and ("catalog" not in given or isinstance(given["catalog"], Catalog)):
        raise NomogramsError(
            f"{path}: {next(iter(reading))} says how to read a catalog file; name that file too"
        )
    if reading:
        given["catalog"] = read_catalog(given["catalog"], language=style.language, **reading)
    return given | {"style": style}


def _checked(path: Path, name: str, value: object) -> Any:
    """The value as its keyword takes it."""

    def is_plain(one: object) -> bool:
        return isinstance(one, str | int | float) and not isinstance(one, bool)

    if name in ("font", "formula") and isinstance(value, list) and all(map(is_plain, value)):
        return [_checked(path, name, file) for file in value]
    if name in _SWITCHES:
        fits, form = isinstance(value, bool), "true or false, without quotes"
    elif name in _TABLES:
        fits = isinstance(value, dict) and all(map(is_plain, value.values()))
        form = f"a table, under a line [{name}]"
    elif name in _LISTS:
        fits = all(map(is_plain, value)) if isinstance(value, list) else is_plain(value)
        form = "text in quotes, or a list of such texts"
    elif name in _NUMBERS:
        fits, form = is_plain(value), "a number, or text in quotes"
    else:
        fits, form = isinstance(value, str) and "\0" not in value, "text in quotes"
    if not fits:
        raise NomogramsError(f"{path}: the value of {name} must be {form}")
    if name in _PATHS:
        return path_beside(path.parent, name, str(value))
    if name == "columns" and isinstance(value, dict):
        return {header: str(meaning) for header, meaning in value.items()}
    return str(value) if name == "sheet" else value
