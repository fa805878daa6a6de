"""Cells entered from a printed copy, in a CSV file as a spreadsheet saves it."""

import re
from pathlib import Path

from pydantic import BaseModel, ConfigDict

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import plain_number
from flangedb.base.text import Text
from flangedb.base.units import find_unit
from flangedb.etl.cells import COEFFICIENTS, SIZES, Tables, cell_id, split_size
from flangedb.etl.correction_lines import Notify, at_line, line_ranges, read_lines
from flangedb.verify.outcome import CellKey

_UNIT_HEADINGS = ("unit", "units", "ед.", "ед. изм.", "ед.изм.", "единица", "единица измерения")
_SIZE_ID = re.compile(r"(shaft|half-coupling)-[1-9][0-9]{0,3}")
_DECIMAL = re.compile(r"\+?([0-9]{1,3}( [0-9]{3})+|[0-9]{1,9})([.,][0-9]{1,20})?([eE][-+]?[0-9]{1,2})?")
_FRACTION = re.compile(r"1 ?/ ?([1-9][0-9]?)")
_LARGEST = 10_000

_NOT_ONE_OF = Text("{name} is {found}; it must be one of {allowed}", "{name}: указано {found}; допустимо: {allowed}")
_NO_SIZE = Text(
    "row_key is {found}; name a size like shaft-340 or half-coupling-30",
    "row_key: указано {found}; типоразмер пишется как shaft-340 или half-coupling-30",
)
_NOT_A_SIZE = Text(
    "the standard has no size {found}; a new size must lie below {series}-{least}, where the scan begins",
    "типоразмера {found} в стандарте нет; новый типоразмер должен быть меньше {series}-{least}, с которого начат скан",
)
_NOT_NUMBER = Text(
    "value is {found}; it must be a number above 0 and under {largest}, with no unit",
    "value: указано {found}; нужно число больше 0 и меньше {largest}, без единицы измерения",
)
_NOT_WHOLE = Text("value is {found}; {column} is a whole number", "value: указано {found}; {column} — целое число")
_OTHER_DIAMETER = Text("value is {found}, but the size is {row}", "value: указано {found}, но типоразмер — {row}")
_TWICE = Text(
    "{cell} already has another value in line {line}", "для {cell} уже указано другое значение в строке {line}"
)
_ASTRAY = Text(
    "value is empty, but {name} is the number {found}; move it to value, or write the {name} in words",
    "value не заполнено, а в {name} стоит число {found}; перенесите его в value или заполните {name} словами",
)
_OTHER_UNIT = Text(
    "the unit is {found}; give the value as the standard prints it, in the unit of {column}",
    "указана единица {found}; значение задаётся как в стандарте, в единицах {column}",
)
_REPEATED = Text(
    "Line {later} repeats line {line}; the source and reason of line {later} are taken.",
    "Строка {later} повторяет строку {line}; source и reason взяты из строки {later}.",
)
_NO_VALUE = Text("Lines with no value enter nothing: {lines}.", "Строки без значения ничего не вносят: {lines}.")


class Correction(BaseModel):
    """One cell as printed. A `reason` says that it is printed so although a relation fails."""

    model_config = ConfigDict(frozen=True)
    path: Path
    line: int
    key: CellKey
    value: float
    source: str
    reason: str

    def error(self, cause: Text) -> InputError:
        """An error that names this correction's line."""
        return at_line(self.path, self.line, cause)


def _one_of(name: str, found: str, allowed: list[str]) -> str:
    if found not in allowed:
        raise InputError(_NOT_ONE_OF.format(name=name, found=quoted(found), allowed=", ".join(allowed)))
    return found


def _key(fields: dict[str, str], tables: Tables) -> CellKey:
    table = _one_of("table_name", fields["table_name"].lower(), list(tables.columns))
    column = _one_of("column_name", fields["column_name"].lower(), list(tables.columns[table]))
    row = re.sub("[‐-―−]", "-", fields["row_key"].lower())
    if table not in (SIZES, COEFFICIENTS):
        rows = tables.rows("bolts" if table == "bolt_sets" else table)
        return CellKey(table, _one_of("row_key", re.sub(r"^[mм] ?(?=\d)", "", row), rows), column)
    if not _SIZE_ID.fullmatch(row):
        raise InputError(_NO_SIZE.format(found=quoted(row)))
    series, diameter = split_size(row)
    sizes = tables.sizes(series)
    least = split_size(sizes[0])[1]
    if row not in sizes and diameter > least:
        raise InputError(_NOT_A_SIZE.format(found=row, series=series, least=least))
    return CellKey(table, row, column)


def _value(text: str, key: CellKey, tables: Tables) -> float:
    digits = re.sub(r"^[MmМм] ?", "", text) if key.column == "thread_diameter_mm" else text
    if key.column == "force_factor" and (fraction := _FRACTION.fullmatch(digits)):
        return 1 / int(fraction[1])
    value = plain_number(digits) if _DECIMAL.fullmatch(digits) else 0.0
    if not 0 < value < _LARGEST:
        raise InputError(_NOT_NUMBER.format(found=quoted(text), largest=_LARGEST))
    if tables.columns[key.table][key.column] and not value.is_integer():
        raise InputError(_NOT_WHOLE.format(found=quoted(text), column=key.column))
    if key.column == "thread_diameter_mm":
        _one_of("value", str(int(value)), tables.rows("bolts"))
    if key.column == "shaft_diameter_mm" and value != split_size(key.row)[1]:
        raise InputError(_OTHER_DIAMETER.format(found=quoted(text), row=key.row))
    return value


def _check_unit(fields: dict[str, str], key: CellKey) -> None:
    for written in (fields.get(name, "") for name in _UNIT_HEADINGS):
        unit = find_unit(written)
        if unit and unit.suffix and not key.column.endswith(f"_{unit.suffix}"):
            raise InputError(_OTHER_UNIT.format(found=quoted(written), column=key.column))


def read_corrections(
    path: Path, tables: Tables, encoding: str | None = None, notify: Notify = lambda notice: None
) -> list[Correction]:
    """The file's corrections, checked against the tables' names and types. `notify` hears of all that is not used."""
    found: dict[CellKey, Correction] = {}
    without_value = []
    for line, fields in read_lines(path, encoding, tables.columns, notify):
        try:
            key = _key(fields, tables)
            if not fields["value"]:
                if astray := [name for name in ("source", "reason") if _DECIMAL.fullmatch(fields[name])]:
                    raise InputError(_ASTRAY.format(name=astray[0], found=quoted(fields[astray[0]])))
                without_value.append(line)
                continue
            value = _value(fields["value"], key, tables)
            _check_unit(fields, key)
            if key in found and found[key].value != value:
                raise InputError(_TWICE.format(cell=cell_id(key), line=found[key].line))
        except InputError as error:
            raise at_line(path, line, error.text) from error
        if key in found:
            notify(_REPEATED.format(line=found[key].line, later=line))
        found[key] = Correction(
            path=path, line=line, key=key, value=value, source=fields["source"], reason=fields["reason"]
        )
    if without_value:
        notify(_NO_VALUE.format(lines=line_ranges(without_value)))
    return list(found.values())
