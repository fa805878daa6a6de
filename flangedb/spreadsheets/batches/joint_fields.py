"""The columns that a user's table of joints may have, and one row's values."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from pydantic import create_model

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import parse_number
from flangedb.base.text import Text, message
from flangedb.catalog.columns import COLUMNS, Column, Series
from flangedb.designations.threads import parse_thread
from flangedb.rules.common.standard_joint import SERIES_FIELD, dimension_field
from flangedb.rules.core.fields import InputField, Inputs, fields_of
from flangedb.rules.core.reading import read_inputs
from flangedb.verify.rows import THREAD
from flangedb.verify.standard_row import DIAMETER

_PITCH = "pitch_mm"
_DASHES = ("-", "–", "—")
# Labels match in any case and symbols do not, so a symbol that no other can be taken for is a label too.
_OTHER_LABELS = {
    "bolt_count": ("z", "Number of holes", "Количество отверстий", "Число отверстий"),
    "flange_thickness_mm": ("b2", "b2, at least", "b2, не менее"),
    "recess_depth_mm": ("b1",),
    THREAD: ("d0",),
}
_NOT_METRIC = Text(
    "{typed}: the standard's bolts have a single-start metric thread",
    "{typed}: у болтов по стандарту резьба метрическая однозаходная",
)
_TWO_PITCHES = message(
    "the thread has the pitch {typed}, but <pitch_mm> is {given}",
    "в резьбе указан шаг {typed}, а в <pitch_mm> — {given}",
)


class _Thread(float):
    """A thread's diameter, with the pitch that was typed beside it."""

    pitch_mm: float | None = None


def _read_text(field: InputField, typed: str) -> float | None:
    """A cell that is no plain number: a dash for no value, or a thread's designation."""
    if typed in _DASHES:
        return None
    if field.name != THREAD:
        return parse_number(typed, field.unit.suffix)
    designation = parse_thread(typed)
    if designation.profile != "metric" or designation.starts != 1:
        raise InputError(_NOT_METRIC.format(typed=quoted(typed)))
    thread = _Thread(designation.diameter_mm)
    thread.pitch_mm = designation.pitch_mm
    return thread


def _for_table(field: InputField, column: Column) -> InputField:
    read: Any = partial(_read_text, field)
    if column.name.startswith("nut_"):  # "Outer diameter" alone, or `s`, is not the nut's in a table of joints
        label = Text(f"Nut {field.label.en.lower()}", f"{field.label.ru} гайки")
        return replace(field, parse=read, label=label, symbol=field.symbol if len(field.symbol) > 1 else "")
    return replace(field, parse=read, other_labels=(*column.label, *_OTHER_LABELS.get(column.name, ())))


@lru_cache(maxsize=32)
def joint_model(*names: str) -> type[Inputs]:
    """The model of a table with these columns. One with every column would take several times as long on each row."""
    declared: dict[str, Any] = {
        name: (int | None if name.endswith("_count") else float | None, dimension_field(name))
        for name in COLUMNS
        if name in (*names, DIAMETER, _PITCH)
    }
    return create_model("Joint", __base__=Inputs, series=(Series, SERIES_FIELD), **declared)


JOINT_FIELDS: Mapping[str, InputField] = {
    name: _for_table(field, COLUMNS[name]) if name in COLUMNS else field
    for name, field in fields_of(joint_model(*COLUMNS)).items()
}


def dimensions_of(model: type[Inputs], values: Mapping[str, Any]) -> dict[str, float]:
    """A row's numbers, each within its range. A thread typed as M72x4 gives the pitch too."""
    numbers = {name: value for name, value in values.items() if name in COLUMNS}
    thread = numbers.get(THREAD)
    if (
        isinstance(thread, _Thread)
        and thread.pitch_mm
        and numbers.setdefault(_PITCH, thread.pitch_mm) != thread.pitch_mm
    ):
        raise InputError(_TWO_PITCHES.format(typed=thread.pitch_mm, given=numbers[_PITCH]), _PITCH)
    joint = vars(read_inputs(model, numbers))
    return {name: joint[name] for name in numbers}
