"""XLSX with a frozen header, a filter and fitted widths, written without holding the rows in memory."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from flangedb.files import atomic_output
from flangedb.sheets.rows import Row, Value

ROWS_PER_SHEET = 1_048_575  # Excel's limit, less the header
_WIDTH_SAMPLE_ROWS = 200
_WIDEST = 70
_BOLD = Font(name="Calibri", size=11, bold=True)
_HEADER_FILL = PatternFill("solid", fgColor="DDE5EE")
_MARK_FILL = PatternFill("solid", fgColor="FCE0C8")
_DOUBT_FILL = PatternFill("solid", fgColor="FFF599")
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_TITLE = re.compile(r"[\\/*?:\[\]']")


def _cell(sheet: Any, value: Value, fill: PatternFill | None = None) -> Any:
    """A bare value wherever one will do: a cell object costs several times as much."""
    if isinstance(value, float) and not math.isfinite(value):
        value = str(value)  # openpyxl would leave the cell empty
    if isinstance(value, str):
        value = _NOT_XML.sub("\ufffd", value)
    # openpyxl takes the first for a formula and the second for an error code.
    if fill is None and not (isinstance(value, str) and value.startswith(("=", "#"))):
        return value
    cell = WriteOnlyCell(sheet, value)
    if isinstance(value, str):
        cell.data_type = "s"
    if fill is not None:
        cell.fill = fill
    return cell


def _width(name: str, values: Iterable[Value]) -> int:
    lengths = (len(f"{value:.8g}" if isinstance(value, float) else str(value or "")) for value in values)
    # The header needs room for its filter button.
    return min(_WIDEST, max(len(name) + 4, max(lengths, default=0) + 2))


def _write_sheet(book: Workbook, title: str, header: Sequence[str], rows: Iterator[Row]) -> None:
    sheet = book.create_sheet(_NOT_IN_TITLE.sub("_", title)[:28])
    sample = list(islice(rows, _WIDTH_SAMPLE_ROWS))
    for position, name in enumerate(header):
        values = (row.values[position] for row in sample if position < len(row.values))
        sheet.column_dimensions[get_column_letter(position + 1)].width = _width(name, values)
    sheet.freeze_panes = "B2"
    headings = [_cell(sheet, name, _HEADER_FILL) for name in header]
    for heading in headings:
        heading.font = _BOLD
    try:
        sheet.append(headings)
        last_row = 1
        for values_of_row, marked, in_doubt in chain(sample, rows):
            shade = _DOUBT_FILL if in_doubt else _MARK_FILL
            fills = (shade if position in marked else None for position in range(len(values_of_row)))
            sheet.append([_cell(sheet, value, fill) for value, fill in zip(values_of_row, fills, strict=True)])
            last_row += 1
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(header))}{last_row}"
    finally:
        sheet.close()  # an open sheet prints a traceback when it is collected


def write_xlsx(
    path: Path,
    header: Sequence[str],
    rows: Iterable[Row],
    *,
    title: str,
    legend: tuple[str, Sequence[str], Iterable[Row]] | None = None,
) -> None:
    """Write `rows` as they come, atomically; those past Excel's limit go on to further sheets.

    `legend` is the title, header and rows of a last sheet that explains the others.
    """
    with atomic_output(path) as scratch:
        book = Workbook(write_only=True)
        remaining = iter(rows)
        _write_sheet(book, title, header, islice(remaining, ROWS_PER_SHEET))
        for first in remaining:
            _write_sheet(book, title, header, chain([first], islice(remaining, ROWS_PER_SHEET - 1)))
        if legend:
            _write_sheet(book, legend[0], legend[1], iter(legend[2]))
        book.save(scratch)
