"""A hub pressed onto a tapered shaft end, carrying torque by friction."""

from math import atan, degrees, pi

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common.bolt_stress import FRICTION_FIELD
from flangedb.rules.common.bolt_stress import STATIC_STRENGTH as STATIC_STRENGTH
from flangedb.rules.common.clauses import GEOMETRY
from flangedb.rules.common.given_factors import doubt_grip
from flangedb.rules.common.tapers import parse_taper
from flangedb.rules.core import Calculation, Criterion, MendOptions, Quantity, Working, alternative, formula, scaled
from flangedb.rules.core.fields import Inputs, number
from flangedb.rules.shaft_hub import hub_stress, screws
from flangedb.rules.shaft_hub.hub_friction import (
    ALLOWABLE_PRESSURE_FIELD,
    AXIAL_PRELOAD,
    CONTACT_PRESSURE,
    GIVEN_PRELOAD,
    GIVEN_PRESSURE,
    LECTURE,
    LECTURE_REBUILT,
    PRESSURE,
    REBUILT_NOTE,
    check_pressure,
    hub_slip_safety_field,
)

_TAPER = Text("On the diameter, like 1:10 or 0.1.", "По диаметру, например 1:10 или 0,1.")
_TORQUE = Text(
    "Left out, the capacity is found from the preload or the allowable pressure.",
    "Если не задан, несущая способность находится по силе затяжки или допускаемому давлению.",
)
_PRELOAD = Text("Left out, the force that the torque needs.", "Если не задана — необходимая для передачи момента.")


class _Cone(Inputs):
    torque_nm: float | None = number("T", "Torque", "Вращающий момент", None, gt=0, hint=_TORQUE)
    mean_diameter_mm: float = number("d_m", "Mean diameter of the cone", "Средний диаметр конуса", gt=0)
    length_mm: float = number("l", "Length of the seat", "Длина посадочной поверхности", gt=0)
    taper: float = number("K", "Taper", "Конусность", gt=0, le=1, hint=_TAPER, parse=parse_taper)
    friction: float = FRICTION_FIELD
    slip_safety: float | None = hub_slip_safety_field(sourced=True)
    preload_n: float | None = number("F0", *AXIAL_PRELOAD, None, gt=0, hint=_PRELOAD)
    allowable_pressure_mpa: float | None = ALLOWABLE_PRESSURE_FIELD


class TaperJointInput(screws.PressedHubInputs, _Cone):
    """The cone, and at least one of the torque, the preload and the allowable pressure."""


_LENGTH = {"L": "l"}


@formula("α", "Half-angle of the cone", "Угол наклона образующей конуса", LECTURE_REBUILT)
def half_angle_deg(K: float) -> float:
    return degrees(atan(K / 2))


@formula("d_max", "Diameter at the large end", "Большой диаметр конуса", GEOMETRY, symbols=_LENGTH)
def large_diameter_mm(d_m: float, K: float, L: float) -> float:
    return d_m + K * L / 2


@formula("d_min", "Diameter at the small end", "Малый диаметр конуса", GEOMETRY, symbols=_LENGTH)
def small_diameter_mm(d_m: float, K: float, L: float) -> float:
    return d_m - K * L / 2


@formula("p", *PRESSURE, LECTURE_REBUILT, name="pressure_mpa", symbols=_LENGTH)
def pressure_for_torque_mpa(T: float, s: float, d_m: float, L: float, f: float) -> float:
    return 2000 * T * s / (pi * d_m**2 * L * f)


@alternative(pressure_for_torque_mpa, LECTURE_REBUILT, symbols=_LENGTH)
def pressure_from_preload_mpa(F0: float, d_m: float, L: float, K: float, f: float) -> float:
    return F0 / (pi * d_m * L * (K / 2 + f))


@formula("F0", *AXIAL_PRELOAD, LECTURE_REBUILT, symbols=_LENGTH)
def preload_n(p: float, d_m: float, L: float, K: float, f: float) -> float:
    """K/2 is tan α."""
    return p * pi * d_m * L * (K / 2 + f)


@formula(
    "[T]", "Torque carried, with the safety", "Передаваемый момент с учётом запаса", LECTURE_REBUILT, symbols=_LENGTH
)
def torque_capacity_nm(p: float, d_m: float, L: float, f: float, s: float) -> float:
    return p * pi * d_m**2 * L * f / (2000 * s)


@formula("F_r", "Force to pull the hub off", "Сила распрессовки", LECTURE_REBUILT, symbols=_LENGTH)
def release_force_n(p: float, d_m: float, L: float, f: float, K: float) -> float:
    return p * pi * d_m * L * (f - K / 2)


