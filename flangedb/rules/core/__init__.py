"""The frame that every calculation is declared in: inputs, formulas, checks and the result."""

from flangedb.rules.core.calculation import Calculation, Result
from flangedb.rules.core.declarations import Criterion, FailureMode, Quantity
from flangedb.rules.core.fields import Inputs, choice, factor, listing, number, switch, words
from flangedb.rules.core.formulas import Formula, alternative, formula
from flangedb.rules.core.mends import Changes, MendOptions, scaled
from flangedb.rules.core.working import Working

__all__ = [
    "Calculation",
    "Changes",
    "Criterion",
    "FailureMode",
    "Formula",
    "Inputs",
    "MendOptions",
    "Quantity",
    "Result",
    "Working",
    "alternative",
    "choice",
    "factor",
    "formula",
    "listing",
    "number",
    "scaled",
    "switch",
    "words",
]
