"""A form, generated from a calculation's declared inputs."""

import json
from collections import Counter
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.numbers import parse_number
from flangedb.base.text import Language, Text, format_number, join
from flangedb.catalog.columns import COLUMNS
from flangedb.catalog.tables import Catalog
from flangedb.present import words
from flangedb.present.input_names import in_form_words
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.input_files import allowed_values, default_of
from flangedb.rules.core.reading import read_value

_ALL_IN_VIEW = 12
_DEFINE_THE_CASE = ("shaft_diameter_mm", "series", "bolt_type", "case", "fit", "drive", "thread", "strength_class")
_LOADS = ("force", "moment", "power")
_FACTORS = Text("Design factors", "Расчётные коэффициенты")
_DIMENSIONS = Text("More dimensions", "Прочие размеры")
_OTHERS = Text("Materials and options", "Материалы и условия")
_YES_OR_NO = {"true": words.YES, "false": words.NO}


class Control(NamedTuple):
    """One field of the form, worded."""

    field: InputField
    typed: str
    placeholder: str
    options: list[tuple[str, str]]
    hint: str
    error: str

    @property
    def digits_suffice(self) -> bool:
        """True where a phone's number pad, which may have no minus, will do."""
        lowest = self.field.bounds.get("gt", self.field.bounds.get("ge", -1))
        return self.field.kind in ("number", "integer") and lowest >= 0 and self.field.parse is None


class Group(NamedTuple):
    """Fields that are folded away together; the first group has no title and is always in view."""

    title: Text | None
    hint: str
    controls: list[Control]

    @property
    def in_use(self) -> bool:
        """True if it holds a value or an error, which must not be hidden."""
        return any(control.typed or control.error for control in self.controls)


def as_typed(value: object, lang: Language) -> str:
    """A value as a user would type it."""
    if isinstance(value, bool | list | tuple):
        return json.dumps(value)
    if not isinstance(value, int | float):
        return "" if value is None else str(value)
    try:
        parse_number(text := format_number(value, lang, 12))
    except InputError:  # 1,125 can be read two ways
        return format_number(value, "en", 12)
    return text


def _select_box(field: InputField, typed: str, lang: Language) -> tuple[str, list[tuple[str, str]]]:
    """The chosen value and the options. A default that was not asked for is sent blank, and so stays an assumption."""
    with suppress(InputError):
        typed = as_typed(read_value(field, typed), lang)
    labels = field.options or _YES_OR_NO
    default = "" if field.required else as_typed(field.default, lang)
    options = [] if default else [("", "—")]
    options += [("" if value == default != typed else value, label(lang)) for value, label in labels.items()]
    return typed, options + [(typed, typed)] * bool(typed and typed not in labels)


def _comes_first(field: InputField, fields: Collection[str]) -> bool:
    if field.required or field.name in _DEFINE_THE_CASE or field.unit.measures in _LOADS:
        return True
    return len(fields) <= _ALL_IN_VIEW or (field.name in ("bolt_count", "bolt_circle_mm") and "series" not in fields)


def _title(field: InputField) -> Text:
    if field.factor or field.factor_by_case:
        return _FACTORS
    return _DIMENSIONS if field.unit.measures == "length" or field.name in COLUMNS else _OTHERS


def control_of(
    field: InputField,
    fields: Mapping[str, InputField],
    typed: Mapping[str, str],
    errors: Mapping[str, str],
    catalog: Catalog,
    lang: Language,
) -> Control:
    """One of `fields`, as it was typed."""
    text, options = typed.get(field.name, ""), list[tuple[str, str]]()
    if field.kind in ("choice", "switch"):
        text, options = _select_box(field, text, lang)
    hints = [field.hint, allowed_values(field, catalog) if _title(field) is _FACTORS else None]
    hint = in_form_words(join(" ", filter(None, hints)), fields, lang)
    return Control(field, text, as_typed(default_of(field, catalog), lang), options, hint, errors.get(field.name, ""))


def group_of(title: Text | None, controls: list[Control]) -> Group:
    """A hint that many of the controls share is said once."""
    hint, count = Counter(control.hint for control in controls).most_common(1)[0]
    if title is None or count < 3:
        return Group(title, "", controls)
    return Group(title, hint, [c._replace(hint="") if c.hint == hint else c for c in controls])


def form_groups(
    fields: Mapping[str, InputField],
    in_view: Collection[str],
    typed: Mapping[str, str],
    errors: Mapping[str, str],
    catalog: Catalog,
    lang: Language,
) -> list[Group]:
    """The form. Required inputs, loads and those of `in_view` come first; defaults are placeholders, not values."""
    groups: dict[Text | None, list[Control]] = {title: [] for title in (None, _OTHERS, _FACTORS, _DIMENSIONS)}
    for name, field in fields.items():
        title = None if name in in_view or _comes_first(field, fields) else _title(field)
        groups[title].append(control_of(field, fields, typed, errors, catalog, lang))
    return [group_of(title, controls) for title, controls in groups.items() if controls]