_AT_ALLOWABLE = {**_LENGTH, "p": "[p]"}
MAX_TORQUE = torque_capacity_nm.variant(
    name="max_torque_nm",
    symbol="T_max",
    label=Text("Torque at the allowable pressure", "Момент при допускаемом давлении"),
    symbols=_AT_ALLOWABLE,
)
MAX_PRELOAD = preload_n.variant(
    name="max_preload_n",
    symbol="F0_max",
    label=Text("Tightening force at the allowable pressure", "Сила затяжки при допускаемом давлении"),
    symbols=_AT_ALLOWABLE,
)
SELF_LOCKING = Quantity(
    "self_locking", "", Text("Self-locking", "Самоторможение"), LECTURE_REBUILT, Text("tan α < f", "tg α < f")
)
NO_SLIP = Criterion(
    "no_slip", Text("The hub does not slip", "Сцепление ступицы с валом обеспечено"), "T ≤ [T], nm", LECTURE
)
_RINGS = hub_stress.ThickRings(hub_pressure="p", hub_bore="d_max", shaft="d_min", twisted="d_m", pull="F0")

_NOTHING_ASKED = message(
    "<torque_nm:> required<? (--torque-nm)>, unless <preload_n> or <allowable_pressure_mpa> is given",
    "<torque_nm:> нужно задать<? (--torque-nm)>, если не заданы <preload_n> или <allowable_pressure_mpa>",
)
_COMES_TO_A_POINT = message(
    "<length_mm = {length}> must be below {limit}: there a cone of this taper and <mean_diameter_mm> comes to a point",
    "<length_mm = {length}>, а нужно меньше {limit}: при заданных конусности и диаметре конус сходит на нет",
)
_UNUSUAL_TAPER = Text(
    "The taper 1:{taper} is outside the recommended 1:{flattest} to 1:{steepest}.",
    "Конусность 1:{taper} вне рекомендуемого диапазона от 1:{flattest} до 1:{steepest}.",
)
_NO_SUCH_SEAT = Text(
    "The method does not hold for a taper so far from the recommended.",
    "Для конусности, столь далёкой от рекомендуемой, метод неприменим.",
)
_FAR_FROM_USUAL = 4  # our own limit: 1:200 and 1:2.5
_COMES_LOOSE = Text(
    "The taper is not self-locking: the hub comes off as soon as the nut or screws slacken.",
    "Самоторможения нет: при ослаблении гайки или винтов ступица сойдёт с конуса.",
)


def _judge_taper(working: Working, taper: float) -> None:
    flattest = working.design_factor("taper_seldom_dismantled")["low"]
    steepest = working.design_factor("taper_often_dismantled")["high"]
    if not flattest <= taper <= steepest:
        working.warn(_UNUSUAL_TAPER.format(taper=1 / taper, flattest=1 / flattest, steepest=1 / steepest))
    if not flattest / _FAR_FROM_USUAL <= taper <= steepest * _FAR_FROM_USUAL:
        working.cannot_check(NO_SLIP, ["taper"], _NO_SUCH_SEAT)


def _tighten(given: TaperJointInput, working: Working) -> tuple[float, float]:
    """The pressure and the preload, from the first given of the preload, the torque and the allowable pressure."""
    diameter, length, taper, friction = given.mean_diameter_mm, given.length_mm, given.taper, given.friction
    torque, allowable, safety = given.torque_nm, given.allowable_pressure_mpa, working.factor("slip_safety")
    step = working.step
    if given.preload_n is not None:
        preload = working.record(GIVEN_PRELOAD, given.preload_n)
        pressure = step(pressure_from_preload_mpa, preload, diameter, length, taper, friction)
    elif torque is not None:
        pressure = step(pressure_for_torque_mpa, torque, safety, diameter, length, friction)
        preload = step(preload_n, pressure, diameter, length, taper, friction)
    elif allowable is not None:
        pressure = working.record(GIVEN_PRESSURE, allowable)
        preload = step(preload_n, pressure, diameter, length, taper, friction)
    else:
        raise InputError(_NOTHING_ASKED, "torque_nm")

    # What was set to its limit is not judged against it.
    capacity = step(torque_capacity_nm, pressure, diameter, length, friction, safety)
    if torque is not None and given.preload_n is not None:
        working.check(NO_SLIP, torque, capacity)
    elif torque is not None:
        working.rule_out(NO_SLIP)
    doubt_grip(working, NO_SLIP, friction, "taper_slip_safety")
    if torque is not None or given.preload_n is not None:
        check_pressure(working, pressure, allowable, given.hub_yield_mpa, given.shaft_yield_mpa)
    else:
        working.rule_out(CONTACT_PRESSURE)
    if allowable is not None:
        step(MAX_TORQUE, allowable, diameter, length, friction, safety)
        step(MAX_PRELOAD, allowable, diameter, length, taper, friction)
    return pressure, preload


