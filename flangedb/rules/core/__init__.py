"""The frame that every calculation is declared in: formulas, checks and the result. Inputs are in `fields`."""

from flangedb.rules.core.calculation import Calculation, Result
from flangedb.rules.core.declarations import Criterion, FailureMode, Quantity
from flangedb.rules.core.formulas import Formula, alternative, formula
from flangedb.rules.core.mends import Changes, MendOptions, scaled
from flangedb.rules.core.working import Working

__all__ = [
    "Calculation",
    "Changes",
    "Criterion",
    "FailureMode",
    "Formula",
    "MendOptions",
    "Quantity",
    "Result",
    "Working",
    "alternative",
    "formula",
    "scaled",
]
