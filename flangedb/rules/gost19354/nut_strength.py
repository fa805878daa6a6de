"""A nut at the greatest preload: its thread, its seat, and its steel against the bolt's (clause 2.10)."""

from collections.abc import Mapping
from math import sqrt

from flangedb.base.text import Text
from flangedb.rules.common import screw, strength
from flangedb.rules.common.clauses import STRENGTH_OF_MATERIALS, gost, source_of
from flangedb.rules.common.nut_stresses import (
    BOLT_THREAD_SHEAR,
    CRUSHING,
    NUT_PRESSURE,
    NUT_THREAD_SHEAR,
    TABLE_A9,
    bolt_thread_shear_mpa,
    crushing_stress_mpa,
    engaged_turns,
    nut_pressure_mpa,
    nut_thread_shear_mpa,
    take_fullness,
)
from flangedb.rules.core import Criterion, Quantity, Working, formula
from flangedb.rules.core.fields import Inputs, number

_CLAUSE = gost("2.10", "п. 2.10")
# The least and greatest limiting pressure over tensile strength among the steels of table A9 (2015): Cq45 and S355J0.
_SEAT_RATIOS = (1.1, 1.55)
_LEAST_STEP_MPA = 1.0  # clause 2.10 asks for "less", and leaves the margin to the approved documents

_CONDITION = Text("Left out, a pass states the value needed.", "Если не задано, в результате указывается требуемое.")
_GREATEST = Text(
    "The top of the scatter, `preload_high_kn` of `preload`. Left out, only the lengths are judged.",
    "Верхняя граница разброса: наибольшее усилие из расчёта затяжки болтов. Если не задано, проверяются только длины.",
)
_SEAT_HINT = Text(
    "Of the softer of nut and flange. Left out, it follows from their tensile strengths.",
    "Для более мягкой из деталей — гайки или фланца. Если не задано, определяется по их пределам прочности.",
)
_SAFETY = Text("Safety on yield, the least in its source", "Запас статической прочности, наименьший по источнику")
_EVEN = Text("Uneven load on the turns", "Коэффициент неравномерности нагрузки по виткам")
_SEAT_RATIO = Text("Limiting pressure over tensile strength", "Отношение предельного давления к пределу прочности")


def _steel(symbol: str, en: str, ru: str, bounds: Mapping[str, float]) -> float | None:
    field: float | None = number(symbol, en, ru, None, hint=_CONDITION, ge=bounds["ge"], le=bounds["le"])
    return field


class NutLoad(Inputs):
    """The force on the nut, and the steels that bear it."""

    preload_kn: float | None = number(
        "P_high", "Greatest preload of a bolt", "Наибольшее усилие затяжки болта", None, gt=0, hint=_GREATEST
    )
    bolt_yield_mpa: float = number(
        "σ_t",
        "Yield strength of the bolts",
        "Предел текучести материала болта",
        strength.SHAFTLINE_BOLT_YIELD_MPA,
        **strength.STEEL_YIELD,
    )
    bolt_tensile_mpa: float | None = _steel(
        "R_b", "Tensile strength of the bolts", "Предел прочности материала болта", strength.STEEL_TENSILE
    )
    nut_yield_mpa: float | None = _steel(
        "σ_n", "Yield strength of the nuts", "Предел текучести материала гайки", strength.STEEL_YIELD
    )
    nut_tensile_mpa: float | None = _steel(
        "R_n", "Tensile strength of the nuts", "Предел прочности материала гайки", strength.STEEL_TENSILE
    )
    shaft_tensile_mpa: float | None = _steel(
        "R_m", "Tensile strength of the shaft and flange", "Предел прочности вала и фланца", strength.STEEL_TENSILE
    )
    limiting_pressure_mpa: float | None = number(
        "p_G", "Limiting pressure under the nut", "Предельное давление под гайкой", None, gt=0, le=3000, hint=_SEAT_HINT
    )


@formula("F", "Force on the nut", "Сила на гайке", STRENGTH_OF_MATERIALS)
def nut_force_n(P_high: float) -> float:
    return 1000 * P_high


@formula("h", "Working depth of the thread", "Рабочая высота профиля", screw.BASIC_PROFILE)
def working_depth_mm(d: float, d1: float) -> float:
    return (d - d1) / 2


@formula(
    "[τ]",
    "Allowable shear stress of the bolt",
    "Допускаемое напряжение среза болта",
    STRENGTH_OF_MATERIALS,
    symbols={"S": "[S]"},
)
def allowable_shear_mpa(sigma_t: float, S: float) -> float:
    """The shear yield stress by von Mises, over the safety."""
    return sigma_t / (sqrt(3) * S)


