"""Cells entered from a printed copy, in a CSV file as a spreadsheet saves it."""

import re
from collections.abc import Collection
from pathlib import Path

from pydantic import BaseModel, ConfigDict

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import plain_number
from flangedb.base.text import Text
from flangedb.base.units import find_unit
from flangedb.etl.cells import COEFFICIENTS, SECOND_VALUES, SIZES, Tables, cell_id, size_of, split_size
from flangedb.etl.correction_lines import Notify, at_line, line_ranges, read_lines
from flangedb.verify.outcome import CellKey

_UNIT_HEADINGS = ("unit", "units", "ед.", "ед. изм.", "ед.изм.", "единица", "единица измерения")
_SIZE_ID = re.compile(r"(shaft|half-coupling)-[1-9][0-9]{0,3}")
_DECIMAL = re.compile(r"\+?([0-9]{1,3}( [0-9]{3})+|[0-9]{1,9})([.,][0-9]{1,20})?([eE][-+]?[0-9]{1,2})?")
_FRACTION = re.compile(r"1 ?/ ?([1-9][0-9]?)")
_LARGEST = 10_000
_WHOLE_ROW = ("flange_diameter_mm", "bolt_circle_mm", "bolt_count", "thread_diameter_mm")
_DOUBLED = ("flange_diameter_mm", "bolt_circle_mm", "recess_diameter_mm")
NOT_PLAIN_TEXT = re.compile(r"[-=+@']|[0-9 .,]+$")
"""A text that a spreadsheet would take for a formula or a number. It is written after an apostrophe."""

_NOT_ONE_OF = Text("{name} is {found}; it must be one of {allowed}", "{name}: указано {found}; допустимо: {allowed}")
_NO_SIZE = Text(
    "row_key is {found}; name a size like shaft-340 or half-coupling-30",
    "row_key: указано {found}; типоразмер пишется как shaft-340 или half-coupling-30",
)
_NOT_A_SIZE = Text(
    "our copy has no size {found}; to add one above {series}-{least}, give its D1, D2, z and bolt, and all must hold",
    "типоразмера {found} в нашем экземпляре нет; чтобы добавить типоразмер больше {series}-{least}, нужны его D1, D2, "
    "z и болт, согласные между собой",
)
_NO_ROW = Text("a second value needs its size, and there is no {found}", "для второго значения нет типоразмера {found}")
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
_HELD = Text(
    "Lines that were held back enter nothing without a reason: {lines}.",
    "Отложенные строки без reason ничего не вносят: {lines}.",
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
    place: str = ""

    def error(self, cause: Text) -> InputError:
        """An error that names this correction's line."""
        return at_line(self.path, self.line, cause)


def _one_of(name: str, found: str, allowed: list[str]) -> str:
    if found not in allowed:
        raise InputError(_NOT_ONE_OF.format(name=name, found=quoted(found), allowed=", ".join(allowed)))
    return found


def cell_named(table_name: str, row_key: str, column_name: str, tables: Tables) -> CellKey:
    """The cell that a line names. Its size may be one that `tables` lack."""
    table = _one_of("table_name", table_name.lower(), list(tables.columns))
    column = _one_of("column_name", column_name.lower(), list(tables.columns[table]))
    row = re.sub("[‐-―−]", "-", row_key.lower())
    size, _, doubled = row.rpartition("-")
    if table == SECOND_VALUES and doubled in _DOUBLED and _SIZE_ID.fullmatch(size):
        return CellKey(table, row, column)
    if table not in (SIZES, COEFFICIENTS):
        rows = tables.rows("bolts" if table == "bolt_sets" else table)
        return CellKey(table, _one_of("row_key", re.sub(r"^[mм] ?(?=\d)", "", row), rows), column)
    if not _SIZE_ID.fullmatch(row):
        raise InputError(_NO_SIZE.format(found=quoted(row)))
    return CellKey(table, row, column)


def why_no_size(size: str, entered: Collection[CellKey], tables: Tables) -> Text | None:
    """Below the scan's first size any cell makes a size. Elsewhere a slip in D would, so it takes a whole row."""
    series, diameter = split_size(size)
    sizes = tables.sizes(series)
    least = split_size(sizes[0])[1]
    if size in sizes or all(CellKey(SIZES, size, column) in entered for column in _WHOLE_ROW):
        return None
    if diameter > least:
        return _NOT_A_SIZE.format(found=size, series=series, least=least)
    return None if any(key.row == size for key in entered) else _NO_ROW.format(found=size)


def plain_text(field: str) -> str:
    """A field without the apostrophe that kept it text."""
    return field[1:] if field.startswith("'") and NOT_PLAIN_TEXT.match(field[1:]) else field


def value_written(text: str, key: CellKey, tables: Tables) -> float:
    """The number in `text`, if the cell can hold it."""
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
    for written in filter(None, map(fields.get, _UNIT_HEADINGS)):
        unit = find_unit(written)
        if unit and unit.suffix and not key.column.endswith(f"_{unit.suffix}"):
            raise InputError(_OTHER_UNIT.format(found=quoted(written), column=key.column))


def read_corrections(
    path: Path, tables: Tables, encoding: str | None = None, notify: Notify = lambda notice: None
) -> list[Correction]:
    """The file's corrections, checked against the tables' names and types. `notify` hears of all that is not used."""
    corrections = read_cells(path, tables, encoding, notify)
    entered = {item.key for item in corrections}
    for size, item in {size_of(item.key): item for item in reversed(corrections)}.items():
        if size and (cause := why_no_size(size, entered, tables)):
            raise item.error(cause)
    return corrections


def read_cells(path: Path, tables: Tables, encoding: str | None, notify: Notify) -> list[Correction]:
    """The same, whether or not their sizes exist."""
    found: dict[CellKey, Correction] = {}
    without_value, held = [], []
    for line, fields in read_lines(path, encoding, tables.columns, notify):
        try:
            if fields["held_value"] and not fields["value"]:
                if not fields["reason"]:
                    held.append(line)
                    continue
                fields["value"] = fields["held_value"]
            key = cell_named(fields["table_name"], fields["row_key"], fields["column_name"], tables)
            if not fields["value"]:
                if astray := [name for name in ("source", "reason") if _DECIMAL.fullmatch(fields[name])]:
                    raise InputError(_ASTRAY.format(name=astray[0], found=quoted(fields[astray[0]])))
                without_value.append(line)
                continue
            value = value_written(fields["value"], key, tables)
            _check_unit(fields, key)
            if key in found and found[key].value != value:
                raise InputError(_TWICE.format(cell=cell_id(key), line=found[key].line))
        except InputError as error:
            raise at_line(path, line, error.text) from error
        if key in found:
            notify(_REPEATED.format(line=found[key].line, later=line))
        source, reason, place = (plain_text(fields[name]) for name in ("source", "reason", "place"))
        found[key] = Correction(path=path, line=line, key=key, value=value, source=source, reason=reason, place=place)
    if held:
        notify(_HELD.format(lines=line_ranges(held)))
    if without_value:
        notify(_NO_VALUE.format(lines=line_ranges(without_value)))
    return list(found.values())
