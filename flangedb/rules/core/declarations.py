"""What a calculation can put in its working: quantities, criteria and ways to fail."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Literal

from flangedb.base.text import Language, Text
from flangedb.base.units import Unit, unit_of

_STATEMENT = re.compile(
    r"(?P<condition>(?P<value_symbol>.+) (?P<relation>[≤≥]) (?P<limit_symbol>.+?))(?:, (?P<unit>[a-z0-9_]*))?"
)


class Worded(str):
    """A result that is a key to a program, and `text` to a reader."""

    text: Text


def worded(key: str, text: Text) -> Worded:
    """`key`, to be shown as `text`."""
    value = Worded(key)
    value.text = text
    return value


class CaseNote(Text):
    """A note that is shown only where the case has the result named `about`."""

    about: str


def note_about(result: str, text: Text) -> CaseNote:
    """`text`, for the cases that have `result`."""
    note = CaseNote(*text)
    note.about = result
    return note


@dataclass(frozen=True, eq=False)
class Quantity:
    """A result that no single expression gives: a choice from a table, a sum over bolts, a designation.

    Its unit ends its name. `rule` says how it is found. With `columns`, its value is a list of rows (dicts).
    """

    name: str
    symbol: str
    label: Text
    clause: Text
    rule: Text | None = None
    columns: tuple["Quantity", ...] = ()

    @property
    def unit(self) -> Unit:
        """The unit that the name ends in."""
        return unit_of(self.name)

    def in_symbols(self, lang: Language = "en", arguments: Sequence[float] = ()) -> str:
        """How the value is found: in general, or in the case that has these `arguments`."""
        return self.rule(lang) if self.rule else ""

    def in_numbers(self, arguments: Sequence[float], lang: Language = "en") -> str:
        """The same with numbers put in, where there is an expression."""
        return ""


@dataclass(frozen=True, eq=False)
class Criterion:
    """A condition to be checked, stated like "σ ≤ [σ], mpa": value, ≤ or ≥, limit, and the unit's suffix if any."""

    name: str
    label: Text
    statement: str
    clause: Text
    condition: str = field(init=False)
    value_symbol: str = field(init=False)
    relation: Literal["≤", "≥"] = field(init=False)
    limit_symbol: str = field(init=False)
    unit: str = field(init=False)

    def __post_init__(self) -> None:
        parts = _STATEMENT.fullmatch(self.statement)
        if parts is None:
            raise ValueError(f"criterion {self.name} must be stated like 'σ ≤ [σ], mpa', not {self.statement!r}")
        for name, part in parts.groupdict("").items():
            object.__setattr__(self, name, part)

    def needing(self, *needs: str) -> "FailureMode":
        """The way to fail that this criterion checks, given the inputs `needs`."""
        return FailureMode(self.name, self.label, (self,), needs)

    @property
    def unit_label(self) -> Text:
        """The unit of the value and the limit."""
        return unit_of(f"_{self.unit}").label


@dataclass(frozen=True, eq=False)
class FailureMode:
    """One way in which a joint can fail. A run must check it or rule it out, or else it is incomplete.

    `label` says what must hold. Any one of `criteria` checks it. `needs` are the inputs without which none can.
    """

    name: str
    label: Text
    criteria: tuple[Criterion, ...] = ()
    needs: tuple[str, ...] = ()


def as_mode(mode: FailureMode | Criterion) -> FailureMode:
    """A criterion on its own is a way to fail, under its own name."""
    return mode if isinstance(mode, FailureMode) else _own_mode(mode)


@cache
def _own_mode(criterion: Criterion) -> FailureMode:
    return FailureMode(criterion.name, criterion.label, (criterion,))
