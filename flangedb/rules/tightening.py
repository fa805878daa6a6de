"""The torque for a preload, or the preload from a torque; self-locking; the stress in tension with torsion."""

from dataclasses import replace
from math import pi, radians, sqrt, tan

from flangedb.errors import InputError
from flangedb.rules.core import (
    Calculation,
    Criterion,
    Inputs,
    MendOptions,
    Quantity,
    Sheet,
    formula,
    number,
    scaled,
    switch,
    words,
)
from flangedb.rules.shared import assumed_nut, bolt_stress, screw, screw_thread, strength, tensioned_bolt
from flangedb.rules.shared.screw_thread import NamedThread, ProfileInputs
from flangedb.rules.shared.tensioned_bolt import AS_GIVEN, TIGHTENED_JOINT
from flangedb.rules.shared.threads import THREAD, Thread, larger_threads, work_with_thread
from flangedb.text import Text, join

_TORQUE = screw.tightening_torque_nm.clause
_ASSUMED_HOLE_RATIO = 1.1

_PRELOAD = Text("Preload", "Усилие затяжки")
_SIZED = Text("Left out, the smallest metric one that passes.", "Если не задана — наименьшая подходящая метрическая.")
_ONE_OF_TWO = Text("Give the preload or the torque.", "Задайте усилие или момент затяжки.")
_TYPICAL = Text(
    "No source gives a value. The default is an assumption, typical of oiled steel.",
    "В источниках значение не приводится. По умолчанию — допущение, типичное для смазанной стали.",
)
_ASSUMED = Text(
    "Left out, {ratio}·d: an assumption, not from a source.",
    "По умолчанию {ratio}·d: это допущение, а не данные источника.",
)
_ROOT_HINT = Text(
    "Not for metric threads. Left out, the stresses are taken on the minor diameter d1.",
    "Кроме метрической резьбы. Если не задан, напряжения вычисляются по внутреннему диаметру d1.",
)
_LOCK_HINT = Text("Turn it off for a screw that may run back.", "Отключите для винта, которому оно не нужно.")

_NEITHER = Text(
    "give preload_n (--preload-n) or torque_nm (--torque-nm)",
    "задайте preload_n (--preload-n) или torque_nm (--torque-nm)",
)
_BOTH = Text(
    "preload_n and torque_nm are both given; give one, and the other is found",
    "заданы и preload_n, и torque_nm; задайте одно из двух, второе будет найдено",
)
_ONLY_METRIC_IS_SIZED = Text(
    "thread: required for this profile, like Tr40x7; only a metric thread can be left to be chosen",
    "thread: для этого профиля резьбу нужно задать, например Tr40х7; подбирается только метрическая",
)
_SMALL_HOLE = Text(
    "hole_diameter_mm: {hole} must be at least the thread's diameter, {diameter}",
    "hole_diameter_mm: {hole} — нужно не меньше наружного диаметра резьбы {diameter}",
)
_NO_NUT_FACE = Text(
    "across_flats_mm: {flats} must be above the hole under the nut, hole_diameter_mm = {hole}",
    "across_flats_mm: {flats} — нужно больше отверстия под гайкой hole_diameter_mm = {hole}",
)
_LARGE_ROOT = Text(
    "root_diameter_mm: {root} must be at most the minor diameter, {minor}",
    "root_diameter_mm: {root} — нужно не больше внутреннего диаметра резьбы {minor}",
)
_NO_ROOT = Text(
    "The stresses are taken on d1. Clearance at the root makes the core thinner and the stresses higher: "
    "give --root-diameter-mm.",
    "Напряжения вычислены по d1. Из-за зазора во впадине стержень тоньше, а напряжения выше: "
    "задайте --root-diameter-mm.",
)


