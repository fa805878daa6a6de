"""The strength of the most loaded bolt."""

from math import pi
from typing import NamedTuple

from flangedb.base.text import Text, message
from flangedb.rules.common import bolt_stress, strength
from flangedb.rules.common.bolt_stress import bolt_force_max_n
from flangedb.rules.common.clauses import GEOMETRY, rotating_flanges, threaded_joints
from flangedb.rules.common.threads import Thread, take
from flangedb.rules.core import Criterion, Quantity, Working, alternative, formula
from flangedb.rules.rotating import compliance, fatigue, given_shear, open_joint
from flangedb.rules.rotating.case import Case
from flangedb.rules.rotating.inputs import FATIGUE_FIELDS, JointInput
from flangedb.rules.rotating.loads import BoltLoads
from flangedb.rules.rotating.seat import Seat
from flangedb.rules.rotating.values import listed, place, report

_FIT_TOLERANCE_MM = 0.1
_RELIEVED = place("(4), less the clamping that the axial pull takes", "(4) с учётом разгрузки стыка осевой силой")
_TURNS = threaded_joints("shear of the thread", "срез витков резьбы")
_NOT_FITTED = message(
    "No part of <shank_steps_mm> fills the hole of {hole} mm, so the bolt is not a fitted one.",
    "Ни один участок <shank_steps_mm> не заполняет отверстие {hole} мм, то есть болт не призонный.",
)

YIELD = listed("bolt_yield_mpa", "σ_y", "Yield strength of the bolts", "Предел текучести болтов")
STATIC_SAFETY = listed("static_safety", "[S]", "Safety on yield", "Запас статической прочности")
shear_stress_mpa = bolt_stress.shear_stress_mpa.variant(symbols={"F_s": "F_s1"})


@formula("F_s1", "Shear load on a fitted bolt", "Сдвигающая нагрузка призонного болта", rotating_flanges(4))
def fitted_shear_n(T: float, z1: float, D_m: float, z: float, f: float, F0: float) -> float:
    return max(2000 * T / (z1 * D_m) - z * f * F0 / z1, 0.0)


@formula("F_s2", "Shear load with the axial pull counted", "Сдвигающая нагрузка с учётом осевой силы", _RELIEVED)
def relieved_shear_n(T: float, z1: float, D_m: float, z: float, f: float, F0: float, chi_j: float, F_p: float) -> float:
    return max(2000 * T / (z1 * D_m) - f * max(z * F0 - (1 - chi_j) * F_p, 0.0) / z1, 0.0)


@formula("τ_t", "Shear stress in the thread's turns", "Напряжение среза витков резьбы", _TURNS)
def thread_shear_mpa(F_b: float, d1: float, l_e: float) -> float:
    """0.87 is the share of a pitch that a triangular thread fills."""
    return F_b / (pi * d1 * 0.87 * l_e)


@alternative(fitted_shear_n, open_joint.CLAUSE)
def unaided_shear_n(T: float, z1: float, D_m: float) -> float:
    """How much friction an open joint keeps is not known, so none is counted."""
    return 2000 * T / (z1 * D_m)


PULL = Quantity(
    "axial_pull_n", "F_p", Text("Axial force that opens the joint", "Осевая сила, раскрывающая стык"), GEOMETRY
)
WEAKEST = Quantity(
    "weakest_diameter_mm",
    "d_min",
    Text("Diameter of the bolt's weakest section", "Диаметр наименьшего сечения болта"),
    GEOMETRY,
    Text("the undercut or the thinnest part of the shank", "проточка или самый тонкий участок стержня"),
)
ENGAGED = Quantity(
    "engaged_length_mm",
    "l_e",
    Text("Engaged length of the thread", "Длина свинчивания"),
    GEOMETRY,
    Text("the nut's height, or a stud's screwed-in end if shorter", "высота гайки или, если он короче, конец шпильки"),
)
_SAME = {"d1": "d_min"}
_tightened_waist = bolt_stress.tightened_stress_mpa.variant(symbols=_SAME)
_loaded_waist = bolt_stress.loaded_stress_mpa.variant(symbols=_SAME)
_open_waist = open_joint.bolt_stress_mpa.variant(symbols=_SAME)
_relieved_stress = shear_stress_mpa.variant(
    name="relieved_shear_stress_mpa",
    symbol="τ2",
    label=Text("Shear stress with the axial pull counted", "Напряжение среза с учётом осевой силы"),
    symbols={"F_s": "F_s2"},
)

