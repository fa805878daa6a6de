"""Bolt preload of a shaftline flange joint: GOST 19354-74, Appendix 1."""

from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from flangedb.catalog.requirements import REQUIREMENTS
from flangedb.catalog.sizes import series_indexes
from flangedb.catalog.tables import Catalog
from flangedb.rules.core import Calculation, Criterion, Inputs, MendOptions, Sheet, scaled
from flangedb.rules.shared import bolt_dimensions, fitting, flange_strength, joint_fit, preload_doubt, preload_scatter
from flangedb.rules.shared.clauses import appendix_1
from flangedb.rules.shared.preload_coefficients import FORMULAS, TRUE_COEFFICIENTS, Coefficients, read_coefficients
from flangedb.rules.shared.preload_formulas import (
    axial_force_kn,
    flange_moment_knm,
    friction_share,
    friction_share_astern,
    preload_kn,
    preload_max_kn,
    preload_min_kn,
    shear_yield_force_kn,
    tangential_force_kn,
)
from flangedb.rules.shared.preload_inputs import PreloadInput
from flangedb.rules.shared.standard_joint import StandardJoint
from flangedb.rules.shared.tightening_methods import METHODS, take_tightening_factor
from flangedb.text import Text

__all__ = ["BOLT_SHEAR", "CALCULATION", "PRELOAD_WINDOW", "PreloadInput"]
__all__ += ["axial_force_kn", "flange_moment_knm", "friction_share", "friction_share_astern", "preload_kn"]
__all__ += ["preload_max_kn", "preload_min_kn", "shear_yield_force_kn", "tangential_force_kn"]

_FIELDS = tuple(PreloadInput.model_fields)
_OVERRIDES = _FIELDS[_FIELDS.index("bolt_count") :]
_joint_key = itemgetter(
    "shaft_diameter_mm",
    "series",
    "bolt_type",
    "coefficients",
    "bolt_modulus_mpa",
    "thread_friction",
    "intermediate_shaft_mm",
    "fillet_radius_mm",
    *_OVERRIDES,
)


BOLT_SHEAR = Criterion(
    "bolt_shear",
    Text("Shear alone does not yield the bolt", "Срез не вызывает текучести болта"),
    *("P_k", "≤", "P_s", "kn"),
    appendix_1(5),
)
PRELOAD_WINDOW = Criterion(
    "preload_window",
    Text("The preload limits are far enough apart", "Пределы усилия затяжки достаточно разнесены"),
    *("P_max", "≥", "2·P_min", "kn"),
    appendix_1(5),
)

_NO_THRUST = Text(
    "No thrust was given, so it is taken as 0. A propulsion shaft needs --thrust-kn.",
    "Упор не задан и принят равным 0. Для гребного валопровода задайте --thrust-kn.",
)
_NO_SETTING = Text(
    "The joint fails: do not tighten to P_3. No torque or stretch is given.",
    "Соединение не проходит проверку: не затягивайте болты усилием P_3. Момент и удлинение не приводятся.",
)
_FOR_ASSUMED_STEEL = Text(
    "The preload is for bolts of 280 MPa and would overload weaker ones: give --bolt-yield-mpa before tightening.",
    "Усилие затяжки найдено для болтов 280 МПа, менее прочные оно перегрузит: до затяжки задайте --bolt-yield-mpa.",
)


class _Joint(NamedTuple):
    """The part of the working that does not depend on the loads."""

    sheet: Sheet
    coefficients: Coefficients
    fitting: fitting.Fitting
    seat: flange_strength.Seat


