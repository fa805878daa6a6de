"""A table of one database as the standard prints it: tiered headings, and equal cells merged down."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from math import ceil
from typing import NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Language, Text, format_number, join
from flangedb.catalog.cell_key import CellKey
from flangedb.catalog.layouts import LAYOUTS as LAYOUTS
from flangedb.catalog.layouts import Layout as Layout
from flangedb.catalog.layouts import PrintedColumn as PrintedColumn
from flangedb.catalog.sizes import BOLT_UNKNOWN, NOT_IN_SCAN, THROUGH_BOLT, Estimate, SecondValue
from flangedb.catalog.tables import Catalog, Row

_NO_SUCH_TABLE = Text("there is no table {name}; choose from {names}", "таблицы {name} нет; выберите из: {names}")
_BOLT = Text("The d1 of M{thread}.", "Это d1 болта М{thread}.")
_AT_LEAST = Text("at least", "не менее")
_OUR_NOTE_TABLES = {"least-values": ("1", "2", "3"), "friction-radius": ("a1", "a2")}


class Heading(NamedTuple):
    """One cell of the heading. `place` is its first column, from 0."""

    text: Text
    place: int
    colspan: int = 1
    rowspan: int = 1


class PrintedValue(NamedTuple):
    """What one row has in one column, and why it is to be trusted."""

    row: int
    """The number in the row's first column."""
    column: PrintedColumn
    key: CellKey | None
    """None for a bolt's dimension in a size whose bolt is unknown. There d1 has the key of the size's thread."""
    value: float | None
    status: str
    evidence: Text
    cell_id: str | None = None
    scanned_text: str | None = None
    scan_place: str | None = None
    estimate: Estimate | None = None
    """Only of an unknown value, and in the unit of `column`."""
    second: SecondValue | None = None
    discrepancies: tuple[Text, ...] = ()

    def text(self, lang: Language) -> str:
        """As printed: `33,8`, `1/6`, `(580) 620` or `46; 54`. An unknown value is `?`."""
        first = "?" if self.value is None else printed_number(self.value, self.column, lang)
        if self.second is None:
            return f"× {first}" if self.column.joined else first
        second = printed_number(self.second.value, self.column, lang)
        return f"{first}; {second}" if self.second.kind == "alternative" else f"({second}) {first}"


class PrintedCell(NamedTuple):
    """One cell of the body, over as many rows as it has `values`. They agree in number and status."""

    place: int
    values: tuple[PrintedValue, ...]

    @property
    def first(self) -> PrintedValue:
        """The top row's value, which stands for all."""
        return self.values[0]

    @property
    def rowspan(self) -> int:
        """How many rows it covers."""
        return len(self.values)


class PrintedRow(NamedTuple):
    """`values` has every column; `cells` only those that begin in this row."""

    label: int
    size_id: str | None
    values: tuple[PrintedValue, ...]
    cells: tuple[PrintedCell, ...]


class PrintedTable(NamedTuple):
    """No cell is merged across two of `pages`."""

    layout: Layout
    headings: tuple[tuple[Heading, ...], ...]
    pages: tuple[tuple[PrintedRow, ...], ...]
    notes: tuple[Text, ...]

    @property
    def rows(self) -> list[PrintedRow]:
        """The whole body."""
        return [row for page in self.pages for row in page]


def as_fraction(value: float, column: PrintedColumn) -> int | None:
    """The z of an A_p that is printed as 1/z."""
    if column.name != "force_factor" or value <= 0:
        return None
    return round(1 / value) if abs(value * round(1 / value) - 1) < 1e-9 else None


def printed_number(value: float, column: PrintedColumn, lang: Language) -> str:
    """With the column's trailing zeros, and never a figure less than the database has."""
    if denominator := as_fraction(value, column):
        return f"1/{denominator}"
    whole, _, places = format_number(value, digits=10).partition(".")
    places = places.ljust(column.decimals[value >= 1], "0")
    return f"{whole}{',' if lang == 'ru' else '.'}{places}" if places else whole