def _evaluate(given: TaperJointInput, working: Working) -> None:
    diameter, length, taper = given.mean_diameter_mm, given.length_mm, given.taper
    working.step(half_angle_deg, taper)
    large = working.step(large_diameter_mm, diameter, taper, length)
    small = working.step(small_diameter_mm, diameter, taper, length)
    if small <= 0:
        raise InputError(_COMES_TO_A_POINT.format(length=length, limit=2 * diameter / taper), "length_mm")
    _judge_taper(working, taper)
    pressure, preload = _tighten(given, working)
    if working.record(SELF_LOCKING, taper / 2 < given.friction):
        working.step(release_force_n, pressure, diameter, length, given.friction, taper)
    else:
        working.warn(_COMES_LOOSE)
    torque = given.torque_nm or 0.0
    _RINGS.check_hub(working, given, large, pressure, torque)
    _RINGS.check_shaft(
        working, given, hub_stress.Shaft(small, diameter, given.shaft_bore_mm), pressure, torque, preload
    )
    screws.size_screws(working, given, preload, small)
    if not torque and not working.checks:
        working.judge_nothing()


def _mend_options(given: TaperJointInput, working: Working) -> MendOptions:
    if given.preload_n is not None:
        slips = NO_SLIP in working.failed
        # The capacity is in proportion to the preload, so the search starts from what the torque needs.
        lack = given.torque_nm / working.results["torque_capacity_nm"] if slips and given.torque_nm else 1.0
        yield screws.with_larger_screws(working, given, scaled("preload_n", lack * given.preload_n, up=slips))
    elif given.torque_nm is None and given.allowable_pressure_mpa is not None:
        yield scaled("allowable_pressure_mpa", given.allowable_pressure_mpa, up=False)
    yield from screws.stronger_screws(working, given)
    yield from hub_stress.thicker_hub(given)
    yield from hub_stress.stronger_parts(working, given)
    yield scaled("length_mm", given.length_mm)
    yield scaled("mean_diameter_mm", given.mean_diameter_mm, most=2 * given.mean_diameter_mm)


CALCULATION = Calculation(
    name="taper-joint",
    title=Text("Taper joint of a shaft and a hub", "Конусное соединение вала и ступицы"),
    summary=Text(
        "The pressure and tightening force that a torque needs, or the torque that a given tightening carries.",
        "Давление и сила затяжки для передачи момента или момент, передаваемый при заданной затяжке.",
    ),
    model=TaperJointInput,
    evaluate=_evaluate,
    steps=(
        half_angle_deg,
        large_diameter_mm,
        small_diameter_mm,
        pressure_for_torque_mpa,
        pressure_from_preload_mpa,
        GIVEN_PRESSURE,
        preload_n,
        GIVEN_PRELOAD,
        torque_capacity_nm,
        MAX_TORQUE,
        MAX_PRELOAD,
        SELF_LOCKING,
        release_force_n,
        *_RINGS.steps,
        *screws.STEPS,
    ),
    headline=("pressure_mpa", "preload_n", "torque_capacity_nm", "max_torque_nm", "self_locking", "thread"),
    failure_modes=(
        NO_SLIP.needing("torque_nm"),
        CONTACT_PRESSURE.needing("allowable_pressure_mpa"),
        hub_stress.HUB_STRENGTH.needing("hub_diameter_mm", "hub_yield_mpa"),
        hub_stress.SHAFT_STRENGTH.needing("shaft_yield_mpa"),
        *screws.FAILURE_MODES,
    ),
    example={
        "torque_nm": 37.6,
        "mean_diameter_mm": 23,
        "length_mm": 24,
        "taper": "1:10",
        "friction": 0.1,
        "slip_safety": 1.5,
        "allowable_pressure_mpa": 80,
        "hub_diameter_mm": 40,
        "hub_yield_mpa": 300,
        "shaft_yield_mpa": 360,
        "bolt_count": 1,
    },
    notes=(
        REBUILT_NOTE,
        Text(
            "The pressure is taken as even, and the friction as the same in tightening and under load; tan α = K/2. "
            "The hub and the shaft are each checked at the end where their wall is thinnest, and the shaft's torsion "
            "at the mean diameter. The joint carries no outside axial force.",
            "Давление принято равномерным, трение при затяжке и под нагрузкой — одинаковым; tg α = K/2. "
            "Ступица и вал проверяются у того торца, где их стенка тоньше, кручение вала — по среднему "
            "диаметру. Внешняя осевая сила на соединение не действует.",
        ),
        hub_stress.NOTE,
    ),
    mend_options=_mend_options,
)
