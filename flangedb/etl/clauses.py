"""The standard's clauses, what applies them, the standards that they cite, and Appendix 3."""

import csv
from pathlib import Path

from sqlite_utils import Database

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.catalog.clauses import TABLES
from flangedb.catalog.requirements import CLAUSE_WORDING

_LEADS_NOWHERE = Text("{path}: a row names what {parent} lacks", "{path}: строка ссылается на то, чего нет в {parent}")


def _with_wording(database: Database, clause: dict[str, str | None]) -> dict[str, str | None]:
    """A requirement that results or a table's notes also state is worded there alone."""
    wording = CLAUSE_WORDING.get(str(clause["clause_id"]))
    for note in database.query("SELECT fact, fact_ru FROM table_notes WHERE note_id = ?", [clause["note_id"]]):
        wording = Text(note["fact"], note["fact_ru"])
    return clause | {"requirement": wording.en, "requirement_ru": wording.ru} if wording else clause


def load_clauses(database: Database, data_directory: Path) -> None:
    """Fill the tables of schema/clauses.sql, after `sources` and `table_notes`."""
    for table in TABLES:
        path = data_directory / "reference" / f"{table}.csv"
        with path.open(encoding="utf-8", newline="") as file:
            rows = [{name: text or None for name, text in row.items()} for row in csv.DictReader(file)]
        database.table(table).insert_all([_with_wording(database, row) for row in rows] if table == "clauses" else rows)
        if broken := database.execute("SELECT parent FROM pragma_foreign_key_check(?)", [table]).fetchone():
            raise InputError(_LEADS_NOWHERE.format(path=path, parent=broken[0]))
