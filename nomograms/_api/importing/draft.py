"""A table that is being imported, with the answers that the user has given so far."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field, replace

from nomograms._inputs.catalog.catalog_file import read_catalog_table
from nomograms._inputs.catalog.fields import catalog_table, read_fill
from nomograms._inputs.catalog.products import Products
from nomograms._inputs.tables.grid import Grid, Row
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.table_file import table_of


@dataclass
class Draft:
    """Each answer changes the draft, which is then read again with every check."""

    file: str
    grid: Grid
    columns: dict[str, str]  # as `--column` gives them
    fill: dict[str, object]  # as `--fill` gives it
    row_fills: defaultdict[int, dict[str, object]] = field(
        default_factory=lambda: defaultdict(dict)
    )

    def read(self) -> tuple[Table, Products]:
        fill = read_fill(self.fill)
        table = table_of(self.file, self.grid, catalog_table(fill), self.columns)
        own = {row: read_fill(given) for row, given in self.row_fills.items()}
        return read_catalog_table(table, fill, own)

    def name_column(self, table: Table, index: int, meaning: str) -> None:
        name = table.flag_name(index)
        self.columns.pop(name, None)  # the last answer must come last, to win over a flag
        self.columns[name] = meaning

    def correct(self, row_number: int, index: int, text: str) -> None:
        def corrected(row: Row) -> Row:
            cells = [row.cell(at) for at in range(max(len(row.cells), index + 1))]
            cells[index] = text
            return replace(row, cells=tuple(cells))

        rows = [corrected(row) if row.number == row_number else row for row in self.grid.rows]
        self.grid = replace(self.grid, rows=rows)

    def leave_out(self, row_numbers: Collection[int | None]) -> None:
        rows = [row for row in self.grid.rows if row.number not in row_numbers]
        self.grid = replace(self.grid, rows=rows)
