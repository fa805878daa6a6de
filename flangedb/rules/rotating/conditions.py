"""The preload that each condition of the joint asks for, the largest of them, and the checks of the one in use."""

from collections.abc import Callable, Iterator
from math import ceil, floor, isclose
from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.rules.common import bolt_stress
from flangedb.rules.common.bolt_stress import residual_force_n
from flangedb.rules.common.clauses import rotating_flanges
from flangedb.rules.core import Criterion, FailureMode, Quantity, Working, alternative, formula
from flangedb.rules.core.declarations import worded
from flangedb.rules.rotating import open_joint
from flangedb.rules.rotating.case import Case, Opening
from flangedb.rules.rotating.face import Face, joint_inertia_mm4
from flangedb.rules.rotating.inputs import JointInput
from flangedb.rules.rotating.loads import BoltLoads
from flangedb.rules.rotating.values import constant, listed, place, report, section

_SYMBOLS = {"least": "[σ_j]", "drop": "Δσ"}
_OPENING = place("(20), (25)", "(20), (25)")
_RELIEVED = place("(2), plus the clamping that the axial pull takes", "(2) с учётом разгрузки стыка осевой силой")
_SPLINES_HALF_HELD = Text(
    "The force left in the joint, {residual} N, is under the splines' whole opening force, {force} N. "
    "(27) asks for only half of it; {preload} N of preload would hold the whole.",
    "Остаточное усилие в стыке {residual} Н меньше полного осевого усилия в шлицах {force} Н. "
    "Формула (27) требует лишь половины; полное усилие перекрывает затяжка {preload} Н.",
)

FRICTION = listed("friction", "f", "Friction in the joint", "Трение в стыке")
SLIP_SAFETY = listed("slip_safety", "k_s", "Safety against slip", "Запас сцепления")
PRELOAD_FACTOR = listed("preload_factor", "k_pre", "Preload factor", "Коэффициент затяжки")
LEAST_PRESSURE = listed(
    "min_joint_pressure_mpa", "[σ_j]", "Least pressure in the joint", "Допускаемое остаточное напряжение в стыке"
)
slip_preload_n = bolt_stress.slip_preload_n.variant(symbol="F0_s")
opening_preload_n = bolt_stress.opening_preload_n.variant(
    symbol="F0_k",
    label=Text("Preload by the preload factor", "Усилие затяжки по коэффициенту затяжки"),
    symbols={"chi": "χ_j"},
)


@alternative(slip_preload_n, _RELIEVED)
def pulled_slip_preload_n(k_s: float, F_s: float, f: float, chi_j: float, F_T: float, z: float) -> float:
    return k_s * F_s / f + (1 - chi_j) * F_T / z


@alternative(slip_preload_n, _RELIEVED)
def pressed_slip_preload_n(k_s: float, F_s: float, f: float, chi_j: float, F_x: float, z: float) -> float:
    """A gear's axial force pulls where it is negative."""
    return k_s * F_s / f - (1 - chi_j) * F_x / z


@formula(
    "F0_f",
    "Preload against fretting",
    "Усилие затяжки против фрикционной коррозии",
    rotating_flanges(7),
    symbols=_SYMBOLS,
)
def fretting_preload_n(least: float, A: float, z: float) -> float:
    return least * A / z


@formula("F0_l", "Preload against loosening", "Усилие затяжки по условию неослабления болта", rotating_flanges(19))
def loosening_preload_n(F_min: float) -> float:
    """F0 + F_min must be above 0, not at it: hence the next whole newton."""
    return floor(-F_min) + 1.0


@formula(
    "Δσ",
    "Stress of the loads at the face's edge",
    "Напряжение от нагрузок на краю стыка",
    rotating_flanges(25),
    name="edge_stress_mpa",
)
def pulled_edge_stress_mpa(D_out: float, M_x: float, M_y: float, J: float, F_T: float, A: float) -> float:
    return 1000 * D_out * (abs(M_x) + abs(M_y)) / (2 * J) + F_T / A


@alternative(pulled_edge_stress_mpa, rotating_flanges(20))
def pressed_edge_stress_mpa(D_out: float, M_x: float, M_y: float, J: float, F_x: float, A: float) -> float:
    return 1000 * D_out * (abs(M_x) + abs(M_y)) / (2 * J) - F_x / A


@formula(
    "F0_j",
    "Preload that keeps the joint closed",
    "Усилие затяжки по условию нераскрытия стыка",
    _OPENING,
    symbols=_SYMBOLS,
)
def closing_preload_n(least: float, chi_j: float, drop: float, A: float, z: float) -> float:
    return max((least + (1 - chi_j) * drop) * A / z, 0.0)


@formula(
    "F0_spl",
    "Preload that keeps the splines closed",
    "Усилие затяжки по условию нераскрытия шлицев",
    rotating_flanges(26),
)
def spline_preload_n(k_spl: float, F_spl: float, chi_j: float, F_max: float) -> float:
    return k_spl * F_spl + (1 - chi_j) * F_max


