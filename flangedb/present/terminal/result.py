"""What `calc`, `select` and `joint --full` print: a view, laid out as text."""

from collections.abc import Sequence

from flangedb.base.text import Language, Text
from flangedb.joints.methods import Outcome
from flangedb.present.terminal.layout import WIDTH, bullets, columns, section
from flangedb.present.view import view_of
from flangedb.present.view.model import Section, Step, Table, Value, Verdict, View

_HOLDS = Text("ok", "да")
_FAILS = Text("FAILS", "НЕТ")
_MOST_ROWS = 40
_MORE_ROWS = Text("… and {count} more; --json has them all", "… и ещё {count}; полный список даёт --json")


def _values(values: Sequence[Value]) -> list[str]:
    return columns([[v.symbol, v.label, v.shown, v.status.word if v.status else v.flag] for v in values])


def _opening(verdict: Verdict, title: str) -> list[str]:
    lines = [line.lstrip() for line in bullets([f"{verdict.word}. {verdict.reason or verdict.meaning}"], "")]
    lines += [*bullets(verdict.not_checked, "?"), *bullets(verdict.provided), "", title]
    lines += bullets([verdict.caution], "!") + _values(verdict.headline)
    return lines + bullets([f"{verdict.bolt.label}: {verdict.bolt.text}"] if verdict.bolt else [], "")


def _table(table: Table, lang: Language) -> list[str]:
    lines = columns([table.heads, *table.rows[:_MOST_ROWS]], right=range(len(table.heads)))
    if table.total > _MOST_ROWS:
        lines.append("  " + _MORE_ROWS.format(count=table.total - _MOST_ROWS)(lang))
    return ["    " + line for line in lines]


def _equation(step: Step) -> list[str]:
    result = f"{'' if step.estimated else '= '}{step.shown}"
    if not step.in_numbers:
        stated = f"{step.symbol} {result}" if step.symbol else step.shown
        return [f"      {stated}" + (f"  ({step.in_symbols})" if step.in_symbols else "")]
    formula = f"      {step.symbol} = {step.in_symbols}"
    if len(f"{formula} = {step.in_numbers} = {step.shown}") <= WIDTH:
        return [f"{formula} = {step.in_numbers} {result}"]
    return [formula, f"      {' ' * len(step.symbol)} = {step.in_numbers} {result}"]


def _body(block: Section, lang: Language) -> list[str]:
    lines = bullets(block.remarks, "!" if block.name in ("defaults", "warnings") else "-") + _values(block.values)
    for check in block.checks:
        lines.append(f"  {(_HOLDS if check.ok else _FAILS)(lang):<6}{check.utilisation:>8}  {check.label}")
        lines.append(f"{'':18}{check.condition}:  {check.comparison}")
    for size in block.sizes:
        lines += bullets([f"{size.sizes}: {size.reason}"], "-" if size.judged else "?")
    for step in block.steps:
        lines.append(f"  {step.label}  [{step.clause}]")
        if step.table and step.in_symbols:
            lines.append(f"      {step.in_symbols}")
        lines += _table(step.table, lang) if step.table else _equation(step)
    return lines


def _lines(view: View, lang: Language) -> list[str]:
    lines = _opening(view.verdict, view.title) if view.verdict else []
    for block in view.sections:
        lines += section(block.title, _body(block, lang))
    if view.next_command:
        lines += ["", view.next_command]
    for part in view.parts:
        heading = f"flangedb calc {part.name}" if part.verdict else part.title
        lines += ["", f"── {heading} ".ljust(WIDTH, "─"), *_lines(part, lang)]
    return lines


def view_text(view: View, lang: Language) -> str:
    """A view as text."""
    return "\n".join([*_lines(view, lang), *(["", *bullets([view.versions], "")] if view.versions else [])])


def result_text(outcome: Outcome, lang: Language = "en") -> str:
    """The whole result as text."""
    return view_text(view_of(outcome, lang, terminal=True), lang)
