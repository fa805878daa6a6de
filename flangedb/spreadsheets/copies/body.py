"""The rows of one page as entries. Every cell is entered or named as unread; a blank one fills nothing."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

from flangedb.base.text import Text
from flangedb.catalog.columns import COLUMNS
from flangedb.spreadsheets.copies.entries import Copy, Entry, SecondKind, Unread
from flangedb.spreadsheets.copies.finding import Page, row_text
from flangedb.spreadsheets.copies.grid import PICTURE, Budget, Cell, Row, filled
from flangedb.spreadsheets.copies.headings import ORDER, PIN, PIN_LENGTH
from flangedb.spreadsheets.copies.values import Value, is_dash, is_ditto, labels_in, looks_numeric, values_in
from flangedb.verify.outcome import CellKey

_COST_OF_ENTRY = 10
_AT = Text("{place} ({what})", "{place} ({what})")
_BLANK = Text(
    "blank; it may be part of a merged cell, so nothing is entered",
    "пусто; это может быть часть объединённой ячейки, поэтому ничего не внесено",
)
_DASH = Text("a dash: no value is printed", "прочерк: значение не указано")
_PICTURE = Text("a picture; type its number in its place", "рисунок; введите вместо него число")
_NOT_A_NUMBER = Text("not a number in this column's unit", "не число в единицах этого столбца")
_NO_LABEL = Text(
    "the row has no readable diameter or thread in its first column",
    "в первом столбце строки нет читаемого диаметра или резьбы",
)
_SHORT_ROW = Text(
    "the row has {count} cells for {columns} columns, so their places are not known",
    "в строке ячеек: {count}, а столбцов: {columns}, поэтому их места неизвестны",
)
_SLID = Text(
    "the row has numbers beyond the last column, so its cells have slid",
    "в строке есть числа за последним столбцом: её ячейки сдвинуты",
)
_NO_COLUMN = Text(
    "its heading is missing, repeated or not one of this table's",
    "заголовка столбца нет, он повторяется или не относится к этой таблице",
)
_ACROSS = Text("merged across several columns", "ячейка объединена на несколько столбцов")
_UNEVEN = Text(
    "it is not clear which number belongs to which row (numbers: {count}, rows: {rows})",
    "неясно, какое число к какой строке относится (чисел: {count}, строк: {rows})",
)
_NO_MAIN_VALUE = Text(
    "neither one value nor a value with its second: {values}", "не одно значение и не пара значений: {values}"
)


@dataclass(eq=False)
class _Size:
    """One diameter or thread in the first column, and what each column gives it."""

    label: int
    cell: Cell
    values: dict[str, dict[Value, Cell]] = field(default_factory=dict)


def cell_key(table: str, label: int, name: str) -> CellKey:
    """The cell of the database at a printed row and column."""
    if table in ("3", "4"):
        return CellKey("bolts" if table == "3" else "nuts", str(label), name)
    size = f"{'shaft' if table.endswith('1') else 'half-coupling'}-{label}"
    return CellKey("bolt_sets" if COLUMNS[name].table == "bolts" else COLUMNS[name].table, size, name)


def _line_by_line(sizes: Sequence[_Size | None], cell: Cell) -> bool:
    """True where a cell has a line, empty or not, beside each diameter of one cell of the first column."""
    labels = {size and size.cell for size in sizes}
    return "" in cell.lines and all(label and len(label.lines) == len(cell.lines) == len(sizes) for label in labels)


def _shares(values: list[Value], sizes: Sequence[_Size | None], cell: Cell, name: str) -> list[list[Value]] | None:
    """The values for each of the rows that a cell covers."""
    bracketed = sum(value.bracketed for value in values)
    paired = len(values) == 2 and (bracketed == 1 or any(mark in cell.text for mark in (";", "/", "или", "or")))
    paired &= COLUMNS[name].table == "joint_sizes"
    if _line_by_line(sizes, cell) and not paired:
        lines = [values_in(line, name) or [] for line in cell.lines]
        return lines if sum(map(len, lines)) == len(values) else None
    if len(values) == 1 or paired or (len(sizes) == 1 and len(values) == 2):
        return [values] * len(sizes)
    if name == "recess_diameter_mm" and len(values) == 2 and len({size and size.cell for size in sizes}) > 1:
        return None  # D3 may have two values for one size, and this cell may give both to each of its rows
    if len(values) == len(sizes) and not bracketed:
        return [[value] for value in values]
    lines = [values_in(line, name) or [] for line in cell.text.splitlines()]
    return lines if len(lines) == len(sizes) and sum(map(len, lines)) == len(values) else None


class PageReader:
    """Adds to `copy`. `series` holds the diameters for which a range stands."""

    def __init__(self, page: Page, table: str, series: Sequence[int], copy: Copy, budget: Budget) -> None:
        self._page, self._table, self._series, self._copy, self._budget = page, table, series, copy, budget
        self._key = ORDER[page.heading.kind][0]
        self._sizes: dict[Cell, list[_Size]] = {}
        self._covered: dict[tuple[str, Cell], dict[_Size | None, None]] = {}
        self._named: set[tuple[Cell, Text]] = set()

    def read(self) -> None:
        """Find the rows that each cell covers, share out its numbers, and enter them row by row."""
        rows = [cells for row in self._page.rows if (cells := self._cells(row))]
        place = self._page.heading.names.index(self._key)
        for first, run in groupby(rows, lambda cells: cells[place]):
            self._rows_of(first, list(run))
        above: dict[str, list[Value] | None] = {}
        for (name, cell), sizes in self._covered.items():
            values = above.get(name) if is_ditto(cell.text) else values_in(cell.text, name)
            above[name] = values if values and len(values) == 1 else None
            self._share(name, cell, list(sizes), None if cell.fault else values)
        for sizes_of_cell in self._sizes.values():
            for size in sizes_of_cell:
                self._enter(size)

    def _skip(self, cell: Cell, reason: Text, text: str | None = None, what: str = "") -> None:
        if (cell, reason) not in self._named:
            self._named.add((cell, reason))
            place = self._page.grid.place(cell)
            place = _AT.format(place=place, what=what) if what else place
            self._copy.unread.append(Unread(place, reason, row_text([cell]) if text is None else text, self._table))

    def _cells(self, row: Row) -> list[Cell] | None:
        """One for each column of the heading."""
        heading, origin = self._page.heading, self._page.grid.origin
        start, stop, count = heading.places[0].start, heading.places[-1].stop, len(heading.places)
        beyond = filled(cell for cell in (*row[:start], *row[stop:]) if not start <= cell.column < stop)
        own = list(dict.fromkeys(row[start:stop]))
        short = len(row) < stop and origin != "sheet" and not (origin == "text" and heading.aligned)
        if origin != "sheet" and any(cell.column >= stop and looks_numeric(cell.text) for cell in beyond):
            self._skip(filled(row)[0], _SLID, row_text(row))
            return None
        if short and len(own) != count and len(filled(own)) > 1:
            self._skip(filled(row)[0], _SHORT_ROW.format(count=len(own), columns=count), row_text(row))
            return None
        for cell in beyond:
            self._skip(cell, _NO_COLUMN)
        if len(own) == count and origin != "sheet":  # where borders are a little out of line, the order still tells
            return own
        cells, number = [], max(cell.row for cell in row)
        for places in heading.places:
            under = filled(row[places.start : places.stop])
            blank = row[places.start] if places.start < len(row) else Cell("", number, places.start)
            cell = under[0] if under else blank
            cells.append(Cell(row_text(under).replace(" | ", " × "), number, cell.column) if under[1:] else cell)
        return cells

    def _rows_of(self, first: Cell, rows: list[list[Cell]]) -> None:
        """The rows beside one cell of the first column."""
        labels = None if first.fault else labels_in(first.text, self._series)
        sizes = self._sizes.setdefault(first, [_Size(label, first) for label in labels or ()])
        heights = Counter(cell for cells in rows for cell in set(cells))
        for number, cells in enumerate(rows):
            own: Sequence[_Size | None] = [sizes[number]] if len(sizes) == len(rows) else sizes or [None]
            self._budget.spend(_COST_OF_ENTRY * len(own) * len(cells))
            if not sizes:
                top = max(cell.row for cell in cells)
                if begun := [cell for cell in filled(cells) if cell.row == top]:
                    self._skip(begun[0], _NO_LABEL, row_text(begun))
            for name, cell in zip(self._page.heading.names, cells, strict=True):
                if name == self._key or (name is None and not cell.text):
                    continue
                if name is None or (cell.text and cells.count(cell) > 1 and name not in (PIN, PIN_LENGTH)):
                    self._skip(cell, _ACROSS if name else _NO_COLUMN)
                elif len(own) > 1 and heights[cell] < len(rows):
                    self._skip(cell, _UNEVEN.format(count=len(rows), rows=len(own)) if cell.text else _BLANK)
                else:
                    whole_pin = name == PIN and PIN_LENGTH not in self._page.heading.names
                    for quantity in (PIN, PIN_LENGTH) if whole_pin else (name,):
                        self._covered.setdefault((quantity, cell), {}).update(dict.fromkeys(own))

    def _what(self, size: _Size, name: str) -> str:
        row = f"M{size.label}" if self._table in ("3", "4") else f"D = {size.label}"
        return ", ".join(filter(None, (row, COLUMNS[name].symbol)))

    def _share(self, name: str, cell: Cell, sizes: list[_Size | None], values: list[Value] | None) -> None:
        if not (first := next(filter(None, sizes), None)):
            return
        if name == PIN_LENGTH and name not in self._page.heading.names and values == values_in(cell.text, PIN):
            return  # one number is the pin's diameter
        shares = _shares(values, sizes, cell, name) if values else None
        if shares is None:
            reason = _BLANK if not cell.text else _DASH if is_dash(cell.text) else _NOT_A_NUMBER
            reason = _UNEVEN.format(count=len(values), rows=len(sizes)) if values else reason
            self._skip(cell, cell.fault or (_PICTURE if PICTURE in cell.text else reason), what=self._what(first, name))
            return
        for size, share in zip(sizes, shares, strict=True):
            if size and not share:
                self._skip(Cell("", cell.row, cell.column), _BLANK, what=self._what(size, name))
            elif size:
                size.values.setdefault(name, {}).update(dict.fromkeys(share, cell))

    def _enter(self, size: _Size) -> None:
        if self._page.heading.kind == "sizes":
            size.values = {self._key: {Value(float(size.label)): size.cell}} | size.values
        for name, found in size.values.items():
            main, *others = sorted(found, key=lambda value: value.bracketed)
            may_be_double = COLUMNS[name].table == "joint_sizes" and name != "bolt_count"
            if main.bracketed or len(others) > may_be_double:
                for cell in found.values():
                    reason = _NO_MAIN_VALUE.format(values=row_text(found.values()))
                    self._skip(cell, reason, what=self._what(size, name))
                continue
            cell, second = found[main], others[0].number if others else None
            kind: SecondKind | None = ("not-recommended" if others[0].bracketed else "alternative") if others else None
            key, place = cell_key(self._table, size.label, name), self._page.grid.place(cell)
            self._copy.entries.append(
                Entry(key, main.number, place, second, kind, row_text(found.values()), self._table)
            )
