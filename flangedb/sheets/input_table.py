"""A user's table as rows of inputs: which column is which, and each row's values or its message."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from flangedb.errors import InputError, quoted
from flangedb.numbers import DecimalMark
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.reading import InvalidInputsError
from flangedb.sheets.account import ColumnAccount, TableAccount
from flangedb.sheets.cell_reader import CellReader
from flangedb.sheets.columns import TWICE, ColumnMatcher, heading_key
from flangedb.sheets.decimals import DecimalSurvey, NumberStyle
from flangedb.sheets.headings import Headings
from flangedb.sheets.source import MOST_COLUMNS, SourceTable, text_of
from flangedb.sheets.text_files import BLANK
from flangedb.text import Text, join, join_first

_CHUNK_ROWS = 500
_NO_SUCH_COLUMN = Text("--column: there is no column {heading}", "--column: нет столбца {heading}")
_NO_HEADER = Text(
    "no column is an input; the header {header} should have some of: {names}",
    "ни один столбец не задаёт исходных данных; в заголовке {header} нужны какие-либо из: {names}",
)
_TOO_MANY_CELLS = Text(
    "the row has more cells than the header; a decimal comma may have been taken for a separator",
    "в строке больше ячеек, чем в заголовке; возможно, десятичная запятая принята за разделитель",
)
_TOTAL = re.compile(
    r"^ *(?:(?:grand |sub)?totals?(?: (?:for|of) .*)?|sum|сумма|(?:итого?|всего|общий итог)\b.*)[ :]*$", re.I | re.M
)
_ROW_OF_TOTALS = Text("this is a row of totals, not a case; delete it", "это строка итогов, а не расчёт; удалите её")
_NO_ROWS = Text("there are no rows under the header", "под заголовком нет строк")


class Record(NamedTuple):
    """One row: its number in the file, its cells as they were, and the inputs that they give."""

    number: int
    cells: list[Any]
    values: dict[str, Any] | InputError


def _is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip(BLANK))


class InputTable:
    """Refuses a header that could mislead. It reads the whole table once, to count the rows and learn their numbers."""

    def __init__(
        self,
        source: SourceTable,
        fields: Mapping[str, InputField],
        headings: Headings,
        *,
        keep: Collection[str] = (),
        assign: Mapping[str, str] | None = None,
        ignored: Collection[int] = (),
        decimal: DecimalMark | None = None,
        supplied: Collection[str] = (),
    ) -> None:
        self.source = source
        assign = assign or {}
        for heading in assign:
            if heading_key(heading) not in map(heading_key, source.header):
                raise InputError(_NO_SUCH_COLUMN.format(heading=quoted(heading)))
        header = {place: text for place, text in enumerate(source.header) if place not in ignored}
        matcher = ColumnMatcher(fields, headings, keep, assign)
        self.matches, self._doubts = matcher.match(header, supplied, keyed_rows=source.keyed_rows)
        if not self.matches and not self._doubts:
            names = join_first(5, [join("", [name, " (", field.label, ")"]) for name, field in fields.items()])
            raise InputError(_NO_HEADER.format(header=quoted(" | ".join(source.header)), names=names))
        self.account = TableAccount()
        for place, text in header.items():
            match = self.matches.get(place)
            self.account.columns.append(
                ColumnAccount(text, fields[match.name], match.unit) if match else ColumnAccount(text)
            )
        numeric = [place for place, match in self.matches.items() if fields[match.name].kind in ("number", "integer")]
        survey = DecimalSurvey(numeric, set(range(len(source.header))) - self.matches.keys(), source.separator)
        self.row_count = 0
        for _, rows, _ in self._chunks():
            self.row_count += len(rows)
            survey.add(list(zip(*rows, strict=True)))
        self.style = NumberStyle(decimal) if decimal else survey.style()
        self._readers = {
            place: CellReader(fields[name], unit, self.style) for place, (name, unit) in self.matches.items()
        }

    def require_rows(self) -> None:
        """An empty table is more likely the wrong file than a job well done."""
        if not self.row_count:
            raise InputError(_NO_ROWS)

    def _chunks(self) -> Iterator[tuple[Sequence[int], list[list[Any]], dict[int, InputError]]]:
        """Row numbers, rows of the header's width, and the errors of rows that had more, by place in the chunk."""
        width, numbered = len(self.source.header), self.source.rows()
        while chunk := list(islice(numbered, _CHUNK_ROWS)):
            rows, errors = [cells for _, cells in chunk], {}
            if set(map(len, rows)) != {width}:
                # A decimal comma between commas pushes the row along, even if only an empty cell falls off its end.
                longest = max(width, min(map(len, rows))) if self.source.separator == "," else MOST_COLUMNS
                for place, cells in enumerate(rows):
                    if extra := [cell for cell in cells[width:] if not _is_blank(cell)] or cells[longest:]:
                        errors[place] = extra[0] if isinstance(extra[0], InputError) else InputError(_TOO_MANY_CELLS)
                    rows[place] = cells[:width] + [None] * (width - len(cells))
            yield [number for number, _ in chunk], rows, errors

    def _sift(self, values: Sequence[Any], cells: Sequence[Any]) -> dict[str, Any] | InputError:
        """The inputs of a row that may have blank or bad cells."""
        given: dict[str, Any] = {}
        places: dict[str, int] = {}
        for (place, (name, _)), value in zip(self.matches.items(), values, strict=True):
            if value is not None:
                if name in given:
                    first, second = (quoted(self.source.header[p]) for p in (places[name], place))
                    return InputError(TWICE.format(first=first, second=second, name=name))
                given[name], places[name] = value, place
        for place, (name, message) in self._doubts.items():
            if not _is_blank(cells[place]) and name not in given:
                return InputError(message)
        problems = {name: value.text for name, value in given.items() if isinstance(value, InputError)}
        return InvalidInputsError(problems) if problems else given

    def _totals(self, columns: Sequence[Sequence[Any]]) -> Iterator[int]:
        """A sum of diameters may well be a diameter, so only its label tells a row of totals."""
        for place, column in enumerate(columns):
            if place not in self.matches and _TOTAL.search(text_of(column)):
                yield from (row for row, cell in enumerate(column) if isinstance(cell, str) and _TOTAL.fullmatch(cell))

    def records(self) -> Iterator[Record]:
        """Every row. Cells are read a column at a time, which is several times faster than one by one."""
        names = [match.name for match in self.matches.values()]
        for numbers, rows, errors in self._chunks():
            columns = list(zip(*rows, strict=True))
            read = [reader.read_all(columns[place]) for place, reader in self._readers.items()]
            by_row = zip(*(values for values, _ in read), strict=True) if read else [()] * len(rows)
            inputs: list[dict[str, Any] | InputError]
            if all(complete for _, complete in read) and not self.source.keyed_rows:
                inputs = [dict(zip(names, values, strict=True)) for values in by_row]
            else:
                inputs = list(map(self._sift, by_row, rows))
            errors |= {row: InputError(_ROW_OF_TOTALS) for row in self._totals(columns)}
            for place, error in errors.items():
                inputs[place] = error
            yield from map(Record, numbers, rows, inputs)
