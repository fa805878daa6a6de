"""The torque for a preload or the preload from a torque, judged by VDI 2230 or by the lecture; self-locking."""

from dataclasses import replace
from math import pi, radians, sqrt, tan

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.bolted import screw_thread
from flangedb.rules.bolted.screw_thread import Dimensions, NamedThread
from flangedb.rules.bolted.screw_thread import ProfileInputs as ProfileInputs
from flangedb.rules.bolted.torquing import core_section, inputs, nut, vdi
from flangedb.rules.bolted.torquing.inputs import TighteningInput as TighteningInput
from flangedb.rules.common import bolt_stress, joint_fit, screw, strength, tensioned_bolt
from flangedb.rules.common.nut_stresses import NUT_PRESSURE
from flangedb.rules.common.tensioned_bolt import AS_GIVEN, TIGHTENED_JOINT
from flangedb.rules.common.threads import THREAD, Thread, larger_threads, work_with_thread
from flangedb.rules.core import (
    Calculation,
    Criterion,
    FailureMode,
    MendOptions,
    Quantity,
    Working,
    alternative,
    formula,
    scaled,
)
from flangedb.rules.core.declarations import note_about, worded

_TORQUE = screw.tightening_torque_nm.clause
_BY_NUT_FACTOR = Text("Definition of the nut factor", "Определение коэффициента закручивания")
_BY_VDI = worded("vdi-2230", Text("VDI 2230: 90 % of the proof stress", "VDI 2230: 90 % предела текучести"))
_BY_LECTURE = worded("lecture", Text("the lecture: a safety on yield", "лекция: запас по текучести"))

_NEITHER = message(
    "give thread<? (--thread)>, <preload_n><? (--preload-n)> or <torque_nm><? (--torque-nm)>",
    "задайте <thread><? (--thread)>, <preload_n><? (--preload-n)> или <torque_nm><? (--torque-nm)>",
)
_NO_TORQUE = message(
    "<torque_nm:> a tensioner applies no torque; give its pull as <preload_n>",
    "<torque_nm:> натяжитель не создаёт момента; задайте его усилие как <preload_n>",
)
_BOTH = message(
    "<preload_n> and <torque_nm> are both given; give one, and the other is found",
    "заданы и <preload_n>, и <torque_nm>; задайте одно из двух, второе будет найдено",
)
_ONLY_METRIC_IS_SIZED = message(
    "<thread:> required for this profile, like Tr40x7; only a metric thread can be left to be chosen",
    "<thread:> для этого профиля резьбу нужно задать, например Tr40х7; подбирается только метрическая",
)


@formula("F0", *inputs.PRELOAD, _TORQUE, name="preload_n", symbols={"rho": "ρ′"})
def preload_from_torque(T: float, d2: float, psi: float, rho: float, f_nut: float, S: float, d_h: float) -> float:
    return 4000 * T / (2 * d2 * tan(radians(psi + rho)) + f_nut * (S + d_h))


@alternative(preload_from_torque, _BY_NUT_FACTOR)
def preload_by_nut_factor(T: float, K: float, d: float) -> float:
    return 1000 * T / (K * d)


@alternative(preload_from_torque, TIGHTENED_JOINT, symbols={"s": "[σ]", "rho": "ρ′"})
def preload_from_stress(s: float, d_c: float, d2: float, psi: float, rho: float) -> float:
    return s * pi * d_c**2 / (4 * sqrt(1 + 3 * (2 * d2 * tan(radians(psi + rho)) / d_c) ** 2))


@alternative(screw.tightening_torque_nm, _BY_NUT_FACTOR)
def torque_by_nut_factor(K: float, F0: float, d: float) -> float:
    return K * F0 * d / 1000


@alternative(screw.nut_torque_nm, _BY_NUT_FACTOR)
def remaining_torque(T: float, T_t: float) -> float:
    return T - T_t


@formula("τ", "Torsional stress", "Напряжение кручения", TIGHTENED_JOINT)
def torsion_stress_mpa(T_t: float, d1: float) -> float:
    return 16000 * T_t / (pi * d1**3)


@formula("σ_e", "Equivalent stress", "Эквивалентное напряжение", TIGHTENED_JOINT)
def equivalent_stress_mpa(sigma_t: float, tau: float) -> float:
    return sqrt(sigma_t**2 + 3 * tau**2)


@formula("β", "Equivalent over tensile stress", "Коэффициент скручивания болта", TIGHTENED_JOINT)
def twist_factor(sigma_e: float, sigma_t: float) -> float:
    return sigma_e / sigma_t