def heading_rows(layout: Layout) -> tuple[tuple[Heading, ...], ...]:
    """The heading's tiers, each with the cells that begin in it."""
    columns = layout.columns
    depth = max(len(column.groups) + 1 + column.at_least for column in columns)
    tiers: list[list[Heading]] = [[] for _ in range(depth)]
    paths = [(*c.groups, c.heading, *([_AT_LEAST] if c.at_least else [])) for c in columns]
    for tier, cells in enumerate(tiers):
        for place, (column, path) in enumerate(zip(columns, paths, strict=True)):
            if tier >= len(path):
                continue
            is_next = bool(cells) and cells[-1].place + cells[-1].colspan == place
            if column.joined or (is_next and tier != len(column.groups) and cells[-1].text == path[tier]):
                cells[-1] = cells[-1]._replace(colspan=cells[-1].colspan + 1)
            else:
                cells.append(Heading(path[tier], place, rowspan=depth - tier if tier == len(path) - 1 else 1))
    return tuple(map(tuple, tiers))


class _Records:
    """The provenance of one database, by cell."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._cells = {CellKey.named_by(row): row for row in catalog.rows("cells")}
        self._seconds = {
            CellKey("joint_sizes", row["size_id"], row["column_name"]): SecondValue(
                row["column_name"], row["value"], row["kind"]
            )
            for row in catalog.rows("second_values")
        }
        self._discrepancies: dict[CellKey, tuple[Text, ...]] = {}
        for row in catalog.rows("known_discrepancies"):
            key = CellKey.named_by(row)
            self._discrepancies[key] = (*self._discrepancies.get(key, ()), Text(row["reason"], row["reason_ru"]))

    def value(self, label: int, column: PrintedColumn, key: CellKey) -> PrintedValue:
        by_size = key.table.startswith("joint_")
        rows = self._catalog.indexed(key.table, "size_id" if by_size else "thread_diameter_mm")
        value = rows.get(key.row if by_size else int(key.row), {}).get(key.column)
        if (record := self._cells.get(key)) is None:
            # The first column of Tables 3 and 4 is the rows' key, and has no record of its own.
            status, evidence = ("unknown", NOT_IN_SCAN) if value is None else ("read", column.label)
            return PrintedValue(label, column, key, value, status, evidence)
        estimate = None
        if value is None and (row := self._catalog.indexed("estimates", "cell_id").get(record["cell_id"])):
            estimate = Estimate(row["value"], row["low"], row["high"], Text(row["method"], row["method_ru"]))
        return PrintedValue(
            label,
            column,
            key,
            value,
            "unknown" if value is None else record["status"],
            Text(record["evidence"], record["evidence_ru"]),
            record["cell_id"],
            record["scanned_text"],
            record["scan_place"],
            estimate,
            self._seconds.get(key),
            self._discrepancies.get(key, ()),
        )

    def of_size(self, size: Row, column: PrintedColumn) -> PrintedValue:
        label = size["shaft_diameter_mm"]
        if column.table != "bolt_sets":
            return self.value(label, column, CellKey(column.table, size["size_id"], column.name))
        thread = self.value(label, column, CellKey("joint_sizes", size["size_id"], "thread_diameter_mm"))
        if thread.value is None:
            lost = thread._replace(evidence=join(" ", [BOLT_UNKNOWN, thread.evidence]), estimate=None)
            return (
                lost
                if column.name == "shank_diameter_mm"
                else lost._replace(key=None, scanned_text=None, scan_place=None)
            )
        found = self.value(label, column, CellKey(column.table, str(int(thread.value)), column.name))
        if found.value is None:
            return found
        if thread.status == "recovered":  # as on the size's card
            evidence = THROUGH_BOLT.format(evidence=found.evidence, thread=thread.value)
            found = found._replace(status="recovered", evidence=evidence)
        if column.name == "shank_diameter_mm" and thread.status in ("recovered", "corrected"):
            # d1 is how the table names the size's bolt, so the evidence for that choice is its own.
            evidence = join(" ", [_BOLT.format(thread=thread.value), thread.evidence])
            return thread._replace(key=found.key, value=found.value, evidence=evidence)
        return found


def _grid(catalog: Catalog, layout: Layout) -> Iterator[tuple[PrintedValue, ...]]:
    records = catalog.derived(_Records)
    if layout.series:
        sizes = (row for row in catalog.rows("joint_sizes") if row["series"] == layout.series)
        for size in sorted(sizes, key=lambda row: row["shaft_diameter_mm"]):
            yield tuple(records.of_size(size, column) for column in layout.columns)
    else:
        for thread in sorted(catalog.indexed(layout.columns[0].table, "thread_diameter_mm")):
            yield tuple(records.value(thread, c, CellKey(c.table, str(thread), c.name)) for c in layout.columns)


def _likeness(value: PrintedValue) -> object:
    """Equal for neighbours that may share a cell. A gap never does, nor half of a split pin's size."""
    if value.value is None or value.column.name in ("split_pin_diameter_mm", "split_pin_length_mm"):
        return value.row
    return value.value, value.status, value.second, value.discrepancies


