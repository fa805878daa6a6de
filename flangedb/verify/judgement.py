"""What the checks say about one joint of a user's own table."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from flangedb.base.text import Text, format_number
from flangedb.catalog.sizes import Size

ALL_FIGURES = 12


class Departure(NamedTuple):
    """A check that does not hold. `status` is that of the standard's value that it rests on, if it rests on one."""

    field: str
    relation: str
    expected: float | str | None
    found: float
    reason: Text
    status: str | None = None
    kind: Literal["failed", "known"] = "failed"
    unsafe: bool = False


class Skip(NamedTuple):
    """A check that could not be made. `subject` is a column's name or a relation's."""

    subject: str
    reason: Text


class Remark(NamedTuple):
    """Something to know about a value, which is no failure."""

    field: str
    found: float
    text: Text


@dataclass(slots=True)
class Judgement:
    """`size` is None where the joint's diameter has no row in the standard."""

    size: Size | None = None
    passed: int = 0
    departures: list[Departure] = field(default_factory=list)
    skips: list[Skip] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)

    @property
    def checked(self) -> bool:
        """Whether any check could be made."""
        return bool(self.passed or self.departures)


def in_full(value: float) -> Text:
    """With every figure, so that 520.001 is not said to depart from 520 as 520."""
    return Text(format_number(value, "en", ALL_FIGURES), format_number(value, "ru", ALL_FIGURES))
