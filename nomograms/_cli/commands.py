"""The commands. Each reads its flags, calls the API once, and prints."""

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import nomograms
from nomograms._api.registry import QUESTIONS, chart_kind
from nomograms._api.signatures import keywords_of
from nomograms._base.errors import NomogramsError, check_choice
from nomograms._base.phrasebook import Language
from nomograms._cli.catalog_commands import open_catalog, run_catalog
from nomograms._cli.check_command import run_check
from nomograms._cli.flags import Parser, add_flags, add_reading_flags, pairs, take_reading_flags
from nomograms._cli.output import Wanted, add_answer_flags, add_output, take
from nomograms._cli.shared import take_kind

_OVERVIEW = """Printable drip-irrigation design charts from a pipe catalog.

Example: nomograms build examples/catalog.csv -o charts"""
_COMMANDS = """commands:
  build [CATALOG]          the field book, an SVG of each sheet, and a manifest
  chart KIND -o FILE       one chart, as PDF, SVG, PNG or a live web page
  design KIND              the answer to a design question, with its working
  check READINGS           how evenly a running system waters
  catalog show [CATALOG]   what was read, and from which columns
  catalog import FILE      asks about what is unclear, and writes the clean form
  catalog template FILE    a catalog to fill in

Each command has its own --help."""

_OF_A_FIGURE = ("figure", "width", "height")
_OTHER_FILES = {
    "block": "; or .inp for EPANET",
    "field": "; or .csv for the parts, .toml for the layout, .inp for EPANET",
}


def run(arguments: list[str]) -> None:
    commands = {
        "build": _build,
        "chart": _chart,
        "design": _design,
        "check": run_check,
        "catalog": run_catalog,
    }
    if arguments and not arguments[0].startswith("-"):
        commands[check_choice("command", arguments[0], commands)](arguments[1:])
        return
    parser = Parser("", _OVERVIEW, _COMMANDS)
    parser.usage = "nomograms COMMAND [options]"
    parser.add_argument("--version", action="version", version=f"nomograms {nomograms.__version__}")
    parser.read(arguments)
    parser.print_help()


def _add_style(parser: Parser, skip: tuple[str, ...] = ()) -> list[str]:
    return add_flags(parser.add_argument_group("style"), keywords_of(nomograms.Style), skip)


def _open_profile(given: dict[str, Any], language: Language) -> None:
    reverse = given.pop("reverse", False)
    if "profile" in given:
        reading = take_reading_flags(given)
        given["profile"] = nomograms.read_profile(
            given["profile"], reverse=reverse, language=language, **reading
        )
    elif reverse:
        raise NomogramsError("--reverse turns a profile round; name the profile too")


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
    style_names = _add_style(parser, skip=_OF_A_FIGURE)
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
        given["style"] = nomograms.Style(**take(given, style_names))
        open_catalog(
            given, given["style"].units, given["style"].language, take_reading_flags(given)
        )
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

    kind = take_kind(
        "chart", arguments, nomograms.CHART_KINDS, lambda kind: chart_kind(kind).function
    )
    parser = Parser(f"chart {kind}", chart_kind(kind).function.__doc__ or "")
    add_output(parser, required=True)
    own = add_flags(parser, chart_kind(kind).keywords)
    for shared in {"catalog", "limits", "method"}.difference(own):
        parser.add_argument(f"--{shared}", help=argparse.SUPPRESS)
    if "catalog" in own:
        add_reading_flags(parser, "catalog")
    style_names = _add_style(parser)
    given = parser.read(arguments)
    style, outputs, saving = (
        nomograms.Style(**take(given, style_names)),
        given.pop("output"),
        take(given, ["dpi"]),
    )
    for output in outputs:
        check_output(output)
    if "catalog" in own:
        open_catalog(given, style.units, style.language, take_reading_flags(given))
    chart = nomograms.chart(kind, style=style, **given)
    for output in outputs:
        chart.save(output, **saving)
    print(f"Wrote {', '.join(outputs)}")


def _add_design_reading(parser: Parser, own: list[str]) -> None:
    if "profile" in own:
        groups = [
            add_reading_flags(parser, "profile, or without one the catalog"),
            add_reading_flags(parser, "catalog beside a profile", "catalog-"),
        ]
        if "rows" in own:  # a block has flags enough of its own
            parser.list_briefly("reading files; see `nomograms design lateral --help`", groups)
    elif "catalog" in own:
        add_reading_flags(parser, "catalog")


def _design(arguments: list[str]) -> None:
    questions = {question.name: question for question in QUESTIONS}
    kind = take_kind("design", arguments, tuple(questions), lambda kind: questions[kind].function)
    design = questions[kind].function
    parser = Parser(f"design {kind}", design.__doc__ or "")
    own = add_flags(parser, questions[kind].keywords)
    skip = _OF_A_FIGURE if "width" in own else ()  # a field has a width of its own
    style_names = add_answer_flags(parser, _OTHER_FILES.get(kind, ""), skip)
    _add_design_reading(parser, own)
    given = parser.read(arguments)
    wanted = Wanted.taken_from(given, style_names)
    style = wanted.style
    _open_profile(given, style.language)
    if "catalog" in own:
        # A field has the catalog of its file, or else that of the units in which it is typed.
        chooses_its_own = "file" in given or ("file" in own and wanted.units is None)
        is_left_out = chooses_its_own and "catalog" not in given
        reading = take_reading_flags(given) | take_reading_flags(given, "catalog_")
        open_catalog(given, style.units, style.language, reading)
        if is_left_out:
            del given["catalog"]
    wanted.give(design(**given))
