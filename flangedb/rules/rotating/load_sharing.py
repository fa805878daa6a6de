"""The load factor that a flange is checked with: given, computed, or the safe end of its range for each check."""

from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common.clauses import rotating_flanges
from flangedb.rules.common.given_factors import MARGIN
from flangedb.rules.common.threads import Thread
from flangedb.rules.core import FailureMode, Quantity, Working
from flangedb.rules.rotating import compliance
from flangedb.rules.rotating.case import Case
from flangedb.rules.rotating.inputs import COMPLIANCE_FIELDS, JointInput
from flangedb.rules.rotating.seat import Seat

_RANGE = "flange_load_factor"
_BOTH_ENDS = message(
    "χ is not known, so each check takes the end of its range that is safe for it: {low} for the preload and the "
    "joint, {high} for the bolt. Give <--load-factor>, or <--flange-thickness-mm> to have it computed.",
    "χ неизвестен, поэтому для каждой проверки взята худшая граница диапазона: {low} — для затяжки и стыка, "
    "{high} — для болта. Задайте <--load-factor> или, чтобы вычислить его, <--flange-thickness-mm>.",
)
_NO_SPLINE_HEIGHT = message(
    "<spline_height_mm> is needed to compute χ of a splined joint; give it, or give <load_factor>",
    "для вычисления χ соединения со шлицами нужно задать <spline_height_mm>; либо задайте <load_factor>",
)
_CONTRADICTS = message(
    "<load_factor = {given}> contradicts the dimensions, which give {computed}; leave it out to have that used.",
    "<load_factor = {given}> противоречит размерам, по которым χ = {computed}; не задавайте его, и он будет вычислен.",
)
_FAR_FROM_RANGE = message(
    "<load_factor = {given}> is far from the method's {low} to {high}, and no dimensions confirm it.",
    "<load_factor = {given}> далёк от принятых в методике {low}–{high} и не подтверждён размерами.",
)

LOAD_FACTOR = FailureMode(
    "load_factor",
    Text("The load factor suits the joint", "Коэффициент внешней нагрузки соответствует соединению"),
    needs=("flange_thickness_mm", "spline_height_mm"),
)
FOR_BOLT = Quantity(
    "load_factor",
    "χ",
    compliance.load_factor.label,
    rotating_flanges(15),
    Text("as given, or else the high end of its range", "заданный, иначе верхняя граница диапазона"),
)
FOR_JOINT = Quantity(
    "joint_load_factor",
    "χ_j",
    Text("Load factor for the preload and the joint", "Коэффициент внешней нагрузки для затяжки и стыка"),
    rotating_flanges(15),
    Text("χ where that is known, or else the low end of its range", "χ, если он известен, иначе нижняя граница"),
)
STEPS = (*compliance.STEPS, FOR_BOLT, FOR_JOINT)


class LoadFactors(NamedTuple):
    """They differ only while χ is unknown: a high one is the worse for the bolt, a low one for the joint."""

    bolt: float
    joint: float


def require_spline_height(given: JointInput, case: Case) -> None:
    """Leaving the splines out of χ would understate the bolt's load."""
    if given.load_factor is None and case.layout.thickness and case.splines and case.splines.height is None:
        raise InputError(_NO_SPLINE_HEIGHT, "spline_height_mm")


def _stack(given: JointInput, case: Case, seat: Seat) -> compliance.Stack | None:
    """None where the dimensions do not give χ."""
    if case.layout.thickness is None or (case.splines and case.splines.height is None):
        return None
    washer = given.washer_thickness_mm, given.washer_diameter_mm
    stud, fitted = given.fastener == "stud", case.layout.fitted > 0
    return compliance.Stack(seat, case.layout.thickness, *washer, stud, fitted, case.splines)


def _understates(chi: float, low: float, high: float) -> bool:
    """True if χ leaves the bolt, or the joint, far less of the load than any value from `low` to `high` does."""
    return chi * MARGIN < low or (1 - chi) * MARGIN < 1 - high


def write_load_factors(working: Working, given: JointInput, case: Case, thread: Thread, seat: Seat) -> LoadFactors:
    """Put χ in the working. A given one is held against the dimensions, or else against its range."""
    stack, limits = _stack(given, case, seat), working.design_factor(_RANGE)
    low, high = float(limits["low"]), float(limits["high"])
    if stack is None:
        working.ignore(*COMPLIANCE_FIELDS)
    if given.load_factor is not None:
        chi = working.record(FOR_BOLT, working.factor("load_factor", _RANGE))
        if stack:
            computed = compliance.write_load_factor(working.blank(), given, thread, stack)
            if _understates(chi, computed, computed):
                working.cannot_check(
                    LOAD_FACTOR, ["load_factor"], _CONTRADICTS.format(given=chi, computed=round(computed, 3))
                )
        elif _understates(chi, low, high):
            needs = working.left_out(LOAD_FACTOR.needs if case.splines else LOAD_FACTOR.needs[:1])
            working.cannot_check(LOAD_FACTOR, needs, _FAR_FROM_RANGE.format(given=chi, low=low, high=high))
        high = low = chi
    elif stack:
        high = low = compliance.write_load_factor(working, given, thread, stack)
    else:
        working.record(FOR_BOLT, high)
        working.warn(_BOTH_ENDS.format(low=low, high=high))
    return LoadFactors(high, working.record(FOR_JOINT, low))
