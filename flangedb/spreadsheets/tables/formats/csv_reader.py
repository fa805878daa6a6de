"""CSV and TSV as people save them: the separator is the one under which a header appears."""

import csv
import re
from collections.abc import Iterator
from contextlib import closing
from itertools import dropwhile, islice
from pathlib import Path

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.spreadsheets.tables.formats.text_files import LONGEST_LINE
from flangedb.spreadsheets.tables.source import (
    BLANK,
    EMPTY,
    HEADER_WITHIN_ROWS,
    HeaderScore,
    NumberedRow,
    SourceTable,
    best_header,
    take_header,
)

# The comma comes last: `Torque, N·m` must not be cut in two where another separator does as well.
_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'"?sep=([\t;|,])"?\s*', re.IGNORECASE)
_OPEN_QUOTE = Text("a quotation mark in row {row} is not closed", "в строке {row} не закрыта кавычка")


def _rows(path: Path, encoding: str, separator: str, skipped_lines: int) -> Iterator[NumberedRow]:
    csv.field_size_limit(max(csv.field_size_limit(), LONGEST_LINE))
    with path.open(encoding=encoding, errors="replace", newline="") as file:
        reader = csv.reader(islice(file, skipped_lines, None), delimiter=separator, skipinitialspace=True)
        number = extra_lines = width = 0
        try:
            for number, cells in enumerate(reader, 1):
                if reader.line_num != number + extra_lines:
                    extra_lines = reader.line_num - number
                    # A cell may span lines, but one that holds a whole row's separators has swallowed that row.
                    if any(cell.count(separator) >= max(width - 1, 2) and _has_break(cell) for cell in cells):
                        raise csv.Error
                if cells and (cells[0].strip(BLANK) or "".join(cells).strip(BLANK)):
                    width = len(cells)
                    yield number, cells
        except csv.Error:
            raise InputError(_OPEN_QUOTE.format(row=number + (reader.line_num != number + extra_lines))) from None


def _has_break(cell: str) -> bool:
    return "\n" in cell or "\r" in cell


def read_csv(path: Path, encoding: str, score: HeaderScore) -> SourceTable:
    """The table under the row that scores best as a header."""
    with path.open(encoding=encoding, errors="replace") as file:
        declared = _DECLARED.fullmatch(file.readline())
    skipped = 1 if declared else 0  # Excel does not show its `sep=` line as a row
    trials: list[tuple[tuple[float, bool], str, list[NumberedRow], int]] = []
    for separator in declared[1] if declared else _SEPARATORS:
        top: list[NumberedRow] = []
        try:
            with closing(_rows(path, encoding, separator, skipped)) as rows:  # type: ignore[type-var]
                top.extend(islice(rows, HEADER_WITHIN_ROWS))
        except InputError:
            if separator == "," and not top and not trials:
                raise
        if top:
            points, place = best_header(top, score)
            splits = len(top[place][1]) > 1 or (separator != "," and points >= 1 and any(row[1:] for _, row in top))
            trials.append(((points, splits and (separator != "," or points < 1)), separator, top, place))
    if not trials:
        raise InputError(EMPTY)
    _, separator, top, place = max(trials, key=lambda trial: trial[0])
    header, last, above = take_header(top, place, score)
    return SourceTable(
        header,
        lambda: dropwhile(lambda row: row[0] <= last, _rows(path, encoding, separator, skipped)),
        separator if len(header) > 1 or declared else None,
        encoding,
        header_row=last,
        above=above,
    )