RELIEVED_SHEAR = Criterion(
    "relieved_shear_strength",
    Text(
        "The fitted bolt holds with the friction that the pull leaves",
        "Призонный болт выдерживает срез при разгруженном стыке",
    ),
    "τ2 ≤ [τ], mpa",
    _RELIEVED,
)
THREAD_SHEAR = Criterion(
    "thread_shear",
    Text("The thread does not strip", "Прочность витков резьбы на срез обеспечена"),
    "τ_t ≤ [τ], mpa",
    _TURNS,
)
STEPS = (
    *(YIELD, STATIC_SAFETY, strength.allowable_stress_mpa, strength.allowable_shear_mpa, bolt_force_max_n),
    *(WEAKEST, bolt_stress.loaded_stress_mpa, bolt_stress.tightened_stress_mpa, _tightened_waist, _loaded_waist),
    *(open_joint.bolt_force_max_n, open_joint.bolt_stress_mpa, _open_waist, *fatigue.STEPS),
    *(fitted_shear_n, unaided_shear_n, PULL, relieved_shear_n, shear_stress_mpa),
    *(_relieved_stress, ENGAGED, thread_shear_mpa),
)
_IN_TENSION = (bolt_stress.STATIC_STRENGTH,)
_PROPORTIONAL_TO_YIELD = (*_IN_TENSION, bolt_stress.SHEAR_STRENGTH, RELIEVED_SHEAR, THREAD_SHEAR)
FAILURE_MODES = (*_PROPORTIONAL_TO_YIELD, fatigue.FATIGUE)


class Material(NamedTuple):
    """What the bolts allow. None stands for a kind of load that the case does not have."""

    yield_mpa: float
    tension: float
    shear: float | None
    endurance: fatigue.Endurance | None


class Bolt(NamedTuple):
    """One size of bolt, tightened. `chi` is the load factor for the bolt and `chi_joint` that for the joint."""

    thread: Thread
    seat: Seat
    preload: float
    chi: float
    chi_joint: float
    opened: bool


def _engaged_length(given: JointInput) -> float | None:
    """None where the nut and the stud's end are left as standard ones, which are as strong as the bolt."""
    lengths = given.nut_height_mm, given.stud_depth_mm if given.fastener == "stud" else None
    return min(filter(None, lengths), default=None)


def read_material(working: Working, given: JointInput, case: Case, loads: BoltLoads) -> Material:
    """Put the allowable stresses in the working."""
    cyclic = loads.greatest > loads.least
    default = strength.SHAFTLINE_BOLT_YIELD_MPA if case.layout.row else None
    classed = cyclic and not (default and strength.strength_is_assumed(working, given))
    proportional = _IN_TENSION if case.allowable_shear else _PROPORTIONAL_TO_YIELD
    yield_mpa = strength.yield_strength(
        working, given, class_used=classed, proportional=proportional, default_mpa=default
    )
    report(working, YIELD, yield_mpa)
    tension = strength.allowable_stress(working, yield_mpa, given.tightening)
    report(working, STATIC_SAFETY, working.factor("static_safety", f"static_safety_{given.tightening}"))
    sheared = case.layout.fitted or _engaged_length(given)
    if not sheared or case.allowable_shear:
        working.ignore("shear_allowance_ratio")
    if not sheared and case.allowable_shear:
        working.ignore("allowable_shear_mpa")
    if not cyclic:
        working.ignore(*FATIGUE_FIELDS)
        working.rule_out(fatigue.FATIGUE)
    if sheared and case.allowable_shear:
        shear: float | None = given_shear.take(working, given, case.allowable_shear, yield_mpa)
    else:
        shear = strength.allowable_shear(working, yield_mpa) if sheared else None
    return Material(yield_mpa, tension, shear, fatigue.read_endurance(working, given, yield_mpa) if cyclic else None)


