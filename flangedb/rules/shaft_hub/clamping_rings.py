"""A hub held on a plain shaft by pairs of conical clamping rings, tightened from one side."""

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common import strength
from flangedb.rules.common.bolt_stress import FRICTION_FIELD
from flangedb.rules.common.bolt_stress import STATIC_STRENGTH as STATIC_STRENGTH
from flangedb.rules.common.given_factors import doubt_factor, doubt_grip
from flangedb.rules.core import Calculation, Criterion, MendOptions, Working, scaled
from flangedb.rules.core.fields import Inputs, factor, number
from flangedb.rules.shaft_hub import hub_friction, hub_stress, rings, screws
from flangedb.rules.shaft_hub.hub_friction import AXIAL_PRELOAD, LECTURE, PRESSURE, sliding_force_n

_MOST_PAIRS = 10
_RING_YIELD_MPA = 800.0  # ours: the table ring_steels has only the hardness
_RING_STEEL = Text(
    "Left out, 800 MPa: our own assumption. The lecture gives the steels and 45 to 50 HRC, but no strength.",
    "Если не задан — 800 МПа: наше допущение. В лекции даны марки стали и твёрдость 45…50 HRC, но не прочность.",
)
_FROM_MAKER = Text(
    "From the rings' maker; the lecture's table is lost.", "По данным изготовителя; таблица лекции утрачена."
)
_FOR_THE_HUB = Text("Needed to check the rings and the hub.", "Нужен для проверки колец и ступицы.")
_PRELOAD = Text("Give this or the pressure to check a tightening.", "Для проверки затяжки задайте её или давление.")
_PRESSURE = Text(
    "On the shaft under the first pair. Left out, what the load needs; with no load, the lecture's rating.",
    "На валу под первой парой. Если не задано — необходимое для нагрузки, а без нагрузки — номинальное по лекции.",
)


class _Rings(Inputs):
    torque_nm: float = number("T", "Torque", "Вращающий момент", 0.0, ge=0)
    axial_force_n: float = number("F_a", "Axial force", "Осевая сила", 0.0, ge=0)
    shaft_diameter_mm: float = number("d", "Shaft diameter", "Диаметр вала", gt=0)
    ring_length_mm: float = number("l", "Contact length of a ring", "Рабочая длина кольца", gt=0, hint=_FROM_MAKER)
    pair_count: int = number("n", "Pairs of rings", "Число пар колец", 1, ge=1, le=_MOST_PAIRS)
    ring_slope: float | None = factor(
        "tan α", "Slope of the rings' cone", "Уклон конуса колец", "ring_slope", gt=0, le=1
    )
    friction: float = FRICTION_FIELD
    slip_safety: float | None = hub_friction.hub_slip_safety_field(sourced=False)
    closing_force_n: float | None = number(
        "F_c", "Force that closes the clearances", "Сила выборки зазоров", None, ge=0, hint=_FROM_MAKER
    )
    preload_n: float | None = number("F0", *AXIAL_PRELOAD, None, gt=0, hint=_PRELOAD)
    pressure_mpa: float | None = number("p", *PRESSURE, None, gt=0, hint=_PRESSURE)
    allowable_pressure_mpa: float | None = hub_friction.ALLOWABLE_PRESSURE_FIELD
    ring_diameter_mm: float | None = number(
        "D", "Outside diameter of the rings", "Наружный диаметр колец", None, gt=0, hint=_FOR_THE_HUB
    )
    ring_yield_mpa: float | None = number(
        "σ_yr", "Yield strength of the rings", "Предел текучести колец", None, hint=_RING_STEEL, **strength.STEEL_YIELD
    )


class ClampingRingsInput(screws.PressedHubInputs, _Rings):
    """The rings' size, and a load, a tightening or both."""


NO_SLIP = Criterion(
    "no_slip", Text("The rings do not slip", "Сцепление колец с валом обеспечено"), "F_Σ ≤ [F], n", LECTURE
)
_RINGS = hub_stress.ThickRings(hub_pressure="p_h", hub_bore="D", shaft="d", twisted="d", pull="F_z")

