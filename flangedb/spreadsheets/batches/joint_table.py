"""Reading a user's own table of joints, and judging it a row at a time."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy
from pathlib import Path
from typing import Any, NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import DecimalMark
from flangedb.base.text import Text, join_first, message
from flangedb.catalog.columns import BOLT_TABLES, COLUMNS, SERIES
from flangedb.catalog.tables import Catalog
from flangedb.spreadsheets.batches.joint_fields import JOINT_FIELDS, dimensions_of, joint_model
from flangedb.spreadsheets.batches.other_sheets import assigned_in
from flangedb.spreadsheets.tables.formats.opening import open_table
from flangedb.spreadsheets.tables.header.headings import Headings
from flangedb.spreadsheets.tables.input_table import InputTable, Record
from flangedb.spreadsheets.tables.source import SourceTable
from flangedb.verify.judgement import Judgement, Skip
from flangedb.verify.own_joint import judge_joint
from flangedb.verify.rows import THREAD
from flangedb.verify.standard_row import DIAMETER

_SIZE_ID = re.compile(rf"({'|'.join(SERIES)})-([1-9][0-9]{{0,4}})")
_TABLES_OF_JOINTS = ("joint_sizes", "joint_details", "joint_coefficients", *BOLT_TABLES)
_MOST_HEADINGS_SHOWN = 12

_OTHER_EXPORT = Text(
    "{path} has the columns of {table}, which is not a table of joints or bolts; export a .db and verify that",
    "в {path} столбцы таблицы {table}, а это не таблица соединений или болтов; выгрузите и проверьте .db",
)
_NO_DIAMETERS = message(
    "no column gives the shaft diameter: head one <shaft_diameter_mm> or D. The header is {header}",
    "нет столбца с диаметром вала: назовите его <shaft_diameter_mm> или D. Заголовок: {header}",
)
_NO_DIMENSIONS = Text(
    "no column gives a dimension to check, such as D1, D2, z or d1. The header is {header}",
    "нет столбцов с размерами для проверки, таких как D1, D2, z или d1. Заголовок: {header}",
)
_NO_KEY = message("<{name}:> the cell is empty ({label})", "<{name}:> ячейка пуста ({label})")
_BAD_SIZE_ID = message(
    "<size_id:> {value} is not like shaft-340", "<size_id:> {value} — ожидается запись вида shaft-340"
)
_EMPTY = Text("the cell is empty", "ячейка пуста")
_NOT_CHECKED = Text("Columns not checked: {headings}.", "Не проверялись столбцы: {headings}.")
_SERIES_ASSUMED = message(
    "Rows that name no series were taken as {series}; <--series> or a column `series` picks the other.",
    "Строки без указания ряда отнесены к ряду «{series}»; другой ряд задаёт <--series> или столбец «Ряд».",
)


class JudgedRow(NamedTuple):
    """A row's number in the file, and its judgement or what is wrong with it."""

    number: int
    result: Judgement | InputError


def _is_from_export(heading: str) -> bool:
    name = heading.strip().lower()
    return name == "notes" or (name.endswith("_status") and name.removesuffix("_status") in COLUMNS)


def _own_columns(header: Sequence[str]) -> tuple[str, ...]:
    return tuple(heading for heading in header if heading and heading != "notes" and not heading.endswith("_status"))


def _other_tables(catalog: Catalog) -> dict[tuple[str, ...], str]:
    """The database's tables that hold no joints, by their columns."""
    columns: dict[str, list[str]] = {}
    for row in catalog.query(
        "SELECT t.name, c.name AS heading FROM sqlite_schema AS t, pragma_table_info(t.name) AS c"
    ):
        columns.setdefault(row["name"], []).append(row["heading"])
    others = [name for name in columns if name not in _TABLES_OF_JOINTS]
    return {_own_columns(columns[name]): name for name in reversed(others)}  # a table wins over its later views


