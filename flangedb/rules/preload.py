"""Bolt preload of a shaftline flange joint: GOST 19354-74, Appendix 1."""

from functools import lru_cache
from math import sqrt
from operator import attrgetter
from typing import Literal, NamedTuple

from flangedb.catalog.columns import Series
from flangedb.catalog.sizes import series_indexes
from flangedb.catalog.tables import Catalog
from flangedb.rules.core import Calculation, Criterion, Inputs, MendOptions, Sheet, choice, formula, number, scaled
from flangedb.rules.shared import fitting
from flangedb.rules.shared.clauses import appendix_1
from flangedb.rules.shared.preload_coefficients import FORMULAS, Coefficients, read_coefficients
from flangedb.rules.shared.standard_joint import (
    BoltType,
    StandardJoint,
    bolt_type_field,
    bore_ratio_field,
    dimension_field,
    series_field,
)
from flangedb.text import Text

_AS_IN_EXAMPLE = Text("The default is that of the standard's example.", "По умолчанию — как в примере стандарта.")
_TYPICAL = Text(
    "Not in the standard; the default is a typical value for oiled steel.",
    "В стандарте не задан; по умолчанию — типичное значение для смазанной стали.",
)
_DIRECTIONS = {"ahead": Text("ahead", "передний ход"), "astern": Text("astern", "задний ход")}
_COEFFICIENTS = {"printed": Text("printed", "табличные"), "computed": Text("computed", "вычисленные")}


class PreloadInput(Inputs):
    """Loads and material. Any dimension of the standard's row may be overridden (clause 2.3)."""

    shaft_diameter_mm: float = number("D", "Shaft diameter", "Диаметр шейки вала", gt=0)
    series: Series = series_field()
    bolt_type: BoltType = bolt_type_field()
    torque_knm: float = number("M_k", "Torque", "Крутящий момент", ge=0)
    thrust_kn: float = number("P_y", "Propeller thrust", "Упор гребного винта", 0.0, ge=0)
    shear_force_kn: float = number("P_n", "Shear force", "Перерезывающая сила", 0.0, ge=0)
    bending_moment_knm: float = number("M_p", "Bending moment", "Изгибающий момент", 0.0, ge=0)
    mounting_stress_mpa: float = number(
        "σ_p",
        "Allowed mounting stress",
        "Допускаемое напряжение от монтажных нагрузок",
        30.0,
        ge=0,
        hint=_AS_IN_EXAMPLE,
    )
    bolt_yield_mpa: float = number(
        "σ_t", "Yield strength of the bolts", "Предел текучести материала болта", 280.0, gt=0, hint=_AS_IN_EXAMPLE
    )
    bore_ratio: float = bore_ratio_field()
    direction: Literal["ahead", "astern"] = choice("Direction", "Направление хода", _DIRECTIONS, "ahead")
    coefficients: Literal["printed", "computed"] = choice("Coefficients", "Коэффициенты", _COEFFICIENTS, "printed")
    thread_friction: float = number("f", "Friction in the thread", "Трение в резьбе", 0.15, ge=0, le=1, hint=_TYPICAL)
    nut_friction: float = number(
        "f_nut", "Friction under the nut", "Трение на торце гайки", 0.15, ge=0, le=1, hint=_TYPICAL
    )
    bolt_modulus_mpa: float = number("E", "Elastic modulus of the bolts", "Модуль упругости болта", 210000.0, gt=0)
    bolt_count: int | None = dimension_field("bolt_count", ge=3, le=1000)
    bolt_circle_mm: float | None = dimension_field("bolt_circle_mm")
    thread_diameter_mm: float | None = dimension_field("thread_diameter_mm")
    flange_diameter_mm: float | None = dimension_field("flange_diameter_mm")
    recess_diameter_mm: float | None = dimension_field("recess_diameter_mm", ge=0)
    flange_thickness_mm: float | None = dimension_field("flange_thickness_mm")
    pitch_mm: float | None = dimension_field("pitch_mm")
    shank_diameter_mm: float | None = dimension_field("shank_diameter_mm")
    taper_small_diameter_mm: float | None = dimension_field("taper_small_diameter_mm")
    taper_joint_diameter_mm: float | None = dimension_field("taper_joint_diameter_mm")
    undercut_diameter_mm: float | None = dimension_field("undercut_diameter_mm")
    undercut_narrow_width_mm: float | None = dimension_field("undercut_narrow_width_mm")
    across_flats_mm: float | None = dimension_field("across_flats_mm")
    taper_factor: float | None = dimension_field("taper_factor", gt=0, le=1)
    bolt_section_cm2: float | None = dimension_field("bolt_section_cm2")
    friction_radius_dm: float | None = dimension_field("friction_radius_dm")


