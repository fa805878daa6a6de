"""A coupling's load, as a torque or a power, and what its fitted bolts carry in shear alone."""

from math import pi, sin

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common.clauses import STRENGTH_OF_MATERIALS
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.common.threads import find_thread, take
from flangedb.rules.core import Working, formula
from flangedb.rules.core.declarations import note_about
from flangedb.rules.core.fields import Inputs, number
from flangedb.rules.rotating import seat
from flangedb.rules.rotating.inputs import JointInput
from flangedb.rules.rotating.values import report

_DEFINITION = Text("Definition", "По определению")
_OR_POWER = message("Or give <power_kw> with <speed_rpm>.", "Либо задайте <power_kw> вместе с <speed_rpm>.")
NO_LOAD = message(
    "<torque_nm:> required, or <power_kw> with <speed_rpm>; for the fitted bolts' capacity alone give "
    "<allowable_shear_mpa> and no load of any kind",
    "<torque_nm:> нужно задать, либо <power_kw> вместе с <speed_rpm>; чтобы найти только несущую способность призонных "
    "болтов, задайте <allowable_shear_mpa> без каких-либо нагрузок",
)
_DOUBLED = message(
    "<power_kw = {power}> at <speed_rpm = {speed}> is {found} N·m, but <torque_nm = {torque}> is less: keep one",
    "<power_kw = {power}> при <speed_rpm = {speed}> — это {found} Н·м, а <torque_nm = {torque}> меньше: оставьте "
    "что-то одно",
)
_ABOVE_POWER = message(
    "<torque_nm> is taken. It is {times} times the {found} N·m that <power_kw> gives at <speed_rpm>.",
    "Принят <torque_nm>. Его отношение к моменту {found} Н·м, который даёт <power_kw> при <speed_rpm>, равно {times}.",
)
_ROUNDING = 0.02  # a torque written to two or three figures
_NO_SPEED = message("<speed_rpm:> required with <power_kw>", "<speed_rpm:> нужно задать вместе с <power_kw>")
_NO_SHANK = message(
    "<hole_diameter_mm:> required for the capacity: the diameter of the fitted bolts' shank; or give <thread>",
    "<hole_diameter_mm:> нужно задать диаметр стержня призонных болтов либо <thread>",
)
_NONE_FITTED = message(
    "with <fitted_count = 0> no bolt works in shear; give a load to have the friction checked",
    "при <fitted_count = 0> на срез не работает ни один болт; задайте нагрузку, чтобы проверить передачу трением",
)
_HOLES_OVERLAP = message(
    "{count} holes of {shank} mm run into each other on <bolt_circle_mm = {circle}>",
    "отверстия ({count} шт. по {shank} мм) пересекаются при <bolt_circle_mm = {circle}>",
)
RELIES_ON_FRICTION = Text(
    "The torque is above what the fitted bolts carry alone: the joint holds only with the friction of its preload.",
    "Момент больше несущей способности призонных болтов: соединение работает только с учётом трения от затяжки.",
)
NOTE = note_about(
    "fitted_torque_capacity_nm",
    Text(
        "The fitted bolts' capacity is their shear alone, in one plane and equally shared. It counts no friction, and "
        "is not the coupling's rating: the holes, flanges and shaft may allow less.",
        "Несущая способность призонных болтов найдена только по срезу: одна плоскость, нагрузка поровну, без трения. "
        "Это не допускаемый момент муфты: отверстия, фланцы и вал могут допускать меньше.",
    ),
)


class LoadInput(Inputs):
    """A torque, or a power with its speed."""

    torque_nm: float | None = number("T", "Torque", "Крутящий момент", None, gt=0, hint=_OR_POWER)
    power_kw: float | None = number("N", "Power", "Мощность", None, gt=0)
    speed_rpm: float | None = number("n", "Shaft speed", "Частота вращения вала", None, gt=0)


@formula("T", "Torque", "Крутящий момент", _DEFINITION)
def torque_nm(N: float, n: float) -> float:
    return 30000 * N / (pi * n)


@formula(
    "[T]",
    "Torque that the fitted bolts carry in shear",
    "Момент, передаваемый призонными болтами по срезу",
    STRENGTH_OF_MATERIALS,
    symbols={"tau": "[τ]"},
)
def fitted_torque_capacity_nm(z1: float, d0: float, tau: float, D_m: float) -> float:
    return z1 * pi * d0**2 * tau * D_m / 8000


@formula(
    "[N]", "The same as a power at this speed", "То же, мощность при этой частоте", _DEFINITION, symbols={"T": "[T]"}
)
def fitted_power_capacity_kw(T: float, n: float) -> float:
    return pi * T * n / 30000


STEPS = (torque_nm, fitted_torque_capacity_nm, fitted_power_capacity_kw)


def _compare_loads(working: Working, torque: float, power: float, speed: float | None) -> None:
    """A table may hold the power beside the torque. A greater torque has a service factor in it; a lesser is wrong."""
    if speed is None:
        working.ignore("power_kw")
        return
    found = torque_nm(power, speed)
    if torque < (1 - _ROUNDING) * found:
        raise InputError(_DOUBLED.format(power=power, speed=speed, found=found, torque=torque), "power_kw")
    if torque > (1 + _ROUNDING) * found:
        working.warn(_ABOVE_POWER.format(times=round(torque / found, 2), found=found))


def write_torque(working: Working, given: LoadInput) -> float | None:
    """The torque, given or from the power; None where there is no load."""
    if given.power_kw is None:
        return given.torque_nm
    if given.torque_nm is not None:
        _compare_loads(working, given.torque_nm, given.power_kw, given.speed_rpm)
        return given.torque_nm
    if given.speed_rpm is None:
        raise InputError(_NO_SPEED, "speed_rpm")
    return working.step(torque_nm, given.power_kw, given.speed_rpm)


def write_shank(working: Working, given: JointInput, row: StandardJoint) -> float:
    """The fitted shank where no load chooses one: the hole given, the standard's, or the thread's diameter."""
    thread = find_thread(working.catalog, given.thread) if given.thread else None
    hole = given.hole_diameter_mm
    if hole is None and row.size and row.exact("shank_diameter_mm") is not None:
        hole = row.take("shank_diameter_mm")[0]
    if hole is not None:
        if thread:
            seat.require_hole(hole, thread)
        return report(working, seat.hole_diameter_mm, hole)
    if thread is None:
        raise InputError(_NO_SHANK, "hole_diameter_mm")
    return working.step(seat.hole_diameter_mm, take(working, thread, "diameter_mm"))


def require_bolts(bolts: int, fitted: int, circle: float, shank: float) -> None:
    """Refuse a ring of bolts that has no capacity to find."""
    if not fitted:
        raise InputError(_NONE_FITTED, "fitted_count")
    if circle * sin(pi / bolts) <= shank:
        raise InputError(_HOLES_OVERLAP.format(count=bolts, shank=shank, circle=circle), "bolt_circle_mm")


def write_capacity(
    working: Working, given: LoadInput, fitted: int, circle: float, shank: float, allowed: float
) -> float:
    """The torque that the fitted bolts carry, and the power where a speed is in use."""
    capacity = working.step(fitted_torque_capacity_nm, fitted, shank, allowed, circle)
    if given.speed_rpm and given.torque_nm is None:
        working.step(fitted_power_capacity_kw, capacity, given.speed_rpm)
    return capacity