_BOTH = message("give <preload_n> or <pressure_mpa>, not both", "задайте либо <preload_n>, либо <pressure_mpa>")
_NOT_ABOVE = message(
    "<{name} = {value}> must be above <{other} = {limit}>", "<{name} = {value}>, а нужно больше <{other} = {limit}>"
)
_NO_CLOSING_FORCE = message(
    "The force that closes the clearances is left out, so the rings need more than F0: give <--closing-force-n>.",
    "Сила выборки зазоров не учтена, поэтому кольцам нужна затяжка больше F0: задайте <--closing-force-n>.",
)
_CONE_TOO_HIGH = Text(
    "Their cone rises by l·tan α = {rise} mm in a gap of {gap} mm.",
    "Подъём конуса l·tg α = {rise} мм при зазоре {gap} мм.",
)
_UNUSUAL = Text(
    "{what} is {ratio} of the shaft's diameter; the lecture recommends {low} to {high}.",
    "{what} составляет {ratio} диаметра вала; в лекции рекомендуется от {low} до {high}.",
)
_MAY_JAM = Text(
    "tan α is below 2·f: the rings may stay jammed when released.",
    "tg α меньше 2·f: после снятия затяжки кольца могут остаться заклиненными.",
)
_ABOVE_LECTURE = Text(
    "At this friction a pair carries {ratio} of the one before; the lecture counts on only about {lecture}.",
    "При таком трении пара передаёт {ratio} нагрузки предыдущей; по лекции — лишь около {lecture}.",
)


def _require_above(name: str, value: float, other: str, limit: float) -> None:
    if value <= limit:
        raise InputError(_NOT_ABOVE.format(name=name, value=value, other=other, limit=limit), name)


def _warn_of_proportion(working: Working, what: Text, ratio: float, row: str) -> None:
    limits, ratio = working.design_factor(row), float(f"{ratio:.3g}")
    if not limits["low"] <= ratio <= limits["high"]:
        working.warn(_UNUSUAL.format(what=what, ratio=ratio, low=limits["low"], high=limits["high"]))


def _check_rings(given: ClampingRingsInput, working: Working, pressure: float, preload: float) -> None:
    shaft, outer, criterion = given.shaft_diameter_mm, given.ring_diameter_mm, rings.RING_STRENGTH
    if outer is None:
        stress = working.step(rings.least_ring_stress_mpa, pressure)
    else:
        stress = working.step(rings.ring_stress_mpa, pressure, preload, outer, shaft)
    limit = given.ring_yield_mpa or working.assume("ring_yield_mpa", _RING_YIELD_MPA)
    if outer is None:
        if stress <= limit:  # the least stress can only show a failure
            return
        working.cannot_check(criterion, ["ring_diameter_mm"])
    working.check(criterion, stress, limit)
    if given.ring_yield_mpa is None:
        working.rests_on("ring_yield_mpa", limit, stress)


def _judge_gap(given: ClampingRingsInput, working: Working, slope: float) -> None:
    shaft, outer = given.shaft_diameter_mm, given.ring_diameter_mm
    if outer is None:
        if given.hub_diameter_mm is not None:
            _require_above("hub_diameter_mm", given.hub_diameter_mm, "shaft_diameter_mm", shaft)
        working.rule_out(rings.RINGS_FIT)  # nothing to contradict; the rings' strength asks for the diameter
        return
    _require_above("ring_diameter_mm", outer, "shaft_diameter_mm", shaft)
    gap, rise = round((outer - shaft) / 2, 3), round(given.ring_length_mm * slope, 3)
    _warn_of_proportion(working, Text("The radial gap", "Кольцевой зазор"), gap / shaft, "ring_gap_ratio")
    if rise > gap:
        cause = _CONE_TOO_HIGH.format(rise=rise, gap=gap)
        working.cannot_check(rings.RINGS_FIT, ["ring_length_mm", "ring_diameter_mm"], cause)
    else:
        working.rule_out(rings.RINGS_FIT)


