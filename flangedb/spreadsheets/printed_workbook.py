"""A table of the standard as a workbook in the printed layout, whose gaps the owner of a copy can fill in.

A hidden sheet lists every value that we wrote, so that `flangedb correct` takes only what the owner typed.
"""

import io
from math import ceil
from typing import Any

from flangedb.base.text import Language, Text
from flangedb.catalog.printed import PrintedCell, PrintedTable, PrintedValue, as_fraction
from flangedb.catalog.tables import Catalog
from flangedb.present import words
from flangedb.present.subscripts import split_at_indexes
from flangedb.present.view import printed as view

MARK_SHEET, MARK, _MARK_FORMAT = "flangedb", "flangedb table", 1
_TINTS = {"confirmed": "#DFF0E3", "corrected": "#EBE4F7", "recovered": "#DFEBF8", "unknown": "#FFF599"}
_BOXED = {"border": 1, "align": "center", "valign": "vcenter"}
_HEADING = _BOXED | {"text_wrap": True, "bg_color": "#F3F5F8"}
_A4, _LINE_HEIGHT = 9, 15
_GAP = Text("empty cell", "пустая ячейка")
_HOW_TO_FILL = Text(
    "Type the empty cells from a printed copy, and overwrite any number that differs from it; a merged cell stands for "
    "all its rows. Then run: flangedb correct FILE.xlsx -o mine.db",
    "Заполните пустые ячейки по печатному экземпляру и замените числа, которые с ним расходятся; объединённая ячейка "
    "относится ко всем своим строкам. Затем выполните: flangedb correct ФАЙЛ.xlsx -o mine.db",
)
_NOT_A_NUMBER = Text(
    "This is not a plain number: it may have been taken for a date. Keep it only if it is two values, as in 46; 54.",
    "Это не просто число: возможно, оно принято за дату. Оставьте, только если это два значения, например 46; 54.",
)


def _number_format(value: PrintedValue) -> str:
    """The mark is in the format, so that the cell holds a bare number. No figure typed over it is hidden."""
    if value.value is None:
        return "?/??" if value.column.name == "force_factor" else "General"  # or 1/6 would become a date
    places = value.column.decimals[value.value >= 1]
    number = f"0.{'0' * places}###" if places else "General"
    if value.second:
        number = "@"
    elif as_fraction(value.value, value.column):
        number = "?/??"
    return '"× "' * value.column.joined + f'{number}" {view.mark_of(value)}"'


