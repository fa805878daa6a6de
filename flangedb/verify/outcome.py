"""What one relation says about one row. The ETL and `flangedb verify` share these."""

from typing import NamedTuple

from flangedb.catalog.cell_key import CellKey as CellKey


class Outcome(NamedTuple):
    """One relation applied to one row."""

    relation: str
    subject: CellKey
    """The cell that a finding names."""
    cells: tuple[CellKey, ...]
    """Every cell that the relation read, the subject included."""
    confirms: tuple[CellKey, ...]
    """The cells that it pins tightly enough to count as confirmation. A mere bound confirms nothing."""
    holds: bool | None
    """None where a cell that it needs is unknown."""
    expected: float | str | None
    found: float | str | None