tensile_stress_mpa = tensioned_bolt.tensile_stress_mpa.variant(clause=TIGHTENED_JOINT, symbols={"F": "F0"})
tensile_stress_at_root = tensile_stress_mpa.variant(symbols={"F": "F0", "d1": "d3"})
torsion_stress_at_root = torsion_stress_mpa.variant(symbols={"d1": "d3"})
tensile_stress_at_undercut = tensile_stress_mpa.variant(symbols={"F": "F0", "d1": "d_T"})
torsion_stress_at_undercut = torsion_stress_mpa.variant(symbols={"d1": "d_T"})
_STRESSES_AT = {
    "d1": (tensile_stress_mpa, torsion_stress_mpa),
    "d3": (tensile_stress_at_root, torsion_stress_at_root),
    "d_T": (tensile_stress_at_undercut, torsion_stress_at_undercut),
}
_PRELOAD_FROM_STRESS_AT = {
    core: preload_from_stress.variant(symbols={**preload_from_stress.symbols, "d_c": core}) for core in _STRESSES_AT
}
METHOD = Quantity(
    "strength_method",
    "",
    Text("Judged by", "Метод проверки"),
    AS_GIVEN,
    Text(
        "VDI 2230 for a single-start metric thread, unless the lecture's safety on yield is asked for",
        "VDI 2230 для однозаходной метрической резьбы, если не запрошен запас по текучести по лекции",
    ),
)
PRELOAD = Quantity("preload_n", "F0", inputs.PRELOAD, AS_GIVEN)
_LOCKING = Text("Equilibrium of the loaded thread", "Равновесие нагруженной резьбы")
SELF_LOCKS = Quantity("self_locking", "", Text("Self-locking", "Самоторможение"), _LOCKING, Text("ψ ≤ ρ′", "ψ ≤ ρ′"))

SELF_LOCKING = Criterion(
    "self_locking", Text("The load does not turn the thread back", "Резьба самотормозящаяся"), "ψ ≤ ρ′, deg", _LOCKING
)
STATIC_STRENGTH = replace(bolt_stress.STATIC_STRENGTH, statement="σ_e ≤ [σ], mpa")
_BOLT_HOLDS = FailureMode(STATIC_STRENGTH.name, STATIC_STRENGTH.label, (STATIC_STRENGTH, vdi.STRENGTH))


def _evaluate(given: TighteningInput, working: Working) -> None:
    if given.preload_n is None and given.torque_nm is None:
        if given.thread is None:
            raise InputError(_NEITHER, "preload_n")
        working.judge_nothing()
    if given.preload_n is not None and given.torque_nm is not None:
        raise InputError(_BOTH, "torque_nm")
    if given.thread is not None:
        thread = screw_thread.name_thread(working.catalog, given.thread, given.profile)
        working.record(screw_thread.DESIGNATION, thread.name)
        _tighten(working, given, thread)
        return
    if given.profile not in (None, "metric"):
        raise InputError(_ONLY_METRIC_IS_SIZED, "thread")

    def work(own: Working, row: Thread) -> None:
        _tighten(own, given, NamedThread("metric", row.diameter_mm, row.pitch_mm, 1, row))

    work_with_thread(working, None, work)


def _tighten(working: Working, given: TighteningInput, thread: NamedThread) -> None:
    bolt = thread.metric if thread.starts == 1 and given.tightening is None and given.static_safety is None else None
    working.record(METHOD, _BY_VDI if bolt else _BY_LECTURE)
    pulled = bolt is not None and given.tightening_method == "tensioner"
    if pulled and given.torque_nm is not None:
        raise InputError(_NO_TORQUE, "torque_nm")
    dimensions = mean, minor, lead = screw_thread.write_dimensions(working, thread, given)
    face = nut.read_nut(working, given, thread, mean)
    friction = working.step(screw.friction_angle_deg, face.thread_friction, screw.take_flank(working, thread.profile))
    screw.require_turnable(lead, friction)
    working.record(SELF_LOCKS, lead <= friction)
    if given.must_self_lock:
        working.check(SELF_LOCKING, lead, friction)
    else:
        working.rule_out(SELF_LOCKING)
    core_symbol, core = core_section.thinnest(working, given, thread, minor)

    if bolt:
        section = vdi.write_section(working, given, bolt, mean, None if pulled else face.thread_friction)
        working.step(vdi.allowable_preload_n, *section)
    else:
        yield_mpa = strength.yield_strength(working, given, proportional=(STATIC_STRENGTH,))
        kind = given.tightening or "controlled"  # a torque is measured, so a given safety is held to that range
        if given.tightening is None and given.static_safety is None:
            kind = working.assume("tightening", "uncontrolled")
        allowed = strength.allowable_stress(working, yield_mpa, kind)

    if given.preload_n is not None:
        preload = working.record(PRELOAD, given.preload_n)
    elif given.torque_nm is None and bolt:
        preload = working.step(vdi.recommended_preload_n, *section)
    elif given.torque_nm is None:
        preload = working.step(_PRELOAD_FROM_STRESS_AT[core_symbol], allowed, core, mean, lead, friction)
    elif given.nut_factor is not None:
        preload = working.step(preload_by_nut_factor, given.torque_nm, given.nut_factor, thread.diameter_mm)
    else:
        arguments = (given.torque_nm, mean, lead, friction, face.face_friction, face.flats, face.hole)
        preload = working.step(preload_from_torque, *arguments)

    if pulled:
        working.ignore("nut_factor", "nut_friction")
    else:
        in_thread = _write_torque(working, given, thread, dimensions, face, friction, preload)
        equivalent = _write_elastic_stress(working, core_symbol, core, preload, in_thread)
    if bolt:
        vdi.check_bolt(working, given, section, preload)
    else:
        working.check(STATIC_STRENGTH, equivalent, allowed)
        working.ignore("tightening_method", "tightening_factor")
    vdi.check_seat(working, given, preload, face.flats, face.hole)