def _width(table: PrintedTable, place: int, lang: Language) -> int:
    """Room for the longest number with its mark, and for the longest word of the heading."""
    numbers = (len(row.values[place].text(lang)) + 3 for row in table.rows)
    heading = (len(word) + 2 for word in table.layout.columns[place].heading(lang).split())
    return max(7, 84 // len(table.layout.columns), *numbers, *heading)


class _Sheet:
    """The visible sheet, written from the top down."""

    def __init__(self, book: Any, table: PrintedTable, lang: Language) -> None:
        self.book, self.table, self.lang = book, table, lang
        self.sheet = book.add_worksheet(table.layout.number(lang))
        self.count = len(table.layout.columns)
        self.widths = [_width(table, place, lang) for place in range(self.count)]
        self.row = 0

    def _span(self, row: int, place: int, rows: int, columns: int, look: dict[str, Any]) -> Any:
        style = self.book.add_format(look)
        if rows * columns > 1:
            self.sheet.merge_range(row, place, row + rows - 1, place + columns - 1, "", style)
        return style

    def line(self, text: str, **look: Any) -> None:
        style = self._span(self.row, 0, 1, self.count, {"text_wrap": True, "valign": "top"} | look)
        self.sheet.write_string(self.row, 0, text, style)
        self.sheet.set_row(self.row, _LINE_HEIGHT * ceil(1.1 * len(text) / sum(self.widths)) + 1)
        self.row += 1

    def heading(self) -> None:
        lowered = self.book.add_format({"font_script": 2})
        for tier in self.table.headings:
            for cell in tier:
                style = self._span(self.row, cell.place, cell.rowspan, cell.colspan, _HEADING)
                first, *rest = split_at_indexes(cell.text(self.lang))
                if rest:
                    runs = [first, lowered, *filter(None, rest)]
                    self.sheet.write_rich_string(self.row, cell.place, *runs, style)
                else:
                    self.sheet.write_string(self.row, cell.place, first, style)
            self.sheet.set_row(self.row, 48 / min(len(self.table.headings), 2))
            self.row += 1
        self.sheet.freeze_panes(self.row, 1)
        self.sheet.repeat_rows(0, self.row - 1)

    def cell(self, cell: PrintedCell) -> None:
        value, at = cell.first, (self.row, cell.place)
        look = _BOXED | {"num_format": _number_format(value), "bg_color": _TINTS.get(value.status, "#FFFFFF")}
        style = self._span(*at, cell.rowspan, 1, look if cell.place else _HEADING | {"bold": True})
        if value.value is None:
            self.sheet.write_blank(*at, None, style)
        elif value.second:
            self.sheet.write_string(*at, value.text(self.lang), style)
        else:
            self.sheet.write_number(*at, value.value, style)
        if notes := [note(self.lang) for note in (view.estimate_note(value), *value.discrepancies) if note]:
            self.sheet.write_comment(*at, "\n".join(notes), {"x_scale": 2.6, "y_scale": 1.6})

    def body(self) -> None:
        top = self.row
        for row in self.table.rows:
            for cell in row.cells:
                self.cell(cell)
            self.row += 1
        doubt = {"error_type": "warning", "error_message": _NOT_A_NUMBER(self.lang)}
        limits = {"validate": "decimal", "criteria": "between", "minimum": 0, "maximum": 10_000}
        self.sheet.data_validation(top, 1, self.row - 1, self.count - 1, limits | doubt)
        self.row += 1


def _lines_below(table: PrintedTable, catalog: Catalog, lang: Language) -> list[str]:
    lines = [f"{words.NOTES(lang)}:"] if table.notes else []
    lines += [f"{number}. {note(lang)}" for number, note in enumerate(table.notes, 1)]
    lines += [remark(lang) for remark in view.remarks(table, catalog)]
    for status in view.legend(table):
        mark = _GAP(lang) if status == "unknown" else words.STATUS_MARKS[status]
        lines.append(f"{mark} — {words.VALUE_STATUSES[status](lang)}: {words.VALUE_STATUS_MEANINGS[status](lang)}")
    if view.is_disputed(table):
        lines.append(f"{view.DISPUTED_MARK} — {view.DISPUTED(lang)}")
    return [*lines, words.REPAIRED(lang), _HOW_TO_FILL(lang)]


def _record_our_values(book: Any, table: PrintedTable, catalog: Catalog) -> None:
    sheet = book.add_worksheet(MARK_SHEET)
    sheet.write_row(0, 0, [MARK, _MARK_FORMAT, table.layout.name, catalog.data_version])
    sheet.write_row(1, 0, ["row", "column", "value", "second_value"])
    known = (value for row in table.rows for value in row.values if value.value is not None)
    for line, value in enumerate(known, 2):
        sheet.write_row(line, 0, [value.row, value.column.name, value.value, value.second and value.second.value])
    sheet.hide()


def printed_workbook(table: PrintedTable, catalog: Catalog, lang: Language) -> bytes:
    """The XLSX file of a table of `catalog`."""
    from xlsxwriter import Workbook  # `flangedb correct` needs only the mark

    content, layout = io.BytesIO(), table.layout
    with Workbook(content, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}) as book:
        writer = _Sheet(book, table, lang)
        writer.line(view.full_title(layout)(lang), bold=True)
        writer.line(words.STANDARD(lang) + f". {view.IN_MILLIMETRES(lang)}" * layout.in_millimetres)
        writer.heading()
        writer.body()
        for line in _lines_below(table, catalog, lang):
            writer.line(line)
        for place, width in enumerate(writer.widths):
            writer.sheet.set_column(place, place, width)
        writer.sheet.set_margins(0.4, 0.4, 0.5, 0.5)
        writer.sheet.set_paper(_A4)
        writer.sheet.fit_to_pages(1, 1)
        _record_our_values(book, table, catalog)
    return content.getvalue()
