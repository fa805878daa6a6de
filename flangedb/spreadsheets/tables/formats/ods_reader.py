"""The sheets of an OpenDocument spreadsheet, read from its XML in a stream."""

import datetime
import re
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import Any, NamedTuple
from zipfile import ZipFile

from flangedb.base.errors import InputError
from flangedb.spreadsheets.tables.cells.number_formats import IN_THOUSANDS
from flangedb.spreadsheets.tables.formats.shown_numbers import whole_if_possible
from flangedb.spreadsheets.tables.formats.workbook import (
    HAS_PASSWORD,
    LARGEST_UNPACKED,
    LAST_ROW,
    MOST_CELLS,
    TOO_LARGE,
    Merge,
    Sheet,
    not_calculated,
    put,
)
from flangedb.spreadsheets.tables.formats.xml_stream import Attributes, local, parse
from flangedb.spreadsheets.tables.source import MOST_COLUMNS, FormattedNumber, NumberedRow

_CELLS = ("table-cell", "covered-table-cell")
_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style")
_NOT_THE_VALUE = ("annotation", "frame", "shapes", "custom-shape", "g", "tracked-changes", "dde-links", "table-source")
_LOGICAL = ("of:=TRUE()", "of:=FALSE()")  # saved as the numbers 1 and 0
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T(\d+)H(\d+)M([\d.]+)S")


class _Table(NamedTuple):
    place: int
    title: str
    visible: bool


class _Row(NamedTuple):
    table: _Table
    numbers: range
    cells: list[Any]
    merges: list[Merge]


def _time(text: str) -> object:
    if not (found := _DURATION.fullmatch(text)):
        return text
    days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
    span = datetime.timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    return -span if found[1] else span if span.days else (datetime.datetime.min + span).time()


