"""A calculation as a part of a joint. Every dimension reaches it as a number; this says whose number it is."""

from collections.abc import Mapping
from typing import Any

from flangedb.joints.dimensions import WholeJoint
from flangedb.rules.core import Calculation, Result, Working
from flangedb.rules.core.result import Mend
from flangedb.rules.core.working import TableValue


class JointResult(Result):
    """`given` is only what the user gave. The other dimensions are table values: the standard's, or `designed`."""

    __slots__ = ("_stated", "_whole")

    def __init__(
        self, declaration: Calculation[Any], working: Working, stated: Mapping[str, Any], whole: WholeJoint
    ) -> None:
        super().__init__(declaration, working)
        self._stated = stated
        self._whole = whole

    @property
    def _passed(self) -> dict[str, Any]:
        return super().given

    @property
    def given(self) -> dict[str, Any]:
        """The inputs that the user gave."""
        return {name: value for name, value in self._passed.items() if self._stated.get(name) == value}

    @property
    def assumed(self) -> dict[str, Any]:
        """The defaults, and what the joint took for inputs that were left out, such as the bolts' strength."""
        shown_elsewhere = {*self.given, *self._whole.dimensions}
        return super().assumed | {name: value for name, value in self._passed.items() if name not in shown_elsewhere}

    @property
    def inputs(self) -> dict[str, Any]:
        """Every number that the calculation took: they reproduce the result."""
        merged = self._passed | self.assumed
        return {name: merged[name] for name in self.declaration.fields if name in merged}

    @property
    def table_values(self) -> list[TableValue]:
        """The dimensions that were not given, then the other values from the database."""
        found, fields, given = {}, self.declaration.fields, self.given
        for name, value in self._passed.items():
            dimension = self._whole.dimensions.get(name)
            if dimension and dimension.origin != "given" and name not in given and dimension.value == value:
                field = fields[name]
                found[name] = TableValue(name, field.symbol, field.label, value, dimension.origin, dimension.basis)
        return list((self.working.table_values | found).values())

    @property
    def mends(self) -> list[Mend]:
        """None: a change that mends one calculation may break another."""
        return []
