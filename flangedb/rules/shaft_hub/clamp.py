"""A split or slit hub clamped on a plain shaft by screws."""

from math import pi
from typing import Literal

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common import strength
from flangedb.rules.common.bolt_stress import (
    FRICTION_FIELD,
    STATIC_STRENGTH,
    TWIST_FACTOR_FIELD,
    loaded_stress_mpa,
    tightened_stress_mpa,
)
from flangedb.rules.common.clauses import GEOMETRY
from flangedb.rules.common.given_factors import doubt_factor, doubt_grip
from flangedb.rules.common.threads import THREAD, Thread, larger_threads, take, thread_field, work_with_thread
from flangedb.rules.core import Calculation, Criterion, FailureMode, MendOptions, Working, alternative, formula, scaled
from flangedb.rules.core.fields import Inputs, choice, factor, number
from flangedb.rules.shaft_hub import clamp_parts, hub_friction, hub_stress
from flangedb.rules.shaft_hub.hub_friction import LECTURE_REBUILT, sliding_force_n
from flangedb.rules.shaft_hub.screws import take_screw_diameter

_MOST_SCREWS = 100
_HUBS = {"split": Text("split", "разъёмная"), "slit": Text("slit", "с прорезью")}
_PER_SIDE = Text(
    "Half the screws of a split hub; all those of a slit hub.",
    "Половина винтов разъёмной ступицы; все винты ступицы с прорезью.",
)
_SPAN = Text(
    "Across the shaft; for a slit hub, twice the distance from the shaft's axis to the screws.",
    "Поперёк вала; для ступицы с прорезью — удвоенное расстояние от оси вала до винтов.",
)
_FOR_PRESSURE = Text("Needed for the pressure.", "Нужна для расчёта давления.")
_WHOLE_LOAD = Text(
    "The default is an assumption on the safe side: the screw takes all of the extra load.",
    "По умолчанию — допущение в запас: винт воспринимает всю дополнительную нагрузку.",
)


class ClampInput(Inputs):
    """The load and the shaft. The hub's length gives the pressure, and the screws' span their extra load."""

    torque_nm: float = number("T", "Torque", "Вращающий момент", 0.0, ge=0)
    axial_force_n: float = number("F_a", "Axial force", "Осевая сила", 0.0, ge=0)
    shaft_diameter_mm: float = number("d", "Shaft diameter", "Диаметр вала", gt=0)
    bolts_per_side: int = number(
        "z", "Screws on one side", "Число винтов с одной стороны", 1, ge=1, le=_MOST_SCREWS, hint=_PER_SIDE
    )
    hub: Literal["split", "slit"] = choice("Hub", "Ступица", _HUBS, "split")
    friction: float = FRICTION_FIELD
    slip_safety: float | None = hub_friction.hub_slip_safety_field(sourced=False)
    slit_factor: float | None = factor(
        "k", "Extra preload of a slit hub", "Коэффициент увеличения затяжки при прорези", "slit_hub_factor", ge=1
    )
    length_mm: float | None = number("l", "Length of the hub", "Длина клеммы", None, gt=0, hint=_FOR_PRESSURE)
    allowable_pressure_mpa: float | None = hub_friction.ALLOWABLE_PRESSURE_FIELD
    bolt_span_mm: float | None = number(
        "L", "Distance between the screws", "Расстояние между винтами", None, gt=0, hint=_SPAN
    )
    load_factor: float = number("χ", "Load factor", "Коэффициент внешней нагрузки", 1.0, ge=0, le=1, hint=_WHOLE_LOAD)
    hub_diameter_mm: float | None = hub_stress.hub_diameter_field(clamp_parts.TO_BE_CHOSEN)
    lug_thickness_mm: float | None = clamp_parts.LUG_THICKNESS_FIELD
    hub_yield_mpa: float | None = hub_stress.hub_yield_field(clamp_parts.MILD_STEEL)
    shaft_bore_mm: float = hub_stress.SHAFT_BORE_FIELD
    shaft_yield_mpa: float | None = hub_stress.shaft_yield_field(clamp_parts.MILD_STEEL)
    thread: str | None = thread_field()
    strength_class: str = strength.STRENGTH_CLASS_FIELD
    bolt_yield_mpa: float | None = strength.BOLT_YIELD_FIELD
    tightening: strength.Tightening = strength.TIGHTENING_FIELD
    static_safety: float | None = strength.STATIC_SAFETY_FIELD
    twist_factor: float | None = TWIST_FACTOR_FIELD


@formula("F0", "Preload of one screw", "Сила затяжки одного винта", LECTURE_REBUILT, name="preload_n")
def split_preload_n(s: float, F_Sigma: float, f: float, z: float) -> float:
    return s * F_Sigma / (2 * pi * f * z)