def _tighten(
    given: ClampingRingsInput, working: Working, slope: float, load: float, pairs: float, safety: float
) -> tuple[float, float]:
    """The first pair's pressure and the preload: as given, or as the load needs, or at the lecture's rating."""
    diameter, length, friction = given.shaft_diameter_mm, given.ring_length_mm, given.friction
    closing = given.closing_force_n or 0.0
    if given.closing_force_n is None:
        working.assume("closing_force_n", closing)
    else:
        working.rule_out(rings.CLEARANCES_CLOSE)
    if given.preload_n is not None:
        if given.pressure_mpa is not None:
            raise InputError(_BOTH, "pressure_mpa")
        _require_above("preload_n", given.preload_n, "closing_force_n", closing)
        preload = working.record(hub_friction.GIVEN_PRELOAD, given.preload_n)
        return working.step(
            rings.pressure_from_preload_mpa, preload, closing, diameter, length, slope, friction
        ), preload
    if given.pressure_mpa is None and load:
        pressure = working.step(rings.pressure_for_load_mpa, safety, load, diameter, length, friction, pairs)
    else:
        stated = given.pressure_mpa or working.factor("pressure_mpa", "ring_pressure_mpa")
        pressure = working.record(hub_friction.GIVEN_PRESSURE, stated)
    return pressure, working.step(rings.preload_n, diameter, length, pressure, slope, friction, closing)


def _check_parts(given: ClampingRingsInput, working: Working, pressure: float, preload: float) -> None:
    diameter, outer, torque = given.shaft_diameter_mm, given.ring_diameter_mm, given.torque_nm
    hub_friction.check_pressure(
        working, pressure, given.allowable_pressure_mpa, given.hub_yield_mpa, given.shaft_yield_mpa
    )
    _check_rings(given, working, pressure, preload)
    if outer is not None:
        _RINGS.check_hub(working, given, outer, working.step(rings.hub_pressure_mpa, pressure, diameter, outer), torque)
    pull = working.step(rings.shaft_pull_n, preload, given.axial_force_n)
    _RINGS.check_shaft(
        working, given, hub_stress.Shaft(diameter, diameter, given.shaft_bore_mm), pressure, torque, pull
    )
    screws.size_screws(working, given, preload, diameter, outer or diameter)


def _evaluate(given: ClampingRingsInput, working: Working) -> None:
    diameter, length, friction = given.shaft_diameter_mm, given.ring_length_mm, given.friction
    slope, safety = working.factor("ring_slope"), working.factor("slip_safety", at_least=True)
    _warn_of_proportion(working, Text("The ring's length", "Длина кольца"), length / diameter, "ring_length_ratio")
    if slope < 2 * friction:
        working.warn(_MAY_JAM)
    working.rule_out(rings.RINGS_RELEASE)
    doubt_factor(working, rings.RINGS_RELEASE, "ring_slope")
    _judge_gap(given, working, slope)

    step = working.step
    load = step(sliding_force_n, given.torque_nm, diameter, given.axial_force_n)
    ratio = step(rings.pair_ratio, slope, friction)
    pairs = step(rings.effective_pair_count, ratio, given.pair_count)
    lecture_ratio = working.design_factor("ring_second_pair_share")["safe_value"]
    if given.pair_count > 1 and round(ratio, 2) > lecture_ratio:
        working.warn(_ABOVE_LECTURE.format(ratio=round(ratio, 2), lecture=lecture_ratio))
    pressure, preload = _tighten(given, working, slope, load, pairs, safety)
    force = step(rings.pair_force_n, diameter, length, pressure, friction)
    torque = step(rings.pair_torque_nm, force, diameter)
    working.record(
        rings.PAIRS,
        [
            {"pair": before + 1, "pressure_mpa": pressure * ratio**before, "slip_torque_nm": torque * ratio**before}
            for before in range(given.pair_count)
        ],
    )
    capacity = step(rings.axial_capacity_n, force, pairs, safety)
    step(rings.TORQUE_CAPACITY, capacity, diameter)
    if load and (given.preload_n or given.pressure_mpa):
        working.check(NO_SLIP, load, capacity)
    elif load:
        working.rule_out(NO_SLIP)  # the pressure was set by the load
    doubt_grip(working, NO_SLIP, friction, "taper_slip_safety")
    _check_parts(given, working, pressure, preload)
    if not load and not working.checks:
        working.judge_nothing()
        if given.closing_force_n is None:
            working.warn(_NO_CLOSING_FORCE)


