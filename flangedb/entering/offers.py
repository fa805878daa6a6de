"""The values that an owner offers, and what can become of one."""

from dataclasses import dataclass
from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.spreadsheets.copies import Entry
from flangedb.verify.outcome import CellKey


@dataclass(frozen=True, eq=False)
class Offer:
    """One value at one place of a copy. A cell may be offered several times, as a bolt is in each of its sizes."""

    key: CellKey
    value: float
    source: str
    place: Text
    reason: str = ""
    """Says that it is printed so, and enters it whatever it breaks."""
    printed_row: str = ""
    """For a bolt column of Table 1 or 2: the size beside which it stands."""
    settled: bool = False
    """An earlier database has it."""
    given_as: CellKey | None = None
    """The key that the reader gave, where that is another."""


class Sourced(NamedTuple):
    """An entry with the name of its own copy, where several are entered at once."""

    entry: Entry
    source: str


Given = Entry | Sourced | Offer


class Breach(NamedTuple):
    """Why a value is held back. `cell` is the one for which `relation` expected one number and found another."""

    relation: str
    cell: CellKey
    expected: float | str | None
    found: float | str | None
    why: Text


class Judged(NamedTuple):
    """One cell of the copy against ours."""

    key: CellKey
    value: float
    source: str
    place: Text
    ours: float | None
    our_status: str
    breach: Breach | None = None
    """Set where the value is held back."""


class Doubt(NamedTuple):
    """Something to look at again, which holds nothing back."""

    key: CellKey
    text: Text