@alternative(split_preload_n, LECTURE_REBUILT)
def slit_preload_n(k: float, s: float, F_Sigma: float, f: float, z: float) -> float:
    return k * s * F_Sigma / (2 * pi * f * z)


@formula("p", *hub_friction.PRESSURE, LECTURE_REBUILT, symbols={"length": "l"})
def pressure_mpa(z: float, F0: float, d: float, length: float) -> float:
    return 2 * z * F0 / (d * length)


@formula("F_T", "Extra load on a screw from the torque", "Дополнительная нагрузка винта от момента", LECTURE_REBUILT)
def extra_bolt_force_n(T: float, z: float, L: float) -> float:
    return 1000 * T / (2 * z * L)


@formula("l_z", "Length that the screws take", "Длина, занимаемая винтами", GEOMETRY)
def screw_row_mm(z: float, d_b: float) -> float:
    """Socket heads of 1.5 diameters, side by side."""
    return 1.5 * z * d_b


NO_SLIP = FailureMode("no_slip", Text("The clamp does not slip", "Сцепление клеммы с валом обеспечено"))
SCREW_ROOM = Criterion(
    "screw_room",
    Text("The screws fit in one row along the hub", "Винты помещаются в один ряд по длине клеммы"),
    "l_z ≤ l, mm",
    GEOMETRY,
)
_LOADED_STRESS = loaded_stress_mpa.variant(symbols={"F_max": "F_T"})

_NO_LOAD = message(
    "<torque_nm> or <axial_force_n> must be above 0<? (--torque-nm, --axial-force-n)>",
    "<torque_nm> или <axial_force_n> должно быть больше 0<? (--torque-nm, --axial-force-n)>",
)
_SPAN_INSIDE_SHAFT = message(
    "<bolt_span_mm = {span}> must be above <shaft_diameter_mm = {shaft}>",
    "<bolt_span_mm = {span}>, а нужно больше <shaft_diameter_mm = {shaft}>",
)
_SCREWS_CUT_SHAFT = message(
    "screws {thread} cut into the shaft: <bolt_span_mm> is {span} and must be above {limit}",
    "винты {thread} врезаются в вал: <bolt_span_mm = {span}>, а нужно больше {limit}",
)
_NO_SPAN = Text(
    "The screws are sized without their extra load from the torque.",
    "Винты рассчитаны без дополнительной нагрузки от момента.",
)
_THICKER_THAN_SHAFT = Text(
    "Screws {thread} are no thinner than the shaft: take more or stronger screws, or another kind of joint.",
    "Винты {thread} не тоньше вала: увеличьте их число или прочность либо выберите другое соединение.",
)


def _extra_load(given: ClampInput, working: Working) -> float | None:
    span = given.bolt_span_mm
    if span is None:
        working.ignore("load_factor")
        if given.torque_nm:
            working.cannot_check(STATIC_STRENGTH, ["bolt_span_mm"], _NO_SPAN)
        return None
    if span <= given.shaft_diameter_mm:
        raise InputError(_SPAN_INSIDE_SHAFT.format(span=span, shaft=given.shaft_diameter_mm), "bolt_span_mm")
    if given.torque_nm:
        doubt_factor(working, STATIC_STRENGTH, "load_factor")
    return working.step(extra_bolt_force_n, given.torque_nm, given.bolts_per_side, span)


def _size_screws(given: ClampInput, working: Working, preload: float, extra: float | None) -> None:
    shaft, span, length, count = given.shaft_diameter_mm, given.bolt_span_mm, given.length_mm, given.bolts_per_side
    allowable = strength.allowable_stress(
        working, strength.yield_strength(working, given, proportional=(STATIC_STRENGTH,)), given.tightening
    )
    twist = working.factor("twist_factor")

    def work(own: Working, thread: Thread) -> None:
        if span is not None and span <= (limit := shaft + thread.diameter_mm):
            raise InputError(_SCREWS_CUT_SHAFT.format(thread=thread.thread, span=span, limit=limit), "bolt_span_mm")
        minor = take(own, thread, "minor_diameter_mm")
        if extra is None:
            stress = own.step(tightened_stress_mpa, twist, preload, minor)
        else:
            stress = own.step(_LOADED_STRESS, twist, preload, given.load_factor, extra, minor)
        own.check(STATIC_STRENGTH, stress, allowable)

    chosen = work_with_thread(working, given.thread, work)
    if length is not None:
        working.check(SCREW_ROOM, working.step(screw_row_mm, count, take_screw_diameter(working, chosen)), length)
    if chosen.diameter_mm >= shaft:
        working.warn(_THICKER_THAN_SHAFT.format(thread=chosen.thread))


