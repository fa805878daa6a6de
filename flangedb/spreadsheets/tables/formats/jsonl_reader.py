"""JSON Lines: one object a row. The columns are all the keys that any line has."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.rules.core.input_files import parse_json_object
from flangedb.spreadsheets.tables.source import BLANK, MOST_COLUMNS, TOO_WIDE, NumberedRow, SourceTable

_NOT_LINES = Text(
    "no line holds a whole JSON object; JSON Lines has one object a line",
    "ни в одной строке нет целого объекта JSON; в JSON Lines на каждой строке один объект",
)


def _objects(path: Path, encoding: str) -> Iterator[tuple[int, dict[str, Any] | InputError]]:
    with path.open(encoding=encoding, errors="replace") as file:
        for number, line in enumerate(file, 1):
            if text := line.strip(BLANK):
                try:
                    yield number, parse_json_object(text)
                except InputError as error:
                    yield number, error


def read_jsonl(path: Path, encoding: str) -> SourceTable:
    """A line that is no JSON object is a bad row, not a bad file."""
    names: dict[str, Any] = {}
    for _, found in _objects(path, encoding):
        if isinstance(found, dict):
            names |= dict.fromkeys(found)
        if len(names) > MOST_COLUMNS:
            raise InputError(TOO_WIDE)
    if not names:
        raise InputError(_NOT_LINES)

    def rows() -> Iterator[NumberedRow]:
        for number, found in _objects(path, encoding):
            yield number, list(map(found.get, names)) if isinstance(found, dict) else [*names.values(), found]

    return SourceTable(list(names), rows, keyed_rows=True)
