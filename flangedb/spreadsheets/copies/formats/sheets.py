"""A workbook's sheets as grids."""

import datetime
from collections.abc import Iterable
from typing import Any, NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.spreadsheets.copies.grid import Budget, Cell, Grid, text_cell
from flangedb.spreadsheets.tables.formats.workbook import Merge, Sheet
from flangedb.spreadsheets.tables.source import FormattedNumber

_DATE = Text(
    "the spreadsheet turned it into a date; format the cell as text and type it again",
    "редактор таблиц превратил значение в дату; задайте ячейке текстовый формат и введите его заново",
)


def _cell(value: object, row: int, column: int, with_units: bool) -> Cell:
    if isinstance(value, InputError):
        return Cell("=", row, column, value.text)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(str(value).removesuffix(" 00:00:00"), row, column, _DATE)
    if isinstance(value, float):
        unit = value.unit_text if with_units and isinstance(value, FormattedNumber) else ""
        return Cell(f"{value:.15g} {unit}".strip(), row, column)
    return text_cell("" if value is None else str(value), row, column)


class ReadSheet(NamedTuple):
    """A sheet's values by the number of their row."""

    title: str
    visible: bool
    rows: dict[int, list[Any]]
    merges: list[Merge]


def read_sheets(sheets: Iterable[Sheet]) -> list[ReadSheet]:
    """All of them: a hidden one at the end may say how to take the first."""
    read, budget = [], Budget()
    for sheet in sheets:
        read.append(ReadSheet(sheet.title, sheet.visible, {}, []))
        for number, values in sheet.rows(read[-1].merges):
            budget.spend(len(values) + sum(len(value) for value in values if isinstance(value, str)) // 20)
            if values:
                read[-1].rows[number] = values
    return read


def sheet_grid(sheet: ReadSheet, budget: Budget, *, with_units: bool) -> Grid:
    """`with_units`: what a number's format shows beside it is part of the cell."""
    rows = {
        number: [_cell(value, number, column, with_units) for column, value in enumerate(values)]
        for number, values in sheet.rows.items()
    }
    last = max(rows, default=0)
    for top, bottom, left, right in sheet.merges:
        if left < len(rows.get(top, ())) and (cell := rows[top][left]).text:
            for number in range(top, min(bottom, last) + 1):
                row = rows.setdefault(number, [])
                budget.spend(right + 1 - min(left, len(row)))
                row += [Cell("", number, column) for column in range(len(row), right + 1)]
                row[left : right + 1] = [cell] * (right + 1 - left)
    return Grid("sheet", sheet.title, [rows[number] for number in sorted(rows)])