REQUIRED_PRELOAD = Quantity(
    "required_preload_n",
    "[F0]",
    Text("Required preload", "Требуемое усилие затяжки"),
    section(1),
    Text("the largest that a condition asks for", "наибольшее из требуемых по условиям"),
)
PRELOAD = Quantity(
    "preload_n",
    "F0",
    Text("Preload of a bolt", "Усилие затяжки болта"),
    section(1),
    Text("as given, or else the required one", "заданное, иначе требуемое"),
)
GOVERNING = Quantity(
    "governing_condition",
    "",
    Text("Condition that governs the preload", "Условие, определяющее затяжку"),
    section(1),
    Text("the check that asks for the most", "проверка, требующая наибольшей затяжки"),
)


@formula("σ_j0", "Pressure in the unloaded joint", "Напряжение в стыке от затяжки", rotating_flanges(6))
def joint_pressure_mpa(z: float, F0: float, A: float) -> float:
    return z * F0 / A


@formula("σ_j", "Least pressure left in the joint", "Остаточное напряжение в стыке", _OPENING, symbols=_SYMBOLS)
def residual_pressure_mpa(z: float, F0: float, A: float, chi_j: float, drop: float) -> float:
    return z * F0 / A - (1 - chi_j) * drop


@formula("F0_min", "Preload left in the least loaded bolt", "Наименьшее усилие затяжки", rotating_flanges(19))
def remaining_preload_n(F0: float, F_min: float) -> float:
    return F0 + F_min


SLIP = Criterion(
    "slip", Text("Friction carries the torque", "Момент передаётся трением"), "F0 ≥ F0_s, n", rotating_flanges(2)
)
FRETTING = Criterion(
    "fretting",
    Text("The joint does not fret", "Фрикционной коррозии в стыке нет"),
    "σ_j0 ≥ [σ_j], mpa",
    rotating_flanges(7),
)
PRELOAD_RESERVE = Criterion(
    "preload_reserve",
    Text("The preload has its reserve", "Запас по затяжке обеспечен"),
    "F0 ≥ F0_k, n",
    rotating_flanges(15),
)
LOOSENING = Criterion(
    "loosening", Text("No bolt comes loose", "Затяжка не ослабляется"), "F0 ≥ F0_l, n", rotating_flanges(19)
)
JOINT_OPENING = Criterion(
    "joint_opening", Text("The joint stays closed", "Стык не раскрывается"), "σ_j ≥ [σ_j], mpa", _OPENING
)
# On a wide face the edge can still be pressed, by (20) or (25), while nothing is left at the most loaded bolt.
CLOSED_AT_BOLT = Criterion("joint_opening", JOINT_OPENING.label, "F0 ≥ (1 − χ_j)·F_max, n", residual_force_n.clause)
SPLINE_OPENING = Criterion(
    "spline_opening",
    Text("The splines stay closed", "Стык шлицев не раскрывается"),
    "F_j ≥ k_spl·F_spl, n",
    rotating_flanges(27),
)

STEPS = (
    *(FRICTION, SLIP_SAFETY, LEAST_PRESSURE, PRELOAD_FACTOR, slip_preload_n, fretting_preload_n),
    *(closing_preload_n, opening_preload_n, loosening_preload_n, REQUIRED_PRELOAD, GOVERNING, PRELOAD),
    *(joint_pressure_mpa, residual_pressure_mpa, remaining_preload_n, residual_force_n, open_joint.RESIDUAL),
)
CRITERIA = (SLIP, FRETTING, JOINT_OPENING, CLOSED_AT_BOLT, PRELOAD_RESERVE, LOOSENING)
_OPENS = FailureMode("joint_opening", JOINT_OPENING.label, (JOINT_OPENING, CLOSED_AT_BOLT))
FAILURE_MODES = (SLIP, FRETTING, _OPENS, PRELOAD_RESERVE, LOOSENING)
_GOVERNS = {
    SLIP: Text("slip", "сцепление в стыке"),
    FRETTING: Text("fretting", "отсутствие фрикционной коррозии"),
    JOINT_OPENING: Text("opening of the joint", "нераскрытие стыка"),
    PRELOAD_RESERVE: Text("reserve of preload", "запас по затяжке"),
    LOOSENING: Text("loosening", "неослабление затяжки"),
    SPLINE_OPENING: Text("opening of the splines", "нераскрытие шлицев"),
}


class _Condition(NamedTuple):
    """`judged` gives the criterion's value and limit at a preload."""

    criterion: Criterion
    required: float
    judged: Callable[[float], tuple[float, float]]


def _on_preload(criterion: Criterion, required: float) -> _Condition:
    return _Condition(criterion, required, lambda preload: (preload, required))


