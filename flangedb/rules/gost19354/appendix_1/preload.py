"""Bolt preload of a shaftline flange joint: GOST 19354-74, Appendix 1."""

from math import hypot, sqrt

from flangedb.base.text import Text, message
from flangedb.catalog.requirements import REQUIREMENTS
from flangedb.catalog.sizes import series_indexes
from flangedb.rules.common import joint_fit
from flangedb.rules.common.clauses import appendix
from flangedb.rules.common.tightening_methods import METHODS, take_tightening_factor
from flangedb.rules.core import Calculation, Criterion, MendOptions, Working, alternative, formula, scaled
from flangedb.rules.gost19354.appendix_1 import coefficients, flange_strength, joint, tightening
from flangedb.rules.gost19354.appendix_1.inputs import PreloadInput as PreloadInput


@formula("M_φ", "Bending moment in the joint", "Изгибающий момент в соединении", appendix("App. 1, item 1"))
def flange_moment_knm(sigma_p: float, D: float, m: float, M_p: float) -> float:
    return 0.1 * sigma_p * (0.01 * D) ** 3 * (1 - m**4) + M_p


@formula("P_o", "Axial force on a bolt", "Осевая растягивающая сила", appendix("App. 1, item 2"))
def axial_force_kn(A_p: float, P_y: float, A_m: float, M_phi: float) -> float:
    return A_p * P_y + A_m * M_phi


@formula("P_k", "Tangential force on a bolt", "Касательная сдвигающая сила", appendix("App. 1, item 3"))
def tangential_force_kn(A_p: float, P_n: float, A_m: float, M_k: float) -> float:
    return A_p * P_n + 0.5 * A_m * M_k


@formula("P_min", "Lower preload limit", "Нижний предел усилия затяжки", appendix("App. 1, item 4"))
def preload_min_kn(P_o: float, A_k: float) -> float:
    """A_k is 1 for cylindrical bolts."""
    return P_o / A_k


@formula(
    "P_s",
    "Shear force that alone yields a bolt",
    "Сила, вызывающая текучесть болта при срезе",
    appendix("App. 1, item 5"),
)
def shear_yield_force_kn(sigma_t: float, f_n: float) -> float:
    return sigma_t * f_n / sqrt(3)


@formula("P_max", "Upper preload limit", "Верхний предел усилия затяжки", appendix("App. 1, item 5"))
def preload_max_kn(sigma_t: float, f_n: float, P_k: float, P_o: float) -> float:
    return 0.75 * (sqrt((sigma_t * f_n) ** 2 - 3 * P_k**2) - P_o)


@formula("P_3", "Recommended preload", "Рекомендуемое усилие затяжки", appendix("App. 1, item 6"))
def preload_kn(P_min: float, P_max: float) -> float:
    return 0.5 * (P_min + P_max)


@formula("n", "Share of the torque carried by friction", "Степень передачи момента трением", appendix("App. 1, item 7"))
def friction_share(A_k: float, P_3: float, z: float, P_y: float, M_k: float, R_T: float) -> float:
    return (1.45 * A_k * P_3 * z + P_y) / (10 * M_k) * R_T


@alternative(friction_share, appendix("App. 1, item 7"))
def friction_share_astern(A_k: float, P_3: float, z: float, P_y: float, M_k: float, R_T: float) -> float:
    return (1.45 * A_k * P_3 * z - P_y) / (10 * M_k) * R_T


BOLT_SHEAR = Criterion(
    "bolt_shear",
    Text("Shear alone does not yield the bolt", "Срез не вызывает текучести болта"),
    "P_k ≤ P_s, kn",
    appendix("App. 1, item 5"),
)
PRELOAD_WINDOW = Criterion(
    "preload_window",
    Text("The preload limits are far enough apart", "Пределы усилия затяжки достаточно разнесены"),
    "P_max ≥ 2·P_min, kn",
    appendix("App. 1, item 5"),
)

