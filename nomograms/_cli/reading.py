"""The flags that say how to read a table, and the opening of the catalog or profile."""

import argparse
from collections.abc import Sequence
from typing import Any

import nomograms
from nomograms._base.errors import NomogramsError, warn
from nomograms._base.phrasebook import Language
from nomograms._base.text import quoted
from nomograms._cli.flags import Parser

_COLUMN_EXAMPLE = "Weite=inside diameter (mm)"


def add_table_flags(
    parser: Parser, table: str, example: str = _COLUMN_EXAMPLE, prefix: str = ""
) -> argparse._ArgumentGroup:
    group = parser.add_argument_group(f"reading the {table}")
    group.add_argument(
        f"--{prefix}sheet", metavar="NAME", help="the sheet of a workbook, by name or number"
    )
    group.add_argument(
        f"--{prefix}encoding", metavar="NAME", help="the encoding of a text file, such as cp1252"
    )
    group.add_argument(
        f"--{prefix}column",
        action="append",
        metavar="HEADER=MEANING",
        help=f'what a column means, by its header or its number: "{example}" or "3=ignore"',
    )
    return group


def add_catalog_flags(
    parser: Parser, table: str = "catalog", prefix: str = ""
) -> argparse._ArgumentGroup:
    group = add_table_flags(parser, table, prefix=prefix)
    group.add_argument(
        "--fill",
        action="append",
        metavar="FIELD=VALUE",
        help="a value for every product that lacks it: spacing=30cm or exponent=0.5",
    )
    return group


def add_profile_flags(parser: Parser) -> argparse._ArgumentGroup:
    group = add_table_flags(parser, "profile, or without one the catalog")
    group.add_argument(
        "--reverse",
        action="store_true",
        default=None,
        help="the survey was walked towards the inlet, so its last point is the inlet",
    )
    return group


def take_table_flags(given: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Remove the flags of a table from `given`, and return them as the keywords of its reader."""
    keywords = {
        name: given.pop(prefix + name) for name in ("sheet", "encoding") if prefix + name in given
    }
    if columns := given.pop(f"{prefix}column", ()):
        keywords["columns"] = _pairs("--column", columns, "meaning", _COLUMN_EXAMPLE)
    return keywords


def take_catalog_flags(given: dict[str, Any]) -> dict[str, Any]:
    """Those of a table, with or without `catalog-` before them, and `--fill`."""
    plain, prefixed = take_table_flags(given), take_table_flags(given, "catalog_")
    for name in sorted(plain.keys() & prefixed.keys()):
        if plain[name] != prefixed[name]:
            flag = name.removesuffix("s")
            warn(f"--{flag} is not used: there is no profile, and the catalog has --catalog-{flag}")
    keywords = plain | prefixed
    if fill := given.pop("fill", ()):
        keywords["fill"] = _pairs("--fill", fill, "value", "spacing=30cm")
    return keywords


def _pairs(flag: str, typed: Sequence[str], right_side: str, example: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for pair in typed:
        left, equals, right = pair.rpartition("=")
        if not equals:
            raise NomogramsError(
                f'{flag} {quoted(pair)} lacks its {right_side}; write it like "{example}"'
            )
        found[left] = right
    return found


def open_catalog(given: dict[str, Any], language: Language, default: str | None) -> None:
    """Put the catalog in place of its flags. `default` names the built-in one to use otherwise."""
    reading = take_catalog_flags(given)
    if "catalog" in given:
        given["catalog"] = nomograms.read_catalog(given["catalog"], language=language, **reading)
    elif reading:
        raise NomogramsError(
            "--sheet, --encoding, --column and --fill say how to read a file; name the file too"
        )
    elif default:
        given["catalog"] = default


def open_profile(given: dict[str, Any], language: Language) -> None:
    """Put the profile in place of its flags, if one was named."""
    reverse = given.pop("reverse", False)
    if "profile" in given:
        reading = take_table_flags(given)
        given["profile"] = nomograms.read_profile(
            given["profile"], reverse=reverse, language=language, **reading
        )
    elif reverse:
        raise NomogramsError("--reverse turns a profile round; name the profile too")
