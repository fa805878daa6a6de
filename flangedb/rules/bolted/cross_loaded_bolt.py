"""One bolt under a force across its axis: held by friction in a clearance hole, or fitted and in shear."""

from collections.abc import Callable
from itertools import chain
from math import pi, sqrt
from typing import Literal

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common import assumed_nut, bolt_stress, joint_fit, strength, tensioned_bolt
from flangedb.rules.common.bolt_stress import SHEAR_STRENGTH, STATIC_STRENGTH
from flangedb.rules.common.clauses import threaded_joints
from flangedb.rules.common.given_factors import doubt_grip
from flangedb.rules.common.threads import THREAD, Thread, larger_threads, take, work_with_thread
from flangedb.rules.core import Criterion, MendOptions, Quantity, Working, formula, scaled
from flangedb.rules.core.fields import Inputs, choice, number

CROSS_FORCE = threaded_joints("cross force", "поперечная сила")
_PROJECTED_AREA = Text("Mean pressure on the hole's projected area", "Среднее давление на проекцию отверстия")

_FITS = {"clearance": Text("with clearance", "с зазором"), "fitted": Text("fitted", "без зазора")}
_SHANK = Text("Shank diameter of a fitted bolt", "Диаметр стержня призонного болта")
_SHANK_HINT = Text(
    "Left out, assumed equal to the thread's diameter, the least that it can be.",
    "Если не задан, принимается равным наружному диаметру резьбы — наименьшему возможному.",
)
_FACES_HINT = Text("1 for two parts, 2 for a part between two others.", "1 для двух деталей, 2 для трёх.")
_THICKNESS_HINT = Text(
    "For fitted bolts: the length of shank in the parts pulled one way; take the way that has less.",
    "Для призонных болтов: длина стержня в деталях, сдвигаемых в одну сторону; меньшая из двух.",
)
_BEARING_HINT = Text(
    "Of the weaker of bolt and part. No source gives a value.",
    "Для менее прочного из материалов болта и детали. В источниках значение не приводится.",
)
_THIN_SHANK = message(
    "<shank_diameter_mm:> {shank} must be at least the diameter of the thread {thread}, or the bolt cannot be put in",
    "<shank_diameter_mm:> {shank} — нужно не меньше наружного диаметра резьбы {thread}, иначе болт не вставить",
)
_ABOVE_THE_BOLT = message(
    "<allowable_bearing_mpa = {allowed}> is above the bolt's own yield strength, {strength} MPa.",
    "<allowable_bearing_mpa = {allowed}> больше предела текучести самого болта, {strength} МПа.",
)
_NOT_THIS_BOLT = message(
    "<shank_diameter_mm = {shank}> does not suit a bolt {thread} with clearance. For a fitted bolt, "
    "give <--fit fitted>.",
    "<shank_diameter_mm = {shank}> не соответствует болту {thread} с зазором. "
    "Для призонного болта задайте <--fit fitted>.",
)
BOLTS_ONLY = Text(
    "The bolts and their holes are judged, not the parts: their section between the holes and out to the edge "
    "needs a check of its own.",
    "Проверяются болты и отверстия, но не детали: их сечения между отверстиями и до кромки нужно проверить отдельно.",
)


class _JointInputs(Inputs):
    fit: Literal["clearance", "fitted"] = choice("Bolts in their holes", "Установка болтов", _FITS, "clearance")
    joint_faces: int = number("i", "Number of joint faces", "Число стыков", 1, ge=1, le=100, hint=_FACES_HINT)
    friction: float = bolt_stress.FRICTION_FIELD
    slip_safety: float | None = bolt_stress.SLIP_SAFETY_FIELD


class _FittedInputs(Inputs):
    shank_diameter_mm: float | None = number("d0", *_SHANK, None, gt=0, hint=_SHANK_HINT)
    shear_allowance_ratio: float | None = strength.SHEAR_ALLOWANCE_FIELD
    bearing_length_mm: float | None = number(
        "l_b", "Bearing length of the shank", "Длина смятия стержня", None, gt=0, hint=_THICKNESS_HINT
    )
    allowable_bearing_mpa: float | None = number(
        "[σ_b]",
        "Allowable bearing stress",
        "Допускаемое напряжение смятия",
        None,
        gt=0,
        le=strength.METAL_YIELD["le"],
        hint=_BEARING_HINT,
    )


