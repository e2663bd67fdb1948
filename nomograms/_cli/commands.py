"""The commands. Each reads its flags, calls the API once, and prints."""

import argparse
import inspect
import json
import os
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import nomograms
from nomograms._api.registry import QUESTIONS, chart_kind
from nomograms._api.signatures import keywords_of
from nomograms._base.errors import NomogramsError, check_choice
from nomograms._cli.flags import Parser, add_flags, add_reading_flags, pairs, take_reading_flags

_OVERVIEW = """Printable drip-irrigation design charts from a pipe catalog.

Example: nomograms build examples/catalog.csv -o charts"""
_COMMANDS = """commands:
  build [CATALOG]          the field book, an SVG of each sheet, and a manifest
  chart KIND -o FILE       one chart, as PDF, SVG, PNG or a live web page
  design KIND              the answer to a design question, with its working
  catalog show [CATALOG]   what was read, and from which columns
  catalog template FILE    a catalog to fill in

Each command has its own --help."""


def run(arguments: list[str]) -> None:
    commands = {"build": _build, "chart": _chart, "design": _design, "catalog": _catalog}
    if arguments and not arguments[0].startswith("-"):
        commands[check_choice("command", arguments[0], commands)](arguments[1:])
        return
    parser = Parser("", _OVERVIEW, _COMMANDS)
    parser.usage = "nomograms COMMAND [options]"
    parser.add_argument("--version", action="version", version=f"nomograms {nomograms.__version__}")
    parser.read(arguments)
    parser.print_help()


def _kind(
    command: str, arguments: list[str], kinds: tuple[str, ...], function_of: Callable[[str], object]
) -> str:
    """Take the kind off the front of the arguments, or list the kinds if help is asked for."""
    if arguments[:1] in (["-h"], ["--help"]):
        documents = {kind: inspect.getdoc(function_of(kind)) or "" for kind in kinds}
        listed = "\n".join(
            f"  {kind:<17} {text.splitlines()[0]}" for kind, text in documents.items()
        )
        parser = Parser(command, documents[kinds[0]], f"kinds, each with its own --help:\n{listed}")
        parser.usage, parser.description = f"nomograms {command} KIND [options]", None
        parser.read(["--help"])
    if not arguments or arguments[0].startswith("-"):
        raise NomogramsError(f"`{command}` must be followed by one of {', '.join(kinds)}")
    return check_choice(command, arguments.pop(0), kinds)


def _add_style(parser: Parser, skip: tuple[str, ...] = ()) -> list[str]:
    return add_flags(parser.add_argument_group("style"), keywords_of(nomograms.Style), skip)


def _take(given: dict[str, Any], names: list[str]) -> dict[str, Any]:
    return {name: given.pop(name) for name in names if name in given}


def _open_catalog(given: dict[str, Any], units: str, reading: Mapping[str, Any]) -> None:
    fill = pairs("--fill", given.pop("fill", ()), "value", "spacing=30cm")
    if (reading or fill) and "catalog" not in given:
        raise NomogramsError(
            "--sheet, --encoding, --column and --fill say how to read a file; name the file too"
        )
    if "catalog" in given:
        given["catalog"] = nomograms.read_catalog(given["catalog"], fill=fill, **reading)
    else:
        given["catalog"] = units  # the name of the default catalog


def _open_profile(given: dict[str, Any]) -> None:
    reverse = given.pop("reverse", False)
    if "profile" in given:
        reading = take_reading_flags(given)
        given["profile"] = nomograms.read_profile(given["profile"], reverse=reverse, **reading)
    elif reverse:
        raise NomogramsError("--reverse turns a profile round; name the profile too")


def _add_output(parser: Parser, required: bool) -> None:
    meaning = "the chart to write: .pdf, .svg, .png or .html"
    if not required:
        meaning += "; for a block, .inp writes an EPANET file"
    parser.add_argument("-o", "--output", required=required, metavar="FILE", help=meaning)
    parser.add_argument(
        "--dpi", type=float, metavar="NUMBER", help="resolution of a PNG (default 300)"
    )


def _print_json(values: Mapping[str, Any]) -> None:
    is_unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    print(json.dumps(values, indent=2, ensure_ascii=not is_unicode, allow_nan=False))


