"""A block from a table of a TOML file. Its keys are the flags of `design block`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from nomograms._api.block import REFUSED, read_block
from nomograms._api.catalog import CatalogSource
from nomograms._api.signatures import Keyword, keywords_of
from nomograms._base.errors import NomogramsError
from nomograms._design.block_case import Block
from nomograms._inputs.settings_file import named_settings, path_beside


def block_from_table(
    table: Mapping[str, object],
    folder: Path,
    place: str,
    catalog: CatalogSource = None,
    also_known: Sequence[str] = (),
) -> Block:
    """Paths in the table start from `folder`. Every error begins with `place`.

    `catalog` is for a table that names none. `also_known` are the keys that the caller has taken.
    """
    keywords = {name: one for name, one in keywords_of(read_block).items() if name not in REFUSED}
    given = named_settings(table, [*also_known, *keywords], place)
    try:
        for keyword in keywords.values():
            _check(keyword, given.get(keyword.name))
        for name in given.keys() & {"catalog", "profile"}:
            given[name] = path_beside(folder, name, given[name])
        given.setdefault("catalog", catalog)
        return read_block(**given)
    except NomogramsError as error:
        raise NomogramsError(f"{place}: {error}") from error


def _check(keyword: Keyword, value: Any) -> None:
    """Refuse a value of a kind that no flag could have."""
    key = keyword.name.replace("_", "-")
    if value is None:
        if keyword.required:
            raise NomogramsError(f"{key} is missing; give the {keyword.help}")
        return
    if keyword.type is bool:
        fits, form = isinstance(value, bool), "true or false, without quotes"
    elif keyword.takes_a_list:
        texts = value if isinstance(value, list) else [value]
        fits, form = all(map(_is_text, texts)), "text in quotes, or a list of such texts"
    elif keyword.takes(int, float):
        fits, form = _is_text(value) or type(value) in (int, float), "a number"
    elif keyword.choices:
        fits, form = _is_text(value), "a word in quotes"
    else:
        fits, form = _is_text(value), "text in quotes, with its unit if it has one"
    if not fits:
        raise NomogramsError(f"the value of {key} must be {form}")


def _is_text(value: object) -> bool:
    return isinstance(value, str) and "\0" not in value