class CrossLoadedBoltInputs(_FittedInputs, tensioned_bolt.TensionedBoltInputs, _JointInputs):
    """The joint and its bolt, of either fit."""


@formula("F_s", "Force on a bolt in one joint face", "Сдвигающая сила на болт в одном стыке", CROSS_FORCE)
def face_force_n(F_b: float, i: float) -> float:
    return F_b / i


@formula("d0_min", "Least shank diameter", "Наименьший диаметр стержня", CROSS_FORCE, symbols={"t": "[τ]"})
def required_shank_diameter_mm(F_s: float, t: float) -> float:
    return sqrt(4 * F_s / (pi * t))


@formula("σ_b", "Bearing stress", "Напряжение смятия", _PROJECTED_AREA)
def bearing_stress_mpa(F_b: float, d0: float, l_b: float) -> float:
    return F_b / (d0 * l_b)


@formula("F_f", "Friction force in one joint face", "Сила трения в одном стыке", CROSS_FORCE)
def friction_force_n(f: float, F0: float) -> float:
    return f * F0


preload_n = bolt_stress.slip_preload_n.variant(name="preload_n", clause=CROSS_FORCE)
bolt_stress_mpa = bolt_stress.tightened_stress_mpa.variant(clause=tensioned_bolt.TIGHTENED_JOINT)
shear_stress_mpa = bolt_stress.shear_stress_mpa.variant(clause=CROSS_FORCE)
largest_hole_mm = joint_fit.largest_hole_mm.variant(symbols={"d_thr": "d"})
SHANK = Quantity(
    "shank_diameter_mm",
    "d0",
    _SHANK,
    tensioned_bolt.AS_GIVEN,
    Text("as given, or the thread's diameter", "заданный или равный диаметру резьбы"),
)
BEARING = Criterion(
    "bearing",
    Text("The shank and the hole are not crushed", "Прочность на смятие обеспечена"),
    "σ_b ≤ [σ_b], mpa",
    _PROJECTED_AREA,
)
NO_SLIP = Criterion(
    "no_slip",
    Text("The joint does not slip at that preload", "При этой затяжке стык не сдвигается"),
    "F_s ≤ F_f, n",
    CROSS_FORCE,
)
HOLE_BEARING = BEARING.needing("bearing_length_mm", "allowable_bearing_mpa")

STEPS = (
    face_force_n,
    preload_n,
    friction_force_n,
    strength.allowable_stress_mpa,
    tensioned_bolt.design_force_n,
    tensioned_bolt.required_minor_diameter_mm,
    strength.allowable_shear_mpa,
    required_shank_diameter_mm,
    THREAD,
    bolt_stress_mpa,
    SHANK,
    shear_stress_mpa,
    bearing_stress_mpa,
    assumed_nut.across_flats_mm,
    largest_hole_mm,
)
HEADLINE = ("thread", "preload_n", "bolt_stress_mpa", "shank_diameter_mm", "shear_stress_mpa", "bearing_stress_mpa")
FAILURE_MODES = (STATIC_STRENGTH, NO_SLIP, SHEAR_STRENGTH, HOLE_BEARING, joint_fit.NUT_SEAT)

CheckRoom = Callable[[Working, float], None]
"""Judges the room for bolts of this diameter. Raises InputError if their holes overlap."""


def write_bolt(
    working: Working, given: CrossLoadedBoltInputs, force: float, check_room: CheckRoom = lambda *_: None
) -> float:
    """Check, or size, the bolt that carries `force` over all its joint faces. Returns the bolt's diameter."""
    per_face = working.step(face_force_n, force, given.joint_faces)
    if given.fit == "clearance":
        return _write_with_clearance(working, given, per_face, check_room)
    return _write_fitted(working, given, force, per_face, check_room)