@lru_cache(maxsize=4096)
def _read_joint(catalog: Catalog, key: tuple[Any, ...], *instead: tuple[str, float]) -> _Joint:
    diameter, series, bolt_type, coefficients, modulus, friction, intermediate, fillet, *overrides = key
    sheet = Sheet(catalog, Inputs(), dict(instead))
    joint = StandardJoint(sheet, series, diameter, dict(zip(_OVERRIDES, overrides, strict=True)))
    if joint.size and joint.size.shaft_diameter_mm != diameter and not joint.given and fillet is None:
        # Measured diameters seldom repeat, but their sizes do.
        standard = _read_joint(catalog, (joint.size.shaft_diameter_mm, *key[1:]), *instead)
        sheet.include(standard.sheet)
        return standard._replace(sheet=sheet)
    conical = bolt_type == "conical"
    if conical:
        bolt_dimensions.complete_cone(joint)
    factors = read_coefficients(joint, diameter, printed=coefficients == "printed", conical=conical)
    bolt = fitting.read_fitting(joint, conical, modulus, friction)
    bolt_dimensions.check_bolt(joint, conical)
    joint_fit.check_standard_fit(joint, diameter, conical=conical, fillet_radius_mm=fillet, define_letters=True)
    seat = flange_strength.check_flange(joint, diameter, conical, intermediate, fillet)
    sheet.rule_out(fitting.TRUE_SETTINGS, preload_scatter.MEASURED)
    return _Joint(sheet, factors, bolt, seat)


def _evaluate(given: PreloadInput, sheet: Sheet) -> None:
    key, instead = _joint_key(given.__dict__), sheet.instead
    joint = _read_joint(sheet.catalog, key, *instead.items()) if instead else _read_joint(sheet.catalog, key)
    sheet.include(joint.sheet)
    z, a_p, a_m, a_k, f_n, r_t, safe = joint.coefficients
    thrust, torque, strength = given.thrust_kn, given.torque_knm, given.bolt_yield_mpa
    shear, diameter, bore = given.shear_force_kn, given.shaft_diameter_mm, given.bore_ratio
    named = given.model_fields_set
    if not thrust and "thrust_kn" not in named:
        sheet.warn(_NO_THRUST)
    if ("taper_factor" in named or "undercut_narrow_width_mm" in named) and given.bolt_type == "cylindrical":
        sheet.ignore("taper_factor", "undercut_narrow_width_mm")
    if not fitting.HAVE_LIKELY_RANGES.isdisjoint(named):
        fitting.doubt_unlikely_inputs(sheet)
    factor = take_tightening_factor(sheet, given)

    step = sheet.step
    moment = step(flange_moment_knm, given.mounting_stress_mpa, diameter, bore, given.bending_moment_knm)
    axial = step(axial_force_kn, a_p, thrust, a_m, moment)
    tangential = step(tangential_force_kn, a_p, shear, a_m, torque)
    lower = step(preload_min_kn, axial, a_k)
    if not sheet.check(BOLT_SHEAR, tangential, step(shear_yield_force_kn, strength, f_n)):
        return
    upper = step(preload_max_kn, strength, f_n, tangential, axial)
    wide_enough = sheet.check(PRELOAD_WINDOW, upper, 2 * lower)
    demand: preload_doubt.Demand = axial, tangential, a_k, f_n
    safe_lower = lower
    if safe:
        demand = preload_doubt.safe_demand(sheet, joint.coefficients, thrust, moment, shear, torque)
        safe_lower = demand[0] / demand[2]
    least_yield = preload_doubt.least_yield(demand, safe_lower * (factor if factor > 2 else 2.0))
    preload = None
    if safe and least_yield <= strength:
        preload = preload_doubt.recentred(sheet, demand, strength, preload_kn(lower, upper), factor)
    preload = preload or step(preload_kn, lower, upper)
    if wide_enough:
        preload_scatter.check_scatter(sheet, preload, factor, lower, upper)
    in_shaft = step(flange_strength.shaft_stress_mpa, moment, thrust, torque, shear, diameter, bore)
    bearing = flange_strength.check_stresses(sheet, joint.seat, tangential, in_shaft, strength, given.shaft_yield_mpa)
    if r_t is not None and torque > 0:
        share = friction_share if given.direction == "ahead" else friction_share_astern
        step(share, a_k, preload, z, thrust, torque, r_t)
    if holds := sheet.ok:
        fitting.write_settings(sheet, joint.fitting, preload, given.nut_friction)
    else:
        sheet.warn(_NO_SETTING)

    too_loose = False
    if (stretch := given.measured_stretch_mm) is not None:
        measured = preload_scatter.check_measured(sheet, joint.fitting, stretch, lower, upper)
        if measured is not None:
            least_yield = max(least_yield, preload_doubt.least_yield(demand, measured))
            too_loose = measured < safe_lower
        holds = sheet.ok
    if holds and safe and (least_yield > strength or too_loose):
        preload_doubt.leave_open(sheet, joint.coefficients)
    elif holds and "bolt_yield_mpa" not in named:
        sheet.rests_on("bolt_yield_mpa", strength, least_yield if least_yield > bearing else bearing)
        sheet.warn(_FOR_ASSUMED_STEEL)


