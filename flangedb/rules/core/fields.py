"""Declaring a calculation's inputs: each field with its symbol, labels and range. Its unit ends its name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, Literal, get_args

from pydantic import BaseModel, ConfigDict, Field

from flangedb.base.mentions import flag_for
from flangedb.base.text import Text, join
from flangedb.base.units import Unit, unit_of

Kind = Literal["number", "integer", "choice", "switch", "words", "list"]
REQUIRED: Any = ...
# Far beyond any machine part, and small enough that no formula overflows unseen.
LARGEST_NUMBER = 1e12

_BOUND_WORDS = {
    "gt": Text("above {limit}", "больше {limit}"),
    "ge": Text("at least {limit}", "не менее {limit}"),
    "lt": Text("below {limit}", "меньше {limit}"),
    "le": Text("at most {limit}", "не более {limit}"),
}


class Inputs(BaseModel):
    """The base of every input model."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True, strict=True, defer_build=True)


@dataclass(frozen=True, eq=False)
class InputField:
    """All that a command line, form, spreadsheet or reference page needs to know of one input."""

    kind: Kind
    symbol: str
    label: Text
    default: Any
    hint: Text | None = None
    bounds: Mapping[str, float] = field(default_factory=dict)
    options: Mapping[str, Text] = field(default_factory=dict)
    factor: str | None = None
    """The row of `design_factors` that gives the default and the recommended range."""
    factor_by_case: Mapping[str, Text] = field(default_factory=dict)
    """Where the case picks the row: each such row, and when it applies. No one value is then the default."""
    parse: Callable[[str], float] | None = None
    name: str = ""
    other_labels: tuple[str, ...] = ()
    """Further headings under which a spreadsheet may give it."""

    @property
    def required(self) -> bool:
        """True where there is no default."""
        return self.default is REQUIRED

    @property
    def unit(self) -> Unit:
        """The unit that the name ends in."""
        return unit_of(self.name)

    @property
    def flag(self) -> str:
        """The name on the command line."""
        return flag_for(self.name)

    @property
    def allowed(self) -> Text:
        """The range or the choices, in words; empty where anything goes."""
        if self.options:
            in_russian = (f"{option} ({label.ru})" for option, label in self.options.items())
            return Text(", ".join(self.options), ", ".join(in_russian))
        return join(", ", (_BOUND_WORDS[bound].format(limit=float(limit)) for bound, limit in self.bounds.items()))

    def __call__(self, schema: dict[str, Any]) -> None:
        """Pydantic calls this to finish the field's JSON Schema."""
        schema["description"] = ", ".join(filter(None, [self.label.en, self.symbol, self.hint and self.hint.en]))


def _declare(spec: InputField, **constraints: Any) -> Any:
    return Field(spec.default, title=spec.label.en, json_schema_extra=spec, **constraints)


def _declare_number(spec: InputField) -> Any:
    limits = dict(spec.bounds)
    if not limits.keys() & {"gt", "ge"}:
        limits["ge"] = -int(LARGEST_NUMBER)
    if not limits.keys() & {"lt", "le"}:
        limits["le"] = int(LARGEST_NUMBER)
    return _declare(spec, **limits)


def number(
    symbol: str,
    en: str,
    ru: str,
    default: float | None = REQUIRED,
    *,
    hint: Text | None = None,
    parse: Callable[[str], float] | None = None,
    **bounds: float,
) -> Any:
    """A float or an int, as annotated. Bounds are gt, ge, lt and le. `parse` reads a special spelling, like 1:10."""
    return _declare_number(InputField("number", symbol, Text(en, ru), default, hint, bounds, parse=parse))


def factor(
    symbol: str, en: str, ru: str, row: str | Mapping[str, Text], *, hint: Text | None = None, **bounds: float
) -> Any:
    """A design factor, annotated `float | None` and read with `Working.factor`.

    `row` names it in the database, or gives its row for each case.
    """
    spec = InputField("number", symbol, Text(en, ru), None, hint, bounds)
    return _declare_number(replace(spec, factor=row) if isinstance(row, str) else replace(spec, factor_by_case=row))


def choice(
    en: str, ru: str, options: Mapping[str, Text], default: str | None = REQUIRED, *, hint: Text | None = None
) -> Any:
    """One of a Literal's words. Users may also type an option's label, in either language."""
    return _declare(InputField("choice", "", Text(en, ru), default, hint, options=options))


def switch(en: str, ru: str, default: bool, *, hint: Text | None = None) -> Any:
    """Yes or no."""
    return _declare(InputField("switch", "", Text(en, ru), default, hint))


def words(en: str, ru: str, default: str | None = REQUIRED, *, hint: Text | None = None) -> Any:
    """Text that the calculation itself interprets, such as a thread or a strength class."""
    return _declare(InputField("words", "", Text(en, ru), default, hint), pattern=r"\S", max_length=200)


def listing(symbol: str, en: str, ru: str, default: None = REQUIRED, *, hint: Text, shortest: int, longest: int) -> Any:
    """A list of numbers, or of tuples of numbers. As text it is JSON; `hint` shows the shape."""
    spec = InputField("list", symbol, Text(en, ru), default, hint)
    return _declare(spec, min_length=shortest, max_length=longest)


@cache
def fields_of(model: type[Inputs]) -> Mapping[str, InputField]:
    """The model's fields, in the order declared."""
    fields = {}
    for name, info in model.model_fields.items():
        spec = info.json_schema_extra
        if not isinstance(spec, InputField):
            raise TypeError(f"{model.__name__}.{name} must be declared with number(), choice() or the like")
        whole = spec.kind == "number" and int in (info.annotation, *get_args(info.annotation))
        fields[name] = replace(spec, name=name, kind="integer" if whole else spec.kind)
    return fields
