"""Factors and friction that the user gave. One far on the unsafe side is used as given, but proves nothing."""

from flangedb.base.text import message
from flangedb.rules.core import Criterion, FailureMode, Working

# Both are our own bounds: the sources give ranges for the factors but no tolerance, and no greatest friction.
MARGIN = 1.25
"""A value that overstates the joint's capacity by more than this is no longer a designer's choice."""
MOST_FRICTION = 0.3

_FAR_BELOW = message(
    "<{name} = {value}> is far below the recommended {limit}.",
    "<{name} = {value}> намного меньше рекомендуемого {limit}.",
)
_FAR_ABOVE = message(
    "<{name} = {value}> is far above the recommended {limit}.",
    "<{name} = {value}> намного больше рекомендуемого {limit}.",
)
_HIGH_FRICTION = message(
    "<friction = {value}> is above {most}, the most that we count on between machined faces.",
    "<friction = {value}> больше {most} — наибольшего значения, принимаемого для обработанных поверхностей.",
)


def doubt_factor(
    working: Working, mode: FailureMode | Criterion, name: str, row: str | None = None, *, safe_low: bool = False
) -> None:
    """Leave `mode` open if the input `name` is far below the range of `row`; with `safe_low`, far above it."""
    value: float | None = getattr(working.inputs, name)
    if value is None:
        return
    limit = working.design_factor(row or name)["high" if safe_low else "low"]
    if value > limit * MARGIN if safe_low else value < limit / MARGIN:
        cause = _FAR_ABOVE if safe_low else _FAR_BELOW
        working.cannot_check(mode, [name], cause.format(name=name, value=value, limit=limit))


def doubt_grip(
    working: Working, mode: FailureMode | Criterion, friction: float, safety_row: str = "slip_safety"
) -> None:
    """Leave slip open if the friction or the input `slip_safety` overstates the grip."""
    if friction > MOST_FRICTION:
        working.cannot_check(mode, ["friction"], _HIGH_FRICTION.format(value=friction, most=MOST_FRICTION))
    else:
        doubt_factor(working, mode, "slip_safety", safety_row)
