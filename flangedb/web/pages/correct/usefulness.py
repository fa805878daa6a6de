"""Which gaps are worth filling first: the sizes that share a cell, times the calculations that read it."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.catalog.cell_key import CellKey
from flangedb.catalog.columns import BOLT_TABLES, COLUMNS
from flangedb.catalog.tables import Catalog
from flangedb.rules.registry import get_calculation

_THREAD = "thread_diameter_mm"
_BOLT_TYPES: tuple[Mapping[str, object], ...] = ({}, {"bolt_type": "conical"})
# What a calculation reads is seen by running its example, changed so as to take each way through the tables.
_RUNS: Mapping[str, tuple[Mapping[str, object], ...]] = {
    "preload": (*_BOLT_TYPES, {"coefficients": "computed"}),
    "taper-bolt": ({},),
    "bolt-and-nut": _BOLT_TYPES,
    "class-check": _BOLT_TYPES,
    "coupling": ({"shaft_diameter_mm": 340, "bolt_count": None, "fitted_count": None, "bolt_circle_mm": None},),
}


class Use(NamedTuple):
    """What one cell unlocks."""

    sizes: int
    calculations: int

    @property
    def rank(self) -> int:
        """The size's card counts as one more calculation, so that a cell which none reads still has a place."""
        return self.sizes * (self.calculations + 1)


class Usefulness:
    """Use it through `catalog.derived`."""

    def __init__(self, catalog: Catalog) -> None:
        self._sizes = Counter(str(row[_THREAD]) for row in catalog.rows("joint_sizes"))
        self._readers: dict[str, set[str]] = defaultdict(set)
        for name, changes in _RUNS.items():
            calculation = get_calculation(name)
            for change in changes:
                inputs = {key: value for key, value in {**calculation.example, **change}.items() if value is not None}
                with suppress(InputError):  # an owner's database may have withdrawn a value that the example needs
                    self._note(name, *calculation.run(calculation.read(inputs), catalog.path).working.table_values)

    def _note(self, calculation: str, *columns: str) -> None:
        for column in COLUMNS.keys() & columns:
            self._readers[column].add(calculation)
            if COLUMNS[column].table in BOLT_TABLES:
                self._readers[_THREAD].add(calculation)

    def of(self, key: CellKey) -> Use:
        """A bolt's cell serves each size that takes the bolt."""
        return Use(self._sizes[key.row] if key.table in BOLT_TABLES else 1, len(self._readers.get(key.column, ())))
