"""The decisions on how to read the scan, and their application to it. docs/data.md explains the files."""

from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple, TypeVar

import pandas as pd
from pydantic import BaseModel, ConfigDict, ValidationError

from flangedb.base.text import Text, join
from flangedb.etl.cells import (
    COEFFICIENTS,
    SECOND_VALUES,
    SERIES,
    SIZES,
    BuildError,
    Cell,
    Columns,
    Estimate,
    Number,
    Tables,
    cell_id,
    size_key,
)
from flangedb.etl.scan import Place, Scan, scanned_number
from flangedb.verify.outcome import CellKey

_BAD_LINE = Text("{path}, line {line}: {cause}", "{path}, строка {line}: {cause}")
_SHANK = Text("In Table 3 d1 = {shank} belongs to M{thread}.", "По табл. 3 d1 = {shank} соответствует М{thread}.")


class Record(BaseModel):
    """One line of a CSV file of the project's own."""

    model_config = ConfigDict(extra="forbid", frozen=True)
    line: int


class Reason(Record):
    """Why the scan is read in some way."""

    reason: str
    en: str
    ru: str


class Reading(Record):
    """One decision, for some rows and columns of one table."""

    table: Literal["bolts", "bolt_sets", "nuts", "joint_sizes", "joint_coefficients", "second_values"]
    series: Literal["shaft", "half-coupling", ""] = ""
    rows: str
    columns: str
    rule: Literal["read", "merged", "moved", "shank", "solve", "estimate", "unknown", "alternative", "not-recommended"]
    scan: str = ""
    scan_row: str = ""
    text: str = ""
    relations: str = ""
    rests_on: str = ""
    low: float | None = None
    high: float | None = None
    reason: str


class Applied(NamedTuple):
    """The tables as the readings leave them, and the scanned numbers that went into them."""

    tables: Tables
    used: set[Number]


RecordT = TypeVar("RecordT", bound=Record)


def bad_line(path: Path, line: int, cause: object) -> BuildError:
    """The error for one line of a data file."""
    return BuildError(_BAD_LINE.format(path=path, line=line, cause=cause))


def read_records(path: Path, model: type[RecordT]) -> list[RecordT]:
    """A CSV file's lines, validated. An empty field takes the model's default."""
    records = []
    frame = pd.read_csv(path, dtype=str, keep_default_na=False, encoding="utf-8")
    for line, fields in enumerate(frame.to_dict("records"), 2):
        try:
            records.append(model.model_validate({name: text for name, text in fields.items() if text} | {"line": line}))
        except ValidationError as error:
            first = error.errors()[0]
            raise bad_line(path, line, f"{first['loc'][0]}: {first['msg']}") from error
    return records


def read_reasons(directory: Path) -> dict[str, Text]:
    """The reasons that readings name."""
    return {item.reason: Text(item.en, item.ru) for item in read_records(directory / "reasons.csv", Reason)}


def _diameters(scan: Scan, series: str) -> list[int]:
    """A series' sizes: those that either of its tables names, up to the last size of Appendix 1."""
    appendix = {int(label.value) for label in scan.row_labels(COEFFICIENTS, series)}
    main = {int(label.value) for label in scan.row_labels(SIZES, series)}
    return sorted(diameter for diameter in appendix | main if diameter <= max(appendix))


def _rows(reading: Reading, scan: Scan) -> list[str]:
    if reading.series:
        known = _diameters(scan, reading.series)
    else:
        known = [int(label.value) for label in scan.row_labels("bolts")]
    rows = []
    for span in reading.rows.split():
        first, _, last = span.partition("-")
        rows += known[known.index(int(first)) : known.index(int(last or first)) + 1]
    return [f"{reading.series}-{row}" if reading.series else str(row) for row in rows]


def _in_place(key: CellKey, scan: Scan, merged: bool) -> Number:
    """The number at a cell's own place or, for a merged cell, the nearest one above that place."""
    home, label = scan.home(key), scan.label(key)
    if home is None or label is None:
        raise ValueError(f"the scan has no row for {cell_id(key)}")
    if merged:
        above = (scan.numbers(home._replace(line=line)) for line in range(home.line - 1, 0, -1))
        numbers = [] if scan.numbers(home) else next(filter(None, above), [])
    else:
        numbers = scan.numbers(home)
    if len(numbers) == 1:
        return numbers[0]
    if not merged and len(numbers) == len(scan.numbers(home._replace(column=1))):
        return numbers[label.position]
    raise ValueError(f"{home} does not give one number for {cell_id(key)}")


