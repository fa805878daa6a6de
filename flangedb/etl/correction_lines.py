"""The lines of a corrections file under their headings. Whatever else the file holds is refused or reported."""

import csv
import io
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import groupby
from pathlib import Path

from flangedb.base.causes import cause_of
from flangedb.base.errors import InputError, quoted
from flangedb.base.files import read_text
from flangedb.base.text import Text, join

Notify = Callable[[Text], object]
_REQUIRED = ("table_name", "row_key", "column_name", "value")
_FIELDS = (*_REQUIRED, "source", "reason")
HEADING = (*_FIELDS, "held_value", "held_because", "place")
"""As `flangedb correct` writes it. A `held_value` enters only with a `reason`."""

_AT_LINE = Text("{path}, line {line}: {cause}", "{path}, строка {line}: {cause}")
_NO_HEADER = Text(
    "the heading must name each of {names} once", "в заголовке должны быть по одному разу указаны {names}"
)
_NOT_CSV = Text("not valid CSV ({cause})", "ошибка в формате CSV ({cause})")
_SPLIT = Text(
    "the fields do not match the heading; put a decimal comma or a text with {delimiter} in quotes",
    "поля не соответствуют заголовку; число с запятой или текст со знаком {delimiter} заключите в кавычки",
)
_ABOVE_HEADING = Text(
    "this correction stands above the heading; move it under", "исправление стоит выше заголовка; перенесите его ниже"
)
_SWALLOWED = Text(
    "a quoted text takes in the next correction; close its quotation mark",
    "текст в кавычках захватывает следующее исправление; закройте кавычку",
)
_TITLES = Text("Lines above the heading are not read: {lines}.", "Строки над заголовком не читаются: {lines}.")
_OTHER_COLUMNS = Text(
    "Columns that enter nothing: {columns}. Only {names} do.",
    "Столбцы, которые ничего не вносят: {columns}. Вносятся только {names}.",
)


def at_line(path: Path, line: int, cause: Text) -> InputError:
    """An error that names a line of the file."""
    return InputError(_AT_LINE.format(path=path, line=line, cause=cause))


def line_ranges(lines: Sequence[int]) -> str:
    """`2–4, 7` for 2, 3, 4 and 7."""
    runs = ([line for _, line in run] for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def _as_name(text: str) -> str:
    return text.lower().replace(" ", "_")


def _rows(path: Path, encoding: str | None, table_names: Collection[str]) -> Iterator[tuple[int, list[str], str]]:
    """Each line that is not empty: its number, its fields and their delimiter."""
    text = read_text(path, encoding).replace("\x1a", "").replace("\ufeff", "")
    named = next((line for line in text.splitlines() if "table_name" in _as_name(line)), "")
    delimiter = max(",;\t|", key=named.count)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for raw in reader:
            inner_lines = (line for field in raw for line in field.splitlines()[1:])
            if any(name in line.split(delimiter) for line in inner_lines if delimiter in line for name in table_names):
                raise at_line(path, reader.line_num, _SWALLOWED)
            if any(row := [" ".join(field.split()) for field in raw]):
                yield reader.line_num, row, delimiter
    except csv.Error as error:
        raise at_line(path, reader.line_num, _NOT_CSV.format(cause=cause_of(error))) from error


def _is_torn(heading: list[str], row: list[str], delimiter: str) -> bool:
    value, after = [*row[heading.index("value") :], "", ""][:2]
    # An unquoted 2,5 would pass as the value 2 from the source 5. Four digits are an edition's year.
    return any(row[len(heading) :]) or (delimiter == "," and value.isdigit() and after.isdigit() and len(after) < 4)


def read_lines(
    path: Path, encoding: str | None, table_names: Collection[str], notify: Notify
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each line's number and its fields, by the heading last above it."""
    heading: list[str] = []
    titles: list[int] = []
    headless: list[int] = []
    unread: dict[str, None] = {}
    for line, row, delimiter in _rows(path, encoding, table_names):
        lower = [name if (name := _as_name(field)) in _FIELDS else field.lower() for field in row]
        if "table_name" in lower:
            heading = lower
            if headless:
                raise at_line(path, headless[0], _ABOVE_HEADING)
            if any(heading.count(name) != 1 for name in _FIELDS if name in _REQUIRED or name in heading):
                names = ", ".join(name for name in _FIELDS if name in _REQUIRED or heading.count(name) > 1)
                raise at_line(path, line, _NO_HEADER.format(names=names))
        elif heading:
            if _is_torn(heading, row, delimiter):
                raise at_line(path, line, _SPLIT.format(delimiter=quoted(delimiter)))
            pairs = list(zip(heading, row, strict=False))
            unread |= {name or f"#{n}": None for n, (name, text) in enumerate(pairs, 1) if text and name not in HEADING}
            yield line, dict.fromkeys(HEADING, "") | dict(pairs)
        elif sum(map(bool, row)) > 1 and any(field in table_names for field in lower):
            headless.append(line)
        elif not lower[0].startswith("sep="):  # Excel's, which it does not show
            titles.append(line)
    if not heading:
        raise at_line(path, 1, _NO_HEADER.format(names=", ".join(_REQUIRED)))
    if titles:
        notify(_TITLES.format(lines=line_ranges(titles)))
    if unread:
        notify(_OTHER_COLUMNS.format(columns=join(", ", map(quoted, unread)), names=", ".join(_FIELDS)))
