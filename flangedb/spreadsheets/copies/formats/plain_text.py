"""Pasted text: columns set apart by tabs, pipes, semicolons, commas or spaces. It has no merged cells."""

import csv
import io
import re
from collections.abc import Iterator

from flangedb.base.errors import InputError
from flangedb.spreadsheets.copies.grid import MOST_PLACES, TOO_LARGE, Block, Budget, Grid, text_cell

_LONGEST = 5_000_000  # the whole standard has 50,000 characters
_PIPE = re.compile(r"[|│┃║¦]")
_RULE = re.compile(r"[\s|¦:+=\u2500-\u257f-]*")
_RULE_RUN = re.compile(r"---|===|[\u2500\u2501\u2550]|:-|-:")
_FIELD = r'(?:"[^"\n]{0,40}"|[\d./]{0,20})'
_SEPARATED_NUMBERS = {
    "\t": re.compile(r"\d[\"' ]{0,9}\t|\t\d"),
    ";": re.compile(r'^;{0,9}"?\d[\d., ]{0,9}"?;[^;\n]{0,40}(?:;|(?<=\d)$)', re.MULTILINE),
    ",": re.compile(rf'^,{{0,9}}"?\d[\d.]{{0,9}}"?, ?{_FIELD}, ?{_FIELD}(?:,|$)', re.MULTILINE),
}
_VALUE = re.compile(r"\(\d[\d.,]*+\) \d[\d.,]*+|\d[\d.,]*+ \(\d[\d.,]*+\)|\d++ ?[×xх] ?\d++|\S++")
_ONLY_NUMBERS = re.compile(r"(?=\D*+\d)[\d\s.,()/×xх*—–-]+")
_SYMBOL = re.compile(r"(?<!\S)[A-Za-z]_?[\d₀-₉a-zа-яT]{0,2},?(?!\S)")
_QUALIFIER = re.compile(r",? (?:не менее|мм|кг|1/м|см2|см²|дм|mm|kg)(?!\S)")


def _by_spaces(line: str) -> list[str]:
    line = line.strip()
    if _ONLY_NUMBERS.fullmatch(line) and "  " not in line:
        return _VALUE.findall(line)
    if "  " not in line and len(_SYMBOL.findall(line)) >= max(3, 0.6 * len(_QUALIFIER.sub("", line).split())):
        return _QUALIFIER.sub(lambda found: found[0].replace(" ", "\xa0"), line).split(" ")
    return re.split(r" {2,}", line)


def _by_pipes(line: str, framed: bool) -> list[str]:
    cells = _PIPE.split(re.sub(r"<br ?/?>", "\n", line.strip()))
    return cells[not cells[0] : None if cells[-1] else -1] if framed else cells


def _records(text: str, separator: str) -> list[tuple[int, list[str]]]:
    """A spreadsheet quotes a cell of several lines. A lone quotation mark is a ditto, and opens nothing."""
    text = re.sub(f'(?<={separator})"(?={separator}|$)', "»", text, flags=re.MULTILINE) if '\n"' not in text else text
    reader, records, number = csv.reader(io.StringIO(text), delimiter=separator, strict=True), [], 1
    try:
        for cells in reader:
            records.append((number, cells))
            number = reader.line_num + 1
    except csv.Error:
        return [(number, line.split(separator)) for number, line in enumerate(text.split("\n"), 1)]
    return records


def _lines(text: str) -> Iterator[tuple[int, list[str]]]:
    separator = next((mark for mark, numbers in _SEPARATED_NUMBERS.items() if numbers.search(text)), None)
    lines = _records(text, separator) if separator else [(n, [line]) for n, line in enumerate(text.split("\n"), 1)]
    framed: bool | None = None  # a table's first line shows whether it has pipes at its edges
    for number, cells in lines:
        line = (separator or "").join(cells)
        if not line.strip() or (_RULE.fullmatch(line) and _RULE_RUN.search(line)):
            continue
        if len(_PIPE.findall(line)) > 1:
            framed = bool(_PIPE.match(line.strip())) if framed is None else framed
            yield number, _by_pipes(line, framed)
        else:
            framed = None
            yield number, cells if separator else _by_spaces(line)


def text_blocks(text: str) -> list[Block]:
    """All the lines as one grid, in which a paragraph is a row of one cell."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\f", "")
    if len(text) > _LONGEST or sum(map(text.count, "\n\t|;,")) > MOST_PLACES:
        raise InputError(TOO_LARGE)
    grid, budget = Grid("text"), Budget()
    for number, cells in _lines(text):
        budget.spend(len(cells))
        grid.rows.append([text_cell(cell, number, column) for column, cell in enumerate(cells)])
    return [grid] if grid.rows else []
