"""The `catalog` commands."""

import sys
import warnings
from typing import get_args

import nomograms
from nomograms._base.phrasebook import Language
from nomograms._cli.flags import Parser, take_kind
from nomograms._cli.output import print_json
from nomograms._cli.reading import add_catalog_flags, take_catalog_flags


def run_catalog(arguments: list[str]) -> None:
    actions = {"show": _show, "import": _import, "template": _template}
    action = take_kind("catalog", arguments, tuple(actions), actions.get)
    actions[action](arguments)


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
    _add_shared_flags(parser)
    given = parser.read(arguments)
    reading = take_catalog_flags(given)
    with warnings.catch_warnings():
        warnings.simplefilter("default" if given["json"] else "ignore")  # the report has them all
        catalog = nomograms.read_catalog(given["catalog"], language=given["language"], **reading)
    if given["json"]:
        print_json(catalog.to_dict())
    else:
        print(catalog.report(given["units"], given["language"]))


def _add_shared_flags(parser: Parser) -> None:
    parser.add_argument(
        "--units", choices=("metric", "us"), default="metric", help="the units to print in"
    )
    parser.add_argument(
        "--language",
        choices=get_args(Language),
        type=str.lower,
        default="en",
        help="the language to print in",
    )
    add_catalog_flags(parser)


def _import(arguments: list[str]) -> None:
    """Ask about what is unclear in a catalog, and write it in the clean form.

    Example: nomograms catalog import examples/catalog.csv -o clean.csv
    """
    from nomograms._api.importing.clean_catalog import import_with_questions
    from nomograms._api.importing.dialogue import Dialogue, phrase

    parser = Parser(
        "catalog import",
        _import.__doc__ or "",
        "Without a terminal it asks nothing, and takes the flags alone.",
    )
    parser.add_argument("file", metavar="FILE", help="the supplier's table")
    parser.add_argument(
        "-o", "--output", required=True, metavar="FILE", help="the CSV file to write"
    )
    parser.add_argument("--force", action="store_true", help="replace that file if it exists")
    _add_shared_flags(parser)
    given = parser.read(arguments)
    file, output, force = given["file"], given["output"], given["force"]
    units, language = given["units"], given["language"]
    reading = take_catalog_flags(given)
    is_written = True
    if sys.stdin and sys.stdin.isatty() and sys.stdout.isatty():
        ask = Dialogue(language, print, _read_line)
        is_written = import_with_questions(file, output, ask, force, units, reading)
    else:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the report has them all
            catalog = nomograms.import_catalog(
                file, output, force=force, language=language, **reading
            )
        print(catalog.report(units, language))
    outcome = phrase("wrote" if is_written else "nothing-written", file=output)
    print(f"\n{outcome.text(language)}")


def _read_line(prompt: str) -> str:
    """The end of the input is an interrupt too."""
    try:
        return input(prompt)
    except (EOFError, KeyboardInterrupt):
        print()
        raise KeyboardInterrupt from None
    except UnicodeError:
        return _read_line(prompt)


def _template(arguments: list[str]) -> None:
    """Write a catalog to fill in.

    Example: nomograms catalog template my-pipes.csv
    """
    parser = Parser("catalog template", _template.__doc__ or "")
    parser.add_argument("file", metavar="FILE", help="the CSV file to write; it must not exist yet")
    file = parser.read(arguments)["file"]
    nomograms.write_catalog_template(file)
    print(f"Wrote {file}; replace its example rows with your products")