class _Setting(Inputs):
    thread: str | None = words("Thread", "Резьба", None, hint=join(" ", [screw_thread.ANY_THREAD, _SIZED]))
    preload_n: float | None = number("F0", *_PRELOAD, None, gt=0, hint=_ONE_OF_TWO)
    torque_nm: float | None = number("T", "Tightening torque", "Момент затяжки", None, gt=0, hint=_ONE_OF_TWO)
    thread_friction: float = number("f", "Friction in the thread", "Трение в резьбе", 0.15, ge=0, le=1, hint=_TYPICAL)
    nut_friction: float = number(
        "f_nut", "Friction under the nut", "Трение на торце гайки", 0.15, ge=0, le=1, hint=_TYPICAL
    )
    across_flats_mm: float | None = number(
        "S",
        "Nut's width across flats",
        "Размер гайки под ключ",
        None,
        gt=0,
        hint=_ASSUMED.format(ratio=assumed_nut.across_flats_mm(1.0)),
    )
    hole_diameter_mm: float | None = number(
        "d_h",
        "Hole under the nut",
        "Диаметр отверстия под гайкой",
        None,
        gt=0,
        hint=_ASSUMED.format(ratio=_ASSUMED_HOLE_RATIO),
    )
    must_self_lock: bool = switch("Self-locking is required", "Требуется самоторможение", True, hint=_LOCK_HINT)


class TighteningInput(ProfileInputs, tensioned_bolt.BoltStrengthInputs, _Setting):
    """A thread, its friction, and either the preload or the torque."""

    root_diameter_mm: float | None = number(
        "d3", "Root diameter of the screw", "Диаметр винта по дну впадины", None, gt=0, hint=_ROOT_HINT
    )


@formula("F0", *_PRELOAD, _TORQUE, name="preload_n", symbols={"rho": "ρ′"})
def preload_from_torque(T: float, d2: float, psi: float, rho: float, f_nut: float, S: float, d_h: float) -> float:
    return 4000 * T / (2 * d2 * tan(radians(psi + rho)) + f_nut * (S + d_h))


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
PRELOAD = Quantity("preload_n", "F0", _PRELOAD, AS_GIVEN)
_LOCKING = Text("Equilibrium of the loaded thread", "Равновесие нагруженной резьбы")
SELF_LOCKS = Quantity("self_locking", "", Text("Self-locking", "Самоторможение"), _LOCKING, Text("ψ ≤ ρ′", "ψ ≤ ρ′"))

SELF_LOCKING = Criterion(
    "self_locking",
    Text("The load does not turn the thread back", "Резьба самотормозящаяся"),
    *("ψ", "≤", "ρ′", "deg"),
    _LOCKING,
)
STATIC_STRENGTH = replace(bolt_stress.STATIC_STRENGTH, value_symbol="σ_e")


def _evaluate(given: TighteningInput, sheet: Sheet) -> None:
    if given.preload_n is None and given.torque_nm is None:
        raise InputError(_NEITHER, "preload_n")
    if given.preload_n is not None and given.torque_nm is not None:
        raise InputError(_BOTH, "torque_nm")
    if given.thread is not None:
        thread = screw_thread.name_thread(sheet.catalog, given.thread, given.profile)
        sheet.record(screw_thread.DESIGNATION, thread.name)
        _tighten(sheet, given, thread)
        return
    if given.profile not in (None, "metric"):
        raise InputError(_ONLY_METRIC_IS_SIZED, "thread")

    def work(own: Sheet, row: Thread) -> None:
        _tighten(own, given, NamedThread("metric", row.diameter_mm, row.pitch_mm, 1, row))

    work_with_thread(sheet, None, work)


def _nut_face(sheet: Sheet, given: TighteningInput, diameter: float) -> tuple[float, float]:
    flats = given.across_flats_mm or sheet.assume("across_flats_mm", round(assumed_nut.across_flats_mm(diameter), 6))
    hole = given.hole_diameter_mm or sheet.assume("hole_diameter_mm", round(_ASSUMED_HOLE_RATIO * diameter, 6))
    if hole < diameter:
        raise InputError(_SMALL_HOLE.format(hole=hole, diameter=diameter), "hole_diameter_mm")
    if flats <= hole:
        raise InputError(_NO_NUT_FACE.format(flats=flats, hole=hole), "across_flats_mm")
    return flats, hole


