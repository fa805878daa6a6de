"""A user's table as rows of inputs: which column is which, and each row's values or its message."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import DecimalMark
from flangedb.base.text import Text, join, join_first, message
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.reading import InvalidInputsError
from flangedb.spreadsheets.tables.account import ColumnAccount, TableAccount
from flangedb.spreadsheets.tables.body.blocks import shown_heading
from flangedb.spreadsheets.tables.body.layout import Layout
from flangedb.spreadsheets.tables.body.outside import OutsideInputs
from flangedb.spreadsheets.tables.body.row_kinds import ROW_OF_TOTALS, TOO_MANY_CELLS, totals
from flangedb.spreadsheets.tables.cells.cell_reader import CellReader
from flangedb.spreadsheets.tables.cells.decimals import DecimalSurvey, NumberStyle
from flangedb.spreadsheets.tables.header.columns import TWICE, ColumnMatcher, heading_key
from flangedb.spreadsheets.tables.header.headings import Headings
from flangedb.spreadsheets.tables.quantities import is_numeric
from flangedb.spreadsheets.tables.source import MOST_COLUMNS, SourceTable, is_blank

_CHUNK_ROWS = 500
_NO_SUCH_COLUMN = message("<--column>: there is no column {heading}", "<--column>: нет столбца {heading}")
_NO_HEADER = Text(
    "no column is an input; the header {header} should have some of: {names}",
    "ни один столбец не задаёт исходных данных; в заголовке {header} нужны какие-либо из: {names}",
)
_NO_ROWS = Text("there are no rows under the header", "под заголовком нет строк")


class Record(NamedTuple):
    """One row: its number in the file, its cells as they were, and the inputs that they give."""

    number: int
    cells: list[Any]
    values: dict[str, Any] | InputError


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
        self._fields = fields
        self._layout = layout = Layout(source, ColumnMatcher(fields, headings, keep, assign), ignored, supplied)
        blocks = layout.blocks
        self.header, self.matches, self._doubts = blocks.header, blocks.matches, blocks.doubts
        """The columns of every header in the sheet, then those of the inputs stated outside it."""
        if not self.matches and not self._doubts:
            self._refuse_unknown_columns(assign)
            names = join_first(5, [join("", [name, " (", field.label, ")"]) for name, field in fields.items()])
            raise InputError(_NO_HEADER.format(header=quoted(" | ".join(source.header)), names=names))
        survey = self._new_survey()
        for columns in layout.scan():
            survey.add(columns)
        self._refuse_unknown_columns(assign)
        self.row_count = layout.findings.case_count
        if not layout.is_regular:
            survey, self.row_count = self._new_survey(), 0
            for _, rows, _ in self._chunks():
                self.row_count += len(rows)
                survey.add(list(zip(*rows, strict=True)))
        self.style = NumberStyle(decimal) if decimal else survey.style()
        self._outside = OutsideInputs(layout, fields, self.style, supplied)
        self.account = TableAccount(outside=self._outside.account, skipped=layout.skipped)
        for place, text in enumerate(self.header):
            if match := self.matches.get(place):
                self.account.columns.append(ColumnAccount(text, fields[match.name], match.unit))
            elif place not in ignored:
                self.account.columns.append(ColumnAccount(text))
        self._readers = {
            place: CellReader(fields[name], unit, self.style.in_column(place))
            for place, (name, unit) in self.matches.items()
        }

    def _new_survey(self) -> DecimalSurvey:
        numeric = [place for place, match in self.matches.items() if is_numeric(self._fields[match.name])]
        return DecimalSurvey(numeric, set(range(len(self.header))) - self.matches.keys(), self.source.separator)

    def _refuse_unknown_columns(self, assign: Collection[str]) -> None:
        headers = self._layout.blocks.headers()
        known = {heading_key(shown_heading(text, place)) for header in headers for place, text in enumerate(header)}
        known |= {heading_key(found.statement.label) for found in self._layout.findings.found}
        for heading in assign:
            if heading_key(heading) not in known:
                raise InputError(_NO_SUCH_COLUMN.format(heading=quoted(heading)))

    def require_rows(self) -> None:
        """An empty table is more likely the wrong file than a job well done."""
        if not self.row_count:
            raise InputError(_NO_ROWS)

    def _chunks(self) -> Iterator[tuple[Sequence[int], list[list[Any]], dict[int, InputError]]]:
        """Row numbers, rows of the header's width, and the errors of rows that had more, by place in the chunk."""
        width, numbered = len(self.header), self._layout.rows()
        while chunk := list(islice(numbered, _CHUNK_ROWS)):
            rows, errors = [cells for _, cells in chunk], {}
            if set(map(len, rows)) != {width}:
                # A decimal comma between commas pushes the row along, even if only an empty cell falls off its end.
                longest = max(width, min(map(len, rows))) if self.source.separator == "," else MOST_COLUMNS
                for place, cells in enumerate(rows):
                    if extra := [cell for cell in cells[width:] if not is_blank(cell)] or cells[longest:]:
                        errors[place] = extra[0] if isinstance(extra[0], InputError) else InputError(TOO_MANY_CELLS)
                    rows[place] = cells[:width] + [None] * (width - len(cells))
            yield [number for number, _ in chunk], rows, errors

    def _sift(self, values: Sequence[Any], cells: Sequence[Any]) -> dict[str, Any] | InputError:
        """The inputs of a row that may have blank or bad cells."""
        given: dict[str, Any] = {}
        places: dict[str, int] = {}
        for (place, (name, _)), value in zip(self.matches.items(), values, strict=True):
            if value is not None:
                if name in given:
                    first, second = (quoted(self.header[p]) for p in (places[name], place))
                    return InputError(TWICE.format(first=first, second=second, name=name))
                given[name], places[name] = value, place
        for place, (name, doubt) in self._doubts.items():
            if not is_blank(cells[place]) and name not in given:
                return InputError(doubt)
        problems = {name: value.text for name, value in given.items() if isinstance(value, InputError)}
        return InvalidInputsError(problems) if problems else given

    def records(self) -> Iterator[Record]:
        """Every row. Cells are read a column at a time, which is several times faster than one by one."""
        names = [match.name for match in self.matches.values()]
        for numbers, rows, errors in self._chunks():
            if self._outside:  # it writes into them, and a workbook's rows are read again
                rows[:] = map(list, rows)
            columns = list(zip(*rows, strict=True))
            read = [reader.read_all(columns[place]) for place, reader in self._readers.items()]
            by_row = zip(*(values for values, _ in read), strict=True) if read else [()] * len(rows)
            inputs: list[dict[str, Any] | InputError]
            if all(complete for _, complete in read) and not self.source.keyed_rows:
                inputs = [dict(zip(names, values, strict=True)) for values in by_row]
            else:
                inputs = list(map(self._sift, by_row, rows))
            if self._outside:
                inputs = [
                    given if isinstance(given, InputError) else self._outside.complete(number, cells, given)
                    for number, cells, given in zip(numbers, rows, inputs, strict=True)
                ]
            if faults := self._layout.errors:
                errors |= {place: faults[number] for place, number in enumerate(numbers) if number in faults}
            own = (column for place, column in enumerate(columns) if place not in self._readers)
            errors |= {row: InputError(ROW_OF_TOTALS) for column in own for row in totals(column)}
            for place, error in errors.items():
                inputs[place] = error
            yield from map(Record, numbers, rows, inputs)