def _check_shear(working: Working, given: JointInput, case: Case, bolt: Bolt, allowed: float) -> None:
    layout, hole, steps = case.layout, bolt.seat.hole, given.shank_steps_mm
    joint = case.torque, layout.fitted, layout.circle, layout.bolts, given.friction, bolt.preload
    if bolt.opened:
        force = working.step(unaided_shear_n, case.torque, layout.fitted, layout.circle)
    else:
        force = working.step(fitted_shear_n, *joint)
    working.check(bolt_stress.SHEAR_STRENGTH, working.step(shear_stress_mpa, force, hole), allowed)
    if not bolt.opened and case.opening and case.opening.pull:  # (4) counts friction on the whole preload
        force = working.step(relieved_shear_n, *joint, bolt.chi_joint, working.record(PULL, case.opening.pull))
        working.check(RELIEVED_SHEAR, working.step(_relieved_stress, force, hole), allowed)
    if steps is not None and all(diameter < hole - _FIT_TOLERANCE_MM for _, diameter in steps):
        working.cannot_check(bolt_stress.SHEAR_STRENGTH, ["shank_steps_mm"], _NOT_FITTED.format(hole=hole))


def _check_tension(
    working: Working, given: JointInput, case: Case, loads: BoltLoads, bolt: Bolt, allowed: float
) -> float:
    """Returns the greatest force in the bolt."""
    steps, minor = given.shank_steps_mm or [], bolt.thread.minor_diameter_mm
    compliance.require_steps(steps, bolt.seat.hole)
    weakest = min(minor, case.layout.undercut or minor, *(diameter for _, diameter in steps))
    waisted = weakest < minor
    if waisted:
        working.record(WEAKEST, weakest)
    twist, preload, chi = working.factor("twist_factor"), bolt.preload, bolt.chi
    if bolt.opened:
        force = working.step(open_joint.bolt_force_max_n, preload, chi, loads.pull, loads.splines)
        stress = working.step(_open_waist if waisted else open_joint.bolt_stress_mpa, force, twist, preload, weakest)
    elif case.opening:
        force = working.step(bolt_force_max_n, preload, chi, loads.pull)
        loaded = _loaded_waist if waisted else bolt_stress.loaded_stress_mpa
        stress = working.step(loaded, twist, preload, chi, loads.pull, weakest)
    else:
        force = report(working, bolt_force_max_n, preload)
        stress = working.step(
            _tightened_waist if waisted else bolt_stress.tightened_stress_mpa, twist, preload, weakest
        )
    working.check(bolt_stress.STATIC_STRENGTH, stress, allowed)
    return force


def check_strength(
    working: Working, given: JointInput, case: Case, loads: BoltLoads, material: Material, bolt: Bolt
) -> float:
    """Tension, fatigue, and shear of the shank and of the thread. Returns the greatest force in the bolt."""
    thread, _, preload, chi, chi_joint, opened = bolt
    minor = take(working, thread, "minor_diameter_mm")
    force = _check_tension(working, given, case, loads, bolt, material.tension)
    if material.endurance:  # in the thread, whose notch is far sharper than an undercut's
        if opened:
            least = working.step(open_joint.bolt_force_min_n, preload, chi, chi_joint, loads.least, loads.splines)
            cycle = fatigue.open_cycle(working, force, least, preload, minor)
        else:
            cycle = fatigue.closed_cycle(working, loads, preload, chi, minor)
        fatigue.check_fatigue(working, given, material.endurance, cycle, thread.diameter_mm, material.yield_mpa)
    working.rule_out(RELIEVED_SHEAR)  # unless an axial force pulls on fitted bolts
    if material.shear and case.layout.fitted:
        _check_shear(working, given, case, bolt, material.shear)
    else:
        working.rule_out(bolt_stress.SHEAR_STRENGTH)
    if material.shear and (engaged := _engaged_length(given)):
        working.check(
            THREAD_SHEAR, working.step(thread_shear_mpa, force, minor, working.record(ENGAGED, engaged)), material.shear
        )
    else:
        working.rule_out(THREAD_SHEAR)
    return force
