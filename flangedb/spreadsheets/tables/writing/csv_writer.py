"""CSV that Excel opens rightly: with a byte-order mark, and no text that runs as a formula."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from flangedb.base.files import atomic_output
from flangedb.spreadsheets.tables.writing.rows import Row, Value

_CHUNK_ROWS = 500
# A negative number that came as text is still a number.
_FORMULA = re.compile(r"(?!\s*-\d[\d \u00a0\u202f.,]*(?:[eE][-+]?\d+)?$)\s*[-=+@]")
_ROUNDED = "%.12g"


class CsvFormat:
    """Formats a column at a time; the csv module, which goes cell by cell, takes three times as long.

    Numbers keep every digit, but only twelve in the columns from `rounded_from` on.
    """

    def __init__(self, separator: str, decimal_mark: str, rounded_from: float = math.inf) -> None:
        self._separator, self._decimal_mark, self._rounded_from = separator, decimal_mark, rounded_from
        self._needs_quotes = re.compile(f'["\r\n{re.escape(separator)}]').search
        self._needs_care = re.compile(f'[-=+@"\r\n{re.escape(separator)}]').search
        self._numbers_need_quotes = separator == decimal_mark

    def field(self, value: Value, rounded: bool = False) -> str:
        if isinstance(value, float):
            text = _ROUNDED % value if rounded else repr(float(value) + 0.0).removesuffix(".0")
            text = text.replace(".", self._decimal_mark)
        elif isinstance(value, str):
            text = f"'{value}" if _FORMULA.match(value) else value
        elif isinstance(value, bool):
            return "true" if value else "false"
        else:
            return "" if value is None else str(value)
        return '"' + text.replace('"', '""') + '"' if self._needs_quotes(text) else text

    def column(self, values: Sequence[Any], rounded: bool) -> Sequence[str]:
        if values[0] is None and values.count(None) == len(values):
            return [""] * len(values)
        kinds = set(map(type, values))
        gaps = type(None) in kinds
        kinds.discard(type(None))
        if rounded and not self._numbers_need_quotes and all(issubclass(kind, float) or kind is int for kind in kinds):
            numbers = [value for value in values if value is not None] if gaps else values
            text = f"{_ROUNDED}\n" * len(numbers) % tuple(numbers)
            fields = text.replace(".", self._decimal_mark).split()
            remaining = iter(fields)
            return ["" if value is None else next(remaining) for value in values] if gaps else fields
        if len(kinds) > 1:  # True and 1 would share an entry below
            return [self.field(value, rounded) for value in values]
        distinct = set(values)
        if kinds == {str} and not gaps and not self._needs_care("".join(distinct)):
            return values
        known = {value: self.field(value, rounded) for value in distinct}
        return list(map(known.__getitem__, values))

    def header(self, names: Sequence[str]) -> str:
        """The first line."""
        return self._separator.join(map(self.field, names)) + "\r\n"

    def lines(self, rows: Sequence[Sequence[Value]]) -> str:
        """Some hundreds of rows. Formula-like text gets an apostrophe."""
        columns = enumerate(zip(*rows, strict=True))
        fields = [self.column(values, place >= self._rounded_from) for place, values in columns]
        return "\r\n".join(map(self._separator.join, zip(*fields, strict=True))) + "\r\n"


def write_lines(path: Path, header: str, lines: Iterable[str], encoding: str) -> None:
    """Write text as it comes, atomically."""
    with atomic_output(path) as scratch, scratch.open("w", encoding=encoding, errors="replace", newline="") as file:
        file.write(header)
        file.writelines(lines)


def write_csv(
    path: Path, header: Sequence[str], rows: Iterable[Row], *, separator: str = ",", decimal_mark: str = "."
) -> None:
    """Write `rows` as they come, atomically."""
    form, remaining = CsvFormat(separator, decimal_mark), iter(rows)
    chunks = iter(lambda: [row.values for row in islice(remaining, _CHUNK_ROWS)], [])
    write_lines(path, form.header(header), map(form.lines, chunks), "utf-8-sig")