def _write_torque(
    working: Working,
    given: TighteningInput,
    thread: NamedThread,
    dimensions: Dimensions,
    face: nut.Nut,
    friction: float,
    preload: float,
) -> float:
    """Write the torque and its two parts; return that in the thread."""
    mean, _, lead = dimensions
    in_thread = working.step(screw.thread_torque_nm, preload, mean, lead, friction)
    if given.nut_factor is None:
        under_nut = working.step(screw.nut_torque_nm, preload, face.face_friction, face.flats, face.hole)
        working.step(screw.tightening_torque_nm, in_thread, under_nut)
    else:
        torque = working.step(torque_by_nut_factor, given.nut_factor, preload, thread.diameter_mm)
        if working.step(remaining_torque, torque, in_thread) < 0:
            raise nut.small_nut_factor(given)
    return in_thread


def _write_elastic_stress(working: Working, core_symbol: str, core: float, preload: float, in_thread: float) -> float:
    tensile, torsional = _STRESSES_AT[core_symbol]
    tension = working.step(tensile, preload, core)
    equivalent = working.step(equivalent_stress_mpa, tension, working.step(torsional, in_thread, core))
    working.step(twist_factor, equivalent, tension)
    return equivalent


def _mend_options(given: TighteningInput, working: Working) -> MendOptions:
    if given.thread is not None:
        thread = screw_thread.name_thread(working.catalog, given.thread, given.profile)
        if thread.starts > 1:
            yield [{"thread": thread._replace(starts=1).name}]
        elif thread.metric:
            yield larger_threads(working, thread.name)
    yield strength.stronger_bolts(working, given)
    if working.results["strength_method"] == _BY_LECTURE and given.static_safety is None:
        yield [{"tightening": "controlled"}]
    for name in ("preload_n", "torque_nm"):
        if setting := getattr(given, name):
            yield scaled(name, setting, up=False)
    if given.must_self_lock and not working.results["self_locking"]:
        yield scaled("thread_friction", max(given.thread_friction, 0.02), most=1)


CALCULATION = Calculation(
    name="tightening",
    title=Text("Tightening torque and preload", "Момент и усилие затяжки"),
    summary=Text(
        "The torque for a preload, the preload from a torque, or both recommended; the bolt's strength by VDI 2230.",
        "Момент по усилию затяжки, усилие по моменту или рекомендуемые значения; прочность болта по VDI 2230.",
    ),
    model=TighteningInput,
    evaluate=_evaluate,
    steps=(
        THREAD,
        METHOD,
        *screw_thread.STEPS,
        nut.largest_hole_mm,
        screw.friction_angle_deg,
        SELF_LOCKS,
        preload_from_torque,
        preload_by_nut_factor,
        *_PRELOAD_FROM_STRESS_AT.values(),
        PRELOAD,
        *(screw.thread_torque_nm, screw.nut_torque_nm, screw.tightening_torque_nm),
        *(torque_by_nut_factor, remaining_torque),
        *(stress for pair in _STRESSES_AT.values() for stress in pair),
        equivalent_stress_mpa,
        twist_factor,
        strength.allowable_stress_mpa,
        *vdi.STEPS,
    ),
    headline=(
        "thread",
        "preload_n",
        "tightening_torque_nm",
        "thread_torque_nm",
        "nut_torque_nm",
        "preload_low_n",
        "allowable_preload_n",
        "self_locking",
        "strength_method",
    ),
    failure_modes=(SELF_LOCKING, _BOLT_HOLDS, NUT_PRESSURE, joint_fit.NUT_SEAT, nut.PRELOAD_FOLLOWS),
    example={"thread": "M24", "preload_n": 8000, "thread_friction": 0.1},
    notes=(
        message(
            "The torque is only as good as the friction assumed: with less friction it stretches the bolt more. "
            "The nut is taken as a standard one of the bolt's class; for another, see `flangedb calc thread`. "
            "Against vibration it still needs locking.",
            "Точность момента определяется принятым трением: при меньшем трении он нагрузит болт сильнее. "
            "Гайка принята стандартной, того же класса, что и болт; для иной см. `flangedb calc thread`. "
            "При вибрации её всё равно нужно стопорить.",
        ),
        note_about(
            "assembly_stress_mpa",
            message(
                "Only the assembly is judged: the load in service must fit in what is left. "
                "F0 is the top of the scatter. A shaftline bolt has its own limits: see `flangedb calc preload`.",
                "Проверяется только затяжка: рабочая нагрузка должна уложиться в оставшийся запас. "
                "F0 — верхняя граница разброса. У болтов валопровода свои пределы: см. `flangedb calc preload`.",
            ),
        ),
    ),
    mend_options=_mend_options,
)
