"""Verifying a whole database."""

import sqlite3
from contextlib import closing
from pathlib import Path

from flangedb.catalog.connection import not_a_flangedb_database
from flangedb.catalog.database import DatabasePath, connect
from flangedb.catalog.tables import Catalog
from flangedb.verify import integrity
from flangedb.verify.outcome import CellKey
from flangedb.verify.preload import PRELOAD_RELATIONS, check_preload
from flangedb.verify.reference import BY_CONSTRUCTION, REFERENCE_RELATIONS, evaluate_reference
from flangedb.verify.relation import statements_of
from flangedb.verify.relations import RELATIONS, evaluate_tables
from flangedb.verify.report import VerifyReport, build_report
from flangedb.verify.rows import load_tables, read_rows

STATEMENTS = statements_of(RELATIONS | integrity.INTEGRITY_RELATIONS | PRELOAD_RELATIONS) | REFERENCE_RELATIONS
"""What each relation says, by name."""


def verify_connection(connection: sqlite3.Connection, preload: bool = True) -> VerifyReport:
    """Verify an open database. With `preload`, also run the preload calculation on every size."""
    path = ""
    try:
        path = connection.execute("PRAGMA database_list").fetchone()[2]
        tables = load_tables(connection)
        cells, estimates, discrepancies = (
            read_rows(connection, table) for table in ("cells", "estimates", "known_discrepancies")
        )
        reference = evaluate_reference(connection)
    except sqlite3.Error as error:
        raise not_a_flangedb_database(Path(path or ":memory:"), error) from error
    records = {CellKey.named_by(cell): cell for cell in cells}
    outcomes = [
        *evaluate_tables(tables),
        *reference,
        *integrity.check_values(tables),
        *integrity.check_records(tables, records),
        *integrity.check_estimates(tables, records, estimates),
        *(check_preload(connection, path, tables) if preload else ()),
    ]
    reference_rows = {outcome.subject[:2] for outcome in reference if outcome.subject.row}
    rows = reference_rows | {(table, key) for table, keyed in tables.items() for key in keyed}
    return build_report(outcomes, STATEMENTS, records, discrepancies, len(rows), BY_CONSTRUCTION)


def verify_catalog(catalog: Catalog) -> VerifyReport:
    """For `catalog.derived`, which keeps the report until the file changes."""
    return verify_database(catalog.path)


def verify_database(db: DatabasePath = None) -> VerifyReport:
    """Verify the database at `db`, else the one that FLANGEDB_DB names, else the built-in one."""
    with closing(connect(db)) as connection:
        return verify_connection(connection)
