"""Bolt preload of a shaftline flange joint: GOST 19354-74, Appendix 1."""

from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from flangedb.base.text import Text
from flangedb.catalog.requirements import REQUIREMENTS
from flangedb.catalog.sizes import series_indexes
from flangedb.catalog.tables import Catalog
from flangedb.rules.common import joint_fit
from flangedb.rules.common.clauses import appendix_1
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.common.tightening_methods import METHODS, take_tightening_factor
from flangedb.rules.core import Calculation, Criterion, Inputs, MendOptions, Working, scaled
from flangedb.rules.gost19354.appendix_1 import (
    bolt_dimensions,
    doubtful_coefficients,
    fitting,
    flange_strength,
    scatter,
)
from flangedb.rules.gost19354.appendix_1.coefficients import (
    FORMULAS,
    TRUE_COEFFICIENTS,
    Coefficients,
    read_coefficients,
)
from flangedb.rules.gost19354.appendix_1.inputs import PreloadInput
from flangedb.rules.gost19354.appendix_1.items_1_to_7 import (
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

    working: Working
    coefficients: Coefficients
    fitting: fitting.Fitting
    seat: flange_strength.Seat


@lru_cache(maxsize=4096)
def _read_joint(catalog: Catalog, key: tuple[Any, ...], *instead: tuple[str, float]) -> _Joint:
    diameter, series, bolt_type, coefficients, modulus, friction, intermediate, fillet, *overrides = key
    working = Working(catalog, Inputs(), dict(instead))
    joint = StandardJoint(working, series, diameter, dict(zip(_OVERRIDES, overrides, strict=True)))
    if joint.size and joint.size.shaft_diameter_mm != diameter and not joint.given and fillet is None:
        # Measured diameters seldom repeat, but their sizes do.
        standard = _read_joint(catalog, (joint.size.shaft_diameter_mm, *key[1:]), *instead)
        working.include(standard.working)
        return standard._replace(working=working)
    conical = bolt_type == "conical"
    if conical:
        bolt_dimensions.complete_cone(joint)
    factors = read_coefficients(joint, diameter, printed=coefficients == "printed", conical=conical)
    bolt = fitting.read_fitting(joint, conical, modulus, friction)
    bolt_dimensions.check_bolt(joint, conical)
    joint_fit.check_standard_fit(joint, diameter, conical=conical, fillet_radius_mm=fillet, define_letters=True)
    seat = flange_strength.check_flange(joint, diameter, conical, intermediate, fillet)
    working.rule_out(fitting.TRUE_SETTINGS, scatter.MEASURED)
    return _Joint(working, factors, bolt, seat)


def _evaluate(given: PreloadInput, working: Working) -> None:
    key, instead = _joint_key(given.__dict__), working.instead
    joint = _read_joint(working.catalog, key, *instead.items()) if instead else _read_joint(working.catalog, key)
    working.include(joint.working)
    z, a_p, a_m, a_k, f_n, r_t, safe = joint.coefficients
    thrust, torque, strength = given.thrust_kn, given.torque_knm, given.bolt_yield_mpa
    shear, diameter, bore = given.shear_force_kn, given.shaft_diameter_mm, given.bore_ratio
    named = given.model_fields_set
    if not thrust and "thrust_kn" not in named:
        working.warn(_NO_THRUST)
    if ("taper_factor" in named or "undercut_narrow_width_mm" in named) and given.bolt_type == "cylindrical":
        working.ignore("taper_factor", "undercut_narrow_width_mm")
    if not fitting.HAVE_LIKELY_RANGES.isdisjoint(named):
        fitting.doubt_unlikely_inputs(working)
    factor = take_tightening_factor(working, given)

    step = working.step
    moment = step(flange_moment_knm, given.mounting_stress_mpa, diameter, bore, given.bending_moment_knm)
    axial = step(axial_force_kn, a_p, thrust, a_m, moment)
    tangential = step(tangential_force_kn, a_p, shear, a_m, torque)
    lower = step(preload_min_kn, axial, a_k)
    if not working.check(BOLT_SHEAR, tangential, step(shear_yield_force_kn, strength, f_n)):
        return
    upper = step(preload_max_kn, strength, f_n, tangential, axial)
    wide_enough = working.check(PRELOAD_WINDOW, upper, 2 * lower)
    demand: doubtful_coefficients.Demand = axial, tangential, a_k, f_n
    safe_lower = lower
    if safe:
        demand = doubtful_coefficients.safe_demand(working, joint.coefficients, thrust, moment, shear, torque)
        safe_lower = demand[0] / demand[2]
    least_yield = doubtful_coefficients.least_yield(demand, safe_lower * (factor if factor > 2 else 2.0))
    preload = None
    if safe and least_yield <= strength:
        preload = doubtful_coefficients.recentred(working, demand, strength, preload_kn(lower, upper), factor)
    preload = preload or step(preload_kn, lower, upper)
    if wide_enough:
        scatter.check_scatter(working, preload, factor, lower, upper)
    in_shaft = step(flange_strength.shaft_stress_mpa, moment, thrust, torque, shear, diameter, bore)
    bearing = flange_strength.check_stresses(working, joint.seat, tangential, in_shaft, strength, given.shaft_yield_mpa)
    if r_t is not None and torque > 0:
        share = friction_share if given.direction == "ahead" else friction_share_astern
        step(share, a_k, preload, z, thrust, torque, r_t)
    if holds := working.ok:
        fitting.write_settings(working, joint.fitting, preload, given.nut_friction)
    else:
        working.warn(_NO_SETTING)

    too_loose = False
    if (stretch := given.measured_stretch_mm) is not None:
        measured = scatter.check_measured(working, joint.fitting, stretch, lower, upper)
        if measured is not None:
            least_yield = max(least_yield, doubtful_coefficients.least_yield(demand, measured))
            too_loose = measured < safe_lower
        holds = working.ok
    if holds and safe and (least_yield > strength or too_loose):
        doubtful_coefficients.leave_open(working, joint.coefficients)
    elif holds and "bolt_yield_mpa" not in named:
        working.rests_on("bolt_yield_mpa", strength, least_yield if least_yield > bearing else bearing)
        working.warn(_FOR_ASSUMED_STEEL)


def _mend_options(given: PreloadInput, working: Working) -> MendOptions:
    strongest = max(row["yield_mpa"] for row in working.catalog.rows("bolt_classes"))
    yield scaled("bolt_yield_mpa", given.bolt_yield_mpa, most=strongest)
    if given.tightening_factor is not None:
        yield ({"tightening_method": name, "tightening_factor": method.high} for name, method in METHODS.items())
    if given.bolt_type == "conical":
        yield [{"bolt_type": "cylindrical"}]
    diameters = working.catalog.derived(series_indexes)[given.series].diameters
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
        *doubtful_coefficients.STEPS,
        *scatter.STEPS,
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
        *(BOLT_SHEAR, PRELOAD_WINDOW, *scatter.FAILURE_MODES, TRUE_COEFFICIENTS, fitting.TRUE_SETTINGS),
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
