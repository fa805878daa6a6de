"""The calculations, in a folder a source. `flangedb.rules.NAME` is another name for the module of each."""

from flangedb.rules.core import Calculation, Result
from flangedb.rules.registry import calculate, get_calculation

__all__ = ["Calculation", "Result", "calculate", "get_calculation"]
