"""The `catalog` commands, and the opening of a catalog for any command."""

import warnings
from collections.abc import Mapping
from typing import Any

import nomograms
from nomograms._base.errors import NomogramsError
from nomograms._cli.flags import Parser, add_reading_flags, pairs, take_reading_flags
from nomograms._cli.shared import print_json, take_kind


def open_catalog(given: dict[str, Any], units: str, reading: Mapping[str, Any]) -> None:
    fill = pairs("--fill", given.pop("fill", ()), "value", "spacing=30cm")
    if (reading or fill) and "catalog" not in given:
        raise NomogramsError(
            "--sheet, --encoding, --column and --fill say how to read a file; name the file too"
        )
    if "catalog" in given:
        given["catalog"] = nomograms.read_catalog(given["catalog"], fill=fill, **reading)
    else:
        given["catalog"] = units  # the name of the default catalog


def run_catalog(arguments: list[str]) -> None:
    actions = {"show": _show, "template": _template}
    actions[take_kind("catalog", arguments, tuple(actions), actions.get)](arguments)


def _show(arguments: list[str]) -> None:
    """Print what was read from a catalog, and from which columns.

    Example: nomograms catalog show examples/catalog.csv
    """
    parser = Parser(
        "catalog show",
        _show.__doc__ or "",
        f"built-in catalogs:\n  {', '.join(nomograms.built_in_catalogs())}",
    )
    parser.add_argument(
        "catalog",
        nargs="?",
        default="metric",
        metavar="CATALOG",
        help="a file, or a built-in catalog",
    )
    parser.add_argument("--json", action="store_true", help="print it as JSON")
    parser.add_argument(
        "--units", choices=("metric", "us"), default="metric", help="the units to print in"
    )
    add_reading_flags(parser, "catalog")
    given = parser.read(arguments)
    with warnings.catch_warnings():
        warnings.simplefilter("default" if given["json"] else "ignore")  # the report has them all
        open_catalog(given, given["units"], take_reading_flags(given))
    catalog = given["catalog"]
    if given["json"]:
        print_json(catalog.to_dict())
    else:
        print(catalog.report(given["units"]))


def _template(arguments: list[str]) -> None:
    """Write a catalog to fill in.

    Example: nomograms catalog template my-pipes.csv
    """
    parser = Parser("catalog template", _template.__doc__ or "")
    parser.add_argument("file", metavar="FILE", help="the CSV file to write; it must not exist yet")
    file = parser.read(arguments)["file"]
    nomograms.write_catalog_template(file)
    print(f"Wrote {file}; replace its example rows with your products")