allowable_nut_shear_mpa = allowable_shear_mpa.variant(
    name="allowable_nut_shear_mpa",
    symbol="[τ_n]",
    label=Text("Allowable shear stress of the nut", "Допускаемое напряжение среза гайки"),
    symbols={"sigma_t": "σ_n", "S": "[S]"},
)
allowable_crushing_mpa = strength.allowable_stress_mpa.variant(
    name="allowable_crushing_mpa",
    symbol="[σ_cr]",
    label=Text("Allowable crushing stress of the softer thread", "Допускаемое напряжение смятия более мягкой резьбы"),
    clause=STRENGTH_OF_MATERIALS,
)


@formula(
    "σ_nr",
    "Yield strength that the nut needs",
    "Требуемый предел текучести гайки",
    STRENGTH_OF_MATERIALS,
    symbols={"S": "[S]"},
)
def nut_yield_needed_mpa(S: float, tau_n: float, sigma_cr: float) -> float:
    return S * max(sqrt(3) * tau_n, sigma_cr)


@formula("p_G", "Limiting pressure of the softer steel", "Предельное давление для более мягкой стали", TABLE_A9)
def seat_limit_mpa(k_G: float, R: float) -> float:
    return k_G * R


@formula("[R_n]", "Greatest tensile strength of the nut", "Наибольший предел прочности гайки", _CLAUSE)
def nut_tensile_limit_mpa(R_b: float) -> float:
    """Any margin will do here: the approved documents set the real one."""
    return R_b - 1


_SOFTER_THREAD = Quantity(
    "softer_yield_mpa",
    "σ_y",
    Text("Yield strength of the softer thread", "Предел текучести более мягкой резьбы"),
    STRENGTH_OF_MATERIALS,
    Text("the bolt's, or the nut's if that is given and lower", "болта или гайки, если он задан и меньше"),
)
_SOFTER_SEAT = Quantity(
    "softer_tensile_mpa",
    "R",
    Text("Tensile strength of the softer face", "Предел прочности более мягкой детали"),
    TABLE_A9,
    Text("the lower of the flange's and the nut's, as far as known", "меньший из известных: фланца или гайки"),
)
_SEAT_PRESSURE = {
    hole: nut_pressure_mpa.variant(symbols={"F0": "F", "S": "d_w", "d_h": symbol})
    for hole, symbol in (("shank_diameter_mm", "d1"), ("taper_small_diameter_mm", "d4"))
}
# Table 3 has taken d1 and d2 for the shank and the head.
_THREAD_SYMBOLS = {"d": "d0", "d1": "d_i", "d2": "d_p"}
_pitch_diameter_mm = screw.pitch_diameter_mm.variant(symbol="d_p", symbols=_THREAD_SYMBOLS)
_minor_diameter_mm = screw.minor_diameter_mm.variant(symbol="d_i", symbols=_THREAD_SYMBOLS)
_depth_mm = working_depth_mm.variant(symbols=_THREAD_SYMBOLS)
_crushing_mpa = crushing_stress_mpa.variant(symbols=_THREAD_SYMBOLS)
_bolt_shear_mpa = bolt_thread_shear_mpa.variant(symbols=_THREAD_SYMBOLS)
_nut_shear_mpa = nut_thread_shear_mpa.variant(symbols={"d1": "d0"})
STEPS: tuple[Quantity, ...] = (
    nut_force_n, _pitch_diameter_mm, _minor_diameter_mm, _depth_mm, engaged_turns,
    _crushing_mpa, _bolt_shear_mpa, _nut_shear_mpa, allowable_shear_mpa, _SOFTER_THREAD, allowable_crushing_mpa,
    allowable_nut_shear_mpa, nut_yield_needed_mpa, *_SEAT_PRESSURE.values(),
    nut_tensile_limit_mpa, _SOFTER_SEAT, seat_limit_mpa,
)  # fmt: skip

NUT_WEAKER = Criterion(
    "nut_weaker",
    Text("The nut's steel is weaker than the bolt's", "Материал гайки менее прочен, чем материал болта"),
    "R_n ≤ [R_n], mpa",
    _CLAUSE,
)
NUT_STEEL = Criterion(
    "nut_steel",
    Text("The nut's yield strength can stay below its tensile", "Предел текучести гайки не выше её предела прочности"),
    "σ_n ≤ R_n, mpa",
    _CLAUSE,
)
FAILURE_MODES = (
    *(criterion.needing("preload_kn") for criterion in (BOLT_THREAD_SHEAR, NUT_THREAD_SHEAR, CRUSHING, NUT_PRESSURE)),
    *(criterion.needing("preload_kn") for criterion in (NUT_WEAKER, NUT_STEEL)),
)


