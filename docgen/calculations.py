"""An index of the calculations, and two pages for each family: its inputs and checks, and its formulas."""

import json
import shlex
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from docgen.markdown import anchor, code, page, table
from flangedb.catalog.tables import open_catalog
from flangedb.rules.core import Calculation, FailureMode, Formula, Quantity
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.input_files import allowed_values, default_of
from flangedb.rules.registry import FAMILIES, Family, get_calculation

DIRECTORY = Path(__file__).parent.parent / "docs" / "calculations"
_SOURCE = "the declarations in flangedb/rules/"
_INTRODUCTION = """\
Run any of these with `flangedb calc NAME`, in the [workbench](../workbench.md), over a
[spreadsheet](../run-a-spreadsheet.md) or from [Python](../python.md).

An input's name ends in its unit, and its flag is the name with dashes: `torque_knm` is `--torque-knm`.
A result listed with several formulas takes the one that fits the case; a run prints the one that it used.
"Needs" names the inputs without which a check cannot be made.
[Misprints and rebuilt formulas](../misprints.md) lists where the calculations depart from their sources."""


def _input_row(field: InputField) -> list[str]:
    default = default_of(field, open_catalog())
    meaning = ". ".join(text.en for text in (field.label, field.hint) if text)
    shown = "required" if field.required else "" if default is None else json.dumps(default).strip('"')
    return [code(field.name), code(field.symbol), meaning, shown, allowed_values(field, open_catalog()).en]


def _step_row(step: Quantity) -> list[str]:
    how = code(f"{step.symbol} = {step.in_symbols()}") if isinstance(step, Formula) else step.in_symbols()
    if step.columns:
        how = f"{how} Rows of {', '.join(code(column.name) for column in step.columns)}".strip()
    return [code(step.name), step.label.en, how, step.clause.en]


def _check_rows(mode: FailureMode, calculation: Calculation[Any]) -> list[list[str]]:
    needs = ", ".join(code(name) for name in mode.needs if name in calculation.fields)
    rows = [[code(c.name), c.label.en, code(c.condition), needs, c.clause.en] for c in mode.criteria]
    return rows or [[code(mode.name), mode.label.en, "", needs, ""]]


def example_command(calculation: Calculation[Any]) -> str:
    """The example as a shell command."""
    words = [f"flangedb calc {calculation.name}"]
    for name, value in calculation.example.items():
        text = value if isinstance(value, str) else json.dumps(value)
        words.append(f"{calculation.fields[name].flag} {shlex.quote(text)}")
    return " ".join(words)


class _Kind(NamedTuple):
    """One kind of table: its name, its heads and a calculation's rows."""

    name: str
    heads: tuple[str, ...]
    rows: Callable[[Calculation[Any]], Iterable[list[str]]]


_INPUTS = _Kind(
    "Inputs", ("Input", "Symbol", "Meaning", "Default", "Range"), lambda c: map(_input_row, c.fields.values())
)
_CHECKS = _Kind(
    "Checks",
    ("Check", "Meaning", "Condition", "Needs", "Source"),
    lambda c: (row for mode in c.modes for row in _check_rows(mode, c)),
)
_FORMULAS = _Kind("Formulas", ("Result", "Meaning", "Formula", "Source"), lambda c: map(_step_row, c.steps))


class _Tables:
    """A family's rows of one kind. Each is stated once, under the calculations that have it."""

    def __init__(self, family: Family, kind: _Kind) -> None:
        self.kind = kind
        users: dict[tuple[str, ...], list[str]] = {}
        for name in family.calculations:
            for row in dict.fromkeys(map(tuple, kind.rows(get_calculation(name)))):
                users.setdefault(row, []).append(name)
        self.groups: dict[tuple[str, ...], list[tuple[str, ...]]] = {}
        for row, names in users.items():
            self.groups.setdefault(tuple(names), []).append(row)
        self.shared = sorted((names for names in self.groups if names[1:]), key=lambda names: -len(self.groups[names]))

    def _heading(self, names: tuple[str, ...]) -> str:
        return f"{self.kind.name} of {', '.join(names[:-1])} and {names[-1]}"

    def of(self, name: str) -> Iterator[str]:
        """The rows that `name` alone has, and links to those that it shares."""
        if (name,) in self.groups:
            yield table(self.kind.heads, self.groups[name,])
        for names in self.shared:
            if name in names:
                others = ", ".join(other for other in names if other != name)
                keys = ", ".join(dict.fromkeys(row[0] for row in self.groups[names]))
                yield f"[{self.kind.name} shared with {others}](#{anchor(self._heading(names))}): {keys}."

    def shared_sections(self) -> Iterator[str]:
        """A section for each set of calculations that share rows."""
        for names in self.shared:
            yield f"## {self._heading(names)}"
            yield table(self.kind.heads, self.groups[names])


def _contents(family: Family) -> str:
    return " · ".join([*(f"[{name}](#{name})" for name in family.calculations), "[all calculations](README.md)"])


def _inputs_and_checks(family: Family) -> Iterator[str]:
    inputs, checks = _Tables(family, _INPUTS), _Tables(family, _CHECKS)
    yield _contents(family)
    for calculation in map(get_calculation, family.calculations):
        name = calculation.name
        yield f"## {name}"
        yield f"{calculation.title}. {calculation.summary} [Results and formulas]({family.name}-formulas.md#{name})."
        yield f"```\n{example_command(calculation)}\n```"
        yield from (note.en for note in calculation.notes)
        yield from inputs.of(name)
        yield from checks.of(name)
    yield from inputs.shared_sections()
    yield from checks.shared_sections()


def _formulas(family: Family) -> Iterator[str]:
    formulas = _Tables(family, _FORMULAS)
    yield _contents(family)
    for name in family.calculations:
        yield f"## {name}"
        yield f"{get_calculation(name).title}. [Inputs and checks]({family.name}.md#{name})."
        yield from formulas.of(name)
    yield from formulas.shared_sections()


def _index() -> Iterator[str]:
    yield _INTRODUCTION
    for family in FAMILIES:
        yield f"## {family.title}"
        calculations = map(get_calculation, family.calculations)
        rows = ([f"[{c.name}]({family.name}.md#{c.name})", f"{c.title}. {c.summary}"] for c in calculations)
        yield table(["Name", "Calculates"], rows)


def pages() -> dict[Path, str]:
    """Each page's path and text."""
    texts = {"README": page("Calculations", _SOURCE, _index())}
    for family in FAMILIES:
        texts[family.name] = page(family.title.en, _SOURCE, _inputs_and_checks(family))
        texts[f"{family.name}-formulas"] = page(f"{family.title}: results and formulas", _SOURCE, _formulas(family))
    return {DIRECTORY / f"{name}.md": text for name, text in texts.items()}
