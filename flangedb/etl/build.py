"""The whole build: extract, repair, validate, load."""

import hashlib
import sqlite3
from contextlib import closing
from functools import cache
from pathlib import Path

from sqlite_utils import Database

from flangedb.base.files import atomic_output
from flangedb.catalog.connection import FORMAT_VERSION, require_sqlite
from flangedb.catalog.database import BUILT_DIRECTORY
from flangedb.etl.clauses import load_clauses
from flangedb.etl.correction_lines import Notify
from flangedb.etl.corrections import Correction, read_corrections
from flangedb.etl.dropped import dropped_rows
from flangedb.etl.load import create_schema, load_csv, load_provenance, load_values, value_columns
from flangedb.etl.readings import Applied, apply_readings
from flangedb.etl.reference import load_reference
from flangedb.etl.repair import repair
from flangedb.etl.scan import Scan
from flangedb.etl.validate import confirm, validate
from flangedb.verify.relations import evaluate

# A wheel carries data/ and schema/ beside its database; a checkout has them at its top.
ROOT = BUILT_DIRECTORY if (BUILT_DIRECTORY / "schema").is_dir() else Path(__file__).parents[2]
DATA = ROOT / "data"
SCHEMA = ROOT / "schema"
CORRECTIONS = DATA / "corrections.csv"
DISCREPANCIES = DATA / "known_discrepancies.csv"


def _data_version(corrections: list[Correction]) -> str:
    """A hash of the inputs. Corrections count by what they say, not by how their file was saved."""
    digest = hashlib.sha256()
    paths = [*DATA.rglob("*.csv"), *DATA.rglob("*.md"), *SCHEMA.glob("*.sql")]
    for name, path in sorted((path.relative_to(ROOT).as_posix(), path) for path in paths if path != CORRECTIONS):
        digest.update(f"{name}\0{path.read_text(encoding='utf-8')}\0".encode())
    digest.update(
        repr(sorted((tuple(item.key), item.value, item.source, item.reason) for item in corrections)).encode()
    )
    return digest.hexdigest()[:12]


@cache
def read_scan() -> tuple[Scan, Applied]:
    """The scan, and the tables as its readings leave them. Callers share both, and change neither."""
    scan = Scan(DATA / "scan")
    with closing(sqlite3.connect(":memory:")) as connection:
        database = Database(connection)
        create_schema(database, SCHEMA)
        return scan, apply_readings(DATA / "readings", scan, value_columns(database))


def _fill(database: Database, corrections_path: Path, encoding: str | None, notify: Notify) -> None:
    create_schema(database, SCHEMA)
    scan, (read, used) = read_scan()
    corrections = read_corrections(corrections_path, read, encoding, notify)
    tables = repair(read, corrections, scan.printed_circles())

    load_values(database, tables)
    load_reference(database, DATA)
    load_csv(database, "table_notes", DATA / "readings" / "notes.csv")
    load_clauses(database, DATA)
    database.table("dropped_rows").insert_all(dropped_rows(DATA / "readings", scan, used))
    versions = {"format_version": str(FORMAT_VERSION), "data_version": _data_version(corrections)}
    database.table("build_info").insert_all({"name": name, "value": value} for name, value in versions.items())
    outcomes = evaluate(database.conn)
    confirm(tables, outcomes)
    load_provenance(database, tables, scan)
    load_csv(database, "known_discrepancies", DISCREPANCIES)
    validate(database, outcomes, corrections)


def build_database(
    output: Path, corrections: Path | None = None, encoding: str | None = None, notify: Notify = lambda notice: None
) -> None:
    """Write the database to `output`, or raise InputError and leave `output` as it was.

    `corrections` defaults to data/corrections.csv; `notify` hears what of it is not used.
    The same inputs give the same bytes.
    """
    require_sqlite()
    with closing(sqlite3.connect(":memory:")) as connection:
        _fill(Database(connection), corrections or CORRECTIONS, encoding, notify)
        connection.commit()
        with atomic_output(output) as scratch:
            connection.execute("VACUUM INTO ?", [str(scratch)])
