"""What the workbook formats share: the limits, the choice of a sheet, and merged cells."""

import pickle
import re
import tempfile
import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import dropwhile, islice
from typing import Any, NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text, join, join_first, message
from flangedb.spreadsheets.tables.cells.cell_names import cell_name
from flangedb.spreadsheets.tables.source import (
    EMPTY,
    HEADER_WITHIN_ROWS,
    MOST_COLUMNS,
    TOO_WIDE,
    HeaderScore,
    NumberedRow,
    SourceTable,
    best_header,
    is_number,
    take_header,
)

LARGEST_UNPACKED = 100_000_000
LAST_ROW = 1_048_576
MOST_CELLS = 10_000_000
_NAMES_TWO = 1.015  # the score of one input and a near miss
_CHUNK_ROWS = 200
_IN_MEMORY = 4_000_000
_LARGEST_STORED = 4 * LARGEST_UNPACKED  # reached only where one long text is used over and over
_QUANTITY = re.compile(r"\s{0,9}[-+]?\d[\d\s.,]{0,20}\S{0,9}\s{0,9}")
TOO_LARGE = Text(
    "the workbook unpacks to more than {limit} MB or has too many cells; save the sheet as CSV",
    "книга в распакованном виде больше {limit} МБ или в ней слишком много ячеек; сохраните лист как CSV",
).format(limit=LARGEST_UNPACKED // 1_000_000)
DAMAGED = Text(
    "it is not an XLSX, XLS or ODS workbook, or it is damaged", "это не книга XLSX, XLS или ODS, или она повреждена"
)
HAS_PASSWORD = Text("it has a password; save it without one", "книга защищена паролем; сохраните её без пароля")
_NO_SHEET = Text("it has no sheet {sheet}, only {sheets}", "в книге нет листа {sheet}; есть: {sheets}")
_OTHER_SHEETS = message(
    "The rows are those of the sheet {sheet}, not of {others}; <--sheet> picks another.",
    "Приведены строки листа {sheet}, но не {others}; другой лист задаёт <--sheet>.",
)
_NOT_READ = Text(
    "Not read, being hidden or without a header: {sheets}.", "Не прочитаны листы, скрытые или без заголовка: {sheets}."
)
_NOT_CALCULATED = Text(
    "the formula in {cell} has no saved value; open the workbook in Excel and save it",
    "у формулы в {cell} нет сохранённого значения; откройте книгу в Excel и сохраните её",
)
_MERGED_ACROSS = Text(
    "the number in {cell} is merged across columns with different headings; give each column its own cell",
    "число в {cell} объединено на столбцы с разными заголовками; отведите каждому столбцу свою ячейку",
)


class Merge(NamedTuple):
    """Rows count from 1 and columns from 0; both ends are included."""

    top: int
    bottom: int
    left: int
    right: int


class Sheet(NamedTuple):
    """`rows` is called once at most, and adds the sheet's merged ranges to the list that it is given."""

    title: str
    visible: bool
    rows: Callable[[list[Merge]], Iterable[NumberedRow]]


def not_calculated(row: int, column: int) -> InputError:
    """Stands in a formula's cell, which must not pass for an empty one."""
    return InputError(_NOT_CALCULATED.format(cell=cell_name(row, column)))


def put(cells: list[Any], column: int, value: object) -> None:
    """Set a cell, lengthening the row if need be."""
    if column >= MOST_COLUMNS:
        if isinstance(value, str) and not value.strip():
            return
        raise InputError(TOO_WIDE)
    cells += [None] * (column + 1 - len(cells))
    cells[column] = value


class _Store:
    """Rows parsed once and kept in a scratch file: a table is gone through several times, and merges come last."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115 (it lives as long as the table)
        weakref.finalize(self, self._file.close)
        self._cell_count = 0

    def _filled(self, rows: Iterable[NumberedRow]) -> Iterator[NumberedRow]:
        previous = 0
        for number, cells in rows:
            self._cell_count += len(cells)
            if self._cell_count > MOST_CELLS or number > LAST_ROW:
                raise InputError(TOO_LARGE)
            if number <= previous:
                raise InputError(DAMAGED)
            previous = number
            while cells and (cells[-1] is None or (isinstance(cells[-1], str) and not cells[-1].strip())):
                cells.pop()
            if cells:
                yield number, cells

    def add(self, rows: Iterable[NumberedRow]) -> tuple[list[int], int]:
        """Where the chunks of these rows start, and the length of the longest row."""
        starts, width, filled = [], 0, self._filled(rows)
        while chunk := list(islice(filled, _CHUNK_ROWS)):
            starts.append(self._file.seek(0, 2))
            if starts[-1] > _LARGEST_STORED:
                raise InputError(TOO_LARGE)
            pickle.dump(chunk, self._file)
            width = max(width, *(len(cells) for _, cells in chunk))
        return starts, width

    def rows(self, starts: Sequence[int]) -> Iterator[NumberedRow]:
        for start in starts:
            self._file.seek(start)
            yield from pickle.load(self._file)


def _unmerged(rows: Iterable[NumberedRow], merges: Sequence[Merge], header: Sequence[str]) -> Iterator[NumberedRow]:
    """No part of a merged cell may pass for blank: it would get a default. `merges` are sorted from the bottom up."""
    waiting = list(merges)
    begun: list[tuple[int, int, object]] = []
    for number, cells in rows:
        while waiting and waiting[-1].top <= number:
            top, bottom, left, right = waiting.pop()
            if top == number and left < len(cells) and (value := cells[left]) is not None:
                begun.append((bottom, left, value))
                if isinstance(value, int | float) or _QUANTITY.fullmatch(str(value)):
                    error = InputError(_MERGED_ACROSS.format(cell=cell_name(top, left)))
                    covered = enumerate(header[left + 1 : right + 1], left + 1)
                    begun += [(bottom, column, error) for column, heading in covered if heading.strip()]
        if begun:
            begun = [part for part in begun if part[0] >= number]
            for _, column, value in begun:
                put(cells, column, value)
        yield number, cells


class _Trial(NamedTuple):
    points: float
    place: int
    title: str
    starts: list[int]
    width: int
    merges: list[Merge]


def _has_numbers(rows: Iterable[NumberedRow]) -> bool:
    cells = (cell for _, row in islice(rows, HEADER_WITHIN_ROWS) for cell in row)
    return any(is_number(cell) or isinstance(cell, InputError) for cell in cells)


def read_workbook(sheets: Iterable[Sheet], score: HeaderScore, name: str | None) -> SourceTable:
    """The table on the sheet named, or on the visible one whose header names the most inputs."""
    store, titles, trials, hidden = _Store(), [], [], []
    for sheet in sheets:
        titles.append(sheet.title)
        if sheet.title == name if name else sheet.visible:
            merges: list[Merge] = []
            starts, width = store.add(sheet.rows(merges))
            if top := list(islice(store.rows(starts), HEADER_WITHIN_ROWS)):
                trials.append(_Trial(*best_header(top, score), sheet.title, starts, width, merges))
        elif not name:
            hidden.append(sheet.title)
    if name and name not in titles:
        raise InputError(_NO_SHEET.format(sheet=quoted(name), sheets=join(", ", map(quoted, titles))))
    if not trials:
        raise InputError(EMPTY)
    # Near misses do not count beside an input: a later sheet that explains the columns is full of them.
    best = max(trials, key=lambda trial: int(trial.points) or trial.points)
    table, enough = _table(store, best, score), _NAMES_TWO if best.points >= _NAMES_TWO else 1
    tables, rest = list[_Trial](), list[_Trial]()
    for other in (trial for trial in trials if trial is not best):
        has_cases = _has_numbers(islice(store.rows(other.starts), other.place + 1, None))
        (tables if other.points >= enough and has_cases else rest).append(other)
    table.other_tables = [(other.title, partial(_table, store, other, score)) for other in tables]
    table.other_rows = lambda: (
        (o.title, row) for o in rest for row in islice(store.rows(o.starts), HEADER_WITHIN_ROWS)
    )
    if tables:
        others = join(", ", (quoted(other.title) for other in tables))
        table.notices.append(_OTHER_SHEETS.format(sheet=quoted(best.title), others=others))
    if unread := [o.title for o in rest if _has_numbers(store.rows(o.starts))] + hidden:
        table.notices.append(_NOT_READ.format(sheets=join_first(5, list(map(quoted, unread)))))
    return table


def _table(store: _Store, best: _Trial, score: HeaderScore) -> SourceTable:
    top = list(islice(store.rows(best.starts), HEADER_WITHIN_ROWS))
    header, last, above = take_header(top, best.place, score)
    # Cells to the right of the last heading have none.
    header += [""] * (best.width - len(header))
    end_above = above[-1][0] if above else 0
    outside_header = (m for m in best.merges if m.top > last or m.bottom <= end_above)
    merges = sorted((m for m in outside_header if m.left < best.width), reverse=True)
    if sum((m.bottom - m.top + 1) * (min(m.right, best.width) - m.left + 1) for m in merges) > MOST_CELLS:
        raise InputError(TOO_LARGE)

    def rows() -> Iterator[NumberedRow]:
        body = dropwhile(lambda row: row[0] <= last, store.rows(best.starts))
        return _unmerged(body, merges, header) if merges else body

    return SourceTable(header, rows, header_row=last, above=list(_unmerged(above, merges, ())))
