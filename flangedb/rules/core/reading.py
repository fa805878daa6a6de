"""From values as users give them to a validated input model, or to one message that names each bad field."""

import difflib
import json
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, TypeVar

from pydantic import ValidationError

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import DecimalMark, as_number
from flangedb.base.text import Text, join, message
from flangedb.base.units import HORSEPOWERS, FromHorsepower
from flangedb.rules.core.fields import LARGEST_NUMBER, InputField, Inputs, fields_of

Model = TypeVar("Model", bound=Inputs)

_YES, _NO = ("true", "yes", "1", "on", "да", "истина"), ("false", "no", "0", "off", "нет", "ложь")
_MOST_PROBLEMS_SHOWN = 6
_BLAMED = message("<{name}:> {problem}", "<{name}:> {problem}")
_UNKNOWN = Text("no such input", "такого параметра нет")
_MISSPELT = message("no such input; did you mean <{name}>?", "такого параметра нет; возможно, <{name}>?")
_MISSING = message("required ({label}<?; {flag}>)", "нужно задать ({label}<?; {flag}>)")
_OUT_OF_RANGE = Text("{value} is not allowed; it must be {allowed}", "{value} недопустимо; нужно: {allowed}")
_TOO_LARGE = Text("{value} is too large", "{value} — слишком большое число")
_NOT_WHOLE = Text("{value} is not a whole number", "{value} — не целое число")
_NOT_A_CHOICE = Text("{value} is not one of: {allowed}", "{value} не входит в перечень: {allowed}")
_NOT_TEXT = Text("{value} is not a short text", "{value} — ожидается короткий текст")
_NOT_A_LIST = Text("{value} is not a list of the right shape: {hint}", "{value} — не список нужного вида: {hint}")
_LIST_TOO_LONG = Text("at most {limit} items are allowed", "допустимо не более {limit} элементов")
_LIST_TOO_SHORT = Text("at least {limit} items are needed", "нужно не менее {limit} элементов")
_METRIC_HORSEPOWER = Text(
    "The power is read as metric horsepower (л. с., PS), 735.5 W; for 745.7 W write hp.",
    "Мощность прочитана в метрических лошадиных силах (л. с., PS), 735,5 Вт; для 745,7 Вт пишите hp.",
)
_IMPERIAL_HORSEPOWER = Text(
    "The power is read as imperial horsepower (hp, bhp), 745.7 W; for the metric one write PS.",
    "Мощность прочитана в британских лошадиных силах (hp, bhp), 745,7 Вт; для метрических пишите л. с.",
)
_WHICH_HORSEPOWER = dict(zip(HORSEPOWERS, (_METRIC_HORSEPOWER, _IMPERIAL_HORSEPOWER), strict=True))


class InvalidInputsError(InputError):
    """One or more bad fields. `problems` holds each field's own message, for a form to show beside it."""

    def __init__(self, problems: Mapping[str, Text]) -> None:
        shown = [_BLAMED.format(name=quoted(name).strip("'"), problem=text) for name, text in problems.items()]
        super().__init__(join("; ", shown[:_MOST_PROBLEMS_SHOWN]), next(iter(problems)))
        self.problems = problems


def unknown_input(name: str, known: Iterable[str]) -> Text:
    """Says that there is no such input, and names the nearest."""
    nearest = difflib.get_close_matches(name[:100].lower(), list(known), n=1)
    return _MISSPELT.format(name=nearest[0]) if nearest else _UNKNOWN


def _as_word(value: object) -> str:
    try:
        return str(value).strip().lower()
    except (ValueError, RecursionError):  # an integer of thousands of digits, or endless nesting
        return ""


def _read_choice(field: InputField, value: object) -> str:
    typed = _as_word(value).replace("ё", "е").replace("_", "-")
    for option, label in field.options.items():
        if typed in (option, option.replace("-", " "), label.en.lower(), label.ru.lower().replace("ё", "е")):
            return option
    raise InputError(_NOT_A_CHOICE.format(value=quoted(value), allowed=field.allowed))


def _read_list(field: InputField, value: Any) -> list[Any]:
    def read_number(item: object) -> float:
        number = as_number(item, field.unit.suffix)
        if abs(number) > LARGEST_NUMBER:
            raise InputError(_TOO_LARGE.format(value=quoted(item)))
        return number

    try:
        items = json.loads(value) if isinstance(value, str) else value
    except (ValueError, RecursionError):
        items = None
    items = items.tolist() if hasattr(items, "tolist") else items
    if not isinstance(items, list | tuple):
        raise InputError(_NOT_A_LIST.format(value=quoted(value), hint=field.hint))
    return [tuple(map(read_number, item)) if isinstance(item, list | tuple) else read_number(item) for item in items]


