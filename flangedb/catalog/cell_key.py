"""The address of one value of the standard."""

from collections.abc import Mapping
from typing import NamedTuple


class CellKey(NamedTuple):
    """One value in the database."""

    table: str
    row: str
    column: str

    @classmethod
    def named_by(cls, record: Mapping[str, object]) -> "CellKey":
        """The value that a row of `cells` or `known_discrepancies` is about."""
        return cls(*(str(record.get(name)) for name in ("table_name", "row_key", "column_name")))
