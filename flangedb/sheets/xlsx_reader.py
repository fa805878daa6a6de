"""One sheet of an XLSX workbook: the one named, or the first that has a header."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import IO, Any

from openpyxl import load_workbook
from openpyxl.utils import get_column_letter, range_boundaries

from flangedb.errors import InputError, quoted
from flangedb.sheets.number_formats import unit_text
from flangedb.sheets.source import (
    EMPTY,
    HEADER_WITHIN_ROWS,
    MOST_COLUMNS,
    TOO_WIDE,
    FormattedNumber,
    HeaderScore,
    NumberedRow,
    SourceTable,
    best_header,
    take_header,
)
from flangedb.text import Text, join

LARGEST_UNPACKED_MB = 100
_MOST_CELLS = 10_000_000
_LAST_ROW = 1_048_576
_TOO_LARGE = Text(
    "the workbook unpacks to more than {limit} MB or has too many cells; save the sheet as CSV",
    "книга в распакованном виде больше {limit} МБ или в ней слишком много ячеек; сохраните лист как CSV",
).format(limit=LARGEST_UNPACKED_MB)
_DAMAGED = Text("it is not an XLSX workbook, or it is damaged", "это не книга XLSX, или она повреждена")
_NO_SHEET = Text("it has no sheet {sheet}, only {sheets}", "в книге нет листа {sheet}; есть: {sheets}")
_OTHER_SHEETS = Text(
    "Only the sheet {sheet} was read, not {others}; --sheet picks another.",
    "Прочитан только лист {sheet}, но не {others}; другой лист задаёт --sheet.",
)
_NOT_CALCULATED = Text(
    "the formula in {cell} has no saved value; open the workbook in Excel and save it",
    "у формулы в {cell} нет сохранённого значения; откройте книгу в Excel и сохраните её",
)
# openpyxl's streaming reader gives neither merged ranges nor, beside the values, which cells hold formulas.
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]{1,3}\d{1,7})"(?![^>]{0,99}t="str")[^>]{0,99}><f[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)


def _value(cell: Any) -> Any:
    if type(cell.value) in (int, float) and (text := unit_text(cell.number_format)):
        return FormattedNumber(cell.value, text)
    return cell.value


def _rows(sheet: Any) -> Iterator[NumberedRow]:
    sheet.reset_dimensions()  # some programs state a wrong extent
    seen = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        seen += len(row)
        if seen > _MOST_CELLS or number > _LAST_ROW:
            raise InputError(_TOO_LARGE)
        cells = list(map(_value, row))
        while cells and (cells[-1] is None or (isinstance(cells[-1], str) and not cells[-1].strip())):
            cells.pop()
        if len(cells) > MOST_COLUMNS:
            raise InputError(TOO_WIDE)
        if cells:
            yield number, cells


def _put(cells: list[Any], column: int, value: object) -> None:
    cells += [None] * (column - len(cells))
    cells[column - 1] = value


def _fill_hidden_cells(sheet: Any, body: dict[int, list[Any]], last: int) -> None:
    """Neither a merged cell's lower rows nor an uncalculated formula may pass for blank: they would get a default."""
    with sheet._get_source() as source:
        xml = source.read()
    for reference in _UNCALCULATED.findall(xml):
        column, row, *_ = (bound or 0 for bound in range_boundaries(reference.decode()))
        if row > last and column <= MOST_COLUMNS:
            error = InputError(_NOT_CALCULATED.format(cell=f"{get_column_letter(column)}{row}"))
            _put(body.setdefault(row, []), column, error)
    filled = 0
    for reference in _MERGED.findall(xml):
        column, top, _, bottom = (bound or 0 for bound in range_boundaries(reference.decode()))
        if column <= len(body.get(top, ())):
            filled += bottom - top
            if filled > _MOST_CELLS:
                raise InputError(_TOO_LARGE)
            for row in body.keys() & range(top + 1, bottom + 1):
                _put(body[row], column, body[top][column - 1])


def _read(file: IO[bytes], score: HeaderScore, name: str | None) -> SourceTable:
    with zipfile.ZipFile(file) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED_MB * 1_000_000:
            raise InputError(_TOO_LARGE)
    with closing(load_workbook(file, read_only=True, data_only=True, keep_links=False)) as book:
        sheets = [s for s in book.worksheets if (s.title == name if name else s.sheet_state == "visible")]
        if name and not sheets:
            raise InputError(_NO_SHEET.format(sheet=quoted(name), sheets=join(", ", map(quoted, book.sheetnames))))
        tops = [(sheet, top) for sheet in sheets if (top := list(islice(_rows(sheet), HEADER_WITHIN_ROWS)))]
        if not tops:
            raise InputError(EMPTY)
        trials = [(*best_header(top, score), sheet, top) for sheet, top in tops]
        # Near misses do not count beside an input: a later sheet that explains the columns is full of them.
        best, place, sheet, top = max(trials, key=lambda trial: int(trial[0]) or trial[0])
        header, last, above = take_header(top, place, score)
        body = {number: cells for number, cells in _rows(sheet) if number > last}
        _fill_hidden_cells(sheet, body, last)
        body = dict(sorted(body.items()))
    # Cells to the right of the last heading are the user's own notes.
    header += [""] * (max(map(len, body.values()), default=0) - len(header))
    enough = 2 if best >= 2 else 1
    others = [quoted(other.title) for points, _, other, _ in trials if points >= enough and other is not sheet]
    notices = [_OTHER_SHEETS.format(sheet=quoted(sheet.title), others=join(", ", others))] if others else []
    return SourceTable(header, lambda: iter(body.items()), notices=notices, header_row=last, above=above)


def read_xlsx(path: Path, score: HeaderScore, sheet: str | None = None) -> SourceTable:
    """The sheet's table, held in memory; the limit on a workbook's size bounds that."""
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):  # of features that it does not read
        try:
            return _read(file, score, sheet)
        except InputError:
            raise
        except Exception as error:  # openpyxl lets through whatever its zip, XML and style parsers raise
            raise InputError(_DAMAGED) from error
