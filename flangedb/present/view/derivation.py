"""How a result was found: the values taken from the tables, and each step in symbols and in numbers."""

from collections.abc import Mapping, Sequence

from flangedb.base.text import Text
from flangedb.present.shown_values import show_in_working, show_value
from flangedb.present.view.model import Section, Step, Table
from flangedb.present.view.writer import Writer, filled
from flangedb.rules.core import Result
from flangedb.rules.core.declarations import Quantity

_MOST_ROWS = 500
_TABLE_VALUES = Text("Values from the tables", "Табличные значения")
_STEPS = Text("Steps", "Ход расчёта")
_ROW_NUMBER = Text("No.", "№")
_FIRST_ROWS = Text(
    "These are the first {shown} rows of {count}; the result in JSON has them all.",
    "Показаны первые {shown} строк из {count}; полный список есть в результате в формате JSON.",
)
_HOW_TO_REDO = Text(
    "Numbers go into each formula as printed: its constants convert the units. A final result has about three "
    "significant figures; a limit, or a value that is carried on, has five. Limits are rounded to the safe side. "
    "The calculation itself rounds nothing, so a recalculation may differ in the last figure.",
    "Числа подставляются в формулы как напечатано: единицы согласованы коэффициентами формул. Конечные результаты "
    "даны примерно с тремя значащими цифрами, пределы и промежуточные значения — с пятью. Пределы округлены в запас. "
    "В самом расчёте округлений нет, поэтому при пересчёте последняя цифра может отличаться.",
)
_ANGLES = Text(
    "An angle marked ° that stands outside a sine, cosine or tangent counts in radians: multiply it by π/180.",
    "Угол со знаком °, стоящий вне синуса, косинуса или тангенса, берётся в радианах: умножьте его на π/180.",
)


def _table(columns: Sequence[Quantity], rows: Sequence[Mapping[str, object]], writer: Writer) -> Table:
    lang = writer.lang
    labels = [(column.symbol, column.label(lang)) for column in columns if column.symbol]
    return Table(
        heads=[", ".join(filter(None, [c.symbol or c.label(lang), c.unit.label(lang)])) for c in columns],
        rows=[[writer.numbers(show_value(row[c.name], lang)) for c in columns] for row in rows[:_MOST_ROWS]],
        total=len(rows),
        number_head="" if columns[0].symbol == "i" else _ROW_NUMBER(lang),  # warnings name bolts by number
        legend=[f"{s} — {label[0].lower()}{label[1:]}" for s, label in labels if not label.endswith(f", {s}")],
        cut_short=_FIRST_ROWS.format(shown=_MOST_ROWS, count=len(rows))(lang) if len(rows) > _MOST_ROWS else "",
    )


def _steps(result: Result, writer: Writer) -> Section:
    lang, steps = writer.lang, []
    for worked in result.steps:
        quantity, arguments, value = worked
        symbols, numbers = quantity.in_symbols(lang, arguments), quantity.in_numbers(arguments, lang)
        step = Step(quantity.name, quantity.label(lang), quantity.clause(lang), quantity.symbol, symbols)
        if quantity.columns:
            step.table = _table(quantity.columns, value, writer)
        else:
            step.shown = writer.measure(value, show_in_working(worked, result, lang), quantity.unit.label)
            step.estimated = worked.estimated
            if numbers:
                step.in_symbols, step.in_numbers = writer.numbers(symbols), writer.numbers(numbers)
        steps.append(step)
    angles = f" {_ANGLES(lang)}" if any("°" in step.in_numbers for step in steps) else ""
    return Section("steps", _STEPS(lang), steps=steps, aside=_HOW_TO_REDO(lang) + angles)


def _table_values(result: Result, writer: Writer) -> Section:
    values = []
    for used in result.table_values:
        value = writer.value(used, used.value, show_value(used.value, writer.lang), used.status)
        value.source = used.source(writer.lang)
        values.append(value)
    return writer.with_legend(
        Section("table-values", _TABLE_VALUES(writer.lang), values=values), values, result.working.catalog
    )


def derivation(result: Result, writer: Writer) -> list[Section]:
    """The table values and the steps."""
    return filled(_table_values(result, writer), _steps(result, writer))