def _quoted(reading: Reading, key: CellKey, scan: Scan) -> list[Number]:
    """The numbers that a reading quotes, found in that order in the scanned row that it names."""
    wanted, _, below = reading.scan_row.partition("+")
    named = (label for label in scan.labels if label.scan == reading.scan and label.text == wanted)
    label = next(named, None) if reading.scan else scan.label(key)
    if label is None:
        raise ValueError(f"the scan has no row {reading.scan_row or key.row}")
    row = scan.lines[label.scan, label.line + int(below or 0)]
    # Only a thread is ever quoted from the first column.
    remaining = iter(row if key.column == "thread_diameter_mm" else [number for number in row if number.column > 1])
    found = [next((number for number in remaining if number.text == text), None) for text in reading.text.split()]
    if None in found:
        raise ValueError(f"{label.scan}.md, row {label.text}, does not hold {reading.text}")
    return [number for number in found if number]


def _sources(reading: Reading, scan: Scan) -> Iterator[tuple[CellKey, Number | None]]:
    """Each cell that a reading decides, and the scanned number behind it."""
    rows, columns = _rows(reading, scan), reading.columns.split()
    table = SIZES if reading.table == SECOND_VALUES else reading.table
    for row_index, row in enumerate(rows):
        for column_index, column in enumerate(columns):
            key = CellKey(table, row, column)
            if reading.rule in ("solve", "unknown") or reading.text.startswith("="):
                yield key, None
            elif not reading.text:
                yield key, _in_place(key, scan, merged=reading.rule == "merged")
            elif len(numbers := _quoted(reading, key, scan)) == len(columns):
                yield key, numbers[column_index]
            elif len(columns) == 1 and len(numbers) == len(rows):
                yield key, numbers[row_index]
            else:
                raise ValueError("the text must have a number for each column, or for each row")


def _cell(reading: Reading, key: CellKey, number: Number | None, reason: Text, tables: Tables) -> Cell:
    rests_on = tuple(
        size_key(key.row, column) if reading.series else key._replace(column=column)
        for column in reading.rests_on.split()
    )
    cell = Cell(evidence=reason, rests_on=rests_on, open=reading.rule == "solve")
    if reading.rule == "estimate":
        if reading.low is None or reading.high is None:
            raise ValueError("an estimate needs low and high")
        value = number.value if number else scanned_number(reading.text.removeprefix("="))
        cell.estimate = Estimate(value, reading.low, reading.high, reason)
    elif number:
        cell.value, cell.origin, cell.produced_by = number.value, number, tuple(reading.relations.split())
        cell.status = "recovered" if cell.produced_by else "read"
        if reading.rule in ("merged", "moved", "shank") and not cell.produced_by:
            raise ValueError("an inference must name its relations")
        if reading.rule == "shank":
            threads = {shank: thread for thread, shank in tables.by_thread("bolts", "shank_diameter_mm").items()}
            cell.value = threads[number.value]
            cell.evidence = join(" ", [reason, _SHANK.format(shank=number.value, thread=cell.value)])
    return cell


def apply_readings(directory: Path, scan: Scan, columns: Columns) -> Applied:
    """Fill the tables from the scan, as readings/cells.csv directs."""
    path, reasons = directory / "cells.csv", read_reasons(directory)
    tables, decided = Tables(columns), set()
    used = {*scan.row_labels("bolts"), *scan.row_labels("nuts")}
    for series in SERIES:
        for diameter in _diameters(scan, series):
            tables.add_row(SIZES, f"{series}-{diameter}")
    for reading in read_records(path, Reading):
        try:
            for key, number in _sources(reading, scan):
                cell = _cell(reading, key, number, reasons[reading.reason], tables)
                if reading.table == SECOND_VALUES:
                    key = CellKey(SECOND_VALUES, f"{key.row}-{key.column}", "value")
                    tables.second_kinds[key.row] = reading.rule
                if key in decided or key.column not in columns[key.table]:
                    raise ValueError(f"{cell_id(key)} is read twice, or does not exist")
                tables.add_row(key.table, key.row)
                tables.cells[key] = cell
                decided.add(key)
                used.update([number] if number else [])
        except (ValueError, KeyError) as error:
            raise bad_line(path, reading.line, error) from error
    return Applied(tables, used)


def scanned_place(key: CellKey, cell: Cell, scan: Scan) -> Place | None:
    """The scanned cell that gave a value or, failing that, the one that stands in its place."""
    if cell.origin:
        return Place(*cell.origin[:3])
    return scan.home(key)


def second_value_target(row: str) -> tuple[str, str]:
    """The size and the column that a second value belongs to."""
    size_id, _, column = row.rpartition("-")
    return size_id, column
