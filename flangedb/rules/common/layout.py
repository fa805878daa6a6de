"""Refusing a ring of bolt holes that cannot be made."""

from math import pi, sin

from flangedb.base.errors import InputError
from flangedb.base.text import message

_OVERLAP = message(
    "{count} holes of {hole} mm overlap on a bolt circle of {circle} mm (<bolt_count>, <bolt_circle_mm>)",
    "{count} отв. диаметром {hole} мм пересекаются на окружности {circle} мм (<bolt_count>, <bolt_circle_mm>)",
)
_OUTSIDE = message(
    "holes of {hole} mm on a bolt circle of {circle} mm leave the flange: "
    "<{field}> is {edge} and must be above {limit}",
    "отверстия {hole} мм на окружности {circle} мм выходят за фланец: <{field} = {edge}>, а нужно больше {limit}",
)
_INSIDE = message(
    "holes of {hole} mm on a bolt circle of {circle} mm cut into <{field} = {edge}>, which must be below {limit}",
    "отверстия {hole} мм на окружности {circle} мм врезаются в <{field} = {edge}>: нужно меньше {limit}",
)


def require_holes_apart(count: float, circle: float, hole: float) -> None:
    """Neighbouring holes must not touch."""
    if count > 1 and circle * sin(pi / count) <= hole:
        raise InputError(_OVERLAP.format(count=count, hole=hole, circle=circle), "bolt_count")


def require_holes_within(circle: float, hole: float, outer: float, field: str) -> None:
    """The holes must lie inside the diameter `outer`, which the input `field` gives."""
    if circle + hole >= outer:
        raise InputError(_OUTSIDE.format(hole=hole, circle=circle, field=field, edge=outer, limit=circle + hole), field)


def require_holes_beyond(circle: float, hole: float, inner: float, field: str) -> None:
    """The holes must lie outside the diameter `inner`, which the input `field` gives."""
    if circle - hole <= inner:
        raise InputError(_INSIDE.format(hole=hole, circle=circle, field=field, edge=inner, limit=circle - hole), field)