def _merged(grid: Sequence[tuple[PrintedValue, ...]], layout: Layout) -> tuple[PrintedRow, ...]:
    starts: Mapping[int, list[PrintedCell]] = {values[0].row: [] for values in grid}
    for place, column in enumerate(zip(*grid, strict=True)):
        for _, run in groupby(column, _likeness):
            cell = PrintedCell(place, tuple(run))
            starts[cell.first.row].append(cell)
    return tuple(
        PrintedRow(label, f"{layout.series}-{label}" if layout.series else None, values, tuple(cells))
        for values, (label, cells) in zip(grid, starts.items(), strict=True)
    )


def _pages(grid: list[tuple[PrintedValue, ...]], most: int) -> Iterator[list[tuple[PrintedValue, ...]]]:
    """The fewest pages of at most `most` rows, parted where the fewest merged cells are cut."""
    while len(grid) > most:
        earliest = max(len(grid) - (ceil(len(grid) / most) - 1) * most, most * 2 // 3, 1)
        cuts = {
            end: sum(_likeness(a) == _likeness(b) for a, b in zip(grid[end - 1], grid[end], strict=True))
            for end in range(most, earliest - 1, -1)
        }
        end = min(cuts, key=cuts.__getitem__)
        yield grid[:end]
        grid = grid[end:]
    yield grid


def _notes(catalog: Catalog, name: str) -> tuple[Text, ...]:
    """In the print's order, so that they keep its numbers; what it says elsewhere comes last."""
    numbered: list[tuple[int, Text]] = []
    for row in catalog.rows("table_notes"):
        found = re.search(rf"Table {name}, note (\d+)", row["clause"])
        if found or name in _OUR_NOTE_TABLES.get(row["note_id"], ()):
            numbered.append((int(found[1]) if found else 99, Text(row["fact"], row["fact_ru"])))
    return tuple(note for _, note in sorted(numbered))


def printed_table(catalog: Catalog, name: str, *, page_rows: int | None = None) -> PrintedTable:
    """Table `name` of LAYOUTS. With `page_rows`, merged cells begin again on each page, as in print."""
    if name not in LAYOUTS:
        raise InputError(_NO_SUCH_TABLE.format(name=quoted(name), names=", ".join(LAYOUTS)), "table")
    layout = LAYOUTS[name]
    with catalog.one_connection():
        grid = list(_grid(catalog, layout))
        pages = tuple(_merged(page, layout) for page in _pages(grid, page_rows or len(grid)))
        return PrintedTable(layout, heading_rows(layout), pages, _notes(catalog, name))
