"""`import_catalog`, and the same with a user who can be asked."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from nomograms._api.catalog import Catalog, read_catalog, with_provenance
from nomograms._api.importing.column_questions import ask_which_to_change
from nomograms._api.importing.dialogue import Dialogue, phrase
from nomograms._api.importing.draft import Draft
from nomograms._api.importing.interview import Interview
from nomograms._base.errors import NomogramsError
from nomograms._base.files import FilePath, write_whole, writing_to
from nomograms._base.text import quoted
from nomograms._base.units import unit_system
from nomograms._inputs.catalog.catalog_file import catalog_of
from nomograms._inputs.catalog.defaults import is_built_in
from nomograms._inputs.catalog.fields import catalog_table, read_fill
from nomograms._inputs.catalog.products import Products
from nomograms._inputs.tables.doubts import ChoiceError
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.table_file import read_table
from nomograms._reports.catalog import products_report, table_preview
from nomograms._reports.catalog_csv import clean_form
from nomograms._reports.text_layout import terminal_words


def import_catalog(
    source: FilePath, output: FilePath, *, force: bool = False, **reading: Any
) -> Catalog:
    """Write a catalog in the clean form, and give it. This asks nothing.

    `reading` are the keywords of `read_catalog`. A file that exists is replaced only with `force`.
    """
    if _exists(Path(source), Path(output)) and not force:
        raise NomogramsError(f"{output} exists; choose a new name, or pass --force to replace it")
    catalog = read_catalog(source, **reading)
    _write(catalog, Path(output))
    return catalog


def import_with_questions(
    source: str, output: str, ask: Dialogue, force: bool, units: str, reading: Mapping[str, Any]
) -> bool:
    """Whether the file was written. Nothing is written before the last answer."""
    path, replace_it = Path(source), phrase("replace", file=output)
    if _exists(path, Path(output)) and not force and not ask.agrees(replace_it):
        return False
    if is_built_in(source):
        import_catalog(source, output, force=True, **reading)
        return True
    interviews, readings, fill = [], [], reading.get("fill", {})
    for table in _tables(path, ask, reading):
        ask.tell(phrase("table", file=source, form=table.grid.form))
        ask.show(table_preview(table))
        ask.tell(phrase("more-rows", count=len(table.rows)))
        draft = Draft(table.file, table.grid, dict(table.named), dict(fill))
        interviews.append(Interview(ask, draft))
        readings.append(interviews[-1].hold())
    while True:
        catalog = with_provenance(*catalog_of(path, _joined(readings), read_fill(fill)))
        ask.show(f"\n{products_report(catalog, terminal_words(unit_system(units), ask.language))}")
        choices = {one: phrase(one) for one in ("yes", "change-column", "stop")}
        answer = ask.choose(phrase("write", file=output), choices, enter_is_first=True)
        if answer != "change-column":
            break
        sheets = dict(enumerate(table.grid.form for table, _ in readings))
        place = ask.choose(phrase("which-sheet"), sheets) if readings[1:] else 0
        table, _ = readings[place]
        ask_which_to_change(ask, interviews[place].draft, table)
        readings[place] = interviews[place].hold()
    if answer == "yes":
        _write(catalog, Path(output))
    return answer == "yes"


def _exists(source: Path, output: Path) -> bool:
    """Whether there is a file to replace. The name is checked before any work is done."""
    if output.suffix.lower() != ".csv":
        raise NomogramsError(f"the clean form is a CSV file; end {quoted(output.name)} in .csv")
    with writing_to(output):
        if output.exists() and source.exists() and output.samefile(source):
            raise NomogramsError(f"{output} is the file that is read; choose a new name")
        return output.exists()


def _write(catalog: Catalog, output: Path) -> None:
    sources = catalog._provenance.sources if catalog._provenance else ()
    write_whole(output, clean_form(catalog, sources))


def _tables(path: Path, ask: Dialogue, reading: Mapping[str, Any]) -> list[Table]:
    """The one table of the file, or those that the user chooses."""
    kind, sheet = catalog_table(read_fill(reading.get("fill", {}))), reading.get("sheet")
    try:
        table = read_table(path, kind, sheet, reading.get("encoding"), reading.get("columns"))
        if sheet or not table.grid.others[1:]:
            return [table]
        names = list(table.grid.others)
    except ChoiceError as error:
        if error.keyword == "encoding":
            samples = {name: f"{line} ({name})" for name, line in error.choices.items()}
            encoding = ask.choose(phrase("which-encoding"), samples)
            return _tables(path, ask, {**reading, "encoding": encoding})
        names = list(error.choices)
    choices: dict[tuple[str, ...], object] = {(name,): quoted(name) for name in names}
    chosen = ask.choose(phrase("which-sheet"), choices | {tuple(names): phrase("all-sheets")})
    return [table for name in chosen for table in _tables(path, ask, {**reading, "sheet": name})]


def _joined(readings: list[tuple[Table, Products]]) -> list[tuple[Table, Products]]:
    """Each of several sheets has its own series, and all prices are in the first currency."""
    if not readings[1:]:
        return readings
    currency = next((products.currency for _, products in readings if products.currency), None)
    joined = []
    for table, products in readings:
        pipes = [
            replace(one, series=f"{table.grid.name} {one.series}".strip()) for one in products.pipes
        ]
        if products.currency not in (None, currency):
            pipes = [replace(pipe, price_per_m=None) for pipe in pipes]
            table.note("sheet-currency", name=quoted(table.grid.name))
        joined.append((table, replace(products, pipes=tuple(pipes), currency=currency)))
    return joined
