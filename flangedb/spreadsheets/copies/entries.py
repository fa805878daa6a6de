"""What a copy gives: its values, and the cells that were not taken."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from flangedb.base.text import Text
from flangedb.verify.outcome import CellKey

SecondKind = Literal["alternative", "not-recommended"]


class Entry(NamedTuple):
    """One value of a copy. A merged cell gives one for each of its rows."""

    key: CellKey
    """Tables 1 and 2 print no thread, so a `bolt_sets` cell read from them has its size for a row: `shaft-340`."""
    value: float
    place: Text
    second_value: float | None = None
    second_kind: SecondKind | None = None
    """`not-recommended` where the second value is in brackets."""
    text: str = ""
    """The cell as the copy has it."""
    table: str = ""
    """The printed table: 1, 2, 3, 4, a1 or a2."""


class Unread(NamedTuple):
    """A cell, a row or a table that was not taken."""

    place: Text
    reason: Text
    text: str = ""
    """Empty for a blank cell."""
    table: str = ""


@dataclass
class Copy:
    """All that was read from one file."""

    entries: list[Entry] = field(default_factory=list)
    tables: list[str] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
