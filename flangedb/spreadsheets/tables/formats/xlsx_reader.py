"""The sheets of an XLSX workbook, transitional or strict (ECMA-376).

Read from the XML: the libraries either hide number formats and formulas with no saved value, or are slow.
"""

import datetime
import posixpath
import re
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple
from urllib.parse import unquote
from zipfile import ZipFile

from flangedb.base.errors import InputError
from flangedb.spreadsheets.tables.cells.cell_names import column_of
from flangedb.spreadsheets.tables.formats.shown_numbers import BUILT_IN_FORMATS, Shown, shown_as
from flangedb.spreadsheets.tables.formats.workbook import DAMAGED, Merge, Sheet, not_calculated, put
from flangedb.spreadsheets.tables.formats.xml_stream import Attributes, local, parse, tags
from flangedb.spreadsheets.tables.source import MOST_COLUMNS, NumberedRow

_TRUE = ("1", "true")
_DIGITS = "0123456789"
_ESCAPED = re.compile("_x(00[01][0-9A-Fa-f]|005[Ff])_")
_RANGE = re.compile(r"\$?([A-Za-z]+)\$?(\d+):\$?([A-Za-z]+)\$?(\d+)")


class _Book(NamedTuple):
    archive: ZipFile
    strings: list[str]
    formats: dict[str, Shown]
    never_calculated: bool
    """Programs that write formulas without working them out save a zero, and ask Excel to calculate on opening."""


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def _number(text: str) -> float:
    return int(text) if len(text) < 17 and text.lstrip("-").isdigit() else float(text)


def _iso_date(text: str) -> object:
    if "-" not in text:
        return datetime.time.fromisoformat(text).replace(tzinfo=None)
    return datetime.datetime.fromisoformat(text).replace(tzinfo=None)


class _SheetParser:
    """Gathers a sheet's rows, or the workbook's shared strings."""

    def __init__(self, book: _Book, merges: list[Merge]) -> None:
        self.rows: list[NumberedRow] = []
        self.pieces: list[str] = []
        self._book, self._merges = book, merges
        self._cells: list[Any] = []
        self._row, self._column = 0, -1
        self._runs: list[str] = []
        self._cell: Attributes = {}
        self._text: str | None = None
        self._has_formula = self._phonetic = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if ":" in tag:
            tag = local(tag)
        if tag == "c":
            self._cell, self._text, self._has_formula = attributes, None, False
        elif tag == "v" or tag == "t":
            self.pieces.clear()
        elif tag == "row":
            self._row = int(float(attributes.get("r", self._row + 1)))
            self._cells, self._column = [], -1
        elif tag == "f":
            self._has_formula = True
        elif tag == "si" or tag == "is":
            self._runs.clear()
        elif tag == "rPh":
            self._phonetic = True
        elif tag == "mergeCell" and (found := _RANGE.fullmatch(attributes["ref"])):
            top, bottom = sorted((int(found[2]), int(found[4])))
            left, right = sorted((column_of(found[1]), column_of(found[3])))
            self._merges.append(Merge(top, bottom, left, right))

    def end(self, tag: str) -> None:
        if ":" in tag:
            tag = local(tag)
        if tag == "v":
            self._text = "".join(self.pieces)
        elif tag == "c":
            name = self._cell.get("r")
            self._column = column = column_of(name.rstrip(_DIGITS)) if name else self._column + 1
            if (value := self._value()) is None:
                return
            if len(self._cells) == column < MOST_COLUMNS:
                self._cells.append(value)
            else:
                put(self._cells, column, value)
        elif tag == "t":
            if not self._phonetic:
                self._runs += self.pieces
        elif tag == "is":
            self._text = "".join(self._runs)
        elif tag == "row":
            self.rows.append((self._row, self._cells))
            self.pieces.clear()
        elif tag == "si":
            self._book.strings.append(_unescaped("".join(self._runs)))
        elif tag == "rPh":
            self._phonetic = False

    def _value(self) -> object:
        text, kind, book = self._text, self._cell.get("t", "n"), self._book
        if self._has_formula and (
            text is None or (not text and kind != "str") or (book.never_calculated and text in ("", "0"))
        ):
            return not_calculated(self._row, self._column)
        if not text:
            return None
        if kind == "n":
            shown = book.formats.get(self._cell.get("s", "0"))
            return shown(_number(text)) if shown else _number(text)
        if kind == "s":
            return book.strings[int(text)]
        if kind == "b":
            return text in _TRUE
        return _iso_date(text) if kind == "d" else _unescaped(text)  # an error cell is its text, such as #DIV/0!


def _rows(book: _Book, part: str, merges: list[Merge]) -> Iterator[NumberedRow]:
    parser = _SheetParser(book, merges)
    for _ in parse(book.archive.open(part), parser.start, parser.end, parser.pieces.append):
        yield from parser.rows
        parser.rows.clear()


def _related(archive: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the name of each part that `part` refers to, by its id."""
    folder, name = posixpath.split(part)
    names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    found = {}
    for tag, link in tags(archive.open(names[posixpath.join(folder, "_rels", f"{name}.rels").lower()])):
        if tag == "Relationship":
            target = posixpath.normpath(posixpath.join(folder, unquote(link["Target"]))).lstrip("/")
            found[link["Id"]] = link["Type"].rpartition("/")[2], names.get(target.lower(), "")
    return found


def _formats(archive: ZipFile, part: str, from_1904: bool) -> dict[str, Shown]:
    """By the number of a cell's style, for those that show more than the number."""
    codes, used, section = dict(BUILT_IN_FORMATS), [], ""
    for tag, attributes in tags(archive.open(part)):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
        elif (section, tag) == ("cellXfs", "xf"):
            used.append(int(attributes.get("numFmtId", 0)))
    styles = ((style, shown_as(codes.get(number, ""), from_1904)) for style, number in enumerate(used))
    return {str(style): shown for style, shown in styles if shown}


def xlsx_sheets(archive: ZipFile) -> Iterator[Sheet]:
    """The worksheets, in the order of their tabs."""
    main = dict(_related(archive, "").values())["officeDocument"]
    related = _related(archive, main)
    parts = dict(related.values())
    listed, settings = [], Attributes()
    for tag, attributes in tags(archive.open(main)):
        if tag == "sheet":
            listed.append(attributes)
        elif tag in ("workbookPr", "calcPr"):
            settings |= attributes
    # One part under many names would be unpacked many times.
    if not listed or len({related[sheet["id"]][1] for sheet in listed}) < len(listed):
        raise InputError(DAMAGED)
    formats = _formats(archive, parts["styles"], settings.get("date1904") in _TRUE) if parts.get("styles") else {}
    book = _Book(archive, [], formats, settings.get("fullCalcOnLoad") in _TRUE)
    if parts.get("sharedStrings"):
        list(_rows(book, parts["sharedStrings"], []))
    for sheet in listed:
        kind, part = related[sheet["id"]]
        if kind == "worksheet":
            yield Sheet(sheet["name"], sheet.get("state", "visible") == "visible", partial(_rows, book, part))