def _check_thread(working: Working, given: NutLoad, force: float, size: Mapping[str, float], engaged: float) -> float:
    """Judge the turns, and give the nut's yield strength: as given, or the least that will do."""
    diameter, pitch = size["thread_diameter_mm"], size["pitch_mm"]
    mean, minor = working.step(_pitch_diameter_mm, diameter, pitch), working.step(_minor_diameter_mm, diameter, pitch)
    depth, fullness = working.step(_depth_mm, diameter, minor), take_fullness(working, "metric")
    turns = working.step(engaged_turns, engaged, pitch)
    even = working.reference("uneven_load_factor", "k_m", _EVEN, 1.0, CRUSHING.clause)
    crushing = working.step(_crushing_mpa, force, mean, depth, turns, even)
    in_bolt = working.step(_bolt_shear_mpa, force, minor, fullness, pitch, turns, even)
    in_nut = working.step(_nut_shear_mpa, force, diameter, fullness, pitch, turns, even)
    row = working.design_factor("static_safety_controlled")
    safety = working.reference("static_safety", "[S]", _SAFETY, row["low"], source_of(working.catalog, row["source"]))

    bolt, nut = given.bolt_yield_mpa, given.nut_yield_mpa
    working.check(BOLT_THREAD_SHEAR, in_bolt, working.step(allowable_shear_mpa, bolt, safety))
    softer = working.record(_SOFTER_THREAD, min(bolt, nut or bolt))
    working.check(CRUSHING, crushing, working.step(allowable_crushing_mpa, softer, safety))
    if working.left_out(["bolt_yield_mpa"]):
        working.rests_on("bolt_yield_mpa", bolt, safety * max(sqrt(3) * in_bolt, crushing))
    needed = working.step(nut_yield_needed_mpa, safety, in_nut, crushing)
    if nut is not None:
        working.check(NUT_THREAD_SHEAR, in_nut, working.step(allowable_nut_shear_mpa, nut, safety))
        return nut
    working.rule_out(NUT_THREAD_SHEAR)
    working.rests_on("nut_yield_mpa", None, max(needed, strength.STEEL_YIELD["ge"]))
    return needed


def _needs_tensile(working: Working, name: str, least: float) -> None:
    if working.left_out([name]):
        working.rests_on(name, None, max(least, strength.STEEL_TENSILE["ge"]))


def _check_seat(working: Working, given: NutLoad, pressure: float, strongest_nut: float | None) -> float:
    """Judge the seat, and give the tensile strength that it asks of a steel that is not known."""
    if given.limiting_pressure_mpa is not None:
        working.check(NUT_PRESSURE, pressure, given.limiting_pressure_mpa)
        return 0.0
    softer = min(filter(None, [given.shaft_tensile_mpa, strongest_nut]), default=None)
    ratio, best = _SEAT_RATIOS
    if softer is not None and pressure > ratio * softer:
        # Only some steels of this strength bear it, and past `best` none does.
        ratio = best
        working.rests_on("limiting_pressure_mpa", None, pressure)
    working.reference("seat_ratio", "k_G", _SEAT_RATIO, ratio, TABLE_A9)
    if softer is None:
        working.rule_out(NUT_PRESSURE)
    else:
        working.check(NUT_PRESSURE, pressure, working.step(seat_limit_mpa, ratio, working.record(_SOFTER_SEAT, softer)))
    _needs_tensile(working, "shaft_tensile_mpa", pressure / ratio)
    return pressure / ratio


def _weaker_than_bolt(working: Working, given: NutLoad) -> float | None:
    """Clause 2.10. Gives the nut's tensile strength, or the most that it may be; None if nothing bounds it."""
    nut = given.nut_tensile_mpa
    limit = None if given.bolt_tensile_mpa is None else working.step(nut_tensile_limit_mpa, given.bolt_tensile_mpa)
    if nut is not None and limit is not None:
        working.check(NUT_WEAKER, nut, limit)
    else:
        working.rule_out(NUT_WEAKER)
        if limit is not None:
            working.rests_on("nut_tensile_mpa", None, limit, "≤")
    return nut or limit


def check_nut(working: Working, given: NutLoad, size: Mapping[str, float], hole: str, engaged_mm: float) -> None:
    """Judge thread, seat and steel under `given.preload_kn`. A strength that is not known becomes a condition."""
    assert given.preload_kn is not None
    force = working.step(nut_force_n, given.preload_kn)
    nut_yield = _check_thread(working, given, force, size, engaged_mm)
    pressure = working.step(_SEAT_PRESSURE[hole], force, size["nut_bearing_diameter_mm"], size[hole])
    strongest = _weaker_than_bolt(working, given)
    least = max(nut_yield, _check_seat(working, given, pressure, strongest), strength.STEEL_TENSILE["ge"])
    if strongest is None:
        working.rule_out(NUT_STEEL)
    else:
        working.check(NUT_STEEL, nut_yield, strongest)
    _needs_tensile(working, "nut_tensile_mpa", least)
    _needs_tensile(working, "bolt_tensile_mpa", (given.nut_tensile_mpa or least) + _LEAST_STEP_MPA)
