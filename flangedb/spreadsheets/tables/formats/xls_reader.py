"""The sheets of a workbook of Excel 2003 or older, read by xlrd. The format holds 65,536 rows at most."""

import io
import struct
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from flangedb.base.errors import InputError
from flangedb.spreadsheets.tables.formats.shown_numbers import BUILT_IN_FORMATS, shown_as, whole_if_possible
from flangedb.spreadsheets.tables.formats.workbook import DAMAGED, HAS_PASSWORD, Merge, Sheet, not_calculated
from flangedb.spreadsheets.tables.source import NumberedRow

_FORMULA, _PASSWORD = 0x06, 0x2F
_STREAM = 2


def _records_of(raw: bytes) -> bytes:
    """The workbook's own stream, out of the compound file that holds it."""
    if not raw.startswith(b"\xd0\xcf"):
        return raw
    container = CompDoc(raw, logfile=io.StringIO())
    streams = {entry.name.lower(): entry for entry in container.dirlist if entry.etype == _STREAM}
    if "encryptedpackage" in streams:
        raise InputError(HAS_PASSWORD)
    entry = streams.get("workbook") or streams["book"]
    if entry.tot_size < container.min_size_std_stream:  # xlrd would follow a circular chain of these for ever
        sector, seen = entry.first_SID, set()
        while sector >= 0:
            if sector in seen:
                raise InputError(DAMAGED)
            seen.add(sector)
            sector = container.SSAT[sector]
    return bytes(container.get_named_stream(entry.name))


def _never_calculated(records: bytes) -> bool:
    """True if there are formulas and all have empty text for a value, as programs that do not calculate save them."""
    place, found = 0, False
    while place + 4 <= len(records):
        kind, length = struct.unpack_from("<HH", records, place)
        if kind == _PASSWORD:
            raise InputError(HAS_PASSWORD)
        if kind == _FORMULA:
            value = records[place + 10 : place + 18]
            if not (value.startswith(b"\x03") and value.endswith(b"\xff\xff")):
                return False
            found = True
        place += 4 + length
    return found


def _rows(book: Any, place: int, never_calculated: bool, merges: list[Merge]) -> Iterator[NumberedRow]:
    def value_of(cell: Any, row: int, column: int) -> object:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            key = book.xf_list[cell.xf_index].format_key
            code = getattr(book.format_map.get(key), "format_str", None) or BUILT_IN_FORMATS.get(key, "")
            shown = shown_as(code, bool(book.datemode))
            return shown(cell.value) if shown else whole_if_possible(cell.value)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value and never_calculated:
            return not_calculated(row, column)
        return cell.value or None

    sheet = book.sheet_by_index(place)
    merges += [Merge(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells]
    for row in range(sheet.nrows):
        cells = [value_of(cell, row + 1, column) for column, cell in enumerate(sheet.row(row))]
        while cells and cells[-1] is None:  # ruled, but empty
            cells.pop()
        yield row + 1, cells
    book.unload_sheet(place)


def xls_sheets(raw: bytes, encoding: str | None) -> Iterator[Sheet]:
    """`encoding` serves Excel 95 and older, which did not save Unicode."""
    records = _records_of(raw)
    never_calculated = _never_calculated(records)
    options = {"formatting_info": True, "on_demand": True, "ragged_rows": True, "encoding_override": encoding}
    with xlrd.open_workbook(file_contents=records, logfile=io.StringIO(), **options) as book:
        for place, title in enumerate(book.sheet_names()):
            yield Sheet(title, not book.sheet_by_index(place).visibility, partial(_rows, book, place, never_calculated))
            book.unload_sheet(place)