def _mend_options(given: ClampingRingsInput, working: Working) -> MendOptions:
    slips = NO_SLIP in working.failed
    # The capacity is in proportion to the pressure, so the search starts from what the load needs.
    lack = working.results["sliding_force_n"] / working.results["axial_capacity_n"] if slips else 1.0
    allowable, closing = given.allowable_pressure_mpa, given.closing_force_n or 0.0
    if given.pressure_mpa is not None and allowable is not None and given.pressure_mpa > allowable:
        longer = scaled("ring_length_mm", given.ring_length_mm, most=given.shaft_diameter_mm)
        yield ({"pressure_mpa": allowable, **length} for length in longer)
    if given.preload_n is not None:
        preloads = scaled("preload_n", closing + lack * (given.preload_n - closing), up=slips)
        yield screws.with_larger_screws(working, given, preloads)
    elif given.pressure_mpa is not None or "pressure_mpa" in working.assumed:
        pressures = scaled("pressure_mpa", lack * working.results["pressure_mpa"], up=slips)
        yield screws.with_larger_screws(working, given, pressures)
    yield scaled("pair_count", given.pair_count, whole=True, most=_MOST_PAIRS)
    yield from screws.stronger_screws(working, given)
    yield from hub_stress.thicker_hub(given)
    yield from hub_stress.stronger_parts(working, given)
    yield scaled("ring_length_mm", given.ring_length_mm, most=given.shaft_diameter_mm)
    yield scaled("shaft_diameter_mm", given.shaft_diameter_mm, most=2 * given.shaft_diameter_mm)


CALCULATION = Calculation(
    name="clamping-rings",
    title=Text("Joint with conical clamping rings", "Соединение коническими стяжными кольцами"),
    summary=Text(
        "The pressure and tightening force that a load needs, or the load that one or more pairs of rings carry.",
        "Давление и сила затяжки для передачи нагрузки или несущая способность одной или нескольких пар колец.",
    ),
    model=ClampingRingsInput,
    evaluate=_evaluate,
    steps=(
        sliding_force_n,
        rings.pair_ratio,
        rings.effective_pair_count,
        rings.pressure_for_load_mpa,
        rings.pressure_from_preload_mpa,
        hub_friction.GIVEN_PRESSURE,
        rings.preload_n,
        hub_friction.GIVEN_PRELOAD,
        rings.pair_force_n,
        rings.pair_torque_nm,
        rings.PAIRS,
        rings.axial_capacity_n,
        rings.TORQUE_CAPACITY,
        rings.ring_stress_mpa,
        rings.least_ring_stress_mpa,
        rings.hub_pressure_mpa,
        rings.shaft_pull_n,
        *_RINGS.steps,
        *screws.STEPS,
    ),
    headline=("pressure_mpa", "preload_n", "torque_capacity_nm", "axial_capacity_n", "thread"),
    failure_modes=(
        NO_SLIP.needing("torque_nm"),
        rings.CLEARANCES_CLOSE,
        hub_friction.CONTACT_PRESSURE.needing("allowable_pressure_mpa"),
        rings.RING_STRENGTH.needing("ring_diameter_mm"),
        rings.RINGS_FIT,
        rings.RINGS_RELEASE,
        hub_stress.HUB_STRENGTH.needing("ring_diameter_mm", "hub_diameter_mm", "hub_yield_mpa"),
        hub_stress.SHAFT_STRENGTH.needing("shaft_yield_mpa"),
        *screws.FAILURE_MODES,
    ),
    example={
        "torque_nm": 500,
        "axial_force_n": 5000,
        "shaft_diameter_mm": 50,
        "ring_length_mm": 12,
        "pair_count": 2,
        "friction": 0.15,
        "closing_force_n": 10000,
        "allowable_pressure_mpa": 150,
        "ring_diameter_mm": 60,
        "hub_diameter_mm": 100,
        "hub_yield_mpa": 300,
        "shaft_yield_mpa": 360,
        "bolt_count": 6,
        "tightening": "controlled",
    },
    notes=(
        hub_friction.REBUILT_NOTE,
        Text(
            "The rings are tightened from one side, with the same friction on every face, and the closing force is "
            "counted once for the stack. The wedge is simplified: f·tan α is dropped beside 1, which makes F0 a few "
            "per cent low. The hub is taken as no longer than the rings, which overstates its stress.",
            "Затяжка односторонняя, трение на всех поверхностях одинаково, сила выборки зазоров учтена один раз на "
            "весь пакет. Расчёт клина упрощён: f·tg α отброшено по сравнению с 1, что занижает F0 на несколько "
            "процентов. Длина ступицы принята равной длине колец, что завышает её напряжения.",
        ),
        hub_stress.NOTE,
    ),
    mend_options=_mend_options,
)