def _mend_options(given: PreloadInput, sheet: Sheet) -> MendOptions:
    strongest = max(row["yield_mpa"] for row in sheet.catalog.rows("bolt_classes"))
    yield scaled("bolt_yield_mpa", given.bolt_yield_mpa, most=strongest)
    if given.tightening_factor is not None:
        yield ({"tightening_method": name, "tightening_factor": method.high} for name, method in METHODS.items())
    if given.bolt_type == "conical":
        yield [{"bolt_type": "cylindrical"}]
    diameters = sheet.catalog.derived(series_indexes)[given.series].diameters
    yield ({"shaft_diameter_mm": diameter} for diameter in diameters if diameter > given.shaft_diameter_mm)


CALCULATION = Calculation(
    name="preload",
    title=Text("Bolt preload of a shaftline joint", "Усилие затяжки болтов фланцевого соединения"),
    summary=Text(
        "The preload limits, the recommended preload and its tightening torque, by Appendix 1.",
        "Пределы и рекомендуемое усилие затяжки, момент затяжки — по приложению 1.",
    ),
    model=PreloadInput,
    evaluate=_evaluate,
    steps=(
        *bolt_dimensions.STEPS,
        *FORMULAS,
        *joint_fit.STANDARD_STEPS,
        flange_moment_knm,
        axial_force_kn,
        tangential_force_kn,
        preload_min_kn,
        shear_yield_force_kn,
        preload_max_kn,
        preload_kn,
        *preload_doubt.STEPS,
        *preload_scatter.STEPS,
        *flange_strength.STEPS,
        friction_share,
        friction_share_astern,
        *fitting.STEPS,
    ),
    headline=(
        "preload_kn",
        "preload_min_kn",
        "preload_max_kn",
        "preload_low_kn",
        "preload_high_kn",
        "friction_share",
        "tightening_torque_nm",
        "bolt_stretch_mm",
        "measured_preload_kn",
    ),
    settings=("preload_kn", "preload_low_kn", "preload_high_kn", "friction_share"),
    failure_modes=(
        *(BOLT_SHEAR, PRELOAD_WINDOW, *preload_scatter.FAILURE_MODES, TRUE_COEFFICIENTS, fitting.TRUE_SETTINGS),
        *(*flange_strength.FAILURE_MODES, *bolt_dimensions.FAILURE_MODES, *joint_fit.FAILURE_MODES),
    ),
    example={
        "shaft_diameter_mm": 340,
        "torque_knm": 300,
        "thrust_kn": 600,
        "shear_force_kn": 50,
        "bending_moment_knm": 20,
        "mounting_stress_mpa": 30,
        "bolt_yield_mpa": 280,
        "bore_ratio": 0.6,
    },
    notes=(
        Text(
            "The torque, the stretch and the scatter are not part of the standard; the torque is only as good as the "
            "friction assumed. The shaft is checked against yielding alone: `class-check` gives its rule "
            "diameter.",
            "Момент затяжки, удлинение и разброс в стандарт не входят; точность момента определяется принятым трением. "
            "Вал проверен только по текучести: диаметр по правилам даёт `class-check`.",
        ),
        *REQUIREMENTS,
    ),
    mend_options=_mend_options,
)