_NO_THRUST = message(
    "No thrust was given, so it is taken as 0. A propulsion shaft needs <--thrust-kn>.",
    "Упор не задан и принят равным 0. Для гребного валопровода задайте <--thrust-kn>.",
)
_NO_SETTING = Text(
    "The joint fails: do not tighten to P_3. No torque or stretch is given.",
    "Соединение не проходит проверку: не затягивайте болты усилием P_3. Момент и удлинение не приводятся.",
)
_FOR_ASSUMED_STEEL = message(
    "The preload is for bolts of 280 MPa and would overload weaker ones: give <--bolt-yield-mpa> before tightening.",
    "Усилие затяжки найдено для болтов 280 МПа, менее прочные оно перегрузит: до затяжки задайте <--bolt-yield-mpa>.",
)
_RECENTRED = Text(
    "P_3 is set between the limits that the dimensions give: the scatter about the standard's {usual} kN passes them.",
    "P_3 принято между пределами, найденными по размерам: разброс около {usual} кН по стандарту выходит за них.",
)

# Items 2 to 6 again, for a joint whose printed or given coefficient is less safe than its dimensions allow.
_PRIMED = {name: f"{name}′" for name in ("A_m", "A_k", "f_n", "P_o", "P_k", "P_min", "P_max")}
_safe_axial_kn, _safe_tangential_kn, _safe_min_kn, _safe_max_kn = (
    coefficients.by_dimensions(item, symbols=_PRIMED)
    for item in (axial_force_kn, tangential_force_kn, preload_min_kn, preload_max_kn)
)
_safe_preload_kn = preload_kn.variant(symbols=_PRIMED)

_Demand = tuple[float, float, float, float]
"""P_o, P_k, A_k and f_n, each at the less favourable of its values."""


def _evaluate(given: PreloadInput, working: Working) -> None:
    step, check = working.step, working.check
    _, used, bolt, seat = joint.read_joint(given, working)
    z, A_p, A_m, A_k, f_n, R_T, in_doubt = used
    D, m, sigma_t = given.shaft_diameter_mm, given.bore_ratio, given.bolt_yield_mpa
    M_k, P_y, P_n = given.torque_knm, given.thrust_kn, given.shear_force_kn
    _remark_on_inputs(given, working)
    alpha_A = take_tightening_factor(working, given)

    # Appendix 1, item 1: the bending moment.
    M_phi = step(flange_moment_knm, given.mounting_stress_mpa, D, m, given.bending_moment_knm)
    # Appendix 1, item 2: the axial force on a bolt.
    P_o = step(axial_force_kn, A_p, P_y, A_m, M_phi)
    # Appendix 1, item 3: the tangential force.
    P_k = step(tangential_force_kn, A_p, P_n, A_m, M_k)

    # Appendix 1, item 4: the lower limit of the preload.
    P_min = step(preload_min_kn, P_o, A_k)
    # Appendix 1, item 5: the upper limit.
    if not check(BOLT_SHEAR, P_k, step(shear_yield_force_kn, sigma_t, f_n)):
        return
    P_max = step(preload_max_kn, sigma_t, f_n, P_k, P_o)
    wide_enough = check(PRELOAD_WINDOW, P_max, 2 * P_min)

    # Appendix 1, item 6: the preload, and the scatter of tightening about it.
    if in_doubt:
        demand, P_3 = _preload_in_doubt(given, working, used, M_phi, P_min, P_max, alpha_A)
    else:
        demand, P_3 = (P_o, P_k, A_k, f_n), step(preload_kn, P_min, P_max)
    if wide_enough:
        tightening.check_scatter(working, P_3, alpha_A, P_min, P_max)

    # Beyond the standard: the shaft and the holes.
    sigma_e = step(flange_strength.shaft_stress_mpa, M_phi, P_y, M_k, P_n, D, m)
    sigma_b = flange_strength.check_stresses(working, seat, P_k, sigma_e, sigma_t, given.shaft_yield_mpa)

    # Appendix 1, item 7: the torque that friction carries.
    if R_T is not None and M_k > 0:
        step(friction_share if given.direction == "ahead" else friction_share_astern, A_k, P_3, z, P_y, M_k, R_T)

    # Beyond the standard: what the fitter sets and measures, and the steel that the bolts need.
    if working.ok:
        tightening.write_settings(working, bolt, P_3, given.nut_friction)
    else:
        working.warn(_NO_SETTING)
    stretch = given.measured_stretch_mm
    P_m = None if stretch is None else tightening.check_measured(working, bolt, stretch, P_min, P_max)
    if (in_doubt or "bolt_yield_mpa" not in given.model_fields_set) and working.ok:
        _qualify_pass(given, working, used, demand, alpha_A, P_m, sigma_b)


