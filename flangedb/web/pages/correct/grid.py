"""A printed table as fields: nothing merged, since a field is one row's, and the sizes that the owner adds."""

from collections.abc import Iterator
from typing import NamedTuple

from flangedb.catalog.cell_key import CellKey
from flangedb.catalog.printed import LAYOUTS, Layout, PrintedColumn, PrintedTable, PrintedValue, printed_table
from flangedb.catalog.tables import Catalog
from flangedb.web.pages.correct.draft import Draft
from flangedb.web.pages.correct.usefulness import Use, Usefulness

_MOST_SUGGESTED = 4


class Field(NamedTuple):
    """`ours` is None in a size that we lack. `use` is set for a gap."""

    key: CellKey
    column: PrintedColumn
    ours: PrintedValue | None = None
    use: Use | None = None

    @property
    def rank(self) -> int:
        """Higher for a more useful gap, and -1 for any other cell."""
        return self.use.rank if self.use else -1


class Line(NamedTuple):
    """One row. `fields` begins with the column that names it."""

    label: int
    fields: tuple[Field, ...]
    is_new: bool = False

    @property
    def best(self) -> Field:
        """Its most useful gap."""
        return max(self.fields, key=lambda field: field.rank)


class Grid(NamedTuple):
    """One table, in the printed order."""

    table: PrintedTable
    lines: tuple[Line, ...]

    @property
    def gaps(self) -> list[Field]:
        """The cells that we lack. A bolt's stands beside each of its sizes, and counts once."""
        gaps: dict[CellKey | None, Field] = {}
        for field in (field for line in self.lines for field in line.fields):
            if field.use and field.ours:
                gaps.setdefault(field.ours.key, field)
        return list(gaps.values())


def _key(layout: Layout, label: int, column: PrintedColumn) -> CellKey:
    """As a copy's reader gives it: in Tables 1 and 2 a bolt's cell belongs to the size beside it."""
    return CellKey(column.table, f"{layout.series}-{label}" if layout.series else str(label), column.name)


def _lines(table: PrintedTable, usefulness: Usefulness) -> Iterator[Line]:
    for row in table.rows:
        fields = []
        for ours in row.values:
            use = usefulness.of(ours.key) if ours.key and ours.value is None else None
            fields.append(Field(_key(table.layout, row.label, ours.column), ours.column, ours, use))
        yield Line(row.label, tuple(fields))


def grids(catalog: Catalog) -> dict[str, Grid]:
    """All six. Use it through `catalog.derived`."""
    tables = {name: printed_table(catalog, name) for name in LAYOUTS}
    return {name: Grid(table, tuple(_lines(table, catalog.derived(Usefulness)))) for name, table in tables.items()}


def with_draft(grid: Grid, draft: Draft) -> Grid:
    """With a row for each size that only the draft has. A corrections file names a bolt by its thread: such a value
    goes to the first row that shows the bolt."""
    layout, lines = grid.table.layout, []
    by_thread = {key for key in draft if key.table == "bolt_sets"}
    for line in grid.lines:
        fields = []
        for field in line.fields:
            if field.key not in draft and field.ours and (key := field.ours.key) and key in by_thread:
                by_thread.remove(key)
                fields.append(field._replace(key=key))
            else:
                fields.append(field)
        lines.append(line._replace(fields=tuple(fields)))
    prefix, tables = f"{layout.series}-" if layout.series else "", {column.table for column in layout.columns}
    labels = {key.row.removeprefix(prefix) for key in draft if key.row.startswith(prefix) and key.table in tables}
    for label in {int(label) for label in labels if label.isdecimal()} - {line.label for line in lines}:
        lines.append(Line(label, tuple(Field(_key(layout, label, c), c) for c in layout.columns), is_new=True))
    return grid._replace(lines=tuple(sorted(lines, key=lambda line: line.label)))


def most_useful_first(grid: Grid) -> list[Line]:
    """Added sizes, then the rows by their best gap and by all their gaps. Equals keep the printed order."""
    return sorted(
        grid.lines,
        key=lambda line: (not line.is_new, -line.best.rank, -sum(field.rank for field in line.fields if field.use)),
    )


def suggestions(tables: dict[str, Grid], draft: Draft) -> list[tuple[str, Field]]:
    """The most useful gaps of the whole standard that are still empty, each with its table."""
    gaps = [(name, field) for name, grid in tables.items() for field in grid.gaps if field.key not in draft]
    return sorted(gaps, key=lambda gap: -gap[1].rank)[:_MOST_SUGGESTED]
