"""How many figures a result is shown to, and which way it is rounded. JSON and batch cells are never rounded.

A computed result has three significant figures. A limit goes to its safe side. A given or tabled value stays whole.
"""

import re
from math import isclose, isfinite

from flangedb.base.text import FIGURES, is_exact, to_figures

WORKING_FIGURES = 5
"""Of a value that the working carries on, so that a step can be redone by hand."""
_MOST_FIGURES = 12

_LOWER_LIMIT = re.compile(r"(required|least(?!_spacing)|min)_|rule_diameter_|(preload|pull_up)_min_")
_UPPER_LIMIT = re.compile(
    r"allowable_|largest_|(preload|pull_up)_max_|\w+_limit_|\w*capacity_|max_(torque|preload|\w+_mm$)"
)
# Geometry that a thread or a reamer is made to, which no estimate of a load or of friction blurs.
_MADE_TO = re.compile(r"(\w+_)?(pitch|minor|major|root|taper_\w+)_diameter_mm")


def safe_side(name: str) -> bool | None:
    """True where the result `name` is a lower limit, to be rounded up; False for an upper one; else None."""
    return True if _LOWER_LIMIT.match(name) else False if _UPPER_LIMIT.match(name) else None


def _figures(name: str, value: float) -> int:
    if "stretch" in name and name.endswith("_mm"):  # no gauge reads past the micrometre
        return 2 if abs(value) < 0.1 else FIGURES
    if _MADE_TO.fullmatch(name) and safe_side(name) is None:
        return len(str(int(value))) + 3
    to_the_unit = name.endswith("_mm") or name == "fitted_torque_capacity_nm"  # which no estimate blurs either
    return max(FIGURES, len(str(int(abs(value))))) if to_the_unit else FIGURES


def rounded(name: str, value: float, *, computed: bool = True, more: int = 0, up: bool | None = None) -> float:
    """The result `name` as it is shown, with `more` figures. One that is not `computed` may have been given."""
    if not isfinite(value) or isinstance(value, int):
        return value
    is_dimension = name.endswith("_mm") and "stretch" not in name
    if is_exact(value, FIGURES + 1) if computed and not is_dimension else is_exact(value):
        return value
    return to_figures(value, _figures(name, value) + more, safe_side(name) if up is None else up)


def told_apart(
    value: float, limit: float, *, at_least: bool, name: str = "", computed: bool = False
) -> tuple[float, float]:
    """A check's two sides, with as many figures as keep their order. `name` is the value's, if it is a result."""
    if isclose(value, limit, rel_tol=1e-9):
        both = rounded("", limit, computed=computed, up=at_least)
        return both, both
    for more in range(_MOST_FIGURES - FIGURES):
        shown = rounded(name, value, computed=computed, more=more)
        bound = rounded("", limit, computed=False, more=more, up=at_least)
        if not isclose(shown, bound, rel_tol=1e-12) and (shown < bound) == (value < limit):
            return shown, bound
    return value, limit
