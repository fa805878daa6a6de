"""A result's parts, worded and measured for the templates."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from flangedb.base.text import Language
from flangedb.base.units import unit_of
from flangedb.joints.selection import Selection
from flangedb.present.report import wording
from flangedb.present.report.typesetting import is_number, typeset_numbers, value_text
from flangedb.present.selection import AnswerValue, answer_values
from flangedb.present.values import (
    headline_label,
    headline_steps,
    show_input,
    show_result,
    show_step,
    show_value,
    with_unit,
)
from flangedb.rules.core import Result
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.notation import local_symbol
from flangedb.rules.core.result import Step
from flangedb.rules.core.working import Check, TableValue

FULL_BAR = 1.5
"""The utilisation at which a bar ends, so that a failed check visibly passes the mark."""
_MOST_ROWS = 500
_MOST_ROWS_IN_BLOCK = 25


class ValueRow(NamedTuple):
    """A named value. `status` and `source` are empty unless it comes from a table."""

    name: str
    symbol: str
    label: str
    shown: str
    is_number: bool
    status: str = ""
    source: str = ""


class StepTable(NamedTuple):
    """A result that is a table, cut into blocks that stand side by side and fit a sheet."""

    heads: list[tuple[str, str]]
    blocks: list[list[list[str]]]
    shown: int
    total: int


def input_rows(values: Mapping[str, Any], fields: Mapping[str, InputField], lang: Language) -> list[ValueRow]:
    """Inputs in full, a choice by its label."""
    rows = []
    for name, value in values.items():
        field, shown = fields[name], show_input(fields[name], value, lang)
        shown = with_unit(typeset_numbers(shown) if is_number(value) else shown, field.unit.label, lang)
        rows.append(ValueRow(name, local_symbol(field.symbol, lang), field.label(lang), shown, is_number(value)))
    return rows


def _value_row(item: AnswerValue | TableValue, shown: str, lang: Language, source: str = "") -> ValueRow:
    shown = value_text(item.value, shown, unit_of(item.name).label, lang)
    return ValueRow(item.name, item.symbol, item.label(lang), shown, is_number(item.value), item.status or "", source)


def headline_rows(result: Result, lang: Language) -> list[ValueRow]:
    """The results that a reader wants first."""
    rows = []
    for step in headline_steps(result):
        quantity, _, value = step
        if not quantity.columns:
            shown = value_text(value, show_step(step, result, lang), quantity.unit.label, lang)
            label = headline_label(result, step, lang)
            rows.append(ValueRow(quantity.name, quantity.symbol, label, shown, is_number(value)))
    return rows


def answer_rows(selection: Selection, lang: Language) -> list[ValueRow]:
    """The numbers that a selection answers with."""
    return [
        _value_row(item, show_result(item.name, item.value, lang, computed=not item.status), lang)
        for item in answer_values(selection)
    ]


def table_value_rows(result: Result, lang: Language) -> list[ValueRow]:
    """The values taken from the database."""
    return [_value_row(used, show_value(used.value, lang), lang, used.source(lang)) for used in result.table_values]


def statuses_in(rows: Iterable[ValueRow]) -> list[str]:
    """The statuses that need explaining under `rows`, the best first."""
    used = {row.status for row in rows}
    return [status for status in wording.VALUE_STATUS_MEANINGS if status in used]


def has_angles(result: Result) -> bool:
    """True if a formula has an angle among its numbers."""
    return any("°" in step.quantity.in_numbers(step.arguments) for step in result.steps)


def bar_percent(check: Check) -> float:
    """How much of its track a check's bar fills."""
    utilisation = check.utilisation
    return 100 if utilisation is None else round(100 * min(utilisation / FULL_BAR, 1), 2)


def step_table(step: Step, lang: Language) -> StepTable:
    """The first rows of a step that is a table. They are numbered, since warnings name bolts by number."""
    columns = step.quantity.columns
    heads = [(column.symbol or column.label(lang), column.unit.label(lang)) for column in columns]
    rows = [[typeset_numbers(show_value(row[c.name], lang)) for c in columns] for row in step.value[:_MOST_ROWS]]
    if columns[0].symbol != "i":
        heads = [(wording.ROW_NUMBER(lang), ""), *heads]
        rows = [[str(number), *row] for number, row in enumerate(rows, 1)]
    blocks = [rows[start : start + _MOST_ROWS_IN_BLOCK] for start in range(0, len(rows), _MOST_ROWS_IN_BLOCK)]
    return StepTable(heads, blocks, len(rows), len(step.value))
