"""Cells entered from a printed copy, in a CSV file as a spreadsheet saves it."""

import csv
import io
import re
from pathlib import Path

from pydantic import BaseModel, ConfigDict

from etl.cells import COEFFICIENTS, SIZES, Tables, cell_id, split_size
from flangedb.errors import InputError, quoted
from flangedb.files import read_text
from flangedb.text import Text
from flangedb.verify.outcome import CellKey

_REQUIRED = ("table_name", "row_key", "column_name", "value")
_FIELDS = (*_REQUIRED, "source", "reason")
_SIZE_ID = re.compile(r"(shaft|half-coupling)-[1-9][0-9]{0,3}")
_DECIMAL = re.compile(r"\+?([0-9]{1,3}( [0-9]{3})+|[0-9]{1,9})([.,][0-9]{1,20})?")
_FRACTION = re.compile(r"1 ?/ ?([1-9][0-9]?)")
_LARGEST = 10_000

_AT_LINE = Text("{path}, line {line}: {cause}", "{path}, строка {line}: {cause}")
_NO_HEADER = Text(
    "the heading must name each of {names} once", "в заголовке должны быть по одному разу указаны {names}"
)
_NOT_CSV = Text("not valid CSV ({cause})", "ошибка в формате CSV ({cause})")
_SPLIT = Text(
    "the fields do not match the heading; put a decimal comma or a text with {delimiter} in quotes",
    "поля не соответствуют заголовку; число с запятой или текст со знаком {delimiter} заключите в кавычки",
)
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
        return InputError(_AT_LINE.format(path=self.path, line=self.line, cause=cause))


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
    value = float(digits.replace(" ", "").replace(",", ".")) if _DECIMAL.fullmatch(digits) else 0.0
    if not 0 < value < _LARGEST:
        raise InputError(_NOT_NUMBER.format(found=quoted(text), largest=_LARGEST))
    if tables.columns[key.table][key.column] and not value.is_integer():
        raise InputError(_NOT_WHOLE.format(found=quoted(text), column=key.column))
    if key.column == "thread_diameter_mm":
        _one_of("value", str(int(value)), tables.rows("bolts"))
    if key.column == "shaft_diameter_mm" and value != split_size(key.row)[1]:
        raise InputError(_OTHER_DIAMETER.format(found=quoted(text), row=key.row))
    return value


def _fields(heading: list[str], row: list[str], delimiter: str) -> dict[str, str]:
    after = "".join(row[heading.index("value") + 1 :][:1])
    fields = dict.fromkeys(_FIELDS, "") | dict(zip(heading, row, strict=False))
    # An unquoted 2,5 would pass as the value 2 from the source 5. Four digits are an edition's year.
    torn = delimiter == "," and fields["value"].isdigit() and after.isdigit() and len(after) < 4
    if torn or any(row[len(heading) :]):
        raise InputError(_SPLIT.format(delimiter=quoted(delimiter)))
    return fields


def read_corrections(path: Path, tables: Tables, encoding: str | None = None) -> list[Correction]:
    """The file's corrections, checked against the tables' names and types. A row with no value enters nothing."""
    text = read_text(path, encoding).replace("\x1a", "")
    named = next((line for line in text.splitlines() if "table_name" in line.lower()), "")
    delimiter = max(",;\t|", key=named.count)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    heading: list[str] = []
    found: dict[CellKey, Correction] = {}
    try:
        for raw in reader:
            row = [" ".join(field.split()) for field in raw]
            # Above the heading there may be a title, or Excel's "sep=;".
            if not any(row) or (not heading and "table_name" not in map(str.lower, row)):
                continue
            if not heading:
                heading = [name.lower() for name in row]
                if any(heading.count(name) != 1 for name in _REQUIRED):
                    raise InputError(_NO_HEADER.format(names=", ".join(_REQUIRED)))
                continue
            fields = _fields(heading, row, delimiter)
            key = _key(fields, tables)
            if not fields["value"]:
                continue
            value = _value(fields["value"], key, tables)
            if key in found and found[key].value != value:
                raise InputError(_TWICE.format(cell=cell_id(key), line=found[key].line))
            found[key] = Correction(
                path=path, line=reader.line_num, key=key, value=value, source=fields["source"], reason=fields["reason"]
            )
        if not heading:
            raise InputError(_NO_HEADER.format(names=", ".join(_REQUIRED)))
    except (InputError, csv.Error) as error:
        cause = error.text if isinstance(error, InputError) else _NOT_CSV.format(cause=error)
        raise InputError(_AT_LINE.format(path=path, line=reader.line_num if heading else 1, cause=cause)) from error
    return list(found.values())
