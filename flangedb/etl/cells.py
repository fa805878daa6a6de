"""The values of the standard while they are being repaired, each with its provenance."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.catalog.columns import COLUMNS
from flangedb.verify.outcome import CellKey

Status = Literal["confirmed", "read", "recovered", "corrected", "unknown"]
SIZES, COEFFICIENTS, SECOND_VALUES = "joint_sizes", "joint_coefficients", "second_values"
SERIES = ("shaft", "half-coupling")
COEFFICIENT_COLUMNS = ("force_factor", "moment_factor_per_m", "taper_factor", "bolt_section_cm2", "friction_radius_dm")
NOT_IN_SCAN = Text("The scan has no usable number for this cell.", "В скане нет пригодного числа для этой ячейки.")
_OF_BOLT = Text("{what} of the M{row} bolt", "{what} болта М{row}")
_OWNERS = {
    "bolts": _OF_BOLT,
    "bolt_sets": _OF_BOLT,
    "nuts": Text("{what} of the M{row} nut", "{what} гайки М{row}"),
    "shaft": Text("{what} of shaft {row}", "{what} вала {row}"),
    "half-coupling": Text("{what} of half-coupling {row}", "{what} полумуфты {row}"),
}
_SECOND = Text("the second {cell}", "второе значение {cell}")
_UNLETTERED = Text("“{label}”", "«{label}»")

Columns = dict[str, dict[str, bool]]
"""For each table its value columns, and whether each holds whole numbers."""


class BuildError(InputError):
    """The data contradict themselves, so no database is written."""


class Number(NamedTuple):
    """One number in the scan. Lines and columns count from 1; `position` tells apart the numbers of one cell."""

    scan: str
    line: int
    column: int
    position: int
    text: str
    value: float


class Estimate(NamedTuple):
    """A likely value and the range that holds the true one."""

    value: float
    low: float
    high: float
    method: Text


@dataclass
class Cell:
    """One value. An `open` cell is one that no reading decided, so that a rule may solve it."""

    value: float | None = None
    status: Status = "unknown"
    evidence: Text = NOT_IN_SCAN
    produced_by: tuple[str, ...] = ()
    origin: Number | None = None
    rests_on: tuple[CellKey, ...] = ()
    estimate: Estimate | None = None
    open: bool = True

    def __copy__(self) -> "Cell":
        return Cell(**vars(self))  # several times quicker than the general way

    def recover(self, value: float, relations: tuple[str, ...], evidence: Text) -> None:
        """Take the one value that the relations leave."""
        self.value, self.status, self.produced_by, self.open = value, "recovered", relations, False
        self.evidence = evidence


@lru_cache(maxsize=1024)
def split_size(size_id: str) -> tuple[str, int]:
    """'half-coupling-30' as its series and diameter."""
    series, _, diameter = size_id.rpartition("-")
    return series, int(diameter)


@lru_cache(maxsize=4096)
def size_key(size_id: str, column: str) -> CellKey:
    """A size's cell, in whichever of its two tables has the column."""
    return CellKey(COEFFICIENTS if column in COEFFICIENT_COLUMNS else SIZES, size_id, column)


def second_kind(column: str) -> str:
    """What a second number in this column means: the standard brackets a D2, and offers a choice of D3."""
    return "not-recommended" if column == "bolt_circle_mm" else "alternative"


def size_of(key: CellKey) -> str | None:
    """The size that a cell belongs to; None for a bolt's or a nut's."""
    if key.table == SECOND_VALUES:
        return key.row.rpartition("-")[0]
    return key.row if key.table in (SIZES, COEFFICIENTS) else None


def cell_id(key: CellKey) -> str:
    """The primary key of `cells`."""
    return ".".join(key)


def cell_words(key: CellKey) -> Text:
    """A cell as an engineer names it: d2 of the M72 bolt."""
    if key.table == SECOND_VALUES:
        size_id, _, name = key.row.rpartition("-")
        return _SECOND.format(cell=cell_words(size_key(size_id, name)))
    column = COLUMNS[key.column]
    owner, row = split_size(key.row) if key.table in (SIZES, COEFFICIENTS) else (key.table, key.row)
    return _OWNERS[owner].format(what=column.symbol or _UNLETTERED.format(label=column.label), row=row)


@dataclass
class Tables:
    """Every cell of the standard's tables."""

    columns: Columns
    cells: dict[CellKey, Cell] = field(default_factory=dict)
    second_kinds: dict[str, str] = field(default_factory=dict)
    _rows: dict[str, list[str]] = field(default_factory=dict, init=False)

    def add_row(self, table: str, row: str) -> None:
        """Give a row its cells, all unknown, unless it has them."""
        if CellKey(table, row, next(iter(self.columns[table]))) in self.cells:
            return
        self._rows.clear()
        for name in (SIZES, COEFFICIENTS) if table in (SIZES, COEFFICIENTS) else (table,):
            self.cells |= {CellKey(name, row, column): Cell() for column in self.columns[name]}

    def rows(self, table: str) -> list[str]:
        """A table's keys: by thread, or shafts before half-couplings and then by diameter."""
        if table not in self._rows:
            self._rows[table] = self._sorted_rows(table)
        return self._rows[table]

    def _sorted_rows(self, table: str) -> list[str]:
        keys = list(dict.fromkeys(key.row for key in self.cells if key.table == table))
        if table in (SIZES, COEFFICIENTS):
            return sorted(keys, key=lambda key: (SERIES.index(split_size(key)[0]), split_size(key)[1]))
        return keys if table == SECOND_VALUES else sorted(keys, key=int)

    def sizes(self, series: str) -> list[str]:
        """One series' sizes, smallest first."""
        return [size for size in self.rows(SIZES) if split_size(size)[0] == series]

    def of_size(self, size_id: str, column: str) -> Cell:
        """A size's dimension or coefficient."""
        return self.cells[size_key(size_id, column)]

    def value(self, table: str, row: object, column: str) -> float | None:
        """A cell's value; None where it is unknown or there is no such row."""
        cell = self.cells.get(CellKey(table, str(row), column))
        return cell.value if cell else None

    def by_thread(self, table: str, column: str) -> dict[int, float]:
        """The known values of a column of a table that is keyed by thread."""
        return {int(row): value for row in self.rows(table) if (value := self.value(table, row, column)) is not None}

    def in_order(self) -> Iterator[tuple[CellKey, Cell]]:
        """All cells, table by table and row by row."""
        for table, columns in self.columns.items():
            for row in self.rows(table):
                for column in columns:
                    key = CellKey(table, row, column)
                    yield key, self.cells[key]
