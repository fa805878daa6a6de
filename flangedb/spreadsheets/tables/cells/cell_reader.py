"""One column's cells as values of its input."""

import datetime
import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import all_finite, as_number, plain_numbers
from flangedb.base.text import Text, message
from flangedb.base.units import Unit, convert
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.reading import read_value
from flangedb.spreadsheets.tables.cells.decimals import NumberStyle
from flangedb.spreadsheets.tables.cells.number_formats import check_shown_unit
from flangedb.spreadsheets.tables.header.vocabulary import CHOICE_WORDS
from flangedb.spreadsheets.tables.quantities import is_numeric
from flangedb.spreadsheets.tables.source import BLANK, FormattedNumber

_UNSETTLED = message(
    "{text} can be read two ways, and the rest of the file does not show which; "
    "retype it, or give <--decimal comma> or <--decimal point>",
    "{text} читается двояко, и по остальному файлу решить нельзя; "
    "исправьте запись либо задайте <--decimal comma> или <--decimal point>",
)
_MADE_A_DATE = Text(
    "Excel has made a date or time of this cell, {text}; format the cell as text and type it again",
    "Excel превратил ячейку в дату или время: {text}; задайте текстовый формат и введите значение заново",
)
_LIST_IN_OTHER_UNIT = Text("a list must be in {unit}", "список задаётся только в {unit}")


class CellReader:
    """A blank cell gives None, and one that cannot be read gives an InputError."""

    def __init__(self, field: InputField, unit: Unit, style: NumberStyle) -> None:
        self._field, self._unit, self._style = field, unit, style
        self._plain_number = field.kind == "number" and unit is field.unit

    def _number(self, cell: object) -> object:
        if isinstance(cell, str) and self._style.leaves_open(cell):
            raise InputError(_UNSETTLED.format(text=quoted(cell)))
        if isinstance(cell, FormattedNumber):
            check_shown_unit(cell, cell.unit_text, self._unit, self._field)
        try:
            number = as_number(cell, self._unit.suffix, self._style.decimal)
        except InputError:
            if self._field.parse is None or not isinstance(cell, str):
                raise
            return read_value(self._field, cell)
        converted = convert(number, self._unit, self._field.unit)
        return read_value(self._field, converted if math.isfinite(converted) else number)

    def read(self, cell: object) -> Any:
        """One cell."""
        if isinstance(cell, str):
            cell = cell.strip(BLANK).removeprefix("'") or None  # an apostrophe keeps a cell as text
        if cell is None or isinstance(cell, InputError):
            return cell
        try:
            if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
                raise InputError(_MADE_A_DATE.format(text=cell))
            if is_numeric(self._field):
                return self._number(cell)
            if self._unit is not self._field.unit:
                raise InputError(_LIST_IN_OTHER_UNIT.format(unit=self._field.unit.label))
            if isinstance(cell, str):
                cell = CHOICE_WORDS.get(self._field.name, {}).get(cell.casefold(), cell)
            return read_value(self._field, cell)
        except InputError as error:
            return error

    def read_all(self, cells: Sequence[Any]) -> tuple[list[Any], bool]:
        """Many cells at once, and whether all of them gave a value."""
        kinds = set(map(type, cells))
        if self._plain_number and kinds <= {int, float}:
            with suppress(ValueError, OverflowError):
                return all_finite(list(cells)), True
        if kinds == {str}:
            if self._plain_number and not self._style.neighbours:
                with suppress(ValueError):
                    return plain_numbers(cells, self._style.decimal, self._style.doubtful), True
            distinct = {cell: self.read(cell) for cell in set(cells)}
            values = list(map(distinct.__getitem__, cells))
        else:
            values = list(map(self.read, cells))
        return values, not {type(None), InputError} & set(map(type, values))
