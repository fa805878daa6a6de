"""A calculation's result: the verdict first, then the checks, then the working."""

from collections.abc import Iterable, Mapping
from typing import Any

from flangedb.base.text import Language, Text
from flangedb.present import words
from flangedb.present.input_names import in_terminal_words
from flangedb.present.terminal.layout import WIDTH, bullets, columns, section
from flangedb.present.terminal.verdict import under_verdict
from flangedb.present.values import (
    headline_label,
    headline_steps,
    mend_texts,
    show_comparison,
    show_condition,
    show_in_working,
    show_input,
    show_step,
    show_utilisation,
    show_value,
    with_unit,
)
from flangedb.present.verdict import verdict_line
from flangedb.rules.core import Result
from flangedb.rules.core.notation import local_symbol
from flangedb.rules.core.result import Step

_MOST_ROWS_SHOWN = 40
_MORE_ROWS = Text("… and {count} more; --json has them all", "… и ещё {count}; полный список даёт --json")
_LONGEST_INPUT_SHOWN = 60


def _headline(result: Result, lang: Language) -> list[str]:
    rows = [
        [
            step.quantity.symbol,
            headline_label(result, step, lang),
            with_unit(show_step(step, result, lang), step.quantity.unit.label, lang),
        ]
        for step in headline_steps(result)
        if not step.quantity.columns
    ]
    caution = [words.DO_NOT_USE(lang)] if rows and result.verdict == "incomplete" else []
    return bullets(caution, "!") + columns(rows)


def _checks(result: Result, lang: Language) -> list[str]:
    lines = []
    for check in result.checks:
        mark = (words.HOLDS if check.ok else words.BROKEN)(lang)
        lines.append(f"  {mark:<6}{show_utilisation(check):>8}  {check.criterion.label(lang)}")
        lines.append(f"{'':18}{show_condition(check, lang)}:  {show_comparison(check, lang, result.steps)}")
    return lines


def _inputs(result: Result, values: Mapping[str, Any], lang: Language) -> list[str]:
    rows = []
    for name, value in values.items():
        field = result.declaration.fields[name]
        shown = show_input(field, value, lang)
        shown = shown if len(shown) <= _LONGEST_INPUT_SHOWN else shown[:_LONGEST_INPUT_SHOWN] + "…"
        rows.append(
            [local_symbol(field.symbol, lang), field.label(lang), with_unit(shown, field.unit.label, lang), field.flag]
        )
    return columns(rows)


def _table_values(result: Result, lang: Language) -> list[str]:
    return columns(
        [
            [
                used.symbol,
                used.label(lang),
                with_unit(show_value(used.value, lang), used.unit.label, lang),
                words.VALUE_STATUSES[used.status](lang),
            ]
            for used in result.table_values
        ]
    )


def _rows(step: Step, lang: Language) -> list[str]:
    heads = step.quantity.columns
    table = [[", ".join(filter(None, [head.symbol or head.label(lang), head.unit.label(lang)])) for head in heads]]
    table += [[show_value(row[head.name], lang) for head in heads] for row in step.value[:_MOST_ROWS_SHOWN]]
    lines = columns(table, right=range(len(heads)))
    if len(step.value) > _MOST_ROWS_SHOWN:
        lines.append("  " + _MORE_ROWS.format(count=len(step.value) - _MOST_ROWS_SHOWN)(lang))
    return ["    " + line for line in lines]


def _step(step: Step, result: Result, lang: Language) -> list[str]:
    quantity = step.quantity
    lines = [f"  {quantity.label(lang)}  [{quantity.clause(lang)}]"]
    symbols, numbers = quantity.in_symbols(lang, step.arguments), quantity.in_numbers(step.arguments, lang)
    if quantity.columns:
        return lines + ([f"      {symbols}"] if symbols else []) + _rows(step, lang)
    value = with_unit(show_in_working(step, result, lang), quantity.unit.label, lang)
    if not numbers:
        stated = " = ".join(filter(None, [quantity.symbol, value])) + (f"  ({symbols})" if symbols else "")
        return [*lines, f"      {stated}".replace("= ≈", "≈")]
    one_line = f"      {quantity.symbol} = {symbols} = {numbers} = {value}"
    if len(one_line) <= WIDTH:
        return [*lines, one_line.replace("= ≈", "≈")]
    indent = " " * (6 + len(quantity.symbol))
    return [*lines, f"      {quantity.symbol} = {symbols}", f"{indent} = {numbers} = {value}".replace("= ≈", "≈")]


def _remarks(result: Result, texts: Iterable[Text], lang: Language, mark: str = "-") -> list[str]:
    return bullets((in_terminal_words(text, result.declaration.fields, lang) for text in texts), mark)


def derivation(result: Result, lang: Language) -> list[str]:
    """The table values and the steps."""
    steps = [line for step in result.steps for line in _step(step, result, lang)]
    return section(words.TABLE_VALUES(lang), _table_values(result, lang)) + section(words.STEPS(lang), steps)


def working(result: Result, lang: Language = "en") -> str:
    """The whole result as text."""
    lines = [verdict_line(result.verdict)(lang), *under_verdict(result, result.declaration.fields, lang)]
    lines += ["", result.declaration.title(lang), *_headline(result, lang)]
    for title, body in (
        (words.CHECKS, _checks(result, lang)),
        (words.MENDS, _remarks(result, mend_texts(result), lang)),
        (words.WARNINGS, _remarks(result, result.working.warnings, lang, "!")),
        (words.GIVEN, _inputs(result, result.given, lang)),
        (words.ASSUMED, _inputs(result, result.assumed, lang)),
    ):
        lines += section(title(lang), body)
    lines += derivation(result, lang) + section(words.NOTES(lang), _remarks(result, result.notes, lang))
    return "\n".join(lines)
