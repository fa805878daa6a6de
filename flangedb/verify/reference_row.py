"""A row of a reference table, and what a rule may allow its cells."""

from collections.abc import Callable, Container
from typing import Any, NamedTuple

from flangedb.verify.outcome import CellKey
from flangedb.verify.relation import Allowed


class ReferenceRow(dict[str, Any]):
    """A row that knows its place in its table, and the other tables. Its cells may hold anything."""

    def __init__(self, values: dict[str, Any], place: int, tables: dict[str, list["ReferenceRow"]]) -> None:
        super().__init__(values)
        self.place, self.tables = place, tables

    def column(self, table: str, name: str) -> list[Any]:
        """One column of any table."""
        return [row.get(name) for row in self.tables[table]]


class Admitted(NamedTuple):
    """What a rule allows a cell that need not be a number."""

    admits: Callable[[Any], bool]
    expected: float | str
    reads: tuple[CellKey, ...] = ()
    """The cells of the standard's own tables that it comes from."""


def equal(expected: float, tolerance: float = 0) -> Admitted:
    """`expected`, give or take `tolerance`."""
    return Admitted(lambda found: abs(found - expected) <= tolerance, expected)


def between(low: float, high: float, of: float = 1) -> Admitted:
    """From `low` to `high` times `of`."""
    return Admitted(Allowed(low * of, high * of).admits, f"{low * of:.4g}…{high * of:.4g}")


def among(allowed: Container[Any], wording: str) -> Admitted:
    """One of `allowed`."""
    return Admitted(lambda found: found in allowed, wording)
