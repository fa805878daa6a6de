"""Load: the repaired tables and their provenance into SQLite."""

from pathlib import Path
from typing import Any

import pandas as pd
from sqlite_utils import Database

from flangedb.etl.cells import COEFFICIENTS, SECOND_VALUES, SIZES, Columns, Tables, cell_id, second_kind, split_size
from flangedb.etl.readings import scanned_place, second_value_target
from flangedb.etl.scan import Scan

_VALUE_TABLES = ("bolts", "bolt_sets", "nuts", SIZES, COEFFICIENTS, SECOND_VALUES)


def create_schema(database: Database, directory: Path) -> None:
    """Run every schema file, the views last."""
    for path in sorted(directory.glob("*.sql"), key=lambda path: (path.name == "views.sql", path.name)):
        database.executescript(path.read_text(encoding="utf-8"))


def value_columns(database: Database) -> Columns:
    """The numeric columns of the standard's tables, keys aside."""
    return {
        table: {c.name: c.type == "INTEGER" for c in database.table(table).columns if c.type != "TEXT" and not c.is_pk}
        for table in _VALUE_TABLES
    }


def _identity(tables: Tables, table: str, row: str) -> dict[str, object]:
    if table == SECOND_VALUES:
        size_id, column = second_value_target(row)
        kind = tables.second_kinds.get(row) or second_kind(column)
        return {"second_value_id": row, "size_id": size_id, "column_name": column, "kind": kind}
    if table == SIZES:
        return {"size_id": row, "series": split_size(row)[0]}
    return {"size_id": row} if table == COEFFICIENTS else {"thread_diameter_mm": int(row)}


def value_rows(tables: Tables, table: str) -> dict[str, dict[str, Any]]:
    """The rows of one of the standard's tables, by key."""
    rows = {
        row: _identity(tables, table, row) | {name: tables.value(table, row, name) for name in tables.columns[table]}
        for row in tables.rows(table)
    }
    # A second value that a correction has withdrawn leaves no row.
    return {key: row for key, row in rows.items() if row.get("value", 0) is not None}


def load_values(database: Database, tables: Tables) -> None:
    """The standard's own tables."""
    for table in tables.columns:
        database.table(table).insert_all(value_rows(tables, table).values())


def load_provenance(database: Database, tables: Tables, scan: Scan) -> None:
    """`cells` and `estimates`."""
    cells, estimates = [], []
    for key, cell in tables.in_order():
        if key.table == SECOND_VALUES and cell.value is None:
            continue
        place = scanned_place(key, cell, scan)
        cells.append(
            {"cell_id": cell_id(key), "table_name": key.table, "row_key": key.row, "column_name": key.column}
            | {"value": cell.value, "status": cell.status, "produced_by": " ".join(cell.produced_by) or None}
            | {"scanned_text": scan.texts[place] if place else None, "scan_place": str(place) if place else None}
            | {"evidence": cell.evidence.en, "evidence_ru": cell.evidence.ru}
        )
        if cell.value is None and cell.estimate:
            value, low, high, method = cell.estimate
            estimates.append(
                {"cell_id": cell_id(key), "value": value, "low": low, "high": high}
                | {"method": method.en, "method_ru": method.ru}
            )
    database.table("cells").insert_all(cells)
    database.table("estimates").insert_all(estimates)


def load_csv(database: Database, table: str, path: Path) -> None:
    """A CSV file whose columns are the table's. An empty field is NULL; SQLite converts the numbers."""
    frame = pd.read_csv(path, dtype=str, keep_default_na=False, encoding="utf-8")
    rows = [{str(name): text or None for name, text in row.items()} for row in frame.to_dict("records")]
    database.table(table).insert_all(rows)