_FIELDS = tuple(PreloadInput.model_fields)
_OVERRIDES = _FIELDS[_FIELDS.index("bolt_count") :]
_joint_key = attrgetter("shaft_diameter_mm", "series", "bolt_type", "coefficients", *_OVERRIDES)


@formula("M_φ", "Bending moment in the joint", "Изгибающий момент в соединении", appendix_1(1))
def flange_moment_knm(sigma_p: float, D: float, m: float, M_p: float) -> float:
    return 0.1 * sigma_p * (0.01 * D) ** 3 * (1 - m**4) + M_p


@formula("P_o", "Axial force on a bolt", "Осевая растягивающая сила", appendix_1(2))
def axial_force_kn(A_p: float, P_y: float, A_m: float, M_phi: float) -> float:
    return A_p * P_y + A_m * M_phi


@formula("P_k", "Tangential force on a bolt", "Касательная сдвигающая сила", appendix_1(3))
def tangential_force_kn(A_p: float, P_n: float, A_m: float, M_k: float) -> float:
    return A_p * P_n + 0.5 * A_m * M_k


@formula("P_min", "Lower preload limit", "Нижний предел усилия затяжки", appendix_1(4))
def preload_min_kn(P_o: float, A_k: float) -> float:
    """A_k is 1 for cylindrical bolts."""
    return P_o / A_k


@formula("P_s", "Shear force that alone yields a bolt", "Сила, вызывающая текучесть болта при срезе", appendix_1(5))
def shear_yield_force_kn(sigma_t: float, f_n: float) -> float:
    return sigma_t * f_n / sqrt(3)


@formula("P_max", "Upper preload limit", "Верхний предел усилия затяжки", appendix_1(5))
def preload_max_kn(sigma_t: float, f_n: float, P_k: float, P_o: float) -> float:
    return 0.75 * (sqrt((sigma_t * f_n) ** 2 - 3 * P_k**2) - P_o)


@formula("P_3", "Recommended preload", "Рекомендуемое усилие затяжки", appendix_1(6))
def preload_kn(P_min: float, P_max: float) -> float:
    return 0.5 * (P_min + P_max)


@formula("n", "Share of the torque carried by friction", "Степень передачи момента трением", appendix_1(7))
def friction_share(A_k: float, P_3: float, z: float, P_y: float, M_k: float, R_T: float) -> float:
    return (1.45 * A_k * P_3 * z + P_y) / (10 * M_k) * R_T


@formula("n", *friction_share.label, appendix_1(7), name="friction_share")
def friction_share_astern(A_k: float, P_3: float, z: float, P_y: float, M_k: float, R_T: float) -> float:
    return (1.45 * A_k * P_3 * z - P_y) / (10 * M_k) * R_T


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


class _Joint(NamedTuple):
    """The part of the working that does not depend on the loads."""

    sheet: Sheet
    coefficients: Coefficients
    fitting: fitting.Fitting