def _remark_on_inputs(given: PreloadInput, working: Working) -> None:
    named = given.model_fields_set
    if not given.thrust_kn and "thrust_kn" not in named:
        working.warn(_NO_THRUST)
    if ("taper_factor" in named or "undercut_narrow_width_mm" in named) and given.bolt_type == "cylindrical":
        working.ignore("taper_factor", "undercut_narrow_width_mm")
    if not tightening.HAVE_LIKELY_RANGES.isdisjoint(named):
        tightening.doubt_unlikely_inputs(working)


def _least_yield(demand: _Demand, alpha_A: float, P_m: float | None = None) -> float:
    """Item 5 solved for σ_t: the yield strength at which P_max admits 2·P_min, the scatter and a measured preload."""
    P_o, P_k, A_k, f_n = demand
    P_max = max(P_o / A_k * max(alpha_A, 2.0), P_m or 0.0)
    return hypot(P_max / 0.75 + P_o, sqrt(3) * P_k) / f_n


def _preload_in_doubt(
    given: PreloadInput,
    working: Working,
    used: coefficients.Coefficients,
    M_phi: float,
    P_min: float,
    P_max: float,
    alpha_A: float,
) -> tuple[_Demand, float]:
    """The standard's P_3, unless its scatter passes the limits that the dimensions give: then the middle of those."""
    assert used.safe
    A_m, A_k, f_n = used.safe
    P_o = working.step(_safe_axial_kn, used.force_factor, given.thrust_kn, A_m, M_phi)
    P_k = working.step(_safe_tangential_kn, used.force_factor, given.shear_force_kn, A_m, given.torque_knm)
    demand = P_o, P_k, A_k, f_n
    if _least_yield(demand, alpha_A) <= given.bolt_yield_mpa:
        safe_min = working.step(_safe_min_kn, P_o, A_k)
        safe_max = working.step(_safe_max_kn, given.bolt_yield_mpa, f_n, P_k, P_o)
        usual = preload_kn(P_min, P_max)
        P_low = tightening.preload_low_kn(usual, alpha_A)
        if P_low < safe_min or alpha_A * P_low > safe_max:
            working.warn(_RECENTRED.format(usual=round(usual)))
            return demand, working.step(_safe_preload_kn, safe_min, safe_max)
    return demand, working.step(preload_kn, P_min, P_max)


def _qualify_pass(
    given: PreloadInput,
    working: Working,
    used: coefficients.Coefficients,
    demand: _Demand,
    alpha_A: float,
    P_m: float | None,
    sigma_b: float,
) -> None:
    """A pass that needs a doubtful coefficient is left open; one on an assumed steel states the strength needed."""
    P_o, _, A_k, _ = demand
    least_yield = _least_yield(demand, alpha_A, P_m)
    if used.safe and (least_yield > given.bolt_yield_mpa or (P_m is not None and P_m < P_o / A_k)):
        coefficients.leave_open(working, used)
    elif "bolt_yield_mpa" not in given.model_fields_set:
        working.rests_on("bolt_yield_mpa", given.bolt_yield_mpa, max(sigma_b, least_yield))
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
        *joint.STEPS,
        *coefficients.STEPS,
        *joint_fit.STANDARD_STEPS,
        flange_moment_knm,
        axial_force_kn,
        tangential_force_kn,
        preload_min_kn,
        shear_yield_force_kn,
        preload_max_kn,
        preload_kn,
        *(_safe_axial_kn, _safe_tangential_kn, _safe_min_kn, _safe_max_kn, _safe_preload_kn),
        *tightening.SCATTER_STEPS,
        *flange_strength.STEPS,
        friction_share,
        friction_share_astern,
        *tightening.SETTING_STEPS,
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
        *(
            BOLT_SHEAR,
            PRELOAD_WINDOW,
            *tightening.SCATTER_MODES,
            coefficients.TRUE_COEFFICIENTS,
            tightening.TRUE_SETTINGS,
        ),
        *(*flange_strength.FAILURE_MODES, *joint.FAILURE_MODES, *joint_fit.FAILURE_MODES),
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
        message(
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
