"""Which rows an input that is written outside the table applies to."""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import join_first, message
from flangedb.present.words import IN_ROW
from flangedb.rules.core.fields import InputField
from flangedb.spreadsheets.tables.account import MOST_ROWS_KEPT, OutsideInput
from flangedb.spreadsheets.tables.body.findings import Found
from flangedb.spreadsheets.tables.body.layout import Layout
from flangedb.spreadsheets.tables.body.row_kinds import text_of_row
from flangedb.spreadsheets.tables.cells.cell_reader import CellReader
from flangedb.spreadsheets.tables.cells.decimals import NumberStyle
from flangedb.spreadsheets.tables.header.suspects import is_gear_ratio
from flangedb.spreadsheets.tables.quantities import is_load
from flangedb.spreadsheets.tables.source import is_number

_UNCLEAR = message(
    "<{name}> is given outside the table (row {rows}), and it is not clear whether for this row; give it a column",
    "<{name}> задано вне таблицы (строка {rows}), и неясно, относится ли оно к этой строке; заведите для него столбец",
)
_CONFLICT = message(
    "<{name}> is {own} here, but {value} in row {row}; delete one of them",
    "<{name}> здесь равно {own}, а в строке {row} — {value}; удалите одно из значений",
)
_UNREAD = message(
    "{label} in row {row} may give <{name}>, but cannot be taken for it; give the input a column<? or a flag>. "
    "If it is a note of your own, give <--keep {label}>",
    "{label} в строке {row} может задавать <{name}>, но прочитать это нельзя; заведите столбец или задайте параметр. "
    "Если это ваше примечание, задайте <--keep {label}>",
)
_GEARED = message(
    "{label} in row {row} is not applied to the speed; give the shaft's own speed, and <--keep {label}>",
    "{label} в строке {row} к частоте вращения не применяется; укажите частоту вращения вала и <--keep {label}>",
)
_ON_OTHER_SHEET = message(
    "the sheet {sheet} gives <{name}>, but this row does not; give it a column<? or a flag>. "
    "With <--sheet>, one sheet is read alone",
    "на листе {sheet} задано <{name}>, а в этой строке — нет; заведите столбец или задайте параметр. "
    "С <--sheet> читается только один лист",
)


def _unread(found: Found) -> InputError:
    label, name = found.statement.label, found.statement.name
    return InputError(_UNREAD.format(label=quoted(label, 130), row=found.row[0], name=name), name)


def _loads_on_other_sheets(layout: Layout, fields: Mapping[str, InputField]) -> Iterator[tuple[str, str]]:
    """Each sheet's title with a load or a strength that it states: beside its name, or under it."""
    above: list[Any] = []
    for title, (_, cells) in layout.source.other_rows():
        cells = [None if isinstance(cell, InputError) else cell for cell in cells]
        pairs = [pair for pair in zip(above, cells, strict=False) if isinstance(pair[0], str) and is_number(pair[1])]
        for statement in (s for part in (cells, *pairs) for s in layout.reader.read(part)):
            name = statement.name
            if (
                statement.match
                and is_load(fields[name])
                and is_number(statement.cell)
                and not layout.findings.is_rating(name)
            ):
                yield title, name
        above = cells


class Stated(NamedTuple):
    """One value of the input, and how many cases stand above it."""

    row: int
    value: Any
    cases_above: int
    beside: bool


class OutsideValues:
    """One value, unless it is amid the cases, is for them all. Several are each for the cases under it."""

    def __init__(self, field: InputField, stated: Sequence[Stated], case_count: int) -> None:
        self._field, self._stated = field, stated
        self._rows = [item.row for item in stated]
        first, last = stated[0], stated[-1]
        if all(item.value == first.value for item in stated):
            self._for_all = first.beside or first.cases_above in (0, case_count)
            self._in_turn = True
        else:
            apart = len({item.cases_above for item in stated}) == len(stated)
            self._for_all = False
            self._in_turn = apart and last.cases_above < case_count and not any(item.beside for item in stated)
        self._unclear = _UNCLEAR.format(name=field.name, rows=join_first(5, self._rows))

    def value(self, row: int, own: Any) -> Any:
        """What a row takes, whose own cell gave `own` or None. Raises InputError where that is in doubt."""
        place = 0 if self._for_all else bisect_right(self._rows, row) - 1 if self._in_turn else -1
        if place < 0:
            if own is None:
                raise InputError(self._unclear, self._field.name)
            return own
        stated = self._stated[place]
        if own is None:
            return stated.value
        if own != stated.value and is_load(self._field):
            name = self._field.name
            raise InputError(_CONFLICT.format(name=name, own=own, value=stated.value, row=stated.row), name)
        return own


class OutsideInputs:
    """All that a sheet says outside its columns. What cannot be read spoils each row that would take a default."""

    def __init__(
        self, layout: Layout, fields: Mapping[str, InputField], style: NumberStyle, supplied: Collection[str]
    ) -> None:
        self.account: list[OutsideInput] = []
        self._unread: dict[str, InputError] = {}
        self._in_own_row = {
            found.row[0]: found for found in layout.findings.noted if found.statement.name not in supplied
        }
        stated: dict[str, list[Stated]] = {}
        for found in layout.findings.found:
            (row, cells), (_, name, cell, match) = found.row, found.statement
            value = CellReader(fields[name], match.unit, style).read(cell) if match else None
            if value is not None and not isinstance(value, InputError):
                stated.setdefault(name, []).append(Stated(row, value, found.cases_above, found.beside))
                if len(self.account) < MOST_ROWS_KEPT:
                    self.account.append(OutsideInput(row, text_of_row(cells), name, value))
            elif value is not None:
                self._unread[name] = InputError(IN_ROW.format(row=row, message=value.text), name)
            elif name == "speed_rpm" and is_gear_ratio(label := found.statement.label):
                # Under a key that no row gives, as the speed's own cell does not settle it.
                self._unread[label] = InputError(_GEARED.format(label=quoted(label, 130), row=row), name)
            elif name not in supplied:
                self._unread.setdefault(name, _unread(found))
        for title, name in _loads_on_other_sheets(layout, fields):
            if name not in supplied and name not in stated:
                self._unread.setdefault(name, InputError(_ON_OTHER_SHEET.format(sheet=quoted(title), name=name), name))
        self._values = {
            name: OutsideValues(fields[name], items, layout.findings.case_count) for name, items in stated.items()
        }
        self._places = layout.outside_places

    def __bool__(self) -> bool:
        return bool(self._values or self._unread or self._in_own_row)

    def complete(self, row: int, cells: list[Any], given: dict[str, Any]) -> dict[str, Any] | InputError:
        """A row's inputs with those from outside, which are put among its `cells` too."""
        for name, error in self._unread.items():
            if name not in given:
                return error
        if (found := self._in_own_row.get(row)) and found.statement.name not in given:
            return _unread(found)
        for name, values in self._values.items():
            try:
                value = values.value(row, given.get(name))
            except InputError as error:
                return error.with_traceback(None)
            if name not in given:
                given[name] = value
                cells[self._places[name]] = value
        return given
