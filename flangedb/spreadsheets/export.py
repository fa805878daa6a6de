"""Writing the database, or one table with the status of each value, to a file."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from flangedb.base.causes import cause_of
from flangedb.base.errors import InputError, quoted
from flangedb.base.files import atomic_output
from flangedb.base.text import Language, Text, message
from flangedb.catalog.columns import COLUMNS, STATUS_MEANINGS
from flangedb.catalog.connection import not_a_flangedb_database
from flangedb.catalog.database import DatabasePath, connect, database_path
from flangedb.catalog.evidence import CellEvidence, EvidenceIndex, quote_name
from flangedb.present.output_paths import format_suffix, refuse_overwriting
from flangedb.spreadsheets.tables.writing.csv_writer import write_csv
from flangedb.spreadsheets.tables.writing.rows import Row, Value

DEFAULT_TABLE = "joint_sizes"

_TABLE_OF_DB = message(
    "a .db file takes the whole database: leave out <--table>, or write .csv or .xlsx",
    "в файл .db записывается вся база: уберите <--table> или выберите .csv либо .xlsx",
)
_NO_TABLE = Text("there is no table {table}; choose from {tables}", "таблицы {table} нет; есть таблицы {tables}")
_CANNOT_COPY = Text("cannot copy the database to {path}: {cause}", "не удаётся скопировать базу в {path}: {cause}")
_ESTIMATE = Text("{column}: estimate ≈ {value} ({low}…{high})", "{column}: оценка ≈ {value} ({low}…{high})")
_REMARK = Text("{column}: {remark}", "{column}: {remark}")
_LEGEND_TITLE = Text("Legend", "Обозначения")
_LEGEND_HEADER = (Text("Name", "Имя"), Text("Symbol", "Обозначение"), Text("Meaning", "Значение"))
_ORIGIN = (
    Text("GOST 19354-74, repaired from a damaged scan", "ГОСТ 19354—74, восстановлен по повреждённому скану"),
    Text(
        "Not compared with a printed copy, except for values marked corrected",
        "С печатным экземпляром не сверен, кроме значений с пометкой corrected (исправлено)",
    ),
)
_NOTES = Text(
    "Estimates, second values and the standard's own discrepancies", "Оценки, вторые значения и расхождения в стандарте"
)


def _notes(column: str, cell: CellEvidence) -> Iterator[Text]:
    if cell.estimate:
        value, low, high = cell.estimate
        yield _ESTIMATE.format(column=column, value=value, low=low, high=high)
    for remark in [*cell.second_values, *cell.discrepancies]:
        yield _REMARK.format(column=column, remark=remark)


class _Table:
    """A table or view, with a status beside each value of the standard and its notes at the end."""

    def __init__(self, connection: sqlite3.Connection, name: str, lang: Language) -> None:
        names = [row[0] for row in connection.execute("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')")]
        if name not in names:
            raise InputError(_NO_TABLE.format(table=quoted(name), tables=", ".join(sorted(names))), "table")
        self.name, self.lang = name, lang
        self.evidence = EvidenceIndex(connection)
        cursor = connection.execute(f"SELECT * FROM {quote_name(name)}")
        self.columns: list[str] = [column[0] for column in cursor.description]
        self.records = [dict(record) for record in cursor]
        blank = dict.fromkeys(self.columns)
        self.with_status = [column for column in self.columns if self.evidence.owner(name, blank, column)]

    def header(self) -> list[str]:
        names = []
        for column in self.columns:
            names += [column, f"{column}_status"] if column in self.with_status else [column]
        return [*names, "notes"] if self.with_status else names

    def rows(self) -> Iterator[Row]:
        return map(self._row, self.records)

    def _row(self, record: dict[str, Any]) -> Row:
        values: list[Value] = []
        unknown, notes = [], []
        for column, value in record.items():
            values.append(value.hex() if isinstance(value, bytes) else value)
            if column in self.with_status:
                cell = self.evidence.cell(self.name, record, column)
                if value is None:
                    unknown += [len(values) - 1, len(values)]
                # A value edited behind its cell's back has no status.
                values.append(cell.status if cell else "unknown" if value is None else None)
                notes += [note(self.lang) for note in _notes(column, cell)] if cell else []
        return Row([*values, " | ".join(notes) or None] if self.with_status else values, unknown)

    def legend(self) -> tuple[str, list[str], list[Row]] | None:
        if not self.with_status:
            return None
        entries = [(name, COLUMNS[name].symbol, COLUMNS[name].label) for name in self.columns if name in COLUMNS]
        entries += [("notes", "", _NOTES), *((status, "", text) for status, text in STATUS_MEANINGS.items())]
        entries += [("", "", text) for text in _ORIGIN]
        rows = [Row([name, symbol, text(self.lang)]) for name, symbol, text in entries]
        return _LEGEND_TITLE(self.lang), [text(self.lang) for text in _LEGEND_HEADER], rows


def _copy(connection: sqlite3.Connection, out: Path) -> None:
    try:
        with atomic_output(out) as scratch, closing(sqlite3.connect(scratch.absolute())) as copy:
            copy.execute("PRAGMA journal_mode = OFF")  # a full disk would leave the journal behind
            connection.backup(copy)
    except sqlite3.Error as error:
        raise InputError(_CANNOT_COPY.format(path=out, cause=cause_of(error))) from error


def export(out: Path, table: str | None = None, *, lang: Language = "en", db: DatabasePath = None) -> int | None:
    """Write `out` in the format of its suffix. Returns the number of rows, or None for the whole database.

    In Russian a CSV has semicolons and decimal commas, as Russian Excel expects.
    """
    source = database_path(db)
    refuse_overwriting(out, source)
    suffix = format_suffix(out, (".db", ".csv", ".xlsx"))
    if suffix == ".db" and table is not None:
        raise InputError(_TABLE_OF_DB, "table")
    with closing(connect(source)) as connection:
        if suffix == ".db":
            _copy(connection, out)
            return None
        try:
            content = _Table(connection, DEFAULT_TABLE if table is None else table, lang)
        except sqlite3.Error as error:
            raise not_a_flangedb_database(source, error) from error
    if suffix == ".csv":
        separator, decimal_mark = (";", ",") if lang == "ru" else (",", ".")
        write_csv(out, content.header(), content.rows(), separator=separator, decimal_mark=decimal_mark)
    else:
        from flangedb.spreadsheets.tables.writing.xlsx_writer import write_xlsx

        write_xlsx(out, content.header(), content.rows(), title=content.name, legend=content.legend())
    return len(content.records)