def _build(arguments: list[str]) -> None:
    parser = Parser("build", nomograms.build.__doc__ or "")
    add_flags(parser, keywords_of(nomograms.build), skip=("jobs",))
    parser.add_argument(
        "--jobs", type=int, metavar="NUMBER", help="processes that draw sheets (default: up to 4)"
    )
    parser.add_argument(
        "--settings", metavar="FILE", help="a TOML file that holds these options; flags win over it"
    )
    add_reading_flags(parser, "catalog")
    style_names = _add_style(parser, skip=("figure", "width", "height"))
    given = parser.read(arguments)
    if "settings" in given:
        reading = take_reading_flags(given)
        if fill := pairs("--fill", given.pop("fill", ()), "value", "spacing=30cm"):
            reading["fill"] = fill
        given = nomograms.read_settings(given.pop("settings"), **given, **reading)
    elif str(given.get("catalog")).lower().endswith(".toml"):
        raise NomogramsError(
            f"{given['catalog']} is not a catalog; give a book's settings with --settings"
        )
    else:
        given["style"] = nomograms.Style(**_take(given, style_names))
        _open_catalog(given, given["style"].units, take_reading_flags(given))
    given.setdefault("jobs", min(os.cpu_count() or 1, 4))
    with _progress_bar() as progress:
        book = nomograms.build(**given, progress=progress)
    web_page = f"{book.html}, " if book.html else ""
    print(
        f"Wrote {book.pdf} ({book.page_count} pages), {web_page}"
        f"and {len(book.svgs)} sheets in {book.svgs[0].parent}"
    )


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, auto_refresh=False) as bar:
        task = bar.add_task("Drawing sheets", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)


def _chart(arguments: list[str]) -> None:
    from nomograms._api.chart import check_output

    kind = _kind("chart", arguments, nomograms.CHART_KINDS, lambda kind: chart_kind(kind).function)
    parser = Parser(f"chart {kind}", chart_kind(kind).function.__doc__ or "")
    _add_output(parser, required=True)
    own = add_flags(parser, chart_kind(kind).keywords)
    for shared in {"catalog", "limits", "method"}.difference(own):
        parser.add_argument(f"--{shared}", help=argparse.SUPPRESS)
    if "catalog" in own:
        add_reading_flags(parser, "catalog")
    style_names = _add_style(parser)
    given = parser.read(arguments)
    style, output, saving = (
        nomograms.Style(**_take(given, style_names)),
        given.pop("output"),
        _take(given, ["dpi"]),
    )
    check_output(output)
    if "catalog" in own:
        _open_catalog(given, style.units, take_reading_flags(given))
    nomograms.chart(kind, style=style, **given).save(output, **saving)
    print(f"Wrote {output}")


def _design(arguments: list[str]) -> None:
    questions = {question.name: question for question in QUESTIONS}
    kind = _kind("design", arguments, tuple(questions), lambda kind: questions[kind].function)
    design = questions[kind].function
    parser = Parser(f"design {kind}", design.__doc__ or "")
    own = add_flags(parser, questions[kind].keywords)
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")
    _add_output(parser, required=False)
    if "profile" in own:
        add_reading_flags(parser, "profile, or without one the catalog")
        add_reading_flags(parser, "catalog beside a profile", "catalog-")
    elif "catalog" in own:
        add_reading_flags(parser, "catalog")
    style_names = _add_style(parser)
    given = parser.read(arguments)
    asked_units = given.get("units")
    style, saving = nomograms.Style(**_take(given, style_names)), _take(given, ["dpi"])
    as_json, output = given.pop("json"), given.pop("output", None)
    _open_profile(given)
    if "catalog" in own:
        reading = take_reading_flags(given) | take_reading_flags(given, "catalog_")
        _open_catalog(given, style.units, reading)
    answer = design(**given)
    if output is not None:
        answer.save(output, style, **saving)
    if as_json:
        _print_json(answer.to_dict())
    else:
        print(answer.report(asked_units, style.language) + f"\n\nWrote {output}" * bool(output))


def _catalog(arguments: list[str]) -> None:
    actions = {"show": _show, "template": _template}
    actions[_kind("catalog", arguments, tuple(actions), actions.get)](arguments)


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
        _open_catalog(given, given["units"], take_reading_flags(given))
    catalog = given["catalog"]
    if given["json"]:
        _print_json(catalog.to_dict())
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
