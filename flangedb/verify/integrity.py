"""Checks that the database hangs together: usable numbers, sound keys, and values that agree with their record."""

from collections.abc import Iterator, Mapping
from typing import Any

from flangedb.verify.outcome import CellKey, Outcome
from flangedb.verify.relation import Relation
from flangedb.verify.rows import KEY_COLUMNS, TEXT_COLUMNS, THREAD, Tables, is_positive_number

Records = Mapping[CellKey, Mapping[str, Any]]
"""The table `cells`, by the value that each row describes."""

INTEGRITY_RELATIONS = {
    "positive-number": Relation(
        "a value is a positive number, or unknown", "значение — положительное число или неизвестно"
    ),
    "row-keys": Relation(
        "a key names a row that exists, and a size's key spells its series and diameter",
        "ключ указывает на существующую строку, а ключ типоразмера состоит из ряда и диаметра",
    ),
    "cell-record": Relation(
        "each value is the one recorded, with its evidence, in the table `cells`",
        "каждое значение совпадает с записанным вместе с обоснованием в таблице `cells`",
    ),
    "estimate-apart": Relation(
        "an estimate belongs to an unknown cell, and lies in its own range",
        "оценка относится к неизвестной ячейке и лежит в своём диапазоне",
    ),
}
_LINKS = (
    ("joint_sizes", THREAD, "bolts"),
    ("joint_sizes", "size_id", "joint_coefficients"),
    ("joint_coefficients", "size_id", "joint_sizes"),
    ("second_values", "size_id", "joint_sizes"),
    ("bolt_sets", THREAD, "bolts"),
    ("nuts", THREAD, "bolts"),
)
_ABSENT = "∅"


def printable(value: object) -> float | str | None:
    """Whatever a damaged cell holds, as something that JSON can carry."""
    if value is None or isinstance(value, str) or (isinstance(value, int | float) and abs(value) < float("inf")):
        return value
    return repr(value)


def _outcome(relation: str, cell: CellKey, holds: bool, expected: object, found: object) -> Outcome:
    return Outcome(relation, cell, (cell,), (), holds, printable(expected), printable(found))


def _one_a_row(relation: str, row: CellKey, failures: list[Outcome]) -> list[Outcome]:
    """A sound row counts once, so that bookkeeping does not swell the number passed."""
    return failures or [_outcome(relation, row, True, None, None)]


def check_values(tables: Tables) -> Iterator[Outcome]:
    """Numbers are usable and keys lead somewhere."""
    for table, rows in tables.items():
        for key, row in rows.items():
            failures = [
                _outcome("positive-number", CellKey(table, key, column), False, "> 0", value)
                for column, value in row.items()
                if column not in TEXT_COLUMNS and value is not None and not is_positive_number(value)
            ]
            yield from _one_a_row("positive-number", CellKey(table, key, KEY_COLUMNS[table]), failures)
    for table, column, target in _LINKS:
        for key, row in tables[table].items():
            if (link := row.get(column)) is not None:
                cell = CellKey(table, key, column)
                yield _outcome("row-keys", cell, str(link) in tables[target], f"∈ {target}", link)
    for key, row in tables["joint_sizes"].items():
        spelt = f"{row.get('series')}-{row.get('shaft_diameter_mm')}"
        yield _outcome("row-keys", CellKey("joint_sizes", key, "shaft_diameter_mm"), spelt == key, key, spelt)


def check_records(tables: Tables, records: Records) -> Iterator[Outcome]:
    """Each value has a record that agrees with it, and each record has its value."""
    for table, rows in tables.items():
        if not rows:
            if table != "second_values":
                yield _outcome("cell-record", CellKey(table, "*", KEY_COLUMNS[table]), False, "≥ 1", _ABSENT)
            continue
        for key, row in rows.items():
            failures = []
            for column, value in row.items():
                cell = CellKey(table, key, column)
                if cell in records:
                    recorded = records[cell].get("value")
                    if recorded != value or (records[cell].get("status") == "unknown") != (value is None):
                        failures.append(_outcome("cell-record", cell, False, recorded, value))
                elif column not in TEXT_COLUMNS and column not in (KEY_COLUMNS[table], "shaft_diameter_mm"):
                    failures.append(_outcome("cell-record", cell, False, _ABSENT, value))
            yield from _one_a_row("cell-record", CellKey(table, key, KEY_COLUMNS[table]), failures)
    for cell, record in records.items():
        if cell.column not in tables.get(cell.table, {}).get(cell.row, ()):
            yield _outcome("cell-record", cell, False, record.get("value"), _ABSENT)


def check_estimates(tables: Tables, records: Records, estimates: list[dict[str, Any]]) -> Iterator[Outcome]:
    """No estimate stands on a known cell."""
    cells = {record.get("cell_id"): cell for cell, record in records.items()}
    for estimate in estimates:
        value, low, high = (estimate.get(name) for name in ("value", "low", "high"))
        cell = cells.get(estimate.get("cell_id"))
        if cell is None:
            cell = CellKey("estimates", str(estimate.get("cell_id")), "cell_id")
            yield _outcome("estimate-apart", cell, False, "∈ cells", cell.row)
        elif (known := tables.get(cell.table, {}).get(cell.row, {}).get(cell.column)) is not None:
            yield _outcome("estimate-apart", cell, False, None, known)
        else:
            in_range = is_positive_number(low) and is_positive_number(value) and is_positive_number(high)
            in_range = in_range and estimate["low"] <= estimate["value"] <= estimate["high"]
            yield _outcome("estimate-apart", cell, in_range, f"{low} … {high}", value)