def _evaluate(given: ClampInput, working: Working) -> None:
    if not given.torque_nm and not given.axial_force_n:
        raise InputError(_NO_LOAD, "torque_nm")
    diameter, count = given.shaft_diameter_mm, given.bolts_per_side
    load = working.step(sliding_force_n, given.torque_nm, diameter, given.axial_force_n)
    safety = working.factor("slip_safety", at_least=True)
    if given.hub == "slit":
        preload = working.step(slit_preload_n, working.factor("slit_factor"), safety, load, given.friction, count)
    else:
        working.ignore("slit_factor")
        preload = working.step(split_preload_n, safety, load, given.friction, count)
    working.rule_out(NO_SLIP)  # the preload was set by the load
    doubt_grip(working, NO_SLIP, given.friction, "taper_slip_safety")
    length, span = given.length_mm, given.bolt_span_mm
    pressure = None if length is None else working.step(pressure_mpa, count, preload, diameter, length)
    if pressure is not None:
        hub_friction.check_pressure(
            working, pressure, given.allowable_pressure_mpa, given.hub_yield_mpa, given.shaft_yield_mpa
        )
        clamp_parts.check_wall(working, given, pressure)
    clamp_parts.check_shaft(working, given, pressure)
    extra = _extra_load(given, working)
    if length is not None and span is not None:
        clamp_parts.check_lugs(working, given, preload, extra or 0.0, span, length)
    _size_screws(given, working, preload, extra)


def _mend_options(given: ClampInput, working: Working) -> MendOptions:
    failed = working.failed.keys()
    if failed & {STATIC_STRENGTH, SCREW_ROOM}:
        yield larger_threads(working, given.thread)
        yield strength.stronger_bolts(working, given)
        yield [{"tightening": "controlled"}]
        yield scaled("bolts_per_side", given.bolts_per_side, whole=True, most=_MOST_SCREWS)
        if given.bolt_span_mm is not None:
            yield scaled("bolt_span_mm", given.bolt_span_mm, most=2 * given.bolt_span_mm)
    if hub_stress.HUB_STRENGTH in failed:
        yield from hub_stress.thicker_hub(given)
    if clamp_parts.LUG_STRENGTH in failed and given.lug_thickness_mm is not None:
        yield scaled("lug_thickness_mm", given.lug_thickness_mm)
    yield from hub_stress.stronger_parts(working, given)
    if failed != {STATIC_STRENGTH} and given.length_mm is not None:
        yield scaled("length_mm", given.length_mm)
    yield scaled("shaft_diameter_mm", given.shaft_diameter_mm, most=2 * given.shaft_diameter_mm)


CALCULATION = Calculation(
    name="clamp",
    title=Text("Clamp joint", "Клеммовое соединение"),
    summary=Text(
        "The preload and size of the screws that clamp a split or slit hub on a shaft, and the contact pressure.",
        "Сила затяжки и размер винтов клеммы с разъёмной ступицей или с прорезью, давление на валу.",
    ),
    model=ClampInput,
    evaluate=_evaluate,
    steps=(
        sliding_force_n,
        split_preload_n,
        slit_preload_n,
        pressure_mpa,
        extra_bolt_force_n,
        *clamp_parts.STEPS,
        strength.allowable_stress_mpa,
        THREAD,
        _LOADED_STRESS,
        tightened_stress_mpa,
        screw_row_mm,
    ),
    headline=("preload_n", "thread", "pressure_mpa", "extra_bolt_force_n"),
    failure_modes=(
        NO_SLIP,
        hub_friction.CONTACT_PRESSURE.needing("length_mm", "allowable_pressure_mpa"),
        *clamp_parts.FAILURE_MODES,
        STATIC_STRENGTH,
        SCREW_ROOM.needing("length_mm"),
    ),
    example={
        "torque_nm": 200,
        "axial_force_n": 2000,
        "shaft_diameter_mm": 40,
        "bolts_per_side": 2,
        "hub": "split",
        "friction": 0.15,
        "length_mm": 50,
        "allowable_pressure_mpa": 60,
        "bolt_span_mm": 70,
        "hub_diameter_mm": 56,
        "lug_thickness_mm": 16,
        "hub_yield_mpa": 240,
        "shaft_yield_mpa": 280,
    },
    notes=(
        hub_friction.REBUILT_NOTE,
        Text(
            "The hub is taken as flexible and closely fitted, so that it presses evenly all round. A stiff hub with "
            "clearance touches along two lines and needs π/2 times the preload. The pressure in a slit hub is found "
            "from its whole preload, which errs high. The wall is checked as a ring, and a lug as a cantilever from "
            "the shaft; the bending that the lugs pass into the wall is not included.",
            "Клемма считается податливой и плотно пригнанной: давление равномерно по всей окружности. Жёсткая клемма с "
            "зазором касается вала по двум линиям и требует затяжки в π/2 раза больше. Давление в клемме с прорезью "
            "найдено по полной силе затяжки, в запас. Стенка проверяется как кольцо, прилив — как консоль от "
            "поверхности вала; изгиб стенки от приливов не учитывается.",
        ),
        hub_stress.NOTE,
    ),
    mend_options=_mend_options,
)