class _Parser:
    """Gathers the styles, then the rows. A repeated row is kept once, and an empty one is only counted."""

    def __init__(self) -> None:
        self.rows: list[_Row] = []
        self._units: dict[str, str] = {}
        self._styles: dict[str, Attributes] = {}
        self._same_as: dict[str, str] = {}
        self._hidden: set[str] = set()
        self._style = ""
        self._table = _Table(0, "", True)
        self._column_styles: list[str] = []
        self._row: Attributes = {}
        self._cell: Attributes = {}
        self._cells: list[Any] = []
        self._merges: list[Merge] = []
        self._pieces: list[str] = []
        self._number = self._column = self._skipping = self._paragraphs = 0
        self._characters = self._cell_count = self._merge_count = 0
        self._in_text = False

    def text(self, piece: str) -> None:
        if self._in_text and not self._skipping:
            self._pieces.append(piece)

    def start(self, tag: str, qualified: Attributes) -> None:
        tag = local(tag)
        if self._skipping or tag in _NOT_THE_VALUE:
            self._skipping += 1
            return
        attributes = {local(name): value for name, value in qualified.items()}
        if tag in _CELLS:
            self._cell, self._pieces, self._paragraphs = attributes, [], 0
            if qualified.get("calcext:value-type") == "error":
                attributes["value-type"] = "error"
        elif tag in ("p", "h"):
            self._pieces += ["\n"] * bool(self._paragraphs)
            self._paragraphs += 1
            self._in_text = True
        elif tag in _SPACES:
            self.text(_SPACES[tag] * min(int(attributes.get("c", 1)), 20))
        elif tag == "table-row":
            self._row, self._cells, self._merges, self._column = attributes, [], [], 0
        elif tag == "table-column":
            count = min(int(attributes.get("number-columns-repeated", 1)), MOST_COLUMNS - len(self._column_styles))
            self._column_styles += [attributes.get("default-cell-style-name", "")] * count
        elif tag == "table":
            visible = attributes.get("style-name") not in self._hidden
            self._table = _Table(self._table.place + 1, attributes.get("name", ""), visible)
            self._number, self._column_styles = 1, []
            self.rows.append(_Row(self._table, range(0), [], []))
        else:
            self._start_style(tag, attributes)

    def _start_style(self, tag: str, attributes: Attributes) -> None:
        if tag == "style" or tag in _NUMBER_STYLES:
            self._style, self._pieces = attributes.get("name", ""), []
            if attributes.get("family") == "table-cell":
                self._styles[self._style] = attributes
        elif tag in ("text", "currency-symbol"):
            self._in_text = True
        elif tag == "number":
            self._pieces.insert(0, IN_THOUSANDS * attributes.get("display-factor", "").count("000"))
        elif tag == "map" and attributes.get("condition", "").startswith("value()>"):
            self._same_as[self._style] = attributes["apply-style-name"]  # the section for positive numbers
        elif tag == "table-properties" and attributes.get("display") == "false":
            self._hidden.add(self._style)

    def end(self, tag: str) -> None:
        tag = local(tag)
        if self._skipping:
            self._skipping -= 1
        elif tag in _CELLS:
            self._end_cell()
        elif tag in ("p", "h", "text", "currency-symbol"):
            self._in_text = False
        elif tag == "table-row":
            numbers = range(self._number, self._number + max(1, int(self._row.get("number-rows-repeated", 1))))
            self._number = numbers.stop
            if self._cells:
                self._count(len(numbers))
                self.rows.append(_Row(self._table, numbers, self._cells, self._merges))
        elif tag in _NUMBER_STYLES:
            self._units[self._style] = " ".join("".join(self._pieces).split()).strip("+-() ")[:255]

    def _count(self, repeats: int) -> None:
        """A few bytes can stand for any number of cells, so the limits apply to what they stand for."""
        self._characters += repeats * sum(len(cell) for cell in self._cells if isinstance(cell, str))
        self._cell_count += repeats * len(self._cells)
        self._merge_count += repeats * len(self._merges)
        if self._characters > LARGEST_UNPACKED or self._cell_count > MOST_CELLS or self._merge_count > LAST_ROW:
            raise InputError(TOO_LARGE)

    def _end_cell(self) -> None:
        cell, first = self._cell, self._column
        self._column += max(1, int(cell.get("number-columns-repeated", 1)))
        if (value := self._value(first)) is None or (isinstance(value, str) and not value.strip()):
            return
        for column in range(first, self._column):
            put(self._cells, column, value if column == first else self._value(column))
        down, across = (max(0, int(cell.get(f"number-{way}-spanned", 1)) - 1) for way in ("rows", "columns"))
        if down or across:
            self._merges.append(Merge(self._number, self._number + down, first, first + across))

    def _unit(self, column: int) -> str:
        style = self._cell.get("style-name") or self._row.get("default-cell-style-name")
        style = style or "".join(self._column_styles[column : column + 1]) or "Default"
        for _ in range(10):  # styles inherit, and a damaged file may do so in a circle
            found = self._styles.get(style, {})
            if name := found.get("data-style-name"):
                return self._units.get(self._same_as.get(name, name), "")
            if not (style := found.get("parent-style-name", "")):
                break
        return ""

    def _value(self, column: int) -> object:
        cell = self._cell
        kind = cell.get("value-type")
        if kind in ("float", "percentage", "currency") and "value" in cell and cell.get("formula") not in _LOGICAL:
            number = float(cell["value"])
            if "formula" in cell and not (number or self._paragraphs):
                return not_calculated(self._number, column)
            unit = "%" if kind == "percentage" else self._unit(column)
            return FormattedNumber(number, unit) if unit else whole_if_possible(number)
        if kind == "date":
            return datetime.datetime.fromisoformat(cell["date-value"]).replace(tzinfo=None)
        if kind == "time":
            return _time(cell["time-value"])
        if kind == "boolean":
            return cell["boolean-value"] == "true"
        if "formula" in cell and not self._paragraphs and "string-value" not in cell:
            return not_calculated(self._number, column)
        self._pieces = ["".join(self._pieces)]
        return self._pieces[0] or cell.get("string-value") or ("#VALUE!" if kind == "error" else None)


def _parsed(archive: ZipFile) -> Iterator[_Row]:
    parser = _Parser()
    for part in ("styles.xml", "content.xml"):
        if part in archive.namelist():
            for _ in parse(archive.open(part), parser.start, parser.end, parser.text):
                yield from parser.rows
                parser.rows.clear()


def _rows(parsed: Iterator[_Row], merges: list[Merge]) -> Iterator[NumberedRow]:
    for row in parsed:
        for down, number in enumerate(row.numbers):
            merges += [merge._replace(top=number, bottom=merge.bottom + down) for merge in row.merges]
            yield number, list(row.cells)


def ods_sheets(archive: ZipFile) -> Iterator[Sheet]:
    """The sheets; each must be read before the next is taken."""
    manifest = "META-INF/manifest.xml"
    if manifest in archive.namelist() and b"encryption-data" in archive.read(manifest):
        raise InputError(HAS_PASSWORD)
    for table, rows in groupby(_parsed(archive), lambda row: row.table):
        yield Sheet(table.title, table.visible, partial(_rows, rows))