def _write_with_clearance(
    working: Working, given: CrossLoadedBoltInputs, per_face: float, check_room: CheckRoom
) -> float:
    working.ignore(*_FittedInputs.model_fields)
    working.rule_out(SHEAR_STRENGTH, HOLE_BEARING, joint_fit.NUT_SEAT)
    preload = working.step(preload_n, working.factor("slip_safety"), per_face, given.friction)
    grip = working.step(friction_force_n, given.friction, preload)
    allowed = tensioned_bolt.allowable_tension(working, given, given.tightening)
    twist = working.factor("twist_factor")
    design_force = working.step(tensioned_bolt.design_force_n, twist, preload)
    working.step(tensioned_bolt.required_minor_diameter_mm, design_force, allowed)

    def work(own: Working, thread: Thread) -> None:
        stress = own.step(bolt_stress_mpa, twist, preload, take(own, thread, "minor_diameter_mm"))
        own.check(STATIC_STRENGTH, stress, allowed)
        check_room(own, take(own, thread, "diameter_mm"))

    thread = work_with_thread(working, given.thread, work)
    if working.check(NO_SLIP, per_face, grip):
        doubt_grip(working, NO_SLIP, given.friction)
    shank = given.shank_diameter_mm
    if shank is not None and not thread.minor_diameter_mm <= shank <= thread.diameter_mm:
        working.cannot_check(STATIC_STRENGTH, ["fit"], _NOT_THIS_BOLT.format(shank=shank, thread=thread.thread))
    return thread.diameter_mm


def _write_fitted_strength(working: Working, given: CrossLoadedBoltInputs) -> float:
    """Write [τ], and hold the allowable bearing stress to the bolt's own steel."""
    yield_mpa = strength.yield_strength(working, given, proportional=(SHEAR_STRENGTH,))
    if (bearing := given.allowable_bearing_mpa) is not None:
        if bearing > yield_mpa:
            needs = ["allowable_bearing_mpa", *working.left_out(["bearing_length_mm"])]
            working.cannot_check(HOLE_BEARING, needs, _ABOVE_THE_BOLT.format(allowed=bearing, strength=yield_mpa))
        elif strength.strength_is_assumed(working, given):
            working.rests_on("bolt_yield_mpa", yield_mpa, bearing)
    return strength.allowable_shear(working, yield_mpa)


def _write_fitted(
    working: Working, given: CrossLoadedBoltInputs, force: float, per_face: float, check_room: CheckRoom
) -> float:
    working.ignore("friction", "slip_safety", "twist_factor", "tightening", "static_safety")
    working.rule_out(STATIC_STRENGTH, NO_SLIP)
    allowed = _write_fitted_strength(working, given)
    working.step(required_shank_diameter_mm, per_face, allowed)

    def check_shank(own: Working, shank: float, thread_diameter: float) -> None:
        own.record(SHANK, shank)
        own.check(SHEAR_STRENGTH, own.step(shear_stress_mpa, per_face, shank), allowed)
        if given.bearing_length_mm is not None:
            bearing = own.step(bearing_stress_mpa, force, shank, given.bearing_length_mm)
            if given.allowable_bearing_mpa is not None:
                own.check(BEARING, bearing, given.allowable_bearing_mpa)
        check_room(own, shank)
        if shank == thread_diameter:
            own.rule_out(joint_fit.NUT_SEAT)
            return
        flats = own.step(assumed_nut.across_flats_mm, thread_diameter)
        own.check(joint_fit.NUT_SEAT, shank, own.step(largest_hole_mm, flats, thread_diameter))

    def work(own: Working, thread: Thread) -> None:
        diameter, shank = take(own, thread, "diameter_mm"), given.shank_diameter_mm
        if shank is None:
            shank = own.assume("shank_diameter_mm", diameter)
        elif shank < diameter:
            raise InputError(_THIN_SHANK.format(shank=shank, thread=thread.thread), "shank_diameter_mm")
        check_shank(own, shank, diameter)

    if given.thread is None and given.shank_diameter_mm is not None:
        check_shank(working, given.shank_diameter_mm, given.shank_diameter_mm)
        return given.shank_diameter_mm
    thread = work_with_thread(working, given.thread, work)
    return given.shank_diameter_mm or thread.diameter_mm


def mend_options(given: CrossLoadedBoltInputs, working: Working) -> MendOptions:
    """A larger or stronger bolt, a fitted one, or a longer bearing."""
    if given.fit == "clearance":
        yield from tensioned_bolt.bolt_mends(working, given)
        yield ({"fit": "fitted", **thread} for thread in chain([{}], larger_threads(working, given.thread)))
        return
    if given.shank_diameter_mm is None:
        yield from tensioned_bolt.bolt_mends(working, given)
    else:
        yield scaled("shank_diameter_mm", given.shank_diameter_mm)
        yield larger_threads(working, given.thread)
        yield strength.stronger_bolts(working, given)
    if given.bearing_length_mm is not None:
        yield scaled("bearing_length_mm", given.bearing_length_mm)
