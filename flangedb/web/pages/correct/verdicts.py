"""What became of each field, as the page shows it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from typing import Literal, NamedTuple

from flangedb.base.text import Text
from flangedb.catalog.cell_key import CellKey
from flangedb.verify.outcome import Outcome

State = Literal["filled", "confirmed", "contradicted", "held", "unreadable"]


class Said(NamedTuple):
    """`cells` are those of the database that the field went into."""

    state: State
    remarks: Sequence[Text]
    cells: Collection[CellKey] = ()
    can_vouch: bool = False
    """Whether it would go in if its owner said that it is printed so."""

    @property
    def is_refused(self) -> bool:
        """Whether it stays out of the database."""
        return self.state in ("held", "unreadable")


class File(NamedTuple):
    """A download."""

    name: str
    content: bytes
    media_type: str


@dataclass
class Checked:
    """All the fields. `displaced` says which earlier entries of the served database no longer go in."""

    said: Mapping[CellKey, Said] = field(default_factory=dict)
    relations: Sequence[Outcome] = ()
    withdrawn: Sequence[CellKey] = ()
    displaced: Sequence[Text] = ()
    notices: Sequence[Text] = ()
    new_sizes: Sequence[str] = ()
    unknown: int = 0
    file: File | None = None

    def count(self, state: State) -> int:
        """How many fields came to that."""
        return sum(said.state == state for said in self.said.values())

    @property
    def held_mark(self) -> str:
        """Changes with what is held back, and is empty if nothing is. The page that lists them sends it back."""
        held = [(key, said.remarks[0].en) for key, said in self.said.items() if said.state == "held"]
        listed = repr((sorted(held), [why.en for why in self.displaced]))
        return sha256(listed.encode()).hexdigest()[:16] if held or self.displaced else ""

    def refused(self, keys: Iterable[CellKey]) -> list[tuple[Text, list[CellKey]]]:
        """Each cause with the fields of one row that it keeps out: a shifted row has one for all."""
        causes: dict[tuple[str, Text], list[CellKey]] = defaultdict(list)
        for key in keys:
            if self.said[key].is_refused:
                causes[key.row, self.said[key].remarks[0]].append(key)
        return [(why, fields) for (_, why), fields in causes.items()]

    @cached_property
    def _tests(self) -> Mapping[CellKey, list[Outcome]]:
        tests = defaultdict(list)
        for outcome in self.relations:
            for cell in outcome.cells if outcome.holds is not None else ():
                tests[cell].append(outcome)
        return tests

    def outcomes(self, keys: Iterable[CellKey]) -> list[Outcome]:
        """The relations that could be worked out, and read one of these fields."""
        cells = (cell for key in keys for cell in sorted(self.said[key].cells))
        return list(dict.fromkeys(outcome for cell in cells for outcome in self._tests.get(cell, ())))

    def untested(self, keys: Iterable[CellKey]) -> list[CellKey]:
        """The fields that go in on their owner's word alone."""
        return [key for key in keys if self.said[key].state in ("filled", "contradicted") and not self.outcomes([key])]