def _slip(working: Working, given: JointInput, case: Case, shear: float, chi: float) -> _Condition:
    safety = report(working, SLIP_SAFETY, working.factor("slip_safety"))
    if case.opening and case.opening.pull:
        relieved = pressed_slip_preload_n if case.opening.presses else pulled_slip_preload_n
        required = working.step(relieved, safety, shear, given.friction, chi, case.opening.axial, case.layout.bolts)
    else:
        required = working.step(slip_preload_n, safety, shear, given.friction)

    def judged(preload: float) -> tuple[float, float]:
        if preload >= required and working.left_out(["friction"]):
            clamping = preload - required + slip_preload_n(safety, shear, given.friction)
            working.rests_on("friction", given.friction, safety * shear / clamping)
        return preload, required

    return _Condition(SLIP, required, judged)


def _edge_stress(working: Working, case: Case, opening: Opening, face: Face) -> float:
    inertia = working.step(joint_inertia_mm4, face.outer, face.inner, case.layout.bolts, face.hole, case.layout.circle)
    edge = pressed_edge_stress_mpa if opening.presses else pulled_edge_stress_mpa
    return working.step(edge, face.outer, opening.moment_x, opening.moment_y, inertia, opening.axial, face.area)


def _face_conditions(working: Working, case: Case, face: Face, chi: float) -> Iterator[_Condition]:
    bolts, area = case.layout.bolts, face.area
    least = report(working, LEAST_PRESSURE, working.factor("min_joint_pressure_mpa", at_least=True))
    yield _Condition(
        FRETTING,
        working.step(fretting_preload_n, least, area, bolts),
        lambda preload: (working.step(joint_pressure_mpa, bolts, preload, area), least),
    )
    if case.opening:
        drop = _edge_stress(working, case, case.opening, face)
        yield _Condition(
            JOINT_OPENING,
            working.step(closing_preload_n, least, chi, drop, area, bolts),
            lambda preload: (working.step(residual_pressure_mpa, bolts, preload, area, chi, drop), least),
        )


def _spline_condition(working: Working, loads: BoltLoads, chi: float) -> _Condition:
    share = constant(working, "spline_residual_ratio", "k_spl")

    def judged(preload: float) -> tuple[float, float]:
        residual = max(residual_force_n(preload, chi, loads.pull), 0.0)
        if residual < loads.splines and not isclose(residual, loads.splines):
            whole = spline_preload_n(1, loads.splines, chi, loads.pull)
            cause = _SPLINES_HALF_HELD.format(residual=residual, force=loads.splines, preload=ceil(whole))
            working.cannot_check(SPLINE_OPENING, ["preload_n"], cause)
        return residual, share * loads.splines

    return _Condition(SPLINE_OPENING, working.step(spline_preload_n, share, loads.splines, chi, loads.pull), judged)


def _conditions(
    working: Working, given: JointInput, case: Case, loads: BoltLoads, face: Face | None, chi: float
) -> Iterator[_Condition]:
    if face is None:
        working.rule_out(SLIP, FRETTING, _OPENS)  # the splines carry the torque, and (27) stands for the other two
        yield _spline_condition(working, loads, chi)
    else:
        working.rule_out(SPLINE_OPENING, *([] if case.opening else [_OPENS]))
        report(working, FRICTION, given.friction)
        if case.layout.fitted:
            working.ignore("slip_safety")
            working.rule_out(SLIP)
        else:
            yield _slip(working, given, case, loads.shear, chi)
        yield from _face_conditions(working, case, face, chi)
    if loads.pull:
        reserve = report(working, PRELOAD_FACTOR, working.factor("preload_factor"))
        yield _on_preload(PRELOAD_RESERVE, working.step(opening_preload_n, reserve, chi, loads.pull))
    else:
        working.ignore("preload_factor")
        working.rule_out(PRELOAD_RESERVE)
    if loads.least < 0:
        yield _on_preload(LOOSENING, working.step(loosening_preload_n, loads.least))
    else:
        working.rule_out(LOOSENING)


def write_preload(
    working: Working, given: JointInput, case: Case, loads: BoltLoads, face: Face | None, chi: float
) -> tuple[float, bool]:
    """The preload, checked against every condition, and whether the joint opens. A splined joint has no `face`."""
    conditions = list(_conditions(working, given, case, loads, face, chi))
    governing = max(conditions, key=lambda condition: condition.required)
    required = working.record(REQUIRED_PRELOAD, governing.required)
    working.record(GOVERNING, worded(governing.criterion.name, _GOVERNS[governing.criterion]))
    preload = working.record(PRELOAD, given.preload_n or required)
    relief = (1 - chi) * loads.pull
    opened = unclamped = preload < relief and not isclose(preload, relief)
    for criterion, _, judged in conditions:
        holds = working.check(criterion, *judged(preload))
        if criterion is SPLINE_OPENING and not holds:
            opened = True
        if criterion is JOINT_OPENING and holds and unclamped:
            working.checks.pop()
            working.check(CLOSED_AT_BOLT, preload, relief)
    if loads.least < 0:
        working.step(remaining_preload_n, preload, loads.least)
    if unclamped:
        working.record(open_joint.RESIDUAL, 0.0)
    elif case.opening:
        working.step(residual_force_n, preload, chi, loads.pull)
    if opened:
        working.warn(open_joint.SPLINES_OPEN if case.splines else open_joint.OPENS)
    return preload, opened
