"""The standard's tables in memory, and a view of one row that remembers which cells were read."""

import math
import sqlite3
from collections.abc import Mapping, Sequence
from typing import Any, TypeGuard

from flangedb.verify.outcome import CellKey

THREAD = "thread_diameter_mm"
KEY_COLUMNS = {
    "bolts": THREAD,
    "bolt_sets": THREAD,
    "nuts": THREAD,
    "joint_sizes": "size_id",
    "joint_coefficients": "size_id",
    "second_values": "second_value_id",
}
TEXT_COLUMNS = frozenset({"size_id", "series", "second_value_id", "column_name", "kind"})

Tables = dict[str, dict[str, dict[str, Any]]]
"""Table name -> primary key as text -> column name -> value."""

_SIZE_TABLES = ("joint_sizes", "joint_coefficients")
_BOLT_TABLES = ("bolts", "bolt_sets")


class UnknownValueError(Exception):
    """A relation needs a cell that holds no usable number."""


def is_positive_number(value: object) -> TypeGuard[float]:
    """Whether `value` can be a dimension."""
    return isinstance(value, int | float) and 0 < value < math.inf


def read_rows(connection: sqlite3.Connection, table: str, order: Sequence[str] = ()) -> list[dict[str, Any]]:
    """Every row of a table, whatever the connection's row factory."""
    cursor = connection.execute(f'SELECT * FROM "{table}" ORDER BY {", ".join(order) or "NULL"}')
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor]


def load_tables(connection: sqlite3.Connection) -> Tables:
    """The value tables, with the sizes of each series and the bolts in rising order."""

    def order(row: Mapping[str, Any]) -> tuple[str, float]:
        diameter = row.get("shaft_diameter_mm", row.get(THREAD))
        return str(row.get("series")), diameter if is_positive_number(diameter) else 0

    return {
        table: {str(row.get(key)): row for row in sorted(read_rows(connection, table), key=order)}
        for table, key in KEY_COLUMNS.items()
    }


class Row:
    """One row, and through its keys the size and the bolt that it belongs to."""

    def __init__(self, tables: Tables, table: str, key: str, changed: Mapping[CellKey, float] | None = None) -> None:
        self.tables, self.table, self.key = tables, table, key
        self.changed = changed or {}
        self.read: dict[CellKey, None] = {}

    def __getitem__(self, column: str) -> float:
        return self.number(self.locate(column))

    def number(self, cell: CellKey) -> float:
        """The number in any cell; UnknownValueError if there is none."""
        self.read[cell] = None
        value = self.changed.get(cell) or self.tables[cell.table].get(cell.row, {}).get(cell.column)
        if not is_positive_number(value):
            raise UnknownValueError
        return value

    def text(self, column: str) -> str:
        """A column that names something, of this row or of its size."""
        cell = self.locate(column)
        return str(self.tables[cell.table].get(cell.row, {}).get(column))

    def other(self, table: str, key: str) -> "Row":
        """Another row, whose reads count as this one's."""
        row = Row(self.tables, table, key, self.changed)
        row.read = self.read
        return row

    def locate(self, column: str) -> CellKey:
        """The cell that `column` means for this row."""
        own = self.tables[self.table].get(self.key, {})
        if column in own:
            return CellKey(self.table, self.key, column)
        for table in _SIZE_TABLES if "size_id" in own else ():
            if self._has(table, column):
                return CellKey(table, str(own["size_id"]), column)
        for table in _BOLT_TABLES if column != THREAD else ():
            if self._has(table, column):
                return CellKey(table, f"{self[THREAD]:g}", column)
        raise UnknownValueError

    def _has(self, table: str, column: str) -> bool:
        return column in next(iter(self.tables[table].values()), ())