def _tighten(sheet: Sheet, given: TighteningInput, thread: NamedThread) -> None:
    mean, minor, lead = screw_thread.write_dimensions(sheet, thread, given)
    flats, hole = _nut_face(sheet, given, thread.diameter_mm)
    flank = screw.take_flank(sheet, thread.profile)
    friction = sheet.step(screw.friction_angle_deg, given.thread_friction, flank)
    screw.require_turnable(lead, friction)
    sheet.record(SELF_LOCKS, lead <= friction)
    if given.must_self_lock:
        sheet.check(SELF_LOCKING, lead, friction)

    if given.torque_nm is None:
        preload = sheet.record(PRELOAD, given.preload_n or 0.0)
    else:
        preload = sheet.step(
            preload_from_torque, given.torque_nm, mean, lead, friction, given.nut_friction, flats, hole
        )
    in_thread = sheet.step(screw.thread_torque_nm, preload, mean, lead, friction)
    under_nut = sheet.step(screw.nut_torque_nm, preload, given.nut_friction, flats, hole)
    sheet.step(screw.tightening_torque_nm, in_thread, under_nut)

    root = _root_diameter(sheet, given, thread, minor)
    tension = sheet.step(tensile_stress_at_root if root else tensile_stress_mpa, preload, root or minor)
    torsion = sheet.step(torsion_stress_at_root if root else torsion_stress_mpa, in_thread, root or minor)
    equivalent = sheet.step(equivalent_stress_mpa, tension, torsion)
    sheet.step(twist_factor, equivalent, tension)
    sheet.check(STATIC_STRENGTH, equivalent, tensioned_bolt.write_allowable_stress(sheet, given))


def _root_diameter(sheet: Sheet, given: TighteningInput, thread: NamedThread, minor: float) -> float | None:
    """The core's diameter, where the user's takes the place of d1."""
    root = given.root_diameter_mm
    if thread.metric:
        sheet.ignore("root_diameter_mm")
        return None
    if root is None:
        sheet.warn(_NO_ROOT)
    elif root > round(minor, 9):
        raise InputError(_LARGE_ROOT.format(root=root, minor=minor), "root_diameter_mm")
    return root


def _mend_options(given: TighteningInput, sheet: Sheet) -> MendOptions:
    if given.thread is not None:
        thread = screw_thread.name_thread(sheet.catalog, given.thread, given.profile)
        if thread.starts > 1:
            yield [{"thread": thread._replace(starts=1).name}]
        elif thread.metric:
            yield larger_threads(sheet, thread.name)
    yield from tensioned_bolt.strength_mends(sheet, given)
    for name in ("preload_n", "torque_nm"):
        if setting := getattr(given, name):
            yield scaled(name, setting, up=False)
    if given.must_self_lock and not sheet.results["self_locking"]:
        yield scaled("thread_friction", max(given.thread_friction, 0.02), most=1)


CALCULATION = Calculation(
    name="tightening",
    title=Text("Tightening torque and preload", "Момент и усилие затяжки"),
    summary=Text(
        "The torque for a preload or the preload from a torque, self-locking, and the equivalent stress.",
        "Момент по усилию затяжки или усилие по моменту, самоторможение и эквивалентное напряжение.",
    ),
    model=TighteningInput,
    evaluate=_evaluate,
    steps=(
        THREAD,
        *screw_thread.STEPS,
        screw.friction_angle_deg,
        SELF_LOCKS,
        preload_from_torque,
        PRELOAD,
        screw.thread_torque_nm,
        screw.nut_torque_nm,
        screw.tightening_torque_nm,
        tensile_stress_mpa,
        tensile_stress_at_root,
        torsion_stress_mpa,
        torsion_stress_at_root,
        equivalent_stress_mpa,
        twist_factor,
        strength.allowable_stress_mpa,
    ),
    headline=(
        "thread",
        "preload_n",
        "tightening_torque_nm",
        "thread_torque_nm",
        "nut_torque_nm",
        "equivalent_stress_mpa",
        "self_locking",
    ),
    failure_modes=(SELF_LOCKING, STATIC_STRENGTH),
    example={"thread": "M24", "preload_n": 8000, "thread_friction": 0.1},
    notes=(
        Text(
            "The torque is only as good as the friction assumed. The torque under the nut is not in the lecture. "
            "Self-locking holds under a steady load; against vibration the nut still needs locking.",
            "Точность момента определяется принятым трением. Момента на торце гайки в лекции нет. "
            "Самоторможение обеспечено при постоянной нагрузке; при вибрации гайку всё равно нужно стопорить.",
        ),
    ),
    mend_options=_mend_options,
)