def read_value(field: InputField, value: object, decimal: DecimalMark | None = None) -> object:
    """One value in the field's own type. Its range is the model's to check."""
    if field.kind == "choice":
        return _read_choice(field, value)
    if field.kind == "list":
        return _read_list(field, value)
    if field.kind == "switch":
        typed = _as_word(value)
        if typed not in _YES + _NO:
            raise InputError(
                _NOT_A_CHOICE.format(value=quoted(value), allowed=Text("true, false", "true (да), false (нет)"))
            )
        return typed in _YES
    if field.kind == "words":
        # A strength class arrives from TOML or a spreadsheet as the number 8.8.
        return value.strip() if isinstance(value, str) else f"{as_number(value):g}"
    if field.parse and isinstance(value, str):
        return field.parse(value)
    number = as_number(value, field.unit.suffix, decimal)
    if field.kind == "number":
        return number
    if not number.is_integer():
        raise InputError(_NOT_WHOLE.format(value=number))
    return int(number)


def _explain(field: InputField, error: Mapping[str, Any]) -> Text:
    value, whole_field = error["input"], len(error["loc"]) == 1
    if error["type"] == "missing" and whole_field:
        return _MISSING.format(label=field.label, flag=field.flag)
    if field.kind == "list":
        if whole_field and error["type"] == "too_long":
            return _LIST_TOO_LONG.format(limit=error["ctx"]["max_length"])
        if whole_field and error["type"] == "too_short":
            return _LIST_TOO_SHORT.format(limit=error["ctx"]["min_length"])
        return _NOT_A_LIST.format(value=quoted(value), hint=field.hint)
    if field.kind == "words":
        return _NOT_TEXT.format(value=quoted(value))
    if abs(value) > LARGEST_NUMBER:
        return _TOO_LARGE.format(value=float(value))
    return _OUT_OF_RANGE.format(value=f"{value:.12g}", allowed=field.allowed)


@cache
def _powers(model: type[Inputs]) -> tuple[str, ...]:
    return tuple(name for name, field in fields_of(model).items() if field.unit.measures == "power")


def _with_horsepowers(inputs: Model, values: Mapping[str, object]) -> Model:
    """Validation makes plain floats of them, which forget their unit."""
    for name in _powers(type(inputs)):
        if isinstance(values.get(name), FromHorsepower):
            vars(inputs)[name] = values[name]
    return inputs


def unit_notes(inputs: Inputs) -> list[Text]:
    """Which horsepower was taken, where a power was given in one."""
    powers = [getattr(inputs, name) for name in _powers(type(inputs))]
    return [_WHICH_HORSEPOWER[power.source] for power in powers if isinstance(power, FromHorsepower)]


def read_inputs(model: type[Model], values: Mapping[str, object], decimal: DecimalMark | None = None) -> Model:
    """Validate `values`. Numbers may be text; None and blank text mean "not given"."""
    try:
        # Clean values need none of the Python below, and most calls bring those.
        clean: Model = model.__pydantic_validator__.validate_python(values)
    except ValidationError:
        pass
    else:
        return _with_horsepowers(clean, values)
    fields = fields_of(model)
    typed: dict[str, object] = {}
    problems: dict[str, Text] = {}
    for name, value in values.items():
        if name not in fields:
            problems[str(name)] = unknown_input(str(name), fields)
        elif value is not None and not (isinstance(value, str) and not value.strip()):
            try:
                typed[name] = read_value(fields[name], value, decimal)
            except InputError as error:
                problems[name] = error.text
    try:
        inputs = model.model_validate(typed)
    except ValidationError as invalid:
        for detail in invalid.errors():
            name = str(detail["loc"][0])
            problems.setdefault(name, _explain(fields[name], detail))
    if problems:
        raise InvalidInputsError(problems)
    return _with_horsepowers(inputs, typed)


def read_some_inputs(model: type[Inputs], values: Mapping[str, object]) -> dict[str, object]:
    """Validate part of a model's inputs, such as those common to a batch, and give them in their own types."""
    given = {name: value for name, value in values.items() if value is not None}
    try:
        read_inputs(model, given)
    except InvalidInputsError as error:
        if problems := {name: text for name, text in error.problems.items() if name in given}:
            raise InvalidInputsError(problems) from None
    fields = fields_of(model)
    return {name: read_value(fields[name], value) for name, value in given.items() if str(value).strip()}
