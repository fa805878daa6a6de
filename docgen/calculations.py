"""One reference page for each family of calculations."""

import json
import shlex
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from flangedb.catalog.tables import open_catalog
from flangedb.rules.core import Calculation, FailureMode, Formula, Quantity
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.input_files import allowed_values, default_of
from flangedb.rules.registry import FAMILIES, Family, get_calculation

DIRECTORY = Path(__file__).parent.parent / "docs" / "calculations"


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [heads, ["---"] * len(heads), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def _code(text: str) -> str:
    return f"`{text}`" if text else ""


def _input_row(field: InputField) -> list[str]:
    default = default_of(field, open_catalog())
    meaning = ". ".join(text.en for text in (field.label, field.hint) if text)
    shown = "required" if field.required else "" if default is None else json.dumps(default).strip('"')
    return [_code(field.name), _code(field.symbol), meaning, shown, allowed_values(field, open_catalog()).en]


def _step_row(step: Quantity) -> list[str]:
    how = _code(f"{step.symbol} = {step.in_symbols()}") if isinstance(step, Formula) else step.in_symbols()
    if step.columns:
        how = f"{how} Rows of {', '.join(_code(column.name) for column in step.columns)}".strip()
    return [_code(step.name), step.label.en, how, step.clause.en]


def _check_rows(mode: FailureMode, calculation: Calculation[Any]) -> list[list[str]]:
    needs = ", ".join(_code(name) for name in mode.needs if name in calculation.fields)
    rows = [[_code(c.name), c.label.en, _code(c.condition), needs, c.clause.en] for c in mode.criteria]
    return rows or [[_code(mode.name), mode.label.en, "", needs, ""]]


def example_command(calculation: Calculation[Any]) -> str:
    """The example as a shell command."""
    words = [f"flangedb calc {calculation.name}"]
    for name, value in calculation.example.items():
        text = value if isinstance(value, str) else json.dumps(value)
        words.append(f"{calculation.fields[name].flag} {shlex.quote(text)}")
    return " ".join(words)


def _section(calculation: Calculation[Any]) -> list[str]:
    blocks = [
        f"## {calculation.name}",
        f"{calculation.title}. {calculation.summary}",
        f"```\n{example_command(calculation)}\n```",
        *(note.en for note in calculation.notes),
        _table(["Input", "Symbol", "Meaning", "Default", "Range"], map(_input_row, calculation.fields.values())),
        _table(["Result", "Meaning", "Formula", "Source"], map(_step_row, calculation.steps)),
    ]
    if calculation.modes:
        rows = (row for mode in calculation.modes for row in _check_rows(mode, calculation))
        blocks.append(_table(["Check", "Meaning", "Condition", "Needs", "Source"], rows))
    return blocks


def _page(family: Family) -> str:
    blocks = [
        f"# {family.title}",
        "Generated from the declarations by `make docs`. A name ends in its unit; a flag is the name with dashes.",
        " · ".join(f"[{name}](#{name})" for name in family.calculations),
    ]
    blocks += [block for name in family.calculations for block in _section(get_calculation(name))]
    return "\n\n".join(blocks) + "\n"


def pages() -> dict[Path, str]:
    """Each page's path and text."""
    return {DIRECTORY / f"{family.name}.md": _page(family) for family in FAMILIES}