class JointTable:
    """Raises InputError for a file that is no table of joints. `series` is for the rows that name none."""

    def __init__(
        self,
        path: Path,
        catalog: Catalog,
        series: str | None = None,
        *,
        keep: Collection[str] = (),
        assign: Mapping[str, str] | None = None,
        decimal: DecimalMark | None = None,
        sheet: str | None = None,
        encoding: str | None = None,
        shown_as: str | None = None,
    ) -> None:
        self._catalog, self._series = catalog, series
        headings, others = Headings(JOINT_FIELDS, bare_symbols=True), catalog.derived(_other_tables)

        def score(row: Sequence[str]) -> float:
            points = len(JOINT_FIELDS) if _own_columns(row) in others else headings.score(row)
            # A row of an export's legend can name two columns, and must not be reported as a table left unread.
            return points - 0.5 if points >= 1 else points

        self._path, self._headings = shown_as or path, headings
        self._keep, self._assign, self._decimal = keep, assign, decimal
        self._take(open_table(path, score, sheet, shown_as, encoding), assign)

    def _take(self, source: SourceTable, assign: Mapping[str, str] | None) -> None:
        path, headings, others = self._path, self._headings, self._catalog.derived(_other_tables)
        keep, decimal = self._keep, self._decimal
        self._series_assumed = False
        self._header = header = source.header
        if _own_columns(header) in others:
            raise InputError(_OTHER_EXPORT.format(path=path, table=others[_own_columns(header)]))
        self._size_id_place = next(
            (p for p, heading in enumerate(header) if heading.strip().lower() == "size_id"), None
        )
        self._ignored = {p for p, heading in enumerate(header) if _is_from_export(heading) or p == self._size_id_place}
        self._table = InputTable(
            source, JOINT_FIELDS, headings, keep=keep, assign=assign, ignored=self._ignored, decimal=decimal
        )
        self._names = list(dict.fromkeys(name for name, _ in self._table.matches.values() if name in COLUMNS))
        self._key, self._model = self._find_key(), joint_model(*self._names)
        self._table.require_rows()
        self.account = self._table.account
        self.row_count = self._table.row_count

    def other_sheets(self) -> Iterator[tuple[str, "JointTable | InputError"]]:
        """The workbook's other tables by title, but for those of an export that hold no joints."""
        for title, open_other in self._table.source.other_tables:
            table = copy(self)
            try:
                source = open_other()
                if _own_columns(source.header) in self._catalog.derived(_other_tables):
                    continue
                table._take(source, assigned_in(source, self._assign))
            except InputError as error:
                yield title, error
            else:
                yield title, table

    def _find_key(self) -> str:
        """The column that says what a row is: the shaft diameter, or in a table of bolts alone the thread."""
        header = quoted(" | ".join(self._header), 120)
        if DIAMETER in self._names or self._size_id_place is not None:
            key = DIAMETER
        elif {name for name in self._names if COLUMNS[name].table not in BOLT_TABLES} == {THREAD}:
            key = THREAD
        else:
            raise InputError(_NO_DIAMETERS.format(header=header), DIAMETER)
        if not set(self._names) - {key}:
            raise InputError((_NO_DIMENSIONS if key == DIAMETER else _NO_DIAMETERS).format(header=header))
        return key

    def _named_size(self, cells: Sequence[Any]) -> dict[str, Any]:
        """The series and the diameter that an exported row's `size_id` spells."""
        if self._size_id_place is None:
            return {}
        cell = cells[self._size_id_place]
        if size := _SIZE_ID.fullmatch(str(cell).strip().lower()):
            return {"series": size[1], DIAMETER: int(size[2])}
        if self._key not in self._names:
            raise InputError(_BAD_SIZE_ID.format(value=quoted(cell or "")), "size_id")
        return {}

    def _judge(self, record: Record) -> Judgement:
        if isinstance(record.values, InputError):
            raise record.values
        values = self._named_size(record.cells) | record.values
        if self._key not in values:
            raise InputError(_NO_KEY.format(name=self._key, label=COLUMNS[self._key].label), self._key)
        series = values.get("series", self._series)
        self._series_assumed |= series is None and self._key == DIAMETER
        dimensions = dimensions_of(self._model, values)
        judgement = judge_joint(self._catalog, series or "shaft", dimensions)
        judgement.skips += [Skip(name, _EMPTY) for name in self._names if name not in dimensions]
        return judgement

    def rows(self) -> Iterator[JudgedRow]:
        """Every row. A bad one does not stop the others."""
        for record in self._table.records():
            try:
                yield JudgedRow(record.number, self._judge(record))
            except InputError as error:
                yield JudgedRow(record.number, error.with_traceback(None))

    def notices(self) -> list[Text]:
        """How the file was read. Whole once `rows` has run."""
        header, matches = self._table.header, self._table.matches
        own = [
            quoted(heading, 30)
            for place, heading in enumerate(header)
            if heading.strip() and place not in matches and place not in self._ignored
        ]
        return [
            *self._table.source.notices,
            *self.account.column_notices(),
            *self.account.row_notices(),
            *[_NOT_CHECKED.format(headings=join_first(_MOST_HEADINGS_SHOWN, own))] * bool(own),
            *[_SERIES_ASSUMED.format(series=SERIES["shaft"])] * self._series_assumed,
        ]
