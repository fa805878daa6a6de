"""Which loads and strengths the rows of a batch left to their defaults."""

from collections.abc import Mapping
from typing import Any

from flangedb.rules.core.fields import InputField
from flangedb.spreadsheets.tables.account import Defaulted
from flangedb.spreadsheets.tables.quantities import is_load

_MOST_ROWS_NAMED = 10


class DefaultsTally:
    """Counts in memory that does not grow with the table."""

    def __init__(self, fields: Mapping[str, InputField]) -> None:
        self._watched = [name for name, field in fields.items() if is_load(field)]
        self._found: dict[str, Defaulted] = {}
        self._rows = 0
        self._last: Mapping[str, Any] | None = None
        self._of_last: list[Defaulted] = []

    def _default(self, name: str, value: Any) -> Defaulted:
        default = self._found.get(name) or self._found.setdefault(name, Defaulted(name, value))
        if default.value != value:
            default.value = None
        return default

    def add(self, row: int, assumed: Mapping[str, Any]) -> None:
        """Count a row that ran. Most rows bring the very mapping that the row before did."""
        self._rows += 1
        if assumed is not self._last:
            self._last, self._of_last = assumed, []
            for name in self._watched:
                if name in assumed:
                    self._of_last.append(self._default(name, assumed[name]))
        for default in self._of_last:
            default.count += 1
            if default.count <= _MOST_ROWS_NAMED:
                default.first_rows.append(row)

    def include(self, later: "DefaultsTally") -> None:
        """Count in the rows that come next."""
        self._rows += later._rows
        for name, found in later._found.items():
            default = self._default(name, found.value)
            default.count += found.count
            default.first_rows = (default.first_rows + found.first_rows)[:_MOST_ROWS_NAMED]

    def defaulted(self) -> list[Defaulted]:
        """In the order of the inputs."""
        for default in self._found.values():
            default.in_all_rows = default.count == self._rows
        return [self._found[name] for name in self._watched if name in self._found]
