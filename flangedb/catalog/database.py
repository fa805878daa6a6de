"""Finding the database."""

import os
import sqlite3
from pathlib import Path

from flangedb.catalog.connection import BUNDLED_FILE, connect_to
from flangedb.catalog.connection import DatabasePath as DatabasePath

BUNDLED_DATABASE = Path(BUNDLED_FILE)
BUILT_DIRECTORY = BUNDLED_DATABASE.parent


def database_path(db: DatabasePath = None) -> Path:
    """`db` if given, else FLANGEDB_DB, else the database built with the package."""
    return Path(db or os.environ.get("FLANGEDB_DB") or BUNDLED_DATABASE)


def connect(db: DatabasePath = None) -> sqlite3.Connection:
    """A read-only connection whose rows are sqlite3.Row. The caller closes it."""
    return connect_to(str(database_path(db)))