@lru_cache(maxsize=4096)
def _read_joint(
    catalog: Catalog, key: tuple[float, str, str, str, *tuple[float | None, ...]], *instead: tuple[str, float]
) -> _Joint:
    diameter, series, bolt_type, coefficients, *overrides = key
    sheet = Sheet(catalog, Inputs(), dict(instead))
    joint = StandardJoint(sheet, series, diameter, dict(zip(_OVERRIDES, overrides, strict=True)))
    if joint.size and joint.size.shaft_diameter_mm != diameter and not joint.given:
        # Measured diameters seldom repeat, but their sizes do.
        standard = _read_joint(catalog, (joint.size.shaft_diameter_mm, *key[1:]), *instead)
        sheet.include(standard.sheet)
        return standard._replace(sheet=sheet)
    conical = bolt_type == "conical"
    factors = read_coefficients(joint, diameter, printed=coefficients == "printed", conical=conical)
    return _Joint(sheet, factors, fitting.read_fitting(joint, conical))


def _evaluate(given: PreloadInput, sheet: Sheet) -> None:
    joint = _read_joint(sheet.catalog, _joint_key(given), *sheet.instead.items())
    sheet.include(joint.sheet)
    z, a_p, a_m, a_k, f_n, r_t = joint.coefficients
    thrust, torque, strength = given.thrust_kn, given.torque_knm, given.bolt_yield_mpa
    if not thrust and "thrust_kn" not in given.model_fields_set:
        sheet.warn(_NO_THRUST)
    if given.taper_factor is not None and given.bolt_type == "cylindrical":
        sheet.ignore("taper_factor")

    step = sheet.step
    moment = step(
        flange_moment_knm,
        given.mounting_stress_mpa,
        given.shaft_diameter_mm,
        given.bore_ratio,
        given.bending_moment_knm,
    )
    axial = step(axial_force_kn, a_p, thrust, a_m, moment)
    tangential = step(tangential_force_kn, a_p, given.shear_force_kn, a_m, torque)
    lower = step(preload_min_kn, axial, a_k)
    if not sheet.check(BOLT_SHEAR, tangential, step(shear_yield_force_kn, strength, f_n)):
        return
    upper = step(preload_max_kn, strength, f_n, tangential, axial)
    holds = sheet.check(PRELOAD_WINDOW, upper, 2 * lower)
    preload = step(preload_kn, lower, upper)
    if r_t is not None and torque > 0:
        step(
            friction_share if given.direction == "ahead" else friction_share_astern,
            a_k,
            preload,
            z,
            thrust,
            torque,
            r_t,
        )
    if holds:
        fitting.write_settings(
            sheet, joint.fitting, preload, given.thread_friction, given.nut_friction, given.bolt_modulus_mpa
        )
    else:
        sheet.warn(_NO_SETTING)


def _mend_options(given: PreloadInput, sheet: Sheet) -> MendOptions:
    strongest = max(row["yield_mpa"] for row in sheet.catalog.rows("bolt_classes"))
    yield scaled("bolt_yield_mpa", given.bolt_yield_mpa, most=strongest)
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
        *FORMULAS,
        flange_moment_knm,
        axial_force_kn,
        tangential_force_kn,
        preload_min_kn,
        shear_yield_force_kn,
        preload_max_kn,
        preload_kn,
        friction_share,
        friction_share_astern,
        *fitting.STEPS,
    ),
    headline=(
        "preload_kn",
        "preload_min_kn",
        "preload_max_kn",
        "friction_share",
        "tightening_torque_nm",
        "bolt_stretch_mm",
    ),
    settings=("preload_kn", "friction_share"),
    failure_modes=(BOLT_SHEAR, PRELOAD_WINDOW),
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
            "The tightening torque and the stretch are not part of the standard. The torque is only as good as the "
            "friction assumed. The stretch takes the whole preload along both flanges; "
            "a seated conical bolt stretches less.",
            "Момент затяжки и удлинение в стандарт не входят. Точность момента определяется принятым трением. "
            "Удлинение найдено при полном усилии по толщине обоих фланцев; "
            "посаженный конический болт удлиняется меньше.",
        ),
    ),
    mend_options=_mend_options,
)
