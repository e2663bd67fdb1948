"""The commands. Each reads its flags, calls the API once, and prints."""

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import nomograms
from nomograms._api.registry import QUESTIONS, chart_kind, design_function
from nomograms._api.signatures import keywords_of
from nomograms._base.errors import NomogramsError, check_choice
from nomograms._cli.catalog_commands import run_catalog
from nomograms._cli.flags import Parser, add_flags, take, take_kind
from nomograms._cli.output import Wanted, add_answer_flags, add_output
from nomograms._cli.reading import (
    add_catalog_flags,
    add_profile_flags,
    add_table_flags,
    open_catalog,
    open_profile,
    take_catalog_flags,
    take_table_flags,
)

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

_OTHER_FILES = {
    "block": "; or .inp for EPANET",
    "field": "; or .csv for the parts, .toml for the layout, .inp for EPANET",
}


def run(arguments: list[str]) -> None:
    commands = {
        "build": _build,
        "chart": _chart,
        "design": _design,
        "check": _check,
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


def _build(arguments: list[str]) -> None:
    from nomograms._api.style import FIGURE_KEYWORDS

    parser = Parser("build", nomograms.build.__doc__ or "")
    add_flags(parser, keywords_of(nomograms.build), skip=("jobs",))
    parser.add_argument(
        "--jobs", type=int, metavar="NUMBER", help="processes that draw sheets (default: up to 4)"
    )
    parser.add_argument(
        "--settings", metavar="FILE", help="a TOML file that holds these options; flags win over it"
    )
    add_catalog_flags(parser)
    style_names = _add_style(parser, skip=FIGURE_KEYWORDS)
    given = parser.read(arguments)
    if "settings" in given:
        reading = take_catalog_flags(given)
        given = nomograms.read_settings(given.pop("settings"), **given, **reading)
    elif str(given.get("catalog")).lower().endswith(".toml"):
        raise NomogramsError(
            f"{given['catalog']} is not a catalog; give a book's settings with --settings"
        )
    else:
        style = given["style"] = nomograms.Style(**take(given, style_names))
        open_catalog(given, style.language, default=style.units)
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

    name = take_kind(
        "chart", arguments, nomograms.CHART_KINDS, lambda name: chart_kind(name).function
    )
    kind = chart_kind(name)
    parser = Parser(f"chart {name}", kind.function.__doc__ or "")
    add_output(parser, required=True)
    own = add_flags(parser, kind.keywords)
    for shared in {"catalog", "limits", "method"}.difference(own):  # every kind accepts these
        parser.add_argument(f"--{shared}", help=argparse.SUPPRESS)
    if "catalog" in own:
        add_catalog_flags(parser)
    style_names = _add_style(parser)
    given = parser.read(arguments)
    style = nomograms.Style(**take(given, style_names))
    outputs, resolution = given.pop("output"), take(given, ["dpi"])
    for output in outputs:
        check_output(output)
    if "catalog" in own:
        open_catalog(given, style.language, default=style.units)
    chart = nomograms.chart(name, style=style, **given)
    for output in outputs:
        chart.save(output, **resolution)
    print(f"Wrote {', '.join(outputs)}")


def _design(arguments: list[str]) -> None:
    from nomograms._api.style import FIGURE_KEYWORDS

    kind = take_kind("design", arguments, QUESTIONS, design_function)
    design = design_function(kind)
    parser = Parser(f"design {kind}", design.__doc__ or "")
    own = add_flags(parser, keywords_of(design))
    skip = FIGURE_KEYWORDS if kind == "field" else ()  # a field has a width of its own
    style_names = add_answer_flags(parser, _OTHER_FILES.get(kind, ""), skip)
    if "profile" in own:
        of_profile = add_profile_flags(parser)
        of_catalog = add_catalog_flags(parser, "catalog beside a profile", prefix="catalog-")
        if kind == "block":  # it has flags enough of its own
            title = "reading files; see `nomograms design lateral --help`"
            parser.list_briefly(title, [of_profile, of_catalog])
    elif "catalog" in own:
        add_catalog_flags(parser)
    given = parser.read(arguments)
    wanted = Wanted.taken_from(given, style_names)
    open_profile(given, wanted.style.language)
    if "catalog" in own:
        default: str | None = wanted.style.units
        if kind == "field":
            # It has the catalog of its file, or else that of the units in which it is typed.
            default = None if "file" in given else wanted.units
        open_catalog(given, wanted.style.language, default)
    wanted.give(design(**given))


def _check(arguments: list[str]) -> None:
    parser = Parser("check", nomograms.check_readings.__doc__ or "")
    add_flags(parser, keywords_of(nomograms.check_readings))
    style_names = add_answer_flags(parser)
    add_table_flags(parser, "table", "Catch=volume (mL)")
    given = parser.read(arguments)
    wanted, reading = Wanted.taken_from(given, style_names), take_table_flags(given)
    wanted.give(nomograms.check_readings(**given, **reading, language=wanted.style.language))
