"""Factors that the user gave for a bolted joint: one far on the unsafe side leaves its check unproven."""

from flangedb.rules.core import Criterion, FailureMode, Sheet
from flangedb.rules.core.sheet import design_factor
from flangedb.rules.shared import strength
from flangedb.rules.shared.bolt_stress import STATIC_STRENGTH
from flangedb.rules.shared.tensioned_bolt import BoltStrengthInputs
from flangedb.text import Text

# Both are our own bounds: the sources give ranges for the factors but no tolerance, and no friction at all.
_FAR = 1.25
_MOST_FRICTION = 0.35

_FAR_OUT = Text(
    "{name} = {value} is far outside the recommended {low} to {high}.",
    "{name} = {value} далеко за пределами рекомендуемых {low}–{high}.",
)
_HIGH_FRICTION = Text(
    "friction = {value} is above {most}, the most that is counted on in a joint face.",
    "friction = {value} больше {most} — наибольшего значения, на которое можно рассчитывать в стыке.",
)


def doubt_factor(
    sheet: Sheet, mode: FailureMode | Criterion, name: str, row: str | None = None, *, safe_low: bool = False
) -> None:
    """Leave `mode` open if the input `name` is far below its range; with `safe_low`, far above it."""
    value: float | None = getattr(sheet.inputs, name)
    if value is None:
        return
    limits = design_factor(sheet.catalog, row or name)
    low, high = limits["low"], limits["high"]
    if value > high * _FAR if safe_low else value < low / _FAR:
        sheet.cannot_check(mode, [name], _FAR_OUT.format(name=name, value=value, low=low, high=high))


def doubt_grip(sheet: Sheet, mode: FailureMode | Criterion, friction: float) -> None:
    """Leave slip open if the friction or the input `slip_safety` overstates the grip."""
    if friction > _MOST_FRICTION:
        sheet.cannot_check(mode, ["friction"], _HIGH_FRICTION.format(value=friction, most=_MOST_FRICTION))
    else:
        doubt_factor(sheet, mode, "slip_safety")


def allowable_tension(sheet: Sheet, given: BoltStrengthInputs, tightening: strength.Tightening) -> float:
    """Write [σ] for a bolt whose strength counts in STATIC_STRENGTH alone."""
    doubt_factor(sheet, STATIC_STRENGTH, "static_safety", f"static_safety_{tightening}")
    yield_mpa = strength.yield_strength(sheet, given, proportional=(STATIC_STRENGTH,))
    return strength.allowable_stress(sheet, yield_mpa, tightening)
