"""The SQL functions. Those here read what people type: SQLite's own CAST takes '340,5' for 340."""

import sqlite3

from flangedb.base.errors import InputError
from flangedb.base.numbers import parse_number
from flangedb.designations.threads import parse_thread

# Datasette's time limit cannot stop a Python function, so none is given much to do.
_LONGEST = 60


def _length_mm(text: object) -> float | None:
    try:
        return parse_number(str(text), "mm") if len(str(text)) <= _LONGEST else None
    except InputError:
        return None


def _thread(text: object) -> str | None:
    try:
        thread = parse_thread(str(text)) if len(str(text)) <= _LONGEST else None
    except InputError:
        return None
    if thread is None or thread.profile != "metric":
        return None
    return f"M{thread.diameter_mm:g}" + (f"x{thread.pitch_mm:g}" if thread.pitch_mm else "")


def register(connection: sqlite3.Connection) -> None:
    """flangedb_mm('Ø340,5') is 340.5 and flangedb_thread('м24 х 2') is 'M24x2'. Both give NULL for other text."""
    # The rules are slow to import: not in a Datasette without our database, and not inside a query's time limit.
    from flangedb.web.plugin import calc_function, formula_functions

    formula_functions.register(connection)
    calc_function.register(connection)
    connection.create_function("flangedb_mm", 1, _length_mm, deterministic=True)
    connection.create_function("flangedb_thread", 1, _thread, deterministic=True)
