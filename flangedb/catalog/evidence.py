"""From a value in any row, of a table, a view or a query, back to the cell that vouches for it."""

import sqlite3
from collections.abc import Mapping
from typing import NamedTuple

from flangedb.base.text import Text

_ALSO = Text("also {value}", "также {value}")
_NOT_RECOMMENDED = Text("also {value}, not recommended", "также {value}, применять не рекомендуется")


class CellEvidence(NamedTuple):
    """What the database records about one value of the standard."""

    cell_id: str
    value: float | None
    status: str
    evidence: Text
    estimate: tuple[float, float, float] | None
    """Value, low and high."""
    estimate_method: Text | None
    discrepancies: list[Text]
    second_values: list[Text]


def quote_name(name: str) -> str:
    """A table's name as SQL takes it."""
    return '"{}"'.format(name.replace('"', '""'))


class EvidenceIndex:
    """Every cell of one database, in memory."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._cells: dict[tuple[str, str, str], CellEvidence] = {}
        self._columns: dict[str, set[str]] = {}
        for table, key, column, cell_id, value, status, en, ru, method, method_ru, *numbers in connection.execute(
            "SELECT table_name, row_key, column_name, cell_id, cells.value, status, evidence, evidence_ru,"
            " method, method_ru, estimates.value, low, high FROM cells LEFT JOIN estimates USING (cell_id)"
        ):
            estimate, how = (None, None) if method is None else (tuple(numbers), Text(method, method_ru))
            self._cells[table, key, column] = CellEvidence(cell_id, value, status, Text(en, ru), estimate, how, [], [])
            self._columns.setdefault(table, set()).add(column)
        for table, key, column, en, ru in connection.execute(
            "SELECT table_name, row_key, column_name, reason, reason_ru FROM known_discrepancies"
        ):
            if cell := self.at(table, key, column):
                cell.discrepancies.append(Text(en, ru))
        for key, column, value, kind in connection.execute(
            "SELECT size_id, column_name, value, kind FROM second_values"
        ):
            if cell := self.at("joint_sizes", key, column):
                cell.second_values.append((_ALSO if kind == "alternative" else _NOT_RECOMMENDED).format(value=value))
        # In the schema's order, so that Table 3 answers for a column that Tables 1 and 2 repeat.
        keys = connection.execute(
            "SELECT tables.name, columns.name FROM sqlite_schema AS tables, pragma_table_info(tables.name) AS columns"
            " WHERE tables.type = 'table' AND columns.pk = 1 ORDER BY tables.rowid"
        )
        self._keys: dict[str, str] = {table: key for table, key in keys if table in self._columns}
        self._tables = {name for (name,) in connection.execute("SELECT name FROM sqlite_schema WHERE type = 'table'")}

    def at(self, table: str, key: str, column: str) -> CellEvidence | None:
        """The cell at one place."""
        return self._cells.get((table, key, column))

    def owner(self, table: str | None, row: Mapping[str, object], column: str) -> str | None:
        """The table whose cells stand behind `column`. For a view or a query, the row's key columns decide."""
        candidates = [str(table)] if table in self._tables else self._keys
        return next(
            (name for name in candidates if self._keys.get(name) in row and column in self._columns[name]), None
        )

    def cell(self, table: str | None, row: Mapping[str, object], column: str) -> CellEvidence | None:
        """The cell behind `row[column]`. None if there is none, or if the value is not the cell's own."""
        owner = self.owner(table, row, column)
        if owner is None:
            return None
        key = row[self._keys[owner]]
        if key is None:
            # A bolt's dimension in a size whose bolt is unknown: the size's own cell says why.
            lost = self._cells.get(("joint_sizes", str(row.get("size_id")), self._keys[owner]))
            return (
                lost._replace(estimate=None, estimate_method=None)
                if lost and lost.value is None and row[column] is None
                else None
            )
        cell = self._cells.get((owner, str(key), column))
        return cell if cell and cell.value == row[column] else None
